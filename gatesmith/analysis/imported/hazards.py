"""Faults that other people's boards are known for: a bypassed isolator, and a mounting hole that is live."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations

import networkx as nx

from gatesmith.analysis.imported import unique_paths
from gatesmith.analysis.isolation import Isolation
from gatesmith.analysis.isolation.crossings import wired_sides
from gatesmith.analysis.isolation.domains import Conductor, conduction_graph
from gatesmith.analysis.wording import introduce, listed
from gatesmith.model.checks import Check, Status
from gatesmith.model.circuit import Circuit, natural
from gatesmith.model.layout import Layout, ListedPart
from gatesmith.model.nets import Net

_MOUNTING = re.compile(r"mount(ing)?[ _-]?hole|stand[ _-]?off", re.IGNORECASE)
_MOST_BLAMED = 6


def with_bypasses(circuit: Circuit, checks: Sequence[Check]) -> Iterator[Check]:
    """The same checks; where an isolator has one domain on both sides, with the parts that join them."""
    graph = conduction_graph(circuit)
    for check in checks:
        if check.name == "isolator_sides" and check.status is not Status.PASS:
            yield _with_bypass(circuit, graph, check)
        else:
            yield check


def _with_bypass(circuit: Circuit, graph: nx.Graph, check: Check) -> Check:
    part = circuit.by_path[check.path]
    sides = [Conductor(part.path, side) for side in wired_sides(part)]
    ends = next((pair for pair in combinations(sides, 2) if nx.has_path(graph, *pair)), None)
    if ends is None:
        return check
    steps = nx.shortest_path(graph, *ends)[1:-1]
    route = " -> ".join(circuit.by_path[step.path].ref if isinstance(step, Conductor) else step for step in steps)
    cut = sorted((circuit.by_path[node.path] for node in _fewest_parts(graph, *ends)), key=lambda one: natural(one.ref))
    blamed = cut if len(cut) <= _MOST_BLAMED else []
    by = f", bypassed by {listed([introduce(one) for one in blamed])}" if blamed else ""
    return replace(check, message=f"{check.message}{by}\n  {route}", parts=(*check.parts, *(one.ref for one in blamed)))


def _fewest_parts(graph: nx.Graph, one: Conductor, other: Conductor) -> set[Conductor]:
    """The fewest parts whose removal parts two sides; none if the sides share a net."""
    flow = nx.DiGraph()
    for node in graph:
        flow.add_edge((node, "in"), (node, "out"), **({"capacity": 1} if isinstance(node, Conductor) else {}))
        flow.add_edges_from(((node, "out"), (neighbour, "in")) for neighbour in graph[node])
    try:
        _, (near, far) = nx.minimum_cut(flow, (one, "out"), (other, "in"))
    except nx.NetworkXUnbounded:
        return set()
    return {node for node, end in near if end == "in" and (node, "out") in far}


def mounting_holes(
    parts: Sequence[ListedPart], isolation: Isolation, layout: Layout | None, nets: Mapping[Net, Net] | None = None
) -> Iterator[Check]:
    """In a netlist, a hole that has a net must be plated. `nets` renames the parts' nets."""
    plated = None if layout is None else {copper.part for copper in layout.copper if copper.plated_hole}
    for index, (part, path) in enumerate(zip(parts, unique_paths(parts), strict=True)):
        named = _MOUNTING.search(f"{part.footprint} {part.value}") or re.fullmatch(r"M?H\d+", part.ref)
        if not named or (plated is not None and index not in plated):
            continue
        for net in (pin.net for pin in part.pins if pin.net):
            domain = isolation.domain_of.get((nets or {}).get(net, net))
            if domain and domain.role in ("live", "undeclared"):
                live = domain.role == "live"
                state = f"at up to {domain.voltage:g} V" if live else "and nobody says whether that is live"
                message = (
                    f"The plated mounting hole {path} is on {net}, in {domain.name}, {state}. "
                    "A metal screw would carry that to the case."
                )
                status = Status.WARN if live else Status.UNCHECKED
                yield Check(f"{path}:mounting_hole", status, parts=(part.ref or path,), message=message)
                break
