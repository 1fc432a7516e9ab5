"""Check and verify a design again whenever one of its files is saved."""

import sys
import time
from collections.abc import Callable, Generator
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from pathlib import Path
from threading import Event
from typing import Any, Literal

from gatesmith.jobs.check import check
from gatesmith.jobs.diff import Difference, compare
from gatesmith.jobs.load import Loaded, Request, load, sources_of
from gatesmith.jobs.report import write_report
from gatesmith.jobs.result import Result
from gatesmith.jobs.saved_files import SavedFiles
from gatesmith.jobs.verify import simulate_checks
from gatesmith.model.errors import InputError
from gatesmith.model.frozen import frozen
from gatesmith.readers.python_file import forget_modules, users_modules
from gatesmith.spice import Options, Progress
from gatesmith.spice.workers import open_pool

Stage = Literal["static", "simulated"]
ProgressBar = Callable[[], AbstractContextManager[Progress | None]]


@frozen
class Update:
    """One stage of the run that followed a save."""

    stage: Stage
    saved: tuple[Path, ...]
    """None at the start."""
    outcome: Result | Exception
    difference: Difference | None = None
    """Against the last result of this stage, in the checks that this stage makes."""
    decks_run: tuple[str, ...] = ()
    """The others came from the cache."""
    more: bool = False
    """The simulations follow."""

    def to_json(self) -> dict[str, Any]:
        """What it adds to the document of its outcome."""
        compared = self.difference.to_json() if self.difference else {}
        kinds = ("parts", "nets", "checks")
        changes = {kind: [it for it in compared.get(kind, ()) if it["change"] != "same"] for kind in kinds}
        saved = [file.as_posix() for file in self.saved]
        return {"stage": self.stage, "saved": saved, "changes": changes, "decks_run": list(self.decks_run)}


def watch(
    request: Request, options: Options | None, progress_bar: ProgressBar = nullcontext
) -> Generator[Update, None, None]:
    """Without `options` nothing is simulated. It ends only if the design has no file that could be saved."""
    with ThreadPoolExecutor(1) as thread:
        watcher, saved = _Watcher(request, thread, progress_bar), tuple[Path, ...]()
        while True:
            loaded, update = watcher.check(saved, simulating=options is not None)
            yield update
            if loaded and options and update.more and (simulated := watcher.verify(loaded, options, saved)):
                yield simulated
            if not saved and not watcher.files.any_exist():
                return
            here = Path.cwd()
            saved = tuple(it.relative_to(here) if it.is_relative_to(here) else it for it in watcher.files.take())


class _Watcher:
    """Whatever goes wrong in a run is its outcome, as the next save may mend it."""

    def __init__(self, request: Request, thread: ThreadPoolExecutor, progress_bar: ProgressBar) -> None:
        self._request, self._thread, self._progress_bar = request, thread, progress_bar
        self.files = SavedFiles()
        self._last: dict[Stage, Result] = {}
        self._imported_before = set(sys.modules)

    def check(self, saved: tuple[Path, ...], simulating: bool) -> tuple[Loaded | None, Update]:
        start = time.time_ns()
        forget_modules(self._modules())
        self.files.add(*sources_of(self._request), read_since=start)
        try:
            loaded = load(self._request)
            self.files.leave_out(loaded.folder)
            result = check(loaded)
        except Exception as error:
            self.files.add(_blamed(error), read_since=start)
            return None, Update("static", saved, error)
        finally:
            self.files.add(self._modules().values(), read_since=start)
        benched = any(bench.specs for bench in loaded.circuit.benches)
        if benched:
            result = replace(result, partial="Partial run: only the checks that need no simulator.")
        return loaded, Update("static", saved, result, self._compared("static", result), more=benched and simulating)

    def verify(self, loaded: Loaded, options: Options, saved: tuple[Path, ...]) -> Update | None:
        """None if another save cut it short. The decks that had finished by then stay in the cache."""
        start, outdated = time.time_ns(), Event()
        try:
            with self._progress_bar() as progress, open_pool(options, loaded.folder / "spice", progress) as pool:
                running = self._thread.submit(_verify, loaded, replace(options, pool=pool), outdated)
                try:
                    while not running.done():
                        if self.files.poll():
                            return None
                finally:
                    outdated.set()  # Before the pool closes, which makes errors of the runs that are left.
                result = running.result()
        except Exception as error:
            self.files.add(_blamed(error), read_since=start)
            return Update("simulated", saved, error)
        self.files.add((file for file, _ in result.models), read_since=start)
        if difference := self._compared("simulated", result):
            simulated = simulated_ids(difference.before) | simulated_ids(result)
            checks = tuple(change for change in difference.checks if change.id in simulated)
            difference = replace(difference, parts=(), nets=(), checks=checks)
        return Update("simulated", saved, result, difference, tuple(sorted(pool.decks_run)))

    def _compared(self, stage: Stage, result: Result) -> Difference | None:
        before, self._last[stage] = self._last.get(stage), result
        return compare(before, result) if before else None

    def _modules(self) -> dict[str, Path]:
        return users_modules(sys.modules.keys() - self._imported_before)


def simulated_ids(result: Result) -> set[str]:
    return {spec.id for bench in (result.circuit.benches if result.circuit else ()) for spec in bench.specs}


def _verify(loaded: Loaded, options: Options, outdated: Event) -> Result:
    if outdated.is_set():
        return Result(loaded.name)
    result = simulate_checks(loaded, options)
    if outdated.is_set():
        return result
    return replace(result, files=(*result.files, write_report(loaded, result, options)))


def _blamed(error: Exception) -> list[Path]:
    return [Path(it.file) for it in error.problems if it.file] if isinstance(error, InputError) else []
