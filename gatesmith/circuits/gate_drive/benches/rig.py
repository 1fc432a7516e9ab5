"""The MCU and the loads that the gate drive's benches share."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import cycle

from gatesmith.circuits.gate_drive.drive import Drive, Driven
from gatesmith.circuits.ports import Cut
from gatesmith.model.bench import Bench, Transient
from gatesmith.model.block import Block
from gatesmith.model.nets import Net
from gatesmith.model.signals import Signal
from gatesmith.model.waveforms import Ramps, steps

PIN_RESISTANCE = 25.0
OPEN = 1e9


@dataclass(frozen=True)
class Rig:
    bench: Bench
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
    ) -> "Rig":
        """A bench of these switches and their drivers. Pins that it does not drive are left to their pulls."""
        fault = drive.control.fault.cut if drive.control.fault else ()
        cut = dict.fromkeys([*(path for driven in switches for path in driven.cut), *fault, *more])
        return cls(design.bench(name, title, run, include=cut), drive)

    def levels(self, first: bool, *changes: float) -> Ramps:
        """A logic pin that starts at `first` and flips at each time."""
        high = self.drive.control.rails.logic.volts
        later = cycle((0.0, high) if first else (high, 0.0))
        return steps(high if first else 0.0, *zip(changes, later, strict=False))

    def pin(self, name: str, net: Net, levels: Ramps | float | Signal, floats: tuple[float, ...] = ()) -> None:
        """An MCU pin, which lets go and takes hold again at the times in `floats`."""
        ground = self.drive.control.rails.logic.ret
        source = self.bench.node(name)
        self.bench.voltage(name, source, ground, levels)
        resistance = steps(PIN_RESISTANCE, *zip(floats, cycle((OPEN, PIN_RESISTANCE)), strict=False))
        self.bench.resistor(f"{name}_pin", source, net, resistance if floats else PIN_RESISTANCE)

    def command(self, driven: Driven, *changes: float, on: bool = False, floats: tuple[float, ...] = ()) -> None:
        """Ask for the switch to be off, or `on`, and for the opposite at each time."""
        command = driven.channel.command
        self.pin(f"pwm_{driven.name}", command.pwm, self.levels(on != command.inverted, *changes), floats)

    def enable(self, *changes: float) -> None:
        """Stand in for the enable logic: let the switches run, and flip at each time."""
        enable = self.drive.control.enable
        self.pin("enable", enable.net, self.levels(enable.active_high, *changes))

    def run_enable_logic(self, floats: tuple[float, ...] = (), bypass: tuple[float, ...] = ()) -> None:
        """Hold the MCU's inputs to the enable logic as they are while running. The bypass flips at its own times."""
        enable = self.drive.control.enable
        for index, (net, level) in enumerate(enable.controls):
            changes = bypass if net == enable.bypass else ()
            levels = self.levels(not level, *changes[1:]) if changes[:1] == (0,) else self.levels(level, *changes)
            self.pin(f"control_{index}", net, levels, floats)

    def enable_through(self, protection: str, bypass: tuple[float, ...] = ()) -> None:
        """The real enable logic with one protection. The other fault lines are held high, so none acts in its place."""
        self.bench.include += (*self.drive.enable_logic, *self.drive.faults[protection].cut)
        self.run_enable_logic(bypass=bypass)
        for name, fault in self.drive.faults.items():
            if name != protection:
                self.pin(f"fault_{name}", fault.net, self.levels(True))

    def feed_alone(self, driven: Driven) -> Net:
        """For one switch without the rest of its leg: join its emitter to DC-, and give the node that feeds it."""
        bus, emitter = self.drive.bus, driven.switch.unit["E"]
        if emitter != bus.ret:
            self.bench.voltage("grounded", emitter, bus.ret, 0.0)
        self.bench.voltage("link", self.bench.node("link"), bus.ret, bus.volts)
        return self.bench.node("link")

    def load_alone(self, driven: Driven) -> None:
        """Let one switch draw the motor's crest from the bus through a resistor."""
        ohms = self.drive.bus.volts / self.drive.conditions.peak_current
        self.bench.resistor("load", self.feed_alone(driven), driven.switch.collector, ohms)

    def discharge(self, switches: Iterable[Driven]) -> None:
        """Leave the bus empty, so that gates can be tried in any state."""
        bus = self.drive.bus
        self.bench.voltage("bus", bus.net, bus.ret, 0.0)
        for driven in switches:
            self.bench.resistor(f"drain_{driven.name}", driven.switch.collector, driven.switch.unit["E"], 100.0)

    def stray(self, name: str, a: Net, b: Net, henries: float) -> None:
        """Wiring inductance, with the loss that damps its ringing within a few cycles."""
        self.bench.inductor(name, a, b, henries)
        self.bench.resistor(f"{name}_loss", a, b, henries * 1e9)


def highest_gate(switches: Iterable[Driven]) -> Signal:
    first, *others = (driven.switch.gate_voltage for driven in switches)
    return first.larger(*others)
