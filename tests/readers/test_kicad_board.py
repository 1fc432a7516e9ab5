import json
import re
import subprocess

import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from gatesmith.analysis.copper.geometry import area_of
from gatesmith.model.errors import InputError
from gatesmith.readers.kicad_board import read_layout
from gatesmith.readers.sexpr import Node, Word, parse, write
from tests.analysis.copper.boards import (
    NETS,
    board,
    corners,
    cut,
    footprint,
    measure,
    pad,
    pts,
    spot,
    track,
    turned,
    zone,
)

STROKE = '(stroke (width 0.3) (type solid)) (layer "F.Cu")'
PRIMITIVES = (
    f"(gr_poly {pts([(0, 0), (2, 1), (0, 1)])} (width 0.2) (fill yes)) (gr_circle (center -1 0) (end -2 0) (width 0))"
)
PADS = {
    "rect": {},
    "circle": {},
    "oval": {},
    "roundrect": {"more": "(roundrect_rratio 0.3)"},
    "chamfered": {
        "shape": "roundrect",
        "more": "(roundrect_rratio 0.2) (chamfer_ratio 0.4) (chamfer top_left bottom_left)",
    },
    "trapezoid": {"more": "(rect_delta 0.8 0)"},
    "other trapezoid": {"shape": "trapezoid", "more": "(rect_delta 0 0.8)"},
    "custom": {"size": (0.6, 0.6), "more": f"(options (anchor rect)) (primitives {PRIMITIVES})"},
    "offset": {"shape": "oval", "kind": "thru_hole", "layer": "*.Cu", "more": "(drill oval 0.8 0.6 (offset 0.6 0.2))"},
}
DRAWINGS = {
    "line": f"(fp_line (start 0 0) (end 2 1) {STROKE})",
    "arc": f"(fp_arc (start -2 0) (mid 0 -2) (end 1.2 1.6) {STROKE})",
    "ring": f"(fp_circle (center 0.5 0) (end 2 0) (fill no) {STROKE})",
    "box": f"(fp_rect (start -1 -2) (end 2 1) (fill yes) {STROKE})",
    "curve": f"(fp_curve {pts([(-2, 0), (-1, -4), (3, 3), (2, 0)])} {STROKE})",
    "polygon with an arc": f"(fp_poly (pts (xy 0 2) (arc (start -2 0) (mid 0 -2) (end 2 0))) (fill yes) {STROKE})",
}


def shaped(name, angle):
    if name in DRAWINGS:
        return DRAWINGS[name]
    return pad("", (0.3, -0.2, angle + 20), **{"size": (3, 1.6), "shape": name} | PADS[name])


def area(copper):
    return shapely.union_all([area_of(shape) for shape in copper.shapes])


def read(*items, **options):
    return read_layout(parse(board(*items, **options)))


