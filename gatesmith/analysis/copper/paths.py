"""The shortest path between two sets of copper: through air, along the surface, or through the laminate.

A shortest path is straight but for three things: it bends round the corners of slots, it passes through unconnected
copper for nothing, and it changes face on a wall. Corners and copper are exact. Walls are sampled, ever more finely
where the best path may cross. Each search looks only as far as its reach, which grows until it holds the answer.
"""

import math
from collections.abc import Callable, Collection, Iterable
from dataclasses import replace

import numpy as np

from gatesmith.analysis.copper.conductors import BOTTOM, TOP, Conductors, Gaps
from gatesmith.analysis.copper.geometry import Floats, Indices, Points, close_pairs
from gatesmith.analysis.copper.graph import NO_ITEM, WALL, Graph, Legs, distances_among
from gatesmith.analysis.copper.outline import Outline, Region, RimPlaces
from gatesmith.model.frozen import frozen
from gatesmith.model.layout import Point

WALL_STEPS = (0.64, 0.16, 0.04, 0.01)
WALL_ALLOWANCE = 0.005
"""Taken off a path for each change of face, for what sampling may add."""

_MOST_FINE_PLACES = 60
_MOST_EFFORT = 100_000
"""Pairs of strokes."""
_FIRST_REACH, _REACH_GROWTH = 1.0, 1.5


@frozen
class Leg:
    start: Point
    end: Point
    face: int
    """TOP, BOTTOM or WALL."""


@frozen
class Route:
    length: float
    legs: tuple[Leg, ...]
    items: tuple[int, ...]
    """The copper that it touches, in order: the start, any unconnected copper, and the goal."""


@frozen
class _Flat:
    """What lies within a reach when the board is seen from above and slots are ignored: a bound for every path."""

    legs: Legs
    graph: Graph
    strokes: Indices


