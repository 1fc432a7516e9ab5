"""What those who put a drive together and power it up need to know: what lies on the heat sink, and what to measure."""

import math

from gatesmith.model.frozen import frozen
from gatesmith.model.nets import Net
from gatesmith.model.ports import Port


@frozen
class Mount(Port):
    """A package on a heat sink. Parts go by their instance paths."""

    part: str
    sink: str
    pad: str | None = None
    """What insulates a package that does not insulate itself."""
    watts: float = 0.0
    """Its loss, where that is no switch's."""
    hottest_sink: float = math.inf
    """At which that loss takes its junction to its limit."""


@frozen
class TemperatureTrip(Port):
    """The block at `path` stops the bridge when its thermistor reaches `celsius`."""

    path: str
    celsius: float
    thermistor: str


@frozen
class Probe(Port):
    """A row of the bring-up table: between two test points, by their instance paths, stand `low` to `high` volts."""

    part: str
    reference: str
    net: Net
    ref: Net
    what: str
    low: float
    high: float
    when: str
    """The state in which that holds."""
    live: bool
    """It takes an isolated probe, and must not be touched."""
