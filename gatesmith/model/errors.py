"""The two ways in which a job stops: bad input, and a tool that failed."""

from collections.abc import Iterable
from dataclasses import field
from difflib import get_close_matches

from gatesmith.model.frozen import frozen


@frozen
class Problem:
    """One thing wrong with the input, and as much of its place as is known."""

    message: str
    parameter: str | None = None
    file: str | None = None
    line: int | None = None

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.file and self.line else self.file
        return ": ".join(piece for piece in (place, self.parameter, self.message) if piece)


@frozen
class UnknownName(Problem):
    """A name that stands for nothing. Unlike other problems, it is never the consequence of another mistake."""

    name: str = field(kw_only=True)


class GatesmithError(Exception):
    """Base of every error that Gatesmith raises on purpose."""


class InputError(GatesmithError):
    """The input cannot be used. Holds every problem that was found."""

    def __init__(self, *problems: Problem | str) -> None:
        self.problems = tuple(dict.fromkeys(Problem(p) if isinstance(p, str) else p for p in problems))
        super().__init__(*self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class ToolError(GatesmithError):
    """An outside tool is absent or failed."""


def unknown(kind: str, name: str, valid: Iterable[str], parameter: str | None = None, where: str = "") -> InputError:
    """The error for a name that is not among the `valid` ones of its kind."""
    place = f" in {where}" if where else ""
    return InputError(UnknownName(f"there is no {kind} {name}{place}. {suggest(name, valid)}", parameter, name=name))


def suggest(name: str, valid: Iterable[str]) -> str:
    """A sentence that names the nearest valid name, or the valid names when none is near."""
    spelling = {choice.casefold(): choice for choice in valid}
    if near := get_close_matches(name.casefold()[:200], spelling, n=1):
        return f"Did you mean {spelling[near[0]]}?"
    if not spelling:
        return "There is none to choose from."
    names = sorted(spelling.values())
    return f"Choose from {', '.join(names[:24])}{', ...' if len(names) > 24 else ''}."
