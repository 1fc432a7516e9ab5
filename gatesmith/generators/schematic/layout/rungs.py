"""Stand a branch between two tracks that run side by side, like the rung of a ladder."""

from gatesmith.generators.schematic.geometry import DOWN, PITCH, UP, Point, plus
from gatesmith.generators.schematic.layout import stamps
from gatesmith.generators.schematic.layout.branches import Branch
from gatesmith.generators.schematic.layout.figure import BITS, ray
from gatesmith.generators.schematic.layout.scope import Scope
from gatesmith.generators.schematic.layout.tracks import Track

_FARTHEST = 60


def make_room(branch: Branch, upper: Track, lower: Track, scope: Scope) -> bool:
    """If two tracks are too close for a branch, the lower one steps down. Says whether the branch now has room."""
    length = stamps.branch(branch, upper.wire, DOWN, upper.direction, scope).end[1]
    lacking = length + 2 * PITCH - (lower.tip[1] - upper.tip[1])
    return lacking <= PITCH or lower.sidestep(DOWN, lacking)


def stand_between(branch: Branch, upper: Track, lower: Track, scope: Scope) -> bool:
    """Both tracks are drawn on to the rung. Says whether there was room."""
    if not make_room(branch, upper, lower, scope):
        return False
    figure, way = upper.figure, upper.direction[0]
    body = stamps.branch(branch, upper.wire, DOWN, upper.direction, scope)
    slack = lower.tip[1] - upper.tip[1] - body.end[1]
    first = way * max(way * upper.tip[0], way * lower.tip[0])
    for x in range(first, first + way * _FARTHEST, way * PITCH):
        if not (_reaches(upper, x, DOWN) and _reaches(lower, x, UP)):
            continue
        for lead in sorted(range(0, slack + 1, PITCH), key=lambda lead: (lead in (0, slack), abs(2 * lead - slack))):
            top = (x, upper.tip[1] + lead)
            passed = [*ray(top, UP, lead - PITCH), *ray(plus(top, body.end), DOWN, slack - lead - PITCH)]
            if figure.fits(body, top) and all(figure.crossings(point, DOWN) is not None for point in passed):
                for track, side, length in ((upper, DOWN, lead), (lower, UP, slack - lead)):
                    track.tip = figure.wire(track.wire, track.tip, track.direction, abs(x - track.tip[0]))
                    figure.wire(track.wire, track.tip, side, length)
                figure.merge(body, top)
                return True
    return False


def _reaches(track: Track, x: int, side: Point) -> bool:
    """Whether the track can run to `x` and turn off there."""
    figure, way = track.figure, list(ray(track.tip, track.direction, abs(x - track.tip[0])))
    if len(way) == 1 and track.is_tapped:  # Two junctions would crowd each other.
        return False
    if not way:
        return not figure.nodes[track.tip][track.wire] & BITS[side] and track.tip not in figure.solid
    return all(figure.crossings(point, track.direction) is not None for point in way) and not figure.crossings(
        way[-1], track.direction
    )
