"""Worlds with several queries, whose index all the threads share."""
import os
import re
from pathlib import Path

import h5py
import numpy as np
import pytest

from support import (PENDING, assert_same, attributes, files_here, lacas, read, refused, solved,
                     start, wait_until, write)

INDEXES = ["none", "graph", "landmarks", "labels"]


def with_queries(datasets, worlds):
    """Replaces the queries with random ones in these worlds, which share their starts in runs."""
    rng = np.random.default_rng(0)
    sizes = np.diff(datasets["point_offsets"])[worlds]
    starts = np.repeat(rng.integers(1 << 30, size=len(worlds)), 7)[:len(worlds)]
    return write("in.h5", {"format_version": 2}, **dict(
        datasets, world=worlds, start=starts % sizes, goal=rng.integers(sizes)))


def grids(count, side):
    """Every lattice point is a location, so that many paths tie."""
    cells = np.random.default_rng(1).random((count, side, side)) < 0.15
    points = np.argwhere(np.ones((side + 1, side + 1))).astype(float)
    return dict(points=np.tile(points, (count, 1)), grids=cells.ravel().astype("u1"),
                point_offsets=np.arange(count + 1) * len(points), grid_shapes=[[side] * 2] * count)


def generated(scenario, *flags):
    lacas("generate -o made.h5 --count 3", scenario, *flags)
    return read("made.h5")


WORLDS = {"grids": lambda: grids(3, 14),
          "polygons": lambda: generated("polygons-100", "--obstacles=12"),
          "segments": lambda: generated("scatter-1k", "--points=120", "--obstacles=40")}


@pytest.mark.parametrize("kind", WORLDS)
def test_rows_do_not_depend_on_threads_shards_or_resuming(kind):
    with_queries(WORLDS[kind](), np.r_[np.zeros(300, int), np.arange(200) % 2 + 1])
    plain = solved("in.h5", "--algorithm=astar")
    for index in INDEXES:
        solve = f"solve in.h5 --index {index} --force -o"
        lacas(solve, "one.h5", "--threads=1")
        expected = read("one.h5")
        np.testing.assert_array_equal(expected["status"], plain["status"])
        np.testing.assert_allclose(expected["cost"], plain["cost"], rtol=1e-12)
        assert_same(solved("in.h5", "--index", index, "--threads=8"), expected)
        for shard in range(2):
            lacas(solve, f"{shard}.h5", f"--shard={shard}/2", "--threads=2")
        lacas("merge --force -o merged.h5 0.h5 1.h5")
        assert_same("merged.h5", expected)
        assert attributes("merged.h5")["index_built"] == attributes("one.h5")["index_built"]
        with h5py.File("one.h5", "r+") as file:
            file["status"][3::41] = PENDING
        assert "after 487 done earlier" in lacas(solve, "one.h5", "--threads=2").stderr
        assert_same("one.h5", expected)


def test_mingled_worlds_are_built_once_and_divide_the_limit():
    with_queries(grids(3, 14), np.arange(13000) % 3)
    summary = lacas("solve in.h5 -o out.h5 --index labels --threads 2 --no-paths").stderr
    assert re.search(r"indexes: 3 labels; at most [\d.]+ MB, built in [\d.]+ s in all", summary)
    recorded = attributes("out.h5")
    assert [recorded[name] for name in ("index", "index_limit", "index_built")] == [
        "labels", "2G", "labels"] and float(recorded["index_time"]) > 0
    assert "index is 'labels' there" in refused("solve in.h5 -o out.h5 --no-paths")

    limit = int(recorded["index_bytes"]) * 4
    while "labels" in attributes("out.h5")["index_built"]:
        limit //= 2
        narrow = ["--index=labels", "--no-paths", "--index-limit", limit]
        lacas("solve in.h5 -o out.h5 --force --threads=1", *narrow)
    assert_same(solved("in.h5", *narrow, "--threads=8"), "out.h5")
    with_queries(grids(3, 14), np.arange(13000) * 3 // 13000)
    solved("in.h5", *narrow, "--threads=8")
    assert attributes("solved.h5")["index_built"] == "labels"


def test_one_query_pays_for_no_index():
    lacas("generate polygons-100 -o in.h5 --count 3")
    assert "index" not in lacas("solve in.h5 -o out.h5 --index labels").stderr
    assert "index_built" not in attributes("out.h5")


def test_each_thread_asks_its_own_plugin_in_a_shared_world(probe):
    with_queries(generated("trap", "--points=60"), np.arange(300) // 100)
    expected = solved("in.h5", "--oracle", probe, "--threads=1")
    assert_same(solved("in.h5", "--oracle", probe, "--threads=8"), expected)
    lacas("verify in.h5 solved.h5 --oracle", probe)


def test_a_signal_stops_the_building_and_leaves_no_row_of_a_smaller_index():
    with_queries(grids(1, 400), np.zeros(50, int))
    reading, terminal = os.openpty()
    process = start("solve in.h5 -o out.h5 --index labels --time-limit none", stderr=terminal,
                    env=dict(os.environ, TERM="xterm"))
    os.close(terminal)
    shown = b""
    while b"building an index" not in shown:
        shown += os.read(reading, 4096)
    process.terminate()
    assert process.wait(timeout=60) == 75
    os.close(reading)
    assert (read("out.h5")["status"] == PENDING).all() and "index_built" not in attributes("out.h5")


def test_a_signal_stops_the_counting_of_two_billion_queries():
    write("in.h5", points=np.zeros((2, 3, 2)))
    with h5py.File("in.h5", "r+") as file:
        for name in ("start", "goal", "world"):
            file.create_dataset(name, (2 * 10**9,), "i1", chunks=(1 << 20,), fillvalue=1)
    process = start("solve in.h5 -o out.h5 -q")
    wait_until(Path("out.h5.journal").exists)
    process.terminate()
    assert "with 0 of 2000000000" in process.communicate(timeout=60)[1]
    assert process.returncode == 75 and files_here() == ["in.h5"]
