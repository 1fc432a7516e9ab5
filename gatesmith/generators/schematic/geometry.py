"""Points, boxes and poses on a sheet. Lengths are in grid steps of 1.27 mm, and y grows downwards."""

from collections.abc import Iterable
from enum import Enum
from typing import NamedTuple, TypeVar

MM = 1.27
"""Millimetres in one step."""
PITCH = 2
"""Steps between the nodes that pins and wires lie on."""

Point = tuple[int, int]
Spot = tuple[float, float]
N = TypeVar("N", int, float)

ORIGIN: Point = (0, 0)
LEFT: Point = (-1, 0)
RIGHT: Point = (1, 0)
UP: Point = (0, -1)
DOWN: Point = (0, 1)


def step(point: Point, direction: Point, distance: int = PITCH) -> Point:
    return point[0] + direction[0] * distance, point[1] + direction[1] * distance


def plus(a: tuple[N, N], b: tuple[N, N]) -> tuple[N, N]:
    return a[0] + b[0], a[1] + b[1]


def opposite(direction: Point) -> Point:
    return -direction[0], -direction[1]


def snap_up(length: float) -> int:
    """The next whole number of pitches, in steps."""
    return -int(-length // PITCH) * PITCH


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, spots: Iterable[Spot]) -> "Box":
        xs, ys = zip(*spots, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @classmethod
    def joining(cls, boxes: Iterable["Box"]) -> "Box":
        lefts, tops, rights, bottoms = zip(*boxes, strict=True)
        return cls(min(lefts), min(tops), max(rights), max(bottoms))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    def moved(self, by: Spot) -> "Box":
        return Box(self.left + by[0], self.top + by[1], self.right + by[0], self.bottom + by[1])


class Pose(Enum):
    """How a symbol is turned: the matrix that maps its own coordinates to the sheet's."""

    UPRIGHT = (1, 0, 0, 1)
    TURNED_LEFT = (0, 1, -1, 0)
    TURNED_OVER = (-1, 0, 0, -1)
    TURNED_RIGHT = (0, -1, 1, 0)
    FLIPPED = (1, 0, 0, -1)
    """Top and bottom change places."""
    MIRRORED = (-1, 0, 0, 1)
    """Left and right change places."""

    def __init__(self, *matrix: int) -> None:
        self.matrix = matrix

    def apply(self, spot: tuple[N, N]) -> tuple[N, N]:
        xx, xy, yx, yy = self.matrix
        return xx * spot[0] + xy * spot[1], yx * spot[0] + yy * spot[1]

    def box(self, box: Box) -> Box:
        return Box.around((self.apply((box.left, box.top)), self.apply((box.right, box.bottom))))

    @classmethod
    def turning(cls, own: Point, wanted: Point) -> "Pose":
        """The rotation that points a symbol's direction `own` in the direction `wanted`."""
        return next(pose for pose in cls if pose.apply(own) == wanted)
