"""A track is a wire that grows outwards from a pin. Things are attached to it, each as near as it fits."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple

from gatesmith.generators.schematic.geometry import ORIGIN, PITCH, Point, opposite, plus, step
from gatesmith.generators.schematic.layout.figure import ACROSS, ALONG, BITS, LABEL, PIN, Figure, ray
from gatesmith.generators.schematic.layout.router import Tangle

REACH = 110
"""How far a track looks ahead for room, and how much of its way it keeps free."""
_DEEPEST_DROP = 70
_DROP = 1.5
_CROSSING = 10


class Option(NamedTuple):
    """One way to attach something. With a `side`, it may be set off the track that way, by `least` steps or more."""

    figure: Figure
    side: Point | None = None
    penalty: float = 0
    least: int = 0


class Placement(NamedTuple):
    cost: float
    option: Option
    advance: int
    drop: int


@dataclass(eq=False)
class Track:
    figure: Figure
    wire: str
    tip: Point
    direction: Point
    depth: int = 0
    """How many branches lie between it and the pin that it comes from."""
    _lane: list[Point] = field(default_factory=list)

    @property
    def is_tapped(self) -> bool:
        """Whether a wire leaves its tip sideways."""
        return bool(self.figure.nodes[self.tip][self.wire] & ACROSS[self.direction])

    def reserve(self) -> None:
        """Keep the way ahead free while other tracks grow."""
        self.release()
        self._lane = [point for point in ray(self.tip, self.direction, REACH) if point not in self.figure.lanes]
        self.figure.lanes.update(dict.fromkeys(self._lane, ALONG[self.direction]))

    def release(self) -> None:
        for point in self._lane:
            del self.figure.lanes[point]
        self._lane = []

    @contextmanager
    def released(self) -> Iterator[None]:
        self.release()
        yield
        self.reserve()

    def sidestep(self, side: Point, distance: int) -> bool:
        """Go on at least `distance` further to one side, if there is room near by."""
        stub = Figure()
        stub.end = stub.wire(self.wire, ORIGIN, self.direction)
        option = Option(stub, side, least=distance)
        limit = Placement(_DROP * distance + 3 * _CROSSING, option, 0, 0)
        if (best := self._cheapest(option, True, limit)) and best is not limit:
            self.tip = self._place(best)
        return best is not limit

    def extend(self, length: int = PITCH) -> None:
        """Draw on by at least `length`, past any wires that cross."""
        while length > 0 or len(self.figure.nodes[self.tip]) > 1 or self.tip in self.figure.lanes:
            if self.figure.crossings(step(self.tip, self.direction), self.direction) is None:
                raise Tangle(self.wire)
            self.tip = self.figure.wire(self.wire, self.tip, self.direction)
            length -= PITCH

    def attach(self, options: Iterable[Option], goes_on: bool = False) -> Point:
        """Place the cheapest option and return its end. With `goes_on`, the way beyond the end must be clear."""
        best: Placement | None = None
        for option in options:
            best = self._cheapest(option, goes_on, best)
        if best is None:
            raise Tangle(self.wire)
        return self._place(best)

    def try_attach(self, options: Sequence[Option], within: float) -> bool:
        """Place the cheapest option if it costs less than `within`."""
        best = limit = Placement(within, options[0], 0, 0)
        for option in options:
            best = self._cheapest(option, False, best) or best
        if best is not limit:
            self._place(best)
        return best is not limit

    def _place(self, best: Placement) -> Point:
        _, (piece, side, _, _), advance, drop = best
        at = self.tip = self.figure.wire(self.wire, self.tip, self.direction, advance)
        if side and drop:
            at = self.figure.wire(self.wire, at, side, drop)
        self.figure.merge(piece, at)
        while self.figure.nodes[self.tip].get(self.wire, 0) & BITS[self.direction]:
            self.tip = step(self.tip, self.direction)
        return plus(at, piece.end)

    def _cheapest(self, option: Option, goes_on: bool, best: Placement | None) -> Placement | None:
        figure, wire, (piece, side, penalty, least) = self.figure, self.wire, option
        foot = self.tip
        for advance in range(0, REACH, PITCH):
            if advance:
                foot = step(foot, self.direction)
                if (crossed := figure.crossings(foot, self.direction)) is None:
                    break
                if crossed:
                    continue
            if best and advance + penalty >= best.cost:
                break
            taken = 0 if advance else figure.nodes[foot][wire]
            at, cost = foot, advance + penalty
            for drop in range(0, _DEEPEST_DROP if side and not taken & BITS[side] else 1, PITCH):
                if side and drop:
                    at, cost = step(at, side), cost + _DROP * PITCH
                    if (crossed := figure.crossings(at, side)) is None or wire in figure.nodes.get(at, ()):
                        break
                    cost += _CROSSING * crossed
                if best and cost >= best.cost:
                    break
                if (
                    drop >= least
                    and (drop or not self._crowded(taken, piece))
                    and figure.fits(piece, at, wire)
                    and self._leads_in(piece, side, advance, drop)
                    and (not goes_on or self._clear(plus(at, piece.end)))
                ):
                    best = Placement(cost, option, advance, drop)
                    break
        return best

    def _crowded(self, taken: int, piece: Figure) -> bool:
        """Whether a piece would double a wire that leaves the tip, or go on in line right from a junction."""
        entry = piece.nodes[ORIGIN][self.wire]
        in_line = (entry & LABEL and not entry & PIN) or (
            piece.end != ORIGIN and entry & (PIN | ACROSS[self.direction])
        )
        return bool(entry & taken & ~LABEL or (in_line and taken & ACROSS[self.direction]))

    def _leads_in(self, piece: Figure, side: Point | None, advance: int, drop: int) -> bool:
        """Whether the wire that comes to a piece stays clear of the piece itself."""
        back = opposite(side or self.direction)
        lead = [*ray(ORIGIN, back, drop), *ray(step(ORIGIN, back, drop), opposite(self.direction), advance)]
        return not any(point in piece.solid or point in piece.nodes for point in lead)

    def _clear(self, start: Point) -> bool:
        return all(self.figure.crossings(point, self.direction) is not None for point in ray(start, self.direction, 40))


def in_line(figures: Sequence[Figure]) -> list[Option]:
    """Options that lie on the track itself, best first."""
    return [Option(figure, penalty=3 * index) for index, figure in enumerate(figures)]
