"""The frequency response of a small linear network, by nodal analysis."""

import cmath
import math
from bisect import bisect_left
from collections.abc import Callable, Iterable, Mapping
from itertools import repeat
from operator import add, mul, sub, truediv

from gatesmith.analysis.voltages.branches import Branch, Element
from gatesmith.model.nets import Net

_Operation = Callable[[complex, complex], complex]


class Response:
    """One value for each of FREQUENCIES. It is no array, as importing numpy would take longer than all the checks."""

    def __init__(self, values: Iterable[complex]) -> None:
        self.values = list(values)

    def __getitem__(self, index: int) -> complex:
        return self.values[index]

    def _with(self, operation: _Operation, other: "Gain") -> "Response":
        return Response(map(operation, self.values, other.values if isinstance(other, Response) else repeat(other)))

    def __add__(self, other: "Gain") -> "Response":
        return self._with(add, other)

    def __sub__(self, other: "Gain") -> "Response":
        return self._with(sub, other)

    def __mul__(self, other: "Gain") -> "Response":
        return self._with(mul, other)

    def __truediv__(self, other: "Gain") -> "Response":
        return self._with(truediv, other)

    def __rsub__(self, other: float) -> "Response":
        return Response(map(sub, repeat(other), self.values))

    def __rtruediv__(self, other: float) -> "Response":
        return Response(map(truediv, repeat(other), self.values))

    def __neg__(self) -> "Response":
        return self * -1.0

    __radd__, __rmul__ = __add__, __mul__


Gain = Response | float
"""A float is the same at every frequency."""

FREQUENCIES = [10 ** (step / 40) for step in range(-3 * 40, 8 * 40 + 1)]
S = Response(2j * math.pi * frequency for frequency in FREQUENCIES)
FLAT = Response(1.0 for _ in FREQUENCIES)

_SOURCE = Net("\0source")
_LEAK = 1e-12
_LEAST_OHMS = 1e-6


class Linear:
    """A net that is neither free nor driven is at signal ground."""

    def __init__(self, free: Iterable[Net], driven: Mapping[Net, float] | None = None) -> None:
        self._driven = driven or {}
        self._rows: dict[Net, dict[Net, Gain]] = {net: {net: _LEAK} for net in free}
        """For each net, the weights by which the voltages add up to zero. That of the source is 1 V."""

    def admit(self, a: Net, b: Net, siemens: Gain) -> None:
        for here, there in ((a, b), (b, a)):
            self._add(here, here, siemens)
            self._add(here, there, -siemens)

    def fit(self, branch: Branch | Element, name: Callable[[Net], Net] = Net) -> None:
        """A resistor, a capacitor or an inductor."""
        value = branch.value if branch.kind == "capacitor" else max(branch.value, 1e-15)
        if branch.kind == "resistor":
            self.admit(name(branch.a), name(branch.b), 1 / max(value, _LEAST_OHMS))
        else:
            self.admit(name(branch.a), name(branch.b), S * value if branch.kind == "capacitor" else 1 / (S * value))

    def inject(self, net: Net, amps: float) -> None:
        self._add(net, _SOURCE, -amps)

    def follow(self, output: Net, inputs: Iterable[tuple[Net, Response]]) -> None:
        """Make a net an amplifier's output: the sum of other nets, each times its gain. Call this last."""
        del self._rows[output]
        self._rows[output] = {output: 1.0}
        for net, gain in inputs:
            self._add(output, net, -gain)

    def volts(self, net: Net) -> Response:
        """Passive nets are eliminated before amplifiers' outputs, so no pivot is small beside the rest of its row."""
        if net not in self._rows:
            return FLAT * self._driven.get(net, 0.0)
        rows = {name: dict(row) for name, row in self._rows.items()}
        steps = []
        for name in self._rows:
            row = rows.pop(name)
            pivot = _nonzero(row.pop(name))
            shares = {column: weight / pivot for column, weight in row.items()}
            steps.append((name, shares))
            for other in (other for other in rows.values() if name in other):
                weight = other.pop(name)
                for column, share in shares.items():
                    other[column] = other.get(column, 0.0) - weight * share
        volts: dict[Net, Gain] = {_SOURCE: 1.0}
        while net not in volts:
            name, shares = steps.pop()
            volts[name] = 0.0
            for column, share in shares.items():
                volts[name] = volts[name] - share * volts[column]
        return FLAT * volts[net]

    def _add(self, row: Net, column: Net, weight: Gain) -> None:
        if column in self._driven and column not in self._rows:
            column, weight = _SOURCE, weight * self._driven[column]
        if row in self._rows and (column in self._rows or column == _SOURCE):
            weights = self._rows[row]
            weights[column] = weights[column] + weight if column in weights else weight


def _nonzero(pivot: Gain) -> Gain:
    """Rounding loses the leak of floating nets that a link joins."""
    if isinstance(pivot, Response):
        return pivot if all(pivot.values) else Response(value or _LEAK for value in pivot.values)
    return pivot or _LEAK


def low_pass(corner: float, quality: float = math.sqrt(0.5)) -> Response:
    """Of the second order."""
    relative = S / (2 * math.pi * corner)
    return 1 / (1 + relative / quality + relative * relative)


def falls_to(response: Response, level: float) -> float | None:
    """The lowest frequency at which the magnitude comes down to a level; None if it is never above it."""
    index = next((index for index, value in enumerate(response.values) if abs(value) <= level), None)
    if index is None:
        return FREQUENCIES[-1]
    if index == 0:
        return None
    above, below = (math.log(max(abs(response[at]), 1e-300) / level) for at in (index - 1, index))
    return FREQUENCIES[index - 1] * math.pow(FREQUENCIES[index] / FREQUENCIES[index - 1], above / (above - below))


def phase_at(response: Response, frequency: float) -> float:
    """Degrees, followed up from the lowest frequency."""
    index = min(max(bisect_left(FREQUENCIES, frequency), 1), len(FREQUENCIES) - 1)
    before = after = cmath.phase(response[0])
    for value in response.values[1 : index + 1]:
        before, after = after, after + math.remainder(cmath.phase(value) - after, math.tau)
    along = math.log(frequency / FREQUENCIES[index - 1]) / math.log(FREQUENCIES[index] / FREQUENCIES[index - 1])
    return math.degrees(before + along * (after - before))
