"""The switches of a power module: choosing the module, and wiring its legs and brake chopper."""

import math
from dataclasses import dataclass

from gatesmith.circuits.connectors import power_terminal
from gatesmith.circuits.ports import Cut
from gatesmith.model.block import Block
from gatesmith.model.errors import InputError, Problem
from gatesmith.model.nets import Net, Rail
from gatesmith.model.part import Catalogue, PartType
from gatesmith.model.placed import Part
from gatesmith.model.quantities import format_quantity
from gatesmith.model.signals import Signal
from gatesmith.model.values import Amps, VoltsPerSecond

CURRENT_USE = 0.85


@dataclass(frozen=True)
class Switch:
    """One IGBT. Its driver returns to `emitter`, the auxiliary pin that carries no load current."""

    unit: Part
    cut: Cut

    @property
    def gate(self) -> Net:
        return self.unit["G"]

    @property
    def emitter(self) -> Net:
        return self.unit["EK"]

    @property
    def collector(self) -> Net:
        return self.unit["C"]

    @property
    def gate_voltage(self) -> Signal:
        return self.unit.voltage("G", "EK")

    def charge(self, swing: float) -> float:
        """The gate charge over a swing. The figure is for 15 V; the rest charges the input capacitance."""
        extra = max(swing - 15, 0) * self.unit.figure("input_capacitance").typ
        return self.unit.figure("gate_charge").typ + extra

    @property
    def plateau(self) -> float:
        """The gate voltage that carries the rated current, by the law that the SPICE model follows."""
        threshold, rated, short = (
            self.unit.figure(name).typ for name in ("threshold", "rated_current", "short_circuit_current")
        )
        return threshold + (15 - threshold) * math.pow(rated / short, 2 / 3)

    def limit(self, rating: str) -> float | None:
        known = self.unit.type.ratings.get(rating)
        return known.max if known else None


def choose_module(library: Catalogue, family: str, peak: float, trip: float) -> PartType:
    """The smallest module of a family that carries the motor's crest all the time, and the trip level briefly."""
    members = [part for part in library.of_kind("switch") if part.family == family]
    for part in members:
        steady, brief = (CURRENT_USE * (part.ratings[name].max or 0) for name in ("current", "peak_current"))
        if peak <= steady and trip <= brief:
            return part
    needs = f"{format_quantity(peak, 'A')} at the crest and {format_quantity(trip, 'A')} at the trip level"
    raise InputError(Problem(f"no module carries {needs}; the largest is {members[-1].name}. Add your own.", "switch"))


def shares_low_emitter(module: PartType) -> bool:
    return module.units["UL"].pins["EK"] == module.units["VL"].pins["EK"]


class HalfBridge(Block):
    """Half bridge."""

    phase: str
    edge_rate: VoltsPerSecond

    def build(self, module: Part, bus: Rail) -> tuple[Switch, Switch]:
        phase = self.phase.upper()
        node, high_emitter = self.named_net(f"PHASE_{phase}"), self.named_net(f"E_{phase}H")
        self.switch_node(node, bus, self.edge_rate)
        self.swing(high_emitter, node, 0, 0)
        high = self.use("high", module.unit(f"{phase}H"), C=bus.net, E=node, EK=high_emitter)
        low = self.use("low", module.unit(f"{phase}L"), C=node, E=bus.ret)
        high["G"], low["G"] = self.named_net(f"G_{phase}H"), self.named_net(f"G_{phase}L")
        low_cut: Cut = (self.path_of("low"),)
        if shares_low_emitter(module.type):
            low["EK"] = bus.ret
        else:
            low["EK"] = self.named_net(f"E_{phase}L")
            low_cut += (self.resistor("tie", 0, low["EK"], bus.ret).path,)
            self.note("The 0 ohm tie marks the star point of the low-side returns.")
        return Switch(high, (self.path_of("high"),)), Switch(low, low_cut)


class BrakeChopper(Block):
    """Brake chopper."""

    current: Amps

    def build(self, module: Part, bus: Rail) -> Switch:
        node = self.named_net("BRAKE")
        igbt = self.use("igbt", module.unit("BRAKE"), G=self.named_net("G_BRAKE"), C=node, E=bus.ret, EK=bus.ret)
        self.use("diode", module.unit("BRAKE_DIODE"), A=node, K=bus.net)
        power_terminal(self, "resistor_high", bus.net, self.current)
        power_terminal(self, "resistor_low", node, self.current)
        self.note("The brake resistor goes between the two terminals.")
        return Switch(igbt, (self.path_of("igbt"),))


class SpareSwitches(Block):
    """Unused parts of the module."""

    def build(self, module: Part, bus: Rail) -> None:
        """Join each spare gate to its emitter, and leave the other spare pins open."""
        for name, unit in module.type.units.items():
            if name in module.unit_paths:
                continue
            spare = self.use(name.lower(), module.unit(name))
            if "G" in unit.pins:
                emitter = module.nets.get(unit.pins["EK"]) or self.net(f"{name.lower()}_emitter")
                spare.wire(G=emitter, EK=emitter)
                if emitter != bus.ret:
                    self.swing(emitter, bus.ret, 0, bus.high)
        module.leave_open()
        self.note("Left open, but for any gate, which is tied to its emitter.")
