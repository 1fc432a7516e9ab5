"""Infer which parts isolate, from the file, the graph and the copper.

Every part that might isolate is first cut in two. One that the file names as an isolator stays so even if its sides
turn out to be joined, so that the bypass shows. Any other must have sides that nothing else joins, and one that the
file says nothing of needs further evidence. Resistors, diodes, chokes, switches and net ties are never cut.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace

from gatesmith.analysis.imported import names
from gatesmith.analysis.imported.kinds import (
    Suspicion,
    amount,
    is_capacitor,
    is_connector,
    is_ordinary,
    prefix,
    suspect,
)
from gatesmith.analysis.imported.sides import Package, further_sides, module_sides, relay_sides
from gatesmith.analysis.imported.strips import Strips
from gatesmith.analysis.imported.wiring import Cut, Pieces, Wiring
from gatesmith.model.frozen import frozen
from gatesmith.model.layout import Layout
from gatesmith.model.nets import Net

_MOST_PINS = 40
_WIDE_BODY = 6.0
"""Between the middles of two rows of pads: more than a narrow SOIC has."""
_MODULE_PITCH, _MODULE_GAP = 2.0, 10.0
_MISSING_PIN = 5.0
"""Between two pins of a module that have one left out between them."""
_MOST_BARE_NETS = 3
"""Of a mains input or a relay's contacts. A module with more on its unpowered side is a sensor or an amplifier."""
_CLEAR_STRIP = 2.5
_LEAST_DECOUPLING = 47e-9
_RECTIFIERS = ("D", "DB", "BR", "B")
_CHIPS = ("optocoupler", "isolator", "solid-state relay", "current sensor")
_ONLY_FOR_ISOLATING = ("optocoupler", "isolator", "AC/DC module")


@frozen
class Inference:
    kind: str
    sides: Cut
    evidence: tuple[str, ...]
    must_isolate: bool = False
    """It has no use inside one domain, as a relay or a transformer has."""


@frozen
class Clues:
    """What is known beside the parts and their connections."""

    layout: Layout | None = None
    spaced_classes: Mapping[Net, str] | None = None
    """For each net whose class the project keeps far from others, that class."""


def infer_isolators(wiring: Wiring, settled: Mapping[int, Cut], clues: Clues) -> dict[int, Inference]:
    """`settled` holds the parts that are not to be inferred, with their sides; one side makes a part conduct."""
    return _Inferrer(wiring, settled, clues).infer()


