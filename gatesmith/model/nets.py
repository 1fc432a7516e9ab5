"""Nets, and what blocks declare about their voltages."""

from typing import NewType

from gatesmith.model.frozen import frozen

Net = NewType("Net", str)
"""A net is its name, which is unique across a design's boards."""

LOAD_REGULATION = 0.01
"""The share of its voltage that a supply loses at its full current, unless its resistance is stated."""
CABLE_INDUCTANCE = 1e-6
"""A metre of wire pair, from a supply off the board."""
TRACK_INDUCTANCE = 100e-9
"""Ten centimetres of track, from a supply on the board."""


@frozen
class Rail:
    """A supply: `net` stands between `low` and `high` volts above `ret`. A negative rail has negative volts."""

    net: Net
    ret: Net
    volts: float
    low: float
    high: float
    owner: str = ""
    """Path of the block that makes it."""
    external: bool = False
    """Made off the boards, so every deck feeds it from a source."""
    capacity: float | None = None
    """Amps that it can give."""
    resistance: float = 0.0
    """Of its source, where a deck stands in for that."""
    inductance: float = 0.0
    """From its source to the capacitors on it."""


@frozen
class Swing:
    """A net that something outside the graph moves between `low` and `high` volts above `ref`."""

    net: Net
    ref: Net
    low: float
    high: float
    switched: bool = False
    """A phase node: an island rides on it."""
    slope: float | None = None
    """Its steepest edge in V/s, where known."""


@frozen
class Domain:
    """A named galvanic domain, known by one of its nets. The graph finds the rest."""

    name: str
    net: Net
    touchable: bool = False
    voltage: float | None = None
    """Working voltage to earth, which makes the domain live."""
    earth: bool = False
