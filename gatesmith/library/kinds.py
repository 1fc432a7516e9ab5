"""Hold a part file to the schema of its kind, in kinds.yaml."""

import math
import re
from collections.abc import Callable, Collection, Iterator, Mapping
from difflib import get_close_matches
from functools import cache
from pathlib import Path
from typing import Any

from gatesmith.model.errors import Problem, suggest
from gatesmith.model.frozen import frozen
from gatesmith.model.parameters import fold
from gatesmith.model.part import PartType
from gatesmith.model.plausible import Plausible
from gatesmith.model.quantities import read_quantity
from gatesmith.model.switch import switch_units
from gatesmith.readers.yaml_file import read_yaml

_NEWER_KEYS = ("technology", "curves", "off_board", "role")
"""A file that has one of these was not written for the first release, which passed over any unknown name."""
_BARE_NUMBER = re.compile(r"[-+.\deE]+ ?[pnumkM]?")
_BACKWARDS = (("E", "C"), ("S", "D"))
_HOTTEST_JUNCTION = 300.0
_SIGNED = ("V", "degC", "V/K", "1/K")
_FAST_KINDS = ("switch", "gate_driver", "power_ic", "isolated_amplifier", "current_sensor", "comparator", "logic")
_LARGEST = {"withstand_time": 1e-3, "s": 0.1, "C": 1e-3, "F": 1e-5, "H": 1e-5}
"""That a figure of those kinds can be meant, by its name or else its unit."""


@frozen
class Schema:
    """Units by name."""

    figures: Mapping[str, str]
    ratings: Mapping[str, str]
    curves: Mapping[str, tuple[str, str]]
    is_open: bool
    """The kind is `ic` or one of the user's own, so no list of its names is complete."""


@cache
def schemas() -> Mapping[str, Schema]:
    kinds = read_yaml(Path(__file__).with_name("kinds.yaml")).data

    def units(kind: str, section: str) -> dict[str, Any]:
        typed = {**kinds["any"].get(section, {}), **kinds[kind].get(section, {})}
        return {name: "" if unit == 1 else unit for name, unit in typed.items()}

    return {
        kind: Schema(units(kind, "figures"), units(kind, "ratings"), units(kind, "curves"), kind == "any")
        for kind in kinds
    }


def schema_of(kind: str) -> Schema:
    return schemas().get(kind, schemas()["any"])


@frozen
class Stranger:
    """A figure or rating that its kind does not have, and that no model or block takes."""

    place: str
    message: str
    misspelt: bool


def strangers(part: PartType, is_taken: Callable[[str], bool]) -> Iterator[Stranger]:
    schema = schema_of(part.kind)
    places = {f"figures.{name}": name for name in part.figures}
    places |= {f"units.{key}.figures.{name}": name for key, unit in part.units.items() for name in unit.figures}
    places |= {f"ratings.{name}": name for name in part.ratings}
    for place, name in places.items():
        what, known = ("rating", schema.ratings) if place.startswith("ratings.") else ("figure", schema.figures)
        if _series(name) in known or name in known:
            continue
        anywhere = _names_of_all_kinds()
        misspelt = _is_misspelt(name, known) or (
            not schema.is_open and what == "figure" and name not in anywhere and _is_misspelt(name, anywhere)
        )
        free = schema.is_open or (what == "rating" and part.ratings[name].between)
        if (misspelt or not free) and not is_taken(name):
            message = f"a {part.kind} has no {what} {name}, and no model or block of yours takes it."
            yield Stranger(place, f"{message} {suggest(name, known)}", misspelt)


def mistakes(part: PartType, typed: Mapping[str, Any], is_taken: Callable[[str], bool]) -> Iterator[Problem]:
    """What is refused in a part, whose own file holds `typed`."""
    strict = not typed.keys().isdisjoint(_NEWER_KEYS)
    yield from (Problem(each.message, each.place) for each in strangers(part, is_taken) if each.misspelt or strict)
    schema = schema_of(part.kind)
    between = {name: "V" for name, rating in part.ratings.items() if rating.between and rating.unit == "V"}
    units = ((key, unit) for key, unit in (typed.get("units") or {}).items() if isinstance(unit, dict))
    for section, entries, known in (
        ("figures", typed.get("figures"), schema.figures),
        ("ratings", typed.get("ratings"), {**between, **schema.ratings}),
        *((f"units.{key}.figures", unit.get("figures"), schema.figures) for key, unit in units),
    ):
        for name, entry in (entries or {}).items():
            if (unit := known.get(_series(name), known.get(name))) is not None:
                yield from _wrong_unit(entry, unit, f"{section}.{name}")
    if part.kind in _FAST_KINDS:
        yield from _lost_prefixes(part, schema)
    for name, rating in part.ratings.items():
        if strict and not rating.between and rating.unit != schema.ratings.get(name, rating.unit):
            yield Problem(f"is in {schema.ratings[name]}, not in {rating.unit}", f"ratings.{name}.unit")
    for name, lines in part.curves.items():
        if name not in schema.curves:
            yield Problem(f"a {part.kind} has no curve {name}. {suggest(name, schema.curves)}", f"curves.{name}")
        elif name.endswith("foster") and any(min(*line.x, *line.y) <= 0 for line in lines):
            yield Problem("needs time constants and resistances above zero", f"curves.{name}")
        elif name != "gate_charge" and any(min(*line.x, *line.y) < 0 or max(line.y) == 0 for line in lines):
            yield Problem("needs values that are not negative, and not all zero", f"curves.{name}")
        elif name.endswith("energy") and any(not line.voltage or line.x[-1] == 0 for line in lines):
            yield Problem("needs currents, and the `voltage` that was switched", f"curves.{name}")
    if part.kind == "switch":
        yield from _switch_mistakes(part, schema)


