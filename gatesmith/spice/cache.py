"""Finished runs on disk, found again by the content of the deck, its models and the ngspice version."""

import contextlib
import hashlib
import json
import os
import zlib
from array import array
from pathlib import Path

from gatesmith.spice.runs import Outcome, Task

_FORMAT = 3
"""Raise it when the same deck text comes to be run or read in another way."""
_MOST_BYTES = 200_000_000


class Cache:
    """It only saves time: an entry that is damaged, or a folder that cannot be written, counts as absent."""

    def __init__(self, folder: Path, version: str) -> None:
        self._folder, self._version = folder, version
        self._grown = False

    def get(self, task: Task) -> list[Outcome] | None:
        file = self._file(task)
        try:
            content = file.read_bytes()
        except OSError:
            return None
        if content[:32] != _seal(file, content[32:]):
            return None
        with contextlib.suppress(OSError):
            os.utime(file)
        return [
            Outcome(tuple(numbers), curves=tuple((tuple(x), tuple(y)) for x, y in curves))
            for numbers, curves in json.loads(zlib.decompress(content[32:]))
        ]

    def put(self, task: Task, outcomes: list[Outcome]) -> None:
        """Errors are not kept, since the next try may go well."""
        if not all(outcome.complete for outcome in outcomes):
            return
        file = self._file(task)
        body = zlib.compress(json.dumps([(outcome.numbers, outcome.curves) for outcome in outcomes]).encode(), 1)
        with contextlib.suppress(OSError):
            if not self._grown:
                replace_file(self._folder / ".gitignore", b"*\n")
                self._grown = True
            replace_file(file, _seal(file, body) + body)

    def prune(self) -> None:
        """Drop the entries that were used longest ago, down to the size limit."""
        if not self._grown:
            return
        with contextlib.suppress(OSError):
            entries = [(file.stat(), file) for file in self._folder.glob("*.run")]
            size = 0
            for status, file in sorted(entries, key=lambda entry: -entry[0].st_mtime):
                if (size := size + status.st_size) > _MOST_BYTES:
                    file.unlink()

    def _file(self, task: Task) -> Path:
        key = hashlib.sha256(f"{_FORMAT} {self._version} {task.program.fingerprint}".encode())
        for point in task.points or ():
            key.update(array("d", (*point.places, *point.drifts, point.temperature)))
        return self._folder / f"{key.hexdigest()[:40]}.run"


def _seal(file: Path, body: bytes) -> bytes:
    """It covers the name too, so that one entry cannot stand in for another."""
    return hashlib.sha256(file.name.encode() + body).digest()


def replace_file(file: Path, content: bytes) -> None:
    """Whoever reads the file finds the old content or the new, never a part."""
    file.parent.mkdir(parents=True, exist_ok=True)
    draft = file.with_name(f".{os.urandom(8).hex()}.tmp")
    try:
        draft.write_bytes(content)
        draft.replace(file)
    finally:
        draft.unlink(missing_ok=True)
