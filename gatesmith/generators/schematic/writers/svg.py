"""Write a sheet as SVG, in the colours and at the places that KiCad gives it."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from html import escape

from gatesmith.generators.schematic.drawing import (
    Instance,
    Item,
    Junction,
    Label,
    Line,
    NoConnect,
    Sheet,
    SheetBox,
    Wire,
)
from gatesmith.generators.schematic.geometry import MM, Box, Pose, Spot, plus
from gatesmith.generators.schematic.symbols.symbol import Circle, Shape, Stroke, Symbol
from gatesmith.generators.schematic.text import Colour, Style, Text

_PART: Colour = (132, 0, 0)
_WIRE: Colour = (0, 132, 0)
_BUS: Colour = (0, 0, 132)
_FILLS = {"none": "none", "outline": "#840000", "background": "#ffffc2"}
_EM = 1.28
"""Font size for each step of capital height, such that common sans-serif fonts run no wider than KiCad's."""
_NOT_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


def _n(value: float) -> str:
    return f"{round(value, 2) + 0:g}"


def _hex(colour: Colour) -> str:
    return "#{:02x}{:02x}{:02x}".format(*colour)


def _plain(text: str) -> str:
    return escape(_NOT_XML.sub(" ", text))


def _path(points: Iterable[Spot]) -> str:
    return "M" + "L".join(f"{_n(x)} {_n(y)}" for x, y in points)


def _line(points: Iterable[Spot], colour: Colour, mm: float = 0.2, dashed: bool = False) -> str:
    dashes = ' stroke-dasharray="1.6 1"' * dashed
    return f'<path d="{_path(points)}" stroke="{_hex(colour)}" stroke-width="{_n(mm / MM)}"{dashes}/>'


def _corners(box: Box) -> list[Spot]:
    left, top, right, bottom = box
    return [(left, top), (right, top), (right, bottom), (left, bottom), (left, top)]


def _text(text: Text, origin: Spot = (0, 0), upright: bool = False) -> str:
    (x, y), style = plus(origin, text.at), text.style
    extras = {1: "", 0: ' text-anchor="middle"', -1: ' text-anchor="end"'}[
        text.grows
    ] + ' font-weight="bold"' * style.bold
    extras += f' transform="rotate(-90 {_n(x)} {_n(y)})"' * upright
    size = style.height * _EM * (0.92 if style.bold else 1)
    return (
        f'<text x="{_n(x)}" y="{_n(y + style.height * 0.47)}" font-size="{_n(size)}"'
        f' fill="{_hex(style.colour)}"{extras}>'
        f"{_plain(text.text)}</text>"
    )


class SvgWriter:
    """Writes the sheets of one board."""

    def __init__(self, pages: int, captions: Sequence[str]) -> None:
        self.pages, self.captions = pages, captions
        self._units: dict[tuple[Shape, Pose], str] = {}

    def text(self, sheet: Sheet, page: int) -> str:
        _, wide, high = sheet.paper
        size = f"{_n(wide / MM)} {_n(high / MM)}"
        lines = [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{_n(wide)}mm" height="{_n(high)}mm" viewBox="0 0 {size}"'
            ' font-family="Verdana, DejaVu Sans, sans-serif"'
            ' fill="none" stroke-linecap="round" stroke-linejoin="round">',
            f"<title>{_plain(sheet.title)}</title>",
            '<rect width="100%" height="100%" fill="#fff"/>',
            *self._border(sheet, page),
            *(piece for item in sheet.items for piece in self._item(item)),
            "</svg>\n",
        ]
        return "\n".join(lines)

    def _border(self, sheet: Sheet, page: int) -> Iterator[str]:
        block = sheet.paper.title_block
        yield _line(_corners(sheet.paper.inside), _PART)
        yield _line(_corners(block), _PART)
        yield _line([(block.left, block.top + 10), (block.right, block.top + 10)], _PART)
        rows = [(3.0 + 3 * row, text, Style.NOTE) for row, text in enumerate(reversed(self.captions))]
        rows += [(14, sheet.short_title, Style.HEADING), (18.5, sheet.file, Style.NOTE)]
        rows.append((21.5, f"{sheet.paper.name}, sheet {page} of {self.pages}", Style.NOTE))
        yield from (_text(Text((block.left + 1.5, block.top + y), text, style)) for y, text, style in rows)

    def _item(self, item: Item) -> Iterator[str]:
        x, y = item.at
        match item:
            case Instance():
                yield from self._instance(item)
            case Wire(at, reach, bus):
                yield _line([at, plus(at, reach)], _BUS if bus else _WIRE, 0.3 if bus else 0.18)
            case Junction():
                yield f'<circle cx="{x}" cy="{y}" r="0.36" fill="{_hex(_WIRE)}"/>'
            case NoConnect():
                yield from (_line([(x - 0.5, y - lean), (x + 0.5, y + lean)], _BUS) for lean in (-0.5, 0.5))
            case Label():
                yield from _label(item)
            case Text():
                yield _text(item)
            case Line(at, points, pen):
                yield _line([plus(at, point) for point in points], pen.colour, pen.thickness, pen.dashed)
            case SheetBox(_, (wide, high)):
                yield _line(_corners(Box(x, y, x + wide, y + high)), Style.HEADING.colour, 0.25)
                yield _text(item.caption)

    def _instance(self, item: Instance) -> Iterator[str]:
        shape = item.symbol.shapes[item.unit]
        if (shape, item.pose) not in self._units:
            self._units[shape, item.pose] = "".join(_unit(item.symbol, shape, item.pose))
        yield f'<g transform="translate({item.at[0]} {item.at[1]})">{self._units[shape, item.pose]}</g>'
        yield from (_text(text, item.at) for text in item.fields.values())
        if item.component and item.component.dnp:
            a, b, c, d, _ = _corners(item.pose.box(shape.body).moved(item.at))
            yield from (_line(diagonal, (220, 9, 13), 0.4) for diagonal in ((a, c), (b, d)))


