"""The finished drawing, which both the KiCad and the SVG writer read."""

from dataclasses import dataclass, field
from enum import Enum
from typing import Literal, NamedTuple

from gatesmith.generators.schematic.geometry import MM, Box, Point, Pose, Spot, plus
from gatesmith.generators.schematic.symbols.symbol import Symbol
from gatesmith.generators.schematic.text import Colour, Style, Text, shorten, width
from gatesmith.model.circuit import Component

LabelShape = Literal["input", "output", "passive"]


class Instance(NamedTuple):
    """One unit of a symbol on a sheet."""

    at: Point
    symbol: Symbol
    unit: int
    """Index into the symbol's shapes."""
    pose: Pose
    fields: dict[str, Text]
    """The fields that show, by name, placed relative to `at`."""
    component: Component | None = None
    value: str = ""
    """Of a power symbol."""


class Label(NamedTuple):
    """A net's name on a wire. With a shape it is a flag that leaves the sheet; without, it lies above the wire."""

    at: Point
    net: str
    grows: int
    style: Style = Style.LABEL
    shape: LabelShape | None = None

    @property
    def box(self) -> Box:
        x, y = self.at
        end = x + self.grows * (width(self.net, self.style) + (2.2 if self.shape else 0.2))
        top, bottom = (-0.9, 0.9) if self.shape else (-0.2 - self.style.height, -0.15)
        return Box(min(x, end), y + top, max(x, end), y + bottom)


class NoConnect(NamedTuple):
    at: Point


class Pen(Enum):
    """Width in mm, colour, and whether dashed."""

    FRAME = (0.15, (165, 170, 190), False)
    BARRIER = (0.35, Style.BARRIER.colour, True)
    SIGNAL = (0.3, (0, 110, 0), False)
    SIGNAL_DOT = (1.1, (0, 110, 0), False)
    POWER = (0.6, (160, 30, 0), False)
    POWER_DOT = (1.5, (160, 30, 0), False)

    def __init__(self, thickness: float, colour: Colour, dashed: bool) -> None:
        self.thickness, self.colour, self.dashed = thickness, colour, dashed


class Line(NamedTuple):
    """A polyline that conducts nothing. Its points are relative to `at`."""

    at: Spot
    points: tuple[Spot, ...]
    pen: Pen


class Wire(NamedTuple):
    at: Point
    reach: Point
    """From `at` to the other end."""
    bus: bool = False


class Junction(NamedTuple):
    at: Point


class SheetBox(NamedTuple):
    """A sub-sheet on the top sheet."""

    at: Point
    size: Point
    name: str
    file: str

    @property
    def caption(self) -> Text:
        return Text((self.at[0] + 1, self.at[1] + 3.7), self.name, Style.SMALL_NOTE)


Item = Instance | Label | NoConnect | Line | Wire | Junction | SheetBox | Text


def moved(item: Item, by: Point) -> Item:
    return type(item)(plus(item.at, by), *item[1:])  # type: ignore[arg-type]


class Paper(NamedTuple):
    name: str
    width_mm: float
    height_mm: float

    @property
    def inside(self) -> Box:
        """Within KiCad's standard border."""
        return Box(12 / MM, 12 / MM, (self.width_mm - 12) / MM, (self.height_mm - 12) / MM)

    @property
    def title_block(self) -> Box:
        return Box((self.width_mm - 120) / MM, (self.height_mm - 44) / MM, self.inside.right, self.inside.bottom)


@dataclass
class Sheet:
    name: str
    """Empty for the top sheet."""
    title: str
    file: str
    paper: Paper
    items: list[Item]
    bus_members: list[str] = field(default_factory=list)
    """Nets with only local labels. As members of a global bus they keep their names free of the sheet's path."""

    @property
    def bus_name(self) -> str:
        return f"{self.name}_nets".replace(".", "-")

    @property
    def short_title(self) -> str:
        """As much as the title block holds."""
        return shorten(self.title, Style.TITLE_BLOCK, self.paper.title_block.width - 10)
