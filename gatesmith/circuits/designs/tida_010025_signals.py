"""Sensing, protection and supplies as TI's design guide TIDA-010025 gives them.

A documented value is used only while the requirements that it was chosen for hold.
"""

from dataclasses import replace

from gatesmith.circuits.designs.signals import SignalNeeds, SignalStages, sized_stages
from gatesmith.circuits.sensing.conditioning import Conditioning
from gatesmith.circuits.sensing.difference import DifferenceAmplifier
from gatesmith.circuits.sensing.link import BusSense, LinkSense, TemperatureSense
from gatesmith.circuits.supply.sequenced import SequencedSupplies, StartOrder
from gatesmith.model.values import documented, sized

MOTOR_CURRENT = 14.0
MEASURED_PEAK = 25.0
BUS_RANGE = (200.0, 800.0)


def stages(needs: SignalNeeds) -> SignalStages:
    if needs.motor_current == MOTOR_CURRENT:
        trip = needs.trip_current or documented(24, "2.3.4")
        shunt = needs.shunt or (documented(10e-3, "2.3.4") if trip <= MEASURED_PEAK else None)
        needs = replace(needs, trip_current=trip, shunt=shunt)
    generic = sized_stages(needs)
    thermistor = TemperatureSense(
        amplifier="AMC1311", coldest=documented(0, "table 1"), hottest=documented(120, "table 1")
    )
    return replace(
        generic,
        supplies=_supplies(),
        shunt=generic.shunt.model_copy(update={"regulator": "BZT52C5V1"}),
        link=LinkSense(bus=_bus(needs.bus_voltage), temperature=thermistor),
        conditioning=Conditioning(
            adc_range=documented(3.0, "2.3.4"),
            reference="buffered",
            temperature=DifferenceAmplifier(opamp="TLV9002", gain=documented(1.5, "2.3.5"), adc_corner=16e3),
        ),
        overcurrent=generic.overcurrent.model_copy(update={"comparator_supply": "logic", "line": "OVERLOAD_FAULT"}),
    )


def _bus(volts: float) -> BusSense:
    if not BUS_RANGE[0] <= volts <= BUS_RANGE[1]:
        return BusSense(amplifier="AMC1311")
    # The guide gives no values, but only these meet both its ratio and its 0.128 W in each of five resistors.
    upper, lower = sized(200e3, "for the loss in 2.3.2"), sized(2.49e3, "for the ratio of eq. 1")
    return BusSense(amplifier="AMC1311", upper_resistor=upper, upper_count=5, lower_resistor=lower)


def _supplies() -> SequencedSupplies:
    generic, soft_start = SequencedSupplies(), {"soft_start_capacitor": documented(6.8e-9, "2.3.6")}
    return SequencedSupplies(
        inlet=generic.inlet.model_copy(update={"capacity": documented(0.2, "table 1")}),
        order=StartOrder(start_voltage=documented(20, "2.3.6")),
        buck1=generic.buck1.model_copy(update=soft_start),
        buck2=generic.buck2.model_copy(update=soft_start),
    )
