"""The live side of an inverter: DC link, module, legs and gate supplies."""

from collections.abc import Mapping
from dataclasses import dataclass

from gatesmith.circuits.gate_drive.drive import Driven
from gatesmith.circuits.gate_drive.driver import DriverVariant
from gatesmith.circuits.gate_drive.ports import Channel, Command, Control, GateSupply
from gatesmith.circuits.gate_drive.supplies import Bootstrap, ExternalSupply
from gatesmith.circuits.power.bridge import HalfBridge, Switch
from gatesmith.model.block import Block
from gatesmith.model.nets import Net, Rail
from gatesmith.model.placed import Part


@dataclass(frozen=True)
class Position:
    """A leg or the brake chopper: the group that its driver joins, and its switches and their supplies by side."""

    name: str
    group: Block
    switches: dict[str, Switch]
    supplies: dict[str, GateSupply]

    @property
    def node(self) -> Net:
        return self.switches["low"].collector

    def switch_name(self, side: str) -> str:
        return f"{self.name}_{side}" if len(self.switches) > 1 else self.name

    def install(self, driver: DriverVariant, commands: Mapping[str, Command], control: Control) -> list[Driven]:
        channels = [
            Channel(side, switch, self.supplies[side], commands[self.switch_name(side)])
            for side, switch in self.switches.items()
        ]
        return [
            Driven(self.switch_name(channel.side), self.group.path_of(channel.side), channel, output)
            for channel, output in zip(channels, driver.install(self.group, channels, control), strict=True)
        ]


@dataclass(frozen=True)
class PowerStage:
    bus: Rail
    module: Part
    low_supply: GateSupply
    legs: tuple[Position, ...]
    brake: Position | None = None

    @property
    def positions(self) -> tuple[Position, ...]:
        return (*self.legs, self.brake) if self.brake else self.legs


def add_leg(
    board: Block,
    bridge: HalfBridge,
    supply: ExternalSupply | Bootstrap,
    module: Part,
    bus: Rail,
    low_supply: GateSupply,
) -> Position:
    group = board.group(f"leg_{bridge.phase}", f"Leg {bridge.phase.upper()}")
    high, low = group.add("switches", bridge, module, bus)
    if isinstance(supply, Bootstrap):
        high_supply = group.add("bootstrap", supply, low_supply, high)
    else:
        high_supply = group.add("supply", supply, high.emitter)
    return Position(bridge.phase, group, {"high": high, "low": low}, {"high": high_supply, "low": low_supply})
