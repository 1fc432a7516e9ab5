"""One `.kicad_sch` file: its items, and which of them are connected."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

import networkx as nx

from gatesmith.model.frozen import frozen
from gatesmith.readers.sexpr import Node

HEADER = ("version", "generator", "generator_version", "uuid", "paper", "title_block", "lib_symbols")
LABELS = ("label", "global_label", "hierarchical_label")

Spot = tuple[int, int]
"""In micrometres."""
Terminal = tuple[str, str]
"""The id of a symbol or sheet, and the number or name of one of its pins."""


@dataclass
class Piece:
    """Items that touch, and so are one net whatever their labels say."""

    items: list[Node] = field(default_factory=list)
    terminals: set[Terminal] = field(default_factory=set)
    names: set[str] = field(default_factory=set)


@frozen
class SheetNet:
    names: frozenset[str]
    terminals: frozenset[Terminal]


class SheetFile:
    def __init__(self, root: Node) -> None:
        if root.name != "kicad_sch":
            raise root.error("is no KiCad schematic")
        self.root = root
        self.items = [item for item in root.children() if item.name not in HEADER]
        self.library = {each.atoms[0]: each for each in (root.child("lib_symbols") or Node()).children() if each.atoms}

    @cached_property
    def parts(self) -> dict[str, Node]:
        """Symbols by id, but for power symbols and flags."""
        return {id_of(item): item for item in self.items if item.name == "symbol" and not _is_mark(item)}

    @cached_property
    def sheets(self) -> dict[str, Node]:
        return {id_of(item): item for item in self.items if item.name == "sheet"}

    @cached_property
    def global_names(self) -> set[str]:
        """The nets and buses that reach other sheets."""
        return {name for item in self.items if item.name in ("global_label", "symbol") for name in self._names(item)}

    @cached_property
    def pieces(self) -> list[Piece]:
        """A label or a junction connects anywhere along a wire; pins and wires connect only at its ends."""
        joined = nx.utils.UnionFind()
        wires = [(item, ends) for item in self.items if item.name in ("wire", "bus") and (ends := _ends(item))]
        marks = [(item, spot(item.need("at"))) for item in self.items if item.name in (*LABELS, "junction")]
        for _, ends in wires:
            joined.union(*ends, *(at for _, at in marks if any(_lies_on(at, *line) for line in pairwise(ends))))
        pieces: dict[Spot, Piece] = {}
        attached = [(item, at, "") for item, at in (*marks, *((item, ends[0]) for item, ends in wires))]
        attached += [(item, at, pin) for item in self.items for at, pin in self._pins(item)]
        for item, at, pin in attached:
            piece = pieces.setdefault(joined[at], Piece())
            piece.items.append(item)
            piece.names.update(self._names(item))
            if pin and not _is_mark(item):
                piece.terminals.add((id_of(item), pin))
        return list(pieces.values())

    @cached_property
    def nets(self) -> list[SheetNet]:
        """Pieces that share a name are one net."""
        joined = nx.utils.UnionFind()
        for index, piece in enumerate(self.pieces):
            joined.union(index, *piece.names)
        members = ([self.pieces[key] for key in keys if isinstance(key, int)] for keys in joined.to_sets())
        return [
            SheetNet(
                frozenset(name for piece in pieces for name in piece.names),
                frozenset(terminal for piece in pieces for terminal in piece.terminals),
            )
            for pieces in members
        ]

    def drawing_of(self, symbol: Node) -> Node:
        return self.library.get(library_key(symbol)) or Node()

    def _names(self, item: Node) -> Iterable[str]:
        if item.name in LABELS:
            return item.atoms[:1]
        return [field_text(item, "Value")] if item.name == "symbol" and self.drawing_of(item).child("power") else []

    def _pins(self, item: Node) -> Iterator[tuple[Spot, str]]:
        if item.name == "no_connect":
            yield spot(item.need("at")), ""
        elif item.name == "sheet":
            yield from ((spot(pin.need("at")), pin.atoms[0]) for pin in item.children("pin") if pin.atoms)
        elif item.name == "symbol":
            style = item.text("body_style") or item.text("convert", "1")
            shown = tuple(f"_{unit}_{body}" for unit in ("0", item.text("unit", "1")) for body in ("0", style))
            for unit in self.drawing_of(item).children("symbol"):
                for pin in unit.children("pin") if unit.atoms[0].endswith(shown) else ():
                    yield _on_sheet(item, spot(pin.need("at"))), pin.text("number")


def id_of(item: Node) -> str:
    return item.text("uuid")


def library_key(symbol: Node) -> str:
    return symbol.text("lib_name") or symbol.text("lib_id")


def fields_in(item: Node) -> dict[str, Node]:
    return {each.atoms[-2]: each for each in item.children("property") if len(each.atoms) > 1}


def field_text(item: Node, name: str) -> str:
    found = fields_in(item).get(name)
    return "" if found is None or found.atoms[-1] == "~" else found.atoms[-1]


def spot(place: Node) -> Spot:
    return round(place.number(1) * 1000), round(place.number(2) * 1000)


def _is_mark(item: Node) -> bool:
    return item.name == "symbol" and field_text(item, "Reference").startswith("#")


def _ends(wire: Node) -> list[Spot]:
    return [spot(end) for end in wire.need("pts").children("xy")]


def _lies_on(at: Spot, a: Spot, b: Spot) -> bool:
    if not (min(a[0], b[0]) <= at[0] <= max(a[0], b[0]) and min(a[1], b[1]) <= at[1] <= max(a[1], b[1])):
        return False
    return (at[0] - a[0]) * (b[1] - a[1]) == (at[1] - a[1]) * (b[0] - a[0])


def _on_sheet(symbol: Node, pin: Spot) -> Spot:
    """A symbol's y points up and the sheet's down. It is turned first, and then mirrored."""
    place, (x, y) = symbol.need("at"), (pin[0], -pin[1])
    for _ in range(round(place.number(3) / 90) % 4 if len(place) > 3 else 0):
        x, y = y, -x
    mirror, (left, top) = symbol.text("mirror"), spot(place)
    return left + (-x if mirror == "y" else x), top + (-y if mirror == "x" else y)
