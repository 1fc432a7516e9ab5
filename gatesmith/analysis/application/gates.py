"""Every power switch's gate: held off without a supply, and charged from capacitors that are large enough."""

import math
from collections import defaultdict
from collections.abc import Iterator

from gatesmith.analysis.application.neighbours import Neighbours
from gatesmith.analysis.voltages.branches import Drive, supplies_beside
from gatesmith.model.checks import Check, Status
from gatesmith.model.circuit import Component
from gatesmith.model.errors import InputError
from gatesmith.model.frozen import frozen
from gatesmith.model.nets import Net
from gatesmith.model.part import MAIN_UNIT
from gatesmith.model.switch import SwitchData, switch_units

MOST_HOLD_OFF = 100e3
"""Ohms. A bus that rises by 1 V/ms drives 1 uA through 1 nF of Miller capacitance, and hot leakage adds as much."""
MOST_DROOP = 0.1
"""Of the gate supply, in one edge."""

_NOT_GATE_OUTPUTS = frozenset({"DESAT", "CLAMP", "CLMPI", "VCLAMP"})


@frozen
class _Gate:
    part: Component
    data: SwitchData
    net: Net | None
    emitter: Net

    @property
    def name(self) -> str:
        return self.part.ref if self.data.unit == MAIN_UNIT else f"{self.part.ref}.{self.data.unit}"

    @property
    def path(self) -> str:
        """Where its checks are filed."""
        unit = self.data.unit
        return (
            self.part.path if unit == MAIN_UNIT else self.part.unit_paths.get(unit, f"{self.part.path}.{unit.lower()}")
        )


def gate_checks(around: Neighbours) -> Iterator[Check]:
    gates = list(_gates(around))
    yield from (_held_off(gate, around) for gate in gates)
    yield from (_driven(gate, around) for gate in gates if _driver(gate, around, as_drawn=True))
    yield from _reservoirs(gates, around)


def _gates(around: Neighbours) -> Iterator[_Gate]:
    """Of the switches that have a voltage to block."""
    for part in (part for part in around.circuit.components if not part.dnp):
        for data in (SwitchData(part.type, unit) for unit in switch_units(part.type)):
            pins = part.type.all_units[data.unit].pins
            own = (data.pins.gate, data.pins.high, data.pins.gate_return, data.pins.low)
            gate, high, kelvin, low = (part.net(pins[pin]) for pin in own)
            if high and low and high != low:
                yield _Gate(part, data, gate, kelvin or low)


def _held_off(gate: _Gate, around: Neighbours) -> Check:
    """A resistor to a negative rail will do, because that rail's capacitors tie it to the emitter."""
    emitter, check_id = around.node(gate.emitter), f"{gate.path}:gate_held_off"
    ends = [
        emitter,
        *(rail.net for rail in around.circuit.rails if rail.volts < 0 and around.node(rail.ret) == emitter),
    ]
    if gate.net is None or math.isinf(ohms := around.resistance(gate.net, ends)):
        message = (
            f"No resistor holds the gate of {gate.name} off. With the bus on before the gate supply, it floats up "
            "and the switch conducts. Fit about 10 kohm across the gate."
        )
        return Check(check_id, Status.FAIL, parts=(gate.part.ref,), message=message)
    parts = (
        gate.part.ref,
        *(it.part.ref for it, far in around.at(gate.net, "resistor") if far in map(around.node, ends)),
    )
    message = f"Resistance that holds the gate of {gate.name} off while it has no gate supply"
    return Check.judge(check_id, ohms, "ohm", max=MOST_HOLD_OFF, parts=parts, message=message)


def _driven(gate: _Gate, around: Neighbours) -> Check:
    status, message = Status.PASS, f"Its driver can charge and discharge the gate of {gate.name}"
    for turn, charging in (("on", True), ("off", False)):
        if not _driver(gate, around, charging=charging) and _driver(gate, around, charging=charging, as_drawn=True):
            status, message = Status.FAIL, f"A part through which the driver turns {gate.name} {turn} is not fitted"
    return Check(f"{gate.path}:gate_driven", status, parts=(gate.part.ref,), message=message)


