"""The numbers in a deck that differ from board to board, and with temperature."""

from collections.abc import Sequence

from gatesmith.model.frozen import frozen

ROOM = 25.0
"""Degrees Celsius at which values are stated and boards are calibrated."""


@frozen
class Knob:
    """A part's value, a figure of its model, or a supply."""

    label: str
    """`R12`, `U3.gain` or a rail's net."""
    nominal: float
    low: float
    high: float
    drift: float = 0.0
    """Largest change per kelvin, in its own unit."""
    supply: bool = False
    bank: int | None = None
    """Equal for parts of one kind in parallel, which push every result the same way."""

    @property
    def spreads(self) -> bool:
        return self.low != self.high

    def value(self, place: float, drift: float, temperature: float) -> float:
        """`place` runs from -1 at `low` through 0 at `nominal` to 1 at `high`; `drift` from -1 to 1 too."""
        reach = self.high - self.nominal if place > 0 else self.nominal - self.low
        return self.nominal + place * reach + drift * self.drift * (temperature - ROOM)


@frozen
class Point:
    """One board at one temperature: a place and a drift for each knob of a deck."""

    places: tuple[float, ...]
    drifts: tuple[float, ...]
    temperature: float = ROOM

    @classmethod
    def nominal(cls, knobs: Sequence[Knob], temperature: float = ROOM) -> "Point":
        return cls((0.0,) * len(knobs), (0.0,) * len(knobs), temperature)

    def values(self, knobs: Sequence[Knob], temperature: float) -> list[float]:
        return [
            knob.value(place, drift, temperature)
            for knob, place, drift in zip(knobs, self.places, self.drifts, strict=True)
        ]
