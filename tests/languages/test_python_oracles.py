"""Oracles in Python, under the program."""
import os
import resource
import signal
import sys
from pathlib import Path

import numpy as np
import pytest

from support import (OPTIMAL, PENDING, ROOT, assert_same, attributes, lacas, read, refused, solved,
                     start, wait_until, write)

SOLVE = "solve in.h5 -o out.h5 -q --oracle mine.py --threads"

# The rule of the probe plug-in.
CONNECT = "def connect(a, b):\n    return b[0] >= a[0] and ((b - a) ** 2).sum() <= 0.16\n"


@pytest.fixture(autouse=True)
def sites(in_scratch_folder, monkeypatch):
    monkeypatch.setenv("LACAS_PYTHON", sys.executable)
    random = np.random.default_rng(0)
    points = random.random((6, 30, 2))
    points[:, :2] = [[0, 0.5], [1, 0.5]]
    write("in.h5", points=points, start=[0] * 6, goal=[1] * 6)


def script(text, name="mine.py"):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text)


def failure(*more):
    return lacas(SOLVE, *more, code=1).stderr


def rows_done():
    return int(lacas("run job.ini --step count --task 0").stdout)


def is_running(process):
    try:
        return Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


def test_two_lines_give_what_the_same_plugin_in_c_gives(probe):
    script(CONNECT)
    in_c = solved("in.h5", "--oracle", probe)
    assert list(in_c["status"]) == [OPTIMAL] * 6
    assert_same(solved("in.h5", "--oracle=mine.py", "--threads=2"), in_c)
    assert sys.executable in attributes("solved.h5")["oracle_python"]
    assert "0 faults" in lacas("verify in.h5 solved.h5 --oracle mine.py").stdout


def test_the_rover_goes_round_the_hill_but_straight_down_it():
    rover = ROOT / "examples/rover.py"
    write("in.h5", points=[[0, 0.5], [1, 0.5], [0.5, 0.5], [0.5, 0]], start=[0, 2, 0],
          goal=[1, 0, 2])
    results = solved("in.h5", "--oracle", rover, "--oracle-arg=0.3")
    assert list(results["paths"]) == [0, 3, 1, 2, 0] and np.isnan(results["cost"][2])
    assert "0 faults" in lacas("verify in.h5 solved.h5 --oracle", rover).stdout


def test_grids_boxes_and_dimensions_reach_the_script_but_an_invalid_world_does_not():
    script("def open_world(w):\n"
           "    print(w.index, w.cells is None or w.cells.tolist(), w.boxes.tolist())\n"
           "def connect(a, b): return print(b.tolist()) is None")
    write("in.h5", points=[[[0, np.nan], [2, 0], [0, 0]], [[0, 0], [2, 1], [9, 9]]],
          grids=[0, 1, 0] * 2, grid_shapes=[[1, 3]] * 2, start=[0, 0], goal=[1, 1])
    assert lacas(SOLVE, 1, code=3).stderr.startswith("1 [[False, True, False]] []\n[2.0, 1.0]\n")
    write("in.h5", {"dimensions": 3}, points=[[0, 0, 0], [1, 2, 3]], boxes=[[4, 4, 4, 5, 5, 5]],
          start=0, goal=1)
    assert lacas(SOLVE, 1, "--force").stderr.startswith(
        "0 True [[4.0, 4.0, 4.0, 5.0, 5.0, 5.0]]\n[1.0, 2.0, 3.0]\n")


def test_a_crash_while_threads_build_an_index_leaves_no_wrong_row(monkeypatch):
    random = np.random.default_rng(0)
    write("in.h5", points=random.random((80, 2)), start=random.integers(0, 80, 300),
          goal=random.integers(0, 80, 300))
    script("import itertools, os\nsymmetric, calls = True, itertools.count()\n"
           "def connect_many(a, b):\n"
           "    if str(next(calls)) == os.environ.get('CRASH'):\n        os._exit(0)\n"
           "    return abs(a - b).max(axis=1) < 0.18\n")
    with monkeypatch.context() as patch:
        patch.setenv("CRASH", "20")
        assert "exited with code 0" in failure(2, "--index=labels")
    lacas(SOLVE, 2, "--index=labels")
    assert_same("out.h5", solved("in.h5", "--oracle=mine.py", "--index=labels", "--threads=1"))


def test_a_package_beside_a_linked_script_counts_wherever_the_folder_moves():
    script("from .rule import connect", "my work/robot/__init__.py")
    script("import multiprocessing\npool = multiprocessing.get_context('fork').Pool(1)\n"
           "pool.terminate()\n" + CONNECT, "my work/robot/rule.py")
    script("\ufefffrom numpy import *\r\nfrom robot import connect\r\n", "my work/random.py")
    script("raise SystemExit", "struct.py")
    os.symlink("my work/random.py", "mine.py")
    for shard in range(2):
        lacas(SOLVE, 1, "-o", f"part{shard}.h5", f"--shard={shard}/2")
    os.rename("my work", "moved")
    lacas("merge -o out.h5 part0.h5 part1.h5")
    assert "0 faults" in lacas("verify in.h5 out.h5 --oracle moved/random.py").stdout
    script(CONNECT, "moved/robot/rule.py")
    assert "of its modules" in refused("verify in.h5 out.h5 --oracle moved/random.py")


