"""The Python package, beside the C call and beside what a Python user would write without it."""
import time
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Callable

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import dijkstra

import lacas
from measure import REPEATS, Rows, benchmark, column, duration, generate, ratio, search_times

# So many pairs at a time keep numpy's arrays in the cache, which suits the baseline best.
PAIRS_AT_A_TIME = 256


def instances() -> Iterator[tuple[Any, int, int, Any]]:
    points, segments = (np.split(column(f"{name}s", "in.h5"),
                                 column(f"{name}_offsets", "in.h5")[1:-1])
                        for name in ("point", "segment"))
    return zip(points, column("start", "in.h5"), column("goal", "in.h5"), segments)


def timed(call: Callable[[], float]) -> tuple[float, float]:
    """Its seconds, and the cost that it returns."""
    began = time.perf_counter()
    cost = call()
    return time.perf_counter() - began, cost


def textbook(segments: Any, a: Any, b: Any) -> Any:
    """Four turns for each step and segment, by broadcasting."""
    def turn(p: Any, q: Any, r: Any) -> Any:
        return ((q[..., 0] - p[..., 0]) * (r[..., 1] - p[..., 1])
                - (q[..., 1] - p[..., 1]) * (r[..., 0] - p[..., 0]))

    a, b, c, d = a[:, None], b[:, None], segments[:, :2], segments[:, 2:]
    meets = (turn(a, b, c) * turn(a, b, d) <= 0) & (turn(c, d, a) * turn(c, d, b) <= 0)
    return ~meets.any(axis=1)


@dataclass
class Walls:
    """A `connect_many` in numpy, which times itself."""

    segments: Any
    seconds: float = 0
    batches: int = 0
    pairs: int = 0

    def __call__(self, a: Any, b: Any) -> Any:
        began = time.perf_counter()
        allowed = textbook(self.segments, a, b)
        self.seconds += time.perf_counter() - began
        self.batches += 1
        self.pairs += len(a)
        return allowed


Way = Callable[[Any, int, int, Any, Walls], float]


def all_pairs(points: Any, start: int, goal: int, connect_many: Walls, piece: int) -> float:
    """Each pair is asked once, as `symmetric` allows."""
    first, second = np.triu_indices(len(points), 1)
    a, b = points[first], points[second]
    free = np.concatenate([connect_many(a[i:i + piece], b[i:i + piece])
                           for i in range(0, len(a), piece)])
    graph = coo_matrix((np.hypot(*(a[free] - b[free]).T), (first[free], second[free])),
                       shape=(len(points), len(points)))
    return float(dijkstra(graph, directed=False, indices=start)[goal])


def attempt(way: Way, points: Any, start: int, goal: int, segments: Any) -> list[float]:
    walls = Walls(segments)
    seconds, cost = timed(lambda: way(points, start, goal, segments, walls))
    return [seconds, cost, walls.seconds, walls.batches, walls.pairs]


@benchmark("the C call | lacas.solve | difference")
def python_call() -> Rows:
    """Mean time on 200 scatter-1k instances"""
    generate("scatter-1k --count 200")
    theirs = search_times().mean()
    # Each pass meets every instance anew, as the program does.
    passes = np.array([[timed(lambda: lacas.solve(points, start, goal, segments=segments).cost)
                        for points, start, goal, segments in instances()] for _ in range(REPEATS)])
    np.testing.assert_array_equal(passes[0, :, 1], column("cost"))
    ours = passes[:, :, 0].min(axis=0).mean()
    yield [duration(theirs), duration(ours), f"{(ours - theirs) * 1e6:+.0f} us"]


@benchmark("way | time | times as fast | batches | pairs | outside the oracle")
def python_pairs() -> Rows:
    """Means on 20 scatter-1k instances, beside all pairs in numpy and scipy's dijkstra"""
    generate("scatter-1k --count 20")
    ways: dict[str, Way] = {
        "all pairs, in pieces": lambda points, start, goal, _, walls: all_pairs(
            points, start, goal, walls, PAIRS_AT_A_TIME),
        "all pairs at once": lambda points, start, goal, _, walls: all_pairs(
            points, start, goal, walls, len(points) ** 2),
        "connect_many": lambda points, start, goal, _, walls: lacas.solve(
            points, start, goal, connect_many=walls, symmetric=True).cost,
        "segments": lambda points, start, goal, segments, _: lacas.solve(
            points, start, goal, segments=segments).cost}
    baseline = None
    for name, way in ways.items():
        passes = np.array([[attempt(way, *instance) for instance in instances()]
                           for _ in range(1 if "all pairs" in name else REPEATS)])
        quickest = passes[passes[:, :, 0].argmin(axis=0), np.arange(passes.shape[1])]
        found = np.nan_to_num(quickest, nan=np.inf, posinf=np.inf)
        baseline = found if baseline is None else baseline
        np.testing.assert_allclose(found[:, 1], baseline[:, 1], rtol=1e-9)
        seconds, _, inside, batches, pairs = found.mean(axis=0)
        asked = [f"{batches:,.0f}", f"{pairs:,.0f}", f"{1 - inside / seconds:.1%}"]
        yield [name, duration(seconds), ratio(baseline[:, 0].mean() / seconds),
               *(asked if batches else "---")]
