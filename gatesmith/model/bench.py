"""A bench: a cut of the circuit, the sources and loads around it, and the specs that it must meet."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal

from gatesmith.model.checks import Concern, Status
from gatesmith.model.frozen import frozen
from gatesmith.model.nets import Net, Rail
from gatesmith.model.placed import Part
from gatesmith.model.signals import Measure, Signal
from gatesmith.model.waveforms import Waveform

Drive = float | Waveform | Signal
"""A level, a waveform, or an expression of voltages, currents and time."""


@frozen
class Transient:
    stop: float
    step: float
    """The longest time step allowed."""
    from_rest: bool = False
    """Start with empty capacitors and no current, not from the operating point."""


@frozen
class Sweep:
    """Steady states while the bench's source called `source` goes from `start` up to `stop`."""

    source: str
    start: float
    stop: float
    points: int = 101


@frozen
class Fixture:
    """Something on the bench that is not on the board."""

    kind: Literal["voltage", "current", "resistor", "capacitor", "inductor"]
    name: str
    a: Net
    b: Net
    value: Drive
    initial: float | None = None

    @property
    def current(self) -> Signal:
        """The current through it from `a` to `b`."""
        return Signal("fixture_current", (self.name,))


@frozen
class Spec:
    id: str
    measure: Measure
    unit: str
    min: float | None
    max: float | None
    parts: tuple[str, ...]
    """Instance paths."""
    message: str
    outside: Status
    meanings: tuple[str, ...] = ()
    """For a measure that picks one of several outcomes: what 0, 1, 2 and so on stand for."""
    warns_of: Concern = Concern.DESIGN
    remedy: str = ""
    """A sentence that is added to the message on a miss."""
    hazards: tuple[int, ...] = ()
    """The outcomes that are only hazards, where any other miss fails."""
    provisos: tuple[str, ...] = ()
    """Ids of checks of the same bench. While one of them misses, a warning of this one is a hazard."""


@frozen
class Cause:
    """Variables that move as one. At its high end they raise the results of some checks, and lower those of others."""

    name: str
    raises: tuple[str, ...]
    """Globs on the ids of checks in quicker benches."""
    lowers: tuple[str, ...]
    parts: tuple[tuple[str, str | None, int], ...] = ()
    """Paths and units of the parts whose values and figures it raises (1) or lowers (-1)."""
    optional: bool = False


