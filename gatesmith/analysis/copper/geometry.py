"""Plane geometry on arrays. A point is a complex number."""

from collections.abc import Iterator
from typing import Any, TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray

from gatesmith.model.layout import Shape

Points: TypeAlias = NDArray[np.complex128]
Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool_]
Geometry: TypeAlias = Any

TINY = 1e-9
_QUERY_BATCH = 500


def points_of(geometry: Geometry) -> Points:
    points: Points = shapely.get_coordinates(geometry) @ np.array([1, 1j])
    return points


def lines(starts: Points, ends: Points) -> Geometry:
    return shapely.linestrings(np.stack([starts, ends], axis=1).view(np.float64).reshape(-1, 2, 2))


def core_of(shape: Shape) -> Geometry:
    if len(set(shape.points)) == 1:
        return shapely.Point(shape.points[0])
    return shapely.Polygon(shape.points) if shape.filled and len(shape.points) > 3 else shapely.LineString(shape.points)


def area_of(shape: Shape, error: float = 0.001) -> Geometry:
    """A shape as a polygon whose chords lie at most `error` inside it."""
    core = shapely.make_valid(core_of(shape))
    return core.buffer(shape.radius, quad_segs=2 + int(0.56 * (shape.radius / error) ** 0.5)) if shape.radius else core


def dot(first: Points, second: Points) -> Floats:
    return first.real * second.real + first.imag * second.imag


def cross(first: Points, second: Points) -> Floats:
    return first.real * second.imag - first.imag * second.real


def unit(vectors: Points) -> Points:
    units: Points = vectors / np.maximum(np.abs(vectors), TINY)
    return units


def foot(points: Points, starts: Points, ends: Points) -> Points:
    """The place on each segment that is nearest to its point."""
    along = ends - starts
    feet: Points = starts + along * np.clip(dot(points - starts, along) / np.maximum(dot(along, along), TINY**2), 0, 1)
    return feet


def nearest_places(a: Points, b: Points, c: Points, d: Points) -> tuple[Points, Points]:
    """Where the segments a-b and c-d come nearest to each other."""
    here = np.stack([a, b, foot(c, a, b), foot(d, a, b)])
    there = np.stack([foot(a, c, d), foot(b, c, d), c, d])
    best = np.abs(here - there).argmin(axis=0), np.arange(len(a))
    here, there = here[best], there[best]
    side_a, side_b = cross(d - c, a - c), cross(d - c, b - c)
    crossing = np.flatnonzero((side_a * side_b < -(TINY**2)) & (cross(b - a, c - a) * cross(b - a, d - a) < -(TINY**2)))
    share = side_a[crossing] / (side_a[crossing] - side_b[crossing])
    here[crossing] = there[crossing] = a[crossing] + (b - a)[crossing] * share
    return here, there


def boxes(starts: Points, ends: Points, margin: Floats | float) -> Geometry:
    return shapely.box(
        np.minimum(starts.real, ends.real) - margin,
        np.minimum(starts.imag, ends.imag) - margin,
        np.maximum(starts.real, ends.real) + margin,
        np.maximum(starts.imag, ends.imag) + margin,
    )


def overlaps(tree: Geometry, asked: Geometry) -> Iterator[tuple[Indices, Indices]]:
    """Indices into `asked` and into the tree of boxes that meet, in batches that bound the memory."""
    for offset in range(0, max(1, len(asked)), _QUERY_BATCH):
        here, there = tree.query(asked[offset : offset + _QUERY_BATCH])
        yield here + offset, there


def close_pairs(first: Points, second: Points, reach: float) -> tuple[Indices, Indices]:
    tree = shapely.STRtree(shapely.points(second.real, second.imag))
    here, there = tree.query(boxes(first, first, reach))
    close = np.abs(first[here] - second[there]) <= reach
    return here[close], there[close]
