"""How the stages of an isolated inverter fit together. A design overrides the choices that its document makes."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import ClassVar

from gatesmith.circuits.choosing import part_of_kind
from gatesmith.circuits.connectors import power_terminal
from gatesmith.circuits.controller import McuHeader, McuLines
from gatesmith.circuits.designs.parameters import InverterParameters
from gatesmith.circuits.designs.power_stage import PowerStage, add_leg
from gatesmith.circuits.designs.signals import SignalNeeds, SignalStages, sized_stages
from gatesmith.circuits.gate_drive.benches import bench_gate_drive
from gatesmith.circuits.gate_drive.benches.trip import bench_trip
from gatesmith.circuits.gate_drive.combination import Combination, combine
from gatesmith.circuits.gate_drive.drive import Conditions, Drive, Leg
from gatesmith.circuits.gate_drive.driver import DriverFaultLine, size_dead_time
from gatesmith.circuits.gate_drive.ports import Command, Control
from gatesmith.circuits.gate_drive.supplies import Bootstrap, ExternalSupply
from gatesmith.circuits.ports import PHASES, ControlRails, Fault, Readings
from gatesmith.circuits.power.bridge import HalfBridge, SpareSwitches, choose_module
from gatesmith.circuits.power.dc_link import DcLink, bench_discharge
from gatesmith.circuits.power.output_filter import OutputFilter
from gatesmith.circuits.power.sizing import peak_current
from gatesmith.circuits.system import System, bench_faults, bench_period
from gatesmith.model.block import Block
from gatesmith.model.errors import InputError, Problem
from gatesmith.model.nets import Net, Rail
from gatesmith.model.placed import Part
from gatesmith.model.quantities import format_quantity

LONGEST_DEAD_TIME = 0.08
"""Of the PWM period. More would leave nothing of the shortest pulse."""

AMPLIFIER_LOAD = 20e-3
"""What a current amplifier and its shunt regulator take from a bootstrap, for sizing."""


class IsolatedInverter(InverterParameters):
    module_family: ClassVar[str] = "six-pack"
    response_time: ClassVar[float | None] = None
    """From an overcurrent to the driver's output, where the document sets a limit."""

    def build(self) -> None:
        combination = combine(self.library, self.driver, self.input_stage, self.gate_supply)
        if problems := list(self.settings_without_effect(combination)):
            raise InputError(*problems)
        signals = self.signal_stages(combination)
        power, control = self.add_boards()

        ground = self.named_net("GND")
        self.domain("control", ground, touchable=True)
        rails = control.add("supplies", signals.supplies, ground)
        trip_current = signals.overcurrent.trip_current if self.senses and self.overcurrent_protection else None
        stage = self.add_power_stage(power, combination, trip_current)
        outputs, readings = self._add_sensing(power, control, signals, stage, rails)
        self._add_motor_output(power, stage, outputs, trip_current)
        if len(stage.module.unit_paths) < len(stage.module.type.units):
            power.add("spare", SpareSwitches(), stage.module, stage.bus)

        faults = self._add_protection(control, signals, readings, rails, combination)
        enable = control.add("enable", signals.enable, list(faults.values()), rails, combination.enable_high)
        pwm = self._pwm_pins(stage, rails)
        input_stage = combination.stage(chip=combination.chip.name, **self.settings_for(combination.stage))
        commands = control.add("input_stage", input_stage, pwm, enable, rails)
        shared = Control(rails, enable, faults.get("driver"))
        drive = self._add_drivers(combination, stage, commands, shared, readings, control.path_of("input_stage"))
        drive = replace(drive, faults=faults)

        lines = McuLines(rails.logic, pwm, enable, {name: fault.net for name, fault in faults.items()}, readings)
        self.add_controller(control, lines)
        self.add_extras(stage.bus, rails)
        self.join_boards(power, control, ground)
        self._add_benches(System(drive, tuple(outputs), readings, signals.ground_fault.trip_current), signals)

    def add_extras(self, bus: Rail, rails: ControlRails) -> None:
        """For a user's subclass to add blocks of its own."""

    # The choices that a reference design makes for itself

    def add_boards(self) -> tuple[Block, Block]:
        """The power board and the control board, which are one here."""
        return self, self

    def join_boards(self, power: Block, control: Block, ground: Net) -> None:
        """One board needs no cables."""

    def signal_stages(self, combination: Combination) -> SignalStages:
        return sized_stages(self.signal_needs(combination))

    def sensor_supply_is_5v(self) -> bool:
        """Whether the isolated amplifiers' outputs run on 5 V, as they do at the end of a cable, or on 3.3 V."""
        return False

    def dc_link(self) -> DcLink:
        count = math.ceil(self.rms_current / 15)
        return DcLink(
            volts=self.bus_voltage, current=self.rms_current, film_count=count, bleeder_resistor=self.bleeder_resistor
        )

    def external_supply(self, label: str, combination: Combination) -> ExternalSupply:
        """+15 and -8 V. A bootstrap has no negative rail, and starts high enough to clear the driver's lock-out."""
        if self.gate_supply == "bootstrap":
            return ExternalSupply(label=label, positive=17.0, tolerance=0.02, capacity=0.2)
        return ExternalSupply(label=label, positive=15.0, negative=8.0)

    def add_controller(self, board: Block, lines: McuLines) -> None:
        board.add("controller", McuHeader(), lines)

    def add_power_stage(self, board: Block, combination: Combination, trip_current: float | None) -> PowerStage:
        bus = board.add("dc_link", self.dc_link())
        module = self._add_module(board, trip_current)
        low_supply = board.add("low_supply", self.external_supply("LOW", combination), bus.ret)
        legs = []
        for phase in self.phases:
            bridge = HalfBridge(phase=phase, edge_rate=self.edge_rate)
            legs.append(add_leg(board, bridge, self._high_supply(phase, combination), module, bus, low_supply))
        return PowerStage(bus, module, low_supply, tuple(legs))

    # What every design shares

    def signal_needs(self, combination: Combination) -> SignalNeeds:
        return SignalNeeds(
            self.bus_voltage,
            self.rms_current,
            self.shunt,
            self.trip_current,
            self.ground_fault_current,
            self.current_amplifier if self.senses else None,
            bypass=self.gate_supply == "bootstrap" or combination.latches,
        )

    def _add_module(self, board: Block, trip_current: float | None) -> Part:
        crest = peak_current(self.rms_current)
        if self.switch is None:
            kind = choose_module(self.library, self.module_family, crest, trip_current or crest)
        else:
            kind = part_of_kind(self.library, "switch", self.switch, "switch")
        module = board.part("module", kind.name)
        self.stress(module, "current", crest)
        self.stress(module, "peak_current", trip_current and max(crest, trip_current), "the trip level")
        return module

    def _high_supply(self, phase: str, combination: Combination) -> ExternalSupply | Bootstrap:
        if self.gate_supply == "isolated":
            return self.external_supply(phase.upper(), combination)
        return Bootstrap(
            label=phase.upper(),
            pwm_frequency=self.pwm_frequency,
            steady_load=combination.chip.figure("supply_current").high + AMPLIFIER_LOAD * self.senses,
            reservoir=self.chosen("bootstrap_capacitor"),
            series=self.chosen("bootstrap_resistor"),
        )

    def _add_sensing(
        self, power: Block, control: Block, signals: SignalStages, stage: PowerStage, rails: ControlRails
    ) -> tuple[list[Net], Readings | None]:
        """Gives the nets that go on to the motor."""
        if not self.senses:
            return [leg.node for leg in stage.legs], None
        cold = rails.drive if self.sensor_supply_is_5v() else rails.logic
        outputs = [self.named_net(f"OUT_{leg.name.upper()}") for leg in stage.legs]
        currents = [
            power.add(f"sense_{leg.name}", signals.shunt, leg.node, out, leg.supplies["high"].positive, cold)
            for leg, out in zip(stage.legs, outputs, strict=True)
        ]
        thermistor = stage.module.unit("NTC") if "NTC" in stage.module.type.units else None
        bus, temperature = power.add("link", signals.link, stage.bus, thermistor, stage.low_supply.positive, cold)
        return outputs, control.add("analog", signals.conditioning, currents, bus, temperature, rails)

    def _add_motor_output(
        self, board: Block, stage: PowerStage, outputs: list[Net], trip_current: float | None
    ) -> None:
        if self.output_filter != "none":
            output_filter = OutputFilter(
                kind=self.output_filter,
                inductance=self.filter_inductor,
                capacitance=self.filter_capacitor,
                damping_resistor=self.damping_resistor,
                edge_rate=self.edge_rate,
                peak_current=peak_current(self.rms_current),
                pwm_frequency=self.pwm_frequency,
                trip_current=trip_current,
                cable_length=self.cable_length,
                cable_capacitance=self.cable_capacitance,
            )
            outputs = list(board.add("filter", output_filter, outputs, stage.bus))
        terminals = board.group("motor", "Motor terminals")
        for leg, net in zip(stage.legs, outputs, strict=True):
            power_terminal(terminals, leg.name, net, self.rms_current)

    def _add_protection(
        self, board: Block, signals: SignalStages, readings: Readings | None, rails: ControlRails, drive: Combination
    ) -> dict[str, Fault]:
        faults = {}
        if readings and self.overcurrent_protection:
            faults["overcurrent"] = board.add("overcurrent", signals.overcurrent, readings, rails)
        if readings and (self.ground_fault_protection or self.ground_fault_current):
            faults["ground_fault"] = board.add("ground_fault", signals.ground_fault, readings, rails)
        if drive.driver.detects_desaturation:
            faults["driver"] = board.add("driver_fault", DriverFaultLine(), rails.logic)
        if "overcurrent" not in faults and "driver" in faults:
            message = "No comparator limits the current. DESAT trips only at several times the switch's rating."
            self.warn("overload_protection", message)
        elif "overcurrent" not in faults:
            self.warn("short_circuit_protection", "Neither comparators nor the driver turn a shorted switch off.")
        return faults

    def _pwm_pins(self, stage: PowerStage, rails: ControlRails) -> dict[str, Net]:
        names = [position.switch_name(side) for position in stage.positions for side in position.switches]
        pins = {name: self.named_net(f"PWM_{name.upper()}") for name in names}
        for net in pins.values():
            self.swing(net, rails.logic.ret, 0.0, rails.logic.high)
        return pins

    def _add_drivers(
        self,
        combination: Combination,
        stage: PowerStage,
        commands: Mapping[str, Command],
        control: Control,
        readings: Readings | None,
        stage_path: str,
    ) -> Drive:
        withstand = self.withstand_time or stage.module.figure("withstand_time").typ
        if self.withstand_time and withstand > stage.module.figure("withstand_time").typ:
            self.warn("withstand_time", f"The checks allow a longer short than the {stage.module.type.name} does.")
        settings = {"chip": combination.chip.name, "pwm_frequency": self.pwm_frequency, "edge_rate": self.edge_rate}
        driver = combination.driver.parse(
            {**settings, "withstand_time": withstand, **self.settings_for(combination.driver)}
        )

        loads = [current.sensed.pair.cut for current in readings.currents] if readings else [()] * len(stage.legs)
        legs = []
        for position, load in zip(stage.legs, loads, strict=True):
            high, low = position.install(driver, commands, control)
            legs.append(Leg(position.name, position.group.path, high, low, load))
        dead_time = self.chosen("dead_time") or size_dead_time(driver, combination.chip, legs[0].low.channel)
        if dead_time * self.pwm_frequency > LONGEST_DEAD_TIME:
            share = f"{format_quantity(dead_time, 's')} of dead time is over {LONGEST_DEAD_TIME:.0%} of the period"
            raise InputError(Problem(f"{share}; switch more slowly, or drive the gates harder", "pwm_frequency"))
        for position in stage.legs:
            position.group.note(f"The MCU must leave {format_quantity(dead_time, 's')} of dead time.")
        conditions = Conditions(
            self.pwm_frequency,
            dead_time,
            peak_current(self.rms_current),
            self.edge_rate,
            self.stray_inductance,
            withstand,
        )
        brake = stage.brake.install(driver, commands, control)[0] if stage.brake else None
        return Drive(combination, stage_path, stage.bus, tuple(legs), brake, control, {}, conditions)

    def _add_benches(self, system: System, signals: SignalStages) -> None:
        drive, readings = system.drive, system.readings
        if len(drive.legs) == len(PHASES):
            bench_period(self, system)
            bench_faults(self, system)
        bench_gate_drive(self, drive)
        bench_discharge(self, drive.bus, readings.bus.cut if readings else ())
        if readings and self.overcurrent_protection:
            sensed = [current.sensed for current in readings.currents]
            limit = self.response_time or 0.8 * drive.conditions.withstand_time
            bench_trip(self, drive, sensed, signals.overcurrent.trip_current, limit)
