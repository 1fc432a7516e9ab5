"""Input stages in which the MCU drives one transistor beside each LED.

They have no buffer for a fault to disable, so the enable line switches the LEDs' supply. TIDA-010025 shows no such
switch; without it these stages have no hardware trip.
"""

from collections.abc import Mapping
from typing import ClassVar

from gatesmith.circuits.gate_drive.input_stages.buffered import LedResistors
from gatesmith.circuits.gate_drive.input_stages.stage import LedStage, filter_input
from gatesmith.circuits.gate_drive.ports import Command
from gatesmith.circuits.ports import ControlRails, Enable
from gatesmith.model.block import Block, Buildable
from gatesmith.model.nets import Net, Rail
from gatesmith.model.values import Ohms


class LedSupplySwitch(Block):
    """LED supply switch."""

    def build(self, enable: Enable, supply: Rail) -> Net:
        gate, switched = self.net("gate"), self.named_net("LED_SUPPLY")
        self.part("q_pull", "BSS138", G=enable.net, D=gate, S=supply.ret)
        self.resistor("r_gate", 330, supply.net, gate)
        self.part("q_pass", "AO3401A", G=gate, S=supply.net, D=switched)
        self.resistor("r_bleed", 10e3, switched, supply.ret)
        self.note("A fault takes the supply from every LED. Put no capacitor on it.")
        return switched


class NmosReceiver(Block):
    """Series NMOS."""

    each: Ohms

    def build(self, supply: Net, pwm: Net, ground: Net) -> tuple[Net, Net]:
        fet = self.part(
            "q", "CSD17571Q2", G=filter_input(self, pwm, ground, ground, 10e-12), D=self.net("drain"), S=ground
        )
        return self.add("led", LedResistors(each=self.each), supply, fet["D"])


class NpnReceiver(Block):
    """Shunt NPN."""

    each: Ohms

    def build(self, supply: Net, pwm: Net, ground: Net) -> tuple[Net, Net]:
        anode, base = self.net("a"), self.net("base")
        self.resistor("r_anode", self.each, supply, anode)
        self.part("q", "MMBT3904", B=base, C=anode, E=ground)
        self.resistor("r_base", 2.2e3, pwm, base)
        self.capacitor("c_speed", 100e-12, pwm, base)
        # From the LED's own supply, so that the shunt conducts whenever the LED could light.
        self.resistor("r_idle", 4.7e3, supply, pwm)
        return anode, ground


class TransistorStage(LedStage):
    inverts: ClassVar[bool]

    def receiver(self, supply: Rail) -> Buildable[..., tuple[Net, Net]]:
        raise NotImplementedError

    def build(self, pwm: Mapping[str, Net], enable: Enable, rails: ControlRails) -> dict[str, Command]:
        supply = self.add("switch", LedSupplySwitch(), enable, rails.drive)
        receiver = self.receiver(rails.drive)
        return {
            name: Command(pin, self.inverts, (supply, pin, rails.drive.ret), receiver, (self.path,))
            for name, pin in pwm.items()
        }


class SeriesNmos(TransistorStage):
    """LED supply for series NMOS inputs."""

    inverts = False

    def receiver(self, supply: Rail) -> NmosReceiver:
        return NmosReceiver(each=self.size_led_resistor(supply, drop=0.0, count=2))


class ShuntNpn(TransistorStage):
    """LED supply for shunt NPN inputs."""

    inverts = True

    def receiver(self, supply: Rail) -> NpnReceiver:
        return NpnReceiver(each=self.size_led_resistor(supply, drop=0.0, count=1))
