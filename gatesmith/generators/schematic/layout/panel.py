"""Draw the parts of one panel. A net that cannot be wired tidily falls back to labels."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from gatesmith.generators.schematic.devices import Device
from gatesmith.generators.schematic.geometry import DOWN, PITCH, UP, Pose, plus
from gatesmith.generators.schematic.layout import stamps
from gatesmith.generators.schematic.layout.arrange import arrange
from gatesmith.generators.schematic.layout.clusters import find_clusters
from gatesmith.generators.schematic.layout.columns import in_columns
from gatesmith.generators.schematic.layout.cores import centre
from gatesmith.generators.schematic.layout.figure import Figure
from gatesmith.generators.schematic.layout.grow import grow
from gatesmith.generators.schematic.layout.router import Tangle
from gatesmith.generators.schematic.layout.scope import Scope
from gatesmith.generators.schematic.nets import driven_nets, net_of, wire_of
from gatesmith.generators.schematic.symbols.outlines import TRANSISTORS

_MOST_JOINED = 5
"""A wire to more clusters than this, such as an enable line, is drawn as labels."""


def stands_alone(device: Device, scope: Scope) -> bool:
    """A header reads best as a list of labels."""
    return device.is_header or scope.hints.hold("alone", device.path)


def draw_panel(devices: Sequence[Device], scope: Scope) -> list[Figure]:
    """One figure for each group of parts that wires join."""
    cut: set[str] = set()
    loose: set[str] = set()
    nets = {net_of(wire) for device in devices for wire in device.wires.values()}
    while True:
        attempt = replace(scope, cut=cut, shared=set())
        try:
            return _attempt(_labelled(devices, loose, scope), attempt)
        except Tangle as tangle:
            if tangle.wires <= attempt.shared:
                cut |= tangle.wires
            elif not loose >= (tangled := set(map(net_of, tangle.wires))):
                loose |= tangled
            elif not loose >= nets:
                loose |= nets
            else:
                return [_bare(device, scope) for device in devices]


def _bare(device: Device, scope: Scope) -> Figure:
    """The last resort, which cannot fail: a part by itself with a label on each pin."""
    at = centre(device)
    figure = stamps.part(device, scope, Pose.UPRIGHT, stamps.fields_of(device, Pose.UPRIGHT), at)
    pins = [pin for pin in device.shape.pins if not pin.hidden and pin.role in device.wires]
    for pin in pins:
        wire, (dx, dy) = device.wires[pin.role], pin.direction
        before = sum(other.direction == pin.direction and other.at[0] < pin.at[0] for other in pins)
        end = figure.wire(wire, plus(at, pin.at), pin.direction, PITCH * (1 + before + abs(dy)))
        figure.merge(stamps.label(wire, (dx or -1, 0), scope), end)
    return figure


def _labelled(devices: Sequence[Device], loose: set[str], scope: Scope) -> list[Device]:
    """Give a pin a wire of its own where a label must stand for its net. A header keeps its pull-ups."""
    pulling = [device for device in devices if device.two_pin and any(map(scope.is_rail, device.wires.values()))]
    users = Counter(wire for device in devices if device not in pulling for wire in device.wires.values())
    labelled = []
    for device in devices:
        alone = stands_alone(device, scope)
        apart = {
            role: wire_of(wire, f"{device.reference}.{role}")
            for role, wire in device.wires.items()
            if net_of(wire) in loose or (alone and users[wire] > 1 and not scope.is_rail(wire))
        }
        labelled.append(device.rewired({**device.wires, **apart}))
    return labelled


def _attempt(devices: Sequence[Device], scope: Scope) -> list[Figure]:
    scope.driven = driven_nets(devices, scope.nets)
    leads = Counter(wire for device in devices for wire in device.wires.values())
    scope.outward = {wire for wire, count in leads.items() if count != scope.nets.leads[net_of(wire)] or count == 1}
    clusters = find_clusters(devices, scope)
    users = Counter(wire for cluster in clusters for wire in cluster.wires)
    scope.cut = scope.cut | {wire for wire, count in users.items() if count > _MOST_JOINED}
    scope.shared = {wire for wire, count in users.items() if count > 1} - scope.cut
    ends = {end for each in clusters if each.core and each.core.kind in TRANSISTORS for end in each.core.sides()}
    stacked = {wire for wire in scope.shared if {(wire, UP), (wire, DOWN)} <= ends}
    drawn = [grow(cluster, scope, stacked) for cluster in clusters]
    figures = [arrange(columns, scope) for columns in in_columns(drawn, scope)]
    for figure in figures:
        if wire := figure.miswired():
            raise Tangle(wire)
    return figures