class Search:
    def __init__(
        self,
        conductors: Conductors,
        sides: tuple[Collection[int], Collection[int]],
        bridges: Iterable[int],
        packages: Collection[int] = (),
    ) -> None:
        """`sides` and `bridges` are items of copper. A path between two pads of one of `packages` does not count."""
        self._copper = conductors
        numbers: dict[int | None, int] = {part: number for number, part in enumerate(packages, 1)}
        self._ends = len(numbers) + 1
        self._nodes = np.full(len(conductors.copper), -1)
        shared: dict[object, int] = {}
        for item in bridges:
            self._nodes[item] = 2 * self._ends + shared.setdefault(conductors.copper[item].net or item, len(shared))
        for offset, side in zip((0, self._ends), sides, strict=True):
            for item in side:
                self._nodes[item] = offset + numbers.get(conductors.copper[item].part, 0)
        self._size = 2 * self._ends + len(shared)
        self._stroke_nodes = nodes = self._nodes[conductors.item]
        starts, goals = ((nodes >= first) & (nodes < first + self._ends) for first in (0, self._ends))
        self._from_starts = starts.sum() <= goals.sum()
        fewer, more = (starts, goals) if self._from_starts else (goals, starts)
        self._from, self._to = np.flatnonzero(fewer), np.flatnonzero(more | (nodes >= 2 * self._ends))
        self._tree = conductors.tree(self._to)
        self._widest: _Flat | None = None
        self._widest_reach = 0.0
        self._effort = 0
        self.enough = math.inf
        """Beyond this reach, a search goes on only while that is quick."""
        self.looked = 0.0
        """How far the last search that found nothing has looked."""

    def through_air(self, outline: Outline | None, thickness: float, limit: float) -> Route | None:
        """Without an outline, only paths that stay on their face are found."""
        return self._widen(lambda reach: self._outside(reach, outline, None, thickness), limit)

    def along_surface(self, outline: Outline, thickness: float, limit: float) -> Route | None:
        return self._widen(lambda reach: self._outside(reach, outline, outline.surface, thickness), limit)

    def through_laminate(self, separation: Floats, limit: float) -> Route | None:
        """Between copper that shares no face. `separation[i, j]` is the laminate from layer i down to layer j."""

        def lengths(first: Indices, second: Indices, flat: Floats) -> Floats:
            top, bottom, faces = self._copper.top, self._copper.bottom, self._copper.item_faces
            down = np.maximum(separation[bottom[first], top[second]], separation[bottom[second], top[first]])
            return np.where((faces[first] & faces[second] == 0) | (flat == 0), np.hypot(flat, down), np.inf)

        return self._inside(lengths, limit)

    def along_inner_layers(self, layer_count: int, limit: float) -> Route | None:
        def lengths(first: Indices, second: Indices, flat: Floats) -> Floats:
            top = np.maximum(self._copper.top[first], self._copper.top[second]).clip(min=1)
            bottom = np.minimum(self._copper.bottom[first], self._copper.bottom[second]).clip(max=layer_count - 2)
            return np.where(top <= bottom, flat, np.inf)

        return self._inside(lengths, limit)

    def _widen(self, within: Callable[[float], Route | None], limit: float) -> Route | None:
        """The shortest path up to `limit`, given a search that is only sure of paths within its reach."""
        reach = min(_FIRST_REACH, limit)
        while True:
            path = within(reach)
            if path and path.length <= reach:
                return path
            if reach >= limit or (reach >= self.enough and self._effort > _MOST_EFFORT):
                self.looked = reach
                return None
            stop = self.enough if reach < self.enough else limit
            reach = min(reach * _REACH_GROWTH, stop, limit, path.length + 4 * WALL_ALLOWANCE if path else math.inf)

    def _inside(self, lengths: Callable[[Indices, Indices, Floats], Floats], limit: float) -> Route | None:
        def within(reach: float) -> Route | None:
            legs = self._flat(reach).legs
            length = lengths(legs.first_item, legs.second_item, legs.length)
            legs = replace(legs, length=length, faces=np.full(len(length), WALL)).select(np.isfinite(length))
            return _route(Graph([legs], self._ends, self._size), 0.0)

        return self._widen(within, limit)

    def seen_from_above(self, reach: float) -> float:
        """A bound under every path, whatever the outline is. It is exact up to `reach`."""
        return self._flat(reach).graph.length

    def _flat(self, reach: float) -> _Flat:
        if reach > self._widest_reach or self._widest is None:
            before = self._copper.compared
            self._widest, self._widest_reach = self._spread(reach), reach
            self._effort = self._copper.compared - before
        return self._widest

    def _spread(self, reach: float) -> _Flat:
        """From the side with fewer strokes, and on from each piece of unconnected copper that is reached."""
        copper, covered = self._copper, self._copper.covered
        covered = covered.select((self._nodes[covered.first] >= 0) & (self._nodes[covered.second] >= 0))
        batches = [self._legs(covered, copper.item_faces[covered.first] & copper.item_faces[covered.second])]
        strokes, asked, waiting = [], self._from, np.arange(self._size) >= 2 * self._ends
        while True:
            gaps, near = copper.gaps(asked, self._to, self._tree, reach)
            faces = copper.faces[gaps.first] & copper.faces[gaps.second]
            batches.append(
                self._legs(replace(gaps, first=copper.item[gaps.first], second=copper.item[gaps.second]), faces)
            )
            strokes.append(near)
            graph = Graph(batches, self._ends, self._size)
            reached = waiting & ((graph.from_starts if self._from_starts else graph.to_goals).min(axis=0) <= reach)
            if not reached.any():
                return _Flat(Legs.join(batches), graph, np.unique(np.concatenate(strokes)))
            asked, waiting = self._to[reached[self._stroke_nodes[self._to]]], waiting & ~reached

    def _legs(self, gaps: Gaps, faces: Indices) -> Legs:
        first, second = self._nodes[gaps.first], self._nodes[gaps.second]
        legs = Legs(first, second, gaps.start, gaps.end, gaps.length, faces, gaps.first, gaps.second)
        return legs.select(first != second)

    def _outside(self, reach: float, outline: Outline | None, surface: Region | None, thickness: float) -> Route | None:
        flat = self._flat(reach)
        if flat.graph.length > reach:
            return None
        scene = _Scene(self._copper, self._nodes, self._ends, self._size, flat, surface, reach)
        best = _route(scene.graph(), 0.0)
        bound = min(reach, best.length) if best else reach
        if outline and math.hypot(scene.graph_from_above().length, thickness) < bound:
            other = _route(scene.graph_with_walls(outline, thickness, bound), WALL_ALLOWANCE)
            if other and (best is None or other.length < best.length - 2 * WALL_ALLOWANCE):
                return other
            if other and best:  # Too close to tell apart: keep the exact path, and the lesser length.
                return replace(best, length=min(best.length, other.length))
        return best


