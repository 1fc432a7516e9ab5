"""Text, and the room that it takes in KiCad's stroke font."""

from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from gatesmith.generators.schematic.geometry import Box, Spot

# Advance of each character in 21sts of the text height, measured from KiCad 9's plots.
_ADVANCES = {
    8: "`", 10: "!',.:;Iij", 11: "l", 12: "^ft", 13: "r", 14: "()[\\]{}", 15: "~", 16: ' "*JT_vy', 17: "Lksxz",
    18: "?AFVYce", 19: "Eabdghnopqu", 20: "$0123456789SXZ|", 21: "#BCDGKPR", 22: "/HNOQUw", 24: "%MW",
    26: "&+-<=>", 27: "@", 28: "m",
}  # fmt: skip
_ADVANCE = {character: advance for advance, characters in _ADVANCES.items() for character in characters}
_WIDEST = 32

Colour = tuple[int, int, int]


class Style(Enum):
    """Height in steps, colour, and whether bold."""

    FIELD = (1.0, (0, 100, 100), False)
    RATING = (0.8, (0, 100, 100), False)
    PIN_NAME = (0.9, (0, 100, 100), False)
    PIN_NUMBER = (0.7, (169, 0, 0), False)
    RAIL = (0.85, (132, 0, 0), False)
    LABEL = (0.8, (15, 15, 15), False)
    TAG = (0.52, (140, 140, 140), False)
    NOTE = (1.0, (70, 70, 110), False)
    SMALL_NOTE = (0.8, (110, 110, 130), False)
    HEADING = (1.4, (20, 40, 120), True)
    TITLE_BLOCK = (1.6, (132, 0, 0), True)
    STAGE = (1.05, (20, 40, 120), True)
    PORT = (0.8, (0, 90, 0), False)
    BARRIER = (0.85, (200, 80, 0), False)
    DOMAIN = (1.1, (200, 80, 0), True)

    def __init__(self, height: float, colour: Colour, bold: bool) -> None:
        self.height, self.colour, self.bold = height, colour, bold


def width(text: str, style: Style) -> float:
    return _advance(text) * style.height


@lru_cache(maxsize=4096)
def _advance(text: str) -> float:
    return sum(_ADVANCE.get(character, _WIDEST) for character in text) / 21


def wrap(text: str, style: Style, room: float) -> list[str]:
    """Lines no wider than `room`. A word that is wider by itself is broken."""
    lines = [""]
    for word in text.split():
        if lines[-1] and width(f"{lines[-1]} {word}", style) <= room:
            lines[-1] += f" {word}"
            continue
        lines.append("")
        for character in word:
            if lines[-1] and width(lines[-1] + character, style) > room:
                lines.append("")
            lines[-1] += character
    return [line for line in lines if line]


def shorten(text: str, style: Style, room: float) -> str:
    return text if width(text, style) <= room else wrap(text, style, room - width("...", style))[0] + "..."


class Text(NamedTuple):
    """One horizontal line, centred on `at` in height."""

    at: Spot
    text: str
    style: Style
    grows: int = 1
    """1 if it runs to the right of `at`, -1 to the left, 0 to both sides."""

    @property
    def box(self) -> Box:
        (x, y), length, half = self.at, width(self.text, self.style), self.style.height / 2
        left = x - length * (1 - self.grows) / 2
        return Box(left, y - half, left + length, y + half)
