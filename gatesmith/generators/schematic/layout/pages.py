"""Put framed panels on the smallest paper that holds them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count

from gatesmith.generators.schematic.drawing import Item, Line, Paper, Pen, moved
from gatesmith.generators.schematic.geometry import PITCH, Box, Point, snap_up
from gatesmith.generators.schematic.layout.figure import Figure
from gatesmith.generators.schematic.text import Style, Text, width, wrap

_MARGIN = 1
_FOOT = 4
"""Kept free at the bottom of a page."""
_PADDING = 2
_FIGURE_GAP = 6
_HEADING_LINE = 2.4
_NOTE_LINE = 1.8
_LEAST_TEXT_WIDTH = 48

Size = tuple[float, float]


def papers() -> Iterator[Paper]:
    yield from (Paper("A4", 297, 210), Paper("A3", 420, 297), Paper("A2", 594, 420), Paper("A1", 841, 594))
    yield from (Paper("User", 1189 * scale, 841 * scale) for scale in count(1))


@dataclass(frozen=True)
class Panel:
    title: str
    notes: Sequence[str]
    figures: Sequence[Figure]


class _Packed:
    """A panel's figures, packed to a width."""

    def __init__(self, panel: Panel, bounds: Sequence[Box], room: float) -> None:
        self.panel, self.bounds = panel, bounds
        self.spots = _pack(bounds, room - 2 * _PADDING)
        self.content = Box.joining(box.moved(spot) for box, spot in zip(bounds, self.spots, strict=True))
        longest = max([width(panel.title, Style.HEADING), *(width(note, Style.NOTE) for note in panel.notes)])
        self.width = max(self.content.width, min(longest + 0.1, _LEAST_TEXT_WIDTH, room)) + 2 * _PADDING
        title, notes = self._lines(self.width)
        self.lift = self._lift(min(longest, self.width) + 2, len(title) * _HEADING_LINE + len(notes) * _NOTE_LINE)
        """How far the figures may reach up beside the heading."""
        self.height = self.content.height + len(title) * _HEADING_LINE + len(notes) * _NOTE_LINE - self.lift + 5

    def _lift(self, wide: float, high: float) -> float:
        if self.width - 2 * _PADDING <= wide or len(self.spots) > 1:
            return 0
        (figure,), (bounds,) = self.panel.figures, self.bounds
        under = [y for x, y in (*figure.solid, *figure.nodes) if x < bounds.left + wide]
        return min(high, min(under) - 1 - bounds.top)

    def _lines(self, frame_width: float) -> tuple[list[str], list[str]]:
        room = frame_width - 2 * _PADDING
        notes = [line for note in self.panel.notes for line in wrap(note, Style.NOTE, room)]
        return wrap(self.panel.title, Style.HEADING, room), notes

    def items(self, frame: Box) -> Iterator[Item]:
        corners = ((0, 0), (frame.width, 0), (frame.width, frame.height), (0, frame.height), (0, 0))
        yield Line((frame.left, frame.top), corners, Pen.FRAME)
        title, notes = self._lines(frame.width)
        x, top = frame.left + _PADDING, frame.top + 2.2
        yield from (Text((x, top + row * _HEADING_LINE), line, Style.HEADING) for row, line in enumerate(title))
        top += len(title) * _HEADING_LINE
        yield from (Text((x, top + row * _NOTE_LINE), line, Style.NOTE) for row, line in enumerate(notes))
        top += len(notes) * _NOTE_LINE - min(self.lift, max(0, self.lift + self.height - frame.height))
        dx = snap_up((frame.left + frame.right - self.content.left - self.content.right) / 2 - 1)
        dy = snap_up((top + frame.bottom - self.content.top - self.content.bottom) / 2 - 1.3)
        for figure, (spot_x, spot_y) in zip(self.panel.figures, self.spots, strict=True):
            yield from (moved(item, (dx + spot_x, dy + spot_y)) for item in figure.finished())


def _pack(boxes: Sequence[Box], room: float) -> list[Point]:
    """Offsets that put each box as high up as it fits, then as far left."""
    placed: list[Box] = []
    spots: list[Point] = []
    for box in boxes:
        xs = sorted({0, *(snap_up(other.right + _FIGURE_GAP) for other in placed)})
        ys = sorted({0, *(snap_up(other.bottom + PITCH) for other in placed)})
        offsets = (
            (snap_up(x - box.left), snap_up(y - box.top)) for y in ys for x in xs if not x or x + box.width <= room
        )
        spots.append(next(spot for spot in offsets if not any(_near(box.moved(spot), other) for other in placed)))
        placed.append(box.moved(spots[-1]))
    return spots


