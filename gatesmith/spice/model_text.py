"""Read a model file into text that is safe to put in a deck."""

import re
from pathlib import Path

_INLINE_COMMENT = re.compile(r";.*|\s\$(\s.*)?$|//.*")


def read_model(file: Path) -> str:
    return file.read_text().strip()


def statements(text: str) -> list[str]:
    """The lines without their comments, each joined with its continuation lines."""
    found: list[str] = []
    for raw in text.split("\n"):
        line = _INLINE_COMMENT.sub("", raw).strip()
        if line.startswith("+") and found:
            found[-1] += f" {line[1:]}"
        elif line and not line.startswith("*"):
            found.append(line)
    return found
