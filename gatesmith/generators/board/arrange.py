"""The parts of one block, each put and turned where its connections are shortest."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import field, replace
from functools import cached_property
from itertools import combinations, product

import numpy as np
from numpy.typing import NDArray

from gatesmith.generators.board.shapes import LABEL_LINE, Box, Shape, turn
from gatesmith.generators.board.tiles import GRID, Seat, on_grid
from gatesmith.model.circuit import Component
from gatesmith.model.frozen import frozen
from gatesmith.model.intent import Neighbour
from gatesmith.model.nets import Net

AIR = 0.25
"""Between courtyards."""

_PULL_OF_A_PIN = 30.0
"""Over the distance that a part may have from its pin, this weighs that distance against one connection's length."""
_PULL_OF_THE_MIDDLE = 0.15
_PULL_ALONG_THE_BARRIER = 0.4

Floats = NDArray[np.float64]


@frozen
class Pose:
    """A part turned one way, with its reference on one side, and its origin at (x, y)."""

    seat: Seat
    shape: Shape
    label: Box
    copper: tuple[tuple[str, Box], ...]
    """The box round its pads in each group of nets."""
    x: float = 0.0
    y: float = 0.0

    @property
    def part(self) -> Component:
        return self.seat.part

    @cached_property
    def boxes(self) -> Floats:
        """Its body and its reference."""
        return np.asarray(np.add([self.shape.turned_box(self.seat.angle), self.label], [self.x, self.y] * 2), float)

    @cached_property
    def pads(self) -> list[tuple[str, complex]]:
        return [
            (pad.number, complex(*turn(pad.x, pad.y, self.seat.angle)) + complex(self.x, self.y))
            for pad in self.shape.pads
            if pad.number in self.part.nets
        ]


