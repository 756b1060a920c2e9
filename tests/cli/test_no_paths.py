"""solve --no-paths, and what the other commands make of its results."""
import csv
import os
from pathlib import Path

import h5py
import numpy as np

from support import ROOT, TIMINGS, assert_same, attributes, lacas, read, refused, solved


def test_costs_without_paths_are_the_same_and_are_never_mixed_with_others():
    lacas("generate trap -o in.h5 --points 60 --count 6")
    whole = solved("in.h5")
    lacas("solve in.h5 -o bare.h5 --no-paths")
    bare = read("bare.h5")
    assert bare["paths"].size == bare["path_points"].size == bare["path_offsets"].max() == 0
    for name in whole.keys() - TIMINGS - {"paths", "path_points", "path_offsets"}:
        np.testing.assert_array_equal(bare[name], whole[name], err_msg=name)
    assert [attributes(name)["format_version"] for name in ("solved.h5", "bare.h5")] == [1, 2]
    assert "paths is 'no' there and 'yes' here" in refused("solve in.h5 -o bare.h5")

    lacas("solve in.h5 -o 0.h5 --shard 0/2 --no-paths")
    lacas("solve in.h5 -o 1.h5 --shard 1/2")
    assert "paths is 'yes' there" in refused("merge -o merged.h5 0.h5 1.h5")
    lacas("solve in.h5 -o 1.h5 --shard 1/2 --no-paths --force")
    lacas("merge -o merged.h5 0.h5 1.h5")
    assert_same("merged.h5", bare)
    assert attributes("merged.h5")["format_version"] == 2


def test_a_journal_with_paths_is_not_continued_without_them():
    folder = ROOT / "tests/fixtures/version-1"
    Path("out.h5.journal").write_bytes((folder / "journal").read_bytes())
    assert "paths is 'yes' there" in refused("solve -o out.h5 --algorithm=astar --no-paths",
                                             folder / "instances.h5")


def test_other_commands_do_what_they_can_without_paths():
    Path("job.ini").write_text("[campaign]\noutput = .\n[instances]\nscenarios = trap\ncount = 3\n"
                               "[solve]\npaths = no\n")
    lacas("run job.ini")
    os.rename("trap.auto.h5", "out.h5")
    assert "path not stored" in Path("report.html").read_text()
    assert "path not stored" in lacas("plot instances/trap.h5 out.h5 -o -").stdout
    assert "holds no paths" in refused("export out.h5 --paths")
    rows = list(csv.DictReader(lacas("export out.h5").stdout.splitlines()))
    assert [(row["status"], row["path_length"]) for row in rows] == [("optimal", "")] * 3
    assert "--no-paths" in lacas("verify instances/trap.h5 out.h5").stderr
    with h5py.File("out.h5", "r+") as file:
        file["cost"][1:] = [1e-3, 99]
    faults = lacas("verify instances/trap.h5 out.h5", code=1).stdout
    assert "1: no path from the start" in faults and "2: it is called optimal" in faults


def test_a_job_file_is_told_how_to_spell_the_flag():
    with open("job.ini", "w") as file:
        file.write("[solve]\nno-paths = yes\n")
    assert "job.ini:2: for --no-paths, write 'paths = no'" in refused("run job.ini", code=2)
