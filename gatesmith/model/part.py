"""What is known of a part that one can buy. Each of these types mirrors a section of a part file."""

import re
from bisect import bisect_left
from collections.abc import Mapping
from functools import cached_property
from itertools import pairwise
from typing import Any, Literal, Protocol, Self

from pydantic import field_validator, model_validator

from gatesmith.model.application import UNITS, Rule
from gatesmith.model.binding import Binding, VendorModel, spread
from gatesmith.model.derating import HOTTEST_AIR, SIZING, allowed_share, share_of
from gatesmith.model.errors import InputError, suggest
from gatesmith.model.land import Land
from gatesmith.model.order_codes import CodeBasis, OrderCode, OrderRow, filled_in, within_range
from gatesmith.model.roles import Role, implied_role
from gatesmith.model.section import Amount, Basis, Distance, Section, Slope, Voltage

CONFIRMED: frozenset[Basis] = frozenset({"datasheet", "document", "listed", "purchase"})

PinType = Literal[
    "passive", "input", "output", "bidirectional", "tri_state", "open_collector", "power_in", "power_out", "no_connect"
]

Technology = Literal["igbt", "si", "sic"]

MAIN_UNIT = "main"

KELVIN_PINS = ("EK", "SK")
"""The auxiliary emitter or source of a switch, to which its driver returns."""

SENSE_PINS = {"S1": "1", "S2": "2"}
"""Those of a four-terminal resistor, and the end that each is joined to."""

OWN_LIBRARY = "Gatesmith"
"""The name of the footprint library that a build writes."""


class Pin(Section):
    """One pad. Pads that share a name are one node inside the part."""

    name: str
    type: PinType = "passive"

    @model_validator(mode="before")
    @classmethod
    def _short_forms(cls, typed: Any) -> Any:
        if isinstance(typed, list):
            return dict(zip(("name", "type"), typed, strict=False))
        return typed if isinstance(typed, Mapping | Pin) else {"name": typed}


class Figure(Section):
    """A characteristic, written as `typ`, as `[min, typ, max]` or in full. Corners vary it from min to max."""

    typ: Amount
    min: Amount | None = None
    max: Amount | None = None
    drift: Amount | None = None
    """Largest change per kelvin from 25 C, of either sign, in the figure's own unit."""
    basis: Basis = "datasheet"
    note: str = ""

    @model_validator(mode="before")
    @classmethod
    def _short_forms(cls, typed: Any) -> Any:
        if isinstance(typed, list):
            return dict(zip(("min", "typ", "max"), typed, strict=True))
        return typed if isinstance(typed, Mapping | Figure) else {"typ": typed}

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if not self.low <= self.typ <= self.high:
            raise ValueError("needs min <= typ <= max")
        return self

    @property
    def low(self) -> float:
        return self.typ if self.min is None else self.min

    @property
    def high(self) -> float:
        return self.typ if self.max is None else self.max


class Curve(Section):
    """One line of a datasheet's graph, with the conditions of its test."""

    x: tuple[Amount, ...]
    y: tuple[Amount, ...]
    temperature: Amount | None = None
    """Of the junction."""
    voltage: Amount | None = None
    """That is switched."""
    current: Amount | None = None
    gate_voltage: Amount | None = None
    gate_resistor: Amount | None = None
    """Outside the part."""
    basis: Basis = "datasheet"
    note: str = ""

    @model_validator(mode="after")
    def _is_a_line(self) -> Self:
        if not self.x or len(self.x) != len(self.y):
            raise ValueError(f"needs as many y as x, and has {len(self.y)} and {len(self.x)}")
        if any(after <= before for before, after in pairwise(self.x)):
            raise ValueError("needs each x larger than the one before it")
        return self

    def at(self, x: float) -> float:
        """Straight between the points, and on along the first and last segments."""
        if len(self.x) == 1:
            return self.y[0]
        upper = min(max(bisect_left(self.x, x), 1), len(self.x) - 1)
        along = (x - self.x[upper - 1]) / (self.x[upper] - self.x[upper - 1])
        return self.y[upper - 1] + along * (self.y[upper] - self.y[upper - 1])


EVERY_INPUT = "inputs"


