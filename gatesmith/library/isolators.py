"""Recognise isolating parts by their part number."""

import re
from collections.abc import Collection
from functools import cache
from pathlib import Path
from typing import Literal

from gatesmith.library.loader import Library
from gatesmith.model.layout import ListedPart
from gatesmith.model.part import Barrier, PartType
from gatesmith.readers.rules import Sides, pin_ranges
from gatesmith.readers.yaml_file import read_yaml

_FAMILIES = re.compile(
    r"ISOW?\d|ADUM|ADM[23]\d{3}E|SI8[0-79]\d\d(?!DB|EDB)|[AH]CPL|HCNW|TLP\d|LTV\d|FODM?\d|MOCD?\d|SFH6|PS[289]\d{3}"
    r"|CNY\d|[46]N\d\d\d?$|H11[A-Z]|AMC[0-3]\d\d|UCC(2[0-3]|5[3-8]|1[24])\d\d|ACS(7|37)\d|TMCS"
    r"|[12]ED[A-Z0-9]|STGAP|NSI\d|CAIS\d"
)
_WORDS = re.compile(
    r"(?<!non-)(?<!non )(?<!non)isolat|opto|photo.?(coupler|mos|triac)|transformer|xfmr|trafo|\btrans-\d|relay"
    r"|dc.?dc.?mod|converter_[ad]cdc|\bssr\b|\by.?cap|\by[12]\b|\bclass.?y\b",
    re.IGNORECASE,
)
_PREFIXES = re.compile(r"(T|TR|K|RL|RLY|OK|OC|ISO|PS|CY)\d+")
_TWO_GROUNDS = ({"GND1", "GND2"}, {"GNDA", "GNDB"}, {"-VIN", "-VOUT"}, {"VIN-", "VOUT-"}, {"IP+", "IP-"})


class KnownIsolator(Sides):
    kind: str
    parts: tuple[str, ...]
    evidence: Literal["symbol", "board", "document", "recalled"]

    @property
    def layout(self) -> str:
        return " | ".join(map(pin_ranges, self.sides))

    def fits(self, numbers: Collection[str], wired: Collection[str]) -> bool:
        """Whether a package with these pins is this one: it ends on the same pin, and wires no pin between sides."""
        listed = {pin for side in self.sides for pin in side}
        last = max((int(number) for number in numbers if number.isdecimal() and len(number) < 6), default=0)
        populated = all(any(pin in numbers for pin in side) for side in self.sides)
        return populated and last == max(map(int, listed)) and listed.issuperset(wired)


@cache
def known_isolators() -> tuple[KnownIsolator, ...]:
    entries = read_yaml(Path(__file__).with_suffix(".yaml")).data["isolators"]
    return tuple(KnownIsolator.parse(entry) for entry in entries)


def named_like(*labels: str) -> list[KnownIsolator]:
    """The entries for a value or part number, whatever their package; the better confirmed come first."""
    names = [_plain(label) for label in labels]
    entries = (entry for entry, pattern in _patterns() if any(map(pattern.match, names)))
    return sorted(entries, key=lambda entry: entry.evidence == "recalled")


def rated_barrier(known: KnownIsolator, *labels: str) -> Barrier | None:
    """The barrier, with its ratings, of the library's part of exactly this name and with these sides."""
    names, sides = set(filter(None, map(_plain, labels))), set(map(frozenset, known.sides))
    for part in _library_isolators():
        named = names & {_plain(part.name), _plain(part.mpn)}
        if named and part.barrier and set(map(frozenset, part.barrier.sides.values())) == sides:
            return part.barrier
    return None


@cache
def _library_isolators() -> tuple[PartType, ...]:
    return tuple(
        part for kind in ("gate_driver", "isolated_amplifier", "optocoupler") for part in Library().of_kind(kind)
    )


def looks_isolating(part: ListedPart) -> str | None:
    """What makes a part look like an isolator, if anything does."""
    numbers = {pin.number for pin in part.pins}
    if len(numbers) < (2 if part.ref.startswith("C") else 4) or re.match(r"(J|P|CN|X)\d", part.ref):
        return None
    if any(_FAMILIES.match(_plain(label)) for label in (part.value, part.part_number)):
        return "its part number"
    for what, text in (("value", part.value), ("footprint", part.footprint), ("description", part.description)):
        if _WORDS.search(text):
            return f"its {what}"
    names = {pin.name.upper() for pin in part.pins}
    if any(pair <= names for pair in _TWO_GROUNDS):
        return "the names of its pins"
    return "its reference" if _PREFIXES.fullmatch(part.ref) else None


@cache
def _patterns() -> tuple[tuple[KnownIsolator, re.Pattern[str]], ...]:
    return tuple((entry, re.compile("|".join(entry.parts))) for entry in known_isolators())


def _plain(label: str) -> str:
    return re.sub(r"[^A-Z0-9]", "", label.upper())
