"""One board's layout intent: what its blocks state, and what follows from its connections."""

from collections.abc import Iterator
from functools import cached_property

from gatesmith.analysis.layout.gates import GateDrive, gate_drives, parent
from gatesmith.model.circuit import Circuit, Component
from gatesmith.model.frozen import frozen
from gatesmith.model.intent import Current, KelvinLine, Neighbour, PinOf
from gatesmith.model.nets import Net

FAST_CAPACITOR_WITHIN = 5.0
OTHER_PART_WITHIN = 15.0
"""Millimetres. Both are customary: a track adds about 1 nH for each."""

_LARGEST_FAST_CAPACITOR = 220e-9
_POWER_PINS = ("power_in", "power_out")


@frozen
class Wishes:
    circuit: Circuit
    board: str

    @cached_property
    def parts(self) -> dict[str, Component]:
        return {part.path: part for part in self.circuit.on_board(self.board)}

    @cached_property
    def currents(self) -> dict[Net, list[Current]]:
        """By net. Pins that share a current are there together, and each with its share."""
        found: dict[Net, dict[tuple[PinOf, ...], float]] = {}
        for stated in (each for each in self.circuit.intent.statements if isinstance(each, Current) and each.amps):
            pins = tuple(pin for pin in stated.pins if self.net_of(pin) and not self.parts[pin.part].dnp)
            for group in (pins, *((pin,) for pin in pins)) if pins else ():
                on_net = found.setdefault(self.net_of(pins[0]) or Net(""), {})
                on_net[group] = max(on_net.get(group, 0.0), stated.amps * len(group) / len(pins))
        return {net: [Current(*each) for each in found[net].items()] for net in sorted(found)}

    @cached_property
    def drives(self) -> list[GateDrive]:
        return list(gate_drives(self.circuit, self.parts))

    @cached_property
    def neighbours(self) -> dict[str, Neighbour]:
        """By part. What a block states goes before what is derived."""
        in_gate_paths = (
            Neighbour(part, pin, OTHER_PART_WITHIN) for drive in self.drives for part, pin in drive.series.items()
        )
        stated = (each for each in self.circuit.intent.statements if isinstance(each, Neighbour))
        found = (*self._decoupling(), *in_gate_paths, *stated)
        return {each.part: each for each in found if each.part in self.parts and each.pin.part in self.parts}

    @cached_property
    def kelvin_lines(self) -> list[KelvinLine]:
        """Those that blocks state."""
        stated = (each for each in self.circuit.intent.statements if isinstance(each, KelvinLine))
        return [line for line in stated if self.net_of(line.pin)]

    def net_of(self, pin: PinOf) -> Net | None:
        """None for a pin that is open, or not on this board."""
        part = self.parts.get(pin.part)
        return part.net(pin.name) if part and pin.name in part.type.numbers else None

    def _decoupling(self) -> Iterator[Neighbour]:
        """A capacitor across a supply belongs at the supply pin of the chip in its own block."""
        returns = {rail.ret for rail in self.circuit.rails} | {drive.return_net for drive in self.drives}
        supplies = returns | {rail.net for rail in self.circuit.rails}
        order = {path: index for index, path in enumerate(self.parts)}
        blocks: dict[str, list[Component]] = {}
        for part in self.parts.values():
            blocks.setdefault(parent(part.path), []).append(part)
        for part in self.parts.values():
            nets = set(part.nets.values())
            if part.type.kind != "capacitor" or len(nets) != 2 or not nets <= supplies:
                continue
            # Of alike chips, the one that was placed just before the capacitor is meant.
            options = [
                (
                    len(nets - {*chip.nets.values()}),
                    (order[part.path] - order[chip.path]) % len(order),
                    PinOf(chip.path, pin.name),
                )
                for chip in blocks[parent(part.path)]
                for number, pin in chip.type.pins.items()
                if pin.type in _POWER_PINS and chip.nets.get(number) in nets - returns
            ]
            if options:
                fast = (part.value or 0.0) <= _LARGEST_FAST_CAPACITOR
                yield Neighbour(part.path, min(options)[-1], FAST_CAPACITOR_WITHIN if fast else OTHER_PART_WITHIN)
