"""Run ngspice as a child process, with a time limit, and leave none behind."""

import contextlib
import os
import re
import shutil
import signal
import subprocess
import sys
import threading
from dataclasses import dataclass
from pathlib import Path

from gatesmith.model.errors import ToolError

_VERSION_SECONDS = 10.0


@dataclass(frozen=True)
class Exit:
    stdout: str
    stderr: str
    code: int | None
    """None if it was stopped at the time limit."""


class Ngspice:
    """The simulator on this machine's PATH. Threads may share it."""

    def __init__(self) -> None:
        program = shutil.which("ngspice")
        if program is None:
            raise ToolError(
                "ngspice is not on the PATH. Install version 39 or later, for example with `apt install ngspice` or "
                "`brew install ngspice`."
            )
        self._program = str(Path(program).absolute())
        self._running: set[subprocess.Popen[bytes]] = set()
        self._lock = threading.Lock()
        self._stopped = False

    def version(self, time_limit: float) -> str:
        """What tells this build from others."""
        said = self.run(["--version"], None, min(time_limit, _VERSION_SECONDS)).stdout
        return " ".join(re.findall(r"ngspice-\S+|Creation Date.*", said))

    def run(self, arguments: list[str], folder: Path | None, time_limit: float) -> Exit:
        with self._lock:
            if self._stopped:
                raise ToolError("the simulation was stopped")
            try:
                process = subprocess.Popen(
                    [self._program, *arguments],
                    cwd=folder,
                    env={**os.environ, "OMP_NUM_THREADS": "1", "LC_ALL": "C"},
                    stdin=subprocess.DEVNULL,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.PIPE,
                    start_new_session=True,  # So that a wrapper script's children can be ended with it.
                )
            except OSError as error:
                raise ToolError(f"cannot start {self._program}: {error.strerror}") from None
            self._running.add(process)
        code = None
        try:
            _limit_processor_time(process.pid, time_limit)
            stdout, stderr = process.communicate(timeout=time_limit)
            code = process.returncode
        except subprocess.TimeoutExpired:
            _kill(process)
            stdout, stderr = process.communicate()
        finally:
            if process.returncode is None:
                _kill(process)
                process.wait()
            with self._lock:
                self._running.discard(process)
        return Exit(stdout.decode(errors="replace"), stderr.decode(errors="replace"), code)

    def stop(self) -> None:
        """End every run, and refuse new ones."""
        with self._lock:
            self._stopped = True
            for process in self._running:
                _kill(process)


def _kill(process: subprocess.Popen[bytes]) -> None:
    with contextlib.suppress(ProcessLookupError, PermissionError):
        if sys.platform == "win32":
            process.kill()
        else:
            os.killpg(process.pid, signal.SIGKILL)


def _limit_processor_time(pid: int, seconds: float) -> None:
    """Ends a simulator that spins on after its parent was killed outright."""
    if sys.platform == "linux":
        import resource

        with contextlib.suppress(OSError, ValueError):
            resource.prlimit(pid, resource.RLIMIT_CPU, (int(seconds) + 5,) * 2)
