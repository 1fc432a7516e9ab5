"""A real Dask scheduler with two worker processes, all on loopback."""

import os
import signal
import socket

import pytest

from gatesmith.model.errors import ToolError
from gatesmith.spice import cluster
from tests.spice.circuits import Bridge
from tests.spice.harness import run

distributed = pytest.importorskip("distributed")
pytestmark = pytest.mark.ngspice


def on_loopback(workers):
    return distributed.LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
    )


def test_a_cluster_gives_the_local_results_even_if_a_worker_is_killed(tmp_path):
    campaign = {"corners": True, "monte_carlo": 1500, "seed": 3, "cache": False, "folder": tmp_path}
    local = run(Bridge, **campaign)
    with on_loopback(2) as workers, distributed.Client(workers) as client:
        victims = list(client.run(os.getpid).values())[:1]
        assert run(Bridge, scheduler=workers.scheduler_address, **campaign) == local

        def kill_midway(done, total, deck):
            if done > 200 and victims:
                os.kill(victims.pop(), signal.SIGKILL)

        assert run(Bridge, scheduler=workers.scheduler_address, progress=kill_midway, **campaign) == local
        assert not victims


def test_a_scheduler_without_workers_is_a_tool_error(monkeypatch):
    monkeypatch.setattr(cluster, "PATIENCE", 1.0)
    with on_loopback(0) as empty, pytest.raises(ToolError, match="has no workers"):
        run(Bridge, scheduler=empty.scheduler_address)


def test_a_scheduler_that_does_not_answer_is_a_tool_error(monkeypatch):
    monkeypatch.setattr(cluster, "PATIENCE", 0.3)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        with pytest.raises(ToolError, match="no Dask scheduler answers"):
            run(Bridge, scheduler=f"tcp://127.0.0.1:{deaf.getsockname()[1]}")
