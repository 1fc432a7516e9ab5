"""The bulk capacitors, the resistors that balance and empty them, and the lamp that shows them charged."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from gatesmith.circuits.connectors import wire_out
from gatesmith.circuits.front_end.supply import Drawn, Supply, drawn
from gatesmith.circuits.passives import ResistorString, fitted_value
from gatesmith.circuits.power.dc_link import SAFE_VOLTAGE
from gatesmith.circuits.power.link_ripple import Feed, spectrum
from gatesmith.circuits.power.sizing import bleeder_resistance
from gatesmith.model.block import Block
from gatesmith.model.checks import Concern
from gatesmith.model.errors import InputError, Problem
from gatesmith.model.frozen import frozen
from gatesmith.model.nets import Net, Rail
from gatesmith.model.part import Catalogue, PartType
from gatesmith.model.placed import Part
from gatesmith.model.quantities import format_quantity
from gatesmith.model.values import sized

MOST_RIPPLE = {"single-phase": 0.15, "three-phase": 0.08}
"""From peak to peak, as a share of the link's voltage."""
MOST_ON_BOARD = 12
MOST_OFF_BOARD = 48
_SWITCHING_RIPPLE = 0.01
_RESONANCE = 1.1
"""On the bridge's ripple, some of whose harmonics ring between the film capacitors and the bank."""
_BALANCING_TIME = 100.0
"""Seconds: the capacitor makers' rule for a balancing resistor, of 100 Mohm for each microfarad."""
_LONGEST_LIFE = 15 * 8760.0
"""Hours. The seals age, however cool the can."""
_MOST_LOSS_ON_BOARD = 6.0
_WIRING = {False: (10e-9, 50e-9), True: (25e-9, 150e-9)}
"""Least and most henries from the film capacitors to a bank on the board, and to one off it."""
_WIRING_TIME = 4e-9
"""Within those, the wiring is asked to have this inductance for each ohm of bus voltage over motor current."""


@frozen
class Bank:
    """Cans of one type: `series` levels, each of `parallel` cans."""

    kind: PartType
    series: int
    parallel: int
    supply: Supply

    @property
    def can(self) -> float:
        return self.kind.value_range[1] if self.kind.value_range else 0.0

    @property
    def farads(self) -> float:
        return self.can * self.parallel / self.series

    @property
    def most_farads(self) -> float:
        return self.farads * (1 + (self.kind.tolerance or 0.0))

    @property
    def esr(self) -> float:
        return self._figure("esr") * self.series / self.parallel

    @property
    def feed(self) -> Feed:
        (least, most), point = _WIRING[self.kind.off_board], self.supply.point
        henries = min(max(_WIRING_TIME * point.bus_voltage / point.motor_current, least), most)
        return Feed(henries, 1e-3 + self.esr / self._figure("frequency_factor") ** 2, self.farads)

    @property
    def drawn(self) -> Drawn:
        return drawn(self.supply, self.farads, self.esr)

    @property
    def can_current(self) -> float:
        """Rms at 100 Hz that warms a can as much as the rectifier's ripple and all of the bridge's do."""
        switching = _RESONANCE * spectrum(self.supply.point).total / self._figure("frequency_factor")
        return math.hypot(self.drawn.bank_current, switching) / self.parallel

    @property
    def switching_rating(self) -> float:
        """Rms of the bridge's ripple that the rectifier's leaves room for."""
        room = (self.parallel * self.kind.derated("ripple_current")) ** 2 - self.drawn.bank_current**2
        return self._figure("frequency_factor") * math.sqrt(max(room, 1e-6))

    @property
    def restart_surge(self) -> tuple[float, float]:
        """Peak and I^2 t of the half wave that flows when the supply returns just before the relay would open."""
        supply, ohms = self.supply, self.supply.resistance + self.esr
        step, impedance = supply.peak - supply.undervoltage, math.sqrt(supply.inductance / self.farads)
        return step / (impedance + 0.8 * ohms), self.farads * step**2 / (2 * ohms + 4 / math.pi * impedance)

    def life(self, air: float) -> float:
        """Hours at full load. It doubles for each 10 K that the core is cooler than in the maker's test."""
        rise = self._figure("core_rise") * ((self.can_current / self._figure("rated_ripple")) ** 2 - 1)
        cooler = self._figure("rated_temperature") - air - rise
        return min(_LONGEST_LIFE, self._figure("life_hours") * 2 ** (cooler / 10))

    def is_enough(self, air: float, hours: float) -> bool:
        supply, point = self.supply, self.supply.point
        switching = spectrum(point).total / (2 * math.pi * point.pwm_frequency * self.farads)
        least = self.farads * (1 - (self.kind.tolerance or 0.0))
        return (
            switching <= _SWITCHING_RIPPLE * supply.peak
            and self.can_current <= self.kind.usable("ripple_current")
            and drawn(supply, least, self.esr).ripple <= 0.9 * MOST_RIPPLE.get(supply.kind, 0.0) * supply.peak
            and self.life(air) >= hours
        )

    def _figure(self, name: str) -> float:
        return self.kind.figure(name).typ


