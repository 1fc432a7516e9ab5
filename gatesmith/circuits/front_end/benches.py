"""Switching on, running at full load, and losing the supply."""

import math

from gatesmith.circuits.front_end.bank import MOST_RIPPLE, Bank
from gatesmith.circuits.front_end.lines import RESTART_PULSE, Lines
from gatesmith.circuits.front_end.precharge import MOST_STEP, Bypass, Timer
from gatesmith.circuits.front_end.supply import MAINS_TOLERANCE, Supply
from gatesmith.circuits.ports import Analog, ControlRails, Cut
from gatesmith.model.bench import Bench, Transient
from gatesmith.model.block import Block
from gatesmith.model.frozen import frozen
from gatesmith.model.nets import Net, Rail
from gatesmith.model.placed import Part
from gatesmith.model.ports import Port
from gatesmith.model.signals import Measure, Signal, voltage
from gatesmith.model.waveforms import Sine, ramps, steps

_FUSE_PULSE = 0.2
"""Of its melting integral: what a fuse takes a hundred thousand times without ageing."""
_LOGIC_LEVEL = 1.5


@frozen
class FrontEnd(Port):
    """The power path from the supply to the link, but for its precharge."""

    bank: Bank
    cans: tuple[Part, ...]
    lines: Lines
    bridge: Part | None
    source: Net
    """What the precharge takes its current from."""
    bus: Rail
    cut: Cut
    bank_cut: Cut

    @property
    def supply(self) -> Supply:
        return self.bank.supply


def _connect(bench: Bench, front: FrontEnd, peak: float, on: float = 0.0) -> None:
    """The supply behind its impedance, switched on at the time `on`. The mains is then at its peak."""
    supply, ret = front.supply, front.bus.ret
    bench.unfed.append(front.bus)
    wires = len(supply.lines) or 1
    star = bench.node("star") if supply.is_mains else ret
    if supply.is_mains:
        bench.resistor("earth", star, ret, 1e6)
    for index, (name, net) in enumerate(front.lines.terminals.items()):
        source, plug = bench.node(f"source_{name}"), bench.node(f"plug_{name}")
        share = 0.5 if supply.is_mains else 1.0
        degrees = (60 if wires == 3 else 90) + 360 * (index / wires - on * supply.frequency)
        sine = Sine(peak / (math.sqrt(3) if wires == 3 else 2), supply.frequency, degrees=degrees)
        bench.voltage(name, source, star, sine if supply.is_mains else peak)
        ohms, henries = share * supply.resistance, share * supply.inductance
        bench.resistor(f"{name}_switch", source, plug, steps(1e9, (on, ohms), edge=1e-4) if on else ohms)
        bench.inductor(f"{name}_wire", plug, net, henries)
        bench.resistor(f"{name}_loss", plug, net, 2e4 * henries)


def _read_bus(bench: Bench, reading: Analog, rails: ControlRails, volts: Signal) -> None:
    """The bus reading has benches of its own, and is too quick to matter here."""
    bench.voltage("reading", reading.fast, rails.logic.ret, reading.offset + reading.gain * volts)


def _melted(front: FrontEnd) -> Measure:
    """The largest share of a fuse's melting integral that the whole run takes."""
    first, *others = (
        (it.current() * it.current()).integral() / it.figure("melting_integral").low for it in front.lines.fuses
    )
    return first.larger(*others)


