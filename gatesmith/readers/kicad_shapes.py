"""The shapes of a KiCad board's drawings and pads."""

import math
from collections.abc import Iterable, Iterator

from gatesmith.model.frozen import frozen
from gatesmith.model.layout import Point, Shape
from gatesmith.readers.sexpr import Node

CURVE_ERROR = 0.001
"""The most that a chord strays from its curve. Curved copper is widened by as much."""
MAX_LENGTH = 2147.0
"""KiCad holds lengths as 32-bit nanometres."""

_CORNERS = {"top_left": (-1, -1), "top_right": (1, -1), "bottom_right": (1, 1), "bottom_left": (-1, 1)}


class UnknownShape(Exception):
    """The file draws something that this reader has no geometry for."""


@frozen
class Frame:
    """An origin, and an angle in degrees that turns anticlockwise on the screen."""

    origin: Point = (0.0, 0.0)
    angle: float = 0.0

    def points(self, points: Iterable[Point]) -> tuple[Point, ...]:
        left, top = self.origin
        cos, sin = math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle))
        return tuple((left + x * cos + y * sin, top - x * sin + y * cos) for x, y in points)

    def shape(self, shape: Shape) -> Shape:
        return Shape(self.points(shape.points), shape.radius, shape.filled)

    def of(self, node: Node) -> "Frame":
        """The frame at a child's `at`. Files give its place relative to its footprint, but its angle in full."""
        at = node.child("at")
        if at is None:
            return Frame(self.origin)
        turned = len(at) > 3 and at[3] != "unlocked"
        return Frame(self.points([point(at)])[0], at.number(3) if turned else 0.0)


def length(node: Node, index: int = 1) -> float:
    value = node.number(index)
    if abs(value) > MAX_LENGTH:
        raise node.error(f"holds {value:g} mm, which is beyond KiCad's limit of {MAX_LENGTH:g} mm")
    return value


def point(node: Node) -> Point:
    return length(node, 1), length(node, 2)


def setting(node: Node, name: str) -> float:
    """A size or ratio that is zero when it is absent."""
    child = node.child(name)
    return max(0.0, length(child)) if child else 0.0


def drawing(node: Node) -> Shape:
    """A track, or a `gr_` or `fp_` item, with its stroke."""
    points, curved = centre_line(node)
    kind = node.name.rpartition("_")[2]
    width = setting(node.child("stroke") or node, "width")
    fill = node.text("fill", "yes" if kind == "poly" or not width else "no")
    filled = kind in ("poly", "polygon", "rect", "circle") and (fill not in ("no", "none") or not width)
    if filled and kind == "circle":
        centre = point(node.child("center") or node.need("start"))
        return Shape((centre,), math.dist(centre, points[0]) + width / 2)
    return Shape(points, width / 2 + CURVE_ERROR * curved, filled)


def centre_line(node: Node) -> tuple[tuple[Point, ...], bool]:
    """The line that an item is drawn along, and whether it stands for a curve. A closed one ends where it began."""
    match node.name.rpartition("_")[2]:
        case "line" | "segment":
            return (point(node.need("start")), point(node.need("end"))), False
        case "rect":
            return _rectangle(point(node.need("start")), point(node.need("end")), setting(node, "radius"))
        case "circle":
            rim = _sweep(point(node.child("center") or node.need("start")), point(node.need("end")), math.tau)
            return (*rim[:-1], rim[0]), True
        case "arc":
            return _arc(node), True
        case "curve":
            return _bezier(node.need("pts")), True
        case "poly" | "polygon":
            corners, curved = node.need("pts"), False
            points: list[Point] = []
            for corner in corners.children("xy", "arc"):
                curved |= corner[0] == "arc"
                points += _arc(corner) if corner[0] == "arc" else (point(corner),)
            if not points:
                raise corners.error("holds no point")
            return (*points, points[0]), curved
    raise UnknownShape(f"a {node.name}")


def _rectangle(start: Point, end: Point, radius: float) -> tuple[tuple[Point, ...], bool]:
    (left, right), (top, bottom) = (sorted(ends) for ends in zip(start, end, strict=True))
    if not (radius := min(radius, (right - left) / 2, (bottom - top) / 2)):
        return (start, (end[0], start[1]), end, (start[0], end[1]), start), False
    quarters = (
        ((left + radius, top + radius), (left, top + radius)),
        ((right - radius, top + radius), (right - radius, top)),
        ((right - radius, bottom - radius), (right, bottom - radius)),
        ((left + radius, bottom - radius), (left + radius, bottom)),
    )
    points = [place for centre, first in quarters for place in _sweep(centre, first, math.tau / 4)]
    return (*points, points[0]), True


def _sweep(centre: Point, start: Point, angle: float) -> tuple[Point, ...]:
    radius = math.dist(centre, start)
    steps = max(2, math.ceil(abs(angle) * math.sqrt(radius / (8 * CURVE_ERROR))))
    first = math.atan2(start[1] - centre[1], start[0] - centre[0])
    turns = (first + angle * step / steps for step in range(1, steps + 1))
    return (start, *((centre[0] + radius * math.cos(turn), centre[1] + radius * math.sin(turn)) for turn in turns))