def choose_bank(library: Catalogue, supply: Supply, farads: float | None, air: float, hours: float) -> Bank:
    """The first type of can, in order of rank, of which a sensible number will do or make up `farads`."""
    for bank in _banks(library, supply):
        if bank.farads >= 0.999 * farads if farads else bank.is_enough(air, hours):
            return bank
    if farads:
        raise InputError(Problem(f"no bank of up to {MOST_OFF_BOARD} capacitors has so much", "bulk_capacitance"))
    load = f"{format_quantity(supply.power, 'W', 3)} at {supply.peak:.0f} V for {hours:.0f} hours in {air:g} C air"
    advice = "Lower bank_life or bank_air, add a larger capacitor with --library, or set supply to dc."
    raise InputError(Problem(f"no bank of up to {MOST_OFF_BOARD} capacitors smooths {load}. {advice}", "supply"))


def _banks(library: Catalogue, supply: Supply) -> Iterator[Bank]:
    families = ("electrolytic",) if supply.is_mains else ("electrolytic", "film-bank")
    for kind in (kind for kind in library.of_kind("capacitor") if kind.family in families):
        series = math.ceil(supply.point.bus_voltage / kind.usable("voltage"))
        if supply.highest > kind.limit("voltage"):  # Cans in series share it unequally.
            series = max(series, math.ceil(1.06 * supply.highest / kind.limit("voltage")))
        most = MOST_OFF_BOARD if kind.off_board else MOST_ON_BOARD
        # Only the highest voltage that cans are made for is worth stacking.
        if series == 1 or kind.limit("voltage") >= 400:
            yield from (Bank(kind, series, parallel, supply) for parallel in range(1, most // series + 1))


class Bleeder(ResistorString):
    """Balancing and bleeder resistors."""


class BulkBank(Block):
    """Bulk capacitors."""

    def build(self, bank: Bank, bus: Rail, wait: float, air: float, hours: float) -> list[Part]:
        """It must empty within `wait`, and last these `hours` in this `air`."""
        nodes = [bus.net, *(self.net(f"mid{index}") for index in range(1, bank.series)), bus.ret]
        cans, resistances = [], []
        for level, (top, bottom) in enumerate(pairwise(nodes), start=1):
            for index in range(1, bank.parallel + 1):
                cans.append(self.capacitor(f"c{level}_{index}", bank.can, top, bottom, part=bank.kind.name))
            self.carry(cans[-bank.parallel :], bank.can_current * bank.parallel)
            resistances.append(self._add_resistors(level, bank, top, bottom, wait))
        for level, node in enumerate(nodes[1:-1], start=1):
            wire_out(self, f"tap{level}", node, bus.volts / max(resistances[0], 1.0), leaves=False)
        self.bench_on_request(*self.parts())
        for can in cans:
            working = "as at 100 Hz, from the rectifier and the bridge"
            self.stress(can, "ripple_current", bank.can_current * len(cans) / _fitted(cans), working)
        self._check_balance(bank, cans, resistances, bank.supply.highest)
        message = f"Hours that the bank lasts at full load in {air:g} C air"
        remedy = "Raise `bulk_capacitance`, or cool the bank and lower `bank_air`."
        self.check("bank_life", bank.life(air), "", message, min=hours, concern=Concern.DESIGN, remedy=remedy)
        label = f"wait {math.ceil(wait / 60)} min after the supply is removed"
        if bus.volts > SAFE_VOLTAGE:
            self.assume(cans[0], f"A label on the enclosure says to {label}.")
        self.note(f"{format_quantity(bank.farads, 'F', 3)}. Label the drive: {label}.")
        wiring = format_quantity(bank.feed.inductance, "H", 2)
        self.note(f"Keep the loop to the film capacitors under {wiring}.")
        return cans

    def _add_resistors(self, level: int, bank: Bank, top: Net, bottom: Net, wait: float) -> float:
        """They balance this level and empty it. A fifth of the time is kept for rounding and the film capacitors."""
        bus = bank.supply.point.bus_voltage
        whole = bleeder_resistance(bank.most_farads, max(bus, 2 * SAFE_VOLTAGE), 0.8 * wait, SAFE_VOLTAGE)
        ohms, volts = min(whole, _BALANCING_TIME / bank.farads) / bank.series, bus / bank.series
        if bus * volts / ohms <= _MOST_LOSS_ON_BOARD:
            return _in_series(self.add(f"bleeder{level}", Bleeder(total=ohms, voltage=volts), top, bottom))
        housed = self.library.part("HS50")
        count = math.ceil(1.2 * volts**2 / ohms / housed.usable("power"))
        if count > MOST_OFF_BOARD:
            loss = format_quantity(bus * volts / ohms, "W", 2)
            raise InputError(Problem(f"resistors that empty the bank so soon would burn {loss}", "discharge_time"))
        largest = housed.value_range[1] if housed.value_range else math.inf
        in_series = ohms * count > largest
        if in_series:
            count = max(count, math.ceil(ohms / largest))
            ends = list(pairwise([top, *(self.net(f"r{level}_tap{index}") for index in range(1, count)), bottom]))
        else:
            ends = [(top, bottom)] * count
        each = sized(ohms / count if in_series else ohms * count, "to balance and empty the bank").down("E12")
        parts = [self.resistor(f"r{level}_{n}", each, *pair, part=housed.name) for n, pair in enumerate(ends, start=1)]
        if in_series:
            return _in_series(parts)
        siemens = sum(1 / max(part.value, 1e-3) for part in parts if not part.dnp)
        return 1 / siemens if siemens else math.inf

    def _check_balance(self, bank: Bank, cans: Sequence[Part], resistances: Sequence[float], highest: float) -> None:
        """The level with the largest resistor leaks nothing, while all others leak their most."""
        worst, others = max(resistances), sum(sorted(resistances)[:-1])
        leakage = bank.kind.figure("leakage_current").high * bank.parallel
        share = 1.0 if math.isinf(worst) or not others else worst / (worst + others)
        volts = min(highest, share * (highest + leakage * others))
        message = f"Most across one capacitor, with the link at {highest:.0f} V and the leakage at its most unequal"
        self.check("bank_balance", volts, "V", message, max=bank.kind.limit("voltage"), parts=cans)


def _in_series(resistors: Sequence[Part]) -> float:
    return math.inf if any(part.dnp for part in resistors) else sum(map(fitted_value, resistors))


def _fitted(cans: Sequence[Part]) -> int:
    return max(1, sum(not can.dnp for can in cans))


class BusLamp(Block):
    """Lamp that shows a live bus."""

    def build(self, bus: Rail) -> None:
        anode, dimmest = self.net("anode"), 100e-6
        lamp = self.part("led", "APT2012SURCK", A=anode, K=bus.ret)
        unsafe, drop = min(SAFE_VOLTAGE, bus.volts), lamp.figure("forward_voltage").high
        ohms = min(bus.volts / 1e-3, 0.9 * (unsafe - drop) / dimmest)
        string = self.add("string", ResistorString(total=ohms, voltage=bus.volts), bus.net, anode)
        lit = not any(part.dnp for part in (lamp, *string))
        amps = lit * (unsafe - drop) / max(sum(map(fitted_value, string)), 1.0)
        message = f"Current at {unsafe:g} V, down to which the lamp must glow"
        self.check("lamp_current", amps, "A", message, min=dimmest, parts=[lamp])
        self.note("A dark lamp is no proof: measure the bus before touching it.")
