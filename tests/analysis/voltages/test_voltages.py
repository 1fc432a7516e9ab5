import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.analysis.rig import divider, inverter, rig, supply, terminal


@pytest.fixture(scope="module")
def legs():
    return rig(inverter(), divider)


def test_a_gate_sees_only_its_swing_against_its_own_emitter(legs):
    assert legs.volts("G_UH", "U") == (-7.98, 14.96)


def test_phases_and_their_gates_see_the_whole_bus(legs):
    assert legs.volts("U", "V") == (-800, 800)
    assert legs.volts("DC+", "U") == (0, 800)
    assert legs.volts("G_UH", "DC-") == (-7.98, 814.96)


def test_a_divider_steps_down(legs):
    assert legs.volts("TAP1", "TAP2") == (159.6, 159.6)
    assert legs.volts("SENSE", "DC-") == (1.99, 1.99)


def test_nothing_is_known_across_the_barrier(legs):
    assert legs.volts("GND", "DC-") is None


def test_an_led_clamps_its_anode(legs):
    assert legs.volts("LED_UH", "GND") == (0, 2.4)
    assert legs.volts("PWM_UH", "LED_UH") == (0, 3.2)


def test_a_clamp_on_a_divider_leaves_its_steps_tight():
    clamped = rig(inverter(), divider, lambda b: b.part("clamp", "ZENER", K="SENSE", A="DC-"))
    assert clamped.volts("TAP2", "TAP3") == (159.6, 159.6)


def test_a_bootstrap_diode_blocks_the_bus_and_its_resistor_does_not_see_it():
    def bootstrap(b):
        b.resistor("limit", 2, "VCC_L", "ANODE")
        b.part("diode", "DIODE", A="ANODE", K="BOOT")
        b.rail("BOOT", "U", 14, span=(12, 15))

    charged = rig(inverter(), bootstrap)
    assert charged.volts("VCC_L", "ANODE") == (0, 3)
    assert charged.volts("BOOT", "ANODE")[1] == 800


def test_diodes_in_series_are_not_trusted_to_share():
    def desat(b):
        b.resistor("limit", 1e3, "VCC_U", "DESAT")
        b.part("first", "DIODE", A="DESAT", K="MID")
        b.part("second", "DIODE", A="MID", K="DC+")

    sensed = rig(inverter(), desat)
    assert sensed.volts("DESAT", "U") == (0, 15)
    assert min(sensed.volts("MID", "DESAT")[1], sensed.volts("DC+", "MID")[1]) >= 785


def test_lines_behind_a_rectifier_lie_within_the_bus():
    def rectifier(b):
        for line in ("L1", "L2"):
            terminal(b, line)
            b.part(f"{line.lower()}_up", "DIODE", A=line, K="DC+")
            b.part(f"{line.lower()}_down", "DIODE", A="DC-", K=line)

    assert rig(inverter(), rectifier).volts("L1", "L2") == (-800, 800)


def test_a_transistor_may_be_open_or_closed():
    def series(b):
        supply(b, "VCC", 10)
        b.resistor("upper", 1e3, "VCC", "D")
        b.part("switch", "FET", G="GND", D="D", S="S")
        b.resistor("lower", 3e3, "S", "GND")

    switched = rig(series)
    assert (switched.volts("D", "GND"), switched.volts("S", "GND")) == ((7.5, 10), (0, 7.5))


def test_an_open_collector_reaches_the_rail_of_its_pull_up():
    def pulled(b):
        supply(b, "VCC", 3.3), supply(b, "HIGH", 24)
        b.part("gate", "DRAIN", A="GND", Y="FLAG", VCC="VCC", GND="GND")
        b.resistor("pull", 10e3, "HIGH", "FLAG")

    assert rig(pulled).volts("FLAG", "GND") == (0, 24)


def test_a_shunt_drops_what_its_stated_loss_gives():
    def shunt(b):
        b.stress(b.resistor("shunt", 0.01, "U", "MOTOR"), "power", 2)

    assert rig(inverter(), shunt).volts("MOTOR", "U") == (-0.2, 0.2)


