"""The loss in one switch and its diode, step by step through a period of the output."""

import math
from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple, Self

from gatesmith.model.frozen import frozen
from gatesmith.model.losses.energy import Energy
from gatesmith.model.operating_point import OperatingPoint
from gatesmith.model.part import PartType
from gatesmith.model.switch import SwitchData, switch_units

STEPS = 36

Foster = tuple[tuple[float, float | None], ...]


@frozen
class Drive:
    """How each device is driven. What is left out is as in its datasheet's switching tests."""

    gate_on: float | None = None
    turn_on_resistor: float | None = None
    turn_off_resistor: float | None = None
    dead_time: float = 0.0


class Losses(NamedTuple):
    """Watts in one device."""

    conduction: float
    """A MOSFET's includes that in reverse."""
    turn_on: float
    turn_off: float
    diode_conduction: float
    recovery: float

    @property
    def switch(self) -> float:
        return self.conduction + self.turn_on + self.turn_off

    @property
    def diode(self) -> float:
        return self.diode_conduction + self.recovery

    @classmethod
    def mean(cls, steps: Sequence["Losses"]) -> "Losses":
        return cls(*(sum(column) / len(steps) for column in zip(*steps, strict=True)))


@frozen
class HeatPath:
    """From one device's junctions to the heat sink. None is not known."""

    switch: Foster | None
    diode: Foster | None
    one_die: bool
    """The diode's loss heats the switch's junction."""
    interface: float
    """K/W from case to sink for this device's watts, with the rest of its package as busy."""
    limit: float | None
    """The hottest that a junction may be."""


@dataclass(frozen=True, kw_only=True)
class Position(ABC):
    """One side of a leg. Its parallel devices are taken to share the current evenly."""

    point: OperatingPoint
    parallel: int = 1

    @property
    @abstractmethod
    def part(self) -> PartType: ...

    @property
    @abstractmethod
    def heat_path(self) -> HeatPath: ...

    @abstractmethod
    def losses(self, switch_temperatures: Sequence[float], diode_temperatures: Sequence[float]) -> list[Losses]:
        """In each of the `STEPS` of the output's period, as the mean over a PWM period."""

    def at(self, **changes: Any) -> Self:
        """At another operating point."""
        return replace(self, point=replace(self.point, **changes))

    @property
    def likeness(self) -> Hashable:
        """The same for positions that run alike, so that one is solved for all."""
        return self.part.name, self.point, self.parallel

    @property
    def output_power(self) -> float:
        """Its share of what the load takes; less than zero while that generates."""
        point = self.point
        if point.commutation == 120:
            return point.modulation_index * point.bus_voltage * point.peak_current / 6
        return point.modulation_index * point.bus_voltage * point.peak_current * point.power_factor / 8


@frozen
class SwitchPosition(Position):
    """IGBTs or MOSFETs. A figure that the losses need and the part lacks is bad input."""

    switch: SwitchData
    drive: Drive = Drive()

    @property
    def part(self) -> PartType:
        return self.switch.part

    @property
    def likeness(self) -> Hashable:
        return super().likeness, self.drive, tuple(self.part.all_units[self.switch.unit].figures.items())

    @property
    def heat_path(self) -> HeatPath:
        switch = self.switch
        own, diode = (
            switch.foster(bool(prefix))
            if switch.curves(f"{prefix}foster") or f"{prefix}junction_to_case" in switch.figures
            else None
            for prefix in ("", "diode_")
        )
        interface = switch.typical("case_to_sink", 0.0) * min(len(switch_units(switch.part)), 6)
        return HeatPath(own, diode, switch.is_mosfet and diode is None, interface, switch.temperature_limit)

    def losses(self, switch_temperatures: Sequence[float], diode_temperatures: Sequence[float]) -> list[Losses]:
        switch, hertz, gate = self.switch, self.point.pwm_frequency, self.drive.gate_on
        turn_on, turn_off, recovery = self._energies
        steps = []
        for (amps, duty), hot, diode_hot in zip(self._steps, switch_temperatures, diode_temperatures, strict=True):
            if amps > 0:
                conduction = duty * amps * switch.on_state(amps, hot, gate)
                steps.append(Losses(conduction, hertz * turn_on(amps, hot), hertz * turn_off(amps, hot), 0.0, 0.0))
            elif amps < 0:
                # A MOSFET's channel takes over from its diode, but for the dead time before and after.
                in_diode = min(duty, 2 * self.drive.dead_time * hertz) if switch.is_mosfet else duty
                channel = (duty - in_diode) * -amps * switch.on_state(-amps, hot, gate) if switch.is_mosfet else 0.0
                diode = in_diode * -amps * switch.diode_drop(-amps, diode_hot)
                steps.append(Losses(channel, 0.0, 0.0, diode, hertz * recovery(-amps, diode_hot)))
            else:
                steps.append(Losses(0.0, 0.0, 0.0, 0.0, 0.0))
        return steps

    @cached_property
    def _energies(self) -> tuple[Energy, Energy, Energy]:
        """A diode recovers as fast as the opposite switch turns on."""
        switch, volts, drive = self.switch, self.point.bus_voltage, self.drive
        return (
            Energy(switch, "turn_on", volts, drive.turn_on_resistor),
            Energy(switch, "turn_off", volts, drive.turn_off_resistor),
            Energy(switch, "recovery", volts, drive.turn_on_resistor),
        )

    @cached_property
    def _steps(self) -> list[tuple[float, float]]:
        return [(amps / self.parallel, duty) for amps, duty in _waveform(self.point)]


def _waveform(point: OperatingPoint) -> Iterator[tuple[float, float]]:
    """The current into the position, and the share of each PWM period for which it flows there."""
    index = point.modulation_index
    for step in range(STEPS):
        angle = 2 * math.pi * (step + 0.5) / STEPS
        if point.commutation == 120:  # Either side may be the one that chops, so each gets the worse of both.
            flowing = abs(math.sin(angle)) > 0.5
            yield math.copysign(point.peak_current * flowing, math.sin(angle)), 1.0 if angle < math.pi else 1 - index
        else:
            yield point.peak_current * math.sin(angle), point.duty_at(angle)
