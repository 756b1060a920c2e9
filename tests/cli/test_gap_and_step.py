"""--gap and --max-step, from solving to verifying, merging and comparing."""
import re
from pathlib import Path

import h5py
import numpy as np
import pytest

from support import (FEASIBLE, NO_SOLUTION, OPTIMAL, assert_same, attributes, lacas, path_of, read,
                     refused, solved, write)

GAP = 17


@pytest.mark.parametrize("scenario", ["scatter-1k", "polygons-100 --points 500"])
def test_both_options_keep_their_promises_and_are_verified(scenario):
    lacas(f"generate {scenario} -o in.h5 --count 4")
    best = solved("in.h5", "--max-step", 0.12)
    found = best["status"] == OPTIMAL
    closing = lacas("solve in.h5 -o out.h5 --max-step 0.12 --gap 0.1").stderr
    near = read("out.h5")
    assert f"{found.sum()} feasible ({found.sum()} within the gap)" in closing
    assert "limit" not in closing and attributes("out.h5")["format_version"] == 2
    assert (near["status"][found] == FEASIBLE).all() and (near["reason"][found] == GAP).all()
    assert (near["lower_bound"][found] <= best["cost"][found]).all()
    assert (near["cost"][found] <= 1.1 * near["lower_bound"][found]).all()
    lacas("verify in.h5 out.h5")
    with h5py.File("out.h5", "r+") as file:
        file.attrs["gap"] = "0.001"
    assert "stopped for the gap" in lacas("verify in.h5 out.h5", code=1).stdout


def test_a_step_of_exactly_the_limit_is_allowed_and_verify_knows():
    write("in.h5", points=[[0, 0], [3, 4], [6, 0]], start=[0], goal=[2])
    under = repr(float(np.nextafter(5, 0)))
    assert solved("in.h5", "--max-step", under)["status"] == [NO_SOLUTION]
    lacas("verify in.h5 solved.h5")
    assert path_of(solved("in.h5", "--max-step", 5), 0) == [0, 1, 2]
    for limit, fault in ((under, "longer than max_step"), ("6", "the optimum is different")):
        with h5py.File("solved.h5", "r+") as file:
            file.attrs["max_step"] = limit
        assert fault in lacas("verify in.h5 solved.h5", code=1).stdout


def test_open_ground_on_a_map_needs_locations_and_a_note_says_so():
    Path("m.map").write_text("type octile\nheight 1\nwidth 9\nmap\n.........\n")
    for queries, status in (([8], NO_SOLUTION), ([8, 4], OPTIMAL)):
        Path("m.scen").write_text(
            "version 1\n" + "".join(f"0\tm.map\t9\t1\t0\t0\t{x}\t0\t{x}\n" for x in queries))
        lacas("import -o in.h5 --force --map m.map --scen m.scen")
        assert "--points" in lacas("solve in.h5 -o out.h5 --force --max-step 4").stderr
        assert read("out.h5")["status"][0] == status
    assert "note" not in lacas("solve in.h5 -o out.h5 --force --gap 0.1").stderr


def test_runs_with_other_values_are_neither_mixed_nor_taken_for_one_problem():
    lacas("generate gateways -o in.h5 --count 4")
    flags = "--gap 0.05 --max-step 0.2"
    for name, more in (("whole", flags), ("a", f"--shard 0/2 {flags}"),
                       ("b", f"--shard 1/2 {flags}"), ("plain", "--shard 1/2")):
        lacas(f"solve in.h5 -o {name}.h5 {more}")
    lacas("merge -o merged.h5 a.h5 b.h5")
    assert_same("merged.h5", "whole.h5")
    assert [attributes(f"{name}.h5")["format_version"] for name in ("merged", "plain")] == [2, 1]
    for command in ("merge -o mixed.h5 a.h5 plain.h5", "solve in.h5 -o whole.h5"):
        message = refused(command)
        assert "gap is" in message and "max-step is" in message
    assert "solve different problems" in lacas("summary whole.h5 plain.h5").stdout


@pytest.mark.parametrize("option, values", [("gap", "0 0.05 0.25"), ("max-step", "0.4 0.5 0.9")])
def test_a_sweep_of_either_gets_its_chart(option, values):
    lacas("generate scatter-1k -o in.h5 --count 2 --points 200 --obstacles 20")
    for value in values.split():
        lacas(f"solve in.h5 -o {value}.h5 --{option} {value}")
    lacas("report -o a.html", *(f"{value}.h5" for value in values.split()))
    chart, = re.findall('<figure class="sweep">.*?</figure>', Path("a.html").read_text(), re.S)
    assert f"The effect of {option}" in chart
    band = re.search('<polygon fill[^>]* points="(.*?)"', chart)[1].split()
    first, second, third = (float(corner.split(",")[0]) for corner in band[:3])
    assert (second - first) / (third - first) == pytest.approx(0.2, abs=0.01)
