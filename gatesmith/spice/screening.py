"""Patterns that try many variables in one run, and the rules for when a variable needs no run of its own."""

import math
import random
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

_BITS = 4
GROUP = 2**_BITS
"""Variables that are first tried together. Neighbours in a deck belong to one block, so most groups do nothing."""
_SPLIT = 4
_UNEVEN_RUNS = 2

Pattern = Mapping[int, float]
"""A setting from -1 to 1 for some variables, by their place."""


@dataclass(frozen=True)
class Scale:
    """What a change in one result is measured against."""

    spread: float
    """Between the extremes seen so far."""
    margin: float
    """From the worst of them to the limit; negative beyond it."""

    @property
    def room(self) -> float:
        """A check that has failed has no margin to guard, and only its worst value remains to be found."""
        return self.margin if self.margin >= 0 else self.spread

    @property
    def noticeable(self) -> float:
        """1 % of the spread. But 2 % of the room always counts, and 0.2 % of it never does."""
        return min(max(0.01 * self.spread, 0.002 * self.room), 0.02 * self.room)

    @property
    def far_from_limit(self) -> bool:
        return self.margin > 2 * self.spread

    def may_leave_out(self, count: int, scattered: float) -> bool:
        """Whether variables that moved the result by `scattered`, set at random, are harmless when they all conspire.

        At random their effects add as squares, so their plain sum is at most the root of their count times as much.
        """
        return scattered <= 5 * self.noticeable and scattered * math.sqrt(count) <= self.room


def first_groups(count: int) -> list[range]:
    return _pieces(range(count), GROUP)


def split(group: range) -> list[range]:
    return _pieces(group, math.ceil(len(group) / _SPLIT))


def uneven(group: range, alternating: bool) -> Pattern:
    """Steps of different sizes, so that the two resistors of a divider do not cancel."""
    sizes = random.Random(f"{group.start} {group.stop}")
    return {index: (1 - 0.75 * sizes.random()) * (-1 if alternating and index % 2 else 1) for index in group}


def scattered(chosen: Sequence[int]) -> list[Pattern]:
    """Each variable at both of its ends, and any two of one group against each other at least once.

    Four equal effects can cancel in all of those, so some patterns of uneven steps follow.
    """
    codes: dict[int, int] = {}
    for group in first_groups(max(chosen) + 1):
        order = random.Random(group.start).random
        codes.update(zip(group, sorted(range(GROUP), key=lambda _: order()), strict=False))
    ends = [
        {index: way if codes[index] >> bit & 1 else -way for index in chosen}
        for bit in range(_BITS)
        for way in (1.0, -1.0)
    ]
    step = random.Random(0).random
    return [*ends, *({index: 2 * step() - 1 for index in chosen} for _ in range(_UNEVEN_RUNS))]


def _pieces(whole: range, size: int) -> list[range]:
    return [whole[start : start + size] for start in range(0, len(whole), size)]
