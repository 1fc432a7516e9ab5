"""The fixed middle of a cluster: one active part, or a group that textbooks always draw the same way."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, groupby
from typing import NamedTuple

from gatesmith.generators.schematic.devices import Device
from gatesmith.generators.schematic.geometry import DOWN, LEFT, ORIGIN, PITCH, RIGHT, UP, Point, Pose, plus, snap_up
from gatesmith.generators.schematic.layout import stamps
from gatesmith.generators.schematic.layout.branches import Branch
from gatesmith.generators.schematic.layout.figure import Figure
from gatesmith.generators.schematic.layout.scope import Scope
from gatesmith.generators.schematic.symbols.outlines import TRANSISTORS, TWO_PIN
from gatesmith.generators.schematic.symbols.pins import PAIR_GAP
from gatesmith.model.circuit import within

_WINDOW_PITCH = 20
_STRING_PITCH = 8
_DRIVING = ("output", "open_collector", "tri_state")


class Stub(NamedTuple):
    """The end of a short wire out of the core."""

    wire: str
    at: Point
    direction: Point
    type: str = "passive"


@dataclass(frozen=True, eq=False)
class Core:
    kind: str
    """The kind of its parts' shape, or `rectifier`."""
    places: dict[Device, Point]
    pose: Pose = Pose.UPRIGHT

    @property
    def device(self) -> Device:
        return next(iter(self.places))

    def sides(self) -> Iterator[tuple[str, Point]]:
        """Each pin's wire, and the side on which it leaves."""
        lines = {upper.wires["A"] for upper in list(self.places)[::2]} if self.kind == "rectifier" else None
        for device in self.places:
            for role, wire in device.wires.items():
                if lines is None:
                    yield wire, self.pose.apply(device.leads[role].direction)
                else:
                    yield wire, LEFT if wire in lines else RIGHT

    def draw(self, scope: Scope) -> tuple[Figure, list[Stub]]:
        if self.kind == "rectifier":
            return _rectifier(list(self.places), scope)
        figure = Figure()
        stubs: list[Stub] = []
        for device, at in self.places.items():
            fields = stamps.fields_of(device, self.pose, above=len(self.places) > 1 and device is self.device)
            figure.merge(stamps.part(device, scope, self.pose, fields, at))
            stubs += _stubs(figure, device, self.pose, at, scope)
        return figure, stubs


def _stubs(figure: Figure, device: Device, pose: Pose, at: Point, scope: Scope) -> Iterator[Stub]:
    """Neighbouring pins on one wire are joined in a comb, which a return leaves at its lower end."""
    pins = sorted(
        (pin for pin in device.shape.pins if not pin.hidden), key=lambda pin: (pin.direction, pose.apply(pin.at))
    )
    for (wire, direction), group in groupby(pins, lambda pin: (device.wires.get(pin.role), pose.apply(pin.direction))):
        if wire is None:
            continue
        teeth = list(group)
        ends = [plus(at, pose.apply(pin.at)) for pin in teeth]
        if len(teeth) > 1 or direction[0] or not scope.is_rail(wire):
            divided = device.shape.kind == "shunt_reference" and direction[1]  # Room for a resistor down to REF.
            ends = [figure.wire(wire, end, direction, PAIR_GAP - 4 if divided else PITCH) for end in ends]
        figure.wire(wire, ends[0], DOWN if direction[0] else RIGHT, sum(ends[-1]) - sum(ends[0]))
        kind = max((pin.type for pin in teeth), key=lambda name: name.startswith("power"))
        yield Stub(wire, ends[-1] if scope.is_rail(wire) and scope.stands(wire) == DOWN else ends[0], direction, kind)


def _rectifier(diodes: Sequence[Device], scope: Scope) -> tuple[Figure, list[Stub]]:
    """A leg for each line, between a positive bar above and a negative one below."""
    figure, stubs = Figure(), []
    legs = list(zip(diodes[::2], diodes[1::2], strict=True))
    last_row, x = PAIR_GAP * (len(legs) - 1), 0
    positive, negative = diodes[0].wires["K"], diodes[1].wires["A"]
    for row, (upper, lower) in enumerate(legs):
        line = upper.wires["A"]
        halves = [
            stamps.branch(Branch(line, bar, diode), line, way, RIGHT, scope)
            for diode, bar, way in ((upper, positive, UP), (lower, negative, DOWN))
        ]
        figure.merge(halves[0], (x, -PITCH))
        figure.merge(halves[1], figure.wire(line, (x, -PITCH), DOWN, last_row + 2 * PITCH))
        stubs.append(Stub(line, figure.wire(line, (x, row * PAIR_GAP), LEFT, x + 2 * PITCH), LEFT))
        pitch = snap_up(max(half.bounds().right for half in halves) + PITCH)
        top = figure.wire(positive, figure.wire(positive, (x, -8), UP), RIGHT, pitch)
        bottom = figure.wire(negative, figure.wire(negative, (x, last_row + 8), DOWN), RIGHT, pitch)
        x += pitch
    return figure, [*stubs, Stub(positive, top, RIGHT), Stub(negative, bottom, RIGHT)]


def find_cores(devices: Sequence[Device], scope: Scope) -> list[Core]:
    cores = list(_rectifiers(devices))
    free = [device for device in devices if not device.two_pin]
    for core in _windows(free, scope):
        cores.append(core)
        free = [device for device in free if device not in core.places]
    terminals = [device for device in free if device.shape.kind == "connector" and len(device.shape.pins) == 1]
    cores += [Core(d.shape.kind, {d: centre(d)}, _pose(d, devices, cores, scope)) for d in free if d not in terminals]
    return cores + list(_terminal_strips(terminals, devices, cores, scope))


