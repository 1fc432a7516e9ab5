"""Parts and blocks that a parameter names, and settings that the chosen ones have no use for."""

from collections.abc import Mapping
from contextlib import suppress
from typing import TypeVar

from gatesmith.model.block import Block
from gatesmith.model.errors import InputError, Problem, unknown
from gatesmith.model.parameters import fold
from gatesmith.model.part import Catalogue, PartType

B = TypeVar("B", bound=Block)


def part_of_kind(library: Catalogue, kind: str, name: str, parameter: str, *others: str) -> PartType:
    """`others` are the choices that are no part."""
    with suppress(InputError):
        if (part := library.part(name)).kind == kind:
            return part
    raise unknown(kind.replace("_", " "), name, [*others, *(it.name for it in library.of_kind(kind))], parameter)


def variant(
    library: Catalogue, parameter: str, name: str, base: type[B], built_in: Mapping[str, str]
) -> tuple[type[B], dict[str, object]]:
    """The block that a parameter chooses, and its settings.

    `name` is a built-in one, `file.py:Name` in a library folder, or a part whose kind is called as the parameter.
    `built_in` gives `module:Name` for each, so that only the chosen one is imported.
    """
    name = built_in.get(fold(name), name)
    part = None if ":" in name else part_of_kind(library, parameter, name, parameter, *built_in)
    block = library.block_for(part) if part else library.block_named(name)
    if not issubclass(block, base):
        raise InputError(Problem(f"{block.__name__} is no {base.__name__}", parameter))
    return block, {"chip": part.name} if part else {}


def settings_for(variant: type[Block], chooser: Block, what: str, *names: str) -> dict[str, object]:
    """Those of a block's settings that a variant has a parameter for. Any other that the user made is refused."""
    refuse_unused(chooser, f"{what} has no such part", *(name for name in names if name not in variant.model_fields))
    values = {name: getattr(chooser, name) for name in names if name in variant.model_fields}
    return {name: value for name, value in values.items() if value is not None}


def refuse_unused(block: Block, why: str, *names: str) -> None:
    """A setting that would do nothing is a mistake worth hearing of."""
    for name in filter(block.changed, names):
        block.refuse(name, f"has no effect, because {why}")
