"""Numbers that remember where they came from, and the annotated types that parameters are declared with."""

import math
from enum import StrEnum
from functools import lru_cache
from typing import Annotated, Any, Literal, Self

from pydantic_core import CoreSchema, core_schema

from gatesmith.model.frozen import frozen
from gatesmith.model.quantities import Form, format_quantity, parse_quantity

Series = Literal["E3", "E6", "E12", "E24", "E48", "E96", "E192"]


class Origin(StrEnum):
    DOCUMENT = "document"
    SIZED = "sized"
    USER = "user"


class Value(float):
    """A float with its origin and working. Arithmetic gives plain floats."""

    origin: Origin
    working: str

    def __new__(cls, number: float, origin: Origin = Origin.SIZED, working: str = "") -> Self:
        value = super().__new__(cls, number)
        value.origin, value.working = origin, working
        return value

    def nearest(self, series: Series = "E96") -> "Value":
        return self._preferred(series, "find_nearest", self, "nearest")

    def up(self, series: Series = "E12") -> "Value":
        return self._preferred(series, "find_greater_than_or_equal", self * (1 - 1e-9), "up to")

    def down(self, series: Series = "E12") -> "Value":
        return self._preferred(series, "find_less_than_or_equal", self * (1 + 1e-9), "down to")

    def _preferred(self, series: Series, finder: str, target: float, how: str) -> "Value":
        if not (math.isfinite(self) and self > 0):
            raise Unsizable(f"no part has the value that this needs: {self.working or float(self)}")
        return Value(_from_series(series, finder, float(target)), self.origin, f"{self.working}; {how} {series}")


@lru_cache(maxsize=4096)
def _from_series(series: Series, finder: str, target: float) -> float:
    import eseries

    return float(f"{getattr(eseries, finder)(eseries.ESeries[series], target):.4g}")


def in_series(number: float, series: Series) -> bool:
    return number > 0 and math.isclose(Value(number).nearest(series), number, rel_tol=1e-6)


class Unsizable(ValueError):
    """A sizing has no solution for these requirements."""


def documented(number: float, where: str) -> Value:
    """A value that the vendor's document gives, with its section, table or equation."""
    return Value(number, Origin.DOCUMENT, where)


def sized(number: float, working: str) -> Value:
    """A value that follows from a rule too small to be a `calculation`."""
    return Value(number, Origin.SIZED, working)


@frozen
class Quantity:
    """Annotation that parses typed values and refuses wrong units and signs."""

    unit: str
    sign: Literal["positive", "not negative", "any"] = "positive"
    at_most: float = 1e15
    form: Form = "dc"

    def parse(self, typed: object) -> float:
        number = parse_quantity(typed, self.unit, self.form)
        shown = format_quantity(number, self.unit)
        if self.sign == "positive" and number <= 0:
            raise ValueError(f"must be above zero, not {shown}")
        if self.sign == "not negative" and number < 0:
            raise ValueError(f"cannot be negative, as {shown} is")
        if abs(number) > self.at_most:
            percent = f". Did you mean {shown} %?" if not self.unit and 0 < number / 100 <= self.at_most else ""
            raise ValueError(f"can be at most {format_quantity(self.at_most, self.unit)}, not {shown}{percent}")
        if self.sign == "positive" and number < 1e-15:
            raise ValueError(f"{shown} is too small to be meant")
        if self.unit == "V/s" and 0 < number < 1e3:  # Taken as meant, it would pass every check of a slope.
            raise ValueError(f"{number:g} V/s is too slow to be meant; give its unit, as in {number:g} V/ns")
        return typed if isinstance(typed, Value) else number

    def __get_pydantic_core_schema__(self, source: object, handler: object) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(self.parse)

    def __get_pydantic_json_schema__(self, schema: object, handler: object) -> dict[str, Any]:
        return {"type": ["number", "string"], "x-unit": self.unit}


Volts = Annotated[float, Quantity("V")]
"""DC. `400 VAC` is refused."""
PeakVolts = Annotated[float, Quantity("V", form="peak")]
"""DC, or the peak of AC. `120 VAC` becomes 169.7 V."""
RmsVolts = Annotated[float, Quantity("V", form="rms")]
"""AC. `325 Vpk` becomes 229.8 V, and `48 VDC` is refused."""
SignedVolts = Annotated[float, Quantity("V", "any")]
Amps = Annotated[float, Quantity("A")]
"""DC or peak. `10 Arms` is refused."""
RmsAmps = Annotated[float, Quantity("A", form="rms")]
Ohms = Annotated[float, Quantity("ohm")]
OhmsOrLink = Annotated[float, Quantity("ohm", "not negative")]
Farads = Annotated[float, Quantity("F")]
Henries = Annotated[float, Quantity("H")]
Coulombs = Annotated[float, Quantity("C")]
Watts = Annotated[float, Quantity("W")]
Joules = Annotated[float, Quantity("J")]
Seconds = Annotated[float, Quantity("s")]
Hertz = Annotated[float, Quantity("Hz")]
VoltsPerSecond = Annotated[float, Quantity("V/s")]
Celsius = Annotated[float, Quantity("degC", "any")]
KelvinPerWatt = Annotated[float, Quantity("K/W")]
Metres = Annotated[float, Quantity("m", "not negative")]
Millimetres = Annotated[float, Quantity("mm")]
Ratio = Annotated[float, Quantity("")]
Fraction = Annotated[float, Quantity("", at_most=1)]
