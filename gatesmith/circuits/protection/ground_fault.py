"""Ground-fault detection: phase currents that do not add up to zero."""

from typing import Literal

from gatesmith.circuits.ports import ControlRails, Fault, Readings
from gatesmith.circuits.protection.benches import TripPath
from gatesmith.circuits.protection.sizing import GROUND_FAULT_SHARE, lower_threshold, upper_threshold
from gatesmith.circuits.protection.window import FaultLine, WindowComparator
from gatesmith.circuits.sensing.units import PRECISION, UnitPool
from gatesmith.model.block import Block
from gatesmith.model.nets import Net
from gatesmith.model.part import PartType
from gatesmith.model.quantities import format_quantity
from gatesmith.model.values import Amps, Farads, Fraction, Hertz, Ohms, Unsizable

# These three allowances are fitted to the corners of `drive`, with shunts and with Hall transducers.
_GAIN_ERROR = 0.04
"""Of the shunt, the amplifiers and the window's resistors together, over temperature."""
_REFERENCE_ERROR = 1.5e-3
"""Volts, with what the amplifiers' inputs draw from a sensor."""
_MISMATCH = 0.01
"""Of a difference amplifier's four resistors together, over temperature."""
_HOT_RISE = 60.0


class PhaseAverage(Block):
    """Average of the phase currents."""

    resistor_each: Ohms = 10e3
    """From each phase's reading to the average."""
    filter_capacitor: Farads = 820e-12
    """Of the low-pass filter."""

    def build(self, readings: Readings, ground: Net) -> Net:
        average = self.net("out")
        for reading in readings.currents:
            self.resistor(f"r_{reading.name}", self.resistor_each, reading.adc, average, part=PRECISION)
        self.capacitor("c_filter", self.filter_capacitor, average, ground)
        self.note(f"A current to earth shows here with 1/{len(readings.currents)} of a phase's gain")
        return average


class GroundFaultProtection(Block):
    """Ground-fault protection."""

    trip_current: Amps | None = None
    """The peak current that trips, in either direction; by default a fifth of the motor's."""
    tolerance: Fraction = 0.2
    """How far the trip may lie from `trip_current`."""
    clear_of_offsets: bool = False
    """Raises a level that is not given until the offsets of the parts leave it within `tolerance`."""
    comparator: str = "TLC372"
    """The comparator."""
    comparator_supply: Literal["logic", "drive"] = "drive"
    """The 3.3 V or the 5 V rail."""
    average: PhaseAverage = PhaseAverage()
    """The network that sums the phases."""
    least_bandwidth: Hertz = 5e3
    """From a phase to the comparators, so that a fault well above the level trips within about 100 us."""
    line: str = "GND_FAULT"
    """The name of the fault net."""

    def build(self, readings: Readings, rails: ControlRails) -> Fault:
        first, references = readings.currents[0], readings.references
        least = self._least_accurate_trip(readings) if self.clear_of_offsets else 0.0
        trip = self.trip_current or max(GROUND_FAULT_SHARE * first.sensed.point.peak_current, least)
        if trip >= (reach := first.sensed.full_scale):
            raise Unsizable(
                f"a ground fault of {format_quantity(trip, 'A')} lies beyond the "
                f"{format_quantity(reach, 'A', 3)} that the sensor can measure. Lower ground_fault_current."
            )
        level = (first.offset, first.gain / len(readings.currents), trip)
        comparator = WindowComparator(
            comparator=self.comparator,
            low=lower_threshold(*level),
            high=upper_threshold(*level),
            inner_resistor=1e3,
            bypass_capacitor=self.average.filter_capacitor,
        )
        comparators = UnitPool(getattr(rails, self.comparator_supply))
        average = self.add("average", self.average, readings, rails.logic.ret)
        line = self.add("line", FaultLine(), self.line, comparators.supply, rails.logic)
        window = self.add("window", comparator, average, line, references.top, comparators, references.middle)
        comparators.park(self, references.middle.net)
        self.note(f"Trips at {format_quantity(trip, 'A', 3)} to earth in either direction")
        message, sensed = "Bandwidth of the sum of the phase currents, which delays the trip", first.sensed
        self.bandwidth("average", sensed.phase.net, sensed.output.net, average, self.least_bandwidth, message)

        sources = dict.fromkeys(path for reading in readings.currents for path in reading.cut)
        fault = Fault(line, (*sources, self.path), "ground_fault", trip_current=trip)
        for reading in readings.currents:
            TripPath(self, reading, window, fault).levels("ground_fault_trip", trip, self.tolerance, points=31)
        return fault

    def _least_accurate_trip(self, readings: Readings) -> float:
        """Every phase's offsets may lean the same way, and then the average holds them in full."""
        reading = readings.currents[0]
        sensor, gain = reading.sensed.pair.amplifier.type, reading.gain / reading.sensed.pair.gain
        at_output = _offset(sensor) * (sensor.figure("gain").typ if sensor.kind == "isolated_amplifier" else 1)
        volts = at_output * gain + _offset(reading.opamp.type) * (1 + gain) + _REFERENCE_ERROR
        volts += abs(reading.sensed.common_mode - reading.offset) * _MISMATCH * gain / (1 + gain)
        volts += _offset(self.library.part(self.comparator))
        return volts * len(readings.currents) / reading.gain / max(self.tolerance - _GAIN_ERROR, _GAIN_ERROR)


def _offset(part: PartType) -> float:
    figure = part.figures.get("offset")
    return max(figure.high, -figure.low) + abs(figure.drift or 0.0) * _HOT_RISE if figure else 0.0
