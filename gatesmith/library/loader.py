"""Find parts and models by name. A user's folder goes before the built-in library."""

import os
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from difflib import get_close_matches
from functools import cache, cached_property, partial
from pathlib import Path
from typing import Any

from gatesmith.library.compiled import compiled
from gatesmith.library.kinds import Stranger, mistakes, strangers, with_units
from gatesmith.library.model_parameters import SET_BY_BENCHES, model_parameters
from gatesmith.model.binding import VendorModel
from gatesmith.model.block import Block
from gatesmith.model.errors import InputError, Problem, suggest, unknown
from gatesmith.model.parameters import fold
from gatesmith.model.part import PartType
from gatesmith.readers.python_file import load_class
from gatesmith.readers.text import MEGABYTE, read_text
from gatesmith.readers.yaml_file import YamlFile, read_yaml

BUILT_IN = Path(__file__).parent

# A part that is `based_on` another changes single entries of these, and replaces any other section whole.
_MERGED = ("figures", "ratings", "curves", "application", "barrier", "evidence")
_NOT_INHERITED = ("evidence", "mpn", "mpn_basis", "order_codes", "substitute")
_WHAT_IS_BOUGHT = ("mpn", "footprint", "land", "ratings", "tolerance", "drift")
_KEYWORDS = ("kind", "symbol", "family")
# An inherited curve would hide a figure that says the same, so it gives way to that.
_CURVE_OF = {
    "saturation_voltage": "on_state",
    "on_resistance": "on_state",
    "diode_voltage": "diode",
    **{name: name for name in ("gate_charge", "turn_on_energy", "turn_off_energy", "recovery_energy")},
}


def curve_hidden_by(figure: str) -> str | None:
    """The base part's curve that gives way when a file states this figure."""
    return _CURVE_OF.get(figure.removesuffix("_hot"))


