"""Rules for the parts around a bridge IC, after the ECN3067 application note."""

import math

from gatesmith.model.calculation import calculation
from gatesmith.model.values import Amps, Farads, Ohms, Ratio, Seconds, Volts


@calculation("t = capacitance * (start - end) / current")
def bootstrap_hold_time(capacitance: Farads, start: Volts, end: Volts, current: Amps) -> Seconds:
    """How long a bootstrap capacitor feeds a constant standby current."""
    if start <= end:
        raise ValueError("it starts below the end voltage")
    return capacitance * (start - end) / current


@calculation("t = capacitance * start / current * ln(start / end)")
def bootstrap_hold_estimate(capacitance: Farads, start: Volts, end: Volts, current: Amps) -> Seconds:
    """The ECN3067 note's hold time, which takes the load for a resistor. It reads high; see bootstrap_hold_time."""
    if start <= end:
        raise ValueError("it starts below the end voltage")
    return capacitance * start / current * math.log(start / end)


@calculation("R = phases * margin * supply * shunt / threshold")
def bootstrap_inrush_resistance(
    supply: Volts, shunt: Ohms, threshold: Volts, phases: Ratio = 3, margin: Ratio = 2
) -> Ohms:
    """Each phase's bootstrap resistor, so that the first charge, through the shunt, does not trip the bridge."""
    return phases * margin * supply * shunt / threshold


@calculation("R = threshold / trip_current")
def trip_shunt(threshold: Volts, trip_current: Amps) -> Ohms:
    """The shunt that brings a trip input to its threshold."""
    return threshold / trip_current


@calculation("R = inner_pull_up * rise / (inner_supply - supply - rise)")
def input_pull_up(inner_pull_up: Ohms, inner_supply: Volts, supply: Volts, rise: Volts) -> Ohms:
    """The largest pull-up that keeps an open pin within `rise` of its supply, against an IC's pull to a higher one."""
    if inner_supply <= supply + rise:
        raise ValueError("the IC cannot pull the pin that far")
    return inner_pull_up * rise / (inner_supply - supply - rise)