def centre(device: Device) -> Point:
    """Where a symbol lies so that its pins are on nodes. Those of a two-pin part are an odd way from its middle."""
    return 0, int(device.shape.kind in TWO_PIN)


def _rectifiers(devices: Sequence[Device]) -> Iterator[Core]:
    """Two or more pairs of diodes from one wire up to another."""
    diodes = [device for device in devices if device.two_pin and device.shape.kind in ("diode", "schottky")]
    bridges: dict[tuple[str, str], dict[str, tuple[Device, Device]]] = defaultdict(dict)
    for upper in diodes:
        for lower in diodes:
            if (
                upper.wires["A"] == lower.wires["K"]
                and upper.wires["K"] != lower.wires["A"]
                and upper.block == lower.block
            ):
                bridges[upper.wires["K"], lower.wires["A"]].setdefault(upper.wires["A"], (upper, lower))
    used: set[Device] = set()
    for legs in bridges.values():
        members = [diode for leg in legs.values() for diode in leg]
        if len(legs) > 1 and used.isdisjoint(members):
            used.update(members)
            yield Core("rectifier", dict.fromkeys(members, ORIGIN))


def _windows(devices: Sequence[Device], scope: Scope) -> Iterator[Core]:
    """Two comparators that watch one signal with opposite inputs, which then face each other."""
    free = [device for device in devices if device.shape.kind == "comparator" and "VP" not in device.leads]
    used: set[Device] = set()
    for pair in combinations(free, 2):
        for upper, lower in (pair, pair[::-1]):
            signal = upper.wires.get("INN")
            if signal and signal == lower.wires.get("INP") and not scope.is_rail(signal) and used.isdisjoint(pair):
                used.update(pair)
                yield Core("comparator", {upper: ORIGIN, lower: (0, _WINDOW_PITCH)})


def _terminal_strips(
    terminals: Sequence[Device], devices: Sequence[Device], cores: Sequence[Core], scope: Scope
) -> Iterator[Core]:
    """A block's single terminals stand in one column, unless several must each line up with what feeds them."""
    for _, group in groupby(terminals, lambda terminal: terminal.block):
        strip = sorted(
            group,
            key=lambda terminal: sum(scope.stands(w)[1] for w in terminal.wires.values() if scope.ends_in_symbol(w)),
        )
        fed = [terminal for terminal in strip if _is_fed(terminal, devices, cores, scope)]
        if len(fed) > 1 and (fed != strip or any(core.kind == "rectifier" for core in cores)):
            yield from (Core("connector", {terminal: ORIGIN}, Pose.MIRRORED) for terminal in fed)
            strip, fed = [terminal for terminal in strip if terminal not in fed], []
        if strip:
            mirrored = bool(fed) != scope.hints.hold("mirrored", strip[0].path)
            places = {terminal: (0, row * _strip_pitch(strip, devices)) for row, terminal in enumerate(strip)}
            yield Core("connector", places, Pose.MIRRORED if mirrored else Pose.UPRIGHT)


def _strip_pitch(strip: Sequence[Device], devices: Sequence[Device]) -> int:
    """Two terminals stand far enough apart for a string of their block's resistors, such as a bleeder."""
    resistors = sum(device.shape.kind == "resistor" and within(device.path, strip[0].block) for device in devices)
    return max(PAIR_GAP, _STRING_PITCH * resistors + PITCH) if len(strip) == 2 and resistors < 12 else PAIR_GAP


def _pose(device: Device, devices: Sequence[Device], cores: Sequence[Core], scope: Scope) -> Pose:
    if scope.hints.hold("flipped", device.path):
        return Pose.FLIPPED
    kind = device.shape.kind
    if kind == "connector":
        mirrored = _is_fed(device, devices, cores, scope)
    else:
        mirrored = kind == "shunt_reference" or (kind in TRANSISTORS and _is_driven_leftwards(device, devices))
    return Pose.MIRRORED if mirrored != scope.hints.hold("mirrored", device.path) else Pose.UPRIGHT


def _is_driven_leftwards(transistor: Device, devices: Sequence[Device]) -> bool:
    """As by an isolator's fault output, which comes back towards the controller."""
    control = transistor.wires.get("G") or transistor.wires.get("B")
    pins = (device.leads[role] for device in devices for role, wire in device.wires.items() if wire == control)
    return any(pin.direction == LEFT and pin.type in _DRIVING for pin in pins)


def _is_fed(connector: Device, devices: Sequence[Device], cores: Sequence[Core], scope: Scope) -> bool:
    """Whether signals end at a connector, which then stands on the right."""
    own = {wire for wire in connector.wires.values() if not scope.ends_in_symbol(wire)}
    sides = {side for core in cores if core.kind != "connector" for wire, side in core.sides() if wire in own}
    for device in devices:
        if not device.two_pin and device.shape.kind != "connector":
            sides.update(device.leads[role].direction for role, wire in device.wires.items() if wire in own)
    if sides:
        return sides != {LEFT}
    in_series = (
        device for device in devices if device.two_pin and not any(map(scope.ends_in_symbol, device.wires.values()))
    )
    return any(device.wires.get("2") in own and device.shape.kind in ("resistor", "inductor") for device in in_series)
