"""Every part's footprint: drawn from its land, taken from the user's library folders, or from KiCad's own."""

from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from gatesmith.library.footprints import pads_of
from gatesmith.library.footprints.stock import footprint_file, nearest_footprint, pads_in, read_footprint
from gatesmith.library.installed import stock_folder
from gatesmith.model.checks import Check, Status
from gatesmith.model.circuit import Circuit, Component, natural
from gatesmith.model.errors import InputError
from gatesmith.model.frozen import frozen
from gatesmith.model.land import Land, Pad
from gatesmith.model.part import PartType
from gatesmith.readers.sexpr import Item, Node, Word, parse, write

FILE_VERSION = 20241229
"""KiCad 9's, for boards and footprints."""

_COURTYARD_MARGIN = 0.25
_MECHANICAL_PADS = {"", "MP"}


@frozen
class Footprint:
    drawing: Node
    in_project: bool
    """It is not in KiCad's library, so a copy goes with the project."""


def find_footprints(circuit: Circuit, folders: Iterable[Path] = ()) -> dict[str, Footprint]:
    """By `Library:Name`; one that is nowhere to be found is absent. `folders` may hold `.pretty` libraries."""
    stock, own = stock_folder(), tuple(folders)
    found: dict[str, Footprint] = {}
    first_user: dict[str, PartType] = {}
    for part in {each.type.name: each.type for each in circuit.components if not each.off_board}.values():
        name = part.footprint
        first = first_user.setdefault(name, part)
        if first is not part:
            if first.drawn_land != part.drawn_land:
                raise InputError(f"{first.name} and {part.name} give different dimensions for {name}. Rename one.")
        elif land := part.drawn_land:
            found[name] = Footprint(parse(land_text(name.partition(":")[2], land)), in_project=True)
        elif file := next(filter(None, (footprint_file(name, folder) for folder in own)), None):
            found[name] = Footprint(read_footprint(file), in_project=True)
        elif file := footprint_file(name, stock):
            found[name] = Footprint(read_footprint(file), in_project=False)
    # A project's library hides the stock one of the same name, so it must hold all that is used of that one too.
    copied = {name.partition(":")[0] for name, footprint in found.items() if footprint.in_project}
    return {name: Footprint(footprint.drawing, name.partition(":")[0] in copied) for name, footprint in found.items()}


def footprint_checks(circuit: Circuit, footprints: Mapping[str, Footprint]) -> list[Check]:
    """One check for each kind of part whose pads are wrong or unknown, or one that says that all are right."""
    users: dict[str, list[Component]] = {}
    for component in (each for each in circuit.components if not each.off_board):
        users.setdefault(component.type.name, []).append(component)
    checks = [
        Check(f"{parts[0].path}:footprint", finding[0], parts=tuple(part.ref for part in parts), message=finding[1])
        for parts in users.values()
        if (finding := _finding(parts[0].type, footprints))
    ]
    return checks or [Check(":footprint", Status.PASS, message="Every part has a footprint with a pad for each pin")]


def _finding(part: PartType, footprints: Mapping[str, Footprint]) -> tuple[Status, str] | None:
    if not part.footprint:
        return Status.FAIL, f"{part.name} has no footprint. Add `footprint: Library:Name` to its part file."
    pads = pads_in(footprints[part.footprint].drawing) if part.footprint in footprints else pads_of(part)
    if pads is None and (meant := nearest_footprint(part.footprint)) is not None:
        return Status.FAIL, f"KiCad's library has no {part.footprint}, the footprint of {part.name}. {meant}"
    if pads is None:
        places = "KiCad's library or your library folders" if stock_folder() else "your library folders, and no KiCad"
        return Status.UNCHECKED, f"{part.footprint}, the footprint of {part.name}, was not found in {places}"
    numbers = {pad.number for pad in pads}
    if lost := sorted(part.pins.keys() - numbers, key=natural):
        return Status.FAIL, f"{part.footprint} has no pad for pin {', '.join(lost)} of {part.name}"
    if spare := sorted(numbers - part.pins.keys() - _MECHANICAL_PADS, key=natural):
        return Status.WARN, f"{part.name} has no pin for pad {', '.join(spare)} of {part.footprint}"
    return None


