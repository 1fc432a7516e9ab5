"""Draw one cluster: the anchor first, then a track outwards from each pin, with the branches on it."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from gatesmith.generators.schematic.devices import Device
from gatesmith.generators.schematic.geometry import (
    DOWN,
    LEFT,
    ORIGIN,
    PITCH,
    RIGHT,
    UP,
    Box,
    Point,
    Pose,
    opposite,
    plus,
    snap_up,
    step,
)
from gatesmith.generators.schematic.layout import stamps
from gatesmith.generators.schematic.layout.banks import bank, hang_on, lone_bank, rail_options, stands
from gatesmith.generators.schematic.layout.branches import Branch
from gatesmith.generators.schematic.layout.clusters import Cluster, feeds_rail
from gatesmith.generators.schematic.layout.figure import ALONG, Figure, ray
from gatesmith.generators.schematic.layout.naming import name_wire
from gatesmith.generators.schematic.layout.router import Tangle, connect
from gatesmith.generators.schematic.layout.scope import Scope
from gatesmith.generators.schematic.layout.tracks import REACH, Option, Track, in_line
from gatesmith.generators.schematic.symbols.outlines import AMPLIFIERS

_SEED_PITCH = 8


class Exit(NamedTuple):
    """Where a wire leaves a cluster for another."""

    at: Point
    direction: Point


@dataclass(eq=False)
class Drawn:
    cluster: Cluster
    figure: Figure
    exits: dict[str, Exit]
    pose: Pose = Pose.UPRIGHT

    @cached_property
    def bounds(self) -> Box:
        return self.figure.bounds()


def grow(cluster: Cluster, scope: Scope, pose: Pose, stacked: set[str]) -> Drawn:
    """`stacked` holds the wires that join one transistor to the next above or below it."""
    if not cluster.anchor and not cluster.branches:
        ((net, branches),) = cluster.banks.items()
        return Drawn(cluster, lone_bank(net, branches, scope), {})
    growth = _Growth(cluster, scope, stacked)
    if cluster.anchor:
        growth.start_at_anchor(cluster.anchor, pose)
    else:
        growth.start_at_inputs()
    growth.finish()
    return Drawn(cluster, growth.figure, growth.exits, pose)


class _Growth:
    def __init__(self, cluster: Cluster, scope: Scope, stacked: set[str]) -> None:
        self.cluster, self.scope, self.stacked = cluster, scope, stacked
        self.figure = Figure()
        self.exits: dict[str, Exit] = {}
        self.branches = list(cluster.branches)
        """Those not drawn yet."""
        self.banks = dict(cluster.banks)
        self.waiting: list[Track] = []
        self.tracks: dict[str, Track] = {}
        self.roots: dict[str, Point] = {}
        """A point on each wire that is drawn."""
        self.links: list[Track] = []
        """Stubs that must still be routed to their wire."""
        self.named: set[str] = set()
        self.looped: set[str] = set()
        """Wires long enough to be named wherever there is room."""

    def start_at_anchor(self, anchor: Device, pose: Pose) -> None:
        self.figure.merge(stamps.part(anchor, self.scope, pose))
        if anchor.shape.kind == "isolator":
            self.figure.lanes.update(dict.fromkeys([*ray(ORIGIN, UP, REACH), *ray(ORIGIN, DOWN, REACH)], ALONG[UP]))
        stubs = [
            (pin, Track(self.figure, anchor.wires[role], pose.apply(pin.at), pose.apply(pin.direction)))
            for role, pin in anchor.leads.items()
            if role in anchor.wires
        ]
        rails = []
        for pin, track in sorted(stubs, key=lambda stub: (stub[0].direction != RIGHT, not stub[0].type.startswith("power"))):
            if self.scope.is_rail(track.wire):
                if track.direction[0]:
                    track.extend()
                track.reserve()
                rails.append((not pin.type.startswith("power"), track))
            else:
                self._leave_pin(track, LEFT if pin.type == "input" else pose.apply(RIGHT))
        self._close_plain_tracks()
        rails.sort(key=lambda rail: (rail[1].wire in self.banks, rail[0], -abs(rail[1].tip[1])))
        hosts = {track.wire: track for _, track in reversed(rails)}
        for _, track in rails:
            hosting = hosts[track.wire] is track and anchor.shape.kind not in AMPLIFIERS
            self._end_on_rail(track, self.banks.pop(track.wire, []) if hosting else [], anchor)
        for branch in list(self.branches):
            ends = [self.tracks.get(branch.a), self.tracks.get(branch.b)]
            if ends[0] and ends[1] and ends[0].direction != ends[1].direction:
                self._feed_back(branch)

    def start_at_inputs(self) -> None:
        """Without an anchor, start from the wires that branches lead away from and none leads to."""
        series = [branch for branch in self.branches if not self._hangs(branch)]
        inputs = [wire for wire in self.cluster.wires if {b.a == wire for b in series if wire in (b.a, b.b)} == {True}]
        for row, wire in enumerate(inputs or list(self.cluster.wires)[:1]):
            tip = (0, row * _SEED_PITCH)
            self.figure.mark(tip, wire, 0)
            if inputs and wire in self.scope.shared:
                self.exits[wire] = Exit(tip, LEFT)
            elif inputs and self.scope.needs_label(wire):
                self.figure.merge(stamps.label(wire, LEFT, self.scope), tip)
                self.named.add(wire)
            self._open(Track(self.figure, wire, self.figure.wire(wire, tip, RIGHT, 4), RIGHT))

    def finish(self) -> None:
        while self.waiting:
            self._run(self._next_track())
        for link in self.links:
            link.release()
            connect(self.figure, link.wire, link.tip, self.roots[link.wire])
        for wire in self.cluster.wires:
            if wire not in self.named and wire not in self.scope.shared:
                name_wire(self.figure, wire, self.roots[wire], self.scope)
        for net, branches in self.banks.items():
            self._set_beside(lone_bank(net, branches, self.scope))

    # Pins

    def _leave_pin(self, track: Track, turn: Point) -> None:
        """A pin on top or below gets a knee, after a load that stands in line with it."""
        track.extend()
        if track.direction[1] and track.wire not in self.tracks:
            if track.wire in self.stacked:
                self.exits[track.wire] = Exit(track.tip, track.direction)
                Track(self.figure, track.wire, track.tip, track.direction).reserve()
            elif load := next((b for b in self._hanging(track.wire) if self._side(b, track) == track.direction), None):
                self.branches.remove(load)
                away = opposite(turn) if load.parallel else turn
                self.figure.merge(stamps.hang(load, track.wire, track.direction, away, self.scope), track.tip)
            track.direction = turn
        self._open(track)

    def _open(self, track: Track) -> None:
        track.reserve()
        if track.wire in self.tracks:
            self.links.append(track)
        else:
            self.tracks[track.wire], self.roots[track.wire] = track, track.tip
            self.waiting.append(track)

    def _close_plain_tracks(self) -> None:
        linked = {link.wire for link in self.links}
        for track in list(self.waiting):
            if not self._on(track.wire) and track.wire not in linked and track.wire not in self.scope.shared:
                self._run(track)

    def _end_on_rail(self, track: Track, branches: list[Branch], anchor: Device) -> None:
        track.release()
        net, scope = track.wire, self.scope
        if not branches:
            dense = anchor.shape.kind == "connector" and len(anchor.shape.pins) > 3
            options = rail_options(net, track.direction, scope)
            track.attach(options[-1:] if dense else options)
        elif track.direction[1]:
            track.extend()
            track.attach(in_line([bank(net, branches, side, scope) for side in (RIGHT, LEFT)]))
        else:
            figure = bank(net, branches, track.direction, scope, symbol_first=anchor.shape.kind == "isolator")
            track.attach([Option(figure, stands(net, scope))])

    # Tracks

    def _on(self, wire: str) -> list[Branch]:
        return [branch for branch in self.branches if wire in (branch.a, branch.b)]

    def _hangs(self, branch: Branch) -> bool:
        return (self.scope.is_rail(branch.a) or self.scope.is_rail(branch.b)) and not feeds_rail(branch, self.scope)

    def _hanging(self, wire: str) -> list[Branch]:
        return [branch for branch in self._on(wire) if self._hangs(branch)]

    def _side(self, branch: Branch, track: Track) -> Point:
        return stands(branch.other(track.wire), self.scope)

    def _next_track(self) -> Track:
        """From the outside in, so that what hangs on a track finds room beyond the tracks that have ended."""

        def urgency(track: Track) -> tuple[bool, int]:
            sides = {self._side(branch, track) for branch in self._hanging(track.wire)}
            return (False, track.tip[1]) if sides == {UP} else (True, -track.tip[1])

        track = min(self.waiting, key=urgency)
        # The two wires of a pair advance in step, so that what lies between them can stand there.
        ahead = {branch.other(track.wire) for branch in self._on(track.wire) if not self._hangs(branch)}
        for other in self.waiting:
            if other.depth < track.depth and any(b.other(other.wire) in ahead - set(self.tracks) for b in self._on(other.wire)):
                return other
        return track

    def _run(self, track: Track) -> None:
        wire, scope = track.wire, self.scope
        self.waiting.remove(track)
        track.release()
        for branch in self._on(wire):
            if partner := self.tracks.get(branch.other(wire)):
                self._bridge(branch, track, partner)
        hanging = self._hanging(wire)
        onward = sorted((b for b in self._on(wire) if b not in hanging), key=lambda b: -self._weight(b, wire))
        self.branches = [branch for branch in self.branches if branch not in hanging and branch not in onward]
        hang_on(track, hanging, scope)
        leaves = wire in scope.shared and wire not in self.exits
        straight = onward.pop(0) if onward and not leaves else None
        for branch in onward:
            self._lay(branch, track, fork=True)
        if wire not in self.named and wire not in scope.shared:
            self._name(track, at_end=not straight)
        if straight:
            self._lay(straight, track, fork=False)
        if leaves:
            track.extend()
            track.reserve()
            self.exits[wire] = Exit(track.tip, track.direction)

    def _weight(self, branch: Branch, wire: str) -> int:
        """How much of the circuit lies beyond a branch. The heaviest goes straight on."""
        far = branch.other(wire)
        if feeds_rail(branch, self.scope):
            return 100
        return 10 * (far in self.scope.shared) + len(self._on(far)) - 20 * (far in self.tracks) - (far in self.scope.nets.rails)

    def _name(self, track: Track, at_end: bool) -> None:
        wire, scope = track.wire, self.scope
        if not scope.needs_label(wire):
            if wire in self.looped:
                return
            track.attach([Option(stamps.tag(wire, track.direction))])
        elif at_end:
            track.attach([Option(stamps.label(wire, track.direction, scope))])
        else:
            name = stamps.label(wire, track.direction, scope)
            track.attach(Option(name, side, least=4) for side in (UP, DOWN))
        self.named.add(wire)

    def _lay(self, branch: Branch, track: Track, fork: bool) -> None:
        """Lay a branch on a track, or beside it, and go on from its far end."""
        direction, far = track.direction, branch.other(track.wire)
        figures = [stamps.branch(branch, track.wire, direction, side, self.scope) for side in stamps.SIDES[direction]]
        options = in_line(figures)
        if fork:
            toward = UP if far in self.roots and self.roots[far][1] < track.tip[1] else DOWN
            sides = ((toward, 0), (opposite(toward), 8))
            options = [Option(o.figure, side, o.penalty + extra, least=6) for o in options for side, extra in sides]
        following = Track(self.figure, far, track.attach(options, goes_on=True), direction, track.depth + 1)
        following.extend()
        if self.scope.is_rail(far):
            following.attach([Option(bank(far, self.banks.pop(far, []), direction, self.scope, False), UP)])
        else:
            self._open(following)

    def _bridge(self, branch: Branch, track: Track, partner: Track) -> None:
        """A branch between two wires that are drawn already."""
        if partner.direction != track.direction:
            self._feed_back(branch)
        elif not (partner in self.waiting and self._stand_between(branch, track, partner)):
            self.branches.remove(branch)
            self._lay(branch, track, fork=bool(self._on(track.wire)) or track.wire in self.scope.shared or self.scope.needs_label(track.wire))

    def _stand_between(self, branch: Branch, track: Track, partner: Track) -> bool:
        gap, (way, _) = partner.tip[1] - track.tip[1], track.direction
        toward = DOWN if gap > 0 else UP
        body = stamps.branch(branch, track.wire, toward, track.direction, self.scope)
        if (slack := abs(gap) - abs(body.end[1])) < 0:
            return False
        partner.release()
        first = way * max(way * track.tip[0], way * partner.tip[0])
        for x in range(first, first + way * 40, way * PITCH):
            for lead in sorted(range(0, slack + 1, PITCH), key=lambda lead: abs(2 * lead - slack)):
                at = (x, track.tip[1] + toward[1] * lead)
                leads = [*ray(at, opposite(toward), lead), *ray(plus(at, body.end), toward, slack - lead)]
                ends = {(x, end.tip[1]): end for end in (track, partner)}
                if all(self.figure.crossings(p, toward) is not None for p in leads if p not in ends) and self._room(body, at, ends):
                    for end in (track, partner):
                        end.tip = self.figure.wire(end.wire, end.tip, end.direction, abs(x - end.tip[0]))
                    self.figure.merge(body, self.figure.wire(track.wire, track.tip, toward, lead))
                    self.figure.wire(partner.wire, partner.tip, opposite(toward), slack - lead)
                    for end in (track, partner):
                        end.extend()
                    partner.reserve()
                    self.branches.remove(branch)
                    return True
        partner.reserve()
        return False

    def _room(self, body: Figure, at: Point, ends: dict[Point, Track]) -> bool:
        figure = self.figure
        for point, end in ends.items():
            way = ray(end.tip, end.direction, abs(point[0] - end.tip[0]))
            if point in figure.nodes or point in figure.lanes or any(figure.crossings(p, end.direction) is None for p in way):
                return False
        return figure.fits(body, at)

    def _feed_back(self, branch: Branch) -> None:
        """Over or under the anchor, on the side of the input."""
        start, end = sorted((branch.a, branch.b), key=lambda wire: self.roots[wire][0])
        self.branches.remove(branch)
        anchor = self.cluster.anchor
        middle = (anchor.shape.body.top + anchor.shape.body.bottom) / 2 if anchor else 0
        side = UP if self.roots[start][1] <= middle else DOWN
        body = stamps.branch(branch, start, RIGHT, side if branch.parallel else stamps.BOTH_SIDES, self.scope)
        at = (-snap_up(body.end[0] / 2), snap_up(middle))
        while not self.figure.fits(body, at):
            at = step(at, side)
        self.figure.merge(body, at)
        connect(self.figure, start, at, self.roots[start])
        connect(self.figure, end, plus(at, body.end), self.roots[end])
        self.looped.add(end)

    def _set_beside(self, piece: Figure) -> None:
        """As near to the anchor's upper right as there is room."""
        margin = Figure()
        margin.block(piece.bounds())
        spots = [(x, y) for x in range(-40, 62, PITCH) for y in range(-60, 40, PITCH)]
        for at in sorted(spots, key=lambda spot: abs(spot[0] - 12) + 1.2 * abs(spot[1] + 18)):
            if self.figure.fits(margin, at):
                self.figure.merge(piece, at)
                return
        raise Tangle(next(iter(self.roots)))