def bench_inrush(
    block: Block, front: FrontEnd, bypass: Bypass, timer: Timer, reading: Analog, rails: ControlRails, duration: float
) -> None:
    supply, relay, ground, on = front.supply, bypass.relay, rails.logic.ret, 1e-3
    step = 1 / (60 * supply.frequency) if supply.is_mains else duration / 2000
    run = Transient(duration, step, from_rest=True)
    bench = block.bench("inrush", "Switching on at the highest supply", run, include=[*front.cut, block.path])
    resistor, *others = bypass.resistors
    if supply.is_mains:  # A hundred periods of it are too slow for a search.
        bench.vary("bank capacitance", high=front.cans)
        bench.vary("precharge resistor", high=[resistor])
        if others:  # The first takes most energy when they are low.
            bench.vary("other precharge resistors", high=others)
        bench.vary("timer", [f"{block.path}:undervoltage_trip"], high=timer.slows)
        bench.vary("time left to the relay", high=timer.widens, low=timer.narrows)
    _connect(bench, front, supply.high, on)
    bus = voltage(front.bus.net, front.bus.ret)
    _read_bus(bench, reading, rails, bus)
    told = voltage(bypass.gate, ground).rises(rails.drive.volts / 2, after=10 * on)
    released = voltage(timer.ready, ground).rises(_LOGIC_LEVEL, after=10 * on)
    bench.require("precharge_time", released, "s", "From switching on until the bridge may run", max=duration)
    message = "What still lies across the relay when it is told to close"
    bench.check("closing_voltage", supply.high - bus.at(told), "V", message, max=MOST_STEP * supply.high, parts=[relay])
    message = "From telling the relay to close until the bridge may run, against the relay's operate time"
    bench.check("run_delay", released - told, "s", message, min=relay.figure("operate_time").high, parts=[relay])
    surge, message = abs(relay.current("COM")).max(), "Peak current through the relay as it closes"
    bench.check("closing_current", surge, "A", message, max=relay.type.derated("making_current"), parts=[relay])
    currents = [fuse.current() for fuse in front.lines.fuses]
    peak = abs(currents[0]).larger(*map(abs, currents[1:])).max()
    most = (front.bridge or relay).type.derated("surge_current" if front.bridge else "making_current")
    bench.check("inrush_current", peak, "A", "Peak current from the supply", max=most, parts=front.lines.fuses)
    message = "Share of a fuse's melting integral that switching on takes"
    bench.check("fuse_pulse", _melted(front), "", message, max=_FUSE_PULSE, parts=front.lines.fuses)
    energy = (resistor.voltage() * resistor.current()).integral()
    message = "Energy in one precharge resistor"
    bench.check("precharge_energy", energy, "J", message, max=resistor.type.derated("pulse_energy"), parts=[resistor])


def bench_undervoltage(
    block: Block, front: FrontEnd, bypass: Bypass, ready: Net, reading: Analog, rails: ControlRails
) -> None:
    """A small current through the contact shows when it opens."""
    supply, level, stop, probe = front.supply, front.supply.undervoltage, 0.4, 0.01
    bench = block.bench("undervoltage", "The bus falling", Transient(stop, stop / 2000))
    bench.voltage("bus", bench.node("bus"), rails.logic.ret, ramps((0.0, supply.peak), (0.75 * stop, 0.0)))
    bus = voltage(bench.node("bus"), rails.logic.ret)
    _read_bus(bench, reading, rails, bus)
    bench.current("probe", front.bus.net, front.source, probe)
    stopped = voltage(ready, rails.logic.ret).falls(_LOGIC_LEVEL)
    ohms = sum(part.value for part in bypass.resistors)
    opened = voltage(front.source, front.bus.net).rises(probe * ohms / 2)
    message = "The bus at which the bridge is stopped"
    bench.check("undervoltage_trip", bus.at(stopped), "V", message, min=0.9 * level, max=1.1 * level)
    message = "How long before the relay opens the bridge is stopped, so that the contact breaks no load"
    bench.check("stops_before_opening", opened - stopped, "s", message, min=1e-3, parts=[bypass.relay])


def _loaded(block: Block, name: str, title: str, run: Transient, front: FrontEnd, bypass: Bypass, coil: Rail) -> Bench:
    """With the relay closed."""
    bench = block.bench(name, title, run, include=[*front.cut, bypass.relay, *bypass.resistors])
    bench.voltage("coil", bypass.relay["A2"], coil.ret, 0.0)
    return bench


