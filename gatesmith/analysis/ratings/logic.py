"""Logic levels: what reaches each input against its thresholds."""

from collections.abc import Iterator

from gatesmith.analysis.voltages import Span, Voltages
from gatesmith.analysis.voltages.branches import Drive, input_pins, supplies_beside
from gatesmith.model.checks import Check, Status
from gatesmith.model.circuit import Component
from gatesmith.model.nets import Net

_LEAST_LOGIC_SWING = 1.0
"""A declared swing that stays under this is an analogue signal, such as a shunt's drop."""


def logic_checks(part: Component, steady: Voltages) -> Iterator[Check]:
    """The worst high level and the worst low level among a part's inputs."""
    if not {"input_high", "input_high_ratio", "input_low", "input_low_ratio"} & part.type.figures.keys():
        return
    found = [check for pin in input_pins(part.type) for check in _at_input(part, pin, steady)]
    for name in ("logic_high", "logic_low"):
        if checks := [check for check in found if check.name == name]:
            yield min(checks, key=lambda c: (c.status is not Status.FAIL, c.status is Status.PASS, c.margin or 0.0))


def _at_input(part: Component, pin: str, steady: Voltages) -> Iterator[Check]:
    net, supplies = part.net(pin), supplies_beside(part.type, pin)
    top, ret = (part.net(supplies[0].pin), part.net(supplies[0].ret)) if supplies else (None, None)
    if net is None:
        return
    span = steady.between(net, ret) if ret else None
    supply = steady.between(top, ret) if top and ret else None
    least_high, most_low = _threshold(part, "input_high", supply, 1), _threshold(part, "input_low", supply, 0)
    high = low = None
    tied_high = span is not None and least_high is not None and span.low >= least_high
    tied_low = span is not None and most_low is not None and span.high <= most_low and not _is_switched(net, steady)
    if span and ret:
        sag, rise = _output_losses(net, ret, steady)
        high = round(span.low if tied_high else span.high - sag, 6)
        low = round(span.high if tied_low else span.low + rise, 6)
    parts, where = (part.ref,), f"level of {net} at {pin} of {part.type.name}"
    if not tied_low:
        yield Check.judge(f"{part.path}:logic_high", high, "V", min=least_high, parts=parts, message=f"High {where}")
    if not tied_high or _is_switched(net, steady):
        yield Check.judge(f"{part.path}:logic_low", low, "V", max=most_low, parts=parts, message=f"Low {where}")


def _threshold(part: Component, name: str, supply: Span | None, end: int) -> float | None:
    """The worst of a threshold: its upper `end` (1) for a high level, its lower (0) for a low one."""
    figures = part.type.figures
    if name in figures:
        return (figures[name].low, figures[name].high)[end]
    ratio = figures.get(f"{name}_ratio")
    return (ratio.low, ratio.high)[end] * supply[end] if ratio and supply else None


def _surroundings(net: Net, steady: Voltages) -> tuple[list[Net], list[Drive]]:
    """The held nets that reach a net through passive parts, and the pins that drive any of them."""
    if net in steady.frames:
        return [net], []
    cluster = None if steady.is_held(net) else steady.cluster(net)
    held = list(cluster.boundary) if cluster else [net]
    nets = [*(cluster.nodes if cluster else ()), *(each for each in held if each not in steady.frames)]
    return held, [drive for each in nets for drive in steady.network.drives.get(each, ())]


def _is_switched(net: Net, steady: Voltages) -> bool:
    """Whether something is meant to move the net, so that it must reach both levels."""
    held, drives = _surroundings(net, steady)
    swings = (steady.network.swings[each] for each in held if each in steady.network.swings)
    return any(drive.type in ("output", "tri_state") for drive in drives) or any(
        swing.low < _LEAST_LOGIC_SWING < swing.high for swing in swings
    )


def _output_losses(net: Net, ret: Net, steady: Voltages) -> tuple[float, float]:
    """How far a high level may lie below the top of the net's range, and a low level above its bottom."""
    held, drives = _surroundings(net, steady)
    tops = [
        top
        for drive in drives
        if drive.supply and drive.type != "open_collector" and (top := drive.part.net(drive.supply.pin))
    ]
    pulls = [each for each in held if each in steady.network.rails]
    tolerance = max((span.width for top in (*tops, *pulls) if (span := steady.between(top, ret))), default=0.0)

    def worst(name: str) -> float:
        return max((d.part.type.figures[name].high for d in drives if name in d.part.type.figures), default=0.0)

    return tolerance + worst("output_drop"), worst("output_low")
