"""Benches for a bridge IC in its circuit, from power-up to a trip."""

from collections.abc import Iterable, Sequence
from functools import partial

from gatesmith.circuits.ports import PHASES, Cut, Fault, Phase
from gatesmith.circuits.power.cooling import Thermal
from gatesmith.circuits.power.integrated.ports import IcBridge, SupplySense
from gatesmith.circuits.power.integrated.sizing import bootstrap_hold_time
from gatesmith.circuits.rig import LEAST_DEAD_TIME, Rig
from gatesmith.model.bench import Bench, Fixture, Transient
from gatesmith.model.block import Block
from gatesmith.model.checks import Status
from gatesmith.model.errors import InputError
from gatesmith.model.frozen import frozen
from gatesmith.model.placed import Part
from gatesmith.model.quantities import format_quantity as shown
from gatesmith.model.signals import Measure, Signal, voltage
from gatesmith.model.waveforms import ramps, steps

_SUPPLY_WIRING = (1e-6, 0.2)
"""Henries and ohms of about a metre of wire to the gate supply."""
_PIN_CLAMP = 0.3
"""Volts above its supply at which a controller's pin starts to conduct."""
_SHORT_OHMS = 0.1
_LOGIC_LOW, _LOGIC_HIGH = 0.8, 0.7
"""Volts, and a share of the supply."""
_TRIP_BAND = 0.2
_OFF = 0.05
"""The share of a load's current below which its switch counts as off."""


def _least(measures: Iterable[Measure]) -> Measure:
    first, *others = measures
    return first.smaller(*others)


