"""The range in which a parameter can be meant, so that a slipped prefix is refused and not designed for."""

import math

from gatesmith.model.frozen import frozen
from gatesmith.model.quantities import format_quantity

_KELVIN_AT_ZERO = 273.15


@frozen
class Plausible:
    """Annotation beside a unit, as in `Annotated[Hertz, Plausible(500, 500e3)]`. A value outside it is refused.

    A subclass that declares the parameter again, to give it another default, keeps the range.
    """

    low: float
    high: float
    usual: tuple[float, float] = (-math.inf, math.inf)
    """A narrower range. A value outside it is accepted with a warning."""
    unusual: str = ""
    """The sentence that ends that warning."""

    def refusal(self, number: float, unit: str, default: object = None) -> str | None:
        if self._holds(number):
            return None
        shown, low, high = (format_quantity(each, unit) for each in (number, self.low, self.high))
        meant = self._likely(number, unit, default)
        guess = "" if meant is None else f" Did you mean {format_quantity(meant, unit)}?"
        return f"{shown} is not plausible: it takes {low} to {high}.{guess}"

    def _holds(self, number: float) -> bool:
        return self.low - 1e-9 * abs(self.low) <= number <= self.high + 1e-9 * abs(self.high)

    def _likely(self, number: float, unit: str, default: object) -> float | None:
        """The same digits under another prefix, in percent, in kelvin or with the other sign."""
        if unit == "degC":
            return number - _KELVIN_AT_ZERO if self._holds(number - _KELVIN_AT_ZERO) else None
        scaled = [number * 1000.0**power for power in range(-5, 5)] if unit else [number / 100]
        fitting = [each for each in (*scaled, -number) if each and self._holds(each)]
        middle = math.sqrt(abs(self.low * self.high)) or abs(self.high or self.low) / 30
        near = abs(default) if isinstance(default, float | int) and default else middle
        return min(fitting, key=lambda each: abs(math.log(abs(each) / near)), default=None)
