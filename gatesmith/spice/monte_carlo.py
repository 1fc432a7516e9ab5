"""Each check over randomly drawn boards."""

import math
import random
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from statistics import NormalDist

import numpy as np
from numpy.typing import NDArray

from gatesmith.model.checks import Check, Samples, Status
from gatesmith.model.circuit import Circuit
from gatesmith.model.quantities import format_quantity
from gatesmith.spice.deck import Deck, Reading
from gatesmith.spice.folder import DeckFolder
from gatesmith.spice.options import Options
from gatesmith.spice.pool import Pool
from gatesmith.spice.runs import Outcome
from gatesmith.spice.study import Study, worse
from gatesmith.spice.variation import Knob, Point
from gatesmith.spice.verdicts import Missing, noted, value_of

CONFIDENCE = 0.95

_BELL = NormalDist(sigma=1 / 3)
_TAIL = _BELL.cdf(-1)
_BINS = 30


def draw(knobs: Sequence[Knob], ambient: tuple[float, float], seed: int, sample: int) -> Point:
    """A sample depends on the seed and its own number only, never on who runs it or on how many there are.

    Parts follow a normal distribution whose limits lie at three sigma, with nothing beyond them. Supplies and
    temperature are uniform.
    """
    uniform = random.Random(f"{seed} {sample}").random

    def bell() -> float:
        return _BELL.inv_cdf(_TAIL + uniform() * (1 - 2 * _TAIL))

    temperature = ambient[0] + uniform() * (ambient[1] - ambient[0])
    places = tuple(2 * uniform() - 1 if knob.supply else bell() for knob in knobs)
    return Point(places, tuple(bell() if knob.drift else 0.0 for knob in knobs), temperature)


def yield_bound(passed: int, count: int) -> float:
    """The lowest yield that could still give this many passes: the one-sided bound of Clopper and Pearson."""
    if passed == 0:
        return 0.0
    good = np.arange(count, passed - 1, -1)
    log_ways = np.concatenate(([0.0], np.cumsum(np.log(good[:-1] / (count - good[1:])))))
    low, high = 0.0, 1.0
    for _ in range(40):
        share = (low + high) / 2
        chance = np.exp(log_ways + good * math.log(share) + (count - good) * math.log1p(-share)).sum()
        low, high = (share, high) if chance < 1 - CONFIDENCE else (low, share)
    return low


@dataclass
class _Tally:
    """One result over all samples."""

    values: NDArray[np.float64]
    """NaN where a sample gave none."""
    first_lost: dict[bool, tuple[int, Outcome]] = field(default_factory=dict)
    """The earliest sample without a value, for complete runs and for broken ones."""

    def add(self, sample: int, value: float | None, outcome: Outcome) -> None:
        if value is not None:
            self.values[sample] = value
        elif sample < self.first_lost.get(outcome.complete, (math.inf,))[0]:
            self.first_lost[outcome.complete] = sample, outcome


def add_samples(
    checks: dict[str, Check],
    studies: Sequence[Study],
    circuit: Circuit,
    pool: Pool,
    folder: DeckFolder,
    options: Options,
) -> None:
    count, ambient, seed = options.monte_carlo, circuit.ambient, options.seed
    waiting = {study: count for study in studies if study.measured}
    pool.expect(count * (len(waiting) - len(studies)))  # It expected samples of every study.
    jobs = (
        (
            (study, batch),
            study.task(
                [draw(study.program.knobs, ambient, seed, n + 1) for n in batch], options.time_limit, quick=True
            ),
        )
        for study in waiting
        for batch in study.batches(count)
    )
    tallies: dict[Study, dict[int, _Tally]] = {}
    for (study, batch), outcomes in pool.run(jobs):
        if study not in tallies:
            tallies[study] = {reading.value: _Tally(np.full(count, np.nan)) for _, reading in study.measured}
        for result, tally in tallies[study].items():
            for sample, outcome in zip(batch, outcomes, strict=True):
                tally.add(sample, study.program.result(result, outcome.numbers), outcome)
        waiting[study] -= len(batch)
        if not waiting[study]:
            finished = tallies.pop(study)
            for deck, reading in study.measured:
                check = checks[reading.spec.id]
                checks[check.id] = _judged(check, deck, reading, finished[reading.value], circuit, folder, seed)


def write_sample(deck: Deck, sample: int, circuit: Circuit, folder: DeckFolder, seed: int) -> str:
    point = draw(deck.program.knobs, circuit.ambient, seed, sample)
    return folder.write_case(deck, f"{deck.name}.sample_{sample}", point, f"Monte Carlo sample {sample} of seed {seed}")


def _judged(
    check: Check, deck: Deck, reading: Reading, tally: _Tally, circuit: Circuit, folder: DeckFolder, seed: int
) -> Check:
    """Every sample is a board that could be built, so one outside the limits fails the check."""

    def named(index: int) -> str:
        return f"sample {index + 1} ({write_sample(deck, index + 1, circuit, folder, seed)})"

    count, found = len(tally.values), np.flatnonzero(~np.isnan(tally.values))
    values = tally.values[found]
    excess = np.fromiter(map(check.excess, values), float, len(values))
    outside, lost = int(np.count_nonzero(excess)), count - len(values)
    status, notes = check.status, []
    if outside:
        status, worst = worse(status, reading.spec.outside), int(excess.argmax())
        reached = format_quantity(values[worst], check.unit)
        notes.append(f"{outside} of {count} samples lie outside, the worst being {reached} in {named(found[worst])}")
    if lost:
        causes = [(index, value_of(reading, outcome, circuit)) for index, outcome in tally.first_lost.values()]
        index, why = min(((n, a) for n, a in causes if isinstance(a, Missing)), key=lambda pair: pair[1].circuit_failed)
        status = worse(status, reading.spec.outside if why.circuit_failed else Status.ERROR)
        notes.append(f"{lost} of {count} samples gave no value, such as {named(index)}: {why.cause}")
    passed = len(values) - outside
    samples = Samples(count, math.nan, math.nan, passed, yield_bound(passed, count), lost)
    if len(values):
        low, high = float(values.min()), float(values.max())
        edges = np.linspace(low, high, _BINS + 1 if high - low > 1e-9 * abs(high) else 2)
        samples = replace(
            samples,
            mean=float(values.mean()),
            sigma=float(values.std(ddof=1)) if len(values) > 1 else 0.0,
            bin_edges=tuple(edges.tolist()),
            bin_counts=tuple(np.histogram(values, edges)[0].tolist()),
        )
    return replace(check, status=status, message=noted(check.message, "; ".join(notes)), samples=samples)
