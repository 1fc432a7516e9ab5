"""Someone else's design as a `Circuit`, so that the same isolation proof serves it."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence

from gatesmith.analysis.imported.declared import (
    Statement,
    declared_domains,
    merge_poles,
    refuse_across,
    stated_voltages,
)
from gatesmith.analysis.imported.infer import Clues
from gatesmith.analysis.imported.kinds import amount
from gatesmith.analysis.imported.links import TERMINAL, Y_CAPACITOR
from gatesmith.analysis.imported.recognise import find_barriers
from gatesmith.analysis.imported.wiring import Wiring
from gatesmith.analysis.isolation.result import OutsideBarrier
from gatesmith.model.circuit import Circuit, Component
from gatesmith.model.frozen import frozen
from gatesmith.model.layout import ListedPart, ListedPin
from gatesmith.model.nets import Net
from gatesmith.model.part import PartType, Pin
from gatesmith.model.values import Value
from gatesmith.readers.rules import Rules

_KINDS = {"capacitor": "capacitor", Y_CAPACITOR: "capacitor", TERMINAL: "connector"}


@frozen
class Imported:
    circuit: Circuit
    """Its `checks` hold the questions that reading it raised."""
    components: tuple[Component | None, ...]
    """What each listed part became; None for one that is connected to nothing."""
    notes: tuple[str, ...]
    parts: Sequence[ListedPart] = ()
    statements: tuple[Statement, ...] = ()


def import_circuit(
    name: str, parts: Sequence[ListedPart], rules: Rules, bare_nets: Collection[Net] = (), clues: Clues | None = None
) -> Imported:
    """Every part conducts between all its pins unless it is found to isolate. `bare_nets` have copper but no pad."""
    nets = list(dict.fromkeys([*(pin.net for part in parts for pin in part.pins if pin.net), *sorted(bare_nets)]))
    domains, statements = declared_domains(rules, nets), list(stated_voltages(rules, nets))
    named = {domain.net for domain in domains}.union(*(statement.nets for statement in statements))
    wiring, paths = Wiring(parts, named), list(unique_paths(parts))
    found = find_barriers(wiring, paths, rules, [domain.net for domain in domains], clues or Clues())
    pieces = wiring.pieces(found.cuts)
    domains, implied, notes = merge_poles(domains, pieces)
    ties = [one for one in statements if len({pieces[net] for net in one.nets}) > 1]
    refuse_across(statements, domains, pieces)
    components = tuple(
        _component(name, part, path, found.barriers.get(index)) if wiring.pins[index] else None
        for index, (part, path) in enumerate(zip(parts, paths, strict=True))
    )
    # Stand-ins give a pin to a declared net that has none, and join the nets that have a voltage between them.
    stand_ins: dict[str, Sequence[Net]] = {f"copper of {net}": (net,) for net in sorted(named & set(bare_nets))}
    stand_ins |= {f"the source of {one.place.removesuffix('.between')}": one.nets for one in ties}
    circuit = Circuit(
        name,
        (*filter(None, components), *(_stand_in(name, path, ends) for path, ends in stand_ins.items())),
        domains=tuple(domains),
        checks=tuple(found.questions),
        insulation=rules.insulation,
    )
    return Imported(circuit, components, (*found.notes, *notes), parts, (*statements, *implied))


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


def _stand_in(board: str, path: str, nets: Sequence[Net]) -> Component:
    pins = tuple(ListedPin(str(number), net) for number, net in enumerate(nets, 1))
    return _component(board, ListedPart(nets[0], nets[0], "", pins), path, None)


def _component(board: str, part: ListedPart, path: str, barrier: OutsideBarrier | None) -> Component:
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
    kind = _KINDS.get(barrier.kind, "ic") if barrier else "ic"
    part_type = PartType.model_construct(
        name=part.value or part.footprint or path,
        kind=kind,
        footprint=part.footprint,
        pins=pins,
        barrier=barrier and barrier.model_copy(update={"sides": sides}),
    )
    farads = (barrier.capacitance or amount(part, "F")) if barrier and kind == "capacitor" else None
    return Component(path, part.ref or path, board, part_type, nets, Value(farads) if farads else None)
