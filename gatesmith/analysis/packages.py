"""Give each sized part the smallest package of its family that carries its stress, and each ceramic its DC bias."""

from dataclasses import replace

from gatesmith.analysis.insulation import clearance, creepage
from gatesmith.analysis.ratings.limits import broken_limits, holds_value
from gatesmith.analysis.ratings.stresses import Stresses
from gatesmith.analysis.voltages import NEAR, derive_voltages
from gatesmith.library.footprints import pads_of
from gatesmith.model.ceramics import HALF_VOLTAGE
from gatesmith.model.circuit import Circuit, Component
from gatesmith.model.land import pad_gap
from gatesmith.model.part import Catalogue, PartType


def fit_packages(circuit: Circuit, catalogue: Catalogue) -> Circuit:
    """Where no package is enough the nearest is fitted, and its rating check fails."""
    stresses = Stresses(derive_voltages(circuit))
    parts = (_fit(part, catalogue, stresses) if part.auto_package else part for part in circuit.components)
    return replace(circuit, components=tuple(_biased(part, stresses) for part in parts))


def _biased(part: Component, stresses: Stresses) -> Component:
    """Where the voltage is not known, the check of the voltage rating says so."""
    if HALF_VOLTAGE not in part.type.figures or len(part.nets) != 2:
        return part
    span = stresses.potentials.steady.between(*part.nets.values())
    return part if span is None else replace(part, bias=(max(span.low, -span.high, 0.0), span.peak))


def _fit(part: Component, catalogue: Catalogue, stresses: Stresses) -> Component:
    family = catalogue.family(part.type.family) if part.type.family else ()
    overloads: list[tuple[float, Component]] = []
    for candidate in filter(holds_value, (_packaged(part, kind) for kind in family)):
        failed = broken_limits(candidate, stresses)
        if not failed and _pads_far_enough(candidate, stresses):
            return candidate
        overloads.append((max((-(check.margin or -1.0) for check in failed), default=0.0), candidate))
    if overloads:
        return min(overloads, key=lambda overload: overload[0])[1]
    return _packaged(part, max(family, key=lambda kind: (kind.value_range or (0, 0))[1], default=part.type))


def _packaged(part: Component, kind: PartType) -> Component:
    """A tolerance that the block asked for stays; one that came with the first package goes with it."""
    if kind is part.type:
        return part
    tolerance = kind.tolerance if part.tolerance == part.type.tolerance else part.tolerance
    return replace(part, type=kind, tolerance=tolerance)


def _pads_far_enough(part: Component, stresses: Stresses) -> bool:
    span = stresses.potentials.steady.between(part.nets["1"], part.nets["2"]) if len(part.nets) == 2 else None
    if span is None or span.peak <= NEAR:
        return True
    conditions = stresses.network.circuit.insulation
    needed = creepage(conditions, span.peak, "functional", clearance(conditions, span.peak, "functional"))
    return (pad_gap(pads_of(part.type) or (), ["1"], ["2"]) or 0.0) >= needed.value
