"""Measure between two sets of a board's copper, and say what may make a measurement wrong."""

import math
from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np
import shapely

from gatesmith.analysis.copper.conductors import Conductors
from gatesmith.analysis.copper.geometry import Floats
from gatesmith.analysis.copper.outline import OpenOutline, Outline
from gatesmith.analysis.copper.paths import Route, Search
from gatesmith.model.circuit import natural
from gatesmith.model.frozen import frozen
from gatesmith.model.layout import Layout

Measure: TypeAlias = Literal["clearance", "creepage", "inner_spacing", "solid_insulation"]
Sides: TypeAlias = tuple[Collection[int], Collection[int]]

IN_AIR: tuple[Measure, ...] = ("clearance", "creepage")
FUNCTIONAL: tuple[Measure, ...] = (*IN_AIR, "inner_spacing")
EVERY_MEASURE: tuple[Measure, ...] = (*FUNCTIONAL, "solid_insulation")
HORIZON = 25.0
"""A path up to this long is always found."""


@frozen
class Reading:
    route: Route | None
    """The shortest on the copper that is known; None if there is none within `limit`."""
    limit: float
    doubts: tuple[str, ...] = ()
    real: bool = True
    """Whether the route exists on the board. If not, it is only a bound, and being short proves no fault."""

    def doubted(self, doubt: str) -> "Reading":
        return replace(self, doubts=(*self.doubts, doubt))


class Ruler:
    def __init__(self, layout: Layout, groove: float) -> None:
        self.layout = layout
        self.outline: Outline | None = None
        self.outline_doubt = ""
        try:
            self.outline = Outline(layout, groove)
        except OpenOutline as error:
            self.outline_doubt = str(error)
        self.conductors = Conductors(layout.copper, len(layout.layers), self.outline)
        self.unread = {item for item, copper in enumerate(layout.copper) if copper.doubt}
        self.buried = set(np.flatnonzero(self.conductors.item_faces == 0).tolist())
        width, height = self.conductors.extent()
        around = float(self.outline.rim_lengths.sum()) if self.outline else 0.0
        self.longest = math.ceil(math.hypot(width, height) + around + layout.thickness + 1)

    def between(self, sides: Sides, bridges: Collection[int], packages: Collection[int] = ()) -> "Gap":
        """`sides` and `bridges` are indices of copper; `packages` are parts whose own gaps are left out."""
        return Gap(self, sides, bridges, packages)

    def in_layout(self, sides: Sides, bridges: Collection[int]) -> "Gap | None":
        """Without the gaps inside one package; None where all the copper of both sides is that of one package."""
        parts = {self.layout.copper[item].part for side in sides for item in side}
        return self.between(sides, bridges, self._packages(sides)) if len(parts) > 1 or None in parts else None

    def in_packages(self, sides: Sides, bridges: Collection[int]) -> Iterator[tuple[int, "Gap"]]:
        """Each part that has copper of both sides, with the gap inside it."""
        for part in self._packages(sides):
            one, other = ([item for item in side if self.layout.copper[item].part == part] for side in sides)
            yield part, self.between((one, other), bridges)

    def _packages(self, sides: Sides) -> list[int]:
        one, other = ({self.layout.copper[item].part for item in side} for side in sides)
        both = [part for part in one & other if part is not None]
        return sorted(both, key=lambda part: (natural(self.layout.parts[part].ref), part))

    def separation(self) -> Floats:
        """The laminate from each layer down to each other; zero where the file does not say."""
        count = len(self.layout.layers)
        depths = np.cumsum([0.0, *(self.layout.dielectrics or [0.0] * (count - 1))])
        separation: Floats = np.maximum(depths[None, :] - depths[:, None], 0.0)
        separation[0, -1] = separation[0, -1] or self.layout.thickness
        return separation

    def route(self, search: Search, measure: Measure, limit: float) -> Route | None:
        if measure == "solid_insulation":
            return search.through_laminate(self.separation(), limit)
        if measure == "inner_spacing":
            return search.along_inner_layers(len(self.layout.layers), limit)
        if measure == "creepage" and self.outline:
            return search.along_surface(self.outline, self.layout.thickness, limit)
        return search.through_air(self.outline, self.layout.thickness, limit)

    def board_doubt(self, search: Search, measure: Measure, route: Route | None, limit: float) -> tuple[str, bool]:
        """What the file leaves open about the board itself, and whether the route is real all the same."""
        if measure == "solid_insulation" and route and self.layout.dielectrics is None:
            spans = [(self.layout.copper[item].top, self.layout.copper[item].bottom) for item in route.items]
            faces = {(0, 0), (len(self.layout.layers) - 1,) * 2}
            if max(top for top, _ in spans) > min(bottom for _, bottom in spans) and set(spans) != faces:
                return "the file gives no stack-up, so the laminate between its layers is taken as nothing", False
        if self.outline or measure not in ("clearance", "creepage"):
            return "", True
        if measure == "creepage":
            return self.outline_doubt, route is not None and not self._crosses_an_edge(route)
        length = route.length if route else limit
        round_an_edge = math.hypot(search.seen_from_above(length), self.layout.thickness)
        return self.outline_doubt if round_an_edge < length else "", True

    def _crosses_an_edge(self, route: Route) -> bool:
        legs = shapely.MultiLineString([(leg.start, leg.end) for leg in route.legs])
        return bool(legs.intersects(shapely.MultiLineString(self.layout.edges)))


