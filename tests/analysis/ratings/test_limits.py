import pytest

from tests.analysis.rig import PARTS, divider, inverter, rig, supply, terminal


def across(volts, ohms, **options):
    def wiring(block):
        supply(block, "VCC", volts)
        block.resistor("load", ohms, "VCC", "GND", **options)

    return rig(wiring)


@pytest.mark.parametrize(("bus", "status"), [(800, "pass"), (960, "pass"), (1200, "fail")])
def test_a_1200_v_switch_may_block_80_percent(bus, status):
    check = rig(inverter(bus))["uh_switch:blocking_rating"]
    assert (check.status, check.value, check.max) == (status, bus, 960)


def test_200_v_resistors_may_run_at_160_v():
    assert rig(inverter(800), divider)["upper3:voltage_rating"].status == "pass"
    assert rig(inverter(820), divider)["upper3:voltage_rating"].status == "fail"


def test_resistor_power_is_derated_for_the_hot_air():
    check = across(10, 1e3, part="R0603")["load:power_rating"]
    assert (check.status, check.value) == ("fail", pytest.approx(0.1))
    assert check.max == pytest.approx(0.1 * 0.8 * 70 / 85)


def test_a_gate_resistor_takes_the_gate_charge_in_each_period():
    assert rig(inverter())["uh_gate:power_rating"].value == pytest.approx(150e-9 * 23 * 16e3, rel=0.01)
    assert rig(inverter())["uh_gate:voltage_rating"].value == pytest.approx(23, rel=0.01)


def test_a_gate_buffer_is_not_taken_to_pull_both_ways_at_once():
    def buffered(b):
        b.part("clamp", "FET", G="DC-", D="CLAMP", S="VEE_L"), b.resistor("clamping", 10, "G_UL", "CLAMP")

    assert rig(inverter(), buffered)["clamping:power_rating"].value < 0.06


def test_resistors_in_series_with_a_switch_carry_one_current():
    def chain(b):
        supply(b, "VCC", 5), b.part("led", "DRIVER", ANODE="A", CATHODE="K"), b.part("fet", "FET", D="D", S="GND")
        b.resistor("upper", 100, "VCC", "A"), b.resistor("lower", 100, "K", "D")

    assert rig(chain)["lower:power_rating"].value == pytest.approx(0.016**2 * 100, rel=1e-3)


@pytest.mark.parametrize(("lower", "status"), [(10e3, None), (100e3, "fail")])
def test_a_pin_that_the_chip_drives_is_checked_only_for_what_the_circuit_forces_on_it(lower, status):
    def enabled(b):
        supply(b, "VCC", 24), b.part("chip", "GATE", A="EN", VCC="VCC", GND="GND")
        b.resistor("upper", 100e3, "VCC", "EN"), b.resistor("lower", lower, "EN", "GND")

    chip = {"pins": {**PARTS["GATE"]["pins"], 1: "A"}, "ratings": {"enable": {"between": ["A", "GND"], "max": 5}}}
    check = rig(enabled, parts={"GATE": chip}).checks.get("chip:enable_rating")
    assert (check and check.status) == status


def test_a_snubber_resistor_is_not_taken_as_idle():
    def snubber(b):
        b.resistor("damping", 63, "U", "MID"), b.capacitor("snubber", 1e-9, "MID", "DC-")

    assert rig(inverter(300), snubber)["damping:power_rating"].value == pytest.approx(1e-9 * 300**2 * 16e3)


def test_a_supply_is_held_to_both_ends_of_its_range():
    def powered(volts):
        return rig(lambda b: (supply(b, "VCC", volts, tolerance=0.05), b.part("gate", "GATE", VCC="VCC", GND="GND")))

    checks = [powered(volts)["gate:supply_rating"] for volts in (3.1, 5, 5.3)]
    assert [(check.status, round(check.value, 3)) for check in checks] == [
        ("fail", 2.945),
        ("pass", 5.25),
        ("fail", 5.565),
    ]


def test_a_gate_on_another_island_s_driver_fails():
    assert rig(inverter(VCC="VCC_V", VEE="VEE_V"))["uh_switch:gate_rating"].status == "fail"


