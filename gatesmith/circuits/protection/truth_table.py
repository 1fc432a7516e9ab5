"""Every row of the enable logic's truth table, and the rows in which the controller or its supply is missing."""

from collections.abc import Mapping, Sequence
from itertools import product

from gatesmith.circuits.ports import Shutdown
from gatesmith.circuits.protection.benches import LOGIC_HIGH, LOGIC_LOW
from gatesmith.model.bench import Transient
from gatesmith.model.block import Block
from gatesmith.model.frozen import frozen
from gatesmith.model.nets import Net, Rail
from gatesmith.model.signals import voltage
from gatesmith.model.waveforms import Ramps, steps

ROW_TIME = 2e-6
DRIVEN, WEAK_PULL, FLOATING = 30.0, 16e3, 1e9
"""Ohms behind a controller's pin: as an output, with its internal pull-up, and as an input."""

LONGEST_DELAY = 300e-9

MESSAGES = {
    "enable_on_level": "The worst level of the enable line in the rows of the truth table that let the bridge switch.",
    "enable_off_level": "The worst level of the enable line in the rows of the truth table that hold the bridge off.",
    "enable_mcu_reset": "With the controller absent or in reset, the enable line must hold the bridge off.",
    "enable_supply_lost": "With 3.3 V sagging or down while 5 V is up, the enable line must hold the bridge off.",
}


@frozen
class Row:
    check: str
    levels: Mapping[Net, bool]
    pin_ohms: float = DRIVEN
    supply: float = 1.0
    """The share of the logic rail that is there."""


def _rows(shutdown: Shutdown) -> list[Row]:
    """Starts with the running state and, next, the one fault or control that ends it."""
    running = {fault.net: not fault.active_high for fault in shutdown.faults} | dict(shutdown.controls)
    first, firm = next(iter(running)), {it.net: running[it.net] for it in shutdown.faults if it.overrides_bypass}
    rows = [Row("enable_on_level", running), Row("enable_off_level", {**running, first: not running[first]})]
    for levels in (dict(zip(running, row, strict=True)) for row in product((False, True), repeat=len(running))):
        bypassed = shutdown.bypass is not None and levels[shutdown.bypass] and firm.items() <= levels.items()
        runs = levels == running or bypassed
        rows.append(Row("enable_on_level" if runs else "enable_off_level", levels))
    high = running | {net: True for net, _ in shutdown.controls}
    for check, supply in (("enable_mcu_reset", 1.0), ("enable_supply_lost", 0.5), ("enable_supply_lost", 0.0)):
        # A floating pin keeps its last level, so each of these rows follows one in which the bridge runs.
        rows += [rows[0], Row(check, high, FLOATING, supply), Row(check, high, WEAK_PULL, supply)]
    return rows


def _sequence(levels: Sequence[float]) -> Ramps:
    return steps(levels[0], *((row * ROW_TIME, level) for row, level in enumerate(levels) if row), edge=10e-9)


def truth_table(stage: Block, shutdown: Shutdown, logic: Rail) -> None:
    rows, ground, enable = _rows(shutdown), logic.ret, shutdown.enable
    faults = [fault.net for fault in shutdown.faults]
    bench = stage.bench("truth_table", "The enable logic's truth table", Transient(len(rows) * ROW_TIME, ROW_TIME / 20))
    bench.voltage("logic", logic.net, ground, _sequence([row.supply * logic.volts for row in rows]))
    for number, net in enumerate(rows[0].levels):
        levels = _sequence([row.levels[net] * row.supply * logic.volts for row in rows])
        source = bench.node(f"pin{number}")
        bench.voltage(f"pin{number}", source, ground, levels)
        ohms = DRIVEN if net in faults else _sequence([row.pin_ohms for row in rows])
        bench.resistor(f"behind{number}", source, net, ohms)

    line = voltage(enable.net, ground)
    for check, message in MESSAGES.items():
        first, *rest = (line.at((index + 0.95) * ROW_TIME) for index, row in enumerate(rows) if row.check == check)
        if (check == "enable_on_level") == enable.active_high:
            bench.check(check, first.smaller(*rest), "V", message, min=LOGIC_HIGH)
        else:
            bench.check(check, first.larger(*rest), "V", message, max=LOGIC_LOW)
    bench.premises.append(f"{stage.path}:enable_on_level")
    off = line.falls(LOGIC_LOW, after=ROW_TIME) if enable.active_high else line.rises(LOGIC_HIGH, after=ROW_TIME)
    bench.check("enable_delay", off - ROW_TIME, "s", "From a fault to the enable line.", max=LONGEST_DELAY)
