"""End a core's supply pins in power symbols, with their decoupling."""

from collections.abc import Sequence

from gatesmith.generators.schematic.geometry import LEFT, PITCH, RIGHT
from gatesmith.generators.schematic.layout.banks import bank, rail_options
from gatesmith.generators.schematic.layout.branches import Branch
from gatesmith.generators.schematic.layout.cores import Core, Stub
from gatesmith.generators.schematic.layout.figure import Figure
from gatesmith.generators.schematic.layout.router import Tangle
from gatesmith.generators.schematic.layout.scope import Scope
from gatesmith.generators.schematic.layout.tracks import Option, Track, in_line
from gatesmith.generators.schematic.symbols.outlines import AMPLIFIERS

_FARTHEST_BANK = 50
_NEAR_THE_CORE = sorted(
    ((x, y) for x in range(-60, 82, PITCH) for y in range(-70, 50, PITCH)),
    key=lambda spot: abs(spot[0] - 12) + 1.2 * abs(spot[1] + 18),
)


def supply(rails: Sequence[tuple[Stub, Track]], banks: dict[str, list[Branch]], core: Core, scope: Scope) -> None:
    """Takes from `banks` those that find room on their pins. Above an amplifier, the room is its feedback's."""
    hosts = {
        stub.wire: track
        for stub, track in sorted(rails, key=lambda rail: (rail[0].type.startswith("power"), -rail[0].at[1]))
    }
    hosting = [track for net, track in hosts.items() if net in banks and core.kind not in AMPLIFIERS]
    plain = [track for _, track in rails if track not in hosting]
    for track in (*sorted(plain, key=lambda track: scope.stands(track.wire)[1] * -track.tip[1]), *hosting):
        track.release()
        if track in hosting and track.try_attach(_bank_options(track, banks[track.wire], core, scope), _FARTHEST_BANK):
            del banks[track.wire]
        else:
            options = rail_options(track.wire, track.direction, scope)
            hemmed_in = core.device.is_header and track.tip[1] < max(pin.at[1] for pin in core.device.shape.pins)
            track.attach(options[-1:] if hemmed_in else options)


def _bank_options(track: Track, branches: list[Branch], core: Core, scope: Scope) -> list[Option]:
    if track.direction[1]:
        track.extend()
        return in_line([bank(track.wire, branches, side, scope) for side in (RIGHT, LEFT)])
    figure = bank(track.wire, branches, track.direction, scope, symbol_first=core.kind == "isolator")
    return [Option(figure, scope.stands(track.wire))]


def set_beside(figure: Figure, piece: Figure, net: str) -> None:
    """As near to the core's upper right as there is room."""
    margin = Figure()
    margin.block(piece.bounds())
    if not (at := next((spot for spot in _NEAR_THE_CORE if figure.fits(margin, spot)), None)):
        raise Tangle(net)
    figure.merge(piece, at)
