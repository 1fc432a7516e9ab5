"""Sensing, protection and supplies as TI's design guide TIDA-00366 gives them.

A documented value is used only while the requirements that it was chosen for hold.
"""

import math
from dataclasses import replace

from gatesmith.circuits.designs.signals import SignalNeeds, SignalStages, sized_stages
from gatesmith.circuits.protection.enable import EnableLogic
from gatesmith.circuits.protection.ground_fault import GroundFaultProtection, PhaseAverage
from gatesmith.circuits.protection.overcurrent import OvercurrentProtection
from gatesmith.circuits.sensing.conditioning import Conditioning
from gatesmith.circuits.sensing.difference import DifferenceAmplifier
from gatesmith.circuits.sensing.link import BusSense, LinkSense, TemperatureSense
from gatesmith.circuits.supply.linear import LinearRegulator, LinearSupplies
from gatesmith.model.values import documented

MOTOR_CURRENT = 18.19
BUS_RANGE = (400.0, 1200.0)
TRIP_CURRENT = documented(50, "4.7.2")
SHUNT = documented(5e-3, "eq. 12")

DETECT_TIME = 8e-6
"""The guide sets no limit. This is an IGBT's usual 10 us in a short circuit, less 2 us to turn it off."""


def stages(needs: SignalNeeds) -> SignalStages:
    if math.isclose(needs.motor_current, MOTOR_CURRENT, rel_tol=1e-3):
        trip = needs.trip_current or TRIP_CURRENT
        needs = replace(
            needs,
            trip_current=trip,
            shunt=needs.shunt or (SHUNT if trip <= TRIP_CURRENT else None),
            ground_fault_current=needs.ground_fault_current or documented(5, "4.8.2"),
        )
    sized = sized_stages(replace(needs, amplifier=needs.amplifier or "AMC1301"))
    regulator = LinearRegulator(
        input_capacitor=documented(10e-6, "4.11.1"), output_capacitor=documented(22e-6, "4.11.1"), capacity=0.3
    )
    return SignalStages(
        supplies=LinearSupplies(regulator=regulator),
        shunt=sized.shunt.model_copy(update={"filter_resistor": documented(0, "4.4.2")}),
        link=LinkSense(
            regulator="TLV70450",
            bus=_bus(needs.bus_voltage),
            temperature=TemperatureSense(
                bias_resistor=documented(22e3, "4.6"), coldest=documented(0, "6.7"), hottest=documented(100, "6.7")
            ),
        ),
        conditioning=Conditioning(
            current=_channel(documented(7.5e3, "eq. 14")),
            bus=_channel(documented(15e3, "eq. 15")),
            temperature=_channel(None).model_copy(
                update={"gain": documented(1.5, "4.6"), "adc_corner": documented(16e3, "4.6")}
            ),
            current_accuracy=documented(0.005, "table 1"),
            bus_accuracy=documented(0.01, "table 1"),
        ),
        overcurrent=_overcurrent(sized.overcurrent.trip_current, needs.shunt),
        ground_fault=GroundFaultProtection(
            trip_current=sized.ground_fault.trip_current,
            comparator_supply="logic",
            average=PhaseAverage(
                resistor_each=documented(10e3, "4.8.3"), filter_capacitor=documented(820e-12, "4.8.3")
            ),
        ),
        enable=EnableLogic(bypass=True),
    )


def _bus(volts: float) -> BusSense:
    if not BUS_RANGE[0] <= volts <= BUS_RANGE[1]:
        return BusSense()
    return BusSense(upper_resistor=documented(200e3, "4.5"), upper_count=5, lower_resistor=documented(2.49e3, "4.5"))


def _channel(feedback: float | None) -> DifferenceAmplifier:
    return DifferenceAmplifier(
        opamp="OPA320",
        input_resistor=documented(4.7e3, "eq. 14"),
        feedback_resistor=feedback,
        filter_capacitor=documented(180e-12, "4.4.2"),
    )


def _overcurrent(trip: float, shunt: float | None) -> OvercurrentProtection:
    stage = OvercurrentProtection(
        trip_current=trip,
        detect_time=DETECT_TIME,
        comparator="TLC372",
        comparator_supply="logic",
        thresholds_from="logic",
    )
    if (trip, shunt) != (TRIP_CURRENT, SHUNT):
        return stage
    string = {"inner_resistor": documented(10.7e3, "4.7.3"), "outer_resistor": documented(100, "4.7.3")}
    return stage.model_copy(update=string)
