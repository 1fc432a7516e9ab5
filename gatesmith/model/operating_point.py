"""The conditions that a power stage is sized, checked and simulated for."""

import math
from typing import Literal

from gatesmith.model.errors import InputError, Problem
from gatesmith.model.frozen import frozen
from gatesmith.model.nets import Rail
from gatesmith.model.ports import Port

DEFAULT_CASE_TEMPERATURE = 80.0


def peak_factor(commutation: int) -> float:
    """Peak over rms: of a sine, or of blocks that flow for two thirds of the period."""
    return math.sqrt(2 if commutation == 180 else 1.5)


@frozen
class OperatingPoint(Port):
    """A design states it once. Currents are rms unless their name says peak or trip."""

    bus_voltage: float
    """The highest DC-link voltage."""
    motor_current: float
    """Rated phase current, rms."""
    pwm_frequency: float
    trip_current: float
    """The peak phase current at which the bridge is to turn off, and which sensors must still read."""
    has_trip: bool = True
    """Hardware turns the bridge off at `trip_current`."""
    output_frequency: float = 50.0
    """The lowest at full current."""
    modulation_index: float = 0.9
    """The phase's peak over half the bus; in 120 degree drive, the duty."""
    power_factor: float = 0.85
    commutation: Literal[120, 180] = 180
    """Degrees for which a phase conducts in each half period: 180 is sine PWM."""
    edge_rate: float = 15e9
    """The steepest edge allowed on a phase."""
    stray_inductance: float = 30e-9
    """Of the loop from the film capacitor through one leg."""
    short_inductance: float = 2e-6
    """The least of a short at the motor's terminals."""
    case_temperature: float | None = None
    """With neither this nor `heat_sink`, the case is at `DEFAULT_CASE_TEMPERATURE`."""
    heat_sink: float | None = None
    """K/W from the switches' cases to `cooling_air`."""
    cooling_air: float = 40.0
    bulk_capacitance: float | None = None
    """Behind the film capacitors. Unless it is stated, it is taken as stiff and as emptied by a bleeder of its own."""

    @property
    def peak_current(self) -> float:
        return peak_factor(self.commutation) * self.motor_current

    @property
    def trip_level(self) -> float | None:
        """`trip_current`, where something trips at it."""
        return self.trip_current if self.has_trip else None

    def require_bus(self, bus: Rail) -> None:
        """Insulation follows the rail, and losses and benches follow this, so the two must agree."""
        if not math.isclose(bus.volts, self.bus_voltage, rel_tol=1e-3):
            message = f"is {self.bus_voltage:g} V, but the bridge is on the rail {bus.net} of {bus.volts:g} V"
            raise InputError(Problem(message, "bus_voltage"))

    def duty_at(self, angle: float) -> float:
        """A leg's duty in sine PWM, at an angle of its current. An index above 1 takes a third harmonic."""
        phase = angle + math.acos(self.power_factor)
        third = math.sin(3 * phase) / 6 if self.modulation_index > 1 else 0.0
        return min(max((1 + self.modulation_index * (math.sin(phase) + third)) / 2, 0.0), 1.0)
