"""The worst case of a bench too slow for a search: a few causes, made of parts and of what matters elsewhere."""

import itertools
import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from statistics import fmean

from gatesmith.model.bench import Bench, Cause
from gatesmith.model.checks import matches
from gatesmith.model.circuit import Circuit, within
from gatesmith.model.part import MAIN_UNIT
from gatesmith.spice.runs import Outcome
from gatesmith.spice.search import Rounds, Search
from gatesmith.spice.study import Study
from gatesmith.spice.variables import Corner, far_and_near
from gatesmith.spice.variation import ROOM, Knob, Point


def direction(cause: Cause, check_id: str) -> int:
    """1 if the cause raises this check's result, -1 if it lowers it, and 0 if it does not name it."""
    raises, lowers = (any(matches(check_id, glob) for glob in globs) for globs in (cause.raises, cause.lowers))
    return 1 if raises else -1 if lowers else 0


def guides(benches: Sequence[Bench], slow: Sequence[Bench]) -> set[str]:
    """The ids of the checks whose searches the `slow` benches need."""
    causes = {cause for bench in slow for cause in bench.causes}
    ids = (spec.id for bench in benches if not bench.nominal_only for spec in bench.specs)
    return {check_id for check_id in ids if any(direction(cause, check_id) for cause in causes)}


class Combinations:
    """Runs both ends of each cause in every combination, at the temperature at which parts drift most."""

    def __init__(self, study: Study, searches: Mapping[Study, Search], circuit: Circuit) -> None:
        self._program, self._temperature = study.program, far_and_near(circuit.ambient)[0]
        # A knob joins the cause that names its part, or else the one in which it matters most.
        claims: dict[str, tuple[float, str]] = {}
        labels = {knob.label for knob in self._program.knobs}
        self.idle: list[str] = []
        """The causes that should move something in this deck, and do not."""
        for cause in study.bench.causes:
            shares = (*_named(cause, labels, circuit), *_shares(cause, searches))
            if not cause.optional and labels.isdisjoint(label for label, _ in shares):
                self.idle.append(cause.name)
            for label, share in shares:
                if abs(share) > abs(claims.get(label, (0.0, ""))[0]):
                    claims[label] = share, cause.name
        held = ((index, claims[knob.label]) for index, knob in enumerate(self._program.knobs) if knob.label in claims)
        self._members = {index: (math.copysign(1, share), name) for index, (share, name) in held}
        moved = {name for _, name in self._members.values()}
        self.names = [cause.name for cause in study.bench.causes if cause.name in moved]
        self.tried: dict[Corner, Outcome] = {Corner((0.0,) * len(self.names), ROOM): study.nominal}

    def rounds(self) -> Rounds:
        corners = [Corner(ends, self._temperature) for ends in itertools.product((1.0, -1.0), repeat=len(self.names))]
        if self.names:
            outcomes = yield [self.point(corner) for corner in corners]
            self.tried.update(zip(corners, outcomes, strict=True))

    def point(self, corner: Corner) -> Point:
        settings, places = dict(zip(self.names, corner.settings, strict=True)), [0.0] * len(self._program.knobs)
        for index, (way, name) in self._members.items():
            places[index] = way * settings[name]
        drifts = (place * math.copysign(1, corner.temperature - ROOM) for place in places)
        return Point(tuple(places), tuple(drifts), corner.temperature)

    def contributions(self, result: int, knobs: Sequence[Knob]) -> dict[str, float]:
        """How far each cause moves a result, as a mean over the ends of the others."""
        seen = [(corner, self._program.result(result, run.numbers)) for corner, run in self.tried.items()]
        spreads = {}
        for place, name in enumerate(self.names):
            low, high = (
                [value for corner, value in seen if value is not None and corner.settings[place] == end]
                for end in (-1, 1)
            )
            spreads[name] = abs(fmean(high) - fmean(low)) if low and high else 0.0
        return spreads

    def settings(self, corner: Corner, knobs: Sequence[Knob]) -> dict[str, float]:
        return dict(zip(self.names, corner.settings, strict=True))


def _named(cause: Cause, labels: Collection[str], circuit: Circuit) -> Iterator[tuple[str, float]]:
    """The knobs of the parts that a cause names, which no share of a spread outweighs."""
    for path, unit, way in cause.parts:
        start = circuit.by_path[path].ref + (f".{unit}" if unit and unit != MAIN_UNIT else "")
        yield from ((label, way * math.inf) for label in labels if within(label, start))


def _shares(cause: Cause, searches: Mapping[Study, Search]) -> Iterator[tuple[str, float]]:
    """Each knob that moves a check which the cause names, with its share of that check's spread, signed."""
    for study, search in searches.items():
        for deck, reading in study.measured:
            if way := direction(cause, reading.spec.id):
                for variable, share in search.main_variables(reading.value):
                    yield from ((deck.program.knobs[index].label, way * share) for index, _ in variable.knobs)
