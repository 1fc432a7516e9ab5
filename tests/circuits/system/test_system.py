import pytest

from gatesmith import Status
from tests.circuits.judging import judge, verify

pytestmark = pytest.mark.ngspice


@pytest.mark.parametrize(
    ("design", "fault", "status", "ending"),
    [
        ("tida-010025", "phase_short", Status.PASS, "stopped by the overcurrent comparators"),
        ("tida-010025", "earth_leakage", Status.WARN, "this design has no protection against it"),
        ("tida-010025", "pwm_overlap", Status.WARN, "this design has no protection against it"),
        ("tida-010025", "gate_supply_loss", Status.WARN, "this design has no protection against it"),
        ("tida-00366", "gate_supply_loss", Status.PASS, "stopped by the driver's lock-out"),
        ("tida-010025", "mcu_reset", Status.PASS, "stopped by the pull resistors on the MCU's pins"),
        ("tida-00366", "earth_leakage", Status.PASS, "stopped by the ground-fault comparator"),
        ("tida-00366", "pwm_overlap", Status.PASS, "stopped by the interlock"),
        ("tlp5231-inverter", "pwm_overlap", Status.PASS, "stopped by the gate driver's own protection"),
    ],
)
def test_each_fault_names_what_acted(design, fault, status, ending, tmp_path):
    check = judge(design, f"system.{fault}:protection", tmp_path)
    assert check.status is status
    assert check.message.endswith(ending)


def test_a_protection_that_is_fitted_but_broken_fails(tmp_path):
    values = {
        "control.enable.output.pull_up": "DNP",
        "power.leg_u.high.gate.r_on": "150",
        "power.leg_v.low.gate.r_on": "150",
    }
    result = verify("tida-010025", tmp_path, "system.phase_short:*", values=values)
    assert {check.name: check.status for check in result.checks} == {
        "running": Status.PASS,
        "protection": Status.FAIL,
        "time_to_off": Status.FAIL,
        "peak_current": Status.FAIL,
        "peak_voltage": Status.PASS,
    }


@pytest.mark.parametrize(
    ("check", "broken"),
    [
        ("system.phase_short:peak_voltage", {"set": {"stray_inductance": "100n"}}),
        ("system.gate_supply_loss:protection", {"figures": {"UCC21530": {"uvlo_rising": 3}}}),
        ("system.mcu_reset:running", {"values": {"enable.gates.or": "DNP"}}),
        ("system.u:bootstrap_sag_margin", {"values": {"leg_u.bootstrap.c": "220n"}}),
    ],
)
def test_a_broken_circuit_fails(check, broken, tmp_path):
    assert judge("tida-00366", check, tmp_path, **broken).status is Status.FAIL


def test_a_trip_level_below_the_crest_shows_over_the_period(tmp_path):
    only = ("no_false_trip", "system.u:*")
    result = verify("tida-010025", tmp_path, only, values={"power.sense_u.shunt": "15m"})
    assert {check.name: check.status for check in result.checks} == {
        "no_false_trip": Status.FAIL,
        "phase_current": Status.FAIL,
        "sensed_current_error": Status.FAIL,
    }
