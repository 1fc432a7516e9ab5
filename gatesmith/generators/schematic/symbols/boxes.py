"""Rectangular symbols: chips, isolators and connectors. Inputs are on the left, supplies on top, returns below."""

from collections.abc import Iterator, Mapping, Sequence

from gatesmith.generators.schematic.geometry import DOWN, LEFT, RIGHT, Point, snap_up
from gatesmith.generators.schematic.symbols.pins import PAIR_GAP, PIN_LENGTH, Pins, Tier
from gatesmith.generators.schematic.symbols.symbol import Circle, Shape, Stroke, SymbolPin, arc, line, rectangle
from gatesmith.generators.schematic.text import Style, width
from gatesmith.model.circuit import natural
from gatesmith.model.part import PartType

MOST_SPACED_CONTACTS = 3
_CHANNEL_GAP = 32


def hidden_pins(part: PartType, names: Mapping[str, str]) -> Iterator[SymbolPin]:
    """Pins with nothing behind them hide inside the body, as in KiCad's own library, and between the wires' nodes."""
    pads = [(role, number) for role, name in names.items() for number in part.numbers[name]]
    for index, (role, number) in enumerate(pad for pad in pads if part.pins[pad[1]].type == "no_connect"):
        yield SymbolPin(number, names[role], role, "no_connect", (-1, 2 * index - 1), LEFT, 0, hidden=True)


def chip(part: PartType, names: Mapping[str, str]) -> Shape:
    pins = Pins(part, names)
    below = [role for role in pins.used if pins.tier(role) == Tier.RETURN and not pins.gives(role)]
    right = pins.ordered([role for role in pins.used if role not in below and pins.gives(role)])
    left = pins.ordered([role for role in pins.used if role not in below and role not in right])
    if not right and all(pins.type(role) == "passive" for role in left):  # Such pins pair up across the package.
        left, right = left[: (len(left) + 1) // 2], left[(len(left) + 1) // 2 :][::-1]
    foot = sum(2 * len(pins.numbers(role)) + 2 for role in below) - 4
    half = snap_up(max(pins.name_width(left), pins.name_width(right)) + max(foot, 0) / 2 + 2)
    columns = {LEFT: pins.rows(left), RIGHT: pins.rows(right)}
    bottom = snap_up(max(*map(pins.span, columns.values()), pins.name_width(below)) + 2 + 2 * bool(below))
    placed = [*_at_the_sides(pins, columns, half), *hidden_pins(part, names)]
    x = -snap_up(foot / 2)
    for role in below:
        placed += pins.place(role, (x, bottom + PIN_LENGTH), DOWN)
        x += 2 * len(pins.numbers(role)) + 2
    return Shape("box", tuple(placed), (rectangle(-half, -2, half, bottom),))


def windings(part: PartType, names: Mapping[str, str]) -> Shape:
    """A coupled inductor, whose pins pair up across the package. The dots mark the ends that start alike."""
    pins, count = Pins(part, names), len(names) // 2
    placed: list[SymbolPin] = []
    graphics: list[Stroke | Circle] = []
    for row, ends in enumerate(zip(pins.used[:count], reversed(pins.used[count:]), strict=True)):
        y = 4 * row
        for role, side in zip(ends, (LEFT, RIGHT), strict=True):
            placed += pins.place(role, (6 * side[0], y), side)
        graphics += [arc(x, y, x + 1, y - 1, x + 2, y) for x in range(-4, 4, 2)]
        graphics += [
            Circle((-3, y + 0.6), 0.2, "outline"),
            *(line(-4, y + dy, 4, y + dy) for dy in (1.3, 1.8) if row < count - 1),
        ]
    return Shape("windings", tuple(placed), tuple(graphics))


def isolator(part: PartType, names: Mapping[str, str]) -> Shape:
    """The barrier runs down the middle. Signals pass from left to right, whichever side is live."""
    pins = Pins(part, names)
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


def _channels(pins: Pins, channels: Sequence[Sequence[str]]) -> dict[str, int]:
    """Channels that float apart lie well apart, the upper switch's first."""
    rows: dict[str, int] = {}
    for roles in sorted(channels, key=lambda roles: [natural(role) for role in roles]):
        top = pins.span(rows) + _CHANNEL_GAP if rows else 0
        rows |= {role: top + y for role, y in pins.rows(roles).items()}
    return rows


def _spread(pins: Pins, rows: dict[str, int], span: int) -> None:
    """On the shorter side, returns go to the bottom and signals to the middle."""
    slack = span - pins.span(rows)
    for role in rows:
        tier = pins.tier(role)
        rows[role] += 0 if tier == Tier.SUPPLY else slack if tier == Tier.RETURN else slack // 4 * 2


def _at_the_sides(pins: Pins, columns: Mapping[Point, Mapping[str, int]], half: int) -> Iterator[SymbolPin]:
    for direction, rows in columns.items():
        for role, y in rows.items():
            yield from pins.place(role, (direction[0] * (half + PIN_LENGTH), y), direction)


def connector(part: PartType, names: Mapping[str, str]) -> Shape:
    """One column of contacts. Those of a terminal block lie far enough apart for parts between their wires."""
    pins = Pins(part, names)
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
