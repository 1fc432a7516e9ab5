"""Set columns of clusters side by side, line their wires up, and route what runs between them."""

from collections.abc import Mapping, Sequence
from statistics import median_low

from gatesmith.generators.schematic.geometry import LEFT, PITCH, RIGHT, UP, Box, Point, plus, snap_up
from gatesmith.generators.schematic.layout.barrier import draw_barrier, facing
from gatesmith.generators.schematic.layout.columns import Columns, is_above, meetings
from gatesmith.generators.schematic.layout.figure import ALONG, Figure, ray
from gatesmith.generators.schematic.layout.grow import Drawn, Exit
from gatesmith.generators.schematic.layout.naming import name_style, name_wire
from gatesmith.generators.schematic.layout.router import Tangle, connect
from gatesmith.generators.schematic.layout.scope import Scope
from gatesmith.generators.schematic.nets import net_of
from gatesmith.generators.schematic.text import width

_WIDEST = 300
_GAP = 2
"""Between clusters in a column."""


def arrange(columns: Columns, scope: Scope) -> Figure:
    wires = meetings([each for column in columns for each in column])
    ys = _heights(columns, wires, scope)
    figure, places = Figure(), _places(columns, ys, wires, scope)
    _refuse_if_too_wide(columns, places, wires)
    for each, at in places.items():
        figure.merge(each.figure, at)
    barriers = [(column, sides) for column in columns if (sides := facing(column[0], scope))]
    bounds = figure.bounds()
    for column, _ in barriers:
        foot = (places[column[0]][0], snap_up(bounds.bottom) + 4)
        figure.lanes.update(dict.fromkeys(ray(foot, UP, snap_up(bounds.height) + 40), ALONG[UP]))
    ends = {wire: [plus(places[each], each.exits[wire].at) for each in members] for wire, members in wires.items()}
    for wire in sorted(ends, key=lambda wire: _span(ends[wire])):
        _level_exits(figure, wire, [(places[each], each.exits[wire]) for each in wires[wire]])
        last = max(ends[wire])
        others = sorted(ends[wire], key=lambda point: (point[1] != last[1], -point[0]))[1:]
        for point in others:
            connect(figure, wire, point, last)
    for wire, members in wires.items():
        entering = all(each.exits[wire].direction == LEFT for each in members)
        name_wire(figure, wire, ends[wire][0], scope, LEFT if entering else RIGHT)
    figure.prune()
    for column, sides in barriers:
        bodies = [
            core.pose.box(core.device.shape.body).moved(places[each]) for each in column if (core := each.cluster.core)
        ]
        draw_barrier(figure, places[column[0]][0], bodies, sides, scope.nets.isolation)
    return figure


def _refuse_if_too_wide(columns: Columns, places: Mapping[Drawn, Point], wires: Mapping[str, list[Drawn]]) -> None:
    """A chain that no page holds is cut between columns."""
    strips: dict[Drawn, float] = {}
    start = None
    for column in columns:
        box = Box.joining(each.bounds.moved(places[each]) for each in column)
        if start is None or box.right - start > _WIDEST:
            start = box.left
        strips |= dict.fromkeys(column, start)
    if cut := [wire for wire, members in wires.items() if len({strips[each] for each in members}) > 1]:
        raise Tangle(*cut)


def _level_exits(figure: Figure, wire: str, exits: Sequence[tuple[Point, Exit]]) -> None:
    """Ends that leave one column to the right are drawn on equally far, so that one upright wire can join them."""
    ends = [(place[0], plus(place, out.at)) for place, out in exits if out.direction == RIGHT]
    for column, end in ends:
        length = max(other[0] for own, other in ends if own == column) - end[0]
        if all(figure.crossings(point, RIGHT) == 0 for point in ray(end, RIGHT, length)):
            figure.wire(wire, end, RIGHT, length)


def _span(points: Sequence[Point]) -> tuple[int, ...]:
    xs, ys = zip(*points, strict=True)
    return max(ys) - min(ys), max(xs) - min(xs)


