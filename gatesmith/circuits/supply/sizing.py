"""Formulas for linear regulators and current-mode step-down converters."""

import math

from gatesmith.model.calculation import calculation
from gatesmith.model.values import (
    Amps,
    Celsius,
    Farads,
    Henries,
    Hertz,
    KelvinPerWatt,
    Ohms,
    Ratio,
    Seconds,
    Volts,
    Watts,
)


@calculation("(input_voltage - output_voltage) * current")
def regulator_loss(input_voltage: Volts, output_voltage: Volts, current: Amps) -> Watts:
    """Loss in a linear regulator's pass element."""
    return (input_voltage - output_voltage) * current


@calculation("(junction - ambient) / loss")
def largest_theta_ja(junction: Celsius, ambient: Celsius, loss: Watts) -> KelvinPerWatt:
    """The highest thermal resistance to ambient that keeps a junction at its limit."""
    return (junction - ambient) / loss


@calculation("(start - stop) / hysteresis_current")
def enable_top(start: Volts, stop: Volts, hysteresis_current: Amps) -> Ohms:
    """The upper resistor of a converter's enable divider, which sets the hysteresis."""
    return (start - stop) / hysteresis_current


@calculation("threshold / ((start - threshold) / top + pull_up_current)")
def enable_bottom(start: Volts, threshold: Volts, top: Ohms, pull_up_current: Amps) -> Ohms:
    """The lower resistor of a converter's enable divider, which sets the start voltage."""
    return threshold / ((start - threshold) / top + pull_up_current)


@calculation("rise_time * charge_current / (0.8 * reference)")
def soft_start_capacitance(rise_time: Seconds, charge_current: Amps, reference: Volts) -> Farads:
    """The soft-start capacitor for a rise from 10 % to 90 %."""
    return rise_time * charge_current / (0.8 * reference)


@calculation("206033k / (frequency / 1 kHz)^1.0888")
def tps54140_timing_resistance(frequency: Hertz) -> Ohms:
    """The resistor on the RT pin of a TPS54140A."""
    return 206033e3 / math.pow(frequency / 1e3, 1.0888)


@calculation("(input_voltage - output_voltage) * output_voltage / (input_voltage * frequency * ripple)")
def buck_inductance(input_voltage: Volts, output_voltage: Volts, frequency: Hertz, ripple: Amps) -> Henries:
    """The inductor of a step-down converter for a peak-to-peak ripple current."""
    return (input_voltage - output_voltage) * output_voltage / (input_voltage * frequency * ripple)


@calculation("2 pi * crossover * output_capacitor * step_up / (amplifier_gm * power_stage_gm)")
def compensation_resistance(
    crossover: Hertz, output_capacitor: Farads, step_up: Ratio, amplifier_gm: Ratio, power_stage_gm: Ratio
) -> Ohms:
    """The compensation resistor of a current-mode converter. `step_up` is its output over its reference."""
    return 2 * math.pi * crossover * output_capacitor * step_up / (amplifier_gm * power_stage_gm)
