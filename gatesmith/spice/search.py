"""Find each result's extremes from its sensitivities, in a few runs for each variable and not in 2^N."""

import math
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial

from gatesmith.model.frozen import frozen
from gatesmith.spice import screening
from gatesmith.spice.program import Program
from gatesmith.spice.runs import Outcome
from gatesmith.spice.screening import Pattern, Scale
from gatesmith.spice.variables import Corner, Variable, far_and_near, variables_of
from gatesmith.spice.variation import ROOM, Knob, Point

Rounds = Generator[list[Point], Sequence[Outcome], None]
"""Asks for a round of runs at a time, and is sent their outcomes."""

_NEGLIGIBLE = 1e-6
"""Share of a result's whole spread below which a variable stays nominal."""


@frozen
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
        self.variables = list(variables_of(self.program))
        self._far, self._near = far_and_near(self.ambient)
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
            yield from self._probe_supplies()
            yield from self._screen(odd=1, even=1)
            yield from self._cross_check(self._unnoticed())
        else:
            yield from self._follow(self._probes(self._centre, 1.0, everything))
        goals = [goal for goal in self._close_goals() if self._bent(*goal)]
        for _ in range(self._effort.rounds):
            goals = yield from self._climb(goals)

    def extreme(self, result: int, way: int) -> tuple[float, Corner]:
        values = ((self.value(result, outcome), corner) for corner, outcome in self.tried.items())
        return max(((value, corner) for value, corner in values if value is not None), key=lambda pair: way * pair[0])

    def spreads(self, result: int) -> list[float]:
        """How far each variable moves a result, from one end of its range to the other."""
        pairs = zip(self.slopes[result], self.variables, strict=True)
        return [abs(slope) * its.span(self._far) for slope, its in pairs]

    def contributions(self, result: int, knobs: Sequence[Knob]) -> dict[str, float]:
        """How far each knob moves a result, by its label in `knobs`, and how far the temperature does."""
        spreads = {
            label: share * spread
            for variable, spread in zip(self.variables, self.spreads(result), strict=True)
            for label, share in variable.shares(knobs, self._far).items()
        }
        cold, hot = (self._at(result, self._uniform(0, temperature)) for temperature in self.ambient)
        return spreads | {"temperature": 0.0 if cold is None or hot is None else abs(hot - cold)}

    def settings(self, corner: Corner, knobs: Sequence[Knob]) -> dict[str, float]:
        pairs = zip(self.variables, corner.settings, strict=True)
        return {label: setting for variable, setting in pairs for label in variable.shares(knobs, self._far)}

    def main_variables(self, result: int) -> list[tuple[Variable, float]]:
        """Those that move a result by more than noise, each with its share of the spread, negative if it lowers it."""
        effects, least = self._effects(result, 1), self._scale(result).noticeable
        pairs, whole = zip(self.variables, effects, strict=True), sum(map(abs, effects))
        return [(variable, effect / whole) for variable, effect in pairs if abs(effect) > least]

    def point(self, corner: Corner) -> Point:
        return corner.point(self.variables, len(self.program.knobs))

    def _probe_supplies(self) -> Rounds:
        """They nearly always matter. The lowest of several gates shows its rail at one end only."""
        supplies = [index for index, variable in enumerate(self.variables) if variable.supply]
        opposite = self._outwards(dict.fromkeys(supplies, -1.0))
        yield from self._measure(self._probes(self._centre, 1.0, supplies), also=[opposite])
        if self._stands_out(opposite):
            yield from self._measure({index: self._outwards({index: -1.0}) for index in supplies})

    def _screen(self, odd: int, even: int) -> Rounds:
        """Split each group that moves a result, down to the variables that need a run of their own.

        Those at odd and even places go to their farther end with 1, and to the other with -1.
        """
        chosen: list[int] = []
        groups: list[Sequence[int]] = [self._unnoticed()]
        while groups:
            chosen += [group[0] for group in groups if len(group) == 1]
            groups = [group for group in groups if len(group) > 1]
            corners = [self._outwards(screening.uneven(group, odd, even)) for group in groups]
            yield from self._try(corners)
            moving = (group for group, corner in zip(groups, corners, strict=True) if self._stands_out(corner))
            groups = [piece for group in moving for piece in screening.split(group)]
        yield from self._follow({index: self._outwards({index: odd if index % 2 else even}) for index in chosen})

    def _stands_out(self, corner: Corner) -> bool:
        return any(self._surprise(result, corner) > self._scale(result).noticeable for result in self.limits)

    def _unnoticed(self) -> list[int]:
        rest = {index for index, variable in enumerate(self.variables) if not variable.supply}
        for result in self.limits:
            least = self._scale(result).noticeable
            rest -= {index for index, spread in enumerate(self.spreads(result)) if spread > 2 * least}
        return sorted(rest)

    def _cross_check(self, rest: Sequence[int]) -> Rounds:
        """A group is also quiet if its effects cancel, are small but many, or lie at the other end of a range.

        So those left out are scattered together, and if that does anything, screened again at both ends. If they could
        then still reach a limit, each gets runs of its own.
        """
        corners = [self._moved(pattern) for pattern in screening.scattered(rest)] if rest else []
        yield from self._try(corners)

        def unexplained() -> Iterator[tuple[Scale, float]]:
            for result in self.limits:
                # A lost value fails its check, whatever else is found.
                sound = (corner for corner in corners if self._at(result, corner) is not None)
                yield self._scale(result), max((self._surprise(result, corner) for corner in sound), default=0.0)

        for odd in (-1, 1):
            if not all(scale.may_ignore(scattered) for scale, scattered in unexplained()):
                yield from self._screen(odd, -odd)
        for way in (1, -1):
            if not all(scale.is_safe(len(rest), scattered) for scale, scattered in unexplained()):
                yield from self._follow({index: self._outwards({index: way}) for index in rest})

    def _measure(self, probes: Mapping[int, Corner], also: Sequence[Corner] = ()) -> Rounds:
        """Take these sensitivities. Of two ends, the steeper counts."""
        yield from self._try([*probes.values(), *also])
        for result, old in self.slopes.items():
            new = self._slopes(result, self._centre, probes, old)
            self.slopes[result] = [max(pair, key=abs) for pair in zip(old, new, strict=True)]

    def _follow(self, probes: Mapping[int, Corner]) -> Rounds:
        """Take these sensitivities, and go where all that are known lead."""
        yield from self._measure(probes)
        if self._effort.thrifty:
            yield from self._try(self._shared_vertices())
        yield from self._try(corner for goal in self._close_goals() for corner in self._vertices(*goal))
        if not self._effort.thrifty:
            yield from self._try(it for result in self.limits for way in (1, -1) for it in self._vertices(result, way))

    def _close_goals(self) -> list[tuple[int, int]]:
        """Each result and direction that is worth runs of its own."""
        return [
            (result, way)
            for result, ways in self.limits.items()
            for way in sorted(ways)
            if not (self._effort.thrifty and self._scale(result).far_from_limit)
        ]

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
            ahead += [*self._vertices(result, way), *([] if self._effort.thrifty else self._vertices(result, -way))]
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
        margin = min((way * (limit - ends[way]) for way, limit in self.limits[result].items()), default=math.inf)
        return Scale(ends[1] - ends[-1], margin, abs(self.value(result, self.nominal) or 0.0))

    def _forecast(self, result: int, corner: Corner) -> float:
        """The change from the centre that the sensitivities so far would give."""
        moves = zip(self.slopes[result], self.variables, corner.settings, strict=True)
        return sum(slope * its.shift(setting, corner.temperature) for slope, its, setting in moves if slope)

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

    def _effects(self, result: int, way: int) -> list[float]:
        """How far each variable's whole range moves a result in this direction."""
        pairs = zip(self.slopes[result], self.variables, strict=True)
        effects = [way * slope * variable.span(self._far) for slope, variable in pairs]
        least = _NEGLIGIBLE * sum(map(abs, effects))
        return [effect if abs(effect) > least else 0.0 for effect in effects]

    def _vertices(self, result: int, way: int) -> list[Corner]:
        """Every variable the way that moves a result in this direction, hot and cold."""
        settings = tuple(math.copysign(1, effect) if effect else 0.0 for effect in self._effects(result, way))
        return [Corner(settings, degrees) for degrees in (self._far, self._near)]

    def _shared_vertices(self) -> list[Corner]:
        """Both extremes of every result, each at its likelier temperature, in as few runs as can serve them."""
        wishes: dict[float, list[screening.Wish]] = {}
        for result in self.limits:
            for way in (1, -1):
                corner = max(self._vertices(result, way), key=partial(self._promise, result, way))
                wish = screening.Wish(self._effects(result, way), self._scale(result).noticeable)
                wishes.setdefault(corner.temperature, []).append(wish)
        return [Corner(settings, degrees) for degrees, its in wishes.items() for settings in screening.merged(its)]

    def _promise(self, result: int, way: int, corner: Corner) -> float:
        base = self._at(result, self._uniform(0, corner.temperature))
        return -math.inf if base is None else way * (base + self._forecast(result, corner))

    def _bent(self, result: int, way: int) -> bool:
        vertex = self._vertices(result, way)[0]
        if vertex not in self.tried:  # The runs that followed have brought the result close to its limit.
            return True
        forecast, surprise = self._forecast(result, vertex), self._surprise(result, vertex)
        if not self._effort.thrifty:
            return surprise < math.inf
        return max(self._effort.bend * abs(forecast), self._scale(result).noticeable) <= surprise < math.inf and (
            forecast != 0
        )


def likely_runs(program: Program, results: int) -> int:
    """What a search usually takes. How many variables matter is known only afterwards."""
    count = len(list(variables_of(program)))
    if not program.transient:
        return 4 + count + results * (4 + 2 * count)
    return 4 + (2 * screening.GROUP if _screens(program, count) else count) + 2 * results


def _screens(program: Program, variables: int) -> bool:
    return _effort(program).thrifty and variables > 2 * screening.GROUP


def _effort(program: Program) -> Effort:
    return _TRANSIENT if program.transient else _SWEEP
