"""Bounds on the nets that hang between held ones on resistors, diodes and switches."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property, lru_cache
from itertools import compress, product
from typing import NamedTuple

from gatesmith.analysis.voltages.branches import Branch, Element
from gatesmith.analysis.voltages.nodal import CLOSED, Edge, solve, solve_with_diodes
from gatesmith.analysis.voltages.span import Span
from gatesmith.model.frozen import frozen
from gatesmith.model.nets import Net

Levels = Mapping[Net, Span]
"""The held nets around a cluster, each against one and the same of them."""

_LEAK = 1e-10
_MOST_SWITCHES = 5
_KEPT = 2048


@frozen
class Cluster:
    """Free nets that are joined to each other, and the held nets around them."""

    nodes: Sequence[Net]
    branches: Sequence[Branch]
    boundary: Sequence[Net]

    @property
    def nonlinear_nodes(self) -> list[Net]:
        ends = {net for branch in self.branches if branch.kind in ("diode", "switch") for net in (branch.a, branch.b)}
        return [node for node in self.nodes if node in ends]

    def weights(self) -> dict[Net, dict[Net, float]]:
        """For resistors alone: the share that each boundary net has in each node's voltage."""
        order = (*self.boundary[1:], self.boundary[0])
        shares = (dict(zip(order, its, strict=True)) for its in _weights(self._shape))
        return dict(zip(self.nodes, shares, strict=True))

    def bounds(self, levels: Levels) -> dict[Net, Span]:
        """Every node's range, over all states of the switches."""
        return dict(zip(self.nodes, _bounds(self._shape, tuple(levels[net] for net in self.boundary)), strict=True))

    @cached_property
    def _shape(self) -> "_Shape":
        named = {net: Net(str(place)) for place, net in enumerate((*self.nodes, *self.boundary))}
        paths = (Element(it.kind, named[it.a], named[it.b], it.value, it.drop) for it in self.branches)
        return _Shape(tuple(named[net] for net in self.nodes), tuple(named[net] for net in self.boundary), tuple(paths))


class _Shape(NamedTuple):
    """A cluster whose nets are named by their places, so that alike channels are solved once."""

    nodes: tuple[Net, ...]
    boundary: tuple[Net, ...]
    paths: tuple[Element, ...]

    def extreme(self, fixed: Mapping[Net, float], *, upper: bool) -> dict[Net, float]:
        furthest = max if upper else min
        hull = furthest(fixed.values())
        switches = dict.fromkeys(tuple(sorted((s.a, s.b))) for s in self.paths if s.kind == "switch")
        inner = [Edge(a, b, CLOSED) for a, b in switches if a not in fixed and b not in fixed]
        # A switch to a held net is worst closed just when that net pulls the right way: it acts as a diode.
        outer = [(a, b) if (a in fixed) == upper else (b, a) for a, b in switches if a in fixed or b in fixed]
        pulls = [Edge(a, b, CLOSED) for a, b in outer]
        if len(inner) <= _MOST_SWITCHES:
            resistors = self.resistors()
            states = [
                solve_with_diodes(self.nodes, [*resistors, *compress(inner, closed)], [*pulls, *diodes], fixed, hull)
                for closed in product((False, True), repeat=len(inner))
                for diodes in self.diodes()
            ]
            settled = [state for state in states if state]
            if len(settled) == len(states):
                return {node: furthest(state[node] for state in settled) for node in self.nodes}
        return dict.fromkeys(self.nodes, hull)

    def resistors(self) -> list[Edge]:
        return [Edge(it.a, it.b, _siemens(it)) for it in self.paths if it.kind in ("resistor", "inductor", "leak")]

    def diodes(self) -> Iterator[list[Edge]]:
        """With their least drops, and with their largest."""
        diodes = [path for path in self.paths if path.kind == "diode"]
        for end in (0, 1) if diodes else (0,):
            yield [Edge(diode.a, diode.b, CLOSED, diode.drop[end]) for diode in diodes]


@lru_cache(_KEPT)
def _weights(shape: _Shape) -> tuple[tuple[float, ...], ...]:
    """For each node, the shares of the boundary nets after the first, and then that of the first."""
    edges, grounded = shape.resistors(), dict.fromkeys(shape.boundary, 0.0)
    responses = [solve(shape.nodes, edges, {**grounded, net: 1.0}, 0.0) for net in shape.boundary[1:]]
    others = ([volts[node] for volts in responses] for node in shape.nodes)
    return tuple((*shares, 1 - sum(shares)) for shares in others)


@lru_cache(_KEPT)
def _bounds(shape: _Shape, levels: tuple[Span, ...]) -> tuple[Span, ...]:
    """No node of such a network falls when a boundary net rises, so its ends are found with all of them at theirs."""
    held = dict(zip(shape.boundary, levels, strict=True))
    highest = shape.extreme({net: span.high for net, span in held.items()}, upper=True)
    lowest = shape.extreme({net: span.low for net, span in held.items()}, upper=False)
    return tuple(Span(round(lowest[node], 9), round(highest[node], 9)) for node in shape.nodes)


def weighted(shares: Mapping[Net, float], levels: Levels) -> Span:
    """The range of a weighted sum of boundary nets."""
    terms = [(share * levels[net].low, share * levels[net].high) for net, share in shares.items()]
    return Span(round(sum(map(min, terms)), 9), round(sum(map(max, terms)), 9))


def _siemens(path: Element) -> float:
    if path.kind == "leak":
        return _LEAK
    return 1 / path.value if path.kind == "resistor" and path.value else CLOSED
