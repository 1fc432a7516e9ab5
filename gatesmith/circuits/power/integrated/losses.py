"""Loss in a three-phase bridge IC and the heat sink that it needs, after the ECN3067 application note, section 3."""

import math
from itertools import count, takewhile

from gatesmith.model.calculation import calculation
from gatesmith.model.frozen import frozen
from gatesmith.model.part import PartType
from gatesmith.model.values import Amps, Celsius, Fraction, Hertz, Joules, KelvinPerWatt, Seconds, Volts, Watts


@calculation("P = current * (switch_drop * (1 + duty) + diode_drop * (1 - duty)) + energy * frequency")
def bridge_loss_120(
    current: Amps, switch_drop: Volts, diode_drop: Volts, energy: Joules, frequency: Hertz, duty: Fraction
) -> Watts:
    """A bridge in 120 degree drive that chops one side. The energy is that of turn-on and turn-off together."""
    return current * (switch_drop * (1 + duty) + diode_drop * (1 - duty)) + energy * frequency


@calculation(
    "P = 6 * (peak_current * (switch_drop * (1/8 + m) + diode_drop * (1/8 - m)) + energy * frequency / pi), "
    "m = duty * power_factor / (3 * pi)"
)
def bridge_loss_180(
    peak_current: Amps,
    switch_drop: Volts,
    diode_drop: Volts,
    energy: Joules,
    frequency: Hertz,
    duty: Fraction,
    power_factor: Fraction,
) -> Watts:
    """A bridge in sine drive, with drops and energy taken at the peak current. Diode recovery comes on top."""
    shift = duty * power_factor / (3 * math.pi)
    conduction = peak_current * (switch_drop * (1 / 8 + shift) + diode_drop * (1 / 8 - shift))
    return 6 * (conduction + energy * frequency / math.pi)


@calculation("P = 6/8 * recovery_current * bus_voltage * recovery_time * frequency")
def bridge_recovery_loss(recovery_current: Amps, bus_voltage: Volts, recovery_time: Seconds, frequency: Hertz) -> Watts:
    """Recovery of the six freewheel diodes in sine drive."""
    return 6 / 8 * recovery_current * bus_voltage * recovery_time * frequency


@calculation("R = (case_temperature - ambient) / loss")
def heatsink_resistance(case_temperature: Celsius, ambient: Celsius, loss: Watts) -> KelvinPerWatt:
    """The heat sink, insulating sheet included, that holds the case at its allowed temperature."""
    return (case_temperature - ambient) / loss


@frozen
class SwitchPoint:
    """A bridge IC's switches at one current."""

    switch_drop: float
    diode_drop: float
    turn_on: float
    turn_off: float


def switch_point(part: PartType, current: float, bus_voltage: float) -> SwitchPoint:
    """Read between the part's numbered test points, and on past the last. Energy goes with the bus voltage."""
    numbers = list(takewhile(lambda number: number < 3 or f"test_current_{number}" in part.figures, count(1)))

    def column(name: str) -> list[float]:
        return [part.figure(f"{name}_{number}").typ for number in numbers]

    currents = column("test_current")
    upper = next((index for index in range(1, len(numbers)) if current <= currents[index]), len(numbers) - 1)
    along = max(0.0, (current - currents[upper - 1]) / (currents[upper] - currents[upper - 1]))

    def read(name: str) -> float:
        low, high = column(name)[upper - 1 : upper + 1]
        return low + along * (high - low)

    # Below the first point the drops stay as they are, which errs high, and the energy goes to zero.
    scale = min(1.0, current / currents[0]) * bus_voltage / part.figure("test_voltage").typ
    return SwitchPoint(
        read("switch_drop"), read("diode_drop"), scale * read("turn_on_energy"), scale * read("turn_off_energy")
    )
