"""Parts gathered into one tile for each block, domain and island."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache

from gatesmith.analysis.isolation import Isolation
from gatesmith.analysis.layout.wishes import Wishes
from gatesmith.generators.board.arrange import Arranger, Pose
from gatesmith.generators.board.shapes import TEXT_LINE, Box, Shape, legend, text_width
from gatesmith.generators.board.tiles import Caption, Distance, Frame, Tile, on_grid, pack
from gatesmith.model.circuit import Component
from gatesmith.model.frozen import frozen
from gatesmith.model.nets import Net

PART_AIR = 0.5
BLOCK_AIR = 1.5

MOST_PARTS = 40
"""Of one tile. Placing takes the cube of it, so a larger block is split."""
_PADDING = 0.5


@frozen
class Cluster:
    block: tuple[str, ...]
    """The stage, and the block within it."""
    island: str | None
    tile: Tile


class Packer:
    def __init__(self, wishes: Wishes, isolation: Isolation, shapes: Mapping[str, Shape]) -> None:
        self.wishes, self.isolation, self.shapes = wishes, isolation, shapes
        self._between: Callable[[str, str], float] = cache(self._group_distance)
        self.distance: Distance = cache(self._tile_distance)
        # Every reference of a kind gets the room of the longest, so that alike channels come out alike.
        room: dict[tuple[str, bool], float] = {}
        for part in wishes.parts.values():
            kind, text = (part.type.prefix, bool(legend(part))), f"{part.ref} {legend(part)}".strip()
            room[kind] = max(room.get(kind, 0.0), 2 * on_grid(text_width(text) / 2))
        self.arranger = Arranger(
            shapes,
            lambda net: isolation.group_of[net].name,
            self._between,
            wishes.neighbours,
            lambda part: room[part.type.prefix, bool(legend(part))],
        )

    def groups(self, nets: Iterable[Net]) -> frozenset[str]:
        return frozenset(self.isolation.group_of[net].name for net in nets)

    def domains(self, nets: Iterable[Net]) -> set[str]:
        return {self.isolation.domain_of[net].name for net in nets}

    def islands(self, nets: Iterable[Net]) -> set[str | None]:
        return {island.name if (island := self.isolation.island_of.get(net)) else None for net in nets}

    def leader(self, part: Component) -> Component:
        """The part that it belongs beside, or that that one belongs beside; otherwise itself."""
        met = {part.path}
        while (wish := self.wishes.neighbours.get(part.path)) and wish.pin.part not in met:
            part = self.wishes.parts[wish.pin.part]
            met.add(part.path)
        return part

    def clusters(self, parts: Iterable[Component]) -> list[Cluster]:
        """A part that reaches out of an island, as a switch does, lies outside it."""
        families: dict[str, list[Component]] = {}
        for part in parts:
            families.setdefault(self.leader(part).path, []).append(part)
        members: dict[tuple[tuple[str, ...], str | None], list[list[Component]]] = {}
        for path, family in families.items():
            leader = self.wishes.parts[path]
            islands = self.islands(leader.nets.values())
            batches = members.setdefault((block_of(leader), islands.pop() if len(islands) == 1 else None), [[]])
            if batches[-1] and len(batches[-1]) + len(family) > MOST_PARTS:
                batches.append([])
            batches[-1] += family
        return [
            Cluster(block, island, _framed(".".join(block), self._arranged(batch)))
            for (block, island), batches in members.items()
            for batch in batches
        ]

    def tile_of(self, poses: Sequence[Pose], box: Box) -> Tile:
        left, top, right, bottom = box
        nets = (net for pose in poses for net in pose.part.nets.values())
        content = tuple((pose.x - left, pose.y - top, pose.seat) for pose in poses)
        return Tile(right - left, bottom - top, self.groups(nets), content)

    def _arranged(self, parts: list[Component]) -> Tile:
        if len(parts) <= 3 and all(part.type.kind == "connector" for part in parts):
            alone = ([self.arranger.lying(part)] for part in parts)
            return pack([self.tile_of(poses, extent(poses)) for poses in alone], self.distance, PART_AIR, shape=8)
        poses = self.arranger.arrange(parts)
        return self.tile_of(poses, extent(poses))

    def _tile_distance(self, one: frozenset[str], other: frozenset[str]) -> float:
        return max((self._between(a, b) for a in one for b in other), default=0.0)

    def _group_distance(self, one: str, other: str) -> float:
        spacing = self.isolation.spacing(one, other)
        return spacing.distance if spacing else 0.0


def extent(poses: Sequence[Pose]) -> Box:
    left, top, right, bottom = zip(*(box.tolist() for pose in poses for box in pose.boxes), strict=True)
    return -on_grid(-min(left)), -on_grid(-min(top)), on_grid(max(right)), on_grid(max(bottom))


def block_of(part: Component) -> tuple[str, ...]:
    """At most the first two steps from the board down to the part's own block."""
    steps = part.path.split(".")[:-1]
    return tuple(steps[steps.index(part.board) + 1 :] if part.board in steps else steps)[:2]


def _framed(name: str, inside: Tile) -> Tile:
    if not name:
        return inside
    width = max(inside.width, text_width(name)) + 2 * _PADDING
    height = TEXT_LINE + inside.height + _PADDING
    content = (
        (0.0, 0.0, Frame(width, height)),
        (_PADDING, TEXT_LINE / 2, Caption(name)),
        (_PADDING, TEXT_LINE, inside),
    )
    return Tile(width, height, inside.groups, content)
