"""Find each result's extremes from its sensitivities, in a few runs for each variable and not in 2^N."""

import math
from collections.abc import Callable, Generator, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from gatesmith.spice import screening
from gatesmith.spice.program import Program
from gatesmith.spice.runs import Outcome
from gatesmith.spice.screening import Pattern, Scale
from gatesmith.spice.variation import ROOM, Knob, Point

Rounds = Generator[list[Point], Sequence[Outcome], None]
"""Asks for a round of runs at a time, and is sent their outcomes."""

_NEGLIGIBLE = 1e-6
"""Share of a result's whole spread below which a variable stays nominal."""


@dataclass(frozen=True)
class Effort:
    rounds: int
    """How often the sensitivities may be taken again, at the worst point so far."""
    step: float
    bend: float
    """That is done if the corner misses the straight-line forecast by this share of the spread."""
    least_share: float
    """Variables with less of the spread are not tried again."""
    thrifty: bool
    """Many variables are screened in groups, and a check far from its limit is not searched again."""


# Sweeps are quick and exact. Transients are slow, and their time steps add noise that a small step would drown in.
_SWEEP = Effort(rounds=4, step=0.05, bend=0.0, least_share=0.0, thrifty=False)
_TRANSIENT = Effort(rounds=2, step=0.5, bend=0.25, least_share=0.01, thrifty=True)


@dataclass(frozen=True)
class Variable:
    """Moves a knob's place, its drift, or both the same way, from -1 to 1."""

    index: int
    knob: Knob
    moves_place: bool
    moves_drift: bool

    @property
    def label(self) -> str:
        return self.knob.label if self.moves_place else f"{self.knob.label} drift"

    def shift(self, setting: float, temperature: float) -> float:
        """How far the knob is from nominal. At any temperature, a positive setting raises it."""
        drift = setting * self.moves_drift * math.copysign(1, temperature - ROOM)
        return self.knob.value(setting * self.moves_place, drift, temperature) - self.knob.nominal

    def farther(self, temperature: float) -> int:
        """The end of its range that lies farther from nominal."""
        return 1 if self.shift(1, temperature) >= -self.shift(-1, temperature) else -1


@dataclass(frozen=True)
class Corner:
    settings: tuple[float, ...]
    temperature: float


