"""The runs of a sweep side by side: one row for each check, with its worst channel in each run."""

from collections.abc import Mapping, Sequence
from functools import cached_property

from gatesmith.generators.report.folding import Fold, any_phase, general, has_room
from gatesmith.generators.report.standing import Standing, count
from gatesmith.generators.report.wording import amount, limit_of, several, tally
from gatesmith.model.checks import Check, Status
from gatesmith.model.frozen import frozen

_HEAT = ("switch_loss", "diode_loss", "junction_temperature", "diode_junction_temperature", "efficiency")


@frozen
class Column:
    """One run."""

    label: str
    status: Status | None
    """None for a combination that was refused."""
    checks: Sequence[Check] = ()
    parts: int | None = None
    refusal: str = ""
    verdict: str = "refused"

    @property
    def counts(self) -> Mapping[Standing, int]:
        return count(self.checks)

    @property
    def worst(self) -> Check | None:
        """The worst failure, or else the passing check with the least room."""
        failing = [check for check in self.checks if check.fails()]
        return _worst(failing or [check for check in self.checks if has_room(check)])


@frozen
class Row:
    name: str
    cells: tuple[Check | None, ...]
    """One for each run that took place; None where a run has no such check."""

    @property
    def fails(self) -> bool:
        return any(check.fails() for check in self.cells if check)

    @property
    def is_heat(self) -> bool:
        return self.name.rpartition(":")[2] in _HEAT

    @property
    def spread(self) -> float:
        """How far the margin moves between runs."""
        margins = [max(-1, min(check.margin, 1)) for check in self.cells if check and check.margin is not None]
        return max(margins) - min(margins) if margins else 0.0

    @property
    def telling(self) -> bool:
        """Whether it fails in some run, or differs between runs."""
        readings = {check and (check.status, amount(check.value, digits=3), limit_of(check)) for check in self.cells}
        return len(readings) > 1 or self.fails


@frozen
class Comparison:
    name: str
    verdict: str
    columns: Sequence[Column]
    partial: str | None = None

    @property
    def ran(self) -> list[Column]:
        return [column for column in self.columns if column.status is not None]

    @property
    def tally(self) -> str:
        counts = {each: sum(str(column.status) == each for column in self.columns) for each in Standing}
        ran = tally({status: number for status, number in counts.items() if number})
        refused = len(self.columns) - len(self.ran)
        return f"{several(len(self.columns), 'combination')}: {ran}" + (f", {refused} refused" if refused else "")

    @property
    def telling_rows(self) -> list[Row]:
        return [row for row in self.rows if row.telling]

    @cached_property
    def rows(self) -> list[Row]:
        """Failures first, then loss and temperature, and then the checks that the sweep moves most."""
        runs = self.ran
        found: dict[str, list[list[Check]]] = {}
        for index, column in enumerate(runs):
            for check in column.checks:
                name = f"{general(check.path)}:{any_phase(check.name)}".removeprefix(":")
                found.setdefault(name, [[] for _ in runs])[index].append(check)
        rows = (Row(name, tuple(map(_worst, cells))) for name, cells in found.items())
        return sorted(rows, key=lambda row: (not row.fails, not row.is_heat, -row.spread))


def _worst(checks: Sequence[Check]) -> Check | None:
    return Fold(tuple(checks)).worst if checks else None
