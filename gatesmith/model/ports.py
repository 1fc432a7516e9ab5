"""What blocks hand to each other, and the check that each port gets what its `build` asks for."""

import inspect
from collections import abc
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from types import NoneType, UnionType
from typing import Any, Union, get_args, get_origin, get_type_hints

from gatesmith.model.frozen import frozen
from gatesmith.model.nets import Net, Rail
from gatesmith.model.placed import Part

_COLLECTIONS = (abc.Sequence, abc.Iterable, abc.Collection, list)
_signature = cache(inspect.signature)


class Port:
    """Base of what a block takes or gives beside nets, rails and parts.

    A port that a `build` returns is offered to the whole design, which is how benches find it.
    """


@frozen
class PortInfo:
    name: str
    """The argument of `build`, or `return`."""
    annotation: Any
    required: bool = True

    @property
    def takes(self) -> str:
        return _spelled(self.annotation)


@cache
def ports_of(build: Callable[..., object]) -> Mapping[str, PortInfo]:
    """The arguments of a block's `build`, then its result. One without an annotation takes anything."""
    try:
        hints = get_type_hints(build)
    except (NameError, TypeError):  # A name that exists only for the type checker.
        hints = {}
    arguments = list(_signature(build).parameters.values())[1:]
    ports = [PortInfo(it.name, hints.get(it.name, Any), it.default is it.empty) for it in arguments]
    return {port.name: port for port in (*ports, PortInfo("return", hints.get("return", Any)))}


def misconnections(
    build: Callable[..., object], args: tuple[object, ...], kwargs: Mapping[str, object], owners: Mapping[str, str]
) -> Iterator[str]:
    """A sentence for each port that was given the wrong thing. `owners` holds the maker of each net."""
    ports, signature = ports_of(build), _signature(build)
    try:
        given = signature.bind(None, *args, **kwargs).arguments
    except TypeError as error:
        names = ", ".join(f"{port.name}: {port.takes}" for port in ports.values() if port.name != "return")
        yield f"{error}. Its ports are ({names})"
        return
    for name, value in list(given.items())[1:]:
        gathers = signature.parameters[name].kind in (inspect.Parameter.VAR_POSITIONAL, inspect.Parameter.VAR_KEYWORD)
        if not gathers and not _fits(value, ports[name].annotation):
            yield f"the port `{name}` takes {ports[name].takes}, but was given {_described(value, owners)}"


def ports_in(result: object) -> Iterator[Port]:
    if isinstance(result, Port):
        yield result
    elif isinstance(result, list | tuple):
        yield from (port for item in result for port in ports_in(item))


def _fits(value: object, annotation: Any) -> bool:
    """Only what carries connections is judged: nets, rails, parts, ports, and collections of them."""
    origin, members = get_origin(annotation), get_args(annotation)
    if origin in (Union, UnionType):
        return any(_fits(value, member) for member in members)
    if origin in _COLLECTIONS and members:
        if isinstance(value, list | tuple):
            return all(_fits(item, members[0]) for item in value)
        return isinstance(value, abc.Iterable) and (members[0] is str or not isinstance(value, str))
    if annotation in (Net, NoneType):
        return isinstance(value, str if annotation is Net else NoneType)
    if annotation is str:
        return not isinstance(value, Port | Rail | Part)
    judged = origin is None and isinstance(annotation, type) and issubclass(annotation, Port | Rail | Part)
    return not judged or isinstance(value, annotation)


def _described(value: object, owners: Mapping[str, str]) -> str:
    match value:
        case str() if value.upper() in owners:
            return f"the net {value} of {owners[value.upper()] or 'the design'}"
        case Rail():
            return f"the rail {value.net} of {value.owner or 'the design'}"
        case Part():
            return f"the part {value.path}"
        case [first, *_]:
            return f"a list that starts with {_described(first, owners)}"
    maker = getattr(value, "path", "")
    return ("nothing" if value is None else type(value).__name__) + (f" of {maker}" if maker else "")


def _spelled(annotation: Any) -> str:
    origin, members = get_origin(annotation), [it for it in get_args(annotation) if it is not Ellipsis]
    if origin in (Union, UnionType):
        return " | ".join(map(_spelled, members))
    if origin and members:
        return f"{getattr(origin, '__name__', origin)}[{', '.join(map(_spelled, members))}]"
    return "None" if annotation is NoneType else str(getattr(annotation, "__name__", annotation))
