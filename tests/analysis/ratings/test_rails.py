import pytest

from tests.analysis.rig import inverter, rig, supply


def chain(amps=0.1, inlet=1.0, middle=5.0, **options):
    """24 V, a buck converter, a linear regulator, and loads on the 3.3 V that it makes."""

    def wiring(b):
        supply(b, "IN", 24, capacity=inlet)
        b.part("buck", "BUCK", VCC="IN", GND="GND", OUT="PH")
        b.part("coil", "COIL", value=1e-5).wire(**{"1": "PH", "2": "MID"})
        b.rail("MID", "GND", middle)
        b.part("ldo", "LDO", VCC="MID", GND="GND", OUT="LOW")
        b.load(b.rail("LOW", "GND", 3.3), amps, "MCU")
        b.part("gate", "GATE", A="GND", Y="OUT", VCC="LOW", GND="GND")
        b.resistor("on_rail", 330, "LOW", "GND"), b.resistor("on_output", 165, "OUT", "GND")

    return rig(wiring, **options)


def test_loads_pass_upstream_through_regulator_and_converter():
    sound, low = chain(), 0.1 + 0.001 + 0.01 + 0.02
    assert sound["ldo:current_rating"].value == pytest.approx(low)
    assert sound["buck:current_rating"].value == pytest.approx(low + 0.001)
    assert sound[":in_budget"].value == pytest.approx((low + 0.001) * 5 / 0.8 / 24 + 0.001)
    assert sound["ldo:temperature_rating"].value == pytest.approx(85 + 100 * (1.7 * low + 5 * 0.001))
    assert sound.with_status("fail") == []


@pytest.mark.parametrize(
    ("change", "failed"),
    [
        ({"inlet": 0.02}, [":in_budget"]),
        ({"middle": 12}, ["ldo:temperature_rating"]),
        ({"middle": 4}, ["ldo:headroom"]),
        ({"amps": 0.5}, ["ldo:current_rating", "ldo:temperature_rating"]),
    ],
)
def test_an_overloaded_supply_fails(change, failed):
    assert chain(**change).with_status("fail") == failed


def test_an_unknown_supply_current_leaves_everything_upstream_unchecked():
    unknown = chain(parts={"GATE": {"supplies": [{"pin": "VCC", "ret": "GND"}]}})
    assert {":in_budget", "ldo:current_rating", "ldo:temperature_rating"} <= set(unknown.with_status("unchecked"))


def test_an_inlet_without_a_capacity_is_unchecked_and_says_what_it_needs():
    check = chain(inlet=None)[":in_budget"]
    assert (check.status, check.value) == ("unchecked", pytest.approx(0.0354, rel=0.01))


def test_a_negative_rail_carries_the_driver_s_current_too():
    assert rig(inverter())[":vee_u_budget"].value == pytest.approx(0.002 + 8 / 10e3, rel=0.01)


@pytest.mark.parametrize(("amps", "status"), [(0.008, "pass"), (0.012, "fail")])
def test_a_zener_rail_can_give_what_its_dropper_passes(amps, status):
    def dropper(b):
        supply(b, "VCC", 15), b.resistor("dropper", 1e3, "VCC", "LOW"), b.part("zener", "ZENER", K="LOW", A="GND")
        b.load(b.rail("LOW", "GND", 5.1, span=(4.8, 5.4)), amps, "amplifier")

    shunted = rig(dropper)
    assert (shunted[":low_budget"].status, shunted[":low_budget"].max) == (status, pytest.approx(0.0096))
    assert shunted[":vcc_budget"].value == pytest.approx(0.0102)


def test_a_bootstrap_rail_loads_the_rail_that_charges_it():
    def bootstrap(b):
        b.resistor("limit", 2, "VCC_L", "ANODE"), b.part("diode", "DIODE", A="ANODE", K="BOOT")
        b.load(b.rail("BOOT", "U", 14, span=(12, 15)), 0.02, "gate")

    more = rig(inverter(), bootstrap)[":vcc_l_budget"].value - rig(inverter())[":vcc_l_budget"].value
    assert more == pytest.approx(0.02)
