"""The frozen circuit that netlists, schematics, decks and the isolation graph all read."""

import re
from collections.abc import Mapping
from dataclasses import field
from functools import cached_property, lru_cache

from gatesmith.model.assembly import Mount, Probe, TemperatureTrip
from gatesmith.model.bench import Bench
from gatesmith.model.ceramics import biased_capacitance
from gatesmith.model.checks import Check, Waiver
from gatesmith.model.firmware import Firmware
from gatesmith.model.frozen import frozen
from gatesmith.model.insulation import Insulation
from gatesmith.model.intent import Intent
from gatesmith.model.losses import Position
from gatesmith.model.nets import Domain, Net, Rail, Swing
from gatesmith.model.order_codes import OrderCode
from gatesmith.model.part import PartType
from gatesmith.model.quantities import format_marking
from gatesmith.model.values import Value


def within(path: str, ancestor: str) -> bool:
    """Whether an instance path is `ancestor` or lies below it. The design's own path is empty."""
    return not ancestor or path == ancestor or path.startswith(ancestor + ".")


@lru_cache(maxsize=16384)
def natural(text: str) -> tuple[str | int, ...]:
    """A sort key that puts R2 before R10."""
    return tuple(int(piece) if index % 2 else piece for index, piece in enumerate(re.split(r"([0-9]{1,18})", text)))


@frozen
class Component:
    """One part on one board, or off it and drawn with it."""

    path: str
    ref: str
    board: str
    type: PartType
    nets: Mapping[str, Net]
    """By pin number. An open pin is absent."""
    value: Value | None = None
    tolerance: float | None = None
    dnp: bool = False
    auto_package: bool = False
    """Its package may be any of its family that carries the stress."""
    left_open: frozenset[str] = frozenset()
    """Numbers of the pins that are open on purpose."""
    unit_paths: Mapping[str, str] = field(default_factory=dict)
    """Where units sit that another block uses."""
    bias: tuple[float, float] = (0.0, 0.0)
    """The least and the most DC voltage across a ceramic capacitor, without its sign."""

    @property
    def off_board(self) -> bool:
        return self.type.off_board

    def __repr__(self) -> str:
        return f"<Component {self.ref} {self.marking} at {self.path}>"

    @property
    def marking(self) -> str:
        """The value field: `4.7k`, or the part's name."""
        if self.value is None or self.type.value_unit is None:
            return self.type.name
        return format_marking(self.value, self.type.value_unit)

    @property
    def mpn(self) -> str:
        """The order code, with the value filled in."""
        return code.mpn if (code := self.order_code) else ""

    @property
    def order_code(self) -> OrderCode | None:
        """None where its part file has no code for this value, or for so close a tolerance."""
        if self.tolerance is not None and self.tolerance < (self.type.tolerance or 0.0):
            return None
        return self.type.order_code(self.value)

    @cached_property
    def working_values(self) -> tuple[float, float, float]:
        """The least, usual and most of its value before tolerance. They differ for a ceramic under DC bias."""
        low, high = self.bias
        least, usual, most = (
            biased_capacitance(self.type, float(self.value or 0), volts) for volts in (high, (low + high) / 2, low)
        )
        return least, usual, most

    def net(self, pin: str) -> Net | None:
        """The net on the pin that the package calls `pin`."""
        return self.nets.get(self.type.numbers[pin][0])

    def unit_path(self, unit: str) -> str:
        return self.unit_paths.get(unit, self.path)


@frozen
class BlockInfo:
    """A block as it was built."""

    path: str
    kind: str
    title: str
    board: str
    parameters: Mapping[str, object]
    notes: tuple[str, ...] = ()
    """What it was sized for."""
    sketch: str = ""
    """Drawing hints, in the names of its own parts and blocks."""


@frozen
class Stress:
    """A stress that the graph cannot show, such as switching loss, against one of a part's ratings."""

    part: str
    rating: str
    value: float | None
    working: str


@frozen
class Load:
    """Current that a rail feeds beside the supply pins of the parts on it."""

    net: Net
    amps: float
    what: str


