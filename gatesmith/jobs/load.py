"""From what a user names and sets to the one circuit that every job reads."""

import os
import sys
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import field, replace
from functools import cached_property
from pathlib import Path

from gatesmith.analysis.packages import fit_packages
from gatesmith.circuits.designs import BUILT_IN
from gatesmith.jobs.digest import digest
from gatesmith.jobs.policy import Policy
from gatesmith.library import Library
from gatesmith.model.block import Design
from gatesmith.model.checks import Concern
from gatesmith.model.circuit import Circuit
from gatesmith.model.elaborate import elaborate
from gatesmith.model.errors import InputError, Problem, UnknownName, suggest
from gatesmith.model.frozen import frozen
from gatesmith.model.parameters import fold
from gatesmith.readers.design_file import DesignFile, folder_name, read_design_file
from gatesmith.readers.lock import read_references
from gatesmith.readers.python_file import blaming_user_code, load_class
from gatesmith.readers.yaml_file import YamlFile

LIBRARY_VARIABLE = "GATESMITH_LIBRARY"
OUTPUTS = Path("outputs")

DesignName = str | os.PathLike[str] | Design | type[Design]
"""A built-in name, a design file, `file.py:Name`, or the design itself."""


@frozen
class Request:
    """A design and what the user says about it. `settings` and `values` go before those of a design file."""

    design: DesignName
    settings: Mapping[str, object] = field(default_factory=dict)
    values: Mapping[str, object] = field(default_factory=dict)
    libraries: tuple[Path, ...] = ()
    output: Path | None = None
    strict: bool = False
    problems: tuple[Problem, ...] = ()
    """Mistakes found while the request was put together, to report in one run with the rest."""
    fail_on: Concern | None = None


@frozen
class Loaded:
    request: Request
    name: str
    """What the user calls it: a design file's name, or the design's own."""
    design: Design
    """Before any setting."""
    circuit: Circuit
    library: Library
    folder: Path
    """The output folder, which need not exist."""
    policy: Policy
    settings: Mapping[str, object]
    """Those of the design file and of the request together; so are `values`."""
    values: Mapping[str, object]
    file: Path | None = None
    """The design file, if there is one."""
    design_name: str = ""
    """The built-in name or `file.py:Name`, from the working folder; empty for a design that was passed as an object."""

    @cached_property
    def digest(self) -> str | None:
        """Of the circuit and of Gatesmith's own files; None where it cannot be told."""
        return digest(self.circuit)


def load(request: Request) -> Loaded:
    """Build the circuit that a request asks for, or raise an InputError with everything that is wrong."""
    problems = list(request.problems)
    file, source = DesignFile.model_construct(design=""), None
    if path := _design_file(request.design):
        file, source = read_design_file(path, problems)
    beside = path.parent if path else Path()
    settings, values = _merged(file.set, request.settings), _merged(file.values, request.values)
    try:
        with blaming_user_code():
            design = _design(file.design, beside, "design") if path else _design(request.design, beside)
            library = open_library(
                *request.libraries, *(beside / _native(folder) for folder in file.library), design=design
            )
            name = _name(design, file.name, path)
            folder = request.output or OUTPUTS / name
            circuit = fit_packages(elaborate(design, library, settings, values, read_references(folder)), library)
    except InputError as error:
        problems += [_placed(_named(problem, settings), request, source) for problem in error.problems]
    if problems:
        raise InputError(*sorted(problems, key=lambda problem: (problem.file or "", problem.line or 0)))
    named = _design_name(file.design if path else request.design, beside)
    policy = Policy(circuit.waivers, file.waive, file.limits, source)
    return Loaded(request, name, design, circuit, library, folder, policy, settings, values, path, named)


def sources_of(request: Request) -> tuple[list[Path], list[Path]]:
    """The user's files and library folders that a request names, as far as a broken design file lets them be told."""
    files, folders = [], [*request.libraries, *_environment_libraries()]
    design, beside = request.design, Path()
    if path := _design_file(design):
        files.append(path)
        with suppress(InputError):
            file, _ = read_design_file(path, [])
            design, beside = file.design, path.parent
            folders += [beside / _native(folder) for folder in file.library]
    if (script := Path(_design_name(design, beside).rpartition(":")[0])).suffix.lower() == ".py":
        files.append(script)
    return files, [folder.expanduser() for folder in folders]


