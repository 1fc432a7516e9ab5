"""Faults injected while the motor's peak current flows from phase U to phase V, and judged to their end."""

from collections.abc import Callable, Iterator
from functools import partial

from gatesmith.circuits.gate_drive.benches.rig import DriveRig, highest_gate, step
from gatesmith.circuits.gate_drive.benches.strain import ENERGY_WORDS, PeakRule
from gatesmith.circuits.gate_drive.clamps import GATE_REMEDY, OVERSHOOT_REMEDY
from gatesmith.circuits.gate_drive.drive import Drive, Driven
from gatesmith.circuits.protection.sizing import GROUND_FAULT_SHARE
from gatesmith.circuits.rig import OPEN, terminal_inductance
from gatesmith.circuits.system.plant import system_rig
from gatesmith.model.bench import Transient
from gatesmith.model.block import Block
from gatesmith.model.checks import Concern
from gatesmith.model.frozen import frozen
from gatesmith.model.quantities import format_quantity
from gatesmith.model.signals import AXIS, Instant, Measure, Signal, voltage
from gatesmith.model.waveforms import ramps, steps

START = 0.2e-6
FAULT_AT = 5e-6
COLLAPSE_TIME = 1e-3
"""A gate supply that is lost runs down its capacitors this slowly, or more so."""
DESATURATED = 25.0
"""Volts on a conducting switch that count against its withstand time."""
LEAKAGE_TIME = 20e-6
"""A leak below the trip level harms no switch, so its protection may be slower than the withstand time."""
RECOVERY_TIME = 8e-6
"""For a fault's current to die away, and for sensors and comparators to let go after it."""
REPORT_DELAY = 1e-6
"""A driver may have stopped the current this long before its fault line says so."""
STRONGER = 1.2
"""The saturation current of the other switch in a short, over that of the one that is judged."""
REST = 1.0
"""Seconds that datasheets ask for between two shorts. A bridge that does not fire again counts as resting so long."""

LINES = {
    "overcurrent": "the overcurrent comparators",
    "ground_fault": "the ground-fault comparator",
    "driver": "the gate driver's own protection",
}
LATCH_REMEDY = "Set `fault_latch: true`, or wire the fault line to a trip input that stops the PWM in hardware."


@frozen
class Scenario:
    name: str
    title: str
    inject: Callable[[DriveRig], None] | None
    """None for the fault in which the MCU lets go of its pins."""
    covered: bool
    """The design has a protection that is meant to act. Without one a miss is a hazard, not a failure."""
    remedy: str
    """For a design without that protection."""
    limit: float | None = None
    """The time in which the current must stop, where that is not the switch's time in a short."""
    unflagged: str = "the switch's own gate"
    """What has acted if the current stops while no fault line is low."""
    may_restart: bool = True
    """A fault line stops it, which may let go again."""
    load_share: float = 1.0
    inductance: float = 0.0
    """Of a short, across half of the bus or more."""


def bench_faults(design: Block, drive: Drive) -> None:
    for scenario in _scenarios(drive):
        _bench_fault(design, drive, scenario)


def _scenarios(drive: Drive) -> Iterator[Scenario]:
    lines, cable, interlocked = drive.faults.keys(), drive.point.short_inductance, drive.drivers.interlocked
    shorts, remedy = bool({"overcurrent", "driver"} & lines), "Set `overcurrent_protection`, or a DESAT `driver`."
    for name, place, henries in (
        ("phase_short", "between two phases", cable),
        ("terminal_short", "at the board's terminals", terminal_inductance(drive.point)),
    ):
        title = f"A short {place}, through {format_quantity(henries, 'H')}"
        yield Scenario(name, title, _phase_short(henries), shorts, remedy, inductance=henries)
    title = f"A short from a phase to earth, through {format_quantity(cable, 'H')}"
    yield Scenario("ground_fault", title, _short_to_earth, bool(LINES.keys() & lines), remedy, inductance=cable)
    # At full load a leak may reach the overcurrent trip, which would hide that nothing sees it at any other time.
    sensed, remedy = "ground_fault" in lines, "Set `ground_fault_protection`."
    title, share = "A leak from a phase to earth", 1.0 if sensed else 1 / 3
    yield Scenario("earth_leakage", title, _leak, sensed, remedy, LEAKAGE_TIME, load_share=share)
    title, remedy = "Both PWM inputs of a leg on", "Set `input_stage: interlock`, or a DESAT `driver`."
    covered = interlocked or "driver" in lines
    yield Scenario("pwm_overlap", title, _overlap, covered, remedy, None, "the interlock", not interlocked)
    # A lock-out on both rails together lets the positive one sag until the switch desaturates.
    high = drive.legs[0].high
    off = high.channel.off_net
    locks_out = off == high.switch.emitter or off not in high.output.lockout.watched.args
    covered = locks_out or drive.monitors(high.channel.supply)
    title = "A high-side gate supply lost"
    remedy = "Set `gate_supply: dcdc`, or choose a `driver` that watches the positive rail by itself."
    yield Scenario(
        "gate_supply_loss", title, _lose_supply, covered, remedy, COLLAPSE_TIME, "the driver's lock-out", False
    )
    pulls, covered = "the pull resistors on the MCU's pins", bool(drive.shutdown)
    yield Scenario("mcu_reset", "The MCU in reset", None, covered, "Include `Protection`.", None, pulls, False)


