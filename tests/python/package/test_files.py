"""The program solves what the package writes, and the package reads what the program writes."""
import os
import tracemalloc
from pathlib import Path

import geopandas
import h5py
import numpy as np
import pytest
from shapely.geometry import box

import lacas
from plain import POINTS, WALL, scatter
from support import ROOT, attributes, files_here, lacas as program, read

FIXTURES = ROOT / "tests/fixtures"


def world_of(kind, seed):
    random = np.random.default_rng(seed)
    if kind == "segments":
        points, segments = scatter(seed, *((2, 4), (40, 0), (40, 20))[seed % 3])
        return dict(points=points / 100, segments=segments / 100)
    if kind == "grid":
        return dict(grid=random.random((10 + seed, 12)) < 0.2)
    if kind == "polygons":
        rings = random.uniform(0, 10, (3 * (seed % 3), 1, 2)) + random.uniform(-2, 2, (3, 2))
        return dict(polygons=rings, segments=WALL[:seed % 2], boundary=box(-3, -3, 12, 12))
    low = random.uniform(0, 6, (2 * kind * (seed % 2), kind))
    points = random.uniform(0, 10, (kind * (seed + 1), kind))
    return dict(points=points, boxes=np.hstack([low, low + 4]))


@pytest.mark.parametrize("kind", ["segments", "grid", "polygons", 2, 3, 7])
def test_the_program_gives_the_packages_answers(kind):
    items, expected, dimensions = [], [], kind if isinstance(kind, int) else 2
    for seed in range(5):
        starts, goals = np.random.default_rng(seed).uniform(0, 10, (2, 3, dimensions))
        items.append(dict(world_of(kind, seed), starts=starts, goals=goals))
        expected += lacas.World(**world_of(kind, seed)).solve_many(starts, goals)
    assert lacas.write_instances(Path("in.h5"), iter(items)) == 15
    assert attributes("in.h5")["format_version"] == (1 if kind in ("segments", "grid") else 2)
    assert "note" not in program("solve in.h5 -o out.h5").stderr
    program("verify in.h5 out.h5")
    table = lacas.read_results(Path("out.h5"), paths=True)
    assert list(table.status) == [result.status for result in expected]
    assert list(table.reason) == [result.reason for result in expected]
    np.testing.assert_allclose(table.cost, [result.cost for result in expected])
    for path, points, result in zip(table.path, table.path_points, expected):
        assert points.shape[1] == result.path_points.shape[1] and len(points) == len(path)
        np.testing.assert_array_equal(points[:1], result.path_points[:1])


def test_names_shared_worlds_and_systems():
    world = lacas.World(POINTS, segments=WALL)
    lacas.write_instances("in.h5", [dict(world=world, start=0, goal=1),
                                    dict(world=world, starts=[0, 1], goal=2, name=["é", 7]),
                                    dict(world=world, start=0, goal=(1, 1), name="new end"),
                                    dict(world=world, start=0, goal=3)])
    assert read("in.h5")["world"].tolist() == [0, 0, 0, 1, 2]
    program("solve in.h5 -o out.h5")
    table = lacas.read_results("out.h5")
    assert list(table.name) == ["", "é", "7", "new end", ""] and list(table.goal) == [1, 2, 2, 4, 3]
    assert "path" not in table and table.attrs["algorithm"] == "auto"
    land = geopandas.GeoSeries([box(1, -1, 2, 1)], crs=32635)
    lacas.write_instances("in.h5", dict(polygons=land, start=(0, 0), goal=(3, 0)))
    assert attributes("in.h5")["crs"] == "EPSG:32635"


def test_whole_coordinates_are_not_taken_for_indices():
    lacas.write_instances("in.h5", [dict(points=POINTS, start=(0, 0), goal=[3, 1]),
                                    dict(points=POINTS, starts=[0, 0], goals=[3, 1])])
    assert read("in.h5")["goal"].tolist() == [4, 3, 1]


def test_writing_holds_few_worlds_at_a_time():
    points = np.random.default_rng(0).random((10_000, 2))
    tracemalloc.start()
    lacas.write_instances("in.h5", (dict(points=points + shift, start=0, goal=shift)
                                    for shift in range(400)))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < os.path.getsize("in.h5") / 4
    with h5py.File("in.h5") as file:
        np.testing.assert_array_equal(file["points"][-10_000:], points + 399)
        assert file["point_offsets"][-2:].tolist() == [3_990_000, 4_000_000]


