"""Bounds on the nets that hang between held ones on resistors, diodes and switches."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import compress, product

from gatesmith.analysis.voltages.branches import Branch
from gatesmith.analysis.voltages.nodal import CLOSED, Edge, solve, solve_with_diodes
from gatesmith.analysis.voltages.span import Span
from gatesmith.model.nets import Net

Levels = Mapping[Net, Span]
"""The held nets around a cluster, each against one and the same of them."""

_LEAK = 1e-10
_MOST_SWITCHES = 5


@dataclass(frozen=True)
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
        edges, grounded = self._resistors(), dict.fromkeys(self.boundary, 0.0)
        responses = {net: solve(self.nodes, edges, {**grounded, net: 1.0}, 0.0) for net in self.boundary[1:]}
        weights = {node: {net: volts[node] for net, volts in responses.items()} for node in self.nodes}
        for shares in weights.values():
            shares[self.boundary[0]] = 1 - sum(shares.values())
        return weights

    def bounds(self, levels: Levels) -> dict[Net, Span]:
        """Every node's range, over all states of the switches.

        No node of such a network falls when a boundary net rises, so the ends of its range are found with all of
        them at their highest, and all at their lowest.
        """
        highest = self._extreme({net: span.high for net, span in levels.items()}, upper=True)
        lowest = self._extreme({net: span.low for net, span in levels.items()}, upper=False)
        return {node: Span(round(lowest[node], 9), round(highest[node], 9)) for node in self.nodes}

    def _extreme(self, fixed: Mapping[Net, float], *, upper: bool) -> dict[Net, float]:
        furthest = max if upper else min
        hull = furthest(fixed.values())
        switches = dict.fromkeys(tuple(sorted((s.a, s.b))) for s in self.branches if s.kind == "switch")
        inner = [Edge(a, b, CLOSED) for a, b in switches if a not in fixed and b not in fixed]
        # A switch to a held net is worst closed just when that net pulls the right way: it acts as a diode.
        outer = [(a, b) if (a in fixed) == upper else (b, a) for a, b in switches if a in fixed or b in fixed]
        pulls = [Edge(a, b, CLOSED) for a, b in outer]
        if len(inner) <= _MOST_SWITCHES:
            resistors = self._resistors()
            states = [
                solve_with_diodes(self.nodes, [*resistors, *compress(inner, closed)], [*pulls, *diodes], fixed, hull)
                for closed in product((False, True), repeat=len(inner))
                for diodes in self._diodes()
            ]
            settled = [state for state in states if state]
            if len(settled) == len(states):
                return {node: furthest(state[node] for state in settled) for node in self.nodes}
        return dict.fromkeys(self.nodes, hull)

    def _resistors(self) -> list[Edge]:
        return [
            Edge(branch.a, branch.b, _siemens(branch))
            for branch in self.branches
            if branch.kind in ("resistor", "inductor", "leak")
        ]

    def _diodes(self) -> Iterator[list[Edge]]:
        """The diodes with their least drops, and with their largest."""
        diodes = [branch for branch in self.branches if branch.kind == "diode"]
        for end in (0, 1) if diodes else (0,):
            yield [Edge(diode.a, diode.b, CLOSED, diode.drop[end]) for diode in diodes]


def weighted(shares: Mapping[Net, float], levels: Levels) -> Span:
    """The range of a weighted sum of boundary nets."""
    terms = [(share * levels[net].low, share * levels[net].high) for net, share in shares.items()]
    return Span(round(sum(map(min, terms)), 9), round(sum(map(max, terms)), 9))


def _siemens(branch: Branch) -> float:
    if branch.kind == "leak":
        return _LEAK
    return 1 / branch.value if branch.kind == "resistor" and branch.value else CLOSED
