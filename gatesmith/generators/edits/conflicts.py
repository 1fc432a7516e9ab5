"""Edits to a sheet's values and wiring. The design decides those, so each comes with the way to say it there."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Self

from gatesmith.generators.edits.merge import ELECTRICAL_ENTRIES, ELECTRICAL_FIELDS, Versions
from gatesmith.model.circuit import Circuit, natural
from gatesmith.model.frozen import frozen
from gatesmith.readers.kicad_sheet import SheetFile, Terminal, field_text, id_of
from gatesmith.readers.sexpr import Node

_OWN_SHEET = "Parts of your own go on a sheet of your own, added to the root, where a global label reaches any net."


@frozen
class Wiring:
    """What a sheet means, whatever it looks like."""

    parts: Mapping[str, Mapping[str, str]]
    """The fields of each part and sub-sheet, by id."""
    pins: Mapping[Terminal, frozenset[str]]
    """The names of each pin's net. A net without a name goes by its other pins."""
    global_names: frozenset[str]
    aliases: frozenset[frozenset[str]]
    """The names of each net that has several."""

    @classmethod
    def of(cls, sheet: SheetFile) -> Self:
        parts = {
            key: {name: field_text(part, name) for name in ELECTRICAL_FIELDS}
            | {name: part.text(name, "no" if name == "dnp" else "yes") for name in ELECTRICAL_ENTRIES}
            for key, part in sheet.parts.items()
        }
        parts |= {
            key: {"Reference": f"the sheet {field_text(box, 'Sheetname')}", "Sheetfile": field_text(box, "Sheetfile")}
            | {"dnp": box.text("dnp", "no"), "on_board": box.text("on_board", "yes")}
            for key, box in sheet.sheets.items()
        }
        pins = {
            pin: net.names
            or frozenset(f"{parts[key]['Reference']} pin {number}" for key, number in net.terminals - {pin})
            for net in sheet.nets
            for pin in net.terminals
        }
        return cls(
            parts, pins, frozenset(sheet.global_names), frozenset(net.names for net in sheet.nets if len(net.names) > 1)
        )

    def holds(self, other: "Wiring") -> bool:
        """Whether all of the other is in this one, unchanged, and none of its nets are joined."""
        return (
            other.parts.items() <= self.parts.items()
            and other.pins.items() <= self.pins.items()
            and other.global_names <= self.global_names
            and not any(len(names & other.global_names) > 1 for names in self.aliases - other.aliases)
        )


def conflicts(versions: Versions, circuit: Circuit, netlist: Node | None, exact: bool) -> Iterator[str]:
    """An edit is none if the design has now made it too. Unless the base is `exact`, it only tells what is ours."""
    base, theirs, new = map(Wiring.of, (versions.base, versions.theirs, versions.new))
    base = base if exact else _as_listed(base, new, netlist)
    paths = {part.ref: part.path for part in circuit.components}
    for key, was in sorted(base.parts.items(), key=lambda entry: natural(entry[1]["Reference"])):
        ref, now, wanted = was["Reference"], theirs.parts.get(key), new.parts.get(key, {})
        if now is None and wanted:
            yield f"{_named(ref, paths)} was deleted. {_remedy('deleted', '', paths.get(ref))}"
        for name, text in (now or {}).items():
            if wanted and text not in (was[name], wanted[name]):
                yield f"{_named(ref, paths)} {_change(name, was[name], text)}. {_remedy(name, text, paths.get(ref))}"
                break
    rewired = [
        pin for pin, nets in theirs.pins.items() if pin in base.pins and nets not in (base.pins[pin], new.pins.get(pin))
    ]
    for key, pin in sorted(rewired, key=lambda pin: (natural(base.parts[pin[0]]["Reference"]), natural(pin[1]))):
        ref = base.parts[key]["Reference"]
        change = f"pin {pin} is on {_net(theirs.pins[key, pin])}, and was on {_net(base.pins[key, pin])}"
        yield f"{_named(ref, paths)} {change}. {_remedy('wiring', '', paths.get(ref))}"
    if not rewired:
        for name in sorted((base.global_names & new.global_names) - theirs.global_names):
            yield f"the global label {name} was removed, which cuts this sheet's nets off or renames them. Put it back."
        yield from _joined(theirs, base, circuit)
    yield from added_parts(versions, theirs, circuit)


def added_parts(versions: Versions, theirs: Wiring, circuit: Circuit) -> Iterator[str]:
    """A logo or a mounting hole is welcome. A part on one of the design's nets changes the wiring."""
    for key, part in versions.theirs.parts.items():
        nets = sorted(
            {net for (owner, _), nets in theirs.pins.items() if owner == key for net in nets} & circuit.nets.keys()
        )
        if nets and not versions.is_ours(part):
            yield f"{field_text(part, 'Reference')} was added, on {' and '.join(nets)}. {_OWN_SHEET}"