class Rating(Section):
    """A limit on the stress that a part may see. With neither min nor max it is known to be missing."""

    unit: str = "V"
    min: Amount | None = None
    max: Amount | None = None
    between: tuple[str, str] | None = None
    """Pins whose voltage is meant. Names of a unit's pins apply the rating to every such unit, and `inputs` in
    first place applies it to every input on the second pin's side of the barrier."""
    derating: Amount | None = None
    """Share of the limit that may be used, where the default for this kind of rating does not fit."""
    basis: Basis = "datasheet"
    note: str = ""


class Supply(Section):
    """A supply pin and its return. Outputs stay between the two, and `current` counts against the rail."""

    pin: str
    ret: str
    current: Amount | None = None
    """The most that it draws with its outputs unloaded."""
    outputs: tuple[str, ...] = ()
    """Pins that this supply drives; by default every output on its side of the barrier."""


class Barrier(Section):
    """The insulation inside a part."""

    sides: dict[str, tuple[str, ...]]
    """Pin numbers of each side. The first side of an isolator is the one that faces the controller."""
    grade: Literal["functional", "basic", "reinforced"] | None = None
    symmetric: bool = False
    """Either side may face the controller, as with a Y capacitor."""
    working_voltage: Voltage | None = None
    """Volts DC or peak, from the first side to the others."""
    channel_voltage: Voltage | None = None
    """Volts between the sides after the first."""
    impulse_voltage: Voltage | None = None
    creepage: Distance | None = None
    clearance: Distance | None = None
    material_group: Literal["I", "II", "IIIa", "IIIb"] | None = None
    cmti: Slope | None = None
    basis: dict[str, Basis] = {}
    """The basis of each entry above that is not from the part's own datasheet."""


class SinkInsulation(Section):
    """The insulation from the terminals to a heat sink: of a module's base plate, or of a pad under a live tab."""

    test_voltage: Voltage | None = None
    """Volts DC or peak that it withstands for a minute."""
    creepage: Distance | None = None
    clearance: Distance | None = None
    material_group: Literal["I", "II", "IIIa", "IIIb"] = "IIIa"
    basis: Basis = "datasheet"


class Evidence(Section):
    """How far the pinout and footprint can be trusted, and why."""

    pinout: Literal["confirmed", "provisional"] = "provisional"
    footprint: Literal["confirmed", "provisional"] = "provisional"
    sources: tuple[str, ...] = ()
    note: str = ""


class Unit(Section):
    """One function of a package: an amplifier of a quad, a switch of a module."""

    role: Role | None = None
    """What it does, where the part's kind, its model and the names of its pins leave that open."""
    symbol: str = "box"
    model: str | VendorModel | None = None
    pins: dict[str, str]
    """The unit's own name for each pin, and the package's name for it. Units may share pins."""
    figures: dict[str, Figure] = {}


def _models_of(units: Mapping[str, Unit], common: Binding) -> dict[str, Binding]:
    own = {name: unit.model for name, unit in units.items()}
    return own | spread(common, {name: (it.pins, it.model) for name, it in units.items()}) if common and units else own


