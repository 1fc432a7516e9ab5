"""From a run's numbers to checks."""

from collections.abc import Container, Iterable
from dataclasses import replace

from gatesmith.model.bench import Spec, Sweep
from gatesmith.model.checks import Check, Concern, Status, Trace, with_sentence
from gatesmith.model.circuit import Circuit
from gatesmith.model.frozen import frozen
from gatesmith.model.signals import Expression
from gatesmith.spice.deck import Deck, Reading
from gatesmith.spice.runs import Outcome
from gatesmith.spice.script import READINGS
from gatesmith.spice.wording import describe, unit_of, unmet

_MOST_TRACES = 4
_SWEPT_UNITS = {"voltage": "V", "current": "A", "resistor": "ohm"}


@frozen
class Missing:
    """Why a run gave no value for a check."""

    cause: str
    circuit_failed: bool
    """The run was sound, and the circuit did not do what was to be measured."""


def value_of(reading: Reading, outcome: Outcome, circuit: Circuit) -> float | Missing:
    said = f" ({outcome.complaint})" if outcome.complaint else ""
    if outcome.failure:
        return Missing(outcome.failure + said, False)
    for place, kind, step in reading.conditions:
        if outcome.numbers[place] == 0:
            return Missing(unmet(kind, step, circuit), kind != "domain")
        if outcome.numbers[place] != 1:
            break
    else:
        if (value := outcome.numbers[reading.value]) is not None:
            return value
    return Missing(f"the run ended without this measurement{said}", False)


def unmeasured(spec: Spec, circuit: Circuit, status: Status, cause: str) -> Check:
    parts = tuple(circuit.by_path[path].ref for path in spec.parts)
    check = Check(spec.id, status, None, spec.unit, spec.min, spec.max, parts, noted(spec.message, cause))
    return replace(check, warns_of=spec.warns_of, yes_no=bool(spec.meanings), remedy=spec.remedy)


def nominal_check(deck: Deck, reading: Reading, outcome: Outcome, circuit: Circuit, file: str) -> Check:
    spec, value = reading.spec, value_of(reading, outcome, circuit)
    if not isinstance(value, Missing):
        meaning = dict(enumerate(spec.meanings)).get(round(value), "")
        check = unmeasured(spec, circuit, Status.PASS, meaning)
        check = replace(check, value=value, status=spec.outside if check.excess(value) else Status.PASS)
        if round(value) in spec.hazards:
            check = replace(check, status=Status.WARN, warns_of=Concern.HAZARD)
        elif spec.min is None and spec.max is None:
            check = replace(check, status=Status.UNCHECKED, message=noted(check.message, "its limit is not known"))
    elif value.circuit_failed:
        check = unmeasured(spec, circuit, spec.outside, value.cause)
    else:
        check = unmeasured(spec, circuit, Status.ERROR, f"{deck.name}.cir: {value.cause}")
    if check.status in (spec.outside, Status.WARN):
        check = replace(check, message=with_sentence(check.message, spec.remedy))
    return replace(check, deck=file, traces=_traces(deck, reading, outcome, circuit))


def unless_idle(check: Check, deck: Deck, outcome: Outcome, circuit: Circuit) -> Check:
    """A circuit that did nothing is within most limits, so nothing passes unless its bench's premises hold."""
    if check.status is not Status.PASS or check.id in deck.bench.premises:
        return check
    if missed := _first_miss(deck.bench.premises, deck, outcome, circuit):
        cause = f"not judged, because the circuit did not run as the bench needs: see {missed}"
        return replace(check, status=Status.UNCHECKED, value=None, message=noted(check.message, cause))
    return check


def with_provisos(check: Check, spec: Spec, deck: Deck, outcomes: Iterable[Outcome], circuit: Circuit) -> Check:
    misses = (_first_miss(spec.provisos, deck, outcome, circuit) for outcome in outcomes)
    if check.status is Status.WARN and (missed := next(filter(None, misses), None)):
        return replace(check, warns_of=Concern.HAZARD, message=with_sentence(check.message, f"See also {missed}."))
    return check


def _first_miss(ids: Container[str], deck: Deck, outcome: Outcome, circuit: Circuit) -> str | None:
    for reading in (reading for reading in deck.readings if reading.spec.id in ids):
        spec, value = reading.spec, value_of(reading, outcome, circuit)
        if isinstance(value, Missing) or Check(spec.id, Status.PASS, min=spec.min, max=spec.max).excess(value):
            return spec.id
    return None


def noted(message: str, note: str) -> str:
    return f"{message.rstrip('.')}; {note}" if message and note else message or note


def _traces(deck: Deck, reading: Reading, outcome: Outcome, circuit: Circuit) -> tuple[Trace, ...]:
    if not outcome.curves:
        return ()
    spec, analysis = reading.spec, deck.bench.analysis
    x_unit = "s"
    if isinstance(analysis, Sweep):
        x_unit = next(_SWEPT_UNITS[its.kind] for its in deck.bench.fixtures if its.name == analysis.source)
    unfound = {step for place, _, step in reading.conditions if outcome.numbers[place] != 1}

    def known(terms: list[Expression | float | None]) -> tuple[float, ...]:
        sound = (term for term in terms if not (isinstance(term, Expression) and unfound.intersection(term.walk())))
        values = (outcome.numbers[deck.marks[term]] if isinstance(term, Expression) else term for term in sound)
        return tuple(dict.fromkeys(float(value) for value in values if value is not None))

    by_signal: dict[Expression, list[Expression]] = {}
    for step in spec.measure.walk():
        if step.op in READINGS:
            by_signal.setdefault(step.args[0], []).append(step)
    traces = []
    for signal, steps in list(by_signal.items())[-_MOST_TRACES:]:
        crossings = [step for step in steps if step.op in ("rises", "falls")]
        direct = spec.measure in steps and spec.measure.op not in ("rises", "falls", "integral")
        levels = known([step.args[1] for step in crossings] + ([spec.min, spec.max] if direct else []))
        instants = known([*crossings, *(end for step in steps if step not in crossings for end in step.args[1:])])
        x, y = outcome.curves[deck.waveforms[signal]]
        y_unit = spec.unit if direct else unit_of(signal)
        traces.append(Trace(describe(signal, circuit), x, y, x_unit, y_unit, levels, instants))
    return tuple(traces)
