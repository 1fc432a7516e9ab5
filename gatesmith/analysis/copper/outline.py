"""The board's shape: its outline, slots and holes, and the surface that is left for creepage."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property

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
    close_pairs,
    cross,
    dot,
    lines,
    points_of,
    unit,
)
from gatesmith.model.frozen import frozen
from gatesmith.model.layout import Layout, Point

JOIN_GAP = 0.02
"""Lines of the outline whose ends are this close are joined."""
SHARPEST_CORNER = math.radians(80)
"""IEC 60664-1 bridges a recess that is sharper than this."""

_GRAZE = 1e-5
_WIDTH_NOISE = 0.0015


class OpenOutline(Exception):
    """The lines on Edge.Cuts enclose no board; the text says where."""


class Region:
    """An area that paths must stay in, and the corners that they bend round."""

    def __init__(self, area: Geometry) -> None:
        self.area = area
        self._allowed = area.buffer(_GRAZE, join_style="mitre")
        shapely.prepare(self._allowed)
        rings = [points_of(ring)[:-1] for ring in _rings(area)]
        places = np.concatenate([np.empty(0, complex), *rings])
        back = unit(np.concatenate([np.empty(0, complex), *(np.roll(ring, 1) for ring in rings)]) - places)
        ahead = unit(np.concatenate([np.empty(0, complex), *(np.roll(ring, -1) for ring in rings)]) - places)
        juts = cross(back, ahead) > TINY
        self.corners: Points = places[juts]
        self._back, self._ahead = back[juts], ahead[juts]

    def holds(self, starts: Points, ends: Points) -> Mask:
        held: Mask = shapely.covers(self._allowed, lines(starts, ends)) | (np.abs(starts - ends) < _GRAZE)
        return held

    def wraps(self, corners: Indices, others: Points) -> Mask:
        """Whether a taut path could run from each corner to its other point: it must graze the corner."""
        heading = unit(others - self.corners[corners])
        return cross(heading, self._back[corners]) * cross(heading, self._ahead[corners]) > -1e-6

    def sight_lines(self, corners: Indices, others: Points, reach: float) -> tuple[Indices, Indices]:
        """Indices into `corners` and `others` of the pairs that a taut path may join."""
        here, there = close_pairs(self.corners[corners], others, reach)
        taut = self.wraps(corners[here], others[there])
        here, there = here[taut], there[taut]
        held = self.holds(self.corners[corners[here]], others[there])
        return here[held], there[held]

    def corner_lines(self, corners: Indices, reach: float) -> tuple[Indices, Indices]:
        """The same among the corners themselves, each pair once."""
        places = self.corners[corners]
        here, there = close_pairs(places, places, reach)
        taut = (here < there) & self.wraps(corners[here], places[there]) & self.wraps(corners[there], places[here])
        here, there = here[taut], there[taut]
        held = self.holds(places[here], places[there])
        return here[held], there[held]


@frozen
class RimPlaces:
    """Places on the walls of the outline, slots and holes. Each stands for `step` mm of its wall."""

    ring: Indices
    along: Floats
    step: Floats

    def select(self, which: Mask | Indices) -> "RimPlaces":
        return RimPlaces(self.ring[which], self.along[which], self.step[which])

    def finer(self, times: int) -> "RimPlaces":
        shares = (np.arange(times) + 0.5) / times - 0.5
        along = (self.along[:, None] + self.step[:, None] * shares).ravel()
        return RimPlaces(self.ring.repeat(times), along, self.step.repeat(times) / times)


class Outline:
    def __init__(self, layout: Layout, groove: float) -> None:
        """`groove` is the least width of a slot that lengthens creepage."""
        if layout.edge_doubt:
            raise OpenOutline(layout.edge_doubt)
        self.board: Geometry = board_area(layout)
        self.rims = _rings(self.board)
        self.rim_lengths: Floats = shapely.length(self.rims)
        self._groove = groove
        self._around = self.board.envelope.buffer(10 * groove + 1, join_style="mitre").difference(self.board)

    @cached_property
    def air(self) -> Region:
        return Region(self._around)

    @cached_property
    def surface(self) -> Region:
        """The board with its narrow grooves bridged."""
        narrow = shapely.get_parts(self._around.difference(_wide_parts(self._around, self._groove)))
        bridged = narrow[~shapely.is_empty(shapely.buffer(narrow, -2 * _WIDTH_NOISE))]
        return Region(shapely.union_all([self.board, *shapely.buffer(bridged, _GRAZE, join_style="mitre")]))

    def rim_places(self, step: float) -> RimPlaces:
        counts = np.ceil(self.rim_lengths / step).astype(np.intp)
        ring = np.arange(len(counts)).repeat(counts)
        steps = (self.rim_lengths / counts)[ring]
        return RimPlaces(ring, (np.concatenate([np.arange(count) for count in counts]) + 0.5) * steps, steps)

    def points(self, places: RimPlaces) -> Points:
        return points_of(shapely.line_interpolate_point(self.rims[places.ring], places.along))

    def along_wall(self, places: RimPlaces, here: Indices, there: Indices) -> Floats:
        """The way from one place to another along their wall; infinite if they are on two walls."""
        apart = np.abs(places.along[here] - places.along[there])
        shorter = np.minimum(apart, self.rim_lengths[places.ring[here]] - apart)
        return np.where(places.ring[here] == places.ring[there], shorter, np.inf)


def board_area(layout: Layout) -> Geometry:
    """A loop that lies on the board cuts it, and any other loop is a board."""
    board = shapely.Polygon()
    for loop in sorted(_loops(layout.edges), key=lambda loop: -loop.area):
        board = board.difference(loop) if board.intersection(loop).area > 1e-6 else board.union(loop)
    board = board.difference(shapely.union_all([shapely.Polygon(), *map(area_of, layout.holes)]))
    if board.is_empty:
        raise OpenOutline("the board has no outline on Edge.Cuts")
    return board


def _loops(edges: Sequence[Sequence[Point]]) -> Iterator[Geometry]:
    drawn = [np.array([complex(*place) for place in edge]) for edge in edges]
    ends = np.array([edge[end] for edge in drawn for end in (0, -1)], dtype=complex)
    first = np.arange(len(ends))
    np.minimum.at(first, *close_pairs(ends, ends, JOIN_GAP))
    while (first != first[first]).any():
        first = first[first]
    for index, edge in enumerate(drawn):
        edge[0], edge[-1] = ends[first[2 * index]], ends[first[2 * index + 1]]
    strokes = (shapely.LineString(np.round(np.c_[edge.real, edge.imag], 6)) for edge in drawn)
    once = {stroke.normalize().wkb: stroke for stroke in strokes if stroke.length > 2 * JOIN_GAP * stroke.is_closed}
    closed = [stroke for stroke in once.values() if stroke.is_closed]
    chains = shapely.line_merge(shapely.MultiLineString([one for one in once.values() if not one.is_closed]))
    loops = {loop.normalize().wkb: loop for loop in (*closed, *shapely.get_parts(chains))}
    for loop in loops.values():
        x, y = loop.coords[0]
        if not loop.is_closed:
            raise OpenOutline(f"the outline does not close at ({x:.2f}, {y:.2f})")
        if len(loop.coords) < 4 or not (area := shapely.Polygon(loop)).is_valid:
            raise OpenOutline(f"the part of the outline that passes ({x:.2f}, {y:.2f}) crosses itself")
        yield area


def _rings(area: Geometry) -> Geometry:
    """Each ring runs with the area on its left."""
    return shapely.get_rings(shapely.get_parts(shapely.orient_polygons(shapely.remove_repeated_points(area, TINY))))


def _wide_parts(air: Geometry, width: float) -> Geometry:
    """The air that is at least `width` across, with its square corners but without its sharp tips."""
    radius = width / 2 - _WIDTH_NOISE
    middle = air.buffer(-radius, join_style="mitre")
    tips = []
    for ring in _rings(middle):
        places = points_of(ring)[:-1]
        to_last, to_next = np.roll(places, 1) - places, np.roll(places, -1) - places
        back, ahead = unit(to_last), unit(to_next)
        long = np.minimum(np.abs(to_last), np.abs(to_next)) > 4 * _WIDTH_NOISE
        for at in np.flatnonzero(long & (cross(back, ahead) < 0) & (dot(back, ahead) > math.cos(SHARPEST_CORNER))):
            outward = -radius * (back[at] + ahead[at]) / abs(back[at] + ahead[at])
            link = places[at] + outward * math.tan(abs(np.angle(back[at] / ahead[at])) / 4)
            tip = link + outward * np.array([1j, -1j, 3 - 1j, 3 + 1j])
            tips.append(shapely.Polygon(np.c_[tip.real, tip.imag]))
    wide = middle.buffer(radius, join_style="mitre", mitre_limit=2)
    return wide.difference(shapely.union_all([shapely.Polygon(), *tips]))
