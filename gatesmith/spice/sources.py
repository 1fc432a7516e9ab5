"""Waveforms and signals as the values of SPICE sources."""

from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

from gatesmith.model.signals import Expression, Measure
from gatesmith.model.waveforms import Pulses, Ramps, Sine, Waveform
from gatesmith.spice.cut import BenchError
from gatesmith.spice.names import number

_FUNCTIONS = {"abs": "abs", "sqrt": "sqrt", "ln": "ln", "larger": "max", "smaller": "min", "slope": "ddt"}
_POINTS_IN_A_LINE = 6


def source_value(drive: float | Waveform) -> str:
    match drive:
        case Ramps(points):
            if not points or points[0][0] < 0 or any(b[0] <= a[0] for a, b in pairwise(points)):
                raise BenchError("the times of a waveform must start at 0 or later, and increase")
            pairs = [f"{number(time)} {number(level)}" for time, level in points]
            rows = (" ".join(pairs[at : at + _POINTS_IN_A_LINE]) for at in range(0, len(pairs), _POINTS_IN_A_LINE))
            return "PWL({})".format("\n+ ".join(rows))
        case Pulses(low, high, delay, width, period, edge):
            if not 0 < edge < width <= period - edge:
                raise BenchError("pulses need an edge shorter than their width, and both within their period")
            return "PULSE({})".format(" ".join(map(number, (low, high, delay, edge, edge, width - edge, period))))
        case Sine(amplitude, frequency, offset, degrees):
            return "SIN({})".format(" ".join(map(number, (offset, amplitude, frequency, 0, 0, degrees))))
    return number(drive)


def logarithm(waveform: Waveform, log: Callable[[float], float]) -> Waveform:
    match waveform:
        case Ramps(points):
            return Ramps(tuple((time, log(level)) for time, level in points))
        case Pulses(low, high):
            return replace(waveform, low=log(low), high=log(high))
    raise BenchError("a resistor cannot follow a sine; drive it with a signal")


def behaviour(term: Expression | float, leaf: Callable[[Expression], str]) -> str:
    """The expression of a behavioural source. `leaf` spells probes and the axis."""
    if not isinstance(term, Expression):
        return f"({number(term)})" if term < 0 else number(term)
    if isinstance(term, Measure):
        raise BenchError("a fixture cannot follow a measurement, which is known only after the run")
    if term.op in ("+", "-", "*", "/"):
        return f"({behaviour(term.args[0], leaf)}{term.op}{behaviour(term.args[1], leaf)})"
    if term.op in _FUNCTIONS:
        return f"{_FUNCTIONS[term.op]}({','.join(behaviour(argument, leaf) for argument in term.args)})"
    return leaf(term)
