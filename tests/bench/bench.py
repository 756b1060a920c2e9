"""The benchmarks of docs/performance.md. Arguments choose some of them by name."""
import os
import sys
import tempfile

import h5py
import numpy as np

import boxes  # noqa: F401 (it adds its benchmarks)
import package  # noqa: F401 (it adds its benchmarks)
import plane_options  # noqa: F401 (it adds its benchmarks)
import imports  # noqa: F401 (it adds its benchmark)
import oracles  # noqa: F401 (it adds its benchmarks)
import python_oracle  # noqa: F401 (it adds its benchmark)
import queries  # noqa: F401 (it adds its benchmarks)
from measure import (BENCHMARKS, REPEATS, Rows, benchmark, column, duration, early_excess, fastest,
                     generate, plain_astar, ratio, require_same_answers, run, search_times, solve,
                     table)
from worlds import WORLDS, forest, lakes, stack

SCENARIOS = "scatter-1k scatter-10k grid-10k plus-2k trap zigzag gateways split".split()


@benchmark("scenario | plain A* | auto | ratio | AVX2 alone | portable | our astar")
def proof() -> Rows:
    """Mean time to a proved answer, and how many times faster than plain A*"""
    has_avx2 = "portable" not in run("lacas", "--version").printed
    for scenario in SCENARIOS:
        count = 8 if "10k" in scenario else 100
        generate(f"{scenario} --count {count}")
        plain = plain_astar(count)
        theirs, ours = plain[:, 0].mean(), search_times().mean()
        require_same_answers(plain)
        others = ["--vector avx2" if has_avx2 else None, "--vector portable", "--algorithm astar"]
        yield [scenario, duration(theirs), duration(ours), ratio(theirs / ours),
               *(ratio(theirs / search_times(flags).mean()) if flags else "-" for flags in others)]


@benchmark("world | plain A* | auto | ratio | our astar")
def worlds() -> Rows:
    """Mean time on other worlds"""
    for name, make in WORLDS.items():
        with h5py.File("in.h5", "w") as file:
            file.update(make(np.random.default_rng(0)))
        times = search_times()
        plain = plain_astar(min(len(times), 1000))
        require_same_answers(plain)
        theirs, ours = plain[:, 0].mean(), times[:len(plain)].mean()
        solve("--algorithm astar")
        yield [name, duration(theirs), duration(ours), ratio(theirs / ours),
               ratio(theirs / column("time")[:len(plain)].mean())]


@benchmark("locations | auto, mean | slowest | lacas, median | peak memory | plain A*")
def growth() -> Rows:
    """Ten instances with 140 obstacles"""
    for points in (1000, 10_000, 100_000, 1_000_000):
        generate(f"scatter-1k --count 10 --points {points}")
        times, memory = search_times(), solve().megabytes
        assert not column("reason").any()
        solve("--algorithm lacas --time-limit 1")
        yield [f"{points:,}", duration(times.mean()), duration(times.max()),
               duration(np.median(column("time"))), f"{memory:.0f} MB",
               duration(plain_astar(10)[:, 0].mean()) if points <= 10_000 else "-"]


@benchmark("world | locations | segments | auto, mean | a location | excess at a quarter"
           " | peak memory")
def obstacles() -> Rows:
    """Worlds whose obstacles grow with their locations"""
    for make, points, count in ((forest, 1000, 100), (forest, 10_000, 20), (forest, 100_000, 5),
                                (forest, 1_000_000, 2), (lakes, 30_000, 5), (lakes, 300_000, 2)):
        random = np.random.default_rng(0)
        made = [make(random, points) for _ in range(count)]
        with h5py.File("in.h5", "w") as file:
            file.update(stack(made))
        memory = solve("--time-limit none").megabytes
        assert not column("reason").any()
        time, excess = column("time").mean(), early_excess(0.25)
        yield [make.__name__, f"{points:,}", f"{len(made[0][1]):,}", duration(time),
               duration(time / points), f"{excess:.1%}" if np.isfinite(excess) else "no path",
               f"{memory:.0f} MB"]


