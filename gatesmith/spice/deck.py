"""A bench as the text of an ngspice deck."""

import hashlib
import re
import textwrap
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from importlib.resources import files
from itertools import groupby

from jinja2 import Environment, StrictUndefined, Template

from gatesmith.model.bench import Bench, Spec, Transient
from gatesmith.model.circuit import Circuit, natural
from gatesmith.model.frozen import frozen
from gatesmith.model.signals import Expression
from gatesmith.spice.convergence import vendor_attempts, watched_run
from gatesmith.spice.cut import BenchError, Member
from gatesmith.spice.models import Model, Models, files_of
from gatesmith.spice.names import Names, comment, number
from gatesmith.spice.netlist import Netlist
from gatesmith.spice.program import Program
from gatesmith.spice.script import READINGS, Script
from gatesmith.spice.wording import limits

SIGNATURE = "written by Gatesmith"
SHUNT = "rshunt=1e12"

# Each attempt adds its options to those before it, and is made only if that one stalled. None is less exact than the
# first; they take other paths round a hard spot. ngspice keeps the pivots that it chose first. Those on the diagonal
# hold in any state of a model and keep the matrix sparse, so larger ones are asked for only after a stall.
_DETOURS = ("itl4=200 pivrel=0.1", "pivrel=1", "method=trap pivrel=1e-3")
_TRANSIENT = "method=gear reltol=1e-3 vntol=1e-4 itl1=300 itl4=50 pivrel=1e-3"
# Microfarads that ride on 800 V make a microamp of rounding noise at the shortest steps, so a tighter run stalls.
_QUIET = "abstol=1e-6 chgtol=1e-13 trtol=7"
# Over whole periods the charge on picofarads must not set the time step.
_PERIODS = "abstol=1e-6 chgtol=1e-8 trtol=7"
# Where a bridge switches, capacitors ride on the bus, and their noise is nearer to 100 uA.
_BRIDGE = "abstol=1e-4 chgtol=1e-11 trtol=7"
# Gear's method damps the ringing after an edge. With the usual trtol it would hide a quarter of the overshoot.
_EDGES = "abstol=1e-4 chgtol=1e-11 trtol=2"
_SWEEP_ATTEMPTS = ("reltol=1e-6 abstol=1e-10 itl1=300 itl2=200 pivrel=1e-3", "itl1=1000 itl2=1000 pivrel=0.5")


@frozen
class Reading:
    """Where a spec's numbers are among those that its deck prints."""

    spec: Spec
    name: str
    """As the deck prints it."""
    value: int
    conditions: tuple[tuple[int, str, Expression], ...]
    """For each thing that must hold: its place, its kind, and the step of the measure that needs it."""
    doubts: tuple[str, ...] = ()
    """Why the value may not be what the board would show."""


@frozen
class Deck:
    name: str
    bench: Bench
    program: Program
    readings: tuple[Reading, ...]
    waveforms: dict[Expression, int]
    """The place of each signal among the traces of a nominal run."""
    marks: dict[Expression, int]
    """The place of each measured instant or level among the numbers of a nominal run."""
    models: tuple[Model, ...] = ()
    unheated: tuple[str, ...] = ()
    """Vendors' models that cannot take the junction temperature that the bench sets."""


@frozen
class _Analysis:
    command: str
    axis: str
    span: tuple[float, float]
    points: int
    """The fewest that it gives."""
    attempts: tuple[str, ...]
    stride: float | None = None
    """Between its points, where they are evenly spaced."""
    holds: tuple[str, ...] = ()
    """Tests that the bench's start values took."""
    watched: bool = False
    """An attempt that creeps is dropped."""

    def around(self, script: Script, ending: Sequence[str] = ()) -> str:
        """The run, the script, and the proof that the run reached its end with every waveform finite."""
        sums = " + ".join(f"mean({vector})" for vector in script.waveforms or ["axis"])
        body = [f"let axis = {self.axis}", "let last = length(axis) - 1", *script.lines]
        body += [f"let finite = 0*({sums})", "let reached = axis[last]", "print reached finite", *ending]
        if self.holds:
            body += [f"let started = {'*'.join(self.holds)}", "print started"]
        lines = [f"option {self.attempts[0]}", self.command]
        for options in self.attempts[1:]:
            lines += _only_if("$sim_status = 1", [f"option {options}", self.command])
        if self.watched:
            lines = watched_run(self.command, self.attempts, self.span[1], self.points)
        # Without this test, a failed run would leave vectors among the constants, where the next run finds them.
        return "\n".join([*lines, *_only_if(f"length({self.axis}) gt 2", body)])


