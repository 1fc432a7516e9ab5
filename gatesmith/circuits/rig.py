"""The MCU, the wiring and the loads that the benches of every kind of bridge share."""

from itertools import cycle

from gatesmith.model.bench import Bench, Fixture
from gatesmith.model.frozen import frozen
from gatesmith.model.nets import Net, Rail
from gatesmith.model.operating_point import OperatingPoint
from gatesmith.model.signals import Signal
from gatesmith.model.waveforms import Ramps, steps

PIN_RESISTANCE = 25.0
OPEN = 1e9
LEAST_DEAD_TIME = 100e-9
"""Room for the skew between two drivers, which a nominal run does not show."""
TERMINAL_INDUCTANCE = 0.2e-6
"""A hand's length of wire across the board's own terminals."""


def terminal_inductance(point: OperatingPoint) -> float:
    return min(point.short_inductance, TERMINAL_INDUCTANCE)


@frozen
class Rig:
    bench: Bench
    logic: Rail
    bus: Rail

    def levels(self, first: bool, *changes: float) -> Ramps:
        """A logic pin that starts at `first` and flips at each time."""
        high = self.logic.volts
        later = cycle((0.0, high) if first else (high, 0.0))
        return steps(high if first else 0.0, *zip(changes, later, strict=False))

    def pin(self, name: str, net: Net, levels: Ramps | float | Signal, floats: tuple[float, ...] = ()) -> None:
        """An MCU pin, which lets go and takes hold again at the times in `floats`."""
        source = self.bench.node(name)
        self.bench.voltage(name, source, self.logic.ret, levels)
        resistance = steps(PIN_RESISTANCE, *zip(floats, cycle((OPEN, PIN_RESISTANCE)), strict=False))
        self.bench.resistor(f"{name}_pin", source, net, resistance if floats else PIN_RESISTANCE)

    def stray(self, name: str, a: Net, b: Net, henries: float) -> None:
        """Wiring inductance, with the loss that damps its ringing within a few cycles."""
        self.bench.inductor(name, a, b, henries)
        self.bench.resistor(f"{name}_loss", a, b, henries * 1e9)

    def cable(self, a: Net, b: Net, henries: float) -> None:
        """The wire of a short, whose skin effect damps more than a laminated loop's."""
        self.bench.inductor("cable", a, b, henries)
        self.bench.resistor("cable_loss", a, b, 2e8 * henries)

    def to_half_bus(self, ohms: float, *phases: Net) -> list[Fixture]:
        """A resistor from each phase to half the bus, which either switch of a leg drives."""
        middle = self.bench.node("middle")
        self.bench.voltage("middle", middle, self.bus.ret, self.bus.volts / 2)
        return [self.bench.resistor(f"load_{index}", net, middle, ohms) for index, net in enumerate(phases)]