def _heights(columns: Columns, wires: Mapping[str, list[Drawn]], scope: Scope) -> dict[Drawn, int]:
    """Stack the isolators' column or else the tallest, then line the others up so that wires run straight."""
    ys: dict[Drawn, int] = {}
    tallest = max(
        range(len(columns)),
        key=lambda index: (bool(facing(columns[index][0], scope)), sum(each.bounds.height for each in columns[index])),
    )
    for index in sorted(range(len(columns)), key=lambda index: abs(index - tallest)):
        wanted = {each: _wanted(each, ys, wires) for each in columns[index]}
        column = columns[index]
        known = {each: y for each, y in wanted.items() if y is not None}
        by_height = sorted(column, key=lambda each: known.get(each, 1 << 20))
        if not any(
            is_above(lower, upper, scope) for row, upper in enumerate(by_height) for lower in by_height[row + 1 :]
        ):
            column = by_height
        ys |= _stacked(column, known)
    return ys


def _wanted(each: Drawn, ys: Mapping[Drawn, int], wires: Mapping[str, list[Drawn]]) -> int | None:
    heights = [
        (
            own.direction[1] != 0 or other.exits[wire].direction[1] != 0,
            len(wires[wire]),
            ys[other] + other.exits[wire].at[1] - own.at[1],
        )
        for wire, own in each.exits.items()
        for other in wires[wire]
        if other in ys
    ]
    best = min((height[:2] for height in heights), default=None)
    return median_low([height[2] for height in heights if height[:2] == best]) if heights else None


def _stacked(column: Sequence[Drawn], wanted: Mapping[Drawn, int]) -> dict[Drawn, int]:
    """Each as near its wanted height as the others allow. Those that want the same height share the way."""
    runs: list[dict[Drawn, int]] = []
    for each in column:
        run = {each: wanted.get(each, -(1 << 20) if runs else 0)}
        while runs:
            (upper, upper_y), (lower, lower_y) = next(reversed(runs[-1].items())), next(iter(run.items()))
            if (overlap := snap_up(upper_y + upper.bounds.bottom + _GAP - lower_y - lower.bounds.top)) <= 0:
                break
            run = runs.pop() | {member: y + overlap for member, y in run.items()}
            misses = sorted(wanted[member] - y for member, y in run.items() if member in wanted) or [0]
            even = len(misses) == 2 and len({wanted[member] for member in run if member in wanted}) == 1
            shift = snap_up(sum(misses) / 2) if even else misses[len(misses) // 2]
            run = {member: y + shift for member, y in run.items()}
        runs.append(run)
    return {each: y for run in runs for each, y in run.items()}


def _places(
    columns: Columns, ys: Mapping[Drawn, int], wires: Mapping[str, list[Drawn]], scope: Scope
) -> dict[Drawn, Point]:
    """Each column as near to the last as its clusters, the bends between them and the wires' names allow."""
    places: dict[Drawn, Point] = {}
    for column in columns:
        arriving = {
            wire: [(each, other) for each in column if wire in each.exits for other in members if other in places]
            for wire, members in wires.items()
        }
        pairs = [(wire, each, other) for wire, found in arriving.items() for each, other in found]
        bent = {
            wire
            for wire, each, other in pairs
            if ys[each] + each.exits[wire].at[1] != ys[other] + other.exits[wire].at[1]
        }
        channel = PITCH * (len(bent) + 1) if bent else 0
        left = min(each.bounds.left for each in column)
        x = max((at[0] + other.bounds.right for other, at in places.items()), default=0) + channel - left
        for wire, each, other in pairs:
            room = width(net_of(wire), name_style(wire, scope)) + 2 + (channel if wire in bent else 0)
            x = max(x, places[other][0] + other.exits[wire].at[0] + room - each.exits[wire].at[0])
        places |= {each: (snap_up(x), ys[each]) for each in column}
    return places
