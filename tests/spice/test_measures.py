"""Every measure and fixture, on circuits whose answers have a closed form."""

import math
from pathlib import Path

import pytest

from gatesmith.model.bench import Sweep, Transient
from gatesmith.model.block import Design
from gatesmith.model.checks import Status
from gatesmith.model.signals import AXIS, voltage
from gatesmith.model.waveforms import Pulses, Sine, ramps, steps
from tests.spice.harness import printed_by, run

pytestmark = pytest.mark.ngspice

TAU = 1e-3
EXPECTED = {}


def expect(bench, name, measure, value):
    EXPECTED[name] = value
    bench.check(name, measure, "", name, min=-1e99)


class Shapes(Design):
    def build(self):
        gnd, feed, out = (self.named_net(name) for name in ("GND", "IN", "OUT"))
        resistor = self.resistor("r", 1e3, feed, out)
        self.capacitor("c", 1e-6, out, gnd)
        v = voltage(out, gnd)

        bench = self.bench("step", "Step", Transient(5e-3, 2e-6))
        source = bench.voltage("in", feed, gnd, steps(0, (1e-3, 10), (3e-3, 0)))
        top = 10 * (1 - math.exp(-2))
        expect(bench, "at", v.at(2e-3), 10 * (1 - math.exp(-1)))
        expect(bench, "peak", v.max(), top)
        expect(bench, "trough", v.min(2e-3, 3.1e-3), 10 * (1 - math.exp(-1)))
        expect(bench, "rises", v.rises(5), 1e-3 + TAU * math.log(2))
        expect(bench, "falls", v.falls(v.max() / 2, after=v.rises(5)), 3e-3 + TAU * math.log(2))
        expect(bench, "charge", resistor.current().integral(stop=3e-3), top * 1e-6)
        expect(bench, "source_current", source.current.min(), -0.01)
        expect(bench, "slope", v.slope().max(), 10 / TAU)
        expect(bench, "algebra", ((1 - 2 * v).smaller(-3, 0).at(0) * -3).sqrt().ln(), math.log(3))
        expect(bench, "larger", abs(-v).larger(2).at(0), 2)

        bench = self.bench("waves", "Waves", Transient(2e-3, 1e-6), include=[])
        sine, pulse, copy, load = map(bench.node, ("sine", "pulse", "copy", "load"))
        bench.voltage("sine", sine, gnd, Sine(2, 1e3, offset=1, degrees=90))
        bench.voltage("pulse", pulse, gnd, Pulses(0, 4, 1e-4, 1e-4, 4e-4))
        bench.current("copy", gnd, copy, voltage(sine, gnd).larger(0) * 1e-3 + AXIS)
        bench.resistor("copy_load", copy, gnd, 1e3)
        bench.voltage("supply", load, gnd, ramps((1e-4, 2), (2e-4, 2)))
        switch = bench.resistor("switch", load, gnd, steps(1e9, (1e-3, 0.5)))
        varying = bench.resistor("varying", load, gnd, voltage(pulse, gnd) + 1)
        first = voltage(pulse, gnd).rises(2)
        expect(bench, "mean", voltage(sine, gnd).mean(0.25e-3, 0.75e-3), 1 - 4 / math.pi)
        expect(bench, "rms", voltage(sine, gnd).rms(), math.sqrt(3))
        expect(bench, "width", voltage(pulse, gnd).falls(2) - first, 1e-4)
        expect(bench, "period", voltage(pulse, gnd).rises(2, after=first) - first, 4e-4)
        expect(bench, "behaviour", voltage(copy, gnd).at(1e-3), 4)
        expect(bench, "switch", switch.current.at(2e-3) - switch.current.at(0.9e-3), 4)
        expect(bench, "varying", varying.current.min(), 0.4)

        for name, from_rest in (("rest", True), ("settled", False)):
            bench = self.bench(name, "Start values", Transient(1e-3, 1e-6, from_rest))
            bench.voltage("in", feed, gnd, 0)
            bench.precharge(gnd, out, -5)
            coil = bench.inductor("coil", bench.node("coil"), gnd, 1e-3, initial=2)
            bench.resistor("coil_load", bench.node("coil"), gnd, 1)
            bench.capacitor("tank", bench.node("tank"), gnd, 1e-3, initial=3)
            bench.resistor("tank_load", bench.node("tank"), gnd, 1)
            expect(bench, f"{name}_precharge", v.at(1e-3), 5 / math.e)
            expect(bench, f"{name}_coil", coil.current.at(1e-3), 2 / math.e)
            expect(bench, f"{name}_tank", voltage(bench.node("tank"), gnd).at(1e-3), 3 / math.e)

        bench = self.bench("sweep", "Sweep", Sweep("in", -100.1, 800.3, 38))
        bench.voltage("in", feed, gnd, 0)
        bench.resistor("lead", bench.lift(resistor, 1, "lifted"), feed, 2e3)
        bench.resistor("load", out, gnd, 1e3)
        expect(bench, "swept_end", v.at(800.3), 800.3 / 4)
        expect(bench, "swept_crossing", v.rises(100), 400)
        expect(bench, "swept_axis", (v - AXIS / 2).max(), 100.1 / 4)
        expect(bench, "calibrated", (v - v.at(400).at_calibration()).at(800), 100)

        bench = self.bench("absent", "What never happens", Transient(1e-3, 1e-5))
        bench.voltage("in", feed, gnd, steps(0, (1e-4, 1)))
        bench.check("never", v.at(v.rises(10)) + 1, "V", "Late", min=0)
        bench.check("too_late", v.at(v.rises(0.5) + 1e-3), "V", "Late", min=0)
        bench.check("root", (v - 1).sqrt().max(), "V", "Root", min=0)
        bench.check("quotient", v.max() / AXIS.min(), "V", "Quotient", min=0)
        bench.check("sound", v.max(), "V", "Sound", max=0.5, outside=Status.WARN)


