"""`build` beside plain SKiDL making only the netlist and schematic of the same circuit.

SKiDL gets the same symbols and the same sheets, and runs both with its defaults and with `auto_stub`, which puts labels
where it cannot route wires. Usage: build_beside_skidl.py [DESIGN [SECONDS that SKiDL may take]]
"""

import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from gatesmith.generators.schematic import LIBRARY_FILE
from gatesmith.readers.sexpr import Node, parse

_AS_RIVAL = "--plain-skidl"


def plain_skidl(built: Path, auto_stub: bool) -> None:
    import skidl

    skidl.set_default_tool(skidl.KICAD9)
    for file in sorted(built.glob("*/*.net")):
        netlist = parse(file.read_text(encoding="utf-8"))
        sheets: dict[str, list[Node]] = {}
        for comp in netlist.need("components").children():
            sheets.setdefault(comp.need("sheetpath").text("names").strip("/") or "top", []).append(comp)
        with skidl.Circuit() as circuit:
            symbols, parts = skidl.SchLib(str(file.with_name(LIBRARY_FILE)), use_pickle=False), {}
            for name, comps in sheets.items():
                with skidl.Group(name, tag=name):
                    for comp in comps:
                        fields = {key: comp.text(key) for key in ("ref", "value", "footprint")}
                        symbol = comp.need("libsource").text("part")
                        parts[fields["ref"]] = skidl.Part(symbols, symbol, tag=fields["ref"], **fields)
            for net in netlist.need("nets").children():
                pins = (parts[node.text("ref")].p[node.text("pin")] for node in net.children("node"))
                skidl.Net(net.text("name")).connect(*pins)
            circuit.generate_netlist(file_=file.name, do_backup=False)
            circuit.generate_schematic(filepath=file.stem, top_name=file.stem, auto_stub=auto_stub)


def timed(arguments: list[str], folder: str, limit: float | None = None) -> tuple[float, str]:
    """Seconds, and what went wrong, if anything."""
    start = time.perf_counter()
    try:
        run = subprocess.run([sys.executable, *arguments], cwd=folder, capture_output=True, text=True, timeout=limit)
        trouble = "failed: " + run.stderr.strip().rpartition("\n")[2][:80] if run.returncode else ""
    except subprocess.TimeoutExpired:
        trouble = "stopped at the time limit"
    return time.perf_counter() - start, trouble


def main(design: str = "tida-010025", limit: str = "90") -> None:
    with TemporaryDirectory() as folder:
        ours, trouble = timed(["-m", "gatesmith", "build", design, "-o", "built"], folder)
        if trouble:
            sys.exit(f"gatesmith build {trouble}")
        print(f"| {design} | Time (s) | Against `build` | Outcome |\n|---|---:|---:|---|")
        print(f"| `gatesmith build` | {ours:.1f} | 1× | checks, netlists, schematics, BOMs, rules and boards |")
        for mode in ("defaults", "auto_stub"):
            seconds, trouble = timed([str(Path(__file__).resolve()), _AS_RIVAL, mode], folder, float(limit))
            ratio = f"{'over ' if trouble else ''}{seconds / ours:.1f}×"
            print(f"| SKiDL, {mode} | {seconds:.1f} | {ratio} | {trouble or 'netlists and schematics'} |", flush=True)


if __name__ == "__main__":
    if sys.argv[1:2] == [_AS_RIVAL]:
        plain_skidl(Path("built").resolve(), auto_stub=sys.argv[2] == "auto_stub")
    else:
        main(*sys.argv[1:])
