"""The two stages that every switch of a bridge shares: the choice of driver, and of gate supply."""

from dataclasses import replace
from typing import Annotated, Literal, cast

from gatesmith.circuits.choosing import refuse_unused, settings_for, variant
from gatesmith.circuits.gate_drive.clamps import ClampSettings
from gatesmith.circuits.gate_drive.combination import combine
from gatesmith.circuits.gate_drive.driver import DriverFaultLine, DriverVariant, GateSupplyLine
from gatesmith.circuits.gate_drive.ports import Control, Drivers, GateSupply, SupplyNeed
from gatesmith.circuits.gate_drive.supplies import Bootstrap, GateSupplySource
from gatesmith.circuits.ports import ControlRails
from gatesmith.circuits.power.switches import Switch, SwitchSet
from gatesmith.circuits.protection.enable import enable_line
from gatesmith.circuits.ranges import BootstrapFarads, BootstrapOhms, DeadTime, GateOhms, TurnOffOhms
from gatesmith.model.block import Block, Stage
from gatesmith.model.errors import InputError, Problem
from gatesmith.model.frozen import frozen
from gatesmith.model.parameters import Parameters
from gatesmith.model.part import PartType
from gatesmith.model.plausible import Plausible
from gatesmith.model.ports import Port
from gatesmith.model.values import Farads, Ohms, SignedVolts, Volts

SUPPLIES = {
    "isolated": f"{__package__}.supplies:ExternalSupply",
    "bootstrap": f"{__package__}.supplies:Bootstrap",
    "dcdc": f"{__package__}.dcdc:DcDcSupply",
}

SENSOR_LOAD = 20e-3
"""What a current amplifier and its shunt regulator take from a high side's supply, for sizing."""
LINK_SUPPLY = 15.0
"""Volts for the regulator of the bus and temperature amplifiers, where they have a supply of their own."""


class DriverSettings(Parameters):
    """Each goes to the driver's block, if that has a parameter of the same name."""

    gate_resistor: GateOhms | None = None
    """Of each device, for turn-on, and for turn-off unless that has its own."""
    turn_off_resistor: TurnOffOhms | None = None
    """Fits the separate turn-off path."""
    gate_capacitor: Annotated[Farads, Plausible(10e-12, 1e-6)] | None = None
    """Fits a capacitor from each gate to its emitter."""
    blanking_capacitor: Annotated[Farads, Plausible(1e-12, 20e-9)] | None = None
    """On the DESAT pin."""
    desat_resistor: Annotated[Ohms, Plausible(1, 50e3)] | None = None
    """In series with the DESAT diodes."""
    soft_off_resistor: Annotated[Ohms, Plausible(1, 20e3)] | None = None
    """From the gate to the soft turn-off FET."""


class GateDriveSettings(ClampSettings, DriverSettings):
    driver: str = "UCC23513"
    """The gate driver, by part name."""
    input_stage: Literal["anode", "cathode", "interlock", "nmos", "npn", "direct"] | None = None
    """From the MCU to the drivers; by default anode for an LED input, and direct for logic inputs."""
    buffer: Literal["SN74ACT244", "SN74ACT240"] | None = None
    """The buffer of the anode, cathode and interlock stages. The SN74ACT240 inverts."""
    led_resistor: Annotated[Ohms, Plausible(5, 20e3)] | None = None
    """Each resistor in series with a driver's LED."""
    dead_time: DeadTime | None = None
    """What the MCU leaves between the two switches of a leg; by default, what the slowest channel needs."""
    sto: bool = False
    """Two 24 V inputs for safe torque off. It is not certified."""