def _arc(node: Node) -> tuple[Point, ...]:
    start, end = point(node.need("start")), point(node.need("end"))
    if node.child("mid") is None:  # Before KiCad 6, `start` is the centre and `end` is where the arc begins.
        return _sweep(start, end, math.radians(max(-360.0, min(360.0, node.need("angle").number()))))
    middle = point(node.need("mid"))
    if start == end:
        return _sweep(((start[0] + middle[0]) / 2, (start[1] + middle[1]) / 2), start, math.tau)
    to_middle, to_end = complex(*middle) - complex(*start), complex(*end) - complex(*start)
    cross = (to_middle.conjugate() * to_end).imag
    if abs(cross) < 1e-6 * abs(to_end):
        return start, middle, end
    to_centre = (abs(to_middle) ** 2 * to_end - abs(to_end) ** 2 * to_middle) / (2j * cross)
    turn = (to_end - to_centre) / -to_centre
    angle = math.atan2(turn.imag, turn.real) % math.copysign(math.tau, cross)
    if abs(angle * to_centre) > 4 * MAX_LENGTH:
        raise node.error("is larger than any board")
    return (*_sweep((start[0] + to_centre.real, start[1] + to_centre.imag), start, angle)[:-1], end)


def _bezier(node: Node) -> tuple[Point, ...]:
    controls = [complex(*point(corner)) for corner in node.children("xy")]
    if len(controls) != 4:
        raise node.error("of a curve needs four points")
    a, b, c, d = controls
    bend = 6 * max(abs(a - 2 * b + c), abs(b - 2 * c + d))
    steps = max(1, math.ceil(math.sqrt(bend / (8 * CURVE_ERROR))))
    shares = (step / steps for step in range(steps + 1))
    spots = ((1 - t) ** 3 * a + 3 * (1 - t) ** 2 * t * b + 3 * (1 - t) * t**2 * c + t**3 * d for t in shares)
    return tuple((spot.real, spot.imag) for spot in spots)


def rounded_box(half_x: float, half_y: float, radius: float = 0.0) -> Shape:
    x, y = half_x - radius, half_y - radius
    corners = tuple(dict.fromkeys(((-x, -y), (x, -y), (x, y), (-x, y))))
    return Shape(corners, radius, filled=len(corners) == 4)


def drill_shape(pad: Node) -> Shape | None:
    """A pad's hole, in the pad's own frame."""
    drill = pad.child("drill") or Node()
    sizes = [length(drill, at) for at in range(1, len(drill)) if isinstance(drill[at], str) and drill[at] != "oval"]
    if not sizes or min(sizes) <= 0:
        return None
    return rounded_box(sizes[0] / 2, sizes[-1] / 2, min(sizes) / 2)


def pad_shapes(pad: Node, kind: str) -> list[Shape]:
    """The copper of a pad or of one layer of its padstack, in the pad's own frame."""
    offset = (pad.child("drill") or pad).child("offset")
    frame = Frame(point(offset)) if offset else Frame()
    return [frame.shape(shape) for shape in _centred_pad(pad, kind)]


def _centred_pad(pad: Node, kind: str) -> Iterator[Shape]:
    x, y = (abs(size) / 2 for size in point(pad.need("size")))
    radius = 2 * min(x, y) * min(0.5, setting(pad, "roundrect_rratio"))
    chamfered = pad.child("chamfer")
    match kind:
        case "circle":
            yield rounded_box(x, x, x)
        case "oval":
            yield rounded_box(x, y, min(x, y))
        case "rect" | "roundrect" if chamfered and chamfered.atoms:
            chamfer = 2 * min(x, y) * min(0.5, setting(pad, "chamfer_ratio"))
            yield from _chamfered_box(x, y, radius, chamfer, chamfered.atoms)
        case "rect":
            yield rounded_box(x, y)
        case "roundrect":
            yield rounded_box(x, y, radius)
        case "trapezoid":
            delta = pad.child("rect_delta")
            dx, dy = (size / 2 for size in point(delta)) if delta else (0.0, 0.0)
            yield Shape(((-x - dy, y + dx), (x + dy, y - dx), (x - dy, dx - y), (dy - x, -y - dx)), filled=True)
        case "custom":
            anchor = (pad.child("options") or pad).text("anchor", "circle")
            yield rounded_box(x, x, x) if anchor == "circle" else rounded_box(x, y)
            for primitive in (pad.child("primitives") or Node()).children():
                if primitive.name not in ("gr_bbox", "gr_vector"):  # These only place the number and the spokes.
                    yield drawing(primitive)
        case _:
            raise UnknownShape(f"the shape {kind}")


def _chamfered_box(x: float, y: float, radius: float, chamfer: float, chamfered: list[str]) -> Iterator[Shape]:
    outline: list[Point] = []
    for name, (right, down) in _CORNERS.items():
        cut = chamfer if name in chamfered else radius
        ends = [(right * x, down * (y - cut)), (right * (x - cut), down * y)]
        outline += ends if right == down else reversed(ends)
        if name not in chamfered and radius:
            yield Shape(((right * (x - radius), down * (y - radius)),), radius)
    yield Shape(tuple(outline), filled=True)
