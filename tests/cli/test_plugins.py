"""Oracle plug-ins."""
import os

import numpy as np
import pytest

from support import OPTIMAL, assert_same, compile_library, lacas, path_of, read, refused, solved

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


def test_what_cannot_be_loaded_is_explained():
    compile_library(PROBE, "future.so", "-DVERSION=3")
    compile_library(PROBE, "nameless.so", "-Dlacas_oracle_plugin=other")
    for library, cause in (("future.so", "version 3"), ("nameless.so", "'lacas_oracle_plugin'"),
                           ("absent.so", "No such file"), ("in.h5", "cannot load")):
        assert cause in refused("solve in.h5 -q -o out.h5 --oracle", library)
    assert not os.path.exists("out.h5")