class Library:
    """Built-in part files are named after their part and read on demand. Users' files may have any name."""

    def __init__(self, folders: Iterable[Path] = (), code: Iterable[Path] = ()) -> None:
        """`code` names further folders of Python files, whose blocks may read figures of the user's own."""
        self.folders, self._code = tuple(folders), tuple(code)
        if missing := [folder for folder in self.folders if not folder.is_dir()]:
            raise InputError(*(Problem("no such library folder", file=str(folder)) for folder in missing))
        self._parts: dict[str, PartType] = {}
        self._models: dict[tuple[str, str], list[str]] = {}
        self._kinds: dict[str, tuple[PartType, ...]] = {}
        self._families: dict[str, tuple[PartType, ...]] = {}

    def names(self) -> list[str]:
        return sorted(self.part(key).name for key in {*_built_in_files(), *self._user_files})

    def part(self, name: str) -> PartType:
        key = fold(name)
        if key not in self._parts:
            # A built-in part is the same in every library, unless a user's file replaces one that it is based on.
            plain = key in _built_in_files() and _built_in_files().keys().isdisjoint(self._user_files)
            self._parts[key] = _built_in_part(key) if plain else self._read(name)
        return self._parts[key]

    def family(self, name: str) -> tuple[PartType, ...]:
        """A family is named after the kind of its members."""
        if name not in self._families:
            self._families[name] = tuple(part for part in self.of_kind(name) if part.family == name)
        return self._families[name]

    def kinds(self) -> list[str]:
        return sorted(_built_in_kinds().keys() | {p.kind for p in self.user_parts()})

    def of_kind(self, kind: str) -> tuple[PartType, ...]:
        """Built-in parts lie in a folder named after their kind, so that the others need not be read."""
        if kind not in self._kinds:
            built_in = map(self.part, _built_in_kinds().get(kind, ()))
            parts = {part.name: part for part in (*self.user_parts(), *built_in) if part.kind == kind}
            self._kinds[kind] = tuple(sorted(parts.values(), key=lambda part: (part.rank, part.name)))
        return self._kinds[kind]

    def user_parts(self) -> list[PartType]:
        """Every part in the user's folders, or every mistake in them."""
        parts, problems = [], list[Problem]()
        for key, source in self._user_files.items():
            try:
                parts.append(self.part(key))
            except InputError as error:
                problems += error.problems
                continue
            # Any kind may be made up, but a misspelt one would quietly escape the checks of the one that was meant.
            kind = parts[-1].kind
            if kind not in _built_in_kinds() and get_close_matches(kind, _built_in_kinds(), cutoff=0.85):
                problems.append(source.problem(f"{kind} is not a kind. {suggest(kind, _built_in_kinds())}", "kind"))
        if problems:
            raise InputError(*problems)
        return parts

    def user_files(self) -> list[Path]:
        """The part files in the user's folders, and the blocks that they may name."""
        others = (file for folder in self.folders for file in files_under(folder) if file.suffix == ".py")
        return [*(source.path for source in self._user_files.values()), *others]

    def block_for(self, part: PartType) -> type:
        if part.block is None:
            raise InputError(f"{part.name} names no block that wires it. Add `block: file.py:Name` to its part file.")
        own = self._user_files.get(fold(part.name))
        try:
            return load_class(part.block, own.path.parent if own else BUILT_IN, Block)
        except InputError as error:
            source = self._source(part.name)
            raise InputError(*(p if p.file else source.problem(p.message, "block") for p in error.problems)) from None

    def block_named(self, target: str) -> type:
        file = target.rpartition(":")[0]
        return load_class(target, next((folder for folder in self.folders if (folder / file).is_file()), Path()), Block)

    def model_file(self, file_name: str) -> Path:
        """A SPICE file by its name, such as `opamp.lib`, or by its path inside a user's folder."""
        wanted = Path(file_name.replace("\\", "/"))
        for folder in (*self.folders, BUILT_IN / "models"):
            if (folder / wanted).is_file():
                return folder / wanted
            if file := next((file for file in files_under(folder) if fold(file.name) == fold(wanted.name)), None):
                return file
        raise InputError(f"there is no model file {file_name} in the library")

    def model_defaults(self, part: PartType) -> list[str]:
        """The parameters that its models fall back on because its file has no such figure. A vendor's are its own."""
        defaults: list[str] = []
        for name, model in part.models.items():
            if isinstance(model, str):
                given = {*SET_BY_BENCHES, *map(str.lower, part.figures_of(name))}
                defaults += [key for key in self._parameters(model) if key not in given]
        return list(dict.fromkeys(defaults))

    def unused_entries(self, part: PartType) -> list[Stranger]:
        """What nothing reads in a user's part file."""
        return list(strangers(part, partial(self._is_taken, part))) if fold(part.name) in self._user_files else []

    def _read(self, name: str) -> PartType:
        source = self._source(name)
        try:
            return self._parsed(source, is_users=fold(name) in self._user_files)
        except InputError as error:
            raise source.locate(error) from None

    def _parsed(self, source: YamlFile, is_users: bool) -> PartType:
        """The built-in files are held to their schemas by the tests."""
        typed = self._with_base(source, ())
        if not is_users:
            return PartType.parse(typed)
        part = PartType.parse(with_units(typed))
        own = {fold(key): value for key, value in source.data.items()}
        if problems := list(mistakes(part, own, partial(self._is_taken, part))):
            raise InputError(*problems)
        return part

    def _is_taken(self, part: PartType, name: str) -> bool:
        """Whether a model of the part has a parameter of this name, or the user's Python names it in quotes."""
        models = filter(None, (part.model, *(unit.model for unit in part.units.values())))
        if any(name.lower() in self._parameters(model) for model in models):
            return True
        return name in self._quoted_words or any(name.startswith(w) for w in self._quoted_words if w.endswith("_"))

    def _parameters(self, model: str | VendorModel) -> list[str]:
        file, subcircuit = (f"{model}.lib", model) if isinstance(model, str) else (model.file, model.subckt)
        if (file, subcircuit) not in self._models:
            try:
                text = read_text(self.model_file(file), 20 * MEGABYTE)
            except InputError:  # A simulation says so, and the other jobs need no model.
                text = ""
            self._models[file, subcircuit] = model_parameters(text, subcircuit)
        return self._models[file, subcircuit]

    @cached_property
    def _quoted_words(self) -> frozenset[str]:
        """Of the Python files in, beside and named with the folders. An f-string counts up to its first field."""
        beside = (*self._code, *(folder.resolve().parent for folder in self.folders))
        files = {file for folder in self.folders for file in files_under(folder) if file.suffix == ".py"}
        files |= {file for folder in beside for file in folder.glob("*.py") if file.is_file()}
        texts = (file.read_text(encoding="utf-8", errors="replace") for file in files if os.access(file, os.R_OK))
        return frozenset(word for text in texts for word in re.findall(r"""["'](\w+)(?=["'{])""", text))

    def _source(self, name: str, besides: YamlFile | None = None) -> YamlFile:
        key = fold(name)
        if key in self._user_files and self._user_files[key] is not besides:
            return self._user_files[key]
        if key in _built_in_files():
            return _read_built_in(_built_in_files()[key])
        known = [file.stem for file in _built_in_files().values()] + [key.upper() for key in self._user_files]
        raise unknown("part", name, known, where="the library")

    def _with_base(self, source: YamlFile, chain: tuple[Path, ...]) -> dict[str, Any]:
        if source.path in chain:
            raise InputError(Problem("goes round in a circle", "based_on"))
        own = {fold(key): value for key, value in source.data.items()}
        if len(own) < len(source.data):
            repeated = Counter(map(fold, source.data)).most_common(1)[0][0]
            raise InputError(source.problem("is given twice", repeated))
        own |= {key: fold(own[key]) for key in _KEYWORDS if isinstance(own.get(key), str)}
        if "based_on" not in own:
            return own
        try:
            parent = self._source(str(own.pop("based_on")), besides=source)
        except InputError as error:
            raise InputError(source.problem(str(error), "based_on")) from None
        base = self._with_base(parent, (*chain, source.path))
        if fold(own.get("name")) != fold(base.get("name")):  # Another part does not inherit this one's evidence.
            base = {key: value for key, value in base.items() if key not in _NOT_INHERITED}
        elif isinstance(own.get("order_codes"), list):
            own["order_codes"] = [
                {"preferred": True, **it} if isinstance(it, dict) else it for it in own["order_codes"]
            ]
        if "mpn" in own:
            base.pop("mpn_basis", None)
        base_codes = base.pop("order_codes", [])
        if not _is_another_purchase(own, base) and isinstance(own.get("order_codes", []), list):
            own["order_codes"] = [*own.get("order_codes", []), *base_codes]
        if isinstance(own.get("figures"), dict) and isinstance(base.get("curves"), dict):
            hidden = set(map(curve_hidden_by, own["figures"]))
            base["curves"] = {name: lines for name, lines in base["curves"].items() if name not in hidden}
        if isinstance(own.get("figures"), dict) and isinstance(base.get("figures"), dict):
            stale = {f"{name}_hot" for name in own["figures"]}  # Kept, it could make a drop fall as the part warms.
            base["figures"] = {name: figure for name, figure in base["figures"].items() if name not in stale}
        if "units" in own:  # The base's model was not meant for these.
            base.pop("model", None)
        sections = (key for key in _MERGED if isinstance(own.get(key), dict) and isinstance(base.get(key), dict))
        return {**base, **own, **{key: {**base[key], **own[key]} for key in sections}}

    @cached_property
    def _user_files(self) -> Mapping[str, YamlFile]:
        found: dict[str, YamlFile] = {}
        problems: list[Problem] = []
        for folder in reversed(self.folders):
            found |= _part_files(folder, problems)
        if problems:
            raise InputError(*problems)
        return found


