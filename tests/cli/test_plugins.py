"""Oracle plug-ins."""
import os
import sys
from pathlib import Path

import numpy as np
import pytest

from support import (OPTIMAL, ROOT, assert_same, compile_library, lacas, path_of, read, refused,
                     solved, write)

PROBE = "tests/cli/probe_plugin.c"
GIVEN_LOCATIONS = ("auto lacas lacat lacas-star lacat-star astar astar-k astar-r gbfs gbfs-k "
                   "gbfs-r dfs drrt pe").split()


@pytest.fixture(autouse=True)
def sites(in_scratch_folder):
    lacas("generate scatter-1k -o in.h5 --count 4 --points 250 --obstacles 0")


def test_the_drone_stays_in_range_and_out_of_the_zone_with_every_algorithm():
    compile_library("examples/drone.c", "drone.so")
    flags = ["--oracle=drone.so", "--oracle-arg=0.2 0.5 0.5 0.25", "--radius=0.2"]
    best = solved("in.h5", *flags)
    assert list(best["status"]) == [OPTIMAL] * 4
    for algorithm in GIVEN_LOCATIONS:
        results = solved("in.h5", *flags, "--algorithm", algorithm)
        assert (results["cost"] >= best["cost"] * (1 - 1e-12)).all()
        corners = results["path_points"][:len(path_of(results, 0))]
        assert np.hypot(*np.diff(corners, axis=0).T).max() <= 0.2
        assert np.hypot(*(corners - 0.5).T).min() > 0.25
        assert "0 faults" in lacas("verify in.h5 solved.h5 --oracle drone.so").stdout
    assert "--oracle" in refused("verify in.h5 solved.h5")
    assert "forbids" in lacas("verify in.h5 solved.h5 --oracle drone.so --oracle-arg 0.01",
                              code=1).stdout
    lacas("plot in.h5 solved.h5 --tree --oracle drone.so -o tree.svg")
    assert "RANGE" in refused("solve in.h5 -o out.h5 --oracle drone.so --oracle-arg far")


def test_one_to_many_gives_the_same_results_and_is_another_plugin(probe):
    many = compile_library(PROBE, "many.so", "-DMANY")
    for algorithm in ("lacas", "astar", "auto"):
        one = solved("in.h5", "--oracle", probe, "--algorithm", algorithm)
        assert_same(solved("in.h5", "--oracle", many, "--algorithm", algorithm), one)
    assert "oracle plug-in" in refused("solve in.h5 -o solved.h5 --oracle", probe)
    assert "another plug-in" in refused("verify in.h5 solved.h5 --oracle", probe)
    assert (np.diff(read("solved.h5")["path_points"][:len(path_of(one, 0)), 0]) >= 0).all()


def test_pairs_alone_will_do_but_not_in_version_1(probe):
    pairs = compile_library(PROBE, "pairs.so", "-DPAIRS")
    for algorithm in ("lacas", "auto"):
        one = solved("in.h5", "--oracle", probe, "--algorithm", algorithm)
        many = solved("in.h5", "--oracle", pairs, "--algorithm", algorithm)
        np.testing.assert_array_equal(many["status"], one["status"])
        np.testing.assert_allclose(many["cost"], one["cost"], rtol=1e-12)
    assert "0 faults" in lacas("verify in.h5 solved.h5 --oracle", pairs).stdout
    old = compile_library(PROBE, "old.so", "-DPAIRS", "-DVERSION=1")
    assert "no 'connect' function" in refused("solve in.h5 -o out.h5 --oracle", old)


def test_only_version_2_sees_boxes_and_a_third_dimension():
    release = ROOT / "tests/fixtures/release-0.1.0"
    old = compile_library(release / "drone.c", "old.so", headers=release)
    write("flat.h5", points=[[0, 0], [1, 1]], boxes=[[2, 2, 3, 3]], start=0, goal=1)
    assert "cannot see the boxes" in lacas("solve flat.h5 -o a.h5 --oracle-arg 9 --oracle",
                                           old).stderr
    write("in.h5", {"dimensions": 3}, points=[[0, 0, 0], [0, 0, 6], [4, 0, 3], [9, 9, 9]], start=0,
          goal=1)
    Path("job.ini").write_text("[campaign]\noutput = out\n[instances]\ninputs = flat.h5, in.h5\n"
                               f"[solve]\noracle = {old}\noracle-arg = 9")
    for command in f"solve in.h5 -o out.h5 --oracle {old}", "run job.ini":
        assert "knows only the plane" in refused(command)
    assert not os.path.exists("out")
    compile_library("examples/drone.c", "drone.so")
    assert path_of(solved("in.h5", "--oracle=drone.so", "--oracle-arg=5"), 0) == [0, 2, 1]


def test_a_script_gives_what_the_same_plugin_in_c_gives_or_its_traceback(probe):
    """tests/languages has more, since each process is slow to start."""
    flags = "--oracle=mine.py", "--python", sys.executable
    Path("mine.py").write_text("def connect(a, b):\n"
                               "    return b[0] >= a[0] and ((b - a) ** 2).sum() <= 0.16\n")
    write("in.h5", points=[[0, 0], [0.6, 0], [0.3, 0.1], [0.3, 0.2], [1, 1]], start=[0, 1, 0],
          goal=[1, 0, 4])
    assert_same(solved("in.h5", *flags, "--threads=2"), solved("in.h5", "--oracle", probe))
    Path("mine.py").write_text("def connect_many(a, b):\n    return 1 / 0\n")
    said = lacas("solve in.h5 -o out.h5 --threads 1", *flags, code=1).stderr
    assert 'mine.py", line 2' in said and "instance 0: ZeroDivisionError" in said


def test_what_cannot_be_loaded_is_explained():
    compile_library(PROBE, "future.so", "-DVERSION=3")
    compile_library(PROBE, "nameless.so", "-Dlacas_oracle_plugin=other")
    for library, cause in (("future.so", "version 3"), ("nameless.so", "'lacas_oracle_plugin'"),
                           ("absent.so", "No such file"), ("in.h5", "cannot load")):
        assert cause in refused("solve in.h5 -q -o out.h5 --oracle", library)
    assert not os.path.exists("out.h5")
