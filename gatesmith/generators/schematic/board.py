"""Draw one board: a sheet for each stage, and a top sheet that joins them."""

from collections.abc import Sequence

from gatesmith.analysis.isolation import Isolation
from gatesmith.generators.schematic.devices import Device, devices_of
from gatesmith.generators.schematic.diagram import Diagram
from gatesmith.generators.schematic.supplies import supply_panels
from gatesmith.generators.schematic.drawing import Instance, Label, Sheet, Wire
from gatesmith.generators.schematic.hints import Hints
from gatesmith.generators.schematic.identity import Identity
from gatesmith.generators.schematic.kicad import SheetWriter, library_text
from gatesmith.generators.schematic.layout.pages import Panel, compose
from gatesmith.generators.schematic.layout.panel import draw_panel, stands_alone
from gatesmith.generators.schematic.layout.scope import Scope
from gatesmith.generators.schematic.nets import BoardNets
from gatesmith.generators.schematic.outline import OWN_SHEET, Joining, PanelPlan, by_panel, by_sheet, notes_by_panel
from gatesmith.generators.schematic.overview import block_diagram
from gatesmith.generators.schematic.result import LIBRARY_FILE, Schematic, SheetView
from gatesmith.generators.schematic.svg import SvgWriter
from gatesmith.generators.schematic.text import Style, Text, shorten
from gatesmith.generators.schematic.wiring import with_rails_wired
from gatesmith.model.circuit import BlockInfo, Circuit, natural, within
from gatesmith.model.errors import InputError, suggest

_CAPTION_WIDTH = 68
_PANEL_SIZES = (80, 30)
"""The most parts in a panel of several blocks. The smaller is tried if the sheet would outgrow A3."""


def draw(circuit: Circuit, board: str, isolation: Isolation) -> Schematic:
    drawing = BoardDrawing(circuit, board, isolation)
    sheets = drawing.sheets()
    captions = [
        shorten(text, Style.FIELD, _CAPTION_WIDTH) for text in (f"{circuit.name}, board {board}", circuit.title)
    ]
    pages = {sheet.name: page for page, sheet in enumerate(sheets, start=1)}
    kicad, svg = SheetWriter(drawing.identity, pages, captions), SvgWriter(len(sheets), captions)
    symbols = {item.symbol.name: item.symbol for sheet in sheets for item in sheet.items if isinstance(item, Instance)}
    return Schematic(
        {sheet.file: kicad.text(sheet) for sheet in sheets} | {LIBRARY_FILE: library_text(symbols.values())},
        tuple(
            SheetView(sheet.name or board, sheet.title, sheet.file, svg.text(sheet, pages[sheet.name]))
            for sheet in sheets
        ),
        drawing.identity.links(),
    )


class BoardDrawing:
    def __init__(self, circuit: Circuit, board: str, isolation: Isolation) -> None:
        if board not in circuit.boards:
            raise InputError(f"{circuit.name} has no board {board}. {suggest(board, circuit.boards)}")
        self.blocks = {block.path: block for block in circuit.blocks if block.board == board}
        self.root = next(iter(self.blocks.values()), BlockInfo("", "", circuit.title, board, {}))
        self.hints = Hints(circuit.blocks)
        by_path = by_sheet(devices_of(circuit.on_board(board), self.blocks), self.root.path, self.hints)
        self.paths = {self._name(path): path for path in by_path}
        self.devices = {name: by_path[path] for name, path in self.paths.items()}
        self.nets = BoardNets(circuit, isolation, self.devices)
        self.identity = Identity(board, self.devices)
        self.noted: dict[str, list[BlockInfo]] = {path: [] for path in (self.root.path, *by_path)}
        for block in self.blocks.values():
            path = block.path
            while path not in self.noted and path:
                path = path.rpartition(".")[0]
            self.noted.get(path, []).append(block)

    def sheets(self) -> list[Sheet]:
        """In page order."""
        sheets = [self._sheet(name) for name in self.devices]
        notes = [note for block in self.noted[self.root.path] for note in block.notes]
        diagram = Panel(
            self.root.title,
            notes,
            [block_diagram(Diagram(self.devices, self.nets), {sheet.name: sheet for sheet in sheets})],
        )
        paper, items = compose([diagram, *supply_panels(self.nets, self.hints)])
        return [Sheet("", self.root.title, self.identity.file_name(""), paper, items), *sheets]

    def _name(self, path: str) -> str:
        return (
            OWN_SHEET if path == self.root.path else path.removeprefix(f"{self.root.path}." if self.root.path else "")
        )

    def _sheet(self, name: str) -> Sheet:
        path, scope = self.paths[name], Scope(self.nets, self.hints, name)

        def wired(device: Device) -> list[str]:
            signals = [net for net in device.wires.values() if not scope.is_rail(net)]
            return [] if stands_alone(device, scope) else signals

        devices = with_rails_wired(self.devices[name], self.nets)
        pages = []
        for most_parts in _PANEL_SIZES:
            plans = by_panel(path, devices, Joining(self.hints, wired, most_parts))
            notes = notes_by_panel([] if name == OWN_SHEET else self.noted[path], plans)
            drawn = zip(plans, notes, strict=True)
            pages.append(
                compose([Panel(self._heading(plan, path), own, draw_panel(plan.devices, scope)) for plan, own in drawn])
            )
            if pages[-1][0].name in ("A4", "A3"):
                break
        paper, items = min(pages, key=lambda page: page[0].width_mm)
        title = self._title(path, sole=len(self.devices) == 1)
        return _with_bus(Sheet(name, title, self.identity.file_name(name), paper, items), self.nets)

    def _title(self, path: str, sole: bool) -> str:
        return (
            "Connectors and shared parts"
            if path == self.root.path and not sole
            else self.blocks.get(path, self.root).title
        )

    def _heading(self, plan: PanelPlan, sheet: str) -> str:
        if not plan.blocks:
            return "Supply pins"
        titles = dict.fromkeys(self._title(path, len(self.devices) == 1) for path in plan.blocks)
        names = ", ".join(path.removeprefix(f"{sheet}.") for path in plan.blocks if path != sheet)
        return "; ".join(titles) + (f" ({names})" if names else "")


def _with_bus(sheet: Sheet, nets: BoardNets) -> Sheet:
    """KiCad puts the sheet's path before a local label's name, unless the label is a member of a global bus."""
    local = {item.net for item in sheet.items if isinstance(item, Label) and not item.shape}
    if local:
        sheet.bus_members = sorted(local, key=natural)
        x, y = round(sheet.paper.inside.left) + 3, round(sheet.paper.inside.bottom) - 2
        flag = Label((x + 2, y), f"{{{sheet.bus_name}}}", 1, Style.TAG, "passive")
        remark = Text(
            (flag.box.right + 1, y),
            "This bus keeps the sheet's path out of its net names. Leave it in place.",
            Style.TAG,
        )
        sheet.items += [Wire((x, y), (2, 0), bus=True), flag, remark]
    return sheet
