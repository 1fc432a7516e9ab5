"""What the designs on a bridge IC have in common: their requirements, and the circuit around the IC."""

from abc import abstractmethod
from collections.abc import Sequence
from typing import Literal

from gatesmith.circuits.connectors import power_terminal
from gatesmith.circuits.gate_drive.sizing import bootstrap_capacitor
from gatesmith.circuits.ports import PHASES
from gatesmith.circuits.power.dc_link import DcLink, bench_discharge
from gatesmith.circuits.power.filter_sizing import filter_step_current
from gatesmith.circuits.power.integrated.benches import Rig
from gatesmith.circuits.power.integrated.cooling import Cooling
from gatesmith.circuits.power.integrated.losses import switch_point
from gatesmith.circuits.power.integrated.overcurrent import ReturnShunt
from gatesmith.circuits.power.integrated.ports import FaultLine, HighSides, Shunt, Supplies, Trip, Wiring
from gatesmith.circuits.power.integrated.supplies import JUNCTION_DROP, DriveSupply, FloatingSupplies, IcBootstrap
from gatesmith.circuits.power.output_filter import OutputFilter
from gatesmith.model.block import Block, Design
from gatesmith.model.checks import Status
from gatesmith.model.nets import Net, Rail
from gatesmith.model.part import PartType
from gatesmith.model.placed import Part
from gatesmith.model.quantities import format_quantity as shown
from gatesmith.model.values import (
    Amps,
    Celsius,
    Farads,
    Fraction,
    Henries,
    Hertz,
    KelvinPerWatt,
    Metres,
    Ohms,
    Seconds,
    Volts,
    VoltsPerSecond,
    sized,
)

_TRIP_ROOM = 1.1
_HOLD_ROOM = 1.25


