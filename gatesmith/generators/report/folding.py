"""Fold a thousand checks into what a reader can take in: stages, and one entry for a check on many channels."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cache, cached_property

from gatesmith.generators.report.standing import Standing, count, standing
from gatesmith.model.checks import Check, Status
from gatesmith.model.circuit import Circuit
from gatesmith.model.frozen import frozen

THIN_MARGIN = 0.05

# The words of an instance name that only say which channel it is.
_CHANNEL = re.compile(r"(?<![a-z])(?:[uvw]|[uvw][hl]|high|low)(?![a-z])|\d+$")


@frozen
class Fold:
    """The same check with the same verdict and limits on one or more channels."""

    checks: tuple[Check, ...]

    @cached_property
    def worst(self) -> Check:
        return min(self.checks, key=lambda check: (standing(check).rank, _room(check)))

    @property
    def status(self) -> Status:
        return self.worst.status

    @property
    def standing(self) -> Standing:
        return standing(self.worst)

    @property
    def simulated(self) -> bool:
        return self.worst.deck is not None

    @property
    def thin(self) -> bool:
        return has_room(self.worst) and _room(self.worst) < THIN_MARGIN

    @property
    def routine(self) -> bool:
        """A part's rating that is kept. These outnumber all other checks."""
        return self.status is Status.PASS and self.worst.name.endswith("_rating") and not self.simulated

    @property
    def others_that_differ(self) -> list[Check]:
        """One check for each value, other than the worst, that a channel gives."""
        by_value = {f"{check.value or 0:.3g}": check for check in (*self.checks, self.worst)}
        return [check for check in by_value.values() if check is not self.worst]

    @property
    def parts(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(ref for check in self.checks for ref in check.parts))


@dataclass(frozen=True, eq=False)
class Stage:
    name: str
    folds: tuple[Fold, ...]

    @property
    def counts(self) -> Mapping[Standing, int]:
        return count(check for fold in self.folds for check in fold.checks)

    @cached_property
    def tightest(self) -> Fold | None:
        """The worst failure, or else the entry with the least room. A stage that fails has no room to show."""
        failing = [fold for fold in self.folds if fold.status in (Status.FAIL, Status.ERROR)]
        missed = [fold for fold in self.folds if fold.status is Status.WARN and (fold.worst.margin or 0) < -1e-6]
        passing = (fold for fold in self.folds if has_room(fold.worst))
        return min(failing or missed or passing, key=lambda fold: _room(fold.worst), default=None)

    @property
    def margin(self) -> float | None:
        """That of `tightest`; None for a failure that has no margin to miss."""
        worst = self.tightest.worst if self.tightest else None
        return None if worst is None or (worst.fails() and (worst.margin or 0) >= 0) else worst.margin


def has_room(check: Check) -> bool:
    """Whether it passes with a margin. A value on its limit, as of a pin tied to its rail, is no close call."""
    return standing(check).within_limits and (check.margin or 0) > 1e-6


def stages(checks: Iterable[Check], circuit: Circuit | None) -> list[Stage]:
    """In the order of building. A fold that spans stages, as a gate driver's does with the brake, joins its first."""
    blocks = {block.path: block for block in circuit.blocks} if circuit else {}
    kinds = {path: general(path) if block.kind == "Block" else block.kind for path, block in blocks.items()}
    types = {part.path: part.type.name for part in circuit.components} if circuit else {}
    order = {path: index for index, path in enumerate(blocks)}
    boards = circuit.boards if circuit else ()

    @cache
    def stage_of(path: str) -> str:
        steps = _block_path(path, kinds).split(".")
        return ".".join(steps[: 2 if steps[0] in boards else 1])

    groups: dict[tuple[object, ...], list[Check]] = {}
    for check in sorted(checks, key=lambda check: order.get(_block_path(check.path, kinds), 0)):
        parent, _, leaf = check.path.rpartition(".")
        owner = kinds.get(check.path) or (kinds.get(parent, parent), general(leaf), types.get(check.path))
        if not blocks:  # In an imported circuit nothing says that two parts are channels of one thing.
            owner = check.path
        limits = (f"{limit:.6g}" for limit in (check.min, check.max) if limit is not None)
        groups.setdefault((owner, any_phase(check.name), standing(check), check.unit, *limits), []).append(check)
    by_stage: dict[str, list[Fold]] = {}
    for group in groups.values():
        by_stage.setdefault(general(stage_of(group[0].path)), []).append(Fold(tuple(group)))
    found = []
    for name, folds in by_stage.items():
        paths = {path for fold in folds for check in fold.checks if general(path := stage_of(check.path)) == name}
        shown = name if len(paths) > 1 else paths.pop()
        found.append(Stage(shown or "design", tuple(sorted(folds, key=_reading_order))))
    return found


def needing_attention(found: Iterable[Stage]) -> list[Fold]:
    """Every entry that did not pass, the most urgent first."""
    folds = (fold for stage in found for fold in stage.folds if fold.status is not Status.PASS)
    return sorted(folds, key=lambda fold: fold.standing.rank)


@cache
def any_phase(name: str) -> str:
    """A check's name with a star for its phase, as in `vcc_*_budget`."""
    return re.sub(r"(?<![a-z])[uvw](?=_)", "*", name)


def channel_of(path: str) -> tuple[str, ...]:
    """The words of a path that name its channel, such as `u` and `high`."""
    return tuple(word for step in path.split(".") for word in _CHANNEL.findall(step))


def _block_path(path: str, blocks: Mapping[str, str]) -> str:
    while path and path not in blocks:
        path = path.rpartition(".")[0]
    return path


def refold(folds: Iterable[Fold], key: Callable[[Check], str]) -> list[Fold]:
    """Fold further, whatever the parts and limits."""
    groups: dict[str, list[Check]] = {}
    for fold in folds:
        groups.setdefault(key(fold.worst), []).extend(fold.checks)
    return [Fold(tuple(checks)) for checks in groups.values()]


@cache
def general(path: str) -> str:
    """A path with a star for each word that names a channel: `power.leg_*.*.driver`."""
    return ".".join(_CHANNEL.sub("*", step) for step in path.split("."))


def _room(check: Check) -> float:
    margin = check.margin
    if margin is None:  # A limit of zero gives no share, but the distance from it still ranks the channels.
        return 1e6 + min((abs(value) - 2 * check.excess(value) for value in check.extremes), default=1e6)
    return margin


def _reading_order(fold: Fold) -> tuple[int, bool]:
    return fold.standing.rank, not fold.simulated