class GateDrive(Stage, GateDriveSettings):
    """The control side of the gate drive.

    Include it. It chooses the driver, and adds the PWM pins, the input stage and the drivers' fault line.
    """

    legs: str = "uvw"
    """One letter for each half bridge."""
    singles: tuple[str, ...] = ()
    """The names of switches that belong to no leg, such as `brake`."""

    def build(self, rails: ControlRails) -> Drivers:
        chosen = combine(self.library, self.driver, self.input_stage)
        driver, chip = chosen.driver, chosen.chip
        settings = settings_for(driver, self, f"the {chip.name}", *DriverSettings.model_fields)
        own = settings_for(chosen.stage, self, f"the {chosen.input_stage} input stage", "led_resistor", "buffer")
        names = [*(f"{leg}_{side}" for leg in self.legs for side in ("high", "low")), *self.singles]
        pwm = {name: self.named_net(f"PWM_{name.upper()}") for name in names}
        for net in pwm.values():
            self.swing(net, rails.logic.ret, 0.0, rails.logic.high)
        reports, holds = driver.detects_desaturation, (driver.latches(), driver.has_reset_pin)
        fault = self.add("driver_fault", DriverFaultLine(), rails.logic, *holds) if reports else None
        ready = self.add("supply_good", GateSupplyLine(), rails.logic) if driver.reports_ready else None
        control = Control(rails, enable_line(self, chosen.enable_high), fault, ready)
        inner = {name: self.named_net(f"GATED_{name.upper()}") for name in pwm} if self.sto else pwm
        commands = self.add("input_stage", chosen.stage.parse({"chip": chip.name, **own}), inner, control.enable, rails)
        sto = None
        if self.sto:
            from gatesmith.circuits.protection.torque_off import SafeTorqueOff

            commands, sto = self.add("sto", SafeTorqueOff(), pwm, commands, rails.logic)
        stage = (chosen.input_stage, commands, control, chosen.interlocked, self.dead_time, self.path_of("input_stage"))
        built_in = {"gate_clamp": driver.detects_desaturation, "miller_clamp": driver.has_miller_clamp}
        clamps = frozenset(
            name for name in ClampSettings.model_fields if getattr(self, name) and not built_in.get(name)
        )
        return Drivers(chip, driver, settings, *stage, sto, clamps)


@frozen
class SupplySet(Port):
    """The chosen kind of gate supply, from which each switch gets its own."""

    source: GateSupplySource
    shared: GateSupply | None
    """The supply of all low sides, where they share one."""
    need: SupplyNeed
    """That of the low sides together. Each switch's differs in its label, its return and the switch."""
    switches: SwitchSet
    sensor_load: float = 0.0
    """The share of the need's steady load that only a high side has."""

    def add_to(self, block: Block, name: str, label: str, switch: Switch) -> GateSupply:
        switched = switch.power_emitter != self.switches.bus.ret
        load = self.need.steady_load - (0.0 if switched else self.sensor_load)
        need = replace(self.need, label=label, common=switch.emitter, switch=switch, low_side=self.shared)
        return _add(block, name, self.source, replace(need, steady_load=load, switched=switched))

    def add_for_link(self, block: Block, name: str, amps: float) -> GateSupply:
        """A supply on the negative rail itself. Taken from a low side's, its current would cross a Kelvin pin."""
        need = replace(self.need, label="LINK", gate_on=LINK_SUPPLY, gate_off=0.0, steady_load=amps)
        return _add(block, name, self.source, need)


def _add(block: Block, name: str, source: GateSupplySource, need: SupplyNeed) -> GateSupply:
    stated: dict[str, object] = {
        key: getattr(need, key) for key in ("label", "steady_load") if key in type(source).model_fields
    }
    supply: object = block.add(name, source.model_copy(update=stated), need)
    maker = f"{block.path_of(name)} ({type(source).__name__})"
    if not isinstance(supply, GateSupply):
        raise InputError(f"{maker}: its build must return a GateSupply")
    if not supply.off_volts <= 0 < supply.positive.volts:
        raise InputError(f"{maker}: a GateSupply takes its positive rail first, and then one with negative volts")
    if not supply.cut and (stray := [rail for rail in supply.rails if rail.ret != need.common]):
        raise InputError(f"{maker}: the rail {stray[0].net} must return to `need.common`, which is {need.common}")
    return supply


