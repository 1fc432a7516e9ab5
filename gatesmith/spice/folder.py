"""The folder of decks that the user gets."""

import contextlib
from collections.abc import Mapping
from pathlib import Path

from gatesmith.model.errors import InputError, Problem
from gatesmith.spice.cache import replace_file
from gatesmith.spice.deck import SIGNATURE, Deck
from gatesmith.spice.variation import Point

CASES = "cases"
"""The subfolder for decks of single corners and samples."""


class DeckFolder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.written: dict[Path, None] = {}
        self._current: set[Path] = set()

    def file_of(self, name: str) -> Path:
        return self.path / f"{name}.cir"

    def write(self, deck: Deck) -> None:
        self._write(self.path, deck.program.alone(deck.name))

    def write_case(self, deck: Deck, name: str, point: Point, remark: str) -> str:
        """Gives the deck's path inside this folder."""
        self._write(self.path / CASES, deck.program.alone(name, point, remark))
        return f"{CASES}/{name}.cir"

    def keep_if_current(self, deck: Deck) -> None:
        """Spare a deck of an earlier run, if the circuit still gives that very text."""
        files = {self.path / name: text for name, text in deck.program.alone(deck.name).items()}
        if all(_content(file) == text.encode() for file, text in files.items()):
            self._current.update(files)

    def remove_stale(self) -> None:
        """Remove our decks of earlier runs, which would show a circuit that is no more. Other files stay."""
        for folder in (self.path, self.path / CASES):
            for file in (*folder.glob("*.cir"), *folder.glob("*.inc")):
                if file not in self._current and SIGNATURE.encode() in b"".join(_content(file).split(b"\n", 3)[:3]):
                    with contextlib.suppress(OSError):
                        file.unlink()
        with contextlib.suppress(OSError):
            (self.path / CASES).rmdir()

    def remove_with_parent(self) -> None:
        """Remove our decks, and the folders too if nothing else is in them."""
        self.remove_stale()
        with contextlib.suppress(OSError):
            self.path.rmdir()
            self.path.parent.rmdir()

    def _write(self, folder: Path, texts: Mapping[str, str]) -> None:
        for name, text in texts.items():
            file = folder / name
            try:
                if _content(file) != text.encode():
                    replace_file(file, text.encode())
            except OSError as error:
                raise InputError(Problem(f"cannot be written: {error.strerror}", file=str(file))) from None
            self.written[file] = None
            self._current.add(file)


def _content(file: Path) -> bytes:
    try:
        return file.read_bytes()
    except OSError:
        return b""
