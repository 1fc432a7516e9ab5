"""A digest of everything that an output is made from, so that it need not be made again."""

import dataclasses
from array import array
from enum import Enum
from functools import cache
from hashlib import sha256
from pathlib import PurePath

from pydantic import BaseModel

from gatesmith.own_files import own_digest

_package_digest = cache(own_digest)


def digest(*inputs: object) -> str | None:
    """Of these values and of Gatesmith's own files. None if a value is of a kind whose content cannot be told."""
    try:
        return (own := _package_digest()) and sha256(f"{own}{_Spelling().of(inputs)}".encode()).hexdigest()
    except (TypeError, RecursionError):
        return None


@cache
def _is_ours(kind: type) -> bool:
    """A user's class, such as a waveform, may do with its fields what no digest shows."""
    return kind.__module__.startswith("gatesmith.")


class _Spelling:
    """The same text for the same content in any process, which neither `repr` nor pickle gives."""

    def __init__(self) -> None:
        self._known: dict[int, tuple[object, str]] = {}
        """It holds each object too, so that no other can take its id."""

    def of(self, value: object) -> str:
        if value is None or type(value) in (str, float, int, bool):
            return repr(value)
        if id(value) not in self._known:
            text = f"{type(value).__qualname__}({self._content(value)})"
            self._known[id(value)] = value, text if len(text) < 200 else sha256(text.encode()).hexdigest()
        return self._known[id(value)][1]

    def _content(self, value: object) -> str:
        if isinstance(value, tuple | list):
            if len(value) > 20 and set(map(type, value)) == {float}:
                return sha256(array("d", value)).hexdigest()
            return ",".join(map(self.of, value))
        if isinstance(value, dict):
            return ",".join([f"{self.of(key)}:{self.of(item)}" for key, item in value.items()])
        if dataclasses.is_dataclass(value) and _is_ours(type(value)):
            return ",".join([self.of(getattr(value, name)) for name in value.__dataclass_fields__])
        if isinstance(value, BaseModel):
            return ",".join([self.of(getattr(value, name)) for name in value.__pydantic_fields__])
        if isinstance(value, set | frozenset):
            return ",".join(sorted(map(self.of, value)))
        if isinstance(value, Enum | PurePath):
            return repr(value)
        if isinstance(value, float | str):
            return repr(value) + self._content(getattr(value, "__dict__", {}))
        raise TypeError(type(value))