def _near(one: Box, other: Box) -> bool:
    apart = one.left >= other.right + _FIGURE_GAP or other.left >= one.right + _FIGURE_GAP
    return not (apart or one.top >= other.bottom + PITCH or other.top >= one.bottom + PITCH)


Row = list[list[_Packed]]
"""Stacks of panels, side by side."""


def compose(panels: Sequence[Panel]) -> tuple[Paper, list[Item]]:
    bounds = [[figure.bounds() for figure in panel.figures] for panel in panels]
    for paper in papers():
        left, top, right, bottom = paper.inside
        page = Box(left + _MARGIN, top + _MARGIN, right - _MARGIN, bottom - _FOOT)
        for share in (1, 0.62, 0.48, 0.32, 0.2, 0.1):
            packed = [_Packed(panel, own, page.width * share) for panel, own in zip(panels, bounds, strict=True)]
            for rows in _arrangements(packed, page):
                if frames := _frames(rows, page, paper.title_block):
                    return paper, [item for panel, frame in frames for item in panel.items(frame)]
    raise AssertionError("papers never end")


def _arrangements(panels: Sequence[_Packed], page: Box) -> list[list[Row]]:
    """Best first: like panels in one row, then reading order, then a page that is evenly filled."""
    tall_first = sorted(panels, key=lambda packed: -snap_up(packed.height / 4))
    found = [_rows(order, page.width * share) for order in (panels, tall_first) for share in (1, 0.85, 0.7)]
    narrowest = min(found[3], key=_width)
    found.append([*(row for row in found[3] if row is not narrowest), narrowest])

    def untidiness(rows: list[Row]) -> tuple[int, bool, float]:
        kinds = sum(len({packed.panel.title.partition(" (")[0] for stack in row for packed in stack}) for row in rows)
        fill = max(max(map(_width, rows)) / page.width, sum(map(_height, rows)) / page.height)
        return kinds, not any(rows is ordered for ordered in found[:3]), fill

    return sorted(found, key=untidiness)


def _width(row: Row) -> float:
    return sum(max(packed.width for packed in stack) + _MARGIN for stack in row) - _MARGIN


def _height(row: Row) -> float:
    return max(sum(packed.height + _MARGIN for packed in stack) for stack in row)


def _rows(panels: Sequence[_Packed], room: float) -> list[Row]:
    """In reading order, except that a small panel may fill a gap further up."""
    rows: list[Row] = []
    for packed in panels:
        for row in rows:
            under = [*row[:-1], [*row[-1], packed]]
            beside = [*row, [packed]]
            if _height(under) <= _height(row) and _width(under) <= room:
                row[:] = under
            elif _width(beside) <= room and (row is rows[-1] or _height(beside) <= _height(row)):
                row[:] = beside
            else:
                continue
            break
        else:
            rows.append([[packed]])
    return rows


def _frames(rows: Sequence[Row], page: Box, title_block: Box) -> list[tuple[_Packed, Box]]:
    """Frames stretched to fill the page, or none if the rows do not fit. A narrow last row may lie beside the title."""
    needed = sum(map(_height, rows))
    floor, beside = title_block.top, title_block.left - _MARGIN - page.left
    if page.top + needed > floor and _width(rows[-1]) <= beside and page.top + needed - _height(rows[-1]) <= floor:
        floor = page.bottom + _MARGIN
    if page.top + needed > floor or max(map(_width, rows)) > page.width:
        return []
    low = floor > title_block.top
    frames, top = [], page.top
    for row in rows:
        share = (row is rows[-1]) if low else _height(row) / needed
        height = _height(row) + (floor - page.top - needed) * share
        spare = ((beside if low and row is rows[-1] else page.width) - _width(row)) / len(row)
        left = page.left
        for stack in row:
            right, y = left + _width([stack]) + spare, top
            for packed in stack:
                own = packed.height + (height - _height([stack])) / len(stack)
                frames.append((packed, Box(left, y, right, y + own)))
                y += own + _MARGIN
            left = right + _MARGIN
        top += height
    return frames
