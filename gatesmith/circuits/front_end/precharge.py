"""The resistor that charges the link, the relay that bypasses it, and the timer that closes the relay."""

import math
from itertools import pairwise

from gatesmith.circuits.connectors import header, wire_out
from gatesmith.circuits.front_end.bank import Bank
from gatesmith.circuits.front_end.sizing import stored_energy, timer_delay
from gatesmith.circuits.front_end.supply import Supply, first_that_fits
from gatesmith.circuits.passives import parts_between
from gatesmith.circuits.ports import Analog, ControlRails
from gatesmith.circuits.protection.window import FaultLine, threshold_divider
from gatesmith.circuits.sensing.units import powered
from gatesmith.circuits.standard_values import standard
from gatesmith.model.block import Block
from gatesmith.model.frozen import frozen
from gatesmith.model.nets import Net, Rail
from gatesmith.model.part import PartType
from gatesmith.model.placed import Part
from gatesmith.model.quantities import format_quantity
from gatesmith.model.values import Farads, Seconds, sized

MOST_STEP = 0.06
"""Of the supply's peak: what may still lie across the relay as it closes."""
_STEP = 0.03
_HYSTERESIS = 0.05
_TIME_CONSTANT = 0.1
_MOST_ON_BOARD = 4
_MOST_OFF_BOARD = 8
_CLOSE_SHARE = 0.5
_TIMER_ROOM = 1.4
"""For the tolerances of the timer's capacitor, and its loss of capacitance under bias."""


@frozen
class Bypass:
    relay: Part
    resistors: tuple[Part, ...]
    gate: Net
    """High closes the relay."""
    time_constant: float
    """With the bank at its largest."""


@frozen
class Timer:
    ready: Net
    """High while the bus is up and the relay has had time to close."""
    wait: float
    """From when the bus passes the threshold until `ready`."""
    slows: tuple[Part, ...]
    """The parts whose values lengthen that wait."""
    widens: tuple[Part, ...]
    """Those whose values or offsets leave more of it to the relay."""
    narrows: tuple[Part, ...]


class PrechargeRelay(Block):
    """Precharge resistor and relay."""

    relay: str | None = None
    """By default the smallest whose contact carries the current, and whose coil is insulated for the bus."""

    def build(self, bank: Bank, source: Net, bus: Rail, coil: Rail, least_impulse: float) -> Bypass:
        """`least_impulse` is the surge that the barrier of a relay is chosen for."""
        amps = bank.drawn.link_current
        kind = self.library.part(self.relay) if self.relay else self._choose_relay(amps, bus, least_impulse)
        low, gate = self.net("coil"), self.named_net("RELAY_ON")
        relay = self.part("relay", kind.name, COM=source, NO=bus.net, A1=coil.net, A2=low)
        wire_out(self, "source", source, amps, leaves=False)
        if relay.type.off_board:
            header(self, "coil_terminal", "TERMINAL-2", {1: coil.net, 2: low})
        holding = coil.high / relay.figure("coil_resistance").low
        pull_in = relay.figure("pull_in_current").high if "pull_in_current" in relay.type.figures else holding
        switch = self.part("q", "BUK9M53-60E", G=gate, D=low, S=coil.ret)
        diode = self.part("flyback", "B260A", A=low, K=coil.net)
        self.carry(relay, amps, "COM", "NO")
        self.stress(relay, "current", amps, "rms at full load")
        self.stress(relay, "coil_voltage", coil.high, "the highest of its supply")
        self.stress(switch, "current", pull_in, "the coil, as it pulls in")
        self.stress(diode, "current", holding, "the coil, as it lets go")
        self.load(coil, holding, "the precharge relay")
        message = "Lowest voltage on the coil, against what pulls the relay in"
        self.check("coil_drive", coil.low, "V", message, min=relay.figure("operate_voltage").high, parts=[relay])
        if pull_in > holding:
            self.assume(
                relay, f"The {coil.volts:g} V supply gives {pull_in:g} A for the moment that the contactor pulls in."
            )
        resistors = self._add_resistors(bank, source, bus, on_board=not relay.type.off_board)
        making = MOST_STEP * bank.supply.high * bank.restart_surge[0] / (bank.supply.peak - bank.supply.undervoltage)
        self.stress(relay, "making_current", making, "with the most across it that it may close on")
        self.note("The relay only bypasses the resistor: it does not disconnect the drive.")
        return Bypass(relay, resistors, gate, sum(part.value for part in resistors) * bank.most_farads)

    def _choose_relay(self, amps: float, bus: Rail, least_impulse: float) -> PartType:
        def fits(relay: PartType) -> bool:
            barrier = relay.barrier
            return (
                barrier is not None
                and (barrier.working_voltage or 0.0) >= bus.volts
                and (barrier.impulse_voltage or 0.0) >= least_impulse
                and 1.05 * amps <= relay.usable("current")
            )

        wanted = f"relay carries {format_quantity(amps, 'A', 3)} with reinforced insulation for {bus.volts:g} V"
        return first_that_fits(self.library.of_kind("relay"), fits, wanted)

    def _add_resistors(self, bank: Bank, source: Net, bus: Rail, on_board: bool) -> tuple[Part, ...]:
        """In series, so that one which fails open stops the charge, and overloads no other."""
        volts = bank.supply.high
        energy = stored_energy(bank.most_farads, volts)

        def count(kind: PartType) -> int:
            """The first takes its most at the top of its tolerance, with the others at the bottom."""
            loads, tolerance = 1.02 * energy / kind.derated("pulse_energy"), kind.tolerance or 0.0
            return 1 + math.ceil(max(loads - 1, 0.0) * (1 + tolerance) / (1 - tolerance))

        def fits(kind: PartType) -> bool:
            return count(kind) <= (1 if kind.off_board else _MOST_ON_BOARD * on_board)

        kinds = [it for it in self.library.of_kind("resistor") if it.family in ("precharge", "tubular")]
        wanted = f"precharge resistor takes {format_quantity(energy, 'J', 3)}"
        kind = first_that_fits(kinds, lambda it: fits(it) or (it is kinds[-1] and count(it) <= _MOST_OFF_BOARD), wanted)
        number, (least, most) = count(kind), kind.value_range or (0.0, math.inf)
        ohms = min(max(_TIME_CONSTANT / bank.farads / number, least), most)
        each = sized(ohms, f"for a time constant of {_TIME_CONSTANT:g} s").down("E12")
        taps = [source, *(self.net(f"tap{index}") for index in range(1, number)), bus.net]
        parts = [self.resistor(f"r{n}", each, a, b, part=kind.name) for n, (a, b) in enumerate(pairwise(taps), start=1)]
        total = max(sum(part.value for part in parts), 1e-3)
        for part in parts:
            share = energy * part.value / total
            self.stress(part, "pulse_energy", share, "its share of charging the largest bank from the highest supply")
            self.stress(part, "power", share / 60, "with one start each minute")
            if "overload_power" in part.type.ratings:
                self.stress(part, "overload_power", share / 5, "one start, spread over the 5 s of this rating")
        return tuple(parts)


