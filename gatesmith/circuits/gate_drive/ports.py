"""What input stages, gate supplies and drivers hand to each other. Any variant that speaks these plugs in."""

from dataclasses import dataclass

from gatesmith.circuits.ports import ControlRails, Cut, Enable, Fault
from gatesmith.circuits.power.bridge import Switch
from gatesmith.model.block import Block, Buildable
from gatesmith.model.nets import Net, Rail
from gatesmith.model.placed import Part
from gatesmith.model.signals import Signal


@dataclass(frozen=True)
class GateSupply:
    positive: Rail
    negative: Rail | None
    bulk: float | None
    """The bulk capacitor that a driver should put on each rail; none where the supply is itself a capacitor."""
    cut: Cut = ()
    """What joins its return to the switch's emitter."""
    bootstrap: Cut = ()
    """The block that charges it from the low side, if one does, and then the one that feeds that."""

    @property
    def off_volts(self) -> float:
        return self.negative.volts if self.negative else 0.0

    @property
    def swing(self) -> float:
        return self.positive.volts - self.off_volts

    @property
    def rails(self) -> tuple[Rail, ...]:
        return (self.positive, self.negative) if self.negative else (self.positive,)


@dataclass(frozen=True)
class Command:
    """One switch's PWM, from the MCU's pin to the lines that reach its driver."""

    pwm: Net
    inverted: bool
    """A low pin turns the switch on."""
    lines: tuple[Net, ...]
    receiver: Buildable[..., tuple[Net, Net]]
    cut: Cut
    reverse_volts: float | None = None
    """The most that the stage puts backwards across an LED, where that is less than the graph can show."""

    def connect(self, driver: Block, name: str = "input") -> tuple[Net, Net]:
        """Add the parts that sit beside the driver. Gives an LED's anode and cathode, or a logic input and ground."""
        return driver.add(name, self.receiver, *self.lines)


@dataclass(frozen=True)
class Channel:
    """Everything that a driver needs to drive one switch."""

    side: str
    """`high` or `low`."""
    switch: Switch
    supply: GateSupply
    command: Command

    @property
    def off_net(self) -> Net:
        """What the gate is pulled to when off."""
        return self.supply.negative.net if self.supply.negative else self.switch.emitter


@dataclass(frozen=True)
class Control:
    """What every driver shares on the controller's side."""

    rails: ControlRails
    enable: Enable
    fault: Fault | None
    """Pulled low by a driver that reports a fault."""


@dataclass(frozen=True)
class Lockout:
    """An undervoltage lock-out: the voltage that it watches, and the rails that make it."""

    watched: Signal
    rails: tuple[Rail, ...]


@dataclass(frozen=True)
class Output:
    """What the shared benches need to know of a driver that has been wired."""

    chip: Part
    turn_on: Part
    """The turn-on gate resistor, with pin 1 towards the driver."""
    lockout: Lockout
    cut: Cut
    input: Signal
    """Current into an LED, or voltage on a logic pin."""
    peak_current: tuple[float, float] | None = None
    """The most that it may source and sink, where that is not the chip's own."""
    pre_driver: Net | None = None
    """The chip's output, where a buffer lies between it and the gate resistor."""
    negative_lockout: Lockout | None = None
    buffer_gates: tuple[Signal, Signal, float] | None = None
    """Drive of the upper and the lower half of an outside buffer, and their threshold."""

    @property
    def net(self) -> Net:
        """The chip's output."""
        return self.pre_driver or self.turn_on[1]
