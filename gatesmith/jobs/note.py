"""What a job keeps on disk, so that it need not do the same work again."""

import json
import zlib
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from typing import Any

from gatesmith.generators.files import write_atomically
from gatesmith.model.errors import InputError


class Note:
    """A value that holds for one digest. A damaged file, or one that cannot be written, counts as absent."""

    def __init__(self, file: Path, key: str | None) -> None:
        self._file, self._key = file, key

    @property
    def has_key(self) -> bool:
        """Without one, nothing is read or written."""
        return self._key is not None

    def read(self) -> Any:
        with suppress(OSError):
            content = self._file.read_bytes()
            if self._key and content[:32] == self._seal(content[32:]):
                return json.loads(zlib.decompress(content[32:]))
        return None

    def write(self, value: object) -> None:
        if self._key:
            body = zlib.compress(json.dumps(value).encode(), 1)
            with suppress(InputError):
                write_atomically(self._file, self._seal(body) + body)

    def _seal(self, body: bytes) -> bytes:
        return sha256(f"{self._key}".encode() + body).digest()
