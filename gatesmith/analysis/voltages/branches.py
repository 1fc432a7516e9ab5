"""What each part is to a DC analysis: branches between nets, and pins that drive a net."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple

from gatesmith.analysis.voltages.span import ZERO, Span
from gatesmith.model.circuit import Circuit, Component
from gatesmith.model.nets import Net, Rail, Swing
from gatesmith.model.part import EVERY_INPUT, KELVIN_PINS, SENSE_PINS, Figure, PartType, Supply
from gatesmith.model.roles import Role

BranchKind = Literal["resistor", "inductor", "capacitor", "diode", "switch", "gate", "leak"]

LINK_OHMS = 1.0
"""Below this a resistor is a shunt or a link: the load sets its current, not the voltages around it."""

OUTPUTS = frozenset({"output", "power_out"})
_SOMETIMES_DRIVEN = frozenset({"tri_state", "bidirectional", "open_collector", "passive"})
_FORWARD_DROP = 1.0
_DIODE_PINS = (("A", "K"), ("ANODE", "CATHODE"))
_CHANNEL_PINS = (("C", "E"), ("D", "S"), ("COLLECTOR", "EMITTER"))
_TWO_TERMINALS: Mapping[str, BranchKind] = {
    "resistor": "resistor",
    "inductor": "inductor",
    "capacitor": "capacitor",
    "thermistor": "switch",
}


@dataclass(frozen=True, eq=False)
class Branch:
    """A diode conducts from `a` to `b` beyond its `drop`. A switch has any resistance; a leak, next to none."""

    kind: BranchKind
    part: Component
    a: Net
    b: Net
    value: float = 0.0
    """Ohms, farads, or the coulombs of a gate."""
    drop: Span = ZERO

    def other(self, net: Net) -> Net:
        return self.b if net == self.a else self.a

    @property
    def under_bias(self) -> float:
        """The farads that are left at the highest DC voltage."""
        return self.part.working_values[0] if self.part.bias[1] else self.value

    @property
    def is_link(self) -> bool:
        return self.kind == "inductor" or (self.kind == "resistor" and self.value < LINK_OHMS)

    @property
    def conducts(self) -> bool:
        return self.kind not in ("capacitor", "gate")


class Element(NamedTuple):
    """A branch with nothing of the part that it is, so that those of alike channels are equal."""

    kind: BranchKind
    a: Net
    b: Net
    value: float
    drop: Span = ZERO


@dataclass(frozen=True, eq=False)
class Drive:
    """A pin that holds its net between the pins of a supply, always or at times. No supply: at an unknown level."""

    part: Component
    pin: str
    net: Net
    supply: Supply | None

    @property
    def type(self) -> str:
        return pin_type(self.part.type, self.pin)


class Network:
    """A circuit's branches and drives, by part and by net."""

    def __init__(self, circuit: Circuit) -> None:
        self.circuit = circuit
        self.of_part: dict[str, list[Branch]] = {}
        self.at: dict[Net, list[Branch]] = {}
        self.drives: dict[Net, list[Drive]] = {}
        for part in circuit.components:
            branches, taken = _branches(part)
            self.of_part[part.path] = branches = [branch for branch in branches if branch.a != branch.b]
            for branch in branches:
                self.at.setdefault(branch.a, []).append(branch)
                self.at.setdefault(branch.b, []).append(branch)
            for drive in () if part.dnp else _drives(part, taken):
                self.drives.setdefault(drive.net, []).append(drive)

    @cached_property
    def rails(self) -> Mapping[Net, Rail]:
        return {rail.net: rail for rail in self.circuit.rails}

    @cached_property
    def swings(self) -> Mapping[Net, Swing]:
        """The declared signals, without those that only tie two nets together."""
        return {swing.net: swing for swing in self.circuit.swings if swing.low < swing.high}

    @cached_property
    def supply_nets(self) -> frozenset[Net]:
        return frozenset(net for rail in self.circuit.rails for net in (rail.net, rail.ret))

    @cached_property
    def declared(self) -> frozenset[Net]:
        """The nets that a rail or a swing names."""
        return self.supply_nets.union(*((swing.net, swing.ref) for swing in self.circuit.swings))

    @cached_property
    def leaving(self) -> frozenset[Net]:
        """The nets on a connector that neither a cable of the design nor a part off the board plugs into."""
        plugged = {end for cable in self.circuit.cables for end in cable.ends}
        outer = (part for part in self.circuit.components if part.type.kind == "connector" and part.path not in plugged)
        free = Counter(net for part in outer for net in set(part.nets.values()))
        wired = (part for part in self.circuit.off_board if part.type.kind != "connector")
        free.subtract(net for part in wired for net in set(part.nets.values()))
        return frozenset(+free)

    def has_output(self, net: Net) -> bool:
        return any(drive.type in OUTPUTS for drive in self.drives.get(net, ()))

    def linked(self, net: Net) -> list[Net]:
        """A net and those that links, shunts and inductors join to it, short of any other declared net."""
        nets = [net]
        for here in nets:
            beyond = (branch.other(here) for branch in self.at.get(here, ()) if branch.is_link)
            nets += [there for there in dict.fromkeys(beyond) if there not in nets and there not in self.declared]
        return nets


def pin_type(part: PartType, pin: str) -> str:
    return part.pins[part.numbers[pin][0]].type


def input_pins(part: PartType) -> list[str]:
    return [pin for pin in part.numbers if pin_type(part, pin) == "input"]