class Gap:
    """Between two sets of copper. Copper that could not be read is left out, then put in at its largest."""

    def __init__(self, ruler: Ruler, sides: Sides, bridges: Collection[int], packages: Collection[int]) -> None:
        self._ruler, self._sides, self._bridges, self._packages = ruler, sides, bridges, packages
        self._unread = [item for items in (*sides, bridges) for item in ruler.unread.intersection(items)]
        self.beyond = 0.0
        """A bound under every path, where one is known beforehand."""

    @cached_property
    def _known(self) -> Search:
        unread = self._ruler.unread
        one, other, known = ([item for item in items if item not in unread] for items in (*self._sides, self._bridges))
        return Search(self._ruler.conductors, (one, other), known, self._packages)

    @cached_property
    def _at_worst(self) -> Search:
        return Search(self._ruler.conductors, self._sides, self._bridges, self._packages)

    def exists(self, measure: Measure) -> bool:
        """Whether both sides have copper where this kind of path could begin."""
        conductors, last = self._ruler.conductors, len(self._ruler.layout.layers) - 1
        if measure in IN_AIR:
            return all(conductors.bare[list(side)].any() for side in self._sides)
        one, other = ({(conductors.top[item], conductors.bottom[item]) for item in side} for side in self._sides)
        if measure == "inner_spacing":
            return any(max(a[0], b[0], 1) <= min(a[1], b[1], last - 1) for a in one for b in other)
        buried = bool(one and other) and not self._ruler.buried.isdisjoint(self._bridges)
        return buried or any((a[0] or b[0]) and min(a[1], b[1]) < last for a in one for b in other)

    def read(self, measure: Measure, limit: float | None = None, needed: float = 0.0) -> Reading:
        """With no `limit`, it looks well beyond what is `needed`, and on from there as far as that is quick."""
        limit = limit or self._ruler.longest
        if self.beyond >= limit:
            doubts = (self._ruler.outline_doubt * (measure == "creepage"), *self._side_doubts(measure))
            return Reading(None, limit, tuple(dict.fromkeys(filter(None, doubts))))
        self._known.enough = max(HORIZON, math.ceil(1.5 * needed))
        route = self._ruler.route(self._known, measure, limit)
        limit = limit if route else self._known.looked
        doubt, real = self._ruler.board_doubt(self._known, measure, route, limit)
        doubts = (doubt, *self._side_doubts(measure), *self._path_doubts(measure, route.length if route else limit))
        return Reading(route, limit, tuple(dict.fromkeys(filter(None, doubts))), real)

    def _path_doubts(self, measure: Measure, length: float) -> Iterator[str]:
        if self._unread and length and (worst := self._ruler.route(self._at_worst, measure, length)):
            yield from (self._ruler.layout.copper[item].doubt for item in worst.items if worst.length < length - 1e-6)

    def _side_doubts(self, measure: Measure) -> Iterator[str]:
        copper = self._ruler.layout.copper
        for item in sorted(self._unread):
            if not copper[item].shapes or (copper[item].kind == "zone" and item not in self._bridges):
                yield copper[item].doubt
        astray = self._ruler.conductors.off_board.intersection([*self._sides[0], *self._sides[1]])
        if astray and measure in IN_AIR:
            x, y = copper[min(astray)].shapes[0].points[0]
            yield f"a {copper[min(astray)].kind} at ({x:.2f}, {y:.2f}) lies off the board"
