"""From the supply to the DC link: what each supply adds, and broken circuits that each check must catch."""

import pytest

import gatesmith
from gatesmith.circuits.front_end.bank import choose_bank
from gatesmith.circuits.front_end.supply import Supply
from gatesmith.library import Library
from gatesmith.model.errors import InputError
from gatesmith.model.operating_point import OperatingPoint
from tests.circuits.judging import verify

SINGLE = {"supply": "single-phase", "bus_voltage": 325, "motor_current": 4, "brake": True}
THREE = {"supply": "three-phase", "bus_voltage": 565, "motor_current": 14, "insulation.earthing": "star"}
BATTERY = {"supply": "battery", "bus_voltage": 600, "motor_current": 14}
SMALL_RELAY = {"precharge.bypass.relay": "RT33L024"}
BENCHES = ["precharge:*", "bus_discharge_time"]


def checked(folder, settings, values=None):
    return gatesmith.check("inverter", output=folder, set=settings, values=values)


def failed(result):
    return {check.id for check in result.checks if check.status in ("fail", "error")}


def hazards(result):
    return {check.name for check in result.checks if check.concern == "hazard"}


def one(result, check_id):
    (check,) = result.select(check_id)
    return check


def kinds(result):
    return {part.type.kind for part in result.circuit.components}


@pytest.mark.ngspice
@pytest.mark.parametrize("settings", [SINGLE, THREE, BATTERY], ids=lambda settings: settings["supply"])
def test_each_supply_passes_its_benches_with_confirmed_pins(settings, tmp_path):
    result = verify("inverter", tmp_path, [*BENCHES, *["brake_resistor:*"] * ("brake" in settings)], set=settings)
    assert {check.status for check in result.checks} == {"pass"}
    own = ("input", "rectifier", "precharge", "bank", "bus_lamp", "brake_resistor")
    parts = [part for part in result.circuit.components if part.path.startswith(own)]
    assert not [part.path for part in parts if part.type.provisional]
    assert ("rectifier" in kinds(result)) == (settings is not BATTERY)
    if settings is not BATTERY:  # Sizing steps its own model of the rectifier, on nominal mains.
        (sized,) = {
            it.value for it in result.circuit.stresses if it.part.startswith("input.fuse") and it.rating == "current"
        }
        assert one(result, "precharge:line_current").value == pytest.approx(sized, rel=0.05)


@pytest.mark.parametrize(
    "settings",
    [
        {**THREE, "insulation.earthing": "corner", "bus_voltage": 800, "insulation.mains": 480, "brake": True},
        {**THREE, "motor_current": 50, "brake": True},
        {**SINGLE, "bus_voltage": 170, "motor_current": 1},
        {**BATTERY, "bus_voltage": 48, "motor_current": 30},
    ],
)
def test_other_ratings_are_sized(settings, tmp_path):
    own = ("input", "rectifier", "precharge", "bank", "bus_lamp", "brake", "dc_link", ":")
    assert not {name for name in failed(checked(tmp_path, settings)) if name.startswith(own)}


@pytest.mark.parametrize("kind", ["battery", "single-phase", "three-phase"])
@pytest.mark.parametrize("volts", [48, 335, 660, 800])
def test_a_bank_stands_the_overvoltage_trip_at_any_bus(kind, volts):
    supply = Supply(kind, volts, 50, 250, 0.7 * volts, OperatingPoint(volts, 5, 10e3, 10))
    bank = choose_bank(Library(), supply, None, 55, 50_000)
    assert bank.series * bank.kind.limit("voltage") >= supply.highest
    assert bank.life(55) >= 50_000


def test_a_dc_supply_adds_nothing(tmp_path):
    assert not kinds(checked(tmp_path, {})) & {"fuse", "relay", "rectifier", "varistor"}