@frozen
class Course:
    """How a fault goes: the times of its events, each of which is the run's end if it never comes."""

    rig: DriveRig
    scenario: Scenario
    limit: float
    load: float
    vce: Signal
    """The highest of those of the switches that carry the fault."""
    stopped: Measure
    reported: tuple[Measure, ...]
    """On each fault line."""
    fires_again: Measure

    @property
    def first_sign(self) -> Measure:
        return (self.stopped + REPORT_DELAY).smaller(*self.reported)

    @property
    def ended(self) -> Measure:
        """1 if the current stopped at all, else 0."""
        return _flag(self.rig.bench.analysis.stop - self.stopped - 1e-9)

    @property
    def fired_again(self) -> Measure:
        return _flag(self.rig.bench.analysis.stop - self.fires_again - 1e-9)

    def time_in_short(self, until: Instant | None = None) -> Measure:
        current = self.rig.drive.legs[0].high.switch.current
        level = (current.max() / 10).smaller(self.load / 2)
        return (step(self.vce - DESATURATED) * step(current - level)).integral(FAULT_AT, until)

    def check(
        self,
        name: str,
        measure: Measure,
        unit: str,
        words: str,
        remedy: str,
        *,
        min: float | None = None,
        max: float | None = None,
        concern: Concern | None = None,
        provisos: tuple[str, ...] = (),
    ) -> None:
        scenario = self.scenario
        self.rig.bench.check(
            name,
            measure,
            unit,
            f"{scenario.title}: {words}",
            min=min,
            max=max,
            parts=[self.rig.drive.legs[0].high.switch.unit],
            path=f"system.{scenario.name}",
            concern=concern if scenario.covered else Concern.HAZARD,
            remedy=remedy if scenario.covered else scenario.remedy,
            provisos=provisos,
        )


def _bench_fault(design: Block, drive: Drive, scenario: Scenario) -> None:
    course = _run(design, drive, scenario)
    switches, switch = drive.switch_set, drive.legs[0].high.switch
    message = f"{scenario.title}: the load's current before the fault, without which the rest would prove nothing"
    before, path = switch.current.at(FAULT_AT), f"system.{scenario.name}"
    course.rig.bench.require("running", before, "A", message, min=0.8 * course.load, parts=[switch.unit], path=path)
    _check_protection(course)
    _check_strain(course)
    gates = highest_gate([drive.legs[0].high, drive.legs[1].low]).max(FAULT_AT)
    words = "the gates, lifted through their Miller capacitance, against their rating"
    course.check("gate_peak", gates, "V", words, GATE_REMEDY, max=switch.data.gate_limits[1])
    if not scenario.covered:
        return
    words = "peak voltage, with the overshoot and the link's rise, against the derated rating"
    peak = course.vce.larger(drive.legs[0].low.switch.voltage).max(FAULT_AT)
    remedy = OVERSHOOT_REMEDY + " Or choose a DESAT `driver`, which cuts a short softly." * (
        "driver" not in drive.faults
    )
    course.check("peak_voltage", peak, "V", words, remedy, max=switch.voltage_limit)
    late, took = None if scenario.limit else switches.late_concern, course.stopped - FAULT_AT
    words = "until the current first stops" + ", against its rise and the derated withstand time" * (not scenario.limit)
    course.check("time_to_off", took, "s", words, switches.late_remedy, max=course.limit, concern=late)
    if scenario.may_restart:
        # A mute time is too long to run the whole bridge for. The driver's own bench shows that it starts again.
        muted, again = drive.restarts_after, course.fired_again
        off_for = course.ended * (again * (course.fires_again - course.first_sign) + (1 - again) * (muted or REST))
        words = "the time that firmware has to stop the PWM before the bridge fires again, against a switch's rest"
        course.check("firmware_time", off_for, "s", words, LATCH_REMEDY, min=REST, concern=Concern.HAZARD)
    if scenario.may_restart and not scenario.limit:
        span = format_quantity(course.rig.bench.analysis.stop - FAULT_AT, "s", 2)
        words = f"the summed time in the short over {span}, against the derated withstand time"
        summed, most = course.time_in_short(), switches.short_limit
        course.check("time_in_short", summed, "s", words, LATCH_REMEDY, max=most, concern=Concern.HAZARD)


