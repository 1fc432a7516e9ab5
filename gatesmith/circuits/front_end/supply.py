"""What feeds a drive, and the currents that the drive draws from it."""

import math
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Literal

from gatesmith.model.errors import InputError, Problem
from gatesmith.model.frozen import frozen
from gatesmith.model.operating_point import OperatingPoint
from gatesmith.model.part import PartType
from gatesmith.model.ports import Port

SupplyKind = Literal["dc", "battery", "single-phase", "three-phase"]

MAINS_TOLERANCE = 0.1
_EFFICIENCY = 0.97
_LEAST_POWER_FACTOR = 0.5
"""A front end is sized for at least this, because a lightly loaded motor can be loaded."""
_BATTERY_CABLE = 5e-6
_LINES = {"dc": (), "battery": (), "single-phase": ("l", "n"), "three-phase": ("l1", "l2", "l3")}
_STEPS = 120
_MOST_PULSES = 80


@frozen
class Supply(Port):
    """The mains or the battery, at the drive's rated load."""

    kind: SupplyKind
    peak: float
    """Volts that it charges the link to: the peak of the nominal mains, or a full battery."""
    frequency: float
    short_circuit_ratio: float
    """Its short-circuit power over the drive's."""
    undervoltage: float
    """The bus below which the bridge stops and the precharge relay opens."""
    point: OperatingPoint

    @property
    def lines(self) -> tuple[str, ...]:
        """The wires of the mains."""
        return _LINES[self.kind]

    @property
    def is_mains(self) -> bool:
        return bool(self.lines)

    @property
    def rms(self) -> float:
        """Between two lines."""
        return self.peak / math.sqrt(2) if self.is_mains else self.peak

    @property
    def high(self) -> float:
        """The most that it charges the link to."""
        return self.peak * (1 + MAINS_TOLERANCE * self.is_mains)

    @property
    def braking(self) -> tuple[float, float]:
        """The bus voltages at which a brake starts and is fully on. It must not start on the highest mains."""
        start = max(1.12 * self.peak, 0.95 * self.point.bus_voltage)
        return start, start + 0.04 * self.peak

    @property
    def highest(self) -> float:
        """The most that the link reaches before an overvoltage trip has stopped the bridge."""
        return max(1.09 * self.braking[1] * self.is_mains, 1.15 * self.point.bus_voltage)

    @property
    def current(self) -> float:
        """The mean that the bridge draws from the link. At one modulation index it does not depend on the bus."""
        point = self.point
        factor = max(abs(point.power_factor), _LEAST_POWER_FACTOR)
        return 0.75 * point.modulation_index * point.peak_current * factor / _EFFICIENCY

    @property
    def power(self) -> float:
        return self.peak * self.current

    @property
    def pulses(self) -> int:
        """Of the rectified voltage, in one period of the mains."""
        return 6 if self.kind == "three-phase" else 2

    @property
    def resistance(self) -> float:
        """Of the loop through two of its wires."""
        return self._impedance * (0.6 if self.is_mains else 1.0)

    @property
    def inductance(self) -> float:
        """Of that loop."""
        return 0.8 * self._impedance / (2 * math.pi * self.frequency) if self.is_mains else _BATTERY_CABLE

    @property
    def _impedance(self) -> float:
        return (2 if self.kind == "three-phase" else 1) * self.rms**2 / (self.power * self.short_circuit_ratio)


@frozen
class Drawn:
    """What flows at full load."""

    link_current: float
    """Rms, from the rectifier or the battery to the link."""
    line_current: float
    """Rms, in each wire."""
    bank_current: float
    """Rms, at the low frequencies of the rectifier."""
    ripple: float
    """Volts from peak to peak."""


@lru_cache(256)
def drawn(supply: Supply, farads: float, esr: float) -> Drawn:
    """Step a rectifier and its bank through pulses until they repeat. One pair of diodes conducts at a time."""
    load = supply.current
    if not supply.is_mains:
        return Drawn(load, load, 0.0, 0.0)
    step, arc = 1 / (supply.frequency * supply.pulses * _STEPS), 2 * math.pi / supply.pulses
    sources = [supply.peak * math.cos(arc * ((index + 0.5) / _STEPS - 0.5)) for index in range(_STEPS)]
    inertia, ohms = supply.inductance / step, supply.resistance + esr
    amps, volts = 0.0, 0.97 * supply.peak
    for _ in range(_MOST_PULSES):
        start, currents, levels = volts, [], []
        for source in sources:
            amps = max(0.0, (inertia * amps + source - volts + esr * load) / (inertia + ohms))
            volts += (amps - load) * step / farads
            currents.append(amps)
            levels.append(volts + esr * (amps - load))
        if abs(sum(currents) / _STEPS - load) < 1e-3 * load and abs(volts - start) < 1e-4 * supply.peak:
            break
    link = math.sqrt(sum(each**2 for each in currents) / _STEPS)
    line = link * math.sqrt(2 / len(supply.lines))
    return Drawn(link, line, math.sqrt(max(link**2 - load**2, 0.0)), max(levels) - min(levels))


def first_that_fits(parts: Iterable[PartType], fits: Callable[[PartType], bool], wanted: str) -> PartType:
    """`wanted` completes "No ...", as in "fuse carries 400 A"."""
    found = next(filter(fits, parts), None)
    if found is None:
        advice = "Add such a part with --library, or set supply to dc and build the front end outside."
        raise InputError(Problem(f"no {wanted}. {advice}", "supply"))
    return found
