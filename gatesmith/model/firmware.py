"""What the controller's firmware must know of a circuit."""

from gatesmith.model.frozen import frozen
from gatesmith.model.nets import Net
from gatesmith.model.ports import Port


@frozen
class McuLine:
    net: Net
    meaning: str
    levels: tuple[tuple[str, bool], ...] = ()
    """Its logic levels by what they mean, such as ON or OK."""


@frozen
class Constant:
    name: str
    """In capitals, ending in its unit."""
    value: float
    meaning: str


@frozen
class Firmware(Port):
    connectors: tuple[str, ...]
    """The paths of the connectors that the controller plugs into."""
    lines: tuple[McuLine, ...]
    constants: tuple[Constant, ...]
    start_up: tuple[str, ...]
    """The steps, in order."""
