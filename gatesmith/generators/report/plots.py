"""Waveforms, histograms and margin gauges as small inline SVG. The page's style sheet gives them their looks."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations, pairwise

from markupsafe import Markup, escape

from gatesmith.generators.report.wording import amount, typeset
from gatesmith.model.checks import Check, Trace
from gatesmith.model.frozen import frozen

WIDTH, LEFT, RIGHT = 520, 62, 508
PANEL, TITLE, AXIS = 104, 20, 22

_Limit = tuple[str, float]
"""A label and its place."""


@frozen
class Scale:
    """Maps `low`..`high` onto the pixels `start`..`end`."""

    low: float
    high: float
    start: float
    end: float

    @classmethod
    def around(cls, numbers: Iterable[float], start: float, end: float, room: float = 0.08) -> "Scale":
        finite = [number for number in numbers if math.isfinite(number)] or [0.0]
        low, high = min(finite), max(finite)
        if high - low <= 1e-4 * abs(high):  # A flat line must not be blown up until its noise fills the plot.
            spread = 0.01 * abs(high) or 1.0
            low, high = low - spread, high + spread
        return cls(low - room * (high - low), high + room * (high - low), start, end)

    def __call__(self, number: float) -> float:
        return round(self.start + (number - self.low) / (self.high - self.low) * (self.end - self.start), 1)

    def holds(self, number: float) -> bool:
        return self.low <= number <= self.high

    def ticks(self, about: int) -> list[float]:
        rough = (self.high - self.low) / about
        power = 10.0 ** math.floor(math.log10(rough))
        step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= rough * 0.8)
        return [index * step for index in range(math.ceil(self.low / step), math.floor(self.high / step + 1e-9) + 1)]


def waveforms(check: Check) -> Markup:
    """A check's traces, one above the other on one x axis, with its limits and the places that were measured."""
    traces = _distinct(trace for trace in check.traces if len(trace.x) > 1)
    if not traces:
        return Markup()
    deadlines = _deadlines(check, traces)
    across = _x_scale(traces, deadlines, _limits(check))
    bottom = len(traces) * (PANEL + TITLE)
    shapes = [shape for index, trace in enumerate(traces) for shape in _panel(check, trace, across, index)]
    shapes += _x_axis(across, traces[0].x_unit, bottom)
    for label, place in deadlines:
        if across.holds(place):
            shapes += _upright_limit(across(place), label, len(traces))
    return _svg(bottom + AXIS, f"Waveform of {check.name}", shapes)


def histogram(check: Check) -> Markup:
    """Limits that lie far from every sample are left out, as they would squeeze the bars into one."""
    samples = check.samples
    if samples is None or not any(samples.bin_counts):
        return Markup()
    edges, bottom = samples.bin_edges, TITLE + PANEL
    reach = 2 * (edges[-1] - edges[0])
    limits = [(label, limit) for label, limit in _limits(check) if edges[0] - reach <= limit <= edges[-1] + reach]
    across = Scale.around([*edges, *(limit for _, limit in limits)], LEFT, RIGHT)
    up = Scale(0, max(samples.bin_counts) * 1.15, bottom, TITLE)
    shapes = [_text(LEFT, TITLE - 6, f"{samples.count} Monte Carlo samples", "title"), _frame(TITLE)]
    shapes += _y_axis(up, [tick for tick in up.ticks(3) if tick == int(tick)], "")
    for low, high, height in zip(edges, edges[1:], samples.bin_counts, strict=False):
        kind = "bar out" if check.excess((low + high) / 2) else "bar"
        width, top = max(across(high) - across(low) - 0.5, 1), up(height)
        shapes.append(
            f'<rect class="{kind}" x="{across(low)}" y="{top}" width="{width:.1f}" height="{bottom - top:.1f}"/>'
        )
    for label, limit in limits:
        shapes += _upright_limit(across(limit), label)
    return _svg(bottom + AXIS, f"Histogram of {check.name}", [*shapes, *_x_axis(across, check.unit, bottom)])


def bars(title: str, amounts: Mapping[str, float], unit: str) -> Markup:
    """One bar for each amount, from left to right."""
    left, row = 130, 22
    across = Scale(0, max(amounts.values()) or 1.0, left, RIGHT - 60)
    shapes = [_text(8, TITLE - 6, title, "title")]
    for index, (label, value) in enumerate(amounts.items()):
        top = TITLE + 4 + index * row
        shapes += [
            _text(left - 6, top + 12, label, "end"),
            f'<rect class="bar" x="{left}" y="{top}" width="{across(value) - left:.1f}" height="{row - 6}"/>',
            _text(across(value) + 5, top + 12, amount(value, unit, digits=3), "title"),
        ]
    return _svg(TITLE + 4 + len(amounts) * row, title, shapes)


