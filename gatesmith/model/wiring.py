"""The part of a block that makes nets and places parts."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import TYPE_CHECKING

from gatesmith.model.circuit import Cable
from gatesmith.model.draft import Draft
from gatesmith.model.errors import InputError
from gatesmith.model.nets import CABLE_INDUCTANCE, LOAD_REGULATION, TRACK_INDUCTANCE, Domain, Net, Rail, Swing
from gatesmith.model.parameters import Parameters
from gatesmith.model.part import Catalogue, PartType
from gatesmith.model.placed import Part
from gatesmith.model.values import Value, sized

if TYPE_CHECKING:
    from gatesmith.model.block import Block

_OFF_BOARD = {"resistor": "R-OFF-BOARD", "capacitor": "C-OFF-BOARD"}


class _Place:
    """Where a block stands. As private attributes of a pydantic model, these would take far longer to read."""

    _draft: Draft
    _path = ""
    _board = ""
    _parent: "Block | None" = None
    _inherited: Mapping[str, "Block"] = MappingProxyType({})
    """For an included block, where each parameter came from that it was not given."""


class Wiring(Parameters, _Place):
    @property
    def path(self) -> str:
        return self._path

    def path_of(self, name: str) -> str:
        """The instance path of one of this block's parts or blocks."""
        return f"{self._path}.{name}" if self._path else name

    # Nets

    def net(self, name: str) -> Net:
        """A new net, named after this block's path less its board: `LEG_U_LOW_GATE`."""
        steps = [step for step in self.path_of(name).split(".") if step != self._board] or [name]
        return self._draft.claim_net("_".join(steps).upper(), self._path)

    def named_net(self, name: str) -> Net:
        """A new net with exactly this name, which must be unique in the design."""
        return self._draft.claim_net(name, self._path)

    def rail(
        self,
        net: Net,
        ret: Net,
        volts: float,
        *,
        tolerance: float = 0.0,
        span: tuple[float, float] | None = None,
        external: bool = False,
        capacity: float | None = None,
        resistance: float | None = None,
        inductance: float | None = None,
    ) -> Rail:
        """Declare that this block holds `net` at `volts` above `ret`, within a tolerance or a (low, high) span.

        Decks feed it through `resistance` and `inductance`. A supply, which is a rail with a `capacity`, has usual
        values for both; any other rail has none.
        """
        if resistance is None:
            resistance = LOAD_REGULATION * abs(volts) / capacity if capacity else 0.0
        if inductance is None:
            inductance = (CABLE_INDUCTANCE if external else TRACK_INDUCTANCE) if capacity else 0.0
        low, high = sorted(span or (volts * (1 - tolerance), volts * (1 + tolerance)))
        rail = Rail(net, ret, float(volts), low, high, self._path, external, capacity, resistance, inductance)
        self._draft.rails.append(rail)
        return rail

    def swing(self, net: Net, ref: Net, low: float, high: float) -> None:
        """Declare the range of a net that the graph cannot derive, such as an MCU pin or a shunt's drop."""
        self._draft.swings.append(Swing(net, ref, low, high))

    def switch_node(self, net: Net, bus: Rail, slope: float | None = None) -> None:
        """Declare a node that switches across the whole bus."""
        self._draft.swings.append(Swing(net, bus.ret, 0.0, bus.high, True, slope))

    def domain(
        self, name: str, net: Net, *, touchable: bool = False, voltage: float | None = None, earth: bool = False
    ) -> None:
        """Name the galvanic domain that holds `net`. Domains declared apart must stay apart."""
        self._draft.domains.append(Domain(name, net, touchable, voltage, earth))

    # Parts

    @property
    def library(self) -> Catalogue:
        """Part data, to size with before a part is placed."""
        return self._draft.catalogue

    def part(
        self,
        name: str,
        part: str,
        /,
        *,
        value: float | None = None,
        dnp: bool = False,
        off_board: bool = False,
        **pins: Net,
    ) -> Part:
        """Place a part from the library and wire pins by name. One `off_board` is wired to the board's connectors."""
        return self._place(name, self.library.part(part), value, None, dnp, False, off_board).wire(**pins)

    def use(self, name: str, unit: Part, /, **pins: Net) -> Part:
        """Make one unit of a shared package part of this block, for its schematic and its benches."""
        if unit.unit_name is None or unit.unit_name in unit.unit_paths:
            raise InputError(f"{self.path_of(name)}: needs a unit of {unit.path} that no other block uses")
        unit.unit_paths[unit.unit_name] = self._draft.claim_path(self._path, name)
        return unit.wire(**pins)

    def resistor(
        self,
        name: str,
        ohms: float,
        a: Net,
        b: Net,
        *,
        part: str | None = None,
        tolerance: float | None = None,
        dnp: bool = False,
        off_board: bool = False,
    ) -> Part:
        """A resistor. Without a `part`, it gets the smallest package that carries its stress."""
        return self._passive("resistor", name, ohms, a, b, part, tolerance, dnp, off_board)

    def capacitor(
        self,
        name: str,
        farads: float,
        a: Net,
        b: Net,
        *,
        part: str | None = None,
        tolerance: float | None = None,
        dnp: bool = False,
        off_board: bool = False,
    ) -> Part:
        """A capacitor, with `a` as its positive end. Without a `part`, it is a ceramic sized like a resistor."""
        return self._passive("capacitor", name, farads, a, b, part, tolerance, dnp, off_board)

    def parts(self) -> list[Part]:
        """The parts placed so far in this block and below it."""
        parts, below = self._draft.parts, f"{self._path}."
        return [part for path, part in parts.items() if path.startswith(below)] if self._path else list(parts.values())

    def number_last(self, *parts: Part) -> None:
        """For parts that a released design gains: they are numbered after all others, so that no reference moves."""
        self._draft.late.update(part.path for part in parts)

    def bench_on_request(self, *parts: Part) -> None:
        """Keep two-pin parts out of the benches that do not include them, as when a rail's feed stands for them."""
        self._draft.on_request += [part.path for part in parts]

    def cable(self, one_end: Part, other_end: Part) -> None:
        self._draft.cables.append(Cable((one_end.path, other_end.path)))

    def _passive(
        self,
        family: str,
        name: str,
        value: float,
        a: Net,
        b: Net,
        part: str | None,
        tolerance: float | None,
        dnp: bool,
        off_board: bool,
    ) -> Part:
        part = part or (_OFF_BOARD[family] if off_board else None)
        kind = self.library.part(part) if part else self.library.family(family)[0]
        placed = self._place(name, kind, value, tolerance, dnp, part is None, off_board)
        placed[1], placed[2] = a, b
        return placed

    def _place(
        self,
        name: str,
        kind: PartType,
        value: float | None,
        tolerance: float | None,
        dnp: bool,
        auto_package: bool,
        off_board: bool,
    ) -> Part:
        path = self._draft.claim_path(self._path, name)
        if (value is None) != (kind.value_unit is None):
            raise InputError(f"{path}: {kind.name} {'needs a' if value is None else 'takes no'} value")
        amount = value if value is None or isinstance(value, Value) else sized(value, "customary value")
        if amount:
            self._draft.sized.setdefault((auto_package and kind.family) or kind.name, set()).add(float(amount))
        kind, amount, dnp = self._draft.override(path, kind, amount, dnp)
        auto_package = auto_package and path not in self._draft.swapped
        if off_board or kind.off_board:
            kind = kind.taken_off_board()
        self._draft.parts[path] = Part(path, kind, self._board, amount, tolerance, dnp, auto_package)
        return self._draft.parts[path]
