"""The worked examples of the vendors' documents, to the digits that they give."""

import pytest
from pytest import approx

from gatesmith.circuits.gate_drive import sizing
from gatesmith.circuits.gate_drive.tlp5231 import buffer_rating
from gatesmith.circuits.power.sizing import bleeder_current, bleeder_resistance, motor_current, peak_current


@pytest.mark.parametrize(("drop", "ohms"), [(0.4, 240), (0.25, 255), (0.65, 215), (0, 280)])
def test_led_resistance_of_tida_010025_equations_2_to_6(drop, ohms):
    assert sizing.led_resistance(5, 2.2, 10e-3, drop) == approx(ohms)


def test_gate_peak_current_of_tida_010025():
    assert sizing.gate_peak_current(23, 30) == approx(0.767, abs=0.0005)


def test_motor_current_of_tida_00366():
    rms = motor_current(10e3, 415, power_factor=0.9, efficiency=0.85)
    assert rms == approx(18.19, abs=0.005)
    assert peak_current(rms) == approx(25.7, abs=0.05)


def test_bootstrap_of_tida_00366():
    assert sizing.least_bootstrap_capacitor(165e-9, 15) == approx(0.11e-6)
    assert sizing.bootstrap_diode_loss(165e-9, 15e3, 1) == approx(1.2375e-3)
    assert sizing.bootstrap_resistor(0.47e-6, 2, 1.25e-6, 1) == approx(1.33, abs=0.005)
    assert sizing.bootstrap_inrush(16, 1.33, 1) == approx(11.28, abs=0.005)


def test_dead_time_and_bleeder_of_tida_00366():
    assert sizing.programmed_dead_time(20e3) == approx(200e-9)
    assert bleeder_current(1200, 500e3) == approx(2.4e-3)
    assert bleeder_resistance(10e-6, 800, time=8.64) == approx(333.6e3, rel=1e-3)


def test_buffer_of_the_tlp5231_note():
    assert sizing.buffer_current(3500e-9, 500e-9) == approx(7)
    assert [buffer_rating(charge) for charge in (300e-9, 2000e-9, 3500e-9, 6000e-9)] == approx([2, 5, 10, 12])


def test_desat_of_the_tlp5231_note():
    assert sizing.soft_turn_off_time(40e-9, 180, 15, -8) == approx(6.0e-6, abs=0.05e-6)
    on = sizing.desat_on_voltage(1.8, 2.4, 3e3, 540e-6)
    assert on == approx(5.82)
    assert sizing.desat_trip_voltage(7.5, 2.4, 3e3, 540e-6) == approx(3.48)
    assert sizing.blanking_time(100e-12, 7.5, 540e-6, on) == approx(0.31e-6, abs=0.005e-6)
    with_one_volt_diode = sizing.desat_on_voltage(1.8, 1.0, 3e3, 540e-6)
    assert sizing.blanking_time(500e-12, 7.5, 540e-6, with_one_volt_diode) == approx(2.85e-6, abs=0.005e-6)
