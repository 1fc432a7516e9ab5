"""A window comparator with its thresholds, and the pull-up that joins several of them into one fault line."""

from gatesmith.circuits.passives import fitted_ohms
from gatesmith.circuits.protection.sizing import string_resistance
from gatesmith.circuits.sensing.sizing import divider_bottom, divider_ratio, divider_top
from gatesmith.circuits.sensing.units import PRECISION, UnitPool
from gatesmith.circuits.standard_values import standard, standard_divider
from gatesmith.model.bench import Sweep
from gatesmith.model.block import Block
from gatesmith.model.checks import Status
from gatesmith.model.frozen import frozen
from gatesmith.model.nets import Net, Rail
from gatesmith.model.placed import Part
from gatesmith.model.signals import voltage
from gatesmith.model.values import Farads, Ohms, Unsizable, Volts

PULL_UP = 3.3e3


@frozen
class Window:
    """The two comparators, and the thresholds that the fitted resistors give as shares of the string's voltage."""

    under: Part
    over: Part
    low_share: float
    high_share: float


class WindowComparator(Block):
    """Window comparator."""

    comparator: str = "LMV339"
    """The comparator."""
    low: Volts
    """The lower threshold."""
    high: Volts
    """The upper threshold."""
    inner_resistor: Ohms = 10e3
    """Between the two thresholds; where the string is tied to a centre, on each side of that."""
    outer_resistor: Ohms | None = None
    """At each end of the string."""
    bypass_capacitor: Farads = 100e-9
    """On each threshold."""

    def build(self, signal: Net, fault: Net, top: Rail, comparators: UnitPool, centre: Rail | None = None) -> Window:
        """Pulls `fault` low while `signal` is outside the window. A narrow window needs a `centre` to follow."""
        high, low, ground = self.net("high"), self.net("low"), top.ret
        inner = (self.high - self.low) / (2 if centre else 1)
        above, below = (
            self.outer_resistor
            or standard(self, string_resistance(drop, self.inner_resistor, inner), "E192", slack=0.006, like=PRECISION)
            for drop in (top.volts - self.high, self.low)
        )
        upper = fitted_ohms(self.resistor("r_top", above, top.net, high, part=PRECISION))
        if centre:
            middle = fitted_ohms(self.resistor("r_above", self.inner_resistor, high, centre.net, part=PRECISION))
            middle += fitted_ohms(self.resistor("r_below", self.inner_resistor, centre.net, low, part=PRECISION))
        else:
            middle = fitted_ohms(self.resistor("r_middle", self.inner_resistor, high, low, part=PRECISION))
        lower = fitted_ohms(self.resistor("r_bottom", below, low, ground, part=PRECISION))
        self.capacitor("c_high", self.bypass_capacitor, high, ground)
        self.capacitor("c_low", self.bypass_capacitor, low, ground)
        over = comparators.take(self, "over", self.comparator, INP=high, INN=signal, OUT=fault)
        under = comparators.take(self, "under", self.comparator, INP=signal, INN=low, OUT=fault)

        total = upper + middle + lower
        window = Window(under, over, lower / total, (lower + middle) / total)
        self.note(f"Trips below {window.low_share * top.volts:.4g} V and above {window.high_share * top.volts:.4g} V")
        supply = comparators.supply
        self.check(
            "comparator_common_mode",
            window.high_share * (top.low if top == supply else top.high),
            "V",
            "Above its common-mode range a comparator may work, but its datasheet does not promise it. "
            "Feed it from 5 V (comparator_supply: drive), or lower the threshold with a smaller shunt.",
            max=supply.low - over.figure("input_headroom").high,
            parts=[over],
            outside=Status.WARN,
        )
        return window


def threshold_divider(
    block: Block, name: str, supply: Rail, volts: float, lower_ohms: float, part: str | None = None
) -> tuple[Net, float]:
    """A single comparator's threshold, and the share of the supply that the fitted parts give."""
    tap, wanted = block.net(name), divider_top(supply.volts, volts, lower_ohms)
    if part:
        ohms, lower_ohms = standard_divider(block, wanted, lower_ohms, like=part)
    else:
        ohms = standard(block, wanted, "E96", slack=0.012)
    upper = block.resistor(f"{name}_upper", ohms, supply.net, tap, part=part)
    lower = block.resistor(f"{name}_lower", lower_ohms, tap, supply.ret, part=part)
    if not lower.value:
        raise Unsizable(f"with {lower.path} at 0 ohm the comparator has no threshold")
    return tap, divider_ratio(fitted_ohms(upper), fitted_ohms(lower))


class FaultLine(Block):
    """Fault line pull-up."""

    def build(self, name: str, supply: Rail, logic: Rail) -> Net:
        """Hangs on the comparators' `supply`, so that losing it reads as a fault and not as all being well."""
        line = self.named_net(name)
        self.resistor("pull_up", PULL_UP, supply.net, line)
        if supply != logic:
            self.resistor("pull_down", divider_bottom(supply.high, logic.high, PULL_UP).down("E24"), line, supply.ret)
            self._bench(line, supply)
        self.note("Low while the fault lasts")
        return line

    def _bench(self, line: Net, supply: Rail) -> None:
        bench = self.bench(
            "supply", "The fault line against the comparators' supply", Sweep("supply", 0, supply.high, 3)
        )
        bench.voltage("supply", supply.net, supply.ret, supply.volts)
        volts = voltage(line, supply.ret)
        message = "The fault line must read high on the comparators' supply, and stay within what a 3.3 V pin takes."
        bench.check("fault_line_level", volts.at(supply.high), "V", message, min=2.4, max=3.6)
