"""Paths, ends and ids on their way from the instance file through the results to CSV."""
import csv
import io
import os
import shutil
from pathlib import Path

import h5py
import numpy as np
import pytest

from support import (FEASIBLE, ROOT, assert_same, lacas, path_of, read, refused, solved, start,
                     wait_until, write)

FIXTURES = ROOT / "tests/fixtures/version-1"
POINTS = [[0.0, 0.0], [8, 0], [4, 3], [4, -5], [4, 0]]
WALL = [[4.0, -4, 4, 2]]
IDS = ["007", "=SUM(A1)", 'a,"b"\né', "", "wall"]
ENDS = ["start", "goal", "start_id", "goal_id"]
LABELS = ["start", "goal", "end_ids", "end_id_offsets", "path_ids", "path_id_offsets"]


def exported(path, *more):
    return list(csv.DictReader(io.StringIO(lacas("export", path, *more).stdout)))


def cells(rows, names):
    return [[row[name] for name in names] for row in rows]


def set_ids(path, prefix):
    with h5py.File(path, "r+") as file:
        file.pop("point_ids", None)
        file["point_ids"] = [f"{prefix}{i}" for i in range(len(file["points"]))]


def strip_labels(path):
    """Leaves the datasets that release 0.1.0 wrote."""
    with h5py.File(path, "r+") as file:
        for name in LABELS:
            file.pop(name, None)


def many_worlds(count=90, size=40):
    rng = np.random.default_rng(3)
    write("in.h5", points=rng.random((count * size, 2)), point_offsets=np.arange(count + 1) * size,
          segments=np.tile([0.5, 0.1, 0.5, 0.9], (count, 1)), segment_offsets=range(count + 1),
          world=rng.integers(0, count, 300), start=rng.integers(0, size, 300),
          goal=rng.integers(0, size, 300))
    set_ids("in.h5", "p")
    return read("in.h5")["world"] * size


def solve_parts():
    for shard in range(3):
        lacas(f"solve in.h5 -o part{shard}.h5 --shard {shard}/3 --force")
    return "part0.h5 part1.h5 part2.h5"


def test_paths_and_ends_come_back_under_their_ids_without_the_input():
    write("in.h5", points=POINTS, segments=WALL, point_ids=IDS, start=[0, 0, 3, 0, 0.5],
          goal=[1, 4, 3, 99, 1], name=["-trip", "b", "c", "d", "e"])
    lacas("solve in.h5 -o out.h5", code=3)
    lacas("verify in.h5 out.h5")
    os.remove("in.h5")
    assert lacas("export out.h5 --paths").stdout == (
        'instance,name,step,location,id,x,y\n0,"\'-trip",0,0,"007",0,0\n'
        '0,"\'-trip",1,2,"a,""b""\né",4,3\n0,"\'-trip",2,1,"\'=SUM(A1)",8,0\n2,"c",0,3,,4,-5\n')
    rows = exported("out.h5")
    assert list(rows[0])[-5:] == ["path_length", *ENDS]
    assert cells(rows, ["status", *ENDS]) == [
        ["optimal", "0", "1", "007", "'=SUM(A1)"], ["no_solution", "0", "4", "007", "wall"],
        ["optimal", "3", "3", "", ""], ["invalid", "0", "99", "007", ""],
        ["invalid", "", "1", "", "'=SUM(A1)"]]
    assert read("out.h5")["path_ids"].tobytes().decode().split("\0")[:-1] == [
        IDS[i] for i in (0, 2, 1, 3)]


def test_sampled_points_have_no_location_and_ids_change_no_fingerprint():
    write("in.h5", points=POINTS, segments=WALL, start=[0], goal=[1])
    plain = solved("in.h5")
    assert "path_ids" not in plain
    assert cells(exported("solved.h5", "--paths"), ["name", "id"]) == [["", ""]] * 3
    set_ids("in.h5", "x" * 70000)
    results = solved("in.h5", "--algorithm=rrt-connect", "--step=1")
    assert results["status"] == FEASIBLE and results["fingerprint"] == plain["fingerprint"]
    rows = exported("solved.h5", "--paths")
    assert [len(row["id"]) for row in rows] == [70001, *[0] * (len(rows) - 2), 70001]
    assert {row["location"] for row in rows[1:-1]} == {""}
    assert np.array(cells(rows, "xy"), float).tolist() == results["path_points"].tolist()


def test_ids_follow_their_worlds_through_threads_and_shards():
    firsts = many_worlds()
    results = solved("in.h5", "--threads=3")
    assert [row["id"] for row in exported("solved.h5", "--paths")] == [
        f"p{firsts[row] + at}" for row in range(300) for at in path_of(results, row)]
    assert [row["goal_id"] for row in exported("solved.h5")] == [
        f"p{at}" for at in firsts + read("in.h5")["goal"]]
    parts = solve_parts()
    os.remove("in.h5")
    lacas("merge -o out.h5", *parts.split())
    assert_same("out.h5", results)


