"""A damped LC filter that slows the bridge's edges before they reach the motor (AN-1095)."""

import math
from collections.abc import Sequence
from functools import partial
from typing import Annotated, Literal

from gatesmith.circuits.ports import PHASES
from gatesmith.circuits.power.filter_sizing import (
    coupled_inductance,
    damping_loss,
    filter_capacitance,
    filter_capacitor_peak,
    filter_half_period,
    filter_impedance,
    filter_inductance,
    filter_on_time,
    filter_step_current,
)
from gatesmith.circuits.standard_values import standard
from gatesmith.model.bench import Transient
from gatesmith.model.block import Block
from gatesmith.model.checks import Status
from gatesmith.model.derating import DAMPING_POWER
from gatesmith.model.derived import follows
from gatesmith.model.frozen import frozen
from gatesmith.model.nets import Net, Rail
from gatesmith.model.operating_point import OperatingPoint
from gatesmith.model.part import PartType
from gatesmith.model.placed import Part
from gatesmith.model.quantities import format_quantity as shown
from gatesmith.model.signals import voltage
from gatesmith.model.values import (
    Amps,
    Farads,
    Fraction,
    Henries,
    Hertz,
    Metres,
    Ohms,
    Quantity,
    Ratio,
    Unsizable,
    Value,
    VoltsPerSecond,
    sized,
)
from gatesmith.model.waveforms import steps

LONGEST_CABLE = 30.0
"""Metres. Past this the cable reflects, which AN-1095's lumped analysis leaves out."""

_CABLE_FARADS_PER_METRE = 100e-12
_CABLE_SHARE = 0.2
"""The share of the filter's capacitor up to which a cable may be left out."""

_INDUCTORS = {"lc": ("L-FILTER-15A", "L-FILTER-120A"), "coupled": ("L-COUPLED-15A", "L-COUPLED-120A")}
_CAPACITORS = ("C-PULSE-1000V", "C-PULSE-2000V")
_RESISTORS = ("R-PULSE-5W", "R-PULSE-TO220", "R-PULSE-TO247")

_TOLERANCE_ROOM = 1.1
_LONGEST_STRING = 12

# Which legs are high after each edge: all together, one alone, two against each other. Windings on one core answer
# to each of these differently.
_PATTERN = ("uvw", "", "u", "v", "w", "")


@frozen
class Damper:
    """One phase's resistors and capacitor."""

    path: str
    motor: Net
    resistors: tuple[Part, ...]
    capacitor: Part

    @property
    def resistance(self) -> float:
        return sum(resistor.value for resistor in self.resistors)


def _smallest(block: Block, names: Sequence[str], **stresses: float) -> PartType:
    """The first of these parts that carries the stresses; else the last, whose rating check then fails."""
    parts = [block.library.part(name) for name in names]

    def usable(part: PartType, rating: str) -> float:
        return DAMPING_POWER * part.limit(rating) if rating == "power" else part.usable(rating)

    fitting = (part for part in parts if all(stress <= usable(part, name) for name, stress in stresses.items()))
    return next(fitting, parts[-1])


