"""Rectangular symbols: chips, isolators and connectors. Inputs are on the left, supplies on top, returns below."""

import re
from collections.abc import Iterator, Mapping, Sequence

from gatesmith.generators.schematic.geometry import DOWN, LEFT, RIGHT, Point, snap_up
from gatesmith.generators.schematic.symbols.symbol import Circle, Shape, Stroke, SymbolPin, line, rectangle
from gatesmith.generators.schematic.text import Style, width
from gatesmith.model.circuit import natural
from gatesmith.model.part import PartType

PAIR_GAP = 10
"""Between two wires that a part may stand between."""
HANG_GAP = 16
"""Below a wire that parts hang from, with their ground symbol."""
MOST_SPACED_CONTACTS = 3

_PIN_LENGTH = 2
_RETURN = re.compile(r"[ADP]?GND|VSS|VEE|VN$|COM$|E?PAD|POWERPAD|EP$|TAB$|GL\d?$|N$")
_COMMON = re.compile(r"VE$")
_EMITTERS = re.compile(r"GH\d|VR[UVW]$|N[UVW]$|RS$")
_PHASE = re.compile(r"M?[UVW]$")
_LOADED = re.compile(r"DESAT|PH$|SW$|IN[AB]$|CB$")
_SUPPLY = re.compile(r"VCC|VDD|VP$|P$|VS\d?$|VIN$|IN$")
_OUTPUT = re.compile(
    r"BOOT|BST|SW$|PH$|FB|FEEDBACK|ADJ|V?SENSE|V?OUT|VGMOS|V?CLAMP|DESAT|V?TAP|NR|[UVW]$|M[UVW]$|VB_?[UVW123]$|VS_?[UVW]$|B[UVW]$"
)
_ON_TOP = re.compile(r"BOOT|BST|DESAT|ANODE|A$|V?INP|V?OUTP")
_AT_THE_FOOT = re.compile(r"FB|FEEDBACK|ADJ|V?SENSE|SHTDN|COMP|VGMOS|FAULT|PWRGD|ERROR")
_PAIRED = re.compile(r"CATHODE|K$|V?INN|V?OUTN|PH$|SW$")

_DOWNWARDS = ("DESAT|BOOT|BST", "ANODE|A$|V?INP|V?OUTP", "", "SENSE$|RS$|M?[UVW]$", "PWRGD|ERROR")

_SUPPLIES, _FIRST, _SIGNALS, _LAST, _RETURNS = range(5)


def _rank(patterns: Sequence[str], role: str) -> int:
    """The place of the first pattern that fits; the empty one stands for all other names."""
    return next(
        (place for place, pattern in enumerate(patterns) if pattern and re.match(pattern, role)), patterns.index("")
    )


class _Pins:
    """The pins of one unit, by the unit's names for them."""

    def __init__(self, part: PartType, names: Mapping[str, str]) -> None:
        self.part, self.names = part, names
        self.used = [role for role in names if self.type(role) != "no_connect"]

    def numbers(self, role: str) -> tuple[str, ...]:
        return self.part.numbers[self.names[role]]

    def type(self, role: str) -> str:
        return self.part.pins[self.numbers(role)[0]].type

    def tier(self, role: str) -> int:
        """How far down its side a pin belongs."""
        name, powered = self.names[role], self.type(role) == "power_in"
        if _COMMON.match(role) or _EMITTERS.match(role):
            return _LAST
        if _PHASE.match(role):
            return _SIGNALS
        if any(supply.ret == name for supply in self.part.supplies) or _RETURN.match(role):
            return _RETURNS
        if _ON_TOP.match(role):
            return _FIRST
        if any(supply.pin == name for supply in self.part.supplies) or powered:
            return _SUPPLIES
        if self.type(role) == "passive" and _SUPPLY.match(role):
            return _SUPPLIES
        if self.type(role) == "power_out" or _PAIRED.match(role) or role == "SENSE":
            return _FIRST
        return _LAST if _AT_THE_FOOT.match(role) else _SIGNALS

    def gives(self, role: str) -> bool:
        return self.type(role) in ("output", "tri_state", "open_collector", "power_out") or bool(
            _OUTPUT.match(role) or _EMITTERS.match(role)
        )

    def ordered(self, roles: Sequence[str]) -> list[str]:
        return sorted(
            roles,
            key=lambda role: (
                self.tier(role),
                _rank(_DOWNWARDS, role),
                natural(role) if self.part.kind == "power_ic" else (),
            ),
        )

    def rows(self, roles: Sequence[str]) -> dict[str, int]:
        """Each pin's distance from the first, with room for a capacitor between the pins of a pair."""
        rows: dict[str, int] = {}
        y = 0
        for role in roles:
            if rows:
                above = next(reversed(rows))
                paired = (_PAIRED.match(role) and self.tier(above) == _FIRST) or _PHASE.match(above) or role == "RS"
                y += HANG_GAP if _LOADED.match(above) else PAIR_GAP if paired else 4
            rows[role] = y
            y += 2 * (len(self.numbers(role)) - 1)
        return rows

    def span(self, rows: Mapping[str, int]) -> int:
        return max((y + 2 * (len(self.numbers(role)) - 1) for role, y in rows.items()), default=0)

    def place(self, role: str, at: Point, direction: Point) -> Iterator[SymbolPin]:
        """Pads of one name lie side by side. Only the first has the type, or KiCad would see outputs in conflict."""
        for index, number in enumerate(self.numbers(role)):
            spot = (at[0], at[1] + 2 * index) if direction[0] else (at[0] + 2 * index, at[1])
            kind = "passive" if index else self.part.pins[number].type
            yield SymbolPin(number, self.names[role], role, kind, spot, direction, _PIN_LENGTH)

    def name_width(self, roles: Sequence[str]) -> float:
        return max((width(self.names[role], Style.PIN_NAME) for role in roles), default=0)


