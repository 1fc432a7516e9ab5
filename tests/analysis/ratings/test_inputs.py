"""Input ranges of the library's own parts."""

import pytest

from tests.analysis.rig import rig, supply, terminal


def amplifier(low, high):
    """An inverting stage on 3.3 V, behind 10 kohm."""

    def wiring(b):
        supply(b, "VCC", 3.3), terminal(b, "IN"), b.swing("IN", "GND", low, high)
        b.part("amp", "OPA320", VP="VCC", VN="GND", INP="GND", INN="SUM", OUT="OUT")
        b.resistor("series", 10e3, "IN", "SUM"), b.resistor("feedback", 10e3, "SUM", "OUT")

    return rig(wiring)


@pytest.mark.parametrize(
    ("low", "high", "failed"),
    [(0, 3.3, []), (0, 12, ["amp:input_above_supply_rating"]), (-12, 0, ["amp:input_voltage_rating"])],
)
def test_an_op_amp_in_a_closed_loop_fails_only_for_a_signal_beyond_its_rails(low, high, failed):
    assert [name for name in amplifier(low, high).with_status("fail") if "_rating" in name] == failed


@pytest.mark.parametrize(("volts", "status"), [(5, "pass"), (24, "fail")])
def test_a_logic_input_can_be_too_high(volts, status):
    def wiring(b):
        supply(b, "VCC", 3.3), terminal(b, "IN"), b.swing("IN", "GND", 0, volts)
        b.part("gate", "SN74LVC1G32", A="GND", B="IN", Y="OUT", VCC="VCC", GND="GND")

    assert rig(wiring)["gate:input_voltage_rating"].status == status


@pytest.mark.parametrize(("volts", "status"), [(0.25, "pass"), (1, "fail")])
def test_an_isolated_amplifier_is_held_to_its_signal_range_and_its_outputs_stay_low(volts, status):
    def wiring(b):
        supply(b, "VCC", 5), supply(b, "HOT", 5, "RET"), terminal(b, "IN"), b.swing("IN", "RET", -volts, volts)
        b.part("amp", "AMC1301", VDD1="HOT", GND1="RET", INP="IN", INN="RET", VDD2="VCC", GND2="GND", OUTP="OUT")

    built = rig(wiring)
    assert built["amp:input_signal_rating"].status == status
    assert built["amp:input_voltage_rating"].status == "pass"
    assert built.volts("OUT", "GND") == (0, 2.77)


def test_an_input_without_a_range_is_unchecked():
    def wiring(b):
        supply(b, "VCC", 5), b.part("gate", "GATE", A="VCC", VCC="VCC", GND="GND")

    assert rig(wiring)["gate:input_range"].status == "unchecked"
    rated = {"GATE": {"ratings": {"input": {"between": ["inputs", "GND"], "max": 7}}}}
    assert "gate:input_range" not in rig(wiring, parts=rated).checks
