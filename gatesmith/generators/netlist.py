"""KiCad netlists, written through SKiDL, and the circuit as SKiDL objects."""

import json
import os
import subprocess
import sys
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from gatesmith.generators import skidl_bridge
from gatesmith.generators.schematic import SymbolLink
from gatesmith.model.circuit import Circuit, Component, natural
from gatesmith.model.errors import InputError, ToolError, suggest
from gatesmith.readers.sexpr import Item, Node, parse, write

Entries = Mapping[str, list[list[Any]]]
"""The `components` and `nets` of one board's netlist, as SKiDL makes them."""


def to_skidl(circuit: Circuit, board: str | None = None) -> Any:
    """One board, or all of them joined by their net names, as a new `skidl.Circuit`.

    Each part's tag is its instance path, and rails have the drive of a power net.
    """
    if board is not None and board not in circuit.boards:
        raise InputError(f"{circuit.name} has no board {board}. {suggest(board, circuit.boards)}")
    components = circuit.components if board is None else circuit.on_board(board)
    rails = [net for rail in circuit.rails for net in (rail.net, rail.ret)]
    return skidl_bridge.new_circuit(board or circuit.name, _parts(components), rails)


def skidl_entries(circuit: Circuit) -> Mapping[str, Entries]:
    """By board. SKiDL runs in a process of its own, so this may be called from a thread."""
    request = json.dumps({board: _parts(circuit.on_board(board)) for board in circuit.boards})
    with TemporaryDirectory() as scratch:
        home = {"XDG_DATA_HOME": scratch, "APPDATA": scratch}
        search = {"PYTHONPATH": os.pathsep.join(str(Path(folder).absolute()) for folder in sys.path[1:])}
        run = subprocess.run(
            [sys.executable, "-P", skidl_bridge.__file__],
            input=request.encode(),
            capture_output=True,
            cwd=scratch,
            env=os.environ | home | search,
            check=False,
        )
    if run.returncode:
        last_words = run.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise ToolError(f"SKiDL could not write the netlist (exit code {run.returncode}): {last_words}")
    entries: Mapping[str, Entries] = json.loads(run.stdout)
    return entries


def netlist_text(circuit: Circuit, board: str, entries: Entries, links: Mapping[str, SymbolLink]) -> str:
    """SKiDL's entries under the schematic's ids, by which KiCad knows which footprint is which symbol."""
    link_of = {part.ref: links[part.path] for part in circuit.on_board(board)}
    sheets = sorted({("/", "/"), *((link.sheet_names, link.sheet_ids) for link in link_of.values())})
    design = [("source", f"{board}.kicad_sch"), ("tool", "Gatesmith, through SKiDL")]
    title = ("title_block", ("title", circuit.title), ("comment", ("number", "1"), ("value", board)))
    pages = [
        ("sheet", ("number", str(page)), ("name", names), ("tstamps", ids), title if page == 1 else None)
        for page, (names, ids) in enumerate(sheets, 1)
    ]
    components = (_linked(entry, link_of[entry[1][1]]) for entry in entries["components"])
    nets = ([item for item in entry if item[0] != "class"] for entry in entries["nets"])
    text = write(
        ("export", ("version", "D"), ("design", *design, *pages), ("components", *components), ("nets", *nets))
    )
    return text.replace("(export\n\t", "(export ", 1)  # KiCad knows a netlist by this first line.


def netlist_changes(old: str, new: str) -> list[str]:
    """What an update from the new netlist would change on a board that was made from the old one."""
    before, after = parse(old), parse(new)
    return [
        *_changes("", _components(before), _components(after), _first_difference),
        *_changes("net ", _nets(before), _nets(after), lambda was, now: f"changes at {_some(was ^ now)}"),
    ]


def _parts(components: tuple[Component, ...]) -> list[skidl_bridge.PartData]:
    return [
        {
            "name": part.type.name,
            "ref": part.ref,
            "tag": part.path,
            "value": part.marking,
            "description": part.type.description,
            "footprint": part.type.footprint,
            "dnp": part.dnp,
            "pins": [
                {
                    "number": number,
                    "name": pin.name,
                    "type": pin.type,
                    "net": part.nets.get(number),
                    "left_open": number in part.left_open,
                }
                for number, pin in part.type.pins.items()
            ],
        }
        for part in sorted(components, key=lambda part: natural(part.ref))
    ]


def _linked(entry: list[Any], link: SymbolLink) -> list[Item]:
    library, _, symbol = link.lib_id.partition(":")
    kept = [item for item in entry[1:] if item[0] in ("ref", "value", "footprint", "description", "property")]
    return [
        "comp",
        *kept,
        ("property", ("name", "Sheetfile"), ("value", link.sheet_file)),
        ("libsource", ("lib", library), ("part", symbol)),
        ("sheetpath", ("names", link.sheet_names), ("tstamps", link.sheet_ids)),
        ("tstamps", link.symbol_id),
    ]


def _components(netlist: Node) -> dict[str, dict[str, str]]:
    return {
        comp.text("ref"): {
            "value": comp.text("value"),
            "footprint": comp.text("footprint"),
            "fitting": "DNP" if any(item.text("name") == "dnp" for item in comp.children("property")) else "fitted",
            "id": comp.need("sheetpath").text("tstamps") + comp.text("tstamps"),
        }
        for comp in netlist.need("components").children("comp")
    }


def _nets(netlist: Node) -> dict[str, set[str]]:
    return {
        net.text("name"): {f"{node.text('ref')}.{node.text('pin')}" for node in net.children("node")}
        for net in netlist.need("nets").children("net")
    }


def _changes(
    kind: str, before: Mapping[str, Any], after: Mapping[str, Any], describe: Callable[[Any, Any], str]
) -> Iterator[str]:
    for name in sorted(before.keys() | after.keys(), key=natural):
        if name not in before or name not in after:
            yield f"{kind}{name} is {'added' if name in after else 'removed'}"
        elif before[name] != after[name]:
            yield f"{kind}{name} {describe(before[name], after[name])}"


def _first_difference(was: Mapping[str, str], now: Mapping[str, str]) -> str:
    name = next(name for name in was if was[name] != now[name])
    return f"changes its {name} from {was[name]} to {now[name]}"


def _some(pins: set[str]) -> str:
    return ", ".join(sorted(pins, key=natural)[:4]) + (", ..." if len(pins) > 4 else "")
