"""A bench's elements, as a PySpice circuit: the cut, the supplies, the fixtures and the probes."""

import math
from collections import Counter
from dataclasses import dataclass

from PySpice.Spice.Netlist import Circuit as SpiceCircuit

from gatesmith.model.bench import Bench, Drive, Fixture, Sweep, Transient
from gatesmith.model.checks import Status
from gatesmith.model.circuit import Circuit
from gatesmith.model.nets import Net
from gatesmith.model.signals import AXIS, Expression, Signal
from gatesmith.spice.cut import BenchError, Groups, Member, sourced_rails
from gatesmith.spice.models import Model, Models
from gatesmith.spice.names import Names, number
from gatesmith.spice.sources import behaviour, logarithm, source_value
from gatesmith.spice.variation import Knob

LINK_OHMS = 1e-3
"""Stands for a resistor of 0 ohm."""
TIE_OHMS = 1.0

_PRIMITIVES = {"resistor": "R", "capacitor": "C", "inductor": "L"}
_PROBES = ("voltage", "pin_current", "fixture_current")
_HOLD = 1e6
"""Ohms or siemens with which a start value is held while the operating point is found."""


@dataclass(frozen=True)
class Line:
    """An element's text, with its section of the deck and a remark."""

    section: str
    remark: str
    text: str


