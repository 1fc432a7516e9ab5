from gatesmith.generators.schematic.drawing import *
from gatesmith.generators.schematic.layout.figure import Figure
from gatesmith.generators.schematic.layout.pages import Panel
from gatesmith.generators.schematic.layout import stamps
from gatesmith.generators.schematic.symbols import power
from gatesmith.generators.schematic.geometry import *
def overview(sheets, devices, nets, hints, title, notes):
    figs=[]
    for s in sheets:
        f=Figure(); f.add(SheetBox((0,0),(30,10),s.name,s.file),Box(0,0,30,12)); figs.append(f)
    return [Panel(title,notes,figs), supply_panel(nets,hints)]
from gatesmith.generators.schematic.supplies import supply_panel
