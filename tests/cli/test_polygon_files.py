"""Polygons in instance files, as lacas and other programs write them."""
import h5py
import numpy as np
import pytest

from support import attributes, lacas, read, refused, write

SQUARE = [[1, -1], [3, -1], [3, 1], [1, 1]]
HOLE = [[1.5, -0.5], [2.5, -0.5], [2, 0.5]]
# A square with a hole; a wall alone; and a triangle beside the square.
WORLDS = dict(points=[[0, 0], [4, 0], [1, 1], [3, 1]] * 3, point_offsets=[0, 4, 8, 12],
              vertices=SQUARE + HOLE + [[5, 5], [6, 5], [5, 6]] + SQUARE,
              ring_offsets=[0, 4, 7, 10, 14], polygon_offsets=[0, 2, 3, 4],
              world_polygon_offsets=[0, 1, 1, 3],
              segments=[[1, -5, 1, 1]], segment_offsets=[0, 0, 1, 1], start=[0] * 3, goal=[1] * 3)
OFFSETS = ["ring_offsets", "polygon_offsets", "world_polygon_offsets"]


def test_groups_are_joined_with_offsets_that_run_on():
    with h5py.File("groups.h5", "w") as file:
        for name in "ab":
            file.create_group(name).update({key: np.array(x) for key, x in WORLDS.items()})
    assert "6 polygons" in lacas("import -o joined.h5 --groups groups.h5").stderr
    joined = read("joined.h5")
    assert attributes("joined.h5")["format_version"] == 2
    for name in OFFSETS + ["segment_offsets"]:
        assert list(joined[name]) == WORLDS[name] + [x + WORLDS[name][-1] for x in WORLDS[name][1:]]
    assert joined["vertices"].tolist() == WORLDS["vertices"] * 2
    assert lacas("info joined.h5").stdout.split()[6:14] == \
        "polygons 6 rings 8 vertices 28 segments 2".split()


@pytest.mark.parametrize("change, cause", [
    (dict(polygon_offsets=None), "'polygon_offsets' is missing"),
    (dict(vertices=None), "'vertices' is missing"),
    (dict(world_polygon_offsets=None), "'world_polygon_offsets' is missing, and 'points' has 3"),
    (dict(world_polygon_offsets=[0, 3]), "describes 1 worlds"),
    (dict(ring_offsets=[]), "'ring_offsets' is empty"),
    (dict(ring_offsets=[0, 4, 7, 10, 13]), "from 0 to 14, the number of vertices"),
    (dict(polygon_offsets=[0, 7, 10, 14]), "from 0 to 4, the number of rings"),
    (dict(ring_offsets=[0, 8, 7, 10, 14]), "'ring_offsets' goes backwards at entry 2"),
    (dict(ring_offsets=[0, 4, 7, 9.5, 14]), "no valid whole number at entry 3"),
    (dict(polygon_offsets=[0, 2, 9, 4]), "'polygon_offsets' points past the end at entry 2"),
    (dict(vertices=np.zeros((14, 3))), "'vertices' has"),
    (dict(grids=[0, 0, 0], grid_shapes=[[1, 1]] * 3, segments=None, segment_offsets=None),
     "together with 'grids'"),
])
def test_a_fault_in_the_nesting_is_named(change, cause):
    assert cause in refused("info", write("bad.h5", **{**WORLDS, **change}))


def test_vertices_alone_make_no_polygons():
    write("old.h5", **{**WORLDS, **dict.fromkeys(OFFSETS), "vertices": np.zeros((5, 3))})
    done = lacas("info old.h5")
    assert "ignored: 'vertices'" in done.stderr and "polygons" not in done.stdout