def test_edited_ids_are_never_mixed(probe):
    lacas("generate trap -o in.h5 --points 60 --count 6")
    set_ids("in.h5", "old")
    solve = f"solve in.h5 -o out.h5 --threads 1 --oracle {probe}"
    process = start(solve, env=dict(os.environ, PROBE_SLOW="3", PROBE_LOG="opened"))
    wait_until(lambda: os.path.exists("opened") and "3" in Path("opened").read_text())
    process.terminate()
    process.communicate()
    assert cells(exported("out.h5"), ["status", *ENDS])[4] == [
        "pending", "0", "1", "old240", "old241"]
    assert "3 pending instances" in lacas("export out.h5 --paths").stderr
    set_ids("in.h5", "new")
    assert "after 3 done earlier" in lacas(solve).stderr
    assert_same("out.h5", solved("in.h5", "--oracle", probe))
    parts = solve_parts()
    os.utime("in.h5")
    assert "already complete" in lacas(solve).stderr
    set_ids("in.h5", "newer")
    assert "the ids of its instance 0 differ" in refused(solve, "-q")
    assert "its ids are not" in lacas("verify in.h5 part0.h5", code=1).stdout
    lacas("solve in.h5 -o part1.h5 --shard 1/3 --force")
    assert "part0.h5 comes from another input: the ids" in refused(f"merge -o all.h5 {parts}")


def test_ids_that_were_added_or_removed_count_as_edited():
    for before, after in ((None, IDS), (IDS, None)):
        solved(write("in.h5", points=POINTS, start=[0], goal=[1], point_ids=before))
        write("in.h5", points=POINTS, start=[0], goal=[1], point_ids=after)
        assert "the ids of its instance 0 differ" in refused("solve in.h5 -o solved.h5")


def test_results_of_the_first_release_export_what_their_paths_show():
    results = read(FIXTURES / "partial.h5")
    paths = [path_of(results, row) for row in range(6)]
    assert cells(exported(FIXTURES / "partial.h5"), ENDS) == [
        [str(path[0]), str(path[-1]), "", ""] if path else [""] * 4 for path in paths]
    rows = exported(FIXTURES / "partial.h5", "--paths")
    assert [int(row["location"]) for row in rows] == list(results["paths"]) != []


@pytest.mark.parametrize("stored, name", [("journal", "out.h5.journal"), ("partial.h5", "out.h5")])
def test_a_run_of_the_first_release_is_whole_once_continued(stored, name):
    shutil.copyfile(FIXTURES / "instances.h5", "in.h5")
    shutil.copyfile(FIXTURES / stored, name)
    set_ids("in.h5", "p")
    assert "after 4 done earlier" in lacas("solve in.h5 -o out.h5 --algorithm=astar").stderr
    assert_same("out.h5", solved("in.h5", "--algorithm=astar"))


def test_parts_without_labels_get_them_from_the_input_if_it_is_there():
    many_worlds()
    whole, parts = solved("in.h5"), solve_parts()
    strip_labels("part0.h5")
    assert "note" not in lacas(f"merge -o out.h5 {parts}").stderr
    assert_same("out.h5", whole)
    os.rename("in.h5", "moved.h5")
    assert "part0.h5 has no starts, goals or ids" in lacas(f"merge -o some.h5 {parts}").stderr
    unknown = [int(row["instance"]) for row in exported("some.h5") if not row["start_id"]]
    assert unknown == list(read("part0.h5")["instance"])
    lacas("verify moved.h5 some.h5")
    lacas(f"merge -o some.h5 --input moved.h5 --force {parts}")
    assert_same("some.h5", whole)


def test_damaged_labels_are_named():
    solved(write("in.h5", points=POINTS, start=[0], goal=[1], point_ids=IDS))
    with h5py.File("solved.h5", "r+") as file:
        file["goal"][0] = 2
    assert "start or goal is not" in lacas("verify in.h5 solved.h5", code=1).stdout
    with h5py.File("solved.h5", "r+") as file:
        file["path_ids"][-1] = ord("x")
    assert "the ids of row 0 are damaged" in refused("export solved.h5 --paths")


def test_numbers_have_the_shortest_of_15_16_and_17_digits():
    rng = np.random.default_rng(1)
    points = rng.normal(size=(5000, 2)) * 10.0 ** rng.integers(-20, 20, (5000, 2))
    points[::3] = points[::3].round(3)
    solved(write("in.h5", points=points, start=range(5000), goal=range(5000)))
    assert cells(exported("solved.h5", "--paths"), "xy") == [
        [next(text for digits in (15, 16, 17) if float(text := f"{x:.{digits}g}") == x)
         for x in point] for point in points]
