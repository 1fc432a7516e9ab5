"""Signals, limits and failures in words."""

from gatesmith.model.bench import Spec
from gatesmith.model.circuit import Circuit
from gatesmith.model.quantities import format_quantity
from gatesmith.model.signals import Expression

_FUNCTIONS = {"larger": "max", "smaller": "min", "calibration": "at_25C"}
_KEEP_UNIT = ("+", "-", "abs", "larger", "smaller")


def limits(spec: Spec) -> str:
    bounds = ((word, bound) for word, bound in (("at least", spec.min), ("at most", spec.max)) if bound is not None)
    return " and ".join(f"{word} {format_quantity(bound, spec.unit)}" for word, bound in bounds)


def describe(term: Expression | float, circuit: Circuit) -> str:
    """`V(GATE, EMITTER)`, `I(R70.1)`, or a formula of such."""
    if not isinstance(term, Expression):
        return f"{term:.4g}"
    match term.op, term.args:
        case "voltage", (net, ref):
            return f"V({net}, {ref})"
        case "pin_current", (path, _, pin):
            return f"I({circuit.by_path[path].ref}.{pin})"
        case "fixture_current", (name,):
            return f"I({name})"
        case "figure", (path, _, name):
            return f"{circuit.by_path[path].ref}.{name}"
        case "axis", _:
            return "x"
        case "+" | "-" | "*" | "/", (a, b):
            sums = ("+", "-") if term.op != "+" else ()
            left, right = (describe(side, circuit) for side in (a, b))
            left = f"({left})" if term.op in "*/" and getattr(a, "op", "") in sums else left
            right = f"({right})" if getattr(b, "op", "") in sums + (("*", "/") if term.op == "/" else ()) else right
            return f"{left} {term.op} {right}"
    inside = ", ".join(describe(argument, circuit) for argument in term.args if argument is not None)
    return f"{_FUNCTIONS.get(term.op, term.op)}({inside})"


def unit_of(term: Expression | float) -> str:
    """A signal's unit where it is plain to see, else nothing."""
    if not isinstance(term, Expression):
        return ""
    if term.op in _KEEP_UNIT:
        return next(filter(None, map(unit_of, term.args)), "")
    return {"voltage": "V", "pin_current": "A", "fixture_current": "A"}.get(term.op, "")


def unmet(kind: str, step: Expression, circuit: Circuit) -> str:
    """Why a measure has no value in a run that was complete."""
    signal = describe(step.args[0], circuit)
    if kind == "window":
        return f"the place at which to read {signal} fell outside the run, or its end came before its start"
    if kind == "domain":
        return f"{signal} left the range in which its {step.op} exists"
    level = step.args[1]
    through = (
        describe(level, circuit) if isinstance(level, Expression) else format_quantity(level, unit_of(step.args[0]))
    )
    later = "" if step.args[2] is None else " in the part of the run that counts"
    return f"{signal} never {'rose' if step.op == 'rises' else 'fell'} through {through}{later}"
