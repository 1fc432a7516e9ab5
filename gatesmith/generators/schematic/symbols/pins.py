"""Where a pin belongs on a box. Part data decides what it can; the names that datasheets use decide the rest."""

import re
from collections.abc import Iterator, Mapping, Sequence
from enum import IntEnum

from gatesmith.generators.schematic.geometry import PITCH, Point
from gatesmith.generators.schematic.symbols.symbol import SymbolPin
from gatesmith.generators.schematic.text import Style, width
from gatesmith.model.circuit import natural
from gatesmith.model.part import PartType

PIN_LENGTH = 2
PAIR_GAP = 10
"""Between two wires that a part may stand between."""
HANG_GAP = 16
"""Below a wire that parts hang from, with their ground symbol."""
_PLAIN_GAP = 4


class Tier(IntEnum):
    """From the top of a side to its bottom."""

    SUPPLY = 0
    SENSING_ABOVE = 1
    POSITIVE = 2
    MAIN = 3
    MAIN_SENSE = 4
    SIGNAL = 5
    PHASE = 6
    MINOR = 7
    LAST = 8
    RETURN = 9


def _names(*patterns: str) -> re.Pattern[str]:
    return re.compile("|".join(patterns))


_PHASE = _names("M?[UVW]")
_EMITTERS = _names(r"GH\d", "VR[UVW]", "N[UVW]")
_FEEDBACK = _names("FB", "FEEDBACK", "ADJ", "VSENSE")
_SECOND_OF_PAIR = _names("CATHODE", "K", "V?INN", "V?OUTN", "PH", "SW")
_HUNG_FROM = _names("DESAT", "PH", "SW", "IN[AB]", "CB")
_SUPPLY = _names("V(CC|DD).*", "V?P", r"VS\d?", "V?IN")
_RETURN = _names("[ADP]?GND.*", "V(SS|EE).*", "V?N", "COM", "(E|POWER)?PAD", "EP", "TAB", r"GL\d?")
_BEFORE_SUPPLIES = {Tier.MINOR: _names("VE", _EMITTERS.pattern), Tier.LAST: _names("RS"), Tier.PHASE: _PHASE}
_SIGNALS = {
    Tier.SENSING_ABOVE: _names("DESAT", "BOOT", "BST"),
    Tier.POSITIVE: _names("ANODE", "A", "V?INP", "V?OUTP"),
    Tier.MAIN: _SECOND_OF_PAIR,
    Tier.MAIN_SENSE: _names("SENSE"),
    Tier.MINOR: _names(_FEEDBACK.pattern, "SHTDN", "COMP", "VGMOS", "V?CLAMP", "FAULT.*"),
    Tier.LAST: _names("PWRGD", "ERROR.*"),
}
_ON_THE_RIGHT = _names(
    *(names.pattern for names in (_PHASE, _EMITTERS, _FEEDBACK, _SIGNALS[Tier.SENSING_ABOVE])),
    *("SW", "PH", "SENSE", "RS", "V?OUT.*", "V?CLAMP", "V?TAP", "NR", "V?B_?[UVW123]", "VS_?[UVW]"),
)


class Pins:
    """The pins of one unit, by the unit's names for them."""

    def __init__(self, part: PartType, names: Mapping[str, str]) -> None:
        self.part, self.names = part, names
        self.used = [role for role in names if self.type(role) != "no_connect"]

    def numbers(self, role: str) -> tuple[str, ...]:
        return self.part.numbers[self.names[role]]

    def type(self, role: str) -> str:
        return self.part.pins[self.numbers(role)[0]].type

    def tier(self, role: str) -> Tier:
        name, kind, supplies = self.names[role], self.type(role), self.part.supplies
        for tier, names in _BEFORE_SUPPLIES.items():
            if names.fullmatch(role):
                return tier
        if any(supply.ret == name for supply in supplies) or _RETURN.fullmatch(role):
            return Tier.RETURN
        for tier, names in _SIGNALS.items():
            if names.fullmatch(role):
                return tier
        if kind == "power_in" or any(supply.pin == name for supply in supplies):
            return Tier.SUPPLY
        if kind == "passive" and _SUPPLY.fullmatch(role):
            return Tier.SUPPLY
        return Tier.MAIN if kind == "power_out" else Tier.SIGNAL

    def gives(self, role: str) -> bool:
        """Whether it belongs on the output side."""
        driving = self.type(role) in ("output", "tri_state", "open_collector", "power_out")
        return driving or bool(_ON_THE_RIGHT.fullmatch(role))

    def ordered(self, roles: Sequence[str]) -> list[str]:
        """Within a tier, in the order of the part file; the phases of a bridge, in that of their names."""
        by_name = self.part.kind == "power_ic"
        return sorted(roles, key=lambda role: (self.tier(role), natural(role) if by_name else ()))

    def rows(self, roles: Sequence[str]) -> dict[str, int]:
        """Each pin's distance from the first, with room for the parts that usually lie between pins."""
        rows: dict[str, int] = {}
        for index, role in enumerate(roles):
            rows[role] = self.span(rows) + self._gap(roles[index - 1], role) if index else 0
        return rows

    def _gap(self, above: str, role: str) -> int:
        if _HUNG_FROM.fullmatch(above):
            return HANG_GAP
        paired = _SECOND_OF_PAIR.fullmatch(role) and Tier.SUPPLY < self.tier(above) <= Tier.MAIN
        return PAIR_GAP if paired or _PHASE.fullmatch(above) or role == "RS" else _PLAIN_GAP

    def span(self, rows: Mapping[str, int]) -> int:
        return max((y + PITCH * (len(self.numbers(role)) - 1) for role, y in rows.items()), default=0)

    def place(self, role: str, at: Point, direction: Point) -> Iterator[SymbolPin]:
        """Pads of one name lie side by side. Only the first has the type, or KiCad would see outputs in conflict."""
        for index, number in enumerate(self.numbers(role)):
            spot = (at[0], at[1] + PITCH * index) if direction[0] else (at[0] + PITCH * index, at[1])
            kind = "passive" if index else self.part.pins[number].type
            yield SymbolPin(number, self.names[role], role, kind, spot, direction, PIN_LENGTH)

    def name_width(self, roles: Sequence[str]) -> float:
        return max((width(self.names[role], Style.PIN_NAME) for role in roles), default=0)
