"""Find a part's subcircuit in the library, with all that it calls."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from gatesmith.library import Library
from gatesmith.model.errors import InputError, Problem, suggest
from gatesmith.model.part import VendorModel
from gatesmith.spice.model_text import read_model, statements


@dataclass(frozen=True)
class Subcircuit:
    name: str
    ports: tuple[str, ...]
    parameters: frozenset[str]
    file: str
    """The name of the file that defines it."""
    text: str
    calls: tuple[str, ...]


@dataclass(frozen=True)
class Model:
    """A subcircuit as a unit uses it."""

    name: str
    pins: tuple[str, ...]
    """The unit's pin for each port."""
    parameters: frozenset[str]
    texts: tuple[Subcircuit, ...]
    """Its own definition and those that it needs."""
    vendor: bool = False


class Models:
    """Reads each model file once."""

    def __init__(self, library: Library) -> None:
        self._library = library
        self._files: dict[str, dict[str, Subcircuit]] = {}

    def find(self, model: str | VendorModel, pins: tuple[str, ...], part: str, fast: bool) -> Model:
        if isinstance(model, VendorModel):
            return self._vendor(model, pins, part)
        defined = self._file(f"{model}.lib")
        top = (fast and defined.get(f"{model.lower()}_fast")) or _named(model, defined, f"{model}.lib")
        by_port = {pin.lower().rstrip("_"): pin for pin in pins}
        if unknown := [port for port in top.ports if port.rstrip("_") not in by_port]:
            message = f"{top.name} has a port {unknown[0]}, but {part} has no such pin. {suggest(unknown[0], pins)}"
            raise InputError(Problem(message, file=top.file))
        needed = [top]
        for subcircuit in needed:
            for name in subcircuit.calls:
                called = self._file(subcircuit.file).get(name) or _named(name, self._file(f"{name}.lib"), f"{name}.lib")
                if called not in needed:
                    needed.append(called)
        return Model(top.name, tuple(by_port[port.rstrip("_")] for port in top.ports), top.parameters, tuple(needed))

    def _vendor(self, model: VendorModel, pins: tuple[str, ...], part: str) -> Model:
        top = _named(model.subckt, self._file(model.file), model.file)
        bound = {port.lower(): pin for port, pin in model.ports.items()}
        known = {pin.lower(): pin for pin in pins}
        problems = [f"port {port} of {top.name} is given no pin" for port in top.ports if port not in bound]
        problems += [
            f"{top.name} has no port {port}. {suggest(port, top.ports)}" for port in bound if port not in top.ports
        ]
        problems += [
            f"there is no pin {pin}. {suggest(pin, pins)}" for pin in bound.values() if pin.lower() not in known
        ]
        if problems:
            raise InputError(*(Problem(problem, f"{part}: model.ports") for problem in problems))
        return Model(top.name, tuple(known[bound[port].lower()] for port in top.ports), top.parameters, (top,), True)

    def _file(self, name: str) -> dict[str, Subcircuit]:
        if name not in self._files:
            text = read_model(self._library.model_file(name))
            self._files[name] = {subcircuit.name: subcircuit for subcircuit in _subcircuits(name, text)}
        return self._files[name]


def _named(name: str, defined: dict[str, Subcircuit], file: str) -> Subcircuit:
    if name.lower() not in defined:
        raise InputError(Problem(f"holds no subcircuit {name}. {suggest(name, defined)}", file=file))
    return defined[name.lower()]


def _subcircuits(file: str, text: str) -> Iterator[Subcircuit]:
    """The file's outermost subcircuits. Each carries the whole file, which may hold shared `.model` lines."""
    lines = [_split(line) for line in statements(text)]
    defined = {words[1] for words, _ in lines if words[0] == ".subckt" and len(words) > 1}
    calls = tuple(dict.fromkeys(words[-1] for words, _ in lines if words[0][0] == "x" and words[-1] not in defined))
    depth = 0
    for words, parameters in lines:
        if words[0] == ".subckt" and depth == 0 and len(words) > 1:
            yield Subcircuit(words[1], tuple(words[2:]), parameters, file, text, calls)
        depth += (words[0] == ".subckt") - (words[0] == ".ends")


def _split(statement: str) -> tuple[list[str], frozenset[str]]:
    """The words of a statement up to its parameters, and the names of those."""
    lowered = statement.lower()
    head = re.split(r"\s(?:params:|optional:|text:|\w+\s*=)", lowered, maxsplit=1)[0]
    words = re.sub(r"[(),]", " ", head).split() or ["*"]
    return words, frozenset(re.findall(r"(\w+)\s*=(?!=)", lowered[len(head) :]))
