import pytest

from gatesmith.model.values import Origin
from tests.circuits.power.integrated.drives import checked, having, named, one, verified

DESIGN = "irams-filter"


@pytest.fixture(scope="module")
def default():
    return verified(DESIGN)


@pytest.mark.ngspice
def test_it_verifies(default):
    assert default.exit_code == 0
    assert having(default, "unchecked", "waived") == set()
    assert one(default, "control_side_live").status == "warn"
    assert one(default, "overcurrent_trip").value > 12.5  # AN-1095 section 3


@pytest.mark.ngspice
@pytest.mark.parametrize(
    ("name", "value", "within"),
    [  # The circuit of AN-1095 section 3
        ("filter_peak_current", 2.57, 0.08),
        ("motor_dv_dt", 4.59e9, 0.08),
        ("motor_peak_voltage", 389, 0.04),
        ("damping_power", 1.77, 0.08),
    ],
)
def test_the_notes_filter(default, name, value, within):
    assert [check.value for check in named(default, name)] == pytest.approx([value] * 3, rel=within)


@pytest.mark.ngspice
def test_twice_the_impedance_cuts_the_overshoot_but_misses_the_slope():
    result = verified(DESIGN, {"damping_resistor": 126}, only=["motor_*"])
    assert having(result, "fail") == {"motor_dv_dt"}
    assert named(result, "motor_dv_dt")[0].value == pytest.approx(6.7e9, rel=0.02)
    assert named(result, "motor_peak_voltage")[0].value == pytest.approx(340, rel=0.01)


@pytest.mark.ngspice
@pytest.mark.parametrize(
    "settings", [{"output_filter": "coupled"}, {"bus_voltage": 400, "motor_current": 2, "gate_supply": "isolated"}]
)
def test_its_variants_verify(settings):
    assert having(verified(DESIGN, settings), "fail", "error", "unchecked") == set()


def test_the_notes_values_give_way_to_sized_ones():
    def inductor(settings):
        return checked(DESIGN, settings).circuit.by_path["filter.inductor_u"].value

    assert (inductor({}), inductor({}).origin) == (4e-6, Origin.DOCUMENT)
    assert (inductor({"bus_voltage": 400}), inductor({"bus_voltage": 400}).origin) == (8.2e-6, Origin.SIZED)
    assert inductor({"filter_inductor": "5u"}).origin is Origin.USER


@pytest.mark.ngspice
def test_a_long_cable_counts_once_its_capacitance_is_given():
    names = {"motor_peak_voltage", "filter_peak_current"}
    assert names <= having(verified(DESIGN, {"cable_length": 25, "cable_capacitance": "2.5n"}, only=names), "fail")


@pytest.mark.parametrize(
    "settings", [{"motor_current": 1}, {"ambient_max": 25}, {"heatsink_resistance": 0.5}, {"supply_voltage": 14}]
)
def test_the_thermal_trip_is_sized_for_the_load(settings):
    assert {"runs_hot", "trips_hot"} <= having(checked(DESIGN, settings), "pass")


def test_it_says_that_a_ground_fault_does_not_trip_it():
    check = one(checked(DESIGN), "unprotected_faults")
    assert (check.status, "ground fault" in check.message) == ("warn", True)


def test_no_filter_is_warned_of():
    result = checked(DESIGN, {"output_filter": "none"})
    assert one(result, "motor_dv_dt").status == "warn"
    assert not any(path.startswith("filter") for path in result.circuit.by_path)


@pytest.mark.parametrize(
    ("name", "settings", "values"),
    [
        ("pwm_frequency_rating", {"pwm_frequency": "25k"}, {}),
        ("bus_voltage_rating", {"bus_voltage": 565}, {}),
        ("peak_current_rating", {}, {"power.shunt.resistor": "10m"}),
        ("trip_pin_rating", {}, {"control.trip.clamp": "DNP"}),
        ("runs_hot", {}, {"control.trip.pull_down": "DNP"}),
        ("runs_hot", {"heatsink_resistance": 1.8}, {}),
        ("trips_hot", {}, {"control.trip.pull_down": "1k"}),
        ("bypass_capacitor", {}, {"power.bridge.bus_bypass": "DNP"}),
        ("dead_time_rule", {"dead_time": "0.4u"}, {}),
    ],
)
def test_a_broken_rule_fails(name, settings, values):
    assert name in having(checked(DESIGN, settings, values), "fail")


@pytest.mark.ngspice
@pytest.mark.parametrize(
    ("names", "settings", "values"),
    [
        ("filter_peak_current", {"trip_current": 12}, {}),
        ("running_no_trip", {"trip_current": 4.5}, {}),
        ("running_no_trip overtemperature_flag overtemperature_trip", {}, {"control.trip.pull_down": "DNP"}),
        ("overtemperature_trip", {}, {"control.trip.pull_down": "1k"}),
        ("short_circuit_time", {}, {"control.trip.pull_up": "47k"}),
        ("short_circuit_time", {}, {"power.shunt.filter_capacitor": "100n"}),
        ("short_circuit_surge", {"shunt_inductance": "50n"}, {}),
        ("supply_dip", {}, {"supply.vcc.reservoir": "10n"}),
        ("supply_surge", {"supply_voltage": 19.5}, {}),
        ("overcurrent_trip", {}, {"control.trip.level_lower": "1.5k"}),
        ("overcurrent_response off_after_trip", {}, {"control.trip.pull_up": "47k"}),
    ],
)
def test_a_broken_circuit_fails_on_the_bench(names, settings, values):
    assert having(verified(DESIGN, settings, values, only=names.split()), "fail") == set(names.split())
