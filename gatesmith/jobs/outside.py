"""Isolation of designs that were not made here, and of boards that someone has laid out."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from gatesmith.analysis.copper.parity import compare
from gatesmith.analysis.imported import Imported, import_circuit
from gatesmith.analysis.imported.bypasses import with_bypasses
from gatesmith.analysis.imported.mounting import mounting_holes
from gatesmith.analysis.isolation import Isolation, analyse_isolation
from gatesmith.generators.files import write_atomically
from gatesmith.generators.starting_rules import starting_rules
from gatesmith.jobs.result import Result
from gatesmith.model.circuit import Circuit, Component
from gatesmith.model.errors import InputError, Problem
from gatesmith.model.layout import Layout, ListedPart
from gatesmith.model.nets import Net
from gatesmith.readers.kicad_file import BOARD_SUFFIX, NETLIST_SUFFIXES, open_board, open_netlist
from gatesmith.readers.rules import Rules, read_rules
from gatesmith.readers.skidl_circuit import read_skidl

_OTHER_KICAD_SUFFIXES = (".kicad_sch", ".kicad_pro", ".sch")


def is_kicad_file(target: str) -> bool:
    """Also true of a schematic or project, so that `isolation_of_file` can say what to give instead."""
    return Path(target).suffix.lower() in (BOARD_SUFFIX, *NETLIST_SUFFIXES, *_OTHER_KICAD_SUFFIXES)


def isolation_of_file(path: Path, rules: Path | None = None, write_rules: Path | None = None) -> Result:
    """The domains of a netlist or board, and for a board the distances. `write_rules` gets a starting rules file."""
    if path.suffix.lower() not in (BOARD_SUFFIX, *NETLIST_SUFFIXES):
        raise InputError(Problem("is not read. Give the .kicad_pcb file, or export a .net netlist.", file=str(path)))
    if write_rules and (write_rules.exists() or write_rules.is_symlink()):
        raise InputError(Problem("exists already, and is not overwritten", file=str(write_rules)))
    layout = open_board(path) if path.suffix.lower() == BOARD_SUFFIX else None
    parts = layout.parts if layout else open_netlist(path)
    if not any(pin.net for part in parts for pin in part.pins) and not (rules and layout and layout.copper):
        raise InputError(Problem("holds no part that is on a net", file=str(path)))
    given, imported, isolation = _analyse(path.stem, parts, rules, layout)
    result = _result(imported.circuit, isolation)
    holes = mounting_holes(parts, isolation, layout)
    result = replace(result, checks=(*result.checks, *holes), notes=imported.notes)
    if layout:
        result = _measured(result, isolation, layout, imported.components)
    if write_rules:
        write_atomically(write_rules, starting_rules(imported.circuit, isolation, given))
        return replace(result, files=(write_rules,))
    if isolation.highest_voltage:
        return result
    advice = (
        "No voltage is known, so no distance or barrier was judged, and this is no proof of isolation. "
        "Say which domains are live in a rules file; --write-rules FILE starts one."
    )
    return replace(result, notes=(*result.notes, advice))


def from_skidl(circuit: object, rules: Path | str | None = None) -> Circuit:
    """A `skidl.Circuit` as ours, with its known isolators. `rules` is a rules file."""
    parts = read_skidl(circuit)
    return _analyse(getattr(circuit, "name", "") or "skidl", parts, Path(rules) if rules else None, None)[1].circuit


def isolation_of_circuit(circuit: Circuit) -> Result:
    """For what `from_skidl` gives."""
    return _result(circuit, analyse_isolation(circuit, footprints=False))


def check_board(circuit: Circuit, isolation: Isolation, path: Path) -> Result:
    """Compare a laid-out board with the design's board that it is most like, and hold it to the design's needs."""
    layout = open_board(path)
    try:
        parity = compare(circuit, layout, path.stem)
    except InputError as error:
        raise InputError(Problem(str(error), file=str(path))) from None
    holes = mounting_holes(layout.parts, isolation, layout, parity.nets)
    result = Result(parity.board, (*parity.checks, *holes), circuit, isolation)
    return _measured(result, isolation, layout, parity.components, parity.nets, f"{parity.board}.")


def _analyse(
    name: str, parts: Sequence[ListedPart], rules: Path | None, layout: Layout | None
) -> tuple[Rules, Imported, Isolation]:
    given, source = read_rules(rules) if rules else (Rules(), None)
    with_copper = {copper.net for copper in layout.copper if copper.net} if layout else set()
    try:
        imported = import_circuit(name, parts, given, with_copper - {pin.net for part in parts for pin in part.pins})
        isolation = analyse_isolation(imported.circuit, footprints=False)
    except InputError as error:
        raise source.locate(error) if source else error from None
    return given, imported, isolation


def _result(circuit: Circuit, isolation: Isolation) -> Result:
    return Result(circuit.name, (*with_bypasses(circuit, isolation.checks), *circuit.checks), circuit, isolation)


def _measured(
    result: Result,
    isolation: Isolation,
    layout: Layout,
    components: Sequence[Component | None],
    nets: Mapping[Net, Net] | None = None,
    prefix: str = "",
) -> Result:
    from gatesmith.analysis.copper.survey import survey
    from gatesmith.generators.board_svg import board_svg

    found = survey(layout, isolation, components, nets, prefix)
    alone = (
        f"All the copper of {result.name} is in one domain, so no distance was measured. "
        "To measure between two of its nets, declare a domain on each in a rules file."
    )
    return replace(
        result,
        checks=(*result.checks, *found.checks),
        notes=(*result.notes, *(() if found.findings else (alone,))),
        pictures=((result.name, board_svg(found, isolation, result.name)),),
    )
