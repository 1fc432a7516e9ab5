"""Simulate a design from a test."""

import re
import subprocess
import tempfile
from pathlib import Path

from gatesmith.library import Library
from gatesmith.model.elaborate import elaborate
from gatesmith.spice import Options, simulate


def run(design, only=None, settings=None, values=None, *, folder=None, libraries=(), progress=None, **options):
    """The simulated checks by id. `only` is a glob or several; other keywords are those of `Options`."""
    library = Library(libraries)
    circuit = elaborate(design() if isinstance(design, type) else design, library, settings, values)
    chosen = Options(only=(only,) if isinstance(only, str) else tuple(only or ()), **options)
    with tempfile.TemporaryDirectory() as scratch:
        checks = simulate(circuit, library, Path(folder or scratch), chosen, progress).checks
    assert checks, f"no simulated check matches {only}"
    return {check.id: check for check in checks}


def printed_by(deck):
    """The values that `ngspice -b` prints for a deck, run from its folder."""
    deck = Path(deck)
    done = subprocess.run(["ngspice", "-b", deck.name], cwd=deck.parent, capture_output=True, text=True, check=True)
    return {name: float(text) for name, text in re.findall(r"^(\w+) = (\S+)$", done.stdout, re.MULTILINE)}
