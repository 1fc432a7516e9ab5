"""`gatesmith isolation` beside `kct creepage` and `kicad-cli pcb drc`, on the same boards.

    python benchmarks/creepage.py [FOLDER] [--rules FOLDER] [--limit SECONDS]

Without a folder of boards it makes its own. Gatesmith measures every pair of domains; the other two are asked only
about the second-largest domain. The least creepage that each reports stands beside its time and memory.
"""

import argparse
import json
import math
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Sequence
from pathlib import Path

from gatesmith.readers.sexpr import Item, Word, write

REQUIRED = 12.0


def own_board(isolators: int, channels: bool = False) -> str:
    """A row of optocouplers over slots, between two planes with wavy edges.

    With `channels`, each optocoupler has a domain of its own in place of the second plane, as on a relay board.
    """
    length = 12.0 * isolators
    cold, hot = ("net", 1, "GND"), ("net", 2, "HOT")
    items: list[Item] = [("net", 0, ""), cold, hot]
    edge = ("layer", "Edge.Cuts")
    for index in range(isolators):
        y = 12.0 * index + 6
        far = ("net", index + 3, f"LOAD{index}") if channels else hot
        if channels:
            track = ("start", 4.5, y - 1.27), ("end", 25, y - 1.27), ("width", 1), ("layer", "F.Cu"), far[:2]
            items += [far, ("segment", *track)]
        pins = ((-4.5, -1.27, cold), (-4.5, 1.27, cold), (4.5, 1.27, far), (4.5, -1.27, far))
        pads = [
            ("pad", str(n), Word("smd"), Word("oval"), ("at", x, dy), ("size", 2, 1), ("layers", "F.Cu"), net)
            for n, (x, dy, net) in enumerate(pins, 1)
        ]
        labels = [
            ("property", *field, ("layer", "F.Fab")) for field in (("Reference", f"U{index}"), ("Value", "PC817"))
        ]
        items.append(("footprint", "own:opto", ("layer", "F.Cu"), ("at", 0, y), *labels, *pads))
        items.append(("gr_rect", ("start", -1, y - 4), ("end", 1, y + 4), edge))
    for (_, net, name), side in ((cold, -1),) if channels else ((cold, -1), (hot, 1)):
        steps = range(5, round(10 * length) - 4)
        wave = [("xy", side * (5.5 + 0.5 * math.cos(step / 7)), step / 10) for step in steps]
        area = ("pts", *wave, ("xy", side * 29, length - 0.5), ("xy", side * 29, 0.5))
        for layer in (("layer", "F.Cu"), ("layer", "B.Cu")):
            head = ("net", net), ("net_name", name), layer, ("filled_areas_thickness", False), ("fill", True)
            items.append(("zone", *head, ("polygon", area), ("filled_polygon", layer, area)))
    table = ((0, "F.Cu", "signal"), (2, "B.Cu", "signal"), (25, "Edge.Cuts", "user"), (35, "F.Fab", "user"))
    layers = ("layers", *((number, name, Word(kind)) for number, name, kind in table))
    outline = ("gr_rect", ("start", -30, 0), ("end", 30, length), edge)
    return write(("kicad_pcb", ("version", 20241229), ("general", ("thickness", 1.6)), layers, *items, outline))


def timed(command: Sequence[object], folder: Path, limit: float, least: Callable[[], float | None]) -> str:
    """One cell of the table. The command's output is left in `stdout` in the folder."""
    if not shutil.which(str(command[0])):
        return "not installed"
    with (folder / "stdout").open("w") as output:
        start = time.perf_counter()
        process = subprocess.Popen(
            list(map(str, command)), cwd=folder, stdout=output, stderr=subprocess.DEVNULL, start_new_session=True
        )
        watchdog = threading.Timer(limit, os.killpg, (process.pid, signal.SIGKILL))
        watchdog.start()
        _, status, usage = os.wait4(process.pid, 0)
        watchdog.cancel()
    seconds = time.perf_counter() - start
    if os.WIFSIGNALED(status):
        return f"stopped after {seconds:.0f} s"
    try:
        found = least()
    except (OSError, ValueError, KeyError):
        return f"no result (exit {os.WEXITSTATUS(status)})"
    distance = "none found" if found is None else f"{found:.3f} mm"
    return f"{seconds:.1f} s ({usage.ru_utime + usage.ru_stime:.1f} s CPU), {usage.ru_maxrss / 1024:.0f} MB, {distance}"


