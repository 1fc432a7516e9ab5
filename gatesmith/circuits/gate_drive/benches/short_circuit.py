"""DESAT protection: a short while the switch conducts, a turn-on into a short, and the reset afterwards.

A switch turns on into a dead short, with only the stray inductance in its loop, as it limits that current itself. One
that conducts is hit hardest by a short at the output terminals: the other switch of its leg would desaturate first.
"""

from gatesmith.circuits.gate_drive.benches.rig import DriveRig, step
from gatesmith.circuits.gate_drive.benches.strain import ENERGY_WORDS, PeakRule
from gatesmith.circuits.gate_drive.clamps import OVERSHOOT_REMEDY
from gatesmith.circuits.gate_drive.drive import Drive, Driven
from gatesmith.circuits.passives import parts_between
from gatesmith.circuits.power.switches import Switch
from gatesmith.circuits.rig import OPEN, terminal_inductance
from gatesmith.model.bench import Transient
from gatesmith.model.block import Block
from gatesmith.model.nets import Net
from gatesmith.model.quantities import format_quantity
from gatesmith.model.signals import Measure, voltage
from gatesmith.model.waveforms import Ramps, steps

SHORT = 0.01
SHORT_EDGE = 0.5e-6
"""From OPEN to SHORT. The last two decades take 100 ns."""


def _shorted(
    design: Block, drive: Drive, driven: Driven, name: str, title: str, run: Transient, short: Ramps, wire: float = 0.0
) -> DriveRig:
    """One hot switch across the DC link, with its load and the short in place of the rest of its leg.

    `wire` is the short's own inductance, whose current the opposite switch's diode takes over.
    """
    bus, switch = drive.bus, driven.switch
    link = [it.path for it in parts_between(design, bus.net, bus.ret) if it.type.kind == "capacitor"]
    rig = DriveRig.around(design, drive, f"{driven.name}_{name}", title, run, [driven], tuple(link))
    feed, rig.bench.anchor = rig.bench.node("feed"), switch.power_emitter
    rail, end = (bus.ret, switch.power_emitter) if switch.collector == bus.net else (bus.net, switch.collector)
    if rail == bus.net and switch.power_emitter != bus.ret:
        rig.bench.voltage("grounded", switch.power_emitter, bus.ret, 0.0)
    rig.stray("stray", rail, feed, drive.point.stray_inductance)
    rig.bench.resistor("load", feed, end, bus.volts / drive.point.peak_current)
    far = rig.bench.node("short") if wire else feed
    rig.bench.resistor("short", far, end, short)
    if wire:
        rig.cable(feed, far, wire)
        _freewheel(rig, switch, *((end, feed) if rail == bus.net else (feed, end)))
    rig.heat([driven], switch.hottest)
    return rig


def _freewheel(rig: DriveRig, switch: Switch, anode: Net, cathode: Net) -> None:
    """A diode with the drop of the switch's own."""
    rated = switch.data.figure("rated_current").typ
    knee = switch.data.diode_drop(rated) / 2
    rig.bench.current(
        "freewheel", anode, cathode, (voltage(anode, cathode) / knee - 1).larger(0) * switch.rated_current
    )


def bench_short_circuits(design: Block, drive: Drive, driven: Driven) -> None:
    _bench_short(design, drive, driven, "short_circuit", "Turn-on into a short", on_at=2e-6, short_at=0.2e-6)
    wire = terminal_inductance(drive.point)
    title = f"A short through {format_quantity(wire, 'H')} while the switch conducts"
    _bench_short(design, drive, driven, "fault_under_load", title, on_at=0.5e-6, short_at=6e-6, wire=wire)


