"""What drawing a board gives."""

from collections.abc import Mapping

from gatesmith.model.frozen import frozen

LIBRARY = "Gatesmith"
"""The nickname that the project's symbol table must give to `LIBRARY_FILE`."""
LIBRARY_FILE = f"{LIBRARY}.kicad_sym"


@frozen
class SheetView:
    """One sheet, for showing without KiCad."""

    name: str
    """Unique on its board, and safe as a file name."""
    title: str
    file: str
    svg: str


@frozen
class SymbolLink:
    """Where KiCad finds a component, in the terms of its netlists and boards."""

    lib_id: str
    sheet_names: str
    """Such as `/leg_u/`."""
    sheet_ids: str
    """The same path as `/<uuid>/`."""
    sheet_file: str
    symbol_id: str
    open_nets: Mapping[str, str]
    """KiCad's `unconnected-(...)` net name for each open pin, by pin number."""
    fields: Mapping[str, str]
    """What a footprint repeats of its symbol, beside the reference."""

    @property
    def path(self) -> str:
        """The `path` of the component's footprint."""
        return self.sheet_ids + self.symbol_id


@frozen
class Schematic:
    files: Mapping[str, str]
    """Texts by name within the board's folder: `<board>.kicad_sch`, its sub-sheets and the symbol library."""
    sheets: tuple[SheetView, ...]
    """In page order, the block diagram first."""
    links: Mapping[str, SymbolLink]
    """By component path."""
    buses: Mapping[str, tuple[str, ...]]
    """The members of each bus alias."""
