"""Every check of a design, the simulated ones too, and the report."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from gatesmith.jobs.check import check
from gatesmith.jobs.last_simulation import LastSimulation
from gatesmith.jobs.load import Loaded
from gatesmith.jobs.policy import breaks_barrier, nearest_check
from gatesmith.jobs.result import Result
from gatesmith.library.loader import BUILT_IN
from gatesmith.model.bench import Spec
from gatesmith.model.checks import Check, Status, matches
from gatesmith.model.errors import InputError, Problem, ToolError
from gatesmith.spice import Options
from gatesmith.spice.ngspice import Ngspice

if TYPE_CHECKING:
    from gatesmith.spice import Progress


def verify(loaded: Loaded, options: Options | None = None, progress: "Progress | None" = None) -> Result:
    from gatesmith.jobs.report import write_report

    options = options or Options()
    result = simulate_checks(loaded, options, progress)
    return replace(result, files=(*result.files, write_report(loaded, result, options)))


def simulate_checks(
    loaded: Loaded, options: Options | None = None, progress: "Progress | None" = None, folder: Path | None = None
) -> Result:
    """What `verify` finds, without the report. The decks go under `folder`, by default the design's own."""
    options = options or Options()
    result = check(loaded)
    circuit = loaded.policy.tighten(loaded.circuit)
    specs = [spec for bench in circuit.benches for spec in bench.specs]
    if options.only:
        result = _narrowed(result, specs, options.only)
        specs = [spec for spec in specs if _selected(spec, options.only)]
    elif not specs:
        result = replace(result, notes=("This design has no bench, so nothing was simulated.",))
    if not specs:
        return result
    decks, version = (folder or loaded.folder) / "spice", _local_version(options)
    last = LastSimulation(loaded, circuit, decks, options, version)
    if (simulation := last.recall()) is None:
        from gatesmith.spice import simulate

        simulation = last.keep(simulate(circuit, loaded.library, decks, options, progress))
    checks = (*result.checks, *loaded.policy.settle(simulation.checks))
    models = tuple(
        (path, f"{model.name} for {model.part}")
        for model in simulation.models
        for file in model.files
        for path in (file.path, *file.included)
        if not path.is_relative_to(BUILT_IN)
    )
    idle = all(found.status is Status.UNCHECKED for found in simulation.checks)
    unproven = "No bench gave a result, so the simulations prove nothing." if idle else None
    simulator = _simulator(options, version)
    return replace(result, checks=checks, files=simulation.files, simulator=simulator, models=models, unproven=unproven)


def _local_version(options: Options) -> str:
    """Empty where it is not known. A missing ngspice is reported by the run, once the decks are written."""
    try:
        return "" if options.scheduler else Ngspice().version(options.time_limit)
    except ToolError:
        return ""


def _simulator(options: Options, version: str) -> str:
    if options.scheduler:
        return "ngspice on the workers of a Dask scheduler"
    return version.partition(" ")[0] or "ngspice of unknown version"


def _narrowed(result: Result, specs: list[Spec], only: tuple[str, ...]) -> Result:
    """Keep the checks that were asked for. A broken barrier stays too, as no part of such a design can pass."""
    known: list[Check | Spec] = [*result.checks, *specs]
    if idle := [glob for glob in only if not any(matches(item.id, glob) for item in known)]:
        raise InputError(
            *(Problem(f"{glob} matches no check. {nearest_check(glob, known)}", "--only") for glob in idle)
        )
    kept, failing = [], 0
    for found in result.checks:
        if _selected(found, only) or breaks_barrier(found):
            kept.append(found)
        else:
            failing += found.status is Status.FAIL
    chosen = sum(_selected(item, only) for item in known)
    partial = f"Partial run: only the {chosen} of {len(known)} checks that match {' or '.join(only)}."
    if failing:
        partial += f" Of the others, `gatesmith check` already fails {failing}."
    return replace(result, checks=tuple(kept), partial=partial)


def _selected(item: Check | Spec, only: tuple[str, ...]) -> bool:
    return any(matches(item.id, glob) for glob in only)
