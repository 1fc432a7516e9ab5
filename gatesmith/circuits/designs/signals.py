"""The measuring, protecting and supplying stages of an inverter, sized from its requirements."""

import math
from dataclasses import dataclass

from gatesmith.circuits.protection.enable import EnableLogic
from gatesmith.circuits.protection.ground_fault import GroundFaultProtection
from gatesmith.circuits.protection.overcurrent import OvercurrentProtection
from gatesmith.circuits.sensing.conditioning import Conditioning
from gatesmith.circuits.sensing.current import ShuntSense
from gatesmith.circuits.sensing.link import LinkSense
from gatesmith.circuits.supply.linear import LinearSupplies
from gatesmith.circuits.supply.sequenced import SequencedSupplies
from gatesmith.model.values import sized

TRIP_OVER_PEAK = 1.5
GROUND_FAULT_SHARE = 0.2


@dataclass(frozen=True)
class SignalNeeds:
    """What the stages are sized for. None leaves a value to the reference design's document, or else to sizing."""

    bus_voltage: float
    motor_current: float
    """Rms."""
    shunt: float | None = None
    trip_current: float | None = None
    ground_fault_current: float | None = None
    amplifier: str | None = None
    bypass: bool = False
    """Some fault clears only by switching: that of an amplifier on an empty bootstrap, or of a driver that latches."""


@dataclass(frozen=True)
class SignalStages:
    supplies: SequencedSupplies | LinearSupplies
    shunt: ShuntSense
    """Added once for each phase."""
    link: LinkSense
    conditioning: Conditioning
    overcurrent: OvercurrentProtection
    ground_fault: GroundFaultProtection
    enable: EnableLogic


def sized_stages(needs: SignalNeeds) -> SignalStages:
    peak = math.sqrt(2) * needs.motor_current
    trip = needs.trip_current or sized(TRIP_OVER_PEAK * peak, f"{TRIP_OVER_PEAK} times the motor's peak current")
    leak = needs.ground_fault_current or sized(GROUND_FAULT_SHARE * peak, "a fifth of the motor's peak current")
    return SignalStages(
        supplies=SequencedSupplies(),
        shunt=ShuntSense(
            motor_current=needs.motor_current,
            trip_current=trip,
            shunt=needs.shunt,
            amplifier=needs.amplifier or "AMC1300B",
        ),
        link=LinkSense(),
        conditioning=Conditioning(),
        overcurrent=OvercurrentProtection(trip_current=trip),
        ground_fault=GroundFaultProtection(trip_current=leak),
        enable=EnableLogic(bypass=needs.bypass),
    )
