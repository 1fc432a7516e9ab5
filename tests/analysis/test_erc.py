import pytest

from tests.analysis.rig import rig, supply, terminal

RULES = [
    "pins_wired",
    "nets_joined",
    "outputs_apart",
    "inputs_driven",
    "supplies_fed",
    "rails_apart",
    "diodes_block",
    "boards_cabled",
]


def sound(block):
    supply(block, "VCC", 5)
    block.part("first", "GATE", A="GND", Y="LINE", VCC="VCC", GND="GND")
    gate(block, "second", A="LINE")


def gate(block, name="extra", part="GATE", **pins):
    return block.part(name, part, **{"A": "GND", "VCC": "VCC", "GND": "GND", **pins}).leave_open()


def broken_rules(fault):
    found = rig(sound, fault)
    return {rule: found[f":{rule}"] for rule in RULES if found[f":{rule}"].status != "pass"}


def test_a_sound_circuit_breaks_no_rule():
    assert broken_rules(lambda block: None) == {}


FAULTS = {
    "is neither wired nor left open": ("pins_wired", lambda b: b.part("extra", "GATE", A="GND", VCC="VCC", GND="GND")),
    "is an input with no pull": ("pins_wired", lambda b: b.part("extra", "GATE", VCC="VCC", GND="GND").leave_open()),
    "is a supply pin": ("pins_wired", lambda b: b.part("extra", "GATE", A="GND", GND="GND").leave_open()),
    "TYPO goes nowhere": ("nets_joined", lambda b: b.resistor("stub", 1e3, "VCC", "TYPO")),
    "LINE is driven by Y of": ("outputs_apart", lambda b: gate(b, Y="LINE")),
    "drives the supply net VCC": ("outputs_apart", lambda b: gate(b, Y="VCC")),
    "is driven by nothing": ("inputs_driven", lambda b: (gate(b, A="AIR"), b.capacitor("hold", 1e-9, "AIR", "GND"))),
    "AIR is driven by nothing": (
        "inputs_driven",
        lambda b: (gate(b, A="AIR"), b.resistor("pull", 1e3, "AIR", "GND", dnp=True)),
    ),
    "has no pull-up": ("inputs_driven", lambda b: (gate(b, "drain", "DRAIN", Y="FLAG"), gate(b, A="FLAG"))),
    "no rail stands between them": (
        "supplies_fed",
        lambda b: (gate(b, VCC="DEAD"), b.capacitor("c", 1e-7, "DEAD", "GND")),
    ),
    "the wrong way round": ("supplies_fed", lambda b: gate(b, VCC="GND", GND="VCC")),
    "Rails of different voltage": ("rails_apart", lambda b: b.rail("VCC", "GND", 3.3)),
    "GND is shorted to VCC by R1": ("rails_apart", lambda b: b.resistor("link", 0, "VCC", "GND")),
    "conducts from VCC to GND": ("diodes_block", lambda b: b.part("clamp", "DIODE", A="VCC", K="GND")),
    "no cable carries it": ("boards_cabled", lambda b: b.board("other", "Other").resistor("load", 1e3, "VCC", "GND")),
}


@pytest.mark.parametrize("words", FAULTS)
def test_each_fault_breaks_its_rule(words):
    rule, fault = FAULTS[words]
    broken = broken_rules(fault)
    assert list(broken) == [rule]
    assert broken[rule].status == "fail"
    assert words in broken[rule].message


def test_a_supply_behind_a_resistor_needs_a_rail_of_its_own():
    broken = broken_rules(lambda b: (gate(b, VCC="FILTERED"), b.resistor("filter", 10, "VCC", "FILTERED")))
    assert broken["supplies_fed"].status == "unchecked"


def test_open_collectors_may_share_a_net_and_a_connector_may_drive_an_input():
    def shared(b):
        gate(b, "one", "DRAIN", Y="FLAG"), gate(b, "two", "DRAIN", Y="FLAG"), gate(b, A="FLAG")
        b.resistor("pull", 10e3, "VCC", "FLAG")
        gate(b, "outer", A="MCU"), terminal(b, "MCU")

    assert broken_rules(shared) == {}


@pytest.mark.parametrize(("far_end", "broken"), [(("VCC", "GND"), []), (("GND", "VCC"), ["boards_cabled"])])
def test_a_cable_needs_each_net_on_the_same_pin_at_both_ends(far_end, broken):
    def cabled(b):
        here = b.part("here", "HEADER-1X02").wire(**{"1": "VCC", "2": "GND"})
        there = b.board("other", "Other").part("there", "HEADER-1X02").wire(**dict(zip("12", far_end, strict=True)))
        b.cable(here, there)

    assert list(broken_rules(cabled)) == broken
