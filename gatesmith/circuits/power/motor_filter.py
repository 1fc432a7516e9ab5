"""The choice of an output filter, for any three-phase bridge."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated, Literal

from gatesmith import blocks
from gatesmith.circuits.choosing import refuse_unused
from gatesmith.circuits.connectors import refuse_bypassed_sensors
from gatesmith.circuits.ports import PHASES, Phase
from gatesmith.circuits.ranges import EdgeRate
from gatesmith.model.block import Stage
from gatesmith.model.checks import Status
from gatesmith.model.errors import InputError, Problem
from gatesmith.model.parameters import Parameters
from gatesmith.model.plausible import Plausible
from gatesmith.model.values import Farads, Henries, Metres, Ohms


class FilterSettings(Parameters):
    output_filter: Literal["none", "lc", "coupled"] = "none"
    """A damped LC filter that slows the edges at the motor."""
    filter_inductor: Annotated[Henries, Plausible(10e-9, 50e-3)] | None = None
    """In each phase of the output filter."""
    filter_capacitor: Annotated[Farads, Plausible(10e-12, 100e-6)] | None = None
    """In each phase of the output filter."""
    damping_resistor: Annotated[Ohms, Plausible(0.1, 20e3)] | None = None
    """In series with each filter capacitor."""
    cable_length: Annotated[Metres, Plausible(0, 1000)] = 3.0
    """To the motor. It matters only to the output filter."""
    cable_capacitance: Annotated[Farads, Plausible(1e-12, 1e-6)] | None = None
    """Of cable and motor, on each phase of the output filter."""
    slope_limit: EdgeRate | None = None
    """The steepest edge that the motor may see. A filter is sized for 5 V/ns unless it is given."""


class MotorFilter(Stage, FilterSettings):
    """The output filter, if there is one.

    Include it between the phases and their terminals.
    """

    def build(self, phases: Sequence[Phase], recovery_current: float = 0.0) -> list[Phase]:
        bus, point = phases[0].bus, phases[0].point
        if self.output_filter == "none":
            refuse_unused(self, "output_filter is none", "filter_inductor", "filter_capacitor", "damping_resistor")
            if self.slope_limit:
                message = "With no filter the motor sees the bridge's own edges"
                self.check("motor_dv_dt", point.edge_rate, "V/s", message, max=self.slope_limit, outside=Status.WARN)
            return list(phases)
        if len(phases) != len(PHASES):
            raise InputError(Problem("needs all three phases", "output_filter"))
        refuse_bypassed_sensors(self, phases)
        output_filter = blocks.OutputFilter(
            kind=self.output_filter,
            inductance=self.filter_inductor,
            capacitance=self.filter_capacitor,
            damping_resistor=self.damping_resistor,
            recovery_current=recovery_current,
            slope_limit=self.slope_limit or blocks.OutputFilter().slope_limit,
            cable_length=self.cable_length,
            cable_capacitance=self.cable_capacitance,
        )
        nets = self.add("filter", output_filter, [phase.net for phase in phases], bus, point)
        cut = (self.path_of("filter"),)
        return [replace(phase, net=net, cut=cut, off_board=False) for phase, net in zip(phases, nets, strict=True)]
