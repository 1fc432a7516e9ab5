"""One electrical period of sinusoidal PWM into a motor, with sensing and protection in the loop."""

import cmath
import math

from gatesmith.circuits.gate_drive.benches.rig import DriveRig
from gatesmith.circuits.gate_drive.drive import Drive, Leg
from gatesmith.circuits.system.plant import system_rig
from gatesmith.model.bench import Transient
from gatesmith.model.block import Block
from gatesmith.model.frozen import frozen
from gatesmith.model.signals import Measure, Signal, voltage
from gatesmith.model.waveforms import Sine

PULSES = 24
"""PWM periods in the electrical period. A slower motor shows nothing new, and takes longer to run."""
MODULATION = 0.75
POWER_FACTOR = 0.85
RIPPLE = 0.15
"""Of the peak, peak to peak at worst."""
PATH = "system"


@frozen
class Motor:
    """One phase of a star of R, L and back-EMF. Phasors are peak values against a sine."""

    frequency: float
    resistance: float
    inductance: float
    back_emf: complex
    current: complex
    """What the closed form gives: (applied voltage - bridge's loss - back-EMF) / (R + jwL)."""

    @classmethod
    def at_rated_current(cls, drive: Drive) -> "Motor":
        bus, point, switch = drive.bus.volts, drive.point, drive.legs[0].low.switch
        frequency, applied = point.pwm_frequency / PULSES, MODULATION * bus / 2
        current = cmath.rect(point.peak_current, -math.acos(POWER_FACTOR))
        inductance = bus / (6 * point.pwm_frequency * RIPPLE * point.peak_current)
        resistance = 0.3 * applied / point.peak_current
        # Dead time and conduction take a square wave off the voltage, in step with the current.
        drop = switch.data.on_state(point.peak_current / len(switch.devices))
        lost = cmath.rect(4 / math.pi * (drive.dead_time * point.pwm_frequency * bus + drop), cmath.phase(current))
        back_emf = applied - lost - current * complex(resistance, math.tau * frequency * inductance)
        return cls(frequency, resistance, inductance, back_emf, current)


def bench_period(design: Block, drive: Drive) -> None:
    motor, period = Motor.at_rated_current(drive), 1 / drive.point.pwm_frequency
    start, stop = period, (PULSES + 1) * period
    bootstraps = tuple(path for leg in drive.legs for path in leg.high.channel.supply.bootstrap)
    run = Transient(stop=stop, step=period / 20)
    rig = system_rig(design, drive, "system_period", "One electrical period into a motor", run, drive.legs, bootstraps)
    bench = rig.bench
    bench.fast = True
    reading_high = ("current_gain", "current_offset", "amplifier_delay")
    levels_low = ("*.positive:overcurrent_trip", "bootstrap_uvlo_margin")
    bench.vary("readings and bootstrap sag", reading_high, levels_low, optional=True)
    # Bootstrapped amplifiers report a fault until the low sides have charged them, so the bypass is held at first.
    rig.run_enable_logic(bypass=(0, period / 10))
    ground, star = drive.control.rails.logic.ret, bench.node("star")
    for name, degrees in (("sine", 0.0), ("cosine", 90.0)):
        bench.voltage(name, bench.node(name), ground, Sine(1.0, motor.frequency, degrees=degrees))

    def amplitude(signal: Signal) -> Measure:
        parts = [(signal * voltage(bench.node(name), ground)).mean(start, stop) for name in ("sine", "cosine")]
        return 2 * (parts[0] * parts[0] + parts[1] * parts[1]).sqrt()

    for index, leg in enumerate(drive.legs):
        shift, path = cmath.rect(1, -math.tau * index / len(drive.legs)), f"{PATH}.{leg.name}"
        _modulate(rig, leg, cmath.phase(shift))
        inner, emf = bench.node(f"winding_{leg.name}"), bench.node(f"emf_{leg.name}")
        amps = (motor.current * shift).imag
        winding = bench.inductor(f"l_{leg.name}", drive.load_end(leg), inner, motor.inductance, amps)
        bench.resistor(f"r_{leg.name}", inner, emf, motor.resistance)
        size, angle = cmath.polar(motor.back_emf * shift)
        bench.voltage(f"emf_{leg.name}", emf, star, Sine(size, motor.frequency, degrees=math.degrees(angle)))

        wanted = abs(motor.current)
        message = "Peak of the phase current's fundamental, within 5 % of the closed form"
        bench.require(
            "phase_current", amplitude(winding.current), "A", message, min=0.95 * wanted, max=1.05 * wanted, path=path
        )
        if reading := drive.currents.get(leg.name):
            sensed = (voltage(reading.adc, ground) - reading.offset) / reading.gain
            error = (sensed - winding.current).rms(start, stop) / winding.current.rms(start, stop)
            message = "Current at the ADC less the true current, rms over rms, the chain's delay included"
            bench.check("sensed_current_error", error, "", message, max=0.05, parts=[reading.sensed.element], path=path)
        if leg.high.channel.supply.bootstrap:
            chip, rail = leg.high.output.chip, leg.high.channel.supply.positive
            falling = chip.figure_in_run("uvlo_rising") - chip.figure_in_run("uvlo_hysteresis")
            margin = voltage(rail.net, rail.ret).min(start, stop) - falling
            message = "Lowest bootstrap rail over the period at rated current, less the driver's falling lock-out"
            bench.check("bootstrap_sag_margin", margin, "V", message, min=0.0, parts=[chip], path=path)

    if drive.faults:
        first, *others = (fault.health(rig.logic) for fault in drive.faults.values())
        lowest, high = first.smaller(*others).min(start, stop), 0.7 * drive.control.rails.logic.volts
        bench.check("no_false_trip", lowest, "V", "Lowest fault line over the period", min=high, path=PATH)


def _modulate(rig: DriveRig, leg: Leg, angle: float) -> None:
    """Centre-aligned PWM, sampled in the middle of each period. Each turn-on waits for the dead time."""
    period, dead = 1 / rig.drive.point.pwm_frequency, rig.drive.dead_time
    high: list[float] = []
    low: list[float] = []
    for pulse in range(PULSES + 1):
        duty = (1 + MODULATION * math.sin(math.tau * (pulse + 0.5) / PULSES + angle)) / 2
        up, down = (pulse + (1 - duty) / 2) * period, (pulse + (1 + duty) / 2) * period
        high += [up + dead, down]
        low += [up, down + dead]
    rig.command(leg.high, *high)
    rig.command(leg.low, *low, on=True)