def hidden_pins(part: PartType, names: Mapping[str, str]) -> Iterator[SymbolPin]:
    """Pins with nothing behind them hide inside the body, as in KiCad's own library, and between the wires' nodes."""
    pads = [(role, number) for role, name in names.items() for number in part.numbers[name]]
    for index, (role, number) in enumerate(pad for pad in pads if part.pins[pad[1]].type == "no_connect"):
        yield SymbolPin(number, names[role], role, "no_connect", (-1, 2 * index - 1), LEFT, 0, hidden=True)


def chip(part: PartType, names: Mapping[str, str]) -> Shape:
    pins = _Pins(part, names)
    below = [role for role in pins.used if pins.tier(role) == _RETURNS and not pins.gives(role)]
    right = pins.ordered([role for role in pins.used if role not in below and pins.gives(role)])
    left = pins.ordered([role for role in pins.used if role not in below and role not in right])
    if not right and all(pins.type(role) == "passive" for role in left):  # Windings, which lie across the package.
        left, right = left[: (len(left) + 1) // 2], left[(len(left) + 1) // 2 :][::-1]
    foot = sum(2 * len(pins.numbers(role)) + 2 for role in below) - 4
    half = snap_up(max(pins.name_width(left), pins.name_width(right)) + max(foot, 0) / 2 + 2)
    columns = {LEFT: pins.rows(left), RIGHT: pins.rows(right)}
    bottom = snap_up(max(*map(pins.span, columns.values()), pins.name_width(below)) + 2 + 2 * bool(below))
    placed = [*_at_the_sides(pins, columns, half), *hidden_pins(part, names)]
    x = -snap_up(foot / 2)
    for role in below:
        placed += pins.place(role, (x, bottom + _PIN_LENGTH), DOWN)
        x += 2 * len(pins.numbers(role)) + 2
    return Shape("box", tuple(placed), (rectangle(-half, -2, half, bottom),))


def isolator(part: PartType, names: Mapping[str, str]) -> Shape:
    """The barrier runs down the middle. Signals pass from left to right, whichever side is live."""
    pins = _Pins(part, names)
    sides: dict[str | None, list[str]] = {side: [] for side in (part.barrier.sides if part.barrier else ())}
    for role in pins.used:
        sides[part.side_of(pins.numbers(role)[0])].append(role)
    near, *far = (pins.ordered(roles) for roles in sides.values())
    left, right = [near], far
    if part.kind != "gate_driver" and any(map(pins.gives, near)) and not any(pins.gives(r) for s in far for r in s):
        left, right = right, left
    columns = {LEFT: _channels(pins, left), RIGHT: _channels(pins, right)}
    span = max(map(pins.span, columns.values()))
    for rows in columns.values():
        _spread(pins, rows, span)
    half = snap_up(max(pins.name_width(pins.used) + 4, width(part.name, Style.FIELD) + 1, 8))
    graphics = [rectangle(-half, -2, half, span + 2), *(line(x, -2, x, span + 2, dashed=True) for x in (-0.4, 0.4))]
    return Shape("isolator", (*_at_the_sides(pins, columns, half), *hidden_pins(part, names)), tuple(graphics))


def _channels(pins: _Pins, channels: Sequence[Sequence[str]]) -> dict[str, int]:
    """Channels that float apart lie well apart, the upper switch's first."""
    rows: dict[str, int] = {}
    for roles in sorted(channels, key=lambda roles: [natural(role) for role in roles]):
        top = pins.span(rows) + 32 if rows else 0
        rows |= {role: top + y for role, y in pins.rows(roles).items()}
    return rows


def _spread(pins: _Pins, rows: dict[str, int], span: int) -> None:
    """On the shorter side, returns go to the bottom and signals to the middle."""
    slack = span - pins.span(rows)
    for role in rows:
        tier = pins.tier(role)
        rows[role] += 0 if tier == _SUPPLIES else slack if tier == _RETURNS else slack // 4 * 2


def _at_the_sides(pins: _Pins, columns: Mapping[Point, Mapping[str, int]], half: int) -> Iterator[SymbolPin]:
    for direction, rows in columns.items():
        for role, y in rows.items():
            yield from pins.place(role, (direction[0] * (half + _PIN_LENGTH), y), direction)


def connector(part: PartType, names: Mapping[str, str]) -> Shape:
    """One column of contacts. Those of a terminal block lie far enough apart for parts between their wires."""
    pins = _Pins(part, names)
    contacts = sorted(((number, role) for role in names for number in pins.numbers(role)), key=lambda c: natural(c[0]))
    pitch = 2 if len(contacts) > MOST_SPACED_CONTACTS else PAIR_GAP
    named = pins.name_width([role for number, role in contacts if names[role] != number])
    placed = [
        SymbolPin(number, names[role], role, part.pins[number].type, (4, pitch * row), RIGHT, 3.5)
        for row, (number, role) in enumerate(contacts)
    ]
    graphics: list[Stroke | Circle] = [rectangle(-1.5 - named, -1.5, 1.5, placed[-1].at[1] + 1.5)]
    graphics += [Circle((0, pin.at[1]), 0.5) for pin in placed]
    return Shape("connector", tuple(placed), tuple(graphics))
