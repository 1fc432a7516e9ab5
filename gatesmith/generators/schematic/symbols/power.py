"""Power symbols. Each rail has one of its own, because KiCad joins them by name."""

from gatesmith.generators.schematic.geometry import DOWN, ORIGIN, UP, Point
from gatesmith.generators.schematic.symbols.parts import library_name
from gatesmith.generators.schematic.symbols.symbol import Circle, Shape, Stroke, Symbol, SymbolPin, line
from gatesmith.model.part import PinType

Graphics = tuple[Stroke | Circle, ...]

_STEM = line(0, 0, 0, 1)
_TRIANGLE = (-1, 1, 1, 1, 0, 2.2, -1, 1)
_DIAMOND = (0, 1, 0.9, 1.6, 0, 2.2, -0.9, 1.6, 0, 1)
_RAISED_BAR = line(-1, 0.6, 1, 0.6)

SUPPLY: Graphics = (line(0, 0, 0, -2), line(-0.6, -1, 0, -2, 0.6, -1))
NEGATIVE_SUPPLY: Graphics = (line(0, 0, 0, 2), line(-0.6, 1, 0, 2, 0.6, 1))
SAFE_GROUND: Graphics = (_STEM, line(-1, 1, 1, 1), line(-0.65, 1.5, 0.65, 1.5), line(-0.25, 2, 0.25, 2))
EARTH: Graphics = (_STEM, line(-1, 2, -0.6, 1, 1, 1, 0.6, 2), line(0.2, 1, -0.2, 2))
FLOATING_GROUNDS: tuple[Graphics, ...] = (
    (_STEM, line(*_TRIANGLE, fill="outline")),
    (_STEM, line(*_TRIANGLE)),
    (_STEM, line(*_TRIANGLE), _RAISED_BAR),
    (_STEM, line(*_TRIANGLE), line(0, 1, 0, 2.2, 1, 1, 0, 1, fill="outline")),
    (_STEM, line(*_DIAMOND)),
    (_STEM, line(*_TRIANGLE, fill="outline"), _RAISED_BAR),
    (_STEM, line(*_DIAMOND, fill="outline")),
    (_STEM, line(*_TRIANGLE), Circle((0, 1.42), 0.12, "outline")),
    (_STEM, line(*_DIAMOND), _RAISED_BAR),
    (_STEM, line(*_TRIANGLE), line(-1, 2.2, 1, 2.2)),
)


def _symbol(name: str, prefix: str, graphics: Graphics, kind: PinType, direction: Point, description: str) -> Symbol:
    shape = Shape("power", (SymbolPin("1", "~", "1", kind, ORIGIN, direction, 0),), graphics)
    # KiCad 9 calls a wire unconnected if it joins only power symbols, so the flag must not count as one.
    return Symbol(name, prefix, (shape,), description, power=kind == "power_in")


def power_symbol(net: str, graphics: Graphics) -> Symbol:
    direction = DOWN if graphics is SUPPLY else UP
    return _symbol(f"rail_{library_name(net)}", "#PWR", graphics, "power_in", direction, f"Joins the net {net}")


def points(symbol: Symbol) -> Point:
    """The way in which an upright power symbol stands off its wire."""
    return UP if symbol.shapes[0].pins[0].direction == DOWN else DOWN


FLAG = _symbol(
    "PWR_FLAG",
    "#FLG",
    (line(0, 0, 0, -1, -0.8, -1.5, 0, -2, 0.8, -1.5, 0, -1),),
    "power_out",
    DOWN,
    "Says that a net is fed through a connector or a passive part",
)
