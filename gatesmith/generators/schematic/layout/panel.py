"""Draw the parts of one panel. A net that cannot be wired tidily falls back to labels, so the result is always right."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from gatesmith.generators.schematic.devices import Device
from gatesmith.generators.schematic.geometry import DOWN, LEFT, UP, Pose
from gatesmith.generators.schematic.layout.arrange import arrange
from gatesmith.generators.schematic.layout.clusters import Cluster, find_clusters
from gatesmith.generators.schematic.layout.columns import in_columns
from gatesmith.generators.schematic.layout.figure import Figure
from gatesmith.generators.schematic.layout.grow import grow
from gatesmith.generators.schematic.layout.router import Tangle
from gatesmith.generators.schematic.layout.scope import Scope
from gatesmith.generators.schematic.nets import net_of, wire_of
from gatesmith.generators.schematic.symbols.outlines import TRANSISTORS

_MOST_WIRED_CONTACTS = 6


def stands_alone(device: Device, scope: Scope) -> bool:
    """A big connector reads best as a list of labels."""
    big = device.shape.kind == "connector" and len(device.shape.pins) > _MOST_WIRED_CONTACTS
    return big or scope.hints.hold("alone", device.path)


def draw_panel(devices: Sequence[Device], scope: Scope) -> list[Figure]:
    """One figure for each group of parts that wires join."""
    cut: set[str] = set()
    loose: set[str] = set()
    while True:
        attempt = replace(scope, cut=cut)
        try:
            return _attempt([_rewired(device, loose, scope) for device in devices], attempt)
        except Tangle as tangle:
            net = net_of(tangle.net)
            if tangle.net in attempt.shared:
                cut.add(tangle.net)
            elif net not in loose:
                loose.add(net)
            elif not loose >= (nets := {net for device in devices for net in device.wires.values()}):
                loose |= nets
            else:
                raise


def _rewired(device: Device, loose: set[str], scope: Scope) -> Device:
    """Give a pin a wire of its own where a label must stand for its net, and keep the power path off ground symbols."""
    wires = dict(device.wires)
    alone = stands_alone(device, scope)
    for role, net in wires.items():
        if net in loose or (alone and not scope.is_rail(net)):
            wires[role] = wire_of(net, f"{device.reference}.{role}")
        elif scope.is_rail(net) and net in scope.nets.switched and _carries_load(device, role):
            wires[role] = wire_of(net, "power")
    return device.rewired(wires)


def _carries_load(device: Device, role: str) -> bool:
    kind = device.component.type.kind
    if device.shape.kind in TRANSISTORS:
        return kind == "switch" and role != "EK"
    return kind in ("connector", "inductor") or (kind == "resistor" and 0 < (device.component.value or 0) < 0.5)


def _attempt(devices: Sequence[Device], scope: Scope) -> list[Figure]:
    leads = Counter(wire for device in devices for wire in device.wires.values())
    scope.outward = {wire for wire, count in leads.items() if count != scope.nets.leads[net_of(wire)] or count == 1}
    clusters = find_clusters(devices, scope)
    users = Counter(wire for cluster in clusters for wire in cluster.wires)
    scope.shared = {wire for wire, count in users.items() if count > 1} - scope.cut
    poses = {cluster: _pose(cluster, devices, scope) for cluster in clusters}
    ends: dict[object, set[str]] = {UP: set(), DOWN: set()}
    for cluster, pose in poses.items():
        if (anchor := cluster.anchor) and anchor.shape.kind in TRANSISTORS:
            for role, wire in anchor.wires.items():
                ends.get(pose.apply(anchor.leads[role].direction), set()).add(wire)
    stacked = ends[UP] & ends[DOWN] & scope.shared
    drawn = [grow(cluster, scope, pose, stacked) for cluster, pose in poses.items()]
    return [arrange(columns, scope) for columns in in_columns(drawn, scope)]


def _pose(cluster: Cluster, devices: Sequence[Device], scope: Scope) -> Pose:
    if not (anchor := cluster.anchor):
        return Pose.UPRIGHT
    if scope.hints.hold("flipped", anchor.path):
        return Pose.FLIPPED
    receives = anchor.shape.kind == "connector" and _is_fed(anchor, devices, scope)
    return Pose.MIRRORED if receives != scope.hints.hold("mirrored", anchor.path) else Pose.UPRIGHT


def _is_fed(connector: Device, devices: Sequence[Device], scope: Scope) -> bool:
    """Whether signals end at a connector, which then stands on the right."""
    own = {wire for wire in connector.wires.values() if not scope.is_rail(wire)}
    for device in devices:
        for role, wire in device.wires.items():
            if wire in own and device.shape.kind != "connector":
                if device.two_pin:
                    if role == "2" and not any(map(scope.is_rail, device.wires.values())):
                        return True
                elif device.leads[role].direction != LEFT:
                    return True
    return False
