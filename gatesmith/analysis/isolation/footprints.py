"""Gaps that a footprint fixes, and that no layout can widen."""

from collections.abc import Iterator
from itertools import combinations

from gatesmith.analysis.isolation.result import Crossing, Isolation, Spacing
from gatesmith.library.footprints import pads_of
from gatesmith.model.checks import Check, Status
from gatesmith.model.circuit import Circuit, Component
from gatesmith.model.land import Pad, pad_gap


def footprint_checks(circuit: Circuit, isolation: Isolation) -> Iterator[Check]:
    for crossing in isolation.crossings:
        yield from _across_barrier(crossing)
    for part in circuit.components:
        if not part.off_board and len({isolation.group_of[net].name for net in part.nets.values()}) > 1:
            yield from _within_domain(part, isolation)
    for cable in circuit.cables:
        ends = [circuit.by_path[end] for end in cable.ends]
        needs = [isolation.net_spacing(a, b) for a, b in combinations(dict.fromkeys(ends[0].nets.values()), 2)]
        if worst := max(filter(None, needs), key=lambda need: need.distance, default=None):
            message = (
                f"The cable carries {worst.a} beside {worst.b}, and needs {worst.grade} insulation for "
                f"{worst.working_voltage:g} V between its wires. Its own rating is not known."
            )
            parts = tuple(end.ref for end in ends)
            yield Check(
                f"{ends[0].path}:cable_insulation",
                Status.UNCHECKED,
                worst.working_voltage,
                "V",
                parts=parts,
                message=message,
            )


def _across_barrier(crossing: Crossing) -> Iterator[Check]:
    part, need = crossing.part, crossing.spacing
    if need is None or part.type.barrier is None or part.off_board:
        return
    pads, pins = pads_of(part.type) or (), part.type.barrier.sides
    apart = [(a, b) for a, b in combinations(crossing.sides, 2) if crossing.sides[a] != crossing.sides[b]]
    gaps = [pad_gap(pads, pins[a], pins[b]) for a, b in apart]
    gap = None if None in gaps else round(min(gap for gap in gaps if gap is not None), 3)
    what = "Gap between the pads of" if gap is not None else "The pads are not known of"
    for name, least, row in (
        ("clearance", need.clearance, need.clearance_row),
        ("creepage", need.creepage, need.creepage_row),
    ):
        message = f"{what} {part.type.footprint or part.type.name}: {need.grade} insulation by {row}"
        yield Check.judge(f"{part.path}:{name}", gap, "mm", min=least, parts=(part.ref,), message=message)


def _within_domain(part: Component, isolation: Isolation) -> Iterator[Check]:
    """The tightest functional gap. A package is made for its voltage and only warns; a connector was chosen."""
    needs: dict[tuple[str, str], Spacing] = {
        (one, other): need
        for (one, a), (other, b) in combinations(part.nets.items(), 2)
        if isolation.domain_of[a] is isolation.domain_of[b] and (need := isolation.net_spacing(a, b))
    }
    if not needs:
        return
    pads: dict[str, list[Pad]] = {number: [] for number in part.nets}
    for pad in pads_of(part.type) or ():
        pads.setdefault(pad.number, []).append(pad)
    gaps = {(one, other): pad_gap([*pads[one], *pads[other]], [one], [other]) for one, other in needs}
    pair = min(needs, key=lambda pair: (gaps[pair] or 0.0) / needs[pair].distance)
    need, gap, is_connector = needs[pair], gaps[pair], part.type.kind == "connector"
    message = (
        f"Gap inside {part.type.name} between pads {pair[0]} ({part.nets[pair[0]]}) and {pair[1]} "
        f"({part.nets[pair[1]]}), at {need.working_voltage:.0f} V by {need.creepage_row}"
    )
    yield Check.judge(
        f"{part.path}:{'connector_spacing' if is_connector else 'package_gap'}",
        gap and round(gap, 3),
        "mm",
        min=need.distance,
        parts=(part.ref,),
        message=message if gap is not None else f"The pads of {part.type.footprint or part.type.name} are not known",
        outside=Status.FAIL if is_connector else Status.WARN,
    )
