"""Writing that never leaves half a file."""

import os
from collections.abc import Mapping
from pathlib import Path
from secrets import token_hex

from gatesmith.model.errors import InputError, Problem


def write_atomically(path: Path, content: str | bytes) -> None:
    """Text is written as UTF-8, with its line ends as they are. Missing folders are made."""
    write_together({path: content})


def write_together(files: Mapping[Path, str | bytes]) -> None:
    """Every file is complete on disk before the first takes its place, so a full disk changes none of them."""
    staged: dict[Path, Path] = {}
    try:
        for path, content in files.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            draft = path.with_name(f".{token_hex(8)}.tmp")
            with draft.open("xb") as file:
                staged[path] = draft
                file.write(content.encode() if isinstance(content, str) else content)
                file.flush()
                os.fsync(file.fileno())
        for path, draft in staged.items():
            draft.replace(path)
    except OSError as error:
        reason = "a file stands where its folder belongs" if isinstance(error, FileExistsError) else error.strerror
        raise InputError(Problem(f"cannot be written: {reason}", file=str(path))) from None
    finally:
        for draft in staged.values():
            draft.unlink(missing_ok=True)
