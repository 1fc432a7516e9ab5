import pytest
from pytest import approx

from gatesmith.circuits.protection.sizing import lower_threshold, upper_threshold
from gatesmith.model.errors import InputError
from tests.circuits.sensing.rig import build, calculated, simulated, statuses, values_of

GAIN_00366 = 5e-3 * 8.2 * 0.7978


@pytest.mark.parametrize(("amps", "low", "high"), [(50, 0.0145, 3.2855), (5, 1.4865, 1.8135)])
def test_worked_thresholds_of_tida_00366(amps, low, high):  # tables 3 and 4
    assert lower_threshold(1.65, GAIN_00366, amps) == approx(low, abs=5e-5)
    assert upper_threshold(1.65, GAIN_00366, amps) == approx(high, abs=5e-5)


def test_the_lower_threshold_of_tida_010025_is_not_as_printed():  # 2.3.4 says 0.1597 V
    assert lower_threshold(1.5, 10e-3 * 8.2 * 0.6829, 24) == approx(0.156, abs=5e-4)


def test_a_trip_beyond_the_shunts_range_is_refused():
    with pytest.raises(InputError, match=r"24 A lies beyond the 12\.5 A .* a shunt below 10\.4 mohm"):
        build("010025", shunt="20m")
    with pytest.raises(InputError, match="Lower ground_fault_current"):
        build("00366", ground_fault_current=60)


def test_a_threshold_that_the_op_amp_cannot_pass_fails():
    assert statuses(calculated("00366", "threshold_headroom_u")) == {"pass"}
    assert statuses(calculated("00366", "threshold_headroom_u", {"overcurrent.u.r_top": "47"})) == {"fail"}
    assert statuses(calculated("00366", "threshold_headroom_u", {"overcurrent.u.r_bottom": "47"})) == {"fail"}


@pytest.mark.parametrize("kind", ["010025", "00366"])
def test_comparators_on_the_logic_rail_leave_their_common_mode_range(kind):
    assert statuses(calculated(kind, "overcurrent.u:comparator_common_mode")) == {"warn"}


def test_five_volts_bring_the_comparators_of_tida_010025_into_range():
    checks = calculated("010025", "comparator_common_mode", **{"overcurrent.comparator_supply": "drive"})
    assert statuses(checks) == {"pass"}


def test_a_trip_below_the_motors_peak_warns():
    assert statuses(calculated("010025", "trip_above_peak", trip_current=15)) == {"warn"}


@pytest.mark.ngspice
@pytest.mark.parametrize(
    ("kind", "name", "value", "within", "count"),
    [
        ("010025", "overcurrent_trip", 24, 0.02, 6),  # 2.3.4
        ("00366", "overcurrent_trip", 49, 0.02, 6),  # 6.8
        ("00366", "overcurrent_detect_time", 4.4e-6, 0.25, 3),  # table 12
        ("00366", "amplifier_delay", 2.0e-6, 0.25, 3),  # table 12
        ("00366", "ground_fault_trip", 5, 0.05, 6),  # 6.9
    ],
)
def test_figures_of_the_guides(kind, name, value, within, count):
    assert values_of(simulated(kind, name)) == approx([value] * count, rel=within)


@pytest.mark.ngspice
@pytest.mark.parametrize(
    ("kind", "settings", "amps"),
    [
        ("010025", {"shunt": "5m"}, 24),
        ("010025", {"trip_current": 40}, 40),
        ("00366", {"trip_current": 35}, 35),
        ("sized", {"motor_current": 35}, 74.2),
    ],
)
def test_a_changed_requirement_resizes_the_window(kind, settings, amps):
    checks = simulated(kind, ["overcurrent.u*", "ground_fault.u*"], **settings)
    assert statuses(checks) == {"pass"}
    assert [check.value for check in checks if check.name == "overcurrent_trip"] == approx([amps] * 2, rel=0.02)


@pytest.mark.ngspice
def test_the_guides_ground_fault_thresholds_would_trip_at_three_times_the_current():
    """Table 4 of TIDA-00366 leaves out that three equal resistors average the phases."""
    window = {"ground_fault.window.low": 1.4865, "ground_fault.window.high": 1.8135}
    (check,) = simulated("00366", "ground_fault.u.positive:*", ground_fault_current=12, **window)
    assert check.value == approx(15, rel=0.02)


@pytest.mark.ngspice
@pytest.mark.parametrize(
    ("check", "values", "status"),
    [
        ("overcurrent.u.positive:*", {"overcurrent.u.r_top": "3k"}, "fail"),
        ("overcurrent.u.negative:*", {"overcurrent.u.r_bottom": "0"}, "fail"),
        ("overcurrent.u.*:overcurrent_trip", {"overcurrent.line.pull_up": "DNP"}, "fail"),
        ("overcurrent.u.*:overcurrent_trip", {"overcurrent.line.pull_up": "10"}, "fail"),
        ("ground_fault.u.*", {"ground_fault.average.r_u": "22k"}, "fail"),
        ("overcurrent.u:fault_detect_time", {"analog.i_u.c_filter": "1.2n"}, "fail"),
        ("overcurrent.u:overcurrent_detect_time", {"analog.i_u.c_filter": "680p"}, "warn"),
        ("overcurrent.u:opamp_delay", {"analog.i_u.c_filter": "680p"}, "fail"),
        ("overcurrent.u:amplifier_delay", {"sense_u.iso.r_inp": "500", "sense_u.iso.c_in": "10n"}, "fail"),
        ("overcurrent.u:comparator_delay", {"overcurrent.line.pull_up": "10"}, "fail"),
        ("overcurrent.u:blind_phase_trips", {"overcurrent.u.r_bottom": "0"}, "fail"),
    ],
)
def test_a_wrong_part_is_found(check, values, status):
    assert statuses(simulated("00366", check, values)) == {status}


@pytest.mark.ngspice
def test_a_fault_line_hangs_on_the_comparators_supply_at_a_logic_level():
    """On the 3.3 V rail it would stay high, and so allow switching, with the comparators unpowered."""
    assert build().by_path["overcurrent.line.pull_up"].net("1") == "+5V"
    assert statuses(simulated("sized", "fault_line_level")) == {"pass"}
    assert statuses(simulated("sized", "overcurrent.line:*", {"overcurrent.line.pull_down": "DNP"})) == {"fail"}
