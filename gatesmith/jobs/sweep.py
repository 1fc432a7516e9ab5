"""Verify every combination of some parameters, over one design or several."""

import itertools
import math
import re
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path
from typing import Any

from gatesmith.generators.files import write_together
from gatesmith.generators.report.wording import some
from gatesmith.generators.tables import RunTable, checks_csv, junit_xml
from gatesmith.jobs.load import OUTPUTS, Loaded, Request, load
from gatesmith.jobs.result import EXIT_CODES, FORMAT, Result, Verdict, overall
from gatesmith.jobs.vary import MOST_COMBINATIONS, parse_vary
from gatesmith.jobs.verify import simulate_checks
from gatesmith.model.checks import Check, Concern, Status
from gatesmith.model.errors import InputError, Problem
from gatesmith.model.frozen import frozen
from gatesmith.model.parameters import fold
from gatesmith.spice import Options, Progress
from gatesmith.spice.folder import DeckFolder
from gatesmith.spice.workers import open_pool

REFUSED = "refused"

_MOST_AT_ONCE = 16


@frozen
class Run:
    """One combination: its result, or the reason why the design refuses it."""

    design: str
    set: Mapping[str, str]
    label: str
    result: Result | None = None
    refusal: str = ""

    @property
    def status(self) -> Status | None:
        return self.result.status if self.result else None

    @property
    def verdict(self) -> Verdict | None:
        return self.result.verdict if self.result else None

    @property
    def checks(self) -> tuple[Check, ...]:
        return self.result.checks if self.result else ()

    @property
    def parts(self) -> int | None:
        """How many are fitted."""
        circuit = self.result.circuit if self.result else None
        return sum(not component.dnp for component in circuit.components) if circuit else None

    def to_json(self) -> dict[str, Any]:
        checks = self.result.to_json()["checks"] if self.result else []
        head = {"design": self.design, "set": dict(self.set), "status": str(self.status or REFUSED)}
        head |= {"verdict": self.verdict.value} if self.verdict else {}
        return head | {"reason": self.refusal or None, "parts": self.parts, "checks": checks}


@frozen
class SweepResult:
    name: str
    runs: tuple[Run, ...]
    folder: Path
    files: tuple[Path, ...] = ()
    strict: bool = False
    fail_on: Concern | None = None

    def __repr__(self) -> str:
        failing = [run.label for run in self.runs if run.result and not run.result.passed]
        told = f"failing: {some(failing, 4)}" if failing else f"{len(self.runs)} runs"
        return f"<SweepResult {self.name}: {self.verdict}; {told}>"

    @property
    def passed(self) -> bool:
        return self.status is Status.PASS

    @property
    def threshold(self) -> Concern | None:
        return Concern.EVIDENCE if self.strict else self.fail_on

    @property
    def status(self) -> Status:
        """A refused combination was not checked, so it fails only where an unchecked result would."""
        return overall((Check("", run.status or Status.UNCHECKED) for run in self.runs), self.threshold)

    @property
    def verdict(self) -> Verdict:
        """That of the worst run."""
        verdicts = [Verdict(self.status.value), *(run.verdict or Verdict.CONDITIONAL for run in self.runs)]
        return max(verdicts, key=list(Verdict).index)

    @property
    def exit_code(self) -> int:
        return EXIT_CODES[self.status]

    @property
    def partial(self) -> str | None:
        return next((run.result.partial for run in self.runs if run.result and run.result.partial), None)

    def to_json(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "status": self.status.value,
            "verdict": self.verdict.value,
            "partial": self.partial is not None,
            "runs": [run.to_json() for run in self.runs],
            "files": [file.as_posix() for file in self.files],
        }