def _is_another_purchase(own: Mapping[str, Any], base: Mapping[str, Any]) -> bool:
    """Whether a file asks for another part than those in its base's table of order codes."""
    barrier = own.get("barrier")
    rates_barrier = isinstance(barrier, dict) and barrier.keys() != {"sides"}
    return rates_barrier or any(own[key] != base.get(key, "") for key in _WHAT_IS_BOUGHT if key in own)


def _part_files(folder: Path, problems: list[Problem]) -> dict[str, YamlFile]:
    """The part files under a user's folder by name. Design and rules files may lie among them."""
    found: dict[str, YamlFile] = {}
    for path in files_under(folder):
        if path.suffix.lower() not in (".yaml", ".yml"):
            continue
        try:
            source = read_yaml(path, problems)
        except InputError as error:  # Passed over, a broken file would silently give way to the built-in part.
            problems += error.problems
            continue
        fields = {fold(key): value for key, value in source.data.items()}
        if "design" in fields or not fields.keys() & {"name", "pins", "based_on"}:
            continue
        if fields.get("name") is None:
            problems.append(source.problem("is required", "name"))
        elif (first := found.setdefault(fold(fields["name"]), source)) is not source:
            problems.append(source.problem(f"{first.path} describes {fields['name']} too", "name"))
    return found


def files_under(folder: Path, skipped: Callable[[Path], bool] = lambda _: False) -> Iterator[Path]:
    """Every file, a folder's own before those below it. Hidden ones and virtual environments are left out."""
    for parent, folders, files in os.walk(folder):
        if "pyvenv.cfg" in files:
            folders.clear()
        folders[:] = sorted(name for name in folders if not name.startswith(".") and not skipped(Path(parent, name)))
        yield from (Path(parent, name) for name in sorted(files) if not name.startswith("."))


@cache
def _built_in_files() -> Mapping[str, Path]:
    return {fold(file.stem): file for file in sorted((BUILT_IN / "parts").glob("*/*.yaml"), key=str)}


@cache
def _built_in_part(key: str) -> PartType:
    return compiled().get(f"part {key}", lambda: Library()._read(key))


@cache
def _built_in_kinds() -> Mapping[str, list[str]]:
    """The parts of each kind."""
    kinds: dict[str, list[str]] = {}
    for key, file in _built_in_files().items():
        kinds.setdefault(file.parent.name, []).append(key)
    return kinds


_read_built_in = cache(read_yaml)
