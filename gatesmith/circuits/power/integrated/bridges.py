"""The bridge ICs, each with the capacitors that belong at its pins."""

from gatesmith.circuits.ports import PHASES
from gatesmith.circuits.power.integrated.ports import Wiring
from gatesmith.circuits.power.integrated.supplies import bypass, fitted_value
from gatesmith.model.block import Block
from gatesmith.model.nets import Net, Rail
from gatesmith.model.placed import Part
from gatesmith.model.values import documented

_BUS_BYPASS = "C1812-630V"


class Ecn3067Bridge(Block):
    """ECN3067 one-chip bridge."""

    def build(self, name: str, wiring: Wiring, fault: Net) -> tuple[Part, Rail]:
        """Return the IC and the rail of its own regulator."""
        bus, emitters = wiring.supplies.bus, wiring.trip.shunt.resistor[1]
        ic = self.part("ic", name, VS1=bus.net, VS2=bus.net, GH1=emitters, GH2=emitters, GL=bus.ret)
        ic.wire(VCC=wiring.supplies.drive.net, RS=wiring.trip.pin, F=fault, CB=self.named_net("CB"))
        for phase, output, high_side in zip(PHASES, wiring.phases, wiring.high_sides.rails, strict=True):
            letter = phase.upper()
            ic[f"M{letter}"], ic[f"B{letter}"] = output, high_side.net
            ic[f"{letter}T"], ic[f"{letter}B"] = wiring.inputs[f"{phase}_high"], wiring.inputs[f"{phase}_low"]

        volts = ic.figure("regulator_voltage")
        capacity = ic.figure("regulator_current").typ
        inner = self.rail(ic["CB"], bus.ret, volts.typ, span=(volts.low, volts.high), capacity=capacity)
        advised = documented(0.22e-6, "section 2(8)")
        capacitor = self.capacitor("regulator_capacitor", advised, inner.net, bus.ret)
        self.check(
            "regulator_capacitor",
            fitted_value(capacitor),
            "F",
            "The capacitor at CB. With less the regulator may oscillate; with more than a few uF the logic wakes late",
            min=advised,
            max=3.3e-6,
            parts=[capacitor],
        )
        bypass(self, "bus_bypass", bus, _BUS_BYPASS)
        self.assume(ic, "Its tab is not insulated: leave it open, with an insulating sheet to any earthed heat sink.")
        self.warn(
            "unprotected_faults",
            "The ECN3067 does not survive a short at its outputs, a ground fault or a lasting stall, and its shunt "
            "does not see freewheeling current.",
            parts=[ic],
        )
        self.note("Join VS1 to VS2 and GH1 to GH2 at the pins. Coat the pins")
        return ic, inner


class IramsBridge(Block):
    """IRAMS power module."""

    def build(self, name: str, wiring: Wiring) -> Part:
        bus = wiring.supplies.bus
        ic = self.part("ic", name, VP=bus.net, VSS=bus.ret, VDD=wiring.supplies.drive.net, T_ITRIP=wiring.trip.pin)
        for number, (phase, output, high_side) in enumerate(
            zip(PHASES, wiring.phases, wiring.high_sides.rails, strict=True), 1
        ):
            ic[phase.upper()], ic[f"VB{number}"] = output, high_side.net
            ic[f"VR{phase.upper()}"] = wiring.trip.shunt.resistor[1]
            ic[f"HIN{number}"], ic[f"LIN{number}"] = wiring.inputs[f"{phase}_high"], wiring.inputs[f"{phase}_low"]
        bypass(self, "bus_bypass", bus, _BUS_BYPASS)
        self.warn(
            "unprotected_faults",
            "A ground fault does not trip the module: its current leaves through a high side and returns through "
            "earth, past the shunt in the low sides' emitters. Nor does the shunt see freewheeling current.",
            parts=[ic],
        )
        self.note("The three emitters share one shunt")
        return ic
