"""The gate drive once it is wired, as the benches see it."""

from collections.abc import Mapping

from gatesmith.circuits.gate_drive.driver import DriverVariant
from gatesmith.circuits.gate_drive.ports import Channel, Control, Drivers, GatePath, GateSupply, Output
from gatesmith.circuits.ports import Cut, Fault, Phase, PhaseCurrent, Shutdown
from gatesmith.circuits.power.switches import Switch, SwitchSet
from gatesmith.model.block import Block
from gatesmith.model.frozen import frozen
from gatesmith.model.nets import Net, Rail
from gatesmith.model.operating_point import OperatingPoint
from gatesmith.model.ports import Port


@frozen
class Driven(Port):
    """One switch and all that drives it."""

    path: str
    """Where its checks are filed."""
    channel: Channel
    output: Output
    gate_path: GatePath

    @property
    def switch(self) -> Switch:
        return self.channel.switch

    @property
    def name(self) -> str:
        return self.switch.name

    @property
    def cut(self) -> Cut:
        """From the MCU's pin to the switch, without the gate supplies."""
        return (*self.channel.command.cut, *self.output.cut, *self.channel.supply.cut, *self.switch.cut)

    @property
    def threshold(self) -> float:
        """The lowest gate voltage at which a switch of this type may conduct."""
        return self.switch.data.threshold.low


@frozen
class Leg(Port):
    """A half bridge with its drivers."""

    high: Driven
    low: Driven
    output: Phase
    block: Block

    @property
    def name(self) -> str:
        return self.output.name

    @property
    def path(self) -> str:
        return self.block.path

    @property
    def node(self) -> Net:
        return self.output.net


@frozen
class Drive:
    """Gathered from the ports that a design's blocks have offered."""

    drivers: Drivers
    variant: type[DriverVariant]
    switch_set: SwitchSet
    switches: tuple[Driven, ...]
    legs: tuple[Leg, ...]
    shutdown: Shutdown | None
    currents: Mapping[str, PhaseCurrent]
    """By the leg's name, for those that have a sensor."""
    dead_time: float

    @property
    def bus(self) -> Rail:
        return self.switch_set.bus

    @property
    def point(self) -> OperatingPoint:
        return self.switch_set.point

    @property
    def withstand_time(self) -> float:
        return self.switch_set.withstand_time

    @property
    def control(self) -> Control:
        return self.drivers.control

    @property
    def faults(self) -> Mapping[str, Fault]:
        """The lines that turn the bridge off, by name."""
        return {fault.name: fault for fault in self.shutdown.faults} if self.shutdown else {}

    @property
    def restarts_after(self) -> float | None:
        """The least time after which the drivers clear a fault by themselves, where nothing latches it."""
        latched = self.shutdown and self.shutdown.latch
        return self.drivers.chip.figure("mute_time").low if self.variant.resets_itself and not latched else None

    def monitors(self, supply: GateSupply) -> bool:
        """Whether the bridge is turned off once this supply leaves its range."""
        return supply.good is not None and supply.good.name in self.faults

    def load_end(self, leg: Leg) -> Net:
        """A leg's output after its sensor."""
        return self.currents[leg.name].sensed.output.net if leg.name in self.currents else leg.node
