"""Run a program for some boards and read what ngspice printed. Exit codes and stderr are no verdict."""

import math
import re
import tempfile
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from gatesmith.model.frozen import frozen
from gatesmith.model.quantities import format_quantity
from gatesmith.spice.ngspice import Exit, Ngspice
from gatesmith.spice.program import JOINING, RUN_ENDS, Program
from gatesmith.spice.raw import Curve, read_curves, read_first_point
from gatesmith.spice.variation import Point

_PRINTED = re.compile(r"^(\w+) = (\S+)$", re.MULTILINE)
_COMPLAINT = re.compile(r"too small|error|singular|unknown|undefined|no such|not available|can't|could not", re.I)


@frozen
class Outcome:
    """One run. With a `failure` it has no numbers; without, it reached its end with every signal finite."""

    numbers: tuple[float | None, ...] = ()
    failure: str = ""
    complaint: str = ""
    """What ngspice said, which may explain a missing number."""
    curves: tuple[Curve, ...] = ()
    complete: bool = True
    """Each result is there, or the run showed why the circuit has none."""


@frozen
class Task:
    deck: str
    program: Program
    points: tuple[Point, ...] | None
    """None for the nominal deck, exactly as it is written for the user."""
    time_limit: float
    guess: bool = False
    """Boards may start from the solution of another."""

    @property
    def size(self) -> int:
        return 1 if self.points is None else len(self.points)


def perform(task: Task, ngspice: Ngspice) -> list[Outcome]:
    with tempfile.TemporaryDirectory(prefix="gatesmith-") as scratch:
        runner = _Runner(task, ngspice, Path(scratch))
        if task.points is None:
            return [runner.nominal()]
        return (task.guess and runner.from_a_guess(task.points)) or runner.in_turn(task.points)


@frozen
class _Runner:
    task: Task
    ngspice: Ngspice
    folder: Path

    def nominal(self) -> Outcome:
        program = self.task.program
        ended = self._run(program.alone("deck"), "-D", "traces=traces.raw")
        outcome = _read(self.task, ended.stdout, ended)
        return (
            outcome
            if outcome.failure
            else replace(outcome, curves=read_curves(self.folder / "traces.raw", program.traced))
        )

    def in_turn(self, points: Sequence[Point]) -> list[Outcome]:
        """A board that breaks in a batch is run again alone. That names its cause, and it takes no other with it."""
        outcomes: list[Outcome] = []
        while len(waiting := points[len(outcomes) :]) > 1:
            finished = self._each(self._run(self.task.program.batch(waiting)))
            for point, outcome in zip(waiting, [*finished, None], strict=False):
                outcomes.append(outcome if outcome and not outcome.failure else self._alone(point))
        return outcomes + [self._alone(point) for point in waiting]

    def from_a_guess(self, points: Sequence[Point]) -> list[Outcome] | None:
        """A short sweep runs faster from another board's solution, and with its commands joined into few lines.

        A guess also changes ngspice's choice of pivots, which has cost a circuit all but three digits. So the results
        count only if no board needed help to converge, and two boards give the same in a plain run.
        """
        program, proof = self.task.program, "solution.raw"
        plain = self._each(self._run(program.batch((points[0], points[-1]), proof)))
        if len(plain) != 2 or not (volts := read_first_point(self.folder / proof)):
            return None
        ended = self._run(program.starting_from(volts).batch(points, joined=True), *JOINING)
        outcomes = self._each(ended)
        if len(outcomes) != len(points) or "stepping" in ended.stderr or not all(its.complete for its in outcomes):
            return None
        return (
            outcomes if _agree(plain[0], outcomes[0], outcomes) and _agree(plain[1], outcomes[-1], outcomes) else None
        )

    def _alone(self, point: Point) -> Outcome:
        ended = self._run(self.task.program.alone("deck", point))
        return _read(self.task, ended.stdout, ended)

    def _each(self, ended: Exit) -> list[Outcome]:
        return [_read(self.task, printed, Exit("", "", 0)) for printed in ended.stdout.split(f"{RUN_ENDS}\n")[:-1]]

    def _run(self, texts: dict[str, str], *flags: str) -> Exit:
        for name, text in texts.items():
            (self.folder / name).write_text(text, encoding="utf-8")
        # -n: a user's .spiceinit must not change results that are cached and compared between machines.
        return self.ngspice.run(["-b", "-n", *flags, next(iter(texts))], self.folder, self.task.time_limit)


def _agree(one: Outcome, other: Outcome, batch: Sequence[Outcome]) -> bool:
    """To six digits; or, for a number near zero, to a ten-thousandth of its spread over the batch."""
    for a, b, column in zip(
        one.numbers, other.numbers, zip(*(its.numbers for its in batch), strict=True), strict=False
    ):
        seen = [value for value in column if value is not None] or [0.0]
        if a != b and (a is None or b is None or abs(a - b) > max(1e-6 * abs(a), 1e-4 * (max(seen) - min(seen)))):
            return False
    return one.complete


def _read(task: Task, printed: str, ended: Exit) -> Outcome:
    program = task.program
    analyses = 2 if task.points and program.calibration else 1
    numbers: list[float | None] = [None] * (max(program.printed.values()) + 1)
    progress: dict[str, list[float | None]] = {"reached": [], "finite": [], "started": []}
    for name, text in _PRINTED.findall(printed):
        if name in progress:
            progress[name].append(_finite(text))
        elif (place := program.printed.get(name)) is not None and numbers[place] != 0:
            numbers[place] = _finite(text)  # A condition that failed at calibration stays failed.
    complaint = _complaint(ended)
    first, last = program.span
    short = [end for end in progress["reached"] if end is None or end < last - 1e-6 * (last - first)]
    if ended.code is None:
        failure = f"ngspice was stopped at the time limit of {task.time_limit:g} s"
    elif ended.code < 0:
        failure = f"ngspice died of signal {-ended.code}"
    elif short:
        unit = "s" if program.transient else ""
        failure = f"the run stopped at {format_quantity(short[0] or 0, unit)} of {format_quantity(last, unit)}"
    elif len(progress["reached"]) != analyses:
        failure = f"ngspice exited with code {ended.code} before it finished the run"
    elif progress["finite"] != [0.0] * analyses:
        failure = "a signal is missing or not a number"
    elif progress["started"] != [1.0] * analyses * ("print started" in program.script):
        failure = "ngspice found no operating point with the bench's start values"
    else:
        complete = all(
            program.result(place, numbers) is not None or any(numbers[need] == 0 for need in needs)
            for place, needs in enumerate(program.needs)
        )
        return Outcome(tuple(numbers), complaint="" if complete else complaint, complete=complete)
    return Outcome(failure=failure, complaint=complaint, complete=False)


def _finite(text: str) -> float | None:
    try:
        value = float(text)
    except ValueError:
        return None
    return value if math.isfinite(value) else None


def _complaint(ended: Exit) -> str:
    lines = [" ".join(line.split()) for line in f"{ended.stderr}\n{ended.stdout}".splitlines()]
    found = [index for index, line in enumerate(lines) if _COMPLAINT.search(line) and not _PRINTED.match(line)]
    if not found:
        return ""
    first = next((index for index in found if "too small" in lines[index]), found[0])
    return " ".join(lines[first : first + (3 if lines[first].endswith(":") else 1)]).strip()[:300]
