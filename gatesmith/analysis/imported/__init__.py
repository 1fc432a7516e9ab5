"""Someone else's design as a `Circuit`, so that the same isolation proof serves it."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from gatesmith.analysis.imported.recognise import Recogniser
from gatesmith.analysis.isolation.domains import AUTOMATIC_NAMES
from gatesmith.model.checks import Check
from gatesmith.model.circuit import Circuit, Component
from gatesmith.model.errors import InputError, Problem
from gatesmith.model.layout import ListedPart, ListedPin
from gatesmith.model.nets import Domain, Net
from gatesmith.model.parameters import fold
from gatesmith.model.part import Barrier, PartType, Pin
from gatesmith.readers.rules import Rules

_KINDS = {"C": "capacitor", "CY": "capacitor", "J": "connector", "P": "connector", "CN": "connector"}


@dataclass(frozen=True)
class Imported:
    circuit: Circuit
    """Its `checks` hold the questions that reading it raised."""
    components: tuple[Component | None, ...]
    """What each listed part became; None for one that is connected to nothing."""
    notes: tuple[str, ...]


def import_circuit(name: str, parts: Sequence[ListedPart], rules: Rules, bare_nets: Collection[Net] = ()) -> Imported:
    """Every part conducts between all its pins unless it is a known isolator. `bare_nets` have copper but no pad."""
    pin_counts = Counter(pin.net for part in parts for pin in part.pins if pin.net)
    recogniser = Recogniser(rules, parts)
    domains = tuple(_domains(rules, [*pin_counts, *bare_nets]))
    declared = {domain.net for domain in domains}
    idle = {net for net, pins in pin_counts.items() if pins == 1 and net.startswith(AUTOMATIC_NAMES)} - declared
    components: list[Component | None] = []
    checks: list[Check] = []
    problems: list[Problem] = []
    for part, path in zip(parts, unique_paths(parts), strict=True):
        wired = {pin.number for pin in part.pins if pin.net and pin.net not in idle}
        try:
            barrier, question = recogniser.barrier_of(part, path, wired)
        except InputError as error:
            problems += error.problems
            continue
        checks += [question] if question else []
        components.append(_component(name, part, path, barrier) if wired else None)
    if problems := [*recogniser.unknown_names(), *problems]:
        raise InputError(*problems)
    padless = (ListedPart(net, net, "", (ListedPin("1", net),)) for net in sorted(declared & set(bare_nets)))
    anchors = (_component(name, part, f"copper of {part.ref}", None) for part in padless)
    circuit = Circuit(
        name, (*filter(None, components), *anchors), domains=domains, checks=tuple(checks), insulation=rules.insulation
    )
    return Imported(circuit, tuple(components), recogniser.idle_globs())


def unique_paths(parts: Sequence[ListedPart]) -> Iterator[str]:
    taken: set[str] = set()
    seen: Counter[str] = Counter()
    for part in parts:
        path = ref = part.ref or "unnamed"
        while path in taken:
            seen[ref] += 1
            path = f"{ref}#{seen[ref] + 1}"
        taken.add(path)
        yield path


def _domains(rules: Rules, nets: Sequence[Net]) -> Iterator[Domain]:
    """Letter case and the root sheet's slash are forgiven, if that leaves one net."""
    for name, rule in rules.domains.items():
        alike = {net for net in nets if _loosely(net) == _loosely(rule.net)}
        net = alike.pop() if len(alike) == 1 else Net(rule.net)
        yield Domain(name, net, rule.touchable, rule.voltage, rule.earth)


def _loosely(net: str) -> str:
    return fold(net).removeprefix("/").replace("{slash}", "/")


def _component(board: str, part: ListedPart, path: str, barrier: Barrier | None) -> Component:
    """A pin that is on a second net becomes a further pin on the same side. One on no side is left out."""
    side_of = {number: side for side, numbers in barrier.sides.items() for number in numbers} if barrier else {}
    sides: dict[str, tuple[str, ...]] = dict.fromkeys(side_of.values(), ())
    pins: dict[str, Pin] = {}
    nets: dict[str, Net] = {}
    for pin in part.pins:
        if barrier and pin.number not in side_of:
            continue
        number = pin.number if pin.number not in pins else f"{pin.number}#{len(pins)}"
        pins[number] = Pin.model_construct(name=number)
        if pin.net:
            nets[number] = pin.net
        if barrier:
            sides[side_of[pin.number]] += (number,)
    kind = _KINDS.get(part.ref.rstrip("0123456789"), "ic") if barrier else "ic"
    part_type = PartType.model_construct(
        name=part.value or part.footprint or path,
        kind=kind,
        footprint=part.footprint,
        pins=pins,
        barrier=barrier and barrier.model_copy(update={"sides": sides}),
    )
    return Component(path, part.ref or path, board, part_type, nets)
