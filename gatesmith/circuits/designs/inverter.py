"""The user's own inverter, sized from its requirements alone."""

import math

from gatesmith.circuits.designs.isolated_inverter import IsolatedInverter
from gatesmith.circuits.power.sizing import motor_current
from gatesmith.model.errors import InputError, Problem
from gatesmith.model.insulation import Insulation
from gatesmith.model.values import Watts


class Inverter(IsolatedInverter):
    """Three-phase inverter sized from its requirements."""

    name = "inverter"

    motor_power: Watts | None = None
    """Shaft power, in place of motor_current."""
    insulation: Insulation = Insulation(printed_wiring=True)

    @property
    def rms_current(self) -> float:
        if self.motor_power is None:
            return self.motor_current
        if "motor_current" in self.model_fields_set:
            raise InputError(Problem("give either this or motor_current, not both", "motor_power"))
        return motor_current(self.motor_power, line_voltage=self.bus_voltage / math.sqrt(2))
