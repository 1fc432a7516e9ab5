"""Find the designs, blocks and calculations that the package holds."""

import importlib
import pkgutil
from collections import Counter
from collections.abc import Mapping
from functools import cache

from gatesmith import circuits
from gatesmith.circuits.designs import BUILT_IN
from gatesmith.model.block import Block, Design
from gatesmith.model.calculation import Calculation
from gatesmith.readers.python_file import load_class


def designs() -> Mapping[str, type[Design]]:
    return {name: load_class(target) for name, target in BUILT_IN.items()}


def blocks() -> Mapping[str, type[Block]]:
    """The blocks that can be built, by class name. Designs are not among them."""
    classes = (member for member in _members() if isinstance(member, type) and issubclass(member, Block))
    found = (block for block in classes if hasattr(block, "build") and not issubclass(block, Design))
    return {block.__name__: block for block in sorted(found, key=lambda block: (block.__module__, block.__name__))}


def calculations() -> Mapping[str, Calculation[...]]:
    """By name. Where two share one, each goes by its module too, as in `filter_sizing.capacitance`."""
    found = {member for member in _members() if isinstance(member, Calculation)}
    uses = Counter(calculation.name for calculation in found)
    named = {
        it.name if uses[it.name] == 1 else f"{it.function.__module__.rpartition('.')[2]}.{it.name}": it for it in found
    }
    return dict(sorted(named.items()))


@cache
def _members() -> tuple[object, ...]:
    names = (module.name for module in pkgutil.walk_packages(circuits.__path__, f"{circuits.__name__}."))
    modules = (vars(importlib.import_module(name)) for name in names)
    return tuple(member for module in modules for name, member in module.items() if not name.startswith("_"))
