"""Each check at its worst corners of tolerance, datasheet limits, supplies and temperature."""

from collections.abc import Sequence
from dataclasses import replace
from operator import itemgetter

from gatesmith.model.checks import Check, Concern, Corners, Status, with_sentence
from gatesmith.model.circuit import Circuit
from gatesmith.model.quantities import format_quantity
from gatesmith.spice.causes import Combinations
from gatesmith.spice.deck import Deck, Reading
from gatesmith.spice.folder import DeckFolder
from gatesmith.spice.pool import Pool
from gatesmith.spice.runs import Outcome
from gatesmith.spice.search import Rounds, Search, likely_runs
from gatesmith.spice.study import Study, worse
from gatesmith.spice.variables import Corner
from gatesmith.spice.verdicts import Missing, noted, value_of

_LEAST_SHARE = 1e-3
_NAMED_IN_A_MESSAGE = 3


def planned_runs(study: Study) -> int:
    if study.bench.nominal_only:
        return 1 << len(study.bench.causes)
    return likely_runs(study.program, len({reading.value for _, reading in study.readings}))


def add_corners(
    checks: dict[str, Check], studies: Sequence[Study], circuit: Circuit, pool: Pool, folder: DeckFolder, limit: float
) -> None:
    """The pool has been told to expect `planned_runs` for each study. Only what is in `checks` is judged."""
    pool.expect(-sum(planned_runs(study) for study in studies if not study.measured))
    studies = [study for study in studies if study.measured]
    searches = {study: _search(study, circuit) for study in studies if not study.bench.nominal_only}
    _run_in_step({study: search.rounds() for study, search in searches.items()}, pool, limit)
    slow = {study: Combinations(study, searches, circuit) for study in studies if study.bench.nominal_only}
    _run_in_step({study: combinations.rounds() for study, combinations in slow.items()}, pool, limit)
    for study in studies:
        found = searches.get(study) or slow[study]
        study.corners = list(found.tried.values())
        for deck, reading in study.measured:
            if check := checks.get(reading.spec.id):
                checks[check.id] = _judged(check, deck, reading, found, circuit, folder)
                if isinstance(found, Combinations):
                    checks[check.id] = _with_idle_causes(checks[check.id], found)


def _with_idle_causes(check: Check, combinations: Combinations) -> Check:
    """A cause that names the wrong check or part must not leave the nominal value standing as the worst."""
    if not combinations.names:
        check = replace(check, corners=None, message=noted(check.message, "nominal values only: no cause moves it"))
    if combinations.idle:
        idle = ", ".join(f"`{name}`" for name in combinations.idle)
        note = f"its worst case lacks {idle}, whose checks and parts move nothing in the deck"
        status = worse(check.status, Status.WARN)
        concern = Concern.DESIGN if check.status is Status.PASS else check.warns_of
        check = replace(check, status=status, warns_of=concern, message=noted(check.message, note))
    return check


def _search(study: Study, circuit: Circuit) -> Search:
    limits: dict[int, dict[int, float]] = {}
    for _, reading in study.measured:  # Channels that share their runs may differ in their limits.
        tightest = limits.setdefault(reading.value, {})
        for way, tighter, bound in ((-1, max, reading.spec.min), (1, min, reading.spec.max)):
            if bound is not None:
                tightest[way] = tighter(bound, tightest.get(way, bound))
    program = study.program
    return Search(program, circuit.ambient, study.nominal, lambda at, run: program.result(at, run.numbers), limits)


def _run_in_step(searches: dict[Study, Rounds], pool: Pool, time_limit: float) -> None:
    """All decks take each round together, which keeps every worker busy."""
    asked = {study: next(rounds, []) for study, rounds in searches.items()}
    spare = {study: planned_runs(study) for study in searches}
    while asked:
        pool.expect(sum(max(0, len(points) - spare[study]) for study, points in asked.items()))
        spare = {study: max(0, spare[study] - len(points)) for study, points in asked.items()}
        answers = {study: [Outcome()] * len(points) for study, points in asked.items()}
        jobs = (
            ((study, batch), study.task(points[batch.start : batch.stop], time_limit))
            for study, points in asked.items()
            for batch in study.batches(len(points))
        )
        for (study, batch), outcomes in pool.run(jobs):
            answers[study][batch.start : batch.stop] = outcomes
        for study, outcomes in answers.items():
            try:
                asked[study] = searches[study].send(outcomes)
            except StopIteration:
                del asked[study]
                pool.expect(-spare[study])


def _judged(
    check: Check, deck: Deck, reading: Reading, search: Search | Combinations, circuit: Circuit, folder: DeckFolder
) -> Check:
    spec = reading.spec
    answers = [(corner, value_of(reading, outcome, circuit)) for corner, outcome in search.tried.items()]
    seen = [(answer, corner) for corner, answer in answers if not isinstance(answer, Missing)]
    (low, low_corner), (high, high_corner) = min(seen, key=itemgetter(0)), max(seen, key=itemgetter(0))
    # The search ran on the first of the equal decks; the labels are this deck's own.
    spreads = search.contributions(reading.value, deck.program.knobs)
    total = sum(spreads.values())
    ranked = sorted(spreads.items(), key=lambda item: -item[1])
    contributors = tuple((label, spread / total) for label, spread in ranked if spread > _LEAST_SHARE * total)

    def values(corner: Corner) -> dict[str, float]:
        point = search.point(corner)
        moved = zip(deck.program.knobs, point.values(deck.program.knobs, point.temperature), strict=True)
        return {"temperature": point.temperature} | {knob.label: at for knob, at in moved if at != knob.nominal}

    def where(corner: Corner, side: str) -> str:
        settings = search.settings(corner, deck.program.knobs)
        moved = [label for label, _ in ranked if settings.get(label)][:_NAMED_IN_A_MESSAGE]
        parts = [f"{label} {'high' if settings[label] > 0 else 'low'}" for label in moved]
        name = f"{deck.name}.{reading.name}.{side}"
        file = folder.write_case(deck, name, search.point(corner), f"The {side} corner of {spec.id}")
        return f"{', '.join([f'{corner.temperature:g} C', *parts])} ({file})"

    status, notes = check.status, []
    worst, corner, side = max(
        (low, low_corner, "low"), (high, high_corner, "high"), key=lambda end: check.excess(end[0])
    )
    if check.excess(worst) and not (spec.meanings and worst == check.value):
        hazard, meaning = round(worst) in spec.hazards, dict(enumerate(spec.meanings)).get(round(worst))
        status = worse(status, Status.WARN if hazard else spec.outside)
        check = replace(check, warns_of=Concern.HAZARD) if hazard else check
        reached = f"but {meaning}" if meaning else f"reaches {format_quantity(worst, spec.unit)}"
        notes.append(f"{reached} at {where(corner, side)}")
    lost = sorted(((c, a) for c, a in answers if isinstance(a, Missing)), key=lambda pair: pair[1].circuit_failed)
    if lost:
        corner, why = lost[0]
        status = worse(status, spec.outside if why.circuit_failed else Status.ERROR)
        notes.append(
            f"no value at {len(lost)} of {len(search.tried)} corners, such as {where(corner, 'lost')}: {why.cause}"
        )
    corners = Corners(low, high, values(low_corner), values(high_corner), contributors, len(lost))
    message = noted(check.message, "; ".join(notes))
    if check.status is Status.PASS and status is spec.outside:
        message = with_sentence(message, spec.remedy)
    return replace(check, status=status, message=message, corners=corners)
