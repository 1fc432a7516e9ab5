"""What a design accepts beyond its blocks' own limits: the user's tighter limits, and waivers."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import field, replace

from gatesmith.model.bench import Spec
from gatesmith.model.checks import Check, Status, Waiver, matches, with_sentence
from gatesmith.model.circuit import Circuit
from gatesmith.model.errors import InputError, Problem, suggest
from gatesmith.model.frozen import frozen
from gatesmith.model.quantities import format_quantity, parse_quantity
from gatesmith.readers.design_file import LimitEntry, WaiverEntry
from gatesmith.readers.yaml_file import YamlFile

NOISE = 1e-3
"""The share by which a value may pass the waived one: simulator noise, and the rounding of a printed value."""

_BARRIER_CHECKS = ("barrier_intact", "isolator_sides", "insulation_grade", "islands_apart")

# These exist only when a board is measured, so a design file may name them in vain at other times.
_BOARD_CHECKS = ("creepage", "clearance")


@frozen
class Policy:
    own_waivers: tuple[Waiver, ...] = ()
    """Those that the design's blocks carry."""
    waivers: tuple[WaiverEntry, ...] = ()
    limits: Mapping[str, LimitEntry] = field(default_factory=dict)
    source: YamlFile | None = None

    def audit(self, known: Sequence[Check | Spec]) -> list[Check]:
        """Hold the user's entries against every check of the design, simulated ones included.

        A limit that governs nothing is refused, because its requirement would go unchecked. An idle waiver only warns.
        """
        problems = [problem for pattern in self.limits for problem in self._limit_problems(pattern, known)]
        idle = []
        for index, waiver in enumerate(self.waivers):
            matched = [item for item in known if matches(item.id, waiver.check)]
            if not matched and not _names_board_check(waiver.check):
                message = f"The waiver for {waiver.check} matches no check. {nearest_check(waiver.check, known)}"
                idle.append(Check(f"waive.{index + 1}:unused_waiver", Status.WARN, message=message))
            for item in matched:
                try:
                    _number(waiver.value, item.unit)
                except ValueError as error:
                    problems.append(self._problem(str(error), f"waive.{index}.value"))
        if problems:
            raise InputError(*problems)
        return idle

    def tighten(self, circuit: Circuit) -> Circuit:
        """The circuit with the user's limits on its benches, so that they also govern corners and yield."""
        benches = (replace(bench, specs=[self._tight_spec(spec) for spec in bench.specs]) for bench in circuit.benches)
        return replace(circuit, benches=tuple(benches))

    def settle(self, checks: Iterable[Check]) -> list[Check]:
        """The checks under the user's limits, and then under the waivers."""
        return [self._excused(self._tight_check(check)) for check in checks]

    # Limits

    def _user_limits(self, item: Check | Spec) -> tuple[float | None, float | None]:
        entries = [entry for pattern, entry in self.limits.items() if matches(item.id, pattern)]
        lows, highs = (_number(e.min, item.unit) for e in entries), (_number(e.max, item.unit) for e in entries)
        return _highest(*lows), _lowest(*highs)

    def _tight_spec(self, spec: Spec) -> Spec:
        low, high = self._user_limits(spec)
        if low is None and high is None:
            return spec
        return replace(spec, min=_highest(spec.min, low), max=_lowest(spec.max, high), outside=Status.FAIL)

    def _tight_check(self, check: Check) -> Check:
        low, high = self._user_limits(check)
        if low is None and high is None:
            return check
        check = replace(check, min=_highest(check.min, low), max=_lowest(check.max, high))
        if check.status is Status.ERROR or not self._breaks_user_limit(check):
            return check
        return _with_status(check, Status.FAIL, "Outside the limit in the design file.")

    def _breaks_user_limit(self, check: Check) -> bool:
        low, high = self._user_limits(check)
        return any(map(replace(check, min=low, max=high).excess, _observed(check)))

    def _limit_problems(self, pattern: str, known: Sequence[Check | Spec]) -> Iterator[Problem]:
        entry, place = self.limits[pattern], f"limits.{pattern}"
        matched = [item for item in known if matches(item.id, pattern)]
        if not matched:
            if not _names_board_check(pattern):
                yield self._problem(f"matches no check. {nearest_check(pattern, known)}", place)
            return
        try:
            wanted = [(item, _number(entry.min, item.unit), _number(entry.max, item.unit)) for item in matched]
        except ValueError as error:
            yield self._problem(str(error), place)
            return
        item, low, high = wanted[0]
        if isinstance(item, Check) and all(_is_verdict_only(other) for other in matched):
            yield self._problem(f"{item.id} has no value to hold to a limit", place)
        if low is not None and high is not None and low > high:
            yield self._problem("min is above max", place)
        for side, looser in (
            ("min", all(low is not None and i.min is not None and low < i.min for i, low, _ in wanted)),
            ("max", all(high is not None and i.max is not None and high > i.max for i, _, high in wanted)),
        ):
            if looser:
                own = format_quantity(getattr(item, side), item.unit)
                message = f"is looser than the check's own {own}. A limit can only tighten; to accept a miss, waive it."
                yield self._problem(message, f"{place}.{side}")

    # Waivers

    def _excused(self, check: Check) -> Check:
        if check.status not in (Status.FAIL, Status.WARN):
            return check
        waivers = [
            Waiver(entry.check, entry.reason, _number(entry.value, check.unit))
            for entry in self.waivers
            if matches(check.id, entry.check)
        ]
        if not self._breaks_user_limit(check):  # A design cannot excuse itself from what its user demands.
            waivers += [waiver for waiver in self.own_waivers if matches(check.id, waiver.check)]
        if not waivers:
            return check
        if breaks_barrier(check):
            return _with_status(check, check.status, "A broken barrier cannot be waived.")
        lapses = [_lapse(waiver, check) for waiver in waivers]
        if None in lapses:
            return _with_status(check, Status.WAIVED, f"Waived: {waivers[lapses.index(None)].reason}")
        return _with_status(check, check.status, lapses[0] or "")

    def _problem(self, message: str, parameter: str) -> Problem:
        return self.source.problem(message, parameter) if self.source else Problem(message, parameter)


