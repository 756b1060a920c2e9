"""Polygons in instance files, as lacas and other programs write them."""
import os
import re
import xml.etree.ElementTree as xml

import h5py
import numpy as np
import pytest

from support import ROOT, attributes, compile_library, lacas, read, refused, write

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


@pytest.mark.parametrize("change", [
    {}, dict(world=[2, 0, 1]),
    {name: np.array(WORLDS[name], kind) for name, kind in zip(OFFSETS, ["u1", ">i4", "f8"])},
    {**{name: np.array([WORLDS[name]]) + 1 for name in OFFSETS}, "attributes": {"index_base": 0},
     "vertices": np.array(WORLDS["vertices"], "f4").T}])
def test_a_plugin_sees_each_world_with_offsets_from_0(probe, change):
    done = lacas("solve -o out.h5 --threads 1 --oracle", probe,
                 write("in.h5", **{**WORLDS, **change}), env=dict(os.environ, PROBE_LOG="log"))
    assert "only as far as the plug-in tests them" in done.stderr
    assert sorted(open("log").read().splitlines()) == [
        "0 p0 p2 r0 r4 r7 x1 w0", "1 p0 r0 x0 w1", "2 p0 p1 p2 r0 r3 r7 x5 w0"]


def test_a_plugin_of_version_1_runs_and_is_called_blind():
    release = ROOT / "tests/fixtures/release-0.1.0"
    drone = compile_library(release / "drone.c", "drone.so", headers=release)
    done = lacas("solve -o out.h5 --oracle-arg 9 --oracle", drone, write("in.h5", **WORLDS))
    assert "cannot see the polygons" in done.stderr and list(read("out.h5")["cost"]) == [4] * 3


def test_holes_and_a_boundary_are_drawn_as_rings_of_one_path():
    write("in.h5", points=[[2, 0]], vertices=SQUARE + HOLE + SQUARE, ring_offsets=[0, 4, 7, 7, 11],
          polygon_offsets=[0, 2, 4], segments=[[0, 0, 4, 0]], start=0, goal=0)
    picture = lacas("plot in.h5 -o -").stdout
    (group,) = xml.fromstring(picture).findall(".//*[@fill-rule='evenodd']")
    assert [path.get("d").count("Z") for path in group] == [2, 2]
    assert group[1].get("d").startswith("M0 0H640") and "2 polygons, 1 wall" in picture


def test_a_huge_world_becomes_a_small_raster_of_the_same_solid():
    """The left half of a boundary is filled by strips that overlap."""
    rows = np.linspace(0, 1, 40001)
    strips = [[[0, y], [0.5, y], [0.5, y + 0.002], [0, y + 0.002]] for y in rows]
    write("in.h5", points=np.random.default_rng(1).random((4000, 2)), start=0, goal=1,
          vertices=np.vstack([[[0, 0], [1, 0], [1, 1], [0, 1]], *strips]),
          ring_offsets=[0, *range(0, 4 * len(rows) + 5, 4)],
          polygon_offsets=[0, *range(2, len(rows) + 3)])
    picture = lacas("plot in.h5 -o -").stdout
    assert len(picture) < 1e5 and "too many to draw" in picture
    runs = [tuple(map(int, run)) for run in re.findall(r"M(\d+) 400h(\d+)v1", picture)]
    np.testing.assert_allclose(runs, [(0, 400), (780, 19)], atol=1)
