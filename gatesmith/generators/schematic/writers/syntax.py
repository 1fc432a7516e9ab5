"""Pieces that KiCad 9's sheets and symbol libraries have in common."""

import re

from gatesmith.generators.schematic.geometry import MM, Spot
from gatesmith.generators.schematic.text import Colour, Style
from gatesmith.readers.sexpr import number, quote

HEADER = '(generator "gatesmith") (generator_version "9.0")'
HIDDEN = "(effects (font (size 1.27 1.27)) (hide yes))"
JUSTIFY = {1: " (justify left)", 0: "", -1: " (justify right)"}
_MARKUP = re.compile(r"(?<=[$~^_])\{")


def literal(text: str) -> str:
    """Quoted, and such that KiCad takes none of it for a variable or for markup."""
    return quote(_MARKUP.sub(" {", text))


def xy(spot: Spot, up: int = 1) -> str:
    """In mm. Inside a symbol KiCad's y grows upwards, so `up` is -1 there."""
    return f"{number(spot[0] * MM)} {number(spot[1] * MM * up)}"


def colour(rgb: Colour) -> str:
    return "(color {} {} {} 1)".format(*rgb)


def font(style: Style, coloured: bool = False) -> str:
    extras = " (bold yes)" * style.bold + f" {colour(style.colour)}" * coloured
    return f"(font (size {xy((style.height, style.height))}){extras})"