class _Scene:
    """The legs within one reach. After the conductors come the corners and then the wall places, once for each face."""

    def __init__(
        self,
        copper: Conductors,
        nodes: Indices,
        ends: int,
        size: int,
        flat: _Flat,
        surface: Region | None,
        reach: float,
    ) -> None:
        self._copper, self._nodes, self._ends, self._surface, self._reach = copper, nodes, ends, surface, reach
        self._from_start, self._to_goal = flat.graph.from_starts.min(axis=0), flat.graph.to_goals.min(axis=0)
        useful = self._from_start + self._to_goal <= reach
        strokes = flat.strokes[copper.faces[flat.strokes] != 0]
        self._strokes = strokes[useful[nodes[copper.item[strokes]]]]
        self._tree = copper.tree(self._strokes)
        direct = flat.legs.select(useful[flat.legs.first] & useful[flat.legs.second])
        self._direct = self._held(direct.select(copper.bare[direct.first_item] & copper.bare[direct.second_item]))
        self._first_corner = self._size = size
        self._corners: Indices = np.empty(0, dtype=np.intp)
        self._around: list[Legs] = []
        if surface:
            self._add_corners(surface)

    def _held(self, legs: Legs) -> Legs:
        return legs.select(self._surface.holds(legs.start, legs.end)) if self._surface else legs

    def _to_points(self, points: Points, budget: float) -> tuple[Legs, Floats, Floats]:
        """Legs from copper to points, numbered from 0, and each point's least distance from the start and the goal."""
        gaps = self._copper.gaps_to_points(self._strokes, self._tree, points, budget)
        items = self._copper.item[gaps.first]
        nodes, faces, none = self._nodes[items], self._copper.faces[gaps.first], np.full(len(items), NO_ITEM)
        legs = Legs(nodes, gaps.second, gaps.start, gaps.end, gaps.length, faces, items, none)
        inward, onward = self._from_start[nodes] + legs.length, self._to_goal[nodes] + legs.length
        before, after = np.full((2, len(points)), np.inf)
        np.minimum.at(before, legs.second, inward)
        np.minimum.at(after, legs.second, onward)
        shortest = np.minimum(inward + after[legs.second], before[legs.second] + onward)
        return legs.select(shortest <= budget), before, after

    def _add_corners(self, surface: Region) -> None:
        legs, before, after = self._to_points(surface.corners, self._reach)
        legs = self._held(legs.select(surface.wraps(legs.second, legs.start)))
        self._corners = np.flatnonzero(before + after <= self._reach)
        places = surface.corners[self._corners]
        here, there = surface.corner_lines(self._corners, self._reach)
        legs = replace(legs, second=np.searchsorted(self._corners, legs.second))
        for face in (TOP, BOTTOM):
            first = self._corner_nodes(face)
            self._around += [_on_face(legs, face, first), _joining(places, places, here, there, first, first, face)]
        self._size += 2 * len(places)

    def _corner_nodes(self, face: int) -> int:
        return self._first_corner + (face == BOTTOM) * len(self._corners)

    def graph(self, *more: Legs, nodes: int = 0) -> Graph:
        direct = self._direct.select(self._direct.faces != 0)
        return Graph([direct, *self._around, *more], self._ends, self._size + nodes)

    def graph_from_above(self) -> Graph:
        """As if both faces were one."""
        top = self._corner_nodes(TOP) + np.arange(len(self._corners))
        nowhere = np.zeros(len(top), dtype=complex)
        links = Legs.between(top, top + len(top), nowhere, nowhere, np.zeros(len(top)), WALL)
        return Graph([self._direct, *self._around, links], self._ends, self._size)

    def graph_with_walls(self, outline: Outline, thickness: float, bound: float) -> Graph:
        places = outline.rim_places(WALL_STEPS[0])
        budget = math.sqrt(bound**2 - thickness**2) + WALL_STEPS[0]
        _, before, after = self._to_points(outline.points(places), budget)
        places, best = places.select(before + after <= budget), self.graph()
        for step in WALL_STEPS:
            if not len(places.ring):
                break
            # Moving both ends of a crossing to the nearest samples adds at most two steps to a path.
            graph, walls = self._sampled(outline, places, thickness, bound + 2 * step)
            best = graph if graph.length <= best.length else best
            bound = min(bound, graph.length)
            down, up = graph.through(walls.first, walls.second), graph.through(walls.second, walls.first)
            scores = np.full(len(places.ring), np.inf)
            for nodes in (walls.first, walls.second):
                np.minimum.at(scores, (nodes - self._size) % len(scores), np.minimum(down, up) + walls.length)
            kept = np.flatnonzero(scores <= bound + 2 * step)
            if step < WALL_STEPS[1]:  # So many are left only where copper runs beside a wall and all are as good.
                kept = kept[np.argsort(scores[kept], kind="stable")[:_MOST_FINE_PLACES]]
            places = places.select(kept).finer(4)
        return best

    def _sampled(self, outline: Outline, places: RimPlaces, thickness: float, budget: float) -> tuple[Graph, Legs]:
        points, surface = outline.points(places), self._surface
        firsts = {TOP: self._size, BOTTOM: self._size + len(points)}
        legs, before, after = self._to_points(points, budget)
        legs = self._held(legs)
        batches = [_on_face(legs, face, first) for face, first in firsts.items()]
        span = math.sqrt(max(0.0, max(0.0, budget - before.min() - after.min()) ** 2 - thickness**2))
        here, there = close_pairs(points, points, span)
        on_faces = np.minimum(before[here] + after[there], after[here] + before[there])
        hopeful = on_faces + np.hypot(np.abs(points[here] - points[there]), thickness) <= budget
        here, there = here[hopeful], there[hopeful]
        if surface:
            across = outline.along_wall(places, here, there)
            lines, corners = surface.sight_lines(self._corners, points, budget), surface.corners[self._corners]
            batches += [
                _joining(corners, points, *lines, self._corner_nodes(face), first, face)
                for face, first in firsts.items()
            ]
        else:
            across = _across_air(outline.air, points, here, there, span)
        walls = _joining(points, points, here, there, firsts[TOP], firsts[BOTTOM], WALL)
        walls = replace(walls, length=np.hypot(across, thickness)).select(across <= span)
        return self.graph(*batches, walls, nodes=2 * len(points)), walls


