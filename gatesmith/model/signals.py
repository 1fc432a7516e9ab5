"""What a bench measures, as expressions that name no simulator.

A `Signal` is a waveform and a `Measure` is one number taken from waveforms. Both allow arithmetic.
"""

from collections.abc import Iterator
from typing import Any, Self

from gatesmith.model.frozen import frozen
from gatesmith.model.nets import Net


@frozen
class Expression:
    op: str
    args: tuple[Any, ...] = ()

    def walk(self) -> Iterator["Expression"]:
        """Every sub-expression, operands before the expression that uses them."""
        for argument in self.args:
            if isinstance(argument, Expression):
                yield from argument.walk()
        yield self

    def __add__(self, other: "Self | Measure | float") -> Self:
        return type(self)("+", (self, other))

    def __radd__(self, other: float) -> Self:
        return type(self)("+", (other, self))

    def __sub__(self, other: "Self | Measure | float") -> Self:
        return type(self)("-", (self, other))

    def __rsub__(self, other: float) -> Self:
        return type(self)("-", (other, self))

    def __mul__(self, other: "Self | Measure | float") -> Self:
        return type(self)("*", (self, other))

    def __rmul__(self, other: float) -> Self:
        return type(self)("*", (other, self))

    def __truediv__(self, other: "Self | Measure | float") -> Self:
        return type(self)("/", (self, other))

    def __rtruediv__(self, other: float) -> Self:
        return type(self)("/", (other, self))

    def __neg__(self) -> Self:
        return type(self)("-", (0.0, self))

    def __abs__(self) -> Self:
        return type(self)("abs", (self,))

    def larger(self, *others: Self | float) -> Self:
        """The largest of these; of waveforms, point by point."""
        return type(self)("larger", (self, others[0])).larger(*others[1:]) if others else self

    def smaller(self, *others: Self | float) -> Self:
        return type(self)("smaller", (self, others[0])).smaller(*others[1:]) if others else self

    def sqrt(self) -> Self:
        return type(self)("sqrt", (self,))

    def ln(self) -> Self:
        return type(self)("ln", (self,))


@frozen
class Measure(Expression):
    """One number from a run."""

    def at_calibration(self) -> "Measure":
        """This number on the same board, with the same supplies, at 25 C: what a factory calibration stores."""
        return Measure("calibration", (self,))


Instant = float | Measure
"""A place on the x axis: a time, or a swept value."""


@frozen
class Signal(Expression):
    """A waveform. `start` and `stop` default to the whole run."""

    def slope(self) -> "Signal":
        return Signal("slope", (self,))

    def at(self, instant: Instant) -> Measure:
        return Measure("at", (self, instant))

    def max(self, start: Instant | None = None, stop: Instant | None = None) -> Measure:
        return Measure("max", (self, start, stop))

    def min(self, start: Instant | None = None, stop: Instant | None = None) -> Measure:
        return Measure("min", (self, start, stop))

    def mean(self, start: Instant | None = None, stop: Instant | None = None) -> Measure:
        return Measure("mean", (self, start, stop))

    def rms(self, start: Instant | None = None, stop: Instant | None = None) -> Measure:
        return Measure("rms", (self, start, stop))

    def integral(self, start: Instant | None = None, stop: Instant | None = None) -> Measure:
        return Measure("integral", (self, start, stop))

    def rises(self, level: float | Measure, after: Instant | None = None) -> Measure:
        """Where it first rises through `level`. If a complete run never does, the check fails."""
        return Measure("rises", (self, level, after))

    def falls(self, level: float | Measure, after: Instant | None = None) -> Measure:
        return Measure("falls", (self, level, after))


AXIS = Signal("axis")
"""Time, or the swept value."""


def voltage(net: Net, ref: Net) -> Signal:
    return Signal("voltage", (net, ref))
