"""Currents and losses in the passive network, as upper bounds. None is unknown."""

import math
from collections.abc import Iterable, Mapping
from functools import cached_property

from gatesmith.analysis.voltages import Potentials
from gatesmith.analysis.voltages.branches import Branch
from gatesmith.model.circuit import Component, Stress
from gatesmith.model.nets import Net


def total(amounts: Iterable[float | None]) -> float | None:
    listed = list(amounts)
    return None if None in listed else sum(filter(None, listed))


class Currents:
    def __init__(self, potentials: Potentials) -> None:
        self.network, self.steady = potentials.network, potentials.steady
        self.circuit = self.network.circuit
        self._stated: dict[str, dict[str, Stress]] = {}
        for stress in self.circuit.stresses:
            self._stated.setdefault(stress.part, {})[stress.rating] = stress
        self._reservoirs: dict[Net, tuple[float, float]] = {}

    def stated(self, part: Component) -> Mapping[str, Stress]:
        """What blocks state of a part's stresses, by rating."""
        return self._stated.get(part.path, {})

    def flow(self, resistor: Branch, out_of: Net) -> float | None:
        """The most that leaves a net through a resistor. A stated loss limits it, as pulses of that voltage would."""
        span = self.steady.between(out_of, resistor.other(out_of))
        if span is None or resistor.is_link:
            return None
        if span.high <= 0:
            return 0.0
        stated = self.stated(resistor.part).get("power")
        return min(span.high / resistor.value, stated.value / span.high if stated and stated.value else math.inf)

    def power(self, resistor: Branch) -> float | None:
        """The steady loss, plus that of charging the capacitors and gates behind it once in each PWM period."""
        span = self.steady.between(resistor.a, resistor.b)
        if span is None or resistor.is_link:
            return None
        step, watts = self.charging(resistor)
        return span.peak**2 / resistor.value + min(watts, step**2 / (4 * resistor.value))

    def charging(self, branch: Branch) -> tuple[float, float]:
        """The largest step on the capacitors and gates that a branch leads to, and the power that moves them."""
        free = [net for net in (branch.a, branch.b) if not self.steady.is_held(net)]
        if not free:
            return 0.0, 0.0
        if free[0] not in self._reservoirs:
            nodes = self.steady.cluster(free[0]).nodes
            self._reservoirs.update(dict.fromkeys(nodes, self._reservoir(nodes)))
        return self._reservoirs[free[0]]

    def through(self, branch: Branch) -> float | None:
        """The mean current from `a` to `b` of a diode or switch that has only resistors on one side."""
        ends = (self._fed(branch.a, branch, inwards=True), self._fed(branch.b, branch, inwards=False))
        step, watts = self.charging(branch)
        pulses = watts / step if step else 0.0
        amps = min((amps + pulses for amps in ends if amps is not None), default=math.inf)
        return amps if math.isfinite(amps) else None

    def into_shunt(self, cathode: Net) -> float | None:
        """What a zener or shunt reference takes when its load takes nothing."""
        resistors = [each for each in self.network.at[cathode] if each.kind == "resistor"]
        if self.network.has_output(cathode) or any(r.external and r.net == cathode for r in self.circuit.rails):
            return None
        return total(self.flow(each, each.other(cathode)) for each in resistors) if resistors else None

    def out_of_pin(self, net: Net) -> float | None:
        """The larger of what an output gives to the resistors on its net, and what it takes from them."""
        resistors = [branch for branch in self.network.at.get(net, ()) if branch.conducts and branch.kind != "leak"]
        if any(branch.kind != "resistor" for branch in resistors):
            return None
        source = total(self.flow(each, net) for each in resistors)
        sink = total(self.flow(each, each.other(net)) for each in resistors)
        return None if source is None or sink is None else max(source, sink)

    def _fed(self, net: Net, branch: Branch, *, inwards: bool) -> float | None:
        others = [b for b in self.network.at[net] if b.conducts and b.kind != "leak" and b.part is not branch.part]
        if self.steady.is_held(net) or net in self.network.drives or net in self.network.leaving:
            return None
        # A diode that points the other way cannot add to the current.
        others = [b for b in others if b.kind != "diode" or (b.b == net) == inwards]
        if any(other.kind != "resistor" for other in others):
            return None
        return total(self.flow(other, other.other(net) if inwards else net) for other in others)

    def _reservoir(self, nodes: Iterable[Net]) -> tuple[float, float]:
        stores = {branch: None for node in nodes for branch in self.network.at.get(node, ()) if not branch.conducts}
        steps = {
            store: span.width for store in stores if (span := self.steady.between(store.a, store.b)) and span.width
        }
        joules = sum(store.value * step * (step if store.kind == "capacitor" else 1) for store, step in steps.items())
        return max(steps.values(), default=0.0), joules * self._frequency if joules else 0.0

    @cached_property
    def _frequency(self) -> float:
        given = (block.parameters.get("pwm_frequency") for block in self.circuit.blocks)
        return max((hertz for hertz in given if isinstance(hertz, float | int)), default=math.inf)
