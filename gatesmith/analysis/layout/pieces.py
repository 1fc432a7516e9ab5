"""A board's copper by the design's nets, and which of it touches."""

from collections.abc import Collection, Mapping, Sequence
from functools import cached_property

import networkx as nx
import shapely

from gatesmith.analysis.copper.geometry import Geometry, area_of
from gatesmith.model.circuit import Component
from gatesmith.model.frozen import frozen
from gatesmith.model.intent import PinOf
from gatesmith.model.layout import Copper, Layout
from gatesmith.model.nets import Net

_CHORD_ERROR = 0.005
_SEAM = 0.0005
"""KiCad slits a zone open to each of its holes. Growing all copper by this closes the slits."""


@frozen
class Metal:
    copper: Copper
    pin: PinOf | None
    """For a pad of one of the design's parts."""

    @property
    def pad(self) -> bool:
        return self.copper.kind == "pad"

    @property
    def drill(self) -> float:
        """A via's; otherwise zero."""
        return self.copper.via_drill

    @property
    def layers(self) -> range:
        return range(self.copper.top, self.copper.bottom + 1)

    @cached_property
    def area(self) -> Geometry:
        shapes = [area_of(shape, _CHORD_ERROR) for shape in self.copper.shapes]
        return shapely.GeometryCollection(shapes).buffer(_SEAM, join_style="bevel")

    @cached_property
    def centre(self) -> complex:
        return complex(*self.area.centroid.coords[0])


def metal_by_net(
    layout: Layout, components: Sequence[Component | None], nets: Mapping[Net, Net]
) -> dict[Net, list[Metal]]:
    """What is only bounded, as a zone that is not filled, cannot be counted on and is left out."""
    found: dict[Net, list[Metal]] = {}
    for copper in layout.copper:
        part = None if copper.part is None else components[copper.part]
        pin = part.type.pins.get(copper.pad) if part else None
        if copper.net and copper.shapes and (copper.kind == "pad" or not copper.doubt):
            item = Metal(copper, PinOf(part.path, pin.name) if part and pin else None)
            if not item.area.is_empty:
                found.setdefault(nets.get(copper.net, copper.net), []).append(item)
    return found


def pieces(metal: Sequence[Metal], cleared: Geometry = None, layers: Collection[int] = ()) -> list[set[int]]:
    """The pads on each piece of copper, by index, once the area `cleared` is taken away on `layers`."""
    joined = nx.utils.UnionFind()
    for layer in {layer for item in metal for layer in item.layers}:
        owners = [index for index, item in enumerate(metal) if layer in item.layers]
        areas = [metal[index].area for index in owners]
        scraps, sources = shapely.get_parts(
            shapely.difference(areas, cleared) if layer in layers else areas, return_index=True
        )
        keys = [
            owners[source] if metal[owners[source]].pad or metal[owners[source]].drill else (layer, scrap)
            for scrap, source in enumerate(sources)
        ]
        for one, other in shapely.STRtree(scraps).query(scraps, predicate="intersects").T:
            joined.union(keys[one], keys[other])
    found = ({key for key in keys if isinstance(key, int) and metal[key].pad} for keys in joined.to_sets())
    return [pads for pads in found if pads]
