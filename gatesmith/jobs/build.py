"""The checks that need no simulator, then every file for layout."""

from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

from gatesmith.analysis.isolation import Isolation
from gatesmith.generators.board import starting_board
from gatesmith.generators.bom import assembly_csv, bom_csv, bom_lines, off_board_lines
from gatesmith.generators.edited_sheets import SHEET, add_sheets, release_sheets
from gatesmith.generators.files import held
from gatesmith.generators.firmware import HEADER_FILE, header_text
from gatesmith.generators.footprints import Footprint, find_footprints, footprint_checks
from gatesmith.generators.library_tables import footprint_table, symbol_table
from gatesmith.generators.netlist import netlist_changes, netlist_text, skidl_entries
from gatesmith.generators.output_folder import OutputFolder
from gatesmith.generators.project import project_text
from gatesmith.generators.rules import rules_text
from gatesmith.generators.schematic import Schematic, draw
from gatesmith.generators.user_rules import UserRules, rules_check
from gatesmith.jobs.check import check
from gatesmith.jobs.load import Loaded, load
from gatesmith.jobs.result import Result
from gatesmith.library.installed import stock_folder
from gatesmith.model.checks import Check, Status
from gatesmith.model.circuit import Circuit
from gatesmith.model.errors import InputError
from gatesmith.model.frozen import frozen
from gatesmith.readers.lock import read_references
from gatesmith.readers.sexpr import write

OFF_BOARD_BOM = "off-board-bom.csv"
FAILURE_FILE = "CHECKS-FAILED.txt"
FAILURE_STAMP = "FAILS ITS CHECKS"

_CHANGES_SHOWN = 8


def build(loaded: Loaded, *, force: bool = False, frozen: bool = False) -> Result:
    """Write a KiCad project for each board. Either every file is written or none.

    A design that fails still gets its files, to find the fault in, but they say so and no board is started.
    `force` replaces generated files that were edited; `frozen` writes nothing if a netlist would change.
    """
    if not loaded.circuit.components:
        raise InputError(f"{loaded.name} has no parts, so there is nothing to build")
    with held(loaded.folder):
        return _build(_renumbered(loaded), force, frozen)


def _renumbered(loaded: Loaded) -> Loaded:
    """A build that this one waited for may have given references out."""
    given = read_references(loaded.folder)
    taken = set(given.values())
    clash = (
        given.get(part.path) != part.ref and (part.path in given or part.ref in taken)
        for part in loaded.circuit.components
    )
    return load(loaded.request) if any(clash) else loaded


def _build(loaded: Loaded, force: bool, frozen: bool) -> Result:
    circuit, folder = loaded.circuit, OutputFolder(loaded.folder)
    with ThreadPoolExecutor(1) as background:
        entries = background.submit(skidl_entries, circuit)
        result = check(loaded)
        footprints = find_footprints(circuit, loaded.library.folders)
        own = (*footprint_checks(circuit, footprints), *_checks_of_rules(folder, circuit))
        result = replace(result, checks=(*result.checks, *loaded.policy.settle(own)))
        failures = list(result.failures)
        if failures:
            circuit = replace(circuit, title=f"{FAILURE_STAMP}: {circuit.title}")
        isolation = result.isolation
        assert isolation is not None
        drawings = {board: draw(circuit, board, isolation) for board in circuit.boards}
    projects = [
        _Project(circuit, board, isolation, drawn, netlist_text(circuit, board, entries.result()[board], drawn.links))
        for board, drawn in drawings.items()
    ]
    if frozen:
        result = replace(result, checks=(*result.checks, _frozen_check(folder, projects)))
        if result.checks[-1].status is Status.FAIL:
            advice = "Nothing was written. Leave out --frozen to accept the change."
            return replace(result, notes=(*result.notes, advice))
    for project in projects:
        project.add_board(folder, footprints, failed=bool(failures))
        project.add_files(folder, footprints, result.checks)
    release_sheets(folder)
    if circuit.firmware:
        folder.generated[HEADER_FILE] = header_text(circuit, circuit.firmware)
    if circuit.off_board:
        folder.generated[OFF_BOARD_BOM] = bom_csv(off_board_lines(circuit, result.checks))
    if failures:
        folder.generated[FAILURE_FILE] = _failure_text(failures)
        folder.notes.append(f"The files are marked as failing, and no board is started: {folder.root / FAILURE_FILE}")
    files = folder.commit({part.path: part.ref for part in circuit.components}, force)
    return replace(result, files=files, notes=(*result.notes, *dict.fromkeys(folder.notes)))


