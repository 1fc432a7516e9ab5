"""The bandwidth of each reading, from what is measured to its ADC pin, through the parts as they are fitted."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from gatesmith.analysis.application.neighbours import Neighbours
from gatesmith.analysis.application.small_signal import FLAT, Linear, Response, S, falls_to, low_pass
from gatesmith.analysis.voltages.branches import OUTPUTS, Branch, Drive, Element
from gatesmith.analysis.wording import listed
from gatesmith.model.checks import Check, Status
from gatesmith.model.circuit import Bandwidth, Component
from gatesmith.model.nets import Net

_OPEN_LOOP_GAIN = 1e6
_UNSTATED_GAIN_BANDWIDTH = 1e6
_SOURCE, _GROUND = Net("source"), Net("ground")


class _Gain(NamedTuple):
    """Only the shape of a gain matters here, so every amplifier but an op amp has a gain of one."""

    is_opamp: bool
    hertz: float | None
    """An op amp's gain-bandwidth product, or another amplifier's bandwidth."""

    def response(self) -> Response:
        if self.is_opamp:
            return 1 / (S / (2 * math.pi * (self.hertz or _UNSTATED_GAIN_BANDWIDTH)) + 1 / _OPEN_LOOP_GAIN)
        return FLAT if self.hertz is None else low_pass(self.hertz)


class _Amplifier(NamedTuple):
    gain: _Gain
    inputs: tuple[tuple[Net, float], ...]
    """Each with its sign."""


def bandwidth_checks(around: Neighbours) -> Iterator[Check]:
    for wanted in around.circuit.bandwidths:
        path = _SignalPath(wanted, around)
        corner, message = path.corner(), wanted.message
        if corner is None and (unfitted := [part.ref for part in path.unfitted]):
            message = f"Nothing of {wanted.source} reaches {wanted.output} without {listed(unfitted)}"
            yield Check(wanted.id, Status.FAIL, parts=tuple(unfitted), message=message)
            continue
        if corner is None:
            message += f". No signal could be followed from {wanted.source} to {wanted.output}"
        parts = tuple(branch.part.ref for branch in path.branches if branch.kind == "capacitor")
        yield Check.judge(wanted.id, corner, "Hz", min=wanted.least, parts=parts, message=message)


class _SignalPath:
    """All that an output depends on: passive parts as far as the declared nets, and amplifiers back to their inputs."""

    def __init__(self, wanted: Bandwidth, around: Neighbours) -> None:
        self._wanted, self._network = wanted, around.network
        self._nets, self._amplified = [wanted.output], dict[Net, _Amplifier]()
        self.branches: dict[Branch, None] = {}
        for net in self._nets:
            drive = next((it for it in self._network.drives.get(net, ()) if it.type in OUTPUTS), None)
            if drive:
                self._amplified[net] = self._amplifier(drive)
                beyond = [source for source, _ in self._amplified[net].inputs]
            else:
                passive = [it for it in self._network.at.get(net, ()) if self._is_passive(it)]
                self.branches |= dict.fromkeys(passive)
                beyond = [branch.other(net) for branch in passive]
            self._nets += [it for it in dict.fromkeys(beyond) if it not in self._nets and not self._is_fixed(it)]

    @property
    def unfitted(self) -> list[Component]:
        """The parts that would lead on from where the path ends."""
        parts = (it.part for net in self._nets for it in self._network.at.get(net, ()) if it.part.dnp)
        return list({part.path: part for part in parts}.values())

    def corner(self) -> float | None:
        """The nets go by their places, so that alike channels are solved once."""
        places = {net: Net(str(place)) for place, net in enumerate(self._nets)}

        def named(net: Net) -> Net:
            return places.get(net, _SOURCE if net == self._wanted.source else _GROUND)

        elements = tuple(
            Element("resistor", named(it.a), named(it.b), self._thermistor(it))
            if it.kind == "switch"
            else Element(it.kind, named(it.a), named(it.b), it.value)
            for it in self.branches
        )
        amplifiers = tuple(
            (named(output), _Amplifier(gain, tuple((named(net), sign) for net, sign in inputs)))
            for output, (gain, inputs) in self._amplified.items()
        )
        return _corner(tuple(places.values()), elements, amplifiers)

    def _is_fixed(self, net: Net) -> bool:
        if net in (self._wanted.source, self._wanted.reference) or net in self._network.supply_nets:
            return True
        return net in self._network.declared and not self._network.has_output(net)

    def _is_passive(self, branch: Branch) -> bool:
        return branch.kind in ("resistor", "capacitor", "inductor") or self._thermistor(branch) > 0

    @staticmethod
    def _thermistor(branch: Branch) -> float:
        """Its resistance at 25 C, or zero for another part."""
        kind = branch.part.type
        for unit in (unit for unit, role in kind.roles.items() if role == "thermistor" and not branch.part.dnp):
            nets = {branch.part.net(pin) for pin in kind.all_units[unit].pins.values()}
            if nets == {branch.a, branch.b} and (ohms := kind.figures_of(unit).get("r25")):
                return ohms.typ
        return 0.0

    def _amplifier(self, drive: Drive) -> _Amplifier:
        part, is_opamp = drive.part, drive.part.type.kind == "opamp"
        name, unit = next(it for it in part.type.all_units.items() if drive.pin in it[1].pins.values())
        speed = part.type.figures_of(name).get("gain_bandwidth" if is_opamp else "bandwidth")
        gain = _Gain(is_opamp, speed.low if speed else None)
        sign = -1.0 if drive.pin == "OUTN" and not is_opamp else 1.0
        nets = {own: net for own, pin in unit.pins.items() if (net := part.net(pin))}
        if "INP" in nets and "INN" in nets:
            return _Amplifier(gain, ((nets["INP"], sign), (nets["INN"], -sign)))
        if part.type.kind == "isolated_amplifier" and "VIN" in nets:
            return _Amplifier(gain, ((nets["VIN"], sign),))
        carries_current = part.type.barrier and self._wanted.source in nets.values()
        return _Amplifier(gain, ((self._wanted.source, sign),) if carries_current else ())


@lru_cache(256)
def _corner(
    nets: tuple[Net, ...], elements: tuple[Element, ...], amplifiers: tuple[tuple[Net, _Amplifier], ...]
) -> float | None:
    """Where the first of the nets has fallen by 3 dB; None if nothing of the source reaches it."""
    linear = Linear(nets, {_SOURCE: 1.0})
    for element in elements:
        linear.fit(element)
    for output, (gain, inputs) in amplifiers:
        shape = gain.response()
        linear.follow(output, ((net, shape * sign) for net, sign in inputs))
    response = linear.volts(nets[0])
    at_rest = abs(response[0])
    return falls_to(response, at_rest / math.sqrt(2)) if at_rest > 1e-7 else None
