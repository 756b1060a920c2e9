"""Runs programs for the benchmarks, and prints their tables."""
import os
import shlex
import subprocess
import time
from dataclasses import dataclass
from typing import Any, Callable, Iterable, Iterator

import h5py
import numpy as np

BUILD = os.path.abspath(os.environ.get("BUILD", "build"))
REPEATS = 3

Rows = Iterator[list[Any]]
BENCHMARKS: dict[str, tuple[Callable[[], Rows], str]] = {}


def benchmark(header: str) -> Callable[[Callable[[], Rows]], None]:
    def register(rows: Callable[[], Rows]) -> None:
        BENCHMARKS[rows.__name__] = rows, header
    return register


@dataclass
class Run:
    seconds: float
    megabytes: float
    printed: str


def run(program: str, arguments: str) -> Run:
    """Wall time and peak memory. `time` measures the latter, without this process's own share."""
    command = ["/usr/bin/time", "--format=%M", "--output=peak", f"{BUILD}/{program}"]
    began = time.perf_counter()
    done = subprocess.run(command + shlex.split(arguments), check=True, text=True,
                          stdout=subprocess.PIPE)
    seconds = time.perf_counter() - began
    with open("peak") as peak:
        return Run(seconds, int(peak.read()) * 1024 / 1e6, done.stdout)


def generate(arguments: str) -> None:
    run("lacas", f"generate -o in.h5 --force --quiet {arguments}")


def solve(arguments: str = "") -> Run:
    return run("lacas", f"solve in.h5 -o out.h5 --force --quiet --threads 1 {arguments}")


def column(name: str, path: str = "out.h5") -> Any:
    with h5py.File(path) as file:
        return file[name][()]


def fastest(*variants: str) -> list[float]:
    """Whole-process seconds of each variant: the least of several, taken in turns."""
    times = [[solve(variant).seconds for variant in variants] for _ in range(REPEATS)]
    return [float(least) for least in np.min(times, axis=0)]


def search_times(arguments: str = "") -> Any:
    """Each instance's own time: the least of several runs."""
    times = []
    for _ in range(REPEATS):
        solve(arguments)
        times.append(column("time"))
    return np.min(times, axis=0)


def early_excess(share: float) -> float:
    """The median excess of the path over the optimum, after a share of the proof's time."""
    starts, times, costs = column("trace_offsets"), column("trace_time"), column("trace_cost")
    excesses = [
        np.min(costs[first:end][times[first:end] <= share * whole], initial=np.inf) / best - 1
        for first, end, whole, best in zip(starts, starts[1:], column("time"), column("cost"))
        if end > first]
    return float(np.median(excesses))


def plain_astar(count: int) -> Any:
    """Seconds, cost and connect calls of the plain A* on the first instances."""
    return np.loadtxt(run("bench-plain", f"in.h5 {count}").printed.splitlines(), ndmin=2)


def require_same_answers(plain: Any) -> None:
    costs = np.nan_to_num(column("cost")[:len(plain)], nan=np.inf)
    np.testing.assert_allclose(costs, plain[:, 1], rtol=1e-9)


def duration(seconds: float) -> str:
    for unit, size in (("s", 1), ("ms", 1e-3)):
        if seconds >= 0.9995 * size:
            return f"{seconds / size:.3g} {unit}"
    return f"{seconds * 1e6:.3g} us"


def ratio(value: float) -> str:
    return f"{value:,.0f}x" if value >= 10 else f"{value:.2f}x"


def table(title: str, header: str, rows: Iterable[Iterable[Any]]) -> None:
    print(f"\n{title}\n\n| {header} |\n{'|---' * (header.count('|') + 1)}|", flush=True)
    for row in rows:
        print("| " + " | ".join(map(str, row)) + " |", flush=True)
