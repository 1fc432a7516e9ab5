"""An IRAMS module with the output filter of International Rectifier's AN-1095."""

from typing import ClassVar, Literal

from gatesmith.circuits.power.integrated.bridges import IramsBridge
from gatesmith.circuits.power.integrated.drive import IntegratedDrive
from gatesmith.circuits.power.integrated.interface import ControllerPort
from gatesmith.circuits.power.integrated.overcurrent import TripComparator
from gatesmith.circuits.power.integrated.ports import Wiring
from gatesmith.circuits.power.integrated.sizing import trip_shunt
from gatesmith.model.quantities import format_quantity as shown
from gatesmith.model.values import Amps, Celsius, Henries, Hertz, Seconds, Volts, VoltsPerSecond, documented

_TRIP_DROP = 0.3
"""Volts on the shunt at the trip level: far above the comparator's offset, at little loss."""


class IramsFilter(IntegratedDrive):
    """IRAMS drive with a dV/dt filter; no barrier, live control side."""

    name: ClassVar[str] = "irams-filter"

    bridge: str = "IRAMS10UP60A"
    bus_voltage: Volts = 300.0
    motor_current: Amps = 5.0
    commutation: Literal[120, 180] = 180
    pwm_frequency: Hertz = 20e3
    dead_time: Seconds = 1e-6
    longest_on_time: Seconds = 10e-3
    shunt_inductance: Henries = 10e-9
    shunt_clamp: bool = False
    trip_time: Seconds = 10e-6
    output_filter: Literal["none", "lc", "coupled"] = "lc"
    edge_rate: VoltsPerSecond = 10e9
    junction_temperature: Celsius = 125.0

    def build(self) -> None:
        power, control = self.group("power", "Bridge"), self.group("control", "Controller interface and trip, live")
        supply = self.group("supply", "Gate supplies")
        capacitance = self.bootstrap_capacitor or self.least_bootstrap_capacitor()
        supplies = self.add_supplies(supply, capacitance)
        phases = self.add_phases(supplies.bus)

        asked = self.asked_trip()
        shunt = self.add_shunt(power, supplies.bus.ret, self.shunt or trip_shunt(_TRIP_DROP, asked).down("E24"), asked)
        thermal = self.cooling.thermal(self.ic_type, supplies)
        trip, fault = control.add("trip", TripComparator(trip_current=asked), self.ic_type, supplies, shunt, thermal)
        high_sides = self.add_high_sides(supply, supplies, phases, trip, capacitance)
        inputs, sense = control.add("port", ControllerPort(pull_up=4.7e3), self.ic_type, supplies, fault.net)

        wiring = Wiring(supplies, phases, high_sides, inputs, trip, sense)
        ic = power.add("bridge", IramsBridge(), self.bridge, wiring)
        self.finish(power, ic, wiring, fault, asked)

    def fault_duty(self) -> str:
        rest = shown(self.ic_type.figure("reset_time").low, "s")
        return f"latches FAULT_N and takes all six inputs high, because the module restarts by itself after {rest}"

    def filter_values(self) -> tuple[float | None, float | None, float | None]:
        """The note's own values hold for its own example; once anything behind one changes, it is sized."""
        requirements = ("bus_voltage", "motor_current", "slope_limit", "output_filter")
        if self.changed(*requirements, "filter_inductor", "filter_capacitor"):
            return super().filter_values()
        where = "AN-1095 section 3"
        return documented(4e-6, where), documented(1e-9, where), self.damping_resistor or documented(63, where)
