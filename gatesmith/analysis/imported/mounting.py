"""Mounting holes, whose screws join the board to its case."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from gatesmith.analysis.imported import unique_paths
from gatesmith.analysis.isolation import Isolation
from gatesmith.model.checks import Check, Status
from gatesmith.model.layout import Copper, Layout, ListedPart
from gatesmith.model.nets import Net

SCREW_HEAD = "screw head"

_MOUNTING = re.compile(r"mount(ing)?[ _-]?hole|stand[ _-]?off", re.IGNORECASE)
_HEAD_TO_HOLE = 1.8
"""A pan head of M3 is 5.6 mm wide, and its hole 3.2 mm."""


def is_mounting_hole(part: ListedPart) -> bool:
    return bool(_MOUNTING.search(f"{part.footprint} {part.value}") or re.fullmatch(r"M?H\d+", part.ref))


def screw_heads(layout: Layout) -> Iterator[Copper]:
    """The metal on both faces of each mounting hole that is not plated."""
    for hole, part in zip(layout.holes, layout.hole_parts, strict=True):
        if is_mounting_hole(layout.parts[part]):
            head = replace(hole, radius=hole.radius * _HEAD_TO_HOLE)
            yield Copper(SCREW_HEAD, None, 0, len(layout.layers) - 1, (head,), part)


def mounting_holes(
    parts: Sequence[ListedPart], isolation: Isolation, layout: Layout | None, nets: Mapping[Net, Net] | None = None
) -> Iterator[Check]:
    """In a netlist, a hole that has a net must be plated. `nets` renames the parts' nets."""
    plated = None if layout is None else {copper.part for copper in layout.copper if copper.plated_hole}
    for index, (part, path) in enumerate(zip(parts, unique_paths(parts), strict=True)):
        if not is_mounting_hole(part) or (plated is not None and index not in plated):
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
