"""The signal stages on ideal supplies, without a bridge."""

from typing import Literal

from gatesmith.circuits.designs import tida_00366_signals, tida_010025_signals
from gatesmith.circuits.designs.signals import SignalNeeds, sized_stages
from gatesmith.circuits.ports import PHASES
from gatesmith.library.loader import Library
from gatesmith.model.block import Design
from gatesmith.model.checks import matches
from gatesmith.model.elaborate import elaborate
from gatesmith.model.values import Amps, Ohms, Volts
from tests.spice.harness import run

LIBRARY = Library()
STAGES = {"010025": tida_010025_signals.stages, "00366": tida_00366_signals.stages, "sized": sized_stages}


class Rig(Design):
    """Signal stages."""

    kind: Literal["010025", "00366", "sized"] = "sized"
    bus_voltage: Volts = 800
    motor_current: Amps | None = None
    shunt: Ohms | None = None
    trip_current: Amps | None = None
    ground_fault_current: Amps | None = None
    amplifier: str | None = None
    active_high: bool = False

    def build(self):
        rms = self.motor_current or (18.19 if self.kind == "00366" else 14)
        needs = (self.bus_voltage, rms, self.shunt, self.trip_current, self.ground_fault_current, self.amplifier)
        stages = STAGES[self.kind](SignalNeeds(*needs))
        ground, minus = self.named_net("GND"), self.named_net("DC-")
        self.domain("control", ground, touchable=True)
        self.domain("power", minus, voltage=self.bus_voltage)
        bus = self.rail(self.named_net("DC+"), minus, self.bus_voltage, external=True)
        rails = self.add("supplies", stages.supplies, ground)
        currents = []
        for phase in PHASES:
            node = self.named_net(phase.upper())
            self.switch_node(node, bus, 5e9)
            supply = self._gate_supply(phase, node)
            currents.append(self.add(f"sense_{phase}", stages.shunt, node, self.net(f"m{phase}"), supply, rails.drive))
        link = self.add("link", stages.link, bus, None, self._gate_supply("low", minus), rails.drive)
        readings = self.add("analog", stages.conditioning, currents, *link, rails)
        faults = [self.add("overcurrent", stages.overcurrent, readings, rails)]
        faults.append(self.add("ground_fault", stages.ground_fault, readings, rails))
        self.add("enable", stages.enable, faults, rails, self.active_high)

    def _gate_supply(self, name, ret):
        return self.rail(self.net(f"vcc_{name}"), ret, 15, tolerance=0.05, external=True, capacity=0.1)


def build(kind="sized", values=None, **settings):
    return elaborate(Rig(kind=kind), LIBRARY, settings, values)


def simulated(kind, only, values=None, **settings):
    return list(run(Rig(kind=kind), only, settings, values).values())


def calculated(kind, only, values=None, **settings):
    checks = [check for check in build(kind, values, **settings).checks if matches(check.id, only)]
    assert checks, f"no calculated check matches {only}"
    return checks


def statuses(checks):
    return {check.status.value for check in checks}


def values_of(checks):
    """The values of checks that must all have passed."""
    assert statuses(checks) == {"pass"}
    return [check.value for check in checks]
