"""Run a circuit's benches."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from gatesmith.library import Library
from gatesmith.model.checks import Check, matches
from gatesmith.model.circuit import Circuit
from gatesmith.spice.cut import BenchError, fitted_units, members_of
from gatesmith.spice.deck import make_deck
from gatesmith.spice.models import Models
from gatesmith.spice.ngspice import Ngspice
from gatesmith.spice.options import Options, Progress
from gatesmith.spice.runs import Task, perform
from gatesmith.spice.verdicts import nominal_check, unmeasured


@dataclass(frozen=True)
class Simulation:
    checks: tuple[Check, ...]
    files: tuple[Path, ...]


def simulate(
    circuit: Circuit, library: Library, folder: Path, options: Options | None = None, progress: Progress | None = None
) -> Simulation:
    options = options or Options()
    models, fitted, ngspice = Models(library), fitted_units(circuit), Ngspice()
    folder.mkdir(parents=True, exist_ok=True)
    checks, files, decks = [], [], []

    def wanted(id: str) -> bool:
        return not options.only or any(matches(id, glob) for glob in options.only)

    for bench in circuit.benches:
        if any(wanted(spec.id) for spec in bench.specs):
            name = f"{bench.path}.{bench.name}".strip(".").replace(".", "_")
            try:
                decks.append(make_deck(name, circuit, bench, members_of(bench, fitted), models))
            except BenchError as error:
                checks += [unmeasured(spec, circuit, error.status, str(error)) for spec in bench.specs]
                continue
            for file, text in decks[-1].program.alone(name).items():
                files.append(folder / file)
                files[-1].write_text(text)
    with ThreadPoolExecutor(options.workers) as pool:
        runs = pool.map(lambda deck: perform(Task(deck.program, None, options.time_limit), ngspice), decks)
        for deck, (outcome,) in zip(decks, runs, strict=True):
            path = str(folder / f"{deck.name}.cir")
            checks += [nominal_check(deck, reading, outcome, circuit, path) for reading in deck.readings]
    return Simulation(tuple(check for check in checks if wanted(check.id)), tuple(files))
