"""Parts that hang between a wire and a rail, and banks of them at a supply pin."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from gatesmith.generators.schematic.geometry import DOWN, LEFT, ORIGIN, RIGHT, UP, Point, opposite
from gatesmith.generators.schematic.layout import stamps
from gatesmith.generators.schematic.layout.branches import Branch, side_by_side
from gatesmith.generators.schematic.layout.figure import Figure
from gatesmith.generators.schematic.layout.scope import Scope
from gatesmith.generators.schematic.layout.tracks import Option, Track

_FARTHEST_DIVIDER = 60
_LYING = 8
"""What it costs to lay a resistor to a rail flat, rather than hang it across other wires."""


def hang_on(track: Track, branches: Iterable[Branch], scope: Scope, may_lie: bool = False) -> None:
    """Hang branches that end on rails. One that goes up and one that goes down stand in line, as a divider."""
    branches = list(branches)
    ups = [branch for branch in branches if scope.stands(branch.other(track.wire)) == UP]
    downs = [branch for branch in branches if branch not in ups]
    while ups or downs:
        halves = [(group.pop(0), side) for group, side in ((ups, UP), (downs, DOWN)) if group]
        if len(halves) == 2:
            divider = Figure()
            for branch, side in halves:
                divider.merge(stamps.hang(branch, track.wire, side, track.direction, scope))
            if track.try_attach([Option(divider)], _FARTHEST_DIVIDER):
                continue
        for branch, side in halves:
            track.attach(_ways_to_hang(track, branch, side, scope, may_lie))


def _ways_to_hang(track: Track, branch: Branch, side: Point, scope: Scope, may_lie: bool) -> Iterator[Option]:
    yield Option(stamps.hang(branch, track.wire, side, track.direction, scope), side)
    if not branch.parallel:  # Parallel parts can only spread the way that the track goes.
        yield Option(stamps.hang(branch, track.wire, side, opposite(track.direction), scope), side, 3)
    if may_lie and side == UP and not branch.parts:
        yield Option(stamps.hang(branch, track.wire, track.direction, stamps.BOTH_SIDES, scope), DOWN, _LYING, least=6)


def rail_options(wire: str, direction: Point, scope: Scope) -> list[Option]:
    """Ways to end a track in a power symbol: upright if there is room, or else in line."""
    side = scope.stands(wire)
    if direction == side:
        return [Option(stamps.rail(wire, side, scope, grows), penalty=3 * abs(grows)) for grows in (0, 1, -1)]
    upright = [Option(stamps.rail(wire, side, scope, grows), side, 3 * abs(grows)) for grows in (0, direction[0])]
    return [*(upright if direction[0] else ()), Option(stamps.rail(wire, direction, scope), penalty=9)]


def bank(net: str, branches: Iterable[Branch], direction: Point, scope: Scope, symbol_first: bool = True) -> Figure:
    """A stretch of a rail from the origin, with its symbol and the parts that hang on it."""
    figure = Figure()
    side = scope.stands(net)
    groups: dict[str, list[Branch]] = defaultdict(list)
    for branch in branches:
        groups[branch.other(net)].append(branch)
    if symbol_first:
        figure.merge(stamps.rail(net, side, scope), figure.wire(net, ORIGIN, side))
    track = Track(figure, net, figure.wire(net, ORIGIN, direction, 4 if symbol_first else 2), direction)
    for _, group in sorted(groups.items(), key=lambda item: scope.stands(item[0]) == UP):
        hang_on(track, [side_by_side(group)], scope)
    if not symbol_first:
        track.extend(4)
        track.attach([Option(stamps.rail(net, side, scope), side)])
    return figure


def lone_bank(net: str, branches: Iterable[Branch], scope: Scope) -> Figure:
    """Parts between rails that serve no chip in particular."""
    branches = list(branches)
    ends = {branch.other(net) for branch in branches}
    if len(ends) > 1 or all(scope.stands(rail) == UP for rail in (net, *ends)):
        return bank(net, branches, RIGHT, scope)
    whole, rails = side_by_side(branches), scope.nets.rails
    top, bottom = sorted((net, *ends), key=lambda rail: -rails[rail].volts if rail in rails else 0)
    figure = Figure()
    if scope.stands(top) == DOWN and not whole.parts:  # A tie between two returns lies flat.
        figure.merge(body := stamps.branch(whole, top, RIGHT, stamps.BOTH_SIDES, scope))
        for rail, pin, direction in ((top, ORIGIN, LEFT), (bottom, body.end, RIGHT)):
            track = Track(figure, rail, figure.wire(rail, pin, direction), direction)
            track.attach([Option(stamps.rail(rail, DOWN, scope), DOWN, least=2)])
        return figure
    figure.merge(stamps.rail(top, UP, scope))
    figure.merge(stamps.hang(whole, top, DOWN, RIGHT, scope))
    return figure
