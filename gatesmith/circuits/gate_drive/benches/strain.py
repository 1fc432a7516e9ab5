"""What a short does to the switch that carries it: its heat, and its peak current."""

from gatesmith.circuits.gate_drive.clamps import GATE_REMEDY
from gatesmith.circuits.power.switches import Switch, SwitchSet
from gatesmith.model.checks import Concern
from gatesmith.model.frozen import frozen

ENERGY_WORDS = "one device's heat, against the derated energy of its datasheet's short-circuit test"
LARGER_REMEDY = "The chip's own gate resistance sets it. A larger `switch`, or one in `parallel`, lowers it."


@frozen
class PeakRule:
    """How the peak current in a short is judged."""

    words: str
    concern: Concern | None
    remedy: str

    @classmethod
    def of(cls, switches: SwitchSet, switch: Switch, at_terminals: bool) -> "PeakRule | None":
        """None for a MOSFET without a rating: it cannot latch up as an IGBT does, so only its heat counts."""
        remedy = LARGER_REMEDY if at_terminals else GATE_REMEDY
        if switch.data.short_circuit_peak:
            return cls("one device's peak current, against its derated short-circuit area", None, remedy)
        if switch.data.is_mosfet:
            return None
        words = "one device's peak current, against an assumed short-circuit area, as its part file rates none"
        return cls(words, Concern.DESIGN if at_terminals else switches.late_concern, remedy)
