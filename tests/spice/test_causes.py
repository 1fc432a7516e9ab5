"""The worst case of a slow bench, from the variables that matter in quicker ones."""

import pytest

from gatesmith import Design, Sweep, voltage
from gatesmith.model.checks import Concern, Status
from tests.spice.harness import run

pytestmark = pytest.mark.ngspice


class TwoDividers(Design):
    """Each divider has a quick bench. The slow one measures between them."""

    def build(self):
        ground, feed = self.named_net("GND"), self.named_net("IN")
        taps = [self.named_net(name) for name in ("LEFT", "RIGHT")]

        def bench(name):
            made = self.bench(name, name, Sweep("feed", 0, 10, 3))
            made.voltage("feed", feed, ground, 0.0)
            return made

        tops, bottoms = [], []
        for tap in taps:
            tops.append(self.resistor(f"{tap.lower()}_top", 10e3, feed, tap))
            bottoms.append(self.resistor(f"{tap.lower()}_bottom", 10e3, tap, ground))
            bench(tap.lower()).check(tap.lower(), voltage(tap, ground).at(10), "V", "Tap", max=6)
        between = voltage(*taps).at(10)
        bench("searched").check("searched", between, "V", "Between", max=1)
        slow = bench("slow")
        slow.vary("left high", raises=["left"])
        slow.vary("right low", lowers=["right"])
        slow.vary("absent", raises=["no_such_check"], optional=True)
        slow.check("between", between, "V", "Between", max=0.1, remedy="Use better resistors.")
        outcome, meanings = 1 - (between * 10).larger(0.0).smaller(1.0), ("it trips", "it holds")
        slow.check("outcome", outcome, "", "Outcome", min=0.5, meanings=meanings, hazards=[0])
        named = bench("named")
        named.vary("both", raises=["left", "right"], high=tops[1:], low=bottoms[1:])
        named.check("named", between, "V", "Between", max=1)


def test_causes_reach_the_worst_case_of_a_search_and_can_fail_a_check():
    assert run(TwoDividers, "between")[":between"].status is Status.PASS
    searched = run(TwoDividers, "searched", corners=True)[":searched"].corners
    checks = run(TwoDividers, "between", corners=True)
    assert list(checks) == [":between"]
    check = checks[":between"]
    assert (check.corners.worst_min, check.corners.worst_max) == pytest.approx((searched.worst_min, searched.worst_max))
    assert check.corners.high_corner == pytest.approx(searched.high_corner)
    assert dict(check.corners.contributors) == pytest.approx({"left high": 0.5, "right low": 0.5}, abs=0.01)
    assert check.status is Status.FAIL
    assert "left high" in check.message and check.message.endswith("Use better resistors.")


def test_a_part_that_a_cause_names_goes_its_way_whatever_the_quicker_benches_say():
    searched, named = (run(TwoDividers, name, corners=True)[f":{name}"].corners for name in ("searched", "named"))
    assert named.high_corner == pytest.approx(searched.high_corner)


def test_an_outcome_that_only_a_corner_has_is_named_and_keeps_its_concern():
    check = run(TwoDividers, "outcome", corners=True)[":outcome"]
    assert (check.status, check.concern) == (Status.WARN, Concern.HAZARD)
    assert "it holds; but it trips at 85 C" in check.message


def test_monte_carlo_leaves_it_out_and_says_so():
    check = run(TwoDividers, "between", monte_carlo=5)[":between"]
    assert check.samples is None
    assert "left out of Monte Carlo" in check.message


def follower(**cause):
    class Follower(Design):
        def build(self):
            rail = self.rail(self.named_net("VCC"), self.named_net("GND"), 5, external=True, capacity=1)
            start, out = self.net("in"), self.net("out")
            amp = self.part("amp", "TLV9002").unit("A").wire(INP=start, INN=out, OUT=out, VP=rail.net, VN=rail.ret)
            bench = self.bench("slow", "Slow", Sweep("feed", 0, 3, 4))
            bench.voltage("feed", start, rail.ret, 0.0)
            bench.check("level", voltage(out, rail.ret).at(2), "V", "Output", min=1.9995, max=2.0005)
            bench.vary("amplifier", **cause or {"high": [amp]})

    return run(Follower, "level", corners=True)[":level"]


def test_a_chip_that_a_cause_names_goes_to_the_ends_of_its_figures():
    check = follower()
    assert check.status is Status.FAIL and not check.excess(check.value)


@pytest.mark.parametrize(("optional", "status"), [(False, Status.WARN), (True, Status.PASS)])
def test_a_cause_that_moves_nothing_gives_no_worst_case(optional, status):
    check = follower(raises=["misspelt"], optional=optional)
    assert (check.status, check.corners) == (status, None)
    assert "nominal values only" in check.message and ("lacks `amplifier`" in check.message) is not optional
