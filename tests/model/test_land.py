import pytest
from hypothesis import given
from hypothesis import strategies as st
from shapely import box

from gatesmith.model.errors import InputError
from gatesmith.model.land import Land, Pad, pad_gap
from gatesmith.model.part import PartType

BODY = {"size": [7.5, 10.3]}
DWK = {"positions": 16, "omit": [12, 13], "pitch": 1.27, "span": 9.75, "size": [1.65, 0.6]}


def pads(**ways):
    return Land.parse({"body": BODY, **ways}).all_pads


def test_a_dual_row_gives_the_gaps_of_the_vendors_drawing():
    land = pads(dual_row=DWK)
    at = {pad.number: (pad.x, pad.y) for pad in land}
    assert sorted(at, key=int) == [str(n) for n in (*range(1, 12), 14, 15, 16)]
    assert [at[n] for n in ("1", "8", "9", "16")] == [
        (-4.875, -4.445),
        (-4.875, 4.445),
        (4.875, 4.445),
        (4.875, -4.445),
    ]
    assert pad_gap(land, map(str, range(1, 9)), ["9", "10", "11", "14"]) == pytest.approx(8.1)
    assert pad_gap(land, ["9", "10", "11"], ["14", "15", "16"]) == pytest.approx(3.21)
    assert pad_gap(land, ["1"], ["12"]) is None


@pytest.mark.parametrize(("staggered", "rows"), [(None, [0, 3, 3, 0]), ([1, 5], [3, 0, 0, 3])])
def test_a_single_row_omits_and_staggers(staggered, rows):
    row = {"positions": 5, "omit": [3], "pitch": 2, "size": [1.6, 1.6], "drill": 0.9, "stagger": 3}
    land = pads(in_line={**row, "staggered": staggered})
    assert [(pad.number, pad.x, pad.y) for pad in land] == list(zip("1245", (-4, -2, 2, 4), rows, strict=True))


@st.composite
def any_pad(draw):
    x, y = (draw(st.floats(-10, 10)) for _ in "xy")
    width, height = (draw(st.floats(0.3, 5)) for _ in "wh")
    return Pad("1", x, y, width, height, min(width, height) * draw(st.integers(0, 49)) / 100)


@given(any_pad(), any_pad())
def test_the_gap_between_pads_agrees_with_shapely(one, other):
    def outline(pad):
        across, along = pad.width / 2 - pad.radius, pad.height / 2 - pad.radius
        return box(pad.x - across, pad.y - along, pad.x + across, pad.y + along).buffer(pad.radius, 64)

    assert one.gap_to(other) == pytest.approx(outline(one).distance(outline(other)), abs=2e-3)


@pytest.mark.parametrize(
    ("land", "message"),
    [
        ({}, "land: has no pads; give dual_row, in_line or pads"),
        ({"dual_row": {**DWK, "positions": 15}}, "land.dual_row: two rows need an even number of positions"),
        ({"dual_row": {**DWK, "omit": [17]}}, "omit names position 17, but they run from 1 to 16"),
        ({"dual_row": {**DWK, "size": [0.6, 1.65]}}, "pad 1 touches pad 2; a size is given along x, then along y"),
        ({"dual_row": {**DWK, "drill": 0.8}}, "a 0.8 mm drill leaves no copper of a 0.6 mm pad"),
        ({"dual_row": {**DWK, "pitch": -1}}, "land.dual_row.pitch: must be above zero"),
        ({"dual_row": {**DWK, "omit": [12]}}, "need the same numbers but differ in 13"),
        ({"dual_row": DWK, "holes": [{"at": [4, 4], "drill": 2}]}, "touches a hole"),
        ({"dual_rows": DWK}, "Did you mean dual_row?"),
        (None, "Gatesmith:DWK is drawn from a `land` section, which is missing"),
    ],
)
def test_bad_dimensions_are_refused_with_the_reason(land, message):
    pins = {str(number): str(number) for number in (*range(1, 12), 14, 15, 16)}
    typed = {
        "name": "X",
        "pins": pins,
        "footprint": "Gatesmith:DWK",
        "land": None if land is None else {"body": BODY, **land},
    }
    with pytest.raises(InputError) as error:
        PartType.parse(typed)
    assert message in str(error.value)


@pytest.mark.parametrize("name", ["SOT-23", "Lib:../../x", "../Lib:x", "Lib:"])
def test_a_footprint_name_is_a_library_and_one_file(name):
    with pytest.raises(InputError, match="write the footprint as Library:Name"):
        PartType.parse({"name": "X", "pins": 2, "footprint": name})
