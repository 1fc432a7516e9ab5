"""Blocks of parts wired at random, as no designer would, to show that any circuit is drawn correctly."""

import random

from gatesmith.analysis.isolation import Isolation
from gatesmith.analysis.isolation.domains import conduction_graph, find_domains
from gatesmith.model.block import Block, Design

CHIPS = (
    "OPA320", "TLV9002", "TLC372", "SN74LVC1G11", "SN74LVC1G32", "BSS138", "AO3401A", "MMBT3904", "CSD17571Q2",
    "TPC8407", "TL431B", "LP2951", "TPS54140A", "UCC23513", "AMC1300B", "TLP5214A", "HEADER-1X03", "HEADER-2X05",
    "POWER-TERMINAL", "1N4148W", "1N4148W", "BZT52C5V1",
)  # fmt: skip


class Scramble(Block):
    """Parts wired at random."""

    seed: int
    size: int

    def build(self, outside):
        dice = random.Random(self.seed)
        own = [self.net(f"n{index}") for index in range(max(2, self.size))]

        def net():
            return dice.choice(outside if dice.random() < 0.3 else own)

        for index in range(self.size):
            if dice.random() < 0.7:
                place, value = dice.choice(((self.resistor, 1e3), (self.capacitor, 1e-7)))
                place(f"p{index}", value, net(), net(), dnp=dice.random() < 0.1)
            else:
                part = self.part(f"p{index}", dice.choice(CHIPS))
                part.wire(**{pin: net() for pin in part.type.numbers if dice.random() < 0.85}).leave_open()


class Scrambled(Design):
    """Blocks wired at random."""

    seed: int = 0
    blocks: int = 1
    size: int = 14

    def build(self):
        ground = self.named_net("GND")
        rails = [self.rail(self.named_net(name), ground, volts).net for name, volts in (("+5V", 5), ("-8V", -8))]
        outside = [ground, ground, *rails, self.named_net("ONE"), self.named_net("TWO")]
        for index in range(self.blocks):
            size = 1 + (self.seed + index) % self.size
            self.add(f"block{index}", Scramble(seed=1000 * self.seed + index, size=size), outside)


def domains_only(circuit):
    """As much of the isolation analysis as a drawing needs. The voltages of such circuits mean nothing."""
    return Isolation(find_domains(circuit, conduction_graph(circuit)), (), (), circuit.insulation, None)