def cut_off(versions: Versions, redrawn: SheetFile, circuit: Circuit) -> Iterator[str]:
    """What the user's own wiring would lose or touch on the sheet as it is now drawn."""
    theirs, merged, new = map(Wiring.of, (versions.theirs, redrawn, versions.new))
    advice = "Move your own wires and labels clear of the generated ones; a global label reaches a net from anywhere."
    own = {id_of(item) for item in versions.additions}
    wanted = {**new.pins, **{pin: nets for pin, nets in theirs.pins.items() if pin[0] in own}}
    for (key, pin), nets in wanted.items():
        if (found := merged.pins.get((key, pin), frozenset())) != nets:
            ref = merged.parts[key]["Reference"]
            yield f"once it is drawn again, {ref} pin {pin} would be on {_net(found)}, not on {_net(nets)}. {advice}"
    for name in sorted(theirs.global_names - merged.global_names - Wiring.of(versions.base).global_names):
        if name not in circuit.nets:
            yield f"once it is drawn again, your label {name} would be cut off. {advice}"
    yield from _joined(merged, new, circuit)


def _joined(sheet: Wiring, generated: Wiring, circuit: Circuit) -> Iterator[str]:
    for nets in sorted(sorted(names & circuit.nets.keys()) for names in sheet.aliases - generated.aliases):
        if len(nets) > 1:
            yield f"{' and '.join(nets)} are joined, which the design keeps apart. Part them."


def _as_listed(supposed: Wiring, new: Wiring, netlist: Node | None) -> Wiring:
    """Our parts as the last build's netlist has them. One that it lacks is supposed to have been as it is now."""
    parts = {key: dict(new.parts.get(key, part)) for key, part in supposed.parts.items()}
    pins = {pin: new.pins.get(pin, nets) for pin, nets in supposed.pins.items()}
    if netlist is None:
        return replace(supposed, parts=parts, pins=pins)
    comps = list(netlist.need("components").children("comp"))
    by_ref, by_id = ({comp.text(name): comp for comp in comps} for name in ("ref", "tstamps"))
    listed = {}
    for key in {*parts, *new.parts}:
        if comp := by_id.get(key) or by_ref.get(supposed.parts.get(key, {}).get("Reference", "")):
            listed[key] = comp.text("ref")
            parts[key] = {**(supposed.parts.get(key) or new.parts[key])} | {
                "Reference": comp.text("ref"),
                "Value": comp.text("value"),
                "Footprint": comp.text("footprint"),
                "dnp": "yes" if any(each.text("name") == "dnp" for each in comp.children("property")) else "no",
            }
    nets = {
        (node.text("ref"), node.text("pin")): frozenset([net.text("name")])
        for net in netlist.need("nets").children("net")
        for node in net.children("node")
    }
    pins |= {(key, pin): nets.get((listed[key], pin), frozenset()) for key, pin in pins if key in listed}
    return replace(supposed, parts=parts, pins=pins)


def _named(ref: str, paths: Mapping[str, str]) -> str:
    return f"{ref} ({paths[ref]})" if ref in paths else ref


def _net(names: frozenset[str]) -> str:
    return " and ".join(sorted(names)) or "no net"


def _change(name: str, was: str, now: str) -> str:
    if name == "dnp":
        return "was marked as not fitted" if now == "yes" else "was marked as fitted"
    if name == "on_board":
        return "was put on the board" if now == "yes" else "was excluded from the board"
    what = {"lib_id": "symbol", "Reference": "name", "Sheetfile": "file"}.get(name, name.lower())
    return f"had its {what} changed from {was} to {now}"


def _remedy(name: str, text: str, path: str | None) -> str:
    if path is None:
        return "Undo that."
    if name == "Reference":
        return f'To keep that, give "{path}" the reference {text} in gatesmith.lock.'
    if name in ("Footprint", "lib_id"):
        return f"To keep that, build with --value {path}=PART, where PART is one of `gatesmith list parts` that has it."
    if name == "Value" or name == "deleted" or (name, text) == ("dnp", "yes"):
        setting = f"{path}={text if name == 'Value' else 'DNP'}"
        setting = setting if re.fullmatch(r"[\w.=+-]+", setting) else f'"{setting}"'
        aim = "leave it unfitted, undo that and" if name == "deleted" else "keep that,"
        return f"To {aim} build with --value {setting}, or put it under `values` in your design file."
    block = path.rpartition(".")[0]
    return (
        f"The design decides that: undo it, and change a parameter of {block or 'the design'} with --set "
        f"(`gatesmith list DESIGN parameters` shows them), or the block itself. {_OWN_SHEET}"
    )
