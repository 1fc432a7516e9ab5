"""Some ways of wiring a part need a symbol that differs from its usual one."""

from collections import Counter
from collections.abc import Collection
from typing import Any

from gatesmith.model.ids import stable_id
from gatesmith.model.part import PartType, Pin, Unit


def as_wired(part: PartType, wired: Collection[str]) -> PartType:
    """The part as it must be drawn when these pin numbers have nets. Usually that is the part itself.

    KiCad makes a net of each open pin that it sees, so an open pad must show just once, and not in a stack.
    Units that are idle and share such a pad are left out; their pins then gather in one box.
    """
    pins = {
        number: Pin(name=pin.name) if pin.type == "no_connect" and number in wired else pin
        for number, pin in part.pins.items()
    }
    users = Counter(name for unit in part.all_units.values() for name in set(unit.pins.values()))
    unwired = {name for name, numbers in part.numbers.items() if numbers[0] not in wired}
    stacked = {
        name for name in unwired if len(part.numbers[name]) > 1 and pins[part.numbers[name][0]].type != "no_connect"
    }
    units: dict[str, Unit] = {}
    shown: set[str] = set()
    for key, unit in part.all_units.items():
        names = set(unit.pins.values())
        if any(users[name] > 1 for name in names & unwired) and all(users[name] > 1 for name in names - unwired):
            continue
        own = {role: name for role, name in unit.pins.items() if name not in shown}
        units[key] = unit.model_copy(
            update={"pins": own, "symbol": "box" if names & stacked and unit.symbol != "connector" else unit.symbol}
        )
        shown |= names & unwired
    if pins == part.pins and units == part.all_units:
        return part
    fields: dict[str, Any] = {name: getattr(part, name) for name in PartType.model_fields}
    fields |= {"name": f"{part.name}_{stable_id(*sorted(wired))[:6]}", "pins": pins, "units": units, "symbol": "box"}
    return PartType.model_construct(**fields)
