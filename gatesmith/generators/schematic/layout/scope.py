"""What the layout of one panel knows of the rest of the board."""

from dataclasses import dataclass, field

from gatesmith.generators.schematic.drawing import LabelShape
from gatesmith.generators.schematic.geometry import Point
from gatesmith.generators.schematic.hints import Hints
from gatesmith.generators.schematic.nets import BoardNets, net_of, power_path
from gatesmith.generators.schematic.symbols import power


@dataclass
class Scope:
    nets: BoardNets
    hints: Hints
    sheet: str
    outward: set[str] = field(default_factory=set)
    """Wires that go on beyond the panel, or beyond what could be wired, and so need a label."""
    cut: set[str] = field(default_factory=set)
    """Wires that labels carry from one cluster to the next."""
    shared: set[str] = field(default_factory=set)
    """Wires that run between clusters."""
    driven: set[str] = field(default_factory=set)
    """Nets that an output in this panel drives."""

    def flow(self, wire: str) -> LabelShape:
        return self.nets.flow(net_of(wire), self.sheet, net_of(wire) in self.driven)

    def is_rail(self, wire: str) -> bool:
        """Whether each pin on it gets a power symbol of its own."""
        return wire in self.nets.symbols

    def ends_in_symbol(self, wire: str) -> bool:
        """Also true of a stretch of a rail that is drawn as a wire, with one symbol to name it."""
        return net_of(wire) in self.nets.symbols and wire != power_path(wire)

    def stands(self, wire: str) -> Point:
        """Supplies are above a wire and returns below it."""
        return power.points(self.nets.symbols[net_of(wire)])

    def needs_label(self, wire: str) -> bool:
        return wire in self.outward or wire in self.cut or self.nets.leaves_sheet(net_of(wire))
