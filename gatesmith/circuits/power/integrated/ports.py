"""What the blocks around a bridge IC hand to each other."""

from collections.abc import Mapping
from dataclasses import dataclass

from gatesmith.circuits.ports import PHASES
from gatesmith.model.nets import Net, Rail
from gatesmith.model.placed import Part

SWITCHES = tuple(f"{phase}_{side}" for side in ("high", "low") for phase in PHASES)


@dataclass(frozen=True)
class Supplies:
    """All three share one return, so the controller is as live as the bus."""

    bus: Rail
    drive: Rail
    """About 15 V, for the gates."""
    logic: Rail
    """The controller's own supply."""
    reservoir: Part
    """The bulk capacitor on `drive`."""


@dataclass(frozen=True)
class Shunt:
    """The resistor in the bridge's return."""

    resistor: Part
    nominal: float
    """The ohms to size other parts by, whatever is fitted."""
    clamp: Part | None
    sensed: Net
    """Its drop behind the noise filter."""


@dataclass(frozen=True)
class Trip:
    """Overcurrent protection as it is fitted."""

    shunt: Shunt
    pin: Net
    """Goes to the bridge IC's trip input."""
    current: float


@dataclass(frozen=True)
class Thermal:
    """A bridge IC at its rated load, in the hottest air."""

    loss: float
    heatsink: float
    case: float
    hottest_case: float
    """The case temperature at which the same loss takes the junction to its rating."""


@dataclass(frozen=True)
class SupplySense:
    """A share of the gate supply, for the controller's ADC."""

    net: Net
    ready: float
    """Volts on `net` above which the controller may switch."""
    resistors: tuple[Part, ...]


@dataclass(frozen=True)
class HighSides:
    """The three supplies that ride on the phases."""

    rails: tuple[Rail, ...]
    path: str
    capacitors: tuple[Part, ...] = ()
    """Those that are bootstrapped."""


@dataclass(frozen=True)
class FaultLine:
    """Goes low on a fault, and is pulled up to `rail`."""

    net: Net
    rail: Rail


@dataclass(frozen=True)
class Wiring:
    """Everything that a bridge IC connects to."""

    supplies: Supplies
    phases: tuple[Net, ...]
    high_sides: HighSides
    inputs: Mapping[str, Net]
    """By the names in `SWITCHES`. Low turns a switch on."""
    trip: Trip
    supply_sense: SupplySense
