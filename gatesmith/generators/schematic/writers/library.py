"""Write symbols in KiCad 9's library format."""

from collections.abc import Iterable

from gatesmith.generators.schematic.geometry import DOWN, LEFT, MM, RIGHT, UP
from gatesmith.generators.schematic.symbols.symbol import Circle, Stroke, Symbol, SymbolPin
from gatesmith.generators.schematic.text import Style, Text
from gatesmith.generators.schematic.writers.syntax import HEADER, HIDDEN, JUSTIFY, font, literal, xy
from gatesmith.readers.sexpr import number, quote

_PIN_ANGLES = {LEFT: 0, DOWN: 90, RIGHT: 180, UP: 270}


def library_text(symbols: Iterable[Symbol]) -> str:
    body = "".join(library_symbol(symbol, symbol.name) for symbol in sorted(symbols, key=lambda symbol: symbol.name))
    return f"(kicad_symbol_lib (version 20241209) {HEADER}\n{body})\n"


def library_symbol(symbol: Symbol, name: str) -> str:
    head = f"\t(symbol {quote(name)}{' (power)' * symbol.power}{' (pin_numbers (hide yes))' * (not symbol.pin_numbers)}"
    head += f" (pin_names (offset 0.635){' (hide yes)' * (not symbol.pin_names)})"
    lines = [f"{head} (exclude_from_sim no) (in_bom yes) (on_board yes)"]
    top = symbol.shapes[0].body.top
    shown = f"(effects {font(Style.FIELD)})"
    reference = HIDDEN if symbol.prefix.startswith("#") else shown
    lines.append(f'(property "Reference" {quote(symbol.prefix)} (at {xy((0, top - 3), -1)} 0) {reference})')
    lines.append(
        f'(property "Value" {quote(symbol.name.removeprefix("rail_"))} (at {xy((0, top - 1.5), -1)} 0) {shown})'
    )
    hidden = {"Footprint": symbol.footprint, "Datasheet": "", "Description": symbol.description}
    if len(symbol.shapes) > 1:
        hidden["ki_locked"] = ""  # Annotation must not swap the units.
    lines += (f'(property "{key}" {literal(value)} (at 0 0 0) {HIDDEN})' for key, value in hidden.items())
    for unit, shape in enumerate(symbol.shapes, start=1):
        inside = [*map(_graphic, shape.graphics), *map(_symbol_text, shape.texts), *map(_pin, shape.pins)]
        lines.append("\n\t\t\t".join([f"(symbol {quote(f'{symbol.name}_{unit}_1')}", *inside]) + ")")
    return "\n\t\t".join(lines) + ")\n"


def _graphic(item: Stroke | Circle) -> str:
    dashed = isinstance(item, Stroke) and item.dashed
    paint = (
        f"(stroke (width {0.15 if dashed else 0.2}) (type {'dash' if dashed else 'default'})) (fill (type {item.fill}))"
    )
    if isinstance(item, Circle):
        return f"(circle (center {xy(item.at, -1)}) (radius {number(item.radius * MM)}) {paint})"
    points = [xy(point, -1) for point in item.points]
    if item.curved:
        return "(arc (start {}) (mid {}) (end {}) {})".format(*points, paint)
    return f"(polyline (pts {' '.join(f'(xy {point})' for point in points)}) {paint})"


def _symbol_text(text: Text) -> str:
    effects = f"(effects {font(text.style, coloured=True)}{JUSTIFY[text.grows]})"
    return f"(text {literal(text.text)} (at {xy(text.at, -1)} 0) {effects})"


def _pin(pin: SymbolPin) -> str:
    return (
        f"(pin {pin.type} line (at {xy(pin.at, -1)} {_PIN_ANGLES[pin.direction]}) (length {number(pin.length * MM)})"
        f"{' (hide yes)' * pin.hidden} (name {quote(pin.kicad_name)} (effects {font(Style.PIN_NAME)}))"
        f" (number {quote(pin.number)} (effects {font(Style.PIN_NUMBER)})))"
    )
