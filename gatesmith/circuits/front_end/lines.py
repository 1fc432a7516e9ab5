"""From the supply's terminals to the precharge: fuses, varistors, X capacitors and the rectifier."""

import math
from collections.abc import Mapping
from itertools import combinations

from gatesmith.circuits.connectors import wire_out
from gatesmith.circuits.front_end.bank import Bank
from gatesmith.circuits.front_end.sizing import rectifier_loss
from gatesmith.circuits.front_end.supply import MAINS_TOLERANCE, first_that_fits
from gatesmith.model.block import Block
from gatesmith.model.frozen import frozen
from gatesmith.model.nets import Net, Rail
from gatesmith.model.operating_point import DEFAULT_CASE_TEMPERATURE
from gatesmith.model.part import PartType
from gatesmith.model.placed import Part
from gatesmith.model.ports import Port
from gatesmith.model.quantities import format_quantity
from gatesmith.model.values import Celsius, Farads

RESTART_PULSE = 0.7
"""Of a fuse's melting integral, for a surge that is rare."""
_X1_VOLTAGE = 530.0
_ROOM = 1.05
"""On a current that sizing estimates and a bench then measures."""


@frozen
class Lines(Port):
    """The supply's wires by their names, at its terminals and behind the fuses."""

    terminals: Mapping[str, Net]
    fused: Mapping[str, Net]
    fuses: tuple[Part, ...]
    varistors: tuple[Part, ...] = ()


@frozen
class SinkLoad(Port):
    """A part on the heat sink whose loss the switches' does not count."""

    part: Part
    watts: float
    hottest_sink: float


def _add_fuse(block: Block, name: str, bank: Bank, near: Net, far: Net) -> Part:
    supply, amps, surge = bank.supply, bank.drawn.line_current, bank.restart_surge[1]
    rating, volts = ("ac_voltage", supply.high / math.sqrt(2)) if supply.is_mains else ("dc_voltage", supply.high)
    kind = first_that_fits(
        block.library.of_kind("fuse"),
        lambda fuse: (
            _ROOM * amps <= fuse.usable("current")
            and volts <= fuse.derated(rating)
            and surge <= RESTART_PULSE * fuse.figure("melting_integral").low
        ),
        f"fuse carries {format_quantity(amps, 'A', 3)} and breaks {volts:.0f} V",
    )
    fuse = block.part(f"fuse_{name}", kind.name)
    fuse[1], fuse[2] = near, far
    block.carry(fuse, amps)
    block.stress(fuse, "current", amps, "rms at full load")
    block.stress(fuse, rating, volts, "what it must break")
    block.stress(fuse, "dc_voltage" if supply.is_mains else "ac_voltage", 0.0, "it sees none")
    for end in () if fuse.type.off_board else "ab":
        block.part(f"clip_{name}_{end}", "FUSE-CLIP")
    return fuse


def _live_net(block: Block, name: str, bus: Rail) -> Net:
    """A net that the rectifier or the relay keeps between the two rails of the link."""
    net = block.named_net(name)
    block.swing(net, bus.ret, 0.0, bus.high)
    return net


class BatteryInput(Block):
    """Battery input and fuse."""

    def build(self, bank: Bank, bus: Rail) -> Lines:
        """The battery's negative pole goes to the link's own terminal."""
        plus, fused = _live_net(self, "BAT+", bus), _live_net(self, "FUSED+", bus)
        wire_out(self, "plus", plus, bank.drawn.line_current)
        fuse = _add_fuse(self, "plus", bank, plus, fused)
        self.assume(
            fuse, "The battery has a switch of its own that breaks its current, and takes what the motor returns."
        )
        self.note("The battery goes to BAT+ and DC-. Reversed, it is shorted through the precharge resistor.")
        return Lines({"plus": plus}, {"plus": fused}, (fuse,))


