"""Find a part's subcircuit in the library, with all that it calls."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

from gatesmith.library import Library
from gatesmith.library.loader import BUILT_IN
from gatesmith.model.binding import POWER_PIN_OF, Terminal, VendorModel
from gatesmith.model.errors import InputError, Problem, suggest
from gatesmith.model.frozen import frozen
from gatesmith.spice.derivatives import without_ddt
from gatesmith.spice.model_text import Statement, deck_text, read_model


@frozen
class Subcircuit:
    name: str
    ports: tuple[str, ...]
    parameters: frozenset[str]


@dataclass(frozen=True, eq=False)
class ModelFile:
    name: str
    path: Path
    text: str
    subcircuits: Mapping[str, Subcircuit]
    """Only the outermost."""
    definitions: Mapping[str, str]
    """The text of everything that other files in the deck can see, by kind and name."""
    calls: tuple[str, ...]
    """Subcircuits that it uses but does not define."""
    included: tuple[Path, ...]

    def subcircuit(self, name: str) -> Subcircuit:
        if name.lower() not in self.subcircuits:
            raise InputError(Problem(f"holds no subcircuit {name}. {suggest(name, self.subcircuits)}", file=self.name))
        return self.subcircuits[name.lower()]


@frozen
class Model:
    """A subcircuit as a unit uses it."""

    name: str
    terminals: Mapping[str, Terminal]
    """By port, in the subcircuit's order."""
    part: str
    parameters: frozenset[str]
    files: tuple[ModelFile, ...]
    vendor: bool = False


class Models:
    """Reads each model file once."""

    def __init__(self, library: Library) -> None:
        self._library = library
        self._files: dict[tuple[Path, bool], ModelFile] = {}
        self.paths: dict[str, Path] = {}
        """Where the library found each file that it was asked for."""
        self._found: dict[tuple[str, tuple[str, ...], str, bool], Model] = {}

    def find(self, model: str | VendorModel, pins: tuple[str, ...], part: str, fast: bool) -> Model:
        if isinstance(model, VendorModel):
            return self._vendor(model, pins, part)
        if (key := (model, pins, part, fast)) not in self._found:
            self._found[key] = self._own(*key)
        return self._found[key]

    def _own(self, model: str, pins: tuple[str, ...], part: str, fast: bool) -> Model:
        needed = [self._defining(model)]
        top = (fast and needed[0].subcircuits.get(f"{model.lower()}_fast")) or needed[0].subcircuit(model)
        by_port = {pin.lower().rstrip("_"): pin for pin in pins}
        by_port = {kelvin.lower(): power for kelvin, power in POWER_PIN_OF.items() if power in pins} | by_port
        if unknown := [port for port in top.ports if port.rstrip("_") not in by_port]:
            message = f"{top.name} has a port {unknown[0]}, but {part} has no such pin. {suggest(unknown[0], pins)}"
            raise InputError(Problem(message, file=needed[0].name))
        for file in needed:
            for name in file.calls:
                called = self._defining(name.removesuffix("_fast"))  # That form shares its model's file.
                called.subcircuit(name)
                if called not in needed:
                    needed.append(called)
        terminals = {port: Terminal((by_port[port.rstrip("_")],)) for port in top.ports}
        return Model(top.name, terminals, part, top.parameters, tuple(needed))

    def _vendor(self, model: VendorModel, pins: tuple[str, ...], part: str) -> Model:
        file = self._file(model.file, vendor=True)
        top = file.subcircuit(model.subckt)
        try:
            bound = model.terminals(pins)
        except ValueError as error:
            raise InputError(Problem(str(error), f"model of {part}")) from None
        problems = [
            *(
                f"port {port} of {top.name} is given no pin, number or `open`"
                for port in top.ports
                if port not in bound
            ),
            *(f"{top.name} has no port {port}. {suggest(port, top.ports)}" for port in bound if port not in top.ports),
            *(_kelvin_advice(pin, bound) for pin in model.unbound(pins) if pin in POWER_PIN_OF),
            *(f"{file.name} uses the subcircuit {name}, but does not define it" for name in file.calls),
        ]
        if problems:
            raise InputError(*(Problem(problem, f"model of {part}") for problem in problems))
        return Model(top.name, {port: bound[port] for port in top.ports}, part, top.parameters, (file,), True)

    def _defining(self, model: str) -> ModelFile:
        """A user's file replaces a built-in model only if it defines it: a vendor's may well be called `igbt.lib`."""
        file, built_in = self._file(f"{model}.lib"), BUILT_IN / "models" / f"{model}.lib"
        return self._read(built_in) if model.lower() not in file.subcircuits and built_in.is_file() else file

    def _file(self, name: str, vendor: bool = False) -> ModelFile:
        if name not in self.paths:
            self.paths[name] = self._library.model_file(name)
        return self._read(self.paths[name], vendor)

    def _read(self, path: Path, vendor: bool = False) -> ModelFile:
        if (path, vendor) not in self._files:
            statements = read_model(path)
            self._files[path, vendor] = _index(path, list(without_ddt(statements)) if vendor else statements)
        return self._files[path, vendor]


def _kelvin_advice(pin: str, bound: Mapping[str, Terminal]) -> str:
    power = POWER_PIN_OF[pin]
    port = next((port for port, terminal in bound.items() if power in terminal.pins), power)
    return (
        f"the Kelvin pin {pin} has no port, so the gate supply would float. If the model has no terminal for it, "
        f"give one port both pins: `{port}: [{power}, {pin}]`"
    )


def files_of(models: Iterable[Model]) -> list[ModelFile]:
    """The files that a deck needs. Of two definitions with one name, ngspice would use one for both in silence."""
    files = list(dict.fromkeys(file for model in models for file in model.files))
    owners: dict[str, ModelFile] = {}
    for file in files:
        for name, text in file.definitions.items():
            if (first := owners.setdefault(name, file)).definitions[name] != text:
                message = f"defines {name}, and {first.name} defines it differently. Rename it in one of them."
                raise InputError(Problem(message, file=file.name))
    return files


def _index(path: Path, statements: list[Statement]) -> ModelFile:
    subcircuits: dict[str, Subcircuit] = {}
    definitions: dict[str, str] = {}
    defined, called = set(), []
    depth, current = 0, ""
    for statement in (statement for statement in statements if statement.keyword != "*"):
        text = statement.text.lower()
        head = re.split(r"\s(?:params:|optional:|text:|\w+\s*=)", text, maxsplit=1)[0]
        words, parameters = re.sub(r"[(),]", " ", head).split(), re.findall(r"(\w+)\s*=(?!=)", text[len(head) :])
        if words[0] in (".subckt", ".model", ".func") and len(words) < 2:
            raise statement.refusal(f"{words[0]} needs a name")
        if depth == 0:
            current = " ".join([*words, *parameters][:2])
        definitions[current] = f"{definitions.get(current, '')} {' '.join(text.split())}"
        if words[0] == ".subckt":
            defined.add(words[1])
            if depth == 0:
                subcircuits[words[1]] = Subcircuit(words[1], tuple(words[2:]), frozenset(parameters))
        elif text.startswith("x"):
            called.append(words[-1])
        depth += (words[0] == ".subckt") - (words[0] == ".ends")
    calls = tuple(call for call in dict.fromkeys(called) if call not in defined)
    included = tuple(dict.fromkeys(statement.file for statement in statements if statement.file != path))
    return ModelFile(path.name, path, deck_text(statements), subcircuits, definitions, calls, included)