def _bench_short(
    design: Block, drive: Drive, driven: Driven, name: str, title: str, on_at: float, short_at: float, wire: float = 0
) -> None:
    switch, switches, start = driven.switch, drive.switch_set, max(on_at, short_at)
    run = Transient(stop=start + max(2 * drive.withstand_time, 10e-6), step=50e-9)
    rig = _shorted(design, drive, driven, name, title, run, steps(OPEN, (short_at, SHORT), edge=SHORT_EDGE), wire)
    rig.enable()
    rig.command(driven, on_at)
    bench, parts, path = rig.bench, [driven.output.chip, switch.unit], driven.path
    bench.switching = True

    def check(suffix: str, measure: Measure, unit: str, words: str, limit: float | None, remedy: str) -> None:
        concern = None if unit == "V" else switches.late_concern
        own, message = f"{name}_{suffix}", f"{title}: {words}"
        bench.check(own, measure, unit, message, max=limit, parts=parts, path=path, concern=concern, remedy=remedy)

    current, gate, allowed = switch.current, switch.gate_voltage, switches.short_limit
    began = current.rises(1.5 * max(switch.rated_current, drive.point.peak_current), start)
    # It counts above a tenth of its peak, as in the datasheets' test. Summed, so that no dip in it ends the count.
    lasts, sooner = step(current - current.max() / 10).integral(began), "Lower `blanking_capacitor`."
    check("time", lasts, "s", "how long the current flows, against the derated withstand time", allowed, sooner)
    words = "peak voltage in soft turn-off, with the overshoot and the link's rise, against the derated rating"
    check("peak_voltage", switch.voltage.max(began), "V", words, switch.voltage_limit, OVERSHOOT_REMEDY)
    each = switch.device_current
    check("energy", (switch.voltage * each).integral(start), "J", ENERGY_WORDS, switches.short_energy, sooner)
    if rule := PeakRule.of(switches, switch, at_terminals=wire > 0):
        bench.check(
            f"{name}_peak_current",
            each.max(),
            "A",
            f"{title}: {rule.words}",
            max=switch.short_circuit_limit,
            parts=parts,
            path=path,
            concern=rule.concern,
            remedy=rule.remedy if wire else "Lower `gate_on`.",
            provisos=[f"{name}_{suffix}" for suffix in ("time", "energy", "gate_peak")],
        )
    words = "the gate, lifted through its Miller capacitance, against its rating"
    check("gate_peak", gate.max(), "V", words, switch.data.gate_limits[1], "Add a `gate_capacitor`.")
    if drive.control.fault:
        logic = drive.control.rails.logic
        reported = voltage(drive.control.fault.net, logic.ret).falls(logic.volts / 3, began)
        check("reported", reported - began, "s", "until the fault line tells the other drivers", allowed, sooner)
    if on_at > short_at:
        softened = gate.falls(gate.max(began).smaller(switch.data.gate_on - 1) - 0.5, began)
        words = "from the start of the current to the start of soft turn-off"
        check("detect_time", softened - began, "s", words, allowed, sooner)


def bench_auto_reset(design: Block, drive: Drive, driven: Driven) -> None:
    """The short clears and the input stays on: the driver must stay off for the mute time, then resume."""
    chip, gate = driven.output.chip, driven.switch.gate_voltage
    mute = chip.figure("mute_time")
    run = Transient(stop=1.3 * mute.high, step=2e-6)
    short = steps(OPEN, (10e-6, SHORT), (60e-6, OPEN), edge=SHORT_EDGE)
    rig = _shorted(design, drive, driven, "auto_reset", "Mute and reset after a short", run, short)
    if drive.shutdown and drive.shutdown.latch:  # It would hide the driver's own restart.
        rig.enable()
    else:
        rig.enable_through("driver")
    rig.command(driven, 1e-6)
    off = gate.falls(driven.threshold, 10e-6)
    message = "From a trip until the driver follows its input again, against one PWM period for firmware to act in"
    muted = gate.rises(driven.switch.full_drive, off) - off
    least = 1 / drive.point.pwm_frequency
    rig.bench.check("mute_time", muted, "s", message, min=least, parts=[chip], path=driven.path)


def bench_reset_by_pulse(design: Block, drive: Drive, driven: Driven) -> None:
    """The short clears. Pulses must do nothing until the MCU lets one past its own fault, and then work again."""
    gate, slot = driven.switch.gate_voltage, 20e-6 + driven.output.chip.figure("mute_time").high
    run = Transient(stop=4 * slot, step=100e-9)
    short = steps(OPEN, (5e-6, SHORT), (slot / 2, OPEN), edge=SHORT_EDGE)
    rig = _shorted(design, drive, driven, "reset", "Reset after a short", run, short)
    rig.enable_through("driver", bypass=(1.9 * slot, 2.9 * slot))
    rig.command(driven, *(time for pulse in range(4) for time in ((pulse + 0.05) * slot, (pulse + 0.7) * slot)))
    parts, path = [driven.output.chip], driven.path
    message = "Gate during a pulse after the trip, before any reset"
    rig.bench.check(
        "off_until_reset", gate.max(slot, 1.8 * slot), "V", message, max=driven.threshold, parts=parts, path=path
    )
    message = "Gate during a pulse after the reset, with protection back on"
    full = driven.switch.full_drive
    rig.bench.require("on_after_reset", gate.at(3.6 * slot), "V", message, min=full, parts=parts, path=path)
