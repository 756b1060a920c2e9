"""Ctrl-C and other signals, during calls that would otherwise last for minutes or never end."""
import contextlib
import os
import signal
import subprocess
import sys
import threading
import time

import numpy as np
import pytest

import lacas
from plain import POINTS, WALL

# The goal is walled in, and a sampler never finds that out.
CAGE = [[7, -1, 9, -1], [9, -1, 9, 1], [9, 1, 7, 1], [7, 1, 7, -1]]
ENDLESS = dict(algorithm="rrt", time_limit=None, memory_limit=None)


@contextlib.contextmanager
def signalled(number, handler, after=0.1):
    """The sender is a Python thread, so it gets its turn only if the lock is released."""
    before = signal.signal(number, handler)
    sender = threading.Timer(after, os.kill, (os.getpid(), number))
    sender.start()
    try:
        yield
    finally:
        sender.cancel()
        sender.join()
        signal.signal(number, before)


@contextlib.contextmanager
def interrupted():
    """CPU time, unlike the clock, does not depend on what else the machine does."""
    began = time.process_time()
    with signalled(signal.SIGINT, signal.default_int_handler), pytest.raises(KeyboardInterrupt):
        yield
    assert time.process_time() - began < 3


def test_ctrl_c_stops_one_search():
    with interrupted():
        lacas.solve(POINTS, 0, 1, segments=CAGE, **ENDLESS)
    assert lacas.solve(POINTS, 0, 1, segments=WALL).cost == 10


@pytest.mark.parametrize("threads", [1, 3])
def test_ctrl_c_stops_a_batch(threads):
    world = lacas.World(POINTS, segments=CAGE)
    with interrupted():
        world.solve_many(0, [1] * 50, threads=threads, **ENDLESS)
    with interrupted():
        world.distance_matrix([0] * 12_000, threads=threads)
    assert world.solve(0, 2).cost == 5


@pytest.mark.parametrize("threads", [1, 3])
def test_ctrl_c_stops_the_building_of_an_index(threads):
    points = np.random.default_rng(0).random((30_000, 2))
    world = lacas.World(points, segments=WALL, index="labels")
    with interrupted():
        world.solve_many(0, [1, 2, 3], threads=threads, time_limit=None)
    assert world.index == "none"


def test_ctrl_c_stops_an_oracle_that_sleeps():
    with interrupted():
        lacas.solve(POINTS, 0, 1, connect=lambda a, b: time.sleep(600))


def test_a_handler_that_returns_lets_the_search_go_on():
    heard = []
    with signalled(signal.SIGUSR1, lambda *_: heard.append(time.monotonic()), after=0.01):
        result = lacas.solve(POINTS, 0, 1, segments=CAGE, algorithm="rrt", time_limit=1)
        ended = time.monotonic()
    assert result.reason == "time" and heard[0] < ended - 0.01


def test_python_may_exit_while_a_daemon_thread_searches():
    subprocess.run([sys.executable, "-c", f"""if True:
        import lacas, threading, time
        slow = lacas.World({POINTS}, connect=lambda a, b: bool(time.sleep(0.01)))
        for world, options in ((lacas.World({POINTS}, segments={CAGE}), {ENDLESS}), (slow, {{}})):
            threading.Thread(target=world.solve_many, args=(0, [1] * 99), daemon=True,
                             kwargs=dict(threads=2, **options)).start()
        time.sleep(0.1)"""], check=True, timeout=60)