def test_a_floating_supply_stands_where_its_return_resistor_leads():
    def floating(b):
        b.resistor("kelvin", 2.2, "U", "RET")
        b.rail("AUX", "RET", 5)

    assert rig(inverter(), floating).volts("AUX", "DC-") == (5, 805)


def test_a_filter_rings_and_a_snubber_lags():
    def filtered(b):
        b.part("coil", "COIL", value=4e-6).wire(**{"1": "U", "2": "MOTOR"})
        b.resistor("damping", 63, "V", "SNUBBER")
        b.capacitor("snubber", 1e-9, "SNUBBER", "DC-")

    lagging = rig(inverter(300), filtered)
    assert lagging.volts("MOTOR", "DC-") == (-300, 600)
    assert lagging.volts("V", "SNUBBER") == (-300, 300)
    assert lagging.isolation.voltages.steady.between("MOTOR", "U") == (0, 0)


def test_an_undeclared_input_from_outside_is_unknown_not_zero():
    def pulled_down(b):
        supply(b, "VCC", 5), terminal(b, "IN")
        b.resistor("pull", 10e3, "IN", "GND")

    assert rig(pulled_down).volts("IN", "GND") is None


def test_an_output_without_a_supply_is_unknown():
    def driven(b):
        supply(b, "VCC", 5)
        b.part("gate", "GATE", A="GND", Y="OUT", VCC="VCC", GND="GND")
        b.resistor("load", 1e3, "OUT", "TAP"), b.resistor("lower", 1e3, "TAP", "GND")

    assert rig(driven).volts("TAP", "GND") == (0, 2.5)
    assert rig(driven, parts={"GATE": {"supplies": []}}).volts("TAP", "GND") is None


NODES = ["GND", "VCC", "IN", "N0", "N1", "N2", "N3"]
ELEMENT = st.tuples(
    st.sampled_from(["resistor", "resistor", "switch", "diode"]), st.permutations(range(7)), st.floats(1, 6)
)


@given(st.lists(ELEMENT, min_size=3, max_size=9), st.floats(90, 110), st.floats(-20, 50), st.randoms())
def test_no_state_of_a_random_network_lies_outside_the_bounds(elements, vcc, signal, random):
    elements = [(kind, a, b, 10**decades) for kind, (a, b, *_), decades in elements]
    elements += [("resistor", node, random.randrange(node), 1e6) for node in range(3, 7)]

    def network(block):
        block.rail("VCC", "GND", 100, tolerance=0.1)
        block.swing("IN", "GND", -20, 50)
        for index, (kind, a, b, ohms) in enumerate(elements):
            if kind == "resistor":
                block.resistor(f"e{index}", ohms, NODES[a], NODES[b], part="R2512")
            elif kind == "diode":
                block.part(f"e{index}", "DIODE", A=NODES[a], K=NODES[b])
            else:
                block.part(f"e{index}", "FET", D=NODES[a], S=NODES[b])

    derived = rig(network).isolation.voltages
    volts = solved(elements, [0, vcc, signal])
    for one in range(7):
        for other in range(one):
            low, high = derived.between(NODES[one], NODES[other])
            assert low - 0.2 <= volts[one] - volts[other] <= high + 0.2


def solved(elements, fixed):
    """By matrix, with ideal diodes, and each switch at the resistance that was drawn for it."""
    volts = np.array([*fixed, 0, 0, 0, 0.0])
    for _ in range(50):
        matrix = np.zeros((7, 7))
        for kind, a, b, ohms in elements:
            siemens = 1e3 * (volts[a] > volts[b]) if kind == "diode" else 1 / ohms
            matrix[[a, b, a, b], [a, b, b, a]] += [siemens, siemens, -siemens, -siemens]
        volts[3:] = np.linalg.solve(matrix[3:, 3:], -matrix[3:, :3] @ volts[:3])
    return volts


def test_a_chip_whose_supply_pins_hang_on_its_own_output_is_unknown():
    def wiring(b):
        supply(b, "VCC", 5), b.part("chip", "GATE", A="VCC", VCC="X", GND="X", Y="Y")
        b.resistor("back", 1e3, "X", "Y"), b.resistor("pull", 1e3, "Y", "GND")

    assert rig(wiring).volts("X", "GND") is None
