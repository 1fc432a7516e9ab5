"""Two domains either side of a level keep-out, with the parts that cross it in one row."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise

from gatesmith.generators.board.blocks import BLOCK_AIR, PART_AIR, Cluster, Packer, block_of, extent
from gatesmith.generators.board.shapes import TEXT_LINE, text_width
from gatesmith.generators.board.tiles import Caption, Frame, Heap, Tile, groups_of, on_grid, pack
from gatesmith.model.circuit import Component, natural
from gatesmith.model.frozen import frozen

BOARD_SHAPE = 1.5
"""The wanted width over height."""

_LONGEST_SECTION = 600.0
"""A longer board is filled section by section, which keeps the search for each tile's place short."""

Sides = tuple[list[Component], list[Component]]


@frozen
class Straddler:
    """A crossing part, cut in two along the middle of its gap. Each half has its block's parts on that side."""

    part: Component
    island: str | None
    upper: Tile
    lower: Tile
    gap: float

    @property
    def bay(self) -> str:
        """Isolators that feed one island stand together, and so do the others of one stage."""
        return f"island {self.island}" if self.island else f"stage {block_of(self.part)[:1]}"


def straddler(
    packer: Packer, part: Component, lower_domain: str, width: float, companions: Callable[[], Sides]
) -> Straddler | None:
    """The part turned so that its pads in `lower_domain` face down. None if no straight strip parts its sides.

    `companions` hands over the parts that go below and above it.
    """
    sides = part.type.barrier.sides.values() if part.type.barrier else ()
    lower_pins = {
        pin
        for pins in sides
        if lower_domain in packer.domains(part.nets[number] for number in pins if number in part.nets)
        for pin in pins
    }
    upper_pins = part.type.pins.keys() - lower_pins
    if not (lower_pins and upper_pins):
        return None
    shape = packer.shapes[part.type.footprint]
    gap, angle, middle = shape.straddle(lower_pins, upper_pins)
    if gap <= 0:
        return None
    upper_nets, lower_nets = (
        [net for pin, net in part.nets.items() if pin in side] for side in (upper_pins, lower_pins)
    )
    # Pads that reach into the keep-out are nearer to the other side's parts than its width allows for.
    intruding = packer.groups(part.nets.values()) if gap < width else frozenset()
    chip, edge = replace(packer.arranger.pose(part, angle, "below"), y=-middle), on_grid(width / 2 + PART_AIR)
    below, above = (
        packer.arranger.arrange(parts, chip, way * edge)[1:] for parts, way in zip(companions(), (1, -1), strict=True)
    )
    left, top, right, bottom = extent([chip, *below, *above])
    name = ".".join(block_of(part))
    right = max(right, left + text_width(name))
    top, bottom = min(top, -on_grid(width / 2)) - TEXT_LINE * bool(name), max(bottom, on_grid(width / 2))
    upper, lower = packer.tile_of(above, (left, top, right, 0.0)), packer.tile_of(below, (left, 0.0, right, bottom))
    frame = ((0.0, 0.0, Frame(right - left, bottom - top)), (0.0, TEXT_LINE / 2, Caption(name))) if name else ()
    content = (*upper.content, (-left, chip.y - top, chip.seat), *frame)
    return Straddler(
        part,
        min(filter(None, packer.islands(upper_nets)), default=None),
        replace(upper, groups=upper.groups | packer.groups(upper_nets) | intruding, content=content),
        replace(lower, groups=lower.groups | packer.groups(lower_nets) | intruding),
        gap,
    )


