"""The only module that touches SKiDL.

Importing SKiDL opens log files in the working folder, makes folders in the home folder and changes `builtins` and
`logging`. A build therefore runs this file as a script, in a scratch folder, on plain data; it imports nothing of ours.
"""

import json
import logging
import sys
from collections.abc import Iterable, Iterator
from contextlib import chdir, contextmanager
from tempfile import TemporaryDirectory
from typing import Any, TypedDict

_FUNCTIONS = {
    "passive": "PASSIVE",
    "input": "INPUT",
    "output": "OUTPUT",
    "bidirectional": "BIDIR",
    "tri_state": "TRISTATE",
    "open_collector": "OPENCOLL",
    "power_in": "PWRIN",
    "power_out": "PWROUT",
    "no_connect": "NOCONNECT",
}


class PinData(TypedDict):
    number: str
    name: str
    type: str
    net: str | None
    left_open: bool


class PartData(TypedDict):
    name: str
    ref: str
    tag: str
    value: str
    description: str
    footprint: str
    dnp: bool
    pins: list[PinData]


def new_circuit(name: str, parts: Iterable[PartData], rails: Iterable[str]) -> Any:
    """A `skidl.Circuit` of its own; the caller's default circuit stays as it is."""
    if "skidl" not in sys.modules:
        _import_quietly()
    import skidl

    with _names_kept():
        circuit = skidl.Circuit(name=name)
    nets = _fill(circuit, parts)
    for rail in nets.keys() & set(rails):
        nets[rail].drive = skidl.POWER
    return circuit


def _import_quietly() -> None:
    """Without log files, and without warnings about KiCad's symbol libraries, which our parts do not need."""
    threshold = logging.root.manager.disable
    logging.disable(logging.WARNING)
    try:
        with TemporaryDirectory() as scratch, chdir(scratch):
            from skidl.logger import stop_log_file_output

            stop_log_file_output()
    finally:
        logging.disable(threshold)


@contextmanager
def _names_kept() -> Iterator[None]:
    """A new circuit makes SKiDL forget the names in use in all others, which would then get duplicates."""
    from skidl import config, utilities

    kept = utilities.name_heap, utilities.prefix_counts, config.backup_lib
    try:
        yield
    finally:
        utilities.name_heap, utilities.prefix_counts, config.backup_lib = kept


def _fill(circuit: Any, parts: Iterable[PartData]) -> dict[str, Any]:
    import skidl

    pins_on: dict[str, list[Any]] = {}
    for data in parts:
        pins = [
            skidl.Pin(num=pin["number"], name=pin["name"], func=skidl.Pin.types[_FUNCTIONS[pin["type"]]])
            for pin in data["pins"]
        ]
        # A template takes its reference as it joins the circuit, without first being given a free one.
        part = skidl.Part(name=data["name"], tool=skidl.SKIDL, dest=skidl.TEMPLATE, tag=data["tag"], pins=pins)
        part.ref_prefix, part._ref = data["ref"].rstrip("0123456789"), data["ref"]
        part.value, part.description, part.footprint = data["value"], data["description"], data["footprint"]
        part.dnp = data["dnp"]
        circuit.add_parts(part)
        for pin, wiring in zip(pins, data["pins"], strict=True):
            pin.do_erc = not wiring["left_open"]
            if wiring["net"] is not None:
                pins_on.setdefault(wiring["net"], []).append(pin)
    nets = {name: skidl.Net(name, circuit) for name in pins_on}
    for name, net in nets.items():
        # `net += pins` compares each pin with all before it, which takes seconds on a large ground net.
        net._pins = pins_on[name]
        for pin in net._pins:
            pin.nets.append(net)
        del net.traversal
    return nets


def _print_entries() -> None:
    """Read each board's parts, and print the `comp` and `net` entries of its KiCad netlist, both as JSON.

    `generate_netlist` would add a date and paths, compare each net with every other, and mis-escape backslashes.
    """
    sys.modules["InSpice"] = None  # type: ignore[assignment]  # Optional to SKiDL, and most of its import time.
    import skidl
    from skidl.tools.kicad9.gen_netlist import gen_netlist_comp, gen_netlist_net

    # SKiDL reads the whole call stack for every part and net, to note a source line that we leave out.
    skidl.circuit.get_skidl_trace = list
    entries = {}
    for board, parts in json.load(sys.stdin).items():
        circuit = skidl.Circuit()
        nets = _fill(circuit, parts)
        for code, name in enumerate(sorted(nets), 1):
            nets[name].code = str(code)
        entries[board] = {
            "components": [gen_netlist_comp(part, track_src=False) for part in circuit.parts],
            "nets": [gen_netlist_net(nets[name]) for name in sorted(nets)],
        }
    json.dump(entries, sys.stdout)


if __name__ == "__main__":
    _print_entries()
