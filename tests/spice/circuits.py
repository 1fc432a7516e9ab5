"""Small designs whose spreads can be worked out by hand."""

from gatesmith.model.bench import Sweep, Transient
from gatesmith.model.block import Block, Design
from gatesmith.model.signals import AXIS, voltage
from gatesmith.model.values import Ohms, Volts
from gatesmith.model.waveforms import steps

TOLERANCE, DRIFT = 0.01, 100e-6
"""Of the library's chip resistors."""


class Halver(Block):
    most: Volts = 6

    def build(self, feed, gnd):
        tap = self.net("tap")
        self.resistor("upper", 10e3, feed, tap, part="R0603")
        self.resistor("lower", 10e3, tap, gnd, part="R0603")
        bench = self.bench("transfer", "Transfer", Sweep("feed", 0, 10, 3))
        bench.voltage("feed", feed, gnd, 0)
        bench.check("output", voltage(tap, gnd).at(10), "V", "Output", min=4, max=self.most)


class Divider(Design):
    most: Volts = 6
    channels: int = 1

    def build(self):
        gnd = self.named_net("GND")
        for name in "abc"[: self.channels]:
            self.add(name, Halver(most=self.most), self.named_net(f"IN_{name}"), gnd)


class Calibrated(Design):
    def build(self):
        gnd, feed, tap = (self.named_net(name) for name in ("GND", "IN", "TAP"))
        self.resistor("upper", 10e3, feed, tap, part="R0603")
        self.resistor("lower", 10e3, tap, gnd, part="R0603")
        bench = self.bench("transfer", "Transfer", Sweep("feed", 0, 10, 3))
        bench.voltage("feed", feed, gnd, 0)
        out = voltage(tap, gnd).at(10)
        bench.check("error", out / out.at_calibration() - 1, "", "Error after calibration", min=-0.01, max=0.01)


class Bridge(Design):
    """Its error is zero when nominal, and cancels again when every part is high."""

    def build(self):
        gnd, feed, left, right = (self.named_net(name) for name in ("GND", "IN", "LEFT", "RIGHT"))
        supply = self.rail(self.named_net("+5V"), gnd, 5, span=(4.9, 5.3), external=True)
        for name, ohms, a, b in (
            ("a", 10e3, feed, left),
            ("b", 10e3, left, gnd),
            ("c", 1e3, feed, right),
            ("d", 1e3, right, gnd),
        ):
            self.resistor(name, ohms, a, b, part="R0603")
        bench = self.bench("balance", "Balance", Sweep("extra", 0, 5, 3))
        bench.voltage("extra", feed, supply.net, 0)
        bench.check("imbalance", abs(voltage(left, right)).max(), "V", "Imbalance", max=0.2)
        bench.check("left", (voltage(left, gnd) - AXIS / 4).max(), "V", "Left", min=3, max=5)


class Timer(Design):
    resistance: Ohms = 1e3
    level: Volts = 0.5

    def build(self):
        gnd, feed, out = (self.named_net(name) for name in ("GND", "IN", "OUT"))
        self.resistor("r", self.resistance, feed, out)
        self.capacitor("c", 100e-9, out, gnd, part="C0603")
        bench = self.bench("charge", "Charge", Transient(200e-6, 1e-6))
        bench.voltage("feed", feed, gnd, steps(0, (0, 1)))
        bench.check("delay", voltage(out, gnd).rises(self.level), "s", "Delay", max=190e-6)
