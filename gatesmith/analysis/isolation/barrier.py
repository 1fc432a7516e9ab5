"""Whether the domains that were declared apart are apart, and if not, what joins them."""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise

import networkx as nx

from gatesmith.analysis.isolation.domains import SAFE_VOLTAGE, Conductor
from gatesmith.analysis.isolation.result import Crossing, GalvanicDomain, Isolation
from gatesmith.analysis.wording import introduce, listed
from gatesmith.model.checks import Check, Status
from gatesmith.model.circuit import Circuit, Component
from gatesmith.model.nets import Domain, Net

Fault = tuple[str, Sequence[Component]]

_MOST_PATHS = 5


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
    for domain in isolation.domains if circuit.domains else ():
        if domain.role == "undeclared":
            message = (
                f"Nobody says whether the domain of {domain.name} ({len(domain.nets)} nets) is live, touchable or "
                "earth, so it is held to reinforced insulation from the others. Declare it."
            )
            yield Check(f"{domain.name}:domain_declared", Status.UNCHECKED, message=message)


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
    graph = graph.copy()
    paths: list[list[Net | Conductor]] = []
    blamed: list[Conductor] = []
    while len(paths) < _MOST_PATHS and nx.has_path(graph, safe.net, live.net):
        paths.append(nx.shortest_path(graph, safe.net, live.net))
        culprits = _culprits(circuit, graph, paths[-1])
        graph.remove_nodes_from(culprits)
        blamed += culprits
    parts = [circuit.by_path[node.path] for node in blamed]
    names = [
        introduce(part) + (f" on its {node.side} side" if node.side else "")
        for part, node in zip(parts, blamed, strict=True)
    ]
    more = ["more"] if nx.has_path(graph, safe.net, live.net) else []
    lines = [f"{safe.name} and {live.name} are joined by {listed([*names, *more])}"]
    lines += ["  " + " -> ".join(_steps(circuit, path)) for path in paths]
    grade = "reinforced" if safe.touchable else "basic" if safe.earth else "functional"
    rated = f"rated for {grade} insulation at {volts:g} V" if live.voltage and volts else "with a barrier"
    return "\n".join([*lines, f"  Only a part {rated} may cross here."]), parts


def _culprits(circuit: Circuit, graph: nx.Graph, path: list[Net | Conductor]) -> list[Conductor]:
    """The parts on a path that most likely do not belong there.

    Lifting the right one parts the two ends, and leaves each isolator with a side on each. Where several paths
    exist, the right one is that with the longest way round it.
    """
    sides: dict[str, list[Conductor]] = {}
    for node in graph:
        if isinstance(node, Conductor) and node.side:
            sides.setdefault(node.path, []).append(node)

    def suspicion(index: int) -> tuple[bool, int]:
        rest = nx.restricted_view(graph, [path[index]], [])
        near = nx.single_source_shortest_path_length(rest, path[0])
        if path[-1] in near:
            beyond = next(node for node in path[index:] if isinstance(node, str))
            before = next(node for node in reversed(path[:index]) if isinstance(node, str))
            return False, nx.shortest_path_length(rest, before, beyond) if before in near and beyond in near else 0
        far = nx.node_connected_component(rest, path[-1])
        astride = [any(s in near for s in pair) and any(s in far for s in pair) for pair in sides.values()]
        own = path[index]
        return True, sum(astride) + (isinstance(own, Conductor) and own.side is not None)

    scores = {node: suspicion(index) for index, node in enumerate(path) if isinstance(node, Conductor)}
    return [node for node, score in scores.items() if score == max(scores.values())]


def _steps(circuit: Circuit, path: list[Net | Conductor]) -> Iterator[str]:
    yield str(path[0])
    for before, node in pairwise(path):
        if isinstance(node, Conductor) and isinstance(before, Conductor):
            yield "cable"
        yield circuit.by_path[node.path].ref or node.path if isinstance(node, Conductor) else node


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
