"""The parts and connections of a SKiDL circuit."""

from typing import Any

from gatesmith.model.errors import InputError
from gatesmith.model.layout import ListedPart, ListedPin
from gatesmith.model.nets import Net
from gatesmith.readers.kicad_netlist import part_number


def read_skidl(circuit: Any) -> tuple[ListedPart, ...]:
    """Nets that SKiDL has joined get one name, a given one before an automatic one. The circuit is not changed."""
    if not hasattr(circuit, "parts") or not hasattr(circuit, "NC"):
        raise InputError(f"from_skidl takes a skidl.Circuit, not a {type(circuit).__name__}")
    nets: dict[int, Net] = {}
    for net in circuit.nets:
        if net is not circuit.NC and any(id(pin) not in nets for pin in net.pins):
            name = min(net.nets, key=lambda joined: (bool(joined.is_implicit()), str(joined.name))).name
            nets |= {id(pin): Net(str(name)) for pin in net.pins}
    return tuple(
        ListedPart(
            str(part.ref),
            str(part.value or part.name),
            str(getattr(part, "footprint", None) or ""),
            tuple(ListedPin(str(pin.num), nets.get(id(pin)), str(pin.name or "")) for pin in part.pins),
            str(getattr(part, "description", None) or ""),
            part_number({str(name).casefold(): str(text) for name, text in part.fields.items()}),
        )
        for part in circuit.parts
    )
