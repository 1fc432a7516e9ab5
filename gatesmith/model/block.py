"""The base class of every circuit: parameters as fields, and a `build` that reads like the schematic."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Annotated, ClassVar, ParamSpec, Protocol, TypeVar, cast

from gatesmith.model.circuit import BlockInfo
from gatesmith.model.derived import contradictions, derived_values, point_in
from gatesmith.model.document import Row
from gatesmith.model.draft import Draft
from gatesmith.model.errors import InputError, Problem
from gatesmith.model.insulation import Insulation
from gatesmith.model.intent import Intent
from gatesmith.model.parameters import ranges_of
from gatesmith.model.plausible import Plausible
from gatesmith.model.ports import Port, misconnections, ports_in
from gatesmith.model.quantities import format_quantity
from gatesmith.model.statements import Statements
from gatesmith.model.values import Celsius, Quantity, Unsizable

P = ParamSpec("P")
R = TypeVar("R", covariant=True)
T = TypeVar("T")


class Buildable(Protocol[P, R]):
    def build(self, *args: P.args, **kwargs: P.kwargs) -> R: ...


class Block(Statements):
    """Subclass it, declare parameters as fields, and write `build(self, <ports>)`.

    The first line of the docstring is the block's title on the schematic.
    """

    sketch: ClassVar[str] = ""
    """Optional drawing hints."""

    @property
    def parent(self) -> "Block":
        """The block that added this one. The design is its own."""
        return self._parent or self

    def add(self, name: str, block: Buildable[P, R], /, *args: P.args, **kwargs: P.kwargs) -> R:
        """Build a block inside this one. The arguments are the ports of its `build`, whose result comes back."""
        child = self._connectable(self.path_of(name), block, args, kwargs)
        if isinstance(child, Stage):
            stage = type(child).__name__
            raise InputError(f"{stage} is a stage, with the design's settings: write self.include({stage}(), ...)")
        path = self._draft.claim_path(self._path, name)
        child = self._draft.configured(child, path, point_in((*args, *kwargs.values())))
        child._enter(self._draft, path, name if isinstance(block, Board) else self._board)
        child._parent = self
        return cast(R, child._run(args, kwargs))

    def include(self, block: Buildable[P, R], /, *args: P.args, **kwargs: P.kwargs) -> R:
        """Build a block without a path of its own, so that its parts and blocks become this one's.

        Each of its parameters that was not given takes that of the same name from this block, or from the design.
        """
        child = self._connectable(self._path or "the design", block, args, kwargs)
        unset = type(child).model_fields.keys() - child.model_fields_set
        above = (cast(Block, self._draft.design), self)
        sources = {name: source for source in above for name in unset & type(source).model_fields.keys()}
        derived = derived_values(child, point_in((*args, *kwargs.values())))
        if against := list(contradictions(child, derived, type(child).__name__)):
            raise InputError(*against)
        child = child.model_copy(update=child._taken_from(sources) | derived)
        child._draft, child._path, child._board = self._draft, self._path, self._board
        child._parent, child._inherited = self._parent, sources
        return cast(R, child._run(args, kwargs))

    def _taken_from(self, sources: Mapping[str, "Block"]) -> dict[str, object]:
        """A design may declare a setting more loosely than the block that takes it, so that block's rules apply too."""
        values = {name: getattr(source, name) for name, source in sources.items()}
        own = type(self).model_fields
        for name, source in sources.items():
            theirs = type(source).model_fields[name]
            if (theirs.annotation, theirs.metadata) != (own[name].annotation, own[name].metadata):
                given = {key: getattr(self, key) for key in self.model_fields_set} | {name: values[name]}
                parsed = getattr(self.parse(given, source.path_of(name).removesuffix(name)), name)
                values[name] = values[name] if isinstance(values[name], float) else parsed  # Keeps a value's origin.
        return values

    def _connectable(self, where: str, block: object, args: tuple[object, ...], kwargs: dict[str, object]) -> "Block":
        if not isinstance(block, Block) or not hasattr(block, "build"):
            if isinstance(block, type) and issubclass(block, Block):
                raise InputError(f"{where}: takes an instance of a Block: write {block.__name__}()")
            raise InputError(f"{where}: add takes an instance of a Block that has a build method, not {block!r}")
        if wrong := list(misconnections(type(block).build, args, kwargs, self._draft.net_owners)):
            raise InputError(*(f"{where} ({type(block).__name__}): {sentence}" for sentence in wrong))
        return block

    def _run(self, args: tuple[object, ...], kwargs: dict[str, object]) -> object:
        try:
            result = cast(Buildable[..., object], self).build(*args, **kwargs)
        except Unsizable as error:
            raise InputError(Problem(str(error), self._path or None)) from None
        self.offer(*ports_in(result))
        return result

    def offer(self, *ports: Port) -> None:
        """Make ports known to the whole design. Those that a `build` returns are offered anyway."""
        self._draft.ports.update({id(port): port for port in ports})

    def offered(self, kind: type[T]) -> list[T]:
        """The ports of one kind that blocks have offered so far."""
        return [port for port in self._draft.ports.values() if isinstance(port, kind)]

    def at_end(self, finish: Callable[["Block"], None]) -> None:
        """Call `finish` with the design once that is built, and only once: for what depends on the whole circuit."""
        if finish not in self._draft.endings:
            self._draft.endings.append(finish)

    def hint(self, sketch: str) -> None:
        """Add drawing hints that depend on a parameter to those of `sketch`."""
        info = self._draft.blocks[self._path]
        self._draft.blocks[self._path] = replace(info, sketch=f"{info.sketch}\n{sketch}")

    def retitle(self, title: str) -> None:
        """Give this block a title of its own, in place of the first line of its docstring."""
        self._draft.blocks[self._path] = replace(self._draft.blocks[self._path], title=title)

    def group(self, name: str, title: str) -> "Block":
        """An empty block to add parts and blocks to, in any order: a stage or a leg."""
        return self._open(name, title, self._board)

    def board(self, name: str, title: str) -> "Block":
        """A group that is a circuit board. Parts outside any board lie on one that is named as the design."""
        return self._open(name, title, name)

    def _open(self, name: str, title: str, board: str) -> "Block":
        group = Block()
        group._enter(self._draft, self._draft.claim_path(self._path, name), board)
        group._parent = self
        group.retitle(title)
        return group

    def _enter(self, draft: Draft, path: str, board: str) -> None:
        self._draft, self._path, self._board = draft, path, board
        title = inspect.cleandoc(type(self).__doc__ or type(self).__name__).partition("\n")[0].rstrip(".")
        draft.blocks[path] = BlockInfo(path, type(self).__name__, title, board, dict(self), sketch=self.sketch)
        self._warn_of_unusual_values()

    def _warn_of_unusual_values(self) -> None:
        """Only where a value is set, and not again in each block that it is handed to."""
        for name, (plausible, unit) in ranges_of(type(self)).items():
            value, (low, high) = getattr(self, name), plausible.usual
            set_here = not self._path or getattr(value, "working", "") == f"set {self.path_of(name)}"
            if set_here and isinstance(value, float | int) and not low <= value <= high:
                message = f"{self.path_of(name)} is {format_quantity(value, unit)}. {plausible.unusual}"
                self.warn(f"unusual_{name}", message.rstrip())

    def changed(self, *parameters: str) -> bool:
        """Whether any of these parameters differs from its default. A value from the design's document does not."""
        return any(map(self._changed, parameters))

    def _changed(self, name: str) -> bool:
        if name in self._inherited:
            return self._inherited[name].changed(name)
        from_document = isinstance(self, Design) and name in self._draft.document.defaults
        return getattr(self, name) != type(self).model_fields[name].default and not from_document

    def refuse(self, parameter: str, why: str) -> None:
        """Turn down one of this block's settings. The build goes on, so that one run names every mistake."""
        self._draft.problems.append(Problem(why, self._inherited.get(parameter, self).path_of(parameter)))