def _environment_libraries() -> list[Path]:
    return [Path(folder) for folder in os.environ.get(LIBRARY_VARIABLE, "").split(os.pathsep) if folder]


def open_library(*folders: Path, design: Design | None = None) -> Library:
    """These folders first, then those of the environment, then the built-in parts. A broken part file is refused."""
    names = (kind.__module__ for kind in type(design).__mro__ if issubclass(kind, Design))
    modules = (sys.modules.get(name) for name in names if not name.startswith("gatesmith."))
    code = [Path(file).parent for module in modules if (file := getattr(module, "__file__", None))]
    library = Library(dict.fromkeys(folder.expanduser() for folder in (*folders, *_environment_libraries())), code)
    library.user_parts()
    return library


def _design_file(target: DesignName) -> Path | None:
    if isinstance(target, type | Design) or fold(target) in BUILT_IN:
        return None
    path = Path(target)
    if path.suffix.lower() in (".yaml", ".yml", ".json") or (path.suffix.lower() != ".py" and os.path.isfile(path)):  # noqa: PTH113
        return path
    return None


def _design(target: DesignName, beside: Path, parameter: str | None = None) -> Design:
    if isinstance(target, Design):
        return target
    if isinstance(target, type):
        return target()
    text = _native(os.fspath(target))
    if fold(text) not in BUILT_IN and not text.rpartition(":")[0].lower().endswith(".py"):
        hint = f"Name its class too: {text}:Name" if text.lower().endswith(".py") else suggest(text, BUILT_IN)
        raise InputError(Problem(f"there is no design {text}. {hint}", parameter))
    design: Design = load_class(BUILT_IN.get(fold(text), text), beside, Design)()
    return design


def _design_name(target: DesignName, beside: Path) -> str:
    if isinstance(target, type | Design):
        return ""
    return fold(target) if fold(target) in BUILT_IN else (beside / _native(os.fspath(target))).as_posix()


def _native(path: str) -> str:
    """A design file written on Windows works elsewhere too."""
    return path.replace("\\", "/")


def _name(design: Design, chosen: str | None, file: Path | None) -> str:
    """Only a built-in design itself gets that design's name, and so its default output folder."""
    kind = type(design)
    try:
        own = folder_name(design.name or kind.__name__.lower())
    except ValueError as error:
        raise InputError(Problem(str(error), f"{kind.__name__}.name")) from None
    if file is None and BUILT_IN.get(own) == f"{kind.__module__}:{kind.__name__}":
        return own
    if file is not None:
        name = chosen or file.stem.strip(". ") or own
    else:
        name = own if "name" in vars(kind) else kind.__name__.lower()
    return f"{name}-custom" if fold(name) in BUILT_IN else name


def _merged(from_file: Mapping[str, object], from_request: Mapping[str, object]) -> dict[str, object]:
    replaced = set(map(fold, from_request))
    return {**{name: typed for name, typed in from_file.items() if fold(name) not in replaced}, **from_request}


def _named(problem: Problem, settings: Mapping[str, object]) -> Problem:
    """A block that cannot find a part does not know which setting named it."""
    if problem.parameter or not isinstance(problem, UnknownName):
        return problem
    names = (name for name, typed in settings.items() if fold(typed) == fold(problem.name))
    return replace(problem, parameter=next(names, None))


def _placed(problem: Problem, request: Request, source: YamlFile | None) -> Problem:
    """Give a problem the line of the design file that caused it. What the request itself set has no line."""
    name = fold(problem.parameter)
    if source is None or problem.file or name in map(fold, (*request.settings, *request.values)):
        return problem
    places = (f"set.{name}", f"values.{name}", name) if problem.parameter else ()
    line = next((source.line_of(place) for place in places if source.has(place)), None)
    return replace(problem, file=str(source.path), line=line)
