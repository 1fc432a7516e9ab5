"""A digest of everything that an output is made from, so that it need not be made again."""

from array import array
from collections.abc import Callable, Iterable
from enum import Enum
from functools import cache
from hashlib import sha256
from itertools import chain
from pathlib import PurePath
from typing import Any

from pydantic import BaseModel

from gatesmith.own_files import own_digest

_PLAIN = frozenset({str, float, int, bool, type(None)})
_package_digest = cache(own_digest)


def digest(*inputs: object) -> str | None:
    """Of these values and of Gatesmith's own files. None if a value is of a kind whose content cannot be told."""
    try:
        return (own := _package_digest()) and sha256(f"{own}{_Spelling().of(inputs)}".encode()).hexdigest()
    except (TypeError, RecursionError):
        return None


class _Spelling:
    """The same text for the same content in any process, which neither `repr` nor pickle gives."""

    def __init__(self) -> None:
        self._known: dict[int, tuple[object, str]] = {}
        """It holds each object too, so that no other can take its id."""

    def of(self, value: object) -> str:
        if id(value) not in self._known:
            text = f"{type(value).__qualname__}({self._content(value)})"
            self._known[id(value)] = value, text if len(text) < 200 else sha256(text.encode()).hexdigest()
        return self._known[id(value)][1]

    def _each(self, values: Iterable[object]) -> list[str]:
        return [repr(value) if type(value) in _PLAIN else self.of(value) for value in values]

    def _content(self, value: Any) -> str:
        if names := _fields(type(value)):
            return ",".join(self._each([getattr(value, name) for name in names]))
        if isinstance(value, tuple | list):
            if len(value) > 20 and set(map(type, value)) == {float}:
                return sha256(array("d", value)).hexdigest()
            return ",".join(self._each(value))
        if isinstance(value, dict):
            return ",".join(self._each(chain.from_iterable(value.items())))
        if isinstance(value, set | frozenset):
            return ",".join(sorted(self._each(value)))
        if isinstance(value, Enum | PurePath):
            return repr(value)
        if isinstance(value, float | str):
            return repr(value) + self._content(getattr(value, "__dict__", {}))
        raise TypeError(type(value))


def _fields_of(kind: type) -> tuple[str, ...]:
    """None of a user's dataclass, such as a waveform, which may do with them what no digest shows."""
    if issubclass(kind, BaseModel):
        return ("__module__", *kind.__pydantic_fields__)
    return tuple(getattr(kind, "__dataclass_fields__", ())) if kind.__module__.startswith("gatesmith.") else ()


_fields: Callable[[type], tuple[str, ...]] = cache(_fields_of)
