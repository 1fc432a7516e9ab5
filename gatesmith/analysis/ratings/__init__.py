"""Every fitted part against the stress that it sees."""

from collections.abc import Iterator

from gatesmith.analysis.ratings.limits import limit_checks, value_check
from gatesmith.analysis.ratings.logic import logic_checks
from gatesmith.analysis.ratings.stresses import Stresses
from gatesmith.analysis.voltages import Potentials
from gatesmith.analysis.voltages.branches import input_pins, rated_pairs
from gatesmith.analysis.wording import listed
from gatesmith.model.checks import Check, Status
from gatesmith.model.circuit import Circuit, Component


def rating_checks(circuit: Circuit, potentials: Potentials) -> Iterator[Check]:
    stresses = Stresses(potentials)
    for part in circuit.components:
        yield from value_check(part)
        if part.dnp:
            continue
        if not (part.type.ratings or part.type.barrier or part.type.kind in ("connector", "mechanical")):
            message = f"The part file of {part.type.name} gives no ratings"
            yield Check(f"{part.path}:ratings", Status.UNCHECKED, parts=(part.ref,), message=message)
        else:
            yield from _unrated_inputs(part)
        yield from limit_checks(part, stresses)
        yield from logic_checks(part, potentials.steady)
        yield from _headroom(part, stresses)
    yield from stresses.budgets.checks()


def _unrated_inputs(part: Component) -> Iterator[Check]:
    kind = part.type
    ranges = (rating.between for rating in kind.ratings.values() if rating.between)
    rated = {pin for between in ranges for pin, _ in rated_pairs(kind, between)}
    if kind.supplies and (pins := [pin for pin in input_pins(kind) if pin not in rated and part.net(pin)]):
        message = f"The part file of {kind.name} gives no voltage range for {listed(pins)}"
        yield Check(f"{part.path}:input_range", Status.UNCHECKED, parts=(part.ref,), message=message)


def _headroom(part: Component, stresses: Stresses) -> Iterator[Check]:
    dropout, rails = part.type.figures.get("dropout"), stresses.budgets.outputs(part)
    if dropout and rails and part.type.supplies and (fed := part.net(part.type.supplies[0].pin)):
        rail = max(rails, key=lambda rail: rail.high)
        span = stresses.potentials.steady.between(fed, rail.ret)
        message = f"Least {fed} above {rail.net}, against the dropout of {part.type.name}"
        room = span and span.low - rail.high
        yield Check.judge(f"{part.path}:headroom", room, "V", min=dropout.high, parts=(part.ref,), message=message)
