"""The connectors to the MCU, which is not on the boards."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from gatesmith.circuits.connectors import header
from gatesmith.circuits.passives import decouple
from gatesmith.circuits.ports import Enable, Readings
from gatesmith.model.block import Block
from gatesmith.model.nets import Net, Rail

MCU_CURRENT = 0.15
"""What TIDA-00366 allows for a LaunchPad."""


@dataclass(frozen=True)
class McuLines:
    """Everything that the MCU's connectors carry."""

    logic: Rail
    pwm: Mapping[str, Net]
    enable: Enable
    faults: Mapping[str, Net]
    """By `overcurrent`, `ground_fault` and `driver`, as far as the design has them."""
    readings: Readings | None

    @property
    def controls(self) -> list[Net]:
        return [net for net, _ in self.enable.controls]

    @property
    def analog(self) -> list[Net | None]:
        """The three currents, the bus voltage and the temperature; None in each place without sensing."""
        if self.readings is None:
            return [None] * 5
        return [reading.adc for reading in (*self.readings.currents, self.readings.bus, self.readings.temperature)]


def launchpad_header(block: Block, name: str, left: Sequence[Net | None], right: Sequence[Net | None]) -> None:
    """A 2 x 10 header from its two columns, top to bottom as the LaunchPad's pin tables give them."""
    columns = {1: left, 2: right}
    pins = {2 * row + first: net for first, nets in columns.items() for row, net in enumerate(nets) if net}
    header(block, name, "HEADER-2X10", pins)


def power_mcu(block: Block, logic: Rail) -> None:
    decouple(block, "mcu", logic.net, logic.ret, bulk=4.7e-6)
    block.load(logic, MCU_CURRENT, "the MCU")


class McuHeader(Block):
    """MCU connector."""

    def build(self, lines: McuLines) -> None:
        supply, ground = lines.logic.net, lines.logic.ret
        digital = [*lines.pwm.values(), *lines.controls, *lines.faults.values()]
        nets = [supply, ground, *digital, ground, *filter(None, lines.analog), ground]
        header(self, "header", "HEADER-2X13", dict(enumerate(nets, start=1)))
        power_mcu(self, lines.logic)
