from dataclasses import replace
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gatesmith.generators.report import plots
from gatesmith.model.checks import Check, Samples, Trace

RAMP = Trace("V(<OUT>)", (0, 1e-6, 2e-6), (0, 2, 4), "s", "V")


def drawn(plot):
    root = ElementTree.fromstring(str(plot))
    points = [tuple(map(float, point.split(","))) for it in root.iter("polyline") for point in it.get("points").split()]
    limits = [it.get("d") for it in root.iter("path") if it.get("class") == "limit"]
    return points, limits, [it.text for it in root.iter("text")]


def test_a_limit_is_drawn_at_its_level_on_the_trace():
    points, limits, texts = drawn(plots.waveforms(replace(Check.judge("a:peak", 4, "V", max=2), traces=(RAMP,))))
    assert limits == [f"M{plots.LEFT} {points[1][1]:.1f}H{plots.RIGHT}"]
    assert {"max 2 V", "V(<OUT>)", "1 µs"} <= set(texts)


def test_the_limit_of_a_delay_stands_that_long_after_its_start():
    check = replace(
        Check.judge("a:delay", 0.25e-6, "s", max=0.5e-6), traces=(replace(RAMP, instants=(0.5e-6, 0.75e-6)),)
    )
    points, limits, _ = drawn(plots.waveforms(check))
    assert limits[0].startswith(f"M{points[1][0]:.1f} ")


def test_a_limit_is_not_drawn_on_a_trace_that_it_does_not_bound():
    ripple = replace(Check.judge("a:ripple", 0.3, "V", max=1), traces=(RAMP,))
    assert drawn(plots.waveforms(ripple))[1] == []


def test_bars_outside_the_limit_are_marked():
    samples = Samples(10, 2, 1, 7, 0.4, 0, (0, 1, 2, 3), (3, 4, 3))
    root = ElementTree.fromstring(str(plots.histogram(replace(Check.judge("a:b", 1, "A", max=2), samples=samples))))
    assert [it.get("class") for it in root.iter("rect")] == ["frame", "bar", "bar", "bar out"]


@given(st.lists(st.floats(-1e12, 1e12).map(lambda it: float(f"{it:.3f}")), min_size=2, max_size=9))
def test_any_trace_stays_inside_its_plot(values):
    trace = Trace("x", tuple(range(len(values))), tuple(values), "s", "V")
    points, _, _ = drawn(plots.waveforms(replace(Check.judge("a:b", values[0], "V", max=0), traces=(trace,))))
    assert all(plots.TITLE <= y <= plots.TITLE + plots.PANEL for _, y in points)
    assert (points[0][0], points[-1][0]) == pytest.approx((plots.LEFT, plots.RIGHT))
