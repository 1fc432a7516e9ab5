"""TI's TIDA-00366: a 10 kW inverter with dual gate drivers and bootstrap supplies."""

from dataclasses import replace
from typing import ClassVar, Literal

from gatesmith.circuits.controller import McuLines, launchpad_header, power_mcu
from gatesmith.circuits.designs import tida_00366_signals
from gatesmith.circuits.designs.isolated_inverter import IsolatedInverter
from gatesmith.circuits.designs.parameters import Given
from gatesmith.circuits.designs.signals import SignalStages
from gatesmith.circuits.gate_drive.combination import Combination
from gatesmith.circuits.gate_drive.supplies import ExternalSupply
from gatesmith.circuits.power.dc_link import DcLink
from gatesmith.circuits.supply.linear import LinearSupplies
from gatesmith.model.block import Block
from gatesmith.model.insulation import Insulation
from gatesmith.model.values import Amps, Hertz, Volts, documented

SHARED_VALUES = (
    ("*.r_dt", 20e3, "4.3.3"),
    ("*.r_ge", 10e3, "4.3.7"),
    ("*.dual.c_*_bulk", 4.7e-6, "4.3.1 and 4.3.5"),
    ("*.dual.c_*", 100e-9, "4.3.1 and 4.3.5"),
    ("*_input.r", 100.0, "4.10"),
    ("*_input.c", 10e-12, "4.10"),
    ("enable.output.pull_down", 10e3, "4.9"),
    ("low_supply.c_vcc", 10e-6, "4.3.5"),
    ("*.tie", 0.0, "4.2.1"),
)
"""What the guide gives, and the shared blocks use anyway."""


class LaunchPadHeaders(Block):
    """LAUNCHXL-F28027 headers."""

    def build(self, lines: McuLines) -> None:
        supply, ground, faults = lines.logic.net, lines.logic.ret, lines.faults
        i_u, i_v, i_w, bus, temperature = lines.analog
        references = lines.readings.references if lines.readings else None
        middle, top = (references.middle.net, references.top.net) if references else (None, None)
        launchpad_header(self, "j1_j5", [supply], [None, ground, temperature, bus, i_u, i_v, i_w, middle, top])
        trip, *bypass = lines.controls
        inputs = [faults.get("driver"), faults.get("overcurrent"), None, None, faults.get("ground_fault"), None]
        launchpad_header(self, "j6_j2", list(lines.pwm.values()), [ground, *inputs, trip, *bypass])
        power_mcu(self, lines.logic)
        self.note("PWM and supply pins follow table 6. The others are chosen here: match the firmware to them.")


class Tida00366(IsolatedInverter):
    """TIDA-00366 three-phase inverter."""

    name = "tida-00366"
    given: ClassVar = {
        "gate_resistor": Given(16.5, "4.3.7", needs=("switch", "driver")),
        "turn_off_resistor": Given(0, "4.3.7", needs=("switch", "driver")),
        "dead_time": Given(1.4e-6, "4.3.2", needs=("switch", "driver", "gate_resistor")),
        "bootstrap_capacitor": Given(0.47e-6, "4.3.6.1", needs=("switch", "driver", "pwm_frequency")),
        "bootstrap_resistor": Given(1.33, "4.3.6.3", needs=("switch", "driver", "pwm_frequency")),
        "bleeder_resistor": Given(100e3, "4.1.1"),
    }

    bus_voltage: Volts = 800.0
    motor_current: Amps = tida_00366_signals.MOTOR_CURRENT
    pwm_frequency: Hertz = 15e3
    switch: str | None = "MIXA60W1200TED"
    driver: str = "UCC21530"
    gate_supply: Literal["isolated", "bootstrap"] = "bootstrap"
    ground_fault_protection: bool = True
    insulation: Insulation = Insulation(mains=415, earthing="star", printed_wiring=True)

    def build(self) -> None:
        super().build()
        for paths, value, where in SHARED_VALUES:
            self.credit(paths, value, where)
        for check, celsius in (("supplies.regulator.chip", 136.0), ("link.hot.chip", 133.0)):
            reason = "The guide counts typical currents; at their maxima this regulator needs copper or cooler air."
            self.waive(f"{check}:temperature_rating", reason, value=celsius)

    def signal_stages(self, combination: Combination) -> SignalStages:
        stages = tida_00366_signals.stages(self.signal_needs(combination))
        if not self.changed("driver"):
            return stages
        # The guide's two regulators are too hot as they are, and another driver asks more of them.
        return replace(stages, supplies=LinearSupplies(), link=stages.link.model_copy(update={"regulator": "LP2951"}))

    def dc_link(self) -> DcLink:
        self.waive(
            "bus_discharge_time",
            "The guide's bleeder is this slow. The enclosure needs a warning to wait, or bleeder_resistor=39k.",
            value=8.7,
        )
        return DcLink(
            volts=self.bus_voltage,
            current=self.motor_current,
            film=documented(5e-6, "4.1"),
            film_count=2,
            film_part="C-LINK-1300V",
            bleeder_resistor=self.chosen("bleeder_resistor"),
            bleeder_count=5,
        )

    def external_supply(self, label: str, combination: Combination) -> ExternalSupply:
        """16 V with no negative rail, unless another driver needs otherwise."""
        supply = super().external_supply(label, combination)
        if not self.changed("driver"):
            supply = ExternalSupply(label=label, positive=documented(16, "4.3.5"), tolerance=0.02, capacity=0.2)
        return supply.model_copy(update={"reverse_diode": label == "LOW", "tied": label == "LOW"})

    def add_controller(self, board: Block, lines: McuLines) -> None:
        board.add("controller", LaunchPadHeaders(), lines)
