"""Which units of a circuit a bench holds, and which rails it must be given."""

from collections.abc import Iterable, Iterator
from functools import cached_property

from gatesmith.model.bench import Bench
from gatesmith.model.checks import Status
from gatesmith.model.circuit import Circuit, Component, within
from gatesmith.model.frozen import frozen
from gatesmith.model.graph import Groups
from gatesmith.model.nets import Net, Rail
from gatesmith.model.part import MAIN_UNIT, Unit

_NOT_ELECTRICAL = ("connector", "mechanical")


class BenchError(Exception):
    """A bench cannot become a deck. Its checks get this status and message."""

    def __init__(self, message: str, status: Status = Status.ERROR) -> None:
        super().__init__(message)
        self.status = status


@frozen
class Member:
    """One unit of a component, in a cut."""

    component: Component
    name: str

    @cached_property
    def unit(self) -> Unit:
        return self.component.type.all_units[self.name]

    @cached_property
    def label(self) -> str:
        return self.component.ref if self.name == MAIN_UNIT else f"{self.component.ref}.{self.name}"

    @cached_property
    def path(self) -> str:
        return self.component.unit_path(self.name)

    @cached_property
    def reached_by(self) -> set[str]:
        """A package's own path takes all its units; a block's path takes only the units that no other block uses."""
        steps = self.path.split(".")
        return {self.component.path, *(".".join(steps[:depth]) for depth in range(len(steps) + 1))}

    @cached_property
    def nets(self) -> set[Net]:
        return {net for pin in self.unit.pins.values() if (net := self.component.net(pin))}


def fitted_units(circuit: Circuit) -> list[Member]:
    return [
        Member(component, name)
        for component in circuit.components
        for name, model in component.type.models.items()
        if not component.dnp and (model or component.type.kind not in _NOT_ELECTRICAL)
    ]


def members_of(bench: Bench, fitted: list[Member]) -> list[Member]:
    """The included units, then the other two-pin parts that lie between their nets.

    Their order does not depend on which channel was built first, so the decks of alike channels come out equal.
    """

    def under(member: Member, paths: tuple[str, ...]) -> bool:
        return not member.reached_by.isdisjoint(paths)

    included, others = [], []
    for member in fitted:
        if under(member, bench.include):
            included.append(member)
        elif len(member.component.type.numbers) == 2:
            others.append(member)
    included = [member for member in included if member.nets and not under(member, bench.exclude)]
    # A package's decoupling belongs to the channel that took its first unit, so capacitors go with the other parts.
    included.sort(key=lambda member: (member.component.type.kind == "capacitor", member.path))
    pins = (member.component.net(pin) for member in included for pin in member.unit.pins.values())
    nets = {net: place for place, net in enumerate(dict.fromkeys(pins))}
    rest = [it for it in others if len(it.nets) == 2 and it.nets <= nets.keys() and not under(it, bench.exclude)]
    rest += [it for it in included if it.component.type.kind == "capacitor"]
    rest.sort(key=lambda it: (sorted(map(nets.__getitem__, it.nets)), it.component.type.name, it.component.value or 0))
    return [it for it in included if it.component.type.kind != "capacitor"] + rest


def sourced_rails(circuit: Circuit, bench: Bench, used: Iterable[Net]) -> Iterator[Rail]:
    """The rails that need an ideal source: used, and neither made in the cut nor driven by a fixture."""
    stiff = Groups[str]()
    for fixture in bench.fixtures:
        if fixture.kind == "voltage":
            stiff.join((fixture.a, fixture.b))
    waiting = list(dict.fromkeys(used))
    for net in waiting:
        for rail in (rail for rail in circuit.rails if rail.net == net):
            if _made_in_cut(rail, bench) or stiff.joined(rail.net, rail.ret) or _driven(rail, bench, circuit):
                continue
            stiff.join((rail.net, rail.ret))
            if rail.ret not in waiting:
                waiting.append(rail.ret)
            yield rail


def _made_in_cut(rail: Rail, bench: Bench) -> bool:
    included = any(within(rail.owner, path) for path in bench.include)
    made = not rail.external and included and not any(within(rail.owner, path) for path in bench.exclude)
    return made or rail in bench.unfed


def _driven(rail: Rail, bench: Bench, circuit: Circuit) -> bool:
    """Whether a voltage fixture feeds the rail, directly or through the bench's own resistors and inductors."""
    sources = [fixture for fixture in bench.fixtures if fixture.kind == "voltage"]
    if any(source.a == rail.net for source in sources):
        return True
    wiring = Groups[str]()
    for fixture in bench.fixtures:
        ends = (fixture.a, fixture.b)
        if fixture.kind in ("resistor", "inductor") and all(end == rail.net or end not in circuit.nets for end in ends):
            wiring.join(ends)
    return any(source.b == rail.ret and wiring.joined(source.a, rail.net) for source in sources)
