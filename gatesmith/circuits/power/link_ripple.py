"""The ripple current that a bridge draws from its DC link, and how the film and bulk capacitors share it."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache, partial
from itertools import product

from gatesmith.circuits.power.sizing import link_capacitance
from gatesmith.model.block import Block
from gatesmith.model.checks import Concern
from gatesmith.model.frozen import frozen
from gatesmith.model.operating_point import OperatingPoint
from gatesmith.model.part import PartType
from gatesmith.model.placed import Part
from gatesmith.model.quantities import format_quantity

OVERSHOOT = 0.2
"""Of the bus: about what the derating of the switches and capacitors leaves."""
VOLTAGE_RIPPLE = 0.035
"""Rms, of the bus: a tenth of it from peak to peak."""

_ANGLES = 36
_HARMONICS = 40


@frozen
class Spectrum:
    """Rms amperes."""

    total: float
    carriers: tuple[float, ...]
    """Around each multiple of the PWM frequency, with its sidebands."""
    slow: float
    """At multiples of the output frequency, which three phases do not draw."""


@frozen
class Feed:
    """What lies behind the film capacitors: the wires to the bulk capacitors, and those themselves."""

    inductance: float
    resistance: float
    bulk: float | None
    """None for a bank so large that it is stiff."""

    def impedance(self, omega: float) -> complex:
        return complex(self.resistance, omega * self.inductance - (1 / (omega * self.bulk) if self.bulk else 0.0))

    def resonance(self, film: float) -> float:
        series = film * self.bulk / (film + self.bulk) if self.bulk else film
        return 1 / (2 * math.pi * math.sqrt(self.inductance * series))

    def overshoot(self, film: float, current: float) -> float:
        """The wires' energy goes into the film capacitors when this current is cut."""
        return current * math.sqrt(self.inductance / film)


@frozen
class Ripple:
    """Rms. Near the resonance each current can exceed what the bridge draws."""

    film_current: float
    bulk_current: float
    voltage: float


@lru_cache(64)
def spectrum(point: OperatingPoint, legs: int = 3) -> Spectrum:
    """Of legs that are evenly spread in phase and switch on one triangular carrier."""
    squares, means, carriers = 0.0, [], [0.0] * _HARMONICS
    for step in range(_ANGLES):
        pulses = _pulses(point, legs, 2 * math.pi * (step + 0.5) / _ANGLES)
        squares += sum(a * b * min(one, other) for (a, one), (b, other) in product(pulses, repeat=2)) / _ANGLES
        means.append(sum(amps * duty for amps, duty in pulses))
        for order in range(1, _HARMONICS + 1):
            peak = 2 / (order * math.pi) * sum(amps * math.sin(order * math.pi * duty) for amps, duty in pulses)
            carriers[order - 1] += peak**2 / 2 / _ANGLES
    mean = sum(means) / _ANGLES
    slow = sum((each - mean) ** 2 for each in means) / _ANGLES
    return Spectrum(math.sqrt(max(squares - mean**2, 0.0)), tuple(map(math.sqrt, carriers)), math.sqrt(slow))


def ripple(point: OperatingPoint, film: float, feed: Feed, legs: int = 3) -> Ripple:
    """Each band divides by the two impedances. What lies above the last band is all the film capacitors'."""
    drawn = spectrum(point, legs)
    bands = [(order * point.pwm_frequency, amps) for order, amps in enumerate(drawn.carriers, 1)]
    bands.append((min(legs, 2) * point.output_frequency, drawn.slow))  # One leg draws at the output's own frequency.
    in_film, in_bulk, volts = max(drawn.total**2 - sum(amps**2 for _, amps in bands), 0.0), 0.0, 0.0
    for hertz, amps in bands:
        omega = 2 * math.pi * hertz
        far, near = feed.impedance(omega), 1 / complex(0, omega * film)
        in_film += abs(amps * far / (far + near)) ** 2
        in_bulk += abs(amps * near / (far + near)) ** 2
        volts += abs(amps * far * near / (far + near)) ** 2
    return Ripple(math.sqrt(in_film), math.sqrt(in_bulk), math.sqrt(volts))


def _pulses(point: OperatingPoint, legs: int, angle: float) -> list[tuple[float, float]]:
    """Each leg's current, and the share of the PWM period for which it comes from the positive rail."""
    if point.commutation == 120:
        return [(point.peak_current, min(point.modulation_index, 1.0))]
    angles = (angle + 2 * math.pi * leg / legs for leg in range(legs))
    return [(point.peak_current * math.sin(each), point.duty_at(each)) for each in angles]


