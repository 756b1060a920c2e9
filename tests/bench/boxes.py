"""Benchmarks among boxes, in three and seven dimensions."""
import itertools

import numpy as np

from measure import (Rows, benchmark, column, duration, early_excess, generate, plain_astar, ratio,
                     require_same_answers, run, search_times, solve)

SIZES = list(itertools.product(("boxes-3d", "boxes-7d"), (1000, 10_000)))


@benchmark("scenario | locations | plain A* | auto | ratio | AVX2 alone | portable | gap 0.1")
def boxes() -> Rows:
    """Mean time to a proved answer among boxes, and how many times faster than plain A*"""
    has_avx2 = "portable" not in run("lacas", "--version").printed
    for scenario, points in SIZES:
        count = 100 if points == 1000 else 10
        generate(f"{scenario} --points {points} --count {count}")
        plain = plain_astar(count)
        theirs, ours = plain[:, 0].mean(), search_times().mean()
        require_same_answers(plain)
        others = ["--vector avx2" if has_avx2 else None, "--vector portable", "--gap 0.1"]
        yield [scenario, f"{points:,}", duration(theirs), duration(ours), ratio(theirs / ours),
               *(ratio(theirs / search_times(flags).mean()) if flags else "-" for flags in others)]


@benchmark("scenario | locations | our first path | our proof | BIT* reaches our cost"
           " | AIT* does | RRT-Connect has any path")
def boxes_peers() -> Rows:
    """Medians over solvable instances beside OMPL, and how many times later than our proof"""
    for scenario, points in SIZES:
        generate(f"{scenario} --points {points} --count 9")
        times, is_solved = search_times(), np.isfinite(column("cost"))
        ours, first = np.median(times[is_solved]), np.median(column("first_time")[is_solved])
        theirs = np.loadtxt(run("bench-peers", "boxes in.h5 out.h5").printed.splitlines())
        yield [scenario, f"{points:,}", duration(first), duration(ours),
               *(f"{duration(time)}, {ratio(time / ours)}" for time in np.median(theirs, axis=0))]


@benchmark("locations | boxes | first path | excess at a quarter | proof | with gap 0.1"
           " | peak memory")
def boxes_growth() -> Rows:
    """Means over two instances of boxes-3d"""
    for points, obstacles in ((100_000, 200), (100_000, 10_000), (1_000_000, 100_000)):
        generate(f"boxes-3d --points {points} --obstacles {obstacles} --count 2")
        memory = solve("--time-limit none").megabytes
        assert not column("reason").any()
        first, proof = column("first_time").mean(), column("time").mean()
        excess = early_excess(0.25)
        solve("--gap 0.1")
        yield [f"{points:,}", f"{obstacles:,}", duration(first), f"{excess:.1%}", duration(proof),
               duration(column("time").mean()), f"{memory:.0f} MB"]
