"""A piece of drawing that knows which nodes of the grid it takes, so that pieces can be fitted together."""

import math
from collections.abc import Iterable, Iterator

from gatesmith.generators.schematic.drawing import Item, Junction, Wire, moved
from gatesmith.generators.schematic.geometry import DOWN, LEFT, ORIGIN, PITCH, RIGHT, UP, Box, Point, opposite, step

# What a net has at a node: wires that leave it, a pin, a label.
BITS = {LEFT: 1, RIGHT: 2, UP: 4, DOWN: 8}
PIN, LABEL = 16, 32
ALONG = {LEFT: 3, RIGHT: 3, UP: 12, DOWN: 12}
ACROSS = {LEFT: 12, RIGHT: 12, UP: 3, DOWN: 3}
_WIRES = 15


def _nodes_within(low: float, high: float) -> range:
    """Each node stands for the square of one pitch around it."""
    first = math.floor((low + 1.01) / PITCH) * PITCH
    return range(first, max(first, math.floor((high + 0.99) / PITCH) * PITCH) + 1, PITCH)


class Figure:
    def __init__(self) -> None:
        self.items: list[Item] = []
        self.solid: set[Point] = set()
        """Nodes under a symbol or a text."""
        self.nodes: dict[Point, dict[str, int]] = {}
        """What each net has at each node."""
        self.lanes: dict[Point, int] = {}
        """Nodes kept free for a line still to be drawn. Wires may cross them."""
        self.end = ORIGIN
        """Where the wire goes on, for a figure that is entered at its origin."""

    def add(self, item: Item, *boxes: Box) -> None:
        self.items.append(item)
        for box in boxes:
            self.block(box)

    def block(self, box: Box) -> None:
        columns = _nodes_within(box.left, box.right)
        self.solid.update((x, y) for y in _nodes_within(box.top, box.bottom) for x in columns)

    def mark(self, point: Point, net: str, bits: int) -> None:
        here = self.nodes.setdefault(point, {})
        here[net] = here.get(net, 0) | bits

    def wire(self, net: str, start: Point, direction: Point, length: int = PITCH) -> Point:
        """Draw a straight wire and return its end."""
        forth, back = BITS[direction], BITS[opposite(direction)]
        for _ in range(length // PITCH):
            self.mark(start, net, forth)
            start = step(start, direction)
            self.mark(start, net, back)
        return start

    def fits(self, other: "Figure", at: Point, net: str | None = None) -> bool:
        """Whether `other` can lie at `at`. It may meet a wire of `net` at its origin."""
        dx, dy = at
        solid, nodes, lanes = self.solid, self.nodes, self.lanes
        for x, y in other.solid:
            point = (x + dx, y + dy)
            if point in solid or point in lanes or point in nodes:
                return False
        for x, y in other.nodes:
            point = (x + dx, y + dy)
            if point in solid or point in lanes:
                return False
            if point in nodes and not (point == at and nodes[point].keys() == {net}):
                return False
        return True

    def crossings(self, point: Point, direction: Point) -> int | None:
        """How many lines a wire crosses that passes straight through a node; None if it cannot pass."""
        if point in self.solid:
            return None
        here = [*self.nodes.get(point, {}).values(), *([self.lanes[point]] if point in self.lanes else ())]
        return len(here) if not here or here == [ACROSS[direction]] else None

    def merge(self, other: "Figure", at: Point = ORIGIN) -> None:
        dx, dy = at
        self.items += [moved(item, at) for item in other.items]
        self.solid.update((x + dx, y + dy) for x, y in other.solid)
        for (x, y), nets in other.nodes.items():
            for net, bits in nets.items():
                self.mark((x + dx, y + dy), net, bits)

    def bounds(self) -> Box:
        left, top, right, bottom = Box.around([*self.solid, *self.nodes] or [ORIGIN])
        return Box(left - 1, top - 1, right + 1, bottom + 1)

    def piece(self, net: str, start: Point) -> list[Point]:
        """The nodes that wires of `net` join to `start`."""
        found, seen = [start], {start}
        for point in found:
            bits = self.nodes[point][net]
            for direction, bit in BITS.items():
                if bits & bit and (near := step(point, direction)) not in seen:
                    seen.add(near)
                    found.append(near)
        return found

    def prune(self) -> None:
        """Remove wires that lead nowhere."""
        ends = {bit: direction for direction, bit in BITS.items()}
        for start, net in [(p, net) for p, nets in self.nodes.items() for net, bits in nets.items() if bits in ends]:
            point = start
            while direction := ends.get(self.nodes.get(point, {}).get(net, 0)):
                del self.nodes[point][net]
                if not self.nodes[point]:
                    del self.nodes[point]
                point = step(point, direction)
                self.nodes[point][net] &= ~BITS[opposite(direction)]

    def miswired(self) -> str | None:
        """A wire that touches another, or has a pin but not its name. Without one, the figure's netlist is right."""
        named: set[tuple[Point, str]] = set()
        for point, wires in self.nodes.items():
            if len(wires) > 1 and sorted(wires.values()) != [ALONG[RIGHT], ALONG[DOWN]]:
                return max(wires)
            for wire, bits in wires.items():
                if bits & LABEL and (point, wire) not in named:
                    named.update((node, wire) for node in self.piece(wire, point))
        pins = ((point, wire) for point, wires in self.nodes.items() for wire, bits in wires.items() if bits & PIN)
        return next((wire for point, wire in pins if wire and (point, wire) not in named), None)

    def finished(self) -> list[Item]:
        """Every item, with the wires as straight runs between their corners, pins and junctions."""
        return [*self.items, *self._wiring()]

    def _wiring(self) -> Iterator[Wire | Junction]:
        for point, nets in self.nodes.items():
            for net, bits in nets.items():
                if (bits & _WIRES).bit_count() + bool(bits & PIN) > 2:
                    yield Junction(point)
                for direction in (RIGHT, DOWN):
                    if bits & BITS[direction] and bits & ~LABEL != ALONG[direction]:
                        end = step(point, direction)
                        while self.nodes[end][net] & ~LABEL == ALONG[direction]:
                            end = step(end, direction)
                        yield Wire(point, (end[0] - point[0], end[1] - point[1]))


def ray(start: Point, direction: Point, length: int) -> Iterable[Point]:
    """The nodes beyond `start`."""
    (x, y), (dx, dy) = start, direction
    return [(x + dx * distance, y + dy * distance) for distance in range(PITCH, length + 1, PITCH)]