@frozen
class IcBenches:
    """They belong to `block`, and drive the inputs as a controller would."""

    block: Block
    bridge: IcBridge
    fault: Fault
    sense: SupplySense
    dead_time: float
    thermal: Thermal

    def power_sequence(self) -> None:
        """VCC comes last and goes first, against the advice, with one switch asked for all along."""
        drive, ramp = self.bridge.supplies.drive, 5e-3
        bench = self._bench("power_sequence", "VCC rises and falls with the bus up", 2.2 * ramp, self._high_sides)
        bench.voltage(
            "vcc", drive.net, drive.ret, ramps((0, 0), (ramp, drive.low), (1.2 * ramp, drive.low), (2.2 * ramp, 0))
        )
        bench.voltage("u_low", self.bridge.inputs["u_low"], drive.ret, 0.0)
        amps = self.peak / 2
        load = self._load(bench, amps).current
        vcc = voltage(drive.net, drive.ret)
        check = partial(bench.check, parts=[self.ic])
        message = "VCC at which a switch starts, against the least that the supply gives"
        check("uvlo_rising", vcc.at(load.rises(amps / 2)), "V", message, max=drive.low)
        stops = load.falls(amps / 2, after=ramp)
        full, sense = self.ic.figure("full_drive_voltage").typ, self.sense
        watched = not any(resistor.dnp for resistor in sense.resistors)
        message = "VCC at which it stops, against the least for full gate drive. In between, the IGBTs can burn out"
        message += ": only the controller, by VCC_SENSE, prevents that" if watched else ", and nothing watches VCC"
        check("uvlo_falling", vcc.at(stops), "V", message, min=full, outside=Status.WARN if watched else Status.FAIL)
        bench.check(
            "supply_sense",
            vcc.at(voltage(sense.net, drive.ret).falls(sense.ready, after=ramp)),
            "V",
            f"VCC at which VCC_SENSE falls through {shown(sense.ready, 'V')} and the controller stops, against full "
            "gate drive and the least that the supply gives",
            min=full,
            max=drive.low,
            parts=sense.resistors,
        )

    def idle_inputs(self) -> None:
        """Nothing drives the inputs, while the controller's supply goes and comes back.

        It starts with that supply on, as a high side stays blocked after power-up until its input has been idle.
        """
        logic, stop = self.bridge.supplies.logic, 200e-6
        bench = self._bench("idle_inputs", "Controller off, then in reset", stop)
        levels = ((0.1, logic.low), (0.3, 0.0), (0.5, 0.0), (0.7, logic.low))
        bench.voltage("logic", logic.net, logic.ret, ramps(*((share * stop, volts) for share, volts in levels)))
        rig, phases = self._rig(bench), [phase.net for phase in self.bridge.outputs]
        loads = [abs(load.current) for load in rig.to_half_bus(rig.bus.volts / 2 / self.peak, *phases)]
        bench.check(
            "off_when_idle",
            loads[0].larger(*loads[1:]).max(),
            "A",
            "Current in any phase while the controller is off, starting or in reset",
            max=_OFF * self.peak,
            parts=[self.ic],
        )
        pins = [voltage(net, logic.net).at(stop) for net in self.bridge.inputs.values()]
        bench.check(
            "input_above_supply",
            pins[0].larger(*pins[1:]),
            "V",
            "How far the IC's pull-ups lift an open pin of the controller above its supply",
            max=_PIN_CLAMP,
            parts=[self.ic],
        )

    def first_charge(self, duration: float) -> None:
        drive, start = self.bridge.supplies.drive, duration / 50
        bench = self._bench("first_charge", "Three empty bootstrap capacitors charge", duration, self._high_sides)
        source, wire = bench.node("supply"), bench.node("wire")
        bench.voltage("vcc", source, drive.ret, drive.high)
        bench.inductor("wire", source, wire, _SUPPLY_WIRING[0])
        bench.resistor("wire_loss", wire, drive.net, _SUPPLY_WIRING[1])
        self._empty_bootstraps(bench)
        for phase in PHASES:
            self._command(bench, f"{phase}_low", start)
        vcc = voltage(drive.net, drive.ret)
        check = partial(bench.check, parts=[self.ic])
        self._no_fault(bench, "first_charge_no_trip", "while the first charge flows through the shunt")
        message = "Lowest VCC during the first charge, against the lock-out"
        check("supply_dip", vcc.min(), "V", message, min=self.ic.figure("supply_lockout").high)
        message = "Highest VCC, as the supply's wiring rings"
        check("supply_surge", vcc.max(), "V", message, max=self._rating("supply")[1])

    def hold(self, charge: float, longest: float) -> None:
        """One charge, then the high sides stay on until they lock out."""
        supplies, on = self.bridge.supplies, charge + self.dead_time
        bus, vcc = self.bridge.supplies.bus, self.bridge.supplies.drive.high
        farads = max(capacitor.value for capacitor in supplies.bootstraps)
        stop = on + bootstrap_hold_time(farads, vcc, vcc / 2, self.ic.figure("high_side_current").low)
        bench = self._bench("hold", "The high sides run from their capacitors", stop, self._high_sides)
        self._empty_bootstraps(bench)
        # Connected late, or the loads would charge the capacitors past the low sides' own drop.
        ohms = steps(1e9, (charge, bus.volts / self.peak), edge=1e-6)
        for phase, rail in zip(PHASES, supplies.high_sides, strict=True):
            self._command(bench, f"{phase}_low", charge / 50, charge)
            self._command(bench, f"{phase}_high", on)
            bench.resistor(f"load_{phase}", rail.ret, bus.ret, ohms)
        boots, full = (
            [voltage(rail.net, rail.ret) for rail in supplies.high_sides],
            self.ic.figure("full_drive_voltage").typ,
        )
        check = partial(bench.check, parts=[self.ic, *supplies.bootstraps])
        message = f"The capacitors after a first charge of {shown(charge, 's')}, against the least for full gate drive"
        check("bootstrap_voltage", _least(boot.at(charge) for boot in boots), "V", message, min=full)
        locked = _least(voltage(rail.ret, bus.ret).falls(bus.volts / 2, after=on) for rail in supplies.high_sides)
        message = "On-time until a high side locks out, against the longest needed"
        check("bootstrap_hold_time", locked - on, "s", message, min=longest)
        weak = _least(boot.falls(full, after=on) for boot in boots)
        message = f"On-time until a gate drive is down to {shown(full, 'V')}, against the longest needed"
        check("bootstrap_full_drive_time", weak - on, "s", message, min=longest)

    def commutation(self) -> None:
        """A leg goes from top to bottom and back. Each switch's current shows when it really conducts."""
        bus, amps = self.bridge.supplies.bus, self.peak / 2
        dwell = self._settled + self.dead_time
        bench = self._bench("commutation", "One leg changes over, both ways", 4 * dwell)
        top = -bench.voltage("bus", bus.net, bus.ret, bus.high).current
        bottom = self.bridge.trip.shunt.resistor.current(1)
        self._rig(bench).to_half_bus(bus.volts / 2 / amps, self.bridge.outputs[0].net)
        self._command(bench, "u_high", dwell / 10, dwell, 2 * dwell + self.dead_time)
        self._command(bench, "u_low", dwell + self.dead_time, 2 * dwell)
        # The switches' capacitance carries half the load while the phase moves, so the level lies above that.
        level = 0.75 * amps
        down = bottom.rises(level, after=dwell) - top.falls(level, after=dwell)
        up = top.rises(level, after=2 * dwell) - bottom.falls(level, after=2 * dwell)
        bench.check(
            "dead_time",
            down.smaller(up),
            "s",
            f"Time with both switches off, for {shown(self.dead_time, 's')} at the inputs",
            min=LEAST_DEAD_TIME,
            parts=[self.ic],
        )

    def running(self, motor: Sequence[Phase]) -> None:
        """The worst edges for the shunt: it takes the motor's peak current and two phases' charge at once."""
        dwell = self._settled + self.dead_time
        bench = self._bench("running", "Edges at the motor's peak current", 4 * dwell, motor[0].cut)
        if self.has_thermistor:
            bench.set_figure(self.ic, celsius=self.thermal.case)
        bench.current("motor", motor[1].net, motor[0].net, self.peak)
        self._command(bench, "v_high", dwell / 10)
        for phase in ("u", "w"):
            self._command(bench, f"{phase}_high", dwell / 10, dwell, 3 * dwell + self.dead_time)
            self._command(bench, f"{phase}_low", dwell + self.dead_time, 3 * dwell)
        bus = self.bridge.supplies.bus
        swing, message = (
            voltage(self.bridge.outputs[0].net, bus.ret),
            "How far phase U swings, which shows that the bridge switched",
        )
        bench.require("running", swing.max(dwell / 2) - swing.min(dwell / 2), "V", message, min=0.9 * bus.volts)
        self._no_fault(bench, "running_no_trip", "while the bridge switches the motor's peak current")

    def trip_level(self, asked: float) -> None:
        """The load rises slowly through the trip level. Then it is light again, and the controller restarts."""
        bus, ramp = self.bridge.supplies.bus, 4e-3
        rest = max(1.5 * self.ic.figure("reset_time").high, ramp / 10)
        restart, stop = 1.1 * ramp + rest, 1.3 * ramp + rest
        bench = self._bench("trip_level", "The current rises until the bridge trips, then a restart", stop)
        light, heavy = bus.volts / (0.25 * asked), bus.volts / (2 * asked)
        ohms = ramps((0.1 * ramp, light), (ramp, heavy), (1.05 * ramp, light))
        load = bench.resistor("load", bus.net, self.bridge.outputs[0].net, ohms).current
        self._command(bench, "u_low", 0.05 * ramp, 1.1 * ramp, restart)
        check = partial(bench.check, parts=[self.bridge.trip.shunt.resistor, self.ic])
        check(
            "overcurrent_trip",
            load.max(),
            "A",
            f"Current at which the bridge turns off, for {shown(asked, 'A')} asked, and above the motor's",
            min=max((1 - _TRIP_BAND) * asked, self.peak),
            max=(1 + _TRIP_BAND) * asked,
        )
        message = f"Current in a light load once all inputs have been high for {shown(rest, 's')}"
        check("restart_after_trip", load.at(stop), "A", message, min=0.2 * asked)

    def trip_step(self, limit: float, inductance: float) -> None:
        """A switch turns on into twice the trip current."""
        shunt = self.bridge.trip.shunt
        bench, current, stop = self._overload("trip_step", "Turn-on into an overload", limit, inductance, ())
        trip, check = self.bridge.trip.current, partial(bench.check, parts=[shunt.resistor, self.ic])
        begins = current.rises(trip)
        message = "From twice the trip current in the shunt until the switch is off"
        check("overcurrent_response", current.falls(trip / 2, after=begins) - begins, "s", message, max=limit)
        bench.require("overloaded", current.max(), "A", "The overload, which shows that the switch came on", min=trip)
        message = "Current after the trip, while the input still asks for the switch"
        check("off_after_trip", abs(current).max(stop / 2, stop), "A", message, max=_OFF * trip)
        fault = self.fault.health(self.bridge.supplies.logic)
        check("fault_low", fault.min(), "V", "The fault line after a trip", max=_LOGIC_LOW)
        self._surge(bench, "shunt_surge", inductance, Status.FAIL)
        if shunt.clamp and not shunt.clamp.dnp:
            bare = self._overload("trip_unclamped", "The same without the clamp", limit, inductance, [shunt.clamp])[0]
            self._surge(bare, "shunt_surge_unclamped", inductance, Status.WARN)

    def dead_short(self, inductance: float) -> None:
        """Only the switch's own saturation limits the current."""
        limit, trip = self.ic.figure("short_circuit_time").low, self.bridge.trip.current
        amps = self.bridge.supplies.bus.volts / _SHORT_OHMS
        bench, current, _ = self._overload("dead_short", "Turn-on into a short", limit, inductance, (), amps)
        begins = current.rises(trip)
        bench.check(
            "short_circuit_time",
            current.falls(trip / 2, after=begins) - begins,
            "s",
            "A phase shorted to the bus: how long the current flows, against the withstand time",
            max=limit,
            parts=[self.bridge.trip.shunt.resistor, self.ic],
        )
        self._surge(bench, "short_circuit_surge", inductance, Status.FAIL)

    def overheat(self) -> None:
        """The case warms from cold to past its limit, with one switch on."""
        thermal, stop, cold = self.thermal, 10e-3, 25.0
        rate = (max(thermal.case, thermal.hottest_case, cold) + 30 - cold) / stop
        bench = self._bench("overheat", "The case warms until the module trips", stop)
        bench.set_figure(self.ic, celsius=cold, ramp=rate)
        amps = self.peak / 2
        load = self._load(bench, amps).current
        self._command(bench, "u_low", stop / 100)
        check, rail = partial(bench.check, parts=[self.ic]), self.fault.rail or self.bridge.supplies.logic
        flagged = cold + rate * voltage(self.fault.net, rail.ret).falls(rail.volts / 2)
        message = "Case temperature at which the fault line falls, against that of rated load"
        check("overtemperature_flag", flagged, "degC", message, min=thermal.case)
        tripped = cold + rate * load.falls(amps / 2)
        message = "Case temperature at which the module turns off, before rated load takes its junction to the rating"
        check("overtemperature_trip", tripped, "degC", message, min=thermal.case, max=thermal.hottest_case)

    @property
    def has_thermistor(self) -> bool:
        return "thermistor" in self.ic.type.figures

    def _overload(
        self, name: str, title: str, limit: float, inductance: float, without: Sequence[Part], amps: float | None = None
    ) -> tuple[Bench, Signal, float]:
        shunt, stop = self.bridge.trip.shunt.resistor, 4 * (self._settled + limit)
        # The feed has inductance, so the link's film capacitors must be there to hold the bus.
        bench = self._bench(name, title, stop, (self.bridge.supplies.bus.owner,), exclude=without)
        bench.analysis = Transient(stop, 5e-9)  # The surge is over in tens of nanoseconds.
        lifted = bench.lift(shunt, 1, "shunt")
        self._rig(bench).stray("stray", shunt[1], lifted, inductance)
        load = self._load(bench, amps or 2 * self.bridge.trip.current)
        self._command(bench, "u_low", stop / 50)
        return bench, load.current, stop

    def _surge(self, bench: Bench, name: str, inductance: float, outside: Status) -> None:
        shunt = self.bridge.trip.shunt.resistor
        clamp = ", were there no clamp" if outside is Status.WARN else ""
        bench.check(
            name,
            voltage(shunt[1], shunt[2]).min(),
            "V",
            f"The emitters against the IC's ground at a trip, with {shown(inductance, 'H')} in the shunt{clamp}",
            min=self._rating("emitter_voltage")[0],
            parts=[shunt, self.ic],
            outside=outside,
        )

    @property
    def _settled(self) -> float:
        """A time in which any edge is over."""
        return 2 * max(self.ic.figure("turn_on_delay").high, self.ic.figure("turn_off_delay").high, 2e-6)

    def _rating(self, name: str) -> tuple[float | None, float | None]:
        rating = self.ic.type.ratings.get(name)
        if rating is None or (rating.min is None and rating.max is None):
            raise InputError(
                f"{self.ic.type.name} has no rating {name}, which this circuit needs. Add it to the part file."
            )
        return rating.min, rating.max

    @property
    def ic(self) -> Part:
        return self.bridge.ic

    @property
    def peak(self) -> float:
        return self.bridge.supplies.point.peak_current

    @property
    def _high_sides(self) -> Cut:
        return (self.bridge.supplies.high_sides[0].owner,)

    def _bench(self, name: str, title: str, stop: float, more: Cut = (), exclude: Sequence[Part] = ()) -> Bench:
        """Without the high-side supplies in `more`, it gets ideal ones."""
        bridge, trip = self.bridge, self.bridge.trip
        cut = (bridge.block.path, trip.shunt.path, *trip.cut, *self.fault.cut, self.sense.path)
        ideal = [path for path in (bridge.supplies.bus.owner, *self._high_sides) if path not in more]
        include = (*cut, bridge.supplies.drive.owner, *more)
        return self.block.bench(name, title, Transient(stop, stop / 400), include=include, exclude=[*ideal, *exclude])

    def _rig(self, bench: Bench) -> Rig:
        return Rig(bench, self.bridge.supplies.logic, self.bridge.supplies.bus)

    def _empty_bootstraps(self, bench: Bench) -> None:
        """Until a low side turns on, each phase floats at VCC and its capacitor stays empty."""
        drive = self.bridge.supplies.drive
        for rail in self.bridge.supplies.high_sides:
            bench.precharge(rail.net, rail.ret, 0.0)
            bench.precharge(rail.ret, drive.ret, drive.high)

    def _command(self, bench: Bench, switch: str, *changes: float) -> None:
        """Ask for a switch at the first time, let go at the second, and so on."""
        rig = self._rig(bench)
        rig.pin(switch, self.bridge.inputs[switch], rig.levels(True, *changes))

    def _load(self, bench: Bench, amps: float) -> Fixture:
        """A resistor that phase U's low side switches."""
        bus = self.bridge.supplies.bus
        return bench.resistor("load", bus.net, self.bridge.outputs[0].net, bus.volts / amps)

    def _no_fault(self, bench: Bench, name: str, when: str) -> None:
        rail = self.fault.rail or self.bridge.supplies.logic
        bench.check(
            name,
            voltage(self.fault.net, rail.ret).min(),
            "V",
            f"The fault line stays high {when}",
            min=_LOGIC_HIGH * rail.high,
            parts=[self.ic, self.bridge.trip.shunt.resistor],
        )