def test_broken_values_fail_their_checks(tmp_path):
    values = {
        "bank.bleeder2.r1": "10M",
        "bus_lamp.string.r1": "1M",
        "brake_resistor.r1": "4.7",
        "precharge.bypass.relay": "RT33L024",
        "precharge.bypass.r1": "1k",
        "input.fuse_l1": "0505010",
        "input.rv_l1_l2": "S20K275",
        "input.rv_l1_l3": "dnp",
    }
    settings = {**THREE, "brake": True, "bulk_capacitance": "470u", "supplies.inlet.tolerance": 0.35}
    result = checked(tmp_path, settings, values)
    assert failed(result) >= {
        "bank:bank_balance",
        "bank.c1_1:ripple_current_rating",
        "bus_lamp:lamp_current",
        "brake_resistor:chopper_current",
        "brake.switch.low:junction_temperature_rating",
        "precharge.bypass:coil_drive",
        "precharge.bypass.relay:working_voltage",
        "precharge.bypass.relay:current_rating",
        "precharge.bypass.r1:pulse_energy_rating",
        "input.fuse_l1:current_rating",
        "input.rv_l1_l2:ac_voltage_rating",
    }
    assert one(result, "bank:bank_life").status == "warn"
    assert one(result, "rectifier.bridge:surge_voltage_rating").status == "unchecked"


@pytest.mark.ngspice
@pytest.mark.parametrize(
    ("settings", "values", "broken"),
    [
        (
            BATTERY,
            {"precharge.timer.r_timer": "4.7k", "precharge.timer.level_lower": "3.3k"},
            ["closing_voltage", "run_delay", "undervoltage_trip"],
        ),
        ({**BATTERY, "short_circuit_ratio": 400}, {"precharge.bypass.r1": "0.01"}, ["fuse_pulse", "inrush_current"]),
        (BATTERY, {"precharge.timer.r_timer": "10M"}, ["precharge_time"]),
        (BATTERY, {"bank.c1_1": "22m", "bank.c2_1": "22m", "precharge.timer.r_timer": "10M"}, ["precharge_energy"]),
        (
            {**BATTERY, "short_circuit_ratio": 400},
            {"precharge.timer.c_timer": "10n", "precharge.timer.level_lower": "1k", **SMALL_RELAY},
            ["closing_current"],
        ),
        (BATTERY, {"precharge.bypass.relay": "dnp"}, ["returned_current"]),
        (BATTERY, {"precharge.bypass.q": "dnp"}, ["stops_before_opening"]),
        ({**THREE, "motor_current": 30}, SMALL_RELAY, ["relay_current"]),
        (SINGLE, {"bank.c1_1": "UBY2A471MHL"}, ["restart_voltage"]),
        ({**BATTERY, "short_circuit_ratio": 8}, {}, ["regenerated_voltage"]),
        (
            {**SINGLE, "bulk_capacitance": "470u"},
            {"input.fuse_l": "0505010"},
            ["rectifier_ripple", "bank_current", "line_current"],
        ),
        ({**SINGLE, "undervoltage_trip": 275}, {}, ["lowest_bus"]),
        ({**SINGLE, "undervoltage_trip": 100}, {"input.fuse_l": "0505016"}, ["restart_fuse_pulse"]),
    ],
)
def test_a_broken_precharge_fails_its_benches(settings, values, broken, tmp_path):
    ids = [f"precharge:{name}" for name in broken]
    assert failed(verify("inverter", tmp_path, ids, set=settings, values=values)) >= set(ids)


@pytest.mark.ngspice
def test_a_timer_that_only_a_nominal_board_can_afford_fails_at_its_corners(tmp_path):
    settings, check_id = {**THREE, "precharge.timer.delay": 0.3}, "precharge:closing_voltage"
    check = one(verify("drive", tmp_path, check_id, set=settings, corners=True), check_id)
    assert check.value < check.max < check.corners.worst_max
    assert check.status == "fail"
    assert all(cause in check.message for cause in ("bank capacitance high", "precharge resistor high", "timer low"))


