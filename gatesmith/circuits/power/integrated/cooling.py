"""A bridge IC's loss, held against what its heat sink takes away."""

from dataclasses import dataclass

from gatesmith.circuits.power.integrated.losses import (
    bridge_loss_120,
    bridge_loss_180,
    bridge_recovery_loss,
    heatsink_resistance,
    switch_point,
)
from gatesmith.circuits.power.integrated.ports import Supplies, Thermal
from gatesmith.model.block import Block
from gatesmith.model.errors import InputError
from gatesmith.model.part import PartType
from gatesmith.model.placed import Part
from gatesmith.model.quantities import format_quantity as shown
from gatesmith.model.values import sized

_BEST_HEATSINK = 0.47
"""K/W. The sheet or grease under so small a case takes most of this by itself."""


@dataclass(frozen=True)
class Cooling:
    commutation: int
    motor_current: float
    pwm_frequency: float
    duty: float
    power_factor: float
    ambient: float
    junction_temperature: float
    heatsink: float | None
    """K/W, where the user has one; else it is sized."""

    def thermal(self, ic: PartType, supplies: Supplies) -> Thermal:
        loss, inside = self._loss(ic, supplies), ic.figure("junction_to_case").typ
        needed = heatsink_resistance(self.junction_temperature - inside * loss, self.ambient, loss)
        heatsink = self.heatsink or sized(max(needed, _BEST_HEATSINK), needed.working).down()
        rating = ic.ratings.get("junction_temperature")
        if rating is None or rating.max is None:
            raise InputError(f"{ic.name} has no rating junction_temperature. Add it to the part file.")
        return Thermal(loss, heatsink, self.ambient + loss * heatsink, rating.max - loss * inside)

    def check(self, block: Block, ic: Part, thermal: Thermal) -> None:
        loss, heatsink, inside = thermal.loss, thermal.heatsink, ic.figure("junction_to_case").typ
        block.check(
            "ic_loss",
            loss,
            "W",
            f"Typical loss in {self.commutation} degree drive, against what a {shown(heatsink, 'K/W')} heat sink takes "
            f"from a {self.junction_temperature:g} C junction in {self.ambient:g} C air",
            max=(self.junction_temperature - self.ambient) / (inside + heatsink),
            parts=[ic],
        )
        working = f"{shown(loss, 'W')} through {inside:g} + {shown(heatsink, 'K/W')}, from {self.ambient:g} C"
        block.stress(ic, "junction_temperature", thermal.case + loss * inside, working)
        block.assume(ic, f"It is on a heat sink of at most {shown(heatsink, 'K/W')}, case to air.")
        block.note(f"{ic.type.name} loses {shown(loss, 'W', 3)}: heat sink of {shown(heatsink, 'K/W')} or better")

    def _loss(self, ic: PartType, supplies: Supplies) -> float:
        point = switch_point(ic, self.motor_current, supplies.bus.volts)
        common = (self.motor_current, point.switch_drop, point.diode_drop, point.energy, self.pwm_frequency, self.duty)
        standby = supplies.drive.volts * ic.figure("supply_current").typ
        if self.commutation == 120:
            return bridge_loss_120(*common) + standby
        recovery = bridge_recovery_loss(
            ic.figure("recovery_current").typ, supplies.bus.volts, ic.figure("recovery_time").typ, self.pwm_frequency
        )
        return bridge_loss_180(*common, self.power_factor) + recovery + standby
