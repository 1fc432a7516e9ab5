"""A leg at the bus voltage: the double pulse, and the dead time at the gates."""

import math

from gatesmith.circuits.gate_drive.benches.rig import DriveRig
from gatesmith.circuits.gate_drive.clamps import MILLER_REMEDY, OVERSHOOT_REMEDY
from gatesmith.circuits.gate_drive.drive import Drive, Driven, Leg
from gatesmith.circuits.rig import LEAST_DEAD_TIME
from gatesmith.model.bench import Transient
from gatesmith.model.block import Block
from gatesmith.model.frozen import frozen
from gatesmith.model.operating_point import DEFAULT_CASE_TEMPERATURE
from gatesmith.model.signals import Measure, Signal, voltage
from gatesmith.model.switch import ROOM

START = 0.5e-6
PULSE = 6e-6
SATURATED = 0.05
"""The share of the bus that is the most for a switch to drop while it counts as on."""
UNEVEN = 1.1


@frozen
class Pulse:
    """The second pulse of a double pulse. The first only builds up the load's current, so the run starts with that."""

    rig: DriveRig
    tested: Driven
    other: Driven
    vce: Signal
    other_vce: Signal
    turn_off: float
    junction: str
    """Words for its temperature."""

    @classmethod
    def through(
        cls, design: Block, drive: Drive, leg: Leg, tested: Driven, name: str, amps: float, temperature: float
    ) -> "Pulse":
        bus, other, path = drive.bus, leg.high if tested is leg.low else leg.low, tested.gate_path
        data, supply = tested.switch.data, tested.channel.supply
        ohms = data.internal_resistance + max(part.value for part in (path.turn_on, path.turn_off) if part)
        gate_time = ohms * (data.gate_charge(supply.positive.volts, supply.off_volts) / supply.swing + path.capacitor)
        width = (1.5e-6 if data.is_mosfet else 3e-6) + 4 * gate_time
        run = Transient(stop=START + 2 * width, step=width / 100)
        title = name.replace("_", " ").capitalize()
        rig = DriveRig.around(design, drive, f"{tested.name}_{name}", title, run, [tested, other])
        rig.enable()
        rig.command(tested, START, START + width)
        rig.command(other)
        rig.bench.switching, rig.bench.anchor = True, tested.switch.power_emitter
        rig.bench.current("load", *((bus.net, leg.node) if tested is leg.low else (leg.node, bus.ret)), amps)
        upper, lower = voltage(rig.stray_loop(leg), leg.node), leg.low.switch.voltage
        across = (lower, upper) if tested is leg.low else (upper, lower)
        rig.heat([tested, other], temperature)
        return cls(rig, tested, other, *across, START + width, f"at {temperature:g} C")

    def check(
        self, name: str, measure: Measure, unit: str, message: str, limit: float | None, remedy: str = ""
    ) -> None:
        parts, path = [self.tested.switch.unit], self.tested.path
        self.rig.bench.check(name, measure, unit, message, max=limit, parts=parts, path=path, remedy=remedy)

    def require_on(self, name: str, message: str, limit: float = math.inf) -> None:
        most = min(limit, max(SATURATED * self.rig.bus.volts, 4.0))
        self.check(
            name, self.vce.at(self.turn_off), "V", message, most, "Raise `gate_on`, or choose a larger `switch`."
        )
        self.rig.bench.premises.append(f"{self.tested.path}:{name}")

    def check_overshoot(self, name: str, current: str) -> None:
        message = f"The higher of the two switches' peak voltages at {current}, against the derated rating"
        peak = self.vce.max(self.turn_off).larger(self.other_vce.max(START))
        self.check(name, peak, "V", message, self.tested.switch.voltage_limit, OVERSHOOT_REMEDY)


def bench_double_pulses(design: Block, drive: Drive, leg: Leg, tested: Driven) -> None:
    """Cold, where the edges are steepest; hot, where losses are highest and thresholds lowest; and at the trip."""
    point, hot = drive.point, tested.switch.hottest
    _check_edges(Pulse.through(design, drive, leg, tested, "double_pulse", point.peak_current, ROOM))
    _check_hot(Pulse.through(design, drive, leg, tested, "hot_double_pulse", point.peak_current, hot))
    if trip := point.trip_level:
        pulse = Pulse.through(design, drive, leg, tested, "double_pulse_at_trip", trip, ROOM)
        pulse.require_on("trip_on_voltage", "On-state voltage at the trip current, which the switch must still carry")
        pulse.check_overshoot("trip_peak_voltage", "the trip current")


