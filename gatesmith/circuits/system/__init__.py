"""The whole inverter on the bench: driving a motor, and with faults injected."""

from gatesmith.circuits.system.faults import bench_faults
from gatesmith.circuits.system.period import bench_period
from gatesmith.circuits.system.plant import System

__all__ = ["System", "bench_faults", "bench_period"]
