"""A closed range of volts."""

from typing import NamedTuple


class Span(NamedTuple):
    low: float
    high: float

    @property
    def peak(self) -> float:
        """The largest magnitude."""
        return max(self.high, -self.low)

    @property
    def width(self) -> float:
        return self.high - self.low

    def plus(self, other: "Span") -> "Span":
        return Span(self.low + other.low, self.high + other.high)

    def reversed(self) -> "Span":
        """The same voltage, measured the other way round."""
        return Span(-self.high, -self.low)

    def narrowed(self, other: "Span | None") -> "Span":
        """What two bounds on one voltage allow. Bounds that contradict each other, as in a short, both count."""
        if other is None:
            return self
        low, high = max(self.low, other.low), min(self.high, other.high)
        return Span(low, high) if low <= high else Span(high, low)


ZERO = Span(0.0, 0.0)
