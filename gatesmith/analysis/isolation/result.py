"""What the isolation analysis finds. Distances are in mm."""

from collections.abc import Mapping
from dataclasses import field
from functools import cached_property
from itertools import combinations
from typing import Literal

from gatesmith.analysis.insulation import Grade, clearance, creepage
from gatesmith.analysis.voltages import Potentials, Span
from gatesmith.library.tables import Entry
from gatesmith.model.checks import Check
from gatesmith.model.circuit import Assumption, Component
from gatesmith.model.frozen import frozen
from gatesmith.model.insulation import Insulation
from gatesmith.model.nets import Domain, Net
from gatesmith.model.part import Barrier

Role = Literal["live", "touchable", "earth", "undeclared"]


@frozen
class GalvanicDomain:
    """Nets that conduct to each other."""

    name: str
    nets: tuple[Net, ...]
    role: Role
    voltage: float | None = None
    """Working voltage to earth, where known."""
    declared: tuple[Domain, ...] = ()
    """The declarations that lie in it. Two names here mean a broken barrier."""


@frozen
class Island:
    """The nets that ride on one switched node, which it is named after."""

    name: str
    node: Net
    domain: str
    nets: tuple[Net, ...]


@frozen
class NetGroup:
    """Nets that need no more than the board's ordinary spacing from each other."""

    name: str
    domain: str
    nets: tuple[Net, ...]
    island: str | None = None
    leader: Net | None = None
    reach: Span = field(default=Span(0.0, 0.0))
    """How far its nets stray from the leader."""


@frozen
class Spacing:
    """What two groups or two domains, given by name, need between them."""

    a: str
    b: str
    grade: Grade
    working_voltage: float
    clearance: float
    creepage: float
    clearance_row: str
    creepage_row: str

    @property
    def distance(self) -> float:
        """What a flat board without slots must leave."""
        return max(self.clearance, self.creepage)


class OutsideBarrier(Barrier):
    """The barrier of a part in someone else's design, with how it came to be known."""

    kind: str = "isolator"
    evidence: tuple[str, ...] = ()
    """What it is inferred from. It is empty if the rules or the built-in list give the barrier."""
    loose: tuple[str, ...] = ()
    """Open pins that are on no side."""
    must_isolate: bool = True
    """Having one domain on both sides is a fault, which it need not be for a relay."""
    bare: bool = False
    """It is only the gap between the poles of a terminal, which is measured on the board and has no ratings."""
    slope: float | None = None
    """The steepest edge across it in V/s, if the rules state one."""
    capacitance: float | None = None


@frozen
class Crossing:
    """A part whose barrier stands between domains."""

    part: Component
    sides: Mapping[str, str]
    """The domain on each wired side of the barrier."""
    spacing: Spacing | None
    """The most that any two of them need; None if no voltage is known."""

    @property
    def evidence(self) -> tuple[str, ...]:
        """What the barrier is inferred from; empty if it is known."""
        barrier = self.part.type.barrier
        return barrier.evidence if isinstance(barrier, OutsideBarrier) else ()

    @property
    def confirmed(self) -> bool:
        """Whether it is known to have a barrier, and where each of its pins lies."""
        barrier = self.part.type.barrier
        return not (isinstance(barrier, OutsideBarrier) and (barrier.evidence or any(barrier.loose)))