class DampingBranch(Block):
    """Filter capacitor behind its damping resistor."""

    resistance: Ohms
    capacitance: Farads
    inductance: Henries
    """The most that the branch rings with."""
    pwm_frequency: Hertz = follows("pwm_frequency")
    cable_capacitance: Farads | None = None

    def build(self, motor: Net, bus: Rail) -> Damper:
        resistors = self._resistors(motor, bus)
        resistance = sum(resistor.value for resistor in resistors)
        peak = filter_capacitor_peak(bus.high, filter_impedance(self.inductance, self.capacitance), resistance)
        package = _smallest(self, _CAPACITORS, voltage=peak).name
        capacitor = self.capacitor("capacitor", self.capacitance, resistors[-1][2], bus.ret, part=package)

        peak = filter_capacitor_peak(bus.high, filter_impedance(self.inductance, capacitor.value), resistance)
        loss = self._loss(capacitor.value, bus)
        self.stress(capacitor, "voltage", peak)
        for resistor in resistors:
            share = resistor.value / resistance if resistance else 0.0
            self.stress(resistor, "power", loss * share, f"{share:.0%} of {loss.working}")
            self.stress(resistor, "voltage", bus.high * share, f"{share:.0%} of an edge as high as the bus")
            if case := resistor.type.figures.get("case_temperature"):
                self.assume(resistor, f"A heat sink keeps its case under {case.typ:g} C at {shown(loss * share, 'W')}.")
        self.note(f"Loses {shown(loss, 'W', 3)} at {shown(bus.high, 'V')} and {shown(self.pwm_frequency, 'Hz')}")
        return Damper(self.path, motor, resistors, capacitor)

    def _loss(self, capacitance: float, bus: Rail) -> Value:
        """The cable's charge rings out in the same resistor."""
        return damping_loss(capacitance + (self.cable_capacitance or 0.0), bus.high, self.pwm_frequency)

    def _resistors(self, motor: Net, bus: Rail) -> tuple[Part, ...]:
        """One resistor, or a string where one cannot carry the loss or the edge."""
        watts = self._loss(self.capacitance, bus)
        package = _smallest(self, _RESISTORS, power=watts)
        count = math.ceil(max(watts / DAMPING_POWER / package.limit("power"), bus.high / package.usable("voltage")))
        if count > _LONGEST_STRING:
            raise Unsizable(
                f"damping would lose {shown(watts, 'W')} in each phase, more than {_LONGEST_STRING} "
                f"{package.name} carry. Use a smaller filter capacitor or a lower PWM frequency."
            )
        if count == 1:
            return (self.resistor("resistor", self.resistance, motor, self.net("cap"), part=package.name),)
        each = sized(self.resistance / count, f"{shown(self.resistance, 'ohm')} in {count} parts")
        each = standard(self, each, "E96", slack=0.07)
        nets = [motor, *(self.net(f"tap{index}") for index in range(1, count)), self.net("cap")]
        return tuple(
            self.resistor(f"resistor{index + 1}", each, nets[index], nets[index + 1], part=package.name)
            for index in range(count)
        )


