"""Options that the algorithm ignores, and the hints for mistyped words."""
import re
from pathlib import Path

import pytest

from support import assert_same, lacas, read, refused

READERS = {"lacas lacat lacas-star lacat-star pe": "batch-size order reinsert rolling seed",
           "auto astar gbfs dfs": "", "astar-k gbfs-k": "neighbors", "astar-r gbfs-r": "radius",
           "drrt": "seed", "rrt rrt-connect informed-rrt-star": "step seed"}
FLAGS = {"batch-size": "--batch-size 3", "order": "--order random", "reinsert": "--no-reinsert",
         "rolling": "--no-rolling", "neighbors": "--neighbors 4", "radius": "--radius 0.3",
         "step": "--step 0.3", "seed": "--seed 5"}


def solve(algorithm, names):
    notes = lacas("solve in.h5 -o out.h5 --force --threads 1 --max-iterations 500 --algorithm "
                  + " ".join([algorithm, *(FLAGS[name] for name in names)])).stderr
    return re.findall(r"note: the algorithm \S+ ignores '(.*?)'", notes), read("out.h5")


@pytest.mark.parametrize("algorithms", READERS)
def test_the_options_that_change_nothing_are_noted(algorithms):
    lacas("generate trap -o in.h5 --count 2 --points 100")
    used = READERS[algorithms].split()
    for algorithm in algorithms.split():
        notes, results = solve(algorithm, FLAGS)
        assert notes == [name for name in FLAGS if name not in used]
    notes, same = solve(algorithm, used)
    assert notes == []
    assert_same(results, same)


def test_the_note_says_whom_the_option_is_for():
    lacas("generate trap -o in.h5 --count 1 --points 20")
    notes = lacas("solve in.h5 -o out.h5 --radius 0.1").stderr
    assert "note: the algorithm auto ignores 'radius'; it is for astar-r, gbfs-r\n" in notes
    notes = lacas("solve in.h5 -o out.h5 --force --algorithm lacas --seed 1").stderr
    assert "ignores 'seed' unless the order is random; it is for drrt, rrt," in notes
    assert lacas("solve in.h5 -o quiet.h5 --step 5 -q").stderr == ""
    Path("a.ini").write_text("[campaign]\noutput = a\nreport = no\n[instances]\ninputs = in.h5\n"
                             "[solve]\nalgorithms = auto, astar-r\nradius = 1\nstep = 5\n")
    assert re.findall("ignores '(.*?)'", lacas("run a.ini").stderr) == ["step"]
    Path("a.ini").write_text("[solve]\nrange = 5\n")
    assert "did you mean 'max-step'" in refused("run a.ini", code=2)


def test_hints_are_near_or_absent():
    for flags, hint in {
            "--longest-step": "max-step", "--max-range": "max-step", "--range": "max-step",
            "--max-distance": "max-step", "--max_range": "max-step", "--max-cost": None,
            "--stepsize": None, "--verbose": None, "--algorithm rrt --stepsize": "step",
            "--neighbours": "neighbors", "--timeout=3": "time-limit", "--out": "output",
            "--max-iter": "max-iterations", "--iterations": "max-iterations", "-threads": "threads",
            "--time_limit": "time-limit"}.items():
        found = re.search("did you mean '--(.*)'[?]", refused(f"solve a -o b {flags}", code=2))
        assert (found and found[1]) == hint, flags
    assert "choices: auto, lacas, " in refused("solve a -o b --algorithm dijkstra", code=2)
    assert "did you mean" not in refused("frobnicate", code=2)
