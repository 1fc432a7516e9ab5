"""Run ngspice as a child process, with a time limit, and leave none behind."""

import contextlib
import os
import re
import signal
import subprocess
import sys
import threading
from pathlib import Path

from gatesmith.library.installed import NGSPICE_VARIABLE, ngspice_program
from gatesmith.model.errors import ToolError
from gatesmith.model.frozen import frozen

OLDEST_VERSION = 39

_VERSION_SECONDS = 10.0
_HOW_TO_INSTALL = {
    "win32": "unpack the archive from https://ngspice.sourceforge.io/download.html as C:\\Spice64",
    "darwin": "`brew install ngspice`",
}


def install_advice() -> str:
    how = _HOW_TO_INSTALL.get(sys.platform, "`apt install ngspice`, or the like")
    return f"Install version {OLDEST_VERSION} or later: {how}. If it lies elsewhere, set {NGSPICE_VARIABLE} to it."


@frozen
class Exit:
    stdout: str
    stderr: str
    code: int | None
    """None if it was stopped at the time limit."""


class Ngspice:
    """The simulator on this machine. Threads may share it."""

    def __init__(self) -> None:
        program = ngspice_program()
        if program is None and os.environ.get(NGSPICE_VARIABLE):
            raise ToolError(f"{NGSPICE_VARIABLE} is {os.environ[NGSPICE_VARIABLE]}, which is no program.")
        if program is None:
            raise ToolError(f"ngspice is not on the PATH, nor where its installers put it. {install_advice()}")
        self._program = str(program)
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
        return Exit(_text(stdout), _text(stderr), code)

    def stop(self) -> None:
        """End every run, and refuse new ones."""
        with self._lock:
            self._stopped = True
            for process in self._running:
                _kill(process)


def _text(printed: bytes) -> str:
    """With plain line ends, whichever system printed it."""
    return re.sub(r"\r+\n", "\n", printed.decode(errors="replace"))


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
