"""The benchmarks of `auto` with an oracle that is a black box."""
import h5py
import numpy as np

from measure import (BUILD, Rows, benchmark, column, duration, generate, plain_astar, ratio,
                     require_same_answers, solve)

SINGLY = f"--oracle {BUILD}/bench-singly.so"
IN_PAIRS = f"--oracle {BUILD}/bench-pairs.so"


@benchmark("run | calls | fewer than plain A* | path too long by | calls to a first path"
           " | too long by | pairs in a batch")
def calls() -> Rows:
    """Means over the solvable ones of 100 scatter-1k instances"""
    generate("scatter-1k --count 100")
    plain = plain_astar(100)
    solvable = np.isfinite(plain[:, 1])
    best, theirs = plain[solvable, 1], plain[solvable, 2].mean()
    for name, flags in (("a proof", SINGLY), ("a proof, in batches", IN_PAIRS),
                        *((f"`--gap {gap}`", f"{SINGLY} --gap {gap}") for gap in (.05, .1, .25))):
        batches = int(solve(flags).printed)
        if "gap" not in flags:
            require_same_answers(plain)
        ours = column("connect_calls")[solvable].mean()
        excess, first = (np.mean(column(kind)[solvable] / best) - 1
                         for kind in ("cost", "first_cost"))
        yield [name, f"{ours:,.0f}", ratio(theirs / ours), f"{abs(excess):.1%}",
               f"{column('first_connect_calls')[solvable].mean():,.0f}", f"{first:.1%}",
               f"{column('connect_calls').sum() / batches:.0f}" if batches else "-"]


def write_ball_world(count: int, dimensions: int) -> None:
    points = np.random.default_rng(0).random((count, dimensions))
    points[0], points[1] = 0.05, 0.95
    with h5py.File("in.h5", "w") as file:
        file.attrs["dimensions"] = dimensions
        file.update(points=points, start=[0], goal=[1])


@benchmark("dimensions | locations | longest step | auto | its calls | first path | too long by"
           " | our astar | its calls")
def cheap() -> Rows:
    """The way round a ball, with a plug-in that takes about 10 ns a call"""
    for dimensions, count, step in ((2, 10_000, "none"), (2, 30_000, "none"), (2, 100_000, "0.02"),
                                    (2, 1_000_000, "0.003"), (3, 10_000, "none"),
                                    (7, 10_000, "none"), (7, 100_000, "0.4")):
        write_ball_world(count, dimensions)
        radius = 0.25 * (dimensions / 2) ** 0.5
        flags = f"{SINGLY} --oracle-arg {radius} --max-step {step} --time-limit none"
        solve(flags)
        time, asked, cost, first_time, first_cost = (column(name)[0] for name in (
            "time", "connect_calls", "cost", "first_time", "first_cost"))
        solve(f"{flags} --algorithm astar")
        np.testing.assert_allclose(column("cost"), cost, rtol=1e-9)
        yield [dimensions, f"{count:,}", step, duration(time), f"{asked:,}", duration(first_time),
               f"{first_cost / cost - 1:.1%}", duration(column("time")[0]),
               f"{column('connect_calls')[0]:,}"]