def with_units(typed: dict[str, Any]) -> dict[str, Any]:
    """Give the ratings that the kind knows their unit, where the file leaves it out."""
    ratings, known = typed.get("ratings"), schema_of(str(typed.get("kind", "ic"))).ratings
    if not isinstance(ratings, dict):
        return typed

    def filled(name: str, entry: Any) -> Any:
        bare = isinstance(entry, dict) and {"unit", "between"}.isdisjoint(map(fold, entry))
        return {"unit": known[name], **entry} if bare and name in known else entry

    return {**typed, "ratings": {name: filled(name, entry) for name, entry in ratings.items()}}


def _lost_prefixes(part: PartType, schema: Schema) -> Iterator[Problem]:
    """A withstand time of 10, copied from a column in microseconds, would pass any protection."""
    for name, figure in part.figures.items():
        unit = schema.figures.get(name, "")
        most = _LARGEST.get(name) or _LARGEST.get(unit, math.inf)
        if figure.high > most:
            yield Problem(str(Plausible(0, most).refusal(figure.high, unit)), f"figures.{name}")


def _switch_mistakes(part: PartType, schema: Schema) -> Iterator[Problem]:
    roles = {part.roles[unit] for unit in switch_units(part)}
    if part.technology and roles - {"igbt" if part.technology == "igbt" else "nmos"}:
        yield Problem("does not fit the pins: an IGBT has G, C and E, and a MOSFET G, D and S", "technology")
    for name, rating in part.ratings.items():
        if rating.between in _BACKWARDS and rating.min is None:
            yield Problem(
                f"would never be exceeded; write [{', '.join(rating.between[::-1])}]", f"ratings.{name}.between"
            )
        elif name == "junction_temperature" and (rating.max or 0.0) > _HOTTEST_JUNCTION:
            yield Problem(f"is over {_HOTTEST_JUNCTION:g}; write it in degrees C", f"ratings.{name}")
    divisors = ("rated_current", "test_current", "test_voltage", "on_resistance", "on_resistance_hot")
    for name, figure in part.figures.items():
        if figure.typ <= 0 and (name in divisors or name.endswith("junction_to_case")):
            yield Problem("must be above zero", f"figures.{name}")
        elif figure.typ < 0 and schema.figures.get(name, "V") not in _SIGNED:
            yield Problem("cannot be negative", f"figures.{name}")
        elif name == "hot_temperature" and figure.typ <= 25:
            yield Problem("must be above 25 C", f"figures.{name}")


def _series(name: str) -> str:
    return re.sub(r"_\d+$", "_N", name)


@cache
def _names_of_all_kinds() -> frozenset[str]:
    return frozenset(name for schema in schemas().values() for name in schema.figures)


def _is_misspelt(name: str, known: Collection[str]) -> bool:
    """A known name with a word or a number added, such as `delay_b`, is another name and no slip."""
    near = get_close_matches(name.lower(), known, n=1, cutoff=0.85)
    return bool(near) and not re.fullmatch(rf"\w+_{near[0]}|{near[0]}(_\w+|\d+)", name)


def _wrong_unit(entry: Any, unit: str, place: str) -> Iterator[Problem]:
    if isinstance(entry, dict):
        entry = [value for key, value in entry.items() if fold(key) in ("min", "typ", "max")]
    for value in entry if isinstance(entry, list) else [entry]:
        try:
            names_unit = isinstance(value, str) and not _BARE_NUMBER.fullmatch(value)
            if names_unit and unit and read_quantity(value, unit) != read_quantity(value):
                yield Problem(f"{value!r} could mean two things; write it in {unit}, without the unit", place)
        except ValueError as error:
            yield Problem(str(error), place)
