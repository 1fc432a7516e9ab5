"""The MCU and the loads that the gate drive's benches share."""

from collections.abc import Iterable

from gatesmith.circuits.gate_drive.drive import Drive, Driven, Leg
from gatesmith.circuits.ports import Cut, Fault
from gatesmith.circuits.rig import Rig
from gatesmith.model.bench import Transient
from gatesmith.model.binding import VendorModel
from gatesmith.model.block import Block
from gatesmith.model.circuit import within
from gatesmith.model.frozen import frozen
from gatesmith.model.nets import Net
from gatesmith.model.part import MAIN_UNIT
from gatesmith.model.signals import Signal

RESET_PULSE = 2e-6
SWITCH_MODELS = ("igbt", "mosfet")


@frozen
class DriveRig(Rig):
    drive: Drive

    @classmethod
    def around(
        cls,
        design: Block,
        drive: Drive,
        name: str,
        title: str,
        run: Transient,
        switches: Iterable[Driven],
        more: Cut = (),
    ) -> "DriveRig":
        """A bench of these switches and their drivers. Pins that it does not drive are left to their pulls."""
        fault = [path for line in (drive.control.fault, drive.control.ready) if line for path in line.cut]
        cut = dict.fromkeys([*(path for driven in switches for path in driven.cut), *fault, *more])
        rig = cls(design.bench(name, title, run, include=cut), drive.control.rails.logic, drive.bus, drive)
        if (sto := drive.drivers.torque_off) and f"{sto.path}.b" not in cut:
            rig.pin("permit", sto.permit, rig.levels(True))
        return rig

    def command(self, driven: Driven, *changes: float, on: bool = False, floats: tuple[float, ...] = ()) -> None:
        """Ask for the switch to be off, or `on`, and for the opposite at each time."""
        command = driven.channel.command
        self.pin(f"pwm_{driven.name}", command.pwm, self.levels(on != command.inverted, *changes), floats)

    def enable(self, *changes: float) -> None:
        """Stand in for the enable logic: let the switches run, and flip at each time."""
        enable = self.drive.control.enable
        self.pin("enable", enable.net, self.levels(enable.active_high, *changes))

    def run_enable_logic(
        self, floats: tuple[float, ...] = (), bypass: tuple[float, ...] = (), reset: float | None = None
    ) -> None:
        """Add the enable logic, with the MCU's inputs to it as while running.

        The bypass flips at its own times. A fault latch is armed at `reset`, by default just before a bypass ends.
        """
        if (shutdown := self.drive.shutdown) is None:
            self.enable()
            return
        self.bench.include += shutdown.cut
        reset = reset or (bypass[-1] - RESET_PULSE if bypass and shutdown.bypass else None)
        pulse = (reset, reset + RESET_PULSE) if reset else ()
        for index, (net, level) in enumerate(shutdown.controls):
            changes = {shutdown.bypass: bypass, shutdown.latch and shutdown.latch.reset: pulse}.get(net, ())
            levels = self.levels(not level, *changes[1:]) if changes[:1] == (0,) else self.levels(level, *changes)
            self.pin(f"control_{index}", net, levels, floats)

    def enable_through(self, protection: str, bypass: tuple[float, ...] = (), phase: str = "") -> None:
        """The real enable logic with one protection. The other lines report no fault, so none acts in its place."""
        self.run_enable_logic(bypass=bypass)
        for name, fault in self.drive.faults.items():
            if name == protection:
                self.bench.include += dict(fault.phase_cuts).get(phase, fault.cut)
            else:
                self.hold_healthy(fault)

    def hold_healthy(self, fault: Fault) -> None:
        self.pin(f"fault_{fault.name}", fault.net, self.levels(not fault.active_high))

    def load_alone(self, driven: Driven) -> None:
        """Let one switch, without the rest of its leg, draw the motor's peak current through a resistor."""
        if (emitter := driven.switch.power_emitter) != self.bus.ret:
            self.bench.voltage("grounded", emitter, self.bus.ret, 0.0)
        self.bench.voltage("link", self.bench.node("link"), self.bus.ret, self.bus.volts)
        ohms = self.bus.volts / self.drive.point.peak_current
        self.bench.resistor("load", self.bench.node("link"), driven.switch.collector, ohms)

    def heat(self, switches: Iterable[Driven], celsius: float, **figures: float) -> None:
        """Set the junctions' temperature, and `figures` where the model is built in. A vendor's model has neither,
        unless a port of it is bound to the temperature."""
        for device in (device for driven in switches for device in driven.switch.devices):
            model = device.type.models[device.unit_name or MAIN_UNIT]
            if model in SWITCH_MODELS:
                self.bench.set_figure(device, junction_temperature=celsius, **figures)
            elif isinstance(model, VendorModel):
                self.bench.set_figure(device, junction_temperature=celsius)

    def discharge(self, switches: Iterable[Driven], timed: Driven | None = None) -> None:
        """Leave the bus empty, so that gates can be tried in any state. Nothing then strains a supply.

        A switch is then only a load on its driver, and needs its full model only if its gate is `timed`.
        """
        self.bench.soft_rails = ()
        self.bench.voltage("bus", self.bus.net, self.bus.ret, 0.0)
        for driven in switches:
            self.bench.resistor(f"drain_{driven.name}", driven.switch.collector, driven.switch.power_emitter, 100.0)
            if driven is not timed:
                self.bench.simplified |= {(device.path, device.unit_name) for device in driven.switch.devices}

    def stray_loop(self, leg: Leg) -> Net:
        """Put the stray inductance between the bus and a leg, and give the node of its high side's collectors."""
        for device in leg.high.switch.devices:
            collector = self.bench.lift(device, leg.high.switch.data.pins.high, "collector")
        for part in leg.block.parts():  # A clamp or a DESAT diode sits at the collector, and sees its overshoot.
            if part.nets.get("K") == self.bus.net and any(within(part.path, path) for path in leg.high.cut):
                self.bench.lift(part, "K", "collector")
        self.stray("stray", self.bus.net, collector, self.drive.point.stray_inductance)
        return collector


def highest_gate(switches: Iterable[Driven]) -> Signal:
    first, *others = (driven.switch.gate_voltage for driven in switches)
    return first.larger(*others)


def step(signal: Signal) -> Signal:
    """1 while a voltage or current is positive, else 0."""
    return (signal * 1e3).larger(0.0).smaller(1.0)
