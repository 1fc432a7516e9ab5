"""Open a KiCad netlist or board by its suffix."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

from gatesmith.model.errors import InputError, Problem
from gatesmith.model.layout import Layout, ListedPart
from gatesmith.readers.kicad_board import read_layout
from gatesmith.readers.kicad_netlist import parse_xml, read_netlist
from gatesmith.readers.sexpr import MAX_BYTES, Node, parse
from gatesmith.readers.text import read_text

BOARD_SUFFIX = ".kicad_pcb"
NETLIST_SUFFIXES = (".net", ".xml")

_KINDS = {
    "kicad_pcb": "a board",
    "export": "a netlist",
    "kicad_sch": "a schematic",
    "kicad_symbol_lib": "a symbol library",
    "footprint": "a footprint",
    "module": "a footprint",
}

Content = TypeVar("Content")


def open_board(path: Path) -> Layout:
    return _open(path, "kicad_pcb", parse, read_layout)


def open_netlist(path: Path) -> tuple[ListedPart, ...]:
    return _open(path, "export", parse_xml if path.suffix.lower() == ".xml" else parse, read_netlist)


def _open(path: Path, kind: str, syntax: Callable[[str], Node], read: Callable[[Node], Content]) -> Content:
    text = read_text(path, MAX_BYTES)
    try:
        root = syntax(text)
        if root.name != kind:
            found = _KINDS.get(root.name, f"something that starts with {root.name[:40]!r}")
            raise InputError(Problem(f"holds {found}, not {_KINDS[kind]} of KiCad", line=root.line))
        return read(root)
    except InputError as error:
        raise InputError(*(replace(problem, file=str(path)) for problem in error.problems)) from None
