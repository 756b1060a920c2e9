"""Runs the built program, and reads and writes its files with h5py."""
import os
import re
import shlex
import subprocess
import time
from pathlib import Path

import h5py
import numpy as np

ROOT = Path(__file__).resolve().parent.parent
LACAS = os.environ.get("LACAS", str(ROOT / "build/lacas"))
PENDING, OPTIMAL, FEASIBLE, NO_SOLUTION, NOT_FOUND, INVALID = range(6)
TIMINGS = {"time", "first_time", "trace_time"}
SCENARIOS = "scatter-1k scatter-10k grid-10k plus-2k trap zigzag gateways split".split()


def words(command, more):
    return [LACAS, *shlex.split(command), *map(str, more)]


def lacas(command, *more, code=0, **options):
    done = subprocess.run(words(command, more), capture_output=True, text=True, timeout=300,
                          errors="replace", **options)
    assert done.returncode == code, done.stderr
    return done


def refused(command, *more, code=1, **options):
    """The one line with which the program fails."""
    message = lacas(command, *more, code=code, **options).stderr
    assert message.startswith("lacas: ") and message.count("\n") == 1, message
    return message


def code_blocks(page, language):
    return re.findall(f"^```{language}\n(.*?)^```", Path(page).read_text(), re.M | re.S)


def start(command, *more, **options):
    options.setdefault("stderr", subprocess.PIPE)
    return subprocess.Popen(words(command, more), text=True, **options)


def wait_until(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.01)


def write(path, attributes=(), **datasets):
    with h5py.File(path, "w") as file:
        file.attrs.update(dict(attributes))
        for name, values in datasets.items():
            if values is not None:
                file[name] = values
    return path


def read(path):
    with h5py.File(path, "r") as file:
        return {name: dataset[()] for name, dataset in file.items()}


def attributes(path):
    with h5py.File(path, "r") as file:
        return dict(file.attrs)


def assert_same(first, second):
    """Every column but the timings."""
    first, second = (x if isinstance(x, dict) else read(x) for x in (first, second))
    assert first.keys() == second.keys()
    for name in first.keys() - TIMINGS:
        np.testing.assert_array_equal(first[name], second[name], err_msg=name)


def solved(path, *more):
    lacas("solve --force -q -o solved.h5", path, *more)
    return read("solved.h5")


def path_of(results, row):
    return list(results["paths"][slice(*results["path_offsets"][row:row + 2])])


def files_here():
    return sorted(os.listdir("."))


def with_commands(**scripts):
    """An environment in which these shell scripts come first on the PATH."""
    os.makedirs("bin", exist_ok=True)
    for name, script in scripts.items():
        Path("bin", name).write_text(f"#!/bin/bash\n{script}\n")
        Path("bin", name).chmod(0o755)
    return dict(os.environ, PATH=f"{os.path.abspath('bin')}:{os.environ['PATH']}")


def compile_library(source, output, *flags, headers=ROOT / "include"):
    subprocess.run([*shlex.split(os.environ.get("CC", "cc")), "-O1", "-shared", "-fPIC",
                    f"-I{headers}", *flags, ROOT / source, "-o", output], check=True)
    return os.path.abspath(output)