def _check_strain(course: Course) -> None:
    switches, switch = course.rig.drive.switch_set, course.rig.drive.legs[0].high.switch
    each = switch.device_current
    if not course.scenario.limit:
        energy, most = (course.vce * each).integral(FAULT_AT, course.fires_again), switches.short_energy
        course.check("energy", energy, "J", ENERGY_WORDS, switches.late_remedy, max=most, concern=switches.late_concern)
    if rule := PeakRule.of(switches, switch, at_terminals=course.scenario.name == "terminal_short"):
        peak, most, provisos = each.max(FAULT_AT), switch.short_circuit_limit, ("protection", "energy", "gate_peak")
        course.check(
            "peak_current", peak, "A", rule.words, rule.remedy, max=most, concern=rule.concern, provisos=provisos
        )


def _run(design: Block, drive: Drive, scenario: Scenario) -> Course:
    u, v = drive.legs[:2]
    # A switch's time in a short starts only once the current has risen.
    seen_at = drive.point.trip_level or len(u.high.switch.devices) * u.high.switch.data.short_circuit_current
    rise = scenario.inductance * seen_at / (drive.bus.volts / 2)
    limit = scenario.limit or drive.switch_set.short_limit + rise
    span = max(1.05 * limit, RECOVERY_TIME) + RECOVERY_TIME * (scenario.may_restart and scenario.covered)
    run = Transient(stop=FAULT_AT + span, step=span / 200)
    rig = system_rig(design, drive, f"fault_{scenario.name}", scenario.title, run, (u, v))
    load, switch = drive.point.peak_current * scenario.load_share, u.high.switch
    # The benches of one leg show what the gate supplies' impedance does.
    rig.bench.anchor, rig.bench.soft_rails = drive.bus.ret, (drive.bus.net,)
    rig.bench.switching = scenario.covered  # Only then is the overshoot of its turn-off judged.
    rig.bench.resistor("load", drive.load_end(u), drive.load_end(v), drive.bus.volts / load)
    vce = voltage(rig.stray_loop(u), u.node).larger(v.low.switch.voltage)
    if scenario.inject is _overlap:  # The switch that turns on into the leg may take all of the voltage.
        vce = vce.larger(u.low.switch.voltage * step(u.low.switch.current - load))
    rig.heat([u.high, u.low, v.high], switch.hottest)
    # Two equal switches would share the bus voltage. In a real pair, the weaker takes it.
    rig.heat([v.low], switch.hottest, short_circuit_current=STRONGER * switch.data.short_circuit_current)
    floats = () if scenario.inject else (FAULT_AT,)
    rig.run_enable_logic(floats)
    rig.command(u.high, START, floats=floats)
    rig.command(v.low, START, floats=floats)
    if scenario.inject:
        scenario.inject(rig)
    _vary(rig, scenario, [u.high, v.low, *[u.low] * (scenario.inject is _overlap)])

    # A short ends at a tenth of its peak, as in the datasheets' test.
    stopped = _first_below(switch.current - (switch.current.max() / 10).smaller(load / 2), FAULT_AT, run.stop)
    reported = tuple(_first_below(fault.health(rig.logic) - 1.0, FAULT_AT, run.stop) for fault in drive.faults.values())
    conducts = (switch.current - load / 2).smaller(switch.gate_voltage - switch.data.threshold.typ)
    again = _first_below(-conducts, (stopped + 0.2e-6).smaller(run.stop), run.stop)
    return Course(rig, scenario, limit, load, vce, stopped, reported, again)


def _vary(rig: DriveRig, scenario: Scenario, switches: list[Driven]) -> None:
    """What makes a fault worse is how late the protection acts, and how hard the gates are driven."""

    def of_each(*names: str) -> list[str]:
        return [f"{driven.path}{name}" for driven in switches for name in names]

    vary = partial(rig.bench.vary, optional=True)  # Which of these checks there are depends on the protections.
    if scenario.inject is _lose_supply:
        vary("protection delay", of_each(":short_circuit_time"), lowers=of_each(".driver:uvlo_falling"))
    elif scenario.inject is None:
        vary("turn-off delay", [f"{rig.drive.legs[0].path}:shoot_through"], of_each(".driver:gate_sink_peak"))
        return
    else:
        slow = of_each(":overcurrent_gate_off", ":short_circuit_time")
        level = [f"*.{rig.drive.legs[0].name}.positive:ground_fault_trip"] * (scenario.inject is _leak)
        vary("protection delay", [*slow, *level])
    hard = of_each(".driver:gate_on_voltage", ".driver:gate_sink_peak", ":switch_dv_dt", ":short_circuit_peak_voltage")
    vary("gate drive", hard)


