"""Hold a board's copper to what its domains, islands and groups of nets need."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, product

from gatesmith.analysis.copper.findings import Finding, judge, requirement, with_further
from gatesmith.analysis.copper.paths import Route
from gatesmith.analysis.copper.ruler import Gap, Measure, Ruler, Sides
from gatesmith.analysis.imported.mounting import is_mounting_hole, screw_heads
from gatesmith.analysis.insulation import groove_width
from gatesmith.analysis.isolation import GalvanicDomain, Isolation, Spacing
from gatesmith.analysis.isolation.domains import AUTOMATIC_NAMES
from gatesmith.model.checks import Check, Status
from gatesmith.model.circuit import Component, natural
from gatesmith.model.layout import Copper, Layout, Point
from gatesmith.model.nets import Net

_IN_AIR: tuple[Measure, ...] = ("clearance", "creepage")
_FUNCTIONAL: tuple[Measure, ...] = (*_IN_AIR, "inner_spacing")
_ALL: tuple[Measure, ...] = (*_FUNCTIONAL, "solid_insulation")
_MOST_FURTHER = 3


@dataclass(frozen=True)
class Survey:
    layout: Layout
    findings: tuple[Finding, ...]
    owners: tuple[str | None, ...]
    """The domain or island of each piece of copper; None where it is connected to nothing."""
    rims: tuple[tuple[Point, ...], ...]
    """The closed outline with its slots and holes; empty if it is open."""

    @property
    def checks(self) -> tuple[Check, ...]:
        return tuple(finding.check for finding in self.findings)


def survey(
    layout: Layout,
    isolation: Isolation,
    components: Sequence[Component | None],
    nets: Mapping[Net, Net] | None = None,
    prefix: str = "",
) -> Survey:
    """`components` are the circuit's own for the board's parts, and `nets` its own for the board's nets."""
    surveyor = _Surveyor(layout, isolation, components, nets, prefix)
    findings = [*surveyor.domains(), *surveyor.joined_domains(), *surveyor.two_nets(), *surveyor.foreign_metal()]
    for domain in isolation.domains:
        findings += surveyor.inside(domain)
    outline = surveyor.ruler.outline
    rims = tuple(tuple(ring.coords) for ring in outline.rims) if outline else ()
    return Survey(layout, tuple(sorted(findings, key=lambda one: one.in_package)), surveyor.owners(), rims)


