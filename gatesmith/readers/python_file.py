"""Classes from users' Python files."""

import importlib
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from pathlib import Path
from traceback import walk_tb
from types import ModuleType

from pydantic import ValidationError

from gatesmith.model.errors import InputError, Problem, ToolError, suggest
from gatesmith.model.ids import stable_id
from gatesmith.model.parameters import problems_of
from gatesmith.readers.text import read_text

_USER_MODULE = "gatesmith_user_"

_imported: dict[str, tuple[Path, bytes | None]] = {}
"""The modules of their own that users' files have imported, each with its file and what that held then."""


def load_class(target: str, beside: Path = Path(), base: type = object) -> type:
    """The subclass of `base` that `file.py:Name` or `module:Name` names. This runs the file."""
    source, _, name = target.rpartition(":")
    if source.lower().endswith(".py"):
        source = str(beside / source)
        path = Path(source).resolve()
        if any(_is_outdated(name, path.parent) for name in _imported):
            forget_modules(_imported)
        module = _run(source, path, read_text(Path(source)))
    else:
        module = _import(source, target)
    # Asked for by name, as a module such as gatesmith.blocks imports its classes only then.
    if isinstance(named := getattr(module, name, None), type) and issubclass(named, base) and named is not base:
        return named
    members = {key: getattr(module, key, None) for key in dir(module)}
    classes = {
        key: it for key, it in members.items() if isinstance(it, type) and issubclass(it, base) and it is not base
    }
    spelled = next((key for key in classes if key.lower() == name.lower()), None)
    if spelled is None:
        wanted = "class" if base is object else f"{base.__name__} class"
        raise InputError(Problem(f"there is no {wanted} called {name}. {suggest(name, classes)}", file=source))
    return classes[spelled]


def users_modules(names: Iterable[str]) -> dict[str, Path]:
    """The file of each of these imported modules that is the user's own."""
    files = {name: getattr(sys.modules.get(name), "__dict__", {}).get("__file__") or "" for name in names}
    return {name: Path(file) for name, file in files.items() if _is_users(file)}


def _is_users(file: str) -> bool:
    return file.endswith(".py") and not file.startswith(_installed_folders())


@cache
def _installed_folders() -> tuple[str, ...]:
    import site
    import sysconfig

    folders = (Path(__file__).parents[1], sysconfig.get_path("stdlib"), site.getusersitepackages())
    return tuple(f"{folder}{os.sep}" for folder in (*folders, *site.getsitepackages()))


def forget_modules(names: Iterable[str]) -> None:
    """Have these modules, and every file that `load_class` ran, read again when they are next asked for."""
    for name in list(names):
        _imported.pop(name, None)
        sys.modules.pop(name, None)
        # A folder without an __init__.py would still hand out its old modules.
        while (name := name.rpartition(".")[0]) and not getattr(sys.modules.get(name), "__file__", None):
            sys.modules.pop(name, None)
    _run.cache_clear()
    importlib.invalidate_caches()


def _is_outdated(name: str, folder: Path) -> bool:
    """Whether a module was edited, or would stand in for this folder's own of that name, as in a copied project."""
    file, content = _imported[name]
    stem = folder.joinpath(*name.split("."))
    own = next((it for it in (stem / "__init__.py", stem.with_suffix(".py")) if it.is_file()), file)
    return own != file or _content(file) != content


def _content(file: Path) -> bytes | None:
    try:
        return file.read_bytes()
    except OSError:
        return None


@contextmanager
def blaming_user_code() -> Iterator[None]:
    """Turn whatever goes wrong under a user's Python file into an InputError with that file and line."""
    try:
        yield
    except ToolError:
        raise
    except (Exception, SystemExit) as error:
        file, line = _user_place(error)
        if isinstance(error, InputError):
            problems = [p if p.file or p.parameter else replace(p, file=file, line=line) for p in error.problems]
        elif isinstance(error, ValidationError):
            problems = [replace(p, file=file, line=line) for p in problems_of(error, where=f"{error.title}.")]
        elif isinstance(error, SyntaxError):
            problems = [Problem(f"SyntaxError: {error.msg}", file=error.filename, line=error.lineno)]
        elif file:
            problems = [Problem(f"{type(error).__name__}: {error}", file=file, line=line)]
        else:
            raise
        raise InputError(*problems) from None


def _user_place(error: BaseException | None) -> tuple[str | None, int | None]:
    """The innermost line of a user's file that an error passed through, also if it was caught and raised anew."""
    place: tuple[str | None, int | None] = None, None
    while error is not None:
        for frame, line in walk_tb(error.__traceback__):
            file = frame.f_code.co_filename
            if frame.f_globals.get("__name__", "").startswith(_USER_MODULE) or (place[0] and _is_users(file)):
                place = file, line
        error = error.__context__ if isinstance(error, InputError) else None
    return place


@cache
def _run(shown: str, path: Path, text: str) -> ModuleType:
    """Run a file once for each content. It may import its neighbours, and no `__pycache__` is left among them."""
    module = ModuleType(_USER_MODULE + stable_id(str(path))[:8])
    module.__file__ = str(path)
    sys.modules[module.__name__] = module
    sys.path.append(str(path.parent))
    known = set(sys.modules)
    before, sys.dont_write_bytecode = sys.dont_write_bytecode, True
    try:
        with blaming_user_code():
            exec(compile(text, shown, "exec"), vars(module))
    finally:
        sys.dont_write_bytecode = before
        sys.path.remove(str(path.parent))
        neighbours = users_modules(it for it in sys.modules.keys() - known if not it.startswith(_USER_MODULE))
        _imported.update({name: (file, _content(file)) for name, file in neighbours.items()})
    return module


def _import(name: str, target: str) -> ModuleType:
    if not all(step.isidentifier() for step in name.split(".")):
        raise InputError(f"write {target} as file.py:Name or module:Name")
    try:
        return importlib.import_module(name)
    except ModuleNotFoundError as error:
        raise InputError(f"{target} cannot be loaded: there is no module {error.name}") from None
