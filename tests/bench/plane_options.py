"""Benchmarks of --gap and --max-step in each kind of plane world."""
from typing import Callable

import h5py
import numpy as np

from measure import Rows, benchmark, column, duration, generate, search_times

GAPS = (0, 0.01, 0.05, 0.1, 0.25)
NEIGHBOURS = (3, 12, 50, 1000)
SIDE = 512


def write_grids(count: int, locations: int) -> None:
    """A tenth of the cells are blocked, in squares of 4 by 4. Queries run between far corners."""
    random = np.random.default_rng(0)
    cells = np.kron(random.random((SIDE // 4, SIDE // 4)) < 0.1, np.ones((4, 4), np.uint8))
    free = np.argwhere(cells == 0)[:, ::-1]
    points = random.choice(free, locations) + random.random((locations, 2))
    order = np.argsort(points.sum(1))
    with h5py.File("in.h5", "w") as file:
        file["points"], file["grids"], file["grid_shapes"] = points, cells.ravel(), [cells.shape]
        file["start"] = order[locations // 100:][:count]
        file["goal"] = order[-locations // 100:][:count]


def scenario(name: str) -> Callable[[int, int], None]:
    return lambda count, locations: generate(f"{name} --count {count} --points {locations}")


WORLDS = {"segments": (scenario("scatter-1k"), 1), "polygons": (scenario("polygons-100"), 1),
          "grid": (write_grids, SIDE)}


@benchmark("world | " + " | ".join(f"gap {gap}" for gap in GAPS))
def gaps() -> Rows:
    """Mean time, and how much longer the paths really are"""
    for name in ("scatter-1k", "scatter-10k", "zigzag", "polygons-100",
                 "polygons-100 --points 3000", "grid"):
        if name == "grid":
            write_grids(3, 3000)
        else:
            generate(f"{name} --count 30")
        found = [(search_times(f"--gap {gap}").mean(), column("cost")) for gap in GAPS]
        yield [name, *(f"{duration(time)}, {np.nanmean(costs / found[0][1]) - 1:.1%}"
                       for time, costs in found)]


@benchmark("world | locations | " + " | ".join(f"{count} in reach" for count in NEIGHBOURS))
def steps() -> Rows:
    """Mean time under a --max-step that reaches so many locations; * if none has a path"""
    for name, (make, side) in WORLDS.items():
        for locations, count in ((10_000, 3), (1_000_000, 1)):
            make(count, locations)
            lengths = side * np.sqrt(np.array(NEIGHBOURS) / (np.pi * locations))
            cells = []
            for length in lengths:
                time = search_times(f"--max-step {length}").mean()
                assert not column("reason").any()
                cells.append(duration(time) + ("*" if np.isnan(column("cost")).all() else ""))
            yield [name, f"{locations:,}", *cells]
