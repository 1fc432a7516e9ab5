"""Order codes: the rows of a part file's table, and the makers' ways of writing a value into a code."""

import math
import re
from collections.abc import Callable, Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from gatesmith.model.errors import suggest
from gatesmith.model.frozen import frozen
from gatesmith.model.quantities import format_code
from gatesmith.model.section import Amount, Section
from gatesmith.model.values import Series, in_series

CodeBasis = Literal["datasheet", "listed", "rule", "recalled"]
"""`listed` was seen in a distributor's catalogue or a public parts list. `rule` is made by the maker's numbering rule,
and that very code was not seen."""

_FIELD = re.compile(r"\{(.*?)\}")
_SMALLEST_UNIT = {"F": 1e-12, "H": 1e-6}


@frozen
class OrderCode:
    """What to buy for one part."""

    manufacturer: str
    mpn: str
    basis: CodeBasis | None = None
    """None where the part file does not say."""
    supplier_code: str = ""
    note: str = ""


def _one_or_many(typed_as: Any) -> BeforeValidator:
    return BeforeValidator(lambda typed: typed if isinstance(typed, list | tuple) else [typed], typed_as)


class OrderRow(Section):
    """One code, or one numbering rule, and the values for which it holds."""

    manufacturer: str = Field(min_length=1)
    mpn: str = Field(min_length=1)
    """It may hold `{value}` (4K7), `{value4}` (4K70), `{value5}` (4K700) or `{digits}` (472, in ohm, pF or uH)."""
    values: Annotated[tuple[Amount, ...], _one_or_many(Amount | list[Amount])] = ()
    range: tuple[Amount, Amount] | None = None
    series: Annotated[tuple[Series, ...], _one_or_many(Series | list[Series])] = ()
    """Within `range`, only the values of these series are made."""
    supplier_code: str = ""
    """An assembly house's or a distributor's own number."""
    basis: CodeBasis | None = None
    preferred: bool = False
    """With `standard_values`, sizing favours these `values`. It is so for rows that are added to a built-in part."""
    note: str = ""

    @model_validator(mode="after")
    def _is_one_code_or_a_rule(self) -> Self:
        if odd := [name for name in _FIELD.findall(self.mpn) if name not in _SPELLINGS]:
            raise ValueError(f"an order code has no field {{{odd[0]}}}. {suggest(odd[0], _SPELLINGS)}")
        several = len(self.values) > 1 or self.range or self.series
        if several and not self.is_rule:
            raise ValueError(f"{self.mpn} is one part, so it takes one value. For several, put {{value}} into it")
        if self.is_rule and self.supplier_code:
            raise ValueError("a supplier_code belongs to one part. Write that part's mpn in full")
        if self.range and (self.values or self.range[0] > self.range[1]):
            raise ValueError("takes either `values`, or a `range` with the lower end first")
        return self

    @property
    def is_rule(self) -> bool:
        return bool(_FIELD.search(self.mpn))

    def code_for(self, value: float | None, unit: str | None) -> OrderCode | None:
        if value is not None and not self._covers(value):
            return None
        mpn = self.mpn if value is None else filled_in(self.mpn, value, unit)
        return OrderCode(self.manufacturer, mpn, self.basis, self.supplier_code, self.note) if mpn else None

    def _covers(self, value: float) -> bool:
        if self.values:
            return any(math.isclose(value, made, rel_tol=1e-6) for made in self.values)
        return within_range(value, self.range) and (not self.series or any(in_series(value, it) for it in self.series))


def within_range(value: float, ends: tuple[float, float] | None) -> bool:
    return ends is None or ends[0] * (1 - 1e-6) <= value <= ends[1] * (1 + 1e-6)


def filled_in(pattern: str, value: float, unit: str | None) -> str:
    """Empty where the value has more digits than the code has room for."""
    number = value / _SMALLEST_UNIT.get(unit or "", 1.0)
    spelt = {name: _SPELLINGS[name](number) for name in _FIELD.findall(pattern) if name in _SPELLINGS}
    return _FIELD.sub(lambda field: spelt.get(field[1], field[0]), pattern) if all(spelt.values()) else ""


def _padded(ohms: float, width: int) -> str:
    """Vishay's way: 10R0, R470, and 2L00 for milliohms."""
    code = format_code(ohms * 1e3).replace("R", "L") if 0 < ohms < 0.01 else format_code(ohms).removeprefix("0")
    return code.ljust(width, "0") if len(code) <= width else ""


def _digits(number: float) -> str:
    """Two digits and the count of zeros that follow them, or 4R7 below ten."""
    digits, _, power = f"{number:.1e}".partition("e")
    if number < 1 or not math.isclose(float(f"{number:.1e}"), number, rel_tol=1e-6):
        return ""
    return digits.replace(".", "") + str(int(power) - 1) if int(power) else digits.replace(".", "R")


_SPELLINGS: Mapping[str, Callable[[float], str]] = {
    "value": format_code,
    "value4": lambda ohms: _padded(ohms, 4),
    "value5": lambda ohms: _padded(ohms, 5),
    "digits": _digits,
}
