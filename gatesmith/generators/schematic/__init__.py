"""Draw a board as a hierarchical KiCad schematic and as SVG."""

from gatesmith.generators.schematic.output import draw
from gatesmith.generators.schematic.result import LIBRARY, LIBRARY_FILE, Schematic, SheetView, SymbolLink

__all__ = ["LIBRARY", "LIBRARY_FILE", "Schematic", "SheetView", "SymbolLink", "draw"]
