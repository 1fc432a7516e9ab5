"""Reduce two-pin parts to series and parallel branches, which are drawn as wholes."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from gatesmith.generators.schematic.devices import Device
from gatesmith.generators.schematic.layout.scope import Scope


@dataclass(frozen=True, eq=False)
class Branch:
    """A two-pin part, or `parts` in series from `a` to `b`, or `parts` in parallel."""

    a: str
    b: str
    device: Device
    """The part itself, or the first one."""
    parts: tuple["Branch", ...] = ()
    parallel: bool = False

    def other(self, end: str) -> str:
        return self.b if end == self.a else self.a

    def walk(self, start: str) -> Iterator[tuple["Branch", str]]:
        """The parts of a series from one end, each with the wire on which it is entered."""
        for part in self.parts if start == self.a else reversed(self.parts):
            yield part, start
            start = part.other(start)


def reduce_branches(devices: Iterable[Device], scope: Scope, anchored: set[str]) -> list[Branch]:
    """`anchored` holds the wires that reach other parts than these."""
    branches = []
    for device in devices:
        a, b = (device.wires[role] for role in sorted(device.leads))
        branches.append(Branch(a, b, device))
    while True:
        reduced = _in_series(_in_parallel(branches, scope), scope, anchored)
        if len(reduced) == len(branches):
            return sorted(reduced, key=lambda branch: branch.device.order)
        branches = reduced


def _in_parallel(branches: list[Branch], scope: Scope) -> list[Branch]:
    groups: dict[object, list[Branch]] = defaultdict(list)
    for branch in branches:
        # Parts between two rails belong to different chips, so they are grouped only once their places are known.
        across_rails = scope.is_rail(branch.a) and scope.is_rail(branch.b)
        groups[branch if across_rails else frozenset((branch.a, branch.b))].append(branch)
    return [side_by_side(group) for group in groups.values()]


def side_by_side(group: list[Branch]) -> Branch:
    first = group[0]
    if len(group) == 1:
        return first
    parts = tuple(part for branch in group for part in (branch.parts if branch.parallel else (branch,)))
    return Branch(first.a, first.b, first.device, parts, parallel=True)


def _in_series(branches: list[Branch], scope: Scope, anchored: set[str]) -> list[Branch]:
    degree = Counter(end for branch in branches for end in (branch.a, branch.b))
    at: dict[str, list[Branch]] = defaultdict(list)
    for branch in branches:
        at[branch.a].append(branch)
        at[branch.b].append(branch)
    kept = dict.fromkeys(branches)
    for wire, count in degree.items():
        if count != 2 or wire in anchored or scope.is_rail(wire) or scope.needs_label(wire):
            continue
        first, second = sorted(at[wire], key=lambda branch: branch.b != wire)
        a, b = first.other(wire), second.other(wire)
        if a != b:
            joined = Branch(a, b, first.device, (*_steps(first, a), *_steps(second, wire)))
            del kept[first], kept[second]
            kept[joined] = None
            at[a][at[a].index(first)] = at[b][at[b].index(second)] = joined
    return list(kept)


def _steps(branch: Branch, start: str) -> list[Branch]:
    return [part for part, _ in branch.walk(start)] if branch.parts and not branch.parallel else [branch]
