"""The last simulation of a design, which stands for as long as all that it was made from stays the same.

Finding each run in the cache takes the text of every deck, and that takes longer than all the static checks.
"""

from array import array
from base64 import b64decode, b64encode
from collections.abc import Sequence
from dataclasses import replace
from hashlib import sha256
from pathlib import Path
from typing import Any

from gatesmith.jobs.digest import digest
from gatesmith.jobs.load import Loaded
from gatesmith.jobs.note import Note
from gatesmith.library.loader import BUILT_IN, files_under
from gatesmith.model.checks import Check, Concern, Corners, Samples, Status, Trace
from gatesmith.model.circuit import Circuit
from gatesmith.spice.options import Options
from gatesmith.spice.result import Simulation


class LastSimulation:
    """It holds the checks before any waiver. A run with an error, or with a model of the user's, is never kept."""

    def __init__(self, loaded: Loaded, circuit: Circuit, folder: Path, options: Options, version: str) -> None:
        """`circuit` has the user's limits on its benches, `folder` takes the decks, and `version` is ngspice's."""
        self._library, self._folder = loaded.library, folder
        key = None
        if options.cache and not options.pool and version and loaded.digest:
            limits = [(spec.min, spec.max, spec.outside) for bench in circuit.benches for spec in bench.specs]
            key = digest(loaded.digest, limits, folder, replace(options, jobs=None), version)
        self._note = Note((options.cache_folder or folder / ".cache") / "simulation", key)

    def recall(self) -> Simulation | None:
        kept = self._note.read()
        if kept and kept["decks"] and all(map(self._is_built_in, kept["models"])) and kept["decks"] == self._decks():
            return _decoded(kept)
        return None

    def keep(self, simulation: Simulation) -> Simulation:
        """Gives it back as `recall` will, so that the report of the next run is found to be current."""
        built_in = all(path.is_relative_to(BUILT_IN) for path in simulation.model_files.values())
        if not (self._note.has_key and built_in and all(map(_is_final, simulation.checks))):
            return simulation
        self._note.write(_encoded(simulation) | {"decks": self._decks()})
        return self.recall() or simulation

    def _is_built_in(self, model_file: str) -> bool:
        return self._library.model_file(model_file).is_relative_to(BUILT_IN)

    def _decks(self) -> str | None:
        """A deck that was edited, deleted or added since calls for a run that puts the folder in order."""
        whole = sha256()
        try:
            for file in files_under(self._folder):
                if file.suffix in (".cir", ".inc"):
                    whole.update(bytes(file) + b"\0" + file.read_bytes() + b"\0")
        except OSError:
            return None
        return whole.hexdigest()


def _is_final(check: Check) -> bool:
    """A run that gave no value may give one at the next try."""
    return check.status is not Status.ERROR and not any(it and it.lost for it in (check.corners, check.samples))


def _encoded(simulation: Simulation) -> dict[str, Any]:
    """As JSON can hold it. Many checks show the same waveform, which is stored once."""
    columns: dict[tuple[float, ...], int] = {}

    def trace(it: Trace) -> dict[str, Any]:
        return vars(it) | {"x": columns.setdefault(it.x, len(columns)), "y": columns.setdefault(it.y, len(columns))}

    checks = [
        {name: getattr(check, name) for name in check.__dataclass_fields__}
        | {"traces": list(map(trace, check.traces))}
        | {"corners": check.corners and vars(check.corners), "samples": check.samples and vars(check.samples)}
        for check in simulation.checks
    ]
    return {
        "checks": checks,
        "columns": [b64encode(array("d", column)).decode() for column in columns],
        "files": list(map(str, simulation.files)),
        "models": list(simulation.model_files),
    }


def _decoded(kept: dict[str, Any]) -> Simulation:
    columns = [tuple(array("d", b64decode(column))) for column in kept["columns"]]
    return Simulation(tuple(_check(row, columns) for row in kept["checks"]), tuple(map(Path, kept["files"])))


def _check(row: dict[str, Any], columns: Sequence[tuple[float, ...]]) -> Check:
    traces = (Trace(**_tupled(it) | {"x": columns[it["x"]], "y": columns[it["y"]]}) for it in row["traces"])
    typed: dict[str, Any] = {
        "status": Status(row["status"]),
        "warns_of": Concern(row["warns_of"]),
        "parts": tuple(row["parts"]),
        "traces": tuple(traces),
        "corners": row["corners"] and Corners(**_tupled(row["corners"])),
        "samples": row["samples"] and Samples(**_tupled(row["samples"])),
    }
    return Check(**row | typed)


def _tupled(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _tupled(item) for key, item in value.items()}
    return tuple(map(_tupled, value)) if isinstance(value, list) else value
