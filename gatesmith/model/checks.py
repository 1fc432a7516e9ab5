"""The result of one check, and the waivers that may excuse it."""

import math
from collections.abc import Mapping
from dataclasses import field, replace
from enum import StrEnum
from fnmatch import fnmatchcase
from typing import Self

from gatesmith.model.frozen import frozen


class Status(StrEnum):
    PASS = "pass"
    FAIL = "fail"
    WARN = "warn"
    WAIVED = "waived"
    UNCHECKED = "unchecked"
    ERROR = "error"


class Concern(StrEnum):
    """Why a check that warns or is unchecked matters, the gravest first."""

    HAZARD = "hazard"
    """A fault that nothing protects against."""
    DESIGN = "design"
    """A soft limit is missed, or something was not judged."""
    EVIDENCE = "evidence"
    """Within its limit, on a figure that nobody confirmed."""

    def reaches(self, level: "Concern") -> bool:
        """Whether this is `level` or graver."""
        order = list(Concern)
        return order.index(self) <= order.index(level)


@frozen
class Trace:
    """A waveform behind a simulated check, thinned for plotting."""

    label: str
    x: tuple[float, ...]
    y: tuple[float, ...]
    x_unit: str
    y_unit: str
    levels: tuple[float, ...] = ()
    """Limits and thresholds to draw across it."""
    instants: tuple[float, ...] = ()
    """Places on the x axis that the measurement used."""


@frozen
class Corners:
    """A check's extremes over tolerances, supplies and temperature."""

    worst_min: float
    worst_max: float
    low_corner: Mapping[str, float] = field(default_factory=dict)
    high_corner: Mapping[str, float] = field(default_factory=dict)
    contributors: tuple[tuple[str, float], ...] = ()
    """Variables and their share of the spread, largest first."""
    lost: int = 0
    """Corners that gave no value, so that the true extremes are not known."""


@frozen
class Samples:
    """A check's Monte Carlo statistics. A sample that gave no value counts against the yield."""

    count: int
    mean: float
    sigma: float
    passed: int
    yield_bound: float
    """Lower 95 % confidence bound of the yield."""
    lost: int = 0
    bin_edges: tuple[float, ...] = ()
    bin_counts: tuple[int, ...] = ()


@frozen
class Check:
    """One verdict. Values are in SI base units, and lengths in mm."""

    id: str
    """`<instance path>:<name>`."""
    status: Status
    value: float | None = None
    unit: str = ""
    min: float | None = None
    max: float | None = None
    parts: tuple[str, ...] = ()
    """References of the parts concerned."""
    message: str = ""
    deck: str | None = None
    traces: tuple[Trace, ...] = field(default=(), repr=False)
    corners: Corners | None = None
    samples: Samples | None = None
    warns_of: Concern = field(default=Concern.DESIGN, repr=False)
    """What it means if this check warns. Read `concern` for what it means now."""
    yes_no: bool = field(default=False, repr=False)
    """The value only numbers an outcome, which the message names. It has no margin, and is not shown."""
    remedy: str = field(default="", repr=False)
    """A sentence on what cures a miss. The message of a miss ends with it."""

    @classmethod
    def judge(
        cls,
        id: str,
        value: float | None,
        unit: str = "",
        *,
        min: float | None = None,
        max: float | None = None,
        parts: tuple[str, ...] = (),
        message: str = "",
        outside: Status = Status.FAIL,
        concern: Concern | None = None,
    ) -> Self:
        """Compare a value with its limits. Without a value, or without any limit, nothing was checked.

        With a `concern`, a miss is a warning of that concern.
        """
        if value is None or not math.isfinite(value):
            return cls(id, Status.UNCHECKED, None, unit, min, max, parts, message)
        status = Status.UNCHECKED if min is None and max is None else Status.PASS
        check = cls(id, status, float(value), unit, min, max, parts, message)
        if concern:
            check, outside = replace(check, warns_of=Concern(concern)), Status.WARN
        return replace(check, status=outside) if check.excess(value) > 0 else check

    @property
    def concern(self) -> Concern | None:
        """None unless it warns or is unchecked."""
        if self.status is Status.UNCHECKED:
            return Concern.DESIGN
        return self.warns_of if self.status is Status.WARN else None

    def fails(self, threshold: Concern | None = None) -> bool:
        """Whether it keeps a job from passing, where concerns from `threshold` up count too."""
        if threshold and self.concern:
            return self.concern.reaches(threshold)
        return self.status in (Status.FAIL, Status.ERROR)

    def unconfirmed(self) -> Self:
        """This check as one that rests on a figure that nobody confirmed. Only a pass changes."""
        return replace(self, status=Status.WARN, warns_of=Concern.EVIDENCE) if self.status is Status.PASS else self

    @property
    def path(self) -> str:
        return self.id.rpartition(":")[0]

    @property
    def name(self) -> str:
        return self.id.rpartition(":")[2]

    def excess(self, value: float) -> float:
        """How far `value` lies outside the limits; zero inside them, rounding noise included."""
        over = 0.0 if self.max is None else value - self.max
        under = 0.0 if self.min is None else self.min - value
        beyond = max(over, under, 0.0)
        return beyond if beyond > 1e-9 * abs(value) else 0.0

    @property
    def extremes(self) -> tuple[float, ...]:
        """The nominal value and, where corners were run, the worst ones."""
        nominal = () if self.value is None else (self.value,)
        return nominal + ((self.corners.worst_min, self.corners.worst_max) if self.corners else ())

    @property
    def margin(self) -> float | None:
        """Room to the nearer limit as a share of it, or of half the band between two; negative when outside."""
        values, low, high = self.extremes, self.min, self.max
        scale = abs(low or high or 0.0) if low is None or high is None else (high - low) / 2
        if self.yes_no or not (values and scale):
            return None
        above = math.inf if low is None else min(values) - low
        return min(above, math.inf if high is None else high - max(values)) / scale


def with_sentence(message: str, sentence: str) -> str:
    """A message with one more sentence at its end."""
    message = message.rstrip()
    if not (message and sentence):
        return message or sentence
    return message + ("\n" if "\n" in message else " " if message[-1] in ".?!" else ". ") + sentence


def matches(check_id: str, pattern: str) -> bool:
    """Whether a glob selects a check, by its whole id or by its name alone."""
    whole, glob = check_id.casefold(), pattern.casefold()
    return fnmatchcase(whole, glob) or fnmatchcase(whole.rpartition(":")[2], glob)


@frozen
class Waiver:
    """Excuses the checks that `check` matches, for as long as they are no worse than `value`."""

    check: str
    reason: str
    value: float | None = None
    """The worst value accepted. Only a check that has no value can be waived without one."""
