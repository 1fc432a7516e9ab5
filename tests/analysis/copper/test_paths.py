"""Distances on generated boards against closed forms."""

import math

import networkx as nx
import pytest
import shapely
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from tests.analysis.copper.boards import (
    board,
    corners,
    cut,
    footprint,
    hole,
    measure,
    pad,
    round_slot,
    spot,
    track,
    turned,
    xy,
    zone,
)

fewer = settings(max_examples=15)
angles = st.integers(0, 359)


def mm(low, high):
    return st.integers(round(low * 100), round(high * 100)).map(lambda hundredths: hundredths / 100)


def agrees(check, expected):
    assert expected - 0.02 <= check.value <= expected + 0.002, check.message


def round_a_circle(radius, one, other):
    """From `one` mm before a circle's centre to `other` mm behind it."""
    tangents = math.sqrt(one**2 - radius**2) + math.sqrt(other**2 - radius**2)
    return tangents + radius * (math.pi - math.acos(radius / one) - math.acos(radius / other))


@fewer
@given(mm(0.5, 8), mm(0.5, 8), mm(1, 4), mm(0.5, 12), angles, st.sampled_from(["F.Cu", "B.Cu"]))
def test_creepage_goes_round_a_square_slot(before, behind, width, half, angle, layer):
    slot = cut([turned(corner, angle) for corner in corners(0, -half, width, half)])
    ends = (("HOT", -before - 0.5), ("COLD", width + behind + 0.5))
    found = measure(board(slot, *(spot(net, turned((x, 0), angle), layer=layer) for net, x in ends)))
    agrees(found["clearance"], before + width + behind)
    agrees(found["creepage"], math.hypot(before + 0.5, half) + width + math.hypot(behind + 0.5, half) - 1)


@fewer
@given(mm(1, 4), mm(0.2, 8), mm(1, 6))
def test_creepage_hugs_the_round_end_of_a_slot(width, half, gap):
    r, x = width / 2, width / 2 + gap
    found = measure(board(round_slot(0, half, width), spot("HOT", (-x, 0)), spot("COLD", (x, 0))))
    centre = math.hypot(x, half)
    arc = r * (math.pi / 2 + math.atan2(half, x) - math.acos(r / centre))
    agrees(found["creepage"], 2 * (math.sqrt(centre**2 - r**2) + arc) - 1)


@fewer
@given(mm(0.55, 4), mm(1, 6), mm(1, 6))
def test_creepage_goes_round_a_hole(radius, before, behind):
    found = measure(
        board(hole((0, 0), 2 * radius), spot("HOT", (-radius - before, 0)), spot("COLD", (radius + behind, 0)))
    )
    agrees(found["creepage"], round_a_circle(radius, radius + before, radius + behind) - 1)


@fewer
@given(st.sampled_from([(1, 0.25), (2, 1.0), (3, 1.5)]), mm(0.1, 2), st.booleans())
def test_a_groove_counts_from_the_width_of_its_pollution_degree(degree_and_groove, width, rounded):
    degree, groove = degree_and_groove
    slot = round_slot(0, 5, width) if rounded else cut(corners(-width / 2, -5, width / 2, 5))
    text = board(slot, spot("HOT", (-3, 0)), spot("COLD", (3, 0)))
    creepage = measure(text, insulation={"pollution_degree": degree})["creepage"]
    assert creepage.value == pytest.approx(5) if width < groove else creepage.value > 10


@pytest.mark.parametrize(("width", "counts"), [(0.99, False), (1.0, True)])
def test_the_least_groove_width_is_sharp(width, counts):
    for slot in (round_slot(0, 5, width), cut(corners(-width / 2, -5, width / 2, 5))):
        assert (measure(board(slot, spot("HOT", (-3, 0)), spot("COLD", (3, 0))))["creepage"].value > 10) == counts


def test_the_narrow_tip_of_a_tapered_slot_is_bridged():
    wedge = cut([(-3, 10), (3, 10), (0, -2)])  # 1 mm wide at y = 0
    found = measure(board(wedge, spot("HOT", (-4, 3)), spot("COLD", (4, 3))))
    assert found["creepage"].value == pytest.approx(2 * math.hypot(3.5, 3) + 1 - 1, abs=0.02)


