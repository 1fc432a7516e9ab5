"""The voltages of a circuit's nets, derived from its rails, swings, outputs and passive networks."""

from gatesmith.analysis.voltages.bounds import Voltages
from gatesmith.analysis.voltages.branches import Network
from gatesmith.analysis.voltages.frames import Frames
from gatesmith.analysis.voltages.span import Span
from gatesmith.model.circuit import Circuit
from gatesmith.model.frozen import frozen
from gatesmith.model.nets import Net, Swing

__all__ = ["NEAR", "Potentials", "Span", "Voltages", "derive_voltages"]

NEAR = 50.0
"""Volts within which two nets count as one for insulation: the first row of the creepage table."""


@frozen
class Potentials:
    network: Network
    steady: Voltages
    """With capacitors open and inductors shorted: for heating."""
    peak: Voltages
    """Also while a filter or snubber lags behind a switched node: for breakdown and spacing."""

    def between(self, net: Net, ref: Net) -> Span | None:
        return self.peak.between(net, ref)


def derive_voltages(circuit: Circuit) -> Potentials:
    network = Network(circuit)
    steady = Voltages(network, Frames(network))
    frames, lagging = Frames(network), False
    for swing in (swing for swing in circuit.swings if swing.switched):
        span = Span(swing.low, swing.high)
        for near, far, link in list(steady.frames.riding_on(swing.net)):
            if link and link.kind == "inductor":
                if span.width == swing.high - swing.low:  # Undamped, a filter overshoots by the whole step.
                    span = span.plus(Span(-span.width, span.width))
                frames.release(near, far)
                frames.hold(far, swing.ref, span)
                lagging = True
        for net in _held_back(steady, swing):
            frames.hold(net, swing.ref, span)
            lagging = True
    return Potentials(network, steady, Voltages(network, frames) if lagging else steady)


def _held_back(steady: Voltages, swing: Swing) -> list[Net]:
    """Free nets that follow a switched node through a resistor, while a capacitor ties them to something else."""

    def rides(net: Net) -> bool:
        span = steady.between(net, swing.net)
        return span is not None and span.peak <= NEAR

    at = steady.network.at
    riders = (swing.net, *(far for _, far, _ in steady.frames.riding_on(swing.net)))
    starts = (branch.other(net) for net in riders for branch in at.get(net, ()) if branch.kind == "resistor")
    nodes = dict.fromkeys(node for net in starts if not steady.is_held(net) for node in steady.cluster(net).nodes)
    return [
        node
        for node in nodes
        if rides(node) and any(branch.kind == "capacitor" and not rides(branch.other(node)) for branch in at[node])
    ]
