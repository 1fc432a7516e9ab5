"""TI's TIDA-010025: an 800 V, 14 A inverter on two boards, with LED-input gate drivers."""

from dataclasses import replace
from typing import ClassVar

from gatesmith.circuits.connectors import ribbon
from gatesmith.circuits.controller import McuLines, launchpad_header, power_mcu
from gatesmith.circuits.designs import tida_010025_signals
from gatesmith.circuits.designs.isolated_inverter import IsolatedInverter
from gatesmith.circuits.designs.parameters import Given
from gatesmith.circuits.designs.power_stage import Position, PowerStage
from gatesmith.circuits.designs.signals import SignalStages
from gatesmith.circuits.gate_drive.combination import Combination
from gatesmith.circuits.power.bridge import BrakeChopper
from gatesmith.circuits.power.dc_link import DcLink
from gatesmith.circuits.power.mains import MainsInput
from gatesmith.model.block import Block
from gatesmith.model.errors import InputError, Problem
from gatesmith.model.insulation import Insulation
from gatesmith.model.nets import Net
from gatesmith.model.values import Amps, Hertz, Volts, documented


class LaunchPadHeaders(Block):
    """LAUNCHXL-F28379D headers."""

    def build(self, lines: McuLines) -> None:
        supply, ground = lines.logic.net, lines.logic.ret
        *bridge, brake = lines.pwm.values()
        i_u, i_v, i_w, bus, temperature = lines.analog
        control, *bypass = lines.controls
        faults = lines.faults
        launchpad_header(self, "j1_j3", [supply], [None, ground, bus, None, None, None, i_u, i_v, i_w])
        launchpad_header(self, "j4_j2", bridge, [ground, *[None] * 6, faults.get("overcurrent"), control])
        launchpad_header(self, "j5_j7", [supply], [None, ground, temperature])
        # Lines that only a swapped design has take free GPIO pins 59, 58 and 55.
        extra = [faults.get("ground_fault"), faults.get("driver"), None, None, *bypass]
        launchpad_header(self, "j8_j6", [brake], [ground, *extra])
        power_mcu(self, lines.logic)
        self.note("Pins as in tables 3 to 6 of the design guide.")


class Tida010025(IsolatedInverter):
    """TIDA-010025 three-phase inverter."""

    name = "tida-010025"
    response_time = 5e-6
    module_family = "cib"
    given: ClassVar = {"gate_resistor": Given(30, "2.3.3.3", needs=("switch", "gate_supply"))}

    bus_voltage: Volts = 800.0
    motor_current: Amps = 14.0
    pwm_frequency: Hertz = 20e3
    switch: str | None = "7MBR25VA120-50"
    insulation: Insulation = Insulation(mains=480, printed_wiring=True)

    def build(self) -> None:
        super().build()
        self.credit("*.gate.r_ge", 10e3, "2.3.3.3")
        for side in ("high", "low"):
            self.credit(f"power.*.{side}.c_v??", 100e-9, "2.3.3.2")
            self.credit(f"power.*.{side}.c_v??_bulk", 4.7e-6, "2.3.3.2")

    def add_boards(self) -> tuple[Block, Block]:
        return self.board("power", "Power board"), self.board("control", "Control board")

    def join_boards(self, power: Block, control: Block, ground: Net) -> None:
        """One cable takes the supplies and the PWM out, and the other brings the measurements back."""
        on_power, on_control = (
            {net for part in board.parts() for net in part.nets.values() if net} for board in (power, control)
        )
        amplifiers = [part for part in power.parts() if part.type.kind == "isolated_amplifier"]
        measured = [amplifier[pin] for amplifier in amplifiers for pin in ("OUTP", "OUTN")]
        ends = (
            control.group("cables", "Cables to the power board"),
            power.group("cables", "Cables to the control board"),
        )
        ribbon(*ends, "pwm", "DSUB-25", sorted((on_power & on_control) - {ground, *measured}), ground)
        ribbon(*ends, "feedback", "DSUB-25", measured, ground)

    def signal_stages(self, combination: Combination) -> SignalStages:
        return tida_010025_signals.stages(self.signal_needs(combination))

    def sensor_supply_is_5v(self) -> bool:
        return True

    def dc_link(self) -> DcLink:
        self.waive(
            "bus_discharge_time",
            "The guide leaves the bleeder to the outside capacitor board; only the divider drains this one. "
            "Set bleeder_resistor to fit one.",
            value=5.2,
        )
        return DcLink(
            volts=self.bus_voltage,
            current=self.motor_current,
            film=documented(2e-6, "2.3.2"),
            film_part="C-LINK-1100V",
            bleeder=False,
            bleeder_resistor=self.bleeder_resistor,
        )

    def settings_for(self, block: type[Block]) -> dict[str, object]:
        settings = super().settings_for(block)
        if "led_resistor" in block.model_fields and not self.changed("driver"):
            guide = documented(280, "eq. 6") if self.input_stage == "npn" else documented(120, "eq. 2 to 5")
            settings.setdefault("led_resistor", guide)
        return settings

    def add_power_stage(self, board: Block, combination: Combination, trip_current: float | None) -> PowerStage:
        stage = super().add_power_stage(board, combination, trip_current)
        if "BRAKE" not in stage.module.type.units:
            fitting = ", ".join(part.name for part in self.library.of_kind("switch") if "BRAKE" in part.units)
            raise InputError(Problem(f"this design needs a module with a rectifier and a brake: {fitting}", "switch"))
        board.add("mains", MainsInput(mains=self.insulation.mains, current=self.motor_current), stage.module, stage.bus)
        group = board.group("brake", "Brake chopper")
        chopper = group.add("switch", BrakeChopper(current=self.motor_current), stage.module, stage.bus)
        return replace(stage, brake=Position("brake", group, {"low": chopper}, {"low": stage.low_supply}))

    def add_controller(self, board: Block, lines: McuLines) -> None:
        board.add("controller", LaunchPadHeaders(), lines)
