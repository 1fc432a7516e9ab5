"""Bring a design's changes into a sheet that the user has edited, and lose nothing of theirs.

Three sheets take part: `base` as the last build generated it, `theirs` as it lies in the folder, and `new`.
"""

from gatesmith.generators.edits.conflicts import Wiring, added_parts, conflicts, cut_off
from gatesmith.generators.edits.merge import Versions
from gatesmith.generators.edits.ownership import supposed_base
from gatesmith.model.circuit import Circuit
from gatesmith.model.frozen import frozen
from gatesmith.readers.kicad_sheet import SheetFile
from gatesmith.readers.sexpr import Node, parse, write

__all__ = ["Renewal", "is_edited", "renew"]


@frozen
class Renewal:
    text: str
    conflicts: tuple[str, ...] = ()
    """Edits that `text` undoes, and that the user must first give up."""
    losses: tuple[str, ...] = ()
    """What else of theirs `text` lacks, so that a copy must be kept."""
    notes: tuple[str, ...] = ()


def renew(theirs: str, base: str | None, new: str, circuit: Circuit, netlist: Node | None = None) -> Renewal:
    """Without a `base`, as in a folder of release 0.1, the last build's `netlist` tells the values and wiring."""
    edited, fresh = _read(theirs), _read(new)
    versions = Versions(_read(base) if base else supposed_base(edited, fresh), edited, fresh)
    found = tuple(conflicts(versions, circuit, netlist if base is None else None, exact=base is not None))
    if not found and base == new:
        return Renewal(theirs)
    notes = tuple(versions.outdated_fields())
    if not found and base and versions.rearranged:
        kept = versions.patched()
        if Wiring.of(SheetFile(kept)).holds(Wiring.of(fresh)):
            return Renewal(write(kept), notes=notes)
    losses = [*versions.orphaned_fields()]
    if base is None:
        losses.append("was drawn again, with your additions")
    elif versions.rearranged:
        losses.append("was drawn again, with your additions but without your arrangement")
    if not (found or losses or versions.has_additions):
        return Renewal(new)
    redrawn = versions.redrawn()
    clashes = tuple(cut_off(versions, SheetFile(redrawn), circuit))
    if clashes or any(added_parts(versions, Wiring.of(edited), circuit)):
        return Renewal(write(versions.redrawn(with_wiring=False)), found or clashes)
    return Renewal(write(redrawn), found, tuple(losses), notes)


def is_edited(theirs: str, base: str) -> bool:
    """False for a sheet that KiCad has merely saved again."""
    generated = _read(base)
    versions = Versions(generated, _read(theirs), generated)
    return versions.has_additions or versions.rearranged or not Wiring.of(versions.theirs).holds(Wiring.of(generated))


def _read(text: str) -> SheetFile:
    return SheetFile(parse(text))
