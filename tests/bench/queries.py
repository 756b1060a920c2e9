"""Benchmarks of polygons, and of many queries in one world."""
import os
import shlex
import shutil
from pathlib import Path
from typing import Any

import h5py
import numpy as np

from measure import (REPEATS, Rows, Run, benchmark, column, duration, fastest, generate, ratio, run,
                     search_times, solve)
from rivals import Rival

MAPS = [Path(path) for path in os.environ.get("MAPS", "").split()]
RIVALS = os.environ.get("RIVALS", "").split()
MOST_RIVAL_QUERIES = 10_000
OPTIMAL = 1


def index_built() -> str:
    """Its kind: "labels", say."""
    with h5py.File("out.h5") as file:
        return str(file.attrs.get("index_built", "none"))


def most_reached(sources: int) -> Any:
    """Solves a matrix, and says which targets its best source reaches."""
    solve("--no-paths")
    reached = column("status").reshape(sources, -1) == OPTIMAL
    return reached[reached.sum(1).argmax()]


def set_queries(starts: Any, goals: Any) -> None:
    with h5py.File("in.h5", "r+") as file:
        for name in {"start", "goal", "world", "name"} & file.keys():
            del file[name]
        file["start"], file["goal"] = starts, goals


def set_ends(corners: Any, starts: Any, goals: Any) -> None:
    """Queries by coordinates, which become locations after the corners."""
    ends, numbers = np.unique(np.vstack([starts, goals]).view(complex), return_inverse=True)
    with h5py.File("in.h5", "r+") as file:
        for name in {"points", "point_offsets"} & file.keys():
            del file[name]
        file["points"] = np.vstack([corners, ends.view(float).reshape(-1, 2)])
    set_queries(*(len(corners) + numbers.reshape(2, -1)))


def joined_points(corners: Any, count: int) -> Any:
    """Random points that can be reached from the best of four."""
    points = np.random.default_rng(0).uniform(corners.min(0), corners.max(0), (2 * count, 2))
    set_ends(corners, np.repeat(points[:4], len(points), axis=0), np.tile(points, (4, 1)))
    return np.resize(points[most_reached(4)], (count, 2))


def make_town() -> Any:
    """The instance file that WORLD names, or else 1,000 separate polygons. Its locations."""
    if os.environ.get("WORLD"):
        shutil.copyfile(os.environ["WORLD"], "in.h5")
    else:
        generate("polygons-100 --count 1 --obstacles 1000")
    return column("points", "in.h5")


def write_scenario(grid: Path, pairs: Any) -> None:
    _, _, _, height, _, width, *_ = grid.read_text().split()
    line = f"0\t{grid.name}\t{width}\t{height}" + "\t%d" * 4 + "\t1\n"
    Path("q.scen").write_text("version 1\n" + "".join(line % tuple(pair) for pair in pairs))
    run("lacas", f"import -o in.h5 --force --quiet --map {shlex.quote(str(grid))} --scen q.scen")


def joined_pairs(grid: Path, count: int) -> Any:
    """Random pairs of the cells that can be reached from the best of four."""
    rows = grid.read_text().split()[7:]
    cells = np.argwhere([[cell in ".GS" for cell in row] for row in rows])[:, ::-1]
    random = np.random.default_rng(0)
    seeds = np.repeat(random.choice(cells, 4), len(cells), axis=0)
    write_scenario(grid, np.hstack([seeds, np.tile(cells, (4, 1))]))
    return random.choice(cells[most_reached(4)], 2 * count).reshape(-1, 4)


@benchmark("map | queries | program | set-up | whole | search, a query | peak memory")
def maps() -> Rows:
    """Random queries on the Moving AI maps in MAPS, beside the programs in RIVALS"""
    for grid in MAPS:
        pairs = joined_pairs(grid, 100_000)
        rivals = [Rival(program, grid) for program in RIVALS]
        for count in (1, 200, 10_000, 100_000):
            write_scenario(grid, pairs[:count])
            whole, memory = fastest("")[0], solve().megabytes
            with h5py.File("out.h5") as file:
                building = float(file.attrs.get("index_time", 0))
            yield [grid.stem, f"{count:,}", f"lacas ({index_built()})", duration(building),
                   duration(whole), duration(column("time").mean()), f"{memory:.0f} MB"]
            for rival in rivals if count <= MOST_RIVAL_QUERIES else []:
                theirs = rival.answer("q.scen")
                if theirs is not None:
                    differing = np.sum(~np.isclose(theirs.costs, column("cost"), rtol=1e-6))
                    yield ["", "", rival.name + f" ({differing} differ)" * bool(differing),
                           *map(duration, (rival.preparation, rival.preparation + theirs.seconds,
                                           theirs.times.mean())), ""]


@benchmark("world | auto | none | graph | landmarks | labels")
def indexes() -> Rows:
    """20,000 random queries with each index: the whole process, a query"""
    for name in ("polygons", "scatter-1k"):
        if name == "polygons":
            corners = make_town()
            set_ends(corners, *joined_points(corners, 40_000).reshape(2, -1, 2))
        else:
            generate("scatter-1k --count 1")
            set_queries(*np.random.default_rng(0).integers(0, 1000, (2, 20_000)))
        times, costs = [], []
        for index in ("auto", "none", "graph", "landmarks", "labels"):
            times.append(duration(solve(f"--index {index}").seconds / 20_000))
            costs.append(column("cost"))
            np.testing.assert_allclose(costs[-1], costs[0], rtol=1e-11)
        yield [name, *times]


def best_on(threads: int, cores: int, flags: str) -> Run:
    allowed = os.sched_getaffinity(0)
    os.sched_setaffinity(0, sorted(allowed)[:cores])
    runs = [solve(f"{flags} --threads {threads}") for _ in range(REPEATS)]
    os.sched_setaffinity(0, allowed)
    return min(runs, key=lambda one: one.seconds)


@benchmark("run | one core | one thread, two cores | two threads | over one core | memory")
def sharing() -> Rows:
    """The whole process on one world of polygons. A lone thread leaves writing to the other core"""
    corners = make_town()
    ends = joined_points(corners, 1_000_000)
    for name, starts, goals, flags in (
            ("50,000 queries", ends[:50_000], ends[-50_000:], ""),
            ("a million queries", ends, np.roll(ends, 1, axis=0), ""),
            ("1,000 by 1,000, `--no-paths`", np.repeat(ends[:1000], 1000, axis=0),
             np.tile(ends[-1000:], (1000, 1)), "--no-paths")):
        set_ends(corners, starts, goals)
        one, helped, two = best_on(1, 1, flags), best_on(1, 2, flags), best_on(2, 2, flags)
        yield [name, *(duration(done.seconds) for done in (one, helped, two)),
               ratio(one.seconds / two.seconds), f"{one.megabytes:.0f}, {two.megabytes:.0f} MB"]


@benchmark("polygons | vertices | auto, mean | our astar")
def polygons() -> Rows:
    """Worlds of separate polygons, with one query each"""
    for obstacles, count in ((100, 1000), (1000, 50), (10_000, 10), (100_000, 2)):
        generate(f"polygons-100 --obstacles {obstacles} --count {count}")
        ours, costs = search_times().mean(), column("cost")
        theirs = "-"
        if obstacles <= 1000:
            solve("--algorithm astar")
            np.testing.assert_allclose(column("cost"), costs, rtol=1e-11)
            theirs = duration(column("time").mean())
        yield [f"{obstacles:,}", f"{len(column('vertices', 'in.h5')) // count:,}", duration(ours),
               theirs]
