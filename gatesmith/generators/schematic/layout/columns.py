"""Sort clusters into columns, so that signals run from left to right."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cmp_to_key
from itertools import permutations

import networkx as nx

from gatesmith.generators.schematic.geometry import DOWN, LEFT, RIGHT, UP
from gatesmith.generators.schematic.layout.barrier import facing
from gatesmith.generators.schematic.layout.grow import Drawn
from gatesmith.generators.schematic.layout.scope import Scope
from gatesmith.generators.schematic.nets import net_of

Columns = list[list[Drawn]]
_TALLEST = 160
"""Of isolators that share a barrier without being wired together."""


def meetings(drawn: Sequence[Drawn]) -> dict[str, list[Drawn]]:
    """The clusters on each wire that runs between clusters."""
    found: dict[str, list[Drawn]] = defaultdict(list)
    for each in drawn:
        for wire in each.exits:
            found[wire].append(each)
    return found


def in_columns(drawn: Sequence[Drawn], scope: Scope) -> Iterator[Columns]:
    """One set of columns for each group that wires join. Groups whose isolators face the same way share a barrier."""
    graph = nx.Graph()
    graph.add_nodes_from(drawn)
    for members in meetings(drawn).values():
        nx.add_path(graph, members)
    sets: dict[object, dict[int, list[Drawn]]] = defaultdict(lambda: defaultdict(list))
    stacks: dict[object, tuple[int, float]] = {}
    order = {each: index for index, each in enumerate(drawn)}
    for joined in nx.connected_components(graph):
        group = sorted(joined, key=order.__getitem__)
        ranks = _ranks(group)
        isolators = [each for each in group if facing(each, scope)]
        key, zero = (facing(isolators[0], scope), ranks[isolators[0]]) if isolators else (group[0], 0)
        tall = sum(each.bounds.height for each in isolators)
        number, height = stacks.get(key, (0, 0))
        stacks[key] = (number + 1, tall) if height + tall > _TALLEST else (number, height + tall)
        for each in group:
            sets[key, stacks[key][0]][ranks[each] - zero].append(each)
    for ranked in sets.values():
        yield [_top_down(part, scope) for rank in sorted(ranked) for part in _off_the_barrier(ranked[rank], scope)]


def _ranks(group: Sequence[Drawn]) -> dict[Drawn, int]:
    """Transistors of one stack share a column. A loop is opened at the wire that would close it."""
    level = nx.utils.UnionFind(group)
    pairs = [
        (one, other, one.exits[wire].direction, other.exits[wire].direction)
        for wire, members in meetings(group).items()
        for one, other in permutations(members, 2)
    ]
    for one, other, *directions in pairs:
        if directions == [DOWN, UP]:
            level.union(one, other)
    flow = nx.DiGraph()
    flow.add_nodes_from(level[each] for each in group)
    for one, other, out, into in pairs:
        if out != LEFT and into == LEFT and not nx.has_path(flow, level[other], level[one]):
            flow.add_edge(level[one], level[other])
    for one, other, out, into in pairs:
        if out in (UP, DOWN) and into == RIGHT and not nx.has_path(flow, level[other], level[one]):
            flow.add_edge(level[one], level[other])
    ranks = {node: rank for rank, nodes in enumerate(nx.topological_generations(flow)) for node in nodes}
    for node in reversed(list(nx.topological_sort(flow))):
        ranks[node] = min((ranks[after] - 1 for after in flow[node]), default=ranks[node])
    for one, other, *_ in pairs:
        if not flow.degree(level[one]):
            ranks[level[one]] = ranks[level[other]]
    return {each: ranks[level[each]] for each in group}


def _off_the_barrier(column: list[Drawn], scope: Scope) -> list[list[Drawn]]:
    """A column of isolators holds nothing else. Other clusters step to their own side of it."""
    isolators: dict[tuple[str, str], list[Drawn]] = defaultdict(list)
    for each in column:
        if sides := facing(each, scope):
            isolators[sides].append(each)
    right = {sides[1] for sides in isolators}
    before: list[Drawn] = []
    after: list[Drawn] = []
    for each in (each for each in column if not facing(each, scope)):
        domains = {scope.nets.isolation.domain_of[net_of(wire)].name for wire in each.cluster.device.wires.values()}
        (after if domains & right else before).append(each)
    return [part for part in (before, *isolators.values(), after) if part]


def _top_down(column: Sequence[Drawn], scope: Scope) -> list[Drawn]:
    def compare(one: Drawn, other: Drawn) -> int:
        return int(is_above(other, one, scope)) - int(is_above(one, other, scope))

    return sorted(column, key=cmp_to_key(compare))


def is_above(one: Drawn, other: Drawn, scope: Scope) -> bool:
    """By hint; in a stack, the upper transistor; of two amplifiers, the one that has their common input below."""
    paths = one.cluster.device.path, other.cluster.device.path
    if scope.hints.hold("above", *paths) or scope.hints.hold("above", *reversed(paths)):
        return scope.hints.hold("above", *paths)
    for wire, mine in one.exits.items():
        if theirs := other.exits.get(wire):
            if (mine.direction, theirs.direction) == (DOWN, UP):
                return True
            if mine.direction == theirs.direction == LEFT and mine.at[1] > 0 > theirs.at[1]:
                return True
    return False
