"""The bill of materials: one line for the parts that are bought as one."""

import csv
import io
from collections.abc import Iterable

from gatesmith.library.footprints import pads_of
from gatesmith.model.checks import Check, Status
from gatesmith.model.circuit import Circuit, Component, natural
from gatesmith.model.frozen import frozen
from gatesmith.model.order_codes import CodeBasis, OrderCode
from gatesmith.model.part import PartType
from gatesmith.model.quantities import format_quantity

HEADINGS = (
    "References",
    "Quantity",
    "Value",
    "Tolerance",
    "Required ratings",
    "Description",
    "Manufacturer",
    "Part number",
    "Footprint",
    "DNP",
    "Value origin",
    "Provisional",
    "Failed checks",
    "Part number basis",
    "Order note",
)
ASSEMBLY_HEADINGS = (
    "Designator",
    "Quantity",
    "Comment",
    "Footprint",
    "Manufacturer",
    "Manufacturer Part Number",
    "Supplier Part Number",
    "Type",
    "Description",
    "Notes",
)
_NO_CODE = OrderCode("", "")

_WARNINGS: dict[CodeBasis | None, str] = {
    "rule": "Part number made by the maker's numbering rule",
    "recalled": "Part number not confirmed",
}

_ONLY_WHERE_USED = ("pulse_power", "ripple_current")


@frozen
class BomLine:
    components: tuple[Component, ...]
    failures: tuple[str, ...] = ()
    idle: frozenset[str] = frozenset()
    """Ratings that none of these parts draws on, and that the buyer therefore need not ask for."""

    @property
    def cells(self) -> tuple[str, ...]:
        """In the order of `HEADINGS`."""
        first, code = self.components[0], self._code
        return (
            " ".join(component.ref for component in self.components),
            str(len(self.components)),
            first.marking,
            f"{first.tolerance * 100:g}%" if first.tolerance else "",
            ", ".join(_demands(first.type, self.idle)),
            first.type.description,
            code.manufacturer or first.type.manufacturer,
            code.mpn,
            first.type.footprint,
            "DNP" if first.dnp else "",
            self._origins(),
            _doubts(first.type),
            "; ".join(self.failures),
            code.basis or ("not stated" if code.mpn else ""),
            code.note,
        )

    @property
    def assembly_cells(self) -> tuple[str, ...]:
        """In the order of `ASSEMBLY_HEADINGS`."""
        first, code, cells = self.components[0], self._code, dict(zip(HEADINGS, self.cells, strict=True))
        pads = [pad for pad in pads_of(first.type) or () if pad.number]
        notes = (
            f"FAILS ITS CHECKS: {cells['Failed checks']}" * bool(self.failures),
            _WARNINGS.get(code.basis, "") if code.mpn else "No part number: choose one that meets the description",
            code.note,
        )
        return (
            ",".join(component.ref for component in self.components),
            cells["Quantity"],
            first.marking,
            first.type.footprint.rpartition(":")[2],
            cells["Manufacturer"],
            code.mpn,
            code.supplier_code,
            "" if not pads else "THT" if all(pad.drill for pad in pads) else "SMD",
            ", ".join(filter(None, (cells["Description"], cells["Tolerance"], cells["Required ratings"]))),
            "; ".join(filter(None, notes)),
        )

    @property
    def _code(self) -> OrderCode:
        return self.components[0].order_code or _NO_CODE

    def _origins(self) -> str:
        """`sized`, or `document: R1 R2; user: R3` where the line's parts differ."""
        refs: dict[str, list[str]] = {}
        for component in self.components:
            if component.value is not None:
                refs.setdefault(component.value.origin, []).append(component.ref)
        if len(refs) == 1:
            return str(*refs)
        return "; ".join(f"{origin}: {' '.join(refs[origin])}" for origin in sorted(refs))


def bom_lines(circuit: Circuit, board: str, checks: Iterable[Check] = ()) -> list[BomLine]:
    return _lines(circuit.on_board(board), checks)


def off_board_lines(circuit: Circuit, checks: Iterable[Check] = ()) -> list[BomLine]:
    return _lines(circuit.off_board, checks)


def _lines(components: Iterable[Component], checks: Iterable[Check]) -> list[BomLine]:
    """Parts that are not fitted come last, on lines of their own."""
    failed: dict[str, set[str]] = {}
    judged: set[tuple[str, str]] = set()
    for check in checks:
        judged.add((check.path, check.name.removesuffix("_rating")))
        for ref in check.parts if check.status in (Status.FAIL, Status.ERROR) else ():
            failed.setdefault(ref, set()).add(check.name)
    groups: dict[tuple[object, ...], list[Component]] = {}
    for part in sorted(components, key=lambda part: (part.dnp, natural(part.ref))):
        groups.setdefault((part.type.name, part.marking, part.tolerance, part.dnp), []).append(part)
    return [
        BomLine(
            tuple(parts),
            tuple(f"{p.ref}: {', '.join(sorted(failed[p.ref]))}" for p in parts if p.ref in failed),
            frozenset(name for name in _ONLY_WHERE_USED if judged.isdisjoint((p.path, name) for p in parts)),
        )
        for parts in groups.values()
    ]


def bom_csv(lines: Iterable[BomLine]) -> str:
    return _csv(HEADINGS, (line.cells for line in lines))


def assembly_csv(lines: Iterable[BomLine]) -> str:
    """Only what is soldered: an assembly house fits every line that it is sent."""
    fitted = (line for line in lines if line.components[0].type.bought and not line.components[0].dnp)
    return _csv(ASSEMBLY_HEADINGS, (line.assembly_cells for line in fitted))


def _csv(headings: Iterable[str], rows: Iterable[Iterable[str]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([headings, *(map(text_cell, row) for row in rows)])
    return text.getvalue()


def text_cell(text: str) -> str:
    """Text on one line that a spreadsheet will not run as a formula."""
    line = " ".join("".join(letter if letter.isprintable() else " " for letter in text).split())
    return f"'{line}" if line.startswith(("=", "+", "-", "@")) else line


def _demands(part: PartType, idle: frozenset[str]) -> Iterable[str]:
    """What the checks took for granted of a generic part, and the buyer must therefore meet."""
    for name, rating in part.ratings.items():
        if rating.basis == "purchase" and name not in idle:
            lopsided = rating.min and (rating.max is None or rating.min != -rating.max)
            limits = (rating.min if lopsided else None, rating.max)
            shown = " to ".join(format_quantity(limit, rating.unit) for limit in limits if limit is not None)
            yield f"{name.replace('_', ' ')} {shown or 'not known'}"
    for name, figure in part.figures.items():
        if figure.basis == "purchase":
            span = f"{figure.low:g}" if figure.low == figure.high else f"{figure.low:g} to {figure.high:g}"
            yield f"{name.replace('_', ' ')} {span}"
    if part.barrier:
        for name in (name for name, basis in part.barrier.basis.items() if basis == "purchase"):
            demand = getattr(part.barrier, name, None)
            unit = "V" if name.endswith("voltage") else "V/s" if name == "cmti" else "mm"
            yield f"{name.replace('_', ' ')} {format_quantity(demand, unit) if isinstance(demand, float) else demand}"
    if part.drift and not part.mpn:
        yield f"drift {part.drift * 1e6:g} ppm/K"


def _doubts(part: PartType) -> str:
    grades = {"pinout": part.evidence.pinout, "footprint": part.evidence.footprint}
    return " and ".join(name for name, grade in grades.items() if grade == "provisional")
