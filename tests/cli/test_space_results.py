"""What the other commands make of results in more than two dimensions."""
import json
import shutil
import subprocess
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import h5py
import numpy as np

from layers import needs_gdal
from space_problem import boxed
from support import FEASIBLE, ROOT, assert_same, lacas, read, refused, solved, write

ROUND = [[0, 0, 0], [4, 0, 3], [8, 0, 0]]
GAP = 17
FIXTURES = ROOT / "tests/fixtures/version-2"


def solve(dimensions=3, flags="", attributes=(), **changes):
    write("in.h5", {"dimensions": dimensions, **dict(attributes)},
          **{**boxed(dimensions), **changes})
    lacas("solve in.h5 -o out.h5 --force -q " + flags)


def edit(**columns):
    with h5py.File("out.h5", "r+") as file:
        for name, values in columns.items():
            file[name][...] = values


def test_waypoints_have_every_coordinate_and_can_be_imported():
    solve(5)
    table = lacas("export out.h5 --paths").stdout
    assert table.splitlines()[::2] == ["instance,name,step,location,id,x,y,z,x4,x5",
                                       "0,,1,2,,4,0,0,0,3"]
    lacas("import -o path.h5 --points - --start 0 --goal 2", input=table)
    np.testing.assert_array_equal(read("path.h5")["points"], read("out.h5")["path_points"])
    assert "at most 3" in refused("export out.h5 -o out.geojson")


def test_geojson_has_heights():
    solve(start=[0, 2], goal=[1, 2])
    lacas("export out.h5 -o out.geojson")
    features = json.loads(Path("out.geojson").read_text())["features"]
    assert [each["geometry"]["coordinates"] for each in features] == [ROUND, [ROUND[1]] * 2]


@needs_gdal
def test_heights_stay_as_they_are_on_the_way_back_to_degrees():
    solve(attributes={"crs": "EPSG:3857", "source_crs": "EPSG:4326"})
    lacas("export out.h5 -o out.gpkg")
    layer = subprocess.check_output("ogr2ogr -f GeoJSON /vsistdout/ out.gpkg".split())
    np.testing.assert_allclose(json.loads(layer)["features"][0]["geometry"]["coordinates"],
                               np.array(ROUND) / [111319.49, 1, 1], rtol=1e-5)


def test_a_picture_is_a_projection_and_says_so():
    solve()
    for axes, names, levels in ("", "x across and y up", 1), ("--axes x,3", "x across and z up", 2):
        lacas("plot in.h5 out.h5 -o out.svg --force --tree " + axes)
        picture = ElementTree.parse("out.svg").getroot()
        assert f"A projection of 3 dimensions, with {names}" in "".join(picture.itertext())
        path = picture.find(".//{*}polyline").get("points").split()
        assert len({point.split(",")[1] for point in path}) == levels
        assert len(picture.find(".//{*}g[@fill-opacity]")) == 1
    assert "only 3 dimensions" in refused("plot in.h5 -o other.svg --axes 1,4")
    assert "two different axes" in refused("plot in.h5 -o other.svg --axes z,3", code=2)
    lacas("report out.h5 -o out.html --axes z,y")
    assert "z across and y up" in Path("out.html").read_text()


def test_the_checker_is_exact_at_the_edge_of_a_box():
    """Each step passes a box's edge within a rounding, and every row claims that it is allowed."""
    dimensions, random = 7, np.random.default_rng(7)
    a, b = random.random((2, 200, dimensions))
    a[:100], b[:100] = np.round(a[:100] * 8) - 9, np.round(b[:100] * 8)
    edge = a + (b - a) * random.choice([0.25, 0.3], (200, 1))
    low, high = edge - 1, edge + 1
    for axis, leaves in (0, True), (-1, False):
        is_below = (b[:, axis] > a[:, axis]) == leaves
        (high[is_below, axis], low[~is_below, axis]) = edge[is_below, axis], edge[~is_below, axis]
    write("in.h5", {"dimensions": dimensions}, points=np.stack([a, b], 1), start=[0] * 200,
          goal=[1] * 200)
    lacas("solve in.h5 -o out.h5 -q")
    with h5py.File("in.h5", "r+") as file:
        file["boxes"] = np.hstack([low, high])[:, None]

    def meets(*row):
        shares = [sorted((Fraction(end) - Fraction(p)) / (Fraction(q) - Fraction(p))
                         for end in ends) for p, q, *ends in zip(*row)]
        return max(0, *(first for first, _ in shares)) <= min(1, *(last for _, last in shares))

    wanted = [meets(*row) for row in zip(a, b, low, high)]
    faults = lacas("verify in.h5 out.h5 --proofs 0", code=1).stdout.splitlines()[:-1]
    assert ["forbids" in fault for fault in faults] == wanted and 50 < sum(wanted) < 170


def test_verify_holds_a_run_to_its_longest_step():
    solve(flags="--max-step 5", boxes=None)
    assert read("out.h5")["cost"] == 10
    lacas("verify in.h5 out.h5")
    for length, fault in ("4.999999999999999", "longer than max_step"), ("8", "optimum"):
        with h5py.File("out.h5", "r+") as file:
            file.attrs["max_step"] = length
        assert fault in lacas("verify in.h5 out.h5", code=1).stdout


def test_verify_holds_a_run_to_its_gap_and_its_last_coordinate():
    solve(flags="--gap 0.25")
    edit(status=FEASIBLE, reason=GAP, lower_bound=8)
    lacas("verify in.h5 out.h5")
    edit(lower_bound=7.999999999999)
    assert "stopped for the gap" in lacas("verify in.h5 out.h5", code=1).stdout
    edit(path_points=np.array(ROUND) * [1, 1, -1])
    assert "not the path's locations" in lacas("verify in.h5 out.h5", code=1).stdout


def test_shards_merge_into_the_whole():
    """With so many queries, the journal leaves the points out."""
    solve(7, start=np.arange(900) % 5, goal=np.arange(900) // 5 % 5)
    whole = read("out.h5")
    np.testing.assert_array_equal(whole["path_points"], boxed(7)["points"][whole["paths"]])
    for part in 0, 1:
        lacas(f"solve in.h5 -q -o {part}.h5 --shard {part}/2")
    lacas("merge 0.h5 1.h5 -o merged.h5")
    assert_same("merged.h5", whole)


def test_stored_files_open_and_a_stored_journal_is_continued():
    source, stored = FIXTURES / "boxes.h5", FIXTURES / "boxes-results.h5"
    assert_same(solved(source, "--algorithm=astar"), stored)
    shutil.copyfile(FIXTURES / "boxes-journal", "out.h5.journal")
    assert "after 4 done earlier" in lacas(f"solve {source} -o out.h5 --algorithm astar").stderr
    assert_same("out.h5", stored)


def test_a_campaign_passes_the_dimensions_on():
    write("in.h5", points=[[0, 0, 0], [3, 4, 12]], start=[0, 1], goal=[1, 0])
    Path("job.ini").write_text("[campaign]\noutput = out\n[instances]\ninputs = in.h5\n"
                               "[solve]\ndimensions = 3\n")
    lacas("run job.ini")
    results, = Path("out").glob("*.h5")
    assert list(read(results)["cost"]) == [13, 13]
    assert "A projection of 3 dimensions" in Path("out/report.html").read_text()
