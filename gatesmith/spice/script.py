"""Turn measures into ngspice's control language, so that a deck works out its own results.

The script uses vector arithmetic, not `meas`, which keeps only seven digits and cannot tell a crossing that never
happened from a run that broke. Waveforms are straight between their points.
"""

from collections.abc import Callable
from itertools import pairwise
from typing import Any, Literal

from gatesmith.model.frozen import frozen
from gatesmith.model.signals import Expression, Measure, Signal
from gatesmith.spice.cut import BenchError
from gatesmith.spice.names import Names, number

READINGS = ("at", "max", "min", "mean", "rms", "integral", "rises", "falls")
"""The measures that read a waveform, which is their first argument."""

_HEAD, _TAIL = "[0,last-1]", "[1,last]"

Term = Expression | float


@frozen
class Condition:
    """Something that must hold for a measure to exist. The deck prints it as 1 or 0."""

    name: str
    kind: Literal["crossing", "window", "domain"]
    subject: Expression


class Script:
    def __init__(
        self,
        names: Names,
        probe: Callable[[Expression], str],
        span: tuple[float, float],
        stride: float | None,
        stored: "Script | None" = None,
    ) -> None:
        """`stored` is the script of the calibration run; without one, this run is its own calibration."""
        self.lines: list[str] = []
        self.conditions: dict[Expression, Condition] = {}
        self.vectors: dict[Expression, str] = {}
        self._names, self._probe, self._span, self._stored = names, probe, span, stored
        self._stride = stride
        self._places: dict[Term, tuple[str, str]] = {}
        self._values: dict[tuple[Expression, Term], str] = {}
        self._window: tuple[Any, ...] = ()
        self._scratched: set[str] = set()

    def named(self, term: Term) -> str:
        """A number, or the name of a vector that holds the term."""
        if not isinstance(term, Expression):
            return f"({number(term)})" if term < 0 else number(term)
        if term.op == "axis":
            return "axis"
        if term not in self.vectors:
            formula = self._formula(term)
            known = formula in self._values.values()
            self.vectors[term] = formula if known else self._let("s" if isinstance(term, Signal) else "m", formula)
        return self.vectors[term]

    def text(self, term: Term) -> str:
        """The term as a formula. What cannot be written in one is worked out in lines before it."""
        if isinstance(term, Expression) and term not in self.vectors and term.op not in (*READINGS, "axis"):
            return self._formula(term)
        return self.named(term)

    def conditions_of(self, measure: Measure) -> list[Condition]:
        return [self.conditions[step] for step in dict.fromkeys(measure.walk()) if step in self.conditions]

    @property
    def waveforms(self) -> list[str]:
        """The vectors that measures have read."""
        return list(dict.fromkeys(self.named(term.args[0]) for term in list(self.vectors) if term.op in READINGS))

    def _let(self, stem: str, formula: str) -> str:
        name = self._names.new(f"{stem}{len(self.lines) + 1}")
        self.lines.append(f"let {name} = {formula}")
        return name

    def _scratch(self, name: str, formula: str) -> None:
        """Long vectors are reused. The old one goes first, or a formula that fails would leave it to be read."""
        self.lines += [f"unlet {name}"] * (name in self._scratched) + [f"let {name} = {formula}"]
        self._scratched.add(name)

    def _require(self, subject: Expression, kind: Literal["crossing", "window", "domain"], formula: str) -> str:
        if subject not in self.conditions:
            self.conditions[subject] = Condition(self._let(f"{kind}_ok", formula), kind, subject)
            self.lines.append(f"print {self.conditions[subject].name}")
        return self.conditions[subject].name

    def _formula(self, term: Expression) -> str:
        op, args = term.op, term.args
        if op in ("+", "-", "*", "/"):
            return f"({self.text(args[0])} {op} {self.text(args[1])})"
        if op == "abs":
            return f"abs({self.text(args[0])})"
        if op in ("sqrt", "ln"):
            inside = self.named(args[0])
            self._require(term, "domain", f"vecmin({inside}) {'ge' if op == 'sqrt' else 'gt'} 0")
            return f"{op}(abs({inside}))"
        if op in ("larger", "smaller"):
            a, b = self.named(args[0]), self.named(args[1])
            first, second = (a, b) if op == "larger" else (b, a)
            return f"({first}*({a} ge {b}) + {second}*({a} lt {b}))"
        if op == "slope":  # Adding 0*axis repeats the last slope, which gives the full length again.
            y = self.named(args[0])
            return f"(({y}{_TAIL} - {y}{_HEAD})/(axis{_TAIL} - axis{_HEAD} + 1e-30) + 0*axis)"
        if op == "calibration":
            return f"{{$calibration}}.{self._stored.named(args[0])}" if self._stored else self.text(args[0])
        if op in ("rises", "falls"):
            return self._crossing(term)
        if op == "at":
            self._within_run(term, args[1])
            return self._value_at(*args)
        return self._over_window(term) if op in READINGS else self._probe(term)

    def _within_run(self, term: Expression, *instants: Term | None) -> str:
        """Require instants to lie in the run, in this order. Gives the test for those known only after it."""
        first, last = self._span
        slack = 1e-9 * (last - first)
        chain = [first - slack, *(instant for instant in instants if instant is not None), last + slack]
        fixed = [instant for instant in chain if not isinstance(instant, Expression)]
        if fixed != sorted(fixed):
            places = " to ".join(map(number, fixed[1:-1]))
            raise BenchError(f"the bench measures at {places}, but runs from {number(first)} to {number(last)}")
        if len(fixed) == len(chain):
            return ""
        test = "*".join(f"({self.named(a)} le {self.named(b)})" for a, b in pairwise(chain))
        return test if term.op in ("rises", "falls") else self._require(term, "window", test)

    def _value_at(self, signal: Expression, instant: Term) -> str:
        if (signal, instant) not in self._values:
            y, x = self.named(signal), self.named(instant)
            if self._stride and not isinstance(instant, Expression):  # Its place is known, which saves a campaign time.
                steps = round((instant - self._span[0]) / self._stride, 9)
                index, rest = int(steps), steps % 1
                between = f" + {number(rest)}*({y}[{index + 1}] - {y}[{index}])" if rest else ""
                self._values[signal, instant] = self._let("y", f"{y}[{index}]{between}")
                return self._values[signal, instant]
            if instant not in self._places:
                k = self._let("k", f"floor(mean(axis[1,last-1] le {x})*(last-1) + 0.5)")
                self._places[instant] = k, self._let("f", f"({x} - axis[{k}])/(axis[{k}+1] - axis[{k}] + 1e-30)")
            k, share = self._places[instant]
            self._values[signal, instant] = self._let("y", f"{y}[{k}] + {share}*({y}[{k}+1] - {y}[{k}])")
        return self._values[signal, instant]

    def _clip(self, signal: Expression, start: Term | None, stop: Term | None) -> tuple[str, str]:
        """A formula for the axis and a vector for the waveform, both held at their end values outside a window."""
        y = self.named(signal)
        ends = [
            (self.named(t), self._value_at(signal, t), side)
            for t, side in ((start, "lt"), (stop, "gt"))
            if t is not None
        ]
        if not ends:
            return "axis", y
        inside = "*".join(f"(axis {'ge' if side == 'lt' else 'le'} {x})" for x, _, side in ends)
        if self._window != (signal, start, stop):
            self._window = (signal, start, stop)
            self._scratch("ys", f"{y}*{inside}" + "".join(f" + {at}*(axis {side} {x})" for x, at, side in ends))
        return f"axis*{inside}" + "".join(f" + {x}*(axis {side} {x})" for x, _, side in ends), "ys"

    def _over_window(self, term: Expression) -> str:
        self._within_run(term, *term.args[1:])
        x, y = self._clip(*term.args)
        if term.op in ("max", "min"):
            return f"vec{term.op}({y})"
        a, b = y + _HEAD, y + _TAIL
        height = f"({a}*{a} + {a}*{b} + {b}*{b})/3" if term.op == "rms" else f"({a} + {b})/2"
        self._scratch("xs", x)
        area = f"mean({height}*(xs{_TAIL} - xs{_HEAD}))*last"
        if term.op == "integral":
            return area
        return f"{'sqrt' if term.op == 'rms' else ''}({area}/(xs[last] - xs[0]))"

    def _crossing(self, term: Expression) -> str:
        signal, level, after = term.args
        threshold, in_run = self.named(level), self._within_run(term, after)
        x, y = self._clip(signal, after, None)
        gap = f"({y} - {threshold})" if term.op == "rises" else f"({threshold} - {y})"
        if isinstance(after, Expression):  # Rounding must not find again the very crossing that `after` marks.
            gap += f"*((axis gt {self.named(after)}) | (abs{gap} gt 1e-9*vecmax(abs{gap})))"
        self._scratch("xs", x)
        self._scratch("gap", gap)
        hit = self._let("hit", f"vecmax((gap{_HEAD} lt 0)*(gap{_TAIL} ge 0)*(last - vector(last)))")
        found = self._require(term, "crossing", f"({hit} gt 0)" + (f"*{in_run}" if in_run else ""))
        k = self._let("k", f"(last - {hit})*{found}")
        share = f"gap[{k}]*{found}/((gap[{k}] - gap[{k}+1])*{found} + (1 - {found}))"
        return f"xs[{k}] + (xs[{k}+1] - xs[{k}])*{share}"
