"""Small figures that larger ones are fitted together from: a part, a branch, a power symbol, a label."""

from collections.abc import Sequence

from gatesmith.generators.schematic.devices import Device, rating_of
from gatesmith.generators.schematic.drawing import Instance, Label, NoConnect
from gatesmith.generators.schematic.geometry import (
    DOWN,
    ORIGIN,
    PITCH,
    RIGHT,
    UP,
    Box,
    Point,
    Pose,
    Spot,
    opposite,
    plus,
    snap_up,
    step,
)
from gatesmith.generators.schematic.layout.branches import Branch
from gatesmith.generators.schematic.layout.figure import LABEL, PIN, Figure
from gatesmith.generators.schematic.layout.scope import Scope
from gatesmith.generators.schematic.nets import net_of
from gatesmith.generators.schematic.symbols import power
from gatesmith.generators.schematic.symbols.outlines import AMPLIFIERS, GATES
from gatesmith.generators.schematic.text import Style, Text, width

Fields = dict[str, Text]
BOTH_SIDES = ORIGIN
"""As the side for a lying part's text: the reference above it and the value below."""
LYING_SIDES: tuple[Point, ...] = (BOTH_SIDES, UP, DOWN)
"""Where the text of a lying branch may go, best first."""
_LINE = 1.5


def _words(device: Device) -> list[tuple[str, str, Style]]:
    words = [("Reference", device.reference, Style.FIELD), ("Value", device.component.marking, Style.FIELD)]
    return words + ([("Rating", rating, Style.RATING)] if (rating := rating_of(device.component)) else [])


def _column(words: Sequence[tuple[str, str, Style]], middle: Spot, grows: int) -> Fields:
    top = middle[1] - (len(words) - 1) * (_LINE - 0.05) / 2
    return {
        name: Text((middle[0], top + row * (_LINE - 0.05)), text, style, grows)
        for row, (name, text, style) in enumerate(words)
    }


def _row(words: Sequence[tuple[str, str, Style]], y: float) -> Fields:
    x = -(sum(width(text, style) + 0.6 for _, text, style in words) - 0.6) / 2
    fields = {}
    for name, text, style in words:
        fields[name] = Text((x, y), text, style)
        x += width(text, style) + 0.6
    return fields


def fields_of(device: Device, pose: Pose, above: bool = False) -> Fields:
    """The text of an active part. An amplifier's goes below it, away from its feedback, unless asked otherwise."""
    words, body, kind = _words(device), pose.box(device.shape.body), device.shape.kind
    outward = pose.apply(RIGHT)[0]
    if kind == "isolator":
        return _column(words[:1], (-1.2, body.top - 1.2), -1) | _column(
            words[:0:-1], (1.2, body.top - 0.5 - 0.7 * len(words[1:])), 1
        )
    if kind in ("box", "connector", "windings"):
        return _column(words, ((body.left + body.right) / 2, body.top - 0.5 - 0.72 * len(words)), 0)
    if kind in AMPLIFIERS:
        return _column(
            words, (1.4 * outward, pose.apply(UP if above else DOWN)[1] * (4.05 + 0.72 * len(words))), outward
        )
    if kind in GATES:
        return _column(words, (1.4 * outward, -3.3 - 0.72 * len(words)), outward)
    return _column(words, ((body.right + 0.8) if outward > 0 else (body.left - 0.8), 0), outward)


def part(device: Device, scope: Scope, pose: Pose, fields: Fields, at: Point = ORIGIN) -> Figure:
    """A unit with its text, and a cross on each pin that is open on purpose and each contact that leads nowhere."""
    figure = Figure()
    boxes = [*map(pose.box, device.shape.boxes), *(_padded(text.box) for text in fields.values())]
    instance = Instance(at, device.symbol, device.unit, pose, fields, device.component)
    figure.add(instance, *(box.moved(at) for box in boxes))
    for pin in device.shape.pins:
        if not pin.hidden:
            point, wire = plus(at, pose.apply(pin.at)), device.wires.get(pin.role)
            figure.mark(point, wire or "", PIN)
            idle_contact = wire and device.shape.kind == "connector" and scope.nets.is_lone(net_of(wire))
            if idle_contact or (not wire and pin.number in device.component.left_open):
                figure.add(NoConnect(point))
    return figure


def _padded(box: Box) -> Box:
    return box._replace(left=box.left - 0.45, right=box.right + 0.45)


def branch(whole: Branch, start: str, direction: Point, side: Point, scope: Scope) -> Figure:
    """From the wire `start` at the origin to the figure's end. Text and parallel parts go to `side`."""
    if not whole.parts:
        return _two_pin(whole.device, start, direction, side, scope)
    figure = Figure()
    if whole.parallel:
        _parallel(figure, whole, start, direction, side, scope)
        return figure
    for piece, wire in whole.walk(start):
        if wire != start:
            link = tag(wire, direction, lead=0) if direction[0] else _side_tag(wire, direction, side)
            figure.merge(link, figure.end)
            figure.end = plus(figure.end, link.end)
        following = branch(piece, wire, direction, side, scope)
        while not figure.fits(following, figure.end, wire) and figure.end not in figure.solid:
            figure.end = figure.wire(wire, figure.end, direction)
        figure.merge(following, figure.end)
        figure.end = plus(figure.end, following.end)
    return figure