@pytest.mark.parametrize("second, words", [
    (dict(grid=[[0]], start=(0, 0), goal=(1, 1)), "one kind"), (dict(points=POINTS), "start or"),
    (dict(points=POINTS, start=0, goal=1, goals=[2]), "goal or goals"),
    (dict(points=POINTS, start=0, goal=[1, 2, 3]), "goal must be an index"),
    (dict(points=np.zeros((2, 3)), start=0, goal=1), "one dimension"), (7, "dicts"),
    (dict(points=POINTS, start=0, goal=9), "goal has the index 9"),
    (dict(points=[[0, np.nan]], start=0, goal=0), "points has"),
    (dict(points=POINTS, start=0, goal=1, walls=WALL), "'walls'"),
    (dict(points=POINTS, start=0, goals=[1, 2], name=["one"]), "name"),
    (dict(world=lacas.World(POINTS, connect=max), start=0, goal=1), "--oracle")])
def test_a_failure_leaves_the_old_file_alone(second, words):
    Path("in.h5").write_text("old")
    with pytest.raises(ValueError, match=f"^world 1: .*{words}"):
        lacas.write_instances("in.h5", [dict(points=POINTS, start=0, goal=1), second])
    assert files_here() == ["in.h5"] and Path("in.h5").read_text() == "old"


def test_an_interrupted_or_empty_iterator_leaves_nothing():
    def worlds():
        yield dict(points=POINTS, start=0, goal=1)
        raise KeyboardInterrupt

    for given, error in ((worlds(), KeyboardInterrupt), ([], ValueError)):
        with pytest.raises(error):
            lacas.write_instances("in.h5", given)
    with pytest.raises(FileNotFoundError, match="no folder .*out to write out/in.h5"):
        lacas.write_instances("out/in.h5", worlds())
    assert files_here() == []


def test_results_of_each_version():
    for name in ("version-1/results", "version-1/partial", "version-2/results", "version-2/costs"):
        stored, table = read(FIXTURES / f"{name}.h5"), lacas.read_results(FIXTURES / f"{name}.h5")
        np.testing.assert_array_equal(table.cost, stored["cost"])
        assert list(table.status) == [("pending", "optimal", "feasible", "no_solution")[code]
                                      for code in stored["status"]]
    partial = lacas.read_results(FIXTURES / "version-1/partial.h5", paths=True)
    assert list(partial.reason[-2:]) == ["stopped"] * 2 and partial.path_points[5].shape == (0, 2)
    with pytest.raises(ValueError, match="--no-paths"):
        lacas.read_results(FIXTURES / "version-2/costs.h5", paths=True)
    for other in (FIXTURES / "version-1/instances.h5", ROOT / "README.md", ROOT):
        with pytest.raises(ValueError, match="is not a results file"):
            lacas.read_results(other)
    with h5py.File("later.h5", "w") as file:
        file.attrs.update(format="lacas-results", format_version=3)
    with pytest.raises(ValueError, match="version 3"):
        lacas.read_results("later.h5")
    Path("busy.h5.journal").touch()
    with pytest.raises(FileNotFoundError, match="under way"):
        lacas.read_results("busy.h5")


def test_ids_and_labels_in_shards_of_a_matrix():
    Path("points.csv").write_text("id,x,y\n007,0,0\nb\\n,8,0\ntop,4,3\n")
    Path("walls.csv").write_text("x1,y1,x2,y2\n4,-4,4,2\n")
    Path("ends.csv").write_text("id\n007\nb\\n\n")
    program("import -o in.h5 --points points.csv --segments walls.csv --id-column id "
            "--sources ends.csv --targets ends.csv")
    rows = {}
    for shard in range(6):
        program(f"solve in.h5 -o part{shard}.h5 --shard {shard}/6")
        for row in lacas.read_results(f"part{shard}.h5", paths=True).itertuples():
            rows[row.instance] = row.source, row.target, row.start_id, row.goal_id, *row.path_ids
    assert len(rows) == 4 and rows[1] == ("007", "b\\n", "007", "b\\n", "007", "top", "b\\n")
