"""The built-in designs against the vendors' documents."""

from pathlib import Path

import pytest
import yaml

import gatesmith
from gatesmith import Status
from gatesmith.circuits.designs import BUILT_IN
from gatesmith.model.values import Origin
from scripts.compare_documents import DATA, PAGE, bounds, holds
from tests.circuits.judging import verify

ROWS = [(design, row) for design, rows in DATA["figures"].items() for row in rows]
OUTSIDE_FIGURES = Path(__file__).parents[4] / "shared" / "reference-values.yaml"


def troubles(result):
    return [check for check in result.checks if check.status in (Status.FAIL, Status.ERROR)]


@pytest.mark.ngspice
@pytest.mark.parametrize("design", BUILT_IN)
def test_each_design_verifies_and_meets_its_document(design, tmp_path):
    result = verify(design, tmp_path)
    assert troubles(result) == []
    assert not result.select("unused_waiver")
    rows = [row for name, row in ROWS if name == design and "set" not in row]
    assert [row for row in rows if not holds(row, result.select(row["check"]))] == []


@pytest.mark.ngspice
@pytest.mark.parametrize(("design", "row"), [(design, row) for design, row in ROWS if "set" in row])
def test_figures_at_other_settings(design, row, tmp_path):
    assert holds(row, verify(design, tmp_path, row["check"], set=row["set"]).select(row["check"]))


@pytest.mark.ngspice
@pytest.mark.parametrize("finding", DATA["findings"], ids=lambda finding: finding["check"])
def test_general_checks_find_what_the_documents_miss(finding, tmp_path):
    options = {"set": finding.get("set"), "corners": finding.get("corners", False)}
    checks = verify(finding["design"], tmp_path, finding["check"], **options).select(finding["check"])
    assert checks
    assert all(any(map(check.excess, check.extremes)) for check in checks)
    assert {check.status for check in checks} <= {Status.FAIL, Status.WARN, Status.WAIVED}


@pytest.mark.ngspice
@pytest.mark.parametrize(("volts", "amps"), [(320, 3), (565, 14), (800, 35)])
def test_the_inverter_verifies_from_requirements_alone(volts, amps, tmp_path):
    assert troubles(verify("inverter", tmp_path, set={"bus_voltage": volts, "motor_current": amps})) == []


def test_the_page_has_every_figure_and_no_miss():
    page = PAGE.read_text(encoding="utf-8")
    assert page.count("| yes |") == len(ROWS)
    assert all(finding["text"] in page for finding in DATA["findings"])


@pytest.mark.skipif(not OUTSIDE_FIGURES.exists(), reason="the outside list of figures is absent")
def test_no_figure_is_missing_or_held_more_loosely_than_in_the_outside_list():
    outside = yaml.safe_load(OUTSIDE_FIGURES.read_text(encoding="utf-8"))["checks"]
    theirs = [(design, row["check"], row.get("set"), bounds(row)) for design, rows in outside.items() for row in rows]
    assert [(design, row["check"], row.get("set"), bounds(row)) for design, row in ROWS] == theirs


@pytest.mark.ngspice
def test_one_changed_value_reaches_both_the_netlist_and_the_simulation(tmp_path):
    resistor, peak = "power.leg_u.low.gate.r_on", "power.leg_u.low.driver:gate_source_peak"
    seen = {}
    for ohms in (30, 68):
        folder = tmp_path / str(ohms)
        built = gatesmith.build("tida-010025", values={resistor: ohms}, output=folder)
        netlist = (folder / "power" / "power.net").read_text()
        component = netlist[netlist.index(f'(ref "{built.circuit.by_path[resistor].ref}")') :]
        assert f'(value "{ohms}R")' in component[:100]
        seen[ohms] = verify("tida-010025", folder, peak, values={resistor: ohms}).select(peak)[0].value
    assert seen[68] / seen[30] == pytest.approx(33.3 / 71.3, rel=0.1)


def test_a_changed_requirement_resizes_what_depends_on_it():
    guide, changed = (gatesmith.load("tida-010025", set=settings).by_path for settings in ({}, {"trip_current": 40}))
    shunt, gate = "power.sense_u.shunt", "power.leg_u.low.gate.r_on"
    assert (guide[shunt].value, guide[shunt].value.origin) == (0.01, Origin.DOCUMENT)
    assert changed[shunt].value * 40 <= 0.25
    assert changed[shunt].value.origin is Origin.SIZED
    assert changed[gate].value.origin is Origin.DOCUMENT


def test_the_launchpad_headers_follow_the_guides_tables():
    parts = gatesmith.load("tida-010025").by_path

    def pin(header, column, row):
        return parts[f"control.controller.{header}"].nets.get(str(2 * row - 2 + column))

    assert [pin("j1_j3", 2, row) for row in (2, 3, 7, 8, 9)] == ["GND", "V_DC", "I_U", "I_V", "I_W"]
    assert [pin("j4_j2", 1, row) for row in (1, 2, 6)] == ["PWM_U_HIGH", "PWM_U_LOW", "PWM_W_LOW"]
    assert [pin("j4_j2", 2, row) for row in (1, 8, 9)] == ["GND", "OVERLOAD_FAULT", "FAULT_CONTROL"]
    assert (pin("j5_j7", 1, 1), pin("j5_j7", 2, 3), pin("j8_j6", 1, 1)) == ("+3V3", "V_TEMP", "PWM_BRAKE")


def test_the_inverter_takes_power_in_place_of_current():
    by_power = gatesmith.load("inverter", set={"bus_voltage": 800, "motor_power": "10 kW"})
    assert by_power.by_path["module"].type.name == "MG1250H-XN2MM"
    with pytest.raises(gatesmith.InputError, match="motor_power: give either this or motor_current, not both"):
        gatesmith.load("inverter", set={"motor_power": "10 kW", "motor_current": 5})
