"""An isolation proof cut down to what a reader wants: alike crossings together, and the distances that matter."""

from dataclasses import dataclass

from gatesmith.analysis.isolation import Isolation, Spacing
from gatesmith.model.circuit import Circuit, natural
from gatesmith.model.part import Barrier


@dataclass(frozen=True)
class Bridge:
    """The crossings of one kind of part between the same domains."""

    part: str
    barrier: Barrier
    refs: tuple[str, ...]
    domains: tuple[str, ...]


def bridges(isolation: Isolation) -> list[Bridge]:
    found: dict[tuple[object, ...], Bridge] = {}
    for crossing in sorted(isolation.crossings, key=lambda crossing: natural(crossing.part.ref)):
        part, domains = crossing.part, tuple(dict.fromkeys(crossing.sides.values()))
        key = (part.type.name, part.marking, domains)
        refs = (*found[key].refs, part.ref) if key in found else (part.ref,)
        found[key] = Bridge(part.marking, part.type.barrier or Barrier(sides={}), refs, domains)
    return list(found.values())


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
