"""What a layout must do. The starting board, the net classes and the checks of a laid-out board all read it."""

from typing import NamedTuple, TypeAlias

from gatesmith.model.frozen import frozen

FOIL_PER_OUNCE = 0.035
"""Millimetres of copper for each ounce on a square foot."""
PLATING = 0.020
"""Millimetres of copper on the wall of a via: the least average of IPC-6012, class 2."""

_AREA_EXPONENT = 0.725
_SQUARE_MIL = 0.0254**2

INNER_LAYER_WORTH: float = 0.5 ** (1 / _AREA_EXPONENT)
"""What copper on an inner layer counts for, as IPC-2221 allows it half the current."""


class PinOf(NamedTuple):
    part: str
    """Its instance path."""
    name: str


@frozen
class Current:
    """Load current, rms, that these pins of one net share equally."""

    pins: tuple[PinOf, ...]
    amps: float


@frozen
class Neighbour:
    """A part that belongs beside a pin."""

    part: str
    pin: PinOf
    within: float
    """Millimetres between their pads."""


@frozen
class KelvinLine:
    """The pads of `parts` on the net of `pin` reach it on copper that carries no load current."""

    pin: PinOf
    parts: tuple[str, ...]


Statement: TypeAlias = Current | Neighbour | KelvinLine


@frozen
class Intent:
    statements: tuple[Statement, ...] = ()
    copper_weight: float = 1.0
    temperature_rise: float = 20.0
    gate_loop_area: float = 200.0

    @property
    def foil(self) -> float:
        """The copper's thickness in mm."""
        return FOIL_PER_OUNCE * self.copper_weight

    def cross_section(self, amps: float) -> float:
        """Square millimetres on an outer layer, by IPC-2221: I = 0.048 dT^0.44 A^0.725, with A in square mils."""
        return float((amps / (0.048 * self.temperature_rise**0.44)) ** (1 / _AREA_EXPONENT)) * _SQUARE_MIL