class Netlist:
    def __init__(
        self, circuit: Circuit, bench: Bench, members: list[Member], models: Models, names: Names, vary: bool = True
    ) -> None:
        """With `vary`, each value that spreads is written as a parameter in braces and listed in `knobs`."""
        self.spice = SpiceCircuit(bench.title)
        self.lines: list[Line] = []
        self.knobs: dict[str, Knob] = {}
        self.used_models: list[Model] = []
        self._circuit, self._bench, self._models, self._names, self._vary = circuit, bench, models, names, vary
        self._section = ""
        self._nodes: dict[Net, str] = {}
        self._pieces = Groups()
        self._degree: Counter[str] = Counter()
        self._meters: dict[tuple[object, ...], tuple[str, str]] = {}
        """The ammeter's name, and the node behind it, for each probed pin or fixture."""
        self._open_pins: dict[tuple[str, str], str] = {}
        self._precharged: set[tuple[Net, Net]] = set()
        expressions = [spec.measure for spec in bench.specs]
        drives = [fixture.value for fixture in bench.fixtures if isinstance(fixture.value, Signal)]
        self._probes = {step: None for top in (*expressions, *drives) for step in top.walk() if step.op in _PROBES}
        self._assemble(members)

    def probe(self, signal: Expression) -> str:
        """A voltage or a current as both behavioural sources and scripts spell it."""
        if signal.op == "voltage":
            return "(v({})-v({}))".format(*map(self._node, signal.args))
        return f"i(V{self._meter(signal.args, 'probe')[0]})"

    @property
    def saved(self) -> list[str]:
        """The vectors that the probes read."""
        vectors = [f"v({self._node(net)})" for probe in self._probes if probe.op == "voltage" for net in probe.args]
        return list(dict.fromkeys(vectors + [self.probe(probe) for probe in self._probes if probe.op != "voltage"]))

    def _assemble(self, members: list[Member]) -> None:
        bench = self._bench
        used = [net for member in members for pin in member.unit.pins.values() if (net := self._net(member, pin))]
        used += [net for fixture in bench.fixtures for net in (fixture.a, fixture.b)]
        used += [net for probe in self._probes if probe.op == "voltage" for net in probe.args]
        rails = list(sourced_rails(self._circuit, bench, used))
        self._stiff = Groups()
        self._section = "Ideal supplies"
        for rail in rails:
            self._stiff.join((rail.net, rail.ret))
            volts = self._knob(Knob(rail.net, rail.volts, rail.low, rail.high, supply=True))
            self._add("V", f"rail_{rail.net}", (self._node(rail.net), self._node(rail.ret)), volts)
        self._section = "Parts of the circuit"
        for member in members:
            self._part(member)
        self._section = "The bench"
        self._axis()
        for fixture in bench.fixtures:
            self._fixture(fixture)
        self._precharge()
        self._check_references(members)
        self._section = "One tie to node 0 for each separate piece. Being its only one, it carries no current"
        self._tie(Counter(self._nodes[rail.ret] for rail in self._circuit.rails if rail.ret in self._nodes))

    def _add(
        self, kind: str, name: str, nodes: tuple[str, ...], *values: str, remark: str = "", **options: str
    ) -> None:
        self._place(kind, self._names.new(name, kind), nodes, *values, remark=remark, **options)
        self._pieces.join(node for node in nodes if node != "0")

    def _place(
        self, kind: str, name: str, nodes: tuple[str, ...], *values: str, remark: str = "", **options: str
    ) -> None:
        arguments = (*values, *nodes) if kind == "X" else (*nodes, *values)
        raw = options.pop("raw_spice", "")  # A subcircuit would take it for one of its parameters.
        element = getattr(self.spice, kind)(name, *arguments, **options)
        element.raw_spice = raw
        self.lines.append(Line(self._section, remark, str(element)))
        self._degree.update(nodes)

    def _node(self, net: Net) -> str:
        if net not in self._nodes:
            self._nodes[net] = self._names.new(net)
        return self._nodes[net]

    def _knob(self, knob: Knob) -> str:
        if not self._vary or not (knob.spreads or knob.drift):
            return number(knob.nominal)
        name = self._names.new(f"p_{knob.label}")
        self.knobs[name] = knob
        return f"{{{name}}}"

    # Parts

    def _net(self, member: Member, pin: str) -> Net | None:
        path, moved = member.component.path, self._bench.moved
        return moved.get((path, member.name, pin)) or moved.get((path, None, pin)) or member.component.net(pin)

    def _pin(self, member: Member, pin: str) -> str:
        """The node of a package pin, behind the ammeters that the bench wants on it."""
        path, ref = member.component.path, member.component.ref
        if net := self._net(member, pin):
            node = self._node(net)
        elif not (node := self._open_pins.get((path, pin), "")):
            node = self._open_pins[path, pin] = self._names.new(f"open_{ref}_{pin}")
        for key in ((path, None, pin), (path, member.name, pin)):
            if Signal("pin_current", key) in self._probes:
                node = self._through_meter(key, f"{ref}_{pin}", node)
        return node

    def _meter(self, key: tuple[object, ...], label: str) -> tuple[str, str]:
        if key not in self._meters:
            self._meters[key] = self._names.new(f"i_{label}", "V"), self._names.new(f"at_{label}")
        return self._meters[key]

    def _through_meter(self, key: tuple[object, ...], label: str, node: str) -> str:
        name, behind = self._meter(key, label)
        if behind not in self._degree:
            self._place("V", name, (node, behind), "0")
            self._pieces.join((node, behind))
        return behind

    def _part(self, member: Member) -> None:
        component, unit = member.component, member.unit
        remark = f"{member.label} {component.marking}, {member.path}"
        if unit.model:
            self._subcircuit(member, remark)
            return
        if component.type.kind not in _PRIMITIVES or component.value is None or len(unit.pins) != 2:
            message = f"{member.label} ({component.type.name}) has no SPICE model. Give its part file a `model`"
            raise BenchError(message, Status.UNCHECKED)
        kind = _PRIMITIVES[component.type.kind]
        nets = [self._net(member, pin) for pin in unit.pins.values()]
        nodes = tuple(self._pin(member, pin) for pin in unit.pins.values())
        if kind == "R" and component.value == 0:
            value = number(LINK_OHMS)
        elif (
            nets[0] and nets[1] and self._stiff.joined(nets[0], nets[1]) and nodes == tuple(map(self._nodes.get, nets))
        ):
            value = number(component.value)  # Across an ideal supply and not probed, it can change no result.
        else:
            value = self._value(member)
        start = self._start_voltage(*nets) if kind == "C" else {}
        self._add(kind, member.label.removeprefix(kind), nodes, value, remark=remark, **start)

    def _value(self, member: Member) -> str:
        component = member.component
        value, share = float(component.value or 0), component.tolerance or 0.0
        drift = value * (component.type.drift or 0.0)
        return self._knob(Knob(member.label, value, value * (1 - share), value * (1 + share), drift))

    def _subcircuit(self, member: Member, remark: str) -> None:
        component, unit, kind = member.component, member.unit, member.component.type
        assert unit.model
        model = self._models.find(unit.model, tuple(unit.pins), kind.name, self._bench.fast)
        self.used_models.append(model)
        forced = {
            name.lower(): figure
            for (path, unit_name, name), figure in self._bench.figures.items()
            if path == component.path and unit_name in (None, member.name)
        }
        if unknown := sorted(set(forced) - model.parameters):
            raise BenchError(f"the bench sets {unknown[0]} on {member.label}, but {model.name} has no such parameter")
        values = {name: number(figure) for name, figure in forced.items()}
        for name, figure in kind.figures_of(member.name).items():
            if name.lower() in model.parameters and name.lower() not in values:
                knob = Knob(f"{member.label}.{name}", figure.typ, figure.low, figure.high, figure.drift or 0.0)
                values[name.lower()] = self._knob(knob)
        if component.value is not None and "value" in model.parameters and "value" not in values:
            values["value"] = self._value(member)
        nodes = tuple(self._pin(member, unit.pins[pin]) for pin in model.pins)
        written = " ".join(f"{name}={value}" for name, value in values.items())
        self._place("X", self._names.new(member.label, "X"), nodes, model.name, remark=remark, raw_spice=written)
        sides = [kind.side_of(kind.numbers[unit.pins[pin]][0]) for pin in model.pins]
        for side in dict.fromkeys(sides):
            self._pieces.join(node for node, its in zip(nodes, sides, strict=True) if its == side)

    # Fixtures

    def _axis(self) -> None:
        analysis = self._bench.analysis
        if isinstance(analysis, Sweep):
            swept = [fixture for fixture in self._bench.fixtures if fixture.name == analysis.source]
            if not swept or swept[0].kind in ("capacitor", "inductor"):
                raise BenchError(f"the bench sweeps {analysis.source}, but has no source or resistor of that name")
            self._place("V", "_axis", ("axis_", "0"), number(analysis.start), remark="The swept value")

    def _fixture(self, fixture: Fixture) -> None:
        analysis, name, kind = self._bench.analysis, fixture.name, fixture.kind
        drive = AXIS if isinstance(analysis, Sweep) and analysis.source == name else fixture.value
        a, b = self._node(fixture.a), self._node(fixture.b)
        if Signal("fixture_current", (name,)) in self._probes:
            a = self._through_meter((name,), name, a)
        if kind in ("voltage", "current"):
            if isinstance(drive, Signal):
                self._add("B", name, (a, b), **{f"{kind}_expression": self._behaviour(drive)})
            else:
                self._add("V" if kind == "voltage" else "I", name, (a, b), source_value(drive))
        elif kind == "resistor":
            self._resistor(name, a, b, drive)
        elif isinstance(drive, int | float):
            self._store(fixture, a, b, number(drive))
        else:
            raise BenchError(f"the {kind} {name} needs a fixed value")

    def _behaviour(self, signal: Signal) -> str:
        axis = "v(axis_)" if isinstance(self._bench.analysis, Sweep) else "time"
        return behaviour(signal, lambda step: axis if step.op == "axis" else self.probe(step))

    def _resistor(self, name: str, a: str, b: str, ohms: Drive) -> None:
        if isinstance(ohms, int | float):
            self._add("R", name, (a, b), number(ohms or LINK_OHMS))
        elif isinstance(ohms, Signal):
            self._add("B", name, (a, b), current_expression=f"v({a},{b})/max({self._behaviour(ohms)},1e-6)")
        else:
            # Going through the decades at an even pace, a switch closes smoothly and not in its last picosecond.
            control = self._names.new(f"ln_{name}")
            exponent = source_value(logarithm(ohms, lambda level: math.log(level or LINK_OHMS)))
            self._place("V", self._names.new(name, "V"), (control, "0"), exponent, remark=f"ln of the ohms of {name}")
            self._add("B", name, (a, b), current_expression=f"v({a},{b})*exp(-v({control}))")

    def _store(self, fixture: Fixture, a: str, b: str, value: str) -> None:
        """A capacitor or an inductor, with its start value."""
        kind, name, start = _PRIMITIVES[fixture.kind], fixture.name, fixture.initial
        if start is None:
            self._add(kind, name, (a, b), value, **(self._start_voltage(fixture.a, fixture.b) if kind == "C" else {}))
        elif self._from_rest:
            self._add(kind, name, (a, b), value, initial_condition=number(start))
        elif kind == "C":
            self._add(kind, name, (a, b), value)
            self._hold_voltage(name, a, b, start)
        else:
            key, held = (name, "start"), self._names.new(f"held_{name}")
            metered = self._through_meter(key, name, a)
            error = f"i(V{self._meters[key][0]})-({number(start)})"
            self._add("B", f"hold_{name}", (metered, held), voltage_expression=f"(time>0?0:{_HOLD:g})*({error})")
            self._add(kind, name, (held, b), value)

    @property
    def _from_rest(self) -> bool:
        return isinstance(self._bench.analysis, Transient) and self._bench.analysis.from_rest

    def _start_voltage(self, a: Net | None, b: Net | None) -> dict[str, str]:
        for net, ref, volts in self._bench.initial if self._from_rest else ():
            if {net, ref} == {a, b}:
                self._precharged.add((net, ref))
                return {"initial_condition": number(volts if net == a else -volts)}
        return {}

    def _precharge(self) -> None:
        for net, ref, volts in self._bench.initial:
            if not self._from_rest:
                self._hold_voltage(net, self._node(net), self._node(ref), volts)
            elif (net, ref) not in self._precharged:
                raise BenchError(f"the bench precharges {net} against {ref}, but no capacitor lies between them")

    def _hold_voltage(self, name: str, a: str, b: str, volts: float) -> None:
        self._add(
            "B", f"hold_{name}", (a, b), current_expression=f"(time>0?0:{_HOLD:g})*(v({a},{b})-({number(volts)}))"
        )

    # The deck as a whole

    def _check_references(self, members: list[Member]) -> None:
        """What the bench probes or changes must be there, or it would measure something else than it says."""
        for probe in self._probes:
            if probe.op != "voltage":
                if self._meter(probe.args, "probe")[1] not in self._degree:
                    raise BenchError(f"the bench measures a current in {probe.args[0]}, which is not in the deck")
            elif absent := [net for net in probe.args if self._node(net) not in self._degree]:
                raise BenchError(f"the bench measures {absent[0]}, but nothing in the deck is on that net")
            elif not self._pieces.joined(*map(self._node, probe.args)):
                raise BenchError("the bench measures {} against {}, but nothing joins the two".format(*probe.args))
        present = {(member.component.path, unit) for member in members for unit in (None, member.name)}
        for path, unit, _ in (*self._bench.figures, *self._bench.moved):
            if (path, unit) not in present:
                raise BenchError(f"the bench changes {path}, which is not in the deck")

    def _tie(self, returns: Counter[str]) -> None:
        """Each piece is held at its main return: the one with most connections, or else its busiest node."""
        nodes = [node for node in (*self._nodes.values(), *self._open_pins.values()) if node in self._degree]
        phases = {self._nodes.get(swing.net) for swing in self._circuit.swings if swing.switched}
        bottoms = {self._nodes.get(swing.ref) for swing in self._circuit.swings if swing.switched}
        nodes.sort(key=lambda node: (node not in bottoms, node not in returns, node in phases, -self._degree[node]))
        tied = set()
        for node in nodes:
            if (piece := self._pieces.find(node)) not in tied:
                tied.add(piece)
                self._place("R", self._names.new("tie", "R"), (node, "0"), number(TIE_OHMS))
