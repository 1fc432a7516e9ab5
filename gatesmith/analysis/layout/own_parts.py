"""Parts that the user added to a design's board, as part of its isolation proof."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from gatesmith.analysis.copper.parity import Parity
from gatesmith.analysis.imported import Imported, import_circuit
from gatesmith.analysis.imported.kinds import is_connector
from gatesmith.analysis.isolation import Isolation, analyse_isolation
from gatesmith.analysis.isolation.result import OutsideBarrier
from gatesmith.analysis.wording import listed
from gatesmith.model.checks import Check, Concern, Status
from gatesmith.model.circuit import Circuit, Component, natural
from gatesmith.model.errors import InputError
from gatesmith.model.frozen import frozen
from gatesmith.model.ids import is_stable_id
from gatesmith.model.layout import Layout, ListedPart
from gatesmith.model.nets import Net
from gatesmith.readers.kicad_hierarchy import sheets_under
from gatesmith.readers.kicad_sheet import SheetFile, field_text
from gatesmith.readers.rules import Rules


@frozen
class Whole:
    """What to measure the copper by."""

    isolation: Isolation
    components: Sequence[Component | None]
    nets: Mapping[Net, Net]
    checks: tuple[Check, ...] = ()
    """What the user's parts add to the design's own results, or change in them."""
    unproven: str | None = None


def with_own_parts(circuit: Circuit, isolation: Isolation, layout: Layout, parity: Parity, rules: Rules) -> Whole:
    """Like those of anyone's board, they conduct between all their pins unless they are known to isolate."""
    design = Whole(isolation, parity.components, parity.nets)
    nets = {pin.net: pin.net for part in layout.parts for pin in part.pins if pin.net} | dict(parity.nets)
    own = {
        index: replace(part, pins=tuple(replace(pin, net=pin.net and nets[pin.net]) for pin in part.pins))
        for index, part in enumerate(layout.parts)
        if parity.components[index] is None
    }
    used = {pin.net for part in own.values() for pin in part.pins}
    imported = _without_guesses(parity.board, list(own.values()), rules, circuit.nets.keys() - used)
    if not imported.circuit.components:
        return design
    whole = replace(
        circuit,
        components=(*circuit.components, *imported.circuit.components),
        domains=(*circuit.domains, *imported.circuit.domains),
    )
    joint = analyse_isolation(whole, footprints=False)
    known = {(check.id, check.status) for check in isolation.checks if check.name != "barrier_intact"}
    found = [check for check in joint.checks if (check.id, check.status) not in known]
    found += [*imported.circuit.checks, *_live_connectors(list(own.values()), joint)]
    checks = tuple(replace(check, id=f"{parity.board}{'.' * bool(check.path)}{check.id}") for check in found)
    if any(check.name == "barrier_intact" and check.status is Status.FAIL for check in checks):
        return replace(design, checks=checks)  # The domains are one now, and would leave nothing to measure.
    added = dict(zip(own, imported.components, strict=True))
    components = [added.get(index, component) for index, component in enumerate(parity.components)]
    unsure = [each.part.ref for each in joint.crossings if not each.confirmed]
    unproven = (
        f"The barrier is not proven until a rules file confirms the sides of {listed(unsure)}." if unsure else None
    )
    return Whole(joint, components, nets, checks, unproven)


def own_sheets(board: str, root: Path, layout: Layout) -> Iterator[Check]:
    """The proof sees only the board, so a part that is drawn and not yet placed could bridge the barrier unseen."""
    placed = {name for part in layout.parts for name in (part.ref, part.symbol_id)}
    try:
        lines = [
            f"{file.name} has {listed(refs)}, which the board lacks and the isolation proof has not seen. "
            "In KiCad, use Tools > Update PCB from Schematic."
            for file, sheet in (sheets_under(root) if root.is_file() else ())
            if (refs := _unplaced(sheet, placed))
        ]
    except InputError as error:
        lines = [f"The schematic could not be searched for parts that the board lacks: {error}"]
    if lines:
        yield Check(f"{board}:own_sheets", Status.FAIL, message="\n".join(lines))


def _unplaced(sheet: SheetFile, placed: Collection[str]) -> list[str]:
    """A logo or a mounting hole has no two pins, and so joins nothing."""
    refs = {
        key: field_text(symbol, "Reference")
        for key, symbol in sheet.parts.items()
        if not is_stable_id(key) and symbol.text("on_board", "yes") == "yes"
    }
    absent = {key: ref for key, ref in refs.items() if key not in placed and ref not in placed}
    pins = Counter(absent[key] for net in (sheet.nets if absent else ()) for key, _ in net.terminals if key in absent)
    return sorted((ref for ref, count in pins.items() if count > 1), key=natural)


def _without_guesses(board: str, parts: Sequence[ListedPart], rules: Rules, other_nets: Collection[Net]) -> Imported:
    """A part that is wired across the barrier looks like an isolator for that very reason, so looks do not count."""
    while True:
        imported = import_circuit(board, parts, rules, other_nets)
        guessed = [
            listed_part.ref
            for listed_part, part in zip(parts, imported.components, strict=True)
            if part and isinstance(part.type.barrier, OutsideBarrier) and part.type.barrier.evidence
        ]
        if set(guessed) <= set(rules.conducting):
            return imported
        rules = rules.model_copy(update={"conducting": (*rules.conducting, *guessed)})


def _live_connectors(parts: Sequence[ListedPart], isolation: Isolation) -> Iterator[Check]:
    """A port on the live side needs no bridge to carry the mains out of the box."""
    for part in filter(is_connector, parts):
        domains = (isolation.domain_of.get(pin.net) for pin in part.pins if pin.net)
        if live := next((domain for domain in domains if domain and domain.role == "live"), None):
            message = (
                f"Your connector {part.ref} is in the live domain {live.name}, and so is whatever is plugged into it"
            )
            yield Check(
                f"{part.ref}:connector_live", Status.WARN, parts=(part.ref,), message=message, warns_of=Concern.HAZARD
            )
