"""Decide which of someone else's parts isolate. What is not known conducts, and is asked about."""

from collections.abc import Collection, Iterator, Sequence
from fnmatch import fnmatchcase

from gatesmith.library.isolators import KnownIsolator, looks_isolating, named_like, rated_barrier
from gatesmith.model.checks import Check, Status
from gatesmith.model.circuit import natural
from gatesmith.model.errors import InputError, Problem, suggest
from gatesmith.model.layout import ListedPart
from gatesmith.model.parameters import fold
from gatesmith.model.part import Barrier
from gatesmith.readers.rules import IsolatorRule, Rules, pin_ranges

QUESTION = "isolator_known"


class Recogniser:
    def __init__(self, rules: Rules, parts: Sequence[ListedPart]) -> None:
        self._rules, self._parts = rules, parts
        self._keys = [(key, "conducting") for key in rules.conducting]  # First, as the safer of two that match.
        self._keys += [(key, f"isolators.{key}") for key in rules.isolators]

    def barrier_of(self, part: ListedPart, path: str, wired: Collection[str]) -> tuple[Barrier | None, Check | None]:
        """A rule by reference goes first, then one by value, then the built-in list. `wired` pins lead somewhere."""
        by_ref = (entry for entry in self._keys if fold(entry[0]) == fold(part.ref))
        by_value = (entry for entry in self._keys if _names_value(entry[0], part))
        if entry := next(by_ref, None) or next(by_value, None):
            key, place = entry
            return None if place == "conducting" else _by_rule(self._rules.isolators[key], place, part, wired), None
        if not wired:
            return None, None
        numbers = {pin.number for pin in part.pins}
        named = named_like(part.value, part.part_number) if len(numbers) > 3 else []
        if known := next((entry for entry in named if entry.fits(numbers, wired)), None):
            return _built_in(known, part), _unconfirmed(known, part, path)
        if named:
            reason = (
                f"is named like a known {named[0].kind} with the sides {named[0].layout}, but its pins do not fit that"
            )
        elif trait := looks_isolating(part):
            reason = f"looks like an isolator by {trait}, and is not known"
        else:
            return None, None
        message = (
            f"{part.ref} ({part.value}) {reason}, so it is taken to conduct. Does it isolate? In a rules file, "
            f"give its sides under isolators (its pins are {pin_ranges(numbers)}), or list it under conducting."
        )
        return None, Check(f"{path}:{QUESTION}", Status.UNCHECKED, parts=(part.ref,), message=message)

    def unknown_names(self) -> Iterator[Problem]:
        names = [name for part in self._parts for name in (part.ref, part.value) if name]
        for key, place in self._unused():
            if not _is_glob(key):
                yield Problem(f"no part has the reference or value {key}. {suggest(key, names)}", place)

    def idle_globs(self) -> tuple[str, ...]:
        return tuple(f"The rule for {key} matches no part's value." for key, _ in self._unused())

    def _unused(self) -> Iterator[tuple[str, str]]:
        for key, place in self._keys:
            if not any(fold(key) == fold(part.ref) or _names_value(key, part) for part in self._parts):
                yield key, place


def _is_glob(key: str) -> bool:
    return any(mark in key for mark in "*?[")


def _names_value(key: str, part: ListedPart) -> bool:
    return fold(key) == fold(part.value) or (_is_glob(key) and fnmatchcase(fold(part.value), fold(key)))


def _named_sides(sides: Sequence[tuple[str, ...]]) -> dict[str, tuple[str, ...]]:
    return {f"pin {pin_ranges(side)}": side for side in sides}


def _by_rule(rule: IsolatorRule, place: str, part: ListedPart, wired: Collection[str]) -> Barrier:
    numbers = {pin.number for pin in part.pins}
    if stray := sorted(set(wired).difference(*rule.sides), key=natural):
        raise InputError(Problem(f"{part.ref} has wired pins that are on no side: {pin_ranges(stray)}", place))
    if empty := [side for side in rule.sides if numbers.isdisjoint(side)]:
        message = f"{part.ref} has no pin {pin_ranges(empty[0])}; its pins are {pin_ranges(numbers)}"
        raise InputError(Problem(message, place))
    ratings = rule.model_dump(exclude={"sides"})
    return Barrier.model_construct(sides=_named_sides(rule.sides), symmetric=True, **ratings)


def _built_in(known: KnownIsolator, part: ListedPart) -> Barrier:
    """Which way a part should face is only known of a dual driver, whose input side is listed first."""
    rated = rated_barrier(known, part.value, part.part_number) or Barrier.model_construct()
    return rated.model_copy(update={"sides": _named_sides(known.sides), "symmetric": len(known.sides) == 2})


def _unconfirmed(known: KnownIsolator, part: ListedPart, path: str) -> Check | None:
    if known.evidence != "recalled":
        return None
    message = (
        f"{part.ref} ({part.value}) is taken to have the sides {known.layout}, which are not confirmed. "
        "Check them in its data sheet, and give them under isolators in a rules file."
    )
    return Check(f"{path}:{QUESTION}", Status.WARN, parts=(part.ref,), message=message)
