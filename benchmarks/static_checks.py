"""How the checks that need no simulator grow with the circuit, and how soon `watch` gives them after a save.

Usage: static_checks.py [LEGS of the smaller circuit]
"""

import subprocess
import sys
import time
from itertools import takewhile
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from gatesmith.jobs.check import check
from gatesmith.jobs.load import Request, load

TEST_DESIGNS = Path(__file__).parents[1] / "tests/generators"


def growth(legs: int) -> None:
    print("| Isolated legs | Parts | Checks | Loading and checking (processor s) |\n|---:|---:|---:|---:|")
    for count in (legs, 10 * legs):
        request = Request(f"{TEST_DESIGNS}/bridge_design.py:Bridge", {"legs": count}, {}, (TEST_DESIGNS / "parts",))
        seconds = []
        for _ in range(2):
            start = time.process_time()
            loaded = load(request)
            checks = check(loaded).checks
            seconds.append(time.process_time() - start)
        print(f"| {count} | {len(loaded.circuit.components)} | {len(checks)} | {min(seconds):.2f} |", flush=True)


def after_a_save(design: str, file: Path) -> str:
    """Until the command has printed its verdict."""

    def save(degrees: int) -> None:
        file.write_text(f"format: 1\ndesign: {design}\nset: {{ambient_max: {degrees}}}\n")

    save(80)
    command, seconds = [sys.executable, "-m", "gatesmith", "watch", file.name, "--no-simulation"], []
    with subprocess.Popen(command, cwd=file.parent, stdout=subprocess.PIPE, text=True) as watching:
        try:
            wait_for_verdict(watching)
            for degrees in range(81, 86):
                start = time.perf_counter()
                save(degrees)
                wait_for_verdict(watching)
                seconds.append(time.perf_counter() - start)
        finally:
            watching.terminate()
    return f"| {design} | {median(seconds):.2f} |"


def wait_for_verdict(watching: subprocess.Popen[str]) -> None:
    printed = "".join(takewhile(lambda line: not line.startswith("Waiting for a save"), watching.stdout or ()))
    if "(partial)" not in printed:
        sys.exit(f"`watch` gave no verdict, so its time means nothing:\n{printed}")


def main(legs: str = "18") -> None:
    growth(int(legs))
    print("\n| `watch` | From a save to the static checks (s); the target is 0.5 |\n|---|---:|")
    with TemporaryDirectory() as folder:
        for design in ("tida-010025", "drive"):
            print(after_a_save(design, Path(folder, "watched.yaml")), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
