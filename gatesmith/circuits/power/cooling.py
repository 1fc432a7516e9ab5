"""A bridge IC's loss, held against what its heat sink takes away."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated

from gatesmith.circuits.power.integrated.losses import (
    bridge_loss_120,
    bridge_loss_180,
    bridge_recovery_loss,
    heatsink_resistance,
    switch_point,
)
from gatesmith.circuits.ranges import HeatSinkResistance
from gatesmith.model.block import Block, Stage
from gatesmith.model.frozen import frozen
from gatesmith.model.losses import STEPS, HeatPath, Losses, Position
from gatesmith.model.nets import Rail
from gatesmith.model.operating_point import OperatingPoint
from gatesmith.model.parameters import Parameters
from gatesmith.model.part import PartType
from gatesmith.model.placed import Part
from gatesmith.model.plausible import Plausible
from gatesmith.model.ports import Port
from gatesmith.model.quantities import format_quantity as shown
from gatesmith.model.values import Celsius, sized

_BEST_HEATSINK = 0.47
"""K/W. The sheet or grease under so small a case takes most of this by itself."""


@frozen
class Thermal(Port):
    """A bridge at its rated load, in the hottest air."""

    loss: float
    heatsink: float
    case: float
    hottest_case: float
    """The case temperature at which the same loss takes the junction to its rating."""
    junction: float
    """What it is designed to run at."""
    supply: Rail


class CoolingSettings(Parameters):
    heatsink_resistance: HeatSinkResistance | None = None
    """Case to air, insulating sheet included."""
    junction_temperature: Annotated[Celsius, Plausible(50, 200)] = 125.0
    """The hottest that the IC is designed to run."""


class Cooling(Stage, CoolingSettings):
    """The heat sink of a bridge IC."""

    def build(self, ic: PartType, supply: Rail, point: OperatingPoint) -> Thermal:
        loss, to_case = sum(_losses(ic, supply, point)), ic.figure("junction_to_case").typ
        case = point.case_temperature
        case = self.junction_temperature - to_case * loss if case is None else case
        needed = heatsink_resistance(case, point.cooling_air, loss)
        heatsink = (
            point.heat_sink or self.heatsink_resistance or sized(max(needed, _BEST_HEATSINK), needed.working).down()
        )
        hottest = ic.limit("junction_temperature") - loss * to_case
        return Thermal(loss, heatsink, point.cooling_air + loss * heatsink, hottest, self.junction_temperature, supply)


def check_cooling(block: Block, ic: Part, thermal: Thermal, point: OperatingPoint) -> None:
    loss, to_case, air = thermal.loss, ic.figure("junction_to_case").typ, point.cooling_air
    heatsink = shown(thermal.heatsink, "K/W")
    message = (
        f"Typical loss in {point.commutation} degree drive, against what a {heatsink} heat sink takes "
        f"from a {thermal.junction:g} C junction in {air:g} C air"
    )
    block.check("ic_loss", loss, "W", message, max=(thermal.junction - air) / (to_case + thermal.heatsink), parts=[ic])
    working = f"{shown(loss, 'W')} through {to_case:g} + {heatsink}, from {air:g} C"
    block.stress(ic, "junction_temperature", thermal.case + loss * to_case, working)
    block.switch_duty(
        IcPosition(ic.type, thermal.supply, point=replace(point, heat_sink=thermal.heatsink)), [ic], count=6
    )
    block.assume(ic, f"It is on a heat sink of at most {heatsink}, case to air.")
    block.note(f"{ic.type.name} loses {shown(loss, 'W', 3)}: heat sink of {heatsink} or better")


@frozen
class IcPosition(Position):
    """A sixth of a bridge IC, whose losses its maker gives as means over the output's period."""

    ic: PartType
    supply: Rail

    @property
    def part(self) -> PartType:
        return self.ic

    @property
    def heat_path(self) -> HeatPath:
        network = ((6 * self.ic.figure("junction_to_case").typ, None),)
        return HeatPath(network, None, True, 0.0, self.ic.limit("junction_temperature"))

    def losses(self, switch_temperatures: Sequence[float], diode_temperatures: Sequence[float]) -> list[Losses]:
        return [Losses(*(watts / 6 for watts in _losses(self.ic, self.supply, self.point)))] * STEPS


def _losses(ic: PartType, supply: Rail, point: OperatingPoint) -> Losses:
    """Of the whole IC. What its drivers draw counts with conduction."""
    at, frequency = switch_point(ic, point.peak_current, point.bus_voltage), point.pwm_frequency

    def term(switch_drop: float = 0.0, diode_drop: float = 0.0, energy: float = 0.0) -> float:
        common = (point.peak_current, switch_drop, diode_drop, energy, frequency, point.modulation_index)
        return bridge_loss_120(*common) if point.commutation == 120 else bridge_loss_180(*common, point.power_factor)

    recovery, standby = 0.0, supply.volts * ic.figure("supply_current").typ
    if point.commutation == 180:
        amps, seconds = ic.figure("recovery_current").typ, ic.figure("recovery_time").typ
        recovery = bridge_recovery_loss(amps, point.bus_voltage, seconds, frequency)
    switching = term(energy=at.turn_on), term(energy=at.turn_off)
    return Losses(term(at.switch_drop) + standby, *switching, term(diode_drop=at.diode_drop), recovery)
