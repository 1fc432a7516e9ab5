import math

import pytest

from gatesmith.circuits.designs.tida_010025 import Tida010025
from gatesmith.library import Library
from gatesmith.model.checks import Status
from gatesmith.model.elaborate import elaborate
from gatesmith.model.errors import InputError
from gatesmith.spice.monte_carlo import yield_bound
from tests.spice.circuits import DRIFT, TOLERANCE, Bridge, Calibrated, Divider, Timer
from tests.spice.harness import printed_by, run

SIGMA = 0.98658 / 3
"""Of a normal distribution that is cut off at three sigma, as a share of its limit."""
KELVIN = math.sqrt((60**3 + 50**3) / 3 / 110)
"""The rms distance from 25 C of a temperature that is uniform from -25 to 85 C."""


@pytest.mark.ngspice
def test_a_divider_has_the_analytic_sigma():
    samples = run(Divider, monte_carlo=2000, seed=1)["a:output"].samples
    each = SIGMA * math.hypot(TOLERANCE, DRIFT * KELVIN)
    assert samples.sigma == pytest.approx(10 / 4 * math.sqrt(2) * each, rel=0.04)
    assert samples.mean == pytest.approx(5, abs=1e-3)
    assert (samples.count, samples.passed, samples.lost, sum(samples.bin_counts)) == (2000, 2000, 0, 2000)


@pytest.mark.ngspice
def test_calibration_leaves_the_analytic_sigma_of_the_drift():
    samples = run(Calibrated, monte_carlo=1000)[":error"].samples
    assert samples.sigma == pytest.approx(math.sqrt(2) / 2 * SIGMA * DRIFT * KELVIN, rel=0.08)


@pytest.mark.ngspice
def test_a_seed_gives_the_same_result_on_any_number_of_workers():
    one, three, other = (run(Bridge, monte_carlo=520, seed=s, jobs=j)[":left"] for s, j in ((7, 1), (7, 3), (8, 3)))
    assert one.samples == three.samples != other.samples


@pytest.mark.ngspice
@pytest.mark.parametrize(
    ("design", "deck", "name"),
    [(Divider, "a_transfer", "output"), (Calibrated, "transfer", "error"), (Timer, "charge", "delay")],
)
def test_any_sample_runs_alone(design, deck, name, tmp_path):
    (check,) = run(design, monte_carlo=3, seed=5, write_samples=(1, 2, 3), folder=tmp_path).values()
    values = [printed_by(tmp_path / f"cases/{deck}.sample_{n}.cir")[name] for n in (1, 2, 3)]
    assert (min(values), max(values)) == pytest.approx(
        (check.samples.bin_edges[0], check.samples.bin_edges[-1]), rel=1e-9
    )
    assert sum(values) / 3 == pytest.approx(check.samples.mean, rel=1e-9)


@pytest.mark.ngspice
def test_one_sample_outside_fails_the_check(tmp_path):
    check = run(Divider(most=5.02), monte_carlo=200, folder=tmp_path)["a:output"]
    assert check.status == Status.FAIL
    assert check.samples.yield_bound < check.samples.passed / 200 < 1
    (deck,) = (tmp_path / "cases").iterdir()
    assert deck.name in check.message
    assert printed_by(deck)["output"] == pytest.approx(check.samples.bin_edges[-1], rel=1e-9)


@pytest.mark.ngspice
def test_a_board_that_never_crosses_counts_against_the_yield():
    check = run(Timer(level=0.849), monte_carlo=100)[":delay"]
    assert check.status == Status.FAIL
    assert 0 < check.samples.lost <= 100 - check.samples.passed


def test_the_yield_bound_is_that_of_clopper_and_pearson():
    assert yield_bound(100, 100) == pytest.approx(0.05 ** (1 / 100))
    assert yield_bound(1, 10) == pytest.approx(1 - 0.95 ** (1 / 10))
    assert yield_bound(95, 100) == pytest.approx(0.89775, abs=1e-5)
    assert yield_bound(0, 10) == 0


@pytest.mark.parametrize(
    "options",
    [
        {"monte_carlo": -1},
        {"monte_carlo": 10**9},
        {"jobs": 0},
        {"time_limit": math.nan},
        {"write_samples": (0,)},
        {"scheduler": " "},
    ],
)
def test_senseless_options_are_refused(options):
    with pytest.raises(InputError, match=next(iter(options))):
        run(Divider, **options)


@pytest.mark.ngspice
def test_the_current_sense_chain_has_the_analytic_sigma():
    """Its gain is the shunt times the amplifier's gain times that of a difference amplifier."""
    circuit = elaborate(Tida010025(), Library())

    def relative(part):
        return math.hypot(part.tolerance, (part.type.drift or 0) * KELVIN)

    amplifier = circuit.by_path["power.sense_u.iso.amp"].type.figure("gain")
    stage = [part for part in circuit.components if part.path.startswith("control.analog.i_u.")]
    four = [part for part in stage if part.type.kind == "resistor" and part.value > 1e3]
    feedback, entry = sorted({part.value for part in four})
    # Each leg carries half the signal, which gives its two resistors these sensitivities.
    lower = 1 / (2 * (1 + feedback / entry))
    squares = [
        relative(circuit.by_path["power.sense_u.shunt"]) ** 2,
        ((amplifier.high - amplifier.typ) ** 2 + ((amplifier.drift or 0) * KELVIN) ** 2) / amplifier.typ**2,
        2 * (lower**2 + (1 - lower) ** 2) * relative(four[0]) ** 2,
    ]
    check = run(Tida010025, "*.i_u:current_gain", monte_carlo=1000)["control.analog.i_u:current_gain"]
    assert len(four) == 4
    assert check.samples.sigma / check.value == pytest.approx(SIGMA * math.sqrt(sum(squares)), rel=0.06)
