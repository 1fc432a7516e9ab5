"""A small design with all that a build must handle: two boards, a barrier, islands, earth and a drawn footprint."""

from itertools import pairwise
from pathlib import Path

from gatesmith.library import Library
from gatesmith.model.block import Block, Design
from gatesmith.model.elaborate import elaborate
from gatesmith.model.insulation import Insulation
from gatesmith.model.values import Ohms, documented

PARTS = Path(__file__).with_name("parts")


class Driver(Block):
    """Gate driver"""

    def build(self, command, ground, emitter):
        anode, out, gate = self.net("anode"), self.net("out"), self.net("gate")
        supply = self.rail(self.net("vcc"), emitter, 15, external=True, capacity=0.1)
        inlet = self.part("supply", "TERMINAL-2")
        inlet[1], inlet[2] = supply.net, emitter
        self.assume(inlet, "Fed by a supply with reinforced insulation")
        self.resistor("led", documented(270, "table 1"), command, anode)
        self.part("chip", "UCC23513", ANODE=anode, CATHODE=ground, VCC=supply.net, VEE=emitter, VOUT=out).leave_open()
        self.capacitor("bypass", 100e-9, supply.net, emitter)
        self.resistor("gate", 10, out, gate, part="R2512")
        self.resistor("hold", 10e3, gate, emitter)
        self.resistor("spare", 10e3, gate, emitter, dnp=True)


class Bridge(Design):
    """Test bridge"""

    name = "bridge"

    insulation: Insulation = Insulation(mains=400, earthing="star", printed_wiring=True)
    legs: int = 2
    pull_down: Ohms = 47e3
    two_boards: bool = True
    earthed: bool = True
    floating: bool = False
    """Leaves each high side a domain of its own."""
    lamp: bool = False
    """Adds a part whose path sorts before all others."""
    backwards: bool = False
    """Adds the legs in the opposite order."""

    def build(self):
        power = self.board("power", "Power") if self.two_boards else self
        control = self.board("control", "Control") if self.two_boards else self
        ground = self.named_net("GND")
        bus = self.rail(self.named_net("DC+"), self.named_net("DC-"), 300, external=True, capacity=10)
        self.domain("control", ground, touchable=True)
        self.domain("power", bus.ret, voltage=300)
        link = power.group("link", "DC link")
        for name, net in (("plus", bus.net), ("minus", bus.ret)):
            link.part(name, "POWER-TERMINAL")[1] = net
        if self.earthed:
            earth = self.named_net("PE")
            self.domain("earth", earth, earth=True)
            link.part("earth", "POWER-TERMINAL")[1] = earth
            link.capacitor("y_plus", 2.2e-9, bus.net, earth, part="TEST-Y1")
            link.capacitor("y_minus", 2.2e-9, earth, bus.ret, part="TEST-Y1")
        for index in sorted(range(1, self.legs + 1), reverse=self.backwards):
            self._leg(power.group(f"leg{index}", f"Leg {index}"), control.group(f"in{index}", "Input"), bus, ground)
        if self.lamp:
            control.group("a", "Lamp").resistor("load", 1e3, "IN1_PWM", ground)

    def _leg(self, leg, stage, bus, ground):
        command, phase = stage.net("pwm"), leg.net("phase")
        self.swing(command, ground, 0, 5)
        self.switch_node(phase, bus, 10e9)
        headers = [stage.part("mcu", "HEADER-1X02")]
        if self.two_boards:
            headers += [stage.part("cable", "HEADER-1X02"), leg.part("cable", "HEADER-1X02")]
            self.cable(*headers[1:])
        for header in headers:
            header[1], header[2] = command, ground
        stage.resistor("pull_down", self.pull_down, command, ground)
        leg.add("high", Driver(), command, ground, phase)
        leg.add("low", Driver(), command, ground, bus.ret)
        leg.part("motor", "POWER-TERMINAL")[1] = phase
        if not self.floating:
            chain = [bus.net, leg.net("tap1"), phase, leg.net("tap2"), bus.ret]
            for step, ends in enumerate(pairwise(chain)):
                leg.resistor(f"bleed{step}", 1e6, *ends, part="R2512")


def bridge(values=None, **settings):
    return elaborate(Bridge(), Library([PARTS]), settings, values)


def pin_groups(circuit, board):
    """The (reference, pin number) pairs on each of a board's nets."""
    groups = {net: {(p.ref, pin) for p, pin in pins if p.board == board} for net, pins in circuit.nets.items()}
    return {net: pins for net, pins in groups.items() if pins}