def test_a_shunt_is_unchecked_until_its_block_states_its_loss():
    def shunt(watts):
        def wiring(b):
            part = b.resistor("shunt", 0.01, "U", "MOTOR", part="R2512")
            if watts:
                b.stress(part, "power", watts, "I^2 R")

        return rig(inverter(), wiring)["shunt:power_rating"]

    assert [shunt(watts).status for watts in (None, 0.5, 2)] == ["unchecked", "pass", "fail"]


def test_a_stress_without_a_rating_and_a_part_without_any_are_unchecked():
    def wiring(b):
        b.stress(b.part("coil", "COIL", value=1e-6).wire(**{"1": "U", "2": "MOTOR"}), "current", 20)

    unrated = rig(inverter(), wiring)
    assert {"coil:ratings", "coil:current_rating"} <= set(unrated.with_status("unchecked"))


def test_a_stress_on_an_unknown_net_is_unchecked():
    def pulled(b):
        supply(b, "VCC", 5), terminal(b, "IN"), b.resistor("pull", 10e3, "IN", "GND")

    assert {"pull:voltage_rating", "pull:power_rating"} <= set(rig(pulled).with_status("unchecked"))


def test_an_led_s_current_follows_from_its_resistor():
    assert rig(inverter())["uh_driver:current_rating"].value == pytest.approx((5 - 1.8) / 270, rel=1e-3)
    assert "uh_driver:current_rating" in rig(
        inverter(), lambda b: b.resistor("more", 270, "PWM_UH", "LED_UH")
    ).with_status("fail")


@pytest.mark.parametrize(("ohms", "status"), [(1e3, "pass"), (100, "fail")])
def test_a_transistor_s_current_follows_from_its_load(ohms, status):
    def switched(b):
        supply(b, "VCC", 24), b.resistor("load", ohms, "VCC", "D"), b.part("fet", "FET", G="GND", D="D", S="GND")

    check = rig(switched)["fet:current_rating"]
    assert (check.status, check.value) == (status, pytest.approx(24 / ohms, rel=1e-3))


@pytest.mark.parametrize(("ohms", "status"), [(470, "pass"), (220, "fail")])
def test_a_zener_takes_the_dropper_s_whole_current(ohms, status):
    def dropper(b):
        supply(b, "VCC", 15), b.resistor("dropper", ohms, "VCC", "LOW"), b.part("zener", "ZENER", K="LOW", A="GND")

    check = rig(dropper)["zener:power_rating"]
    assert (check.status, check.value) == (status, pytest.approx(5.4 * (15 - 4.8) / ohms, rel=1e-3))


def test_an_output_is_held_to_its_current():
    def loaded(b):
        (
            supply(b, "VCC", 5),
            b.part("gate", "GATE", Y="OUT", VCC="VCC", GND="GND"),
            b.resistor("load", 100, "VCC", "OUT"),
        )

    check = rig(loaded, parts={"GATE": {"ratings": {"output_current": {"unit": "A", "max": "24m"}}}})[
        "gate:output_current_rating"
    ]
    assert (check.status, check.value) == ("fail", 0.05)


def test_an_unfitted_part_has_no_stress():
    assert "load:power_rating" not in across(100, 1, dnp=True).checks


def test_a_value_that_the_part_is_not_made_in_fails():
    assert across(5, 47e6, part="R0603")["load:value_range"].status == "fail"


def test_unconfirmed_facts_give_one_warning_for_the_type():
    recalled = {"blocking": {**PARTS["IGBT"]["ratings"]["blocking"], "basis": "recalled"}}
    doubtful = rig(
        inverter(), parts={"IGBT": {"ratings": recalled, "evidence": {"footprint": "confirmed"}, "substitute": "OTHER"}}
    )
    (warning,) = (check for check in doubtful.checks.values() if check.name == "provisional_part")
    assert (warning.status, len(warning.parts)) == ("warn", 4)
    assert warning.message.startswith("IGBT: pinout and the rating blocking (recalled) not confirmed.")
    assert all(words in warning.message for words in ("based_on: IGBT", "--library", "Or use OTHER"))
    assert "not confirmed (recalled)" in doubtful["uh_switch:blocking_rating"].message
    assert "uh_switch:unconfirmed_ratings" in rig(inverter(), parts={"IGBT": {"ratings": recalled}}).with_status("warn")
