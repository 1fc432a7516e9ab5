"""A footprint's extent and pads, turned."""

from collections.abc import Collection
from typing import Self

from gatesmith.generators.board.tiles import on_grid
from gatesmith.library.footprints.stock import outline_points, pads_in
from gatesmith.model.circuit import Component
from gatesmith.model.frozen import frozen
from gatesmith.model.land import Pad
from gatesmith.readers.sexpr import Node

TEXT_SIZE = 0.8
TEXT_LINE = 1.5
LABEL_LINE = 1.25
"""The height that a reference takes."""

Box = tuple[float, float, float, float]
"""Left, top, right and bottom."""


def turn(x: float, y: float, angle: int) -> tuple[float, float]:
    """Anticlockwise as seen on the board, by a multiple of 90 degrees."""
    return {0: (x, y), 90: (y, -x), 180: (-x, -y), 270: (-y, x)}[angle]


def text_width(text: str) -> float:
    return on_grid(len(text) * TEXT_SIZE)


def legend(part: Component) -> str:
    """What is printed after a reference. Single terminals all look alike, so each names its net."""
    is_terminal = part.type.prefix == "J" and len(part.type.pins) == 1
    return "".join(part.nets.values()) if is_terminal else ""


@frozen
class Shape:
    box: Box
    """Round the courtyard, the silkscreen and the pads."""
    pads: tuple[Pad, ...]

    @classmethod
    def of(cls, footprint: Node) -> Self:
        pads = pads_in(footprint)
        drawings = list(footprint.children("fp_line", "fp_rect", "fp_circle", "fp_arc", "fp_poly"))
        courtyard = [item for item in drawings if item.text("layer").endswith(".CrtYd")]
        # Silkscreen arcs follow the body, which the courtyard holds; their bounds are too loose to be of use.
        silk = [item for item in drawings if item.text("layer") == "F.SilkS" and item.name != "fp_arc"]
        points = [point for item in (courtyard or drawings) + silk for point in outline_points(item)]
        xs, ys = zip(*points, *_corners(pads), (0.0, 0.0) if not pads else (pads[0].x, pads[0].y), strict=True)
        return cls((min(xs), min(ys), max(xs), max(ys)), pads)

    def turned_box(self, angle: int) -> Box:
        (x1, y1), (x2, y2) = turn(*self.box[:2], angle), turn(*self.box[2:], angle)
        return -on_grid(-min(x1, x2)), -on_grid(-min(y1, y2)), on_grid(max(x1, x2)), on_grid(max(y1, y2))

    def straddle(self, lower: Collection[str], upper: Collection[str]) -> tuple[float, int, float]:
        """The widest level strip with pads `lower` below it and `upper` above: its width, the angle, and its y."""
        options = []
        for angle in (0, 90, 180, 270):
            low, up = (
                [turn(x, y, angle)[1] for x, y in _corners([pad for pad in self.pads if pad.number in side])]
                for side in (lower, upper)
            )
            options.append((round(min(low) - max(up), 6), angle, (min(low) + max(up)) / 2))
        return max(options, key=lambda option: option[0])


def _corners(pads: Collection[Pad]) -> list[tuple[float, float]]:
    return [(pad.x + way * pad.width / 2, pad.y + way * pad.height / 2) for pad in pads for way in (-1, 1)]
