"""One net's copper as a graph of triangles, pads and vias, in which necks and routes can be found."""

import math
from collections.abc import Collection, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from scipy.sparse import coo_array, csr_array
from scipy.sparse.csgraph import breadth_first_order, dijkstra, maximum_flow

from gatesmith.analysis.copper.geometry import Geometry, Points, foot
from gatesmith.analysis.layout.pieces import Metal
from gatesmith.model.frozen import frozen
from gatesmith.model.intent import INNER_LAYER_WORTH, PLATING

_LONGEST_SIDE = 2.0
_TOUCH = 1e-4
_UNIT = 1e-5
"""Square millimetres. The flow is found in whole numbers."""
_ENDLESS = 10**8


class _Link(NamedTuple):
    one: int
    other: int
    at: complex
    layer: int
    width: float
    """Of the copper that it crosses; for a via, the circumference of its hole."""
    via: bool = False


@frozen
class Neck:
    """The least copper that parts two sets of pads. Necks in parallel add up."""

    section: float
    """Square millimetres, as they count on an outer layer."""
    places: tuple[tuple[complex, int], ...]
    """Where it crosses copper, and on which layer, the widest place first."""
    vias: tuple[complex, ...]


class Mesh:
    """The first nodes are the items of `metal`, of which the pads and vias are used."""

    def __init__(self, metal: Sequence[Metal], foils: Sequence[float]) -> None:
        self._metal = metal
        self._worth = [foil * (INNER_LAYER_WORTH if 0 < at < len(foils) - 1 else 1) for at, foil in enumerate(foils)]
        self._places = [item.centre for item in metal]
        self._links: list[_Link] = []
        barrels: dict[int, list[list[int]]] = {}
        for layer in range(len(foils)):
            here = [index for index, item in enumerate(metal) if layer in item.layers]
            for via, nodes in self._lay(layer, here).items():
                barrels.setdefault(via, []).append(nodes)
        for via, landings in barrels.items():
            self._drill(via, landings)

    def neck(self, ones: Collection[int], others: Collection[int], *, vias: bool, copper: bool) -> Neck | None:
        """Only `vias` or only `copper` may limit the way. None if nothing does."""
        source, sink, links = len(self._places), len(self._places) + 1, self._links
        sections = [
            link.width * (PLATING if link.via else self._worth[link.layer])
            if (vias if link.via else copper)
            else math.inf
            for link in links
        ]
        pairs = [*(link[:2] for link in links), *((source, it) for it in ones), *((it, sink) for it in others)]
        limits = np.minimum(np.array([*sections, *[math.inf] * (len(ones) + len(others))]) / _UNIT, _ENDLESS)
        graph = _both_ways([*pairs, (sink + 1, source)], np.append(limits.round(), _ENDLESS), sink + 2)
        graph.data = np.minimum(graph.data, _ENDLESS)
        graph = graph.astype(np.int32)
        flow = maximum_flow(graph, sink + 1, sink)
        if flow.flow_value >= _ENDLESS:
            return None
        spare = csr_array(graph - flow.flow)
        spare.eliminate_zeros()
        reached = set(breadth_first_order(spare, source, return_predecessors=False))
        cut = [link for link in links if (link.one in reached) != (link.other in reached)]
        crossed = sorted((link for link in cut if not link.via), key=lambda link: -link.width)
        holes = dict.fromkeys(link.at for link in cut if link.via)
        return Neck(flow.flow_value * _UNIT, tuple((link.at, link.layer) for link in crossed), tuple(holes))

    def route(self, starts: Collection[int], goals: Collection[int]) -> list[complex]:
        """The shortest way along the middle of the copper. The two must be connected."""
        places, links = self._places, {link[:2]: link for link in self._links}
        lengths = [
            abs(places[one] - link.at) + abs(link.at - places[other]) + _TOUCH for (one, other), link in links.items()
        ]
        graph = _both_ways(list(links), np.array(lengths), len(places))
        far, previous, _ = dijkstra(graph, indices=list(starts), min_only=True, return_predecessors=True)
        nodes = [min(goals, key=lambda goal: far[goal])]
        while previous[nodes[-1]] >= 0:
            nodes.append(previous[nodes[-1]])
        crossings = ((links.get((a, b)) or links[b, a]).at for a, b in pairwise(nodes))
        return [places[nodes[0]], *crossings, places[nodes[-1]]][::-1]

    def _lay(self, layer: int, items: list[int]) -> dict[int, list[int]]:
        """Link one layer's triangles and pads. Gives the nodes on which each via lands."""
        metal = self._metal
        pads = [index for index in items if metal[index].pad]
        plain = shapely.union_all([metal[index].area for index in items if not metal[index].pad]).simplify(0.002)
        lands = shapely.STRtree([metal[index].area for index in pads])
        between = shapely.segmentize(plain.difference(shapely.union_all(lands.geometries)), _LONGEST_SIDE)
        triangles = shapely.get_parts(shapely.constrained_delaunay_triangles(between))
        first = len(self._places)
        if len(triangles):
            corners = (shapely.get_coordinates(triangles) @ np.array([1, 1j])).reshape(-1, 4)[:, :3]
            self._places += corners.mean(axis=1).tolist()
            self._link_triangles(layer, first, corners, pads, lands)
        for one, other in lands.query(lands.geometries, predicate="intersects").T if pads else ():
            if one < other:
                self._links.append(_Link(pads[one], pads[other], metal[pads[one]].centre, layer, math.inf))
        tree, landings = shapely.STRtree(triangles), {}
        for via in (index for index in items if metal[index].drill):
            hole = _point(metal[via].centre)
            on_pads = [pads[at] for at in lands.query(hole, predicate="intersects")]
            landings[via] = on_pads or (first + tree.query(hole, predicate="intersects")[:1]).tolist()
        return landings

    def _link_triangles(self, layer: int, first: int, corners: Points, pads: list[int], lands: Geometry) -> None:
        points, numbers = np.unique(corners, return_inverse=True)
        numbers = numbers.reshape(-1, 3)
        sides = np.sort(np.stack([numbers, np.roll(numbers, 1, axis=1)], axis=2).reshape(-1, 2), axis=1)
        order = np.lexsort(sides.T)
        sides, owners = sides[order], first + order // 3
        shared = np.flatnonzero((sides[1:] == sides[:-1]).all(axis=1))
        outer = np.setdiff1d(np.arange(len(sides)), [shared, shared + 1])
        middles, lengths = points[sides].mean(axis=1), np.abs(points[sides[:, 0]] - points[sides[:, 1]])
        at, pad = lands.query(_point(middles[outer]), predicate="dwithin", distance=_TOUCH)
        for index in np.unique(pad):
            contact = outer[at[pad == index]]
            # No layout can widen a pad, so one that is met on half of its outline limits nothing.
            surrounded = lengths[contact].sum() >= lands.geometries[index].length / 2
            self._links += [
                _Link(int(owners[side]), pads[index], middles[side], layer, math.inf if surrounded else lengths[side])
                for side in contact
            ]
        widths = _widths(points, sides[shared], sides[np.delete(outer, at)])
        self._links += map(
            _Link,
            owners[shared].tolist(),
            owners[shared + 1].tolist(),
            middles[shared].tolist(),
            [layer] * len(shared),
            widths.tolist(),
        )

    def _drill(self, via: int, landings: list[list[int]]) -> None:
        """The barrel is a link from each layer to the next."""
        item, first = self._metal[via], len(self._places)
        self._places += [item.centre] * len(landings)
        for step, nodes in enumerate(landings):
            self._links += [_Link(first + step, node, item.centre, 0, math.inf) for node in nodes]
            if step:
                self._links.append(_Link(first + step - 1, first + step, item.centre, 0, math.pi * item.drill, True))


def _point(place: complex | Points) -> Geometry:
    return shapely.points(np.real(place), np.imag(place))


def _both_ways(pairs: Sequence[tuple[int, int]], weights: Geometry, size: int) -> csr_array:
    one, other = np.array(pairs, dtype=np.int32).reshape(-1, 2).T
    return coo_array((np.tile(weights, 2), (np.append(one, other), np.append(other, one))), (size, size)).tocsr()


def _widths(points: Points, sides: Geometry, rim: Geometry) -> Geometry:
    """A side may cross the copper aslant. Sliding either end along the copper's edge gives the width itself."""
    widths = np.abs(points[sides[:, 0]] - points[sides[:, 1]])
    ends = np.concatenate([rim, rim[:, ::-1]])
    for choice in (ends, ends[::-1]):  # A corner has two neighbours on the edge, and the last one written stays.
        beside = np.arange(len(points))
        beside[choice[:, 0]] = choice[:, 1]
        for fixed, sliding in (sides.T, sides.T[::-1]):
            nearest = foot(points[fixed], points[sliding], points[beside[sliding]])
            widths = np.minimum(widths, np.abs(points[fixed] - nearest))
    return widths
