"""What the HTML pages are given."""

from collections.abc import Sequence

from gatesmith.analysis.isolation import Isolation
from gatesmith.model.checks import Check
from gatesmith.model.circuit import Circuit
from gatesmith.model.frozen import frozen

Inputs = Sequence[tuple[str, str]]
"""Labelled texts that together let a reader repeat the run."""


@frozen
class Review:
    """What a page shows of one result."""

    name: str
    verdict: str
    checks: Sequence[Check]
    circuit: Circuit | None
    isolation: Isolation | None
    inputs: Inputs
    notes: Sequence[str] = ()
    partial: str | None = None
    pictures: Sequence[tuple[str, str]] = ()
    """Titles and SVG texts of measured boards."""
    sheets: Sequence[tuple[str, str]] = ()
    """Titles and SVG texts of the schematic."""