def supplies_beside(part: PartType, pin: str) -> list[Supply]:
    """The supplies on a pin's own side of the barrier."""
    side = part.side_of(part.numbers[pin][0])
    return [supply for supply in part.supplies if part.side_of(part.numbers[supply.pin][0]) == side]


def rated_pairs(part: PartType, between: tuple[str, str]) -> list[tuple[str, str]]:
    """The package pins that a rating's `between` stands for: its own, or a pair for each unit that has them."""
    if between[0] == EVERY_INPUT:
        return [
            (pin, ref)
            for _, ref in rated_pairs(part, (between[1], between[1]))
            for pin in input_pins(part)
            if part.side_of(part.numbers[pin][0]) == part.side_of(part.numbers[ref][0])
        ]
    pairs = [
        (unit.pins.get(between[0], between[0]), unit.pins.get(between[1], between[1]))
        for unit in part.all_units.values()
    ]
    return [pair for pair in dict.fromkeys([*pairs, between]) if all(pin in part.numbers for pin in pair)]


def _branches(part: Component) -> tuple[list[Branch], set[str]]:
    """A part's branches, and the names of the pins that they account for."""
    kind = part.type
    if kind.kind in ("connector", "mechanical") or (kind.kind == "capacitor" and kind.barrier):
        return [], set(kind.numbers)
    branches: list[Branch] = []
    taken: set[str] = set()
    for name, unit in kind.all_units.items():
        for what, one, other, value, drop in _paths(part, kind.roles[name], unit.pins, kind.figures_of(name)):
            taken |= {unit.pins[one], unit.pins[other]}
            a, b = part.net(unit.pins[one]), part.net(unit.pins[other])
            if a and b:
                branches.append(Branch(what, part, a, b, value, drop))
    strays: dict[str | None, list[Net]] = {}
    for number, net in part.nets.items():
        pin = kind.pins[number]
        if pin.type == "passive" and pin.name not in taken and not supplies_beside(kind, pin.name):
            strays.setdefault(kind.side_of(number), []).append(net)
    branches += [Branch("switch", part, nets[0], net) for nets in strays.values() for net in nets[1:]]
    if part.dnp:  # Its pads still take on the voltage around them.
        branches = [replace(branch, kind="leak") for branch in branches if branch.conducts]
    return branches, taken


def _paths(
    part: Component, role: Role, pins: Mapping[str, str], figures: Mapping[str, Figure]
) -> Iterator[tuple[BranchKind, str, str, float, Span]]:
    """The paths through one unit, known by its role or by the names of its pins."""
    plain = _TWO_TERMINALS.get(role)
    if plain:
        yield from (("resistor", sense, end, 0.0, ZERO) for sense, end in SENSE_PINS.items() if sense in pins)
        first, *others = (pin for pin in pins if pin not in SENSE_PINS)
        windings = [(pin, pin[:-1] + "2") for pin in (first, *others) if pin.endswith("1") and pin[:-1] + "2" in pins]
        ends = windings if 2 * len(windings) == len(others) + 1 else [(first, other) for other in others]
        known = part.value is not None or plain != "resistor"
        yield from ((plain if known else "switch", one, other, part.value or 0.0, ZERO) for one, other in ends)
        return
    for anode, cathode in (pair for pair in _DIODE_PINS if set(pair) <= pins.keys()):
        forward = figures.get("led_voltage") or figures.get("forward_voltage")
        # A rectifier's figure is for its full current, and it drops far less at a small one. An LED does not.
        lit = forward.low if forward and part.type.barrier else 0.0
        yield "diode", anode, cathode, 0.0, Span(lit, forward.high if forward else _FORWARD_DROP)
        if breakdown := figures.get("zener_voltage"):
            yield "diode", cathode, anode, 0.0, Span(breakdown.low, breakdown.high)
        elif role in ("zener", "shunt_reference"):
            yield "switch", cathode, anode, 0.0, ZERO
        if "REF" in pins:
            yield "gate", "REF", anode, 0.0, ZERO
    for drain, source in (pair for pair in _CHANNEL_PINS if set(pair) <= pins.keys()):
        yield "switch", drain, source, 0.0, ZERO
        yield from (("resistor", kelvin, source, 0.0, ZERO) for kelvin in KELVIN_PINS if kelvin in pins)
        if "G" in pins:
            if "gate_charge" not in figures and "input_capacitance" in figures:
                yield "capacitor", "G", source, figures["input_capacitance"].high, ZERO
            else:
                yield "gate", "G", source, figures["gate_charge"].high if "gate_charge" in figures else math.inf, ZERO
        if "B" in pins:
            anode, cathode = (source, "B") if role == "pnp" else ("B", source)
            yield "diode", anode, cathode, 0.0, Span(0.0, _FORWARD_DROP)


def _drives(part: Component, taken: set[str]) -> Iterator[Drive]:
    kind = part.type
    if taken.issuperset(kind.numbers):
        return
    supply_pins = {pin for supply in kind.supplies for pin in (supply.pin, supply.ret)}
    for pin in kind.numbers:
        net, how = part.net(pin), pin_type(kind, pin)
        if net is None or pin in taken or pin in supply_pins or how not in OUTPUTS | _SOMETIMES_DRIVEN:
            continue
        beside = supplies_beside(kind, pin)
        named = [supply for supply in beside if pin in supply.outputs]
        by_default = beside[:1] if how == "passive" else [supply for supply in beside if not supply.outputs]
        if supplies := named or by_default:
            yield from (Drive(part, pin, net, supply) for supply in supplies)
        elif how != "passive":
            yield Drive(part, pin, net, None)