def make_deck(name: str, circuit: Circuit, bench: Bench, members: list[Member], models: Models) -> Deck:
    names, analysis = Names(), _analysis(bench)
    short = [spec.id.rpartition(":")[2] for spec in bench.specs]
    results = [
        names.new(its if short.count(its) == 1 else spec.id) for its, spec in zip(short, bench.specs, strict=True)
    ]
    netlist = Netlist(circuit, bench, members, models, names)
    analysis = replace(analysis, holds=tuple(netlist.holds))
    if any(model.vendor for model in netlist.used_models):
        transient = isinstance(bench.analysis, Transient)
        analysis = replace(analysis, attempts=vendor_attempts(analysis.attempts[0], transient), watched=transient)
    steps = [step for spec in bench.specs for step in spec.measure.walk()]

    script = _script(bench, results, Script(names, netlist.probe, analysis.span, analysis.stride))
    waveforms, marks = _plotted(script, steps)
    dump = [*(f"print {mark}" for mark in marks.values()), f"write $traces axis {' '.join(waveforms.values())}"]

    nominal = analysis.around(script, _only_if("$?traces", dump))
    printed = [*results, *(condition.name for condition in script.conditions.values()), *marks.values()]
    places = {its: place for place, its in enumerate(printed)}

    varied, calibration = script, ""
    if any(step.op == "calibration" for step in steps):
        stored = Script(names, netlist.probe, analysis.span, analysis.stride)
        varied = _script(bench, results, Script(names, netlist.probe, analysis.span, analysis.stride, stored))
        calibration = analysis.around(stored)
        for step, condition in (*stored.conditions.items(), *varied.conditions.items()):
            places[condition.name] = places[script.conditions[step].name]

    readings = []
    for place, spec in enumerate(bench.specs):
        needed = tuple((places[its.name], its.kind, its.subject) for its in script.conditions_of(spec.measure))
        readings.append(Reading(spec, names.spell(results[place]), place, needed, tuple(netlist.doubts(spec.measure))))
    texts = (_circuit_text(circuit, bench, netlist), nominal, analysis.around(varied), calibration)
    program = Program(
        circuit=names.spell(texts[0]),
        nominal_script=names.spell(texts[1]),
        script=names.spell(texts[2]),
        calibration=names.spell(texts[3]),
        parameters=tuple(map(names.spell, netlist.knobs)),
        knobs=tuple(netlist.knobs.values()),
        printed={names.spell(its): place for its, place in places.items()},
        needs=tuple(tuple(place for place, _, _ in reading.conditions) for reading in readings),
        traced=tuple(map(names.spell, waveforms.values())),
        span=analysis.span,
        points=analysis.points,
        transient=isinstance(bench.analysis, Transient),
        pspice=any(model.vendor for model in netlist.used_models),
        fingerprint=_fingerprint(texts, netlist),
    )
    traced = {signal: place for place, signal in enumerate(waveforms)}
    marked = {term: places[mark] for term, mark in marks.items()}
    return Deck(
        name, bench, program, tuple(readings), traced, marked, tuple(netlist.used_models), tuple(netlist.unheated)
    )


