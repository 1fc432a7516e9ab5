"""The stress that a part sees against each of its ratings: as a block states it, or else from the circuit."""

from itertools import combinations

from gatesmith.analysis.ratings.currents import Currents, total
from gatesmith.analysis.ratings.rails import Budgets
from gatesmith.analysis.voltages import NEAR, Potentials, Span
from gatesmith.analysis.voltages.branches import Branch, rated_pairs
from gatesmith.circuits.supply.sizing import regulator_loss
from gatesmith.model.circuit import Component
from gatesmith.model.frozen import frozen
from gatesmith.model.part import Rating
from gatesmith.model.quantities import format_quantity


@frozen
class Seen:
    """A stress, as the range that it moves in; None where it is unknown."""

    span: Span | None
    what: str

    @classmethod
    def up_to(cls, amount: float | None, what: str) -> "Seen":
        return cls(None if amount is None else Span(amount, amount), what)


class Stresses:
    def __init__(self, potentials: Potentials) -> None:
        self.potentials, self.network = potentials, potentials.network
        self.currents = Currents(potentials)
        self.budgets = Budgets(self.currents)

    def of(self, part: Component, name: str, rating: Rating) -> list[Seen]:
        """One stress for each place that the rating applies to; none if it applies nowhere in this circuit."""
        if stated := self.currents.stated(part).get(name):
            return [Seen.up_to(stated.value, stated.working or "as its block states")]
        if rating.between:
            pairs = rated_pairs(part.type, rating.between)
            found = [(pin, seen) for pin, ref in pairs for seen in self._voltage(part, pin, ref)]
            return [seen for pin, seen in found if not self._is_own_doing(part, pin, seen, rating)]
        match name, rating.unit:
            case "voltage", "V":
                spans = [self.potentials.between(a, b) for a, b in combinations(dict.fromkeys(part.nets.values()), 2)]
                return [Seen.up_to(span and span.peak, "between two of its pins") for span in spans]
            case "power", "W":
                return self._power(part)
            case "pulse_power", "W":
                pulses = filter(None, map(self.currents.gate_pulse, self._own(part, "resistor")))
                return [Seen.up_to(watts, "as it starts to charge a power switch's gate") for watts in pulses]
            case "ripple_current", "A":
                return []  # Only a capacitor of a DC link has one, and its block states that.
            case "current", "A":
                return self._current(part)
            case "output_current", "A":
                nets = [net for net in part.nets.values() for d in self.network.drives.get(net, ()) if d.part is part]
                return [Seen.up_to(self.currents.out_of_pin(net), f"on {net}") for net in nets]
            case "junction_temperature", "degC" if part.type.kind == "switch":
                return []  # It is judged with the losses.
            case "temperature", "degC" if "theta_ja" in part.type.figures:
                return [self._temperature(part)]
        return [Seen(None, "")]

    def _voltage(self, part: Component, pin: str, ref: str) -> list[Seen]:
        a, b = part.net(pin), part.net(ref)
        if a is None or b is None:
            return []
        span = self.potentials.between(a, b)
        if span is None and len({part.type.side_of(part.type.numbers[name][0]) for name in (pin, ref)}) > 1:
            volts = max((domain.voltage or 0.0 for domain in self.network.circuit.domains), default=0.0)
            span = Span(-volts, volts) if volts else None
        if span and part.type.kind == "resistor":  # For a moment it takes the whole step that charges a capacitor.
            step = min(NEAR, max((self.currents.charging(branch).step for branch in self._own(part)), default=0.0))
            span = Span(min(span.low, -step), max(span.high, step))
        return [Seen(span, f"{a} against {b}")]

    def _is_own_doing(self, part: Component, pin: str, seen: Seen, rating: Rating) -> bool:
        """A chip is taken to drive its own pin up to the rating, so reaching just that says nothing."""
        net = part.net(pin)
        if net is None or seen.span is None or rating.max is None or self.potentials.steady.is_held(net):
            return False
        own = any(drive.part is part and drive.type == "passive" for drive in self.network.drives.get(net, ()))
        return own and abs(seen.span.high - rating.max) < 1e-3 and seen.span.low > (rating.min or 0.0) - 1e-3

    def _own(self, part: Component, *kinds: str) -> list[Branch]:
        return [branch for branch in self.network.of_part[part.path] if not kinds or branch.kind in kinds]

    def _power(self, part: Component) -> list[Seen]:
        if part.type.kind == "resistor":
            branches = self._own(part, "resistor")[:1] if part.value else []
            return [Seen.up_to(self.currents.power(branch), "at the worst steady state") for branch in branches]
        if self._is_shunt(part):
            amps, volts = self._shunt_current(part), self._voltage(part, "K", "A")
            span = volts[0].span if volts else None
            return [Seen.up_to(None if amps is None or span is None else amps * span.peak, "with no load")]
        return [Seen.up_to(self._regulator_loss(part), "at the highest input and full load")]

    def _current(self, part: Component) -> list[Seen]:
        if self._is_shunt(part):
            return [Seen.up_to(self._shunt_current(part), "with no load")]
        if rails := self.budgets.outputs(part):
            return [Seen.up_to(self.budgets.draw(rail).amps, f"load on {rail.net}") for rail in rails]
        branches = self._own(part, "switch") if part.type.kind == "transistor" else self._own(part, "diode")
        if not branches or part.type.kind == "switch":
            return [Seen(None, "")]
        return [Seen.up_to(self.currents.through(branch), f"from {branch.a} to {branch.b}") for branch in branches]

    @staticmethod
    def _is_shunt(part: Component) -> bool:
        return set(part.type.roles.values()) <= {"zener", "shunt_reference"}

    def _shunt_current(self, part: Component) -> float | None:
        cathode, volts = part.net("K"), self._voltage(part, "K", "A")
        breakdown = part.type.figures.get("zener_voltage")
        if cathode is None or not volts or volts[0].span is None:
            return None
        if breakdown and volts[0].span.high < breakdown.low:
            return 0.0
        return self.currents.into_shunt(cathode)

    def _regulator_loss(self, part: Component) -> float | None:
        rails = self.budgets.outputs(part)
        if part.type.kind not in ("regulator", "reference") or not rails or not part.type.supplies:
            return None
        supply = part.type.supplies[0]
        fed = self._voltage(part, supply.pin, supply.ret)
        if not fed or (span := fed[0].span) is None or supply.current is None:
            return None
        loads = ((rail, self.budgets.draw(rail).amps) for rail in rails)
        passing = total(None if amps is None else regulator_loss(span.high, rail.low, amps) for rail, amps in loads)
        return None if passing is None else passing + span.high * supply.current

    def _temperature(self, part: Component) -> Seen:
        stated = self.currents.stated(part).get("power")
        watts = stated.value if stated else self._regulator_loss(part)
        if watts is None:
            return Seen(None, "")
        air, theta = self.network.circuit.ambient[1], part.type.figures["theta_ja"].high
        return Seen.up_to(
            air + watts * theta, f"{format_quantity(watts, 'W', 3)} through {theta:g} K/W in {air:g} degC air"
        )