def _check_edges(pulse: Pulse) -> None:
    point, switch, vce = pulse.rig.drive.point, pulse.tested.switch, pulse.vce
    high, low = 0.9 * point.bus_voltage, 0.1 * point.bus_voltage
    falling = (high - low) / (vce.falls(low, START) - vce.falls(high, START))
    rising = (high - low) / (vce.rises(high, pulse.turn_off) - vce.rises(low, pulse.turn_off))
    slope, slower = "10 to 90 %, against the edge rate that the isolators were checked for", "Raise `gate_resistor`."
    pulse.check("switch_dv_dt", falling, "V/s", f"Slope at turn-on, {slope}", point.edge_rate, slower)
    pulse.check("turn_off_dv_dt", rising, "V/s", f"Slope at turn-off, {slope}", point.edge_rate, slower)
    pulse.check_overshoot("switch_peak_voltage", "the motor's peak current")
    # A stalled motor holds its peak current in one switch, for half of each PWM period.
    most = 2 * (_heat_budget(pulse) or math.inf) / point.peak_current
    message = "On-state voltage at the motor's peak current, against what would overheat the switch by conduction alone"
    pulse.require_on("switch_on_voltage", message, most)
    if switch.data.is_mosfet:  # An IGBT's gate has more capacitance below zero than its model, and room to spare.
        message = "The opposite gate, pulled down through its Miller capacitance at turn-off, against its rating"
        lowest, remedy = (
            pulse.other.switch.gate_voltage.min(START),
            f"{MILLER_REMEDY} Or set `gate_off` nearer to zero.",
        )
        rating, path = switch.data.gate_limits[0], pulse.tested.path
        pulse.rig.bench.check(
            "opposite_gate_undershoot", lowest, "V", message, min=rating, parts=[switch.unit], path=path, remedy=remedy
        )


def _check_hot(pulse: Pulse) -> None:
    point, switch, other = pulse.rig.drive.point, pulse.tested.switch, pulse.other.switch
    pulse.require_on("hot_on_voltage", f"On-state voltage at the motor's peak current, {pulse.junction}")
    if (count := len(switch.devices)) > 1:
        message = "The largest current of the devices in parallel over their mean. The losses take them to share evenly"
        share = count * switch.device_current.at(pulse.turn_off) / point.peak_current
        pulse.check("current_sharing", share, "", message, UNEVEN, "Fit equal devices and equal gate resistors.")
    energy = ((pulse.vce - pulse.vce.at(pulse.turn_off)) * switch.current).integral(START)
    # Over a sine, a switch's mean switching loss is that at the peak current over pi.
    most = (budget := _heat_budget(pulse)) and math.pi * budget / point.pwm_frequency
    message = (
        f"Turn-on plus turn-off energy at the motor's peak current, {pulse.junction}, "
        "against what would overheat the switch by switching alone"
    )
    pulse.check("switching_energy", energy, "J", message, most, "Lower `gate_resistor` or `pwm_frequency`.")
    message = f"One device's current at turn-on, {pulse.junction}, with the diode's recovery and any false turn-on"
    peak = switch.device_current.max(START)
    pulse.check("switch_peak_current", peak, "A", message, switch.limit("peak_current"), "Raise `gate_resistor`.")
    # The Miller current flows out through the internal resistance, so the chip's gate is higher than its pin.
    chip = other.gate_voltage - other.data.internal_resistance * other.unit.current(other.data.pins.gate)
    message = (
        "The opposite chip's gate, lifted through its Miller capacitance, "
        f"against the lowest threshold at {other.hottest:g} C"
    )
    limit, remedy = other.data.least_threshold(other.hottest), f"{MILLER_REMEDY} Or set a more negative `gate_off`."
    pulse.check("opposite_gate_peak", chip.max(START), "V", message, limit, remedy)


def _heat_budget(pulse: Pulse) -> float | None:
    """The watts that take the junctions of one switch position from the case's temperature to their limit."""
    point, switch = pulse.rig.drive.point, pulse.tested.switch
    data, case = switch.data, point.case_temperature
    if data.temperature_limit is None or not ("junction_to_case" in data.figures or data.curves("foster")):
        return None
    if case is None:
        case = DEFAULT_CASE_TEMPERATURE if point.heat_sink is None else point.cooling_air
    return len(switch.devices) * max(data.temperature_limit - case, 1.0) / sum(ohms for ohms, _ in data.foster())


def bench_dead_time(design: Block, drive: Drive, leg: Leg) -> None:
    """Hand over from the low side to the high side and back, into a resistor to half the bus."""
    bus, point = drive.bus, drive.point
    high_on = START + drive.dead_time
    high_off = high_on + PULSE
    low_on = high_off + drive.dead_time
    run = Transient(stop=low_on + 3e-6, step=30e-9)
    rig = DriveRig.around(design, drive, f"{leg.name}_dead_time", "Dead time at the gates", run, [leg.high, leg.low])
    rig.enable()
    rig.command(leg.low, START, low_on, on=True)
    rig.command(leg.high, high_on, high_off)
    bench = rig.bench
    bench.switching = True
    rig.to_half_bus(bus.volts / 2 / point.peak_current, leg.node)

    upper, lower, threshold = leg.high.switch.gate_voltage, leg.low.switch.gate_voltage, leg.low.threshold
    first = upper.rises(threshold, START) - lower.falls(threshold, START)
    second = lower.rises(threshold, high_off) - upper.falls(threshold, high_off)
    switches = [leg.high.switch.unit]
    message = "Time with both gates below the lowest threshold"
    bench.check("dead_time", first.smaller(second), "s", message, min=LEAST_DEAD_TIME, parts=switches, path=leg.path)
    message = "The lower of the two switches' peak currents, which shows that both took the load"
    taken = leg.high.switch.current.max().smaller(leg.low.switch.current.max())
    bench.require("both_switches_ran", taken, "A", message, min=point.peak_current / 2, parts=switches, path=leg.path)
    # The pins of a module lead its chips, so the gates alone could hide an overlap.
    both = leg.high.switch.current.smaller(leg.low.switch.current)
    rated = leg.low.switch.rated_current
    message = "Current through both switches at once, against a quarter of their rating"
    bench.check("shoot_through", both.max(), "A", message, max=rated / 4, parts=switches, path=leg.path)
