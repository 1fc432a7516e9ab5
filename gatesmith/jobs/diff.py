"""What changes between two designs: parts, nets, and each check's value and margin."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import asdict, replace
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Literal

from gatesmith.generators.report.folding import channel_of
from gatesmith.jobs.check import check
from gatesmith.jobs.load import DesignName, Loaded, Request, load
from gatesmith.jobs.result import EXIT_CODES, FORMAT, Result, Verdict, check_json
from gatesmith.jobs.verify import simulate_checks
from gatesmith.model.checks import Check, Status
from gatesmith.model.circuit import Circuit, Component, natural
from gatesmith.model.errors import InputError, Problem
from gatesmith.model.frozen import frozen
from gatesmith.spice import Options, Progress

Change = Literal["added", "removed", "changed", "renamed", "same"]


@frozen
class PartChange:
    path: str
    change: Change
    before: Component | None
    after: Component | None


@frozen
class NetChange:
    name: str
    change: Change
    gained: tuple[str, ...] = ()
    """Pins, as `<instance path>:<pin name>`; so are `lost`."""
    lost: tuple[str, ...] = ()
    was: str | None = None


@frozen
class CheckChange:
    id: str
    before: Check | None
    after: Check | None

    @cached_property
    def change(self) -> Change:
        if self.before is None or self.after is None:
            return "added" if self.after else "removed"
        numbers = zip(_numbers(self.before), _numbers(self.after), strict=True)
        same = self.before.status is self.after.status and all(_close(*pair) for pair in numbers)
        return "same" if same else "changed"


@frozen
class Difference:
    """Parts are matched by instance path, because two designs may number them differently."""

    before: Result
    after: Result
    parts: tuple[PartChange, ...]
    nets: tuple[NetChange, ...]
    checks: tuple[CheckChange, ...]
    """Every check of either design, the unchanged ones too."""

    def __repr__(self) -> str:
        changed = sum(check.change != "same" for check in self.checks)
        return f"<Difference of {len(self.parts)} parts, {len(self.nets)} nets and {changed} checks, to {self.after!r}>"

    @property
    def passed(self) -> bool:
        return self.status is Status.PASS

    @property
    def status(self) -> Status:
        """The second design's verdict, unless a simulation of the first one broke down."""
        return Status.ERROR if self.before.status is Status.ERROR else self.after.status

    @property
    def verdict(self) -> Verdict:
        return Verdict.ERROR if self.status is Status.ERROR else self.after.verdict

    @property
    def exit_code(self) -> int:
        return EXIT_CODES[self.status]

    def to_json(self) -> dict[str, Any]:
        parts = [
            {"path": part.path, "change": part.change, "before": _part(part.before), "after": _part(part.after)}
            for part in self.parts
        ]
        checks = [
            {"id": it.id, "change": it.change, "before": _check(it.before), "after": _check(it.after)}
            for it in self.checks
        ]
        return {
            "format": FORMAT,
            "status": self.status.value,
            "verdict": self.verdict.value,
            "partial": self.after.partial is not None,
            "before": _outcome(self.before),
            "after": _outcome(self.after),
            "parts": parts,
            "nets": [asdict(net) for net in self.nets],
            "checks": checks,
        }


def load_both(request: Request, other: DesignName | None) -> tuple[Loaded, Loaded]:
    """The request's settings hold for both designs. With only one design, they are what makes the second."""
    if other is None or other == request.design:
        if other is None and not (request.settings or request.values or request.problems):
            raise InputError("there is nothing to compare. Name a second design, or change the first with --set.")
        requests = replace(request, settings={}, values={}), request
    else:
        requests = request, replace(request, design=other)
    loaded, problems = [], list[Problem]()
    for each in requests:
        try:
            loaded.append(load(each))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems)
    return loaded[0], loaded[1]


def diff(first: Loaded, second: Loaded, options: Options | None, progress: Progress | None = None) -> Difference:
    """Without `options` nothing is simulated. Neither design's own decks or report are touched."""
    if options is None:
        skipped = "Partial run: the simulated checks were not compared."
        before, after = (replace(check(loaded), partial=skipped) for loaded in (first, second))
    else:
        with TemporaryDirectory(prefix="gatesmith-") as scratch:
            options = replace(options, cache_folder=options.cache_folder or _cache(first, Path(scratch)))
            before, after = (simulate_checks(loaded, options, progress, Path(scratch)) for loaded in (first, second))
    return compare(before, after)


