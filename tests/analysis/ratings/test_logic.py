import pytest

from tests.analysis.rig import rig, supply, terminal


def levels(receiver, *more, driver="GATE", line="LINE", **options):
    """A 3.3 V output into an input on 5 V."""

    def wiring(b):
        supply(b, "LOW", 3.3, tolerance=0.03), supply(b, "HIGH", 5)
        b.part("driver", driver, A="GND", Y="LINE", VCC="LOW", GND="GND")
        b.part("receiver", receiver, A=line, VCC="HIGH", GND="GND")

    found = rig(wiring, *more, **options)
    return [found.checks.get(f"receiver:logic_{level}") for level in ("high", "low")]


def test_3_3_v_logic_drives_ttl_inputs_but_not_5_v_cmos():
    high, low = levels("GATE")
    assert (high.status, high.value, low.status) == ("pass", pytest.approx(3.201), "pass")
    high, _ = levels("CMOS")
    assert (high.status, high.min) == ("fail", 3.5)


def test_an_open_collector_reaches_its_pull_up():
    high, low = levels("CMOS", lambda b: b.resistor("pull", 10e3, "HIGH", "LINE"), driver="DRAIN")
    assert (high.status, high.value, low.status) == ("pass", 5, "pass")


@pytest.mark.parametrize(("to", "failed"), [("GND", [True, False]), ("HIGH", [False, True])])
def test_a_divider_can_spoil_either_level(to, failed):
    def divided(b):
        b.resistor("series", 10e3, "LINE", "TAP"), b.resistor("pull", 2e3, "TAP", to)

    assert [check.status == "fail" for check in levels("GATE", divided, line="TAP")] == failed


def test_the_driver_s_own_levels_count():
    high, low = levels("GATE", driver="CMOS", parts={"CMOS": {"figures": {"output_drop": 1.5, "output_low": 1}}})
    assert (high.status, low.status) == ("fail", "fail")


def test_a_tied_input_needs_only_its_own_level():
    assert [check and check.status for check in levels("GATE", line="HIGH")] == ["pass", None]
    assert [check and check.status for check in levels("GATE", line="GND")] == [None, "pass"]


def test_an_undeclared_signal_is_unchecked():
    assert [check.status for check in levels("GATE", lambda b: terminal(b, "MCU"), line="MCU")] == ["unchecked"] * 2
