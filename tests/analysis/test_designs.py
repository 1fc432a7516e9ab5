"""The analysis on the built-in designs, sound and broken."""

from dataclasses import replace
from functools import cache

import pytest

from gatesmith.circuits.designs import BUILT_IN
from gatesmith.jobs.load import Request, load
from gatesmith.model.circuit import Component
from gatesmith.model.values import Value
from tests.analysis.rig import Rig


@cache
def design(name="tida-010025", **settings):
    return Rig(load(Request(name, settings=settings)).circuit)


def with_resistor(ohms, a, b):
    circuit = design().circuit
    kind = next(part.type for part in circuit.components if part.type.name == "R0603")
    stray = Component("power.stray", "R999", "power", kind, {"1": a, "2": b}, Value(ohms))
    return Rig(replace(circuit, components=(*circuit.components, stray)))


def high_side_drivers():
    found = design().isolation
    drivers = (crossing.part for crossing in found.crossings if crossing.part.type.kind == "gate_driver")
    return [driver for driver in drivers if driver.net("VCC") in found.island_of]


def test_tida_010025_comes_out_at_8_mm():
    found = design().isolation
    need = found.domain_spacing("control", "power")
    assert (need.grade, need.working_voltage, need.clearance, need.creepage) == ("reinforced", 800, 8, 8)
    assert found.domain_spacing("power", "earth").grade == "basic"
    assert [design()[check].status for check in (":barrier_intact", ":islands_apart")] == ["pass", "pass"]
    assert len(found.islands) == len(high_side_drivers()) == 3
    assert ":supplies_isolated" not in design().checks


def test_a_resistor_across_its_barrier_fails():
    control = design().circuit.domains[0]
    assert control.touchable
    check = with_resistor(10e3, control.net, high_side_drivers()[0].net("VOUT"))[":barrier_intact"]
    assert (check.status, check.parts) == ("fail", ("R999",))
    assert f"{control.net} -> R999 -> " in check.message


def test_two_high_side_supplies_tied_together_fail():
    one, other = (driver.net("VCC") for driver in high_side_drivers()[:2])
    assert with_resistor(0, one, other)[":islands_apart"].status == "fail"
    circuit = design().circuit
    merged = replace(
        circuit,
        components=tuple(
            replace(part, nets={pin: one if net == other else net for pin, net in part.nets.items()})
            for part in circuit.components
        ),
        rails=tuple(replace(rail, net=one) if rail.net == other else rail for rail in circuit.rails),
    )
    assert Rig(merged)[":islands_apart"].status == "fail"


def test_an_isolator_back_to_front_fails():
    circuit, driver = design().circuit, high_side_drivers()[0]
    turned = replace(driver, nets={str((int(pin) + 2) % 6 + 1): net for pin, net in driver.nets.items()})
    broken = Rig(replace(circuit, components=tuple(turned if part is driver else part for part in circuit.components)))
    assert broken[f"{driver.path}:isolator_sides"].status == "fail"
    assert "back to front" in broken[f"{driver.path}:isolator_sides"].message


@pytest.mark.parametrize(("name", "volts"), [("tida-010025", 1300), ("tida-00366", 1200)])
def test_a_bus_too_high_for_the_module_fails(name, volts):
    strained = design(name, bus_voltage=volts)
    failed = {strained[check].name for check in strained.with_status("fail")}
    assert {"collector_voltage_rating", "creepage"} <= failed


@pytest.mark.parametrize("name", BUILT_IN)
def test_each_design_keeps_the_electrical_rules_and_says_whether_its_control_side_is_live(name):
    built = design(name)
    assert [check for check in built.with_status("fail") if check.startswith(":") and "budget" not in check] == []
    assert (":control_side_live" in built.checks) == (name in ("ecn3067", "irams-filter"))
    assert all(domain.role != "undeclared" for domain in built.isolation.domains)
