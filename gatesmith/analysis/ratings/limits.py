"""Hold each part's stresses to its derated ratings."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, partial

from gatesmith.analysis.ratings.stresses import Seen, Stresses
from gatesmith.model.checks import Check, Status
from gatesmith.model.circuit import Component
from gatesmith.model.part import CONFIRMED, Rating
from gatesmith.model.quantities import format_quantity

_URGENCY = (Status.PASS, Status.UNCHECKED, Status.FAIL)


def limit_checks(part: Component, stresses: Stresses) -> Iterator[Check]:
    """One check for each rating, at the place and the extreme that come nearest to breaking it."""
    for check, message in _nearest(part, stresses):
        yield replace(check, message=message())


def broken_limits(part: Component, stresses: Stresses) -> list[Check]:
    """The checks that fail, less their messages: for choosing among packages."""
    return [check for check, _ in _nearest(part, stresses) if check.status is Status.FAIL]


def _nearest(part: Component, stresses: Stresses) -> Iterator[tuple[Check, Callable[[], str]]]:
    stated = [name for name in stresses.currents.stated(part) if name not in part.type.ratings]
    unrated = {"pulse_power": _unrated("W")} if part.type.kind == "resistor" else {}
    for name, rating in {**unrated, **part.type.ratings, **dict.fromkeys(stated, _unrated(""))}.items():
        share = part.type.allowed_share(rating, stresses.network.circuit.ambient[1])
        verdicts = [
            (_judge(part, name, rating, share, value), seen)
            for seen in stresses.of(part, name, rating)
            for value in (dict.fromkeys(reversed(seen.span)) if seen.span else (None,))
        ]
        if verdicts:
            check, seen = max(verdicts, key=lambda each: _urgency(each[0])) if verdicts[1:] else verdicts[0]
            yield check, partial(_message, part, name, rating, share, seen)


@cache
def _unrated(unit: str) -> Rating:
    return Rating.model_construct(unit=unit)


def value_check(part: Component) -> Iterator[Check]:
    """Only a miss is reported: that a part is made in its value says nothing about the design."""
    if not holds_value(part) and part.type.value_range:
        low, high = part.type.value_range
        unit, message = part.type.value_unit or "", f"{part.type.name} is not made in {part.marking}"
        yield Check.judge(
            f"{part.path}:value_range", part.value, unit, min=low, max=high, parts=(part.ref,), message=message
        )


def holds_value(part: Component) -> bool:
    limits = part.type.value_range
    return part.value is None or limits is None or limits[0] * (1 - 1e-9) <= part.value <= limits[1] * (1 + 1e-9)


def _judge(part: Component, name: str, rating: Rating, share: float, value: float | None) -> Check:
    """Derating draws a limit towards zero, so it leaves the lower end of a supply range alone."""
    low = rating.min * share if rating.min is not None and rating.min < 0 else rating.min
    high = rating.max * share if rating.max is not None and rating.max > 0 else rating.max
    return Check.judge(
        f"{part.path}:{name}_rating", value and round(value, 12), rating.unit, min=low, max=high, parts=(part.ref,)
    )


def _urgency(check: Check) -> tuple[int, float]:
    return _URGENCY.index(check.status), (check.value or 0.0) if (margin := check.margin) is None else -margin


def _message(part: Component, name: str, rating: Rating, share: float, seen: Seen) -> str:
    words = name.replace("_", " ")
    message = f"{words.capitalize()} of {part.type.name}" + (f", {seen.what}" if seen.what else "")
    limit = rating.max if rating.max is not None else rating.min
    if limit is None:
        return f"{message}; the part file gives no limit for it"
    if seen.span is None:
        return f"{message}; the circuit does not show it, and no block states it"
    if share != 1:
        message += f"; {share * 100:.0f} % of {format_quantity(limit, rating.unit)}"
    return message + (f"; the rating is not confirmed ({rating.basis})" if rating.basis not in CONFIRMED else "")
