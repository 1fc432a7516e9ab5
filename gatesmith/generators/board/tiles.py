"""Rectangles that hold parts, and the packing of them with the distance that their voltages need.

Lengths are in mm, from a tile's top left corner.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from gatesmith.model.circuit import Component
from gatesmith.model.frozen import frozen

GRID = 0.25

HORIZON = 100.0
"""Far more than any spacing within a domain. Tiles farther apart are not compared, which keeps long boards quick."""


@frozen
class Seat:
    """A footprint's origin."""

    part: Component
    angle: int
    label: tuple[float, float]
    """Where its reference is printed, from the origin."""
    label_angle: int = 0


@frozen
class Frame:
    """A line round a block."""

    width: float
    height: float


@frozen
class Caption:
    text: str


@frozen
class KeepOut:
    name: str
    width: float
    height: float


Mark = Seat | Frame | Caption | KeepOut


@frozen
class Tile:
    width: float
    height: float
    groups: frozenset[str] = frozenset()
    """The net groups that its copper belongs to, which decide its distance from other tiles."""
    content: tuple[tuple[float, float, "Tile | Mark"], ...] = ()

    @property
    def area(self) -> float:
        return self.width * self.height

    def marks(self, left: float = 0.0, top: float = 0.0) -> Iterator[tuple[float, float, Mark]]:
        for x, y, item in self.content:
            if isinstance(item, Tile):
                yield from item.marks(left + x, top + y)
            else:
                yield left + x, top + y, item


Distance = Callable[[frozenset[str], frozenset[str]], float]


def on_grid(length: float) -> float:
    """Rounded up."""
    return math.ceil(length / GRID - 1e-6) * GRID


@dataclass
class Heap:
    """Tiles that fall against one edge, each as far as its distance from the others allows."""

    distance: Distance
    air: float
    """The least gap."""
    placed: list[tuple[float, float, Tile]] = field(default_factory=list)
    """Each with its x and its depth from the edge."""

    @property
    def width(self) -> float:
        return max((x + tile.width for x, _, tile in self.placed), default=0.0)

    @property
    def depth(self) -> float:
        return max((depth + tile.height for _, depth, tile in self.placed), default=0.0)

    def gap(self, one: Tile, other: Tile) -> float:
        return max(self.air, on_grid(self.distance(one.groups, other.groups)))

    def clear_of_all(self, tile: Tile) -> float:
        """The first x at which a tile lies to the right of every other."""
        near = self._near(self.width, self.width)
        return max((x + other.width + self.gap(other, tile) for x, _, other in near), default=0.0)

    def drop(self, tile: Tile, left: float, right: float, floor: float = 0.0) -> None:
        """Put a tile between `left` and `right`, as near the edge as it can go, and then as far left."""
        shadows = []
        for x, depth, other in self._near(left, max(right, left + tile.width)):
            gap = self.gap(other, tile)
            shadows.append((depth + other.height + gap, x - gap - tile.width, x + other.width + gap))
        free, reached = [(left, max(left, right - tile.width))], floor
        for depth, start, end in sorted(shadows, reverse=True):
            pieces = [
                piece for a, b in free for piece in ((a, min(b, start)), (max(a, end), b)) if piece[0] <= piece[1]
            ]
            if not pieces or depth <= floor:
                reached = max(depth, floor)
                break
            free = pieces
        self.placed.append((free[0][0], reached, tile))

    def _near(self, left: float, right: float) -> list[tuple[float, float, Tile]]:
        return [entry for entry in self.placed if left - HORIZON - entry[2].width < entry[0] < right + HORIZON]

    def tile(self, upwards: bool = False) -> Tile:
        """The heap hanging from its edge, or standing on it."""
        height = self.depth
        content = tuple((x, height - depth - t.height if upwards else depth, t) for x, depth, t in self.placed)
        return Tile(self.width, height, groups_of(tile for _, _, tile in self.placed), content)


def groups_of(tiles: Iterable[Tile]) -> frozenset[str]:
    return frozenset().union(*(tile.groups for tile in tiles))


def pack(tiles: Sequence[Tile], distance: Distance, air: float, shape: float) -> Tile:
    """Tiles in their order, in the best of a few widths. `shape` is the wanted width over height."""
    if len(tiles) == 1:
        return tiles[0]
    side = math.sqrt(shape * sum((tile.width + air) * (tile.height + air) for tile in tiles))
    widest = max((tile.width for tile in tiles), default=0.0)
    heaps = []
    for width in sorted({max(widest, on_grid(side * factor)) for factor in (0.85, 1.0, 1.15, 1.35, 1.6, 2.0)}):
        heaps.append(Heap(distance, air))
        for tile in tiles:
            heaps[-1].drop(tile, 0.0, width)
    return min(heaps, key=lambda heap: heap.width + shape * heap.depth).tile()
