"""What a simulation gives."""

from collections.abc import Mapping
from dataclasses import field
from pathlib import Path
from typing import TYPE_CHECKING

from gatesmith.model.checks import Check
from gatesmith.model.frozen import frozen

if TYPE_CHECKING:
    from gatesmith.spice.models import Model


@frozen
class Simulation:
    checks: tuple[Check, ...]
    """In the order of the benches. Waivers are not applied."""
    files: tuple[Path, ...]
    models: tuple["Model", ...] = ()
    """Each that a deck held, once for each type of part."""
    model_files: Mapping[str, Path] = field(default_factory=dict)
    """Where the library found each file that it was asked for."""
