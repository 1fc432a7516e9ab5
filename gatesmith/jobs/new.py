"""A commented design file to start from."""

import json
import os
import re
import textwrap
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from gatesmith.circuits.designs import BUILT_IN
from gatesmith.generators.files import write_atomically
from gatesmith.jobs.listing import ParameterEntry, list_design
from gatesmith.jobs.load import Loaded
from gatesmith.model.errors import InputError, Problem
from gatesmith.model.parameters import fold
from gatesmith.readers.yaml_file import FORMAT

_BARE = re.compile(r"[\w+./-]([\w+./% -]*[\w%])?")

_HEAD = """\
# {title}
#
# Take the "# " off a line to change it; what you leave alone is sized from the rest.
# Type values as you like: 4k7, 4.7 kohm, 100n, 565 V. Then run, on this file:
#   gatesmith check    connections, ratings and isolation
#   gatesmith verify   the same, the simulations, and report.html
#   gatesmith build    the KiCad project
"""


def new(path: Path, loaded: Loaded) -> Path:
    """Write a design file that gives the same circuit as `loaded`. An existing file is never replaced."""
    if not path.suffix:
        path = path.with_name(f"{path.name or 'design'}.yaml")
    if path.suffix.lower() not in (".yaml", ".yml"):
        raise InputError(Problem("a design file's name must end in .yaml", file=str(path)))
    if not loaded.design_name:
        raise InputError("a design file can only start from a built-in name, another design file or file.py:Name")
    return create(path, _lines(loaded, path.parent))


def create(path: Path, lines: Iterable[str]) -> Path:
    if os.path.lexists(path):
        raise InputError(Problem("exists already, and is left as it is", file=str(path)))
    write_atomically(path, "".join(f"{line}\n" for line in lines))
    return path


def _lines(loaded: Loaded, folder: Path) -> Iterator[str]:
    design = loaded.design_name
    yield _HEAD.format(title=loaded.circuit.title)
    yield f"format: {FORMAT}"
    yield f"design: {scalar(design if design in BUILT_IN else _relative(design, folder))}"
    yield "\nset:"
    settings = {fold(name): typed for name, typed in loaded.settings.items()}
    for entry in list_design(loaded).parameters:
        yield from _parameter(entry, settings)
    yield "  # Parameters of single blocks go here too, by dotted name; `gatesmith list FILE blocks` shows them."
    yield from _entries(settings)

    yield "\n# Single parts, by reference or instance path: a value, another part's name, or DNP."
    yield "values:"
    yield from _entries(loaded.values) if loaded.values else ["  # R1: 4k7"]

    yield "\n# Folders with your own part files and models, relative to this file."
    yield "library:"
    folders = [f"  - {scalar(_relative(library, folder))}" for library in loaded.library.folders]
    yield from folders or ["  # - parts"]

    yield "\n# Your own limits, by a check's id or name. They can tighten a limit or add one, never loosen it."
    yield "limits:"
    limits = [f"  {scalar(check)}: {_flow(dict(limit))}" for check, limit in loaded.policy.limits.items()]
    yield from limits or ["  # name_of_a_check: {max: 2 A}"]

    yield "\n# Misses that you accept. A waiver lapses when the value gets worse than the one that it states."
    yield "waive:"
    waivers = [f"  - {_flow(dict(waiver))}" for waiver in loaded.policy.waivers]
    yield from waivers or ["  # - {check: name_of_a_check, value: 2.1 A, reason: Measured on the prototype}"]


def _parameter(entry: ParameterEntry, settings: dict[str, object]) -> Iterator[str]:
    """Takes the entry's setting out of `settings`, if it has one."""
    if entry.name in settings:
        line = f"  {entry.name}: {scalar(settings.pop(entry.name))}"
    else:
        line = f"  # {entry.name}: {scalar(entry.typed)}"
    unit = f"In {entry.unit}." if entry.value is None and entry.unit else ""
    choices = f"One of {', '.join(entry.choices)}." if entry.choices else ""
    remarks = textwrap.wrap(" ".join(filter(None, (entry.description, unit, choices))), 74) or [""]
    for remark in remarks:
        yield f"{line:<42}  # {remark}" if remark else line
        line = ""


def _entries(section: Mapping[str, object]) -> list[str]:
    return [f"  {scalar(name)}: {scalar(typed)}" for name, typed in section.items()]


def _flow(entry: Mapping[str, object]) -> str:
    return "{" + ", ".join(f"{key}: {scalar(typed)}" for key, typed in entry.items() if typed is not None) + "}"


def scalar(typed: object) -> str:
    """A value as YAML, in quotes only where it needs them."""
    if isinstance(typed, str) and _BARE.fullmatch(typed) and not typed.startswith("- "):
        return typed
    return json.dumps(typed, ensure_ascii=False, default=str)


def _relative(path: str | Path, folder: Path) -> str:
    return Path(os.path.relpath(path, folder)).as_posix()