@fewer
@given(mm(1, 4), mm(3, 20), mm(1, 5))
def test_a_slot_in_the_outline_is_gone_round_at_its_closed_end(width, depth, gap):
    r = width / 2
    outline = cut([(-30, 0), (-r, 0), (-r, depth), (r, depth), (r, 0), (30, 0), (30, 40), (-30, 40)])
    found = measure(board(spot("HOT", (-r - gap, 1)), spot("COLD", (r + gap, 1)), outline=outline))
    agrees(found["creepage"], 2 * math.hypot(gap, depth - 1) + width - 1)


@fewer
@given(angles, mm(1, 3), mm(1, 6))
def test_a_slot_turns_with_its_footprint(angle, width, half):
    r = width / 2
    pads = (pad("HOT", (-4, 0, angle), number="1"), pad("COLD", (4, 0, angle), number="2"))
    part = footprint("U1", *pads, cut(corners(-r, -half, r, half), "fp"), at=(3, -7, angle))
    found = measure(board(part), isolators={"U1": ["1", "2"]})
    assert found.keys() == {"package:clearance", "package:creepage"}
    agrees(found["package:creepage"], width + 2 * math.hypot(3.5 - r, half - 0.5))


@fewer
@given(mm(0.51, 6), mm(0.51, 6), mm(0, 10), mm(0.4, 3), angles)
def test_the_path_from_face_to_face_unfolds_round_the_edge(top, bottom, along, thickness, angle):
    outline = cut([turned(corner, angle) for corner in corners(0, -30, 40, 30)])
    ends = spot("HOT", turned((top, 0), angle)), spot("COLD", turned((bottom, along), angle), layer="B.Cu")
    found = measure(board(*ends, outline=outline, thickness=thickness))
    for name in ("clearance", "creepage"):
        agrees(found[name], math.hypot(top + thickness + bottom, along) - 1)
    agrees(found["solid_insulation"], math.hypot(max(0, math.hypot(top - bottom, along) - 1), thickness))


@fewer
@given(mm(0.6, 4), mm(0.6, 4), mm(0.3, 3))
def test_through_a_slot_air_cuts_across_and_creepage_keeps_to_the_wall(top, bottom, width):
    ends = spot("HOT", (-top, 0)), spot("COLD", (width + bottom, 0), layer="B.Cu")
    found = measure(board(cut(corners(0, -6, width, 6)), *ends))
    agrees(found["clearance"], top + math.hypot(width, 1.6) + bottom - 1)
    if width < 1:
        agrees(found["creepage"], top + width + 1.6 + bottom - 1)
    else:  # At best, the way round the end unfolds with the wall's height beside it.
        flat = math.hypot(top, 6) + width + math.hypot(bottom, 6)
        assert math.hypot(flat, 1.6) - 1.02 <= found["creepage"].value <= flat - width + math.hypot(width, 1.6) - 0.998


@fewer
@given(mm(0.15, 2), mm(0.6, 5), mm(0.6, 5))
def test_even_a_small_unplated_hole_leads_to_the_other_face(radius, top, bottom):
    found = measure(
        board(
            hole((0, 0), 2 * radius), spot("HOT", (radius + top, 0)), spot("COLD", (radius + bottom, 0), layer="B.Cu")
        )
    )
    agrees(found["creepage"], top + 1.6 + bottom - 1)


@pytest.mark.parametrize("setback", [-1, 0, 0.3])
def test_planes_on_both_faces_meet_round_the_edge(setback):
    plane = corners(-40 + setback, -30, 0, 30)
    found = measure(board(zone("HOT", plane), zone("COLD", plane, "B.Cu")))
    agrees(found["creepage"], 1.6 + 2 * max(setback, 0))


def test_air_between_the_faces_does_not_cut_through_a_corner():
    found = measure(board(spot("HOT", (-39.5, -37)), spot("COLD", (-37, -39.5), layer="B.Cu")))
    assert math.hypot(math.hypot(2.5, 2.5), 1.6) - 1 + 0.3 < found["clearance"].value
    agrees(found["clearance"], found["creepage"].value)


