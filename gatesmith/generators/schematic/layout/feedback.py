"""Lay a branch from one side of a core to the other."""

from collections.abc import Mapping

from gatesmith.generators.schematic.geometry import DOWN, PITCH, RIGHT, UP, Point, plus, snap_up, step
from gatesmith.generators.schematic.layout import stamps
from gatesmith.generators.schematic.layout.branches import Branch
from gatesmith.generators.schematic.layout.cores import Core
from gatesmith.generators.schematic.layout.figure import Figure
from gatesmith.generators.schematic.layout.router import connect
from gatesmith.generators.schematic.layout.scope import Scope


def feed_back(figure: Figure, branch: Branch, roots: Mapping[str, Point], core: Core | None, scope: Scope) -> str:
    """Over the core or under it, whichever is nearer to the wire on the left. Returns the wire on the right."""
    start, end = sorted((branch.a, branch.b), key=lambda wire: roots[wire][0])
    middle = 0
    if core:
        body = core.pose.box(core.device.shape.body)
        middle = snap_up((body.top + body.bottom + max(y for _, y in core.places.values())) / 2)
    side = UP if roots[start][1] <= middle else DOWN
    lying = stamps.branch(branch, start, RIGHT, side if branch.parallel else stamps.BOTH_SIDES, scope)
    off_barrier = core is not None and core.kind == "isolator"
    at = (-snap_up(lying.bounds().right + PITCH if off_barrier else lying.end[0] / 2), middle)
    while not (figure.fits(lying, at) and figure.fits(lying, step(at, side))):
        at = step(at, side)
    figure.merge(lying, at)
    connect(figure, start, at, roots[start])
    connect(figure, end, plus(at, lying.end), roots[end])
    return end
