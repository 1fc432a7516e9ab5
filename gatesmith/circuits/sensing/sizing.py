"""Formulas for shunts, dividers, thermistors and the amplifiers behind them."""

import math

from gatesmith.model.calculation import calculation
from gatesmith.model.values import Amps, Celsius, Farads, Hertz, Ohms, Ratio, Volts, Watts

ZERO_CELSIUS = 273.15
ROOM_KELVIN = ZERO_CELSIUS + 25


@calculation("input_range / peak_current")
def shunt_resistance(input_range: Volts, peak_current: Amps) -> Ohms:
    """The shunt that fills an amplifier's input range at a peak current."""
    return input_range / peak_current


@calculation("rms_current^2 * shunt")
def shunt_power(rms_current: Amps, shunt: Ohms) -> Watts:
    """Loss in a shunt that carries the motor current."""
    return rms_current**2 * shunt


@calculation("(supply - regulated) / current")
def dropper_resistance(supply: Volts, regulated: Volts, current: Amps) -> Ohms:
    """The resistor that feeds a zener or shunt reference, and its load, from the lowest supply."""
    return (supply - regulated) / current


@calculation("bottom / (top + bottom)")
def divider_ratio(top: Ohms, bottom: Ohms) -> Ratio:
    """The share of the voltage across a divider that reaches its tap."""
    return bottom / (top + bottom)


@calculation("bottom * (voltage / tap - 1)")
def divider_top(voltage: Volts, tap: Volts, bottom: Ohms) -> Ohms:
    """The upper resistor of a divider that brings a voltage down to its tap."""
    return bottom * (voltage / tap - 1)


@calculation("top / (voltage / tap - 1)")
def divider_bottom(voltage: Volts, tap: Volts, top: Ohms) -> Ohms:
    """The lower resistor of a divider that brings a voltage down to its tap."""
    return top / (voltage / tap - 1)


@calculation("(adc_range - margin) / input_span")
def difference_gain(adc_range: Volts, margin: Volts, input_span: Volts) -> Ratio:
    """The gain that maps an isolated amplifier's whole output span onto an ADC, less the margin at both ends."""
    return (adc_range - margin) / input_span


@calculation("1 / (2 pi * 2 (before || after) * capacitor)")
def loaded_filter_pole(before: Ohms, after: Ohms, capacitor: Farads) -> Hertz:
    """The pole of a capacitor between the split input resistors of a difference amplifier."""
    return 1 / (2 * math.pi * 2 * before * after / (before + after) * capacitor)


@calculation("1 / (2 pi * resistor * corner)")
def rc_capacitance(resistor: Ohms, corner: Hertz) -> Farads:
    """The capacitor that puts the corner of an RC filter at a frequency."""
    return 1 / (2 * math.pi * resistor * corner)


@calculation("r25 * exp(beta * (1 / (temperature + 273.15) - 1 / 298.15))")
def thermistor_resistance(r25: Ohms, beta: Ratio, temperature: Celsius) -> Ohms:
    """An NTC thermistor's resistance, from its B value in kelvin."""
    return r25 * math.exp(beta * (1 / (temperature + ZERO_CELSIUS) - 1 / ROOM_KELVIN))