@dataclass
class Bench:
    """Made by `Block.bench`.

    The deck holds every fitted part under the `include` paths and none under `exclude`, and also any other two-pin
    part whose ends both lie in that cut. A rail that the cut uses but does not make gets a source, unless a
    fixture drives it.
    """

    path: str
    name: str
    title: str
    analysis: Transient | Sweep
    include: tuple[str, ...]
    exclude: tuple[str, ...] = ()
    fast: bool = False
    """Use each model's simplified form, where it has one: for runs over whole periods."""
    nominal_only: bool = False
    """Leave it out of Monte Carlo, and of corners unless it has `causes`: for a bench too slow to run many times."""
    switching: bool = False
    """It measures edges across the whole bus, which takes finer time steps on them."""
    anchor: Net | None = None
    """The net to count voltages from, in place of the main return. It changes no result, but a switch that turns
    on and off at 800 V above that net can stall the solver. A bench that names one is solved as a live bridge."""
    soft_rails: tuple[Net, ...] | None = None
    """The rails whose sources have their impedance; by default all. It costs a large deck its speed."""
    fixtures: list[Fixture] = field(default_factory=list)
    specs: list[Spec] = field(default_factory=list)
    figures: dict[tuple[str, str | None, str], float] = field(default_factory=dict)
    """Model parameters that this bench sets, by part path, unit and name."""
    moved: dict[tuple[str, str | None, str], Net] = field(default_factory=dict)
    """Pins that this bench lifts onto a node of its own, by part path, unit and package pin."""
    initial: list[tuple[Net, Net, float]] = field(default_factory=list)
    """Voltages that the capacitors between two nets start from, in a run `from_rest`."""
    premises: list[str] = field(default_factory=list)
    """Ids of the checks which show that the circuit ran."""
    unfed: list[Rail] = field(default_factory=list)
    """Outside supplies that get no source, because the cut makes them: a DC link behind its rectifier."""
    simplified: set[tuple[str, str | None]] = field(default_factory=set)
    """Units that take their simplified model, as all do with `fast`, by part path and unit."""
    causes: list[Cause] = field(default_factory=list)

    def node(self, name: str) -> Net:
        """A node that exists only on this bench."""
        return Net(f"bench_{name}")

    def voltage(self, name: str, plus: Net, minus: Net, volts: Drive) -> Fixture:
        return self._fit(Fixture("voltage", name, plus, minus, volts))

    def current(self, name: str, out_of: Net, into: Net, amps: Drive) -> Fixture:
        """A source that draws current out of one net and pushes it into the other."""
        return self._fit(Fixture("current", name, out_of, into, amps))

    def resistor(self, name: str, a: Net, b: Net, ohms: Drive) -> Fixture:
        """A resistor; with a waveform, a switch."""
        return self._fit(Fixture("resistor", name, a, b, ohms))

    def capacitor(self, name: str, a: Net, b: Net, farads: float, initial: float | None = None) -> Fixture:
        return self._fit(Fixture("capacitor", name, a, b, farads, initial))

    def inductor(self, name: str, a: Net, b: Net, henries: float, initial: float | None = None) -> Fixture:
        return self._fit(Fixture("inductor", name, a, b, henries, initial))

    def set_figure(self, part: Part, **figures: float) -> None:
        """Give a model a condition that is no property of the part, such as a thermistor's temperature."""
        self.figures.update({(part.path, part.unit_name, name): number for name, number in figures.items()})

    def lift(self, part: Part, pin: str | int, name: str) -> Net:
        """Take a pin off its net and onto a new node, to put stray inductance or a break between the two."""
        node = self.moved[part.path, part.unit_name, part.package_pin(pin)] = self.node(name)
        return node

    def precharge(self, net: Net, ref: Net, volts: float) -> None:
        self.initial.append((net, ref, volts))

    def vary(
        self,
        name: str,
        raises: Iterable[str] = (),
        lowers: Iterable[str] = (),
        *,
        high: Iterable[Part] = (),
        low: Iterable[Part] = (),
        optional: bool = False,
    ) -> None:
        """Give a slow bench a worst case without a search of its own, and leave it out of Monte Carlo.

        The variables that matter in the checks that these globs name become one cause, called `name`. It also takes
        the values and figures of the parts in `high` and `low` to those ends. Corners run both ends of each cause in
        every combination. One that moves nothing gives a warning, unless it is `optional`.
        """
        self.nominal_only = True
        parts = tuple((part.path, part.unit_name, way) for way, its in ((1, high), (-1, low)) for part in its)
        self.causes.append(Cause(name, tuple(raises), tuple(lowers), parts, optional))

    def check(
        self,
        name: str,
        measure: Measure,
        unit: str,
        message: str,
        *,
        min: float | None = None,
        max: float | None = None,
        parts: Iterable[Part] = (),
        path: str | None = None,
        outside: Status = Status.FAIL,
        meanings: tuple[str, ...] = (),
        concern: Concern | None = None,
        remedy: str = "",
        hazards: Iterable[int] = (),
        provisos: Iterable[str] = (),
    ) -> None:
        """Hold a measurement to limits. `path` files the check under another block than the bench's own.

        With a `concern`, a miss is a warning of that concern. `remedy` is a sentence that is added on a miss.
        With `meanings`, the measure numbers an outcome from 0, and the check shows that outcome and no number.
        The outcomes in `hazards` warn. Without any limit, as from a rating that is missing, it is `unchecked`.
        A warning becomes a hazard while a check that `provisos` names, in this bench and under this path, misses.
        """
        under = self.path if path is None else path
        paths = tuple(part.path for part in parts)
        outside, warns_of = (Status.WARN, Concern(concern)) if concern else (outside, Concern.DESIGN)
        judged = (outside, meanings, warns_of, remedy, tuple(hazards), tuple(f"{under}:{it}" for it in provisos))
        self.specs.append(Spec(f"{under}:{name}", measure, unit, min, max, paths, message, *judged))

    def require(
        self,
        name: str,
        measure: Measure,
        unit: str,
        message: str,
        *,
        min: float | None = None,
        max: float | None = None,
        parts: Iterable[Part] = (),
        path: str | None = None,
    ) -> None:
        """A check which shows that the circuit ran. While it does not pass, no other check of this bench does."""
        self.check(name, measure, unit, message, min=min, max=max, parts=parts, path=path)
        self.premises.append(self.specs[-1].id)

    def _fit(self, fixture: Fixture) -> Fixture:
        if any(other.name == fixture.name for other in self.fixtures):
            raise ValueError(f"the bench {self.name} has two fixtures called {fixture.name}")
        self.fixtures.append(fixture)
        return fixture
