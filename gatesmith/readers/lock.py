"""The lock file: what earlier builds gave out and wrote in an output folder."""

import json
import re
from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import field
from pathlib import Path

from gatesmith.model.errors import InputError, Problem
from gatesmith.model.frozen import frozen

LOCK_NAME = "gatesmith.lock"
FORMAT = 1

_MAX_BYTES = 50_000_000
_REFERENCE = re.compile(r"\S*[^\s0-9][0-9]{1,9}")


@frozen
class Lock:
    references: Mapping[str, str] = field(default_factory=dict)
    """By instance path. Parts that have gone stay here, so that no other part inherits their place on a board."""
    files: Mapping[str, str] = field(default_factory=dict)
    """The digest of each generated file as it was written, by its path in the folder."""

    def text(self) -> str:
        content = {"format": FORMAT, "references": dict(self.references), "files": dict(self.files)}
        return json.dumps(content, indent=1, sort_keys=True) + "\n"


def read_references(folder: Path) -> Mapping[str, str]:
    """The references that builds into `folder` gave out, by instance path; none if there was no build.

    Those that the user's own symbols took are among them, under paths that no part has.
    """
    lock = read_lock(folder)
    taken = _drawn_references(folder, lock) - set(lock.references.values())
    return {**lock.references, **{f"user's {reference}": reference for reference in sorted(taken)}}


def _drawn_references(folder: Path, lock: Lock) -> set[str]:
    found: set[bytes] = set()
    for board in {name.partition("/")[0] for name in lock.files if name.endswith(".kicad_sch")}:
        for sheet in (folder / board).rglob("*.kicad_sch"):
            # KiCad keeps old sheets in hidden folders, and in files that begin with an underscore.
            if not any(step.startswith((".", "_autosave")) for step in sheet.relative_to(folder).parts):
                with suppress(OSError):
                    found.update(
                        re.findall(rb'\((?:reference|property\s+"Reference")\s+"(\w+[0-9])"', sheet.read_bytes())
                    )
    return {reference.decode() for reference in found}


def read_lock(folder: Path) -> Lock:
    path = folder / LOCK_NAME
    if not path.is_file():
        return Lock()
    try:
        if path.stat().st_size > _MAX_BYTES:
            raise _damaged(path, f"it is larger than {_MAX_BYTES // 10**6} MB")
        content = json.loads(path.read_bytes())
    except json.JSONDecodeError as error:
        raise _damaged(path, error.msg, error.lineno) from None
    except (ValueError, RecursionError):
        raise _damaged(path, "it is not JSON") from None
    except OSError as error:
        raise InputError(Problem(f"cannot be read: {error.strerror}", file=str(path))) from None
    if not isinstance(content, dict) or "format" not in content:
        raise _damaged(path, "it has no format")
    if content["format"] != FORMAT:
        message = f"has format {content['format']}, and this Gatesmith reads format {FORMAT}. Upgrade Gatesmith."
        raise InputError(Problem(message, file=str(path)))
    lock = Lock(_names(content, "references", path), _names(content, "files", path))
    for reference, times in Counter(lock.references.values()).items():
        if times > 1 or not _REFERENCE.fullmatch(reference):
            raise _damaged(path, f"{reference!r} is {'given to two parts' if times > 1 else 'not a reference'}")
    return lock


def _names(content: Mapping[str, object], key: str, path: Path) -> dict[str, str]:
    section = content.get(key)
    if not isinstance(section, dict) or not all(isinstance(value, str) for value in section.values()):
        raise _damaged(path, f"{key} must map names to text")
    return section


def _damaged(path: Path, reason: str, line: int | None = None) -> InputError:
    advice = "Restore or fix it. Deleting it numbers the parts afresh, which a laid-out board would not match."
    return InputError(Problem(f"the lock file is damaged: {reason}. {advice}", file=str(path), line=line))
