"""Protections, simulated from the shunt to the fault line."""

from gatesmith.circuits.ports import Fault, PhaseCurrent
from gatesmith.circuits.protection.window import Window
from gatesmith.model.bench import Sweep, Transient
from gatesmith.model.block import Block
from gatesmith.model.signals import voltage
from gatesmith.model.waveforms import steps

LOGIC_LOW, LOGIC_HIGH = 0.8, 2.0
"""What a TTL or 3.3 V CMOS input is sure to read as low and as high."""


def trip_levels(
    stage: Block, phase: str, check: str, reading: PhaseCurrent, fault: Fault, trip: float, tolerance: float
) -> None:
    """Sweeps one phase's current from beyond the negative trip to beyond the positive one."""
    shunt, reach = reading.sensed.shunt, 1.5 * trip
    sweep = Sweep("motor", -reach, reach, points=1001)
    bench = stage.bench(
        f"{phase}_trip", f"The fault line against the current in phase {phase}", sweep, include=fault.cut
    )
    bench.current("motor", shunt[2], shunt[1], 0.0)
    line = voltage(fault.net, reading.supply.ret)
    for polarity, amps in (("negative", -line.rises(LOGIC_HIGH)), ("positive", line.falls(LOGIC_LOW))):
        bench.check(
            check,
            amps,
            "A",
            f"The size of the {polarity} current at which {fault.net} goes low.",
            min=(1 - tolerance) * trip,
            max=(1 + tolerance) * trip,
            parts=[shunt],
            path=stage.path_of(f"{phase}.{polarity}"),
        )


def detection_delays(
    stage: Block, phase: str, reading: PhaseCurrent, window: Window, fault: Fault, budget: float
) -> None:
    """Steps the shunt's drop to the amplifier's full scale, and follows the step through each stage."""
    sensed, ground, start = reading.sensed, reading.supply.ret, 0.5e-6
    amplifier, stop = sensed.pair.amplifier, start + 3 * budget
    run = Transient(stop, stop / 1000)
    bench = stage.bench(f"{phase}_step", f"A full-scale step in the shunt of phase {phase}", run, include=fault.cut)
    bench.voltage("drop", sensed.shunt[1], sensed.shunt[2], steps(0.0, (start, amplifier.figure("linear_input").typ)))
    out = voltage(reading.fast, ground)
    amplified = voltage(sensed.pair.p, sensed.pair.n).rises(sensed.pair.linear / 2)
    converted = out.rises(reading.offset + reading.gain * sensed.full_scale / 2)
    crossed = voltage(reading.fast, window.high).rises(0.0)
    detected = voltage(fault.net, ground).falls(LOGIC_LOW, after=start)
    for name, delay, share, what, part in (
        ("overcurrent_detect_time", detected - start, 1.0, "the step to the fault line", sensed.shunt),
        ("amplifier_delay", amplified - start, 0.6, "the step to half of it at the isolated amplifier", amplifier),
        ("opamp_delay", converted - amplified, 0.25, "there to half of the step at the op amp", reading.opamp),
        ("comparator_delay", detected - crossed, 0.2, "the threshold to the fault line", window.comparator),
    ):
        message = f"From {what}. It may take {share:.0%} of the time allowed for detection."
        bench.check(name, delay, "s", message, max=share * budget, parts=[part], path=stage.path_of(phase))


def lost_hot_supply(stage: Block, phase: str, reading: PhaseCurrent, fault: Fault) -> None:
    supply = reading.sensed.supply
    sweep = Sweep("supply", 0.0, supply.volts, points=16)
    bench = stage.bench(f"{phase}_blind", f"Phase {phase} without its amplifier's hot supply", sweep, include=fault.cut)
    bench.voltage("supply", supply.net, supply.ret, supply.volts)
    bench.check(
        "blind_phase_trips",
        voltage(fault.net, reading.supply.ret).at(0.0),
        "V",
        "A phase whose current cannot be measured must pull the fault line low.",
        max=LOGIC_LOW,
        parts=[reading.sensed.pair.amplifier],
        path=stage.path_of(phase),
    )
