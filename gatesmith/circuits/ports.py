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


@dataclass(frozen=True)
class SensedCurrent:
    """A shunt and its amplifier. Current from pin 1 to pin 2 of the shunt flows to the motor and reads positive."""

    pair: DiffPair
    shunt: Part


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
