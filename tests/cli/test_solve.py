"""generate, solve, verify and info on sound files."""
import os
import pty
import re
import subprocess

import h5py
import numpy as np
import pytest

from support import (FEASIBLE, INVALID, LACAS, NO_SOLUTION, NOT_FOUND, OPTIMAL, ROOT, SCENARIOS,
                     assert_same, attributes, files_here, lacas, path_of, read, refused, solved,
                     write)

POINTS = [[0.0, 0.0], [8, 0], [4, 3], [4, -5], [4, 0]]
WALL = [[4.0, -4, 4, 2]]


def test_known_answers_and_the_layout_of_results():
    write("in.h5", points=POINTS, segments=WALL, start=[0, 0, 1], goal=[1, 4, 1],
          name=["round", "on the wall", "här"])
    assert "2 optimal, 1 no_solution" in lacas("solve in.h5 -o out.h5").stderr
    results = read("out.h5")
    assert list(results["status"]) == [OPTIMAL, NO_SOLUTION, OPTIMAL]
    np.testing.assert_array_equal(results["cost"], [10, np.nan, 0])
    assert list(results["lower_bound"]) == [10, np.inf, 0]
    assert [path_of(results, row) for row in range(3)] == [[0, 2, 1], [], [1]]
    assert results["path_points"].tolist() == [[0, 0], [4, 3], [8, 0], [8, 0]]
    assert results["first_iterations"][1] == -1 and results["name"][2].decode() == "här"
    assert files_here() == ["in.h5", "out.h5"]
    with h5py.File("out.h5") as file:
        assert file.attrs["format"] == "lacas-results" and file.attrs["format_version"] == 1
        assert file.attrs["algorithm"] == "auto" and file.attrs["input"] == "in.h5"
        assert file["status"].dtype == "u1" and file["status"].attrs["names"][3] == "no_solution"
        assert file["time"].attrs["unit"] == "s"
        assert file["cost"].compression == "gzip" and file["cost"].shuffle


@pytest.mark.parametrize("scenario", SCENARIOS)
def test_every_scenario_is_solved_and_verified(scenario):
    lacas("generate -o in.h5 --count 4 --points 400", scenario)
    best = solved("in.h5")
    assert "0 faults" in lacas("verify in.h5 solved.h5").stdout
    star = solved("in.h5", "--algorithm=lacat-star")
    assert set(best["status"]) <= {OPTIMAL, NO_SOLUTION}
    np.testing.assert_array_equal(star["status"], best["status"])
    np.testing.assert_allclose(star["cost"], best["cost"], rtol=1e-12)


def test_an_instance_depends_on_the_seed_and_its_index_alone():
    lacas("generate plus-2k -o few.h5 --count 2 --seed 7")
    lacas("generate plus-2k -o more.h5 --count 9 --seed 7 --compress")
    lacas("generate plus-2k -o other.h5 --count 2 --seed 8")
    few, more = read("few.h5"), read("more.h5")
    assert few["points"].shape == (4000, 2) and few["segments"].shape == (280, 4)
    np.testing.assert_array_equal(few["points"], more["points"][:4000])
    np.testing.assert_array_equal(few["segments"], more["segments"][:280])
    assert not np.array_equal(few["points"], read("other.h5")["points"])
    assert re.search(r"instances +9\nworlds +9\nlocations +18000", lacas("info more.h5").stdout)


def test_first_paths_match_the_papers_table():
    """Its 30 s limit drops hard instances. A limit of 8,000 iterations stands in for it."""
    lacas("generate scatter-1k -o in.h5 --count 300")
    variants = ("lacas", "lacat", "lacas --no-rolling", "lacas --no-rolling --no-reinsert")
    runs = [solved("in.h5", "--max-iterations=8000", "--algorithm", *flags.split())
            for flags in variants]
    common = np.all([results["status"] == FEASIBLE for results in runs], axis=0)
    for results, cost in zip(runs, (1.88, 1.68)):
        assert results["cost"][common].mean() == pytest.approx(cost, rel=0.05)
        assert results["iterations"][common].mean() == pytest.approx(96, rel=0.25)


@pytest.mark.parametrize("options", [
    "", "--algorithm lacat-star --order random --max-iterations 500", "--algorithm rrt-connect "
    "--max-iterations 500"])
def test_results_do_not_depend_on_threads_or_vectors(options):
    lacas("generate scatter-1k -o in.h5 --count 60")
    expected = solved("in.h5", "--threads=1", *options.split())
    vectors = ["portable", "avx2", "avx512"]
    runnable = vectors[:vectors.index(attributes("solved.h5")["vector"]) + 1]
    for flag in ["--threads=2", "--threads=8"] + [f"--vector={name}" for name in runnable]:
        assert_same(solved("in.h5", flag, *options.split()), expected)


