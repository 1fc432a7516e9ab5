"""Find a wire with few bends and crossings between two pieces of a net."""

from heapq import heappop, heappush
from itertools import count

from gatesmith.generators.schematic.geometry import PITCH, Box, Point, opposite
from gatesmith.generators.schematic.layout.figure import ACROSS, BITS, PIN, Figure

_BEND = 5
_CROSSING = 8
_NEW_JUNCTION = 1
_ON_A_PIN = 6
_DETOUR = 90
"""A wire that costs this much more than the straight line reads worse than a pair of labels."""


class Tangle(Exception):
    """These wires cannot be drawn tidily."""

    def __init__(self, *wires: str) -> None:
        self.wires = set(wires)


def connect(figure: Figure, net: str, one: Point, other: Point, detour: int = _DETOUR) -> None:
    """Join the wires of `net` that hold the two points."""
    sources = figure.piece(net, one)
    if other in sources:
        return
    path = _search(figure, net, _taps(figure, net, sources), _taps(figure, net, figure.piece(net, other)), detour)
    for point, direction in path:
        figure.wire(net, point, direction)


def _taps(figure: Figure, net: str, piece: list[Point]) -> dict[Point, int]:
    """The nodes at which a wire may join, and what joining there costs."""
    taps = {}
    for point in piece:
        if point not in figure.solid and point not in figure.lanes and len(figure.nodes[point]) == 1:
            bits = figure.nodes[point][net]
            taps[point] = _ON_A_PIN if bits & PIN and bits != PIN else _NEW_JUNCTION * (bits.bit_count() == 2)
    if not taps:
        raise Tangle(net)
    return taps


def _search(
    figure: Figure, net: str, sources: dict[Point, int], targets: dict[Point, int], detour: int
) -> list[tuple[Point, Point]]:
    """A* over nodes and headings. Gives each node of the way with the direction in which the wire leaves it."""
    left, top, right, bottom = map(int, Box.around(targets))
    solid, nodes, lanes = figure.solid, figure.nodes, figure.lanes

    def least(x: int, y: int) -> int:
        dx, dy = max(left - x, x - right, 0), max(top - y, y - bottom, 0)
        return dx + dy + (_BEND if dx and dy else 0)

    limit = min(abs(x - tx) + abs(y - ty) for x, y in sources for tx, ty in targets) + detour
    order = count()
    queue: list[tuple[int, int, int, Point, Point, tuple[Point, Point] | None]] = []
    for point, cost in sources.items():
        for direction, bit in BITS.items():
            if not nodes[point][net] & bit:
                heappush(queue, (cost + least(*point), -cost, next(order), point, direction, None))
    before: dict[tuple[Point, Point], tuple[Point, Point] | None] = {}
    while queue and queue[0][0] <= limit:
        _, cost, _, point, heading, previous = heappop(queue)
        if point in targets:
            path = []
            while previous:
                path.append(previous)
                previous = before[previous]
            return path
        if (state := (point, heading)) in before:
            continue
        before[state] = previous
        x, y = ahead = (point[0] + heading[0] * PITCH, point[1] + heading[1] * PITCH)
        cost = PITCH - cost
        if ahead in targets:
            heappush(queue, (cost + targets[ahead], -cost, next(order), ahead, heading, state))
        elif ahead in nodes or ahead in lanes or ahead in solid:
            if figure.crossings(ahead, heading) and net not in nodes.get(ahead, ()):
                cost += _CROSSING
                heappush(queue, (cost + least(x, y), -cost, next(order), ahead, heading, state))
        else:
            for direction in ACROSS:
                if direction != opposite(heading):
                    total = cost + (_BEND if direction != heading else 0)
                    heappush(queue, (total + least(x, y), -total, next(order), ahead, direction, state))
    raise Tangle(net)
