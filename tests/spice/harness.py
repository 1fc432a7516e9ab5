"""Simulate a design from a test."""

import tempfile
from pathlib import Path

from gatesmith.library import Library
from gatesmith.model.elaborate import elaborate
from gatesmith.spice import Options, simulate


def run(design, only=None, settings=None, values=None, *, folder=None, libraries=(), **options):
    """The simulated checks by id. `only` is a glob or several; other keywords are those of `Options`."""
    library = Library(libraries)
    circuit = elaborate(design() if isinstance(design, type) else design, library, settings, values)
    globs = (only,) if isinstance(only, str) else tuple(only or ())
    with tempfile.TemporaryDirectory() as scratch:
        checks = simulate(circuit, library, Path(folder or scratch), Options(only=globs, **options)).checks
    assert checks, f"no simulated check matches {only}"
    return {check.id: check for check in checks}