def across_barrier(
    packer: Packer, row: Sequence[Straddler], above: Sequence[Cluster], below: Sequence[Cluster], width: float
) -> tuple[Tile, Tile]:
    """What lies above and below the middle of a keep-out `width` wide; both start at the same x."""
    floor = on_grid(width / 2 + PART_AIR)
    upper, lower = _Side(packer, above, floor), _Side(packer, below, floor)
    bays: dict[str, list[Straddler]] = {}
    for item in sorted(row, key=lambda item: natural(item.part.path)):
        bays.setdefault(item.bay, []).append(item)
    placed = [(_stand(bay, upper, lower), bay) for bay in bays.values()]
    # What an island drives may spread over the next bays, as far as the next island.
    islands = [(start, groups_of(item.upper for item in bay)) for start, bay in placed if bay[0].island]
    rooms = (right - left - packer.distance(one, other) for (left, one), (right, other) in pairwise(islands))
    reach = min(rooms, default=upper.heap.width / 2)
    driven = [(start, bay[0].island, upper.take(_driven_from(bay))) for start, bay in placed]
    # The islands go first. Otherwise each would lie on what overhangs from the leg before it, as stairs do.
    for start, _, clusters in sorted(driven, key=lambda one: not one[1]):
        upper.stack(clusters, start, reach)
    rest = upper.stages(), lower.stages()
    least = max(upper.heap.width, lower.heap.width, *(tile.width for tiles in rest for tile in tiles))
    square = math.sqrt(sum(cluster.tile.area for cluster in (*above, *below)) * BOARD_SHAPE)
    spans = sorted({max(least, on_grid(square * factor)) for factor in (1.0, 1.2, 1.4, 1.6)})
    options = ((upper.filled(rest[0], span).tile(upwards=True), lower.filled(rest[1], span).tile()) for span in spans)
    return min(options, key=lambda two: max(t.width for t in two) + BOARD_SHAPE * sum(t.height for t in two))


def without_barrier(packer: Packer, clusters: Sequence[Cluster]) -> Tile:
    stages = sorted(_Side(packer, clusters, 0.0).stages(), key=lambda tile: -tile.height)
    return pack(stages, packer.distance, 2 * BLOCK_AIR, BOARD_SHAPE)


def _stand(bay: Sequence[Straddler], upper: "_Side", lower: "_Side") -> float:
    """Returns the x at which the bay starts."""
    starts = []
    for item in bay:
        starts.append(max(upper.heap.clear_of_all(item.upper), lower.heap.clear_of_all(item.lower)))
        upper.heap.placed.append((starts[-1], 0.0, item.upper))
        lower.heap.placed.append((starts[-1], 0.0, item.lower))
    return starts[0]


def _driven_from(bay: Sequence[Straddler]) -> Callable[[Cluster], bool]:
    """Tells the rest of a bay's island, and the blocks of its stages that are on its isolators' own nets."""
    groups, stages = groups_of(item.upper for item in bay), {block_of(item.part)[:1] for item in bay} - {()}

    def belongs(cluster: Cluster) -> bool:
        if cluster.island:
            return cluster.island == bay[0].island
        return cluster.block[:1] in stages and cluster.tile.groups <= groups

    return belongs


class _Side:
    """One domain's heap against the keep-out, and the clusters that still wait for a place in it."""

    def __init__(self, packer: Packer, clusters: Sequence[Cluster], floor: float) -> None:
        self.packer, self.waiting, self.floor = packer, list(clusters), floor
        self.heap = Heap(packer.distance, BLOCK_AIR)

    def take(self, wanted: Callable[[Cluster], bool]) -> list[Cluster]:
        taken = [cluster for cluster in self.waiting if wanted(cluster)]
        self.waiting = [cluster for cluster in self.waiting if not wanted(cluster)]
        return taken

    def stack(self, clusters: Sequence[Cluster], x: float, reach: float) -> None:
        """Put clusters on the heap as one tile, from `x` to about `x + reach`."""
        if tiles := sorted((cluster.tile for cluster in clusters), key=lambda tile: -tile.height):
            together = Heap(self.packer.distance, BLOCK_AIR)
            for tile in tiles:
                together.drop(tile, 0.0, reach)
            self.heap.drop(together.tile(upwards=True), x, x, self.floor)

    def stages(self) -> list[Tile]:
        """One tile for the waiting blocks of each island, and one for those of each stage outside the islands."""
        together: dict[object, list[Tile]] = {}
        for cluster in self.waiting:
            together.setdefault(cluster.island or cluster.block[:1], []).append(cluster.tile)
        tallest_first = (sorted(tiles, key=lambda tile: -tile.height) for tiles in together.values())
        return [pack(tiles, self.packer.distance, BLOCK_AIR, shape=2) for tiles in tallest_first]

    def filled(self, tiles: Sequence[Tile], span: float) -> Heap:
        """A copy of the heap with these tiles on it too, the largest first."""
        heap = replace(self.heap, placed=list(self.heap.placed))
        sections = math.ceil(span / _LONGEST_SECTION)
        for index, tile in enumerate(sorted(tiles, key=lambda tile: -tile.area)):
            left = on_grid(span * (index % sections) / sections)
            # The largest is the power stage, which belongs over its drivers even where there is room beside them.
            right = min(left + on_grid(span / sections), span if index else self.heap.width)
            heap.drop(tile, left, right, self.floor)
        return heap
