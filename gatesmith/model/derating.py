"""How much of a rating may be used: by a fitted part, and by one that is being chosen."""

from functools import lru_cache
from typing import NamedTuple


class Rule(NamedTuple):
    unit: str
    kinds: tuple[str, ...]
    """Empty for every kind of part."""
    above: float
    """The rule is for limits above this."""
    share: float


DERATING = (
    Rule("V", ("resistor", "capacitor"), 0, 0.8),
    Rule("V", (), 100, 0.8),
    Rule("W", (), 0, 0.8),
    Rule("A", ("diode", "zener", "transistor", "switch", "inductor", "connector"), 0, 0.9),
)
"""What the checks allow. The first rule that fits counts; what fits none is an operating limit already."""

SIZING = (
    Rule("V", (), 0, 0.8),
    Rule("W", (), 0, 0.6),
    Rule("A", ("inductor",), 0, 0.8),
    Rule("A", (), 0, 0.85),
)
"""What a part is chosen for. It leaves room under the derating for tolerances and rounded values."""

DAMPING_POWER = 0.5
"""Of the power of a resistor that takes all its loss in the edges of a phase node."""

WITHSTAND_TIME = 0.8
"""Of the time for which a switch survives a short circuit."""

HOTTEST_AIR = 85.0
"""Around the boards, unless a design says otherwise."""

_FULL_POWER_UP_TO = 70.0
_NO_POWER_AT = 155.0


def share_of(rules: tuple[Rule, ...], kind: str, unit: str, limit: float) -> float:
    fitting = (rule for rule in rules if rule.unit == unit and limit > rule.above)
    return next((rule.share for rule in fitting if not rule.kinds or kind in rule.kinds), 1.0)


@lru_cache(maxsize=1024)
def allowed_share(kind: str, unit: str, limit: float, air: float) -> float:
    """The share of a limit that a part of this kind may use, in air at this temperature."""
    share = share_of(DERATING, kind, unit, limit)
    if kind == "resistor" and unit == "W":
        share *= min(1.0, max(0.0, (_NO_POWER_AT - air) / (_NO_POWER_AT - _FULL_POWER_UP_TO)))
    return share
