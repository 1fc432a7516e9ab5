"""Run a program for some boards and read what ngspice printed. Exit codes and stderr are no verdict."""

import math
import re
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path

from gatesmith.model.quantities import format_quantity
from gatesmith.spice.ngspice import Exit, Ngspice
from gatesmith.spice.program import RUN_ENDS, Guess, Program
from gatesmith.spice.raw import Curve, read_curves, read_first_point
from gatesmith.spice.variation import Point

_PRINTED = re.compile(r"^(\w+) = (\S+)$", re.MULTILINE)
_COMPLAINT = re.compile(r"too small|error|singular|unknown|undefined|no such|not available|can't|could not", re.I)


@dataclass(frozen=True)
class Outcome:
    """One run. With a `failure` it has no numbers; without, it reached its end with every signal finite."""

    numbers: tuple[float | None, ...] = ()
    failure: str = ""
    complaint: str = ""
    """What ngspice said, which may explain a missing number."""
    curves: tuple[Curve, ...] = ()
    guess: Guess = ()
    complete: bool = True
    """Each result is there, or the run showed why the circuit has none."""


@dataclass(frozen=True)
class Task:
    deck: str
    program: Program
    points: tuple[Point, ...] | None
    """None for the nominal deck, exactly as it is written for the user."""
    time_limit: float

    @property
    def size(self) -> int:
        return 1 if self.points is None else len(self.points)


def perform(task: Task, ngspice: Ngspice) -> list[Outcome]:
    with tempfile.TemporaryDirectory(prefix="gatesmith-") as scratch:
        folder = Path(scratch)

        def run(texts: dict[str, str], *flags: str) -> Exit:
            for name, text in texts.items():
                (folder / name).write_text(text, encoding="utf-8")
            # -n: a user's .spiceinit must not change results that are cached and compared between machines.
            return ngspice.run(["-b", "-n", *flags, next(iter(texts))], folder, task.time_limit)

        program = task.program
        if task.points is None:
            ended = run(program.alone("deck"), "-D", "traces=traces.raw", "-D", "solution=solution.raw")
            outcome = _read(task, ended.stdout, ended, 1)
            if outcome.failure:
                return [outcome]
            guess = program.guess_from(read_first_point(folder / "solution.raw"))
            return [replace(outcome, curves=read_curves(folder / "traces.raw", program.traced), guess=guess)]

        analyses = 2 if program.calibration else 1

        def alone(point: Point) -> Outcome:
            ended = run(program.alone("deck", point))
            return _read(task, ended.stdout, ended, analyses)

        # A board that breaks in a batch is run again alone. That names its cause, and it takes no other with it.
        outcomes: list[Outcome] = []
        while len(waiting := task.points[len(outcomes) :]) > 1:
            finished = run(program.batch(waiting)).stdout.split(f"{RUN_ENDS}\n")[:-1]
            for point, printed in zip(waiting, [*finished, ""], strict=False):
                outcome = _read(task, printed, Exit("", "", 0), analyses)
                outcomes.append(alone(point) if outcome.failure else outcome)
        return outcomes + [alone(point) for point in waiting]


def _read(task: Task, printed: str, ended: Exit, analyses: int) -> Outcome:
    program = task.program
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