def curve(trace: Trace, marked: tuple[float, float]) -> Markup:
    """A line from zero on both axes, and one point beside it."""
    across = Scale(0, max(*trace.x, marked[0]), LEFT, RIGHT)
    up = Scale(0, 1.15 * max(*trace.y, marked[1]), TITLE + PANEL, TITLE)
    line = " ".join(f"{across(x):g},{up(y):g}" for x, y in zip(trace.x, trace.y, strict=True))
    shapes = [_text(LEFT, TITLE - 6, trace.label, "title"), _frame(TITLE), *_y_axis(up, up.ticks(3), trace.y_unit)]
    shapes += [
        f'<polyline class="trace" points="{line}"/>',
        f'<circle cx="{across(marked[0])}" cy="{up(marked[1])}" r="3"/>',
    ]
    return _svg(TITLE + PANEL + AXIS, trace.label, [*shapes, *_x_axis(across, trace.x_unit, TITLE + PANEL)])


def gauge(check: Check) -> Markup:
    """Where the value, and the span of its corners, lies in the allowed band."""
    limits = [limit for _, limit in _limits(check)]
    if check.value is None or not limits:
        return Markup()
    across = Scale.around([*check.extremes, *limits, *([0.0] if len(limits) == 1 else [])], 0, 96, room=0.1)
    left, right = 0 if check.min is None else across(check.min), 96 if check.max is None else across(check.max)
    shapes = ['<path class="outside" d="M0 7H96"/>', f'<path class="band" d="M{left} 7H{right}"/>']
    shapes += [f'<path class="stop" d="M{across(limit)} 1v12"/>' for limit in limits]
    if check.corners:
        shapes.append(f'<path class="span" d="M{across(min(check.extremes))} 7H{across(max(check.extremes))}"/>')
    shapes.append(f'<circle cx="{across(check.value)}" cy="7" r="3.2"/>')
    return Markup(f'<svg class="gauge" viewBox="0 0 96 14" aria-hidden="true">{"".join(shapes)}</svg>')


def _distinct(traces: Iterable[Trace]) -> list[Trace]:
    """Channels that do just the same share one panel."""
    alike: dict[object, list[Trace]] = {}
    for trace in traces:
        alike.setdefault((trace.x, tuple(f"{y:.3g}" for y in trace.y), trace.levels), []).append(trace)
    return [
        replace(first, label=first.label + (f" and {len(others)} alike" if others else ""))
        for first, *others in alike.values()
    ]


def _measured_point(check: Check, trace: Trace) -> tuple[float, float] | None:
    """Where a trace takes the check's value, if that value was read straight from it."""
    if check.value is None or trace.y_unit != check.unit:
        return None
    points = list(zip(trace.x, trace.y, strict=True))
    places = [(x0, x1, y0, y1) for (x0, y0), (x1, y1) in pairwise(points) if x1 > x0]
    found = [
        (at, y0 + (y1 - y0) * (at - x0) / (x1 - x0))
        for x0, x1, y0, y1 in places
        for at in trace.instants
        if x0 <= at <= x1
    ]
    window = [(x, y) for x, y in points if len(trace.instants) != 2 or min(trace.instants) <= x <= max(trace.instants)]
    found += [extreme(window, key=lambda point: point[1]) for extreme in (max, min) if window]
    return next(((x, y) for x, y in found if math.isclose(y, check.value, rel_tol=2e-3)), None)


def _limits(check: Check) -> list[_Limit]:
    sides = (("min", check.min), ("max", check.max))
    return [(f"{side} {amount(limit, check.unit)}", limit) for side, limit in sides if limit is not None]


def _deadlines(check: Check, traces: Sequence[Trace]) -> list[_Limit]:
    """The limits as places on the x axis, for a check that measures a place or the distance between two."""
    if check.value is None or check.unit != traces[0].x_unit:
        return []
    instants = sorted({instant for trace in traces for instant in trace.instants})
    spans = (*combinations(instants, 2), *((0.0, instant) for instant in instants))
    starts = [first for first, second in spans if math.isclose(second - first, check.value, rel_tol=1e-3)]
    if len(instants) == 1 and 0 < check.value <= instants[0]:  # Counted from a time that the bench set.
        starts.append(instants[0] - check.value)
    return [(label, start + limit) for start in starts[:1] for label, limit in _limits(check)]


