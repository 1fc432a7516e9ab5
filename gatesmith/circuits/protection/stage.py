"""Every protection of a bridge, and the logic that joins them."""

from collections.abc import Iterator, Sequence
from typing import Annotated

from gatesmith import blocks
from gatesmith.circuits.choosing import refuse_unused
from gatesmith.circuits.gate_drive.ports import Drivers, GateSupply
from gatesmith.circuits.ports import ControlRails, Fault, Readings, SensedBus, SensedTemperature, Shutdown
from gatesmith.circuits.power.switches import SwitchSet
from gatesmith.circuits.protection.sizing import trip_temperature
from gatesmith.circuits.ranges import TripAmps
from gatesmith.model.block import Stage
from gatesmith.model.parameters import Parameters
from gatesmith.model.plausible import Plausible
from gatesmith.model.values import Celsius, Volts


class ProtectionSettings(Parameters):
    overcurrent_protection: bool = True
    """Window comparators on each phase current."""
    ground_fault_protection: bool = False
    """A window comparator on the sum of the phase currents. Setting ground_fault_current adds it too."""
    ground_fault_current: TripAmps | None = None
    """The sum of the phase currents that turns every switch off."""
    ground_fault_clear_of_offsets: bool = False
    """Without ground_fault_current, raises the level from a fifth of the motor's peak to what holds within 20 %."""
    overvoltage_trip: bool | Annotated[Volts, Plausible(10, 2500)] = False
    """The bus voltage that turns every switch off; true for a tenth above bus_voltage."""
    overtemperature_trip: bool | Annotated[Celsius, Plausible(30, 175)] = False
    """The thermistor's temperature that turns every switch off; true for 15 K above the case's at full load."""
    fault_latch: bool = False
    """Keeps the bridge off after a fault, until the MCU resets it."""


class Protection(Stage, ProtectionSettings):
    """All the protections.

    Include it. It adds the comparators, and the logic through which they, the drivers and the MCU disable the bridge.
    """

    def build(self, drivers: Drivers, readings: Readings | None = None, more: Sequence[Fault] = ()) -> Shutdown:
        """`more` are the fault lines of your own blocks."""
        control, supplies, faults = drivers.control, self.offered(GateSupply), []
        if readings is None or not readings.currents:
            asked = ["ground_fault_current", *["ground_fault_protection"] * self.ground_fault_protection]
            refuse_unused(self, "no current is sensed", *asked)
        else:
            if self.overcurrent_protection:
                faults.append(self.add("overcurrent", blocks.OvercurrentProtection(), readings, control.rails))
            if self.ground_fault_protection or self.ground_fault_current:
                level, clear = self.ground_fault_current, self.ground_fault_clear_of_offsets
                comparator = blocks.GroundFaultProtection(trip_current=level, clear_of_offsets=clear)
                faults.append(self.add("ground_fault", comparator, readings, control.rails))
        faults += self._add_limits(readings, control.rails)
        sto = drivers.torque_off
        own = (control.fault, control.ready, *(supply.good for supply in supplies), sto.fault if sto else None, *more)
        faults += filter(None, dict.fromkeys(own))
        # An amplifier on an empty bootstrap reports a fault that only switching clears, and so does a latched driver.
        bypass = any(supply.bootstrap for supply in supplies) or any(fault.latches for fault in faults)
        latched = self.fault_latch and faults
        latch = self.add("latch", blocks.FaultLatch(), faults, control.rails.logic) if latched else None
        logic = blocks.EnableLogic(bypass=bypass)
        return self.add("enable", logic, faults, control.rails, control.enable, latch, [sto.report] if sto else [])

    def _add_limits(self, readings: Readings | None, rails: ControlRails) -> Iterator[Fault]:
        if not (readings and readings.bus and readings.temperature):
            asked = (name for name in ("overvoltage_trip", "overtemperature_trip") if getattr(self, name))
            refuse_unused(self, "the DC link is not measured", *asked)
            return
        if self.overvoltage_trip:
            trip = blocks.OvervoltageTrip(trip_voltage=None if self.overvoltage_trip is True else self.overvoltage_trip)
            yield self.add("overvoltage", trip, self.offered(SensedBus)[0], readings.bus, readings.references, rails)
        if self.overtemperature_trip:
            level = trip_temperature(self.overtemperature_trip, self.offered(SwitchSet)[0].point)
            ports = (self.offered(SensedTemperature)[0], readings.temperature, readings.references, rails)
            yield self.add("overtemperature", blocks.OvertemperatureTrip(trip_temperature=level), *ports)
