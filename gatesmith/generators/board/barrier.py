"""Two domains either side of a level keep-out, with the parts that cross it in a row astride it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from gatesmith.generators.board.blocks import BLOCK_AIR, PART_AIR, Cluster, Packer, block_of
from gatesmith.generators.board.shapes import TEXT_LINE, text_width
from gatesmith.generators.board.tiles import Heap, Seat, Tile, groups_of, on_grid, pack
from gatesmith.model.circuit import Component, natural

BOARD_SHAPE = 1.5
"""The wanted width over height."""


@dataclass(frozen=True)
class Straddler:
    """A crossing part, cut in two along the middle of its gap. The upper half carries it."""

    part: Component
    island: str | None
    upper: Tile
    lower: Tile
    gap: float

    @property
    def bay(self) -> str:
        """Isolators that feed one island stand together, and so do the others of one stage."""
        return f"island {self.island}" if self.island else f"stage {block_of(self.part)[:1]}"


def straddler(packer: Packer, part: Component, lower_domain: str, width: float) -> Straddler | None:
    """The part turned so that its pads in `lower_domain` face down. None if no straight strip parts its sides."""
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
    left, top, right, bottom = shape.turned_box(angle)
    upper_nets, lower_nets = (
        [net for pin, net in part.nets.items() if pin in side] for side in (upper_pins, lower_pins)
    )
    # Pads that reach into the keep-out are nearer to the other side's parts than its width allows for.
    intruding = packer.groups(part.nets.values()) if gap < width else frozenset()
    across = max(right - left, text_width(part.ref))
    up, down = (on_grid(max(reach, width / 2)) for reach in (middle - top, bottom - middle))
    x = (across - left - right) / 2
    seat = Seat(part, angle, (across / 2 - x, middle + down + TEXT_LINE / 2))
    return Straddler(
        part,
        min(filter(None, packer.islands(upper_nets)), default=None),
        Tile(across, up, packer.groups(upper_nets) | intruding, ((x, up - middle, seat),)),
        Tile(across, down + TEXT_LINE, packer.groups(lower_nets) | intruding),
        gap,
    )


def astride(
    packer: Packer, row: Sequence[Straddler], above: Sequence[Cluster], below: Sequence[Cluster], width: float
) -> tuple[Tile, Tile]:
    """What lies above and below the middle of a keep-out `width` wide; both start at the same x."""
    floor = on_grid(width / 2 + PART_AIR)
    upper, lower = _Side(packer, above, floor), _Side(packer, below, floor)
    bays: dict[str, list[Straddler]] = {}
    for item in sorted(row, key=lambda item: natural(item.part.path)):
        bays.setdefault(item.bay, []).append(item)
    for bay in bays.values():
        _fill_bay(bay, upper, lower)
    area = sum(cluster.tile.area for cluster in (*above, *below))
    span = max(upper.heap.width, lower.heap.width, _span_for(area), *(c.tile.width for c in (*above, *below)))
    for side in (upper, lower):
        side.drop_all(side.stages(), 0.0, span)
    return upper.heap.tile(upwards=True), lower.heap.tile()


def without_barrier(packer: Packer, clusters: Sequence[Cluster]) -> Tile:
    stages = sorted(_Side(packer, clusters, 0.0).stages(), key=lambda tile: -tile.height)
    return pack(stages, packer.distance, 2 * BLOCK_AIR, BOARD_SHAPE)


def _span_for(area: float) -> float:
    """A board's width, if blocks cover about half of it."""
    return on_grid(math.sqrt(2 * area * BOARD_SHAPE))


def _fill_bay(bay: Sequence[Straddler], upper: "_Side", lower: "_Side") -> None:
    """Each isolator heads a column of its own block's parts. The rest of what it drives goes on top of those."""
    starts = []
    for item in bay:
        block = block_of(item.part)
        top = upper.column(item.upper, upper.take(lambda c: bool(block) and c.block == block), upwards=True)  # noqa: B023
        foot = lower.column(item.lower, lower.take(lambda c: bool(block) and c.block == block))  # noqa: B023
        starts.append(max(upper.heap.clear_of_all(top), lower.heap.clear_of_all(foot)))
        across = max(top.width, foot.width)
        upper.heap.placed.append((starts[-1], 0.0, _centred(top, across)))
        lower.heap.placed.append((starts[-1], 0.0, _centred(foot, across)))
    driven, stages = groups_of(item.upper for item in bay), {block_of(item.part)[:1] for item in bay}

    def belongs(cluster: Cluster) -> bool:
        if cluster.island:
            return cluster.island == bay[0].island
        return bool(cluster.block) and cluster.block[:1] in stages and cluster.tile.groups <= driven

    upper.drop_all(upper.take(belongs), starts[0], upper.heap.width)


def _centred(tile: Tile, width: float) -> Tile:
    return Tile(width, tile.height, tile.groups, (((width - tile.width) / 2, 0.0, tile),))


class _Side:
    """One domain's heap against the keep-out, and the clusters that still wait for a place in it."""

    def __init__(self, packer: Packer, clusters: Sequence[Cluster], floor: float) -> None:
        self.packer, self.waiting, self.floor = packer, list(clusters), floor
        self.heap = Heap(packer.distance, BLOCK_AIR)

    def take(self, wanted: Callable[[Cluster], bool]) -> list[Tile]:
        taken = [cluster.tile for cluster in self.waiting if wanted(cluster)]
        self.waiting = [cluster for cluster in self.waiting if not wanted(cluster)]
        return taken

    def column(self, half: Tile, tiles: Sequence[Tile], upwards: bool = False) -> Tile:
        column = Heap(self.packer.distance, PART_AIR)
        across = max(tile.width for tile in (half, *tiles))
        column.placed.append((0.0, 0.0, _centred(half, across)))
        for tile in tiles:
            column.drop(_centred(tile, across), 0.0, across, self.floor)
        return column.tile(upwards)

    def stages(self) -> list[Tile]:
        """One tile for the waiting blocks of each island, and one for those of each stage outside the islands."""
        together: dict[object, list[Tile]] = {}
        for cluster in self.waiting:
            together.setdefault(cluster.island or cluster.block[:1], []).append(cluster.tile)
        tallest_first = (sorted(tiles, key=lambda tile: -tile.height) for tiles in together.values())
        return [pack(tiles, self.packer.distance, BLOCK_AIR, shape=2) for tiles in tallest_first]

    def drop_all(self, tiles: Sequence[Tile], left: float, right: float) -> None:
        for tile in sorted(tiles, key=lambda tile: -tile.area):
            self.heap.drop(tile, left, right, self.floor)