def compare(before: Result, after: Result) -> Difference:
    assert before.circuit and after.circuit
    old, new = ({it.id: replace(it, deck=None) if it.deck else it for it in side.checks} for side in (before, after))
    moved = _moved(old, new)
    old = {moved.get(check_id, check_id): found for check_id, found in old.items()}
    return Difference(
        before,
        after,
        tuple(_part_changes(before.circuit, after.circuit)),
        tuple(_net_changes(_pins(before.circuit), _pins(after.circuit))),
        tuple(CheckChange(check_id, old.get(check_id), new.get(check_id)) for check_id in new | old),
    )


def _moved(old: Mapping[str, Check], new: Mapping[str, Check]) -> dict[str, str]:
    """The new id of each check that another variant makes under another path, where name and channel leave no doubt."""
    candidates: dict[object, tuple[list[str], list[str]]] = {}
    for side, (own, other) in enumerate(((old, new), (new, old))):
        for found in own.values():
            if found.id not in other and found.value is not None and not found.name.endswith("_rating"):
                candidates.setdefault((found.name, found.unit, channel_of(found.path)), ([], []))[side].append(found.id)
    return {gone[0]: come[0] for gone, come in candidates.values() if len(gone) == len(come) == 1}


def _cache(loaded: Loaded, scratch: Path) -> Path:
    """The cache of an earlier `verify` where there is one, so that only what differs is run."""
    earlier = loaded.folder / "spice" / ".cache"
    return earlier if earlier.is_dir() else scratch / "cache"


def _part_changes(first: Circuit, second: Circuit) -> Iterator[PartChange]:
    for path in sorted(first.by_path.keys() | second.by_path.keys(), key=natural):
        old, new = first.by_path.get(path), second.by_path.get(path)
        if old is None or new is None:
            yield PartChange(path, "added" if new else "removed", old, new)
        elif _bought(old) != _bought(new):
            yield PartChange(path, "changed", old, new)


def _bought(part: Component) -> tuple[object, ...]:
    return part.type.name, part.type.footprint, part.mpn, part.value, part.tolerance, part.dnp


def _pins(circuit: Circuit) -> dict[str, frozenset[str]]:
    return {
        net: frozenset(f"{part.path}:{part.type.pins[number].name}" for part, number in pins)
        for net, pins in circuit.nets.items()
    }


def _net_changes(old: Mapping[str, frozenset[str]], new: Mapping[str, frozenset[str]]) -> Iterator[NetChange]:
    gone = {pins: name for name, pins in old.items() if name not in new}
    for name, pins in new.items():
        if name not in old and pins in gone:
            yield NetChange(name, "renamed", was=gone.pop(pins))
        elif pins != (before := old.get(name, frozenset())):
            change: Change = "changed" if name in old else "added"
            yield NetChange(name, change, tuple(sorted(pins - before)), tuple(sorted(before - pins)))
    yield from (NetChange(name, "removed", lost=tuple(sorted(pins))) for pins, name in gone.items())


def _numbers(found: Check) -> tuple[float | None, ...]:
    return found.value, found.min, found.max, min(found.extremes, default=None), max(found.extremes, default=None)


def _close(one: float | None, other: float | None) -> bool:
    return one == other or (one is not None and other is not None and math.isclose(one, other, rel_tol=1e-4))


def _outcome(result: Result) -> dict[str, str]:
    return {"design": result.name, "status": result.status.value, "verdict": result.verdict.value}


def _part(part: Component | None) -> dict[str, Any] | None:
    if part is None:
        return None
    return {
        "ref": part.ref,
        "part": part.type.name,
        "value": part.value,
        "marking": part.marking,
        "tolerance": part.tolerance,
        "footprint": part.type.footprint,
        "dnp": part.dnp,
    }


def _check(found: Check | None) -> dict[str, Any] | None:
    return check_json(found) if found else None