def test_limits_return_the_best_path_with_their_reason():
    lacas("generate scatter-1k -o in.h5 --count 2 --points 3000 --obstacles 90")
    for flag, reason in (("--time-limit=20ms", 1), ("--max-iterations=9000", 2),
                         ("--memory-limit=2M", 3)):
        results = solved("in.h5", "--algorithm=lacas-star", flag)
        assert list(results["reason"]) == [reason] * 2
        assert set(results["status"]) <= ({FEASIBLE, NOT_FOUND} if reason == 1 else {FEASIBLE})
        lacas("verify in.h5 solved.h5 --proofs 0")


def test_bad_instances_become_invalid_rows():
    points = np.array(POINTS * 4)
    points[6, 1], points[11, 0] = np.nan, 1e200
    walls = np.array(WALL * 4)
    walls[3, 2] = np.inf
    write("in.h5", points=points, point_offsets=[0, 5, 10, 15, 20], segments=walls,
          segment_offsets=range(5), world=[0, 0, 0, 9, 1, 3, 2, 0, 0],
          start=[0, -1, 0, 0, 0, 0, 0, 0.5, 0], goal=[1, 1, 5, 1, 1, 1, 1, 1, 2])
    for _ in range(2):
        assert "7 invalid instances" in refused("solve in.h5 -o out.h5 -q", code=3)
    results = read("out.h5")
    assert list(results["status"]) == [OPTIMAL] + [INVALID] * 7 + [OPTIMAL]
    assert list(results["reason"]) == [0, 6, 7, 8, 9, 10, 11, 6, 0]
    assert "0 faults" in lacas("verify in.h5 out.h5").stdout


def test_a_file_without_instances_gives_empty_results():
    write("in.h5", points=np.empty((0, 2)), start=np.empty(0, int), goal=np.empty(0, int))
    assert len(solved("in.h5")["status"]) == 0
    assert "0 instances" in lacas("summary solved.h5").stdout
    lacas("report solved.h5 -o report.html")


def test_instances_of_one_world_share_its_structures(probe):
    rng = np.random.default_rng(1)
    write("in.h5", points=rng.random((3, 40, 2)), world=np.arange(300) % 3,
          start=rng.integers(0, 20, 300), goal=rng.integers(20, 40, 300))
    lacas("solve in.h5 -o out.h5 --threads 1 --oracle", probe,
          env=dict(os.environ, PROBE_LOG="opened"))
    assert open("opened").read().split() == ["0", "1", "2"]
    assert list(read("out.h5")["instance"]) == list(range(300))
    lacas("verify in.h5 out.h5 --proofs 300 --oracle", probe)


def test_the_default_thread_count_follows_the_environment():
    lacas("generate trap -o in.h5 --count 9 --points 20")
    cores = os.sched_getaffinity(0)

    def threads(mask=cores, **variables):
        lacas("solve in.h5 -o out.h5 --force", env=dict(os.environ, **variables),
              preexec_fn=lambda: os.sched_setaffinity(0, mask))
        return int(attributes("out.h5")["threads"])

    assert threads() == min(len(cores), 9)
    assert threads(SLURM_CPUS_PER_TASK="1") == 1
    assert threads({min(cores)}, SLURM_CPUS_PER_TASK="4") == 1
    assert threads(OMP_NUM_THREADS="5", SLURM_CPUS_PER_TASK="1") == 5


def test_a_terminal_gets_a_bar_and_a_log_does_not(probe):
    lacas("generate trap -o in.h5 --count 8 --points 20")
    command = [LACAS, *"solve in.h5 -o out.h5 --force --threads 1 --oracle-arg 50000".split(),
               "--oracle", probe]
    ours, theirs = pty.openpty()
    subprocess.run(command, stderr=theirs, check=True, env=dict(os.environ, TERM="xterm"))
    assert re.search(r"\r\[#*\.+\] +\d+% +\d/8 .*/s +time left", os.read(ours, 9999).decode())
    assert b"\r" not in subprocess.run(command, capture_output=True, check=True).stderr


@pytest.mark.parametrize("column, row, value, fault", [
    ("cost", 0, 9.0, "not the length"), ("paths", 1, 3, "not the path's locations"),
    ("paths", 2, 0, "does not lead"), ("lower_bound", 0, 11.0, "lower bound"),
    ("status", 0, NO_SOLUTION, "status says none"), ("status", 0, INVALID, "but is valid")])
def test_verify_finds_changed_results(column, row, value, fault):
    solved(write("in.h5", points=POINTS, segments=WALL, start=[0], goal=[1]))
    with h5py.File("solved.h5", "r+") as file:
        file[column][row] = value
    assert fault in lacas("verify in.h5 solved.h5", code=1).stdout


@pytest.mark.parametrize("solved_with, checked_with, fault", [
    (2, 3, "forbids a step"), (3, 2, "optimum is different"), (9, 2, "there is a path")])
