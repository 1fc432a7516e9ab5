"""Runs on Dask workers. A task carries its deck's whole text and brings back numbers, so no disk is shared."""

import contextlib
import time
import uuid
from concurrent.futures import Future
from functools import cache

from gatesmith.model.errors import InputError, Problem, ToolError
from gatesmith.spice.ngspice import Ngspice
from gatesmith.spice.runs import Outcome, Task, perform

PATIENCE = 20.0
"""Seconds to wait for the scheduler to answer, and for a worker to be there."""

_simulators: dict[str, Ngspice] = {}
"""On a worker: one for each client, so that a client can end its own runs and no others."""


class ClusterWorkers:
    def __init__(self, address: str) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise ToolError("--scheduler needs Dask. Install it with `pip install 'gatesmith[dask]'`.") from None
        self._address, self._token = address, uuid.uuid4().hex
        try:
            self._client = Client(address, timeout=PATIENCE, set_as_default=False)
        except ValueError as error:
            raise InputError(Problem(f"{address} is not like tcp://host:8786 ({error})", "scheduler")) from None
        except OSError:
            raise ToolError(f"no Dask scheduler answers at {address}") from None
        try:
            self.slots()
            self.version = self._common_version()
        except BaseException:
            self._client.close()
            raise
        self._executor = self._client.get_executor(pure=False)

    def slots(self) -> int:
        deadline = time.monotonic() + PATIENCE
        try:
            while not (threads := sum(self._client.nthreads().values())):
                if time.monotonic() > deadline:
                    raise ToolError(f"the Dask scheduler at {self._address} has no workers")
                time.sleep(0.2)
        except (OSError, RuntimeError, AttributeError):
            raise self._lost() from None
        return int(threads)

    def submit(self, task: Task) -> Future[list[Outcome]]:
        if self._client.status != "running":
            raise self._lost()
        future: Future[list[Outcome]] = self._executor.submit(_perform, task, self._token, self.version)
        return future

    def result(self, task: Task, future: Future[list[Outcome]]) -> list[Outcome]:
        if future.cancelled() or self._client.status != "running":
            raise self._lost()
        if error := future.exception():  # Dask has already tried other workers in place of one that died.
            return [
                Outcome(failure=f"a Dask worker failed: {type(error).__name__}: {error}"[:300], complete=False)
            ] * task.size
        return future.result()

    def close(self) -> None:
        with contextlib.suppress(Exception):  # The scheduler may be gone, which is reported where it matters.
            if self._client.status == "running":
                self._executor.shutdown(wait=False)
                self._client.run(_stop, self._token, on_error="ignore")
        self._client.close()

    def _common_version(self) -> str:
        answers = self._client.run(_version, on_error="return")
        for worker, answer in answers.items():
            if isinstance(answer, BaseException):
                raise ToolError(f"the Dask worker {worker} needs Gatesmith and ngspice: {answer}")
        if len(versions := sorted(set(answers.values()))) != 1:
            raise ToolError(f"the Dask workers must all have the same ngspice, but have {' and '.join(versions)}")
        return str(versions[0])

    def _lost(self) -> ToolError:
        return ToolError(f"lost the Dask scheduler at {self._address}; finished runs are in the cache")


@cache
def _version() -> str:
    return Ngspice().version(PATIENCE)


def _simulator(token: str) -> Ngspice:
    return _simulators.get(token) or _simulators.setdefault(token, Ngspice())


def _perform(task: Task, token: str, version: str) -> list[Outcome]:
    if _version() != version:  # It joined after the start.
        raise ToolError(f"it has {_version()}, and the others have {version}")
    return perform(task, _simulator(token))


def _stop(token: str) -> None:
    _simulator(token).stop()
