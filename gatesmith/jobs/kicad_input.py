"""From whatever names a KiCad design, a file, a project or a folder, to its parts and its layout."""

import subprocess
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from gatesmith.library.installed import kicad_program
from gatesmith.model.errors import InputError, Problem, ToolError
from gatesmith.model.frozen import frozen
from gatesmith.model.layout import Layout, ListedPart
from gatesmith.readers.kicad_file import BOARD_SUFFIX, NETLIST_SUFFIXES, open_board, open_netlist
from gatesmith.readers.kicad_project import PROJECT_SUFFIXES, SCHEMATIC_SUFFIXES, project_files

KICAD_SUFFIXES = (BOARD_SUFFIX, *NETLIST_SUFFIXES, *SCHEMATIC_SUFFIXES, *PROJECT_SUFFIXES)

_EXPORT_SECONDS = 300


@frozen
class KicadDesign:
    file: Path
    """The one that was read."""
    parts: tuple[ListedPart, ...]
    layout: Layout | None = None
    notes: tuple[str, ...] = ()
    unjudged: str = ""
    """Why no copper is measured, where a whole project was asked for."""

    @property
    def wired(self) -> bool:
        return any(pin.net for part in self.parts for pin in part.pins)


def open_design(target: Path) -> KicadDesign:
    """Of a project, the board is read; or its schematic, while the board is still empty."""
    suffix = target.suffix.lower()
    if target.is_dir() or suffix in PROJECT_SUFFIXES:
        for file in project_files(target):
            if (design := _open_file(file)).wired:
                break
        unjudged = "" if design.layout else "No distance was measured, as the project has no board with wired parts."
        return replace(design, notes=(f"Of the project, {file.name} was read.",), unjudged=unjudged)
    if suffix not in KICAD_SUFFIXES:
        message = "is not read. Give a KiCad project or its folder, a .kicad_pcb, a .kicad_sch or a .net netlist."
        raise InputError(Problem(message, file=str(target)))
    board = target.with_suffix(BOARD_SUFFIX)
    if suffix not in SCHEMATIC_SUFFIXES or not (target.is_file() and board.is_file()):
        return _open_file(target)
    if kicad_program() and (design := _open_file(target)).wired:
        return replace(design, notes=(f"A schematic has no copper. Give {board.name} to have the distances measured.",))
    reason = "it holds no wired part" if kicad_program() else "kicad-cli was not found"
    return replace(_open_file(board), notes=(f"{board.name} was read in place of {target.name}, as {reason}.",))


def _open_file(file: Path) -> KicadDesign:
    if file.suffix.lower() == BOARD_SUFFIX:
        layout = open_board(file)
        return KicadDesign(file, layout.parts, layout)
    return KicadDesign(file, _exported(file) if file.suffix.lower() in SCHEMATIC_SUFFIXES else open_netlist(file))


def _exported(schematic: Path) -> tuple[ListedPart, ...]:
    """Only KiCad itself can say for sure what a schematic connects."""
    instead = "Give the .kicad_pcb file, or export a .net netlist."
    if not schematic.is_file():
        raise InputError(Problem(f"does not exist. {instead}", file=str(schematic)))
    if not (program := kicad_program()):
        raise InputError(Problem(f"is read with kicad-cli, which was not found. {instead}", file=str(schematic)))
    with TemporaryDirectory() as folder:
        netlist = Path(folder, "exported.net")
        command = [str(program), "sch", "export", "netlist", "-o", str(netlist), str(schematic.resolve())]
        try:
            run = subprocess.run(command, capture_output=True, text=True, errors="replace", timeout=_EXPORT_SECONDS)
        except subprocess.TimeoutExpired:
            raise ToolError(f"kicad-cli did not export {schematic.name} within {_EXPORT_SECONDS} s") from None
        if run.returncode or not netlist.is_file():
            said = " ".join((run.stderr or run.stdout).split())[:200].rstrip(".")
            raise InputError(Problem(f"cannot be exported by kicad-cli: {said}. {instead}", file=str(schematic)))
        return open_netlist(netlist)
