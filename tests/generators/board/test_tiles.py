from itertools import combinations

from hypothesis import given
from hypothesis import strategies as st

from gatesmith.generators.board.tiles import GRID, Caption, Tile, pack

lengths = st.integers(1, 120).map(lambda steps: steps * GRID)
sizes = st.lists(st.tuples(lengths, lengths, st.sampled_from("abc")), min_size=2, max_size=15)


def distance(one, other):
    return max({frozenset("ab"): 8.0, frozenset("bc"): 3.2}.get(frozenset((a, b)), 0.0) for a in one for b in other)


@given(sizes)
def test_packed_tiles_keep_their_distances_and_lie_inside(sizes):
    tiles = [Tile(w, h, frozenset(group), ((0, 0, Caption(str(n))),)) for n, (w, h, group) in enumerate(sizes)]
    packed = pack(tiles, distance, air=0.5, shape=1.3)
    placed = [(x, y, tiles[int(mark.text)]) for x, y, mark in packed.marks()]
    assert len(placed) == len(tiles)
    assert all(0 <= x <= packed.width - t.width and 0 <= y <= packed.height - t.height for x, y, t in placed)
    for (x1, y1, one), (x2, y2, other) in combinations(placed, 2):
        gap = max(x2 - x1 - one.width, x1 - x2 - other.width, y2 - y1 - one.height, y1 - y2 - other.height)
        assert gap >= max(0.5, distance(one.groups, other.groups))


def test_equal_tiles_waste_no_room():
    packed = pack([Tile(2, 2)] * 16, lambda one, other: 0, air=1, shape=1)
    assert (packed.width, packed.height) == (11, 11)
