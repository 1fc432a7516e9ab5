"""Classes from users' Python files."""

import importlib
import importlib.util
import sys
from pathlib import Path

from gatesmith.model.errors import InputError, Problem, suggest
from gatesmith.model.ids import stable_id


def load_class(target: str, beside: Path = Path()) -> type:
    """The class that `file.py:Name` or `module:Name` names. This runs the file."""
    source, _, name = target.rpartition(":")
    if source.lower().endswith(".py"):
        path = (beside / source).resolve()
        spec = importlib.util.spec_from_file_location(f"gatesmith_user_{stable_id(str(path))[:8]}", path)
        if not path.is_file() or spec is None or spec.loader is None:
            raise InputError(Problem("no such file", file=str(beside / source)))
        module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(module)
    else:
        module = importlib.import_module(source)
    classes = {key: value for key, value in vars(module).items() if isinstance(value, type)}
    if name not in classes:
        raise InputError(Problem(f"there is no class {name}. {suggest(name, classes)}", file=source))
    return classes[name]
