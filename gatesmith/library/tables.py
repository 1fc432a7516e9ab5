"""The insulation tables, and look-ups that say which row they used."""

from functools import cache
from pathlib import Path

from gatesmith.library.compiled import compiled
from gatesmith.model.errors import InputError
from gatesmith.model.frozen import frozen
from gatesmith.readers.yaml_file import read_yaml


@frozen
class Entry:
    """A figure, and the place in a table that it comes from."""

    value: float
    row: str


@frozen
class Table:
    title: str
    quantity: str
    unit: str
    columns: dict[str, dict[float, float]]
    slopes: dict[str, float]
    """How a column goes on beyond its last row, where the table says."""

    def covers(self, key: float, column: str) -> bool:
        return column in self.columns and key <= max(self.columns[column])

    def look_up(self, key: float, column: str, *, interpolate: bool = False) -> Entry:
        """The next row up from `key`, or the straight line between its two neighbours."""
        cells = self.columns[column]
        key = round(key, 6)
        below = max((row for row in cells if row < key), default=None)
        above = min((row for row in cells if row >= key), default=None)
        if above is None:
            last = max(cells)
            if column not in self.slopes:
                raise InputError(
                    f"the {self.quantity} of {key:g} {self.unit} lies outside {self.title}, "
                    f"which ends at {last:g} {self.unit}"
                )
            value, rows = cells[last] + self.slopes[column] * (key - last), f"{key:g} {self.unit} beyond row {last:g}"
        elif interpolate and below is not None and key < above:
            value = cells[below] + (cells[above] - cells[below]) * (key - below) / (above - below)
            rows = f"{key:.0f} {self.unit} between rows {below:g} and {above:g}"
        else:
            value, rows = cells[above], f"row {above:g}"
        named = f", {column}" if len(self.columns) > 1 else ""
        return Entry(value, f"{self.title}, {rows} {self.unit}{named}")


def table(name: str) -> Table:
    return _tables()[name]


@cache
def _tables() -> dict[str, Table]:
    tables = {}
    written = compiled().get("tables", lambda: read_yaml(Path(__file__).with_name("insulation.yaml")).data)
    for name, data in written.items():
        if name != "format":
            columns = {
                column: {float(key): float(row[index]) for key, row in data["rows"].items() if row[index] is not None}
                for index, column in enumerate(data["columns"])
            }
            slopes = dict(zip(data["columns"], data.get("per_unit_beyond", ()), strict=False))
            tables[name] = Table(data["title"], data["key"][0], data["key"][1], columns, slopes)
    return tables