class PartType(Section):
    """A part file."""

    format: Literal[1] = 1
    name: str
    description: str = ""
    kind: str = "ic"
    """What the part is to the analysis, such as resistor, capacitor, diode, switch, connector or ic."""
    prefix: str = "U"
    manufacturer: str = ""
    mpn: str = ""
    """The order code. In that of a resistor, `{value}` stands for its value as in 4R7, 47R or 4K7."""
    mpn_basis: CodeBasis | None = None
    order_codes: tuple[OrderRow, ...] = ()
    """The codes of a generic part. The first row that has the value counts, and any goes before `mpn`."""
    bought: bool = True
    """False for what is only a feature of the board, such as a hole."""
    footprint: str = ""
    """`Library:Name` in KiCad's stock library, or `Gatesmith:Name` for one generated from `land`."""
    land: Land | None = None
    """Dimensions of a footprint that KiCad lacks."""
    off_board: bool = False
    """It is wired to the board's connectors and has no footprint. A switch without a footprint is so by default."""
    pins: dict[str, Pin]
    technology: Technology | None = None
    """Of a switch. By default `igbt` if it has a collector, and else `si`."""
    role: Role | None = None
    """As for a unit, in a part that has only one."""
    symbol: str = "box"
    model: str | VendorModel | None = None
    units: dict[str, Unit] = {}
    value_unit: str | None = None
    """Set for a part that is bought by value: ohm, F or H."""
    value_range: tuple[Amount, Amount] | None = None
    family: str | None = None
    """Parts of one family replace each other; the lowest `rank` that carries the stress is chosen."""
    rank: int = 0
    tolerance: Amount | None = None
    drift: Amount | None = None
    """Largest relative change of the value per kelvin."""
    figures: dict[str, Figure] = {}
    ratings: dict[str, Rating] = {}
    curves: dict[str, tuple[Curve, ...]] = {}
    """Each graph's lines. They go before the figures that say the same."""
    supplies: tuple[Supply, ...] = ()
    application: dict[str, Rule] = {}
    """What it asks of the parts around it. Each rule gives a check of its name."""
    barrier: Barrier | None = None
    sink_insulation: SinkInsulation | None = None
    evidence: Evidence = Evidence.model_construct()
    substitute: str | None = None
    """A confirmed part that can stand in for a provisional one."""
    block: str | None = None
    """The block that wires this part as a variant: `file.py:Name` beside the part file, or `module:Name`."""

    @field_validator("pins", mode="before")
    @classmethod
    def _numbered_pins(cls, typed: Any) -> Any:
        """`pins: 25` is a connector whose pins are named by their numbers."""
        if isinstance(typed, int) and 0 < typed <= 1000:
            return {str(number): str(number) for number in range(1, typed + 1)}
        return typed

    @model_validator(mode="before")
    @classmethod
    def _switch_without_footprint(cls, typed: Any) -> Any:
        if isinstance(typed, Mapping) and typed.get("kind") == "switch" and not typed.get("footprint"):
            return {"off_board": True, **typed}
        return typed

    @model_validator(mode="after")
    def _pins_exist(self) -> Self:
        named = [pin for unit in self.units.values() for pin in unit.pins.values()]
        named += [pin for supply in self.supplies for pin in (supply.pin, supply.ret, *supply.outputs)]
        own = {EVERY_INPUT, *(pin for unit in self.units.values() for pin in unit.pins)}
        named += [pin for rating in self.ratings.values() for pin in rating.between or () if pin not in own]
        named += [pin for rule in self.application.values() for pin in rule.pins if pin not in own or rule.buck]
        if unknown := [pin for pin in named if pin not in self.numbers]:
            raise ValueError(f"there is no pin named {unknown[0]}. {suggest(unknown[0], self.numbers)}")
        if self.barrier:
            listed = sorted(number for side in self.barrier.sides.values() for number in side)
            if listed != sorted(self.pins):
                raise ValueError("barrier.sides must hold every pin number exactly once")
        return self

    @model_validator(mode="after")
    def _model_is_used(self) -> Self:
        _models_of(self.units, self.model)
        return self

    @model_validator(mode="after")
    def _codes_have_values(self) -> Self:
        for row in self.order_codes:
            if self.value_unit and not (row.values or row.is_rule):
                raise ValueError(f"order_codes: give the value of {row.mpn} under `values`")
            if not self.value_unit and (row.values or row.is_rule):
                raise ValueError(f"order_codes: {self.name} has no value, so {row.mpn} takes none")
        return self

    @model_validator(mode="after")
    def _land_fits(self) -> Self:
        library, _, name = self.footprint.partition(":")
        if self.footprint and not all(re.fullmatch(r"[^/\\:\x00-\x1f]+", piece) for piece in (library, name)):
            raise ValueError(f"write the footprint as Library:Name, not as {self.footprint!r}")
        if library != OWN_LIBRARY:  # A part may name a stock footprint in place of the land that it is based on.
            if self.land and not library:
                raise ValueError(f"a land needs a name: add `footprint: {OWN_LIBRARY}:Name`")
        elif self.land is None:
            raise ValueError(f"{self.footprint} is drawn from a `land` section, which is missing")
        elif odd := sorted(self.land.numbers ^ set(self.pins)):
            raise ValueError(f"the land's pads and the pins need the same numbers but differ in {', '.join(odd)}")
        return self

    @property
    def drawn_land(self) -> Land | None:
        """The land, if the footprint is generated from it."""
        return self.land if self.footprint.startswith(f"{OWN_LIBRARY}:") else None

    @cached_property
    def numbers(self) -> Mapping[str, tuple[str, ...]]:
        """The pad numbers of each pin name."""
        numbers: dict[str, tuple[str, ...]] = {}
        for number, pin in self.pins.items():
            numbers[pin.name] = (*numbers.get(pin.name, ()), number)
        return numbers

    @cached_property
    def all_units(self) -> Mapping[str, Unit]:
        """`units`, or the whole part as one unit."""
        pins = {name: name for name in self.numbers}
        whole = Unit.model_construct(role=self.role, symbol=self.symbol, model=self.model, pins=pins)
        return self.units or {MAIN_UNIT: whole}

    @cached_property
    def models(self) -> Mapping[str, Binding]:
        """What each unit is simulated with. A model that is named for the whole part serves each unit that it fits."""
        return _models_of(self.units, self.model) or {MAIN_UNIT: self.model}

    @cached_property
    def roles(self) -> Mapping[str, Role]:
        """What each unit does."""
        return {
            name: unit.role or implied_role(self.kind, str(unit.model), unit.pins, unit.symbol)
            for name, unit in self.all_units.items()
        }

    @property
    def provisional(self) -> bool:
        return "provisional" in (self.evidence.pinout, self.evidence.footprint)

    def order_code(self, value: float | None = None) -> OrderCode | None:
        if code := next(filter(None, (row.code_for(value, self.value_unit) for row in self.order_codes)), None):
            return code
        if value is not None and not within_range(value, self.value_range):
            return None
        mpn = self.mpn if value is None else filled_in(self.mpn, value, self.value_unit)
        return OrderCode(self.manufacturer, mpn, self.mpn_basis if mpn == self.mpn else "rule") if mpn else None

    def taken_off_board(self) -> Self:
        """The part without its footprint, of which nothing is then left to confirm."""
        evidence = self.evidence.model_copy(update={"footprint": "confirmed"})
        return self.model_copy(update={"off_board": True, "footprint": "", "land": None, "evidence": evidence})

    def side_of(self, number: str) -> str | None:
        if self.barrier is None:
            return None
        return next((side for side, numbers in self.barrier.sides.items() if number in numbers), None)

    def figures_of(self, unit: str) -> Mapping[str, Figure]:
        return {**self.figures, **self.all_units[unit].figures}

    def figure(self, name: str) -> Figure:
        if name not in self.figures:
            raise InputError(f"{self.name} has no figure {name}, which this circuit needs. Add it to the part file.")
        return self.figures[name]

    def least_capacitance(self, *pins: str) -> float:
        """The most that its application rules ask for on any of these pins."""
        rules = (rule for rule in self.application.values() if rule.between[0] in pins and UNITS.get(rule.needs) == "F")
        return max((rule.min or 0.0 for rule in rules), default=0.0)

    def has_limit(self, rating: str) -> bool:
        return rating in self.ratings and self.ratings[rating].max is not None

    def limit(self, rating: str) -> float:
        """A rating's upper limit. Nothing can be sized to one that is missing, so that is bad input."""
        if rating not in self.ratings or (most := self.ratings[rating].max) is None:
            raise InputError(
                f"{self.name} has no upper limit for {rating}, which this circuit needs. "
                f"Add `{rating}: {{max: ...}}` under `ratings` in the part file."
            )
        return most

    def derated(self, rating: str, air: float = HOTTEST_AIR) -> float:
        """The most that the checks allow."""
        return self.limit(rating) * self.allowed_share(self.ratings[rating], air)

    def usable(self, rating: str) -> float:
        """The most that the part is chosen for, which leaves room under what the checks allow."""
        limit = self.limit(rating)
        return min(self.derated(rating), limit * share_of(SIZING, self.kind, self.ratings[rating].unit, limit))

    def allowed_share(self, rating: Rating, air: float = HOTTEST_AIR) -> float:
        if rating.derating is not None:
            return rating.derating
        limits = [abs(limit) for limit in (rating.min, rating.max) if limit is not None]
        return allowed_share(self.kind, rating.unit, max(limits), air) if limits else 1.0


class Catalogue(Protocol):
    """Where a build finds its parts."""

    def part(self, name: str) -> PartType: ...

    def family(self, name: str) -> tuple[PartType, ...]:
        """The family's parts, lowest rank first."""

    def of_kind(self, kind: str) -> tuple[PartType, ...]: ...

    def block_for(self, part: PartType) -> type:
        """The class that the part's `block` names."""

    def block_named(self, target: str) -> type:
        """The class that `file.py:Name` names, in a library folder or from the working one."""