@pytest.mark.ngspice
def test_precharge_resistors_in_series_are_sized_for_an_uneven_share(tmp_path):
    settings = {"supply": "battery", "bus_voltage": 339, "motor_current": 8, "bulk_capacitance": "1.4m"}
    check = one(verify("drive", tmp_path, "precharge_energy", set=settings, corners=True), "precharge_energy")
    assert check.status == "pass"


@pytest.mark.ngspice
def test_a_large_brake_resistor_and_a_missing_bleeder_fail(tmp_path):
    ids = ["brake_resistor:regenerated_voltage", "dc_link:bus_discharge_time"]
    values = {"brake_resistor.r1": "220", "bank.bleeder1.r1": "dnp"}
    assert failed(verify("inverter", tmp_path, ids, set=SINGLE, values=values)) == set(ids)


@pytest.mark.ngspice
def test_a_brake_bench_that_never_reaches_the_chopper_fails(tmp_path):
    result = verify("inverter", tmp_path, "brake_starts", set=SINGLE, values={"bank.c1_1": "0.1"})
    assert "brake_resistor:brake_starts" in failed(result)


def test_a_chopper_without_its_diode_fails(tmp_path):
    result = checked(tmp_path, {**THREE, "brake": True}, {"brake.switch.high": "dnp"})
    assert "brake.switch:brake_diode" in failed(result)


def test_a_small_brake_resistor_overheats_the_chopper_of_a_module(tmp_path):
    result = checked(tmp_path, {**THREE, "brake": True, "switch": "MG1225H-XBN2MM"}, {"brake_resistor.r1": "4.7"})
    assert "brake_resistor:chopper_temperature" in failed(result)


@pytest.mark.ngspice
def test_a_discrete_chopper_has_a_kelvin_return_and_switches(tmp_path):
    settings = {**THREE, "brake": True, "switch": "C3M0016120K", "gate_supply": "dcdc", "driver": "UCC21750"}
    result = verify(
        "inverter",
        tmp_path,
        ["brake.low:short_circuit_time", "brake*:*_rating"],
        set={**settings, "edge_rate": "50 V/ns"},
    )
    assert not failed(result)
    for name in ("high", "low"):
        device = result.circuit.by_path[f"brake.switch.{name}"]
        assert device.net("SK") != device.net("S")


@pytest.mark.ngspice
def test_mains_needs_a_brake_or_a_trip_which_clears_the_brake(tmp_path):
    assert "regeneration" in hazards(checked(tmp_path, THREE))
    assert "regeneration" not in hazards(checked(tmp_path, {**THREE, "overvoltage_trip": True}))
    result = verify("inverter", tmp_path, "overvoltage_trip", set={**SINGLE, "overvoltage_trip": True})
    assert not failed(result)
    assert one(result, "overvoltage_trip").value > 1.16 * 325


def test_the_supply_is_the_one_source_of_the_insulation(tmp_path):
    star = checked(tmp_path, {**SINGLE, "insulation.earthing": "star"})
    assert one(star, "precharge.bypass.relay:impulse_voltage").value == 6000, "all 230 V stand against earth"
    assert checked(tmp_path, BATTERY).circuit.insulation.supply == "battery"


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({**THREE, "insulation.supply": "battery"}, "insulation.supply: follows from supply"),
        ({**THREE, "insulation.mains": 480}, "bus_voltage: is below the 679 V"),
        ({**THREE, "undervoltage_trip": 550}, "undervoltage_trip: must lie between"),
        ({**THREE, "bulk_capacitance": 1}, "bulk_capacitance: no bank"),
        ({**BATTERY, "brake": True}, "brake: has no effect"),
        ({**BATTERY, "bus_voltage": 900}, "no fuse carries .* and breaks 900 V"),
        ({"discharge_time": 60}, "discharge_time: has no effect"),
    ],
)
def test_what_cannot_be_built_is_refused(settings, message, tmp_path):
    with pytest.raises(InputError, match=message):
        checked(tmp_path, settings)
