"""The connectors to the MCU, which is not on the boards."""

from collections.abc import Sequence

from gatesmith.circuits.connectors import header
from gatesmith.circuits.gate_drive.ports import Drivers
from gatesmith.circuits.passives import decouple
from gatesmith.circuits.ports import Readings, Shutdown
from gatesmith.model.block import Block
from gatesmith.model.frozen import frozen
from gatesmith.model.nets import Net, Rail
from gatesmith.model.placed import Part
from gatesmith.model.ports import Port
from gatesmith.model.values import Unsizable

MCU_CURRENT = 0.15
"""What TIDA-00366 allows for a LaunchPad."""
HEADERS = ("HEADER-2X13", "HEADER-2X17")


@frozen
class McuConnectors(Port):
    parts: tuple[Part, ...]


def adc_pins(readings: Readings | None) -> dict[str, Net]:
    """By the names of the phases, `bus` and `temperature`, as far as the design measures them."""
    if readings is None:
        return {}
    named = {**{it.name: it for it in readings.currents}, "bus": readings.bus, "temperature": readings.temperature}
    return {name: reading.adc for name, reading in named.items() if reading}


def launchpad_header(block: Block, name: str, left: Sequence[Net | None], right: Sequence[Net | None]) -> None:
    """A 2 x 10 header from its two columns, top to bottom as the LaunchPad's pin tables give them."""
    columns = {1: left, 2: right}
    pins = {2 * row + first: net for first, nets in columns.items() for row, net in enumerate(nets) if net}
    header(block, name, "HEADER-2X10", pins)


def refuse_more_lines(shutdown: Shutdown) -> None:
    """A LaunchPad's pins are given by its design guide, which has none for the further protections."""
    known = {"overcurrent", "ground_fault", "driver", "gate_supply"}
    if shutdown.reports or {fault.name for fault in shutdown.faults} - known:
        raise Unsizable("the LaunchPad has no pins for these protections. Start from `inverter` or `drive`")


def power_mcu(block: Block, logic: Rail) -> None:
    """Feed the MCU, once a block has placed the connectors that it plugs into."""
    decouple(block, "mcu", logic.net, logic.ret, bulk=4.7e-6)
    block.load(logic, MCU_CURRENT, "the MCU")
    block.offer(McuConnectors(tuple(part for part in block.parts() if part.type.kind == "connector")))


class McuHeader(Block):
    """MCU connector."""

    def build(self, drivers: Drivers, shutdown: Shutdown, readings: Readings | None = None) -> None:
        logic = drivers.control.rails.logic
        nets = [logic.net, logic.ret, *drivers.pwm, *shutdown.mcu_lines, logic.ret, *adc_pins(readings).values()]
        fitting = [name for name in HEADERS if len(self.library.part(name).pins) > len(nets)]
        if not fitting:
            raise Unsizable(f"{len(nets)} lines and a ground do not fit a {HEADERS[-1]}")
        header(self, "header", fitting[0], dict(enumerate([*nets, logic.ret], start=1)))
        power_mcu(self, logic)


class ControllerCable(Block):
    """Controller connector.

    For a controller that has a supply of its own, as one that runs several such boards. Every second wire is ground.
    """

    def build(self, drivers: Drivers, shutdown: Shutdown, readings: Readings | None = None) -> None:
        ground = drivers.control.rails.logic.ret
        lines = [*drivers.pwm, *shutdown.mcu_lines, *adc_pins(readings).values()]
        kinds = (self.library.part(name) for name in ("HEADER-2X07", *HEADERS))
        if (kind := next((it for it in kinds if len(it.pins) >= 2 * len(lines)), None)) is None:
            raise Unsizable(f"{len(lines)} lines and their grounds do not fit a {HEADERS[-1]}")
        pins = dict.fromkeys(range(1, len(kind.pins) + 1), ground) | {2 * at + 1: net for at, net in enumerate(lines)}
        self.offer(McuConnectors((header(self, "header", kind.name, pins),)))
        self.note("3.3 V logic. Power this board before the controller drives its pins.")
