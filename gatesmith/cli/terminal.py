"""Plain lines and tables, coloured only on a terminal, and the progress bar."""

import os
import re
import shutil
import sys
import textwrap
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from gatesmith.generators.report.standing import Standing
from gatesmith.generators.report.wording import verdict_named
from gatesmith.jobs.result import Verdict
from gatesmith.model.checks import Status
from gatesmith.model.frozen import frozen

_STYLES = {"bold": "1", "dim": "2", "red": "1;31", "green": "32", "yellow": "33", "blue": "36"}
_STATUS_STYLES: dict[str, str] = {
    Verdict.CONDITIONAL: "yellow",
    Verdict.UNPROVEN: "yellow",
    Standing.HAZARD: "red",
    Standing.UNCONFIRMED: "blue",
    Status.ERROR: "red",
    Status.FAIL: "red",
    Status.WARN: "yellow",
    Status.UNCHECKED: "yellow",
    Status.WAIVED: "blue",
    Status.PASS: "green",
}
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


@frozen
class Answer:
    """What a command has to say, as JSON and for people."""

    document: Callable[[], Mapping[str, Any]]
    show: Callable[[], None]
    exit_code: int = 0


@frozen
class Styled:
    text: str
    style: str = ""


Cell = str | Styled


def marked(status: Status | Standing | Verdict, text: str | None = None) -> Styled:
    return Styled(status.upper() if text is None else text, _STATUS_STYLES[status])


def verdict_marked(verdict: Verdict, partial: object = None) -> Styled:
    """Green only for a whole pass."""
    tone = Verdict.CONDITIONAL if partial and verdict is Verdict.PASS else verdict
    return marked(tone, verdict_named(verdict).upper() + " (partial)" * bool(partial))


def printable(text: str) -> str:
    """Names from users' files cannot move the cursor or recolour the terminal."""
    return _CONTROL.sub("?", text)


def say(*cells: Cell) -> None:
    print("".join(map(_painted, cells)).rstrip())


def heading(text: str, remark: str = "") -> None:
    say()
    say(Styled(text, "bold"), Styled(f"  {remark}" if remark else "", "dim"))


def paragraph(text: str, indent: int = 0, style: str = "") -> None:
    """Wrapped on a terminal; in a pipe each line stays whole, for grep."""
    for line in text.split("\n"):
        margin = indent + len(line) - len(line.lstrip())
        for piece in _wrapped(line.strip(), margin):
            say(" " * margin, Styled(piece, style))


def table(rows: Iterable[Sequence[Cell]], headings: Sequence[str] = (), indent: int = 2) -> None:
    """Columns as wide as their text. Only the last one wraps."""
    styled = [[cell if isinstance(cell, Styled) else Styled(cell) for cell in row] for row in rows]
    if not styled:
        return
    if headings:
        styled.insert(0, [Styled(text, "dim") for text in headings])
    widths = [max(len(row[column].text) for row in styled) for column in range(len(styled[0]) - 1)]
    widths = [width + 2 if width else 0 for width in widths]
    margin = indent + sum(widths)
    for *cells, last in styled:
        first, *rest = _wrapped(last.text, margin)
        padded = (Styled(cell.text.ljust(width), cell.style) for cell, width in zip(cells, widths, strict=True))
        say(" " * indent, *padded, Styled(first, last.style))
        for piece in rest:
            say(" " * margin, Styled(piece, last.style))


@contextmanager
def progress_bar(doing: str = "Simulating") -> Iterator[Callable[..., None] | None]:
    """A callback for runs done and runs in all; None when stderr is no terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

    columns = (doing, BarColumn(), MofNCompleteColumn(), TimeElapsedColumn())
    name = TextColumn("{task.description}", markup=False)
    with Progress(*columns, name, console=Console(stderr=True), transient=True, refresh_per_second=4) as bar:
        task = bar.add_task("", total=None)
        yield lambda done, total, deck="": bar.update(task, completed=done, total=total, description=printable(deck))


def _wrapped(text: str, margin: int) -> list[str]:
    if not sys.stdout.isatty():
        return [text]
    room = max(shutil.get_terminal_size().columns - margin - 1, 30)
    return textwrap.wrap(text, room, break_long_words=False, break_on_hyphens=False) or [""]


def _painted(cell: Cell) -> str:
    if isinstance(cell, str):
        return printable(cell)
    coloured = sys.stdout.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
    text = printable(cell.text)
    return f"\x1b[{_STYLES[cell.style]}m{text}\x1b[0m" if coloured and cell.style and text.strip() else text