def _output_supply_pins(chip: PartType) -> list[str]:
    """The first side of an isolator faces the controller."""
    first = next(iter(chip.barrier.sides)) if chip.barrier else ""
    return [supply.pin for supply in chip.supplies if chip.side_of(chip.numbers[supply.pin][0]) != first]


def _least_output_supply(chip: PartType) -> float:
    pins = _output_supply_pins(chip)
    return max((it.min or 0.0 for it in chip.ratings.values() if it.between and it.between[0] in pins), default=0.0)


class GateSupplySettings(Parameters):
    gate_supply: Literal["isolated", "bootstrap", "dcdc"] | str = "isolated"
    """How the drivers are powered: from outside supplies, by bootstraps, by a converter on the board for each switch,
    or by a `file.py:Name` of your own."""
    gate_on: Annotated[Volts, Plausible(4, 30)] | None = None
    """The positive gate rail; by default the device's, and 2 V more where it feeds bootstraps."""
    gate_off: Annotated[SignedVolts, Plausible(-30, 30)] | None = None
    """The negative gate rail, or 0 for none; by default the device's."""
    bootstrap_capacitor: BootstrapFarads | None = None
    """Each high side's reservoir."""
    bootstrap_resistor: BootstrapOhms | None = None
    """In series with each bootstrap diode."""


class GateSupplies(Stage, GateSupplySettings):
    """The gate supplies.

    Include it. It chooses their kind, and adds the one that the low sides share; the legs add the others.
    """

    feeds_sensors: bool = True
    """Each high side's supply also feeds a current amplifier."""

    def build(self, switches: SwitchSet, drivers: Drivers) -> SupplySet:
        combine(self.library, drivers.chip.name, drivers.input_stage, self.gate_supply)
        if self.gate_off is not None and self.gate_off > 0:
            raise InputError(Problem(f"cannot be above zero. Did you mean {-self.gate_off:g} V?", "gate_off"))
        if self.gate_on and self.gate_on <= (threshold := switches.data.threshold.high):
            raise InputError(Problem(f"is under the switch's threshold of {threshold:g} V", "gate_on"))
        kind, settings = variant(self.library, "gate_supply", self.gate_supply, GateSupplySource, SUPPLIES)
        if kind is Bootstrap:
            settings |= {"reservoir": self.bootstrap_capacitor, "series": self.bootstrap_resistor}
        else:
            refuse_unused(self, "gate_supply is not bootstrap", "bootstrap_capacitor", "bootstrap_resistor")
        device, control = switches.data, drivers.control
        least = cast(type[DriverVariant], drivers.variant).least_gate_on
        on = self.gate_on or (least + 2 * (kind is Bootstrap) if least > device.gate_on else None)
        source, low = kind.for_gates(device, on, self.gate_off, **settings)
        good = control.ready
        if kind.reports_good and good is None:
            good = self.add("supply_good", GateSupplyLine(), control.rails.logic)
        levels = (on or device.gate_on, device.gate_off if self.gate_off is None else self.gate_off)
        sensor = SENSOR_LOAD * self.feeds_sensors
        need = SupplyNeed(
            "LOW",
            switches.bus.ret,
            *levels,
            steady_load=drivers.chip.figure("supply_current").high + sensor,
            rails=control.rails,
            point=switches.point,
            least_capacitance=drivers.chip.least_capacitance(*_output_supply_pins(drivers.chip)),
            least_voltage=_least_output_supply(drivers.chip),
            good=good,
            gate_off_is_set=self.gate_off is not None,
            gate_capacitor=cast(float, drivers.settings.get("gate_capacitor", 0.0)),
        )
        return SupplySet(source, _add(self, "low_supply", low, need) if low else None, need, switches, sensor)
