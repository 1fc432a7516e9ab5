"""How much of a rating may be used. A rating's own `derating` goes before this table."""

from typing import NamedTuple

from gatesmith.model.part import PartType, Rating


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
"""The first rule that fits counts. What fits none is an operating limit already, and is used in full."""

_FULL_POWER_UP_TO = 70.0
_NO_POWER_AT = 155.0


def allowed_share(part: PartType, rating: Rating, hottest: float) -> float:
    if rating.derating is not None:
        return rating.derating
    limit = max(abs(rating.min or 0.0), abs(rating.max or 0.0))
    fitting = (rule for rule in DERATING if rule.unit == rating.unit and limit > rule.above)
    share = next((rule.share for rule in fitting if not rule.kinds or part.kind in rule.kinds), 1.0)
    if part.kind == "resistor" and rating.unit == "W":
        share *= min(1.0, max(0.0, (_NO_POWER_AT - hottest) / (_NO_POWER_AT - _FULL_POWER_UP_TO)))
    return share