def test_hooks_see_the_argument_and_the_worlds_and_stay_out_of_the_way():
    """Start-up is slower than the time limit, and the results go to standard output."""
    write("in.h5", points=[[0, 0], [4, 0], [2, 5]], start=[0], goal=[1], segments=[[7, 7, 8, 8]],
          vertices=[[1, -1], [3, -1], [2, 1], [5, 5], [6, 5], [6, 6]], ring_offsets=[0, 3, 6],
          polygon_offsets=[0, 1, 2])
    script("""
import os, sys, time
indices = symmetric = True
def open_run(argument):
    files = [os.path.realpath(f"/proc/self/fd/{n}") for n in os.listdir("/proc/self/fd")]
    print(argument, [name for name in files if ".h5" in name], sys.stdin.read() == "",
          os.environ["OMP_NUM_THREADS"], os.environ["MKL_NUM_THREADS"])
def open_world(world):
    os.write(1, b"raw\\n")
    print(world.index, world.points.shape, world.segments.tolist(), world.cells, world.boxes.shape,
          [ring[0].tolist() for polygon in world.polygons for ring in polygon])
    time.sleep(0.6)
def connect_many(a, b):
    return a + b != 1
def close_world():
    print("world closed")
def close_run():
    print("run closed")
if __name__ == "__main__":
    print("not for lacas")
""")
    with open("out.h5", "wb") as stream:
        said = start("solve in.h5 -o - -q --oracle mine.py --oracle-arg hello --time-limit 0.5",
                     stdout=stream, env=dict(os.environ, SLURM_CPUS_PER_TASK="1",
                                             MKL_NUM_THREADS="64")).communicate()[1]
    assert said.splitlines() == [
        "hello [] True 1 1", "raw",
        "0 (3, 2) [[7.0, 7.0, 8.0, 8.0]] None (0, 4) [[1.0, -1.0], [5.0, 5.0]]",
        "world closed", "run closed"]
    results = read("out.h5")
    assert list(results["paths"]) == [0, 2, 1] and list(results["status"]) == [OPTIMAL]


def test_a_failure_is_shown_once_and_the_run_continues_to_the_same_rows(probe):
    script("import os\ndef open_world(world):\n"
           "    if world.index >= 3 and os.path.exists('broken'):\n"
           "        raise OSError('the sensor is offline')\n" + CONNECT)
    script("[campaign]\noutput = .\n[instances]\ninputs = in.h5\n[solve]\noracle = mine.py",
           "job.ini")
    Path("broken").touch()
    said = failure(2, "-o", "in.auto.h5")
    assert said.count("Traceback") == 1 and 'mine.py", line 4' in said and "<lacas" not in said
    assert "OSError: the sensor is offline" in said.splitlines()[-1]
    assert 1 <= rows_done() <= 3
    os.remove("broken")
    lacas(SOLVE, 1, "-o", "in.auto.h5")
    assert_same("in.auto.h5", solved("in.h5", "--oracle", probe))


@pytest.mark.parametrize("text, causes", [
    ("def connect(a, b:\n", ["line 1", "could not start: SyntaxError"]),
    ("import sys\ndef connect(a, b): sys.exit(0)", ["line 2", "instance 0: SystemExit: 0"]),
    ("import ctypes\ndef connect(a, b): ctypes.string_at(0)", ["line 2", "Segmentation fault)"]),
    ("import os\ndef connect(a, b): os.kill(os.getpid(), 9)", ["when memory runs out"]),
    ("x = 1", ["defines neither connect(a, b) nor connect_many(a, b)"]),
    ("def connect(a, b): __import__('la' + 'te')", ["late.py is imported too late"]),
    ("def connect_many(a, b): return b[:, 0] + 0.5", ["True or False for each step"]),
    ("def connect(a, b): pass", ["must return True or False, but returned None"]),
    ("def connect_many(a, b): return b > a", ["one answer for each of", ", 2)"])])
def test_each_kind_of_failure_names_its_cause(text, causes):
    script(text)
    script("", "late.py")
    said = failure(1)
    assert all(cause in said for cause in causes), said
    assert not os.path.exists("out.h5")


def test_two_processes_work_at_once_and_each_on_its_own_core_in_every_run():
    cores = sorted(os.sched_getaffinity(0))[:2]
    if len(cores) < 2:
        pytest.skip("there is one core")
    script("import glob, os, time\ndef open_run(run):\n    global name\n    name = run\n"
           "def open_world(world):\n"
           "    open(f'seen {name} {sorted(os.sched_getaffinity(0))}', 'w').close()\n"
           "    due = time.time() + 20\n"
           "    while len(glob.glob(f'seen {name} *')) < 2 and time.time() < due:\n"
           "        time.sleep(0.01)\n" + CONNECT)
    script("[campaign]\noutput = .\n[instances]\ninputs = in.h5\n"
           '[solve]\noracle = mine.py\noracle-arg = "a", "b"', "job.ini")
    lacas("run job.ini", preexec_fn=lambda: os.sched_setaffinity(0, cores))
    assert {path.name for path in Path().glob("seen *")} == {
        f"seen {run} [{core}]" for run in "ab" for core in cores}


