"""Hold a board's copper to what its domains, islands and groups of nets need."""

import math
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations, product
from typing import TypeAlias

from gatesmith.analysis.copper.findings import Finding, judge, requirement, with_further
from gatesmith.analysis.copper.functional import FunctionalSurvey
from gatesmith.analysis.copper.neighbours import least_distances
from gatesmith.analysis.copper.owners import Owners
from gatesmith.analysis.copper.paths import Route
from gatesmith.analysis.copper.ruler import EVERY_MEASURE, FUNCTIONAL, IN_AIR, Gap, Measure, Ruler, Sides
from gatesmith.analysis.imported import Imported
from gatesmith.analysis.imported.mounting import SCREW_HEAD, possible_heads, screw_heads, screws_of
from gatesmith.analysis.imported.recognise import HOLES
from gatesmith.analysis.insulation import groove_width
from gatesmith.analysis.isolation import GalvanicDomain, Isolation, Spacing
from gatesmith.analysis.isolation.domains import AUTOMATIC_NAMES
from gatesmith.model.checks import Check, Status
from gatesmith.model.circuit import Component
from gatesmith.model.frozen import frozen
from gatesmith.model.layout import Layout, Point
from gatesmith.model.nets import Net
from gatesmith.readers.rules import Screw

Progress: TypeAlias = Callable[[int, int, str], None]
"""Takes the gaps that are done, the gaps in all, and the name of the next."""

_MOST_FURTHER = 3
_FEW_DOMAINS = 4
_NEIGHBOURHOOD = 12.0
"""Among more than a few domains, two that no part stands between are searched only so far, or as far as they need."""


@frozen
class Survey:
    layout: Layout
    """With the screws among its copper."""
    findings: tuple[Finding, ...]
    owners: tuple[str | None, ...]
    """The domain or island of each piece of copper; None where it is connected to nothing."""
    rims: tuple[tuple[Point, ...], ...]
    """The closed outline with its slots and holes; empty if it is open."""
    notes: tuple[str, ...] = ()

    @property
    def checks(self) -> tuple[Check, ...]:
        return tuple(finding.check for finding in self.findings)


def survey(
    layout: Layout,
    isolation: Isolation,
    components: Sequence[Component | None],
    nets: Mapping[Net, Net] | None = None,
    prefix: str = "",
    *,
    imported: Imported | None = None,
    screws: Mapping[int, Screw] | None = None,
    holes: Screw = "plastic",
    progress: Progress | None = None,
) -> Survey:
    """`components` are the circuit's own for the board's parts, and `nets` its own for the board's nets.

    Inside a domain, an `imported` design is held to the voltages of its rules, and any other to its net groups.
    `holes` is what may go through the round holes that are no mounting holes.
    """
    screws = screws_of(layout.parts) if screws is None else screws
    surveyor = _Surveyor(layout, isolation, components, nets, prefix, screws, holes, progress)
    findings = [*surveyor.domains(), *surveyor.joined_domains(), *surveyor.two_nets(), *surveyor.foreign_metal()]
    findings += surveyor.possible_screws(findings) if imported else ()
    functional = imported and FunctionalSurvey(surveyor.ruler, surveyor.copper, isolation, imported)
    for domain in isolation.domains:
        findings += functional.inside(domain, surveyor.tick) if functional else surveyor.inside(domain)
    outline = surveyor.ruler.outline
    rims = tuple(tuple(ring.coords) for ring in outline.rims) if outline else ()
    ordered = tuple(sorted(findings, key=lambda one: one.in_package))
    return Survey(surveyor.layout, ordered, surveyor.owners(), rims, tuple(functional.notes) if functional else ())


