"""The resistors between a driver and a gate."""

from gatesmith.circuits.gate_drive.ports import Channel
from gatesmith.circuits.gate_drive.sizing import gate_resistance_for_current, gate_resistance_for_slope
from gatesmith.circuits.power.bridge import Switch
from gatesmith.model.block import Block
from gatesmith.model.placed import Part
from gatesmith.model.values import Amps, Farads, Ohms, OhmsOrLink, Value, sized


class GateNetwork(Block):
    """Gate resistors."""

    mean_current: Amps
    turn_on: Ohms
    turn_off: OhmsOrLink | None = None
    """In series with a diode, beside the turn-on resistor. Without it that path has its pads but is not fitted."""
    extra: Farads | None = None

    def build(self, switch: Switch) -> Part:
        drive, off = self.net("drive"), self.net("off")
        unused = self.turn_off is None
        turn_on = self.resistor("r_on", self.turn_on, drive, switch.gate)
        diode = self.part("d_off", "PMEG4010CEH", dnp=unused, A=off, K=drive)
        self.stress(diode, "current", self.mean_current, "the gate's charge in each period")
        self.resistor("r_off", self.turn_on if self.turn_off is None else self.turn_off, off, switch.gate, dnp=unused)
        hold_off(self, switch, self.extra)
        return turn_on


def hold_off(block: Block, switch: Switch, capacitor: float | None) -> None:
    """Keep the gate at its emitter while the driver is unpowered or missing."""
    block.resistor("r_ge", 10e3, switch.gate, switch.emitter)
    if capacitor:
        block.capacitor("c_ge", capacitor, switch.gate, switch.emitter)


def size_gate_resistors(
    channel: Channel, peak_current: tuple[float, float], edge_rate: float
) -> tuple[Value, Value | None]:
    """The turn-on resistor and, without a negative rail to hold the gate against the Miller current, a turn-off one."""
    switch, supply = channel.switch, channel.supply
    inside = switch.unit.figure("gate_resistance").typ
    # Half of the capacitance at 25 V is left at the bus voltage, where the edge is steepest.
    miller = switch.unit.figure("reverse_capacitance").typ / 2
    slope = 0.8 * edge_rate  # The estimate is rough, and the bench holds the edge to the whole rate.
    on_drive = supply.positive.volts - switch.unit.figure("threshold").typ
    for_turn_off = max(
        gate_resistance_for_current(supply.swing, peak_current[1], inside),
        gate_resistance_for_slope(switch.plateau - supply.off_volts, slope, miller, inside),
        sized(1.0, "enough to damp the gate loop"),
    )
    for_turn_on = max(
        sized(switch.unit.figure("external_resistance").typ, "that of the switch's datasheet tests"),
        gate_resistance_for_current(supply.swing, peak_current[0], inside),
        gate_resistance_for_slope(on_drive, slope, miller, inside),
        for_turn_off,
    )
    return for_turn_on.up("E24"), None if supply.negative else for_turn_off.up("E24")
