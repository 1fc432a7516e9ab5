"""What blocks hand to each other.

A port's `cut` holds the paths of the blocks that make its signal, so that a bench further on can include them.
"""

from dataclasses import dataclass

from gatesmith.model.nets import Net, Rail
from gatesmith.model.placed import Part

PHASES = ("u", "v", "w")

Cut = tuple[str, ...]


@dataclass(frozen=True)
class ControlRails:
    logic: Rail
    """3.3 V, for the MCU and the analogue stages."""
    drive: Rail
    """5 V, for buffers and driver inputs."""


@dataclass(frozen=True)
class DiffPair:
    """An isolated amplifier's output: `gain` volts between `p` and `n` for each ampere or volt measured."""

    p: Net
    n: Net
    gain: float
    cut: Cut
    amplifier: Part

    @property
    def linear(self) -> float:
        """Volts between `p` and `n` at the end of the amplifier's linear range."""
        return self.amplifier.figure("linear_input").typ * self.amplifier.figure("gain").typ


@dataclass(frozen=True)
class SensedBus(DiffPair):
    bus: Rail


@dataclass(frozen=True)
class SensedTemperature(DiffPair):
    """The voltage across a thermistor that `bias` ohms feed from `excitation`, over a `span` in degrees Celsius."""

    thermistor: Part
    bias: float
    excitation: Rail
    span: tuple[float, float]


@dataclass(frozen=True)
class SensedCurrent:
    """A shunt and its amplifier. Current from pin 1 to pin 2 of the shunt flows to the motor and reads positive."""

    pair: DiffPair
    shunt: Part
    supply: Rail
    """What feeds the amplifier's hot side."""
    rms: float
    """The motor's rated current."""

    @property
    def full_scale(self) -> float:
        """Amps at the end of the amplifier's linear range."""
        return self.pair.linear / self.pair.gain


@dataclass(frozen=True)
class Analog:
    """A reading against the control ground: `offset` plus `gain` for each ampere or volt measured."""

    fast: Net
    """Before the ADC filter, for comparators."""
    adc: Net
    gain: float
    offset: float
    cut: Cut


@dataclass(frozen=True)
class PhaseCurrent(Analog):
    sensed: SensedCurrent
    opamp: Part
    supply: Rail
    """The op amp's, which bounds the reading."""


@dataclass(frozen=True)
class References:
    top: Rail
    """The steadiest voltage that lies above every reading."""
    middle: Rail
    """What a current of zero reads as. It can source and sink."""
    cut: Cut


@dataclass(frozen=True)
class Readings:
    currents: tuple[PhaseCurrent, ...]
    bus: Analog
    temperature: Analog
    references: References


@dataclass(frozen=True)
class Fault:
    """A logic line that goes low on a fault."""

    net: Net
    cut: Cut


@dataclass(frozen=True)
class Enable:
    """The line that lets the gate drivers switch, or holds them all off."""

    net: Net
    active_high: bool
    controls: tuple[tuple[Net, bool], ...]
    """The MCU's pins that feed it, each with its level while the inverter runs."""
    cut: Cut
    bypass: Net | None = None
    """The control that, while high, enables in spite of a fault. Bootstrap supplies cannot start without one."""
