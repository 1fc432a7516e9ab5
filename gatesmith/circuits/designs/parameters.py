"""The parameters that every design with an isolated gate drive takes."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import ClassVar, Literal

from gatesmith.circuits.gate_drive.combination import Combination
from gatesmith.circuits.ports import PHASES
from gatesmith.model.block import Block, Design
from gatesmith.model.errors import Problem
from gatesmith.model.parameters import fold
from gatesmith.model.values import (
    Amps,
    Farads,
    Henries,
    Hertz,
    Metres,
    Ohms,
    OhmsOrLink,
    Seconds,
    Volts,
    VoltsPerSecond,
    documented,
)

DRIVER_SETTINGS = (
    "gate_resistor",
    "turn_off_resistor",
    "gate_capacitor",
    "blanking_capacitor",
    "desat_resistor",
    "soft_off_resistor",
)
STAGE_SETTINGS = ("led_resistor", "buffer")


@dataclass(frozen=True)
class Given:
    """A value from the vendor's document, which holds while the parameters in `needs` keep their defaults."""

    value: float
    where: str
    needs: tuple[str, ...] = ()


class InverterParameters(Design):
    """A parameter that is left out takes the document's value while that holds, and is sized otherwise."""

    given: ClassVar[Mapping[str, Given]] = {}
    phases: ClassVar[tuple[str, ...]] = PHASES

    bus_voltage: Volts = 565.0
    """The highest DC-link voltage."""
    motor_current: Amps = 10.0
    """Rated phase current, rms."""
    pwm_frequency: Hertz = 10e3
    """Switching frequency."""
    dead_time: Seconds | None = None
    """What the MCU leaves between the two switches of a leg."""
    edge_rate: VoltsPerSecond = 15e9
    """The steepest edge allowed on a phase. Gate resistors are sized for it and isolators checked against it."""
    stray_inductance: Henries = 30e-9
    """Of the loop from the film capacitor through one leg, which the layout must meet."""

    switch: str | None = None
    """The power module."""
    withstand_time: Seconds | None = None
    """How long a switch survives a short circuit; by default the module's figure."""

    driver: str = "UCC23513"
    """The gate driver, by part name."""
    input_stage: Literal["anode", "cathode", "interlock", "nmos", "npn", "direct"] | None = None
    """From the MCU to the drivers; by default anode for an LED input, and direct for logic inputs."""
    buffer: Literal["SN74ACT244", "SN74ACT240"] | None = None
    """The buffer of the anode, cathode and interlock stages. The SN74ACT240 inverts."""
    led_resistor: Ohms | None = None
    """Each resistor in series with a driver's LED."""
    gate_supply: Literal["isolated", "bootstrap"] = "isolated"
    """Of the high sides."""
    bootstrap_capacitor: Farads | None = None
    """Each high side's reservoir."""
    gate_resistor: Ohms | None = None
    """For turn-on, and for turn-off unless that has its own."""
    turn_off_resistor: OhmsOrLink | None = None
    """Fits the separate turn-off path."""
    gate_capacitor: Farads | None = None
    """Fits a capacitor from each gate to its emitter."""
    blanking_capacitor: Farads | None = None
    """On the DESAT pin."""
    desat_resistor: Ohms | None = None
    """In series with the DESAT diodes."""
    soft_off_resistor: Ohms | None = None
    """From the gate to the soft turn-off FET."""

    current_amplifier: str | None = None
    """The isolated amplifier on each shunt, by part name, or none for a design without any sensing."""
    shunt: Ohms | None = None
    """In each phase."""
    overcurrent_protection: bool = True
    """Window comparators on each phase current."""
    trip_current: Amps | None = None
    """The peak phase current that turns every switch off."""
    ground_fault_protection: bool = False
    """A window comparator on the sum of the phase currents. Setting ground_fault_current adds it too."""
    ground_fault_current: Amps | None = None
    """The sum of the phase currents that turns every switch off."""
    bleeder_resistor: Ohms | None = None
    """Each resistor of the string that empties the DC link."""

    output_filter: Literal["none", "lc", "coupled"] = "none"
    """A damped LC filter that slows the edges at the motor."""
    filter_inductor: Henries | None = None
    """In each phase of the output filter."""
    filter_capacitor: Farads | None = None
    """In each phase of the output filter."""
    damping_resistor: Ohms | None = None
    """In series with each filter capacitor."""
    cable_length: Metres = 3.0
    """To the motor. It matters only to the output filter."""
    cable_capacitance: Farads | None = None
    """Of cable and motor, on each phase of the output filter."""

    def chosen(self, name: str) -> float | None:
        """The user's value, or else the document's while it holds. None leaves it to sizing."""
        own: float | None = getattr(self, name, None)
        given = self.given.get(name)
        if own is None and given and not self.changed(*given.needs):
            return documented(given.value, given.where)
        return own

    def settings_for(self, block: type[Block]) -> dict[str, object]:
        """Those of the design's values that a variant has a parameter for."""
        values = {name: self.chosen(name) for name in (*DRIVER_SETTINGS, *STAGE_SETTINGS)}
        return {name: value for name, value in values.items() if value is not None and name in block.model_fields}

    @property
    def rms_current(self) -> float:
        return self.motor_current

    @property
    def senses(self) -> bool:
        return self.current_amplifier is None or fold(self.current_amplifier) != "none"

    def settings_without_effect(self, combination: Combination) -> Iterator[Problem]:
        for block, names, what in (
            (combination.driver, DRIVER_SETTINGS, combination.chip.name),
            (combination.stage, STAGE_SETTINGS, f"{combination.input_stage} input stage"),
        ):
            yield from self._unused(f"the {what} has no such part", *(n for n in names if n not in block.model_fields))
        if self.gate_supply != "bootstrap":
            yield from self._unused("gate_supply is not bootstrap", "bootstrap_capacitor")
        if self.output_filter == "none":
            yield from self._unused("output_filter is none", "filter_inductor", "filter_capacitor", "damping_resistor")
        elif len(self.phases) < len(PHASES):
            yield Problem("needs all three phases", "output_filter")
        if not self.senses:
            yield from self._unused("current_amplifier is none", "shunt", "trip_current", "ground_fault_current")
            if self.ground_fault_protection:
                yield from self._unused("current_amplifier is none", "ground_fault_protection")
        elif len(self.phases) < len(PHASES):
            yield Problem("needs all three phases", "current_amplifier")

    def _unused(self, why: str, *names: str) -> Iterator[Problem]:
        """A setting that would do nothing is a mistake worth hearing of."""
        return (Problem(f"has no effect, because {why}", name) for name in names if self.changed(name))