def _two_pin(device: Device, start: str, direction: Point, side: Point, scope: Scope) -> Figure:
    entry = next(pin for role, pin in device.leads.items() if device.wires[role] == start)
    words = _words(device)
    across, clear = (2.6, 2.45) if device.component.dnp else (1.5, 1.9)  # KiCad crosses out an unfitted part widely.
    if direction[1]:
        fields = _column(words, (across * side[0], 0), side[0])
    elif side == BOTH_SIDES:
        fields = _row(words[:1], -clear) | _row(words[1:], clear)
    else:
        fields = _row(words, clear * side[1])
    figure = part(device, scope, Pose.turning(entry.direction, opposite(direction)), fields, step(ORIGIN, direction, 3))
    figure.end = step(ORIGIN, direction, 6)
    return figure


def _parallel(figure: Figure, whole: Branch, start: str, direction: Point, side: Point, scope: Scope) -> None:
    spread = UP if side == BOTH_SIDES else side
    arms = [branch(piece, start, direction, side, scope) for piece in whole.parts]
    arms.sort(key=lambda arm: abs(sum(arm.end)))
    leads = [_overhang(arm, direction) + PITCH for arm in arms]
    length = max(abs(sum(arm.end)) + 2 * lead for arm, lead in zip(arms, leads, strict=True))
    offset, end = ORIGIN, whole.other(start)
    for arm in arms:
        own = abs(sum(arm.end))
        lead = (length - own) // (2 * PITCH) * PITCH
        rung = Figure()
        rung.merge(arm, rung.wire(start, ORIGIN, direction, lead))
        rung.wire(end, step(ORIGIN, direction, lead + own), direction, length - lead - own)
        while not figure.fits(rung, offset) or 0 < abs(sum(offset)) < 6:
            offset = step(offset, spread)
        figure.merge(rung, offset)
    figure.end = step(ORIGIN, direction, length)
    figure.wire(start, ORIGIN, spread, abs(sum(offset)))
    figure.wire(end, figure.end, spread, abs(sum(offset)))


def _overhang(arm: Figure, direction: Point) -> int:
    """How far an arm's text reaches beyond either of its ends."""
    along = [x * direction[0] + y * direction[1] for x, y in arm.solid]
    return max(0, -min(along), max(along) - abs(sum(arm.end)))


def hang(whole: Branch, start: str, direction: Point, side: Point, scope: Scope) -> Figure:
    """A branch that ends in a power symbol."""
    figure = Figure()
    body = branch(whole, start, direction, side, scope)
    top = figure.wire(start, ORIGIN, direction, 0 if whole.parallel else PITCH)
    figure.merge(body, top)
    far = whole.other(start)
    figure.merge(rail(far, direction, scope), plus(top, body.end))
    return figure


def power_flag(wire: str, direction: Point) -> Figure:
    figure = Figure()
    tip = step(ORIGIN, direction)
    figure.add(Instance(ORIGIN, power.FLAG, 0, Pose.turning(UP, direction), {}, value=power.FLAG.name), Box(*tip, *tip))
    figure.mark(ORIGIN, wire, PIN)
    return figure


def rail(wire: str, direction: Point, scope: Scope, grows: int = 0) -> Figure:
    """A power symbol that stands off the origin in `direction`, with its name beyond it."""
    figure, value = Figure(), net_of(wire)
    symbol = scope.nets.symbols[value]
    if direction[0]:
        name = Text((2.8 * direction[0], 0), value, Style.RAIL, direction[0])
    else:
        name = Text((-0.9 * grows, (3.6 if direction == DOWN else 3.45) * direction[1]), value, Style.RAIL, grows)
    pose = Pose.turning(power.points(symbol), direction)
    body = Box.around((step(ORIGIN, direction), step(ORIGIN, direction)))
    figure.add(Instance(ORIGIN, symbol, 0, pose, {"Value": name}, value=value), body, _padded(name.box))
    figure.mark(ORIGIN, wire, PIN | LABEL)
    return figure


def tag(wire: str, direction: Point, style: Style = Style.TAG, lead: int = PITCH) -> Figure:
    """A stretch of wire with its net's name above it, which starts after `lead`."""
    figure = Figure()
    name = Label(step(ORIGIN, direction, lead), net_of(wire), direction[0], style)
    figure.add(name, name.box)
    figure.end = figure.wire(wire, ORIGIN, direction, snap_up(name.box.width + lead + 1))
    figure.mark(name.at, wire, LABEL)
    return figure


def end_tag(wire: str, direction: Point, style: Style) -> Figure:
    """A last stretch of wire, with the name reaching back from its end."""
    figure = Figure()
    end = figure.wire(wire, ORIGIN, direction, snap_up(width(net_of(wire), style) + 1.3))
    figure.merge(side_tag(wire, opposite(direction), style), end)
    return figure


def _side_tag(wire: str, direction: Point, side: Point) -> Figure:
    figure = Figure()
    figure.end = figure.wire(wire, ORIGIN, direction)
    figure.merge(side_tag(wire, side), figure.end if direction == DOWN else ORIGIN)
    return figure


def side_tag(wire: str, side: Point, style: Style = Style.TAG) -> Figure:
    """A net's name that stands off the origin."""
    return _named(Label(ORIGIN, net_of(wire), side[0], style), wire)


def label(wire: str, direction: Point, scope: Scope) -> Figure:
    """The end of a wire: a flag if its net leaves the sheet, or else its name."""
    net = net_of(wire)
    if not scope.nets.leaves_sheet(net):
        return side_tag(wire, direction, Style.LABEL)
    return _named(Label(ORIGIN, net, direction[0], shape=scope.flow(wire)), wire)


def _named(name: Label, wire: str) -> Figure:
    figure = Figure()
    figure.add(name, name.box)
    figure.solid.discard(ORIGIN)
    figure.mark(ORIGIN, wire, LABEL)
    return figure
