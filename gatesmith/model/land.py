"""Pads, and the dimensions from which a footprint that KiCad lacks is drawn.

Lengths are in mm, seen from the component side, with y pointing down as in KiCad.
"""

import math
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import combinations
from typing import Annotated, Literal, Self

from pydantic import ConfigDict, Field, model_validator

from gatesmith.model.frozen import frozen
from gatesmith.model.parameters import Parameters
from gatesmith.model.values import Quantity

Length = Annotated[float, Quantity("mm", at_most=1000)]
Offset = Annotated[float, Quantity("mm", "any", at_most=1000)]
Shape = Literal["rounded", "rectangle", "round"]


@frozen
class Pad:
    """An upright rectangle with rounded corners, which covers circles and ovals too."""

    number: str
    """Empty for a hole without copper."""
    x: float
    y: float
    width: float
    height: float
    radius: float = 0.0
    drill: float | None = None

    def gap_to(self, other: "Pad") -> float:
        """The shortest distance between the two pads' edges; zero if they touch."""
        radii = self.radius + other.radius
        across = abs(self.x - other.x) - (self.width + other.width) / 2 + radii
        along = abs(self.y - other.y) - (self.height + other.height) / 2 + radii
        return max(0.0, round(math.hypot(max(across, 0.0), max(along, 0.0)) - radii, 6))


def pad_gap(pads: Iterable[Pad], one: Iterable[str], other: Iterable[str]) -> float | None:
    """The least gap between two sets of pads, given by number. None if a number has no pad."""
    pads, one, other = tuple(pads), set(one), set(other)
    if not (one and other and one | other <= {pad.number for pad in pads}):
        return None
    return min(a.gap_to(b) for a in pads if a.number in one for b in pads if b.number in other)


class _Pads(Parameters):
    model_config = ConfigDict(coerce_numbers_to_str=True)

    size: tuple[Length, Length]
    """Of one pad, along x and along y."""
    drill: Length | None = None
    """Hole diameter; without it the pad is for surface mounting."""
    shape: Shape | None = None
    """By default `round` with a hole, and `rounded` without."""

    @model_validator(mode="after")
    def _leaves_a_ring(self) -> Self:
        if self.drill and self.drill >= min(self.size):
            raise ValueError(f"a {self.drill:g} mm drill leaves no copper of a {min(self.size):g} mm pad")
        return self

    def _pad(self, number: object, x: float, y: float) -> Pad:
        half = min(self.size) / 2
        radii = {"rectangle": 0.0, "rounded": min(half / 2, 0.25), "round": half}
        radius = radii[self.shape or ("round" if self.drill else "rounded")]
        return Pad(str(number), round(x, 6), round(y, 6), *self.size, radius, self.drill)


class _Row(_Pads):
    positions: int = Field(ge=1, le=1000)
    """Places for a pin, the omitted ones included. A pad has the number of its place."""
    pitch: Length
    omit: tuple[int, ...] = ()

    def _present(self) -> Iterator[int]:
        return (place for place in range(1, self.positions + 1) if place not in self.omit)

    def _require_places(self, field: str, places: Iterable[int]) -> None:
        if outside := [place for place in places if not 1 <= place <= self.positions]:
            raise ValueError(f"{field} names position {outside[0]}, but they run from 1 to {self.positions}")


class DualRow(_Row):
    """Two columns about the origin: down the left one from pad 1, then up the right one."""

    span: Length
    """Between the centres of the two columns."""

    @model_validator(mode="after")
    def _fits(self) -> Self:
        if self.positions % 2:
            raise ValueError("two rows need an even number of positions; count the omitted ones too")
        self._require_places("omit", self.omit)
        return self

    def pads(self) -> Iterator[Pad]:
        each = self.positions // 2
        for place in self._present():
            side, step = (-1, place - 1) if place <= each else (1, self.positions - place)
            yield self._pad(place, side * self.span / 2, (step - (each - 1) / 2) * self.pitch)


class InLine(_Row):
    """One row along x about the origin, with pad 1 at the left."""

    stagger: Offset = 0.0
    """How far the staggered pads stand off the row, along y."""
    staggered: tuple[int, ...] | None = None
    """Their positions; by default the even ones."""

    @model_validator(mode="after")
    def _fits(self) -> Self:
        self._require_places("omit", self.omit)
        self._require_places("staggered", self.staggered or ())
        if self.staggered and not self.stagger:
            raise ValueError("staggered positions need a stagger distance")
        return self

    def pads(self) -> Iterator[Pad]:
        for place in self._present():
            off_row = place % 2 == 0 if self.staggered is None else place in self.staggered
            yield self._pad(place, (place - (self.positions + 1) / 2) * self.pitch, self.stagger if off_row else 0.0)


class SinglePad(_Pads):
    """A pad at its own place. Several may share a number."""

    number: str = Field(min_length=1)
    at: tuple[Offset, Offset]

    def pads(self) -> Iterator[Pad]:
        yield self._pad(self.number, *self.at)


class Hole(Parameters):
    """A mounting hole without copper."""

    at: tuple[Offset, Offset]
    drill: Length

    def pads(self) -> Iterator[Pad]:
        yield Pad("", *self.at, self.drill, self.drill, self.drill / 2, self.drill)


class Body(Parameters):
    """The package's outline."""

    size: tuple[Length, Length]
    at: tuple[Offset, Offset] = (0.0, 0.0)
    """Its centre."""


class Land(Parameters):
    """A footprint's dimensions. The ways of giving pads add up, as for a dual row with an exposed pad."""

    body: Body
    dual_row: DualRow | None = None
    in_line: InLine | None = None
    pads: tuple[SinglePad, ...] = Field((), max_length=1000)
    holes: tuple[Hole, ...] = Field((), max_length=100)

    @model_validator(mode="after")
    def _pads_stand_apart(self) -> Self:
        if not self.numbers:
            raise ValueError("has no pads; give dual_row, in_line or pads")
        for a, b in combinations(self.all_pads, 2):
            if a.number != b.number and a.gap_to(b) == 0:
                names = (f"pad {pad.number}" if pad.number else "a hole" for pad in (a, b))
                raise ValueError(" touches ".join(names) + "; a size is given along x, then along y")
        return self

    @cached_property
    def all_pads(self) -> tuple[Pad, ...]:
        groups = (self.dual_row, self.in_line, *self.pads, *self.holes)
        return tuple(pad for group in groups if group for pad in group.pads())

    @property
    def numbers(self) -> set[str]:
        return {pad.number for pad in self.all_pads if pad.number}
