"""A panel in its frame: a heading, notes, and figures packed to a width."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from gatesmith.generators.schematic.drawing import Item, Line, Pen, moved
from gatesmith.generators.schematic.geometry import PITCH, Box, Point, snap_up
from gatesmith.generators.schematic.layout.figure import Figure
from gatesmith.generators.schematic.text import Style, Text, width, wrap
from gatesmith.model.frozen import frozen

_PADDING = 2
_FIGURE_GAP = 6
_LINE = {Style.HEADING: 2.4, Style.NOTE: 1.8}
_TEXT_WIDTH = 48
"""Text may widen a frame this far before it is wrapped."""
_MOST_FITTED = 24
"""More figures than this are set in plain rows, which takes less time."""


@frozen
class Panel:
    title: str
    notes: Sequence[str]
    figures: Sequence[Figure]

    @cached_property
    def bounds(self) -> list[Box]:
        return [figure.bounds() for figure in self.figures]

    @cached_property
    def text_width(self) -> float:
        return max([width(self.title, Style.HEADING), *(width(note, Style.NOTE) for note in self.notes)]) + 0.1

    def heading(self, room: float) -> list[tuple[str, Style]]:
        lines = [(line, Style.HEADING) for line in wrap(self.title, Style.HEADING, room)]
        return lines + [(line, Style.NOTE) for note in self.notes for line in wrap(note, Style.NOTE, room)]


class Frame:
    """The least size that a panel needs within `room`. A `flat` one has its figures beside the text."""

    def __init__(self, panel: Panel, room: float, flat: bool = False) -> None:
        self.panel = panel
        self._spots = _pack(panel.bounds, room - 2 * _PADDING)
        self._content = Box.joining(box.moved(spot) for box, spot in zip(panel.bounds, self._spots, strict=True))
        inside = max(self._content.width, min(panel.text_width, _TEXT_WIDTH, room))
        across = self._content.width + 2 * (panel.text_width + _PADDING)
        self._lift = float("inf") if flat and across < room / 2 else self._clear_corner()
        """How far the figures may reach up beside the text."""
        self.width = (across if self._lift == float("inf") else inside) + 2 * _PADDING
        text = sum(_LINE[style] for _, style in panel.heading(self.width - 2 * _PADDING))
        self.height = max(self._content.height + max(0, text - self._lift), text) + 5

    def _clear_corner(self) -> float:
        """How high the empty upper left corner of a sole figure is."""
        if len(self._spots) > 1 or self._content.width <= self.panel.text_width + _PADDING:
            return 0
        (figure,), (bounds,) = self.panel.figures, self.panel.bounds
        edge = bounds.left + self.panel.text_width + _PADDING
        return min(y for x, y in (*figure.solid, *figure.nodes) if x < edge) - 1 - bounds.top

    def items(self, place: Box) -> Iterator[Item]:
        """Stretched to `place`, with the figures in the middle of what the text leaves."""
        corners = ((0, 0), (place.width, 0), (place.width, place.height), (0, place.height), (0, 0))
        yield Line((place.left, place.top), corners, Pen.FRAME)
        top = start = place.top + 2.2
        for line, style in self.panel.heading(place.width - 2 * _PADDING + 0.01):
            yield Text((place.left + _PADDING, top), line, style)
            top += _LINE[style]
        lacking = top + self._content.height + 2.8 - place.bottom
        top -= max(0, min(self._lift, top - start, lacking))
        dx = snap_up((place.left + place.right - self._content.left - self._content.right) / 2 - 1)
        dy = snap_up((top + place.bottom - self._content.top - self._content.bottom) / 2 - 1.3)
        for figure, (x, y) in zip(self.panel.figures, self._spots, strict=True):
            yield from (moved(item, (dx + x, dy + y)) for item in figure.finished())


def _pack(boxes: Sequence[Box], room: float) -> list[Point]:
    """Offsets that put each box as high up as it fits, then as far left."""
    if len(boxes) > _MOST_FITTED:
        return list(_in_rows(boxes, room))
    placed: list[Box] = []
    spots: list[Point] = []
    for box in boxes:
        xs = sorted({0, *(snap_up(other.right + _FIGURE_GAP) for other in placed)})
        ys = sorted({0, *(snap_up(other.bottom + PITCH) for other in placed)})
        corners = ((x, y) for y in ys for x in xs if not x or x + box.width <= room)
        offsets = ((snap_up(x - box.left), snap_up(y - box.top)) for x, y in corners)
        spots.append(next(spot for spot in offsets if all(_apart(box.moved(spot), other) for other in placed)))
        placed.append(box.moved(spots[-1]))
    return spots


def _in_rows(boxes: Sequence[Box], room: float) -> Iterator[Point]:
    x = y = bottom = 0.0
    for box in boxes:
        if x and x + box.width > room:
            x, y = 0, bottom + PITCH
        spot = snap_up(x - box.left), snap_up(y - box.top)
        x, bottom = spot[0] + box.right + _FIGURE_GAP, max(bottom, spot[1] + box.bottom)
        yield spot


def _apart(one: Box, other: Box) -> bool:
    beside = one.left >= other.right + _FIGURE_GAP or other.left >= one.right + _FIGURE_GAP
    return beside or one.top >= other.bottom + PITCH or other.top >= one.bottom + PITCH