@frozen
class Arranger:
    shapes: Mapping[str, Shape]
    group_of: Callable[[Net], str]
    distance: Callable[[str, str], float]
    """What two groups of nets need between them."""
    neighbours: Mapping[str, Neighbour]
    label_width: Callable[[Component], float]
    _solved: dict[object, list[tuple[int, Pose]]] = field(default_factory=dict)

    def pose(self, part: Component, angle: int, side: str) -> Pose:
        shape = self.shapes[part.type.footprint]
        left, top, right, bottom = shape.turned_box(angle)
        x, y = (GRID * round((low + high) / 2 / GRID) for low, high in ((left, right), (top, bottom)))
        half = self.label_width(part) / 2
        label = {
            "above": (x - half, top - LABEL_LINE, x + half, top),
            "below": (x - half, bottom, x + half, bottom + LABEL_LINE),
            "left": (left - LABEL_LINE, y - half, left, y + half),
            "right": (right, y - half, right + LABEL_LINE, y + half),
        }[side]
        corners: dict[str, list[tuple[float, float]]] = {}
        for pad, way in product((pad for pad in shape.pads if pad.number in part.nets), (-0.5, 0.5)):
            corner = turn(pad.x + way * pad.width, pad.y + way * pad.height, angle)
            corners.setdefault(self.group_of(part.nets[pad.number]), []).append(corner)
        middle = (label[0] + label[2]) / 2, (label[1] + label[3]) / 2
        seat = Seat(part, angle, middle, 90 if side in ("left", "right") else 0)
        return Pose(seat, shape, label, tuple((group, _round(points)) for group, points in corners.items()))

    def arrange(self, parts: Sequence[Component], fixed: Pose | None = None, edge: float = 0.0) -> list[Pose]:
        """Round a `fixed` part, if there is one, and then above a negative `edge` or below a positive one."""
        everything = [*([fixed.part] if fixed else []), *parts]
        task = (self._pattern(everything), fixed and (fixed.seat.angle, fixed.y), edge)
        if task not in self._solved:
            self._solved[task] = [(everything.index(pose.part), pose) for pose in self._solve(parts, fixed, edge)]
        return [replace(pose, seat=replace(pose.seat, part=everything[index])) for index, pose in self._solved[task]]

    def _pattern(self, parts: Sequence[Component]) -> tuple[object, ...]:
        """All that an arrangement depends on, without the names in which alike channels differ."""
        nets = list(dict.fromkeys(net for part in parts for _, net in sorted(part.nets.items())))
        groups = list(dict.fromkeys(map(self.group_of, nets)))
        places = {part.path: index for index, part in enumerate(parts)}
        wishes = [self.neighbours.get(part.path) for part in parts]
        return (
            *((part.type.name, *((pin, nets.index(net)) for pin, net in sorted(part.nets.items()))) for part in parts),
            *(wish and (places.get(wish.pin.part), wish.pin.name, wish.within) for wish in wishes),
            tuple(groups.index(self.group_of(net)) for net in nets),
            tuple(self.distance(*pair) for pair in combinations(groups, 2)),
        )

    def _solve(self, parts: Sequence[Component], fixed: Pose | None, edge: float) -> list[Pose]:
        waiting = list(parts)
        if fixed is None:
            free = [part for part in waiting if part.path not in self.neighbours] or waiting
            waiting.remove(first := max(free, key=lambda part: (len(part.nets), self._area(part))))
            fixed = self.lying(first)
        placed, poses = [fixed], {part.path: list(self._poses(part)) for part in waiting}
        users = Counter(net for part in (fixed.part, *waiting) for net in set(part.nets.values()))
        while waiting:
            waiting.remove(part := min(waiting, key=lambda part: self._turn(part, placed, users)))
            placed.append(self._best(poses[part.path], placed, edge))
        anchors = {self.neighbours[pose.part.path].pin.part for pose in placed if pose.part.path in self.neighbours}
        for index in range(1, len(placed)):  # Each once more, now that it can see those that came after it.
            if (path := placed[index].part.path) not in anchors:
                placed[index] = self._best(poses[path], placed[:index] + placed[index + 1 :], edge)
        return placed

    def lying(self, part: Component) -> Pose:
        """On its long side, with its reference above it."""
        left, top, right, bottom = self.shapes[part.type.footprint].box
        return self.pose(part, 90 if bottom - top > 1.8 * (right - left) else 0, "above")

    def _area(self, part: Component) -> float:
        left, top, right, bottom = self.shapes[part.type.footprint].box
        return (right - left) * (bottom - top)

    def _turn(self, part: Component, placed: Sequence[Pose], users: Mapping[Net, int]) -> tuple[float, ...]:
        """First what belongs beside a placed pin, then what is tied closest to the placed parts."""
        wish = self.neighbours.get(part.path)
        reached = {net for pose in placed for net in pose.part.nets.values()}
        tie = -math.fsum(1 / users[net] for net in reached & {*part.nets.values()})
        if wish and any(pose.part.path == wish.pin.part for pose in placed):
            return 0, wish.within, tie
        return 2 if wish else 1, tie, -self._area(part)

    def _poses(self, part: Component) -> Iterator[Pose]:
        for angle in (0, 90, 180, 270):
            left, top, right, bottom = self.shapes[part.type.footprint].turned_box(angle)
            sides = ("above", "below") if right - left >= bottom - top else ("left", "right")
            yield from (self.pose(part, angle, side) for side in sides)

    def _best(self, poses: Sequence[Pose], placed: Sequence[Pose], edge: float) -> Pose:
        part = poses[0].part
        targets: dict[Net, list[complex]] = {}
        for other in placed:
            for number, place in other.pads:
                targets.setdefault(other.part.nets[number], []).append(place)
        wish = self.neighbours.get(part.path)
        anchor = next((pose for pose in placed if wish and pose.part.path == wish.pin.part), None)
        pin = (
            [at for number, at in anchor.pads if anchor.part.type.pins[number].name == wish.pin.name]
            if anchor and wish
            else []
        )
        taken = np.concatenate([other.boxes for other in placed])
        middle = complex(*(taken[:, :2].min(axis=0) + taken[:, 2:].max(axis=0)) / 2)
        options = []
        for pose in poses:
            pads: dict[Net, list[complex]] = {}
            for number, offset in pose.pads:
                pads.setdefault(part.nets[number], []).append(offset)
            ties = [np.subtract.outer(targets[net], own).ravel() for net, own in pads.items() if net in targets]
            spots = _free_spots(self._barred(pose, placed, taken), pose.boxes, np.concatenate([[middle], *ties]), edge)
            cost = _PULL_OF_THE_MIDDLE * np.abs(spots - middle) + sum(_nearest(spots, tie) for tie in ties)
            if edge:  # Room along the barrier sets the width of the board.
                cost += _PULL_ALONG_THE_BARRIER * np.abs(spots.real - placed[0].x)
            if pin and wish and pose.pads:
                at_pin = np.subtract.outer(pin, [offset for _, offset in pose.pads]).ravel()
                cost += _PULL_OF_A_PIN / wish.within * _nearest(spots, at_pin)
            best = int(cost.round(6).argmin())
            options.append((round(cost[best], 6), replace(pose, x=spots[best].real, y=spots[best].imag)))
        return min(options, key=lambda option: option[0])[1]

    def _barred(self, pose: Pose, placed: Sequence[Pose], taken: Floats) -> Floats:
        """The boxes inside which a part's origin may not lie."""
        barred = [_grown(taken, own, AIR) for own in pose.boxes]
        for (group, own), other in product(pose.copper, placed):
            for other_group, box in other.copper:
                if (gap := self.distance(group, other_group)) > AIR:
                    barred.append(_grown(np.array([box]) + [other.x, other.y] * 2, own, gap))
        boxes = np.concatenate(barred) / GRID
        return np.hstack([GRID * np.floor(boxes[:, :2] + 1e-6), GRID * np.ceil(boxes[:, 2:] - 1e-6)])


def _round(points: Sequence[tuple[float, float]]) -> Box:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def _grown(boxes: Floats, own: Box | Floats, gap: float) -> Floats:
    return np.asarray(np.add(boxes, [-own[2] - gap, -own[3] - gap, gap - own[0], gap - own[1]]), float)


def _free_spots(barred: Floats, own: Floats, wanted: NDArray[np.complex128], edge: float) -> NDArray[np.complex128]:
    """Where a part touches others, or lines up with a pad that it is tied to."""
    xs = np.unique(np.concatenate([barred[:, 0], barred[:, 2], GRID * np.round(wanted.real / GRID)]))
    ys = np.unique(np.concatenate([barred[:, 1], barred[:, 3], GRID * np.round(wanted.imag / GRID)]))
    if edge:
        ys = np.unique(
            np.maximum(ys, on_grid(edge - own[:, 1].min()))
            if edge > 0
            else np.minimum(ys, -on_grid(own[:, 3].max() - edge))
        )
    across = (barred[:, 0] < xs[:, None]) & (xs[:, None] < barred[:, 2])
    along = (barred[:, 1] < ys[:, None]) & (ys[:, None] < barred[:, 3])
    column, row = np.nonzero(across.astype(np.float32) @ along.T.astype(np.float32) == 0)
    return np.asarray(xs[column] + 1j * ys[row], complex)


def _nearest(spots: NDArray[np.complex128], places: NDArray[np.complex128]) -> Floats:
    nearest: Floats = np.abs(spots[:, None] - places).min(axis=1)
    return nearest