@benchmark("scenario | peer | its time | ours | ratio")
def peers() -> Rows:
    """Medians over solvable instances, beside OMPL and nanoflann"""
    for scenario, count in (("scatter-1k", 30), ("scatter-10k", 15)):
        generate(f"{scenario} --count {count}")
        ours = search_times()[np.isfinite(column("cost"))]
        theirs = np.loadtxt(run("bench-peers", "ompl in.h5 out.h5").printed.splitlines())
        for name, times in zip(("BIT* reaches our cost", "RRT-Connect has any path"), theirs.T):
            yield [scenario, name, duration(np.median(times)), duration(np.median(ours)),
                   ratio(np.median(times) / np.median(ours))]
        solve("--algorithm lacas --max-iterations 8000")
        flann, tree = np.median(np.loadtxt(
            run("bench-peers", "trees in.h5 out.h5").printed.splitlines()), axis=0)
        yield [scenario, "nanoflann builds and queries", duration(flann), duration(tree),
               ratio(flann / tree)]


@benchmark("algorithm | one thread | two threads | ratio")
def threads() -> Rows:
    """Instances a second on 10,000 scatter-1k instances, for the whole process"""
    generate("scatter-1k --count 10000")
    for flags in ("auto", "lacas --max-iterations 2000"):
        one, two = fastest(f"--algorithm {flags}", f"--algorithm {flags} --threads 2")
        yield [flags, f"{10000 / one:,.0f}", f"{10000 / two:,.0f}", ratio(one / two)]


@benchmark("instances | time | peak memory")
def streaming() -> Rows:
    """scatter-1k with --algorithm lacas --max-iterations 2000 on two threads"""
    for count in (10_000, 100_000):
        generate(f"scatter-1k --count {count}")
        done = solve("--algorithm lacas --max-iterations 2000 --threads 2")
        yield [f"{count:,}", duration(done.seconds), f"{done.megabytes:.0f} MB"]


def write_matrix() -> None:
    """1,000 by 1,000 queries in an empty world, so that the searches are as quick as can be."""
    with h5py.File("in.h5", "w") as file:
        file["points"] = np.random.default_rng(0).random((2000, 2))
        file["start"], file["goal"] = np.arange(10**6) // 1000, np.arange(10**6) % 1000 + 1000


@benchmark("run | whole | reading | journal | results file | merging 8 shards")
def stages() -> Rows:
    """Time for each instance: of a whole run, and of its stages by themselves"""
    for scenario, flags in (("scatter-1k", ""), ("matrix", ""), ("matrix", "--no-paths")):
        if scenario == "matrix":
            write_matrix()
        else:
            generate(f"{scenario} --count 20000")
        for shard in range(8):
            run("lacas", f"solve in.h5 -o part{shard}.h5 --shard {shard}/8 -q --force {flags}")
        merge = "merge -o merged.h5 -q --force " + " ".join(f"part{i}.h5" for i in range(8))
        merging = min(run("lacas", merge).seconds for _ in range(REPEATS))
        whole, count = fastest(flags)[0], len(column("status"))
        parts = np.min([np.loadtxt([run("bench-stages", "in.h5 out.h5").printed])
                        for _ in range(REPEATS)], axis=0)
        yield [f"{scenario} {flags}".strip(),
               *map(duration, (whole / count, *parts, merging / count))]


@benchmark("step | time | peak memory")
def million() -> Rows:
    """A million instances of 30 locations"""
    generate("trap --count 1e6 --points 30")
    for shard in range(1000):
        run("lacas", f"solve in.h5 -o part{shard}.h5 --shard {shard}/1000 --quiet")
    parts = " ".join(f"part{shard}.h5" for shard in range(1000))
    for step, command in (("solve on two threads", "solve in.h5 -o out.h5 -q --force --threads 2"),
                          ("merge 1,000 shards", f"merge -o merged.h5 -q {parts}"),
                          ("export", "export merged.h5 -o rows.csv"),
                          ("export the paths", "export merged.h5 --paths -o paths.csv"),
                          ("report", "report merged.h5 -o report.html")):
        done = run("lacas", command)
        yield [step, duration(done.seconds), f"{done.megabytes:.0f} MB"]
    np.testing.assert_array_equal(column("paths", "merged.h5"), column("paths"))


if __name__ == "__main__":
    for chosen in sys.argv[1:] or BENCHMARKS:
        rows, header = BENCHMARKS[chosen]
        with tempfile.TemporaryDirectory() as folder:
            os.chdir(folder)
            table(f"{chosen}: {rows.__doc__}", header, rows())
