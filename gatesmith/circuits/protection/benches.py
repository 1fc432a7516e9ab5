"""Protections, simulated from the sensor to the fault line."""

from gatesmith.circuits.ports import Fault, PhaseCurrent
from gatesmith.circuits.protection.window import Window
from gatesmith.model.bench import Bench, Sweep, Transient
from gatesmith.model.block import Block
from gatesmith.model.checks import Status
from gatesmith.model.frozen import frozen
from gatesmith.model.placed import Part
from gatesmith.model.signals import Measure, Signal, voltage
from gatesmith.model.waveforms import steps

LOGIC_LOW, LOGIC_HIGH = 0.8, 2.0
"""What a TTL or 3.3 V CMOS input is sure to read as low and as high."""


@frozen
class TripPath:
    """One phase's way from its sensor, through a window comparator, to a fault line."""

    stage: Block
    reading: PhaseCurrent
    window: Window
    fault: Fault

    def levels(self, check: str, trip: float, tolerance: float, points: int) -> None:
        """Sweeps the current from beyond the negative trip to beyond the positive one."""
        sensed, reach = self.reading.sensed, 1.5 * trip
        bench = self._bench("trip", "The fault line against the current", Sweep("motor", -reach, reach, points))
        sensed.inject(bench, "motor", 0.0)
        # The line shows between which two points it switched; the comparator's input shows where between them.
        step = 2 * reach / (points - 1)
        released, pulled = self._line.rises(LOGIC_HIGH), self._line.falls(LOGIC_LOW)
        negative = -_overdrive(self.window.under).rises(0.0, after=released - 2 * step).smaller(released + step)
        positive = _overdrive(self.window.over).falls(0.0, after=pulled - 2 * step).smaller(pulled + step)
        for polarity, amps in (("negative", negative), ("positive", positive)):
            bench.check(
                check,
                amps,
                "A",
                f"The size of the {polarity} current at which {self.fault.net} goes low.",
                min=(1 - tolerance) * trip,
                max=(1 + tolerance) * trip,
                parts=[sensed.element],
                path=self.stage.path_of(f"{self.reading.name}.{polarity}"),
            )

    def delays(self, trip: float, budget: float) -> None:
        """Steps the current to the sensor's full scale, and after a rest to twice the trip level."""
        reading, sensed = self.reading, self.reading.sensed
        amplifier, first, rest, second = sensed.pair.amplifier, 0.1 * budget, 1.5 * budget, 2.5 * budget
        bench = self._bench("step", "Two steps of current", Transient(4 * budget, budget / 100))
        sensed.inject(bench, "motor", steps(0.0, (first, sensed.full_scale), (rest, 0.0), (second, 2 * trip)))

        def check(
            name: str, delay: Measure, share: float, what: str, part: Part, outside: Status = Status.FAIL
        ) -> None:
            path = self.stage.path_of(self.reading.name)
            bench.check(name, delay, "s", what, max=share * budget, parts=[part], path=path, outside=outside)

        amplified = voltage(sensed.pair.p, sensed.pair.n).rises(sensed.pair.linear / 2)
        converted = voltage(reading.fast, reading.supply.ret).rises(
            reading.offset + reading.gain * sensed.full_scale / 2
        )
        crossed = _overdrive(self.window.over).falls(0.0, after=second)
        detected = self._line.falls(LOGIC_LOW, after=second)
        what = "From a step to twice the trip level, as in a short circuit, to the fault line."
        check("fault_detect_time", detected - second, 1.0, what, sensed.element)
        what = "From a full-scale step to the fault line. Within its tolerance, a trip level may lie above such a step."
        check("overcurrent_detect_time", self._line.falls(LOGIC_LOW) - first, 1.0, what, sensed.element, Status.WARN)
        check("amplifier_delay", amplified - first, 0.6, "Through the sensor, 50 % to 50 %.", amplifier)
        check("opamp_delay", converted - amplified, 0.25, "Through the op amp's stage, 50 % to 50 %.", reading.opamp)
        check("comparator_delay", detected - crossed, 0.2, "From the threshold to the fault line.", self.window.over)

    def without_hot_supply(self) -> None:
        sensed = self.reading.sensed
        bench = self._bench("blind", "The hot supply missing", Sweep("supply", 0.0, sensed.supply.volts, points=4))
        bench.voltage("supply", sensed.supply.net, sensed.supply.ret, sensed.supply.volts)
        bench.check(
            "blind_phase_trips",
            self._line.at(0.0),
            "V",
            "A phase whose current cannot be measured must pull the fault line low.",
            max=LOGIC_LOW,
            parts=[sensed.pair.amplifier],
            path=self.stage.path_of(self.reading.name),
        )

    @property
    def _line(self) -> Signal:
        return voltage(self.fault.net, self.reading.supply.ret)

    def _bench(self, name: str, title: str, analysis: Sweep | Transient) -> Bench:
        title = f"{title} in phase {self.reading.name.upper()}"
        return self.stage.bench(f"{self.reading.name}_{name}", title, analysis, include=self.fault.cut)


def _overdrive(comparator: Part) -> Signal:
    """Below zero, the comparator pulls its output low."""
    return comparator.voltage("INP", "INN") + comparator.figure_in_run("offset")
