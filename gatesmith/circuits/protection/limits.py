"""Trips on the DC link's voltage and on the switches' temperature."""

from gatesmith.circuits.passives import parts_between
from gatesmith.circuits.ports import Analog, BusPeak, ControlRails, Fault, References, SensedBus, SensedTemperature
from gatesmith.circuits.protection.benches import LOGIC_HIGH, LOGIC_LOW
from gatesmith.circuits.protection.window import FaultLine, threshold_divider
from gatesmith.circuits.sensing.sizing import divider_ratio, thermistor_resistance
from gatesmith.circuits.sensing.units import PRECISION, UnitPool
from gatesmith.model.assembly import TemperatureTrip
from gatesmith.model.bench import Sweep, Transient
from gatesmith.model.block import Block
from gatesmith.model.nets import Net, Rail
from gatesmith.model.quantities import format_quantity as shown
from gatesmith.model.signals import voltage
from gatesmith.model.values import Celsius, Fraction, Unsizable, Volts

OVERVOLTAGE = 1.1
"""Of the highest bus voltage, for a trip level that is not given."""
TEMPERATURE_BAND = 6.0
"""Kelvin by which the trip may miss its level."""


def _comparator(
    block: Block, line: str, reading: Analog, volts: float, above: bool, references: References, rails: ControlRails
) -> Net:
    """Pulls a new fault line low while the reading is `above` these volts, or else below them."""
    if not 0 < volts < references.top.volts:
        raise Unsizable("the trip level lies beyond what is measured")
    pool, (level, _) = UnitPool(rails.drive), threshold_divider(block, "level", references.top, volts, 10e3, PRECISION)
    block.capacitor("c_level", 100e-9, level, rails.logic.ret)
    net = block.add("line", FaultLine(), line, rails.drive, rails.logic)
    plus, minus = (level, reading.fast) if above else (reading.fast, level)
    pool.take(block, "comparator", "TLC372", INP=plus, INN=minus, OUT=net)
    pool.park(block, references.middle.net)
    return net


class OvervoltageTrip(Block):
    """Overvoltage trip."""

    trip_voltage: Volts | None = None
    """By default, a tenth above the highest bus voltage, or just clear of high mains and the brake."""
    tolerance: Fraction = 0.04
    """How far the trip may lie from `trip_voltage`."""

    def build(self, sensed: SensedBus, reading: Analog, references: References, rails: ControlRails) -> Fault:
        bus, running = sensed.bus, max([sensed.bus.high, *(peak.volts for peak in self.offered(BusPeak))])
        level = self.trip_voltage or max(OVERVOLTAGE * bus.high, 1.001 * running / (1 - self.tolerance))
        low, high = (1 - self.tolerance) * level, (1 + self.tolerance) * level
        line = _comparator(self, "OVERVOLTAGE", reading, level * reading.gain, True, references, rails)
        self.note(f"Trips above {shown(level, 'V', 3)}. It stops the bridge, but cannot empty the link")
        message = "The lowest trip level, against the highest bus voltage of normal running"
        self.check("overvoltage_above_bus", low, "V", message, min=running)
        self.at_end(lambda design: self._check_ratings(design, bus, high))

        cut, sweep = (*reading.cut, self.path), Sweep("bus", 0.9 * low, 1.05 * high, points=81)
        bench = self.bench("level", "The fault line against the bus voltage", sweep, include=cut)
        bench.voltage("bus", bus.net, bus.ret, bus.volts)
        tripped = voltage(line, rails.logic.ret).falls(LOGIC_LOW)
        bench.check("overvoltage_trip", tripped, "V", "The bus voltage that trips", min=low, max=high)
        return Fault(line, cut, "overvoltage", slow=True, trip_level=(level, "V"))

    def _check_ratings(self, design: Block, bus: Rail, highest: float) -> None:
        """The parts were derated at the highest bus voltage. Up to the trip they must keep to their bare ratings."""
        across = parts_between(design, bus.net, bus.ret)
        capacitors = [part for part in across if part.type.kind == "capacitor" and part.type.has_limit("voltage")]
        weakest = min(capacitors, key=lambda part: part.type.limit("voltage"), default=None)
        rating, parts = (weakest.type.limit("voltage"), [weakest]) if weakest else (None, [])
        message = "The highest trip level, against the rating of the link's capacitors"
        self.check("overvoltage_below_rating", highest, "V", message, max=rating, parts=parts)


class OvertemperatureTrip(Block):
    """Overtemperature trip."""

    trip_temperature: Celsius
    """Of the thermistor."""

    def build(self, sensed: SensedTemperature, reading: Analog, references: References, rails: ControlRails) -> Fault:
        ntc, level = sensed.thermistor, self.trip_temperature
        ohms = thermistor_resistance(ntc.figure("r25").typ, ntc.figure("beta").typ, level)
        volts = sensed.excitation.volts * divider_ratio(sensed.bias, ohms) * reading.gain
        line = _comparator(self, "OVERTEMPERATURE", reading, volts, False, references, rails)
        self.note(f"Trips above {level:g} C, or with the thermistor shorted. An open one reads as cold")
        self.offer(TemperatureTrip(self.path, level, ntc.path))

        cut, start, duration = (*reading.cut, self.path), level - 3 * TEMPERATURE_BAND, 1.0
        run, rate = Transient(duration, duration / 200), 6 * TEMPERATURE_BAND / duration
        bench = self.bench("level", "The fault line as the thermistor warms", run, include=cut)
        bench.set_figure(ntc, celsius=start, ramp=rate)
        state = voltage(line, rails.logic.ret)
        bench.require("cool_runs", state.at(0.0), "V", f"The fault line at {start:g} C", min=LOGIC_HIGH)
        band, message = (level - TEMPERATURE_BAND, level + TEMPERATURE_BAND), "The temperature that trips"
        bench.check(
            "overtemperature_trip", start + rate * state.falls(LOGIC_LOW), "degC", message, min=band[0], max=band[1]
        )
        return Fault(line, cut, "overtemperature", slow=True, trip_level=(level, "degC"))
