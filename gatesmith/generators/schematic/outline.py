"""Which sheet and which panel draws each part. Sheets follow from the hierarchy alone, so parts never change sheets."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

import networkx as nx

from gatesmith.generators.schematic.devices import Device
from gatesmith.generators.schematic.hints import Hints
from gatesmith.model.circuit import BlockInfo, natural, within
from gatesmith.model.frozen import frozen

_MOST_JOINED = 3
"""A net that reaches more blocks than this, such as an enable line, is no reason to draw them together."""


def child_of(block: str, device: Device) -> str:
    """The child of `block` that holds a device, or `block` itself for one of its own."""
    prefix = f"{block}." if block else ""
    name, below, _ = device.path.removeprefix(prefix).partition(".")
    return prefix + name if below else block


def by_sheet(devices: Sequence[Device], board: str, hints: Hints) -> dict[str, list[Device]]:
    """By the path of each sheet's block, in page order. `board` is the path of the board's block.

    The order is that of the names, not of building: KiCad links a footprint to the first page that shows its part.
    """
    sheets: dict[str, list[Device]] = defaultdict(list)
    for device in devices:
        block = sheet = child_of(board, device) if within(device.path, board) else board
        while block != board and (below := child_of(block, device)) != block:
            block = below
            sheet = block if hints.of_block("sheet", block) else sheet
        sheets[sheet].append(device)
    return {path: sheets[path] for path in sorted(sheets, key=natural)}


def by_host(stages: Iterable[str], hints: Hints) -> dict[str, list[str]]:
    """The stages on each sheet, under the one that names it. A stage that moves takes its guests along."""
    sheets = {path: [path] for path in stages}
    for path in list(sheets):
        hosts = (host for host, guests in sheets.items() if any(hints.hold("beside", path, it) for it in guests))
        if (host := next((host for host in hosts if host != path), None)) is not None:
            sheets[host] += sheets.pop(path)
    return sheets


@frozen
class PanelPlan:
    """Parts that are drawn together in one frame."""

    blocks: tuple[str, ...]
    """The blocks that it is named after; none for the supply units of shared packages."""
    devices: Sequence[Device]

    @property
    def idle(self) -> bool:
        """Whether it holds nothing but units of shared packages whose outputs are open."""
        return all(len(d.symbol.shapes) > 1 and {"Y", "OUT"} & (d.leads.keys() - d.wires.keys()) for d in self.devices)


@frozen
class Joining:
    """What decides whether blocks share a panel."""

    hints: Hints
    wires: Callable[[Device], list[str]]
    """Those of a device that may join it to others."""
    most_parts: int


def by_panel(block: str, devices: Sequence[Device], joining: Joining) -> list[PanelPlan]:
    """The supply units of shared packages get a panel of their own, so that like channels look alike."""
    supplies: dict[Device, None] = {}
    rails: set[str] = set()
    for device in devices:
        if device.shape.kind == "supply":
            rails = set(device.wires.values())
        elif not (device.two_pin and set(device.wires.values()) == rails):
            rails = set()
        if rails:
            supplies[device] = None
    plans = list(_panels(block, [device for device in devices if device not in supplies], joining))
    if len(plans) < 2:
        return list(_panels(block, devices, joining))
    return sorted(plans, key=lambda plan: plan.idle) + [PanelPlan((), list(supplies))] * bool(supplies)


def _panels(block: str, devices: Sequence[Device], joining: Joining) -> Iterator[PanelPlan]:
    """Blocks that signals join share a panel, as long as it stays small enough to take in."""
    pieces: dict[str, list[Device]] = defaultdict(list)
    for device in devices:
        pieces[child_of(block, device) if within(device.path, block) else block].append(device)
    joined = nx.Graph()
    joined.add_nodes_from(pieces)
    if not joining.hints.of_block("apart", block):
        joined.add_edges_from(_links(pieces, joining.wires))
    groups: list[list[str]] = []
    for paths in nx.connected_components(joined):
        small = sum(len(pieces[path]) for path in paths) <= joining.most_parts
        groups += [[path for path in pieces if path in paths]] if small else [[path] for path in paths]
    groups.sort(key=lambda paths: list(pieces).index(paths[0]))
    for paths in groups:
        members = [device for path in paths for device in pieces[path]]
        if paths != [block] and len(paths) == 1:
            yield from _panels(paths[0], members, joining)
        else:
            yield PanelPlan((block,) if block in paths or 2 * len(members) > len(devices) else tuple(paths), members)


def _links(pieces: Mapping[str, list[Device]], wired: Callable[[Device], list[str]]) -> Iterator[tuple[str, str]]:
    users: dict[str, dict[str, None]] = defaultdict(dict)
    for path, members in pieces.items():
        for device in members:
            for net in wired(device):
                users[net][path] = None
    for first, *others in sorted(map(list, users.values()), key=len):
        if len(others) < _MOST_JOINED:
            yield from ((first, other) for other in others)


def notes_by_panel(blocks: Sequence[BlockInfo], plans: Sequence[PanelPlan]) -> list[list[str]]:
    """Each block's notes go to the first panel with parts of that block, or else of the block above it."""
    first: dict[str, int] = {}
    for index, plan in enumerate(plans):
        for device in plan.devices:
            path = device.path
            while path:
                path = path.rpartition(".")[0]
                first.setdefault(path, index)
    noted: list[list[BlockInfo]] = [[] for _ in plans]
    for block in blocks:
        path = block.path
        while path not in first:
            path = path.rpartition(".")[0]
        noted[first[path]] += [block] * bool(block.notes)
    return [list(dict.fromkeys(note for block in found for note in _notes(block, found))) for found in noted]


def _notes(block: BlockInfo, neighbours: Sequence[BlockInfo]) -> Sequence[str]:
    """With the block's name, if one of its kind in the same panel says something else."""
    if any(other.title == block.title and other.notes != block.notes for other in neighbours):
        return [f"{block.path.rpartition('.')[2]}: {note}" for note in block.notes]
    return block.notes
