"""The resistor that takes what a braking motor returns."""

import math
from functools import partial

from gatesmith.circuits.front_end.sizing import brake_resistance
from gatesmith.circuits.front_end.supply import Supply, first_that_fits
from gatesmith.circuits.ports import Cut
from gatesmith.circuits.power.switches import Switch, SwitchSet
from gatesmith.model.bench import Transient
from gatesmith.model.block import Block
from gatesmith.model.frozen import frozen
from gatesmith.model.nets import Rail
from gatesmith.model.operating_point import DEFAULT_CASE_TEMPERATURE
from gatesmith.model.part import PartType
from gatesmith.model.placed import Part
from gatesmith.model.ports import Port
from gatesmith.model.quantities import format_quantity
from gatesmith.model.signals import voltage
from gatesmith.model.values import Fraction, sized
from gatesmith.model.waveforms import ramps

_MOST_RESISTORS = 24
_ROOM = 1.1
"""For the resistor's tolerance and its rise when hot."""


@frozen
class Braking(Port):
    """What the controller must do with the chopper: raise its duty from none at one bus voltage to all at the other."""

    on_voltage: float
    full_voltage: float
    power: float
    """That the motor returns."""

    @classmethod
    def of(cls, supply: Supply, share: float) -> "Braking":
        start, full = supply.braking
        return cls(start, full, share * supply.current * start)

    @property
    def most_current(self) -> float:
        """In the chopper, with a resistor that was rounded down."""
        return 1.25 * _ROOM * self.full_voltage * self.power / self.on_voltage**2


def _rate_for_braking(design: Block, part: Part, amps: float) -> None:
    """In place of the motor's currents, for which every switch is rated when the design ends."""
    for rating in ("current", "peak_current"):
        design.stress(part, rating, amps, "the brake resistor's")


class BrakeResistor(Block):
    """Brake resistor."""

    duty: Fraction = 0.1
    """The share of the time for which the motor brakes, in stops of up to 5 s."""

    def build(self, braking: Braking, switch: Switch, switches: SwitchSet, bank: Cut, farads: float) -> None:
        """`bank` holds the bulk capacitors of `farads`, unless they are no part of the circuit."""
        bus = switches.bus
        parts, ohms = self._add_resistors(braking, switch, bus)
        self._check_chopper(switch, switches, braking.full_voltage / ohms / len(switch.devices))
        self.assume(
            parts[0], "The brake resistor has a thermal switch that removes the supply if the chopper fails short."
        )
        self.note(f"{format_quantity(braking.power, 'W', 2)} for 5 s, {self.duty:.0%} of the time.")
        self.note(f"The controller chops from {braking.on_voltage:.0f} V, and fully from {braking.full_voltage:.0f} V.")
        self._bench(braking, switch, bus, bank, farads, ohms)

    def _check_chopper(self, switch: Switch, switches: SwitchSet, amps: float) -> None:
        """Fully on for a whole stop. It is taken to chop too slowly for its edges to warm it."""
        data, rated = switch.data, switch.rated_current / len(switch.devices)
        self.check("chopper_current", amps, "A", "Current in one brake switch", max=rated, parts=switch.devices)
        limit = switch.limit("junction_temperature")
        watts = amps * data.on_state(amps, limit or 150.0)
        case = switches.point.case_temperature or DEFAULT_CASE_TEMPERATURE
        junction = case + watts * sum(kelvin for kelvin, _ in data.foster())
        working = f"{watts:.3g} W while braking, on a {case:g} C case"
        if switches.modules:
            self.check(
                "chopper_temperature", junction, "degC", f"Junction with {working}", max=limit, parts=switch.devices
            )
        for part in () if switches.modules else self.parent.parts():
            if part.type.kind == "switch" and switch.collector in part.nets.values():
                self.stress(part, "junction_temperature", junction, working)
                self.at_end(partial(_rate_for_braking, part=part, amps=amps))

    def _add_resistors(self, braking: Braking, switch: Switch, bus: Rail) -> tuple[list[Part], float]:
        wanted = brake_resistance(braking.on_voltage, _ROOM * braking.power)

        def count(kind: PartType) -> int:
            by_pulse = braking.power / kind.derated("overload_power")
            by_mean = self.duty * braking.power / kind.derated("power")
            return math.ceil(max(by_pulse, by_mean, (kind.value_range or (0.0,))[0] / wanted))

        kinds = [it for it in self.library.of_kind("resistor") if it.family == "tubular"]
        kind = first_that_fits(
            kinds,
            lambda it: count(it) <= (_MOST_RESISTORS if it is kinds[-1] else 1),
            f"brake resistor takes {format_quantity(braking.power, 'W', 3)}; lower brake_power",
        )
        number, largest = count(kind), (kind.value_range or (0.0, math.inf))[1]
        each = sized(min(wanted * number, largest), wanted.working).down("E12")
        parts = [self.resistor(f"r{n + 1}", each, bus.net, switch.collector, part=kind.name) for n in range(number)]
        self.bench_on_request(*parts)
        siemens = max(sum(1 / max(part.value, 1e-3) for part in parts if not part.dnp), 1e-9)
        for part in parts:
            watts = braking.power / siemens / max(part.value, 1e-3)
            self.stress(part, "overload_power", watts, "while the motor brakes")
            self.stress(part, "power", self.duty * watts, "the mean")
            self.stress(part, "pulse_energy", 0.0, "it takes no short pulse")
        return parts, 1 / siemens

    def _bench(self, braking: Braking, switch: Switch, bus: Rail, bank: Cut, farads: float, ohms: float) -> None:
        """The chopper counts by its mean: a resistance that the controller's duty sets."""
        amps, band = braking.power / braking.on_voltage, braking.full_voltage - braking.on_voltage
        stop = farads * braking.on_voltage / amps + 0.01
        run = Transient(stop, stop / 2000)
        bench = self.bench("regeneration", "Braking at full power", run, include=[self.path, *bank])
        bench.unfed.append(bus)
        if not bank:
            bench.capacitor("bulk", bus.net, bus.ret, farads)
        volts = voltage(bus.net, bus.ret)
        bench.voltage("start", bench.node("start"), bus.ret, 0.95 * braking.on_voltage)
        bench.resistor("hold", bench.node("start"), bus.net, ramps((0.0, 0.01), (stop / 100, 1e9)))
        bench.current("bridge", bus.ret, bus.net, ramps((stop / 100, 0.0), (stop / 50, amps)))
        duty = ((volts - braking.on_voltage) / band).larger(1e-6).smaller(0.999)
        bench.resistor("chopper", switch.collector, bus.ret, ohms * (1 / duty - 1))
        message = "The bus reaches the chopper's threshold"
        bench.require("brake_starts", volts.max(), "V", message, min=braking.on_voltage)
        message, remedy = "Highest bus while the motor brakes", "Fit a smaller resistor, or lower `brake_power`."
        bench.check("regenerated_voltage", volts.max(), "V", message, max=braking.full_voltage, remedy=remedy)
