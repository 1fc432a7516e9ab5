"""The gate supply of a bridge IC, and the three supplies that ride on its phases."""

from collections.abc import Sequence

from gatesmith.circuits.connectors import header
from gatesmith.circuits.passives import decouple
from gatesmith.circuits.ports import PHASES
from gatesmith.circuits.power.integrated.ports import HighSides, Supplies, Trip
from gatesmith.circuits.power.integrated.sizing import bootstrap_hold_time, bootstrap_inrush_resistance
from gatesmith.model.block import Block
from gatesmith.model.nets import Net, Rail
from gatesmith.model.part import PartType
from gatesmith.model.placed import Part
from gatesmith.model.quantities import format_quantity as shown
from gatesmith.model.values import Amps, Farads, Fraction, Hertz, Ohms, Volts, documented, sized

JUNCTION_DROP = 0.5
"""Volts across a diode or an IGBT at the last microamps of a charge."""

_LEAST_BYPASS = documented(0.1e-6, "ECN3067 application note, section 4(5)")
_RESERVOIR_RATIO = 3
_LEAST_DIODE_VOLTAGE = 500.0
_LONGEST_RECOVERY = 200e-9


def fitted_value(part: Part) -> float:
    return 0.0 if part.dnp else part.value


def bypass(block: Block, name: str, rail: Rail, part: str | None = None) -> None:
    """The ceramic capacitor that takes the surges at one of the IC's supply pins."""
    capacitor = block.capacitor(name, _LEAST_BYPASS, rail.net, rail.ret, part=part)
    message = f"The ceramic capacitor that keeps surges on {rail.net} off the IC"
    block.check("bypass_capacitor", fitted_value(capacitor), "F", message, min=_LEAST_BYPASS, parts=[capacitor])


class DriveSupply(Block):
    """Gate supply input."""

    voltage: Volts = 15.0
    tolerance: Fraction = 0.02
    capacity: Amps = 0.1
    bootstrap_capacitance: Farads | None = None
    """Each of the capacitors that charge from this one."""

    def build(self, ret: Net) -> tuple[Rail, Part]:
        """Return the rail and its bulk capacitor."""
        rail = self.rail(
            self.named_net("VCC"), ret, self.voltage, tolerance=self.tolerance, external=True, capacity=self.capacity
        )
        terminal = header(self, "terminal", "TERMINAL-2", {1: rail.net, 2: ret})
        self.assume(terminal, "The gate supply floats: its return is the DC link's negative rail.")
        least = _RESERVOIR_RATIO * (self.bootstrap_capacitance or 0.0)
        bulk = sized(max(least, 10e-6), f"{_RESERVOIR_RATIO} times a bootstrap capacitor, and at least 10 uF").up("E6")
        reservoir = self.capacitor("reservoir", bulk, rail.net, ret)
        bypass(self, "bypass", rail)
        self.note(f"{shown(self.voltage, 'V')} within {self.tolerance:.0%}, floating. Capacitors close to the IC")
        return rail, reservoir