@pytest.fixture(scope="module")
def checks(tmp_path_factory):
    return run(Shapes, folder=tmp_path_factory.mktemp("decks"))


def test_each_measure_gives_its_closed_form(checks):
    assert len(EXPECTED) == 27
    assert {name: checks[f":{name}"].value for name in EXPECTED} == pytest.approx(EXPECTED, rel=2e-3)


def test_a_crossing_that_never_happens_fails_the_circuit(checks):
    never = checks[":never"]
    assert (never.status, never.value) == (Status.FAIL, None)
    assert never.message == "Late; V(OUT, GND) never rose through 10 V"
    assert checks[":too_late"].status == Status.FAIL


def test_a_value_that_does_not_exist_is_an_error_for_that_check_only(checks):
    assert [checks[name].status for name in (":root", ":quotient", ":sound")] == ["error", "error", "warn"]
    assert "absent.cir: the run ended without this measurement" in checks[":quotient"].message


def test_each_deck_runs_alone_and_prints_the_same_values(checks):
    for deck in {Path(check.deck) for check in checks.values()}:
        before = set(deck.parent.iterdir())
        printed = {name.removesuffix("_1"): value for name, value in printed_by(deck).items()}
        for check in (check for check in checks.values() if check.deck == str(deck)):
            assert printed.get(check.name) == check.value
        assert set(deck.parent.iterdir()) == before


def test_traces_are_thin_and_keep_the_peak_and_the_marks(checks):
    (trace,) = checks[":falls"].traces
    assert (trace.label, trace.x_unit, trace.y_unit) == ("V(OUT, GND)", "s", "V")
    assert len(trace.x) <= 402
    assert max(trace.y) == pytest.approx(checks[":peak"].value, rel=1e-11)
    assert trace.levels == pytest.approx((5, max(trace.y) / 2))
    assert trace.instants == pytest.approx((checks[":rises"].value, checks[":falls"].value))