@frozen
class Isolation:
    domains: tuple[GalvanicDomain, ...]
    islands: tuple[Island, ...]
    groups: tuple[NetGroup, ...]
    insulation: Insulation
    voltages: Potentials = field(repr=False, compare=False)
    crossings: tuple[Crossing, ...] = ()
    assumptions: tuple[Assumption, ...] = ()
    conditions: tuple[str, ...] = ()
    """What the distances rest on, in sentences."""
    checks: tuple[Check, ...] = ()

    def __repr__(self) -> str:
        return f"<Isolation: {', '.join(domain.name for domain in self.domains[:8])}; {len(self.crossings)} crossings>"

    @cached_property
    def domain_of(self) -> Mapping[Net, GalvanicDomain]:
        return {net: domain for domain in self.domains for net in domain.nets}

    @cached_property
    def group_of(self) -> Mapping[Net, NetGroup]:
        return {net: group for group in self.groups for net in group.nets}

    @cached_property
    def island_of(self) -> Mapping[Net, Island]:
        return {net: island for island in self.islands for net in island.nets}

    @cached_property
    def highest_voltage(self) -> float | None:
        """The highest live voltage, which a domain that nobody declared is suspected of."""
        live = [domain.voltage for domain in self.domains if domain.role == "live" and domain.voltage]
        return max(live) if live else self.insulation.mains and self.insulation.mains * 2**0.5

    @cached_property
    def barriers(self) -> tuple[Spacing, ...]:
        """What each pair of domains needs, where that is known."""
        return tuple(filter(None, (self.domain_spacing(a, b) for a, b in combinations(self.domains, 2))))

    @cached_property
    def spacings(self) -> tuple[Spacing, ...]:
        """What each pair of groups needs, where that is known."""
        return tuple(filter(None, (self.spacing(a, b) for a, b in combinations(self.groups, 2))))

    def domain_spacing(self, a: GalvanicDomain | str, b: GalvanicDomain | str) -> Spacing | None:
        """None within one domain, and where no voltage is known."""
        a, b = (self._domains[each] if isinstance(each, str) else each for each in (a, b))
        return None if a.name == b.name else self._across(a.name, b.name, a, b)

    def earth_spacing(self, domain: GalvanicDomain) -> Spacing | None:
        """What a domain needs from earthed metal that is no part of the circuit."""
        return self._across(domain.name, "earth", domain, GalvanicDomain("earth", (), "earth"))

    def touch_spacing(self, domain: GalvanicDomain) -> Spacing | None:
        """What a domain needs from metal that can be touched and is not earthed."""
        return self._across(domain.name, "metal", domain, GalvanicDomain("metal", (), "touchable"))

    def spacing(self, a: NetGroup | str, b: NetGroup | str) -> Spacing | None:
        """None within one group, and where no voltage is known."""
        a, b = (self._groups[each] if isinstance(each, str) else each for each in (a, b))
        if a.name == b.name:
            return None
        if a.domain != b.domain:
            return self._across(a.name, b.name, self._domains[a.domain], self._domains[b.domain])
        return self._within(
            a.name, b.name, a.leader or a.nets[0], b.leader or b.nets[0], a.reach.plus(b.reach.reversed())
        )

    def net_spacing(self, a: Net, b: Net) -> Spacing | None:
        """As `spacing` for their groups, but for the voltage between just these two nets."""
        one, other = self.group_of[a], self.group_of[b]
        if one.domain != other.domain or one is other or self.voltages.between(a, b) is None:
            return self.spacing(one, other)
        return self._within(one.name, other.name, a, b, Span(0.0, 0.0))

    def functional_spacing(self, a: str, b: str, volts: float, surges: bool = False) -> Spacing:
        """What a stated voltage needs inside a domain. With `surges` it is that between lines of the mains."""
        return self._needed(a, b, "functional", volts, volts, surges)

    @cached_property
    def _tabled(self) -> dict[tuple[Grade, float, float, bool], tuple[Entry, Entry]]:
        return {}

    @cached_property
    def _domains(self) -> Mapping[str, GalvanicDomain]:
        return {domain.name: domain for domain in self.domains}

    @cached_property
    def _groups(self) -> Mapping[str, NetGroup]:
        return {group.name: group for group in self.groups}

    def _across(self, a: str, b: str, one: GalvanicDomain, other: GalvanicDomain) -> Spacing | None:
        """An undeclared domain may be live or may be touched, so it is taken as whichever needs more."""
        roles, volts = {one.role, other.role}, max(one.voltage or 0.0, other.voltage or 0.0)
        if "undeclared" in roles:
            if self.highest_voltage is None:
                return None
            volts = max(volts, self.highest_voltage)
        if roles == {"live"}:  # Nothing ties them, so one may stand above earth while the other stands below it.
            volts = (one.voltage or 0.0) + (other.voltage or 0.0)
        grade: Grade = "reinforced"
        if roles == {"live"} or roles <= {"touchable", "earth"}:
            grade = "functional"
        elif "earth" in roles:
            grade = "basic"
        return self._needed(a, b, grade, volts, volts)

    def _within(self, a: str, b: str, one: Net, other: Net, reach: Span) -> Spacing | None:
        steady, peak = self.voltages.steady.between(one, other), self.voltages.peak.between(one, other)
        volts = self.domain_of[one].voltage
        if steady and peak:
            highest = peak.plus(reach).peak
            # A slow filter holds a step for much of the time, but its ringing is too brief to count for creepage.
            return self._needed(
                a, b, "functional", max(steady.plus(reach).peak, min(highest, volts or highest)), highest
            )
        return None if volts is None else self._needed(a, b, "functional", volts, volts)

    def _needed(self, a: str, b: str, grade: Grade, working: float, peak: float, surges: bool = False) -> Spacing:
        if (key := (grade, working, peak, surges)) not in self._tabled:
            air = clearance(self.insulation, peak, grade)
            air = max(air, clearance(self.insulation, peak, "basic"), key=lambda entry: entry.value) if surges else air
            self._tabled[key] = air, creepage(self.insulation, working, grade, air)
        air, surface = self._tabled[key]
        return Spacing(a, b, grade, round(working, 3), air.value, surface.value, air.row, surface.row)