def row(source: Path, rules: Path | None, folder: Path, limit: float) -> list[str]:
    board = Path(shutil.copyfile(source, folder / "board.kicad_pcb"))

    def document(name: str = "stdout") -> dict:
        return json.loads((folder / name).read_text())

    def ours() -> float | None:
        checks = document()["checks"]
        return min((c["value"] for c in checks if c["id"].endswith(":creepage") and c["value"]), default=None)

    def kct() -> float | None:
        pairs = (pair for pair in document()["pairs"] if pair["net_b"] in others)
        return min((pair["creepage_mm"] for pair in pairs), default=None)

    def drc() -> float | None:
        texts = (one["description"] for one in document("drc.json")["violations"] if one["type"] == "creepage")
        return min((float(match[1]) for text in texts if (match := re.search(r"actual ([\d.]+)", text))), default=None)

    gatesmith = Path(sys.executable).with_name("gatesmith")
    command = [gatesmith, "isolation", board, "--json", *(("--rules", rules.resolve()) if rules else ())]
    cells = [timed(command, folder, limit, ours)]
    domains = sorted((domain["nets"] for domain in document().get("domains", [])), key=len, reverse=True)
    if len(domains) < 2:
        return [*cells, "one domain: give it a rules file", ""]
    live, others = domains[1], {net for domain in domains if domain is not domains[1] for net in domain}
    (folder / "classes.json").write_text(json.dumps({net: {"name": "HV"} for net in live}))
    command = ["kct", "creepage", board, "--net-class-map", "classes.json", "--min", REQUIRED, "--format", "json"]
    cells.append(timed(command, folder, limit, kct))
    classes = [{"name": name, "clearance": 0.1} for name in ("Default", "HV", "LV")]
    patterns = [{"netclass": "LV" if net in others else "HV", "pattern": net} for net in sorted([*live, *others])]
    settings = {"meta": {"version": 4}, "classes": classes, "netclass_patterns": patterns}
    board.with_suffix(".kicad_pro").write_text(json.dumps({"net_settings": settings}))
    board.with_suffix(".kicad_dru").write_text(
        f'(version 1) (rule "barrier" (constraint creepage (min {REQUIRED}mm))'
        " (condition \"A.hasNetclass('HV') && B.hasNetclass('LV')\"))"
    )
    return [*cells, timed(["kicad-cli", "pcb", "drc", "--format", "json", "-o", "drc.json", board], folder, limit, drc)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("boards", nargs="?", type=Path, help="searched for .kicad_pcb files")
    parser.add_argument("--rules", type=Path, help="holds NAME.yaml for each NAME.kicad_pcb that needs rules")
    parser.add_argument("--limit", type=float, default=45, help="seconds that each tool gets for a board")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        if arguments.boards is None:
            for count in (2, 20):
                Path(scratch, f"{count}-isolators.kicad_pcb").write_text(own_board(count))
            for count in (8, 16, 32):
                Path(scratch, f"{count}-channels.kicad_pcb").write_text(own_board(count, channels=True))
        print("| board | gatesmith isolation | kct creepage | kicad-cli pcb drc |\n|---|---|---|---|")
        for board in sorted(Path(arguments.boards or scratch).rglob("*.kicad_pcb")):
            rules = (arguments.rules or board.parent) / f"{board.stem}.yaml"
            cells = row(board, rules if rules.is_file() else None, Path(tempfile.mkdtemp(dir=scratch)), arguments.limit)
            print(f"| {board.stem} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