class _Surveyor:
    def __init__(
        self,
        layout: Layout,
        isolation: Isolation,
        components: Sequence[Component | None],
        nets: Mapping[Net, Net] | None,
        prefix: str,
        screws: Mapping[int, Screw],
        holes: Screw,
        progress: Progress | None,
    ) -> None:
        self.isolation, self.components, self.prefix, self.screws = isolation, components, prefix, screws
        self.progress, self.done, self.total = progress, 0, 0
        copper = *layout.copper, *screw_heads(layout, screws)
        live = any(domain.role == "live" for domain in isolation.domains)
        heads = tuple(possible_heads(layout, screws)) if live and holes != "plastic" else ()
        self.holes, self.possible = holes, range(len(copper), len(copper) + len(heads))
        self.layout = replace(layout, copper=(*copper, *heads))
        self.ruler = Ruler(self.layout, groove_width(isolation.insulation.pollution_degree))
        self.copper = Owners(self.ruler.conductors, isolation, components, nets)
        self.net_of, self.on_net, self.in_domain = self.copper.net_of, self.copper.on_net, self.copper.in_domain
        # Earthed metal ends a path, and does not carry it on.
        self.earthed = [item for item in self.in_domain.get(None, ()) if self._screw(item) == "earthed"]
        for owned in (self.on_net, self.in_domain):
            owned[None] = [item for item in owned.get(None, ()) if not (item in self.earthed or item in self.possible)]

    def _screw(self, item: int) -> Screw | None:
        part = self.layout.copper[item].part
        return None if part is None else self.screws.get(part)

    def tick(self, name: str = "") -> None:
        self.total = max(self.total, self.done + 1)
        if self.progress:
            self.progress(self.done, self.total, name)
        self.done += 1

    def owners(self) -> tuple[str | None, ...]:
        islands = (self.isolation.island_of.get(net) if net else None for net in self.net_of)
        return tuple(
            f"{domain}: {island.name}" if island else domain
            for island, domain in zip(islands, self.copper.domain_of, strict=True)
        )

    def domains(self) -> Iterator[Finding]:
        present = [domain for domain in self.isolation.domains if domain.name in self.in_domain]
        # A domain that nobody declared floats, so a path may cross it for nothing.
        judged, few = self.isolation.highest_voltage is not None, len(present) <= _FEW_DOMAINS
        undeclared = (one for one in present if one.role == "undeclared")
        floating = [one.name for one in undeclared if judged or (few and len(one.nets) == 1)]
        limit, near = self._neighbours(present, floating)
        crossed = {pair for one in self.isolation.crossings for pair in product(one.sides.values(), repeat=2)}
        pairs = list(combinations(present, 2))
        self.total = sum(limit is None or (a.name, b.name) in near or (a.name, b.name) in crossed for a, b in pairs)
        for one, other in pairs:
            names, need = (one.name, other.name), self.isolation.domain_spacing(one, other)
            path, reach = self.prefix + "~".join(names), None if names in crossed else limit
            far = reach is not None and names not in near
            between = (name for name in (None, *(() if far else floating)) if name not in names)
            bridges = [item for name in between for item in self.in_domain[name]]
            sides = self.in_domain[one.name], self.in_domain[other.name]
            if not far:
                self.tick(path)
            if gap := self.ruler.in_layout(sides, bridges):
                gap.beyond = math.inf if far else 0.0
                for measure in filter(gap.exists, FUNCTIONAL if need and need.grade == "functional" else EVERY_MEASURE):
                    reading = gap.read(measure, reach, need.distance if need else 0.0)
                    by_net = sides[::-1] if one.role == "live" else sides
                    yield self._with_further(judge(self.layout, path, measure, reading, need), measure, by_net, bridges)
            for name, gap in self._package_gaps(path, sides, bridges):
                for measure in filter(gap.exists, IN_AIR):
                    reading = gap.read(measure, needed=need.distance if need else 0.0)
                    yield judge(self.layout, name, measure, reading, need, in_package=True)

    def _neighbours(
        self, domains: Sequence[GalvanicDomain], floating: Sequence[str]
    ) -> tuple[float | None, Collection[tuple[str, str]]]:
        """Among many domains: how far to search, and the pairs that may be within that."""
        if len(domains) <= _FEW_DOMAINS:
            return None, ()
        limit = max([_NEIGHBOURHOOD, *(math.ceil(1.25 * need.distance) for need in self.isolation.barriers)])
        loose = self.copper.joined(self.in_domain[None])
        groups = {domain.name: self.in_domain[domain.name] for domain in domains}
        return limit, least_distances(
            self.ruler.conductors, groups, [*loose, *map(groups.__getitem__, floating)], limit
        )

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
        """Screws, and named nets that the circuit lacks, may well be on the case. Each has what is supposed of it."""
        metal: dict[tuple[str, str], list[int]] = {}
        for item in self.in_domain[None]:
            copper = self.layout.copper[item]
            if copper.net and not copper.net.startswith(AUTOMATIC_NAMES):
                metal.setdefault((copper.net, f"{copper.net}, which is in no domain, is earthed"), []).append(item)
            elif copper.kind == SCREW_HEAD or self._screw(item) == "metal":
                metal.setdefault(("screws", "the screws are metal and earthed"), []).append(item)
        if self.earthed:
            metal["earthed_screws" if any(name == "screws" for name, _ in metal) else "screws", ""] = self.earthed
        live = [each for each in self.isolation.domains if each.role == "live" and each.name in self.in_domain]
        for domain, ((name, supposing), items) in product(live, metal.items()):
            self.tick(name)
            bridges = sorted(set(self.in_domain[None]).difference(items))
            gap = self.ruler.between((self.in_domain[domain.name], items), bridges)
            path, need = f"{self.prefix}{domain.name}~{name}", self.isolation.earth_spacing(domain)
            for measure in filter(gap.exists, IN_AIR):
                reading = gap.read(measure, needed=need.distance if need else 0.0)
                yield judge(self.layout, path, measure, reading, need, supposing=supposing)

    def possible_screws(self, found: Sequence[Finding]) -> list[Finding]:
        """Warnings only. A screw that nobody calls earthed can be touched, and a round hole may take one."""
        warned = {one.check.id for one in found if one.check.status is Status.WARN}
        metal = [item for item in self.in_domain[None] if self._screw(item) == "metal"]
        bare = f"the round hole there takes a screw. If not, give `screws: {{{HOLES}: plastic}}` in the rules"
        suspects = {
            "touchable_screws": (
                metal,
                "the screws can be touched. If they are earthed or plastic, say so in the rules",
            ),
            HOLES: (list(self.possible), bare),
        }
        live = [each for each in self.isolation.domains if each.role == "live" and each.name in self.in_domain]
        findings = []
        for domain, (name, (items, supposing)) in product(live, suspects.items()):
            earthed = name == HOLES and self.holes == "earthed"
            need = (self.isolation.earth_spacing if earthed else self.isolation.touch_spacing)(domain)
            gap = self.ruler.between((self.in_domain[domain.name], items), sorted({*self.in_domain[None]} - {*items}))
            for measure in filter(gap.exists, IN_AIR):
                if need and (name == HOLES or f"{domain.name}~screws:{measure}" not in warned):
                    reading = gap.read(measure, math.ceil(need.distance), need.distance)
                    findings.append(
                        judge(self.layout, f"{domain.name}~{name}", measure, reading, need, False, supposing)
                    )
        return [one for one in findings if one.check.status is Status.WARN]

    def _unjudged(self, path: str, one: Net, other: Net, doubt: str) -> Iterator[Finding]:
        gap = self.ruler.between((self.on_net[one], self.on_net[other]), self.in_domain.get(None, ()))
        for measure in filter(gap.exists, IN_AIR):
            yield judge(self.layout, self.prefix + path, measure, gap.read(measure).doubted(doubt), None)

    def _with_further(self, worst: Finding, measure: Measure, sides: Sides, bridges: Collection[int]) -> Finding:
        """So that fixing one fault is not taken for fixing all, name the second side's other nets that fail."""
        least, route = worst.check.min, worst.route
        if worst.check.status is not Status.FAIL or least is None:
            return worst
        further: list[Route] = []
        left = list(sides[1])
        while route and len(further) <= _MOST_FURTHER:
            told = {self.net_of[item] for item in (route.items[0], route.items[-1]) if item in sides[1]}
            left = [item for item in left if self.net_of[item] not in told]
            gap = self.ruler.in_layout((left, sides[0]), bridges) if left else None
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
            elif gap := self.ruler.in_layout(sides, bridges):
                for measure in filter(gap.exists, FUNCTIONAL):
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
            layout_gap = self.ruler.in_layout(sides, bridges)
            gaps = [(path, layout_gap)] if layout_gap else []
            for name, gap in (*gaps, *self._package_gaps(path, sides, bridges)):
                for measure in filter(gap.exists, FUNCTIONAL if gap is layout_gap else IN_AIR):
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

    def _package_gaps(self, path: str, sides: Sides, bridges: Collection[int]) -> Iterator[tuple[str, Gap]]:
        for part, gap in self.ruler.in_packages(sides, bridges):
            component = self.components[part]
            yield f"{path}.package.{component.path if component else f'{self.layout.parts[part].ref}#{part}'}", gap
