"""Solving and verifying among polygons."""
from pathlib import Path

import h5py
import numpy as np
import pytest

from support import (INVALID, OPTIMAL, ROOT, assert_same, attributes, code_blocks, lacas, read,
                     solved, write)

ENDS = [[0, 0], [8, 0]]
# Rings, walls, the waypoints of a cheat between the ends, and the true cost.
CHEATS = {
    "through a pinch": ([[[4, 0], [3, 4], [5, 4]], [[4, 0], [3, -9], [5, -9]]], [], [], 12),
    "through a pinch at a waypoint":
        ([[[4, 0], [3, 4], [5, 4]], [[4, 0], [3, -9], [5, -9]]], [], [[4, 0]], 12),
    "across a wall at its bend": ([], [[4, 3, 5, 0], [5, 0, 4, -9]], [[5, 0]], 10),
    "across a wall at a waypoint": ([], [[4, 3, 4, -9]], [[4, 0]], 10),
    "from side to side of a wall": ([], [[4, 3, 4, 0], [4, 0, 6, 0], [6, 0, 6, -9]], [], 10),
    "along a shared edge": ([[[3, 0], [5, 0], [4, 3]], [[3, 0], [5, 0], [4, -9]]], [], [], 10),
    "along a diagonal": ([[[3, 0], [4, 3], [5, 0], [4, -9]]], [], [[3, 0], [5, 0]], 10),
}


def offsets(lists):
    return np.cumsum([0, *map(len, lists)])


def replace_paths(points, paths):
    """Each row gets a path, its true length and no proof, so that only its steps can be wrong."""
    corners = [np.array(own, float)[path] for own, path in zip(points, paths)]
    with h5py.File("solved.h5", "r+") as file:
        for name, values in dict(paths=np.concatenate(paths), path_points=np.vstack(corners),
                                 path_offsets=offsets(paths)).items():
            del file[name]
            file[name] = values
        file["cost"][:] = [np.hypot(*np.diff(own, axis=0).T).sum() for own in corners]
        file["status"][:], file["lower_bound"][:] = 2, 0


def test_verify_accepts_the_way_round_and_rejects_each_cheat():
    polygons, walls, cheats, costs = zip(*CHEATS.values())
    rings = sum(polygons, [])
    points = [ENDS + cheat + sum(own, []) + [wall[:2] for wall in fence]
              for own, fence, cheat in zip(polygons, walls, cheats)]
    write("in.h5", points=sum(points, []), point_offsets=offsets(points), vertices=sum(rings, []),
          ring_offsets=offsets(rings), polygon_offsets=np.arange(len(rings) + 1),
          world_polygon_offsets=offsets(polygons), segments=sum(walls, []),
          segment_offsets=offsets(walls), start=[0] * len(CHEATS), goal=[1] * len(CHEATS))
    np.testing.assert_allclose(solved("in.h5")["cost"], costs)
    assert "0 faults in 7 rows: 7 paths checked, 7 rows" in lacas("verify in.h5 solved.h5").stdout
    replace_paths(points, [[0, *range(2, 2 + len(cheat)), 1] for cheat in cheats])
    assert lacas("verify in.h5 solved.h5", code=1).stdout.count("forbids a step") == len(CHEATS)


@pytest.mark.parametrize("obstacles", [
    dict(grids=[1, 0, 0, 1], grid_shapes=[[2, 2]]),
    dict(vertices=[[1, 0], [2, 0], [2, 1], [1, 1], [1, 1], [1, 2], [0, 2], [0, 1]],
         ring_offsets=[0, 0, 4, 8], polygon_offsets=[0, 3])])
def test_a_path_may_end_in_a_gap_but_not_pass_it(obstacles):
    points = [[2, 1], [1, 2], [1, 1]]
    write("in.h5", points=points, start=[0, 0, 2], goal=[1, 2, 1], **obstacles)
    np.testing.assert_array_equal(solved("in.h5")["cost"], [np.nan, 1, 1])
    assert "0 faults" in lacas("verify in.h5 solved.h5").stdout
    replace_paths([points] * 3, [[0, 2, 1], [0, 2], [2, 1]])
    assert lacas("verify in.h5 solved.h5", code=1).stdout.startswith(
        "instance 0: the oracle forbids a step of the path\n1 fault ")


def test_the_documented_file_is_solved_and_a_bad_vertex_is_invalid():
    exec(*(code for code in code_blocks(ROOT / "docs/formats.md", "python") if "ring_" in code), {})
    assert solved("square.h5")["cost"] == pytest.approx([4 + 2 * 2 ** 0.5])
    square = read("square.h5")
    write("bad.h5", **{**square, "vertices": square["vertices"] * [1, np.nan]})
    lacas("solve bad.h5 -o out.h5", code=3)
    assert (read("out.h5")["status"][0], read("out.h5")["reason"][0]) == (INVALID, 15)
    lacas("verify bad.h5 out.h5")
    assert "nan" not in lacas("plot bad.h5 out.h5 -o -").stdout


def test_a_campaign_on_polygons_ends_in_a_report_with_their_picture():
    Path("job.ini").write_text("[campaign]\noutput = out\n[instances]\nscenarios = polygons-100\n"
                               "count = 4\nobstacles = 20\n[solve]\nmax-iterations = 2000\n"
                               "algorithms = auto, lacat, astar, rrt-connect\n")
    lacas("run job.ini")
    made = "out/instances/polygons-100.h5"
    best = read("out/polygons-100.auto.h5")
    assert list(best["status"]) == [OPTIMAL] * 4
    np.testing.assert_allclose(read("out/polygons-100.astar.h5")["cost"], best["cost"], rtol=1e-12)
    for algorithm in ("auto", "lacat", "rrt-connect"):
        assert "4 paths checked" in lacas("verify", made, f"out/polygons-100.{algorithm}.h5").stdout
    assert attributes(made)["format_version"] == 2
    assert attributes("out/polygons-100.auto.h5")["format_version"] == 1
    assert "20 polygons" in Path("out/report.html").read_text()
    for shard in (0, 1):
        lacas(f"solve {made} -o {shard}.h5 --shard {shard}/2 --max-iterations 2000")
    lacas("merge -o whole.h5 0.h5 1.h5")
    assert_same("whole.h5", best)


def test_files_of_format_version_2_still_open():
    folder = ROOT / "tests/fixtures/version-2"
    for stored in ("results.h5", "costs.h5"):
        assert "0 faults" in lacas("verify", folder / "polygons.h5", folder / stored).stdout
    results, expected = solved(folder / "polygons.h5"), read(folder / "results.h5")
    for column in ("status", "fingerprint"):
        np.testing.assert_array_equal(results[column], expected[column])
    np.testing.assert_allclose(results["cost"], expected["cost"], rtol=1e-12)
