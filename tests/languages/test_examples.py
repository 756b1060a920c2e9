"""The examples in other languages, and files as those languages write them."""
import os
import re
import subprocess
import sys

import pytest

from support import LACAS, ROOT, read, refused, solved

EXAMPLES = ROOT / "examples"
OCTAVE = ["octave-cli", "--no-init-file", "--no-history", "--eval"]


def run(*words):
    path = os.path.dirname(LACAS) + os.pathsep + os.environ["PATH"]
    return subprocess.run(words, check=True, stdout=subprocess.PIPE, text=True,
                          env=dict(os.environ, PATH=path)).stdout


@pytest.mark.parametrize("command, base", [
    ([sys.executable, "-c", f"exec(open('{EXAMPLES}/analyse.py').read());"
      "print(*results.path_points[0].ravel())"], 0),
    (["Rscript", "-e", f"source('{EXAMPLES}/analyse.R'); cat(t(results$path_points[[1]]))"], 1),
    (OCTAVE + [f"source('{EXAMPLES}/analyse.m'); printf('%g ', results(1).path_points')"], 1)])
def test_each_example_writes_instances_and_reads_the_right_values(command, base):
    *rows, corners = [re.findall(r"[\w.]+", line) for line in run(*command).splitlines()][-4:]
    assert [row[1] for row in rows] == ["optimal", "no_solution", "optimal"]
    assert [int(row[0]) - base for row in rows] == [0, 1, 2]
    assert [float(rows[0][2]), rows[1][2], float(rows[2][2])] == [10, "NaN", 5]
    assert [int(index) - base for index in rows[0][3:]] == [0, 2, 1]
    assert [float(value) for value in corners] == [0, 0, 4, 3, 8, 0]
    assert list(read("results.h5")["paths"]) == [0, 2, 1, 0, 2]


def test_the_formats_need_only_h5py():
    assert run(sys.executable, EXAMPLES / "plain_h5py.py") == "optimal 10.0 [0 2 1]\n"


def test_octave_rows_ranges_and_empty_matrices():
    run(*OCTAVE, "points = [0 0; 3 4; 6 8]; segments = zeros(0, 4); start = 0:2; goal = [2; 2; 0];"
        "save -hdf5 in.h5 points segments start goal; points = [0 0; 3 4]; start = 0; goal = 1;"
        "save -hdf5 square.h5 points start goal")
    assert list(solved("in.h5")["cost"]) == [10, 5, 10]
    assert "--layout columns" in refused("solve square.h5 -o out.h5")
    assert list(solved("square.h5", "--layout=columns")["cost"]) == [5]


def test_r_matrices_as_they_stand():
    run("Rscript", "-e",
        "f <- hdf5r::H5File$new('in.h5', 'w'); f[['start']] <- 0; f[['goal']] <- 2;"
        "f[['points']] <- cbind(c(0, 3, 6), c(0, 4, 8)); f[['name']] <- 'one'; f$close_all()")
    results = solved("in.h5")
    assert list(results["cost"]) == [10] and list(results["name"]) == [b"one"]
