"""What there is to choose from: designs, blocks, variants, parts and parameters."""

import inspect
from collections.abc import Iterator, Mapping
from dataclasses import asdict, replace
from typing import Any, get_args

from pydantic.fields import FieldInfo

from gatesmith import blocks
from gatesmith.circuits.sensing.current import shunt_amplifiers
from gatesmith.jobs import discover
from gatesmith.jobs.descriptions import descriptions
from gatesmith.jobs.load import Loaded
from gatesmith.jobs.result import FORMAT
from gatesmith.library import Library
from gatesmith.model.block import Block
from gatesmith.model.circuit import BlockInfo, Component, natural
from gatesmith.model.derived import sources_of
from gatesmith.model.frozen import frozen
from gatesmith.model.parameters import Parameters
from gatesmith.model.part import PartType
from gatesmith.model.ports import ports_of
from gatesmith.model.quantities import format_quantity
from gatesmith.model.values import Quantity


@frozen
class ParameterEntry:
    name: str
    """As `--set` takes it."""
    value: object
    """The default or, in a listing of one design, what it is there. None leaves the choice to the design."""
    unit: str | None
    choices: tuple[str, ...]
    description: str
    required: bool = False
    follows: str | None = None
    """For a derived parameter, what to set in its place."""

    @property
    def typed(self) -> str:
        """The value as a user would type it."""
        if self.value is None and self.follows:
            return "derived"
        if self.value is None:
            return "required" if self.required else "auto"
        if isinstance(self.value, bool):
            return str(self.value).lower()
        if self.unit is not None and isinstance(self.value, int | float):
            return format_quantity(self.value, self.unit, 6)
        return str(self.value)


@frozen
class PortEntry:
    name: str
    type: str
    required: bool


@frozen
class BlockEntry:
    name: str
    """A design's name, a block's class or, in a listing of one design, an instance path."""
    title: str
    source: str
    """The class, as `module.Name`."""
    parameters: tuple[ParameterEntry, ...]
    ports: tuple[PortEntry, ...] = ()
    """What its `build` takes, in order."""
    gives: str = "None"
    public: bool = False
    """It is in `gatesmith.blocks`."""

    @property
    def signature(self) -> str:
        takes = ", ".join(f"{port.name}: {port.type}" + " = ..." * (not port.required) for port in self.ports)
        return f"({takes}) -> {self.gives}"


@frozen
class PartEntry:
    name: str
    kind: str
    description: str
    provisional: bool
    ref: str | None = None
    path: str | None = None
    value: str | None = None


@frozen
class Listing:
    designs: tuple[BlockEntry, ...]
    blocks: tuple[BlockEntry, ...]
    parts: tuple[PartEntry, ...]

    def __repr__(self) -> str:
        return f"<Listing: {len(self.designs)} designs, {len(self.blocks)} blocks, {len(self.parts)} parts>"

    @property
    def parameters(self) -> tuple[ParameterEntry, ...]:
        """Each top-level parameter once. Where designs differ, as the last one has it."""
        return tuple({entry.name: entry for design in self.designs for entry in design.parameters}.values())

    @property
    def variants(self) -> Mapping[str, tuple[str, ...]]:
        """The choices of each top-level parameter that swaps a circuit or a part."""
        found: dict[str, dict[str, None]] = {}
        for entry in (entry for design in self.designs for entry in design.parameters):
            if entry.choices and "." not in entry.name:
                found.setdefault(entry.name, {}).update(dict.fromkeys(entry.choices))
        return {name: tuple(choices) for name, choices in found.items()}

    def to_json(self) -> dict[str, Any]:
        parameters = [asdict(entry) for entry in self.parameters]
        return {"format": FORMAT, "status": "pass", **asdict(self), "variants": self.variants, "parameters": parameters}


def list_everything(library: Library) -> Listing:
    return Listing(
        tuple(_class_entry(name, design, library) for name, design in discover.designs().items()),
        tuple(_class_entry(name, block, library) for name, block in discover.blocks().items()),
        tuple(_part_entry(library.part(name)) for name in library.names()),
    )


def list_design(loaded: Loaded) -> Listing:
    """One design as it was built, with its own blocks and parts."""
    root, *others = loaded.circuit.blocks
    return Listing(
        (_built_entry(loaded.name, root, type(loaded.design), loaded.library),),
        tuple(_built_entry(block.path, block, _class_of(block), loaded.library) for block in others),
        tuple(_part_entry(part.type, part) for part in sorted(loaded.circuit.components, key=lambda c: natural(c.ref))),
    )


