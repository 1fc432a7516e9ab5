"""From a reading on the copper to a check that names the place, the layer and both nets."""

from collections.abc import Sequence
from dataclasses import replace

from gatesmith.analysis.copper.conductors import BOTTOM, TOP
from gatesmith.analysis.copper.graph import WALL
from gatesmith.analysis.copper.paths import Route
from gatesmith.analysis.copper.ruler import Measure, Reading
from gatesmith.analysis.imported.mounting import SCREW_HEAD
from gatesmith.analysis.isolation import Spacing
from gatesmith.analysis.wording import listed
from gatesmith.library.tables import Entry, table
from gatesmith.model.checks import Check, Status
from gatesmith.model.frozen import frozen
from gatesmith.model.layout import Layout

LEAST_SOLID = Entry(0.4, "the usual least distance through insulation; IEC 60664-1 asks for a voltage test instead")

_MOST_DOUBTS = 3


@frozen
class Finding:
    check: Check
    route: Route | None
    in_package: bool = False


def requirement(measure: Measure, need: Spacing | None) -> Entry | None:
    if need is None:
        return None
    if measure == "clearance":
        return Entry(need.clearance, need.clearance_row)
    if measure == "creepage":
        return Entry(need.creepage, need.creepage_row)
    entries = [] if need.grade == "functional" else [LEAST_SOLID]
    if measure == "inner_spacing":
        entries.append(table("conductor_spacing").look_up(need.working_voltage, "B1"))
    return max(entries, key=lambda entry: entry.value, default=None)


def judge(
    layout: Layout,
    path: str,
    measure: Measure,
    reading: Reading,
    need: Spacing | None,
    in_package: bool = False,
    supposing: str = "",
) -> Finding:
    """A doubt makes a reading unchecked, unless it fails on what is known. What rests on `supposing` only warns."""
    least, route = requirement(measure, need), reading.route
    value = max(0.0, round(route.length, 5)) if route else None if reading.doubts else reading.limit
    ends = [layout.copper[item] for item in (route.items[0], route.items[-1])] if route else []
    refs = (layout.parts[end.part].ref for end in ends if end.part is not None)
    # No layout can widen a package, and one is made for its own working voltage.
    outside = Status.WARN if supposing or (in_package and need and need.grade == "functional") else Status.FAIL
    parts = tuple(dict.fromkeys(filter(None, refs)))
    limit = least.value if least else None
    check = Check.judge(f"{path}:{measure}", value, "mm", min=limit, parts=parts, outside=outside)
    sentences = [_describe(layout, measure, route, in_package) if route else f"No path within {reading.limit:g} mm"]
    if need and least:
        sentences.append(f"{need.grade.capitalize()} insulation at {need.working_voltage:.0f} V, by {least.row}")
        sentences += [f"This supposes that {supposing}"] if supposing else []
    else:
        sentences.append("Not judged, as the voltage between them is not known")
    if route and not supposing and any(layout.copper[item].kind == SCREW_HEAD for item in route.items[1:-1]):
        sentences.append("If that screw is earthed or plastic, say so under screws in the rules")
    proven = reading.real if check.status is outside else measure == "solid_insulation" and _only_a_bound(reading)
    if reading.doubts:
        more = len(reading.doubts) - _MOST_DOUBTS
        doubts = "; ".join([*reading.doubts[:_MOST_DOUBTS], *([f"and {more} more"] if more > 0 else [])])
        sentences.append(f"{'Note that' if proven else 'Not checked:'} {doubts}")
        check = check if proven else replace(check, status=Status.UNCHECKED)
    return Finding(replace(check, message=". ".join(sentences) + "."), route, in_package)


def with_further(layout: Layout, worst: Finding, further: Sequence[Route], complete: bool) -> Finding:
    """`further` holds the worst place of each other net that is too close."""
    places = [
        f"{_end(layout, one.items[0], one.legs[0].start, one.legs[0].face)}, {one.length:.3f} mm from "
        f"{_name(layout, one.items[-1])}"
        for one in further
    ]
    if places:
        more = f"Also too close: {'; '.join(places)}{'' if complete else '; and more'}. Each net shows its worst place"
    else:
        more = "This is the worst place; the same net may be too close elsewhere"
    return replace(worst, check=replace(worst.check, message=f"{worst.check.message} {more}."))


def _only_a_bound(reading: Reading) -> bool:
    """Nothing is in doubt but the stack-up, which can only make the distance longer."""
    return not reading.real and len(reading.doubts) == 1


def _describe(layout: Layout, measure: Measure, route: Route, in_package: bool) -> str:
    first, last = route.legs[0], route.legs[-1]
    start = _end(layout, route.items[0], first.start, first.face)
    goal = _end(layout, route.items[-1], last.end, last.face)
    ways = []
    if measure in ("clearance", "creepage"):
        walls = sum(leg.face == WALL for leg in route.legs)
        ways += ["from face to face on the wall of a slot, hole or edge"] if walls else []
        ways += ["round a slot, hole or edge"] if len(route.legs) - 2 * walls >= len(route.items) else []
    if between := route.items[1:-1]:
        names = dict.fromkeys(_name(layout, item) for item in between)
        ways.append(f"by way of {listed(list(names))}")
    return ", ".join([f"{'Inside one package, from' if in_package else 'From'} {start} to {goal}", *ways])


def _end(layout: Layout, item: int, place: tuple[float, float], face: int) -> str:
    copper = layout.copper[item]
    if copper.top == copper.bottom:
        layer = layout.layers[copper.top]
    else:
        through = f"the layers {layout.layers[copper.top]}...{layout.layers[copper.bottom]}"
        layer = {TOP: layout.layers[0], BOTTOM: layout.layers[-1]}.get(face, through)
    return f"{_name(layout, item)} at ({place[0]:.2f}, {place[1]:.2f}) on {layer}"


def _name(layout: Layout, item: int) -> str:
    copper = layout.copper[item]
    ref = "" if copper.part is None else layout.parts[copper.part].ref
    what = " ".join(filter(None, (ref, copper.kind, copper.pad)))
    return what if copper.kind == SCREW_HEAD else f"{copper.net or 'unconnected copper'} ({what})"
