"""A board's copper as strokes: segments with a radius. Distances between strokes are exact."""

from collections.abc import Sequence
from dataclasses import fields
from functools import cached_property
from typing import Self

import numpy as np
import shapely

from gatesmith.analysis.copper.geometry import (
    TINY,
    Floats,
    Geometry,
    Indices,
    Mask,
    Points,
    area_of,
    boxes,
    core_of,
    dot,
    foot,
    nearest_places,
    overlaps,
    points_of,
    unit,
)
from gatesmith.analysis.copper.outline import Outline
from gatesmith.model.frozen import frozen
from gatesmith.model.layout import Copper, Shape

TOP, BOTTOM = 1, 2
"""The faces of the board, as bits."""


@frozen
class Gaps:
    """Straight lines from copper to other copper or to points. `first` and `second` say what is at each end."""

    first: Indices
    second: Indices
    start: Points
    end: Points
    length: Floats

    def select(self, which: Mask | Indices) -> Self:
        return type(self)(*(getattr(self, field.name)[which] for field in fields(self)))

    @classmethod
    def join(cls, batches: Sequence[Self]) -> Self:
        return cls(*(np.concatenate([getattr(batch, field.name) for batch in batches]) for field in fields(cls)))


class Conductors:
    """Strokes are numbered through; `item` gives the index in `copper` of each."""

    def __init__(self, copper: Sequence[Copper], layer_count: int, outline: Outline | None) -> None:
        self.copper = copper
        self.top = np.array([item.top for item in copper], dtype=np.intp)
        self.bottom = np.array([item.bottom for item in copper], dtype=np.intp)
        self.item_faces: Indices = TOP * (self.top == 0) + BOTTOM * (self.bottom == layer_count - 1)
        self._shapes = [(index, shape) for index, item in enumerate(copper) for shape in item.shapes]
        self.cores = np.array([core_of(shape) for _, shape in self._shapes], dtype=object)
        self.core_radii: Floats = np.array([shape.radius for _, shape in self._shapes], dtype=float)
        self._first_shape = np.cumsum([0, *(len(item.shapes) for item in copper)]).tolist()
        self.compared = 0
        """How many pairs of strokes have been looked at, as a measure of work that does not depend on the machine."""
        self.off_board: set[int] = set()
        chains = [(index, int(self.item_faces[index]), shape) for index, shape in self._shapes]
        self._lay_strokes(chains + (self._along_rims(outline) if outline else []))
        self.bare: Mask = self.item_faces != 0
        """Which items are open to the air, on a face or on a wall."""
        self.bare[self.item[self.faces != 0]] = True

    def shapes_of(self, item: int) -> range:
        """Indices into `cores`."""
        return range(self._first_shape[item], self._first_shape[item + 1])

    def extent(self) -> tuple[float, float]:
        corners = np.concatenate([self.start, self.end])
        return (float(np.ptp(corners.real)), float(np.ptp(corners.imag))) if len(corners) else (0.0, 0.0)

    def _along_rims(self, outline: Outline) -> list[tuple[int, int, Shape]]:
        """Where copper reaches a wall. An inner layer is bare there, and is taken to reach both faces."""
        rims = shapely.union(outline.board.boundary, outline.surface.area.boundary)
        radii = self.core_radii
        shapely.prepare([rims, outline.board])
        on_board = shapely.dwithin(outline.board, self.cores, radii)
        self.off_board = {self._shapes[at][0] for at in np.flatnonzero(~on_board)}
        self.off_board -= {self._shapes[at][0] for at in np.flatnonzero(on_board)}
        chains = []
        for at in np.flatnonzero(shapely.dwithin(rims, self.cores, radii + 1e-6)):
            index, shape = self._shapes[at]
            shared = shapely.get_parts(rims.intersection(area_of(shape).buffer(0.001 if shape.radius else 1e-6, 1)))
            drawn = shapely.length(shared) > 0
            for piece in (
                *shapely.get_parts(shapely.line_merge(shapely.MultiLineString(list(shared[drawn])))),
                *shared[~drawn],
            ):
                if points := tuple((place.real, place.imag) for place in points_of(piece)):
                    chains.append((index, int(self.item_faces[index]) or TOP | BOTTOM, Shape(points)))
        return chains

    def _lay_strokes(self, chains: list[tuple[int, int, Shape]]) -> None:
        places: list[tuple[float, float]] = []
        counts = []
        for _, _, shape in chains:
            points = shape.points
            if len(points) == 1 or (shape.filled and points[0] != points[-1]):
                points = (*points, points[0])
            places += points
            counts.append(len(points) - 1)
        corners = np.array(places, dtype=float).reshape(-1, 2) @ np.array([1, 1j])
        chain = np.arange(len(chains)).repeat(counts)
        at = np.arange(len(chain)) + chain
        self.start: Points = corners[at]
        self.end: Points = corners[at + 1]
        self.item: Indices = np.array([index for index, _, _ in chains], dtype=np.intp)[chain]
        self.faces: Indices = np.array([faces for _, faces, _ in chains], dtype=np.intp)[chain]
        self.radius: Floats = np.array([shape.radius for _, _, shape in chains], dtype=float)[chain]
        heading = unit(self.end - self.start)
        follows = np.diff(chain, prepend=-1) == 0
        self._back = -np.roll(heading, 1) * follows
        self._ahead = np.roll(heading * follows, -1)
        self._boxes = boxes(self.start, self.end, self.radius)
        self._heading, self._middle, self._half = (
            heading,
            (self.start + self.end) / 2,
            np.abs(self.end - self.start) / 2,
        )

    @cached_property
    def covered(self) -> Gaps:
        """Items that lie inside another's area, seen from above, where their edges need not meet."""
        owners = np.array([index for index, _ in self._shapes], dtype=np.intp)
        spots = np.array([complex(*shape.points[0]) for _, shape in self._shapes], dtype=complex)
        areas = np.flatnonzero(shapely.get_dimensions(self.cores) == 2)
        tree = shapely.STRtree(shapely.points(spots.real, spots.imag))
        outer, inner = tree.query(self.cores[areas], predicate="intersects")
        return Gaps(owners[areas[outer]], owners[inner], spots[inner], spots[inner], np.zeros(len(inner)))

    def tree(self, strokes: Indices) -> Geometry:
        return shapely.STRtree(self._boxes[strokes])

    def gaps(self, first: Indices, second: Indices, tree: Geometry, reach: float) -> tuple[Gaps, Indices]:
        """The gaps up to `reach` between two sets of strokes, the second of which `tree` holds.

        A gap that would shorten by sliding on to the next stroke is left out. Beside the gaps come all the strokes
        that may have a gap within reach.
        """
        batches, near = [], np.zeros(len(self.start), dtype=bool)
        for asked, found in overlaps(tree, boxes(self.start[first], self.end[first], self.radius[first] + reach)):
            here, there = first[asked], second[found]
            self.compared += len(here)
            here, there = self._facing(here, there, reach, near)
            start, end = nearest_places(self.start[here], self.end[here], self.start[there], self.end[there])
            gaps = self._trimmed(Gaps(here, there, start, end, np.abs(end - start)), self.radius[there], reach)
            gaps = gaps.select(self._settled(gaps.first, gaps.start, gaps.end))
            batches.append(gaps.select(self._settled(gaps.second, gaps.end, gaps.start)))
        gaps = Gaps.join(batches)
        return _between_edges(gaps, self.radius[gaps.first], self.radius[gaps.second]), np.flatnonzero(near)

    def _facing(self, here: Indices, there: Indices, reach: float, near: Mask) -> tuple[Indices, Indices]:
        """Judged from their middles, the pairs that may be within reach and may not slide. It marks them as `near`."""
        between = self._middle[there] - self._middle[here]
        length, slack = np.abs(between), self._half[here] + self._half[there]
        close = (length - slack - self.radius[here] - self.radius[there] <= reach) & (
            self.item[here] != self.item[there]
        )
        here, there, between, slack = (
            here[close],
            there[close],
            between[close],
            2.01 * slack[close] + 1e-5 * length[close],
        )
        near[here] = near[there] = True
        kept = ~self._slides(here, between, slack)
        here, there, between, slack = here[kept], there[kept], between[kept], slack[kept]
        kept = ~self._slides(there, -between, slack)
        return here[kept], there[kept]

    def _slides(self, strokes: Indices, towards: Points, slack: Floats) -> Mask:
        along = dot(towards, self._heading[strokes])
        onward = np.where(along > 0, self._ahead[strokes], self._back[strokes])
        slides: Mask = (np.abs(along) > slack) & (dot(towards, onward) > slack)
        return slides

    def gaps_to_points(self, strokes: Indices, tree: Geometry, points: Points, reach: float) -> Gaps:
        """The same from strokes, which `tree` holds, to points."""
        batches = []
        for asked, found in overlaps(tree, boxes(points, points, reach)):
            here, end = strokes[found], points[asked]
            start = foot(end, self.start[here], self.end[here])
            gaps = self._trimmed(Gaps(here, asked, start, end, np.abs(end - start)), 0.0, reach)
            batches.append(gaps.select(self._settled(gaps.first, gaps.start, gaps.end)))
        gaps = Gaps.join(batches)
        return _between_edges(gaps, self.radius[gaps.first], 0.0)

    def _trimmed(self, gaps: Gaps, far_radius: Floats | float, reach: float) -> Gaps:
        length = np.maximum(gaps.length - self.radius[gaps.first] - far_radius, 0.0)
        return Gaps(gaps.first, gaps.second, gaps.start, gaps.end, length).select(length <= reach)

    def _settled(self, strokes: Indices, places: Points, targets: Points) -> Mask:
        heading = unit(targets - places)
        slides_back = (np.abs(places - self.start[strokes]) < TINY) & (dot(heading, self._back[strokes]) > 1e-6)
        slides_on = (np.abs(places - self.end[strokes]) < TINY) & (dot(heading, self._ahead[strokes]) > 1e-6)
        settled: Mask = ~(slides_back | slides_on)
        return settled


def _between_edges(gaps: Gaps, near_radius: Floats, far_radius: Floats | float) -> Gaps:
    """Move the ends of gaps from the strokes' centre lines to the edges of the copper."""
    heading = unit(gaps.end - gaps.start)
    start = gaps.start + heading * np.minimum(near_radius, np.abs(gaps.end - gaps.start))
    return Gaps(gaps.first, gaps.second, start, start + heading * gaps.length, gaps.length)