class IcBootstrap(Block):
    """Bootstrap supplies for the high sides."""

    capacitance: Farads
    resistance: Ohms | None = None
    diode: str | None = "BYG23T"
    """None where the IC has its own diodes and resistor."""
    pwm_frequency: Hertz
    freewheel_drop: Volts
    """How far a phase goes below the return, which the capacitor gains."""

    def build(self, ic: PartType, supplies: Supplies, phases: Sequence[Net], trip: Trip) -> HighSides:
        drive, reservoir = supplies.drive, supplies.reservoir
        start = drive.volts - 2 * JUNCTION_DROP
        span = (min(start, ic.figure("full_drive_voltage").typ), drive.high + self.freewheel_drop)
        amps = ic.figure("high_side_current").high + ic.figure("gate_charge").high * self.pwm_frequency
        rails, capacitors = [], []
        for name, phase in zip(PHASES, phases, strict=True):
            rails.append(self.rail(self.named_net(f"BOOT_{name.upper()}"), phase, start, span=span))
            capacitors.append(self.capacitor(f"capacitor_{name}", self.capacitance, rails[-1].net, phase))
        self.load(drive, len(PHASES) * amps, "the high sides")
        self.check(
            "supply_capacitor",
            fitted_value(reservoir),
            "F",
            f"The capacitor at VCC, against {_RESERVOIR_RATIO} times a bootstrap capacitor",
            min=_RESERVOIR_RATIO * max(capacitor.value for capacitor in capacitors),
            parts=[reservoir],
        )
        if self.diode:
            self._charge_paths(self.diode, drive, rails, trip, amps)
        if start > (lockout := ic.figure("high_side_lockout").typ):
            least = min(capacitor.value for capacitor in capacitors)
            hold = bootstrap_hold_time(least, start, lockout, ic.figure("high_side_current").typ)
            self.note(f"Lock-out comes about {shown(hold, 's', 2)} after the last charge")
        self.note("After power-up, turn the low sides on first")
        return HighSides(tuple(rails), self.path, tuple(capacitors))

    def _charge_paths(self, diode_name: str, drive: Rail, rails: Sequence[Rail], trip: Trip, amps: float) -> None:
        shunt = trip.shunt.resistor.value
        threshold = trip.current * shunt
        ohms = self.resistance or bootstrap_inrush_resistance(drive.high, trip.shunt.nominal, threshold).up()
        resistors, diodes = [], []
        for name, rail in zip(PHASES, rails, strict=True):
            anode = self.net(f"anode_{name}")
            resistor = self.resistor(f"resistor_{name}", ohms, drive.net, anode, part="R1206")
            diode = self.part(f"diode_{name}", diode_name, A=anode, K=rail.net)
            self.stress(resistor, "power", drive.high * amps, "the high side's mean current, at the whole supply")
            self.stress(diode, "current", amps, "standby current and gate charge")
            self.stress(diode, "surge_current", drive.high / (resistor.value + shunt), "into an empty capacitor")
            resistors.append(resistor)
            diodes.append(diode)
        self.check(
            "bootstrap_resistor",
            min(resistor.value for resistor in resistors),
            "ohm",
            "Each resistor, against that with which three empty capacitors draw half the trip current",
            min=bootstrap_inrush_resistance(drive.high, shunt, threshold),
            parts=resistors,
        )
        self._check_diodes(diodes)

    def _check_diodes(self, diodes: Sequence[Part]) -> None:
        blocking = [rating.max for diode in diodes if (rating := diode.type.ratings.get("reverse_voltage"))]
        recovery = [figure.high for diode in diodes if (figure := diode.type.figures.get("recovery_time"))]
        self.check(
            "bootstrap_diode_voltage",
            min(volts or 0.0 for volts in blocking) if len(blocking) == len(diodes) else None,
            "V",
            "Reverse voltage of the bootstrap diodes, against the application note's rule",
            min=_LEAST_DIODE_VOLTAGE,
            parts=diodes,
        )
        self.check(
            "bootstrap_diode_recovery",
            max(recovery) if len(recovery) == len(diodes) else None,
            "s",
            "Recovery time of the bootstrap diodes; a slow one drains its capacitor at every edge",
            max=_LONGEST_RECOVERY,
            parts=diodes,
        )


class FloatingSupplies(Block):
    """Inputs for three floating high-side supplies."""

    def build(self, drive: Rail, phases: Sequence[Net]) -> HighSides:
        rails = []
        for name, phase in zip(PHASES, phases, strict=True):
            net = self.named_net(f"FLOAT_{name.upper()}")
            rails.append(self.rail(net, phase, drive.volts, span=(drive.low, drive.high), external=True, capacity=0.01))
            terminal = header(self, f"terminal_{name}", "TERMINAL-2", {1: net, 2: phase})
            self.assume(terminal, f"This supply rides on phase {name.upper()}, and is insulated from all others.")
            decouple(self, name, net, phase, bulk=1e-6)
        self.note(f"{shown(drive.volts, 'V')} each. No first charge, and no limit on the on-time")
        return HighSides(tuple(rails), self.path)