def test_verify_finds_wrong_paths_and_claims(solved_with, checked_with, fault):
    for name, top in (("a.h5", solved_with), ("b.h5", checked_with)):
        write(name, points=POINTS, segments=[[4, -9 if top == 9 else -4, 4, top]], start=0, goal=1)
    solved("a.h5")
    assert fault in lacas("verify b.h5 solved.h5", code=1).stdout


@pytest.mark.parametrize("obstacles", [
    {"segments": [[1.5, 0, 1.5, 1]]}, {"grids": [0, 1, 0, 0, 0, 0], "grid_shapes": [[2, 3]]}])
def test_blocked_ends_are_counted_and_verified(obstacles):
    write("in.h5", points=[[0.5, 0.5], [1.5, 0.5], [0.5, 1.5]], start=[1, 0, 2, 0, 1],
          goal=[0, 1, 1, 2, 1], **obstacles)
    assert "3 no_solution (1 start_blocked, 2 goal_blocked)" in lacas("solve in.h5 -o o.h5").stderr
    assert list(read("o.h5")["reason"]) == [13, 14, 14, 0, 0]
    lacas("verify in.h5 o.h5")
    with h5py.File("o.h5", "r+") as file:
        file["reason"][:] = [14, 13, 0, 13, 14]
    assert re.fullmatch("instance 0: its goal .* free\ninstance 1: its start .* free\n"
                        "instance 3: an end .*\ninstance 4: an end .*\n4 faults .*\n",
                        lacas("verify in.h5 o.h5 --proofs 0", code=1).stdout)


@pytest.mark.parametrize("command, hint", [
    ("slove", "did you mean 'solve'"), ("solve a -o b --algoritm x", "'--algorithm'"),
    ("solve a -o b --algorithm a-star", "did you mean 'astar'"), ("solve a", "-o OUT.h5"),
    ("solve a -o b --threads", "needs a value"), ("solve a b -o c", "unexpected argument 'b'"),
    ("solve a -o b --time-limit 0", "positive time"), ("solve a -o b --shard 4/4", "0 to N - 1"),
    ("solve a -o b --memory-limit 4X", "512M"), ("solve a -o b --no-roling", "'--no-rolling'"),
    ("solve a -o b --algorithm rrt --oracle x.so", "samples points"),
    ("generate scatter1k -o a", "'scatter-1k'"), ("generate trap -o a --obstacles 2", "one"),
    ("generate trap -o a --points 1e9", "100000000"), ("import -o a --map m", "--scen")])
def test_wrong_usage_is_explained(command, hint):
    assert hint in refused(command, code=2)
    assert files_here() == []


def test_help_covers_every_command_and_option():
    commands = re.findall(r"^  (\w+) ", lacas("--help").stdout, re.M)
    assert len(commands) == 13
    manual = lacas("help --man").stdout.replace("\\-", "-")
    for command in commands:
        text = lacas(command, "--help").stdout
        assert all(flag in manual for flag in re.findall(r"--[a-z-]+", text))
        assert max(map(len, text.splitlines())) <= 80


def test_nothing_is_overwritten_without_force_and_an_input_never():
    lacas("generate trap -o in.h5 --count 1 --points 20")
    before = open("in.h5", "rb").read()
    os.symlink("in.h5", "link.h5")
    open("notes.h5", "w").write("mine")
    assert "--force" in refused("generate trap -o in.h5")
    assert "never overwritten" in refused("solve in.h5 -o link.h5 --force")
    assert "--force" in refused("solve in.h5 -o notes.h5")
    assert "folder" in refused("solve in.h5 -o nowhere/out.h5")
    assert "not a regular file" in refused("solve in.h5 -o . --force")
    assert open("in.h5", "rb").read() == before and open("notes.h5").read() == "mine"
    assert files_here() == ["in.h5", "link.h5", "notes.h5"]


def test_force_replaces_the_file_behind_a_link():
    lacas("generate trap -o in.h5 --count 1 --points 20")
    open("target.h5", "w").close()
    os.symlink("target.h5", "out.h5")
    lacas("solve in.h5 -o out.h5 --force")
    assert os.path.islink("out.h5") and len(read("target.h5")["status"]) == 1


def test_files_of_format_version_1_still_open():
    """The journal holds four of the six rows; the partial results file holds them too."""
    folder = ROOT / "tests/fixtures/version-1"
    expected = read(folder / "results.h5")
    options = ["--algorithm=astar", folder / "instances.h5"]
    lacas("verify", folder / "instances.h5", folder / "results.h5")
    for stored, name in (("journal", "a.h5.journal"), ("partial.h5", "b.h5")):
        open(name, "wb").write((folder / stored).read_bytes())
        assert "after 4 done earlier" in lacas("solve -o", name[:4], *options).stderr
        results = read(name[:4])
        for column in ("status", "cost", "paths", "name", "fingerprint"):
            np.testing.assert_array_equal(results[column], expected[column])