def test_many_threads_need_no_higher_limit_on_open_files():
    script(CONNECT)
    most = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    lacas(SOLVE, 4, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_NOFILE, (14, most)))
    assert list(read("out.h5")["status"]) == [OPTIMAL] * 6


def test_a_missing_python_or_numpy_is_explained():
    script(CONNECT)
    script(f'#!/bin/sh\nexec {sys.executable} -IS "$@"', "bare")
    os.chmod("bare", 0o755)
    assert "cannot run absent" in refused(SOLVE, 1, "--python=absent")
    assert "has no numpy" in refused(SOLVE, 1, "--python=./bare")


def test_the_users_modules_are_part_of_the_oracle_as_they_were_at_its_start():
    """The script edits a module before a function imports it, and before the campaign's next run.
    """
    script("import sys\nsys.path.append('elsewhere')\nimport far\n"
           "def open_world(world):\n    open('own/near.py', 'w').write('REACH = 0')\n"
           "def connect(a, b):\n    from near import REACH\n    return REACH == far.REACH\n",
           "own/mine.py")
    script("REACH = 1", "own/near.py")
    script("REACH = 1", "elsewhere/far.py")
    script("[campaign]\noutput = .\n[instances]\ninputs = in.h5\n"
           "[solve]\noracle = own/mine.py\nalgorithms = auto, lacas", "job.ini")
    assert "with its modules" in refused("run job.ini -q --threads 1")
    assert list(read("in.auto.h5")["cost"]) == [1] * 6 and not os.path.exists("in.lacas.h5")
    assert attributes("in.auto.h5")["oracle_modules"] == "../elsewhere/far.py\nnear.py"
    script("REACH = 1", "own/near.py")
    assert rows_done() == 6
    script("REACH = 2", "elsewhere/far.py")
    assert rows_done() == 0
    assert "another run" in refused("solve in.h5 -o in.auto.h5 -q --oracle own/mine.py")


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_hung_oracle_and_its_children_end_with_the_program(number):
    script("import os, subprocess, time\ndef open_world(world):\n    if world.index == 2:\n"
           "        helper = subprocess.Popen(['sleep', '100'], stderr=subprocess.DEVNULL)\n"
           "        print(os.getpid(), helper.pid)\n        time.sleep(100)\n" + CONNECT)
    run = start(SOLVE, 1, start_new_session=True)
    python, helper = map(int, run.stderr.readline().split())
    if number == signal.SIGTERM:
        # Slurm signals every process, in any order.
        os.kill(python, number)
    os.killpg(run.pid, number)
    if number != signal.SIGKILL:
        assert run.wait(30) == 75 and "Traceback" not in run.stderr.read()
        assert list(read("out.h5")["status"]) == [OPTIMAL] * 2 + [PENDING] * 4
    run.wait(30)
    wait_until(lambda: not is_running(python) and not is_running(helper), 10)


def test_a_worker_gets_signals_from_its_first_moment_and_keeps_the_scripts_own_handler():
    """Each is signalled as soon as it exists, which is mostly before it has run at all."""
    script("""
import multiprocessing, os, signal, time
from concurrent.futures import ThreadPoolExecutor
def ending(number):
    worker = multiprocessing.get_context("fork").Process(target=time.sleep, args=(2,))
    worker.start()
    os.kill(worker.pid, number)
    worker.join()
    return worker.exitcode
def open_run(argument):
    signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    print([ending(signal.SIGTERM) for _ in range(8)], ending(signal.SIGUSR1),
          ThreadPoolExecutor().submit(ending, signal.SIGTERM).result())
    signal.signal(signal.SIGTERM, lambda *_: os._exit(7))
    print(ending(signal.SIGTERM), *map(int, signal.pthread_sigmask(signal.SIG_BLOCK, [])))
""" + CONNECT)
    assert lacas(SOLVE, 1).stderr.splitlines() == [f"{[-15] * 8} -10 -15", "7 2"]


def test_a_daemons_children_keep_the_files_that_it_opened_in_place_of_the_sockets():
    script("""
import os
if os.fork() == 0:
    os.closerange(4, 16)
    files = [os.open("log", os.O_WRONLY | os.O_CREAT | os.O_APPEND) for _ in range(12)]
    if os.fork() == 0:
        for file in files:
            os.write(file, b".")
    else:
        os.wait()
    os._exit(0)
os.wait()
""" + CONNECT)
    lacas(SOLVE, 1)
    assert Path("log").read_text() == "." * 12
