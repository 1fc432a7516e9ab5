import pytest
from hypothesis import given
from hypothesis import strategies as st

from gatesmith.circuits.power import filter_sizing as sizing
from gatesmith.model.values import Unsizable


@pytest.mark.parametrize(
    ("calculation", "arguments", "shown"),
    [  # AN-1095 section 3
        (sizing.filter_capacitance, (5, 5e9), 1.0e-9),
        (sizing.filter_on_time, (300, 5e9), 188e-9),
        (sizing.filter_inductance, (200e-9, 1e-9), 4.05e-6),
        (sizing.filter_impedance, (4e-6, 1e-9), 63.2),
        (sizing.filter_current_estimate, (300, 63.25, 63.25), 2.37),
        (sizing.damping_loss_estimate, (300, 63, 200e-9, 20e3), 1.43),
    ],
)
def test_the_notes_example_to_three_digits(calculation, arguments, shown):
    assert float(f"{calculation(*arguments):.3g}") == shown


def test_the_notes_estimates_read_low():
    assert sizing.filter_step_current(300, 63.25, 63.25) == pytest.approx(2.59, abs=0.005)
    assert sizing.damping_loss(1e-9, 300, 20e3) == pytest.approx(1.8)


@given(st.floats(0.05, 4) | st.just(2.0))
def test_the_step_formulas_agree_with_the_integrated_circuit_equations(resistance):
    current = volts = most_current = most_volts = 0.0
    for _ in range(4000):  # 1 V into 1 H and 1 F
        current += (1 - volts - resistance * current) * 0.002
        volts += current * 0.002
        most_current, most_volts = max(most_current, current), max(most_volts, volts)
    assert sizing.filter_step_current(1, 1, resistance) == pytest.approx(most_current, rel=0.005)
    assert sizing.filter_capacitor_peak(1, 1, resistance) == pytest.approx(max(most_volts, 1), rel=0.005)


def test_windings_need_some_leakage():
    assert sizing.coupled_inductance(4e-6, 0.5) == pytest.approx(8e-6)
    with pytest.raises(Unsizable):
        sizing.coupled_inductance(4e-6, 1.2)
