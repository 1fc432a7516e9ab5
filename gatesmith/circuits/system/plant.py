"""What the system benches need to know of an inverter."""

from collections.abc import Sequence
from dataclasses import dataclass

from gatesmith.circuits.gate_drive.benches.rig import Rig
from gatesmith.circuits.gate_drive.drive import Drive, Leg
from gatesmith.circuits.ports import Cut, Readings
from gatesmith.model.bench import Transient
from gatesmith.model.block import Block
from gatesmith.model.nets import Net


@dataclass(frozen=True)
class System:
    drive: Drive
    outputs: tuple[Net, ...]
    """Each phase after its shunt. An output filter rings too fast for these benches, and has its own."""
    readings: Readings | None
    leakage_limit: float
    """The current to earth that a ground-fault protection would trip at."""

    def rig(self, design: Block, name: str, title: str, run: Transient, legs: Sequence[Leg], more: Cut = ()) -> Rig:
        """These legs with their drivers, and all the sensing and protection, on ideal control supplies."""
        switches = [driven for leg in legs for driven in (leg.high, leg.low)]
        sensing = [path for current in self.readings.currents for path in current.cut] if self.readings else []
        rig = Rig.around(
            design, self.drive, name, title, run, switches, (*sensing, *self.drive.control.enable.cut, *more)
        )
        rig.bench.nominal_only = True  # Slow, and the trip, short-circuit and bootstrap benches vary the same parts.
        return rig
