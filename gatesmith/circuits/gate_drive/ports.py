"""What input stages, gate supplies and drivers hand to each other. Any variant that speaks these plugs in."""

from collections.abc import Mapping

from gatesmith.circuits.ports import ControlRails, Cut, Enable, Fault
from gatesmith.circuits.power.switches import Switch
from gatesmith.model.block import Block, Buildable
from gatesmith.model.frozen import frozen
from gatesmith.model.nets import Net, Rail
from gatesmith.model.operating_point import OperatingPoint
from gatesmith.model.part import PartType
from gatesmith.model.placed import Part
from gatesmith.model.ports import Port
from gatesmith.model.signals import Signal


@frozen
class GateSupply(Port):
    """The rails of one gate driver, against its switch's emitter. Each holds its capacity and source impedance."""

    positive: Rail
    negative: Rail | None = None
    bulk: float | None = 4.7e-6
    """The bulk capacitor that a driver should put on each rail; none where the supply is itself a capacitor."""
    cut: Cut = ()
    """What joins its return to the switch's emitter."""
    bootstrap: Cut = ()
    """The block that charges it from the low side, if one does, and then the one that feeds that."""
    good: Fault | None = None
    """Reports rails that are out of range, where the supply can."""
    monitor: Cut = ()
    """The block that pulls `good` low."""
    reservoirs: tuple[Part, ...] = ()
    """Capacitors of its own that belong beside the driver."""

    @property
    def off_volts(self) -> float:
        return self.negative.volts if self.negative else 0.0

    @property
    def swing(self) -> float:
        return self.positive.volts - self.off_volts

    @property
    def rails(self) -> tuple[Rail, ...]:
        return (self.positive, self.negative) if self.negative else (self.positive,)


@frozen
class SupplyNeed(Port):
    """What one gate supply must give, and what it may be fed from."""

    label: str
    """For net names: `U` for a high side, `UL` for a low side of its own, `LOW` for all low sides."""
    common: Net
    """The emitter that its rails stand on."""
    gate_on: float
    gate_off: float
    """Zero or negative."""
    steady_load: float
    """Amps that the driver and a current sensor draw, beside the gate's charge."""
    rails: ControlRails
    point: OperatingPoint
    switch: Switch | None = None
    """None for the supply that the low sides share."""
    low_side: GateSupply | None = None
    good: Fault | None = None
    """The line that a supply with a monitor pulls low."""
    gate_off_is_set: bool = False
    """The user asked for that level. Otherwise it is the device's, and a supply may choose another."""
    gate_capacitor: float = 0.0
    least_capacitance: float = 0.0
    """What the driver's datasheet asks for on its supply."""
    switched: bool = False
    """`common` rides on a switching node."""
    least_voltage: float = 0.0
    """The lowest supply that the driver is rated for."""

    @property
    def devices(self) -> int:
        return len(self.switch.devices) if self.switch else 0

    def charge(self, on: float, off: float) -> float:
        """What one edge of its switch takes, the gate capacitors' share included."""
        extra = self.devices * self.gate_capacitor * (on - off)
        return self.switch.charge(on - off, off) + extra if self.switch else 0.0


@frozen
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


@frozen
class Channel(Port):
    """Everything that a driver needs to drive one switch."""

    side: str
    """`high` or `low`."""
    switch: Switch
    supply: GateSupply
    command: Command
    point: OperatingPoint | None = None

    @property
    def off_net(self) -> Net:
        """What the gate is pulled to when off."""
        return self.supply.negative.net if self.supply.negative else self.switch.emitter


@frozen
class Control(Port):
    """What every driver shares on the controller's side."""

    rails: ControlRails
    enable: Enable
    fault: Fault | None
    """Pulled low by a driver that reports a fault."""
    ready: Fault | None = None
    """Pulled low by a driver whose supplies are too low."""


@frozen
class TorqueOff(Port):
    """The two channels of a safe torque off."""

    fault: Fault
    """Channel A, for the enable logic."""
    permit: Net
    """Channel B, which lets the PWM pass while it is high."""
    report: Net
    inputs: tuple[Rail, Rail]
    path: str
    response_time: float
    test_pulse: float


@frozen
class Drivers(Port):
    """The chosen gate driver, and the control side of all its channels."""

    chip: PartType
    variant: type[Block]
    settings: Mapping[str, object]
    """For the variant."""
    input_stage: str
    commands: Mapping[str, Command]
    """By the switch's name."""
    control: Control
    interlocked: bool
    dead_time: float | None
    """None is left to sizing."""
    path: str
    """Of the input stage."""
    torque_off: TorqueOff | None = None
    clamps: frozenset[str] = frozenset()
    """The clamps that each channel gets beside the driver's own."""

    @property
    def pwm(self) -> list[Net]:
        return [command.pwm for command in self.commands.values()]

    @property
    def resets(self) -> list[Net]:
        """The controller's pin that clears the drivers' faults, if they have one."""
        return [self.control.fault.reset] if self.control.fault and self.control.fault.reset else []


@frozen
class GatePath(Port):
    """The resistors of one device of a switch, as they are fitted."""

    switch: Switch
    turn_on: Part
    turn_off: Part | None
    slowest: float
    """The larger of the two as it was designed, before any override of a part."""
    capacitor: float = 0.0


@frozen
class Lockout:
    """An undervoltage lock-out: the voltage that it watches, and the rails that make it."""

    watched: Signal
    rails: tuple[Rail, ...]


@frozen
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
    turn_off: Net | None = None
    """The chip's second output, where one pulls the gate up and another pulls it down."""

    @property
    def net(self) -> Net:
        """The chip's output."""
        return self.pre_driver or self.turn_on[1]

    @property
    def falling_net(self) -> Net:
        """The chip's output that turns the gate off."""
        return self.turn_off or self.net
