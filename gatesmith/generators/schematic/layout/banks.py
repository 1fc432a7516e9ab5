"""Parts that hang between a wire and a rail, and banks of them at a supply pin."""

from collections import defaultdict
from collections.abc import Iterable

from gatesmith.generators.schematic.geometry import DOWN, ORIGIN, RIGHT, UP, Point, opposite
from gatesmith.generators.schematic.layout import stamps
from gatesmith.generators.schematic.layout.branches import Branch, side_by_side
from gatesmith.generators.schematic.layout.figure import Figure
from gatesmith.generators.schematic.layout.scope import Scope
from gatesmith.generators.schematic.layout.tracks import Option, Track
from gatesmith.generators.schematic.symbols import power


def stands(net: str, scope: Scope) -> Point:
    """Supplies are above a wire and returns below it."""
    return power.points(scope.nets.symbols[net])


def hang_on(track: Track, branches: Iterable[Branch], scope: Scope) -> None:
    """Hang branches that end on rails. One that goes up and one that goes down stand in line, as a divider."""
    branches = list(branches)
    ups = [branch for branch in branches if stands(branch.other(track.wire), scope) == UP]
    downs = [branch for branch in branches if branch not in ups]
    while ups or downs:
        halves = [(group.pop(0), side) for group, side in ((ups, UP), (downs, DOWN)) if group]
        if len(halves) == 2 and _hang_divider(track, halves, scope):
            continue
        for branch, side in halves:
            figures = (stamps.hang(branch, track.wire, side, text, scope) for text in _text_sides(track, branch))
            track.attach(Option(figure, side, 3 * index) for index, figure in enumerate(figures))


def _text_sides(track: Track, branch: Branch) -> tuple[Point, ...]:
    """Parallel parts can only spread the way that the track goes."""
    return (track.direction,) if branch.parallel else (track.direction, opposite(track.direction))


def _hang_divider(track: Track, halves: list[tuple[Branch, Point]], scope: Scope) -> bool:
    divider = Figure()
    for branch, side in halves:
        divider.merge(stamps.hang(branch, track.wire, side, track.direction, scope))
    return track.try_attach([Option(divider)], within=30)


def rail_options(net: str, direction: Point, scope: Scope) -> list[Option]:
    """Ways to end a track in a power symbol: upright if there is room, or else in line."""
    side = stands(net, scope)
    if direction == side:
        return [Option(stamps.rail(net, side, scope, grows), penalty=3 * abs(grows)) for grows in (0, 1, -1)]
    in_line = Option(stamps.rail(net, direction, scope), penalty=9)
    if direction[1]:
        return [in_line]
    return [Option(stamps.rail(net, side, scope), side), Option(stamps.rail(net, side, scope, direction[0]), side, 3), in_line]


def bank(net: str, branches: Iterable[Branch], direction: Point, scope: Scope, symbol_first: bool = True) -> Figure:
    """A stretch of a rail from the origin, with its symbol and the parts that hang on it."""
    figure = Figure()
    figure.mark(ORIGIN, net, 0)
    side = stands(net, scope)
    groups: dict[str, list[Branch]] = defaultdict(list)
    for branch in branches:
        groups[branch.other(net)].append(branch)
    track = Track(figure, net, ORIGIN, direction)
    if symbol_first:
        figure.merge(stamps.rail(net, side, scope))
        track.extend(4)
    for _, group in sorted(groups.items(), key=lambda item: stands(item[0], scope) == UP):
        hang_on(track, [side_by_side(group)], scope)
    if not symbol_first:
        track.extend(4)
        track.attach([Option(stamps.rail(net, side, scope), side)])
    return figure


def lone_bank(net: str, branches: Iterable[Branch], scope: Scope) -> Figure:
    """Parts between rails that serve no chip in particular."""
    branches = list(branches)
    ends = {branch.other(net) for branch in branches}
    if len(ends) > 1 or all(stands(rail, scope) == UP for rail in (net, *ends)):
        return bank(net, branches, RIGHT, scope)
    whole = side_by_side(branches)
    top, bottom = sorted((net, *ends), key=lambda rail: -_height(rail, scope))
    figure = Figure()
    if stands(top, scope) == DOWN and not whole.parts:  # A tie between two returns lies flat.
        figure.merge(body := stamps.branch(whole, top, RIGHT, stamps.BOTH_SIDES, scope))
        for rail, tip, direction in ((top, ORIGIN, opposite(RIGHT)), (bottom, body.end, RIGHT)):
            track = Track(figure, rail, tip, direction)
            track.extend()
            track.attach([Option(stamps.rail(rail, DOWN, scope), DOWN, least=2)])
        return figure
    figure.merge(stamps.rail(top, UP, scope))
    figure.merge(stamps.hang(whole, top, DOWN, RIGHT, scope))
    return figure


def _height(net: str, scope: Scope) -> float:
    return scope.nets.rails[net].volts if net in scope.nets.rails else 0
