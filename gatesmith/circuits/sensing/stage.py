"""Every measurement of a bridge: the phase currents, the bus voltage and the temperature."""

from collections.abc import Sequence
from typing import Literal

from gatesmith.circuits.choosing import refuse_unused, settings_for, variant
from gatesmith.circuits.gate_drive.drive import Leg
from gatesmith.circuits.gate_drive.stages import SupplySet
from gatesmith.circuits.ports import ControlRails, Phase, Readings, SensedBus, SensedCurrent, SensedTemperature
from gatesmith.circuits.power.switches import SwitchSet
from gatesmith.circuits.ranges import ShuntOhms
from gatesmith.circuits.sensing.conditioning import Conditioning
from gatesmith.circuits.sensing.current import CurrentSensor
from gatesmith.circuits.sensing.link import HOT_CAPACITY, LinkSense
from gatesmith.model.block import Block, Stage
from gatesmith.model.parameters import Parameters, fold

SENSORS = {
    "shunt": f"{__package__}.current:ShuntSense",
    "kelvin-shunt": f"{__package__}.kelvin_shunt:KelvinShuntSense",
    "hall": f"{__package__}.hall:HallSensor",
}
MOST_SHUNT_CURRENT = 50.0
"""Amps rms above which a shunt's loss is more than a board takes away well."""


class SensingSettings(Parameters):
    current_sensor: Literal["shunt", "kelvin-shunt", "hall", "auto", "none"] | str = "shunt"
    """In each phase: a shunt with two or four terminals, the smallest Hall sensor that will do, one by part name, or a
    `file.py:Name` of your own. With auto, a four-terminal shunt up to 50 A and a Hall sensor above. With none, the bus
    voltage and the temperature are still measured."""
    current_amplifier: str | None = None
    """The isolated amplifier on each shunt, by part name, or none for a design without any sensing."""
    shunt: ShuntOhms | None = None
    """In each phase."""

    @property
    def senses(self) -> bool:
        return self.current_amplifier is None or fold(self.current_amplifier) != "none"

    def sensor_for(self, amps: float) -> str:
        by_current = "kelvin-shunt" if amps <= MOST_SHUNT_CURRENT else "hall"
        return by_current if self.current_sensor == "auto" else self.current_sensor

    def uses_shunts(self, amps: float) -> bool:
        return self.senses and self.sensor_for(amps) in ("shunt", "kelvin-shunt")

    @property
    def senses_current(self) -> bool:
        return self.senses and self.current_sensor != "none"


class Sensing(Stage, SensingSettings):
    """All the measurements.

    Include it. It adds a current sensor to each leg, the DC link's sensing, and the conditioning for the ADC.
    """

    measures_link: bool = True
    """The bus voltage and the temperature."""

    def build(
        self, legs: Sequence[Leg], switches: SwitchSet, rails: ControlRails, control_board: Block | None = None
    ) -> tuple[list[Phase], Readings | None]:
        """Gives the phases after their sensors, and the readings."""
        phases = [leg.output for leg in legs]
        if not self.senses:
            refuse_unused(self, "current_amplifier is none", "shunt", "current_sensor")
            return phases, None
        currents = self._add_sensors(phases, rails)
        if not (currents or self.measures_link):
            return phases, None
        link = self._add_link(legs[0], switches, rails) if self.measures_link else (None, None)
        readings = (control_board or self).add("analog", Conditioning(), currents, rails, *link)
        return [current.output for current in currents] or phases, readings

    def _add_link(self, leg: Leg, switches: SwitchSet, rails: ControlRails) -> tuple[SensedBus, SensedTemperature]:
        supply = leg.low.channel.supply
        for supplies in (it for it in self.offered(SupplySet) if it.source.feeds_link):
            supply = supplies.add_for_link(self, "link_supply", HOT_CAPACITY)
        return self.add("link", LinkSense(), switches.bus, supply.positive, rails, switches.thermistor)

    def _add_sensors(self, phases: Sequence[Phase], rails: ControlRails) -> list[SensedCurrent]:
        amps = phases[0].point.motor_current
        if not self.uses_shunts(amps):
            refuse_unused(self, "current_sensor is not shunt", "current_amplifier")
        if not self.senses_current:
            refuse_unused(self, "current_sensor is none", "shunt")
            return []
        kind, settings = variant(self.library, "current_sensor", self.sensor_for(amps), CurrentSensor, SENSORS)
        settings |= settings_for(kind, self, f"the {self.sensor_for(amps)} sensor", "shunt")
        if self.current_amplifier and "amplifier" in kind.model_fields:
            settings["amplifier"] = self.current_amplifier
        return [self.add(f"sense_{phase.name}", kind.parse(settings), phase, rails) for phase in phases]
