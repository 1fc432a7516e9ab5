"""The voltages that readings are shifted by and compared with."""

from gatesmith.circuits.passives import decouple
from gatesmith.circuits.ports import ControlRails, References
from gatesmith.circuits.sensing.shunt_regulator import ShuntRegulator
from gatesmith.circuits.sensing.units import UnitPool
from gatesmith.model.block import Block
from gatesmith.model.values import Volts


class BufferedReference(Block):
    """Buffered mid-scale reference."""

    voltage: Volts = 1.5
    """The nominal voltage."""
    reference: str = "TLV431A"
    """The reference."""
    opamp: str = "TLV9002"
    """The op amp."""

    def build(self, rails: ControlRails, opamps: UnitPool) -> References:
        source = self.add("set", ShuntRegulator(device=self.reference, voltage=self.voltage), rails.logic)
        out = self.named_net("VREF_MID")
        opamps.take(self, "buffer", self.opamp, INP=source.net, INN=out, OUT=out)
        self.note(f"{self.voltage:g} V stands for zero current")
        middle = self.rail(out, source.ret, self.voltage, span=(source.low, source.high))
        return References(rails.logic, middle, (self.path,))


class DualReference(Block):
    """Full-scale and mid-scale reference."""

    reference: str = "REF2033"
    """The reference."""

    def build(self, rails: ControlRails) -> References:
        supply, full, half = rails.drive, self.named_net("VREF_TOP"), self.named_net("VREF_MID")
        chip = self.part("chip", self.reference, VIN=supply.net, EN=supply.net, GND=supply.ret, VREF=full, VBIAS=half)
        decouple(self, "in", supply.net, supply.ret)
        decouple(self, "top", full, supply.ret)
        decouple(self, "mid", half, supply.ret)
        top, middle = (
            self.rail(net, supply.ret, figure.typ, span=(figure.low, figure.high))
            for net, figure in ((full, chip.figure("reference")), (half, chip.figure("bias")))
        )
        self.note(f"{middle.volts:g} V stands for zero current")
        return References(top, middle, (self.path,))
