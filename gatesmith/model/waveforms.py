"""What a bench's sources do over time."""

from gatesmith.model.frozen import frozen


@frozen
class Ramps:
    """Straight lines through (time, level) points; level before the first and after the last."""

    points: tuple[tuple[float, float], ...]


@frozen
class Pulses:
    """From `low` to `high` at `delay`, back `width` later, and again every `period`."""

    low: float
    high: float
    delay: float
    width: float
    period: float
    edge: float = 5e-9


@frozen
class Sine:
    amplitude: float
    frequency: float
    offset: float = 0.0
    degrees: float = 0.0


Waveform = Ramps | Pulses | Sine


def ramps(*points: tuple[float, float]) -> Ramps:
    return Ramps(points)


def steps(initial: float, *changes: tuple[float, float], edge: float = 5e-9) -> Ramps:
    """Hold `initial`, then move to each (time, level), starting at that time and taking `edge`."""
    points = [(0.0, initial)]
    for time, level in changes:
        if time > points[-1][0]:
            points.append((time, points[-1][1]))
        points.append((points[-1][0] + edge, level))
    return Ramps(tuple(points))