def breaks_barrier(check: Check) -> bool:
    """Such a failure cannot be waived, and `--only` does not hide it."""
    return check.status is Status.FAIL and check.name in _BARRIER_CHECKS


def nearest_check(pattern: str, known: Iterable[Check | Spec]) -> str:
    """A sentence that names the check id, or the check name, nearest to a pattern that matched none."""
    ids = [item.id for item in known]
    if ":" in pattern and "*" not in pattern:
        return suggest(pattern, ids)
    return suggest(pattern.rpartition(":")[2].strip("*"), (check_id.rpartition(":")[2] for check_id in ids))


def _lapse(waiver: Waiver, check: Check) -> str | None:
    """Why a waiver does not hold for a check; None if it holds."""
    if (check.samples and check.samples.lost) or (check.corners and check.corners.lost):
        return "Its waiver does not cover the runs that gave no value."
    if check.value is None:
        return None if waiver.value is None else "Its waiver has lapsed: the check no longer gives a value."
    worst = max(_observed(check), key=check.excess)
    if waiver.value is None:
        return f"Its waiver must state the value that it accepts, which is now {format_quantity(worst, check.unit)}."
    noise = NOISE * abs(waiver.value)
    accepted = replace(
        check,
        min=None if check.min is None else min(check.min, waiver.value - noise),
        max=None if check.max is None else max(check.max, waiver.value + noise),
    )
    if check.min is None and check.max is None:
        accepted = replace(check, min=waiver.value - noise, max=waiver.value + noise)
    worst = max(_observed(check), key=accepted.excess)
    if not accepted.excess(worst):
        return None
    now, then = format_quantity(worst, check.unit), format_quantity(waiver.value, check.unit)
    return f"Its waiver has lapsed: {now} is worse than the waived {then}."


def _observed(check: Check) -> tuple[float, ...]:
    """Every extreme that was seen: nominal, at corners and among Monte Carlo samples."""
    edges = check.samples.bin_edges if check.samples and check.samples.sigma else ()
    return check.extremes + edges[:1] + edges[-1:]


def _with_status(check: Check, status: Status, sentence: str) -> Check:
    return replace(check, status=status, message=with_sentence(check.message, sentence))


def _is_verdict_only(item: Check | Spec) -> bool:
    return isinstance(item, Check) and item.value is None and item.status is not Status.UNCHECKED


def _names_board_check(pattern: str) -> bool:
    return pattern.rpartition(":")[2].casefold() in _BOARD_CHECKS


def _number(typed: object, unit: str) -> float | None:
    return None if typed is None else parse_quantity(typed, unit)


def _highest(*numbers: float | None) -> float | None:
    return max((number for number in numbers if number is not None), default=None)


def _lowest(*numbers: float | None) -> float | None:
    return min((number for number in numbers if number is not None), default=None)