@fewer
@given(st.lists(st.tuples(mm(0.3, 2), mm(0.3, 2)), min_size=1, max_size=4), mm(0.3, 3))
def test_unconnected_copper_shortens_a_gap(steps, last):
    x, items = 0.5, [spot("HOT", (0, 0))]
    for gap, size in steps:
        items.append(zone("", corners(x + gap, -1, x + gap + size, 1)))
        x += gap + size
    found = measure(board(*items, spot("COLD", (x + last + 0.5, 0))))
    for name in ("clearance", "creepage"):
        agrees(found[name], sum(gap for gap, _ in steps) + last)
    assert "by way of unconnected copper" in found["creepage"].message


def test_an_unconnected_via_leads_to_the_other_face():
    via = '(via (at 3 0) (size 1) (drill 0.5) (layers "F.Cu" "B.Cu") (net 0))'
    agrees(measure(board(spot("HOT", (0, 0)), via, spot("COLD", (7, 0), layer="B.Cu")))["creepage"], 5)


@fewer
@given(mm(3, 20), st.integers(20, 170), angles, mm(0.2, 1), mm(1.2, 5), st.booleans())
def test_an_arc_is_never_taken_as_further_off(radius, half_sweep, angle, width, gap, clockwise):
    sweep = (-half_sweep, 0, half_sweep)[:: 1 if clockwise else -1]
    start, middle, end = (xy(turned((radius, 0), angle + turn)) for turn in sweep)
    arc = f'(arc (start {start}) (mid {middle}) (end {end}) (width {width}) (layer "F.Cu") (net 1))'
    found = measure(board(arc, spot("COLD", turned((radius + gap, 0), angle + 7))))
    assert gap - width / 2 - 0.5 - 0.003 <= found["clearance"].value <= gap - width / 2 - 0.5 + 1e-5


slots = st.lists(st.tuples(mm(-6, 6), mm(-8, 8), mm(1.2, 2), mm(2, 14), angles), min_size=1, max_size=4)
strokes = st.tuples(mm(9, 14), mm(-10, 10), mm(9, 14), mm(-10, 10))


@fewer
@given(slots, strokes, strokes)
def test_creepage_among_slots_agrees_with_brute_force(drawn, hot, cold):
    shapes = []
    for x, y, width, length, angle in drawn:
        box = [turned(corner, angle) for corner in corners(-width / 2, -length / 2, width / 2, length / 2)]
        shape = shapely.Polygon([(x + dx, y + dy) for dx, dy in box])
        if all(shape.distance(other) > 0.1 for other in shapes):
            shapes.append(shape)
    lines = {"HOT": [(-hot[0], hot[1]), (-hot[2], hot[3])], "COLD": [cold[:2], cold[2:]]}
    air = shapely.union_all(shapes)
    assume(all(air.distance(shapely.LineString(line)) > 0.2 and math.dist(*line) for line in lines.values()))
    graph, solid = nx.Graph(), air.buffer(-1e-6)
    spots = {net: shapely.get_coordinates(shapely.LineString(line).segmentize(0.25)) for net, line in lines.items()}
    bends = [tuple(corner) for corner in shapely.get_coordinates(air)]
    for one, starts in (("HOT", spots["HOT"]), *((bend, [bend]) for bend in bends)):
        for other, ends in (("COLD", spots["COLD"]), *((bend, [bend]) for bend in bends)):
            legs = shapely.linestrings([(start, end) for start in starts for end in ends])
            if len(free := legs[~shapely.intersects(solid, legs)]):
                graph.add_edge(one, other, weight=shapely.length(free).min())
    expected = nx.dijkstra_path_length(graph, "HOT", "COLD") - 0.2
    tracks = (track(net, *line, width=0.2) for net, line in lines.items())
    agrees(measure(board(*tracks, *(cut(shape.exterior.coords[:-1]) for shape in shapes)))["creepage"], expected)
