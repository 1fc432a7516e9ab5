"""The damped LC output filter of International Rectifier's AN-1095, and the exact step response of that circuit."""

import math

from gatesmith.model.calculation import calculation
from gatesmith.model.values import Amps, Farads, Henries, Hertz, Ohms, Ratio, Seconds, Volts, VoltsPerSecond, Watts


@calculation("C = peak_current / slope")
def filter_capacitance(peak_current: Amps, slope: VoltsPerSecond) -> Farads:
    """The filter capacitor that the motor's peak current charges no faster than the slope limit (AN-1095 eq. 1)."""
    return peak_current / slope


@calculation("t = pi * bus_voltage / slope")
def filter_on_time(bus_voltage: Volts, slope: VoltsPerSecond) -> Seconds:
    """The shortest pulse that a filter with this slope passes whole (AN-1095 eq. 6)."""
    return math.pi * bus_voltage / slope


@calculation("L = (on_time / pi)^2 / capacitance")
def filter_inductance(on_time: Seconds, capacitance: Farads) -> Henries:
    """The filter inductor whose half period with the capacitor is the shortest pulse (AN-1095 eq. 5)."""
    return (on_time / math.pi) ** 2 / capacitance


@calculation("t = pi * sqrt(inductance * capacitance)")
def filter_half_period(inductance: Henries, capacitance: Farads) -> Seconds:
    """Half the filter's resonant period, which every pulse must outlast (AN-1095 eq. 5)."""
    return math.pi * math.sqrt(inductance * capacitance)


@calculation("Z = sqrt(inductance / capacitance)")
def filter_impedance(inductance: Henries, capacitance: Farads) -> Ohms:
    """The filter's characteristic impedance, and the least damping resistor that AN-1095 advises."""
    return math.sqrt(inductance / capacitance)


@calculation("I = bus_voltage / (resistance + impedance)")
def filter_current_estimate(bus_voltage: Volts, impedance: Ohms, resistance: Ohms) -> Amps:
    """AN-1095's estimate of the filter's peak current (eq. 4). It reads low; see filter_step_current."""
    return bus_voltage / (resistance + impedance)


@calculation("I = bus_voltage / impedance * exp(-d * acos(d) / sqrt(1 - d^2)), d = resistance / (2 * impedance)")
def filter_step_current(bus_voltage: Volts, impedance: Ohms, resistance: Ohms) -> Amps:
    """The filter's peak current after an instant edge, which no real edge exceeds."""
    damping = resistance / (2 * impedance)
    if damping == 1:
        time_to_peak = 1.0
    else:
        angle = math.acos(damping) if damping < 1 else math.acosh(damping)
        time_to_peak = angle / math.sqrt(abs(1 - damping**2))
    return bus_voltage / impedance * math.exp(-damping * time_to_peak)


@calculation("V = bus_voltage * (1 + exp(-pi * d / sqrt(1 - d^2))), d = resistance / (2 * impedance)")
def filter_capacitor_peak(bus_voltage: Volts, impedance: Ohms, resistance: Ohms) -> Volts:
    """The highest voltage on the filter capacitor after an instant edge."""
    damping = resistance / (2 * impedance)
    overshoot = math.exp(-math.pi * damping / math.sqrt(1 - damping**2)) if damping < 1 else 0.0
    return bus_voltage * (1 + overshoot)


@calculation("P = capacitance * bus_voltage^2 * frequency")
def damping_loss(capacitance: Farads, bus_voltage: Volts, frequency: Hertz) -> Watts:
    """Loss in one phase's damping resistor, whatever its value: each edge leaves half of C V^2 in it."""
    return capacitance * bus_voltage**2 * frequency


@calculation("P = bus_voltage^2 / (4 * resistance) * on_time * frequency")
def damping_loss_estimate(bus_voltage: Volts, resistance: Ohms, on_time: Seconds, frequency: Hertz) -> Watts:
    """AN-1095's estimate of the damping loss (eq. 7). It reads low; see damping_loss."""
    return bus_voltage**2 / (4 * resistance) * on_time * frequency


@calculation("L = leakage / (1 - coupling)")
def coupled_inductance(leakage: Henries, coupling: Ratio) -> Henries:
    """Each winding of a three-phase choke on one core. Between two phases only its leakage is left to filter."""
    if coupling >= 1:
        raise ValueError("windings that are fully coupled have no leakage")
    return leakage / (1 - coupling)
