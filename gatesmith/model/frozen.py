"""Frozen dataclasses that cost less to define."""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform

T = TypeVar("T")


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def frozen(cls: type[T]) -> type[T]:
    """As `dataclass(frozen=True)`, less the compiling of three methods for each class: a twentieth of a `check`."""
    cls.__doc__ = cls.__doc__ or cls.__name__  # Or `dataclass` would work one out from the signature.
    made: Any = dataclass(frozen=True, eq=False, repr=False)(cls)
    compared = [it.name for it in fields(made) if it.compare]
    values: Callable[[object], object] = attrgetter("__class__", *compared)

    def __eq__(self: object, other: object) -> bool:
        return values(self) == values(other) if type(other) is type(self) else NotImplemented

    def __hash__(self: object) -> int:
        return hash(values(self))

    def __repr__(self: Any) -> str:
        shown = (f"{it.name}={getattr(self, it.name)!r}" for it in fields(made) if it.repr)
        return f"{type(self).__qualname__}({', '.join(shown)})"

    for method in (__eq__, __hash__, __repr__):
        if method.__name__ not in vars(cls):
            setattr(cls, method.__name__, method)
    return cls