@dataclass
class Search:
    program: Program
    ambient: tuple[float, float]
    nominal: Outcome
    value: Callable[[int, Outcome], float | None]
    """A result's value in a run, by the result's place."""
    limits: Mapping[int, Mapping[int, float]]
    """The results to search for, each with its lower (-1) and upper (1) limit, where it has one."""
    tried: dict[Corner, Outcome] = field(default_factory=dict)
    slopes: dict[int, list[float]] = field(default_factory=dict)
    """Each result's change for each unit by which a variable shifts its knob."""

    def __post_init__(self) -> None:
        self.variables = list(_variables(self.program))
        self._far, self._near = sorted(self.ambient, key=lambda temperature: -abs(temperature - ROOM))
        self._effort = _effort(self.program)
        self._centre = self._uniform(0, self._far)
        self._screens = _screens(self.program, len(self.variables))
        self.tried[self._uniform(0, ROOM)] = self.nominal

    def rounds(self) -> Rounds:
        everything = range(len(self.variables))
        self.slopes = {result: [0.0] * len(everything) for result in self.limits}
        # All high and all low catch some thresholds that no variable crosses alone.
        yield from self._try(
            [self._centre, self._uniform(0, self._near), self._uniform(1, self._far), self._uniform(-1, self._near)]
        )
        if self._screens:
            yield from self._screen(alternating=False)
            yield from self._cross_check(self._unnoticed())
        else:
            yield from self._follow(self._probes(self._centre, 1.0, everything))
        goals = [
            (result, way)
            for result, ways in self.limits.items()
            for way in sorted(ways)
            if not (self._effort.thrifty and self._scale(result).far_from_limit) and self._bent(result, way)
        ]
        for _ in range(self._effort.rounds):
            goals = yield from self._climb(goals)

    def extreme(self, result: int, way: int) -> tuple[float, Corner]:
        values = ((self.value(result, outcome), corner) for corner, outcome in self.tried.items())
        return max(((value, corner) for value, corner in values if value is not None), key=lambda pair: way * pair[0])

    def spreads(self, result: int) -> list[float]:
        """How far each variable moves a result, from one end of its range to the other."""
        pairs = zip(self.slopes[result], self.variables, strict=True)
        return [abs(slope) * (its.shift(1, self._far) - its.shift(-1, self._far)) for slope, its in pairs]

    def temperature_spread(self, result: int) -> float:
        values = [self._at(result, self._uniform(0, temperature)) for temperature in self.ambient]
        return 0.0 if values[0] is None or values[1] is None else abs(values[1] - values[0])

    def point(self, corner: Corner) -> Point:
        places, drifts = [0.0] * len(self.program.knobs), [0.0] * len(self.program.knobs)
        for variable, setting in zip(self.variables, corner.settings, strict=True):
            if variable.moves_place:
                places[variable.index] = setting
            if variable.moves_drift:
                drifts[variable.index] = setting * math.copysign(1, corner.temperature - ROOM)
        return Point(tuple(places), tuple(drifts), corner.temperature)

    def _screen(self, alternating: bool) -> Rounds:
        """Split each group that moves a result, down to the variables that need a run of their own."""
        chosen: list[int] = []
        groups = screening.first_groups(len(self.variables))
        while groups:
            chosen += [group.start for group in groups if len(group) == 1]
            corners = {
                group: self._outwards(screening.uneven(group, alternating)) for group in groups if len(group) > 1
            }
            yield from self._try(corners.values())
            least = {result: self._scale(result).noticeable for result in self.limits}
            groups = [
                piece
                for group, corner in corners.items()
                if any(self._surprise(result, corner) > least[result] for result in self.limits)
                for piece in screening.split(group)
            ]
        yield from self._follow(self._probes(self._centre, 1.0, chosen))

    def _unnoticed(self) -> list[int]:
        rest = set(range(len(self.variables)))
        for result in self.limits:
            least = self._scale(result).noticeable
            rest -= {index for index, spread in enumerate(self.spreads(result)) if spread > 2 * least}
        return sorted(rest)

    def _cross_check(self, rest: Sequence[int]) -> Rounds:
        """A group is also quiet if its effects cancel, are small but many, or lie at the other end of a range.

        So those left out are scattered together, and the search goes on until it can explain what that does.
        """
        corners = [self._moved(pattern) for pattern in screening.scattered(rest)] if rest else []
        yield from self._try(corners)

        def explained(conspiring: int) -> bool:
            return all(
                self._scale(result).may_leave_out(conspiring, self._surprise(result, corner))
                for result in self.limits
                for corner in corners
                if self._at(result, corner) is not None  # A lost value fails its check, whatever else is found.
            )

        if not explained(1):
            yield from self._screen(alternating=True)
        for way, conspiring in ((1, len(rest)), (-1, 1)):
            if explained(conspiring):
                return
            yield from self._follow({index: self._outwards({index: way}) for index in rest})

    def _follow(self, probes: Mapping[int, Corner]) -> Rounds:
        """Take these sensitivities, and go where all that are known lead. Of two ends, the steeper counts."""
        yield from self._try(probes.values())
        for result, old in self.slopes.items():
            new = self._slopes(result, self._centre, probes, old)
            self.slopes[result] = [max(pair, key=abs) for pair in zip(old, new, strict=True)]
        yield from self._try(corner for result in self.limits for corner in self._vertices(self.slopes[result]))

    def _climb(self, goals: list[tuple[int, int]]) -> Generator[list[Point], Sequence[Outcome], list[tuple[int, int]]]:
        """Take the sensitivities again at each worst point, and go where they lead. Gives the goals that got worse.

        An error's magnitude has no slope where it is zero, and the larger of two things hides the other's slopes.
        """
        starts = {goal: self.extreme(*goal) for goal in goals}
        probes = {}
        for (result, way), (_, start) in starts.items():
            spreads = self.spreads(result)
            least = self._effort.least_share * sum(spreads)
            chosen = [index for index, spread in enumerate(spreads) if spread >= least]
            probes[result, way] = self._probes(start, self._effort.step, chosen)
        yield from self._try(corner for corners in probes.values() for corner in corners.values())
        ahead = []
        for (result, way), (_, start) in starts.items():
            self.slopes[result] = self._slopes(result, start, probes[result, way], self.slopes[result])
            ahead += self._vertices(self.slopes[result])
        yield from self._try(ahead)
        return [
            (result, way)
            for (result, way), (before, _) in starts.items()
            if way * (self.extreme(result, way)[0] - before) > 1e-3 * sum(self.spreads(result))
        ]

    def _try(self, corners: Iterable[Corner]) -> Rounds:
        if new := [corner for corner in dict.fromkeys(corners) if corner not in self.tried]:
            outcomes = yield [self.point(corner) for corner in new]
            self.tried.update(zip(new, outcomes, strict=True))

    def _uniform(self, setting: float, temperature: float) -> Corner:
        return Corner((float(setting),) * len(self.variables), temperature)

    def _moved(self, pattern: Pattern) -> Corner:
        return Corner(tuple(pattern.get(index, 0.0) for index in range(len(self.variables))), self._far)

    def _outwards(self, steps: Pattern) -> Corner:
        return self._moved({index: step * self.variables[index].farther(self._far) for index, step in steps.items()})

    def _scale(self, result: int) -> Scale:
        ends = {way: self.extreme(result, way)[0] for way in (-1, 1)}
        return Scale(ends[1] - ends[-1], min(way * (limit - ends[way]) for way, limit in self.limits[result].items()))

    def _forecast(self, result: int, corner: Corner) -> float:
        """The change from the centre that the sensitivities so far would give."""
        moves = zip(self.slopes[result], self.variables, corner.settings, strict=True)
        return sum(slope * variable.shift(setting, self._far) for slope, variable, setting in moves if slope)

    def _surprise(self, result: int, corner: Corner) -> float:
        base, seen = self._at(result, self._centre), self._at(result, corner)
        if base is None:  # No slope can be taken, and the check has failed already.
            return 0.0
        return math.inf if seen is None else abs(seen - base - self._forecast(result, corner))

    def _at(self, result: int, corner: Corner) -> float | None:
        return self.value(result, self.tried[corner])

    def _probes(self, start: Corner, step: float, chosen: Iterable[int]) -> dict[int, Corner]:
        """One step for each variable: towards the middle, or from there towards its farther end."""
        probes = {}
        for index in chosen:
            variable, setting = self.variables[index], start.settings[index]
            up, down = variable.shift(1, start.temperature), -variable.shift(-1, start.temperature)
            way = -math.copysign(1, setting) if setting and up and down else variable.farther(start.temperature)
            origin = setting if variable.shift(setting, start.temperature) else 0.0
            moved = origin + way * step if abs(origin + way * step) <= 1 else origin - way * step
            probes[index] = Corner((*start.settings[:index], moved, *start.settings[index + 1 :]), start.temperature)
        return probes

    def _slopes(self, result: int, start: Corner, probes: Mapping[int, Corner], old: list[float]) -> list[float]:
        slopes, base = list(old), self._at(result, start)
        for index, probe in probes.items():
            shift = self.variables[index].shift
            moved = shift(probe.settings[index], start.temperature) - shift(start.settings[index], start.temperature)
            if base is not None and moved and (value := self._at(result, probe)) is not None:
                slopes[index] = (value - base) / moved if abs(value - base) > 1e-11 * abs(base) else 0.0
        return slopes

    def _vertices(self, slopes: list[float]) -> list[Corner]:
        """Every variable the way that raises a result, and the way that lowers it, hot and cold."""
        effects = [
            slope * (its.shift(1, self._far) - its.shift(-1, self._far))
            for slope, its in zip(slopes, self.variables, strict=True)
        ]
        least = _NEGLIGIBLE * sum(map(abs, effects))
        return [
            Corner(tuple(way * math.copysign(1, effect) if abs(effect) > least else 0.0 for effect in effects), degrees)
            for way in (1, -1)
            for degrees in (self._far, self._near)
        ]

    def _bent(self, result: int, way: int) -> bool:
        vertex = self._vertices(self.slopes[result])[0 if way > 0 else 2]
        forecast, surprise = self._forecast(result, vertex), self._surprise(result, vertex)
        return self._effort.bend * abs(forecast) <= surprise < math.inf and (forecast != 0 or not self._effort.bend)


def likely_runs(program: Program, results: int) -> int:
    """What a search usually takes. How many variables matter is known only afterwards."""
    count = len(list(_variables(program)))
    if not program.transient:
        return 4 + count + results * (4 + 2 * count)
    return 4 + (2 * screening.GROUP + count // 6 if _screens(program, count) else count) + 4 * results


def _screens(program: Program, variables: int) -> bool:
    return _effort(program).thrifty and variables > 2 * screening.GROUP


def _effort(program: Program) -> Effort:
    return _TRANSIENT if program.transient else _SWEEP


def _variables(program: Program) -> Iterable[Variable]:
    """Tolerance and drift push a result the same way, and are one variable, unless calibration takes one out."""
    for index, knob in enumerate(program.knobs):
        if program.calibration and knob.spreads and knob.drift:
            yield from (Variable(index, knob, True, False), Variable(index, knob, False, True))
        else:
            yield Variable(index, knob, knob.spreads, bool(knob.drift))
