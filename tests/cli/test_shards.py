"""Sharing a file out, and merging the parts."""
import os
import shutil

import h5py
import numpy as np
import pytest

from support import assert_same, attributes, files_here, lacas, read, refused, solved, write


def solve_parts(count, *more, source="in.h5"):
    names = [f"part{shard}.h5" for shard in range(count)]
    for shard, name in enumerate(names):
        lacas("solve --force -o", name, source, f"--shard={shard}/{count}", *more)
    return names


@pytest.mark.parametrize("instances, shards", [(700, 3), (3, 5), (20, 1)])
def test_merged_parts_equal_a_single_run(instances, shards):
    lacas("generate gateways -o in.h5 --points 70 --count", instances)
    with h5py.File("in.h5", "r+") as file:
        file["name"] = np.array([f"n{i}" for i in range(instances)], "S")
    options = ["--algorithm=lacas", "--order=random"]
    parts = solve_parts(shards, *options)
    lacas("verify in.h5", parts[-1])
    lacas("merge -o out.h5", *reversed(parts))
    assert_same("out.h5", solved("in.h5", *options))
    assert attributes("out.h5")["shard"] == "0/1"
    assert "already complete" in lacas("merge -o out.h5", *parts).stderr
    assert "already complete" in lacas("solve in.h5 -o out.h5", *options).stderr
    assert lacas("summary", *parts).stdout == lacas("summary out.h5").stdout


def test_stretches_and_patterns_are_spread_evenly():
    write("in.h5", points=np.zeros((3, 2)), start=np.zeros(20000, int), goal=np.zeros(20000, int))
    for part in solve_parts(4):
        own = read(part)["instance"]
        assert abs(len(own) - 5000) <= 64 and abs((own < 2000).sum() - 500) <= 64
        assert 0.1 < (own // 64 % 4 == 0).mean() < 0.4


def test_a_shard_reads_only_its_own_share():
    lacas("generate trap -o in.h5 --count 640")

    def bytes_read():
        return int(open("/proc/self/io").readline().split()[1])

    if not os.path.exists("/proc/self/io"):
        pytest.skip("the kernel does not count I/O")
    before = bytes_read()
    lacas("solve in.h5 -o part.h5 --shard 3/10")
    assert bytes_read() - before < 0.2 * os.path.getsize("in.h5")


def test_faulty_parts_are_all_named():
    lacas("generate trap -o in.h5 --points 30 --count 40")
    lacas("generate trap -o other.h5 --points 30 --count 40 --seed 1")
    parts = solve_parts(8)
    lacas("solve other.h5 -o foreign.h5 --shard 1/8")
    lacas("solve in.h5 -o options.h5 --shard 2/8 --no-rolling")
    lacas("solve in.h5 -o half.h5 --shard 1/2")
    with h5py.File("part4.h5", "r+") as file:
        file["status"][0] = 0
    message = refused("merge -o out.h5 part0.h5 foreign.h5 options.h5 half.h5 part4.h5 part5.h5 "
                      "part5.h5 part7.h5")
    for fault in ("missing shards 1-3, 6 of 8", "foreign.h5 comes from another run: the input's",
                  "rolling is 'no'", "half.h5 is one of 2 shards", "part4.h5 is unfinished",
                  "shard 5/8 is repeated"):
        assert fault in message
    assert "never overwritten" in refused("merge --force -o part0.h5", *parts)
    assert not any(name.startswith("out") for name in files_here())


def test_a_damaged_part_is_not_merged():
    lacas("generate trap -o in.h5 --points 200 --count 4")
    parts = solve_parts(2)
    with h5py.File("part1.h5", "r+") as file:
        file["cost"][:] = 0
    assert "part1.h5: row 0 is damaged; remove" in refused("merge -o out.h5", *parts)


def test_parts_from_copies_of_the_input_are_checked_against_it():
    lacas("generate trap -o in.h5 --points 200 --count 40")
    parts = solve_parts(2)
    shutil.copy("in.h5", "copy.h5")
    lacas("solve copy.h5 -o part1.h5 --shard 1/2 --force")
    lacas("merge -o same.h5", *parts)
    changed = read("part1.h5")["instance"][3]
    with h5py.File("copy.h5", "r+") as file:
        file["points"][200 * changed + 100] = 0
    lacas("solve copy.h5 -o part1.h5 --shard 1/2 --force")
    assert f"instance {changed} differs" in refused("merge -o out.h5", *parts)
    assert "--force" in refused("merge -o same.h5 --input copy.h5", *parts)
    lacas("merge -o same.h5 --input copy.h5 --force", *parts)
    assert f"instance {changed} differs" in refused("solve in.h5 -o same.h5")
    os.remove("in.h5")
    assert "--input" in refused("merge -o out.h5", *parts)
