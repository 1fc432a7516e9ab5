"""KiCad's verdict on a board."""

import json
import os
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory


def faults(board):
    """Every finding but the missing tracks, under a fresh configuration that knows only the project's libraries."""
    with TemporaryDirectory() as home:
        file = Path(home, "drc.json")
        command = ["kicad-cli", "pcb", "drc", "--schematic-parity", "--format", "json", "-o", file, board]
        environment = {**os.environ, "KICAD_CONFIG_HOME": home, "LC_ALL": "C.UTF-8"}
        run = subprocess.run(command, env=environment, capture_output=True, text=True, check=True)
        assert "schematic parity issues" in run.stdout, run.stdout + run.stderr
        report = json.loads(file.read_bytes())
    return [
        (finding["type"], finding["description"], *(item["description"] for item in finding["items"]))
        for finding in report["violations"] + report["schematic_parity"]
    ]
