"""A YAML file's keys and values, and the line of each."""

from collections.abc import Mapping
from dataclasses import field
from functools import cached_property
from pathlib import Path
from typing import Any

from gatesmith.model.errors import InputError, Problem
from gatesmith.model.frozen import frozen
from gatesmith.model.parameters import fold
from gatesmith.readers.text import read_text

FORMAT = 1


@frozen
class YamlFile:
    path: Path
    data: dict[str, Any]
    lines: Mapping[str, int] = field(default_factory=dict, repr=False)
    """The line of each key and list item, by its dotted place as typed."""

    def has(self, parameter: str) -> bool:
        return fold(parameter) in self._folded_lines

    def line_of(self, parameter: str | None) -> int | None:
        """The line of a dotted parameter, or else of the nearest section around it."""
        place = fold(parameter or "")
        while place and place not in self._folded_lines:
            place = place.rpartition(".")[0]
        return self._folded_lines.get(place)

    def problem(self, message: str, parameter: str | None = None) -> Problem:
        return Problem(message, parameter, str(self.path), self.line_of(parameter))

    def locate(self, error: InputError) -> InputError:
        """The same problems, each with this file and the line of its parameter, unless it has a place already."""
        return InputError(*(p if p.file else self.problem(p.message, p.parameter) for p in error.problems))

    @cached_property
    def _folded_lines(self) -> dict[str, int]:
        return {fold(place): line for place, line in self.lines.items()}


def read_yaml(path: Path, problems: list[Problem] | None = None) -> YamlFile:
    """Read a file of keys and values, and refuse one whose `format` is newer than this version knows.

    A caller that looks for more mistakes passes `problems` to collect repeated keys; without it they are raised.
    """
    from gatesmith.readers.yaml_tree import parse_yaml  # A built-in design is checked without PyYAML's slow import.

    data, lines, repeated = parse_yaml(read_text(path), path)
    source = YamlFile(path, data, lines)
    _refuse_newer_format(source)
    if problems is not None:
        problems += repeated
    elif repeated:
        raise InputError(*repeated)
    return source


def _refuse_newer_format(source: YamlFile) -> None:
    for key, value in source.data.items():
        if fold(key) == "format" and isinstance(value, int | float) and value > FORMAT:
            message = f"this file is in format {value}, and this Gatesmith reads format {FORMAT}. Upgrade Gatesmith."
            raise InputError(source.problem(message, "format"))
