"""A bench as the text of an ngspice deck."""

import hashlib
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from itertools import groupby

from jinja2 import Environment, StrictUndefined, Template

from gatesmith.model.bench import Bench, Spec, Sweep, Transient
from gatesmith.model.circuit import Circuit
from gatesmith.model.signals import Expression
from gatesmith.spice.cut import BenchError, Member
from gatesmith.spice.models import Models
from gatesmith.spice.names import Names, comment, number
from gatesmith.spice.netlist import Netlist
from gatesmith.spice.program import Program
from gatesmith.spice.script import READINGS, Script
from gatesmith.spice.wording import limits

_TOLERANCES = {
    Transient: "method=gear reltol=1e-4 abstol=1e-9 vntol=1e-5 chgtol=1e-13 itl1=300 itl4=50",
    Sweep: "reltol=1e-6 abstol=1e-10 itl1=300 itl2=200",
}


@dataclass(frozen=True)
class Reading:
    """Where a spec's numbers are among those that its deck prints."""

    spec: Spec
    value: int
    conditions: tuple[tuple[int, str, Expression], ...]
    """For each thing that must hold: its place, its kind, and the step of the measure that needs it."""


@dataclass(frozen=True)
class Deck:
    name: str
    bench: Bench
    program: Program
    readings: tuple[Reading, ...]
    waveforms: dict[Expression, int]
    """The place of each signal among the traces of a nominal run."""
    marks: dict[Expression, int]
    """The place of each measured instant or level among the numbers of a nominal run."""


def make_deck(name: str, circuit: Circuit, bench: Bench, members: list[Member], models: Models) -> Deck:
    names = Names()
    repeated = Counter(spec.id.rpartition(":")[2] for spec in bench.specs)
    results = [
        names.new(short if repeated[short := spec.id.rpartition(":")[2]] == 1 else spec.id) for spec in bench.specs
    ]
    netlist = Netlist(circuit, bench, members, models, names)
    command, axis, span, points = _analysis(bench.analysis)

    def measuring(script: Script, prints: Sequence[str] = ()) -> list[str]:
        body = [f"let axis = {axis}", "let last = length(axis) - 1", "let inner = axis[1,last-1]", *script.lines]
        finite = " + ".join(f"mean({vector})" for vector in script.waveforms or ["axis"])
        body += [f"let finite = 0*({finite})", "let reached = axis[last]", "print reached finite", *prints]
        # Without this test, a failed run would leave vectors among the constants, where the next run finds them.
        return [command, f"if length({axis}) gt 2", *(f"  {line}" for line in body), "end"]

    script = _script(bench, results, Script(names, netlist.probe, span))
    shown = [step for spec in bench.specs for step in spec.measure.walk() if step.op in READINGS]
    waveforms = {step.args[0]: script.named(step.args[0]) for step in shown}
    placed = [term for step in shown for term in step.args[1:] if isinstance(term, Expression)]
    marks = {term: script.named(term) for term in (*placed, *(step for step in shown if step.op in ("rises", "falls")))}
    dump = [
        "if $?traces",
        *(f"  print {mark}" for mark in marks.values()),
        f"  write $traces axis {' '.join(waveforms.values())}",
        "end",
    ]
    printed = [*results, *(condition.name for condition in script.conditions.values()), *marks.values()]

    calibration: list[str] = []
    varied, aliases = script, {}
    if any(step.op == "calibration" for spec in bench.specs for step in spec.measure.walk()):
        stored = Script(names, netlist.probe, span)
        varied = _script(bench, results, Script(names, netlist.probe, span, stored))
        calibration = measuring(stored)
        for other in (stored, varied):
            aliases |= {its.name: script.conditions[step].name for step, its in other.conditions.items()}

    text = _template().render(
        title=bench.title,
        origin=f"Bench {bench.name} of {bench.path or circuit.name}, written by Gatesmith. Run it with ngspice -b.",
        sections=[(section, list(lines)) for section, lines in groupby(netlist.lines, lambda line: line.section)],
        models={part.file: part.text for model in netlist.used_models for part in model.texts},
        tolerances=_TOLERANCES[type(bench.analysis)],
        saved=netlist.saved + ([axis] if isinstance(bench.analysis, Sweep) else []),
    )
    pieces = [text, *("\n".join(lines) for lines in (measuring(script, dump), measuring(varied), calibration))]
    spreads = [(knob.nominal, knob.low, knob.high, knob.drift, knob.supply) for knob in netlist.knobs.values()]
    bare = re.sub(r"(?m)^ *\*.*\n", "", "\n".join(pieces))
    place = {name: index for index, name in enumerate(printed)}
    program = Program(
        *map(names.spell, pieces),
        parameters=tuple(map(names.spell, netlist.knobs)),
        knobs=tuple(netlist.knobs.values()),
        printed={names.spell(name): place[aliases.get(name, name)] for name in (*printed, *aliases)},
        traced=tuple(map(names.spell, waveforms.values())),
        span=span,
        points=points,
        transient=isinstance(bench.analysis, Transient),
        pspice=any(model.vendor for model in netlist.used_models),
        fingerprint=hashlib.sha256(f"{bare}{spreads}".encode()).hexdigest(),
    )
    readings = tuple(
        Reading(
            spec, index, tuple((place[its.name], its.kind, its.subject) for its in script.conditions_of(spec.measure))
        )
        for index, spec in enumerate(bench.specs)
    )
    traced = {signal: index for index, signal in enumerate(waveforms)}
    return Deck(name, bench, program, readings, traced, {term: place[mark] for term, mark in marks.items()})


def _script(bench: Bench, results: list[str], script: Script) -> Script:
    for spec, result in zip(bench.specs, results, strict=True):
        script.lines.append(comment(re.sub(r"[^\w .,:+%/-]", "", f"{spec.id}, {limits(spec)}", flags=re.ASCII)))
        lines = [f"let {result} = {script.text(spec.measure)}", f"print {result}"]
        if needed := script.conditions_of(spec.measure):
            lines = [f"if {'*'.join(its.name for its in needed)} gt 0", *(f"  {line}" for line in lines), "end"]
        script.lines += lines
    return script


def _analysis(analysis: Transient | Sweep) -> tuple[str, str, tuple[float, float], int]:
    """The command, the vector of its axis, the span of that, and the fewest points that it gives."""
    if isinstance(analysis, Transient):
        if not 0 < analysis.step <= analysis.stop:
            raise BenchError("a transient needs a step above 0 and no longer than the run")
        step, stop = number(analysis.step), number(analysis.stop)
        command = f"tran {step} {stop} 0 {step}{' uic' if analysis.from_rest else ''}"
        return command, "time", (0.0, analysis.stop), round(analysis.stop / analysis.step)
    if analysis.stop <= analysis.start or analysis.points < 2:
        raise BenchError("a sweep needs a stop above its start, and two points or more")
    points = max(analysis.points, 3)
    stride = (analysis.stop - analysis.start) / (points - 1)
    # A little beyond the stop, or rounding in the sum of the steps may drop the last point.
    command = f"dc V_axis {number(analysis.start)} {number(analysis.stop + stride / 100)} {number(stride)}"
    return command, "v(axis_)", (analysis.start, analysis.stop), points


@cache
def _template() -> Template:
    environment = Environment(trim_blocks=True, keep_trailing_newline=True, undefined=StrictUndefined)
    environment.filters["comment"] = comment
    return environment.from_string(files(__package__).joinpath("deck.cir.j2").read_text(encoding="utf-8"))
