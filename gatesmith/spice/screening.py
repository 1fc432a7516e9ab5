"""Patterns that try many variables in one run, and the rules for when a variable needs no run of its own."""

import math
import random
from collections.abc import Mapping, Sequence

from gatesmith.model.frozen import frozen

_BITS = 4
GROUP = 2**_BITS
"""Variables that are first tried together. Neighbours in a deck belong to one block, so most groups do nothing."""
_SPLIT = 4
_UNEVEN_RUNS = 2
_NOISE = 0.004
"""The share of a result by which it moves when the time steps fall differently."""

Pattern = Mapping[int, float]
"""A setting from -1 to 1 for some variables, by their place."""


@frozen
class Scale:
    """What a change in one result is measured against."""

    spread: float
    """Between the extremes seen so far."""
    margin: float
    """From the worst of them to the limit; negative beyond it."""
    size: float
    """Of the nominal result."""

    @property
    def room(self) -> float:
        """A check that has failed or has no limit has no margin to guard: only its worst value is sought."""
        return self.margin if 0 <= self.margin < math.inf else max(self.spread, -self.margin)

    @property
    def noticeable(self) -> float:
        """1 % of the spread, if that is more than noise and 0.2 % of the room. But 5 % of the room always counts."""
        return min(max(self._slight, _NOISE * self.size), 0.05 * self.room)

    @property
    def _slight(self) -> float:
        return min(max(0.01 * self.spread, 0.002 * self.room), 0.02 * self.room)

    @property
    def far_from_limit(self) -> bool:
        return self.margin > self.spread

    def may_ignore(self, scattered: float) -> bool:
        return scattered <= max(5 * self._slight, 2 * self.noticeable)

    def is_safe(self, count: int, scattered: float) -> bool:
        """Whether variables that moved the result by `scattered`, set at random, are harmless when they all conspire.

        At random their effects add as squares, so their plain sum is at most the root of their count times as much.
        """
        return scattered * math.sqrt(count) <= self.room


@frozen
class Wish:
    """What one extreme of a result asks of a run."""

    effects: Sequence[float]
    """Of each variable's whole range, positive where its high end is wanted."""
    spare: float
    """How much of the extreme may be given up to share a run."""

    def lost(self, settings: Sequence[float]) -> float:
        return sum(abs(effect) - effect * at for effect, at in zip(self.effects, settings, strict=True)) / 2


def merged(wishes: Sequence[Wish]) -> list[tuple[float, ...]]:
    """Settings for a few runs, such that each wish is met in one of them."""
    runs: list[list[Wish]] = []
    for wish in wishes:
        for sharing in runs:
            settings = _compromise([*sharing, wish])
            if all(its.lost(settings) <= its.spare for its in (*sharing, wish)):
                sharing.append(wish)
                break
        else:
            runs.append([wish])
    return [_compromise(sharing) for sharing in runs]


def _compromise(wishes: Sequence[Wish]) -> tuple[float, ...]:
    weighed = ([effect / (wish.spare or 1e-30) for effect in wish.effects] for wish in wishes)
    return tuple(math.copysign(1, pull) if pull else 0.0 for pull in map(sum, zip(*weighed, strict=True)))


def split(group: Sequence[int]) -> list[Sequence[int]]:
    return _pieces(group, min(GROUP, math.ceil(len(group) / _SPLIT)))


def uneven(group: Sequence[int], odd: int, even: int) -> Pattern:
    """Steps of different sizes, so that the two resistors of a divider do not cancel."""
    sizes = random.Random(f"{group[0]} {group[-1]}")
    return {index: (1 - 0.6 * sizes.random()) * (odd if index % 2 else even) for index in group}


def scattered(chosen: Sequence[int]) -> list[Pattern]:
    """Each variable at both of its ends, and any two of one group against each other at least once.

    Four equal effects can cancel in all of those, so some patterns of uneven steps follow.
    """
    codes: dict[int, int] = {}
    for group in _pieces(range(max(chosen) + 1), GROUP):
        order = random.Random(group[0]).random
        codes.update(zip(group, sorted(range(GROUP), key=lambda _: order()), strict=False))
    ends = [
        {index: way if codes[index] >> bit & 1 else -way for index in chosen}
        for bit in range(_BITS)
        for way in (1.0, -1.0)
    ]
    step = random.Random(0).random
    return [*ends, *({index: 2 * step() - 1 for index in chosen} for _ in range(_UNEVEN_RUNS))]


def _pieces(whole: Sequence[int], size: int) -> list[Sequence[int]]:
    return [whole[start : start + size] for start in range(0, len(whole), size)]
