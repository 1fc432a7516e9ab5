"""Decks cut from the circuit, the ngspice runner, the cache, corners and Monte Carlo."""

from typing import TYPE_CHECKING

from gatesmith.lazy import public_name

if TYPE_CHECKING:
    from gatesmith.spice.options import Options
    from gatesmith.spice.pool import Progress
    from gatesmith.spice.result import Simulation
    from gatesmith.spice.simulation import simulate

__all__ = ["Options", "Progress", "Simulation", "simulate"]


def __getattr__(name: str) -> object:
    return public_name(__name__, name)
