"""An isolation proof cut down to what a reader wants: alike crossings together, and the distances that matter."""

from collections.abc import Iterable

from gatesmith.analysis.isolation import Isolation, Spacing
from gatesmith.model.checks import Check
from gatesmith.model.circuit import Circuit, natural
from gatesmith.model.frozen import frozen
from gatesmith.model.part import Barrier

_MOST_PLACES = 6


@frozen
class Bridge:
    """The crossings of one kind of part between the same domains."""

    part: str
    barrier: Barrier
    refs: tuple[str, ...]
    domains: tuple[str, ...]
    evidence: tuple[str, ...] = ()
    """What the barrier is inferred from; empty if it is known."""


def bridges(isolation: Isolation) -> list[Bridge]:
    found: dict[tuple[object, ...], Bridge] = {}
    for crossing in sorted(isolation.crossings, key=lambda crossing: natural(crossing.part.ref)):
        part, domains = crossing.part, tuple(dict.fromkeys(crossing.sides.values()))
        key = (part.type.name, part.marking, domains, crossing.evidence)
        refs = (*found[key].refs, part.ref) if key in found else (part.ref,)
        found[key] = Bridge(part.marking, part.type.barrier or Barrier(sides={}), refs, domains, crossing.evidence)
    return list(found.values())


def tightness(check: Check) -> tuple[bool, float, float, bool]:
    """A sort key for distances: the least margin first and, where nothing is required, the shortest."""
    return check.margin is None, check.margin or 0.0, check.value or 0.0, check.name != "creepage"


def tightest(checks: Iterable[Check]) -> list[Check]:
    """The worst measured place of each of the tightest pairs."""
    measured = (one for one in checks if "~" in one.path and one.value is not None)
    worst: dict[str, Check] = {}
    for check in sorted(measured, key=tightness):
        worst.setdefault(check.path, check)
    return list(worst.values())[:_MOST_PLACES]


def distances(isolation: Isolation) -> list[Spacing]:
    """Those between domains, and then the widest that a live domain needs inside itself."""
    inside = [spacing for spacing in isolation.spacings if spacing.grade == "functional"]
    return [*isolation.barriers, *sorted(inside, key=lambda spacing: -spacing.distance)[:1]]


def assumptions(isolation: Isolation, circuit: Circuit | None) -> dict[str, list[str]]:
    """The references of the parts at which each assumption arrives."""
    refs: dict[str, list[str]] = {}
    for assumption in isolation.assumptions:
        part = circuit.by_path.get(assumption.part) if circuit else None
        refs.setdefault(assumption.text, []).append(part.ref if part else assumption.part)
    return refs