def _on_face(legs: Legs, face: int, first_node: int) -> Legs:
    legs = legs.select(legs.faces & face != 0)
    return replace(legs, second=legs.second + first_node, faces=np.full(len(legs.first), face))


def _joining(starts: Points, ends: Points, here: Indices, there: Indices, first: int, second: int, face: int) -> Legs:
    """Straight legs between points whose nodes are numbered from `first` and from `second`."""
    start, end = starts[here], ends[there]
    return Legs.between(here + first, there + second, start, end, np.abs(end - start), face)


def _across_air(air: Region, points: Points, here: Indices, there: Indices, reach: float) -> Floats:
    """The way between pairs of places on the walls that stays off the board."""
    across = np.abs(points[here] - points[there])
    blocked = np.flatnonzero(~air.holds(points[here], points[there]))
    if len(blocked):
        ends = np.union1d(here[blocked], there[blocked])
        starts, goals = np.searchsorted(ends, here[blocked]), np.searchsorted(ends, there[blocked])
        corners = np.unique(close_pairs(air.corners, points[ends], reach)[0])
        corner, point = air.sight_lines(corners, points[ends], reach)
        one, other = air.corner_lines(corners, reach)
        first, second = np.concatenate([point, one + len(ends)]), np.concatenate([corner, other]) + len(ends)
        nodes = np.concatenate([points[ends], air.corners[corners]])
        lengths = np.abs(nodes[first] - nodes[second])
        across[blocked] = distances_among(first, second, lengths, len(nodes), len(ends), reach)[starts, goals]
    return across


def _route(graph: Graph, wall_allowance: float) -> Route | None:
    if math.isinf(graph.length):
        return None
    route = graph.route()
    legs = tuple(
        Leg(
            (float(start.real), float(start.imag)), (float(end.real), float(end.imag)), TOP if face & TOP else int(face)
        )
        for start, end, face in zip(route.start, route.end, route.faces, strict=True)
    )
    touched = np.stack([route.first_item, route.second_item], axis=1).ravel()
    items = tuple(dict.fromkeys(int(item) for item in touched if item != NO_ITEM))
    return Route(float(route.length.sum()) - wall_allowance * sum(leg.face == WALL for leg in legs), legs, items)