def _unit(symbol: Symbol, shape: Shape, pose: Pose) -> Iterator[str]:
    xx, xy, yx, yy = pose.matrix
    yield f'<g transform="matrix({xx} {yx} {xy} {yy} 0 0)" stroke="{_hex(_PART)}" stroke-width="0.16">'
    yield from map(_graphic, shape.graphics)
    shown = [pin for pin in shape.pins if not pin.hidden and pin.length]
    yield from (f'<path d="{_path((pin.at, pin.root))}"/>' for pin in shown)
    yield "</g>"
    for text in shape.texts:
        yield _text(text._replace(at=pose.apply(text.at), grows=text.grows * pose.apply((1, 0))[0]))
    for pin in shown:
        (x, y), (root_x, root_y), (dx, dy) = pose.apply(pin.at), pose.apply(pin.root), pose.apply(pin.direction)
        if symbol.pin_numbers:
            middle = ((x + root_x) / 2 - 0.65 * abs(dy), (y + root_y) / 2 - 0.65 * abs(dx))
            yield _text(Text(middle, pin.number, Style.PIN_NUMBER, 0), upright=bool(dy))
        if symbol.pin_names and pin.name != pin.number:
            yield _text(Text((root_x - dx / 2, root_y - dy / 2), pin.name, Style.PIN_NAME, dy - dx), upright=bool(dy))


def _graphic(item: Stroke | Circle) -> str:
    fill = f' fill="{_FILLS[item.fill]}"' * (item.fill != "none")
    if isinstance(item, Circle):
        return f'<circle cx="{_n(item.at[0])}" cy="{_n(item.at[1])}" r="{_n(item.radius)}"{fill}/>'
    if not item.curved:
        dashes = ' stroke-dasharray="1.2 0.6"' * item.dashed
        return f'<path d="{_path(item.points)}"{fill}{dashes}/>'
    start, middle, end = item.points
    turn = (middle[0] - start[0]) * (end[1] - middle[1]) - (middle[1] - start[1]) * (end[0] - middle[0])
    radius = _n(math.dist(start, middle) * math.dist(middle, end) * math.dist(start, end) / abs(2 * turn))
    return f'<path d="{_path([start])}A{radius} {radius} 0 0 {int(turn > 0)} {_n(end[0])} {_n(end[1])}"{fill}/>'


def _label(label: Label) -> Iterator[str]:
    (x, y), way = label.at, label.grows
    if not label.shape:
        yield _text(Text((x + 0.1 * way, y - 0.3 - label.style.height / 2), label.net, label.style, way))
        return
    far = x + way * (label.box.width - 0.3)
    near_point, far_point = (0.8 * way * (label.shape == shape) for shape in ("input", "output"))
    upper = [(x, y), (x + near_point, y - 0.85), (far - far_point, y - 0.85), (far, y)]
    yield _line([*upper, *((px, 2 * y - py) for px, py in reversed(upper))], _PART, 0.15)
    yield _text(Text((x + near_point + 0.4 * way, y), label.net, label.style, way))