class _Inferrer:
    def __init__(self, wiring: Wiring, settled: Mapping[int, Cut], clues: Clues) -> None:
        self.wiring, self.classes = wiring, clues.spaced_classes or {}
        self.strips = Strips(clues.layout) if clues.layout else None
        self.settled = settled
        self.suspicions: dict[int, Suspicion | None] = {}
        for index, part in enumerate(wiring.parts):
            nets, suspicion = len(wiring.nets(index)), None if index in settled else suspect(part)
            if suspicion and nets >= (2 if suspicion.firm else 4) and len(part.pins) <= 2 * _MOST_PINS:
                self.suspicions[index] = suspicion
            elif index not in settled and nets >= 4 and len(part.pins) <= _MOST_PINS and not is_ordinary(part):
                self.suspicions[index] = None
        self.packages = {index: Package(wiring, index) for index in self.suspicions}
        self.cuts: dict[int, Cut] = {}

    def infer(self) -> dict[int, Inference]:
        self._cut_all()
        while True:
            pieces = self._pieces()
            members = pieces.members()
            found = {index: self._judge(index, pieces, members) for index in self.cuts}
            if all(found.values()):
                break
            # The largest go back together first, which may give the pieces of a smaller one their supply.
            sizes = {index: len(self.packages[index].numbers) for index in self.cuts if not found[index]}
            self.cuts = {index: cut for index, cut in self.cuts.items() if sizes.get(index) != max(sizes.values())}
        inferred = {index: one for index, one in found.items() if one}
        # A part with several outputs is taken out whole, lest one such part tie together the outputs of another.
        whole = [index for index, one in inferred.items() if one.kind not in ("relay", "optocoupler")]
        pieces = self._pieces(dict.fromkeys(whole, ()))
        for index in whole:
            one = inferred[index]
            sides = further_sides(self.packages[index], pieces, one.sides, windings=one.kind == "transformer")
            inferred[index] = replace(one, sides=sides)
        return inferred

    def _pieces(self, more: Mapping[int, Cut] | None = None) -> Pieces:
        return self.wiring.pieces({**self.settled, **self.cuts, **(more or {})})

    def _cut_all(self) -> None:
        """First the chips, whose rows are their sides; then the parts whose sides only the wiring tells."""
        for index, package in self.packages.items():
            suspicion = self.suspicions[index]
            if not suspicion or suspicion.kind in _CHIPS:
                rows = package.rows()
                if rows and package.agrees(rows) and (package.places or not suspicion or suspicion.kind in _CHIPS[:2]):
                    self.cuts[index] = rows
        waiting = [index for index in self.packages if index not in self.cuts and self._may_be_a_module(index)]
        pieces = self._pieces(dict.fromkeys(waiting, ()))
        for index in sorted(waiting, key=lambda index: self.suspicions[index] is None):
            suspicion, package = self.suspicions[index], self.packages[index]
            find = relay_sides if suspicion and suspicion.kind == "relay" else module_sides
            if (cut := find(package, pieces)) and (suspicion or package.gap(cut) >= _MODULE_PITCH):
                self.cuts[index] = cut
        pieces = self._pieces()
        for index in [index for index, cut in self.cuts.items() if not pieces.apart(index, cut)]:
            if index not in waiting and self._may_be_a_module(index) and self.packages[index].places:
                self._cut_between_its_ends(index)

    def _cut_between_its_ends(self, index: int) -> None:
        """A module or relay in a dual-in-line case may have its barrier across its rows."""
        package = self.packages[index]
        if wide := [
            cut for cut in package.straight_cuts() if cut != package.rows() and package.gap(cut) >= _MISSING_PIN
        ]:
            pieces = self._pieces({index: ()})
            self.cuts[index] = next((cut for cut in wide if package.closes(pieces, cut)), self.cuts[index])

    def _may_be_a_module(self, index: int) -> bool:
        """Not a chip with pads on four sides, in which some cut would always be found."""
        return self.suspicions[index] is not None or len(self.packages[index].numbers) <= 12

    def _judge(self, index: int, pieces: Pieces, members: Mapping[Net, list[Net]]) -> Inference | None:
        package, suspicion, cut = self.packages[index], self.suspicions[index], self.cuts[index]
        nets = [package.nets(side) for side in cut]
        shares_a_net = sum(map(len, nets)) > len(package.nets(package.numbers))
        firm = bool(suspicion and suspicion.firm)
        if not (package.loaded(cut) or (firm and (all(nets) or _shows_its_sides(package, cut)))):
            return None
        apart = pieces.apart(index, cut)
        if not apart and shares_a_net and not (firm and suspicion and suspicion.kind == "optocoupler"):
            return None
        if not apart and suspicion and suspicion.kind == "current sensor" and not _shows_its_sides(package, cut):
            return None  # Its primary may be a wire through a hole.
        if self._is_line_choke(package, cut, pieces) or (not firm and self._is_filter_or_rectifier(package, cut)):
            return None
        evidence = list(self._in_the_package(package, cut))
        if apart:
            sides = [[net for leader in pieces.of(index, side) for net in members[leader]] for side in cut]
            evidence += self._in_the_pieces(package, cut, sides, measure=not (suspicion or evidence))
            if not (suspicion or evidence) and (other := self._beside(package, cut, pieces)):
                evidence.append(f"its pins on each side of the barrier of {other}")
        if not (firm or evidence or (apart and suspicion)):
            return None
        kind = suspicion.kind if suspicion else "isolator"
        evidence = [*([suspicion.evidence] if suspicion else []), *evidence]
        evidence += ["the lack of any other path between its sides"] if apart else []
        mains = bool(names.mains_among(package.nets(package.numbers)))
        return Inference(kind, cut, tuple(evidence), firm and (kind in _ONLY_FOR_ISOLATING or mains))

    def _is_line_choke(self, package: Package, cut: Cut, pieces: Pieces) -> bool:
        """A choke is often drawn as a transformer, but no transformer passes DC or feeds an offline supply."""
        nets, suspicion = [package.nets(side) for side in cut], self.suspicions[package.index]
        if not (suspicion and suspicion.kind == "transformer" and sum(map(len, nets)) == 4):
            return False
        on_rails = (any(map(names.is_supply, side)) and any(map(names.is_return, side)) for side in nets)
        if all(map(_is_on_mains, nets)) or all(on_rails):
            return True
        wiring = self.wiring
        plugged = {pieces[net] for net, on in wiring.on_net.items() if any(is_connector(wiring.parts[n]) for n in on)}
        for line, load in (nets, nets[::-1]):
            if pieces[line[0]] not in plugged or pieces[load[0]] in plugged:
                continue  # The load has a supply of its own, as beside a transformer that senses the mains.
            fed = {index: self._kind(index) for index in wiring.on_net[load[0]] if index in wiring.on_net[load[1]]}
            rectified = any(prefix(wiring.parts[index]) in _RECTIFIERS for index in fed)
            windings = (index for index in self.cuts if index != package.index and self._kind(index) == "transformer")
            flyback = any(pieces[load[0]] in pieces.of(index, wiring.pins[index]) for index in windings)
            if "AC/DC module" in fed.values() or (rectified and flyback and not suspicion.firm):
                return True
        return False

    def _kind(self, index: int) -> str | None:
        return suspicion.kind if (suspicion := suspect(self.wiring.parts[index])) else None

    def _is_filter_or_rectifier(self, package: Package, cut: Cut) -> bool:
        """Chokes and rectifier bridges also part a circuit in two, and the file does not always name them."""
        nets, suspicion = [package.nets(side) for side in cut], self.suspicions[package.index]
        on_mains = list(map(_is_on_mains, nets))
        if all(on_mains) or sum(map(len, nets)) != 4:
            return all(on_mains)
        if suspicion:  # A line filter has a capacitor on each side, and no return on either.
            filtered = all(any(map(is_capacitor, self.wiring.across(side))) for side in nets)
            return suspicion.kind == "transformer" and filtered and not any(map(names.is_return, nets[0] + nets[1]))
        # No LED stands straight across the mains, and what a bridge makes of it is no low voltage.
        low = any(map(names.is_supply, nets[0] + nets[1]))
        return any(on_mains) and not low and 0 < package.gap(cut) < _MODULE_GAP

    def _in_the_package(self, package: Package, cut: Cut) -> Iterator[str]:
        """Evidence that holds even if the barrier is bridged."""
        if self.strips and self.strips.slot_under(package.index, cut):
            yield "a slot under it"
        if package.gap(cut) >= _WIDE_BODY and cut == package.rows():
            if len(package.numbers) <= 6:
                yield "the package of an optocoupler"
            elif all(self._has_supply(package, side, package.nets(side)) for side in cut):
                yield "a wide package with a supply and return on each row"

    def _in_the_pieces(self, package: Package, cut: Cut, sides: list[list[Net]], measure: bool) -> Iterator[str]:
        # The LED of an optocoupler and the contacts of a relay have no supply pins, but their pieces have a supply.
        around = sides if len(package.numbers) <= 8 else [package.nets(side) for side in cut]
        powered = [self._has_supply(package, side, nets) for side, nets in zip(cut, around, strict=True)]
        classes = [{self.classes.get(net) for net in package.nets(side)} for side in cut]
        if all(powered):
            yield "a supply and return of its own on each side"
        if not classes[0] & classes[1] and (named := sorted(filter(None, classes[0] | classes[1]))):
            yield f"the net class {named[0]} on one side"
        # Only the first row: the second of a dual MOSFET is doubled as well.
        if any(powered) and len(package.nets(cut[0])) == 2 and _is_doubled(package, cut[0]):
            yield "a row of pins that carries one current"
        if all(powered) or not measure or not any(powered):
            return
        bare, gap = package.nets(cut[powered.index(False)]), package.gap(cut)
        plausible = len(bare) <= _MOST_BARE_NETS or any(map(names.is_return, bare))
        if len(package.numbers) <= 12 and gap >= _MODULE_GAP and plausible:
            yield f"a gap of {gap:.0f} mm between its pins"
        elif cut == package.rows() and len(bare) > 2 and self._is_decoupled(bare):
            yield "a supply on one row and a decoupled pair of pins on the other"
        elif cut != package.rows() and gap >= _MISSING_PIN and self._is_decoupled(bare):
            yield "a gap in its pins, between a supply and a decoupled output"
        elif len(package.numbers) <= 8 and any(self._is_coil(package, side) for side in cut):
            yield "a diode across two pins, as a coil or an LED has"
        elif len(package.numbers) <= 6 and package.places and cut == package.rows() and self._is_repeated(package):
            yield "its like in several channels"
        elif (
            self.strips and all(map(self._is_a_circuit, sides)) and (width := self.strips.width(*sides)) >= _CLEAR_STRIP
        ):
            yield f"a clear strip of {width:.1f} mm between the copper of its sides"

    def _beside(self, package: Package, cut: Cut, pieces: Pieces) -> str | None:
        """The surer isolator that parts the same two pieces, if this part has a supply or a row in each."""
        in_rows = len(package.numbers) >= 6 and cut == package.rows()
        if not (in_rows or all(any(map(is_capacitor, self.wiring.across(package.nets(side)))) for side in cut)):
            return None
        named = {
            index: sides
            for index, sides in self.cuts.items()
            if self.suspicions[index] or any(self._in_the_package(self.packages[index], sides))
        }
        own = pieces.of(package.index, package.wired)
        beside = (index for index, sides in {**self.settled, **named}.items() if len(sides) > 1)
        return next(
            (self.wiring.parts[one].ref for one in beside if own <= pieces.of(one, self.wiring.pins[one])), None
        )

    def _is_decoupled(self, nets: Collection[Net]) -> bool:
        """A smaller capacitor may only filter a pair of signals."""
        capacitors = filter(is_capacitor, self.wiring.across(nets))
        return any((amount(part, "F") or 0.0) >= _LEAST_DECOUPLING for part in capacitors)

    def _is_coil(self, package: Package, side: Collection[str]) -> bool:
        nets = package.nets(side)
        return len(nets) == 2 and bool(package.places) and any(prefix(part) == "D" for part in self.wiring.across(nets))

    def _is_a_circuit(self, nets: Collection[Net]) -> bool:
        """More than a row of pins that leads to a header: it holds two parts beside the one that is cut."""
        return len({part for net in nets for part in self.wiring.on_net[net]}) > 2

    def _is_repeated(self, package: Package) -> bool:
        alike = (package.part.value, package.part.footprint)
        return sum((one.part.value, one.part.footprint) == alike for one in self.packages.values()) > 1

    def _has_supply(self, package: Package, side: Collection[str], nets: Collection[Net]) -> bool:
        """Mains, or a return together with a supply or with a capacitor across the part's own pins."""
        labels = [*nets, *(package.labels.get(pin, "") for pin in side if pin in package.wired)]
        if names.mains_among(labels):
            return True
        decoupled = any(map(is_capacitor, self.wiring.across(package.nets(side))))
        supplied = any(
            names.is_supply(label) or names.is_high_voltage(label) for label in labels if "-" not in label[-1:]
        )
        return (any(map(names.is_return, labels)) and (supplied or decoupled)) or (supplied and decoupled)


def _is_on_mains(nets: Collection[Net]) -> bool:
    return any(map(names.is_line, nets)) and any(map(names.is_neutral, nets))


def _is_doubled(package: Package, side: Collection[str]) -> bool:
    """Whether every pin of a side shares its net with another, as the pins of a current sensor's conductor do."""
    counts = Counter(net for pin in side for net in package.nets([pin]))
    return counts.total() == len(side) and min(counts.values()) > 1


def _shows_its_sides(package: Package, cut: Cut) -> bool:
    return bool(package.named_sides() or package.named_coil() or (package.places and cut == package.rows()))