@frozen
class Duty:
    """The work of a switch position, from which its loss and temperature follow."""

    path: str
    """What its checks are filed under."""
    parts: tuple[str, ...]
    position: Position
    count: int = 1
    """How many such positions it stands for, as for a whole bridge on one chip."""


@frozen
class Bandwidth:
    """How fast `output` must follow the voltage of `source` above `reference`."""

    id: str
    source: Net
    reference: Net
    output: Net
    least: float
    message: str


@frozen
class Cable:
    """Two connectors, by path, joined pin for pin. A net reaches another board only this way."""

    ends: tuple[str, str]


@frozen
class Assumption:
    """Something off the board that safety rests on, stated at the part where it arrives."""

    part: str
    text: str


@frozen
class Circuit:
    """What `gatesmith.load` gives, and every job reads."""

    name: str
    """Of the design, and of its board where it has only one."""
    components: tuple[Component, ...]
    """Every part, each with its `path`, `ref`, `board`, `type`, `value` and `nets` by pin number."""
    title: str = ""
    """The first line of the design's docstring."""
    blocks: tuple[BlockInfo, ...] = ()
    """In the order of building, the design itself first."""
    rails: tuple[Rail, ...] = ()
    """The declared supplies."""
    swings: tuple[Swing, ...] = ()
    """The declared ranges of nets."""
    domains: tuple[Domain, ...] = ()
    """The declared galvanic domains."""
    cables: tuple[Cable, ...] = ()
    """Pairs of connectors that join boards."""
    assumptions: tuple[Assumption, ...] = ()
    """What safety rests on outside the circuit."""
    stresses: tuple[Stress, ...] = ()
    """What blocks state of their parts' stress."""
    loads: tuple[Load, ...] = ()
    """Currents on rails, beside those of supply pins."""
    checks: tuple[Check, ...] = ()
    """The blocks' own calculated checks."""
    benches: tuple[Bench, ...] = ()
    """The simulations, each with its `specs`."""
    waivers: tuple[Waiver, ...] = ()
    """The misses that the design accepts."""
    insulation: Insulation = field(default_factory=Insulation)
    """The conditions that distances follow from."""
    ambient: tuple[float, float] = (-25.0, 85.0)
    """The coldest and the hottest air."""
    duties: tuple[Duty, ...] = ()
    """They share one heat sink."""
    mounts: tuple[Mount, ...] = ()
    """The packages on a heat sink that is part of the circuit."""
    temperature_trips: tuple[TemperatureTrip, ...] = ()
    """What stops the bridge when its cooling fails."""
    test_points: tuple[Probe, ...] = ()
    """What to measure at bring-up, each with `what`, `net`, `ref`, `low`, `high`, `when` and `live`."""
    intent: Intent = field(default_factory=Intent)
    bandwidths: tuple[Bandwidth, ...] = ()

    def __repr__(self) -> str:
        return f"<Circuit {self.name}: {len(self.components)} parts, {len(self.nets)} nets>"

    firmware: Firmware | None = None
    """What the controller must know, for a bridge with isolated drivers."""

    @cached_property
    def by_path(self) -> Mapping[str, Component]:
        """The components by instance path."""
        return {component.path: component for component in self.components}

    @cached_property
    def boards(self) -> tuple[str, ...]:
        """The boards' names."""
        return tuple(sorted({component.board for component in self.components}))

    @cached_property
    def nets(self) -> Mapping[Net, tuple[tuple[Component, str], ...]]:
        """The components and pin numbers on each net, nets in order of name."""
        pins: dict[Net, list[tuple[Component, str]]] = {}
        for component in self.components:
            for number, net in component.nets.items():
                pins.setdefault(net, []).append((component, number))
        return {net: tuple(pins[net]) for net in sorted(pins)}

    @cached_property
    def off_board(self) -> tuple[Component, ...]:
        return tuple(component for component in self.components if component.off_board)

    def on_board(self, board: str) -> tuple[Component, ...]:
        """The parts that are soldered to a board."""
        return tuple(component for component in self.drawn_with(board) if not component.off_board)

    def drawn_with(self, board: str) -> tuple[Component, ...]:
        """The parts on a board's schematic, those off the board included."""
        return tuple(component for component in self.components if component.board == board)
