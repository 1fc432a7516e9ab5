"""A small design with a barrier, three alike channels, calculated checks and a quick bench."""

from typing import Literal

from gatesmith import Block, Design, Farads, Ohms, Transient, Volts, calculation, steps, voltage


@calculation("C = 1 ms / resistance")
def filter_capacitor(resistance: Ohms) -> Farads:
    return 1e-3 / resistance


class Channel(Block):
    """An RC filter."""

    series: Ohms = 10e3
    """The series resistor."""

    def build(self, rail):
        start, out = self.net("in"), self.net("out")
        self.swing(start, rail.ret, 0, rail.high)
        header = self.part("input", "HEADER-1X02")
        header[1], header[2] = start, rail.ret
        series = self.resistor("r", self.series, start, out)
        self.capacitor("c", filter_capacitor(10e3).nearest("E12"), out, rail.ret, tolerance=0.05)
        self.check("inrush", rail.volts / series.value, "A", "Current into the capacitor", max=1e-3, parts=[series])

        bench = self.bench("step", "Step response", Transient(5e-3, 20e-6))
        bench.voltage("step", start, rail.ret, steps(0, (1e-4, rail.volts)))
        half, filtered = rail.volts / 2, voltage(out, rail.ret)
        delay = filtered.rises(half) - voltage(start, rail.ret).rises(half)
        bench.check("delay", delay, "s", "Delay to half the step", max=1e-3, parts=[series])
        bench.check("peak", filtered.max(), "V", "Highest output", max=6)


class Demo(Design):
    """Three filters beside a live circuit."""

    supply: Volts = 5
    """The control supply."""
    series: Ohms = 10e3
    """Each filter's resistor."""
    link: Literal["none", "resistor"] = "none"
    """What joins the two sides."""
    spare: bool = False

    def build(self):
        rail = self.rail(self.named_net("VCC"), self.named_net("GND"), self.supply, external=True, capacity=1)
        bus = self.rail(self.named_net("DC+"), self.named_net("DC-"), 48, external=True, capacity=1)
        self.domain("control", rail.ret, touchable=True)
        self.domain("power", bus.ret, voltage=300)
        for name, supply in (("control_in", rail), ("power_in", bus)):
            terminal = self.part(name, "TERMINAL-2")
            terminal[1], terminal[2] = supply.net, supply.ret
        self.assume(terminal, "The bus comes from a fused supply.")
        sense, lit = self.net("sense"), self.net("lit")
        self.resistor("pull_up", 10e3, rail.net, sense)
        self.resistor("led", 22e3, bus.net, lit)
        self.part("opto", "SFH617A-3X016", A=lit, K=bus.ret, C=sense, E=rail.ret)
        for phase in "uvw":
            self.add(f"filter_{phase}", Channel(series=self.series), rail)
        if self.link == "resistor":
            self.resistor("link", 1e6, rail.ret, bus.ret)
        if self.spare:
            self.resistor("spare", 10e3, rail.net, rail.ret)
