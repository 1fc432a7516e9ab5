"""Share a panel's parts out into clusters: one active part each, with the passive parts that serve it."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from heapq import heappop, heappush
from itertools import takewhile

from gatesmith.generators.schematic.devices import Device
from gatesmith.generators.schematic.geometry import LEFT
from gatesmith.generators.schematic.layout.branches import Branch, reduce_branches
from gatesmith.generators.schematic.layout.scope import Scope


@dataclass(eq=False)
class Cluster:
    anchor: Device | None
    """Without one, the cluster grows from the wires that enter it."""
    branches: list[Branch] = field(default_factory=list)
    banks: dict[str, list[Branch]] = field(default_factory=dict)
    """Branches between two rails, such as decoupling, by the rail that they hang on."""
    wires: dict[str, int] = field(default_factory=dict)
    """Its signal wires, and how many branches lie between each and the anchor."""

    @property
    def device(self) -> Device:
        """The part that stands for it."""
        return self.anchor or (self.branches or next(iter(self.banks.values())))[0].device


def kinship(one: Device, other: Device) -> int:
    """How many levels of blocks two parts share."""
    pairs = zip(one.block.split("."), other.block.split("."), strict=False)
    return sum(1 for _ in takewhile(lambda pair: pair[0] == pair[1], pairs))


def feeds_rail(branch: Branch, scope: Scope) -> bool:
    """Whether a branch is a converter's choke, which lies in line with its output rail."""
    return branch.device.shape.kind == "inductor" and branch.b in scope.nets.rails and not scope.is_rail(branch.a)


def find_clusters(devices: Sequence[Device], scope: Scope) -> list[Cluster]:
    clusters = [Cluster(device) for device in devices if not device.two_pin]
    for cluster in clusters:
        cluster.wires = {wire: 0 for wire in cluster.device.wires.values() if not scope.is_rail(wire)}
    anchored = {wire for cluster in clusters for wire in cluster.wires}
    branches = reduce_branches((device for device in devices if device.two_pin), scope, anchored)
    across = [branch for branch in branches if scope.is_rail(branch.a) and scope.is_rail(branch.b)]
    left = dict.fromkeys(branch for branch in branches if not (scope.is_rail(branch.a) and scope.is_rail(branch.b)))
    ladders = _ladders(left, scope, anchored)
    _claim(clusters, left, scope)
    clusters += ladders
    while left:
        first = next(iter(left))
        clusters.append(Cluster(None, wires={first.b if scope.is_rail(first.a) else first.a: 0}))
        _claim(clusters[-1:], left, scope)
    clusters += _hang_banks(clusters, across, scope)
    return sorted(clusters, key=lambda cluster: cluster.device.order)


def _ladders(left: dict[Branch, None], scope: Scope, anchored: set[str]) -> list[Cluster]:
    return []


def _claim(clusters: Sequence[Cluster], left: dict[Branch, None], scope: Scope) -> None:
    """Clusters spread along their wires. A branch goes to its own block's part, then to the nearest, then to an input."""
    at: dict[str, list[tuple[int, Branch]]] = defaultdict(list)
    for index, branch in enumerate(left):
        at[branch.a].append((index, branch))
        at[branch.b].append((index, branch))
    offers: list[tuple[tuple[int, ...], int, int, str]] = []
    branches = list(left)

    def offer(place: int, wire: str) -> None:
        cluster = clusters[place]
        for index, branch in at[wire]:
            if branch in left:
                heappush(offers, (_claim_rank(cluster, branch, wire, scope), index, place, wire))

    for place, cluster in enumerate(clusters):
        for wire in cluster.wires:
            offer(place, wire)
    while offers:
        _, index, place, wire = heappop(offers)
        if (branch := branches[index]) in left:
            del left[branch]
            cluster, far = clusters[place], branch.other(wire)
            cluster.branches.append(branch)
            if far not in cluster.wires and not scope.is_rail(far):
                cluster.wires[far] = cluster.wires[wire] + 1
                offer(place, far)
    for cluster in clusters:
        cluster.branches.sort(key=lambda branch: branch.device.order)


def _claim_rank(cluster: Cluster, branch: Branch, wire: str, scope: Scope) -> tuple[int, ...]:
    if not (anchor := cluster.anchor):
        return ()
    at_input = any(anchor.wires.get(role) == wire and pin.direction == LEFT for role, pin in anchor.leads.items())
    return (
        not scope.hints.hold("with", branch.device.path, anchor.path),
        -kinship(anchor, branch.device),
        anchor.shape.kind == "connector",
        branch.other(wire) not in cluster.wires,
        cluster.wires[wire],
        not at_input,
    )


def _host_rail(branch: Branch, scope: Scope) -> str:
    """Of two rails, a supply before a ground, a positive one first, and the one that is fed from the other."""
    rails = scope.nets.rails
    return min((branch.b, branch.a), key=lambda net: (net not in rails, net in rails and rails[net].volts < 0)) if (
        branch.a in rails or branch.b in rails
    ) else branch.a


def _hang_banks(clusters: Sequence[Cluster], across: Sequence[Branch], scope: Scope) -> list[Cluster]:
    """Give each branch between rails to the part of its block that it serves. The rest make clusters of their own."""
    hosts: dict[str, list[tuple[Device, Cluster]]] = defaultdict(list)
    for cluster in clusters:
        for wire in cluster.anchor.wires.values() if cluster.anchor else ():
            hosts[wire].append((cluster.device, cluster))
        for branch in cluster.branches:
            if feeds_rail(branch, scope):
                hosts[branch.b].append((branch.device, cluster))
    lone: dict[tuple[str, str], Cluster] = {}
    for branch in across:
        net, own = _host_rail(branch, scope), branch.device
        near = [
            (not scope.hints.hold("with", own.path, host.path), -kinship(host, own), host.order > own.order, abs(host.order - own.order), index)
            for index, (host, _) in enumerate(hosts[net] if net in scope.nets.rails else ())
            if _serves(own, host) or scope.hints.hold("with", own.path, host.path)
        ]
        home = hosts[net][min(near)[-1]][1] if near else lone.setdefault((own.block, net), Cluster(None))
        home.banks.setdefault(net, []).append(branch)
    return list(lone.values())


def _serves(part: Device, host: Device) -> bool:
    """Whether the part lies in the host's block or one below it."""
    return kinship(part, host) == host.block.count(".") + 1 and len(host.shape.pins) < 7 + 99 * (host.shape.kind != "connector")
