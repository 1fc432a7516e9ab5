"""The DC link: its terminals, film capacitors and bleeder."""

import math
from typing import Annotated

from pydantic import Field

from gatesmith.circuits.choosing import refuse_unused
from gatesmith.circuits.connectors import power_terminal, terminal_capacity
from gatesmith.circuits.gate_drive.drive import Leg
from gatesmith.circuits.passives import ResistorString, fitted_value, numbered
from gatesmith.circuits.ports import Cut, SensedBus
from gatesmith.circuits.power.link_ripple import Feed, LinkRules, ripple, spectrum
from gatesmith.circuits.power.sizing import bleeder_current, bleeder_resistance
from gatesmith.circuits.power.switches import SwitchSet
from gatesmith.circuits.standard_values import keeps_to_standard_values
from gatesmith.model.bench import Transient
from gatesmith.model.block import Block
from gatesmith.model.checks import Concern
from gatesmith.model.derived import follows
from gatesmith.model.frozen import frozen
from gatesmith.model.nets import Rail
from gatesmith.model.operating_point import OperatingPoint
from gatesmith.model.order_codes import within_range
from gatesmith.model.part import PartType
from gatesmith.model.plausible import Plausible
from gatesmith.model.ports import Port
from gatesmith.model.quantities import format_quantity
from gatesmith.model.signals import voltage
from gatesmith.model.values import Amps, Farads, Henries, Ohms, RmsAmps, Seconds, Volts
from gatesmith.model.waveforms import steps

SAFE_VOLTAGE = 60.0
MOST_BLEEDER_LOSS = 6.0
"""Watts. A link that would need more empties more slowly, and needs a warning label."""

CAPACITORS = ("C-LINK-1100V", "C-LINK-1300V", "C-LINK-1100V-LARGE")
_CATALOGUE_FILMS = ("C4AQQBU4500P12J", "C4AQQBW5180P3OJ")
_DIVIDER = 2e6
"""About what measures the bus, which alone empties a link that has no bleeder."""
USUAL_FILM = 2.2e-6
_MOST_FILMS = {USUAL_FILM: 12, 5e-6: 11, 18e-6: 36}
"""How many of each value are tried before the next."""


@frozen
class OwnBank(Port):
    """Bulk capacitors that are part of the circuit, with resistors of their own that empty them within `wait`."""

    feed: Feed
    ripple_rating: float
    wait: float
    cut: Cut


