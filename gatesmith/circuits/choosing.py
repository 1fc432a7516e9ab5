"""Parts that a parameter names."""

from gatesmith.model.errors import InputError, Problem, suggest
from gatesmith.model.parameters import fold
from gatesmith.model.part import Catalogue, PartType


def part_of_kind(library: Catalogue, kind: str, name: str, parameter: str) -> PartType:
    parts = {fold(part.name): part for part in library.of_kind(kind)}
    if fold(name) not in parts:
        nearest = suggest(name, [part.name for part in parts.values()])
        raise InputError(Problem(f"there is no {kind.replace('_', ' ')} {name}. {nearest}", parameter))
    return parts[fold(name)]
