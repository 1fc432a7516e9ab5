"""The nodes and elements of a deck while it is put together, in PySpice's words."""

from collections import Counter
from collections.abc import Hashable, Iterable
from functools import cache
from itertools import count, islice

from PySpice.Spice.Netlist import Circuit as SpiceCircuit

from gatesmith.model.bench import Bench, Transient
from gatesmith.model.frozen import frozen
from gatesmith.model.graph import Groups
from gatesmith.model.nets import Net
from gatesmith.model.signals import Expression, Signal
from gatesmith.spice.cut import BenchError
from gatesmith.spice.names import Names, number
from gatesmith.spice.variation import Knob

LINK_OHMS = 1e-3
"""Stands for a resistor of 0 ohm."""

PRIMITIVES = {"resistor": "R", "capacitor": "C", "inductor": "L"}

_PROBES = ("voltage", "pin_current", "fixture_current", "figure")


@frozen
class Line:
    """An element's text, with its section of the deck and a remark."""

    section: str
    remark: str
    text: str


class Wiring:
    def __init__(self, bench: Bench, names: Names) -> None:
        self.bench, self.names = bench, names
        self.spice = SpiceCircuit(" ".join(bench.title.split()))
        """It gets the elements only if the names are plain."""
        self.section = ""
        self.lines: list[Line] = []
        self.knobs: dict[str, Knob] = {}
        """By the name of their parameter."""
        self.nodes: dict[str, str] = {}
        """By net."""
        self.pieces = Groups[str]()
        """Nodes that elements join, not counting what crosses a barrier inside a part."""
        self.conductors = Groups[str]()
        """The same for direct current, which no capacitor or current source passes."""
        self.connections: Counter[str] = Counter()
        self.figures: dict[Expression, str] = {}
        """For each figure that a measure reads, a node whose voltage is that figure."""
        self.precharged: set[tuple[Net, Net]] = set()
        self.holds: list[str] = []
        """For each start value that the operating point is held to, a test that it got there."""
        self.held_vectors: list[str] = []
        self.from_rest = isinstance(bench.analysis, Transient) and bench.analysis.from_rest
        drives = [fixture.value for fixture in bench.fixtures if isinstance(fixture.value, Signal)]
        expressions = (*(spec.measure for spec in bench.specs), *drives)
        self.probes = {step: None for top in expressions for step in top.walk() if step.op in _PROBES}
        self._meters: dict[Hashable, tuple[str, str]] = {}

    def node(self, net: str) -> str:
        if net not in self.nodes:
            self.nodes[net] = self.names.new(net)
        return self.nodes[net]

    def knob(self, knob: Knob) -> str:
        """A value; one that spreads is a parameter in braces, unless the names are plain."""
        if self.names.plain or not (knob.spreads or knob.drift):
            return number(knob.nominal)
        name = self.names.new(f"p_{knob.label}")
        self.knobs[name] = knob
        return f"{{{name}}}"

    def add(self, kind: str, label: str, nodes: tuple[str, ...], *values: str, remark: str = "", **more: str) -> None:
        """An element that joins its nodes. `kind` is its SPICE letter, and `more` are PySpice's keywords."""
        self._place(kind, self.names.new(label, kind), nodes, values, remark, "", more)
        self.join((node for node in nodes if node != "0"), conducting=kind not in "CI")

    def join(self, nodes: Iterable[str], conducting: bool = True) -> None:
        joined = tuple(nodes)
        self.pieces.join(joined)
        if conducting:
            self.conductors.join(joined)

    def add_subcircuit(self, label: str, nodes: tuple[str, ...], model: str, parameters: str, remark: str) -> None:
        """The caller joins the nodes, since it knows the barrier."""
        self._place("X", self.names.new(label, "X"), (), (model, *nodes), remark, parameters, {})
        self.connections.update(nodes)

    def add_axis(self, start: float) -> None:
        self._place("V", "_axis", ("axis_", "0"), (number(start),), "The swept value", "", {})

    def meter(self, key: Hashable, label: str, node: str) -> str:
        """Put an ammeter on a node, once for each key. Gives the node behind it."""
        name, behind = self._meter(key, label)
        if behind not in self.connections:
            self._place("V", name, (node, behind), ("0",), "", "", {})
            self.join((node, behind))
        return behind

    def current(self, key: Hashable) -> str:
        return f"i(V{self._meter(key, 'probe')[0]})"

    def probe(self, probe: Expression) -> str:
        """A voltage or a current as both behavioural sources and scripts spell it; a figure as scripts do."""
        if probe.op == "voltage":
            return "(v({})-v({}))".format(*map(self.node, probe.args))
        return f"vecmax(v({self.figures[probe]}))" if probe.op == "figure" else self.current(probe)

    def start_voltage(self, a: Net | None, b: Net | None) -> dict[str, str]:
        """PySpice's keyword for a capacitor between these nets, if the bench precharges it."""
        for net, ref, volts in self.bench.initial if self.from_rest else ():
            if {net, ref} == {a, b}:
                self.precharged.add((net, ref))
                return {"initial_condition": number(volts if net == a else -volts)}
        return {}

    def hold(self, start: float, plus: str, minus: str = "") -> None:
        """Have the run prove that a vector, or the difference of two, began at `start`."""
        self.held_vectors += filter(None, (plus, minus))
        first = f"{plus}[0]" + (f" - {minus}[0]" if minus else "")
        self.holds.append(f"(abs({first} - ({number(start)})) lt {number(0.01 + 0.01 * abs(start))})")

    def check_probes(self) -> None:
        """What the bench probes must be there, or it would measure something else than it says."""
        for probe in self.probes:
            if probe.op == "voltage":
                if absent := [net for net in probe.args if self.node(net) not in self.connections]:
                    raise BenchError(f"the bench measures {absent[0]}, but nothing in the deck is on that net")
                if not self.pieces.joined(*map(self.node, probe.args)):
                    raise BenchError("the bench measures {} against {}, but nothing joins the two".format(*probe.args))
            elif probe.op == "figure":
                if probe not in self.figures:
                    raise BenchError(f"the bench reads {probe.args[2]} of {probe.args[0]}, which is not in the deck")
            elif self._meter(probe, "probe")[1] not in self.connections:
                raise BenchError(f"the bench measures a current in {probe.args[0]}, which is not in the deck")

    def _meter(self, key: Hashable, label: str) -> tuple[str, str]:
        if key not in self._meters:
            self._meters[key] = self.names.new(f"i_{label}", "V"), self.names.new(f"at_{label}")
        return self._meters[key]

    def _place(
        self,
        kind: str,
        name: str,
        nodes: tuple[str, ...],
        values: tuple[str, ...],
        remark: str,
        tail: str,
        more: dict[str, str],
    ) -> None:
        if self.names.plain:
            getattr(self.spice, kind)(name, *nodes, *values, **more).raw_spice = tail
        form = _form(kind, len(nodes) + len(values), tuple(more), bool(tail))
        self.lines.append(Line(self.section, remark, form.format(name, *nodes, *values, *more.values(), tail)))
        self.connections.update(nodes)


@cache
def _form(kind: str, arguments: int, keywords: tuple[str, ...], has_tail: bool) -> str:
    """PySpice's line for such an element, with fields to fill in. It is slow to write each of thousands."""
    fields = (f"{{{place}}}" for place in count())
    given = list(islice(fields, 1 + arguments))
    element = getattr(SpiceCircuit(""), kind)(*given, **{keyword: next(fields) for keyword in keywords})
    element.raw_spice = next(fields) if has_tail else ""
    return str(element)
