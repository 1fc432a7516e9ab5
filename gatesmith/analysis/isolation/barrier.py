"""Whether the domains that were declared apart are apart, and if not, what joins them."""

from collections.abc import Iterator, Sequence
from itertools import combinations, groupby, pairwise

import networkx as nx

from gatesmith.analysis.isolation.domains import SAFE_VOLTAGE, Conductor, Source
from gatesmith.analysis.isolation.result import Crossing, GalvanicDomain, Isolation
from gatesmith.analysis.wording import introduce, listed
from gatesmith.model.checks import Check, Status
from gatesmith.model.circuit import Circuit, Component
from gatesmith.model.nets import Domain, Net

Node = Net | Conductor | Source
Fault = tuple[str, Sequence[Component]]

_MOST_PATHS = 5

# What a cut pays, each far less than the one before: it takes few parts, then leaves the isolators astride, then
# prefers a part with two ends to a chip or an outside source.
_PER_PART = 100
_PER_MISPLACED_SIDE = 10
_PER_UNLIKELY_PART = 1


def barrier_checks(circuit: Circuit, graph: nx.Graph, isolation: Isolation) -> Iterator[Check]:
    faults = [fault for domain in isolation.domains for fault in _joins(circuit, graph, domain)]
    faults += [fault for crossing in isolation.crossings for fault in _unfit(crossing, isolation)]
    named = [domain.name for domain in isolation.domains if domain.declared]
    live = [domain for domain in isolation.domains if domain.role == "live"]
    if faults:
        parts = tuple(dict.fromkeys(part.ref for _, blamed in faults for part in blamed))
        yield Check(":barrier_intact", Status.FAIL, parts=parts, message="\n".join(text for text, _ in faults))
    elif len(named) > 1:
        message = f"Nothing joins {listed(named)} but the barriers of {len(isolation.crossings)} parts"
        yield Check(":barrier_intact", Status.PASS, message=message)
    elif circuit.components and (not live or len(isolation.domains) > 1):
        message = "Fewer than two domains are declared, so nothing says which nets must stay apart"
        yield Check(":barrier_intact", Status.UNCHECKED, message=message)
    if live and not any(domain.touchable for domain in circuit.domains):
        message = (
            f"The control side is live: no domain is touchable, and {live[0].name} stands at up to "
            f"{live[0].voltage:g} V to earth. Do not touch it, or connect a debugger or an earthed probe to it."
        )
        yield Check(":control_side_live", Status.WARN, message=message)
    if any(domain.touchable for domain in circuit.domains):
        yield from _outside_supplies(circuit, isolation)
    for domain in isolation.domains if circuit.domains else ():
        if domain.role == "undeclared":
            message = (
                f"Nobody says whether the domain of {domain.name} ({len(domain.nets)} nets) is live, touchable or "
                "earth, so it is held to reinforced insulation from the others. Declare it."
            )
            yield Check(f"{domain.name}:domain_declared", Status.UNCHECKED, message=message)


def _outside_supplies(circuit: Circuit, isolation: Isolation) -> Iterator[Check]:
    """A bench supply on the live side is a way round the barrier, unless someone says that it is isolated."""
    vouched = {
        isolation.group_of[net].name for a in circuit.assumptions for net in circuit.by_path[a.part].nets.values()
    }
    small = (rail.net for rail in circuit.rails if rail.external and abs(rail.volts) <= SAFE_VOLTAGE)
    live = [net for net in small if net in circuit.nets and isolation.domain_of[net].role == "live"]
    if silent := [net for net in live if isolation.group_of[net].name not in vouched]:
        message = (
            f"Nothing says that the outside supply of {listed(silent)}, on the live side, is isolated. "
            "State it as an assumption on the connector."
        )
        yield Check(":supplies_isolated", Status.UNCHECKED, message=message)


def _joins(circuit: Circuit, graph: nx.Graph, domain: GalvanicDomain) -> Iterator[Fault]:
    pairs = [(a, b) for a, b in combinations(domain.declared, 2) if a.name != b.name]
    for pair in pairs:
        safe, live = sorted(pair, key=lambda each: (not each.touchable, not each.earth))
        yield _join(circuit, graph, safe, live, domain.voltage)
    if not pairs and domain.role == "live" and any(each.touchable or each.earth for each in domain.declared):
        yield f"{domain.name} can be touched, yet holds {domain.voltage:g} V; the limit is {SAFE_VOLTAGE:g} V.", ()


