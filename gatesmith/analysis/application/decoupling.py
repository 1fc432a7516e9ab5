"""Give each supply pin capacitors of its own.

Connections do not say where a capacitor will stand, but blocks do say whom it is for. One that is drawn in the block of
another chip or connector on its rail is theirs, and no capacitor serves two pins.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache

from gatesmith.analysis.application.neighbours import Neighbours
from gatesmith.analysis.application.rules import Applied
from gatesmith.analysis.voltages.branches import Branch
from gatesmith.model.checks import Check, Status
from gatesmith.model.circuit import Component, within
from gatesmith.model.nets import Net
from gatesmith.model.quantities import format_quantity

_Span = tuple[Net, Net]


def decoupling_checks(rules: Sequence[Applied], around: Neighbours) -> Iterator[Check]:
    shares = _Shares(around)
    wired = {index: (a, b) for index, it in enumerate(rules) if (a := it.nets[0]) and (b := it.nets[1])}
    spans = {index: shares.spans(rules[index], *nets) for index, nets in wired.items()}
    for index in sorted(spans, key=lambda index: shares.nearest(rules[index].part, spans[index])):
        for span in spans[index]:
            shares.take(rules[index], span)
    for index, halves in spans.items():
        applied = rules[index]
        own = min((shares.serving(applied.part, span) for span in halves), key=applied.counted)
        message = f"Capacitance of its own {applied.where}" + (", in each half of the supply" if halves[1:] else "")
        yield applied.judge(applied.counted(own), message + applied.bias_remark(own), own)
        if applied.rule.esr:
            yield _esr_check(applied, applied.rule.esr, own)


def _esr_check(applied: Applied, band: tuple[float, float], own: Sequence[Branch]) -> Check:
    """A ceramic capacitor's file states no ESR, and it has far less than any regulator asks for."""
    stated = [(it, esr) for it in own if (esr := it.part.type.figures.get("esr"))]
    fitting = [it for it, esr in stated if band[0] <= esr.low and esr.high <= band[1]]
    low, high = (format_quantity(ohms, "ohm") for ohms in band)
    message = f"Capacitance with an ESR of {low} to {high} {applied.where}"
    check = replace(applied, name=f"{applied.name}_esr").judge(applied.counted(fitting), message, own)
    unstated = applied.counted(own) - applied.counted([it for it, _ in stated])
    if check.status is Status.FAIL and not check.excess(applied.counted(fitting) + unstated):
        advice = " The part files of the others give no `esr`. Fit a tantalum capacitor in place of a ceramic one."
        return replace(check, status=Status.WARN, message=check.message + advice)
    return check


class _Shares:
    """Which capacitor serves which chip."""

    def __init__(self, around: Neighbours) -> None:
        self._around, self._taken = around, dict[Branch, str]()
        self._order = {part.path: index for index, part in enumerate(around.circuit.components)}
        grounds = {around.node(rail.ret) for rail in around.circuit.rails}
        self._returns = {net for net in around.circuit.nets if around.node(net) in grounds}
        self._users, self._is_free = cache(self._users_of), cache(self._has_no_user)

    def spans(self, applied: Applied, top: Net, bottom: Net) -> list[_Span]:
        """The supply as a whole, or its two halves where those are decoupled better."""
        part = applied.part
        ways = [[(top, bottom)], *([(top, it), (it, bottom)] for it in self._around.middles(top, bottom))]
        least = applied.rule.min or 0.0
        return max(ways, key=lambda way: min(least, *(applied.counted(self.serving(part, span)) for span in way)))

    def serving(self, part: Component, span: _Span) -> list[Branch]:
        """The capacitors that are this chip's, or are nobody's yet; the nearest first."""
        found = self._around.capacitors(*span, part.board)
        free = (it for it in found if self._taken.get(it, part.path) == part.path and self._may_serve(it, part))
        return sorted(free, key=lambda it: self._distance(it, part))

    def nearest(self, part: Component, spans: Sequence[_Span]) -> tuple[int, int]:
        """Chips choose in this order, so that the one whose capacitor is missing is the one that goes without."""
        return min((self._distance(it, part) for span in spans for it in self.serving(part, span)), default=(0, 0))

    def take(self, applied: Applied, span: _Span) -> None:
        needed = (applied.rule.min or 0.0) * (1 - 1e-9)
        choice = self.serving(applied.part, span)
        for capacitor in [it for it in choice if applied.counted([it]) >= needed][:1] or choice:
            if needed > 0:
                self._taken[capacitor], needed = applied.part.path, needed - applied.counted([capacitor])

    def _distance(self, capacitor: Branch, part: Component) -> tuple[int, int]:
        """Blocks up from the chip's, then places in the order of drawing, where a capacitor follows its chip."""
        block, steps = _block(part), 0
        while not within(capacitor.part.path, block):
            block, steps = block.rpartition(".")[0], steps + 1
        apart = self._order[capacitor.part.path] - self._order[part.path]
        return steps, apart if apart > 0 else len(self._order) - apart

    def _may_serve(self, capacitor: Branch, part: Component) -> bool:
        return self._is_free(capacitor) or within(part.path, _block(capacitor.part))

    def _has_no_user(self, capacitor: Branch) -> bool:
        """Whether its own block has nothing on its rail."""
        ends = [net for net in (capacitor.a, capacitor.b) if net not in self._returns] or [capacitor.a]
        return not any(_block(capacitor.part) in self._users(net) for net in ends)

    def _users_of(self, net: Net) -> set[str]:
        """The blocks that have a chip on a net, or a connector through which it feeds something off the board."""
        inlets = {rail.owner for rail in self._around.circuit.rails if net in (rail.net, rail.ret)}
        kinds = [(_block(part), part.type) for part, _ in self._around.circuit.nets[net] if not part.dnp]
        chips = {block for block, kind in kinds if kind.supplies or kind.application}
        return chips | ({block for block, kind in kinds if kind.kind == "connector"} - inlets)


def _block(part: Component) -> str:
    return part.path.rpartition(".")[0]
