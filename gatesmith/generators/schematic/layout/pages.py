"""Put framed panels on the smallest paper that holds them."""

from collections.abc import Iterator, Sequence
from itertools import count

from gatesmith.generators.schematic.drawing import Item, Paper
from gatesmith.generators.schematic.geometry import Box, snap_up
from gatesmith.generators.schematic.layout.frames import Frame, Panel

_MARGIN = 1
_FOOT = 4
"""Kept free at the bottom of a page."""
_SHAPES = ((1, False), (0.62, False), (0.48, False), (0.32, False), (0.2, False), (0.1, False), (1, True))
"""The share of the page's width that a frame may take, and whether it is flat, in the order of trying."""

Row = list[list[Frame]]
"""Stacks of frames, side by side."""


def compose(panels: Sequence[Panel]) -> tuple[Paper, list[Item]]:
    paper, places = next((paper, places) for paper in _papers() for places in _layouts(panels, paper) if places)
    return paper, [item for frame, place in places for item in frame.items(place)]


def _papers() -> Iterator[Paper]:
    yield from (Paper("A4", 297, 210), Paper("A3", 420, 297), Paper("A2", 594, 420), Paper("A1", 841, 594))
    yield from (Paper("User", 1189 * scale, 841 * scale) for scale in count(1))


def _layouts(panels: Sequence[Panel], paper: Paper) -> Iterator[list[tuple[Frame, Box]]]:
    left, top, right, bottom = paper.inside
    page = Box(left + _MARGIN, top + _MARGIN, right - _MARGIN, bottom - _FOOT)
    boxes = [box for panel in panels for box in panel.bounds]
    each_fits = all(box.width < page.width and box.height < page.height for box in boxes)
    if each_fits and sum(box.width * box.height for box in boxes) < page.width * page.height:
        for share, flat in _SHAPES:
            for rows in _arrangements([Frame(panel, page.width * share, flat) for panel in panels], page):
                yield _stretched(rows, page, paper.title_block)


def _arrangements(frames: Sequence[Frame], page: Box) -> list[list[Row]]:
    """Best first: like panels in one row, then reading order, then a page that is evenly filled."""
    tall_first = sorted(frames, key=lambda frame: -snap_up(frame.height / 4))
    in_order, packed = (
        [_rows(order, page.width * share) for share in (1, 0.85, 0.7)] for order in (frames, tall_first)
    )
    narrowest = min(packed[0], key=_width)
    packed.append([*(row for row in packed[0] if row is not narrowest), narrowest])

    def untidiness(rows: list[Row]) -> tuple[int, bool, float]:
        kinds = sum(len({frame.panel.title.partition(" (")[0] for stack in row for frame in stack}) for row in rows)
        fill = max(max(map(_width, rows)) / page.width, sum(map(_height, rows)) / page.height)
        return kinds, rows not in in_order, fill

    return sorted([*in_order, *packed], key=untidiness)


def _width(row: Row) -> float:
    return sum(max(frame.width for frame in stack) + _MARGIN for stack in row) - _MARGIN


def _height(row: Row) -> float:
    return max(sum(frame.height + _MARGIN for frame in stack) for stack in row)


def _rows(frames: Sequence[Frame], room: float) -> list[Row]:
    """In the order given, except that a small frame may fill a gap a little further up."""
    rows: list[Row] = []
    for frame in frames:
        for row in rows[-3:]:
            under = [*row[:-1], [*row[-1], frame]]
            beside = [*row, [frame]]
            if _height(under) <= _height(row) and _width(under) <= room:
                row[:] = under
                break
            if _width(beside) <= room and (row is rows[-1] or _height(beside) <= _height(row)):
                row[:] = beside
                break
        else:
            rows.append([[frame]])
    return rows


def _stretched(rows: Sequence[Row], page: Box, title_block: Box) -> list[tuple[Frame, Box]]:
    """Places that fill the page, or none if the rows do not fit. A narrow last row may lie beside the title block."""
    needed, last = sum(map(_height, rows)), rows[-1]
    floor, beside = title_block.top, title_block.left - _MARGIN - page.left
    low = page.top + needed > floor >= page.top + needed - _height(last) and _width(last) <= beside
    floor = page.bottom + _MARGIN if low else floor
    if page.top + needed > floor or max(map(_width, rows)) > page.width:
        return []
    places, top = [], page.top
    for row in rows:
        height = _height(row) + (floor - page.top - needed) * ((row is last) if low else _height(row) / needed)
        spare = ((beside if low and row is last else page.width) - _width(row)) / len(row)
        left = page.left
        for stack in row:
            right, y = left + _width([stack]) + spare, top
            for frame in stack:
                own = frame.height + (height - _height([stack])) / len(stack)
                places.append((frame, Box(left, y, right, y + own)))
                y += own + _MARGIN
            left = right + _MARGIN
        top += height
    return places