def _join(circuit: Circuit, graph: nx.Graph, safe: Domain, live: Domain, volts: float | None) -> Fault:
    if safe.net == live.net:
        return f"{safe.name} and {live.name} are both on the net {safe.net}.", ()
    culprits = _culprits(circuit, graph, safe.net, live.net)
    paths: dict[Conductor | Source, list[Node]] = {}
    for culprit in culprits:
        alone = nx.restricted_view(graph, set(culprits) - {culprit}, [])
        if len(paths) <= _MOST_PATHS and nx.has_path(alone, safe.net, live.net):
            paths[culprit] = nx.shortest_path(alone, safe.net, live.net)
    shown = sorted(paths, key=lambda culprit: len(paths[culprit]))[:_MOST_PATHS]
    blamed = dict.fromkeys(node for culprit in shown for node in _in_series(graph, paths[culprit], culprit))
    names = [_name(circuit, node) for node in blamed] + ["more"] * (len(paths) > len(shown))
    grade = "reinforced" if safe.touchable else "basic" if safe.earth else "functional"
    rated = f"rated for {grade} insulation at {volts:g} V" if live.voltage and volts else "with a barrier"
    lines = [
        f"{safe.name} and {live.name} are joined by {listed(names)}",
        *("  " + " -> ".join(_steps(circuit, paths[culprit])) for culprit in shown),
        f"  Only a part {rated} may cross here.",
    ]
    return "\n".join(lines), [circuit.by_path[node.path] for node in blamed if isinstance(node, Conductor)]


def _culprits(circuit: Circuit, graph: nx.Graph, safe: Net, live: Net) -> list[Conductor | Source]:
    """The fewest parts that part the two nets when lifted; between equals, those that leave the isolators astride."""
    flow = nx.DiGraph()
    for node in graph:
        unlikely = isinstance(node, Source) or graph.degree[node] > 2
        cost = {} if isinstance(node, str) else {"capacity": _PER_PART + _PER_UNLIKELY_PART * unlikely}
        flow.add_edge((node, "in"), (node, "out"), **cost)
        flow.add_edges_from(((node, "out"), (other, "in")) for other in graph[node])
    start, end = (safe, "in"), (live, "out")
    for node in graph:
        barrier = circuit.by_path[node.path].type.barrier if isinstance(node, Conductor) else None
        if barrier and not barrier.symmetric:
            in_front = node.side == next(iter(barrier.sides))
            ends = (start, (node, "in")) if in_front else ((node, "out"), end)
            flow.add_edge(*ends, capacity=_PER_MISPLACED_SIDE)
    _, (near, far) = nx.minimum_cut(flow, start, end, flow_func=nx.flow.edmonds_karp)
    return [node for node in graph if (node, "in") in near and (node, "out") in far]


def _in_series(graph: nx.Graph, path: Sequence[Node], culprit: Conductor | Source) -> list[Conductor | Source]:
    """A culprit and the two-ended parts in one string with it, as any of them may be the wrong one."""
    strings = (list(run) for _, run in groupby(path[1:-1], key=lambda node: graph.degree[node] == 2))
    string = next(run for run in strings if culprit in run) if graph.degree[culprit] == 2 else []
    plain: list[Conductor | Source] = [node for node in string if isinstance(node, Conductor) and node.side is None]
    return plain if culprit in plain else [culprit]


def _name(circuit: Circuit, node: Conductor | Source) -> str:
    if isinstance(node, Source):
        return f"whatever drives {node.net}"
    return introduce(circuit.by_path[node.path]) + (f" on its {node.side} side" if node.side else "")


def _steps(circuit: Circuit, path: list[Node]) -> Iterator[str]:
    for before, node in pairwise([None, *path]):
        if isinstance(node, Conductor):
            yield from ["cable"] if isinstance(before, Conductor) else []
            yield circuit.by_path[node.path].ref or node.path
        else:
            yield "(off the board)" if isinstance(node, Source) else str(node)


def _unfit(crossing: Crossing, isolation: Isolation) -> Iterator[Fault]:
    """A Y capacitor passes current, so it may go to earth only."""
    part = crossing.part
    ends = {isolation.domain_of[net].role: net for net in part.nets.values()}
    if part.type.kind == "capacitor" and {"live", "touchable"} <= ends.keys():
        safe, live = ends["touchable"], ends["live"]
        yield (
            f"{isolation.domain_of[safe].name} and {isolation.domain_of[live].name} are joined by {introduce(part)}\n"
            f"  {safe} -> {part.ref} -> {live}\n"
            "  A Y capacitor passes current, so it may cross to protective earth only.",
            [part],
        )
