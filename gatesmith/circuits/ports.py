"""What blocks hand to each other.

A port's `cut` holds the paths of the blocks that make its signal, so that a bench further on can include them.
"""

from gatesmith.model.bench import Bench, Drive, Fixture
from gatesmith.model.frozen import frozen
from gatesmith.model.nets import Net, Rail
from gatesmith.model.operating_point import OperatingPoint
from gatesmith.model.placed import Part
from gatesmith.model.ports import Port
from gatesmith.model.signals import Signal, voltage

PHASES = ("u", "v", "w")

Cut = tuple[str, ...]


@frozen
class ControlRails(Port):
    """The supplies of the control side."""

    logic: Rail
    """3.3 V, for the MCU and the analogue stages."""
    drive: Rail
    """5 V, for buffers and driver inputs."""
    inlet: Rail | None = None
    """The outside supply that they are made from."""


@frozen
class BusPeak(Port):
    """A voltage above its rated one that the link reaches in normal running: on high mains, or while braking."""

    volts: float


@frozen
class Phase(Port):
    """A leg's output on its way to the load. Sensors and filters take one, and give the next."""

    name: str
    net: Net
    bus: Rail
    point: OperatingPoint
    supply: Rail | None = None
    """A supply that rides on this phase."""
    cut: Cut = ()
    """The filter that it has passed."""
    off_board: bool = False
    """Its current flows in a busbar or a lead, and not in the board."""


@frozen
class DiffPair(Port):
    """An isolated sensor's output: `gain` volts between `p` and `n` for each ampere or volt measured."""

    p: Net
    n: Net
    gain: float
    linear: float
    """Volts between `p` and `n` at the end of its linear range."""
    cut: Cut
    amplifier: Part
    """The part that drives it across the barrier."""


@frozen
class SensedBus(DiffPair):
    """The DC link's voltage."""

    bus: Rail


@frozen
class SensedTemperature(DiffPair):
    """The voltage across a thermistor that `bias` ohms feed from `excitation`, over a `span` in degrees Celsius."""

    thermistor: Part
    bias: float
    excitation: Rail
    span: tuple[float, float]


@frozen
class SensedCurrent(Port):
    """A current sensor. Current from `phase` to `output` flows to the load, and reads positive."""

    phase: Phase
    output: Phase
    pair: DiffPair
    element: Part
    """What carries the current: a shunt, or the sensor itself."""
    supply: Rail
    """Without it, the sensor cannot measure."""
    clips_at: float
    """The least current at which the output stops following."""
    common_mode: float
    delay: float

    @property
    def point(self) -> OperatingPoint:
        return self.phase.point

    @property
    def full_scale(self) -> float:
        """Amps at the end of the linear range."""
        return self.pair.linear / self.pair.gain

    def inject(self, bench: Bench, name: str, amps: Drive) -> Fixture:
        """Drive a current through the sensor, with no need of the bridge or a load."""
        return bench.current(name, self.output.net, self.phase.net, amps)


@frozen
class Analog(Port):
    """A reading against the control ground: `offset` plus `gain` for each ampere or volt measured."""

    fast: Net
    """Before the ADC filter, for comparators."""
    adc: Net
    gain: float
    offset: float
    cut: Cut


@frozen
class PhaseCurrent(Analog):
    """The reading of one current sensor."""

    sensed: SensedCurrent
    opamp: Part
    supply: Rail
    """The op amp's, which bounds the reading."""

    @property
    def name(self) -> str:
        return self.sensed.phase.name


@frozen
class References(Port):
    """The voltages that readings are shifted by and compared with."""

    top: Rail
    """The steadiest voltage that lies above every reading."""
    middle: Rail
    """What a current of zero reads as. It can source and sink."""
    cut: Cut


@frozen
class Readings(Port):
    """All that is measured, ready for the ADC and the comparators."""

    currents: tuple[PhaseCurrent, ...]
    bus: Analog | None
    temperature: Analog | None
    references: References

    @property
    def point(self) -> OperatingPoint | None:
        return self.currents[0].sensed.point if self.currents else None


@frozen
class Fault(Port):
    """A logic line that reports a fault, by going low unless it is `active_high`."""

    net: Net
    cut: Cut
    name: str = "fault"
    """What it protects against. The benches know `overcurrent`, `ground_fault` and `driver`."""
    active_high: bool = False
    latches: bool = False
    """It stays until the bridge switches again, which that same fault would hold back."""
    trip_current: float | None = None
    response_time: float | None = None
    """The longest that it may take to the driver's output, where a requirement says."""
    rail: Rail | None = None
    """What it is pulled up to, where that is not the controller's logic supply."""
    slow: bool = False
    """It acts in milliseconds and has benches of its own, so those of the bridge hold it healthy."""
    overrides_bypass: bool = False
    trip_level: tuple[float, str] | None = None
    """With its unit, where it is no current."""
    report: Net | None = None
    """Its copy for the MCU, where that does not get the line itself."""
    reset: Net | None = None
    """For a fault that holds, the MCU's pin whose rising edge clears it."""
    phase_cuts: tuple[tuple[str, Cut], ...] = ()
    """Where each phase has comparators of its own: its name, and the part of `cut` that watches it."""

    def health(self, logic: Rail) -> Signal:
        """The line's level, turned so that it is high while all is well."""
        logic = self.rail or logic
        level = voltage(self.net, logic.ret)
        return logic.volts - level if self.active_high else level


@frozen
class Enable(Port):
    """The line that lets the gate drivers switch, or holds them all off."""

    net: Net
    active_high: bool


@frozen
class Shutdown(Port):
    """The logic that drives the enable line from the faults and the MCU."""

    enable: Enable
    faults: tuple[Fault, ...]
    controls: tuple[tuple[Net, bool], ...]
    """The MCU's pins that feed it, each with its level while the inverter runs."""
    cut: Cut
    """The logic alone, without the sources of its faults."""
    bypass: Net | None = None
    """The control that, while high, enables in spite of a fault. Bootstrap supplies cannot start without one."""
    latch: Fault | None = None
    """It stands between the faults and the logic, and is part of `cut`."""
    reports: tuple[Net, ...] = ()
    """What the MCU reads beside the faults."""

    @property
    def mcu_lines(self) -> list[Net]:
        resets = [fault.reset for fault in self.faults if fault.reset]
        return [*dict(self.controls), *(fault.report or fault.net for fault in self.faults), *self.reports, *resets]
