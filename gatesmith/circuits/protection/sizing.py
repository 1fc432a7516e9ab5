"""Formulas for the levels of the trips."""

from gatesmith.model.calculation import calculation
from gatesmith.model.operating_point import DEFAULT_CASE_TEMPERATURE, OperatingPoint
from gatesmith.model.values import Amps, Ohms, Ratio, SignedVolts, Volts

TEMPERATURE_ROOM = 15.0
GROUND_FAULT_SHARE = 0.2
"""Of the motor's peak current, for a trip level that is not given."""


@calculation("offset + gain * current")
def upper_threshold(offset: Volts, gain: Ratio, current: Amps) -> Volts:
    """The reading of a positive trip current. `gain` is in volts for each ampere."""
    return offset + gain * current


@calculation("offset - gain * current")
def lower_threshold(offset: Volts, gain: Ratio, current: Amps) -> SignedVolts:
    """The reading of a negative trip current. `gain` is in volts for each ampere."""
    return offset - gain * current


@calculation("known_resistor * voltage / known_voltage")
def string_resistance(voltage: Volts, known_resistor: Ohms, known_voltage: Volts) -> Ohms:
    """The resistor that drops a voltage in a string where another resistor's drop is known."""
    return known_resistor * voltage / known_voltage


def trip_temperature(setting: bool | float, point: OperatingPoint) -> float:
    """The level of an `overtemperature_trip` that is on."""
    return (point.case_temperature or DEFAULT_CASE_TEMPERATURE) + TEMPERATURE_ROOM if setting is True else setting
