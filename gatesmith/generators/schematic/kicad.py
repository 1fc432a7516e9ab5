"""Write sheets and the symbol library in KiCad 9's formats."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence

from gatesmith.generators.schematic.devices import rating_of
from gatesmith.generators.schematic.drawing import Instance, Junction, Label, Line, NoConnect, Sheet, SheetBox, Wire
from gatesmith.generators.schematic.geometry import DOWN, LEFT, MM, RIGHT, UP, Pose, Spot, plus
from gatesmith.generators.schematic.identity import Identity
from gatesmith.generators.schematic.result import LIBRARY
from gatesmith.generators.schematic.symbols.symbol import Circle, Stroke, Symbol, SymbolPin
from gatesmith.generators.schematic.text import Colour, Style, Text
from gatesmith.readers.sexpr import number, quote

_HEADER = '(generator "gatesmith") (generator_version "9.0")'
_HIDDEN = "(effects (font (size 1.27 1.27)) (hide yes))"
_PIN_ANGLES = {LEFT: 0, DOWN: 90, RIGHT: 180, UP: 270}
_ANGLES = {Pose.TURNED_LEFT: 90, Pose.TURNED_OVER: 180, Pose.TURNED_RIGHT: 270}
_MIRRORS = {Pose.FLIPPED: " (mirror x)", Pose.MIRRORED: " (mirror y)"}
_JUSTIFY = {1: " (justify left)", 0: "", -1: " (justify right)"}
_MARKUP = re.compile(r"(?<=[$~^_])\{")


def _literal(text: str) -> str:
    """Quoted, and such that KiCad takes none of it for a variable or for markup."""
    return quote(_MARKUP.sub(" {", text))


def _xy(spot: Spot, up: int = 1) -> str:
    return f"{number(spot[0] * MM)} {number(spot[1] * MM * up)}"


def _colour(colour: Colour) -> str:
    return "(color {} {} {} 1)".format(*colour)


def _font(style: Style, coloured: bool = False) -> str:
    extras = " (bold yes)" * style.bold + f" {_colour(style.colour)}" * coloured
    return f"(font (size {_xy((style.height, style.height))}){extras})"


def library_text(symbols: Iterable[Symbol]) -> str:
    body = "".join(_library_symbol(symbol, symbol.name) for symbol in sorted(symbols, key=lambda symbol: symbol.name))
    return f"(kicad_symbol_lib (version 20241209) {_HEADER}\n{body})\n"


def _library_symbol(symbol: Symbol, name: str) -> str:
    head = f"\t(symbol {quote(name)}{' (power)' * symbol.power}{' (pin_numbers (hide yes))' * (not symbol.pin_numbers)}"
    head += f" (pin_names (offset 0.635){' (hide yes)' * (not symbol.pin_names)})"
    lines = [f"{head} (exclude_from_sim no) (in_bom yes) (on_board yes)"]
    top = symbol.shapes[0].body.top
    shown = f"(effects {_font(Style.FIELD)})"
    reference = _HIDDEN if symbol.prefix.startswith("#") else shown
    lines.append(f'(property "Reference" {quote(symbol.prefix)} (at {_xy((0, top - 3), -1)} 0) {reference})')
    lines.append(
        f'(property "Value" {quote(symbol.name.removeprefix("rail_"))} (at {_xy((0, top - 1.5), -1)} 0) {shown})'
    )
    hidden = {"Footprint": symbol.footprint, "Datasheet": "", "Description": symbol.description}
    if len(symbol.shapes) > 1:
        hidden["ki_locked"] = ""  # Annotation must not swap the units.
    lines += (f'(property "{key}" {_literal(value)} (at 0 0 0) {_HIDDEN})' for key, value in hidden.items())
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
        return f"(circle (center {_xy(item.at, -1)}) (radius {number(item.radius * MM)}) {paint})"
    points = [_xy(point, -1) for point in item.points]
    if item.curved:
        return "(arc (start {}) (mid {}) (end {}) {})".format(*points, paint)
    return f"(polyline (pts {' '.join(f'(xy {point})' for point in points)}) {paint})"


def _symbol_text(text: Text) -> str:
    effects = f"(effects {_font(text.style, coloured=True)}{_JUSTIFY[text.grows]})"
    return f"(text {_literal(text.text)} (at {_xy(text.at, -1)} 0) {effects})"


def _pin(pin: SymbolPin) -> str:
    return (
        f"(pin {pin.type} line (at {_xy(pin.at, -1)} {_PIN_ANGLES[pin.direction]}) (length {number(pin.length * MM)})"
        f"{' (hide yes)' * pin.hidden} (name {quote(pin.kicad_name)} (effects {_font(Style.PIN_NAME)}))"
        f" (number {quote(pin.number)} (effects {_font(Style.PIN_NUMBER)})))"
    )


class SheetWriter:
    """Writes the sheets of one board, which share the numbering of their power symbols."""

    def __init__(self, identity: Identity, pages: Mapping[str, int], captions: Sequence[str]) -> None:
        self.identity, self.pages, self.captions = identity, pages, captions
        self._numbers: Counter[str] = Counter()
        self._embedded: dict[Symbol, str] = {}

    def text(self, sheet: Sheet) -> str:
        paper = sheet.paper
        size = f" {number(paper.width_mm)} {number(paper.height_mm)}" * (paper.name == "User")
        comments = "".join(f" (comment {row} {_literal(text)})" for row, text in enumerate(self.captions, start=1))
        symbols = {item.symbol.name: item.symbol for item in sheet.items if isinstance(item, Instance)}
        lines = [
            f'(kicad_sch (version 20250114) {_HEADER} (uuid "{self.identity.file(sheet.name)}")',
            f'(paper "{paper.name}"{size})',
            f"(title_block (title {_literal(sheet.short_title)}){comments})",
            f"(lib_symbols\n{''.join(self._embed(symbols[name]) for name in sorted(symbols))}\t)",
        ]
        if sheet.bus_members:
            lines.append(f"(bus_alias {quote(sheet.bus_name)} (members {' '.join(map(quote, sheet.bus_members))}))")
        lines += self._items(sheet)
        if not sheet.name:
            lines.append('(sheet_instances (path "/" (page "1")))')
        return "\n\t".join(lines) + "\n)\n"

    def _embed(self, symbol: Symbol) -> str:
        if symbol not in self._embedded:
            self._embedded[symbol] = _library_symbol(symbol, f"{LIBRARY}:{symbol.name}")
        return self._embedded[symbol]

    def _items(self, sheet: Sheet) -> Iterator[str]:
        # Only parts and sheets are linked to; the rest are told apart by the last digits of one id.
        stem = self.identity.file(sheet.name, "items")[:-6]
        for index, item in enumerate(sheet.items):
            own = f'(uuid "{stem}{index:06x}")'
            match item:
                case Instance():
                    yield self._instance(item, sheet, own)
                case Wire(at, reach, bus):
                    points = f"(pts (xy {_xy(at)}) (xy {_xy(plus(at, reach))}))"
                    yield f"({'bus' if bus else 'wire'} {points} (stroke (width 0) (type default)) {own})"
                case Junction(at):
                    yield f"(junction (at {_xy(at)}) (diameter 0) (color 0 0 0 0) {own})"
                case NoConnect(at):
                    yield f"(no_connect (at {_xy(at)}) {own})"
                case Label():
                    yield _label(item, own)
                case Text(at, text, style, grows):
                    yield f"(text {_literal(text)} (at {_xy(at)} 0) (effects {_font(style, True)}{_JUSTIFY[grows]}) {own})"
                case Line(at, points_from_there, pen):
                    points = " ".join(f"(xy {_xy(plus(at, point))})" for point in points_from_there)
                    stroke = f"(width {pen.thickness}) (type {'dash' if pen.dashed else 'solid'}) {_colour(pen.colour)}"
                    yield f"(polyline (pts {points}) (stroke {stroke}) {own})"
                case SheetBox():
                    yield self._sheet_box(item)

    def _instance(self, item: Instance, sheet: Sheet, own: str) -> str:
        part, symbol = item.component, item.symbol
        if part:
            own = f'(uuid "{self.identity.unit(part, item.unit)}")'
            values = {"Reference": part.ref, "Value": part.marking, "Footprint": part.type.footprint, "Datasheet": ""}
            values |= {"Description": part.type.description} | (
                {"Rating": rating} if (rating := rating_of(part)) else {}
            )
        else:
            self._numbers[symbol.prefix] += 1
            values = {"Reference": f"{symbol.prefix}0{self._numbers[symbol.prefix]}", "Value": item.value}
        lines = [
            f"(symbol (lib_id {quote(f'{LIBRARY}:{symbol.name}')}) (at {_xy(item.at)} {_ANGLES.get(item.pose, 0)})"
            f"{_MIRRORS.get(item.pose, '')} (unit {item.unit + 1}) (exclude_from_sim no) (in_bom yes) (on_board yes)"
            f" (dnp {'yes' if part and part.dnp else 'no'}) {own}",
            *(f'(property "{name}" {_literal(value)} {_field_place(item, name)})' for name, value in values.items()),
            f'(instances (project {quote(self.identity.board)} (path "{self.identity.instance_path(sheet.name)}"'
            f" (reference {quote(values['Reference'])}) (unit {item.unit + 1})))))",
        ]
        return "\n\t\t".join(lines)

    def _sheet_box(self, box: SheetBox) -> str:
        caption = box.caption
        fields = [
            f'(property "Sheetname" {quote(box.name)} (at {_xy(caption.at)} 0) (effects {_font(caption.style, True)} (justify left)))',
            f'(property "Sheetfile" {quote(box.file)} (at {_xy(box.at)} 0) {_HIDDEN})',
        ]
        lines = [
            f"(sheet (at {_xy(box.at)}) (size {_xy(box.size)}) (stroke (width 0.25) (type solid) {_colour(Style.HEADING.colour)})"
            f' (fill (color 0 0 0 0)) (uuid "{self.identity.sheet(box.name)}")',
            *fields,
            f'(instances (project {quote(self.identity.board)} (path "{self.identity.instance_path("")}"'
            f' (page "{self.pages[box.name]}")))))',
        ]
        return "\n\t\t".join(lines)


def _field_place(item: Instance, name: str) -> str:
    """KiCad turns a field with its symbol, so the turn is undone here, and with it any swap of left and right."""
    if not (text := item.fields.get(name)):
        return f"(at {_xy(item.at)} 0) {_HIDDEN}"
    sideways = item.pose in (Pose.TURNED_LEFT, Pose.TURNED_RIGHT)
    reads = item.pose.apply(UP if sideways else RIGHT)[0]
    return f"(at {_xy(plus(item.at, text.at))} {90 * sideways}) (effects {_font(text.style, True)}{_JUSTIFY[text.grows * reads]})"


def _label(label: Label, own: str) -> str:
    place, side = f"(at {_xy(label.at)} {0 if label.grows > 0 else 180})", "left" if label.grows > 0 else "right"
    font = _font(label.style, coloured=label.style is Style.TAG)
    if label.shape:
        return (
            f"(global_label {quote(label.net)} (shape {label.shape}) {place} (effects {font} (justify {side})) {own})"
        )
    return f"(label {quote(label.net)} {place} (effects {font} (justify {side} bottom)) {own})"
