"""The top sheet's table of rails, which also holds the flags that tell KiCad where power comes from."""

from gatesmith.generators.schematic.geometry import DOWN, ORIGIN, RIGHT, UP, opposite, snap_up
from gatesmith.generators.schematic.hints import Hints
from gatesmith.generators.schematic.layout import stamps
from gatesmith.generators.schematic.layout.figure import Figure
from gatesmith.generators.schematic.layout.frames import Panel
from gatesmith.generators.schematic.layout.scope import Scope
from gatesmith.generators.schematic.nets import BoardNets
from gatesmith.generators.schematic.text import Style, Text
from gatesmith.model.circuit import natural


def supply_panels(nets: BoardNets, hints: Hints) -> list[Panel]:
    """One figure for each return, with the rails that stand on it."""
    scope = Scope(nets, hints, "")
    families: dict[str, list[str]] = {}
    for net in sorted(nets.flagged, key=lambda net: (net in nets.rails, natural(net))):
        families.setdefault(nets.rails[net].ret if net in nets.rails else net, []).append(net)
    figures = []
    for members in families.values():
        figure, x = Figure(), 0
        for net in members:
            entry = _entry(net, scope)
            bounds = entry.bounds()
            figure.merge(entry, (x - snap_up(bounds.left), 0))
            x += snap_up(bounds.width) + 2
        figures.append(figure)
    return [Panel("Rails fed through connectors or passive parts", [], figures)] if figures else []


def _entry(net: str, scope: Scope) -> Figure:
    figure = Figure()
    side = scope.stands(net) if scope.is_rail(net) else UP
    flag = stamps.power_flag(net, opposite(side))
    top, bottom = ORIGIN, figure.wire(net, ORIGIN, DOWN)
    figure.merge(flag, bottom if side == UP else top)
    named = stamps.rail(net, side, scope) if scope.is_rail(net) else stamps.label(net, RIGHT, scope)
    figure.merge(named, top if side == UP else bottom)
    if rail := scope.nets.rails.get(net):
        volts = Text((1.2, 1), f"{rail.volts:+.4g} V", Style.SMALL_NOTE)
        figure.add(volts, volts.box)
    return figure