def _circuit_text(circuit: Circuit, bench: Bench, netlist: Netlist) -> str:
    return _template().render(
        title=bench.title,
        origin=f"Bench {bench.name} of {bench.path or circuit.name}, {SIGNATURE}. Run it with ngspice -b.",
        sections=[(section, list(lines)) for section, lines in groupby(netlist.lines, lambda line: line.section)],
        left_out=textwrap.wrap(" ".join(sorted(netlist.left_out, key=natural)), 116),
        models=files_of(netlist.used_models),
        shunt=SHUNT,
        saved=netlist.saved if isinstance(bench.analysis, Transient) else [],
    )


def _plotted(script: Script, steps: list[Expression]) -> tuple[dict[Expression, str], dict[Expression, str]]:
    """The vectors of the waveforms that are read, and of the measured instants and levels to mark on them."""
    readings = [step for step in steps if step.op in READINGS]
    marks = [term for step in readings for term in step.args[1:] if isinstance(term, Expression)]
    marks += [step for step in readings if step.op in ("rises", "falls")]
    return {step.args[0]: script.named(step.args[0]) for step in readings}, {term: script.named(term) for term in marks}


def _fingerprint(texts: Sequence[str], netlist: Netlist) -> str:
    """Of texts that hold marks for names, less their comments, and of all that can vary in them."""
    bare = re.sub(r"(?m)^ *(\*.*)?\n", "", "\n".join(texts))
    spreads = [replace(knob, label="") for knob in netlist.knobs.values()]
    return hashlib.sha256(f"{bare}{spreads}{[model.vendor for model in netlist.used_models]}".encode()).hexdigest()


def _only_if(test: str, lines: Sequence[str]) -> list[str]:
    return [f"if {test}", *(f"  {line}" for line in lines), "end"]


def _script(bench: Bench, results: list[str], script: Script) -> Script:
    for spec, result in zip(bench.specs, results, strict=True):
        script.lines.append(comment(re.sub(r"[^\w .,:+%/-]", "", f"{spec.id}, {limits(spec)}", flags=re.ASCII)))
        lines = [f"let {result} = {script.text(spec.measure)}", f"print {result}"]
        if needed := script.conditions_of(spec.measure):
            lines = _only_if(f"{'*'.join(its.name for its in needed)} gt 0", lines)
        script.lines += lines
    return script


def _analysis(bench: Bench) -> _Analysis:
    analysis = bench.analysis
    if isinstance(analysis, Transient):
        if not 0 < analysis.step <= analysis.stop:
            raise BenchError("a transient needs a step above 0 and no longer than the run")
        step, stop = number(analysis.step), number(analysis.stop)
        command = f"tran {step} {stop} 0 {step}{' uic' if analysis.from_rest else ''}"
        attempts = (f"{_TRANSIENT} {_tolerances(bench)}", *_DETOURS)
        points, watched = round(analysis.stop / analysis.step), bool(bench.anchor and bench.nominal_only)
        return _Analysis(command, "time", (0.0, analysis.stop), points, attempts, watched=watched)
    if analysis.stop <= analysis.start or analysis.points < 2:
        raise BenchError("a sweep needs a stop above its start, and two points or more")
    points = max(analysis.points, 3)
    stride = (analysis.stop - analysis.start) / (points - 1)
    # A little beyond the stop, or rounding in the sum of the steps may drop the last point.
    command = f"dc V_axis {number(analysis.start)} {number(analysis.stop + stride / 100)} {number(stride)}"
    return _Analysis(command, "v(axis_)", (analysis.start, analysis.stop), points, _SWEEP_ATTEMPTS, stride)


def _tolerances(bench: Bench) -> str:
    return _PERIODS if bench.fast else _EDGES if bench.switching else _BRIDGE if bench.anchor else _QUIET


@cache
def _template() -> Template:
    environment = Environment(trim_blocks=True, keep_trailing_newline=True, undefined=StrictUndefined)
    environment.filters["comment"] = comment
    return environment.from_string(files(__package__).joinpath("deck.cir.j2").read_text(encoding="utf-8"))
