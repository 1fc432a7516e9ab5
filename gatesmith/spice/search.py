"""Find each result's extremes from its sensitivities, in a few runs for each variable and not in 2^N."""

import math
from collections.abc import Callable, Generator, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from gatesmith.spice.program import Program
from gatesmith.spice.runs import Outcome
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


# Sweeps are quick and exact. Transients are slow, and their time steps add noise that a small step would drown in.
_SWEEP = Effort(rounds=4, step=0.05, bend=0.0, least_share=0.0)
_TRANSIENT = Effort(rounds=2, step=0.5, bend=0.25, least_share=0.01)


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
    limited: Mapping[int, set[int]]
    """The results to search for, each with the directions (-1, 1) in which it has a limit."""
    tried: dict[Corner, Outcome] = field(default_factory=dict)
    slopes: dict[int, list[float]] = field(default_factory=dict)
    """Each result's change for each unit by which a variable shifts its knob."""

    def __post_init__(self) -> None:
        self.variables = list(_variables(self.program))
        self._far, self._near = sorted(self.ambient, key=lambda temperature: -abs(temperature - ROOM))
        self._effort = _TRANSIENT if self.program.transient else _SWEEP
        self.tried[self._uniform(0, ROOM)] = self.nominal

    def rounds(self) -> Rounds:
        centre = self._uniform(0, self._far)
        probes = self._probes(centre, 1.0, range(len(self.variables)))
        # All high and all low catch some thresholds that no variable crosses alone.
        others = [self._uniform(0, self._near), self._uniform(1, self._far), self._uniform(-1, self._near)]
        yield from self._try([centre, *others, *probes.values()])
        for result in self.limited:
            self.slopes[result] = self._slopes(result, centre, probes, [0.0] * len(self.variables))
        yield from self._try(corner for result in self.limited for corner in self._vertices(self.slopes[result]))
        goals = [
            (result, way) for result, ways in self.limited.items() for way in sorted(ways) if self._bent(result, way)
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

    def _at(self, result: int, corner: Corner) -> float | None:
        return self.value(result, self.tried[corner])

    def _probes(self, start: Corner, step: float, chosen: Iterable[int]) -> dict[int, Corner]:
        """One step for each variable: towards the middle, or from there towards its farther end."""
        probes = {}
        for index in chosen:
            variable, setting = self.variables[index], start.settings[index]
            up, down = variable.shift(1, start.temperature), -variable.shift(-1, start.temperature)
            way = -math.copysign(1, setting) if setting and up and down else (1 if up >= down else -1)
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
        base, seen = self._at(result, self._uniform(0, self._far)), self._at(result, vertex)
        if base is None or seen is None:
            return False
        moves = zip(self.slopes[result], self.variables, vertex.settings, strict=True)
        forecast = sum(slope * variable.shift(setting, self._far) for slope, variable, setting in moves)
        return abs(seen - base - forecast) >= self._effort.bend * abs(forecast) and (
            forecast != 0 or not self._effort.bend
        )


def _variables(program: Program) -> Iterable[Variable]:
    """Tolerance and drift push a result the same way, and are one variable, unless calibration takes one out."""
    for index, knob in enumerate(program.knobs):
        if program.calibration and knob.spreads and knob.drift:
            yield from (Variable(index, knob, True, False), Variable(index, knob, False, True))
        else:
            yield Variable(index, knob, knob.spreads, bool(knob.drift))
