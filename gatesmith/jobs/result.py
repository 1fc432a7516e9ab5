"""What a job found, its verdict, and the JSON document that scripts read."""

import math
from collections.abc import Iterable
from dataclasses import asdict
from enum import StrEnum
from itertools import accumulate
from pathlib import Path
from typing import TYPE_CHECKING, Any

from gatesmith.generators.report.standing import count, standing
from gatesmith.generators.report.wording import reading, some, tally
from gatesmith.model.checks import Check, Concern, Status, matches
from gatesmith.model.circuit import Circuit
from gatesmith.model.frozen import frozen

if TYPE_CHECKING:
    from gatesmith.analysis.isolation import Isolation

FORMAT = 1
EXIT_CODES = {Status.PASS: 0, Status.FAIL: 1, Status.ERROR: 3}
BAD_INPUT = 2

_MOST_NAMED = 170


class Verdict(StrEnum):
    """How far a result can be trusted, the best first. `status` says only whether the job passed."""

    PASS = "pass"
    CONDITIONAL = "conditional"
    """Nothing failed, but hazards, warnings or unchecked results remain."""
    UNPROVEN = "unproven"
    """Nothing failed, but the main question was not judged."""
    FAIL = "fail"
    ERROR = "error"


@frozen
class Result:
    name: str
    checks: tuple[Check, ...] = ()
    circuit: Circuit | None = None
    isolation: "Isolation | None" = None
    files: tuple[Path, ...] = ()
    notes: tuple[str, ...] = ()
    """Sentences for the user that are no check, such as why a file was not written."""
    strict: bool = False
    partial: str | None = None
    """Says what was left out, if the job ran only some of its checks."""
    pictures: tuple[tuple[str, str], ...] = ()
    """The title and SVG text of each measured board."""
    simulator: str | None = None
    """Its name and version, if one ran."""
    fail_on: Concern | None = None
    """A warning of this concern, or of a graver one, fails the job."""
    models: tuple[tuple[Path, str], ...] = ()
    """Each file of the user's that the decks held, and what it stood for."""
    unproven: str | None = None
    """A sentence that says why the job's main question was not judged, if it was not."""

    def __repr__(self) -> str:
        """Short enough for pytest to show whole, so that a failed `assert result.passed` names the failures."""
        return f"<Result {self.name}: {self.verdict}; {named(self.failures) or tally(count(self.checks))}>"

    @property
    def threshold(self) -> Concern | None:
        """The mildest concern that fails the job."""
        return Concern.EVIDENCE if self.strict else self.fail_on

    @property
    def failures(self) -> tuple[Check, ...]:
        """The checks that keep the job from passing."""
        return tuple(check for check in self.checks if check.fails(self.threshold))

    @property
    def status(self) -> Status:
        return overall(self.checks, self.threshold)

    @property
    def failing_flag(self) -> str | None:
        """The option without which the job would have passed, if there is one."""
        if self.passed or overall(self.checks) is not Status.PASS:
            return None
        return "--strict" if self.strict else f"--fail-on {self.fail_on}"

    @property
    def verdict(self) -> Verdict:
        if self.status is not Status.PASS:
            return Verdict(self.status.value)
        if self.unproven or all(check.status is Status.UNCHECKED for check in self.checks):
            return Verdict.UNPROVEN
        return Verdict.CONDITIONAL if any(check.concern for check in self.checks) else Verdict.PASS

    @property
    def passed(self) -> bool:
        return self.status is Status.PASS

    @property
    def exit_code(self) -> int:
        return EXIT_CODES[self.status]

    def select(self, pattern: str) -> tuple[Check, ...]:
        """The checks whose id or name matches a glob."""
        return tuple(check for check in self.checks if matches(check.id, pattern))

    def to_json(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "status": self.status.value,
            "verdict": self.verdict.value,
            "design": self.name,
            "partial": self.partial is not None,
            "checks": [check_json(check) for check in self.checks],
            **(_isolation_json(self.isolation) if self.isolation else {"domains": []}),
            "files": [file.as_posix() for file in self.files],
            "notes": [*filter(None, (self.partial, self.unproven)), *self.notes],
        }


def named(failures: Iterable[Check]) -> str:
    """The gravest with its reading, and as many more as fit a line or two. Those of other names go first."""
    ordered = sorted(failures, key=lambda check: standing(check).rank)
    distinct = {check.name: check for check in reversed(ordered)}
    ordered.sort(key=lambda check: distinct[check.name] is not check)
    names = [check.id.removeprefix(":") for check in ordered]
    if names and reading(ordered[0]):
        names[0] += f" ({reading(ordered[0])})"
    fitting = sum(length <= _MOST_NAMED for length in accumulate(len(name) + 2 for name in names))
    return some(names, max(1, fitting))


def overall(checks: Iterable[Check], threshold: Concern | None = None) -> Status:
    """`error`, `fail` or `pass`, in that order of precedence."""
    found = {check.status for check in checks if check.fails(threshold)}
    return Status.ERROR if Status.ERROR in found else Status.FAIL if found else Status.PASS


def check_json(check: Check) -> dict[str, Any]:
    entry: dict[str, Any] = {
        "id": check.id,
        "status": check.status.value,
        "value": _finite(check.value),
        "unit": check.unit,
        "min": _finite(check.min),
        "max": _finite(check.max),
        "margin": _finite(check.margin),
        "parts": list(check.parts),
        "message": check.message,
        "deck": check.deck,
    }
    if check.concern:
        entry["concern"] = check.concern.value
    if corners := check.corners:
        entry["worst_min"], entry["worst_max"] = _finite(corners.worst_min), _finite(corners.worst_max)
        entry["low_corner"], entry["high_corner"] = dict(corners.low_corner), dict(corners.high_corner)
        entry["contributors"] = [{"name": name, "share": _finite(share)} for name, share in corners.contributors]
    if samples := check.samples:
        entry["mean"], entry["sigma"] = _finite(samples.mean), _finite(samples.sigma)
        entry["yield"], entry["yield_bound"] = samples.passed / samples.count, samples.yield_bound
        entry["samples"], entry["lost"] = samples.count, samples.lost
    return entry


def _isolation_json(isolation: "Isolation") -> dict[str, Any]:
    return {
        "domains": [
            {"name": domain.name, "role": domain.role, "voltage": domain.voltage, "nets": sorted(domain.nets)}
            for domain in isolation.domains
        ],
        "islands": [
            {"name": island.name, "domain": island.domain, "node": island.node, "nets": sorted(island.nets)}
            for island in isolation.islands
        ],
        "crossings": [
            {"ref": it.part.ref, "path": it.part.path, "part": it.part.marking, "sides": dict(it.sides)}
            | {"inferred": bool(it.evidence), "evidence": list(it.evidence)}
            for it in isolation.crossings
        ],
        "assumptions": [asdict(assumption) for assumption in isolation.assumptions],
        "distances": [asdict(spacing) for spacing in isolation.barriers],
    }


def _finite(number: float | None) -> float | None:
    """JSON has no NaN and no infinity."""
    return float(number) if number is not None and math.isfinite(number) else None
