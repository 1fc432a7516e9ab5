"""Find parts and models by name. A user's folder goes before the built-in library."""

from collections.abc import Iterable, Mapping
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from gatesmith.model.errors import InputError, Problem, suggest
from gatesmith.model.parameters import fold
from gatesmith.model.part import PartType
from gatesmith.readers.python_file import load_class
from gatesmith.readers.yaml_file import YamlFile, read_yaml

BUILT_IN = Path(__file__).parent

# A part that is `based_on` another changes single entries of these, and replaces any other section whole.
_MERGED = ("figures", "ratings", "barrier", "evidence")


class Library:
    """Built-in part files are named after their part and read on demand. Users' files may have any name."""

    def __init__(self, folders: Iterable[Path] = ()) -> None:
        self.folders = tuple(folders)
        if missing := [folder for folder in self.folders if not folder.is_dir()]:
            raise InputError(*(Problem("no such library folder", file=str(folder)) for folder in missing))
        self._parts: dict[str, PartType] = {}
        self._families: dict[str, tuple[PartType, ...]] = {}

    def names(self) -> list[str]:
        return sorted(self.part(key).name for key in {*_built_in_files(), *self._user_files})

    def part(self, name: str) -> PartType:
        key = fold(name)
        if key not in self._parts:
            source = self._source(name)
            try:
                self._parts[key] = PartType.parse(self._with_base(source, ()))
            except InputError as error:
                raise source.locate(error) from None
        return self._parts[key]

    def family(self, name: str) -> tuple[PartType, ...]:
        """A family is named after the kind of its members."""
        if name not in self._families:
            self._families[name] = tuple(part for part in self.of_kind(name) if part.family == name)
        return self._families[name]

    def of_kind(self, kind: str) -> tuple[PartType, ...]:
        """Built-in parts lie in a folder named after their kind, so that the others need not be read."""
        built_in = (key for key, file in _built_in_files().items() if file.parent.name == kind)
        parts = (self.part(key) for key in {*built_in, *self._user_files})
        return tuple(sorted((part for part in parts if part.kind == kind), key=lambda part: (part.rank, part.name)))

    def block_for(self, part: PartType) -> type:
        if part.block is None:
            raise InputError(f"{part.name} names no block that wires it. Add `block: file.py:Name` to its part file.")
        return load_class(part.block, beside=self._source(part.name).path.parent)

    def model_file(self, file_name: str) -> Path:
        """A SPICE file by its name, such as `opamp.lib`, or by its path inside a user's folder."""
        for folder in (*self.folders, BUILT_IN / "models"):
            for file in (folder / file_name, *sorted(folder.glob(f"*/{Path(file_name).name}"))):
                if file.is_file():
                    return file
        raise InputError(f"there is no model file {file_name} in the library")

    def _source(self, name: str, besides: YamlFile | None = None) -> YamlFile:
        key = fold(name)
        if key in self._user_files and self._user_files[key] is not besides:
            return self._user_files[key]
        if key in _built_in_files():
            return _read_built_in(_built_in_files()[key])
        known = [file.stem for file in _built_in_files().values()] + list(self._user_files)
        raise InputError(f"there is no part {name} in the library. {suggest(name, known)}")

    def _with_base(self, source: YamlFile, chain: tuple[Path, ...]) -> dict[str, Any]:
        if source.path in chain:
            raise InputError(Problem("goes round in a circle", "based_on"))
        own = {fold(key): value for key, value in source.data.items()}
        if "based_on" not in own:
            return own
        base = self._with_base(self._source(str(own.pop("based_on")), besides=source), (*chain, source.path))
        if fold(own.get("name")) != fold(base.get("name")):  # Another part does not inherit this one's evidence.
            base = {key: value for key, value in base.items() if key not in ("evidence", "mpn", "substitute")}
        sections = (key for key in _MERGED if isinstance(own.get(key), dict) and isinstance(base.get(key), dict))
        return {**base, **own, **{key: {**base[key], **own[key]} for key in sections}}

    @cached_property
    def _user_files(self) -> Mapping[str, YamlFile]:
        """Every YAML file that has a `name`; design and rules files have none, and may lie beside them."""
        found: dict[str, YamlFile] = {}
        for folder in reversed(self.folders):
            here: dict[str, YamlFile] = {}
            for path in sorted(file for file in folder.rglob("*") if file.suffix.lower() in (".yaml", ".yml")):
                source = read_yaml(path)
                fields = {fold(key): value for key, value in source.data.items()}
                if "name" not in fields:
                    if "pins" in fields or "based_on" in fields:
                        raise InputError(Problem("is required", "name", str(path)))
                elif (first := here.setdefault(fold(fields["name"]), source)) is not source:
                    raise InputError(Problem(f"{first.path} describes {fields['name']} too", "name", str(path)))
            found |= here
        return found


@cache
def _built_in_files() -> Mapping[str, Path]:
    return {fold(file.stem): file for file in sorted((BUILT_IN / "parts").rglob("*.yaml"))}


_read_built_in = cache(read_yaml)
