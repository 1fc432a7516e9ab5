"""The way of each gate's current, from its driver and back, as the connections show it."""

from collections.abc import Iterator, Mapping
from itertools import takewhile

from gatesmith.model.circuit import Circuit, Component, within
from gatesmith.model.frozen import frozen
from gatesmith.model.intent import PinOf
from gatesmith.model.nets import Net
from gatesmith.model.switch import SwitchData, switch_units

Hop = tuple[PinOf, PinOf]
"""Two pins of one net."""

_IN_SERIES = ("resistor", "diode", "inductor")
_DRIVERS = ("gate_driver", "transistor", "optocoupler")
_LARGEST_LINK = 10.0
"""Ohms in a gate's return."""


@frozen
class GateDrive:
    path: str
    """Of the switch's unit."""
    return_pin: PinOf
    """The Kelvin pin or else the emitter; for a switch that is off the board, that of its plug."""
    return_net: Net
    power_net: Net
    """The emitter's. It is the return's too unless the switch has a Kelvin pin."""
    series: Mapping[str, PinOf]
    """The parts between driver and gate, each with the driver's pin that it hangs on."""
    loop: tuple[Hop, ...]
    """From the gate round to its return. Empty if no fitted parts close the loop."""
    returning: tuple[str, ...]
    """The parts of the driver's block that are on the return."""


def parent(path: str) -> str:
    return path.rpartition(".")[0]


def gate_drives(circuit: Circuit, on_board: Mapping[str, Component]) -> Iterator[GateDrive]:
    tracer = _Tracer(circuit, on_board)
    for part in circuit.components:
        for unit in switch_units(part.type) if not part.dnp else ():
            if drive := tracer.drive(part, unit):
                yield drive


def _kinship(one: str, other: str) -> int:
    """How many steps two instance paths have in common."""
    return len(list(takewhile(lambda pair: pair[0] == pair[1], zip(one.split("."), other.split("."), strict=False))))


class _Tracer:
    def __init__(self, circuit: Circuit, on_board: Mapping[str, Component]) -> None:
        self.circuit, self.on_board = circuit, on_board
        self.rails = {net for rail in circuit.rails for net in (rail.net, rail.ret)}

    def drive(self, switch: Component, unit: str) -> GateDrive | None:
        roles, names = SwitchData.of(switch.type, unit).pins, switch.type.all_units[unit].pins
        gate, ret, low, high = (switch.net(names[it]) for it in (roles.gate, roles.gate_return, roles.low, roles.high))
        if not (gate and ret and low) or gate == ret:
            return None
        ends = PinOf(switch.path, names[roles.gate]), PinOf(switch.path, names[roles.gate_return])
        if switch.path not in self.on_board:
            plugs = (
                part for part, _ in self._pins(gate) if part.type.kind == "connector" and ret in part.nets.values()
            )
            if (plug := next(plugs, None)) is None:
                return None
            ends = _pin_on(plug, gate), _pin_on(plug, ret)
        ways, between = self._ways(gate, ends[0], {ret, low, high, *self.rails})
        outputs = [
            (net, PinOf(part.path, part.type.pins[number].name))
            for net in ways
            for part, number in self._pins(net)
            if part.type.kind in _DRIVERS and part.type.pins[number].type != "input"
        ]
        if not outputs:
            return None
        # A pin on the gate itself, or behind a diode alone, is a clamp, unless there is no other.
        outputs = [output for output in outputs if output[0] != gate] or outputs
        outputs.sort(key=lambda output: self.on_board[ways[output[0]][1].part].type.kind == "diode")
        series = {path: _nearest(self.on_board[path], outputs, between) for path in between}
        net, output = outputs[0]
        driver, (hops, last) = self.on_board[output.part], ways[net]
        back = self._way_back(driver, ret, ends[1])
        loop = (*hops, (last, output), *back) if back else ()
        block = self._block_of(driver, loop)
        returning = {part.path for part, _ in self._pins(ret) if block and within(part.path, block)}
        returning |= {back[-1][0].part} if back else set()
        own = sorted(path for path in returning - {ends[1].part} if self.on_board[path].type.kind != "switch")
        return GateDrive(switch.unit_path(unit), ends[1], ret, low, series, loop, tuple(own))

    def _pins(self, net: Net) -> list[tuple[Component, str]]:
        return [(part, number) for part, number in self.circuit.nets[net] if part.path in self.on_board]

    def _steps(self, net: Net, *kinds: str) -> Iterator[tuple[Component, Net]]:
        """The parts of two pins that lead from a net, each with the net at its other end."""
        for part, _ in self._pins(net):
            if part.type.kind in kinds and len(others := set(part.nets.values()) - {net}) == 1:
                yield part, others.pop()

    def _ways(
        self, gate: Net, start: PinOf, stops: set[Net | None]
    ) -> tuple[dict[Net, tuple[tuple[Hop, ...], PinOf]], dict[str, Component]]:
        """The hops over fitted parts from the gate to each net, with the pin that enters it; and all parts met."""
        ways: dict[Net, tuple[tuple[Hop, ...], PinOf]] = {gate: ((), start)}
        met: dict[str, Component] = {}
        waiting = [gate]
        for net in waiting:
            for part, other in self._steps(net, *_IN_SERIES):
                if other in stops:
                    continue
                met[part.path] = part
                waiting += [other] if other not in waiting else []
                if net in ways and other not in ways and not part.dnp:
                    hops, entry = ways[net]
                    ways[other] = (*hops, (entry, _pin_on(part, net))), _pin_on(part, other)
        return ways, met

    def _way_back(self, driver: Component, ret: Net, end: PinOf) -> tuple[Hop, ...]:
        """The pulse comes from the driver's nearest capacitor. Devices in parallel each return through a resistor."""
        links = (
            (other, _pin_on(part, other), ((_pin_on(part, ret), end),))
            for part, other in self._steps(ret, "resistor")
            if not part.dnp and (part.value or 0.0) <= _LARGEST_LINK
        )
        for net, pin, rest in ((ret, end, ()), *links):
            capacitors = [
                (part, supply)
                for part, supply in self._steps(net, "capacitor")
                if supply in self.rails and supply in driver.nets.values() and not part.dnp
            ]
            if capacitors:
                part, supply = min(capacitors, key=lambda it: (-_kinship(it[0].path, driver.path), it[0].value or 0.0))
                return (_pin_on(driver, supply), _pin_on(part, supply)), (_pin_on(part, net), pin), *rest
            if net in driver.nets.values():
                return (_pin_on(driver, net), pin), *rest
        return ()

    def _block_of(self, driver: Component, loop: tuple[Hop, ...]) -> str:
        """The block that holds the driver and its capacitor."""
        capacitors = [pin.part for pin, _ in loop if self.on_board[pin.part].type.kind == "capacitor"]
        steps = min([driver.path.count("."), *(_kinship(driver.path, path) for path in capacitors)])
        return ".".join(driver.path.split(".")[:steps])


def _pin_on(part: Component, net: Net) -> PinOf:
    """A supply pin goes before an input that is tied to it."""
    pins = (part.type.pins[number] for number, own in part.nets.items() if own == net)
    return PinOf(part.path, min(pins, key=lambda pin: pin.type != "power_in").name)


def _nearest(part: Component, outputs: list[tuple[Net, PinOf]], others: Mapping[str, Component]) -> PinOf:
    nets = set(part.nets.values())
    onwards = {net for other in others.values() if nets & {*other.nets.values()} for net in other.nets.values()}
    return next((pin for reach in (nets, onwards) for net, pin in outputs if net in reach), outputs[0][1])
