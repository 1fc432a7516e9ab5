"""The inverter of section 6 of Toshiba's application note on the TLP5231."""

from dataclasses import replace
from typing import ClassVar

from gatesmith.circuits.designs.isolated_inverter import IsolatedInverter
from gatesmith.circuits.designs.parameters import Given
from gatesmith.circuits.designs.signals import SignalStages
from gatesmith.circuits.gate_drive.combination import Combination
from gatesmith.circuits.supply.linear import LinearSupplies
from gatesmith.model.insulation import Insulation
from gatesmith.model.values import Amps, Hertz, Volts


class Tlp5231Inverter(IsolatedInverter):
    """Inverter with TLP5231 pre-drivers.

    The note gives the gate drive alone. The module, the bus voltage and the 5 V input are chosen here.
    """

    name = "tlp5231-inverter"
    given: ClassVar = {
        "blanking_capacitor": Given(100e-12, "6.5", needs=("driver",)),
        "desat_resistor": Given(3e3, "6.4", needs=("driver",)),
        "soft_off_resistor": Given(180, "6.3"),
    }

    bus_voltage: Volts = 600.0
    motor_current: Amps = 20.0
    pwm_frequency: Hertz = 20e3
    driver: str = "TLP5231"
    current_amplifier: str | None = "none"
    insulation: Insulation = Insulation(printed_wiring=True)

    def signal_stages(self, combination: Combination) -> SignalStages:
        return replace(super().signal_stages(combination), supplies=LinearSupplies())
