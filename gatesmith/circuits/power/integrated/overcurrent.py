"""The shunt in a bridge IC's return, and the comparator for an IC whose trip input needs volts."""

from gatesmith.circuits.passives import decouple
from gatesmith.circuits.power.integrated.ports import FaultLine, Shunt, Supplies, Trip
from gatesmith.model.block import Block
from gatesmith.model.nets import Net
from gatesmith.model.part import PartType
from gatesmith.model.quantities import format_quantity as shown
from gatesmith.model.values import Amps, Ohms, Seconds, Unsizable, sized

_FILTER_CAPACITANCE = 1e-9
_DIODE_DROP = 0.6


class ReturnShunt(Block):
    """Shunt in the bridge's return, with its noise filter."""

    resistance: Ohms
    motor_current: Amps
    trip_current: Amps
    filter_time: Seconds = 0.47e-6
    clamp: bool = False
    """A diode across the shunt, against the negative surge on its inductance."""

    def build(self, ret: Net) -> Shunt:
        emitters, sensed = self.named_net("EMITTERS"), self.named_net("SHUNT_SENSE")
        strip = self.library.part("SHUNT-2W")
        made = strip.value_range and strip.value_range[0] <= self.resistance <= strip.value_range[1]
        shunt = self.resistor("resistor", self.resistance, emitters, ret, part=strip.name if made else None)
        if not shunt.value:
            raise Unsizable("a shunt of 0 ohm senses nothing, so the bridge would never trip")
        drop = self.trip_current * shunt.value
        self.swing(emitters, ret, -drop, drop)
        self.stress(shunt, "power", self.motor_current**2 * shunt.value, "the motor's current, all the time")

        ohms = sized(self.filter_time / _FILTER_CAPACITANCE, f"{shown(self.filter_time, 's')} with 1 nF").nearest("E24")
        self.resistor("filter_resistor", ohms, emitters, sensed)
        self.capacitor("filter_capacitor", _FILTER_CAPACITANCE, sensed, ret)
        clamp = self.part("clamp", "PMEG4010CEH", A=ret, K=emitters) if self.clamp else None
        if clamp:
            self.stress(clamp, "current", 0.0, "it conducts only for nanoseconds after a turn-off")
        self.note(f"Trips at about {shown(self.trip_current, 'A', 3)}. Non-inductive shunt, short tracks")
        return Shunt(shunt, self.resistance, clamp, sensed)


class TripComparator(Block):
    """Overcurrent comparator and fault flag."""

    trip_current: Amps

    def build(self, ic: PartType, supplies: Supplies, shunt: Shunt) -> tuple[Trip, FaultLine]:
        drive, ret = supplies.drive, supplies.drive.ret
        threshold = ic.figure("trip_voltage")
        over, pin, fault = self.net("over"), self.named_net("ITRIP"), self.named_net("FAULT_N")
        package = self.part("comparator", "TLC372", VP=drive.net, VN=ret)
        decouple(self, "comparator", drive.net, ret)

        level, share = self._divider("level", supplies, self.trip_current * shunt.nominal, 1e3)
        package.unit("A").wire(INP=shunt.sensed, INN=level, OUT=over)
        # The diode leaves the pin to the module's thermistor until the comparator lets go of the pull-up.
        pull_down = ic.figure("trip_pull_down").typ
        aim = 1.2 * threshold.high
        ohms = sized(pull_down * ((drive.volts - _DIODE_DROP) / aim - 1), f"lifts the pin to {shown(aim, 'V')}")
        pull_up = self.resistor("pull_up", ohms.nearest("E24"), drive.net, over)
        amps = drive.high / (pull_down + pull_up.value)
        self.stress(self.part("diode", "1N4148W", A=over, K=pin), "current", amps, "into the module's pull-down")
        self.swing(pin, ret, 0.0, amps * pull_down)

        flag_level, _ = self._divider("flag", supplies, 0.9 * threshold.low, 10e3)
        package.unit("B").wire(INP=flag_level, INN=pin, OUT=fault)
        self.resistor("fault_pull_up", 4.7e3, supplies.logic.net, fault)
        self.note("FAULT_N only pulses on overcurrent, and the module restarts: latch it in the MCU")
        return Trip(shunt, pin, drive.volts * share / shunt.resistor.value), FaultLine(fault, supplies.logic)

    def _divider(self, name: str, supplies: Supplies, volts: float, lower_ohms: float) -> tuple[Net, float]:
        """A tap at `volts` from the gate supply, and the share of that supply which the fitted parts give."""
        drive, tap = supplies.drive, self.net(name)
        ohms = sized(lower_ohms * (drive.volts / volts - 1), f"{shown(volts, 'V')} from {shown(drive.volts, 'V')}")
        upper = self.resistor(f"{name}_upper", ohms.nearest(), drive.net, tap)
        lower = self.resistor(f"{name}_lower", lower_ohms, tap, drive.ret)
        if not lower.value:
            raise Unsizable(f"with {lower.path} at 0 ohm the comparator has no threshold")
        return tap, lower.value / (upper.value + lower.value)
