"""The benches' time steps and tolerances are chosen for speed. A far finer run must give the same results."""

import re

import pytest

import gatesmith
from tests.spice.harness import printed_by

pytestmark = pytest.mark.ngspice

NEAR_ZERO = ("pulse_width_distortion", "opposite_gate_peak")
"""Small differences of large numbers, which are compared by their distance to the limit."""


def tightened(deck):
    """A third of the longest time step, and a seventh of the usual truncation error."""
    text = re.sub(r"(tran \S+ \S+ 0) (\S+)", lambda found: f"{found[1]} {float(found[2]) / 3:g}", deck.read_text())
    text, count = re.subn(r"trtol=\S+", "trtol=1", text)
    assert count
    deck.write_text(text)
    return printed_by(deck)


def test_results_are_within_a_hundredth_of_a_tight_run(tmp_path):
    names = ("gate_source_peak", "gate_sink_peak", "gate_settle_time", "driver_delay", "uvlo_rising", "uvlo_falling")
    names += ("switch_dv_dt", "turn_off_dv_dt", "switch_peak_voltage", "switching_energy", "switch_peak_current")
    names += ("overcurrent_response", "overcurrent_gate_off", *NEAR_ZERO)
    only = ["*leg_u:dead_time", *(f"*leg_u.low*:{name}" for name in names)]
    only += [f"system.{fault}:peak_voltage" for fault in ("phase_short", "terminal_short", "ground_fault")]
    checks = [check for check in gatesmith.verify("tida-010025", only=only, output=tmp_path).checks if check.deck]
    assert len(checks) == len(only)
    tight = {deck: tightened(tmp_path / deck) for deck in {check.deck for check in checks}}
    off = {}
    for check in checks:
        origin = check.max if check.name in NEAR_ZERO else 0
        off[check.id] = (check.value - origin) / (tight[check.deck][check.name] - origin) - 1
    assert {check_id: share for check_id, share in off.items() if abs(share) > 0.01} == {}


def test_a_large_modules_short_agrees_with_a_tight_run(tmp_path):
    """Long steps over its edges give four times the energy, and three quarters of the peak."""
    settings = {"switch": "FF200R12KE3", "motor_current": 90, "driver": "TLP5214A", "gate_off": -8}
    only = [f"system.phase_short:{name}" for name in ("energy", "peak_current", "peak_voltage")]
    checks = [it for it in gatesmith.verify("inverter", set=settings, only=only, output=tmp_path).checks if it.deck]
    tight = tightened(tmp_path / checks[0].deck)
    assert {it.name: it.value / tight[it.name] for it in checks} == pytest.approx(
        {"energy": 1, "peak_current": 1, "peak_voltage": 1}, abs=0.03
    )
