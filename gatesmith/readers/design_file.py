"""Design files: a design, what the user sets on it, and the user's own limits and waivers."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import ConfigDict, StringConstraints, WithJsonSchema, field_validator, model_validator

from gatesmith.model.errors import InputError, Problem
from gatesmith.model.parameters import Parameters, fold
from gatesmith.readers.yaml_file import YamlFile, read_yaml

Typed = Annotated[Any, WithJsonSchema({"type": ["number", "string"]})]
"""A value whose unit is known only once the design is built."""

Text = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]

MAX_ENTRIES = 2000

_FOLDER_NAME = re.compile(r"\w(?:[\w .+()-]{0,78}[\w+()-])?")


class _Section(Parameters):
    model_config = ConfigDict(coerce_numbers_to_str=True)


class LimitEntry(_Section):
    """A limit of your own. It can tighten a check or add the side that the check lacks."""

    min: Typed = None
    max: Typed = None

    @model_validator(mode="after")
    def _has_a_side(self) -> Self:
        if self.min is None and self.max is None:
            raise ValueError("needs a min, a max or both")
        return self


class WaiverEntry(_Section):
    """A miss that you accept, for as long as it gets no worse."""

    check: Text
    """A check's id or name; * matches anything."""
    reason: Text
    """Why the miss is acceptable. It is shown with the check."""
    value: Typed = None
    """The worst value that you accept. Only a check that has no value can be waived without one."""


class DesignFile(_Section):
    """A Gatesmith design file."""

    format: Literal[1] = 1
    design: Text
    """A built-in design, or file.py:Name relative to this file."""
    name: Text | None = None
    """Names the default output folder; by default, this file's name."""
    set: dict[str, Any] = {}
    """Parameters, nested or with dotted names."""
    values: dict[str, Typed] = {}
    """Single parts by reference or instance path: a new value, another part's name, or DNP."""
    library: tuple[Text, ...] = ()
    """Folders of your own parts and models, relative to this file."""
    limits: dict[str, LimitEntry] = {}
    """Your own limits, by a check's id or name; * matches anything."""
    waive: tuple[WaiverEntry, ...] = ()

    @field_validator("library", "waive", mode="before")
    @classmethod
    def _one_for_a_list(cls, typed: Any) -> Any:
        return typed if isinstance(typed, list | tuple) else [typed]

    @field_validator("name")
    @classmethod
    def _plain_name(cls, name: str | None) -> str | None:
        return name and folder_name(name)


def folder_name(name: str) -> str:
    """A name that is safe as one folder inside the output folder."""
    if not _FOLDER_NAME.fullmatch(name):
        raise ValueError(f"{name[:90]!r} cannot name a folder; use up to 80 letters, digits, spaces and . _ + -")
    return name


def read_design_file(path: Path, problems: list[Problem]) -> tuple[DesignFile, YamlFile]:
    """What is usable of a design file, with its sections flattened to dotted names. Mistakes go into `problems`."""
    source = read_yaml(path, problems)
    if len(source.lines) > MAX_ENTRIES:
        raise InputError(source.problem(f"holds more than the limit of {MAX_ENTRIES} entries"))
    try:
        file = DesignFile.parse(source.data)
    except InputError as error:
        problems += source.locate(error).problems
        bad = {fold(problem.parameter).partition(".")[0] for problem in error.problems}
        try:
            file = DesignFile.parse({key: value for key, value in source.data.items() if fold(key) not in bad})
        except InputError:
            raise InputError(*problems) from None
    flat: dict[str, dict[str, object]] = {"set": {}, "values": {}}
    for section, entries in flat.items():
        seen = set()
        for name, typed in _dotted(getattr(file, section)):
            if fold(name) in seen:
                problems.append(source.problem("is given twice", f"{section}.{name}"))
            seen.add(fold(name))
            entries[name] = typed
    return file.model_copy(update=flat), source


def _dotted(section: Mapping[str, object], prefix: str = "") -> Iterator[tuple[str, object]]:
    for key, value in section.items():
        if isinstance(value, Mapping) and value:
            yield from _dotted(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value
