"""The benchmark of `--oracle mine.py`."""
import os
import sys
from pathlib import Path

import numpy as np

from measure import REPEATS, Rows, benchmark, column, duration, generate, ratio, solve

# The world's own segments, tested as a user of numpy would.
CROSSINGS = """
symmetric = True

def open_world(world):
    global p, q
    p, q = world.segments[:, :2], world.segments[:, 2:]

def turn(a, b, c):
    return ((b[..., 0] - a[..., 0]) * (c[..., 1] - a[..., 1])
            - (b[..., 1] - a[..., 1]) * (c[..., 0] - a[..., 0]))

def is_free(a, b):
    return ~((turn(a, b, p) * turn(a, b, q) <= 0) & (turn(p, q, a) * turn(p, q, b) <= 0)).any(-1)
"""

# Each with enough instances for about ten seconds on one core.
ORACLES = {
    "connect, in numpy": (CROSSINGS + "connect = is_free", 200),
    "connect_many, in numpy": (
        CROSSINGS + "def connect_many(a, b): return is_free(a[:, None], b[:, None])", 2200),
    "connect, one comparison": ("def connect(a, b): return abs(a[0] - b[0]) < 0.1", 400),
}


def seconds_on(cores: list[int]) -> float:
    allowed = os.sched_getaffinity(0)
    os.sched_setaffinity(0, cores)
    try:
        return solve(f"--oracle mine.py --python {sys.executable} --threads {len(cores)}").seconds
    finally:
        os.sched_setaffinity(0, allowed)


@benchmark("oracle | a question | one core | two cores | ratio")
def scripts() -> Rows:
    """--oracle mine.py on scatter-1k with 100 locations, for the whole process"""
    cores = sorted(os.sched_getaffinity(0))[:2]
    for name, (text, count) in ORACLES.items():
        Path("mine.py").write_text(text)
        generate(f"scatter-1k --points 100 --count {count}")
        one, two = np.min([(seconds_on(cores[:1]), seconds_on(cores)) for _ in range(REPEATS)], 0)
        yield [name, duration(one / column("connect_calls").sum()), duration(one), duration(two),
               ratio(one / two)]
