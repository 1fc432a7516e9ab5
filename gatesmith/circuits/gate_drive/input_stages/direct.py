"""The MCU's pins straight into drivers that have logic inputs."""

from collections.abc import Mapping

from gatesmith.circuits.gate_drive.input_stages.stage import InputStage, filter_input
from gatesmith.circuits.gate_drive.ports import Command
from gatesmith.circuits.ports import ControlRails, Enable
from gatesmith.model.block import Block
from gatesmith.model.nets import Net


class LogicReceiver(Block):
    """PWM filter."""

    def build(self, pwm: Net, ground: Net) -> tuple[Net, Net]:
        return filter_input(self, pwm, ground, idle=ground, capacitor=10e-12), ground


class DirectInput(InputStage):
    """PWM straight from the MCU. The driver's own enable pin acts on a fault."""

    input_kind = "logic"

    def build(self, pwm: Mapping[str, Net], enable: Enable, rails: ControlRails) -> dict[str, Command]:
        return {name: Command(pin, False, (pin, rails.logic.ret), LogicReceiver(), ()) for name, pin in pwm.items()}
