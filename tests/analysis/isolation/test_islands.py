import pytest

from gatesmith.model.insulation import Insulation
from tests.analysis.rig import divider, inverter, rig, terminal


def motor_side(block):
    block.stress(block.resistor("shunt", 0.01, "U", "SENSED"), "power", 0.2)
    block.part("coil", "COIL", value=4e-6).wire(**{"1": "SENSED", "2": "MOTOR"})
    terminal(block, "MOTOR")


def test_an_island_holds_the_gate_drive_and_the_motor_terminal():
    found = rig(inverter(), motor_side).isolation
    assert found.islands[0].nets == ("G_UH", "MOTOR", "OUT_UH", "SENSED", "U", "VCC_U", "VEE_U")
    assert "G_UL" not in found.island_of
    assert found.group_of["SENSED"] is found.group_of["U"] is not found.group_of["MOTOR"]
    assert found.net_spacing("U", "MOTOR").working_voltage == 800


def test_every_net_is_in_one_group_and_each_pair_has_its_voltage_and_grade():
    legs = rig(inverter(), divider)
    found = legs.isolation
    assert sorted(net for group in found.groups for net in group.nets) == list(legs.circuit.nets)
    assert [group.name for group in found.groups] == ["control", "DC+", "DC-", "TAP1", "TAP2", "TAP3", "TAP4", "U", "V"]
    needs = {(need.a, need.b): (need.grade, round(need.working_voltage), need.creepage) for need in found.spacings}
    assert len(needs) == 36
    assert needs["control", "TAP4"] == ("reinforced", 800, 8)
    assert needs["U", "V"] == ("functional", 823, 4.12)
    assert needs["TAP1", "TAP2"] == ("functional", 160, 0.4)
    assert needs["TAP1", "TAP4"] == ("functional", 479, 2.4)


def test_functional_spacing_by_ipc():
    found = rig(inverter(), insulation=Insulation(functional="IPC-2221")).isolation
    assert found.net_spacing("DC+", "DC-").clearance == 4


def test_a_net_of_unknown_voltage_between_groups_is_kept_from_all():
    found = rig(inverter(), lambda b: b.part("odd", "GATE", A="U", Y="ODD", VCC="V"), parts={"GATE": {"supplies": []}})
    assert found.isolation.group_of["ODD"].nets == ("ODD",)
    assert found.isolation.net_spacing("ODD", "U").working_voltage == 800


def test_two_high_sides_on_one_supply_net_fail():
    check = rig(inverter(high_supply=lambda phase: "VCC_HIGH"))[":islands_apart"]
    assert check.status == "fail"
    assert check.message.startswith(
        "The islands on U and V are tied together by a supply that they share\n  U -> VCC_HIGH -> V"
    )


def test_a_high_side_on_the_low_side_supply_fails():
    check = rig(inverter(high_supply=lambda phase: "VCC_L" if phase == "U" else "VCC_V"))[":islands_apart"]
    assert check.message.startswith("The island on U and the bus are tied")


@pytest.mark.parametrize(
    ("ohms", "a", "b", "dnp"),
    [
        (0, "VCC_U", "VCC_V", False),
        (0, "VEE_U", "VEE_V", True),
        (1e6, "VCC_U", "VCC_V", False),
        (100e3, "VCC_U", "VCC_L", False),
        (10, "U", "V", False),
        (100, "G_UH", "G_VH", False),
        (0, "U", "DC-", False),
    ],
)
def test_islands_tied_by_a_link_or_resistor_fail(ohms, a, b, dnp):
    tied = rig(inverter(), lambda block: block.resistor("tie", ohms, a, b, dnp=dnp))
    assert tied[":islands_apart"].status == "fail"
    assert tied.circuit.by_path["tie"].ref in tied[":islands_apart"].parts


def test_a_driver_on_another_island_s_supply_fails():
    assert rig(inverter(VCC="VCC_V", VEE="VEE_V"))[":islands_apart"].status == "fail"


def test_a_diode_between_two_high_side_supplies_fails():
    assert rig(inverter(), lambda b: b.part("tie", "DIODE", A="VCC_U", K="VCC_V"))[":diodes_block"].status == "fail"
    assert rig(inverter(), lambda b: b.part("boot", "DIODE", A="VCC_L", K="VCC_V"))[":diodes_block"].status == "pass"


def test_what_may_span_islands_passes():
    def spanning(b):
        b.part("bootstrap", "DIODE", A="VCC_L", K="VCC_U")
        b.resistor("phase_upper", 1e6, "V", "PHASE_SENSE"), b.resistor("phase_lower", 2e3, "PHASE_SENSE", "DC-")
        b.resistor("start_up", 470e3, "DC+", "VCC_V")
        b.part("dual", "DUAL", IN="LED_UH", GND="GND", A="U", B="V")

    assert rig(inverter(), motor_side, spanning)[":islands_apart"].status == "pass"