class OutputFilter(Block):
    """Output filter: damped LC."""

    kind: Literal["lc", "coupled"] = "lc"
    """Three separate inductors, or three windings on one core."""
    inductance: Henries | None = None
    """Each inductor, or each winding by itself."""
    capacitance: Farads | None = None
    damping_resistor: Ohms | None = None
    peak_current: Amps = follows("motor_current", "peak_current")
    """The motor's peak current."""
    recovery_current: Annotated[float, Quantity("A", "not negative")] = 0.0
    """Peak recovery current of the freewheel diodes."""
    trip_current: Amps | None = follows("trip_current", "trip_level")
    pwm_frequency: Hertz = follows("pwm_frequency")
    least_duty: Fraction = 0.02
    """The shortest pulse that the modulator makes, as a share of the period."""
    edge_rate: VoltsPerSecond = follows("edge_rate")
    """The bridge's edges before the filter."""
    slope_limit: VoltsPerSecond = 5e9
    """The steepest edge that the motor may see."""
    overshoot_limit: Ratio = 1.5
    """The highest voltage that the motor's insulation may see, as a multiple of the bus."""
    cable_length: Metres = 3.0
    cable_capacitance: Farads | None = None
    """Of cable and motor, on each phase. AN-1095 leaves it out."""

    def build(self, phases: Sequence[Net], bus: Rail, point: OperatingPoint | None = None) -> tuple[Net, ...]:
        """Return the motor-side nets, in the order of `phases`."""
        coupling = self._coupling(self.library.part(_INDUCTORS[self.kind][0]))
        inductance, capacitance, resistance = self._values(bus, coupling)
        spike = filter_step_current(bus.high, filter_impedance(inductance * (1 - coupling), capacitance), resistance)
        package = _smallest(self, _INDUCTORS[self.kind], current=self.peak_current + spike)

        motor = tuple(self.net(f"motor_{phase}") for phase in PHASES)
        inductors = self._inductors(package, inductance, phases, motor)
        dampers = []
        for phase, net, inductor in zip(PHASES, motor, inductors, strict=True):
            branch = DampingBranch(
                resistance=resistance,
                capacitance=capacitance,
                inductance=self._modes(inductor)[1],
                pwm_frequency=self.pwm_frequency,
                cable_capacitance=self.cable_capacitance,
            )
            dampers.append(self.add(phase, branch, net, bus))

        for inductor in dict.fromkeys(inductors):
            self.carry(inductor, point.motor_current if point else self.peak_current)
        self._rate(inductors, dampers, bus)
        self._check_limits(inductors, dampers)
        self._edge_bench(phases, bus, inductors, dampers)
        self.note(f"Slows {shown(self.edge_rate, 'V/s')} to at most {shown(self.slope_limit, 'V/s')} at the motor")
        return motor

    @property
    def _headroom(self) -> float | None:
        """What the motor and the diodes leave of the trip level for the filter's own current."""
        return None if self.trip_current is None else self.trip_current - self.peak_current - self.recovery_current

    @staticmethod
    def _coupling(inductor: PartType) -> float:
        return inductor.figures["coupling"].typ if "coupling" in inductor.figures else 0.0

    def _modes(self, inductor: Part) -> tuple[float, float]:
        """The inductance of a phase that switches against another, and of one that switches with both others."""
        coupling = self._coupling(inductor.type)
        return inductor.value * (1 - coupling), inductor.value * (1 + 2 * coupling)

    def _values(self, bus: Rail, coupling: float) -> tuple[float, float, float]:
        """AN-1095's steps a to e, for each value that is not given."""
        on_time = filter_on_time(bus.high, self.slope_limit) * _TOLERANCE_ROOM
        least_impedance = self._least_impedance(bus)
        capacitance = self.capacitance or self._capacitance(on_time, least_impedance)
        leakage = filter_inductance(on_time, capacitance)
        if leakage < least_impedance**2 * capacitance:
            working = f"keeps the impedance at {shown(least_impedance, 'ohm')}, for the trip level"
            leakage = sized(least_impedance**2 * capacitance, working)
        inductance = self.inductance or (coupled_inductance(leakage, coupling) if coupling else leakage).up("E24")
        impedance = filter_impedance(inductance * (1 - coupling), capacitance)
        resistance = self.damping_resistor or standard(self, impedance, "E96", slack=0.07)
        if inductance < 1e-9 or capacitance < 1e-12:
            raise Unsizable(
                f"{shown(inductance, 'H')} with {shown(capacitance, 'F')} is less than a track has by itself"
            )
        return inductance, capacitance, resistance

    def _capacitance(self, on_time: float, least_impedance: float) -> float:
        first_choice = filter_capacitance(self.peak_current, self.slope_limit)
        if on_time / math.pi >= least_impedance * first_choice:
            return first_choice.nearest("E12")
        # The inductor sets the slope anyway, so a smaller capacitor lowers the current and the loss at no cost.
        working = f"raises the impedance to {shown(least_impedance, 'ohm')}, for the trip level"
        return sized(on_time / math.pi / least_impedance, working).down("E12")

    def _least_impedance(self, bus: Rail) -> float:
        """The impedance, damped by its equal, that keeps the filter's current under the trip level."""
        if self._headroom is None:
            return 0.0
        if self._headroom > 0:
            return filter_step_current(bus.high, 1.0, 1.0) / self._headroom * _TOLERANCE_ROOM
        if self.inductance and self.capacitance:
            return 0.0
        raise Unsizable(
            f"the motor's {shown(self.peak_current, 'A')} peak and {shown(self.recovery_current, 'A')} of diode "
            "recovery already reach the trip level, which leaves no current for a filter. Raise trip_current."
        )

    def _inductors(self, package: PartType, value: float, phases: Sequence[Net], motor: Sequence[Net]) -> list[Part]:
        """Each phase's inductor: with one core, the same part three times."""
        ends = zip(PHASES, phases, motor, strict=True)
        if self.kind == "lc":
            return [
                self.part(f"inductor_{phase}", package.name, value=value).wire(**{"1": leg, "2": out})
                for phase, leg, out in ends
            ]
        choke = self.part("choke", package.name, value=value)
        for phase, leg, out in ends:
            choke[f"{phase.upper()}1"], choke[f"{phase.upper()}2"] = leg, out
        return [choke] * len(PHASES)

    def _rate(self, inductors: Sequence[Part], dampers: Sequence[Damper], bus: Rail) -> None:
        spikes: dict[Part, float] = {}
        for inductor, damper in zip(inductors, dampers, strict=True):
            impedance = filter_impedance(self._modes(inductor)[0], damper.capacitor.value)
            spike = filter_step_current(bus.high, impedance, damper.resistance)
            spikes[inductor] = max(spike, spikes.get(inductor, 0.0))
            self.stress(damper.capacitor, "slope", spike / damper.capacitor.value, f"I / C, where {spike.working}")
        for inductor, highest in spikes.items():
            self.stress(inductor, "current", self.peak_current + highest, "the motor's peak and the filter's own")
            self.stress(inductor, "voltage", bus.high, "an edge as high as the bus")

    def _check_limits(self, inductors: Sequence[Part], dampers: Sequence[Damper]) -> None:
        half_periods = (
            filter_half_period(self._modes(inductor)[1], damper.capacitor.value)
            for inductor, damper in zip(inductors, dampers, strict=True)
        )
        self.check(
            "least_on_time",
            max(half_periods),
            "s",
            f"Half the filter's period, against the shortest pulse, {self.least_duty:.1%} of the PWM period",
            max=self.least_duty / self.pwm_frequency,
            parts=[*dict.fromkeys(inductors), *(damper.capacitor for damper in dampers)],
        )
        self.check(
            "cable_length",
            self.cable_length,
            "m",
            "Motor cable. A longer one reflects, and the filter checks no longer hold; put the filter at the motor",
            max=LONGEST_CABLE,
            outside=Status.WARN,
        )
        if self.cable_capacitance is None:
            self.check(
                "cable_left_out",
                self.cable_length * _CABLE_FARADS_PER_METRE,
                "F",
                f"The cable at about {shown(_CABLE_FARADS_PER_METRE, 'F')} a metre, against {_CABLE_SHARE:.0%} of the "
                "filter capacitor. It adds to overshoot, current and loss: set cable_capacitance to count it",
                max=_CABLE_SHARE * min(damper.capacitor.value for damper in dampers),
                parts=[damper.capacitor for damper in dampers],
                outside=Status.WARN,
            )

    def _edge_bench(
        self, phases: Sequence[Net], bus: Rail, inductors: Sequence[Part], dampers: Sequence[Damper]
    ) -> None:
        edge = bus.high / self.edge_rate
        dwell = edge + max(self._settling_time(*pair) for pair in zip(inductors, dampers, strict=True))
        starts = [dwell * (index + 0.1) for index in range(len(_PATTERN) + 1)]
        bench = self.bench("edges", "Bridge edges through the filter", Transient(starts[-1], dwell / 1500))
        for phase, leg, inductor, damper in zip(PHASES, phases, inductors, dampers, strict=True):
            levels = [bus.high if phase in high else 0.0 for high in _PATTERN]
            source = bench.voltage(
                f"leg_{phase}", leg, bus.ret, steps(0.0, *zip(starts, levels, strict=False), edge=edge)
            )
            if self.cable_capacitance:
                bench.capacitor(f"cable_{phase}", damper.motor, bus.ret, self.cable_capacitance)
            at_motor = voltage(damper.motor, bus.ret)
            heat = voltage(damper.motor, damper.capacitor[1]) * damper.capacitor.current(1)
            check = partial(bench.check, path=damper.path, parts=[inductor, *damper.resistors, damper.capacitor])
            check(
                "motor_dv_dt", abs(at_motor.slope()).max(), "V/s", "Steepest slope at the motor", max=self.slope_limit
            )
            check(
                "motor_peak_voltage",
                at_motor.max(),
                "V",
                f"Highest voltage at the motor, against {self.overshoot_limit:g} times the bus",
                max=self.overshoot_limit * bus.high,
            )
            check(
                "damping_power",
                heat.integral(0.0, starts[2]) * self.pwm_frequency,
                "W",
                f"Loss in the damping resistor, against {DAMPING_POWER:.0%} of its rating",
                max=DAMPING_POWER * sum(resistor.type.limit("power") for resistor in damper.resistors),
            )
            if self._headroom is None:
                message, most = "the inductor's rating", inductor.type.limit("current") - self.peak_current
            else:
                message, most = "the trip level less diode recovery", self._headroom
            check(
                "filter_peak_current",
                abs(source.current).max(),
                "A",
                f"The filter's own peak current, against what the motor's peak leaves of {message}",
                max=most,
            )

    def _settling_time(self, inductor: Part, damper: Damper) -> float:
        """Seven time constants of the slowest decay, or about thirty cycles of a filter that is hardly damped."""
        inductance = self._modes(inductor)[1]
        capacitance = damper.capacitor.value + (self.cable_capacitance or 0.0)
        damping = max(damper.resistance, filter_impedance(inductance, capacitance) / 15)
        return 7 * max(2 * inductance / damping, damping * capacitance)
