"""kill -9 at seeded random moments. LACAS_TEST_KILLS sets how many."""
import os
import random
import time
from collections import Counter
from pathlib import Path

import h5py
import numpy as np
import pytest

from support import assert_same, files_here, lacas, read, start

KILLS = int(os.environ.get("LACAS_TEST_KILLS", 12))
SHARDS = 6


def timed(command):
    began = time.monotonic()
    lacas(command)
    return time.monotonic() - began


def kill_once(command, rng, seconds, final_size):
    """Kills at a random time, or as the file nears its final size, or as soon as it is renamed."""
    stage = rng.choice(["any time", "any time", "final write", "renamed"])
    size = final_size * rng.uniform(0.9, 0.99) if stage == "final write" else float("inf")
    process = start(command)
    time.sleep(rng.uniform(0, seconds) if stage == "any time" else 0)
    while stage != "any time" and process.poll() is None and not os.path.exists("out.h5"):
        if any(size_of(path) > size for path in Path().glob(f"out.h5.writing-*-{process.pid}")):
            break
    process.kill()
    message = process.communicate()[1]
    assert process.returncode in (0, -9), message
    return [stage] if process.returncode else []


def size_of(path):
    try:
        return path.stat().st_size
    except FileNotFoundError:
        return 0


@pytest.mark.parametrize("stage", ["solve", "merge"])
def test_kills_lose_repeat_and_change_nothing(stage):
    lacas("generate zigzag -o in.h5 --points 80 --count", 2000 if KILLS < 50 else 30000)
    with h5py.File("in.h5", "r+") as file:
        file["point_ids"] = np.arange(len(file["points"])).astype("S7")
    command = "solve in.h5 -o out.h5 -q"
    seconds = timed(command)
    expected, final_size = read("out.h5"), os.path.getsize("out.h5")
    os.remove("out.h5")
    if stage == "merge":
        for shard in range(SHARDS):
            lacas(f"solve in.h5 -o part{shard}.h5 --shard {shard}/{SHARDS}")
        command = "merge -q -o out.h5 " + " ".join(f"part{shard}.h5" for shard in range(SHARDS))
        seconds = timed(command)
        os.remove("out.h5")
    rng, stages = random.Random(1), Counter()
    while sum(stages.values()) < KILLS // 2:
        for _ in range(rng.randint(1, 3)):
            stages.update(kill_once(command, rng, seconds, final_size))
            if os.path.exists("out.h5"):
                assert_same("out.h5", expected)
                break
        lacas(command)
        assert_same("out.h5", expected)
        assert [name for name in files_here() if name.startswith("out")] == ["out.h5"]
        os.remove("out.h5")
    print(stage, dict(stages))