class DcLink(Block):
    """DC link.

    The film capacitors close the switching loop. The bulk capacitors lie behind the feed: outside, unless the design
    gives its own `bank`.
    """

    volts: Volts = follows("bus_voltage")
    current: Amps = follows("motor_current")
    film: Annotated[Farads, Plausible(1e-9, 2e-3)] | None = None
    """Each film capacitor; by default 2.2 uF, or more where that would take too many."""
    film_count: Annotated[int, Field(ge=0, le=100)] | None = None
    """By default one for each 15 A, or as many as the checks of the link need."""
    film_part: str | None = None
    feed_inductance: Annotated[Henries, Plausible(5e-9, 100e-6)] = 1e-6
    """Of the loop from the film to the bulk capacitors."""
    feed_resistance: Ohms | None = None
    """Of that loop, the bulk capacitors' ESR included; by default 50 mohm, and less above 14 A."""
    bulk_ripple_rating: RmsAmps | None = None
    """What the bulk capacitors may carry."""
    bleeder: bool = True
    bleeder_resistor: Ohms | None = None
    """Each resistor of the bleeder."""
    bleeder_count: int | None = None
    discharge_time: Seconds = 5.0
    """To a safe voltage. IEC 61800-5-1 asks for a warning label that states any wait above 5 s."""

    def build(self, point: OperatingPoint, bank: OwnBank | None = None) -> Rail:
        feed = Feed(self.feed_inductance, self.feed_resistance or min(0.05, 0.7 / self.current), point.bulk_capacitance)
        if bank:
            refuse_unused(self, "the drive has its own bank", "bulk_ripple_rating", "discharge_time")
            henries = self.feed_inductance if "feed_inductance" in self.model_fields_set else bank.feed.inductance
            feed = Feed(henries, self.feed_resistance or bank.feed.resistance, bank.feed.bulk)
        plus, minus = self.named_net("DC+"), self.named_net("DC-")
        bus = self.rail(plus, minus, self.volts, external=True, resistance=feed.resistance, inductance=feed.inductance)
        self.domain("power", bus.ret, voltage=self.volts)
        power_terminal(self, "plus", bus.net, self.current)
        power_terminal(self, "minus", bus.ret, self.current)
        self.at_end(
            lambda design: self._finish(design, bus, LinkRules(point, feed, len(design.offered(Leg)) or 3), bank)
        )
        return bus

    def _finish(self, design: Block, bus: Rail, rules: LinkRules, bank: OwnBank | None) -> None:
        """The ripple depends on how many legs the design turned out to have."""
        usual = self.film_count or math.ceil(self.current / 15)
        farads, count = self._size(rules, usual, bank.ripple_rating if bank else math.inf)
        kind = self._capacitor_part(farads).name
        beside = any(switches.type.off_board for switches in design.offered(SwitchSet))  # They close the modules' loop.
        films = [
            self.capacitor(f"c{n + 1}", farads, bus.net, bus.ret, part=kind, off_board=beside) for n in range(count)
        ]
        self.number_last(*films[usual:])
        rating = bank.ripple_rating if bank else self.bulk_ripple_rating
        rules.check(
            self, films, rating, terminal_capacity(self, self.current), stated=bool(self.film or self.film_count)
        )
        stored, ohms, slow = farads * count + (0.0 if bank else rules.feed.bulk or 0.0), _DIVIDER, False
        if self.bleeder or self.bleeder_resistor:
            ohms, slow = self._add_bleeder(bus, stored, (self.film or USUAL_FILM) * usual)
        self._bench_discharge(design, bus, rules.feed, ohms * stored, slow, bank)

    def _size(self, rules: LinkRules, usual: int, bulk_rating: float) -> tuple[float, int]:
        """The fewest of the smallest capacitors that meet every rule; else the most, whose checks then fail."""
        sizes = {self.film: max(_MOST_FILMS.values())} if self.film else _MOST_FILMS
        if self.film_count or (self.film_part and not self.film):
            sizes = {self.film or USUAL_FILM: self.film_count or _MOST_FILMS[USUAL_FILM]}
        choices = [(farads, count) for farads, most in sizes.items() for count in range(usual, max(most, usual) + 1)]
        if spectrum(rules.point, rules.legs).total < bulk_rating < math.inf:  # No resonance may then overload the bank.
            shares = {it: ripple(rules.point, it[0] * it[1], rules.feed, rules.legs) for it in choices}
            choices = [it for it in choices if shares[it].bulk_current <= bulk_rating] or choices
        return next((it for it in choices if rules.met_by(self._capacitor_part(it[0]), *it)), choices[-1])

    def _capacitor_part(self, farads: float) -> PartType:
        if self.film_part:
            return self.library.part(self.film_part)
        made = [it for it in map(self.library.part, CAPACITORS) if it.value_range and farads <= it.value_range[1]]
        if not self.film or keeps_to_standard_values(self):
            made[:0] = (it for it in map(self.library.part, _CATALOGUE_FILMS) if within_range(farads, it.value_range))
        return next((it for it in made if self.volts <= it.usable("voltage")), self.library.part(CAPACITORS[1]))

    def _add_bleeder(self, bus: Rail, stored: float, usual: float) -> tuple[float, bool]:
        """Its resistance, and whether its loss keeps it from being quick enough."""
        # A quarter of the time is kept for tolerances. A bus that is safe already gets the bleeder of one that is not.
        start, time = max(self.volts, 2 * SAFE_VOLTAGE), 0.75 * self.discharge_time
        plain, quick = (bleeder_resistance(farads, start, time, SAFE_VOLTAGE) for farads in (usual, stored))
        total = max(quick, min(plain, self.volts**2 / MOST_BLEEDER_LOSS))
        # More capacitance adds strings, and leaves the first as long as it was.
        count = self.bleeder_count or ResistorString(total=plain, voltage=self.volts).least_count(self.library)
        needed = ResistorString(total=total, voltage=self.volts).least_count(self.library)
        strings, siemens = 1 if self.bleeder_resistor or self.bleeder_count else math.ceil(needed / count), 0.0
        for index in range(strings):
            string = ResistorString(total=total * strings, voltage=self.volts, each=self.bleeder_resistor, count=count)
            resistors = self.add(numbered("bleeder", index), string, bus.net, bus.ret)
            self.number_last(*resistors if index else ())
            siemens += 1 / max(sum(map(fitted_value, resistors)), 1.0)
        self.note(f"The bleeder draws {format_quantity(bleeder_current(self.volts, 1 / siemens), 'A', 2)}.")
        return 1 / siemens, total > quick and not self.bleeder_resistor

    def _bench_discharge(
        self, design: Block, bus: Rail, feed: Feed, time_constant: float, slow: bool, bank: OwnBank | None
    ) -> None:
        """Pull the plug, and time the fall to a safe voltage through the bleeder and what measures the bus."""
        if bus.volts <= SAFE_VOLTAGE:
            return
        loads = [path for sensed in design.offered(SensedBus) for path in sensed.cut]
        loads += bank.cut if bank else ()
        stop = max(100.0, 5 * time_constant, 3 * bank.wait if bank else 0.0)
        run, unplugged = Transient(stop=stop, step=stop / 2000), stop / 10_000
        bench = design.bench("bus_discharge", "DC link after the supply is removed", run, include=[bus.owner, *loads])
        bench.voltage("supply", bench.node("supply"), bus.ret, bus.volts)
        bench.resistor("plug", bench.node("supply"), bus.net, steps(1.0, (unplugged, 1e12), edge=unplugged / 10))
        if feed.bulk and not bank:
            bench.capacitor("bulk", bus.net, bus.ret, feed.bulk)
        setting = "discharge_time" if bank else self.path_of("discharge_time")
        link = "the DC link with its bulk capacitors" if feed.bulk else "the board's own DC link"
        bench.check(
            "bus_discharge_time",
            voltage(bus.net, bus.ret).falls(SAFE_VOLTAGE) - unplugged,
            "s",
            f"Time for {link} to fall to {SAFE_VOLTAGE:g} V",
            max=bank.wait if bank else self.discharge_time,
            path=bus.owner,
            concern=Concern.HAZARD if slow and not bank else None,
            remedy=f"Lower `bleeder_resistor`, or label the wait and set `{setting}`.",
        )