def _x_scale(traces: Sequence[Trace], deadlines: Sequence[_Limit], limits: Sequence[_Limit]) -> Scale:
    """The whole run, unless a delay was measured in so small a part of it that it could not be seen."""
    whole = Scale.around((x for trace in traces for x in (trace.x[0], trace.x[-1])), LEFT, RIGHT, room=0)
    places = [instant for trace in traces for instant in trace.instants] + [place for _, place in deadlines]
    places += [place - limit for (_, place), (_, limit) in zip(deadlines, limits, strict=False)]
    if not deadlines or not 0 < max(places) - min(places) < (whole.high - whole.low) / 5:
        return whole
    close = Scale.around(places, LEFT, RIGHT, room=0.6)
    return Scale(max(close.low, whole.low), min(close.high, whole.high), LEFT, RIGHT)


def _panel(check: Check, trace: Trace, across: Scale, index: int) -> Iterator[str]:
    top = index * (PANEL + TITLE) + TITLE
    points = _visible(trace, across)
    measured = _measured_point(check, trace)
    levels = dict.fromkeys([*trace.levels, *(limit for _, limit in _limits(check) if measured)])
    up = Scale.around([*(y for _, y in points), *levels], top + PANEL, top, room=0.17)
    yield _text(LEFT, top - 6, trace.label if len(trace.label) < 72 else f"{trace.label[:69]}...", "title")
    yield _frame(top)
    yield from (f'<path class="grid" d="M{across(tick)} {top}v{PANEL}"/>' for tick in across.ticks(5))
    yield from _y_axis(up, up.ticks(3), trace.y_unit)
    for instant in filter(across.holds, trace.instants):
        yield f'<path class="mark" d="M{across(instant)} {top}v{PANEL}"/>'
    line = " ".join(dict.fromkeys(f"{across(x):g},{up(y):g}" for x, y in points))
    yield f'<polyline class="trace" points="{line}"/>'
    labels = {limit: label for label, limit in _limits(check) if trace.y_unit == check.unit}
    if measured:
        yield f'<circle cx="{across(measured[0])}" cy="{up(measured[1])}" r="3"/>'
    for level in levels:
        yield f'<path class="{"limit" if level in labels else "mark"}" d="M{LEFT} {up(level)}H{RIGHT}"/>'
        if level in labels:
            yield _text(RIGHT - 4, up(level) + (10 if level == check.min else -3), labels[level], "limit end")
        elif len(levels) == 1:
            yield _text(RIGHT - 4, up(level) - 3, amount(level, trace.y_unit, digits=3), "level end")


def _visible(trace: Trace, across: Scale) -> list[tuple[float, float]]:
    """The points inside the plot, and where the line leaves it."""
    points = [(x, y) for x, y in zip(trace.x, trace.y, strict=True) if math.isfinite(y)]
    visible = points[:1] if points and across.holds(points[0][0]) else []
    for (x0, y0), (x1, y1) in pairwise(points):
        edges = (edge for edge in (across.low, across.high) if x0 < edge < x1)
        visible += [(edge, y0 + (y1 - y0) * (edge - x0) / (x1 - x0)) for edge in edges]
        if across.holds(x1):
            visible.append((x1, y1))
    return visible


def _x_axis(across: Scale, unit: str, bottom: float) -> list[str]:
    labelled = _labelled(across.ticks(5), unit)
    return [_text(min(across(tick), RIGHT - 12), bottom + 14, label, "middle") for tick, label in labelled]


def _y_axis(up: Scale, ticks: Sequence[float], unit: str) -> Iterator[str]:
    for tick, label in _labelled(ticks, unit):
        yield f'<path class="grid" d="M{LEFT} {up(tick)}H{RIGHT}"/>'
        yield _text(LEFT - 5, up(tick) + 3.5, label, "end")


def _labelled(ticks: Sequence[float], unit: str) -> list[tuple[float, str]]:
    return [(tick, amount(tick, unit, digits=6) if tick else "0") for tick in ticks]


def _upright_limit(x: float, label: str, panels: int = 1) -> list[str]:
    leftwards = x > RIGHT - 90 or (label.startswith("min") and x > LEFT + 90)
    y = TITLE + (23 if label.startswith("min") else 11)
    text = _text(x - 4, y, label, "limit end") if leftwards else _text(x + 4, y, label, "limit")
    strokes = "".join(f"M{x} {TITLE + index * (PANEL + TITLE)}v{PANEL}" for index in range(panels))
    return [f'<path class="limit" d="{strokes}"/>', text]


def _frame(top: float) -> str:
    return f'<rect class="frame" x="{LEFT}" y="{top}" width="{RIGHT - LEFT}" height="{PANEL}"/>'


def _text(x: float, y: float, text: str, kind: str) -> str:
    return f'<text class="{kind}" x="{x:g}" y="{y:g}">{escape(typeset(text))}</text>'


def _svg(height: float, label: str, shapes: Iterable[str]) -> Markup:
    opening = f'<svg class="plot" viewBox="0 0 {WIDTH} {height}" role="img" aria-label="{escape(label)}">'
    return Markup(f"{opening}{''.join(shapes)}</svg>")
