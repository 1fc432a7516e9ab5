"""Input stages: from the MCU's PWM pins and the enable line to the drivers' inputs."""

from gatesmith.circuits.gate_drive.input_stages.buffered import AnodeBuffer, CathodeBuffer, InterlockBuffer
from gatesmith.circuits.gate_drive.input_stages.direct import DirectInput
from gatesmith.circuits.gate_drive.input_stages.stage import InputStage
from gatesmith.circuits.gate_drive.input_stages.transistor import SeriesNmos, ShuntNpn

STAGES: dict[str, type[InputStage]] = {
    "anode": AnodeBuffer,
    "cathode": CathodeBuffer,
    "interlock": InterlockBuffer,
    "nmos": SeriesNmos,
    "npn": ShuntNpn,
    "direct": DirectInput,
}
