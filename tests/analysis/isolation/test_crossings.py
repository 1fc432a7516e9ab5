import pytest

from gatesmith.model.insulation import Insulation
from tests.analysis.rig import PARTS, inverter, rig, rows

NAMES = [
    "insulation_grade",
    "working_voltage",
    "package_creepage",
    "package_clearance",
    "cmti",
    "creepage",
    "clearance",
]


def driver_with(**changes):
    return rig(inverter(), parts={"DRIVER": {"barrier": {**PARTS["DRIVER"]["barrier"], **changes}}})


def test_a_fit_isolator_passes_each_check():
    sound = driver_with()
    assert [sound[f"uh_driver:{name}"].status for name in NAMES] == ["pass"] * len(NAMES)
    assert (sound["uh_driver:creepage"].value, sound["uh_driver:creepage"].min) == (8.8, 8)
    assert "ul_driver:cmti" not in sound.checks


@pytest.mark.parametrize(
    ("entry", "weak", "name"),
    [
        ("grade", "basic", "insulation_grade"),
        ("working_voltage", 630, "working_voltage"),
        ("creepage", 7, "package_creepage"),
        ("material_group", "IIIa", "package_creepage"),
        ("clearance", 7, "package_clearance"),
        ("cmti", "5 V/ns", "cmti"),
    ],
)
def test_a_weak_figure_fails_a_missing_one_is_unchecked_and_a_recalled_one_warns(entry, weak, name):
    verdicts = [driver_with(**change) for change in ({entry: weak}, {entry: None}, {"basis": {entry: "recalled"}})]
    assert [verdict[f"uh_driver:{name}"].status for verdict in verdicts] == ["fail", "unchecked", "warn"]


def test_a_weak_figure_fails_even_if_only_recalled():
    assert driver_with(creepage=7, basis={"creepage": "recalled"})["uh_driver:package_creepage"].status == "fail"


@pytest.mark.parametrize(("creepage", "status"), [(7, "fail"), (16, "pass")])
def test_without_a_material_group_only_clear_cases_have_a_verdict(creepage, status):
    assert driver_with(creepage=creepage, material_group=None)["uh_driver:package_creepage"].status == status


def test_an_impulse_rating_is_held_to_the_mains_surge():
    check = driver_with(impulse_voltage=6000)["uh_driver:impulse_voltage"]
    assert (check.status, check.value) == ("fail", 8000)


def test_an_unknown_slope_leaves_the_cmti_unchecked():
    assert rig(inverter(slope=None))["uh_driver:cmti"].status == "unchecked"


def test_a_footprint_that_narrows_the_barrier_fails():
    narrow = rig(inverter(), parts={"DRIVER": rows(6, 8.25)})
    assert (narrow["uh_driver:clearance"].status, narrow["uh_driver:clearance"].value) == ("fail", 7.25)


def test_an_unknown_footprint_is_unchecked():
    unknown = rig(inverter(), parts={"DRIVER": {"footprint": "Nowhere:Nothing", "land": None}})
    assert unknown["uh_driver:creepage"].status == "unchecked"


def test_altitude_makes_the_same_isolator_too_short():
    high = rig(inverter(), insulation=Insulation(mains=480, printed_wiring=True, altitude=4000))
    assert (high["uh_driver:package_clearance"].status, high["uh_driver:package_clearance"].min) == ("fail", 10.32)


def dual(a, b):
    return lambda block: block.part("dual", "DUAL", IN="LED_UH", GND="GND", A=a, B=b)


def test_two_channels_are_held_to_the_voltage_between_them():
    assert rig(inverter(800), dual("U", "DC-"))["dual:channel_voltage"].status == "pass"
    assert rig(inverter(1100), dual("U", "DC-"))["dual:channel_voltage"].status == "fail"


def test_two_channels_are_no_safety_barrier():
    assert rig(inverter(), dual("U", "PWM_UH"))["dual:insulation_grade"].status == "fail"


def test_a_gap_inside_a_package_only_warns():
    check = rig(inverter())["uh_switch:package_gap"]
    assert (check.status, check.value) == ("warn", 2.95)
    assert rig(inverter(320))["uh_switch:package_gap"].status == "pass"


def test_a_connector_too_fine_for_its_groups_fails_and_its_cable_is_unchecked():
    def wired(b):
        b.cable(*(b.part(name, "HEADER-1X02").wire(**{"1": "U", "2": "V"}) for name in ("here", "there")))

    cabled = rig(inverter(), wired)
    assert (cabled["here:connector_spacing"].status, cabled["here:connector_spacing"].min) == ("fail", 4)
    assert (cabled["here:cable_insulation"].status, cabled["here:cable_insulation"].value) == ("unchecked", 800)