def charging_time(supply: Supply, time_constant: float, start: float, gap: float = _STEP) -> float:
    """From one share of the peak to within another of it. A rectifier charges ever more briefly as the link fills."""
    if not supply.is_mains:
        return time_constant * math.log(max((1 - start) / gap, 1.0))
    # With a gap g below the peak, the mean across the resistor is pulses * 2 * sqrt(2) / (3 * pi) * g^1.5.
    pull = supply.pulses * 2 * math.sqrt(2) / (3 * math.pi)
    return time_constant * 2 / pull * max(gap**-0.5 - (1 - start) ** -0.5, 0.0)


class PrechargeTimer(Block):
    """Precharge timer and undervoltage trip."""

    delay: Seconds | None = None
    """From when the bus passes the threshold until the relay is told to close; by default what the bank needs."""
    timer_capacitor: Farads = 4.7e-6
    """With its resistor, it sets the delay."""

    def build(self, supply: Supply, bypass: Bypass, reading: Analog, rails: ControlRails) -> Timer:
        undervoltage = supply.undervoltage
        rail, ground, start = rails.drive, rails.drive.ret, undervoltage + _HYSTERESIS * supply.peak
        sense, timer, dump = self.net("sense"), self.net("timer"), self.net("dump")
        ready = self.add("line", FaultLine(), "BUS_READY", rail, rails.logic)
        # Once the relay's gate is high it lifts the reading, so that the relay drops at a lower bus than it closed at.
        lift = _HYSTERESIS * supply.peak * reading.gain / rail.volts
        self.resistor("r_sense", 10e3, reading.fast, sense)
        feedback = standard(self, sized(10e3 / lift, "for the hysteresis"), "E24", slack=0.1)
        self.resistor("r_hysteresis", feedback, bypass.gate, sense)
        self.capacitor("c_sense", 10e-9, sense, ground)
        level, _ = threshold_divider(
            self, "level", rails.logic, (reading.offset + reading.gain * start) / (1 + lift), 10e3
        )

        needed = _TIMER_ROOM * charging_time(supply, bypass.time_constant, start / supply.high)
        settle = 2 * bypass.relay.figure("operate_time").high
        delay = self.delay or max(needed, settle, 0.1)
        ohms = sized(delay / timer_delay(1.0, self.timer_capacitor, _CLOSE_SHARE), f"to wait {delay:.2g} s")
        ohms = standard(self, ohms, "E24", "up", slack=0.15)
        resistor = self.resistor("r_timer", ohms, rail.net, timer)
        capacitor = self.capacitor("c_timer", self.timer_capacitor, timer, ground)
        self.resistor("r_dump", 1e3, timer, dump)
        later = min(0.78, max(0.56, 1 - (1 - _CLOSE_SHARE) * math.exp(-settle / (ohms * self.timer_capacitor))))
        close, _ = threshold_divider(self, "close", rail, _CLOSE_SHARE * rail.volts, 10e3)
        run, _ = threshold_divider(self, "run", rail, later * rail.volts, 10e3)
        self.resistor("r_gate", 10e3, rail.net, bypass.gate)

        chip = powered(self, "comparators", "comparators", "LMV339", rail)
        self.use("charged", chip.unit("A"), INP=sense, INN=level, OUT=dump)
        closes = self.use("closes", chip.unit("B"), INP=timer, INN=close, OUT=bypass.gate)
        settled = self.use("settled", chip.unit("C"), INP=timer, INN=run, OUT=ready)
        self.use("undervoltage", chip.unit("D"), INP=sense, INN=level, OUT=ready)
        self.note(
            f"Closes the relay {delay:.2g} s after the bus passes {start:.0f} V. Trips below {undervoltage:.0f} V"
        )
        widens = (closes, *parts_between(self, close, rail.net), *parts_between(self, run, ground))
        narrows = (settled, *parts_between(self, close, ground), *parts_between(self, run, rail.net))
        return Timer(ready, timer_delay(ohms, self.timer_capacitor, later), (resistor, capacitor), widens, narrows)
