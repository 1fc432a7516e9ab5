"""The tables and formulas in which PLECS states a loss. A formula is read as arithmetic, and never run as code."""

import ast
import math
import operator
import re
from bisect import bisect_left
from collections.abc import Callable, Mapping, Sequence

from gatesmith.model.frozen import frozen
from gatesmith.readers.devices.device import Unusable

_LONGEST = 2000
_OPERATORS: dict[type, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
}
# In Python's grammar `a ? b : c` becomes a conditional whose first two parts have changed places.
_SPELLINGS = {
    "^": "**",
    ".^": "**",
    ".*": "*",
    "./": "/",
    "~=": "!=",
    "&&": " and ",
    "||": " or ",
    "?": " if ",
    ":": " else ",
}
_SPELT = re.compile("|".join(["'[^']*'", *map(re.escape, _SPELLINGS)]))
_FUNCTIONS: dict[str, Callable[..., float]] = {
    "abs": math.fabs,
    "exp": math.exp,
    "log": math.log,
    "log10": math.log10,
    "max": max,
    "min": min,
    "pow": math.pow,
    "sqrt": math.sqrt,
}


@frozen
class Table:
    """Values on a grid. Those along the first axis lie next to each other."""

    axes: Sequence[Sequence[float]]
    values: Sequence[float]

    def at(self, *place: float) -> float:
        return self._read(place, len(self.axes) - 1, 0)

    def _read(self, place: Sequence[float], depth: int, offset: int) -> float:
        if depth < 0:
            return self.values[offset]
        axis, stride = self.axes[depth], math.prod(map(len, self.axes[:depth]))
        if len(axis) == 1:
            return self._read(place, depth - 1, offset)
        sign = 1 if axis[0] < axis[-1] else -1
        upper = min(max(bisect_left(axis, sign * place[depth], key=lambda x: sign * x), 1), len(axis) - 1)
        low, high = (self._read(place, depth - 1, offset + index * stride) for index in (upper - 1, upper))
        return low + (high - low) * (place[depth] - axis[upper - 1]) / (axis[upper] - axis[upper - 1])


class Formula:
    def __init__(self, text: str, tables: Mapping[str, Table]) -> None:
        self._text, self._tables = " ".join(text.split()), tables
        if len(text) > _LONGEST:
            raise Unusable(f"has a formula of more than {_LONGEST} characters")
        try:
            self._tree = ast.parse(_SPELT.sub(lambda it: _SPELLINGS.get(it[0], it[0]), self._text), mode="eval").body
        except (SyntaxError, ValueError, MemoryError):
            raise self._refusal("is not plain arithmetic") from None
        self.names = {node.id for node in ast.walk(self._tree) if isinstance(node, ast.Name)}

    def axis(self, variable: str) -> list[float]:
        """Where the tables that it looks up have their points, along the axes that take this variable alone."""
        points: set[float] = set()
        for node in ast.walk(self._tree):
            match node:
                case ast.Call(ast.Name("lookup"), [ast.Constant(str(name)), *place]) if name in self._tables:
                    for argument, axis in zip(place, self._tables[name].axes, strict=False):
                        spelt = {variable: (1,), f"-{variable}": (-1,), f"abs({variable})": (1, -1)}
                        points |= {sign * point for sign in spelt.get(ast.unparse(argument), ()) for point in axis}
        return sorted(points)

    def __call__(self, variables: Mapping[str, float]) -> float:
        try:
            value = self._value(self._tree, variables)
        except (ArithmeticError, ValueError, TypeError) as error:
            raise self._refusal(f"cannot be worked out: {error}") from None
        if not math.isfinite(value):
            raise self._refusal("gives no finite number")
        return value

    def _value(self, node: ast.expr, variables: Mapping[str, float]) -> float:
        def each(*nodes: ast.expr) -> list[float]:
            return [self._value(inner, variables) for inner in nodes]

        match node:
            case ast.Constant(value=int() | float() as number):
                return float(number)
            case ast.Name(id=name):
                if name not in variables:
                    raise self._refusal(f"needs {name}, for which the file gives no default value")
                return variables[name]
            case ast.BinOp(left, op, right) | ast.Compare(left, [op], [right]) if type(op) in _OPERATORS:
                return float(_OPERATORS[type(op)](*each(left, right)))
            case ast.UnaryOp(sign, operand) if type(sign) in _OPERATORS:
                return _OPERATORS[type(sign)](*each(operand))
            case ast.BoolOp(joint, values):
                return float((all if isinstance(joint, ast.And) else any)(each(*values)))
            case ast.IfExp(test=if_true, body=condition, orelse=if_false):
                return self._value(if_true if self._value(condition, variables) else if_false, variables)
            case ast.Call(ast.Name("lookup"), [ast.Constant(str(name)), *place], []):
                if name not in self._tables or len(place) != len(self._tables[name].axes):
                    raise self._refusal(f"looks up {name}, but there is no such table of {len(place)} dimensions")
                return self._tables[name].at(*each(*place))
            case ast.Call(ast.Name(name), arguments, []) if name in _FUNCTIONS:
                return _FUNCTIONS[name](*each(*arguments))
        raise self._refusal("is not plain arithmetic")

    def _refusal(self, why: str) -> Unusable:
        return Unusable(f"has the formula `{self._text[:120]}`, which {why}")
