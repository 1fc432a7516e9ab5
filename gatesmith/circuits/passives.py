"""Small arrangements of resistors and capacitors that many blocks need."""

import math
from itertools import pairwise

from gatesmith.model.block import Block
from gatesmith.model.ceramics import biased_capacitance, ceramic_capacitance
from gatesmith.model.derived import follows
from gatesmith.model.nets import Net
from gatesmith.model.part import Catalogue
from gatesmith.model.placed import Part
from gatesmith.model.values import Ohms, Series, Unsizable, Volts, sized

LONGEST_STRING = 40
BYPASS = 100e-9
OPEN_OHMS = 1e12


def decouple(
    block: Block, name: str, supply: Net, ret: Net, *, bulk: float | None = None, fast: float = BYPASS
) -> None:
    """A small capacitor at a supply pin, and a bulk one beside it if asked for."""
    block.capacitor(f"c_{name}", fast, supply, ret)
    if bulk is not None:
        block.capacitor(f"c_{name}_bulk", bulk, supply, ret)


def fitted_value(part: Part) -> float:
    return 0.0 if part.dnp else part.value


def fitted_ohms(part: Part) -> float:
    """Neither zero nor infinite, so that any two make a divider."""
    return OPEN_OHMS if part.dnp else max(part.value, 1e-6)


def fitted_capacitance(block: Block, part: Part, volts: float) -> float:
    """What is left of a capacitor under this DC bias."""
    if part.auto_package:
        return ceramic_capacitance(block.library, fitted_value(part), volts)
    return biased_capacitance(part.type, fitted_value(part), volts)


def numbered(name: str, index: int) -> str:
    """The name of one of several alike parts, counted from 0. The first goes without a number."""
    return f"{name}{index + 1}" if index else name


class ResistorString(Block):
    """Resistors in series, enough of them to share the voltage."""

    total: Ohms
    """The resistance wanted of the whole string."""
    voltage: Volts = follows("bus_voltage")
    """The most that lies across it."""
    each: Ohms | None = None
    """Each resistor; by default an equal share of the total."""
    count: int | None = None
    """By default, as many as voltage and power need."""
    package: str | None = None
    series: Series = "E96"
    tolerance: float | None = None

    def build(self, top: Net, bottom: Net) -> list[Part]:
        count = self.count or self.least_count(self.library)
        if not 1 <= count <= LONGEST_STRING:
            raise Unsizable(f"would take {count} resistors in series; a string has from 1 to {LONGEST_STRING}")
        each = self.each or sized(self.total / count, f"1/{count} of the string").nearest(self.series)
        taps = [top, *(self.net(f"tap{index}") for index in range(1, count)), bottom]
        return [
            self.resistor(f"r{index}", each, upper, lower, part=self.package, tolerance=self.tolerance)
            for index, (upper, lower) in enumerate(pairwise(taps), start=1)
        ]

    def least_count(self, library: Catalogue) -> int:
        package = library.part(self.package or "R2512")
        by_voltage = self.voltage / package.usable("voltage")
        by_power = self.voltage**2 / self.total / package.usable("power")
        return max(1, math.ceil(max(by_voltage, by_power) - 1e-9))


def parts_between(block: Block, a: Net, b: Net) -> list[Part]:
    """The parts of a block that lie on these two nets and on no other."""
    return [part for part in block.parts() if set(part.nets.values()) == {a, b}]
