"""Loss and temperature solved together, for the positions that share a heat sink."""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import chain, pairwise

from gatesmith.model.errors import InputError
from gatesmith.model.frozen import frozen
from gatesmith.model.losses.period import STEPS, Foster, Losses, Position
from gatesmith.model.operating_point import DEFAULT_CASE_TEMPERATURE, OperatingPoint

RUNAWAY = 500.0
"""A junction that has not settled at this temperature never will."""

_HOT = 125.0
"""Where losses are taken if neither the temperature nor its limit is known."""
_SETTLED = 0.02
_MOST_ROUNDS = 300


@frozen
class Mounting:
    """What the heat sink adds to the switches' own heat path."""

    pad: float = 0.0
    """K/W of the insulator under each switch, which takes the place of its grease."""
    other_loss: float = 0.0
    """Watts of what else lies on it."""

    def interface(self, position: Position) -> float:
        return max(position.heat_path.interface, self.pad)


_ALONE = Mounting()


@frozen
class Heat:
    """One device at its operating point."""

    losses: Losses
    case: float
    junction: float | None
    """The peak over the output's period. None without a thermal resistance, and infinite in a runaway."""
    diode_junction: float | None
    """The same as `junction` for a MOSFET's body diode."""

    @property
    def hottest(self) -> float | None:
        return max((each for each in (self.junction, self.diode_junction) if each is not None), default=None)


def held_case(point: OperatingPoint) -> float | None:
    """The case temperature, unless it follows from a heat sink."""
    if point.case_temperature is None and point.heat_sink is None:
        return DEFAULT_CASE_TEMPERATURE
    return point.case_temperature


def heat_of(positions: Sequence[Position], mounting: Mounting = _ALONE, *, at_limit: bool = False) -> list[Heat]:
    """Start cold, and let each round's temperatures set the next round's losses until they settle.

    `at_limit` puts each case as hot as its junctions allow, to find the poorest heat sink that will do.
    """
    keys = [position.likeness for position in positions]
    counts, devices = Counter(keys), {key: _Device(it, mounting) for key, it in zip(keys, positions, strict=True)}
    for _ in range(_MOST_ROUNDS):
        total = sum(counts[key] * it.position.parallel * sum(it.update()) for key, it in devices.items())
        changes = [device.warm(total + mounting.other_loss, at_limit) for device in devices.values()]
        if max(changes) < _SETTLED:
            return [devices[key].heat() for key in keys]
        if any(device.peak > RUNAWAY for device in devices.values()):
            break
    return [devices[key].runaway() for key in keys]


def overheats(position: Position, positions: int = 6, mounting: Mounting = _ALONE) -> bool | None:
    """Whether a bridge of so many such positions takes a junction past its limit; None if that is not known."""
    try:
        hottest = heat_of([position] * positions, mounting)[0].hottest
    except InputError:
        return None
    limit = position.heat_path.limit
    return None if hottest is None or limit is None else hottest > limit


def heat_over(position: Position, celsius: float, interface: float) -> Heat:
    """With a surface held at `celsius`, which lies `interface` K/W from the case."""
    case = celsius
    for _ in range(_MOST_ROUNDS):
        (heat,) = heat_of([position.at(case_temperature=case, heat_sink=None)])
        before, case = case, celsius + interface * sum(heat.losses)
        if abs(case - before) < 0.5 or heat.hottest == math.inf:
            break
    return heat


def greatest_current(position: Position, positions: int = 6, mounting: Mounting = _ALONE) -> float:
    """The rms phase current, to 1 %, that takes the junctions to their limit."""
    cool, hot, amps = 0.0, math.inf, position.point.motor_current
    for _ in range(30):
        if overheats(position.at(motor_current=amps), positions, mounting) is False:
            cool = amps
        else:
            hot = amps
        if cool > 0.99 * hot or hot < position.point.motor_current / 100:
            break
        amps = 1.5 * amps if math.isinf(hot) else (cool + hot) / 2
    return cool


class _Device:
    """A device's temperatures through the period, as far as they are solved."""

    def __init__(self, position: Position, mounting: Mounting) -> None:
        self.position, self.path, self.interface = position, position.heat_path, mounting.interface(position)
        self.networks, self.one_die = (self.path.switch, self.path.diode), self.path.one_die
        self.limit = self.path.limit or _HOT
        self.case = position.point.cooling_air if (held := held_case(position.point)) is None else held
        self.temperatures = [[self.case] * STEPS] * 2
        self.peaks: list[float | None] = [None, None]

    @property
    def peak(self) -> float:
        return max(map(max, self.temperatures))

    def update(self) -> Losses:
        self.steps = self.position.losses(*self.temperatures)
        self.mean = Losses.mean(self.steps)
        return self.mean

    def warm(self, total: float, at_limit: bool) -> float:
        """Follow the latest losses, of which `total` is the sum on the heat sink. Gives the largest change."""
        point = self.position.point
        watts = [step.switch + step.diode * self.one_die for step in self.steps], [step.diode for step in self.steps]
        seconds = 1 / (STEPS * point.output_frequency)
        rises = [network and _rises(network, each, seconds) for network, each in zip(self.networks, watts, strict=True)]
        if self.one_die:
            rises[1] = rises[0]
        if at_limit:
            self.case = self.limit - max((max(each) for each in rises if each), default=0.0)
        elif held_case(point) is None and point.heat_sink is not None:
            self.case = point.cooling_air + point.heat_sink * total + self.interface * sum(self.mean)
        self.peaks = [self.case + max(each) if each else None for each in rises]
        before = self.temperatures
        self.temperatures = [
            [self.case + (start + end) / 2 for start, end in pairwise(each)] if each else [self.limit] * STEPS
            for each in rises
        ]
        return max(abs(old - new) for old, new in zip(chain(*before), chain(*self.temperatures), strict=True))

    def heat(self) -> Heat:
        return Heat(self.mean, self.case, *self.peaks)

    def runaway(self) -> Heat:
        """With the losses that it has as it passes its limit."""
        self.temperatures = [[self.limit] * STEPS] * 2
        case = held_case(self.position.point)
        peaks = (None if peak is None else math.inf for peak in self.peaks)
        return Heat(self.update(), self.limit if case is None else case, *peaks)


def _rises(network: Foster, watts: Sequence[float], seconds: float) -> list[float]:
    """The junction above its case at the start of each step and the end of the last, once every period is alike."""
    rises = [0.0] * (len(watts) + 1)
    for ohms, time_constant in network:
        gained = -math.expm1(-seconds / time_constant) if time_constant else 1.0
        rise = 0.0
        for power in watts:
            rise += gained * (ohms * power - rise)
        rise /= -math.expm1(-seconds * len(watts) / time_constant) if time_constant else 1.0
        rises[0] += rise
        for index, power in enumerate(watts, 1):
            rise += gained * (ohms * power - rise)
            rises[index] += rise
    return rises