def _check_protection(course: Course) -> None:
    """The outcomes: nothing acts; it acts too late; each cause, with a restart; each cause, for good."""
    scenario, drive = course.scenario, course.rig.drive
    causes = [scenario.unflagged, *(LINES.get(name, f"the {name.replace('_', ' ')} line") for name in drive.faults)]
    events = enumerate([course.stopped + REPORT_DELAY, *course.reported], start=1)
    first, *others = (number * _flag(course.first_sign - time + 1e-10) for number, time in events)
    in_time = _flag(drive.switch_set.short_limit - course.time_in_short(course.stopped.larger(FAULT_AT + 1e-9)))
    for_good = 1 - course.fired_again
    if drive.restarts_after and "driver" in drive.faults and scenario.may_restart:
        for_good *= _flag(course.reported[list(drive.faults).index("driver")] - course.rig.bench.analysis.stop + 1e-9)
    outcome = course.ended * (1 + in_time * (first.larger(*others) + len(causes) * for_good))

    unprotected = "this design has no protection against it"
    meanings = (
        "nothing acts in time" if scenario.covered else unprotected,
        "the current stops only after the switch's time in a short is up" if scenario.covered else unprotected,
        *(f"stopped by {cause}, but the bridge fires again while the fault lasts" for cause in causes),
        *(f"stopped by {cause}" for cause in causes),
    )
    first_hazard = 1 if drive.switch_set.late_concern else 2
    course.rig.bench.check(
        "protection",
        outcome,
        "",
        scenario.title,
        min=len(causes) + 1.5,
        parts=[drive.legs[0].high.switch.unit],
        path=f"system.{scenario.name}",
        meanings=meanings,
        concern=None if scenario.covered else Concern.HAZARD,
        hazards=range(first_hazard, len(causes) + 2),
        remedy="" if scenario.covered else scenario.remedy,
    )


def _flag(excess: Measure) -> Measure:
    """1 where a time is positive, else 0."""
    return (excess * 1e15).larger(0.0).smaller(1.0)


def _first_below(signal: Signal, after: Instant, never: float) -> Measure:
    """When a signal is first below zero. Unlike `falls`, it may never be."""
    return (AXIS + step(signal)).min(after).smaller(never)


def _close(rig: DriveRig, onto: str, henries: float, ohms: float = 0.05) -> None:
    bench, (start, target) = rig.bench, map(rig.drive.load_end, rig.drive.legs[:2])
    rig.cable(start, bench.node("fault"), henries)
    if onto == "earth":  # Seen from a rectified bus, earth lies in the middle.
        target = bench.node("earth")
        bench.voltage("earth", target, rig.drive.bus.ret, rig.drive.bus.volts / 2)
    bench.resistor("fault", bench.node("fault"), target, steps(OPEN, (FAULT_AT, ohms), edge=100e-9))


def _phase_short(henries: float) -> Callable[[DriveRig], None]:
    return lambda rig: _close(rig, "phase", henries)


def _short_to_earth(rig: DriveRig) -> None:
    _close(rig, "earth", rig.drive.point.short_inductance)


def _leak(rig: DriveRig) -> None:
    """Twice the current that trips, or that a ground-fault comparator would be sized for."""
    fault, point = rig.drive.faults.get("ground_fault"), rig.drive.point
    limit = (fault and fault.trip_current) or GROUND_FAULT_SHARE * point.peak_current
    _close(rig, "earth", point.short_inductance, rig.bus.volts / 2 / (2 * limit))


def _overlap(rig: DriveRig) -> None:
    rig.command(rig.drive.legs[0].low, FAULT_AT)


def _lose_supply(rig: DriveRig) -> None:
    supply = rig.drive.legs[0].high.channel.supply
    rig.bench.include += supply.monitor
    for index, rail in enumerate(supply.rails):
        collapse = ramps((FAULT_AT, rail.volts), (FAULT_AT + COLLAPSE_TIME, 0.0))
        rig.bench.voltage(f"supply_{index}", rail.net, rail.ret, collapse)