class Stage(Block):
    """A block that is included, not added, so that it takes its settings from the design."""


class Board(Block):
    """A block that is a circuit board, named as it is added."""


class Design(Block):
    """A whole system. Its `build` takes no ports."""

    name: ClassVar[str] = ""
    """Names the output folder; by default, the class's name in lower case."""

    document: ClassVar[tuple[Row, ...]] = ()
    """For a reference design: its document's values, and the conditions under which they hold."""

    insulation: Insulation = Insulation.model_construct()
    ambient_min: Annotated[Celsius, Plausible(-65, 125)] = -25.0
    """Coldest air around the boards."""
    ambient_max: Annotated[Celsius, Plausible(-40, 175)] = 85.0
    """Hottest air around the boards."""
    copper_weight: Annotated[float, Quantity("oz"), Plausible(0.25, 20)] = Intent.copper_weight
    """Of the boards' foil: 1 oz is 35 um."""
    copper_temperature_rise: Annotated[float, Quantity("K"), Plausible(1, 100)] = Intent.temperature_rise
    """By how much load current may warm a track."""
    gate_loop_area: Annotated[float, Quantity("mm2"), Plausible(1, 10_000)] = Intent.gate_loop_area
    """The largest that passes on a laid-out board without a warning."""

    @property
    def insulation_conditions(self) -> Insulation:
        """`insulation`, with what follows from the design's other parameters."""
        return self.insulation

    def build(self) -> None:
        raise InputError(f"{type(self).__name__} has no build method")
