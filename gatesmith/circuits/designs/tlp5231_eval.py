"""The evaluation circuit of section 7 of Toshiba's application note on the TLP5231."""

from typing import ClassVar

from gatesmith.circuits.designs.parameters import Given
from gatesmith.circuits.designs.tlp5231_inverter import Tlp5231Inverter
from gatesmith.circuits.gate_drive.combination import Combination
from gatesmith.circuits.gate_drive.supplies import ExternalSupply
from gatesmith.model.block import Block
from gatesmith.model.values import Amps, Hertz, documented


class Tlp5231Eval(Tlp5231Inverter):
    """TLP5231 evaluation half bridge.

    One leg of the module, with the channel of table 7.2 on both switches.
    """

    name = "tlp5231-eval"
    phases = ("u",)
    given: ClassVar = {
        "gate_resistor": Given(20, "table 7.2", needs=("switch",)),
        "turn_off_resistor": Given(10, "table 7.2", needs=("switch",)),
        "soft_off_resistor": Given(330, "table 7.2", needs=("switch",)),
        "desat_resistor": Given(100, "table 7.2"),
        "blanking_capacitor": Given(100e-12, "table 7.2", needs=("driver",)),
    }

    motor_current: Amps = 60.0
    pwm_frequency: Hertz = 5e3
    switch: str | None = "7MBR150XRE120-50"

    def build(self) -> None:
        super().build()
        if self.changed("driver"):
            return
        reason = "Table 7.2 has two 1000 V diodes on a 1200 V switch, against the note's own rule. BYG23T meets it."
        self.waive("desat_diode_voltage", reason, value=1000.0)
        reason = (
            "The note shows a typical chip surviving. This sum takes recalled limits and an assumed gate capacitance."
        )
        self.waive("protection_time", reason, value=9.1e-6)
        reason = "Table 7.2 runs 30 V parts at +15 and -15 V, with no room for the supplies' tolerance."
        for check in (
            "driver:supply_voltage_rating",
            "gate.pair:?_drain_voltage_rating",
            "gate.soft:drain_voltage_rating",
        ):
            self.waive(f"leg_u.*.{check}", reason, value=30.3)
        self.waive("negative_supply_voltage_rating", reason, value=15.15)

    def settings_for(self, block: type[Block]) -> dict[str, object]:
        table = {"desat_diode": "CMF05", "desat_diodes": 2, "buffer_pair": "TPC8407"}
        holds = not self.changed("driver") and "buffer_pair" in block.model_fields
        return super().settings_for(block) | (table if holds else {})

    def external_supply(self, label: str, combination: Combination) -> ExternalSupply:
        if self.changed("driver"):
            return super().external_supply(label, combination)
        fifteen = documented(15, "table 7.2")
        return ExternalSupply(label=label, positive=fifteen, negative=fifteen, tolerance=0.01)
