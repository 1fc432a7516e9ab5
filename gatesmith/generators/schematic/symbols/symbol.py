"""What a library symbol is made of."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from gatesmith.generators.schematic.geometry import Box, Point, Spot, step
from gatesmith.generators.schematic.text import Text
from gatesmith.model.part import PinType

Fill = Literal["none", "outline", "background"]


class Stroke(NamedTuple):
    """A polyline; with `curved`, an arc through three points."""

    points: tuple[Spot, ...]
    fill: Fill = "none"
    curved: bool = False
    dashed: bool = False


class Circle(NamedTuple):
    at: Spot
    radius: float
    fill: Fill = "none"


class SymbolPin(NamedTuple):
    number: str
    name: str
    """The package's name for it."""
    role: str
    """The unit's name for it."""
    type: PinType
    at: Point
    """The end that takes the wire."""
    direction: Point
    """Away from the body."""
    length: float
    hidden: bool = False

    @property
    def kicad_name(self) -> str:
        """KiCad writes a tilde for a pin that has only its number."""
        return "~" if self.name == self.number else self.name

    @property
    def root(self) -> Spot:
        return self.at[0] - self.direction[0] * self.length, self.at[1] - self.direction[1] * self.length


@dataclass(frozen=True, eq=False)
class Shape:
    """One unit of a symbol."""

    kind: str
    pins: tuple[SymbolPin, ...]
    graphics: tuple[Stroke | Circle, ...]
    texts: tuple[Text, ...] = ()

    @cached_property
    def body(self) -> Box:
        spots: list[Spot] = []
        for item in self.graphics:
            if isinstance(item, Circle):
                spots += [(item.at[0] + reach, item.at[1] + reach) for reach in (-item.radius, item.radius)]
            else:
                spots += item.points
        return Box.around(spots)

    @cached_property
    def boxes(self) -> tuple[Box, ...]:
        """The room that body and pins take, short of the ends that wires must reach."""
        boxes = [self.body]
        for pin in self.pins:
            if not pin.hidden and pin.length > 1:
                boxes.append(Box.around((step(pin.at, pin.direction, -1), pin.root)))
        return tuple(boxes)


@dataclass(frozen=True, eq=False)
class Symbol:
    name: str
    prefix: str
    shapes: tuple[Shape, ...]
    """KiCad's units, in order."""
    description: str = ""
    footprint: str = ""
    pin_names: bool = False
    pin_numbers: bool = False
    power: bool = False


def line(*coordinates: float, fill: Fill = "none", dashed: bool = False) -> Stroke:
    return Stroke(tuple(zip(coordinates[::2], coordinates[1::2], strict=True)), fill, dashed=dashed)


def arc(*coordinates: float, fill: Fill = "none") -> Stroke:
    return line(*coordinates, fill=fill)._replace(curved=True)


def rectangle(left: float, top: float, right: float, bottom: float, fill: Fill = "background") -> Stroke:
    return line(left, top, right, top, right, bottom, left, bottom, left, top, fill=fill)
