"""Find room for a net's name on a wire that is drawn already."""

from collections.abc import Iterator

from gatesmith.generators.schematic.geometry import DOWN, ORIGIN, RIGHT, UP, Point, plus
from gatesmith.generators.schematic.layout import stamps
from gatesmith.generators.schematic.layout.banks import rail_options
from gatesmith.generators.schematic.layout.figure import ALONG, PIN, Figure
from gatesmith.generators.schematic.layout.router import Tangle
from gatesmith.generators.schematic.layout.scope import Scope
from gatesmith.generators.schematic.layout.tracks import Option, Track
from gatesmith.generators.schematic.nets import net_of
from gatesmith.generators.schematic.text import Style

_SHORT_NAME = 8
_FARTHEST_FLAG = 10


def name_track(track: Track, scope: Scope, at_end: bool) -> None:
    """Name a wire while it grows: with a symbol, a flag, or words above it."""
    wire, direction = track.wire, track.direction
    if scope.ends_in_symbol(wire):
        options = rail_options(wire, direction, scope)
        if track.is_tapped:
            track.extend(4)
        track.attach(options if at_end else [option._replace(least=2) for option in options if option.side])
    elif not scope.nets.leaves_sheet(net_of(wire)):
        style = name_style(wire, scope)
        track.attach([Option((stamps.end_tag if at_end else stamps.tag)(wire, direction, style))])
    elif at_end:
        track.attach([Option(stamps.label(wire, direction, scope))])
    else:
        flag = Figure()
        flag.merge(stamps.label(wire, direction, scope), flag.wire(wire, ORIGIN, direction))
        if track.is_tapped:
            track.extend()
        track.attach(Option(flag, side, least=6) for side in (UP, DOWN))


def name_style(wire: str, scope: Scope) -> Style:
    """A name that joins wires must be read, and a short one may be. Long ones stay in the background."""
    return Style.LABEL if scope.needs_label(wire) or len(wire) <= _SHORT_NAME else Style.TAG


def name_wire(figure: Figure, wire: str, point: Point, scope: Scope, toward: Point = RIGHT) -> None:
    """A flag goes as far `toward` one side as it can; any other name lies along the wire where that is straight."""
    nodes = [node for node in figure.piece(wire, point) if node not in figure.solid and len(figure.nodes[node]) == 1]
    flag = scope.nets.leaves_sheet(net_of(wire))
    nodes.sort(key=lambda node: (-toward[0] * node[0] if flag else node[0], node[1]))
    style = name_style(wire, scope)
    if not flag:
        name = stamps.side_tag(wire, RIGHT, style)
        for node in nodes:
            if _lies_along(figure, wire, name, node):
                figure.merge(name, node)
                return
    elif _flag_straight_out(figure, wire, nodes, toward, scope):
        return
    for piece in _standing_off(wire, toward, scope, flag, style):
        for node in nodes:
            taken = figure.nodes[node][wire]
            if not taken & (PIN | piece.nodes[ORIGIN][wire]) and figure.fits(piece, node, wire):
                figure.merge(piece, node)
                return
    raise Tangle(wire)


def _flag_straight_out(figure: Figure, wire: str, nodes: list[Point], toward: Point, scope: Scope) -> bool:
    """From an outermost node, across other wires if need be."""
    flag = Figure()
    flag.merge(stamps.label(wire, toward, scope), flag.wire(wire, ORIGIN, toward))
    outermost = (node for node in nodes if node[0] == nodes[0][0] and not figure.nodes[node][wire] & PIN)
    return any(Track(figure, wire, node, toward).try_attach([Option(flag)], _FARTHEST_FLAG) for node in outermost)


def _lies_along(figure: Figure, wire: str, name: Figure, node: Point) -> bool:
    straight = {wire: ALONG[RIGHT]}
    return figure.nodes[node] == straight and all(
        (under := plus(node, offset)) not in figure.solid
        and under not in figure.lanes
        and figure.nodes.get(under) == straight
        for offset in name.solid
    )


def _standing_off(wire: str, toward: Point, scope: Scope, flag: bool, style: Style) -> Iterator[Figure]:
    """The name at the end of ever longer stubs."""
    for drop in (0, 4, 2, 6, 8, 12):
        for side in (UP, DOWN) if drop else (UP,):
            for direction in (toward, (-toward[0], 0)):
                piece = Figure()
                end = piece.wire(wire, piece.wire(wire, ORIGIN, side, drop), direction, 2 * flag)
                piece.merge(
                    stamps.label(wire, direction, scope) if flag else stamps.side_tag(wire, direction, style), end
                )
                yield piece