def land_text(name: str, land: Land) -> str:
    """A `.kicad_mod` file."""
    (x, y), (width, height) = land.body.at, land.body.size
    body = (x - width / 2, y - height / 2, x + width / 2, y + height / 2)
    edges = [body, *(_edges(pad, 0) for pad in land.all_pads)]
    left, top = (min(edge[i] for edge in edges) - _COURTYARD_MARGIN for i in (0, 1))
    right, bottom = (max(edge[i] for edge in edges) + _COURTYARD_MARGIN for i in (2, 3))
    through_hole = any(pad.drill and pad.number for pad in land.all_pads)
    return write(
        (
            "footprint",
            name,
            ("version", FILE_VERSION),
            ("generator", "gatesmith"),
            ("layer", "F.Cu"),
            ("descr", "Drawn from the dimensions in its part file"),
            ("property", "Reference", "REF**", ("at", x, top - 1, 0), ("layer", "F.SilkS"), font(1)),
            ("property", "Value", name, ("at", x, bottom + 1, 0), ("layer", "F.Fab"), font(1)),
            ("attr", Word("through_hole" if through_hole else "smd")),
            drawn("fp_rect", body, "F.Fab", 0.1),
            drawn("fp_rect", (left, top, right, bottom), "F.CrtYd", 0.05),
            *_silkscreen(body, land.all_pads),
            ("fp_text", Word("user"), "${REFERENCE}", ("at", x, y, 0), ("layer", "F.Fab"), font(1)),
            *map(_pad, land.all_pads),
        )
    )


def font(size: float, *justify: str) -> Item:
    alignment = ("justify", *map(Word, justify)) if justify else None
    return ("effects", ("font", ("size", size, size), ("thickness", size * 0.15)), alignment)


def drawn(shape: str, ends: tuple[float, ...], layer: str, pen: float, line: str = "solid") -> tuple[Item, ...]:
    """A line or rectangle from (x1, y1, x2, y2)."""
    stroke = ("stroke", ("width", pen), ("type", Word(line)))
    return (shape, ("start", *ends[:2]), ("end", *ends[2:]), stroke, ("layer", layer))


def _edges(pad: Pad, margin: float) -> tuple[float, float, float, float]:
    across, along = pad.width / 2 + margin, pad.height / 2 + margin
    return pad.x - across, pad.y - along, pad.x + across, pad.y + along


def _silkscreen(body: tuple[float, ...], pads: tuple[Pad, ...]) -> Iterator[Item]:
    """The sides of the body that no pad touches, and a dot beside the first pad."""
    left, top, right, bottom = body[0] - 0.11, body[1] - 0.11, body[2] + 0.11, body[3] + 0.11

    def clear(x1: float, y1: float, x2: float, y2: float) -> bool:
        return not any(x1 < e[2] and e[0] < x2 and y1 < e[3] and e[1] < y2 for e in (_edges(p, 0.2) for p in pads))

    for side in (
        (left, top, right, top),
        (left, bottom, right, bottom),
        (left, top, left, bottom),
        (right, top, right, bottom),
    ):
        if clear(*side):
            yield drawn("fp_line", side, "F.SilkS", 0.12)
    first = min((pad for pad in pads if pad.number), key=lambda pad: natural(pad.number))
    west, north, _, south = _edges(first, 0.5)
    for x, y in ((first.x, north), (west, first.y), (first.x, south)):
        if clear(x - 0.2, y - 0.2, x + 0.2, y + 0.2):
            stroke = ("stroke", ("width", 0.2), ("type", Word("solid")))
            yield ("fp_circle", ("center", x, y), ("end", x + 0.1, y), stroke, ("fill", True), ("layer", "F.SilkS"))
            return


def _pad(pad: Pad) -> Item:
    ratio = pad.radius / min(pad.width, pad.height)
    shape = {0.0: "rect", 0.5: "circle" if pad.width == pad.height else "oval"}.get(ratio, "roundrect")
    mounting = "smd" if not pad.drill else "thru_hole" if pad.number else "np_thru_hole"
    return (
        "pad",
        pad.number,
        Word(mounting),
        Word(shape),
        ("at", pad.x, pad.y),
        ("size", pad.width, pad.height),
        ("drill", pad.drill) if pad.drill else None,
        ("layers", "*.Cu", "*.Mask") if pad.drill else ("layers", "F.Cu", "F.Mask", "F.Paste"),
        ("roundrect_rratio", ratio) if shape == "roundrect" else None,
    )
