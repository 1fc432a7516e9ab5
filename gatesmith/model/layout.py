"""A netlist or a laid-out board as a KiCad file gives it. Lengths are in mm, seen from the top, with y down."""

from dataclasses import field
from typing import TypeAlias

from gatesmith.model.frozen import frozen
from gatesmith.model.nets import Net

Point: TypeAlias = tuple[float, float]


@frozen
class ListedPin:
    number: str
    net: Net | None
    name: str = ""
    at: Point | None = field(default=None, compare=False)
    """The middle of its first pad, in the footprint's own coordinates."""
    net_class: str = field(default="", compare=False)
    """Its net's classes, with commas between them, where the file says."""


@frozen
class ListedPart:
    """A part of which only its labels and connections are known. References may repeat or be empty."""

    ref: str
    value: str
    footprint: str
    pins: tuple[ListedPin, ...]
    """A number repeats where it is on more than one net."""
    description: str = ""
    part_number: str = ""
    """From a field such as MPN."""
    symbol: str = ""
    """`Library:Name`, which only a netlist gives."""
    keywords: str = ""
    """The symbol's keywords, and the footprint's own description and tags."""
    symbol_id: str = field(default="", compare=False)
    """On a board, the id of the schematic's symbol that the footprint stands for."""


@frozen
class Shape:
    """Everything within `radius` of a point, of a line through `points`, or of the area that they enclose."""

    points: tuple[Point, ...]
    radius: float = 0.0
    filled: bool = False


@frozen
class Copper:
    """One conductor. Its shapes cover the real one, so a distance from them is never too long."""

    kind: str
    """Pad, track, via, zone or graphic; or what it is that could not be read."""
    net: Net | None
    top: int
    bottom: int
    """The first and last of the board's layers that it is on."""
    shapes: tuple[Shape, ...]
    part: int | None = None
    """Index of the part whose footprint it belongs to."""
    pad: str = ""
    plated_hole: bool = False
    doubt: str = ""
    """Why the real shape is not known. The shapes then only bound it; with none, it may be anywhere."""
    hole: Shape | None = None
    """The plated hole of a pad."""
    via_drill: float = 0.0


@frozen
class Layout:
    parts: tuple[ListedPart, ...]
    layers: tuple[str, ...]
    """Copper layers from top to bottom."""
    thickness: float
    """Of the laminate between the two faces."""
    dielectrics: tuple[float, ...] | None
    """Between each layer and the next, where the file says."""
    copper: tuple[Copper, ...]
    edges: tuple[tuple[Point, ...], ...]
    """The lines on Edge.Cuts, as they were drawn."""
    holes: tuple[Shape, ...]
    """Those that are not plated."""
    edge_doubt: str = ""
    """Why `edges` may not be the whole outline."""
    hole_parts: tuple[int, ...] = ()
    """The index of the part that each of `holes` belongs to."""
    foils: tuple[float, ...] | None = None
    """The thickness of each layer's copper, where the file says."""