def _reservoirs(gates: list[_Gate], around: Neighbours) -> Iterator[Check]:
    """Gates that share a supply and an emitter may switch together, so their charges add up."""
    drawn, fed = defaultdict[tuple[Net, Net], float](float), []
    for gate in gates:
        drive = _driver(gate, around)
        if drive and (levels := _levels(drive, gate.emitter, around)):
            on, off = max(levels.values()), min(0.0, *levels.values())
            if (charge := _charge(gate, on, off, around)) is not None and on > off:
                ends = [(around.node(net), around.node(gate.emitter)) for net in levels]
                for end in ends:
                    drawn[end] += charge
                fed.append((gate, drive.part, ends, on - off))
    for gate, driver, ends, swing in fed:
        needs = [
            (around.capacitance(*end, driver.board, split=True), drawn[end] / (MOST_DROOP * swing)) for end in ends
        ]
        farads, least = min(needs, key=lambda need: need[0] / need[1])
        message = (
            f"Capacitance under DC bias from the supply of {driver.ref} to the gate's return at {gate.name}. "
            f"The gate's charge may take {MOST_DROOP:.0%} off that supply"
        )
        parts = (driver.ref, gate.part.ref)
        yield Check.judge(f"{gate.path}:gate_reservoir", farads, "F", min=least, parts=parts, message=message)


def _driver(gate: _Gate, around: Neighbours, *, charging: bool = True, as_drawn: bool = False) -> Drive | None:
    """The driver's output that charges a gate, or discharges it, through resistors, diodes and buffer transistors.

    `as_drawn` takes every part on the way as fitted.
    """
    network, nets = around.network, [gate.net] if gate.net else []
    idle = _NOT_GATE_OUTPUTS | {"OUTL" if charging else "OUTH"}
    for net in nets:
        for drive in network.drives.get(net, ()):
            if (
                drive.part.type.kind == "gate_driver"
                and drive.type in ("output", "tri_state")
                and drive.pin not in idle
            ):
                return drive
        ways = (it for it in network.at.get(net, ()) if (as_drawn or not it.part.dnp) and not it.part.type.barrier)
        ways = (it for it in ways if it.part.type.kind != "diode" or (it.b == net) == charging)
        parts = (it.part for it in ways if it.part.type.kind not in ("switch", "capacitor"))
        beyond = (end for part in parts for end in part.nets.values())
        nets += [end for end in dict.fromkeys(beyond) if end not in nets and end not in network.declared]
    return None


def _levels(drive: Drive, emitter: Net, around: Neighbours) -> dict[Net, float]:
    """The driver's highest and lowest supply on the output's side, with their volts above the emitter."""
    pins = (pin for supply in supplies_beside(drive.part.type, drive.pin) for pin in (supply.pin, supply.ret))
    spans = {
        net: span for pin in pins if (net := drive.part.net(pin)) and (span := around.voltages.between(net, emitter))
    }
    levels = {
        net: (span.low + span.high) / 2 for net, span in spans.items() if around.node(net) != around.node(emitter)
    }
    if not levels:
        return {}
    top, bottom = max(levels, key=levels.__getitem__), min(levels, key=levels.__getitem__)
    return {top: levels[top], **({bottom: levels[bottom]} if levels[bottom] < 0 else {})}


def _charge(gate: _Gate, on: float, off: float, around: Neighbours) -> float | None:
    """With that of any capacitor on the gate."""
    try:
        own = gate.data.gate_charge(on, off)
    except InputError:  # The part file has too little to scale its figure to these levels.
        own = gate.data.typical("gate_charge", 0.0)
    added = sum(capacitor.value for capacitor in around.capacitors(gate.net or gate.emitter, gate.emitter))
    return own + (on - off) * added or None
