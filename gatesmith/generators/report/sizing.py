"""Each part value with its origin and working, alike ones together."""

from gatesmith.generators.report.folding import general
from gatesmith.model.circuit import Circuit, Component
from gatesmith.model.frozen import frozen
from gatesmith.model.values import Origin


@frozen
class SizedValue:
    path: str
    """With a star where the parts' paths name their channel."""
    refs: tuple[str, ...]
    marking: str
    origin: Origin
    working: str


def sized_values(circuit: Circuit) -> list[SizedValue]:
    """The user's values first, then the rest in the order of building."""
    alike: dict[tuple[str, str, Origin, str], list[Component]] = {}
    for part in circuit.components:
        if part.value is not None:
            alike.setdefault((general(part.path), part.marking, part.value.origin, part.value.working), []).append(part)
    values = (
        SizedValue(path if len(parts) > 1 else parts[0].path, tuple(part.ref for part in parts), mark, origin, working)
        for (path, mark, origin, working), parts in alike.items()
    )
    return sorted(values, key=lambda value: value.origin is not Origin.USER)
