"""Run a circuit's benches: as drawn, at the corners, and over random boards."""

import contextlib
from dataclasses import replace
from pathlib import Path

from gatesmith.library import Library
from gatesmith.model.bench import Bench
from gatesmith.model.checks import Check, matches
from gatesmith.model.circuit import Circuit
from gatesmith.model.errors import InputError, Problem
from gatesmith.spice.causes import guides
from gatesmith.spice.caveats import with_caveats
from gatesmith.spice.corners import add_corners, planned_runs
from gatesmith.spice.cut import BenchError, fitted_units, members_of
from gatesmith.spice.deck import Deck, make_deck
from gatesmith.spice.folder import DeckFolder
from gatesmith.spice.models import Models
from gatesmith.spice.monte_carlo import add_samples, write_sample
from gatesmith.spice.options import MOST_RUNS, Options
from gatesmith.spice.pool import Pool, Progress
from gatesmith.spice.result import Simulation
from gatesmith.spice.study import Study
from gatesmith.spice.verdicts import nominal_check, noted, unless_idle, unmeasured, with_provisos
from gatesmith.spice.workers import open_pool

NOMINAL_ONLY = "nominal values only: this bench is left out of corners and Monte Carlo"
NOT_SAMPLED = "this bench is left out of Monte Carlo, but has a worst case with --corners"


def simulate(
    circuit: Circuit, library: Library, folder: Path, options: Options | None = None, progress: Progress | None = None
) -> Simulation:
    """Write the decks into `folder` and run them."""
    options, decks = options or Options(), DeckFolder(folder)
    specs = (spec for bench in circuit.benches for spec in bench.specs)
    wanted = {spec.id: None for spec in specs if not options.only or any(matches(spec.id, g) for g in options.only)}
    asked = [bench for bench in circuit.benches if any(spec.id in wanted for spec in bench.specs)]
    needed = wanted.keys() | guides(circuit.benches, asked if options.corners else ())
    checks: dict[str, Check] = {}
    studies: dict[tuple[str, str], Study] = {}
    models, fitted = Models(library), fitted_units(circuit)
    chosen: list[Deck] = []
    for name, bench in deck_names(circuit).items():
        if any(spec.id in needed for spec in bench.specs):
            try:
                chosen.append(make_deck(name, circuit, bench, members_of(bench, fitted), models))
            except BenchError as error:
                cause = f"no deck {name}.cir: {error}"
                checks |= {spec.id: unmeasured(spec, circuit, error.status, cause) for spec in bench.specs}
        elif bench.specs and decks.file_of(name).exists():
            with contextlib.suppress(BenchError, InputError):
                decks.keep_if_current(make_deck(name, circuit, bench, members_of(bench, fitted), models))
    for deck in chosen:
        readings = [(deck, reading) for reading in deck.readings if reading.spec.id in needed]
        # The causes of a slow bench name its own parts, so it shares no corners with another.
        own = deck.name if deck.bench.nominal_only else ""
        studies.setdefault((deck.program.fingerprint, own), Study()).readings += readings
    # The slowest first, so that no core is left to run a long one alone at the end.
    ordered = sorted(studies.values(), key=lambda study: -study.effort)
    cornered = [study for study in ordered if options.corners and (study.bench.causes or not study.bench.nominal_only)]
    varied = [
        study
        for study in ordered
        if not study.bench.nominal_only and any(reading.spec.id in wanted for _, reading in study.readings)
    ]
    if (runs := len(varied) * options.monte_carlo) > MOST_RUNS:
        message = f"{len(varied)} decks would take {runs} runs, and the limit is {MOST_RUNS}. Choose some with --only."
        raise InputError(Problem(message, "monte_carlo"))
    for deck in chosen:
        decks.write(deck)
        for sample in options.write_samples:
            write_sample(deck, sample, circuit, decks, options.seed)
    decks.remove_stale()
    if studies:
        with open_pool(options, folder, progress) as pool:
            pool.expect(len(ordered) + runs + sum(map(planned_runs, cornered)))
            checks |= _nominal(ordered, circuit, pool, decks, options.time_limit)
            judged = {check_id: checks[check_id] for check_id in wanted}
            add_corners(judged, cornered, circuit, pool, decks, options.time_limit)
            checks |= judged
            if options.monte_carlo:
                add_samples(checks, varied, circuit, pool, decks, options)
    for study in ordered:
        for deck, reading in study.readings:
            check = unless_idle(checks[reading.spec.id], deck, study.nominal, circuit)
            check = with_provisos(check, reading.spec, deck, study.corners or [study.nominal], circuit)
            check = with_caveats(check, deck, reading, study.nominal)
            checks[check.id] = replace(check, message=noted(check.message, _left_out(deck.bench, options)))
    held = {(model.part, model.name): model for deck in chosen for model in deck.models}
    judged_checks = tuple(checks[check_id] for check_id in wanted)
    return Simulation(judged_checks, tuple(sorted(decks.written)), tuple(held.values()), models.paths)


def deck_names(circuit: Circuit) -> dict[str, Bench]:
    """Each bench under the name of its deck: its block's path and its own name."""
    named: dict[str, Bench] = {}
    for bench in circuit.benches:
        name = stem = f"{bench.path}.{bench.name}".lstrip(".").replace(".", "_")
        count = 1
        while name in named:
            name = f"{stem}_{(count := count + 1)}"
        named[name] = bench
    return named


def _left_out(bench: Bench, options: Options) -> str:
    if bench.causes:
        return NOT_SAMPLED if options.monte_carlo else ""
    return NOMINAL_ONLY if bench.nominal_only and (options.corners or options.monte_carlo) else ""


def _nominal(studies: list[Study], circuit: Circuit, pool: Pool, decks: DeckFolder, limit: float) -> dict[str, Check]:
    checks = {}
    for study, (outcome,) in pool.run((study, study.task(None, limit)) for study in studies):
        study.nominal = outcome
        for deck, reading in study.readings:
            file = decks.file_of(deck.name).as_posix()
            checks[reading.spec.id] = nominal_check(deck, reading, study.nominal, circuit, file)
    return checks
