"""What a verdict rests on that nobody has confirmed, and part files in which to confirm it."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from gatesmith.analysis.evidence import Unconfirmed, unconfirmed_entries
from gatesmith.jobs.check import check
from gatesmith.jobs.load import Loaded
from gatesmith.jobs.new import create, scalar
from gatesmith.jobs.new_part import heading_lines, pinout_lines
from gatesmith.jobs.result import FORMAT, Result
from gatesmith.library.loader import curve_hidden_by
from gatesmith.model.frozen import frozen
from gatesmith.model.part import Figure, PartType, Rating
from gatesmith.model.quantities import format_marking, format_quantity, parse_quantity

if TYPE_CHECKING:
    from gatesmith.spice import Options, Progress


@frozen
class Evidence:
    result: Result
    entries: tuple[Unconfirmed, ...]
    """The thinnest margin first."""
    folder: Path
    files: tuple[Path, ...]
    """Those that were written now."""
    notes: tuple[str, ...]

    def __repr__(self) -> str:
        return f"<Evidence {self.result.name}: {len(self.entries)} unconfirmed entries>"

    def to_json(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "status": "pass",
            "design": self.result.name,
            "figures": list(map(_entry_json, self.entries)),
            "files": [file.as_posix() for file in self.files],
            "notes": list(self.notes),
        }


def evidence(
    loaded: Loaded, folder: Path | None = None, options: "Options | None" = None, progress: "Progress | None" = None
) -> Evidence:
    """With `options` the simulated checks count too. No file is ever replaced, as it may be half filled in."""
    if options is None:
        result = check(loaded)
    else:
        from gatesmith.jobs.verify import simulate_checks

        result = simulate_checks(loaded, options, progress)
    entries, folder = unconfirmed_entries(loaded.circuit, result.checks), folder or loaded.folder / "evidence"
    by_part: dict[str, list[Unconfirmed]] = {}
    for entry in entries:
        by_part.setdefault(entry.part.name, []).append(entry)
    own = {part.name for part in loaded.library.user_parts()} & by_part.keys()
    files = {name: folder / f"{name}.yaml" for name in sorted(by_part.keys() - own)}
    kept = [name for name, file in files.items() if file.exists()]
    written = [create(file, _lines(by_part[name])) for name, file in files.items() if name not in kept]
    notes = [f"Confirm {', '.join(sorted(own))} in the part files that you have already."] * bool(own)
    notes += [f"{len(kept)} part files in {folder} exist already, and are left as they are."] * bool(kept)
    return Evidence(result, tuple(entries), folder, tuple(written), tuple(notes))


def _entry_json(entry: Unconfirmed) -> dict[str, Any]:
    return {
        "part": entry.part.name,
        "parts": list(entry.refs),
        "entry": entry.entry,
        "stated": entry.stated,
        "basis": entry.basis,
        "look_up": entry.look_up,
        "check": entry.check and entry.check.id,
        "margin": entry.margin,
        "is_limit": entry.is_limit,
    }


def _lines(entries: Sequence[Unconfirmed]) -> Iterator[str]:
    """A part file that changes nothing until it is edited."""
    part = entries[0].part
    yield from heading_lines(part)
    yield "\n# Look each entry up in the datasheet, correct its numbers, and set its basis to `datasheet`."
    for section, stated in (("ratings", part.ratings), ("figures", part.figures)):
        lines = [
            line
            for it in entries
            if it.section == section and not it.unit
            for line in (f"  # {it.look_up}", f"  {_guard(part, it)}{it.name}: {_flow(stated[it.name])}")
        ]
        if lines:
            yield f"{'# ' * all(line.startswith('  #') for line in lines)}{section}:"
            yield from lines
    barrier = list(_barrier_lines(part, [it for it in entries if it.section == "barrier"]))
    if part.provisional:
        yield from pinout_lines(part, barrier)
    else:
        yield from ["barrier:", *barrier] if barrier else []
        yield "\n# Name the datasheet here, with its revision."
        yield f"evidence:\n  sources: [{', '.join(map(scalar, part.evidence.sources))}]"


def _guard(part: PartType, entry: Unconfirmed) -> str:
    """A figure in a user's file goes before the part's curve of the same thing, so such a line starts as a comment."""
    return "# " if entry.section == "figures" and curve_hidden_by(entry.name) in part.curves else ""


def _barrier_lines(part: PartType, entries: Sequence[Unconfirmed]) -> Iterator[str]:
    if not (entries and part.barrier):
        return
    for entry in entries:
        value = getattr(part.barrier, entry.name)
        typed = format_quantity(value, "V/s") if entry.name == "cmti" else _typed(value)
        yield f"  {entry.name}: {typed}  # {entry.look_up}"
    yield "  basis:"
    yield from (f"    {name}: {basis}" for name, basis in part.barrier.basis.items())


def _flow(entry: Figure | Rating) -> str:
    stated = entry.model_dump(exclude_unset=True, exclude_none=True)
    return "{" + ", ".join(f"{key}: {_typed(value)}" for key, value in stated.items()) + "}"


def _typed(value: object) -> str:
    if isinstance(value, tuple):
        return f"[{', '.join(map(scalar, value))}]"
    if not isinstance(value, float):
        return scalar(value)
    short = format_marking(value, "")
    return short if not 0.01 <= abs(value) < 1e4 and parse_quantity(short) == value else f"{value:.12g}"
