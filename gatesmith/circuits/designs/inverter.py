"""The user's own inverter, sized from its requirements alone."""

import math

from gatesmith.circuits.designs.isolated_inverter import IsolatedInverter
from gatesmith.circuits.power.sizing import motor_current
from gatesmith.model.errors import InputError, Problem
from gatesmith.model.insulation import Insulation
from gatesmith.model.values import Volts, Watts

MOTOR_VOLTAGES = (115.0, 230.0, 400.0)


class Inverter(IsolatedInverter):
    """Three-phase inverter sized from its requirements."""

    name = "inverter"

    motor_power: Watts | None = None
    """Shaft power, in place of motor_current."""
    motor_voltage: Volts | None = None
    """Rms between phases, for motor_power. By default the highest usual one that the bus and the mains can give."""
    insulation: Insulation = Insulation(printed_wiring=True)

    @property
    def rms_current(self) -> float:
        if self.motor_power is None:
            return self.motor_current
        if "motor_current" in self.model_fields_set:
            raise InputError(Problem("give either this or motor_current, not both", "motor_power"))
        available = min(self.bus_voltage / math.sqrt(2), self.insulation.mains or math.inf)
        usual = max((volts for volts in MOTOR_VOLTAGES if volts <= 1.02 * available), default=available)
        return motor_current(self.motor_power, line_voltage=self.motor_voltage or usual)
