"""What a corner search moves: each variable, and a corner as a setting for all of them."""

import math
from collections.abc import Iterator, Sequence

from gatesmith.model.frozen import frozen
from gatesmith.spice.program import Program
from gatesmith.spice.variation import ROOM, Knob, Point


@frozen
class Variable:
    """Moves the place of its knobs, their drift, or both the same way, from -1 to 1."""

    knobs: tuple[tuple[int, Knob], ...]
    """With their places in the deck. There are several where parts are in parallel."""
    moves_place: bool
    moves_drift: bool

    @property
    def supply(self) -> bool:
        return self.knobs[0][1].supply

    def shift(self, setting: float, temperature: float) -> float:
        """How far the knobs are from nominal. At any temperature, a positive setting raises them."""
        return sum(self._shift(knob, setting, temperature) for _, knob in self.knobs)

    def span(self, temperature: float) -> float:
        return self.shift(1, temperature) - self.shift(-1, temperature)

    def farther(self, temperature: float) -> int:
        """The end of its range that lies farther from nominal."""
        return 1 if self.shift(1, temperature) >= -self.shift(-1, temperature) else -1

    def shares(self, knobs: Sequence[Knob], temperature: float) -> dict[str, float]:
        """Each knob's share of the span, under its label in `knobs`: alike decks share a search, but not names."""
        whole, suffix = self.span(temperature) or 1.0, "" if self.moves_place else " drift"
        return {
            knobs[index].label + suffix: (self._shift(its, 1, temperature) - self._shift(its, -1, temperature)) / whole
            for index, its in self.knobs
        }

    def _shift(self, knob: Knob, setting: float, temperature: float) -> float:
        drift = setting * self.moves_drift * math.copysign(1, temperature - ROOM)
        return knob.value(setting * self.moves_place, drift, temperature) - knob.nominal


@frozen
class Corner:
    settings: tuple[float, ...]
    temperature: float

    def point(self, variables: Sequence[Variable], knobs: int) -> Point:
        places, drifts = [0.0] * knobs, [0.0] * knobs
        for variable, setting in zip(variables, self.settings, strict=True):
            for index, _ in variable.knobs:
                if variable.moves_place:
                    places[index] = setting
                if variable.moves_drift:
                    drifts[index] = setting * math.copysign(1, self.temperature - ROOM)
        return Point(tuple(places), tuple(drifts), self.temperature)


def variables_of(program: Program) -> Iterator[Variable]:
    """Tolerance and drift push a result the same way, and are one variable, unless calibration takes one out."""
    banks: dict[tuple[str, int], list[tuple[int, Knob]]] = {}
    for index, knob in enumerate(program.knobs):
        banks.setdefault(("alone", index) if knob.bank is None else ("bank", knob.bank), []).append((index, knob))
    for knobs in map(tuple, banks.values()):
        spreads, drifts = any(knob.spreads for _, knob in knobs), any(knob.drift for _, knob in knobs)
        if program.calibration and spreads and drifts:
            yield from (Variable(knobs, True, False), Variable(knobs, False, True))
        else:
            yield Variable(knobs, spreads, drifts)


def far_and_near(ambient: tuple[float, float]) -> tuple[float, float]:
    """The ends of the temperature range, first the one at which parts have drifted most."""
    far, near = sorted(ambient, key=lambda temperature: -abs(temperature - ROOM))
    return far, near
