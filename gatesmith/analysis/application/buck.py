"""The power stage and the loop of a step-down converter with peak current control."""

import math
from collections.abc import Iterable, Iterator

from gatesmith.analysis.application.neighbours import Neighbours
from gatesmith.analysis.application.rules import Applied
from gatesmith.analysis.application.small_signal import FLAT, Linear, Response, S, falls_to, low_pass, phase_at
from gatesmith.analysis.voltages.branches import Branch
from gatesmith.model.application import BuckStage
from gatesmith.model.checks import Check, Status
from gatesmith.model.circuit import Component
from gatesmith.model.frozen import frozen
from gatesmith.model.nets import Net

LEAST_PHASE_MARGIN = 45.0
CROSSOVER_SHARE = 0.2
"""Of the switching frequency. Above it the loop amplifies the ripple, and an averaged model no longer holds."""
SET_POINT_TOLERANCE = 0.05

_SAMPLING_QUALITY = 2 / math.pi
"""Of the double pole at half the switching frequency, with the usual slope compensation."""
_AMPLIFIER_GAIN = 1e4
_LIGHT_LOAD = 1e-3
"""Amps. The output's pole is lowest, and the phase margin least, with next to no load."""


def buck_checks(applied: Applied, pins: BuckStage, around: Neighbours) -> Iterator[Check]:
    part, (switch, ground) = applied.part, applied.nets
    timing, feedback, compensation = (part.net(pin) for pin in (pins.timing, pins.feedback, pins.compensation))
    if not (switch and ground and timing and feedback and compensation):
        open_pin = next(pin for pin in applied.rule.pins if not part.net(pin))
        yield applied.holds(False, f"{open_pin} of {part.type.name} is open, so the converter cannot run")
        return
    if not 0 < (ohms := around.resistance(timing, [ground])) < math.inf:
        yield applied.holds(False, f"No resistor on {pins.timing} of {part.type.name} sets its frequency")
        return
    frequency = 1e3 * math.pow(pins.timing_law[0] / ohms, 1 / pins.timing_law[1])
    message = f"Switching frequency that the resistor on {pins.timing} of {part.type.name} sets"
    yield applied.judge(frequency, message, around.resistors(timing, [ground]))

    if pins.enable and (enable := part.net(pins.enable)):
        yield from _enabled(part, enable, ground, around)

    inductors = list(around.at(switch, "inductor"))
    message = f"{'An' if inductors else 'No'} inductor leads from {applied.pins[0]} of {part.type.name} to an output"
    yield Check(
        f"{part.path}:output_inductor", Status.PASS if inductors else Status.FAIL, parts=(part.ref,), message=message
    )
    if inductors:
        yield from _Converter(applied, around, frequency, ground, *inductors[0]).checks(feedback, compensation)


def _enabled(part: Component, enable: Net, ground: Net, around: Neighbours) -> Iterator[Check]:
    """For a pin that a divider from the input holds, and that nothing else drives."""
    figures, fed = part.type.figures, part.net(part.type.supplies[0].pin) if part.type.supplies else None
    supply = around.voltages.between(fed, ground) if fed else None
    driven = enable in around.network.declared or any(
        it.part is not part for it in around.network.drives.get(enable, ())
    )
    down = around.resistance(enable, [ground])
    if fed and supply and not driven and "enable_threshold" in figures and 0 < down < math.inf:
        others = around.supplies - {around.node(fed), around.node(ground)}
        if (up := around.resistance(enable, [fed])) == 0 or math.isfinite(around.resistance(enable, others)):
            return
        own = figures["enable_current"].low if "enable_current" in figures else 0.0
        volts = (supply.low / up + own) / (1 / up + 1 / down)
        message = f"Voltage on the enable pin of {part.type.name} at the lowest input. With less it never starts"
        least = figures["enable_threshold"].typ
        yield Check.judge(f"{part.path}:enable_level", volts, "V", min=least, parts=(part.ref,), message=message)


