"""A part's application rules on its own pins, and the customary ones that its file leaves out."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from gatesmith.analysis.voltages.branches import Branch, rated_pairs
from gatesmith.model.application import UNITS, Rule
from gatesmith.model.ceramics import ORDINARY_SHARE
from gatesmith.model.checks import Check, Concern, Status, with_sentence
from gatesmith.model.circuit import Component
from gatesmith.model.frozen import frozen
from gatesmith.model.nets import Net
from gatesmith.model.part import CONFIRMED, PartType
from gatesmith.model.quantities import format_quantity

CUSTOMARY_DECOUPLING = 100e-9
LEAST_BLANKING = 10e-12
"""No less than the capacitance of a DESAT diode, through which each edge of the collector charges the pin."""


@frozen
class Applied:
    """One rule between two pins of one chip."""

    part: Component
    name: str
    rule: Rule
    pins: tuple[str, str]
    concern: Concern | None = None
    """Set where a miss only warns."""

    @property
    def nets(self) -> tuple[Net | None, Net | None]:
        return self.part.net(self.pins[0]), self.part.net(self.pins[1])

    @property
    def where(self) -> str:
        return f"between {self.pins[0]} and {self.pins[1]} of {self.part.type.name}"

    def counted(self, capacitors: Iterable[Branch]) -> float:
        """The farads that count towards the rule's `min`."""
        share = 1.0 if self.rule.effective or self.rule.unstable else ORDINARY_SHARE
        return sum(min(it.value, it.under_bias / share) for it in capacitors)

    def bias_remark(self, capacitors: Sequence[Branch]) -> str:
        marked = sum(it.value for it in capacitors)
        lost = self.counted(capacitors) < 0.99 * marked
        return f", which DC bias brings down from {format_quantity(marked, 'F')}" if lost else ""

    def judge(self, value: float, message: str, others: Iterable[Branch] = ()) -> Check:
        """Hold a value to the rule's limits."""
        rule = self.rule
        check = Check.judge("", value, UNITS[rule.needs], min=rule.min, max=rule.max, concern=self.concern)
        return self.explained(check, message, others)

    def holds(self, holds: bool, message: str, others: Iterable[Branch] = ()) -> Check:
        missed = Status.WARN if self.concern else Status.FAIL
        return self.explained(Check("", Status.PASS if holds else missed), message, others)

    def explained(self, check: Check, message: str, others: Iterable[Branch] = ()) -> Check:
        message += "." if self.rule.basis in CONFIRMED else f"; the rule is not confirmed ({self.rule.basis})."
        return replace(
            check,
            id=f"{self.part.path}:{self.name}",
            parts=tuple(dict.fromkeys((self.part.ref, *(branch.part.ref for branch in others)))),
            message=message if check.status is Status.PASS else with_sentence(message, self.rule.why),
        )


def rules_of(part: Component) -> Iterator[Applied]:
    """A rule on the pins of a unit gives one for each such unit, whose name ends in its first pin's."""
    kind = part.type
    for name, rule in kind.application.items():
        pairs = rated_pairs(kind, rule.between)
        for pins in pairs:
            yield Applied(part, name if len(pairs) == 1 else f"{name}_{pins[0].lower()}", rule, pins)
    stated = {(rule.needs, rule.between[0]) for rule in kind.application.values()}
    for name, rule, concern in _customary(kind):
        if (rule.needs, rule.between[0]) not in stated and name not in kind.application:
            stated.add((rule.needs, rule.between[0]))
            yield Applied(part, name, rule, rule.between, concern)


def _customary(kind: PartType) -> Iterator[tuple[str, Rule, Concern | None]]:
    """A module may hold its own decoupling, so a miss of that only warns."""
    for number, supply in enumerate(kind.supplies):
        why = "This is the customary least. State the datasheet's under `application` in the part file."
        pins = (supply.pin, supply.ret)
        rule = Rule(needs="decoupling", between=pins, min=CUSTOMARY_DECOUPLING, why=why, basis="assumed")
        yield f"{supply.pin.lower()}_decoupling" if number else "decoupling", rule, Concern.DESIGN
    if "DESAT" in kind.numbers and (emitter := _desat_return(kind)):
        pins = ("DESAT", emitter)
        why = "Each edge of the collector charges the pin through the DESAT diode, and trips the driver."
        yield (
            "blanking_capacitor",
            Rule(needs="capacitance", between=pins, min=LEAST_BLANKING, why=why, basis="assumed"),
            None,
        )
        why = "The resistor limits the current that the freewheeling diode's forward recovery draws out of the pin."
        yield "desat_path", Rule(needs="desat", between=pins, min=100.0, why=why, basis="assumed"), None


def _desat_return(kind: PartType) -> str | None:
    named = (supply.ret for supply in kind.supplies if "DESAT" in supply.outputs)
    return next((pin for pin in ("VE", "COM", *named, "GND2") if pin in kind.numbers), None)
