"""Parts gathered into one tile for each block, domain and island."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cache

from gatesmith.analysis.isolation import Isolation
from gatesmith.generators.board.shapes import TEXT_LINE, Shape, text_width
from gatesmith.generators.board.tiles import Caption, Distance, Frame, Tile, groups_of, pack
from gatesmith.model.circuit import Component, natural
from gatesmith.model.nets import Net

PART_AIR = 0.5
BLOCK_AIR = 1.5

_MOST_PARTS = 40
"""Of one tile. Packing takes the square of it, so a larger block is split."""
_PADDING = 0.5


@dataclass(frozen=True)
class Cluster:
    block: tuple[str, ...]
    """The stage, and the block within it."""
    island: str | None
    tile: Tile


class Packer:
    def __init__(self, isolation: Isolation, shapes: Mapping[str, Shape]) -> None:
        self.isolation, self.shapes = isolation, shapes
        self._between: Callable[[str, str], float] = cache(self._group_distance)
        self.distance: Distance = cache(self._tile_distance)

    def groups(self, nets: Iterable[Net]) -> frozenset[str]:
        return frozenset(self.isolation.group_of[net].name for net in nets)

    def domains(self, nets: Iterable[Net]) -> set[str]:
        return {self.isolation.domain_of[net].name for net in nets}

    def islands(self, nets: Iterable[Net]) -> set[str | None]:
        return {island.name if (island := self.isolation.island_of.get(net)) else None for net in nets}

    def clusters(self, parts: Iterable[Component]) -> list[Cluster]:
        """A part that reaches out of an island, as a switch does, lies outside it."""
        members: dict[tuple[tuple[str, ...], str | None], list[Component]] = {}
        for part in sorted(parts, key=lambda part: natural(part.path)):
            islands = self.islands(part.nets.values())
            members.setdefault((block_of(part), islands.pop() if len(islands) == 1 else None), []).append(part)
        return [
            Cluster(block, island, self._framed(".".join(block), parts[start : start + _MOST_PARTS]))
            for (block, island), parts in members.items()
            for start in range(0, len(parts), _MOST_PARTS)
        ]

    def _framed(self, name: str, parts: list[Component]) -> Tile:
        tiles = [self.shapes[part.type.footprint].tile(part, self.groups(part.nets.values())) for part in parts]
        in_a_row = len(parts) <= 3 and all(part.type.kind == "connector" for part in parts)
        inside = pack(sorted(tiles, key=lambda tile: -tile.height), self.distance, PART_AIR, 8 if in_a_row else 1.3)
        if not name:
            return inside
        width = max(inside.width, text_width(name)) + 2 * _PADDING
        height = TEXT_LINE + inside.height + _PADDING
        content = (
            (0.0, 0.0, Frame(width, height)),
            (_PADDING, TEXT_LINE / 2, Caption(name)),
            (_PADDING, TEXT_LINE, inside),
        )
        return Tile(width, height, groups_of(tiles), content)

    def _tile_distance(self, one: frozenset[str], other: frozenset[str]) -> float:
        return max((self._between(a, b) for a in one for b in other), default=0.0)

    def _group_distance(self, one: str, other: str) -> float:
        spacing = self.isolation.spacing(one, other)
        return spacing.distance if spacing else 0.0


def block_of(part: Component) -> tuple[str, ...]:
    """At most the first two steps from the board down to the part's own block."""
    steps = part.path.split(".")[:-1]
    return tuple(steps[steps.index(part.board) + 1 :] if part.board in steps else steps)[:2]
