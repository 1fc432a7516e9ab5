"""The conditions that insulation distances are derived from."""

from typing import Literal

from gatesmith.model.parameters import Parameters
from gatesmith.model.values import Metres, Volts


class Insulation(Parameters):
    """The defaults are the cautious ones: nothing is assumed that shortens a distance."""

    mains: Volts | None = None
    """Mains voltage, rms between phases. Without it, the mains that would rectify to the working voltage."""
    earthing: Literal["star", "corner", "unearthed"] = "corner"
    """How the mains is earthed. Only a star point brings the voltage to earth below that between phases."""
    overvoltage_category: Literal["I", "II", "III", "IV"] = "III"
    pollution_degree: Literal[1, 2, 3] = 2
    material_group: Literal["I", "II", "IIIa", "IIIb"] = "IIIa"
    printed_wiring: bool = False
    """Take creepage on the board from the printed-wiring column."""
    interpolate: bool = False
    """Take basic and reinforced creepage from between two table rows, not from the next row up."""
    altitude: Metres = 2000
    functional: Literal["IEC 60664-1", "IPC-2221"] = "IEC 60664-1"
    """The standard for spacing inside the live domain."""
