"""The values that a vendor's document gives for its design, and the conditions under which they hold."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import field, replace
from fnmatch import fnmatchcase
from typing import NamedTuple, TypeVar

from gatesmith.model.bench import Spec
from gatesmith.model.checks import Concern, Status, matches, with_sentence
from gatesmith.model.frozen import frozen
from gatesmith.model.parameters import Parameters, fold
from gatesmith.model.values import Value, documented

T = TypeVar("T", bound=Parameters)


class Between(NamedTuple):
    """A condition that a range of values meets."""

    low: float
    high: float


Conditions = Mapping[str, object]
"""By the design's parameter: its value, a set of values, or `Between`. None is a parameter that is left to sizing."""


@frozen
class Given:
    """One row of a design's `document`. While its conditions are not met, the value is sized as in any design.

    `name` is a parameter as `--set` takes it, or a part that has this value anyway and only lacks the citation. It may
    hold `*` and `?` before its last dot. A user's setting goes before it.
    """

    name: str
    value: object
    where: str = ""
    """The section, table or equation; empty for what the document implies but does not state."""
    when: Conditions = field(default_factory=dict)

    @property
    def cited(self) -> object:
        number = isinstance(self.value, float | int) and not isinstance(self.value, bool | Value)
        return documented(self.value, self.where) if number and self.where else self.value  # type: ignore[arg-type]


@frozen
class Accepted:
    """A check that the document's own values miss. It is waived while it is no worse than `value`."""

    check: str
    value: float
    reason: str
    when: Conditions = field(default_factory=dict)


@frozen
class Weakness:
    """A fault that the document's own board does not survive. A miss of this simulated check is a hazard."""

    check: str
    reason: str
    when: Conditions = field(default_factory=dict)

    def applied_to(self, spec: Spec) -> Spec:
        if not matches(spec.id, self.check):
            return spec
        remedy = with_sentence(self.reason, spec.remedy)
        return replace(spec, outside=Status.WARN, warns_of=Concern.HAZARD, remedy=remedy)


Row = Given | Accepted | Weakness


def holds(conditions: Conditions, design: Parameters) -> bool:
    return all(_meets(getattr(design, name), wanted) for name, wanted in conditions.items())


def _meets(value: object, wanted: object) -> bool:
    if isinstance(wanted, set):
        return any(_meets(value, each) for each in wanted)
    if isinstance(value, float | int) and isinstance(wanted, Between):
        return wanted.low <= value <= wanted.high
    if isinstance(value, float | int) and isinstance(wanted, float | int):
        return math.isclose(value, wanted, rel_tol=1e-3)
    return fold(value) == fold(wanted) and (value is None) == (wanted is None)


class Document:
    """The rows that hold for one design, while it is being built."""

    def __init__(self, rows: Iterable[Row] = (), design: Parameters | None = None) -> None:
        """Each row's conditions see the design's own parameters as the rows above it have filled them."""
        self.rows: list[Row] = []
        self.defaults: dict[str, object] = {}
        """For the design's own parameters that were left to sizing."""
        self._nested: dict[str, list[Given]] = {}
        self._applied: set[str] = set()
        for row in rows:
            if design is None or not holds(row.when, design.model_copy(update=self.defaults)):
                continue
            self.rows.append(row)
            if isinstance(row, Given) and "." in row.name:
                self._nested.setdefault(row.name.rpartition(".")[2], []).append(row)
            elif isinstance(row, Given) and getattr(design, row.name) is None:
                self.defaults.setdefault(row.name, row.cited)

    def applied_to(self, block: T, path: str) -> T:
        """A block with the values that the document gives for it. The first row that names a parameter counts."""
        if not self._nested:
            return block
        update: dict[str, object] = {}
        for name, value in block:
            full = f"{path}.{name}"
            if isinstance(value, Parameters):
                update[name] = self.applied_to(value, full)
                continue
            row = next((row for row in self._nested.get(name, ()) if fnmatchcase(full, row.name)), None)
            # A nested block is met again when it is added, by then with the user's settings.
            if row and full not in self._applied:
                self._applied.add(full)
                update[name] = row.cited
        return block.model_copy(update=update)
