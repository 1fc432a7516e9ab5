import pytest
from pytest import approx

from gatesmith.blocks import ControlRails, OperatingPoint, Phase, ShuntSense
from gatesmith.model.bench import Transient
from gatesmith.model.block import Design
from gatesmith.model.signals import voltage
from gatesmith.model.waveforms import Pulses
from tests.circuits.sensing.rig import Rig, simulated, statuses, values_of
from tests.spice.harness import run

pytestmark = pytest.mark.ngspice


@pytest.mark.parametrize(
    ("kind", "gain", "offset", "within"),
    [("010025", 0.056, 1.5, 0.015), ("00366", 0.03271, 1.65, 0.01)],  # 2.3.4, and table 3
)
def test_current_scale_of_the_guides(kind, gain, offset, within):
    checks = simulated(kind, ["analog.*", "hot_supply_*"])
    assert statuses(checks) == {"pass"}
    assert [check.value for check in checks if check.name == "current_gain"] == approx([gain] * 3, rel=within)
    assert [check.value for check in checks if check.name == "current_offset"] == approx([offset] * 3, rel=within)


@pytest.mark.parametrize(("volts", "amps", "amplifier"), [(320, 3, "AMC1301"), (800, 35, "AMC1300B")])
def test_sized_channels_read_true(volts, amps, amplifier):
    checks = simulated("sized", "analog.*", bus_voltage=volts, motor_current=amps, amplifier=amplifier)
    assert statuses(checks) == {"pass"}


def test_the_filter_of_tida_00366_has_twice_its_stated_pole():  # 4.4.3.3 says 94 kHz
    assert values_of(simulated("00366", "analog.i_u:filter_pole")) == approx([188e3], rel=0.03)


@pytest.mark.parametrize(
    ("kind", "check", "values", "status"),
    [
        ("010025", "analog.i_u:current_gain", {"sense_u.shunt": "9m"}, "fail"),
        ("010025", "analog.i_u:current_gain", {"sense_u.hot.dropper": "DNP"}, "fail"),
        ("010025", "analog.i_u:current_offset", {"analog.reference.set.top": "3k"}, "fail"),
        ("010025", "analog.i_u:adc_range", {"sense_u.shunt": "15m"}, "fail"),
        ("010025", "sense_u:hot_supply_low", {"sense_u.hot.dropper": "4.7k"}, "fail"),
        ("010025", "sense_u:hot_supply_high", {"sense_u.hot.zener": "DNP"}, "fail"),
        ("010025", "bus_transfer", {"link.bus.lower": "2.2k"}, "fail"),
        ("010025", "analog.bus:adc_range", {"link.bus.lower": "2.7k"}, "fail"),
        ("010025", "temperature_transfer", {"link.temperature.bias": "33k"}, "fail"),
        ("010025", "analog.temperature:adc_range", {"link.temperature.bias": "15k"}, "fail"),
        ("00366", "analog.i_u:filter_pole", {"analog.i_u.c_filter": "1n"}, "fail"),
        ("00366", "bus_accuracy", {"link.bus.lower": "2.43k"}, "warn"),
        ("00366", "analog.i_u:current_accuracy", {"sense_u.shunt": "15m"}, "warn"),
    ],
)
def test_a_wrong_part_is_found(kind, check, values, status):
    assert statuses(simulated(kind, check, values)) == {status}


def test_datasheet_drift_breaks_the_calibrated_accuracy_of_tida_00366():
    """Table 1 claims 0.5 %. Over 60 K the amplifier may drift by 0.3 % and the shunt by 0.45 %."""
    (check,) = run(Rig(kind="00366"), "analog.i_u:current_accuracy", corners=True).values()
    assert check.value == approx(0, abs=1e-4)
    assert 0.0075 < check.corners.worst_max < 0.016
    assert check.status == "warn"


class OnASwitchingPhase(Design):
    regulator: str

    def build(self):
        ground, node = self.named_net("GND"), self.named_net("U")
        cold = self.rail(self.named_net("+5V"), ground, 5, external=True)
        supply = self.rail(self.named_net("VCC"), node, 15, tolerance=0.05, external=True)
        phase = Phase("u", node, supply, OperatingPoint(800, 14, 20e3, 24), supply)
        sensed = self.add("sense", ShuntSense(shunt=0.01, regulator=self.regulator), phase, ControlRails(cold, cold))
        bench = self.bench("edges", "Riding on 800 V edges", Transient(200e-6, 1e-6), fast=True)
        bench.voltage("phase", node, ground, Pulses(0, 800, 10e-6, 25e-6, 50e-6, edge=80e-9))
        sensed.inject(bench, "motor", 10.0)
        error = abs(voltage(sensed.pair.p, sensed.pair.n) / sensed.pair.gain - 10)
        bench.check("error", error.max(), "A", "The reading's error.", max=0.05)


@pytest.mark.parametrize("regulator", ["TL431B", "BZT52C5V1"])
def test_the_hot_side_rides_on_switching_edges(regulator):
    assert run(OnASwitchingPhase(regulator=regulator), "error")[":error"].status == "pass"


def test_a_shunt_reference_holds_its_voltage_as_stiffly_as_its_datasheet_says():
    low, high = (values_of(simulated("00366", f"sense_u:hot_supply_{end}"))[0] for end in ("low", "high"))
    assert high - low < 0.02  # Some 15 mA more, through 0.2 ohm and a divider of two.