@pytest.mark.kicad
def test_every_shape_lies_where_kicad_finds_it(tmp_path):
    """KiCad's DRC gives the distance from each shape to probes all round it."""
    items, probes = [], {}
    for row, name in enumerate([*PADS, *DRAWINGS]):
        for column, (angle, face) in enumerate(((0, "F.Cu"), (33, "F.Cu"), (250, "B.Cu"))):
            x, y = 30.0 * column + 20, 30.0 * row + 20
            items.append(footprint("U1", shaped(name, angle), at=(x, y, angle)).replace("F.Cu", face))
            for step in range(7):
                dx, dy = turned((5, 0), step * 360 / 7)
                probe = round(x + dx, 3), round(y + dy, 3)
                probes[probe] = len(items) - 1
    vias = (f'(via (at {x} {y}) (size 0.6) (drill 0.3) (layers "F.Cu" "B.Cu") (net 1))' for x, y in probes)
    text = board(*items, *vias, outline=cut(corners(0, 0, 100, 500)))
    (tmp_path / "b.kicad_pcb").write_text(text)
    (tmp_path / "b.kicad_pro").write_text("{}")
    (tmp_path / "b.kicad_dru").write_text('(version 1) (rule "all" (constraint clearance (min 7mm)))')
    command = ["kicad-cli", "pcb", "drc", "--format", "json", "-o", "drc.json", "b.kicad_pcb"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    shapes = {copper.part: area(copper) for copper in read_layout(parse(text)).copper if copper.part is not None}
    theirs = {}
    for violation in json.loads((tmp_path / "drc.json").read_text())["violations"]:
        if violation["type"] == "clearance":
            via = next(item["pos"] for item in violation["items"] if item["description"].startswith("Via"))
            theirs[via["x"], via["y"]] = float(re.search(r"actual ([\d.]+)", violation["description"])[1])
    assert theirs.keys() == probes.keys()
    for probe, part in probes.items():
        assert shapes[part].distance(shapely.Point(probe)) - 0.3 == pytest.approx(theirs[probe], abs=0.008), items[part]


KICAD_4 = """(kicad_pcb (version 4) (host pcbnew 4.0.7) (general (thickness 1.2))
(layers (0 Top signal) (1 Plane power) (2 Other mixed) (31 Bottom signal) (44 Edge.Cuts user))
(net 0 "") (net 1 HOT) (net 2 "/a b")
(module lib:R (layer Bottom) (at 10 5 90) (fp_text reference R1 (at 0 0) (layer B.SilkS))
  (fp_text value 10k (at 0 0) (layer Bottom) hide)
  (pad 1 smd rect (at 2 0 90) (size 2 1) (layers Bottom B.Mask) (net 2 "/a b")))
(gr_arc (start 0 0) (end 5 0) (angle 90) (layer Edge.Cuts) (width 0.1))
(via blind (at 1 1) (size 0.6) (layers Top Plane) (net 1))
(zone (net 1) (net_name HOT) (layer Other) (min_thickness 0.25)
  (polygon (pts (xy 0 0) (xy 5 0) (xy 5 5))) (filled_polygon (pts (xy 1 0) (xy 4 0) (xy 4 3))))
(zone (net 1) (net_name HOT) (layer In7.Cu) (polygon (pts (xy 0 0) (xy 5 0) (xy 5 5)))))"""


def test_a_board_of_kicad_4():
    layout = read_layout(parse(KICAD_4))
    assert (layout.layers, layout.thickness) == (("Top", "Plane", "Other", "Bottom"), 1.2)
    assert [(part.ref, part.value, part.pins[0].net) for part in layout.parts] == [("R1", "10k", "/a b")]
    assert [(one.kind, one.top, one.bottom) for one in layout.copper] == [("pad", 3, 3), ("via", 0, 1), ("zone", 2, 2)]
    assert area(layout.copper[0]).bounds == pytest.approx((9.5, 2, 10.5, 4))
    assert layout.edges[0][-1] == pytest.approx((0, 5))
    assert (layout.copper[2].shapes[0].radius, layout.copper[2].shapes[0].filled) == (0.125, True)


def test_a_padstack_is_as_large_as_its_largest_layer():
    stack = '(drill 0.5) (padstack (mode front_inner_back) (layer "B.Cu" (shape rect) (size 4 4)))'
    via = '(via (at 9 9) (size 1) (layers "F.Cu" "B.Cu") (padstack (mode custom) (layer "B.Cu" (size 2))))'
    layout = read(spot("HOT", (0, 0), kind="thru_hole", more=stack), via)
    assert [area(one).bounds for one in layout.copper] == [(-2, -2, 2, 2), pytest.approx((8, 8, 10, 10))]


def test_an_unplated_hole_has_copper_only_if_its_pad_is_larger():
    for size, layers in ((2, 0), (3, 2)):
        layout = read(spot("", (0, 0), size, "*.Cu", kind="np_thru_hole", more="(drill 2)"))
        assert (len(layout.holes), len(layout.copper)) == (1, layers)


def test_the_stackup_gives_the_laminate_without_outer_copper():
    layout = read(inner=2, dielectrics=(0.1, 1.2, 0.2))
    assert (layout.thickness, layout.dielectrics) == (pytest.approx(1.57), (0.1, 1.2, 0.2))


@pytest.mark.parametrize(
    ("item", "message"),
    [
        ('(segment (start 0 0) (layer "F.Cu"))', r"\(segment ...\) has no \(end ...\)"),
        ('(segment (start 0 x) (end 1 1) (layer "F.Cu"))', "needs a number as item 2"),
        ('(segment (start 0 1e9) (end 1 1) (layer "F.Cu"))', "beyond KiCad's limit"),
        ('(footprint "a" (pad "1"))', "needs a number, a type and a shape"),
    ],
)
def test_a_broken_item_is_refused_with_its_line(item, message):
    with pytest.raises(InputError, match=message) as caught:
        read(item)
    assert caught.value.problems[0].line == 4 + len(NETS)


def test_drawings_beyond_the_limit_are_refused(monkeypatch):
    monkeypatch.setattr("gatesmith.readers.kicad_board.MAX_CURVE_POINTS", 1000)
    with pytest.raises(InputError, match="beyond the limit of 1,000 points"):
        read(f"(gr_circle (center 0 0) (end 2000 0) {STROKE})")


def lists_in(node):
    yield node
    for child in node.children():
        yield from lists_in(child)


EVERYTHING = board(
    *(footprint("U1", shaped(name, 30), at=(-20, 3 * row - 20, 30)) for row, name in enumerate([*PADS, *DRAWINGS])),
    *(spot("HOT", (0, 0)), track("COLD", (3, 0), (3, 2)), zone("COLD", corners(4, 0, 9, 9)), cut(corners(1, -1, 2, 1))),
    '(gr_text "x" (at 20 20) (layer "F.Cu") (effects (font (size 1 1))))',
    inner=2,
    dielectrics=(0.2, 1, 0.2),
)
junk = st.sampled_from([None, Node(), "", *map(Word, ["0", "-1", "1e-9", "90", "nan", "x", "Edge.Cuts", "*.Cu"])])


@given(st.randoms(use_true_random=True), st.lists(junk, min_size=1, max_size=12))
def test_a_damaged_board_is_measured_or_refused_but_never_crashes(random, replacements):
    root = parse(EVERYTHING)
    nodes = list(lists_in(root))
    for replacement in replacements:
        node = random.choice(nodes)
        node[random.randrange(len(node))] = replacement
    try:
        found = measure(write(root))
    except InputError as error:
        assert str(error)
    else:
        assert all(check.value is None or check.value >= 0 for check in found.values())