class _Surveyor:
    def __init__(
        self,
        layout: Layout,
        isolation: Isolation,
        components: Sequence[Component | None],
        nets: Mapping[Net, Net] | None,
        prefix: str,
    ) -> None:
        self.isolation, self.components, self.prefix = isolation, components, prefix
        self.layout = replace(layout, copper=(*layout.copper, *screw_heads(layout)))
        self.heads = range(len(layout.copper), len(self.layout.copper))
        self.ruler = Ruler(self.layout, groove_width(isolation.insulation.pollution_degree))
        self.net_of: list[Net | None] = []
        self.domain_of: list[str | None] = []
        self.on_net: dict[Net | None, list[int]] = {}
        self.in_domain: dict[str | None, list[int]] = {}
        for item, copper in enumerate(layout.copper):
            part = None if copper.part is None else components[copper.part]
            net = copper.net and (copper.net if nets is None else nets.get(copper.net))
            if part and nets is not None and copper.pad in part.nets:
                net = part.nets[copper.pad]
            net = net if net in isolation.domain_of else None
            beside = net or (part and _net_beside(part, copper))
            self.net_of.append(net)
            self.domain_of.append(isolation.domain_of[beside].name if beside else None)
            self.on_net.setdefault(net, []).append(item)
            self.in_domain.setdefault(self.domain_of[-1], []).append(item)

    def owners(self) -> tuple[str | None, ...]:
        islands = (self.isolation.island_of.get(net) if net else None for net in self.net_of)
        return tuple(
            f"{domain}: {island.name}" if island else domain
            for island, domain in zip(islands, self.domain_of, strict=True)
        )

    def domains(self) -> Iterator[Finding]:
        present = [domain for domain in self.isolation.domains if domain.name in self.in_domain]
        for one, other in combinations(present, 2):
            need = self.isolation.domain_spacing(one, other)
            # A domain that nobody declared floats, so a path may cross it for nothing.
            third = (domain for domain in present if domain is not one and domain is not other)
            floating = [each.name for each in third if each.role == "undeclared" and (need or len(each.nets) == 1)]
            bridges = [item for name in (None, *floating) for item in self.in_domain.get(name, ())]
            sides = self.in_domain[one.name], self.in_domain[other.name]
            path = f"{self.prefix}{one.name}~{other.name}"
            functional = need is not None and need.grade == "functional"
            if gap := self._layout_gap(sides, bridges):
                for measure in filter(gap.exists, _FUNCTIONAL if functional else _ALL):
                    finding = judge(self.layout, path, measure, gap.read(measure), need)
                    by_net = sides[::-1] if one.role == "live" else sides
                    yield self._with_further(finding, measure, by_net, bridges)
            for name, gap in self._package_gaps(path, sides, bridges):
                for measure in filter(gap.exists, _IN_AIR):
                    yield judge(self.layout, name, measure, gap.read(measure), need, in_package=True)

    def joined_domains(self) -> Iterator[Finding]:
        """Which copper belongs to which of two joined domains is not known, but their own nets are."""
        for domain in self.isolation.domains:
            for one, other in combinations(domain.declared, 2):
                if one.name != other.name and one.net != other.net and {one.net, other.net} <= self.on_net.keys():
                    doubt = f"{one.name} and {other.name} are joined, so only {one.net} and {other.net} are measured"
                    yield from self._unjudged(f"{one.name}~{other.name}", one.net, other.net, doubt)

    def two_nets(self) -> Iterator[Finding]:
        """A board of two nets is a test piece, and its one gap is wanted even where a part conducts across it."""
        nets = sorted(filter(None, self.on_net))
        if len(nets) == 2 and len(self.isolation.groups) == 1 and len(self.isolation.domains[0].declared) < 2:
            doubt = "a part that is not known to isolate joins the two nets"
            yield from self._unjudged("~".join(nets), nets[0], nets[1], doubt)

    def foreign_metal(self) -> Iterator[Finding]:
        """Screws, and named nets that the circuit lacks, may well be on the case."""
        metal = {"screws": list(self.heads)}
        for item in self.in_domain.get(None, ()):
            copper = self.layout.copper[item]
            if copper.net and not copper.net.startswith(AUTOMATIC_NAMES):
                metal.setdefault(copper.net, []).append(item)
            elif copper.part is not None and is_mounting_hole(self.layout.parts[copper.part]):
                metal["screws"].append(item)
        live = [each for each in self.isolation.domains if each.role == "live" and each.name in self.in_domain]
        for domain, name in product(live, filter(metal.get, metal)):
            bridges = sorted(set(self.in_domain.get(None, ())).difference(metal[name]))
            gap = self.ruler.between((self.in_domain[domain.name], metal[name]), bridges)
            path, need = f"{self.prefix}{domain.name}~{name}", self.isolation.earth_spacing(domain)
            earthed = "the screws are metal and" if name == "screws" else f"{name}, which is in no domain, is"
            for measure in filter(gap.exists, _IN_AIR):
                yield judge(self.layout, path, measure, gap.read(measure), need, supposing=f"{earthed} earthed")

    def _unjudged(self, path: str, one: Net, other: Net, doubt: str) -> Iterator[Finding]:
        gap = self.ruler.between((self.on_net[one], self.on_net[other]), self.in_domain.get(None, ()))
        for measure in filter(gap.exists, _IN_AIR):
            yield judge(self.layout, self.prefix + path, measure, gap.read(measure).doubted(doubt), None)

    def _with_further(self, worst: Finding, measure: Measure, sides: Sides, bridges: Collection[int]) -> Finding:
        """So that mending one fault is not taken for mending all, name the second side's other nets that fail."""
        least, route = worst.check.min, worst.route
        if worst.check.status is not Status.FAIL or least is None:
            return worst
        further: list[Route] = []
        left = list(sides[1])
        while route and len(further) <= _MOST_FURTHER:
            told = {self.net_of[item] for item in (route.items[0], route.items[-1]) if item in sides[1]}
            left = [item for item in left if self.net_of[item] not in told]
            gap = self._layout_gap((left, sides[0]), bridges) if left else None
            route = gap.read(measure, least).route if gap and gap.exists(measure) else None
            route = route if route and round(route.length, 5) < least else None
            further += [route] if route else []
        return with_further(self.layout, worst, further[:_MOST_FURTHER], len(further) <= _MOST_FURTHER)

    def inside(self, domain: GalvanicDomain) -> Iterator[Finding]:
        """The least distances between islands, then every two groups of nets that are too close."""
        groups = {g.name: self._copper(g.nets) for g in self.isolation.groups if g.domain == domain.name}
        groups = {name: items for name, items in groups.items() if items}
        if len(groups) < 2:
            return
        bridges = self.on_net.get(None, [])
        told = list(self._islands(domain, bridges))
        yield from told
        seen = {(one.check.name, frozenset(one.route.items)) for one in told if one.route}
        doubts: dict[str, None] = {}
        short: list[Finding] = []
        for one, other in combinations(groups, 2):
            need, sides = self.isolation.spacing(one, other), (groups[one], groups[other])
            if need is None:
                doubts[f"the voltage between {one} and {other} is not known"] = None
            elif gap := self._layout_gap(sides, bridges):
                for measure in filter(gap.exists, _FUNCTIONAL):
                    least = requirement(measure, need)
                    reading = gap.read(measure, least.value if least else None)
                    finding = judge(self.layout, f"{self.prefix}nets.{one}~{other}", measure, reading, need)
                    doubts |= dict.fromkeys(reading.doubts)
                    short += [finding] if finding.check.status is Status.FAIL else []
        yield from (one for one in short if one.route and (one.check.name, frozenset(one.route.items)) not in seen)
        yield Finding(self._summary(domain, len(groups), short, list(doubts)), None)

    def _summary(self, domain: GalvanicDomain, groups: int, short: list[Finding], doubts: list[str]) -> Check:
        check_id = f"{self.prefix}{domain.name}:functional_spacing"
        if doubts:
            return Check(check_id, Status.UNCHECKED, message=f"Not checked: {'; '.join(doubts[:3])}.")
        pairs, failing = groups * (groups - 1) // 2, len({finding.check.path for finding in short})
        message = f"{pairs - failing} of the {pairs} pairs of net groups in {domain.name} keep their distance"
        return Check(check_id, Status.WARN if short else Status.PASS, message=message)

    def _islands(self, domain: GalvanicDomain, bridges: Collection[int]) -> Iterator[Finding]:
        islands = {island.name: island.nets for island in self.isolation.islands if island.domain == domain.name}
        rest = [net for net in domain.nets if net not in self.isolation.island_of]
        areas = {name: items for name, nets in {**islands, domain.name: rest}.items() if (items := self._copper(nets))}
        for one, other in combinations(areas, 2):
            path, sides = f"{self.prefix}{one}~{other}", (areas[one], areas[other])
            layout_gap = self._layout_gap(sides, bridges)
            gaps = [(path, layout_gap)] if layout_gap else []
            for name, gap in (*gaps, *self._package_gaps(path, sides, bridges)):
                for measure in filter(gap.exists, _FUNCTIONAL if gap is layout_gap else _IN_AIR):
                    reading = gap.read(measure)
                    ends = reading.route.items if reading.route else (sides[0][0], sides[1][0])
                    need = self._spacing(ends[0], ends[-1], exact=gap is not layout_gap)
                    yield judge(self.layout, name, measure, reading, need, in_package=gap is not layout_gap)

    def _spacing(self, first: int, last: int, exact: bool) -> Spacing | None:
        one, other = self.net_of[first], self.net_of[last]
        assert one and other
        if exact:
            return self.isolation.net_spacing(one, other)
        return self.isolation.spacing(self.isolation.group_of[one], self.isolation.group_of[other])

    def _copper(self, nets: Collection[Net]) -> list[int]:
        return [item for net in nets for item in self.on_net.get(net, ())]

    def _packages(self, sides: Sides) -> list[int]:
        one, other = ({self.layout.copper[item].part for item in side} for side in sides)
        both = [part for part in one & other if part is not None]
        return sorted(both, key=lambda part: (natural(self.layout.parts[part].ref), part))

    def _layout_gap(self, sides: Sides, bridges: Collection[int]) -> Gap | None:
        """None where all the copper of both sides is that of one package."""
        parts = {self.layout.copper[item].part for side in sides for item in side}
        return self.ruler.between(sides, bridges, self._packages(sides)) if len(parts) > 1 or None in parts else None

    def _package_gaps(self, path: str, sides: Sides, bridges: Collection[int]) -> Iterator[tuple[str, Gap]]:
        for part in self._packages(sides):
            one, other = ([item for item in side if self.layout.copper[item].part == part] for side in sides)
            component = self.components[part]
            name = component.path if component else f"{self.layout.parts[part].ref}#{part}"
            yield f"{path}.package.{name}", self.ruler.between((one, other), bridges)


def _net_beside(part: Component, copper: Copper) -> Net | None:
    """An open pin is not insulated from the other pins on its side of the part, nor is a net tie from its pads."""
    if copper.pad not in part.type.pins and (copper.kind != "graphic" or part.type.barrier):
        return None
    side = part.type.side_of(copper.pad)
    return next((net for number, net in part.nets.items() if part.type.side_of(number) == side), None)
