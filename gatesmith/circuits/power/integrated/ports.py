"""What the blocks around a bridge IC hand to each other."""

from collections.abc import Mapping

from gatesmith.circuits.ports import Cut, Phase
from gatesmith.model.block import Block
from gatesmith.model.frozen import frozen
from gatesmith.model.nets import Net, Rail
from gatesmith.model.operating_point import OperatingPoint
from gatesmith.model.placed import Part
from gatesmith.model.ports import Port


@frozen
class Shunt(Port):
    """The resistor in the bridge's return."""

    resistor: Part
    nominal: float
    """The ohms to size other parts by, whatever is fitted."""
    clamp: Part | None
    sensed: Net
    """Its drop behind the noise filter."""
    path: str


@frozen
class IcSupplies(Port):
    """They share the DC link's return, so the controller is as live as the bus."""

    drive: Rail
    """About 15 V, for the gates."""
    logic: Rail
    """The controller's own supply."""
    phases: tuple[Phase, ...]
    high_sides: tuple[Rail, ...]
    bootstraps: tuple[Part, ...]
    """The high sides' capacitors, where they charge from `drive`."""

    @property
    def point(self) -> OperatingPoint:
        return self.phases[0].point

    @property
    def bus(self) -> Rail:
        return self.phases[0].bus


@frozen
class Trip(Port):
    """Overcurrent protection as it is fitted."""

    shunt: Shunt
    pin: Net
    """Goes to the bridge IC's trip input."""
    current: float
    cut: Cut = ()


@frozen
class SupplySense(Port):
    """A share of the gate supply, for the controller's ADC."""

    net: Net
    ready: float
    """Volts on `net` above which the controller may switch."""
    resistors: tuple[Part, ...]
    path: str


@frozen
class IcBridge(Port):
    """A bridge IC in its circuit."""

    ic: Part
    supplies: IcSupplies
    trip: Trip
    inputs: Mapping[str, Net]
    """By the switch's name. Low turns it on."""
    outputs: tuple[Phase, ...]
    block: Block
    after_fault: str
    """What the controller must do then, as the rest of a sentence."""
    regulator: Rail | None = None
