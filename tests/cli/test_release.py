"""What was written with or against release 0.1.0 still works, and gives what it gave then."""
import hashlib
import json
import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import h5py
import numpy as np
import pytest

from support import LACAS, ROOT, TIMINGS, attributes, compile_library, lacas, read, solved

RELEASE = ROOT / "tests/fixtures/release-0.1.0"
EXPECTED = json.loads((RELEASE / "expected.json").read_text())
COLUMNS = sorted(read(ROOT / "tests/fixtures/version-1/results.h5").keys() - TIMINGS - {"name"})


def digest(results):
    values = (np.nan_to_num(results[name], nan=-1) for name in COLUMNS)
    return hashlib.sha256(b"".join(column.tobytes() for column in values)).hexdigest()[:16]


def grid_without_gap():
    """That release let other queries' paths through a location at a diagonal gap."""
    with h5py.File(shutil.copyfile(RELEASE / "grid.h5", "grid.h5"), "r+") as file:
        file["points"][19] = 9, 7
    return "grid.h5"


def search(world, algorithm):
    """`auto` may change its way, and so is held to its answers alone."""
    flags = ["--algorithm", algorithm, "--step", 2 if world == "grid" else 0.1]
    if world == "plug-in":
        flags += ["--oracle", os.path.abspath("drone.so"), "--oracle-arg", "0.3  0.5 0.5 0.2"]
    source = RELEASE / ("grid.h5" if world == "grid" else "segments.h5")
    if algorithm != "auto":
        source = grid_without_gap() if world == "grid" else source
        return digest(solved(source, "--max-iterations", 2000, *flags))
    results = solved(source, *flags)
    return [attributes("solved.h5")["input_identity"], results["fingerprint"].tolist(),
            results["status"].tolist(), [f"{cost:.11g}" for cost in results["cost"]]]


def user_program():
    folder = Path(LACAS).parent
    subprocess.run([*shlex.split(os.environ.get("CC", "cc")),
                    *shlex.split(os.environ.get("CFLAGS", "")), RELEASE / "user.c",
                    folder / "liblacas.so.0", "-o", "user"], check=True)
    return subprocess.run(["./user"], check=True, capture_output=True, text=True,
                          env=dict(os.environ, LD_LIBRARY_PATH=folder)).stdout.splitlines()


def campaign():
    shutil.copy(RELEASE / "segments.h5", ".")
    lacas("run", RELEASE / "job.ini")
    assert os.path.exists("campaign/report.html")
    return {path.name: digest(read(path)) for path in sorted(Path("campaign").glob("*.h5"))}


def flags_of(command):
    return sorted(set(re.findall(r"(?<![\w-])--?[a-z][a-z-]*", lacas(f"{command} --help").stdout)))


@pytest.mark.parametrize("world", EXPECTED["searches"])
def test_every_algorithm_gives_the_columns_of_the_release(world):
    expected = EXPECTED["searches"][world]
    if world == "plug-in":
        compile_library(RELEASE / "drone.c", "drone.so", headers=RELEASE)
    assert {algorithm: search(world, algorithm) for algorithm in expected} == expected


def test_a_program_built_against_the_released_header_runs_with_this_library():
    assert user_program() == EXPECTED["user"]


def test_a_released_job_file_gives_the_same_files():
    assert campaign() == EXPECTED["campaign"]


def test_every_released_flag_is_still_there():
    for command, flags in EXPECTED["flags"].items():
        assert set(flags) <= set(flags_of(command)), command
