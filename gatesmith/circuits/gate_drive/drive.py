"""The whole gate drive once it is wired, as the benches see it."""

from collections.abc import Mapping
from dataclasses import dataclass

from gatesmith.circuits.gate_drive.combination import Combination
from gatesmith.circuits.gate_drive.ports import Channel, Control, Output
from gatesmith.circuits.ports import Cut, Fault
from gatesmith.circuits.power.bridge import Switch
from gatesmith.model.nets import Net, Rail


@dataclass(frozen=True)
class Driven:
    """One switch and all that drives it."""

    name: str
    """Such as `u_high`."""
    path: str
    """Where its checks are filed."""
    channel: Channel
    output: Output

    @property
    def switch(self) -> Switch:
        return self.channel.switch

    @property
    def cut(self) -> Cut:
        """From the MCU's pin to the switch, on ideal gate supplies."""
        return (*self.channel.command.cut, *self.output.cut, *self.channel.supply.cut, *self.switch.cut)

    @property
    def threshold(self) -> float:
        """The lowest gate voltage at which a switch of this type may conduct."""
        return self.switch.unit.figure("threshold").low


@dataclass(frozen=True)
class Leg:
    phase: str
    path: str
    high: Driven
    low: Driven
    supply_loads: Cut = ()
    """What else the high-side gate supply feeds."""

    @property
    def node(self) -> Net:
        return self.low.switch.collector


@dataclass(frozen=True)
class Conditions:
    """The requirements that benches run at and check against."""

    pwm_frequency: float
    dead_time: float
    peak_current: float
    edge_rate: float
    stray_inductance: float
    withstand_time: float


@dataclass(frozen=True)
class Drive:
    combination: Combination
    stage_path: str
    """Where checks of the input stage are filed."""
    bus: Rail
    legs: tuple[Leg, ...]
    brake: Driven | None
    control: Control
    faults: Mapping[str, Fault]
    """Every line into the enable logic, by `overcurrent`, `ground_fault` and `driver`."""
    conditions: Conditions

    @property
    def switches(self) -> tuple[Driven, ...]:
        bridge = tuple(driven for leg in self.legs for driven in (leg.high, leg.low))
        return (*bridge, self.brake) if self.brake else bridge

    @property
    def enable_logic(self) -> Cut:
        """The enable logic without the sources of its faults."""
        sources = {path for fault in self.faults.values() for path in fault.cut}
        return tuple(path for path in self.control.enable.cut if path not in sources)
