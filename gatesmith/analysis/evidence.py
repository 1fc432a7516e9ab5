"""The entries of a circuit's part files that nobody has confirmed, each with the thinnest check that rests on it."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Literal

import gatesmith.library
from gatesmith.library.kinds import schema_of
from gatesmith.model.checks import Check
from gatesmith.model.circuit import Circuit, natural
from gatesmith.model.frozen import frozen
from gatesmith.model.part import CONFIRMED, Figure, PartType, Rating
from gatesmith.model.quantities import format_quantity
from gatesmith.readers.yaml_file import read_yaml

Section = Literal["barrier", "ratings", "figures", "curves", "evidence"]

_BARRIER = {
    "grade": ("insulation_grade", ""),
    "working_voltage": ("working_voltage", "V"),
    "channel_voltage": ("channel_voltage", "V"),
    "impulse_voltage": ("impulse_voltage", "V"),
    "creepage": ("package_creepage", "mm"),
    "clearance": ("package_clearance", "mm"),
    "material_group": ("package_creepage", ""),
    "cmti": ("cmti", "V/s"),
}
"""For each entry of a barrier, the check that holds it to a limit, and its unit."""


@frozen
class Unconfirmed:
    """One entry of a part file."""

    part: PartType
    section: Section
    name: str
    basis: str
    stated: str
    """What the file says now."""
    refs: tuple[str, ...]
    check: Check | None
    """For a rating or a barrier, its own thinnest check. For a figure, the thinnest other check on the part."""
    unit: str | None = None
    """The unit of the part that has this figure for itself."""

    def __repr__(self) -> str:
        return f"<Unconfirmed {self.part.name} {self.entry}: {self.stated}, {self.basis}>"

    @property
    def entry(self) -> str:
        return f"{f'units.{self.unit}.' if self.unit else ''}{self.section}.{self.name}"

    @property
    def margin(self) -> float | None:
        return self.check.margin if self.check else None

    @property
    def is_limit(self) -> bool:
        """Whether its check is held to this very number."""
        return self.section in ("barrier", "ratings")

    @property
    def look_up(self) -> str:
        """What the datasheet is likely to call it."""
        terms = {**_terms()["any"], **_terms().get(self.part.kind, {})}
        return str(terms.get(self.name, self.name.replace("_", " ").capitalize()))


def unconfirmed_entries(circuit: Circuit, checks: Sequence[Check]) -> list[Unconfirmed]:
    """The thinnest margin first, and those without one last."""
    refs: dict[str, list[str]] = {}
    kinds = {part.type.name: part.type for part in circuit.components if not part.dnp}
    for part in sorted(circuit.components, key=lambda part: natural(part.ref)):
        refs.setdefault(part.type.name, []).extend([] if part.dnp else [part.ref])
    found: list[Unconfirmed] = []
    for name, kind in kinds.items():
        own = [check for check in checks if not set(check.parts).isdisjoint(refs[name])]
        paths = {part.path for part in circuit.components if part.type.name == name}
        paths |= {path.rpartition(".")[0] for path in paths} - {""}
        found += _entries(kind, tuple(refs[name]), own, [it for it in own if it.deck or it.path in paths])
    return sorted(found, key=lambda it: (_room(it.check), not it.is_limit, it.section != "evidence", it.part.name))


def _entries(
    part: PartType, refs: tuple[str, ...], checks: Sequence[Check], near: Sequence[Check]
) -> Iterator[Unconfirmed]:
    """`checks` name the part. Of those, `near` are simulated, or belong to the part or to its block."""

    def thinnest(name: str) -> Check | None:
        return _thinnest(check for check in checks if check.name == name)

    for name in ("pinout", "footprint"):
        if getattr(part.evidence, name) == "provisional":
            yield Unconfirmed(part, "evidence", name, "provisional", "", refs, None)
    for name, basis in part.barrier.basis.items() if part.barrier else ():
        check_name, unit = _BARRIER.get(name, ("", ""))
        if basis not in CONFIRMED and (check := thinnest(check_name)):
            value = getattr(part.barrier, name)
            stated = format_quantity(value, unit) if isinstance(value, float) else str(value)
            yield Unconfirmed(part, "barrier", name, basis, stated, refs, check)
    for name, rating in part.ratings.items():
        if rating.basis not in CONFIRMED and (check := thinnest(f"{name}_rating") or thinnest(name)):
            yield Unconfirmed(part, "ratings", name, rating.basis, _limits(rating), refs, check)
    limits = {name for name, _ in _BARRIER.values()} | {f"{name}_rating" for name in part.ratings}
    other = _thinnest(check for check in near if check.name not in limits and check.unit != "mm")
    units = schema_of(part.kind).figures
    for owner, figures in ((None, part.figures), *((key, it.figures) for key, it in part.units.items())):
        for name, figure in figures.items():
            if figure.basis not in CONFIRMED:
                stated = _spread(figure, units.get(name, ""))
                own = thinnest(name.replace("to_case", "temperature")) if name.endswith("junction_to_case") else None
                yield Unconfirmed(part, "figures", name, figure.basis, stated, refs, own or other, owner)
    for name, lines in part.curves.items():
        if doubt := next((line.basis for line in lines if line.basis not in CONFIRMED), None):
            yield Unconfirmed(part, "curves", name, doubt, "a curve", refs, other)


def _thinnest(checks: Iterable[Check]) -> Check | None:
    return min(checks, key=_room, default=None)


def _room(check: Check | None) -> float:
    return math.inf if check is None or check.margin is None else round(check.margin, 9)


def _limits(rating: Rating) -> str:
    sides = (("min", rating.min), ("max", rating.max))
    return ", ".join(f"{side} {format_quantity(limit, rating.unit)}" for side, limit in sides if limit is not None)


def _spread(figure: Figure, unit: str) -> str:
    numbers = (number for number in (figure.min, figure.typ, figure.max) if number is not None)
    return " / ".join(format_quantity(number, unit) for number in numbers)


@cache
def _terms() -> dict[str, dict[str, str]]:
    return dict(read_yaml(Path(gatesmith.library.__file__).with_name("datasheet_terms.yaml")).data)