def parameters_of(
    model: type[Parameters], library: Library, values: Mapping[str, object] | None = None, prefix: str = ""
) -> Iterator[ParameterEntry]:
    """A class's own parameters before those that it inherits from `Design`, nested ones under dotted names."""
    for owner, name, entry in _entries(model, values, prefix):
        choices = tuple(map(str, owner.choices(name).values())) + _part_choices(name, owner.model_fields[name], library)
        yield replace(entry, choices=choices, description=descriptions(owner)[name])


def values_of(model: type[Parameters], values: Mapping[str, object]) -> list[ParameterEntry]:
    """As `parameters_of`, less the choices and descriptions, for which part files and source code must be read."""
    return [entry for _, _, entry in _entries(model, values, "")]


def _entries(
    model: type[Parameters], values: Mapping[str, object] | None, prefix: str
) -> Iterator[tuple[type[Parameters], str, ParameterEntry]]:
    for name, field in sorted(model.model_fields.items(), key=lambda item: _is_inherited(model, item[0])):
        default = None if field.is_required() else field.get_default(call_default_factory=True)
        value = default if values is None else values.get(name, default)
        if isinstance(value, Parameters):
            yield from _entries(type(value), dict(value), f"{prefix}{name}.")
            continue
        if not isinstance(value, str | int | float | None):
            value = str(value)
        source = sources_of(model)[name].parameter if name in sources_of(model) else None
        yield model, name, ParameterEntry(prefix + name, value, _unit(field), (), "", field.is_required(), source)


def _is_inherited(model: type[Parameters], name: str) -> bool:
    return any(name in inspect.get_annotations(base) for base in model.__mro__ if base.__module__ == Block.__module__)


def _unit(field: FieldInfo) -> str | None:
    optional = (extra for member in get_args(field.annotation) for extra in getattr(member, "__metadata__", ()))
    return next((extra.unit for extra in (*field.metadata, *optional) if isinstance(extra, Quantity)), None)


def _part_choices(name: str, field: FieldInfo, library: Library) -> tuple[str, ...]:
    """A text parameter takes parts of the kind that it is named after: `driver` takes a `gate_driver`."""
    if str not in (field.annotation, *get_args(field.annotation)):
        return ()
    if name == "current_amplifier":
        return tuple(part.name for part in shunt_amplifiers(library))
    kinds = (kind for kind in library.kinds() if kind.rpartition("_")[2] == name.rpartition("_")[2])
    parts = [part for kind in kinds for part in library.of_kind(kind)]
    return tuple(part.name for part in [part for part in parts if part.block] or parts)


def _class_entry(name: str, block: type[Block], library: Library) -> BlockEntry:
    title = inspect.cleandoc(block.__doc__ or "").partition("\n")[0].rstrip(".")
    return _entry(name, title, block, parameters_of(block, library))


def _built_entry(name: str, info: BlockInfo, block: type[Block], library: Library) -> BlockEntry:
    parameters = parameters_of(block, library, info.parameters, f"{info.path}." if info.path else "")
    return _entry(name, info.title, block, parameters)


def _entry(name: str, title: str, block: type[Block], parameters: Iterator[ParameterEntry]) -> BlockEntry:
    ports = dict(ports_of(build)) if (build := getattr(block, "build", None)) else {}
    gives = ports.pop("return").takes if ports else "None"
    takes = tuple(PortEntry(port.name, port.takes, port.required) for port in ports.values())
    public = getattr(blocks, block.__name__, None) is block
    return BlockEntry(name, title, f"{block.__module__}.{block.__name__}", tuple(parameters), takes, gives, public)


def _class_of(info: BlockInfo) -> type[Block]:
    """Class names may repeat among modules, so the parameters must agree too."""
    same = (block for block in _subclasses(Block) if block.__name__ == info.kind)
    return next((block for block in same if block.model_fields.keys() == info.parameters.keys()), Block)


def _subclasses(base: type[Block]) -> Iterator[type[Block]]:
    for subclass in base.__subclasses__():
        yield subclass
        yield from _subclasses(subclass)


def _part_entry(part: PartType, placed: Component | None = None) -> PartEntry:
    if placed is None:
        return PartEntry(part.name, part.kind, part.description, part.provisional)
    value = placed.marking + (" DNP" if placed.dnp else "")
    return PartEntry(part.name, part.kind, part.description, part.provisional, placed.ref, placed.path, value)
