"""Draw one cluster: the core first, then a track outwards from each pin, with the branches on it."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from gatesmith.generators.schematic.geometry import DOWN, LEFT, RIGHT, UP, Box, Point, opposite
from gatesmith.generators.schematic.layout import stamps
from gatesmith.generators.schematic.layout.banks import hang_on, lone_bank
from gatesmith.generators.schematic.layout.branches import Branch
from gatesmith.generators.schematic.layout.clusters import Cluster
from gatesmith.generators.schematic.layout.cores import Core, Stub
from gatesmith.generators.schematic.layout.feedback import feed_back
from gatesmith.generators.schematic.layout.figure import Figure
from gatesmith.generators.schematic.layout.naming import name_track, name_wire
from gatesmith.generators.schematic.layout.router import Tangle, connect
from gatesmith.generators.schematic.layout.rungs import make_room, stand_between
from gatesmith.generators.schematic.layout.scope import Scope
from gatesmith.generators.schematic.layout.supply_pins import set_beside, supply
from gatesmith.generators.schematic.layout.tracks import Option, Track, in_line
from gatesmith.generators.schematic.symbols.outlines import AMPLIFIERS
from gatesmith.generators.schematic.symbols.pins import HANG_GAP

_INPUT_PITCH = 8
_SHORT_DETOUR = 34


class Exit(NamedTuple):
    """Where a wire leaves a cluster for another."""

    at: Point
    direction: Point


@dataclass(eq=False, repr=False)  # networkx prints its nodes into exceptions that it then catches.
class Drawn:
    cluster: Cluster
    figure: Figure
    exits: dict[str, Exit]

    @cached_property
    def bounds(self) -> Box:
        return self.figure.bounds()


def grow(cluster: Cluster, scope: Scope, stacked: set[str]) -> Drawn:
    """`stacked` holds the wires that join one transistor to the next above or below it."""
    if not cluster.core and not cluster.branches:
        ((net, branches),) = cluster.banks.items()
        return Drawn(cluster, lone_bank(net, branches, scope), {})
    growth = _Growth(cluster, scope, stacked)
    if cluster.core:
        growth.start_at(cluster.core)
    else:
        growth.start_at_inputs()
    growth.finish()
    return Drawn(cluster, growth.figure, growth.exits)


class _Growth:
    def __init__(self, cluster: Cluster, scope: Scope, stacked: set[str]) -> None:
        self.cluster, self.scope, self.stacked = cluster, scope, stacked
        self.figure = Figure()
        self.exits: dict[str, Exit] = {}
        self.branches = list(cluster.branches)
        """Those not drawn yet."""
        self.banks = dict(cluster.banks)
        self.tracks: dict[str, Track] = {}
        self.roots: dict[str, Point] = {}
        """Where each wire's track began."""
        self.waiting: list[Track] = []
        self.links: list[Track] = []
        """Further ends of a wire, still to be routed to its track."""
        self.unnamed = {wire for wire in cluster.wires if wire not in scope.shared}
        self.looped: set[str] = set()
        """Wires that are long enough to be named wherever there is room."""
        self.paired: dict[Track, Track] = {}
        """Tracks whose series parts line up."""

    def start_at(self, core: Core) -> None:
        self.figure, stubs = core.draw(self.scope)
        if core.kind == "isolator":
            for way in (UP, DOWN):
                Track(self.figure, "", (0, 0), way).reserve()
        rails = [(stub, Track(self.figure, *stub[:3])) for stub in stubs if self.scope.is_rail(stub.wire)]
        for _, track in rails:
            track.reserve()
        for stub in sorted(stubs, key=lambda stub: (stub.direction != RIGHT, stub.at[1])):
            if self._senses_beyond(stub, stubs):
                self.links.append(Track(self.figure, *stub[:3]))
                self.links[-1].reserve()
            elif not self.scope.is_rail(stub.wire):
                self._leave_pin(stub, core)
        if core.kind != "isolator":
            self._close_plain_tracks(core)
        supply(rails, self.banks, core, self.scope)
        for link in list(self.links):
            self._try_link(link)
        for branch in list(self.branches):
            one, other = self.tracks.get(branch.a), self.tracks.get(branch.b)
            if one and other and one.direction != other.direction:
                self._feed_back(branch)
        inputs = [track for track in self.waiting if track.direction == core.pose.apply(LEFT)]
        if core.kind in AMPLIFIERS and len(core.places) == 1 and len(inputs) == 2:
            self._pair(*inputs)
        if core.kind == "connector":
            self._dress_connector()
        self._close_plain_tracks(core)

    def start_at_inputs(self) -> None:
        """Without a core, start from the wires that branches lead away from and none leads to."""
        inputs = [wire for wire in self.cluster.wires if {branch.a for branch in self._onward(wire)} == {wire}]
        inputs = [wire for wire in inputs if not self.scope.ends_in_symbol(wire)]
        inputs.sort(key=lambda wire: self._onward(wire)[0].device.order)
        for row, wire in enumerate(inputs or list(self.cluster.wires)[:1]):
            start = (0, row * _INPUT_PITCH)
            if inputs and wire in self.scope.shared:
                self.exits[wire] = Exit(start, LEFT)
            elif inputs and self.scope.needs_label(wire):
                self.figure.merge(stamps.label(wire, LEFT, self.scope), start)
                self.unnamed.discard(wire)
            self._open(Track(self.figure, wire, self.figure.wire(wire, start, RIGHT, 4), RIGHT))

    def finish(self) -> None:
        while self.waiting:
            self._run(self._next_track())
        for link in self.links:
            link.release()
            connect(self.figure, link.wire, link.tip, self.roots[link.wire])
        for wire in self.cluster.wires:
            if wire in self.unnamed:
                name_wire(self.figure, wire, self.roots[wire], self.scope)
        for net, branches in self.banks.items():
            set_beside(self.figure, lone_bank(net, branches, self.scope), net)

    # What is left to draw on a wire

    def _on(self, wire: str) -> list[Branch]:
        return [branch for branch in self.branches if wire in (branch.a, branch.b)]

    def _hanging(self, wire: str, side: Point | None = None) -> list[Branch]:
        ends = ((branch, branch.other(wire)) for branch in self._on(wire))
        return [branch for branch, end in ends if self.scope.is_rail(end) and side in (None, self.scope.stands(end))]

    def _onward(self, wire: str) -> list[Branch]:
        return [branch for branch in self._on(wire) if not self.scope.is_rail(branch.other(wire))]

    def _beyond(self, wire: str) -> list[Branch]:
        """Those that lead to wires not drawn yet, the one with most behind it first."""
        found = [branch for branch in self._onward(wire) if branch.other(wire) not in self.tracks]
        return sorted(found, key=lambda b: (b.other(wire) not in self.scope.shared, -len(self._on(b.other(wire)))))

    def _take(self, branches: Sequence[Branch]) -> Sequence[Branch]:
        self.branches = [branch for branch in self.branches if branch not in branches]
        return branches

    # Pins

    def _senses_beyond(self, stub: Stub, stubs: Sequence[Stub]) -> bool:
        """Whether a pin only watches what an output beside it drives through a branch, as a Miller clamp does."""
        outputs = {other.wire for other in stubs if other.type == "output" and other.direction == stub.direction}
        watched = stub.type != "output" and stub.wire in self.scope.shared
        return watched and any(branch.other(stub.wire) in outputs for branch in self._on(stub.wire))

    def _leave_pin(self, stub: Stub, core: Core) -> None:
        """A pin on top or below gets a knee, after a load that stands in line with it."""
        wire, at, direction, kind = stub
        if direction[1] and wire not in self.tracks:
            turn = core.pose.apply(LEFT if kind == "input" or core.kind == "shunt_reference" else RIGHT)
            if wire in self.stacked:
                self.exits[wire] = Exit(at, direction)
                Track(self.figure, wire, at, direction).reserve()
            for load in () if wire in self.stacked else self._hanging(wire, direction)[:1]:
                hung = stamps.hang(load, wire, direction, opposite(turn) if load.parallel else turn, self.scope)
                if self.figure.fits(hung, at, wire):
                    self.figure.merge(hung, at)
                    self._take([load])
            direction = turn
        self._open(Track(self.figure, wire, at, direction))

    def _open(self, track: Track) -> None:
        track.reserve()
        if track.wire in self.tracks:
            self.links.append(track)
        else:
            self.tracks[track.wire], self.roots[track.wire] = track, track.tip
            self.waiting.append(track)

    def _try_link(self, link: Track) -> None:
        """Route a link now if the way is short, so that it need not go round what comes later."""
        if link.wire not in self.roots:
            return
        link.release()
        with suppress(Tangle):
            connect(self.figure, link.wire, link.tip, self.roots[link.wire], _SHORT_DETOUR)
            self.links.remove(link)
            return
        link.reserve()

    def _close_plain_tracks(self, core: Core) -> None:
        if core.kind == "connector" and self.branches:
            return
        busy = {link.wire for link in self.links} | self.scope.shared
        for track in list(self.waiting):
            if not self._on(track.wire) and track.wire not in busy:
                self._run(track)

    def _dress_connector(self) -> None:
        """A connector's wires run side by side past everything that lies across them, and end level."""
        tracks = sorted(self.waiting, key=lambda track: track.tip[1])
        for track in tracks:
            with track.released():
                self._bridge_all(track)
        for track in tracks:
            with track.released():
                hang_on(track, self._take(self._hanging(track.wire)), self.scope)
        farthest = max((track.tip[0] * track.direction[0] for track in tracks), default=0)
        for track in tracks if self.cluster.branches else ():
            with track.released():
                track.extend(farthest - track.tip[0] * track.direction[0])

    # Tracks

    def _next_track(self) -> Track:
        """From the outside in, so that what hangs on a track finds room beyond the tracks that have ended."""

        def urgency(track: Track) -> tuple[int, int]:
            if not self.cluster.core:
                return track.depth, track.tip[1]
            if any(abs(other.tip[1] - track.tip[1]) >= HANG_GAP for _, other in self._partners(track)):
                return 2, -track.tip[1]
            upward = self._hanging(track.wire, UP) and not self._hanging(track.wire, DOWN)
            return (0, track.tip[1]) if upward else (1, -track.tip[1])

        track = min(self.waiting, key=urgency)
        # Of two ways to a wire, the shorter one or that through a choke is its track, and the other a rung.
        ahead = {branch.other(track.wire): branch for branch in self._beyond(track.wire)}
        for other in self.waiting:
            for branch in self._beyond(other.wire):
                if (rival := ahead.get(branch.other(other.wire))) and _claim(other, branch) < _claim(track, rival):
                    return other
        return track

    def _partners(self, track: Track) -> list[tuple[Branch, Track]]:
        """The branches from a track to others that wait beside it."""
        ends = ((branch, self.tracks.get(branch.other(track.wire))) for branch in self._onward(track.wire))
        return [(branch, end) for branch, end in ends if end and end in self.waiting and self._abreast(end, track)]

    def _abreast(self, one: Track, other: Track) -> bool:
        """Without a core, the resistors of inputs that join all lie flat."""
        return one.direction == other.direction and (self.cluster.core is not None or one.depth == other.depth)

    def _pair(self, one: Track, other: Track) -> None:
        self.paired |= {one: other, other: one}

    def _run(self, track: Track) -> None:
        partner = self.paired.get(track)
        group = [track, partner] if partner and partner in self.waiting else [track]
        straight = {}
        for each in group:
            self.waiting.remove(each)
            with each.released():
                straight[each] = self._dress(each)
        level = max(each.tip[0] * each.direction[0] for each in group)
        followers = []
        for each, branch in straight.items():
            each.release()
            if branch:
                if all(straight.values()):
                    each.extend(level - each.tip[0] * each.direction[0])
                followers.append(self._lay(branch, each, fork=False))
            elif each.wire in self.scope.shared and each.wire not in self.exits:
                each.extend()
                each.reserve()
                self.exits[each.wire] = Exit(each.tip, each.direction)
        if len(followers) == 2:
            self._pair(*followers)

    def _dress(self, track: Track) -> Branch | None:
        """Draw all that lies on a track but the branch that goes straight on, which is returned."""
        wire, scope = track.wire, self.scope
        self._bridge_all(track)
        loops = [branch for branch in self._onward(wire) if branch.other(wire) in self.tracks]
        for branch in loops:
            if self.tracks[branch.other(wire)].direction != track.direction:
                self._feed_back(branch)
        onward = [*self._beyond(wire), *(branch for branch in loops if branch in self.branches)]
        leaves = wire in scope.shared and wire not in self.exits
        ends_named = wire in self.unnamed and scope.needs_label(wire) and not self._beyond(wire)
        straight = onward[0] if onward and not leaves and not ends_named else None
        self._tag_early(track)
        self._take(onward)
        hang_on(track, self._take(self._hanging(wire)), scope, may_lie=track in self.paired)
        for branch in onward:
            if branch is not straight:
                self._lay(branch, track, fork=True)
        if wire in self.unnamed and (scope.needs_label(wire) or wire not in self.looped):
            name_track(track, scope, at_end=not straight)
            self.unnamed.remove(wire)
        return straight

    def _tag_early(self, track: Track) -> None:
        """A wire that ends in what hangs on it is named before that, so that no stub sticks out."""
        wire = track.wire
        if wire in self.unnamed - self.looped and not self.scope.needs_label(wire) and not self._beyond(wire):
            name_track(track, self.scope, at_end=False)
            self.unnamed.remove(wire)

    def _bridge_all(self, track: Track) -> None:
        for branch, partner in sorted(self._partners(track), key=lambda found: abs(found[1].tip[1] - track.tip[1])):
            upper, lower = sorted((track, partner), key=lambda each: each.tip[1])
            with partner.released():
                for each, inward in ((upper, DOWN), (lower, UP)):
                    self._tag_early(each)
                    if lower.tip[1] - upper.tip[1] >= HANG_GAP and self.cluster.core:
                        hang_on(each, self._take(self._hanging(each.wire, inward)), self.scope)
                self._take([branch])
                if branch.parallel:
                    make_room(max(branch.parts, key=lambda rung: len(rung.parts)), upper, lower, self.scope)
                for rung in branch.parts if branch.parallel else (branch,):
                    if not stand_between(rung, upper, lower, self.scope):
                        self.branches.append(rung)
                if self.cluster.core and self.cluster.core.kind != "connector":
                    for each, outward in ((upper, UP), (lower, DOWN)):
                        hang_on(each, self._take(self._hanging(each.wire, outward)), self.scope)
            if self._beyond(track.wire) and self._beyond(partner.wire):
                self._pair(track, partner)

    def _lay(self, branch: Branch, track: Track, fork: bool) -> Track:
        """Lay a branch on a track, or beside it, and go on from its far end."""
        direction, far = track.direction, branch.other(track.wire)
        sides = stamps.LYING_SIDES
        if not fork and (partner := self.paired.get(track)) and abs(gap := track.tip[1] - partner.tip[1]) < 8:
            sides = (DOWN if gap > 0 else UP, *sides)  # No text between close wires, where it could mean either part.
        options = in_line([stamps.branch(branch, track.wire, direction, side, self.scope) for side in sides])
        if fork:
            toward = UP if far in self.roots and self.roots[far][1] < track.tip[1] else DOWN
            ways = ((toward, 0), (opposite(toward), 8))
            options = [Option(o.figure, side, o.penalty + extra, least=6) for o in options for side, extra in ways]
        following = Track(self.figure, far, track.attach(options, goes_on=True), direction, track.depth + 1)
        following.extend()
        self._open(following)
        for link in [link for link in self.links if link.wire == far]:
            self._try_link(link)
        return following

    def _feed_back(self, branch: Branch) -> None:
        self._take([branch])
        self.looped.add(feed_back(self.figure, branch, self.roots, self.cluster.core, self.scope))


def _claim(track: Track, branch: Branch) -> tuple[bool, int]:
    return branch.device.shape.kind != "inductor", track.depth
