"""The isolation barrier as a dashed line, with the domain on each side and the distance that it needs."""

from collections.abc import Sequence

from gatesmith.analysis.isolation import Isolation
from gatesmith.generators.schematic.drawing import Line, Pen
from gatesmith.generators.schematic.geometry import LEFT, PITCH, RIGHT, Box, snap_up
from gatesmith.generators.schematic.layout.figure import Figure
from gatesmith.generators.schematic.layout.grow import Drawn
from gatesmith.generators.schematic.layout.scope import Scope
from gatesmith.generators.schematic.nets import net_of
from gatesmith.generators.schematic.text import Style, Text


def facing(drawn: Drawn, scope: Scope) -> tuple[str, str] | None:
    """The domains to the left and right of a cluster's isolator."""
    core = drawn.cluster.core
    if not core or core.kind != "isolator":
        return None
    sides = {side: scope.nets.isolation.domain_of[net_of(wire)].name for wire, side in core.sides()}
    return (sides[LEFT], sides[RIGHT]) if len(sides) == 2 else None


def _caption(sides: tuple[str, str], isolation: Isolation, x: float, bottom: float) -> list[Text]:
    """Three lines that end at `bottom`. The barrier's line starts between the words of the last."""
    if spacing := isolation.domain_spacing(*sides):
        needs = [
            f"{spacing.grade} insulation, {spacing.working_voltage:.4g} V",
            f"creepage {spacing.creepage:g} mm, clearance {spacing.clearance:g} mm",
        ]
    else:
        needs = ["NOT ISOLATED: both sides are one domain" if sides[0] == sides[1] else "required distance unknown"]
    texts = [Text((x, bottom - 3.2 - 1.6 * row), line, Style.BARRIER, 0) for row, line in enumerate(reversed(needs))]
    return texts + [
        Text((x + way * 1.2, bottom - 1), side.upper(), Style.DOMAIN, way)
        for side, way in zip(sides, (-1, 1), strict=True)
    ]


def draw_barrier(figure: Figure, x: int, bodies: Sequence[Box], sides: tuple[str, str], isolation: Isolation) -> None:
    """From above the figure to below it, through a column of isolators, which show it inside their own bodies."""
    bounds, bodies = figure.bounds(), sorted(bodies, key=lambda body: body.top)
    figure.lanes = {node: bits for node, bits in figure.lanes.items() if node[0] != x}
    top = snap_up(bodies[0].top) - 2 * PITCH
    while True:
        heading = Figure()
        texts = _caption(sides, isolation, x, top + 2)
        for text in texts:
            heading.add(text)
        heading.block(Box.joining(text.box for text in texts))
        if figure.fits(heading, (0, 2)) and figure.fits(heading, (0, 0)):
            break
        top -= PITCH
    figure.merge(heading)
    edges = [
        top,
        *(edge for body in bodies for edge in (body.top, body.bottom)),
        max(bounds.bottom, bodies[-1].bottom + 4),
    ]
    for start, end in zip(edges[::2], edges[1::2], strict=True):
        figure.add(Line((x, start), ((0, 0), (0, end - start)), Pen.BARRIER), Box(x, start, x, end))