@frozen
class _Converter:
    applied: Applied
    around: Neighbours
    frequency: float
    ground: Net
    inductor: Branch
    out: Net

    def checks(self, feedback: Net, compensation: Net) -> Iterator[Check]:
        figures, around = self.applied.part.type.figures, self.around
        if missing := [name for name in ("reference", "amplifier_gm", "power_stage_gm") if name not in figures]:
            yield self._judge("phase_margin", None, "", f"The part file gives no {missing[0]}")
            return
        network, divider = self._network(feedback, {self.out: 1.0})
        fed_back = network.volts(around.node(feedback))
        if (share := abs(fed_back[0])) < 1e-4:
            message = "No resistor feeds the output back, so it rises to the input's voltage"
            yield Check(self._id("output_voltage"), Status.FAIL, parts=(self.applied.part.ref,), message=message)
            return
        volts = figures["reference"].typ / share
        rail = next((rail for rail in around.circuit.rails if around.node(rail.net) == self.out), None)
        if rail:
            low, high = rail.low * (1 - SET_POINT_TOLERANCE), rail.high * (1 + SET_POINT_TOLERANCE)
            message = f"The voltage that the feedback divider sets, against that of the rail {rail.net}"
            yield self._judge("output_voltage", volts, "V", message, divider, min=low, max=high)
        yield from self._power_stage(volts, rail.capacity if rail else None)
        yield from self._loop(fed_back, compensation, volts)

    def _power_stage(self, volts: float, load: float | None) -> Iterator[Check]:
        part = self.applied.part
        fed = part.net(part.type.supplies[0].pin) if part.type.supplies else None
        span = self.around.voltages.between(fed, self.ground) if fed else None
        if span is None or span.low <= 0:
            return
        figures, coil = part.type.figures, [self.inductor]
        message = "The output against the lowest input, which a step-down converter cannot exceed"
        yield self._judge("step_down", volts, "V", message, max=span.low)
        if volts >= span.low:
            return
        ripple = (span.high - volts) * volts / (span.high * self.frequency * max(self.inductor.value, 1e-12))
        if least := figures.get("least_on_time"):
            message = "On-time at the highest input. With less the converter skips pulses"
            yield self._judge("on_time", volts / span.high / self.frequency, "s", message, min=least.high)
        if least := figures.get("least_ripple"):
            message = "Ripple in the inductor, which the current-mode comparator needs to switch cleanly"
            yield self._judge("inductor_ripple", ripple, "A", message, coil, min=least.high)
        if limit := figures.get("current_limit"):
            message = "Peak current in the inductor at full load, against the converter's current limit"
            yield self._judge("inductor_peak", (load or 0.0) + ripple / 2, "A", message, coil, max=limit.low)

    def _loop(self, fed_back: Response, compensation: Net, volts: float) -> Iterator[Check]:
        figures, around = self.applied.part.type.figures, self.around
        network, parts = self._network(compensation)
        network.admit(around.node(compensation), Net(""), figures["amplifier_gm"].typ / _AMPLIFIER_GAIN)
        network.inject(around.node(compensation), figures["amplifier_gm"].typ)
        load = FLAT * (_LIGHT_LOAD / volts)
        for capacitor in around.capacitors(self.out, self.ground):
            esr = capacitor.part.type.figures.get("esr")
            load += S * capacitor.under_bias / (1 + S * capacitor.under_bias * (esr.low if esr else 0.0))
        stage = figures["power_stage_gm"].typ * low_pass(self.frequency / 2, _SAMPLING_QUALITY) / load
        loop = fed_back * network.volts(around.node(compensation)) * stage
        crossover = falls_to(loop, 1.0)
        message = "Crossover of the voltage loop, against a fifth of the switching frequency"
        yield self._judge("loop_crossover", crossover, "Hz", message, parts, max=CROSSOVER_SHARE * self.frequency)
        margin = crossover and 180 + phase_at(loop, crossover)
        message = "Phase margin of the voltage loop at light load, in degrees. With less the output rings or oscillates"
        yield self._judge("phase_margin", margin, "", message, parts, min=LEAST_PHASE_MARGIN)

    def _network(self, pin: Net, driven: dict[Net, float] | None = None) -> tuple[Linear, list[Branch]]:
        """The resistors and capacitors on a pin, as far as the supplies."""
        around, ends = self.around, self.around.supplies | {self.out}
        parts = list(around.reach(pin, ends.__contains__, "resistor", "capacitor"))
        nodes = (around.node(net) for net in (pin, *(end for it in parts for end in (it.a, it.b))))
        network = Linear(
            (node for node in nodes if node not in ends or (node == around.node(pin) and not driven)), driven
        )
        for branch in parts:
            network.fit(branch, around.node)
        return network, parts

    def _id(self, name: str) -> str:
        return f"{self.applied.part.path}:{name}"

    def _judge(
        self,
        name: str,
        value: float | None,
        unit: str,
        message: str,
        others: Iterable[Branch] = (),
        *,
        min: float | None = None,
        max: float | None = None,
    ) -> Check:
        parts = (self.applied.part.ref, *(branch.part.ref for branch in others))
        return Check.judge(self._id(name), value, unit, min=min, max=max, parts=parts, message=message)