class FusedMains(Block):
    """Mains input, fuses and surge protection."""

    x_capacitor: Farads = 100e-9
    """Between each two lines."""

    def build(self, bank: Bank, bus: Rail) -> Lines:
        supply, load = bank.supply, bank.drawn
        terminals = {name: _live_net(self, f"MAINS_{name.upper()}", bus) for name in supply.lines}
        # A fuse in the neutral could blow alone, and leave a drive that looks dead at the voltage of the mains.
        fused = {
            name: net if name == "n" else _live_net(self, f"LINE_{name.upper()}", bus)
            for name, net in terminals.items()
        }
        fuses = []
        for name, net in terminals.items():
            wire_out(self, name, net, load.line_current)
            if fused[name] != net:
                fuses.append(_add_fuse(self, name, bank, net, fused[name]))
                wire_out(self, f"{name}_fused", fused[name], load.line_current, leaves=False)
        volts = supply.rms * (1 + MAINS_TOLERANCE)
        kind = first_that_fits(
            self.library.of_kind("varistor"),
            lambda it: volts <= it.derated("ac_voltage"),
            f"varistor takes {volts:.0f} V",
        )
        varistors = []
        for (one, a), (other, b) in combinations(fused.items(), 2):
            varistors.append(self.part(f"rv_{one}_{other}", kind.name))
            varistors[-1][1], varistors[-1][2] = a, b
            self.stress(varistors[-1], "ac_voltage", volts, "the highest mains")
            self._add_x_capacitor(f"{one}_{other}", a, b, volts, bus)
        amps = format_quantity(load.line_current, "A", 3)
        self.note(f"{supply.rms:.0f} V, {amps}. The fuses protect the wiring, not the semiconductors.")
        return Lines(terminals, fused, tuple(fuses), tuple(varistors))

    def _add_x_capacitor(self, name: str, a: Net, b: Net, volts: float, bus: Rail) -> None:
        if volts > _X1_VOLTAGE:
            middle = _live_net(self, f"X_{name.upper()}", bus)
            self.capacitor(f"cx_{name}_b", self.x_capacitor, middle, b, part="C-X1")
            b = middle
        self.capacitor(f"cx_{name}", self.x_capacitor, a, b, part="C-X1")


class DiodeBridge(Block):
    """Rectifier."""

    heat_sink_temperature: Celsius | None = None
    """Under the rectifier; by default that of the switches' cases."""

    def build(self, bank: Bank, lines: Lines, bus: Rail) -> tuple[Part, Net]:
        """The bridge, and its positive end. On a single phase one of its three legs stays open."""
        supply, load, legs = bank.supply, bank.drawn, len(bank.supply.lines)
        sink = self.heat_sink_temperature or supply.point.case_temperature or DEFAULT_CASE_TEMPERATURE

        def loss(kind: PartType) -> float:
            line = (kind.figure("threshold").high, kind.figure("resistance").high)
            return rectifier_loss(*line, supply.current / legs, load.link_current / math.sqrt(legs))

        def junction(kind: PartType) -> float:
            return sink + loss(kind) * (kind.figure("junction_to_case").high + kind.figure("case_to_sink").high)

        output, surge = supply.current * 3 / legs, bank.restart_surge[0]
        kind = first_that_fits(
            self.library.of_kind("rectifier"),
            lambda it: (
                output <= it.usable("current")
                and junction(it) <= it.derated("junction_temperature")
                and surge <= it.derated("surge_current")
            ),
            f"rectifier gives {format_quantity(supply.current, 'A', 3)} on a heat sink at {sink:g} C",
        )
        plus = _live_net(self, "RECT+", bus)
        bridge = self.part("bridge", kind.name, PLUS=plus, MINUS=bus.ret)
        bridge.wire(**{f"AC{index}": net for index, net in enumerate(lines.fused.values(), start=1)}).leave_open()
        total = 2 * legs * loss(bridge.type)
        clamps = [it.figure("clamping_voltage").high for it in lines.varistors if not it.dnp]
        clamped = max(clamps) if clamps and len(clamps) == len(lines.varistors) else None
        self.carry(bridge, load.link_current, "PLUS", "MINUS")
        self.carry(bridge, load.line_current, *(f"AC{index + 1}" for index in range(legs)))
        self.stress(bridge, "current", output, "at full load")
        self.stress(
            bridge, "junction_temperature", junction(bridge.type), f"{total:.3g} W in all, on a {sink:g} C heat sink"
        )
        self.stress(bridge, "surge_voltage", clamped, "what the varistors let through")
        self.stress(bridge, "surge_current", surge, "when the mains returns while the relay is still closed")
        self.offer(SinkLoad(bridge, total, sink + bridge.type.derated("junction_temperature") - junction(bridge.type)))
        self.note(f"On the heat sink. It loses {format_quantity(total, 'W', 2)}.")
        return bridge, plus
