import pytest
from pytest import approx

from gatesmith.circuits.supply import sizing
from tests.circuits.sensing.rig import simulated, statuses


@pytest.mark.parametrize(
    ("supply", "out", "amps", "loss", "theta_ja"),
    [(5, 3.3, 190.67e-3, 0.324, 123.4), (16, 5, 14.2e-3, 0.1562, 256.1)],
)
def test_worked_regulators_of_tida_00366(supply, out, amps, loss, theta_ja):  # eq. 16 to 19
    watts = sizing.regulator_loss(supply, out, amps)
    assert watts == approx(loss, rel=5e-4)
    assert sizing.largest_theta_ja(125, 85, watts) == approx(theta_ja, abs=0.05)


def test_the_timing_resistor_meets_the_datasheets_test_point():
    assert sizing.tps54140_timing_resistance(581e3) == approx(200e3, rel=0.01)


@pytest.mark.ngspice
def test_tida_010025_starts_at_20_volts_in_2_milliseconds():  # 2.3.6
    checks = simulated("010025", ["supplies*", "rail_voltage"])
    assert statuses(checks) == {"pass"}
    assert [check.value for check in checks if check.name == "supply_start_voltage"] == approx([20], rel=0.05)
    assert [check.value for check in checks if check.name == "soft_start_time"] == approx([2e-3] * 2, rel=0.25)


@pytest.mark.ngspice
def test_the_regulators_of_tida_00366_hold_their_rails():  # table 10
    assert [check.value for check in simulated("00366", "rail_voltage")] == approx([3.2997, 5.025], rel=0.01)


@pytest.mark.ngspice
@pytest.mark.parametrize(
    ("check", "values"),
    [
        ("supply_start_voltage", {"supplies.order.r_bottom": "47k"}),
        ("supply_start_voltage", {"supplies.order.r_bottom": "22k"}),
        ("supplies.buck1:soft_start_time", {"supplies.buck1.c_soft_start": "1n"}),
        ("supplies.buck1:start_up_peak", {"supplies.buck1.r_comp": "100", "supplies.buck1.c_soft_start": "470p"}),
        ("rail_sequence", {"supplies.ldo1.c_out_bulk": "10m"}),
        ("supplies.ldo2:rail_voltage", {"supplies.buck2.r_top": "60k"}),
    ],
)
def test_a_wrong_part_fails(check, values):
    assert statuses(simulated("010025", check, values)) == {"fail"}