def bench_full_load(block: Block, front: FrontEnd, bypass: Bypass, coil: Rail) -> None:
    supply, period = front.supply, 1 / front.supply.frequency
    start, run = 5 * period, Transient(7 * period, period / 400)
    bench = _loaded(block, "full_load", "Full load on the lowest mains", run, front, bypass, coil)
    _connect(bench, front, supply.peak * (1 - MAINS_TOLERANCE))
    bench.current("bridge", front.bus.net, front.bus.ret, ramps((0.0, 0.0), (period, supply.current)))
    bus, can, fuse, relay = voltage(front.bus.net, front.bus.ret), front.cans[0], front.lines.fuses[0], bypass.relay
    most = MOST_RIPPLE[supply.kind] * supply.peak
    remedy = "Raise `bulk_capacitance`, or leave it to sizing."
    ripple = bus.max(start) - bus.min(start)
    bench.check("rectifier_ripple", ripple, "V", "Of the bus, from peak to peak", max=most, remedy=remedy)
    message = "Lowest bus, which must stay a tenth above the undervoltage trip"
    bench.check("lowest_bus", bus.min(start), "V", message, min=1.1 * supply.undervoltage, remedy=remedy)
    for name, part, pin, rating, what in (
        ("line_current", fuse, "1", "current", "a fuse"),
        ("relay_current", relay, "COM", "current", "the relay"),
        ("bank_current", can, "1", "ripple_current", "a bulk capacitor, from the rectifier alone"),
    ):
        amps = part.current(pin).rms(start)
        bench.check(name, amps, "A", f"Rms in {what}", max=part.type.derated(rating), parts=[part])


def bench_restart(block: Block, front: FrontEnd, bypass: Bypass, coil: Rail) -> None:
    """An idle link empties slowly, so the supply can come back while the relay still bypasses the resistor."""
    supply, on, stop = front.supply, 1e-3, 0.03
    title = "The supply returning just before the relay would open"
    bench = _loaded(block, "restart", title, Transient(stop, stop / 3000), front, bypass, coil)
    _connect(bench, front, supply.peak, on)
    bench.voltage("left", bench.node("left"), front.bus.ret, supply.undervoltage)
    bench.resistor("hold", bench.node("left"), front.bus.net, steps(0.01, (on / 2, 1e9), edge=on / 4))
    remedy, bus = "Raise `undervoltage_trip`, or fit a line choke.", voltage(front.bus.net, front.bus.ret)
    message, fuses = "Share of a fuse's melting integral that the surge takes", front.lines.fuses
    bench.check("restart_fuse_pulse", _melted(front), "", message, max=RESTART_PULSE, parts=fuses, remedy=remedy)
    most, message = front.bank.series * front.cans[0].type.limit("voltage"), "Highest bus, against the bank's rating"
    bench.check("restart_voltage", bus.max(), "V", message, max=most, parts=front.cans, remedy=remedy)


def bench_regeneration(block: Block, front: FrontEnd, bypass: Bypass, coil: Rail, highest: float) -> None:
    """The bridge turns at once from driving to braking, into a full battery."""
    supply, stop = front.supply, 0.02 + 10 * front.supply.resistance * front.bank.farads
    bench = _loaded(
        block, "regeneration", "Braking into a full battery", Transient(stop, stop / 2000), front, bypass, coil
    )
    _connect(bench, front, supply.peak)
    bench.current(
        "bridge", front.bus.net, front.bus.ret, steps(supply.current, (stop / 10, -supply.current), edge=1e-4)
    )
    fuse = front.lines.fuses[0]
    message = "Current that returns to the battery"
    bench.require("returned_current", -fuse.current().at(stop), "A", message, min=0.9 * supply.current, parts=[fuse])
    bench.check("regenerated_voltage", voltage(front.bus.net, front.bus.ret).max(), "V", "Highest bus", max=highest)
