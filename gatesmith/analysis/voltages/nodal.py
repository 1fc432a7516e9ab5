"""Node voltages of a small network of resistors and diodes."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from gatesmith.model.nets import Net

CLOSED = 1e4
"""Siemens of a closed switch or a conducting diode."""

_DATUM = Net("")
_FLOATING = 1e-15
_ROUNDS = 20


class Edge(NamedTuple):
    """Carries `siemens * (V(a) - V(b) - drop)` from `a` to `b`."""

    a: Net
    b: Net
    siemens: float
    drop: float = 0.0


def solve(nodes: Sequence[Net], edges: Iterable[Edge], fixed: Mapping[Net, float], idle: float) -> dict[Net, float]:
    """The voltages of `nodes`, and the `fixed` ones. A node that nothing holds goes to `idle`.

    Star-mesh elimination never subtracts conductances, so leaks and shorts can stand side by side.
    """
    mesh: dict[Net, dict[Net, tuple[float, float]]] = {node: {_DATUM: (_FLOATING, idle)} for node in nodes}

    def join(a: Net, b: Net, siemens: float, offset: float) -> None:
        if a in mesh:
            if b in fixed:
                b, offset = _DATUM, offset + fixed[b]
            had, was = mesh[a].get(b, (0.0, 0.0))
            mesh[a][b] = (had + siemens, (had * was + siemens * offset) / (had + siemens))

    for a, b, siemens, drop in edges:
        join(a, b, siemens, drop)
        join(b, a, siemens, -drop)
    stars = []
    for node in sorted(nodes, key=lambda node: len(mesh[node])):
        star = mesh.pop(node)
        total = sum(siemens for siemens, _ in star.values())
        stars.append((node, star, total))
        for a, (to_a, from_a) in star.items():
            if a != _DATUM:
                del mesh[a][node]
                for b, (to_b, from_b) in star.items():
                    if b != a and (siemens := to_a * to_b / total):
                        join(a, b, siemens, from_b - from_a)
    volts = {_DATUM: 0.0, **fixed}
    for node, star, total in reversed(stars):
        volts[node] = sum(siemens * (volts[net] + offset) for net, (siemens, offset) in star.items()) / total
    return volts


def solve_with_diodes(
    nodes: Sequence[Net], edges: Sequence[Edge], diodes: Sequence[Edge], fixed: Mapping[Net, float], idle: float
) -> dict[Net, float] | None:
    """As `solve`, where each of `diodes` conducts forwards only. None if their states do not settle."""
    on: list[Edge] = []
    for _ in range(_ROUNDS):
        volts = solve(nodes, [*edges, *on], fixed, idle)
        now = [d for d in diodes if volts[d.a] - volts[d.b] - d.drop > (-1e-11 if d in on else 1e-6)]
        if now == on:
            return volts
        on = now
    return None
