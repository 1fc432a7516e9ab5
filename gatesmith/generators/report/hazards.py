"""Hazards as a reader acts on them: one sentence for each fault, under the remedy that removes it."""

from collections.abc import Iterable, Sequence

from gatesmith.generators.report.folding import Fold
from gatesmith.generators.report.wording import reading
from gatesmith.model.checks import Check
from gatesmith.model.frozen import frozen


@frozen
class Hazard:
    """The faults that share their remedies."""

    faults: tuple[str, ...]
    remedy: str


def hazards(folds: Iterable[Fold]) -> list[Hazard]:
    by_fault: dict[tuple[str, ...], list[Check]] = {}
    for check in (fold.worst for fold in folds):
        by_fault.setdefault((check.deck, check.path) if check.deck else (check.message,), []).append(check)
    by_remedy: dict[object, list[list[Check]]] = {}
    for fault, checks in by_fault.items():
        by_remedy.setdefault(_remedy(checks) or fault, []).append(checks)
    return [Hazard(tuple(map(_sentence, faults)), _remedy(faults[0])) for faults in by_remedy.values()]


def _remedy(checks: Sequence[Check]) -> str:
    return " ".join(dict.fromkeys(check.remedy for check in checks if check.remedy))


def _sentence(checks: Sequence[Check]) -> str:
    """A check that names the outcome speaks for those that measure it."""
    lead = next((check for check in checks if check.yes_no), checks[0])
    others = [check for check in checks if check is not lead and check.name != lead.name]
    told = [f"{lead.id.removeprefix(':')} {reading(lead)}", *(f"{check.name} {reading(check)}" for check in others)]
    return f"{lead.message.removesuffix(lead.remedy).rstrip('. ')}. [{'; '.join(each.strip() for each in told)}]"