def sweep(
    requests: Sequence[Request], vary: Sequence[str], options: Options | None = None, progress: Progress | None = None
) -> SweepResult:
    """`vary` holds texts like `shunt=5m,10m`. A name is a parameter, or a part's reference or path."""
    options, varied = options or Options(), parse_vary(vary)
    _check_size(requests, varied)
    planned = [plan for request in requests for plan in _combinations(request, varied, len(requests) > 1)]
    loaded = [plan for _, plan in planned if plan]
    if not loaded:
        raise _nothing_ran([run for run, _ in planned])
    name, folder = (loaded[0].name, loaded[0].folder) if len(requests) == 1 else ("sweep", OUTPUTS / "sweep")
    folder = requests[0].output or folder
    places = [folder / "sweep" / f"{count}_{_slug(run.label)}" for count, (run, _) in enumerate(planned, 1)]
    # Runs share the workers, so that a sweep with one deck in each run still keeps every core busy.
    threads = ThreadPoolExecutor(_MOST_AT_ONCE if options.scheduler else min(options.workers, _MOST_AT_ONCE))
    try:
        with open_pool(options, folder / "spice", progress) as pool:
            shared = replace(options, pool=pool)
            runs = tuple(threads.map(lambda plan, place: _verified(plan[0], plan[1], shared, place), planned, places))
    finally:
        threads.shutdown(cancel_futures=True)
    if not any(run.result for run in runs):
        raise _nothing_ran(runs)
    for old in set((folder / "sweep").glob("*")) - {
        place for place, run in zip(places, runs, strict=True) if run.result
    }:
        DeckFolder(old / "spice").remove_with_parent()
    result = SweepResult(name, runs, folder, (), any(request.strict for request in requests), requests[0].fail_on)
    tables = [_table(run, result.threshold) for run in runs]
    files = {folder / "sweep.csv": checks_csv(tables), folder / "sweep.xml": junit_xml(name, tables)}
    write_together(files)
    return replace(result, files=tuple(files))


def _check_size(requests: Sequence[Request], varied: Mapping[str, Sequence[str]]) -> None:
    if not requests or (len(requests) == 1 and not varied):
        raise InputError("a sweep needs something to compare: give --vary NAME=A,B,C, or several designs")
    if (count := len(requests) * math.prod(map(len, varied.values()))) > MOST_COMBINATIONS:
        raise InputError(f"the sweep has {count} combinations, and the limit is {MOST_COMBINATIONS}")
    fixed = {fold(name) for request in requests for name in (*request.settings, *request.values)}
    if both := [name for name in varied if fold(name) in fixed]:
        raise InputError(*(Problem("is both set and varied", name) for name in both))


def _combinations(
    request: Request, varied: Mapping[str, Sequence[str]], named: bool
) -> list[tuple[Run, Loaded | None]]:
    try:
        base = load(request)
        design, parts = base.name, {fold(name) for part in base.circuit.components for name in (part.ref, part.path)}
    except InputError:
        if not varied:
            raise
        # The varied parameters may be just what makes it legal.
        design, parts = str(getattr(request.design, "__name__", request.design)), set()
    plans: list[tuple[Run, Loaded | None]] = []
    for combination in itertools.product(*varied.values()):
        chosen = dict(zip(varied, combination, strict=True))
        label = " ".join([design] * named + [f"{name}={typed}" for name, typed in chosen.items()])
        values = {name: typed for name, typed in chosen.items() if fold(name) in parts}
        settings = {name: typed for name, typed in chosen.items() if name not in values}
        try:
            one = load(replace(request, settings={**request.settings, **settings}, values={**request.values, **values}))
            plans.append((Run(one.name, chosen, label), one))
        except InputError as error:
            plans.append((Run(design, chosen, label, refusal=str(error)), None))
    if not parts and not any(plan for _, plan in plans):  # The design itself is at fault, not a combination.
        raise _nothing_ran([run for run, _ in plans])
    return plans


def _verified(run: Run, loaded: Loaded | None, options: Options, folder: Path) -> Run:
    if loaded is None:
        return run
    try:
        result = simulate_checks(loaded, options, folder=folder)
    except InputError as error:
        if any(problem.file for problem in error.problems):  # A bad file is bad input, whatever the combination.
            raise
        return replace(run, refusal=str(error))
    return replace(run, result=replace(result, checks=tuple(replace(check, traces=()) for check in result.checks)))


def _nothing_ran(runs: Sequence[Run]) -> InputError:
    if len({run.refusal for run in runs}) == 1:
        return InputError(*runs[0].refusal.splitlines())
    return InputError("no combination is legal", *(f"{run.label}: {run.refusal}" for run in runs))


def _table(run: Run, threshold: Concern | None) -> RunTable:
    return RunTable(
        run.label, run.design, run.set, run.status or REFUSED, run.checks, run.parts, run.refusal, threshold
    )


def _slug(label: str) -> str:
    return re.sub(r"[^a-z0-9._-]+", "_", label.lower()).strip("._")[:80]