class IntegratedDrive(Design):
    """A drive on a bridge IC. A subclass picks the IC, and gives the defaults of its document."""

    bridge: str
    """The bridge IC's part."""
    bus_voltage: Volts
    motor_current: Amps
    """The block current in 120 degree drive, and the peak of the sine in 180 degree drive."""
    commutation: Literal[120, 180]
    pwm_frequency: Hertz
    dead_time: Seconds
    """What the controller leaves between the two inputs of a leg."""
    duty: Fraction = 0.7
    power_factor: Fraction = 0.95

    gate_supply: Literal["bootstrap", "isolated"] = "bootstrap"
    supply_voltage: Volts = 15.0
    """VCC, regulated to 2 %."""
    bootstrap_capacitor: Farads | None = None
    first_charge_time: Seconds = 5e-3
    """How long the controller holds the low sides on after power-up."""
    longest_on_time: Seconds
    """The longest that a high side stays on without its phase going low."""

    trip_current: Amps | None = None
    shunt: Ohms | None = None
    shunt_inductance: Henries
    """Of the shunt and its tracks, which the layout must keep to."""
    shunt_clamp: bool
    """A diode across the shunt, against the negative surge at a trip."""
    trip_time: Seconds
    """The longest that an overload may last."""

    output_filter: Literal["none", "lc", "coupled"]
    filter_inductor: Henries | None = None
    filter_capacitor: Farads | None = None
    damping_resistor: Ohms | None = None
    edge_rate: VoltsPerSecond
    """The bridge's edges before any filter."""
    slope_limit: VoltsPerSecond = 5e9
    """The steepest edge that the motor may see."""
    cable_length: Metres = 3.0
    """From the output filter to the motor."""
    cable_capacitance: Farads | None = None
    """Of cable and motor, on each phase of the output filter."""

    heatsink_resistance: KelvinPerWatt | None = None
    """Case to air, insulating sheet included."""
    junction_temperature: Celsius
    """The hottest that the IC is designed to run."""
    bleeder_resistor: Ohms | None = None
    ambient_max: Celsius = 60.0
    """Hottest air around the boards."""

    @property
    def ic_type(self) -> PartType:
        return self.library.part(self.bridge)

    @property
    def cooling(self) -> Cooling:
        return Cooling(
            commutation=self.commutation,
            motor_current=self.motor_current,
            pwm_frequency=self.pwm_frequency,
            duty=self.duty,
            power_factor=self.power_factor,
            ambient=self.ambient_max,
            junction_temperature=self.junction_temperature,
            heatsink=self.heatsink_resistance,
        )

    @abstractmethod
    def fault_duty(self) -> str:
        """What the controller does about a fault, as the rest of a sentence."""

    def asked_trip(self) -> float:
        """The trip level: as set, or clear of the motor, the diodes' recovery and a filter's own current."""
        # By eq. 1 and 2 of AN-1095, a filter's impedance is the bus voltage over the motor's peak current.
        impedance = self.bus_voltage / self.motor_current
        spike = 0.0 if self.output_filter == "none" else filter_step_current(self.bus_voltage, impedance, impedance)
        return self.trip_current or _TRIP_ROOM * (
            self.motor_current + self.ic_type.figure("recovery_current").typ + spike
        )

    def least_bootstrap_capacitor(self) -> float:
        """Keeps full gate drive through the longest on-time, from the lowest supply and at the most standby current."""
        ic, lowest = self.ic_type, self.supply_voltage * (1 - DriveSupply().tolerance)
        # A supply that leaves no room gets the capacitor of one that leaves a little, and then fails its checks.
        droop = max(lowest - 2 * JUNCTION_DROP - ic.figure("full_drive_voltage").typ, 0.1)
        standby = ic.figure("high_side_current").high
        least = bootstrap_capacitor(ic.figure("gate_charge").high, standby, self.longest_on_time, droop)
        return sized(_HOLD_ROOM * least, f"{least.working}; and a quarter more").up("E6")

    def add_supplies(self, stage: Block, bootstrap: float) -> Supplies:
        link = DcLink(volts=self.bus_voltage, current=self.motor_current, bleeder_resistor=self.bleeder_resistor)
        bus = self.add("dc_link", link)
        bench_discharge(self, bus, ())
        charged = bootstrap if self.gate_supply == "bootstrap" else None
        vcc = DriveSupply(voltage=self.supply_voltage, bootstrap_capacitance=charged)
        drive, reservoir = stage.add("vcc", vcc, bus.ret)
        logic = self.rail(self.named_net("+5V"), bus.ret, 5.0, tolerance=0.05, external=True, capacity=0.05)
        return Supplies(bus, drive, logic, reservoir)

    def add_phases(self, bus: Rail) -> tuple[Net, ...]:
        phases = tuple(self.named_net(phase.upper()) for phase in PHASES)
        for phase in phases:
            self.switch_node(phase, bus, self.edge_rate)
        return phases

    def add_shunt(self, stage: Block, ret: Net, ohms: float, trip_current: float) -> Shunt:
        shunt = ReturnShunt(
            resistance=ohms, motor_current=self.motor_current, trip_current=trip_current, clamp=self.shunt_clamp
        )
        return stage.add("shunt", shunt, ret)

    def add_high_sides(
        self,
        stage: Block,
        supplies: Supplies,
        phases: Sequence[Net],
        trip: Trip,
        capacitance: float,
        diode: str | None = None,
        resistance: float | None = None,
    ) -> HighSides:
        if self.gate_supply == "isolated":
            return stage.add("high_sides", FloatingSupplies(), supplies.drive, phases)
        bootstrap = IcBootstrap(
            capacitance=capacitance,
            resistance=resistance,
            diode=diode,
            pwm_frequency=self.pwm_frequency,
            freewheel_drop=switch_point(self.ic_type, self.motor_current, self.bus_voltage).diode_drop,
        )
        return stage.add("high_sides", bootstrap, self.ic_type, supplies, phases, trip)

    def filter_values(self) -> tuple[float | None, float | None, float | None]:
        """Inductor, capacitor and resistor. None is left to the filter to size."""
        return self.filter_inductor, self.filter_capacitor, self.damping_resistor

    def finish(self, power: Block, ic: Part, wiring: Wiring, fault: FaultLine, asked_trip: float) -> None:
        """Add the motor's side to the `power` stage, then check the whole."""
        motor = self._add_filter(wiring)
        outputs = power.group("motor", "Motor terminals")
        for phase, net in zip(PHASES, motor, strict=True):
            power_terminal(outputs, phase, net, self.motor_current)
        outputs.note("Earth the motor's frame off this board")
        thermal = self.cooling.thermal(ic.type, wiring.supplies)
        self.cooling.check(power, ic, thermal)
        self._rate(power, ic, wiring.trip)
        self._instruct(power, ic, wiring)
        cut = (power.path, "control", wiring.supplies.drive.owner)
        self._simulate(
            Rig(power, ic, wiring, fault, cut, self.motor_current, self.dead_time, thermal), motor, asked_trip
        )

    def _add_filter(self, wiring: Wiring) -> tuple[Net, ...]:
        if self.output_filter == "none":
            message = "With no filter the motor sees the bridge's own edges"
            self.check("motor_dv_dt", self.edge_rate, "V/s", message, max=self.slope_limit, outside=Status.WARN)
            return wiring.phases
        inductance, capacitance, resistance = self.filter_values()
        block = OutputFilter(
            kind=self.output_filter,
            inductance=inductance,
            capacitance=capacitance,
            damping_resistor=resistance,
            peak_current=self.motor_current,
            recovery_current=self.ic_type.figure("recovery_current").typ,
            trip_current=wiring.trip.current,
            pwm_frequency=self.pwm_frequency,
            edge_rate=self.edge_rate,
            slope_limit=self.slope_limit,
            cable_length=self.cable_length,
            cable_capacitance=self.cable_capacitance,
        )
        return self.add("filter", block, wiring.phases, wiring.supplies.bus)

    def _rate(self, power: Block, ic: Part, trip: Trip) -> None:
        stresses = {
            "current": (self.motor_current, "the motor's peak current"),
            "peak_current": (trip.current, "the trip level"),
            "pwm_frequency": (self.pwm_frequency, "the PWM frequency"),
        }
        for rating, (value, working) in stresses.items():
            if rating in ic.type.ratings:
                power.stress(ic, rating, value, working)
        own = ic.type.figures.get("own_dead_time")
        power.check(
            "dead_time_rule",
            max(self.dead_time, own.low if own else 0.0),
            "s",
            "Dead time at the inputs, against the longest turn-off delay",
            min=ic.figure("turn_off_delay").high,
            parts=[ic],
        )

    def _instruct(self, power: Block, ic: Part, wiring: Wiring) -> None:
        """What the firmware must do, because no part on the board does."""
        duties = [
            f"keeps all inputs high unless VCC_SENSE is above {shown(wiring.supply_sense.ready, 'V')}",
            f"leaves {shown(self.dead_time, 's')} of dead time",
        ]
        if self.gate_supply == "bootstrap":
            duties.append(f"starts with the low sides on for {shown(self.first_charge_time, 's')}")
            duties.append(f"keeps no high side on for more than {shown(self.longest_on_time, 's')}")
        power.assume(ic, f"The controller {', '.join(duties[:-1])}, and {duties[-1]}.")
        power.assume(ic, f"After a fault the controller {self.fault_duty()}.")

    def _simulate(self, rig: Rig, motor: Sequence[Net], asked_trip: float) -> None:
        rig.power_sequence()
        rig.idle_inputs()
        if self.gate_supply == "bootstrap":
            rig.first_charge(self.first_charge_time)
            rig.hold(self.first_charge_time, self.longest_on_time)
        rig.commutation()
        rig.running(motor, () if self.output_filter == "none" else ("filter",))
        rig.trip_level(asked_trip)
        rig.trip_step(self.trip_time, self.shunt_inductance)
        if "short_circuit_time" in rig.ic.type.figures:
            rig.dead_short(self.shunt_inductance)
        if rig.has_thermistor:
            rig.overheat()
