"""Every kind of row through the journal, and journals of each version."""
import shutil
from pathlib import Path

import h5py
import numpy as np

from support import ROOT, assert_same, lacas, read, refused, solved, write

FIXTURES = ROOT / "tests/fixtures"
FIXTURE_OPTIONS = "--algorithm lacas-star --max-iterations 40 --shard 0/16"


def two_worlds():
    """The first has so many queries that the journal leaves its points to the input."""
    rows = np.arange(320)
    return write("in.h5", points=np.c_[np.arange(60) * 37 % 61, np.arange(60) * 11 % 59] / 7,
                 point_offsets=[0, 30, 60], segments=[[4, -1, 4.1, 7], [2, 2, 9, 2.1]] * 2,
                 segment_offsets=[0, 2, 4], world=rows // 256, start=rows % 30, goal=rows % 29,
                 name=rows.astype("S3"))


def test_a_journal_of_version_2_is_continued():
    expected = solved(two_worlds(), *FIXTURE_OPTIONS.split())
    assert np.diff(expected["path_offsets"]).max() > 3
    assert np.diff(expected["trace_offsets"]).max() > 1
    shutil.copyfile(FIXTURES / "version-2/journal", "out.h5.journal")
    assert "after 20 done earlier" in lacas(f"solve in.h5 -o out.h5 {FIXTURE_OPTIONS}").stderr
    assert_same("out.h5", expected)


def test_a_journal_of_version_1_takes_packed_rows_and_is_continued_again(faulty_disk):
    source = FIXTURES / "version-1/instances.h5"
    shutil.copyfile(FIXTURES / "version-1/journal", "out.h5.journal")
    command = f"solve {source} -o out.h5 --algorithm=astar"
    refused(command, env=faulty_disk(DISK_FULL=".writing", DISK_BYTES="9000"))
    assert Path("out.h5.journal").read_bytes().startswith(b"lacas journal 2\n")
    assert "after 6 done earlier" in lacas(command).stderr
    assert_same("out.h5", solved(source, "--algorithm=astar"))


def test_points_come_from_the_input_unless_they_were_sampled():
    points = read(two_worlds())["points"]
    for algorithm in ("auto", "rrt-connect"):
        results = solved("in.h5", "--algorithm", algorithm, "--step=1", "--max-iterations=300")
        worlds = np.repeat(results["instance"] // 256, np.diff(results["path_offsets"]))
        given = results["paths"] >= 0
        assert given.all() == (algorithm == "auto")
        np.testing.assert_array_equal(results["path_points"][given],
                                      points[(results["paths"] + 30 * worlds)[given]])
        lacas("verify in.h5 solved.h5")


def test_any_stored_values_pass_through_a_merge_unchanged():
    lacas(f"solve {two_worlds()} -o part.h5 --algorithm lacas-star --max-iterations 40")
    rng = np.random.default_rng(0)
    with h5py.File("part.h5", "r+") as file:
        widths = np.repeat(rng.integers(64, size=320), np.diff(file["path_offsets"]))
        file["paths"][:] = rng.integers(-2**63, 2**63, len(widths)) >> widths
        for name in ("iterations", "connect_calls", "first_iterations", "trace_connect_calls"):
            count = len(file[name][::2])
            file[name][::2] = rng.integers(-2**63, 2**63, count) >> rng.integers(64, size=count)
        for name in ("lower_bound", "first_cost", "trace_time"):
            file[name][::3] = rng.choice([-0.0, 0.0, np.nan, np.inf, 1.5], len(file[name][::3]))
    lacas("merge -o out.h5 part.h5")
    merged = read("out.h5")
    for name, values in read("part.h5").items():
        assert values.dtype == object or values.tobytes() == merged[name].tobytes(), name
