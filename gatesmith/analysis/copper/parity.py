"""Whether a laid-out board holds the design's parts, footprints and connections."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from gatesmith.model.checks import Check, Status
from gatesmith.model.circuit import Circuit, Component, natural
from gatesmith.model.errors import InputError
from gatesmith.model.frozen import frozen
from gatesmith.model.ids import is_stable_id
from gatesmith.model.layout import Layout, ListedPart
from gatesmith.model.nets import Net

_MOST_LINES = 20

Difference = tuple[str, str]
"""A reference, and what is wrong with it."""


@frozen
class Parity:
    board: str
    components: tuple[Component | None, ...]
    """The design's part for each footprint."""
    nets: Mapping[Net, Net]
    """The design's net for each of the board's, found from the pads, so that a net may be renamed."""
    checks: tuple[Check, ...]


def compare(circuit: Circuit, layout: Layout, name: str) -> Parity:
    """`name` is the file's stem, which decides between boards that fit equally well."""
    refs = {part.ref for part in layout.parts}
    shared = Counter(component.board for component in circuit.components if component.ref in refs)
    if not shared and name not in circuit.boards:
        raise InputError(f"has no part in common with {circuit.name}, whose boards are {', '.join(circuit.boards)}")
    board = max(circuit.boards, key=lambda board: (shared[board], board == name))
    designed = {component.ref: component for component in circuit.on_board(board)}
    components = tuple(designed.get(part.ref) for part in layout.parts)
    pairs = [(part, component) for part, component in zip(layout.parts, components, strict=True) if component]
    votes = Counter(
        (pin.net, component.nets[pin.number])
        for part, component in pairs
        for pin in part.pins
        if pin.net and pin.number in component.nets
    )
    ranked = sorted(votes, key=lambda pair: (pair[0] == pair[1], votes[pair], pair))
    nets, homes = dict(ranked), {ours: theirs for theirs, ours in ranked}
    checks = (
        _check(f"{board}:board_parts", _parts(layout.parts, designed), f"All {len(designed)} parts and their values"),
        _check(f"{board}:board_footprints", _footprints(pairs), "All footprints and their pads"),
        _check(f"{board}:board_nets", _nets(layout.parts, pairs, nets, homes), "The nets on all pads"),
    )
    return Parity(board, components, nets, checks)


def _check(check_id: str, found: Iterator[Difference], subject: str) -> Check:
    differences = sorted(set(found), key=lambda difference: (natural(difference[0]), natural(difference[1])))
    if not differences:
        return Check(check_id, Status.PASS, message=f"{subject} are as designed")
    lines = [text for _, text in differences[:_MOST_LINES]]
    lines += [f"and {len(differences) - _MOST_LINES} more"] if len(differences) > _MOST_LINES else []
    parts = tuple(dict.fromkeys(ref for ref, _ in differences if ref))
    return Check(check_id, Status.FAIL, parts=parts, message="\n".join(lines))


def _parts(parts: Sequence[ListedPart], designed: Mapping[str, Component]) -> Iterator[Difference]:
    """Holes, logos and test pads that the layout adds are welcome, as long as they cannot join two nets.

    So are the parts of the user's own sheets, whose symbols have ids that are not ours.
    """
    counts = Counter(part.ref for part in parts)
    for ref, component in designed.items():
        if counts[ref] != 1:
            state = f"is on the board {counts[ref]} times" if counts[ref] else "is not on the board"
            yield ref, f"{ref} ({component.path}) {state}"
    for part in parts:
        if part.ref in designed and part.value != designed[part.ref].marking:
            yield part.ref, f"{part.ref} is {part.value} on the board and {designed[part.ref].marking} in the design"
        elif part.ref not in designed and not _is_users(part) and len({pin.net for pin in part.pins if pin.net}) > 1:
            yield part.ref, f"{part.ref or 'A part with no reference'} ({part.value}) is not in the design"


def _is_users(part: ListedPart) -> bool:
    return bool(part.symbol_id) and not is_stable_id(part.symbol_id)


def _footprints(pairs: Sequence[tuple[ListedPart, Component]]) -> Iterator[Difference]:
    for part, component in pairs:
        wanted = component.type.footprint
        if part.footprint.rpartition(":")[2] != wanted.rpartition(":")[2]:
            yield part.ref, f"{part.ref} has the footprint {part.footprint}, and the design has {wanted}"
        for number in component.type.pins.keys() - {pin.number for pin in part.pins}:
            yield part.ref, f"{part.ref} has no pad {number}"


def _nets(
    parts: Sequence[ListedPart],
    pairs: Sequence[tuple[ListedPart, Component]],
    nets: Mapping[Net, Net],
    homes: Mapping[Net, Net],
) -> Iterator[Difference]:
    users: dict[Net | None, set[tuple[str, str]]] = {}
    for part in parts:
        for pin in part.pins:
            users.setdefault(pin.net, set()).add((part.ref, pin.number))
    for part, component in pairs:
        for pin in part.pins:
            wanted = component.nets.get(pin.number)
            if wanted:
                right = pin.net is not None and nets[pin.net] == wanted and homes[wanted] == pin.net
            else:
                right = pin.net is None or len(users[pin.net]) == 1
            if not right:
                design = f"has it on {wanted}" if wanted else "leaves it open"
                yield part.ref, f"{part.ref} pad {pin.number} is on {pin.net or 'no net'}, and the design {design}"