@frozen
class _Project:
    circuit: Circuit
    board: str
    isolation: Isolation
    drawn: Schematic
    netlist: str

    @property
    def stem(self) -> str:
        return f"{self.board}/{self.board}"

    @property
    def footprint_names(self) -> list[str]:
        return sorted({part.type.footprint for part in self.circuit.on_board(self.board)} - {""})

    def add_files(self, folder: OutputFolder, footprints: Mapping[str, Footprint], checks: Sequence[Check]) -> None:
        circuit, board, isolation = self.circuit, self.board, self.isolation
        copied = [name for name in self.footprint_names if name in footprints and footprints[name].in_project]
        files = {
            **self.drawn.files,
            **{f"svg/{sheet.name}.svg": sheet.svg for sheet in self.drawn.sheets},
            **{name.replace(":", ".pretty/") + ".kicad_mod": write(footprints[name].drawing) for name in copied},
            f"{board}.net": self.netlist,
            "bom.csv": bom_csv(lines := bom_lines(circuit, board, checks)),
            "assembly-bom.csv": assembly_csv(lines),
        }
        folder.generated |= {f"{board}/{name}": text for name, text in files.items()}
        sheets = {f"{board}/{name}": text for name, text in self.drawn.files.items() if name.endswith(SHEET)}
        add_sheets(folder, sheets, f"{self.stem}.net", circuit)
        folder.merge(
            f"{self.stem}.kicad_pro", lambda old: project_text(old, circuit, board, isolation, self.drawn.buses)
        )
        folder.merge(f"{self.stem}.kicad_dru", lambda old: rules_text(old, circuit, board, isolation))
        folder.merge(f"{board}/sym-lib-table", symbol_table)
        folder.merge(f"{board}/fp-lib-table", lambda old: footprint_table(old, self.footprint_names, copied))

    def add_board(self, folder: OutputFolder, footprints: Mapping[str, Footprint], failed: bool) -> None:
        name = f"{self.stem}.kicad_pcb"
        missing = [footprint for footprint in self.footprint_names if footprint not in footprints]
        if (folder.root / name).exists() or (folder.root / name).is_symlink():
            if self.changes(folder):
                folder.notes.append(
                    f"{folder.root / name} was left as it is, and the netlist has changed. "
                    "In KiCad, use Tools > Update PCB from Schematic; or delete the board to have a new one placed."
                )
        elif missing and stock_folder() is None:
            folder.notes.append(
                "No starting board was written, because KiCad's footprint library was not found. "
                "`gatesmith doctor` says how to get it; then build again."
            )
        elif missing:
            folder.notes.append(f"No starting board was written for {self.board}: {', '.join(missing)} was not found.")
        elif not failed:
            folder.shared[name] = starting_board(self.circuit, self.board, self.isolation, footprints, self.drawn.links)

    def changes(self, folder: OutputFolder) -> list[str]:
        """How the netlist differs from the one in the folder."""
        name = f"{self.stem}.net"
        try:
            old = folder.read(name)
            if old is None:
                return [f"{name} does not exist yet"]
            return [] if old == self.netlist else netlist_changes(old, self.netlist)
        except InputError:
            return [f"{name} cannot be read as a netlist"]


def _checks_of_rules(folder: OutputFolder, circuit: Circuit) -> Iterator[Check]:
    for board in circuit.boards:
        name = f"{board}/{board}.kicad_dru"
        if (text := folder.read(name)) and (warnings := UserRules(text, folder.root / name).vet()):
            yield rules_check(board, warnings)


def _frozen_check(folder: OutputFolder, projects: Sequence[_Project]) -> Check:
    changes = [change for project in projects for change in project.changes(folder)]
    gone = folder.lock.files.keys() - {f"{project.stem}.net" for project in projects}
    changes += [f"{name} is removed" for name in sorted(gone) if name.endswith(".net")]
    if not changes:
        return Check(":netlist_frozen", Status.PASS, message="No netlist changes")
    more = [f"and {len(changes) - _CHANGES_SHOWN} more"] if len(changes) > _CHANGES_SHOWN else []
    lines = ["The netlist would change:", *changes[:_CHANGES_SHOWN], *more]
    return Check(":netlist_frozen", Status.FAIL, message="\n".join(lines))


def _failure_text(failures: Sequence[Check]) -> str:
    head = "This design fails its checks. Do not lay it out or order it. A build that passes removes this file.\n"
    return head + "".join(f"\n{item.id} {item.status.upper()}\n{item.message}\n" for item in failures)
