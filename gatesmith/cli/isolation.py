"""An isolation proof in the terminal."""

from gatesmith.analysis.insulation import NOTICE
from gatesmith.analysis.isolation import Isolation
from gatesmith.cli.summary import show_attention, show_ending, show_folds, show_title
from gatesmith.cli.terminal import Styled, heading, paragraph, say, table
from gatesmith.generators.report.barriers import assumptions, bridges, distances
from gatesmith.generators.report.folding import stages
from gatesmith.generators.report.wording import amount, several, some
from gatesmith.jobs.result import Result
from gatesmith.model.circuit import Circuit

_MOST_DISTANCES = 12


def show_isolation(result: Result, verbose: bool) -> None:
    found = stages(result.checks, result.circuit)
    show_title(result)
    show_attention(found, verbose, shorten=bool(result.circuit and result.circuit.blocks))
    if result.isolation:
        _show_domains(result.isolation, verbose)
        _show_crossings(result.isolation, result.circuit)
        _show_distances(result.isolation, verbose)
    folds = [fold for stage in found for fold in stage.folds]
    measured = [fold for fold in folds if result.pictures and fold.worst.name in ("creepage", "clearance")]
    if verbose or measured:
        heading("Checks" if verbose else "Measured on the copper")
        show_folds(folds if verbose else measured)
    say()
    paragraph(NOTICE, style="dim")
    show_ending(result)


def _show_domains(isolation: Isolation, verbose: bool) -> None:
    most = 10_000 if verbose else 4
    heading("Domains")
    table(
        (Styled(it.name, "bold"), it.role, amount(it.voltage, "V"), several(len(it.nets), "net"), some(it.nets, most))
        for it in isolation.domains
    )
    if isolation.islands:
        heading("Islands", "live nets that ride on a switched node")
        table(
            (Styled(it.name, "bold"), f"in {it.domain}", several(len(it.nets), "net"), some(it.nets, most))
            for it in isolation.islands
        )


def _show_crossings(isolation: Isolation, circuit: Circuit | None) -> None:
    heading("Crossings", "" if isolation.crossings else "none")
    table(
        (it.part, " | ".join(it.domains), it.barrier.grade or "grade not known", ", ".join(it.refs))
        for it in bridges(isolation)
    )
    if assumed := assumptions(isolation, circuit):
        heading("Assumptions")
        for text, refs in assumed.items():
            paragraph(f"{', '.join(refs)}: {text}", indent=2)


def _show_distances(isolation: Isolation, verbose: bool) -> None:
    needed = distances(isolation)
    shown = needed if verbose else needed[:_MOST_DISTANCES]
    heading("Required distances", "" if needed else "none follows: there is one domain, or no voltage is known")
    rows = (
        (
            f"{it.a} | {it.b}",
            it.grade,
            amount(it.working_voltage, "V"),
            amount(it.clearance, "mm"),
            amount(it.creepage, "mm"),
        )
        for it in shown
    )
    table(rows, ("between", "grade", "working", "clearance", "creepage"))
    if len(shown) < len(needed):
        paragraph(f"and {len(needed) - len(shown)} more; --verbose shows them", indent=2)
    for it in shown if verbose else shown[:1]:
        paragraph(f"{it.a} | {it.b}: clearance by {it.clearance_row}; creepage by {it.creepage_row}", 2, "dim")
    for sentence in isolation.conditions:
        paragraph(sentence, indent=2, style="dim")
