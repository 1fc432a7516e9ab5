"""The circuit of Hitachi's ECN3067 application note."""

from typing import ClassVar, Literal

from gatesmith.circuits.power.integrated.bridges import Ecn3067Bridge
from gatesmith.circuits.power.integrated.drive import IntegratedDrive
from gatesmith.circuits.power.integrated.interface import ControllerPort, FaultOptocoupler, FaultPullUp
from gatesmith.circuits.power.integrated.ports import Trip, Wiring
from gatesmith.circuits.power.integrated.sizing import input_pull_up, trip_shunt
from gatesmith.model.quantities import format_quantity as shown
from gatesmith.model.values import Amps, Celsius, Henries, Hertz, Ohms, Seconds, Volts, VoltsPerSecond, documented


class Ecn3067(IntegratedDrive):
    """140 W drive on the ECN3067; no barrier, live control side."""

    name: ClassVar[str] = "ecn3067"

    bridge: str = "ECN3067"
    bus_voltage: Volts = 325.0
    motor_current: Amps = 1.0
    commutation: Literal[120, 180] = 120
    pwm_frequency: Hertz = 3e3
    dead_time: Seconds = 3e-6
    longest_on_time: Seconds = 10e-3
    shunt_inductance: Henries = 50e-9
    shunt_clamp: bool = True
    trip_time: Seconds = 5e-6
    output_filter: Literal["none", "lc", "coupled"] = "none"
    edge_rate: VoltsPerSecond = 3e9
    junction_temperature: Celsius = 115.0

    bootstrap_resistor: Ohms | None = None
    """Each of the three."""
    bootstrap_diode: str = "BYG23T"
    fault_output: Literal["resistor", "optocoupler"] = "resistor"

    def build(self) -> None:
        ic_type = self.ic_type
        power, control = self.group("power", "Bridge"), self.group("control", "Controller interface, live")
        supply = self.group("supply", "Gate supplies")
        capacitance = self.bootstrap_capacitor or max(
            documented(3.3e-6, "section 4(2)"), self.least_bootstrap_capacitor()
        )
        supplies = self.add_supplies(supply, capacitance)
        phases = self.add_phases(supplies.bus)

        threshold = ic_type.figure("trip_voltage").typ
        asked = threshold / self.shunt if self.shunt and not self.trip_current else self.asked_trip()
        shunt = self.add_shunt(
            power, supplies.bus.ret, self.shunt or trip_shunt(threshold, asked).nearest("E24"), asked
        )
        trip = Trip(shunt, shunt.sensed, threshold / shunt.resistor.value)
        high_sides = self.add_high_sides(
            supply, supplies, phases, trip, capacitance, self.bootstrap_diode, self.bootstrap_resistor
        )

        fault, direct = self.named_net("FAULT_N"), self.fault_output == "resistor"
        inner_pull_up, inner_volts = ic_type.figure("input_pull_up").low, ic_type.figure("regulator_voltage").high
        port = ControllerPort(pull_up=input_pull_up(inner_pull_up, inner_volts, supplies.logic.low, 0.25).down())
        inputs, sense = control.add("port", port, ic_type, supplies, fault if direct else None)

        wiring = Wiring(supplies, phases, high_sides, inputs, trip, sense)
        ic, regulator = power.add("bridge", Ecn3067Bridge(), self.bridge, wiring, fault)
        if direct:
            line = control.add("fault", FaultPullUp(), fault, supplies.logic)
        else:
            line = control.add("fault", FaultOptocoupler(), ic.type, fault, regulator)
        self.finish(power, ic, wiring, line, asked)

    def fault_duty(self) -> str:
        rest = shown(self.ic_type.figure("reset_time").high, "s")
        reset = f"holds all six inputs high for at least {rest}, which resets the IC; it does not cycle VCC"
        return reset if self.fault_output == "resistor" else f"{reset}. It gets no fault signal from this board"