@frozen
class LinkRules:
    """What the film capacitors must meet. They are sized by the same rules that check them."""

    point: OperatingPoint
    feed: Feed
    legs: int = 3

    def met_by(self, kind: PartType, farads: float, count: int) -> bool:
        film, bus = farads * count, self.point.bus_voltage
        return (
            film >= self._least_film
            and self.feed.overshoot(film, self.point.trip_current) <= OVERSHOOT * bus
            and self._ripple(film).voltage <= VOLTAGE_RIPPLE * bus
            and not (kind.has_limit("ripple_current") and self._worst(film) > count * kind.derated("ripple_current"))
        )

    def check(
        self, block: Block, films: Sequence[Part], bulk_rating: float | None, terminals: float, *, stated: bool = False
    ) -> None:
        """Without a `bulk_rating`, the bulk capacitors' share is a demand on them, and is held to the `terminals`.

        Films that are `stated`, and not sized, may be meant for a feed that is known, so their resonance only warns.
        """
        fitted, bus = [part for part in films if not part.dnp], self.point.bus_voltage
        film, more = (
            sum(part.value for part in fitted),
            f"Raise `{block.path_of('film_count')}`, or leave it to sizing.",
        )
        judge = partial(block.check, parts=films, remedy=more)
        message = "Fitted film capacitance, for the bus to rise by a tenth at most as the motor's peak current is cut"
        judge("link_capacitance", film, "F", message, min=self._least_film)
        if not film:
            return
        shared, drawn = self._ripple(film), spectrum(self.point, self.legs).total
        block.carry(fitted, shared.film_current)
        for part in fitted:
            share = part.value / film
            block.stress(
                part, "ripple_current", share * shared.film_current, f"its share of {_amps(shared.film_current)}"
            )
        message = (
            f"Rms that the bridge draws from the link. The film capacitors carry {_amps(shared.film_current)} "
            f"and the bulk capacitors {_amps(shared.bulk_current)}"
        )
        if bulk_rating is None:
            setting = block.path_of("bulk_ripple_rating")
            message += f", which they must be rated for. Until `{setting}` is set, only the terminals limit that"
        block.note(f"The bulk capacitors must carry {_amps(shared.bulk_current)} rms.")
        most = min(bulk_rating or terminals, terminals) * drawn / max(shared.bulk_current, 1e-9)
        block.check("link_ripple_current", drawn, "A", message, max=most, parts=films)
        message = f"Rms, against {VOLTAGE_RIPPLE:.1%} of the bus"
        judge("link_voltage_ripple", shared.voltage, "V", message, max=VOLTAGE_RIPPLE * bus)
        message = (
            f"Rise of the bus as {_amps(self.point.trip_current)} is cut, from the "
            f"{format_quantity(self.feed.inductance, 'H')} to the bulk capacitors"
        )
        judge("link_overshoot", self.feed.overshoot(film, self.point.trip_current), "V", message, max=OVERSHOOT * bus)
        if all(part.type.has_limit("ripple_current") for part in fitted):
            message = (
                f"Film capacitors and feed resonate at {format_quantity(self.feed.resonance(film), 'Hz', 3)}. "
                "The film current at its worst, with the feed's inductance up to a quarter off"
            )
            most = min(part.type.derated("ripple_current") * film / part.value for part in fitted)
            judge(
                "link_resonance", self._worst(film), "A", message, max=most, concern=Concern.DESIGN if stated else None
            )

    @property
    def _least_film(self) -> float:
        return link_capacitance(self.point.peak_current, self.point.bus_voltage / 10, self.feed.inductance)

    def _ripple(self, film: float) -> Ripple:
        return ripple(self.point, film, self.feed, self.legs)

    def _worst(self, film: float) -> float:
        """The film current at the ends of the feed's tolerance, and wherever between them it meets a harmonic."""
        harmonic = self.feed.resonance(film) / self.point.pwm_frequency
        tuned = ((harmonic / order) ** 2 for order in range(1, _HARMONICS + 1))
        factors = (0.75, 1.0, 1.25, *(factor for factor in tuned if 0.75 < factor < 1.25))
        feeds = (replace(self.feed, inductance=factor * self.feed.inductance) for factor in factors)
        return max(ripple(self.point, film, feed, self.legs).film_current for feed in feeds)


def _amps(value: float) -> str:
    return format_quantity(value, "A", 3)
