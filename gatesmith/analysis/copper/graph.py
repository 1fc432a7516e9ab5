"""Shortest routes over straight legs, from one side's copper to the other's."""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from gatesmith.analysis.copper.conductors import Gaps
from gatesmith.analysis.copper.geometry import Floats, Indices, Points
from gatesmith.model.frozen import frozen

NO_ITEM = -1
WALL = 0
"""In place of a face: the leg runs from one face to the other, or through the laminate."""

_LEAST_WEIGHT = 1e-12  # A sparse matrix cannot tell a leg of no length from no leg.


@frozen
class Legs(Gaps):
    """Gaps whose `first` and `second` are nodes of a graph."""

    faces: Indices
    first_item: Indices
    second_item: Indices

    @classmethod
    def between(cls, first: Indices, second: Indices, start: Points, end: Points, length: Floats, faces: int) -> "Legs":
        """Legs that touch no copper."""
        none = np.full(len(first), NO_ITEM)
        return cls(first, second, start, end, length, np.full(len(first), faces), none, none)

    def reversed(self) -> "Legs":
        return Legs(
            self.second, self.first, self.end, self.start, self.length, self.faces, self.second_item, self.first_item
        )


class Graph:
    """Nodes 0 to `ends` - 1 are starts, and the next `ends` nodes are goals.

    Start 0 and goal 0 are loose copper. Every other start shares a footprint with the goal of the same number, and a
    route between those two does not count.
    """

    def __init__(self, batches: Sequence[Legs], ends: int, size: int) -> None:
        legs = Legs.join([*batches, *(batch.reversed() for batch in batches)])
        legs = legs.select((legs.second >= ends) & ((legs.first < ends) | (legs.first >= 2 * ends)))
        keys = legs.first * size + legs.second
        order = np.lexsort((legs.length, keys))
        self._keys, shortest = np.unique(keys[order], return_index=True)
        self._legs = legs.select(order[shortest])
        self._ends = ends
        weights = self._legs.length + _LEAST_WEIGHT
        self._matrix = csr_array((weights, (self._legs.first, self._legs.second)), shape=(size, size))
        self.from_starts, self._previous = dijkstra(self._matrix, indices=np.arange(ends), return_predecessors=True)
        self._lengths = self.from_starts[:, ends : 2 * ends] + self._barred
        self.length = float(self._lengths.min())

    @cached_property
    def _barred(self) -> Floats:
        return np.diag([0.0, *[np.inf] * (self._ends - 1)])

    @cached_property
    def to_goals(self) -> Floats:
        distances: Floats = dijkstra(self._matrix.T, indices=np.arange(self._ends, 2 * self._ends))
        return distances

    def through(self, first: Indices, second: Indices) -> Floats:
        """The shortest route that counts, if it were free to jump from each of `first` to its `second`."""
        best = np.full(len(first), np.inf)
        for start, barred in enumerate(self._barred):
            onward = (self.to_goals + barred[:, None]).min(axis=0)
            best = np.minimum(best, self.from_starts[start, first] + onward[second])
        return best

    def route(self) -> Legs:
        """The legs of the shortest route, in order."""
        start, goal = np.unravel_index(self._lengths.argmin(), self._lengths.shape)
        nodes = [int(goal) + self._ends]
        while nodes[-1] != start:
            nodes.append(int(self._previous[start, nodes[-1]]))
        size = self._matrix.shape[0]
        keys = [first * size + second for first, second in pairwise(reversed(nodes))]
        return self._legs.select(np.searchsorted(self._keys, keys))


def distances_among(first: Indices, second: Indices, lengths: Floats, size: int, count: int, limit: float) -> Floats:
    """The distances among the first `count` of `size` nodes, over legs that are each given once."""
    matrix = csr_array((lengths + _LEAST_WEIGHT, (first, second)), shape=(size, size))
    distances: Floats = dijkstra(matrix, directed=False, indices=np.arange(count), limit=limit)
    return distances[:, :count]
