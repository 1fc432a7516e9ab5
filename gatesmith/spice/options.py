"""What to simulate and how."""

import os
from dataclasses import field
from pathlib import Path
from typing import TYPE_CHECKING

from gatesmith.model.errors import InputError, Problem
from gatesmith.model.frozen import frozen

if TYPE_CHECKING:
    from gatesmith.spice.pool import Pool

MOST_RUNS = 1_000_000
"""In one Monte Carlo campaign, over all its decks."""


@frozen
class Options:
    only: tuple[str, ...] = ()
    """Globs on check ids; none means every check."""
    corners: bool = False
    monte_carlo: int = 0
    """Samples for each deck."""
    seed: int = 0
    write_samples: tuple[int, ...] = ()
    """Monte Carlo samples, counted from 1, to write as decks that run alone."""
    jobs: int | None = None
    """Simulators at once; by default one for each core."""
    cache: bool = True
    cache_folder: Path | None = None
    """By default `.cache` beside the decks."""
    scheduler: str | None = None
    """Address of a Dask scheduler."""
    time_limit: float = 300.0
    """Seconds that one run may take."""
    pool: "Pool | None" = field(default=None, compare=False, repr=False)
    """Workers that several simulations share. It then decides on jobs, cache, scheduler and progress."""

    def __post_init__(self) -> None:
        rules = (
            ("monte_carlo", 0 <= self.monte_carlo <= MOST_RUNS, f"takes from 1 to {MOST_RUNS} samples"),
            ("write_samples", all(number >= 1 for number in self.write_samples), "samples are counted from 1"),
            ("jobs", self.jobs is None or 1 <= self.jobs <= 1024, "must be from 1 to 1024"),
            ("scheduler", self.scheduler is None or bool(self.scheduler.strip()), "needs an address"),
            ("time_limit", 0 < self.time_limit <= 1e6, "must be above 0 and at most 1000000 seconds"),
        )
        if problems := [Problem(message, name) for name, holds, message in rules if not holds]:
            raise InputError(*problems)

    @property
    def workers(self) -> int:
        return self.jobs or (len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1)
