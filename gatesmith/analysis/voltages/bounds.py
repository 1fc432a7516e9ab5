"""The range of the voltage between any two nets.

Each net is bounded against a few anchors: nets that were settled before it. The voltage between two nets is the
tightest sum of bounds along their anchors, so a gate that rides on a phase node sees only its own swing against it.
"""

from collections import Counter
from collections.abc import Iterable
from functools import reduce

from gatesmith.analysis.voltages.branches import OUTPUTS, Branch, Drive, Network, rated_pairs
from gatesmith.analysis.voltages.clusters import Cluster, Levels, weighted
from gatesmith.analysis.voltages.frames import Frames
from gatesmith.analysis.voltages.span import ZERO, Span
from gatesmith.model.nets import Net

_MOST_ANCHORS = 8
_MOST_STEPS = 40
"""A cluster with more switched nodes than this is bounded in one go: less tightly, but in linear time."""


class Voltages:
    """Nets are settled when they are first asked for. One without anchors is related to nothing before it."""

    def __init__(self, network: Network, frames: Frames) -> None:
        self.network = network
        self.frames = frames
        self._anchors: dict[Net, dict[Net, Span]] = dict(frames.anchored())
        self._order = {net: index for index, net in enumerate(self._anchors)}
        self._weights: dict[Net, tuple[dict[Net, float], dict[Net, Levels]]] = {}
        self._known: dict[tuple[Net, Net], Span | None] = {}
        self._found: dict[Net, dict[Net, Span]] = {}
        self._unsettled: set[Net] = set()
        self._sources: dict[Net, Drive] = {}
        self._held = {net for net in network.circuit.nets if self.driver(net)} | frames.graph.keys()
        if frames.graph:
            for net in network.circuit.nets:
                self._settle(net)

    def between(self, net: Net, ref: Net) -> Span | None:
        """The range of V(net) - V(ref), or None where the circuit does not say."""
        if known := self._known.get((net, ref)):
            return known
        if net == ref:
            return ZERO
        if net not in self._order or ref not in self._order:
            return None
        if self._order[net] < self._order[ref]:
            span = self.between(ref, net)
            return span and span.reversed()
        if (net, ref) not in self._known:
            self._known[net, ref] = _tightest(self._routes(net, ref))
        return self._known[net, ref]

    def anchors(self, net: Net) -> list[Net]:
        """The circuit's nets that this one's voltage was derived from."""
        nets: list[Net] = []
        for anchor in self._anchors.get(net, ()):
            nets += self.anchors(anchor) if anchor in self._sources else [anchor]
        return nets

    def in_order(self) -> list[Net]:
        """The nets whose voltage is known, each after its anchors."""
        return [net for net in self._order if net not in self._sources]

    def is_held(self, net: Net) -> bool:
        """Whether a declaration or an output sets the net, whatever else hangs on it."""
        return net in self._held or net in self._sources

    def driver(self, net: Net) -> Drive | None:
        """The output that alone sets a net."""
        drives = self.network.drives.get(net, ())
        outputs = [drive for drive in drives if drive.type in OUTPUTS]
        return outputs[0] if len(outputs) == 1 and net not in self.frames else None

    def cluster(self, start: Net) -> Cluster:
        """The free nets that are joined to `start`."""
        return self._gather(start, stop_at_settled=False)

    def _routes(self, net: Net, ref: Net) -> Iterable[Span]:
        for anchor, span in self._anchors[net].items():
            if rest := self.between(anchor, ref):
                yield span.plus(rest)
        if net in self._weights:
            # By way of one anchor, the others count twice: an op amp's input would seem to leave its rails.
            shares = self._weights[net][0]
            levels = {held: level for held in shares if (level := self.between(held, ref))}
            if len(levels) == len(shares):
                yield weighted(shares, levels)
        if net in self._weights and ref in self._weights and self._weights[net][1] is self._weights[ref][1]:
            (ours, views), (theirs, _) = self._weights[net], self._weights[ref]
            shares = {held: share - theirs[held] for held, share in ours.items()}
            yield from (weighted(shares, levels) for levels in views.values())

    def _place(self, net: Net, anchors: dict[Net, Span]) -> None:
        earlier = self._found.pop(net, {})
        self._anchors[net] = {**earlier, **{ref: span.narrowed(earlier.get(ref)) for ref, span in anchors.items()}}
        self._order[net] = len(self._order)

    def _settle(self, net: Net) -> None:
        if net in self._order or net in self._unsettled:
            return
        self._unsettled.add(net)  # Stays so if the net turns out to be unknown, or to depend on itself.
        if drive := self._sources.get(net) or self.driver(net):
            if anchors := self._drive_bounds(drive):
                self._place(net, anchors)
        else:
            self._settle_cluster(self._gather(net, stop_at_settled=True))

    def _drive_bounds(self, drive: Drive) -> dict[Net, Span]:
        """An output stays between its supply pins, and a chip keeps its own pins within their ratings."""
        part, anchors = drive.part, {}
        top, bottom = (part.net(drive.supply.pin), part.net(drive.supply.ret)) if drive.supply else (None, None)
        if top is None or bottom is None:
            return {}
        self._settle(top)
        self._settle(bottom)
        if bottom not in self._order:
            return {}
        if drive.type == "open_collector":
            return {bottom: ZERO}
        if supply := self.between(top, bottom):
            anchors[bottom] = Span(min(0.0, supply.low), max(0.0, supply.high))
            anchors[top] = anchors[bottom].reversed()
            if drive.type == "output" and {"common_mode", "failsafe_output"} <= (figures := part.type.figures).keys():
                # No signal takes an isolated amplifier's two outputs further apart than its fail-safe state.
                highest = figures["common_mode"].high + abs(figures["failsafe_output"].low) / 2
                anchors[bottom] = Span(anchors[bottom].low, min(anchors[bottom].high, highest))
        for rating in part.type.ratings.values() if anchors and drive.type == "passive" else ():
            for pin, other in rated_pairs(part.type, rating.between) if rating.between else ():
                if pin == drive.pin and rating.max is not None and (ref := part.net(other)):
                    self._settle(ref)
                    if ref in self._order:
                        rated = Span(0.0, rating.max)
                        # A pin rated against another output, as BOOT against PH, rides on it beyond the supply.
                        anchors = {**anchors, ref: rated.narrowed(anchors[ref])} if ref in anchors else {ref: rated}
        return anchors

    def _gather(self, start: Net, *, stop_at_settled: bool) -> Cluster:
        nodes = {start}
        boundary: dict[Net, None] = {}
        branches: dict[Branch, None] = {}
        queue = [start]
        for net in queue:
            for branch in self._branches_at(net):
                branches[branch] = None
                far = branch.other(net)
                if self.is_held(far) or (stop_at_settled and far in self._order):
                    boundary[far] = None
                elif far not in nodes:
                    nodes.add(far)
                    queue.append(far)
        return Cluster(queue, list(branches), list(boundary))

    def _branches_at(self, net: Net) -> Iterable[Branch]:
        """What conducts at a net. A pin that may let go of it is a switch to a source of its own."""
        yield from (branch for branch in self.network.at.get(net, ()) if branch.conducts)
        for index, drive in enumerate(self.network.drives.get(net, ())):
            source = Net(f"{net} source {index}")
            self._sources[source] = drive
            yield Branch("switch", drive.part, source, net)
            if drive.type != "open_collector":
                yield Branch("leak", drive.part, source, net)

    def _settle_cluster(self, cluster: Cluster) -> None:
        self._unsettled.update(cluster.nodes)
        if not cluster.boundary:
            cluster = self._across_capacitors(cluster)
        for net in cluster.boundary:
            self._settle(net)
        views = self._views(cluster)
        if not views or self._driven_from_outside(cluster):
            return
        if not (touched := cluster.nonlinear_nodes):
            for node, shares in cluster.weights().items():
                self._place(node, {ref: weighted(shares, levels) for ref, levels in views.items()})
                self._weights[node] = shares, views
            return
        for ref, levels in views.items():
            for node, span in cluster.bounds(levels).items():
                found = self._found.setdefault(node, {})
                found[ref] = span.narrowed(found.get(ref))
        # Each node that is placed becomes a boundary of the rest, which relates them to each other. A hub goes
        # first, as it splits the cluster; then pins, as what follows hangs on them.
        degree = Counter(net for branch in cluster.branches for net in (branch.a, branch.b))
        touched.sort(key=lambda node: (-degree[node], node not in self.network.drives))
        for node in touched[:1] if len(touched) <= _MOST_STEPS else touched:
            self._place(node, {})
        self._unsettled.difference_update(cluster.nodes)
        for node in cluster.nodes:
            self._settle(node)

    def _across_capacitors(self, cluster: Cluster) -> Cluster:
        """Nets that only capacitors reach lie somewhere between the nets at their other ends."""
        coupled = [
            Branch("switch", branch.part, node, branch.other(node))
            for node in cluster.nodes
            for branch in self.network.at.get(node, ())
            if branch.kind == "capacitor" and branch.other(node) not in cluster.nodes
        ]
        boundary = list(dict.fromkeys(branch.b for branch in coupled))
        return Cluster(cluster.nodes, [*cluster.branches, *coupled], boundary)

    def _views(self, cluster: Cluster) -> dict[Net, Levels]:
        """The boundary against each of its own nets; empty if any of them is unknown."""
        views: dict[Net, Levels] = {}
        for ref in cluster.boundary[:_MOST_ANCHORS]:
            spans = {net: self.between(net, ref) for net in cluster.boundary}
            views[ref] = {net: span for net, span in spans.items() if span}
            if ref not in self._order or len(views[ref]) < len(spans):
                return {}
        return views

    def _driven_from_outside(self, cluster: Cluster) -> bool:
        """A net on a connector with nothing but a pull to a rail is an input, at a level that nobody declared."""
        if len(cluster.boundary) > 1 or self.network.leaving.isdisjoint(cluster.nodes):
            return False
        return cluster.boundary[0] in self.network.supply_nets and cluster.boundary[0] not in self.network.swings


def _tightest(spans: Iterable[Span]) -> Span | None:
    found = list(spans)
    return reduce(Span.narrowed, found) if found else None
