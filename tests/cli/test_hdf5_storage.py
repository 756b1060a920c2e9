"""Datasets whose values are not really there, which HDF5 reads as zeros without a word."""
import os
import resource
from pathlib import Path

import h5py
import numpy as np
import pytest
from h5py import h5d, h5p, h5s, h5t

from support import INVALID, OPTIMAL, attributes, lacas, read, refused, write
from wall_problem import AROUND, OPEN, POINTS, WALLED, WALLS, assert_costs, solve

ANY = h5s.UNLIMITED


def space(shape, rows=None):
    """`rows` is a start, a count, a stride and a block, or a list of such."""
    made = h5s.create_simple(shape, (ANY, *shape[1:]))
    for i, (start, count, stride, block) in enumerate(
            [] if rows is None else rows if isinstance(rows, list) else [rows]):
        ones = (1,) * (len(shape) - 1)
        made.select_hyperslab((start,) + (0,) * len(ones), (count, *ones), (stride, *ones),
                              (block, *shape[1:]), h5s.SELECT_OR if i else h5s.SELECT_SET)
    return made


def rows(first, end):
    return first, 1, 1, end - first


def virtual(*parts, path="in.h5", name="segments", shape=(3, 4), base=OPEN):
    """Each part is the rows that it fills, a file, a dataset, its shape, and the rows taken."""
    settings = h5p.create(h5p.DATASET_CREATE)
    for filled, file, source, source_shape, taken in parts:
        settings.set_virtual(space(shape, filled), file.encode(), source.encode(),
                             space(source_shape, taken))
    with h5py.File(write(path, **{**base, name: None}), "r+") as file:
        h5d.create(file.id, name.encode(), h5t.IEEE_F64LE, space(shape), settings)
    return path


def whole(file="src.h5"):
    return None, file, "walls", (3, 4), None


def assert_refused(cause, name="segments", **options):
    message = refused("solve in.h5 -o new.h5", **options)
    assert f"in.h5: dataset '{name}' " in message and cause in message
    assert not os.path.exists("new.h5")


def half_written(path, name, values, count, base=(), **options):
    with h5py.File(write(path, **dict(base)), "r+") as file:
        values = np.asarray(values)
        made = file.create_dataset(name, values.shape, values.dtype, **options)
        if count > 0:
            made[:count] = values[:count]
    return path


def packed_source():
    with h5py.File(write("src.h5", walls=WALLS * 2), "r+") as file:
        file["walls"].attrs["scale_factor"] = 0.5


def test_a_virtual_dataset_needs_its_source_at_any_depth():
    write("src.h5", walls=WALLS)
    virtual(whole(), path="middle.h5", name="walls", base={})
    assert_costs(virtual(whole("middle.h5")), [AROUND])
    assert attributes("out.h5")["input_stamp"] == ""
    for harm, cause in [
            (lambda: os.truncate("src.h5", 1500), "src.h5: the file is truncated"),
            (lambda: write("src.h5", other=WALLS), "'walls' in src.h5, which is not there"),
            (lambda: write("src.h5", walls=WALLS[1:]), "has 8 values where 12 are taken"),
            (lambda: half_written("src.h5", "walls", WALLS, 2, chunks=(1, 4)), "never written"),
            (packed_source, "packs them"),
            (lambda: os.remove("src.h5"), "src.h5, which cannot be read")]:
        harm()
        assert_refused(cause)


def test_a_missing_value_in_a_source_stays_missing():
    half_written("src.h5", "walls", np.int16(WALLS), 2, fillvalue=-32767)
    assert list(solve(virtual(whole()), code=3)[0]["status"]) == [INVALID]


@pytest.mark.parametrize("prefix", ["none:far", "${ORIGIN}/far"])
def test_sources_are_sought_under_the_prefix(prefix):
    os.mkdir("far")
    write("far/src.h5", walls=WALLS)
    options = dict(env=dict(os.environ, HDF5_VDS_PREFIX=prefix))
    assert_costs(virtual(whole("/moved/src.h5")), [AROUND], **options)
    os.remove("far/src.h5")
    assert_refused("it is missing", **options)


@pytest.mark.parametrize("parts, cause", [
    ([(rows(0, 1), rows(0, 1)), (rows(1, 3), rows(1, 3))], None),
    ([((0, 2, 2, 1), rows(0, 2)), (rows(1, 2), rows(2, 3))], None),
    ([((0, ANY, 1, 1), (0, ANY, 1, 1))], None),
    ([((0, ANY, 3, 2), (0, 1, 1, ANY)), (rows(2, 3), rows(0, 1))], None),
    ([([rows(0, 1), rows(2, 4)], None), (rows(1, 2), rows(0, 1))], None),
    ([(rows(1, 3), rows(1, 3))], "no source is mapped"),
    ([(rows(1, 3), rows(1, 3)), (rows(2, 3), rows(0, 1))], "no source is mapped"),
    ([((0, ANY, 2, 1), (0, ANY, 1, 1))], "no source is mapped"),
    ([(rows(0, 3), rows(1, 4))], "it is shorter")])
def test_every_element_needs_a_source(parts, cause):
    write("src.h5", walls=WALLS)
    irregular = isinstance(parts[0][0], list)
    virtual(*[(filled, "src.h5", "walls", (3 if taken is None else 4, 4), taken)
              for filled, taken in parts], shape=(3 + irregular, 4))
    assert_refused(cause) if cause else assert_costs("in.h5", [AROUND])


def test_a_lost_source_does_not_shorten_an_unlimited_dataset():
    virtual(((0, ANY, 1, 1), "src.h5", "walls", (3, 4), (0, ANY, 1, 1)))
    assert_refused("it is missing")


def test_a_virtual_dataset_that_is_its_own_source():
    virtual((None, ".", "segments", (3, 4), None))
    assert_refused("is its own source")


def test_a_numbered_series_has_no_holes():
    for i in range(3):
        write(f"100%-{i}.h5", walls=WALLS[2 - i][None])
    assert_costs(virtual(((0, ANY, 1, 1), "100%%-%b.h5", "walls", (1, 4), None)), [AROUND])
    os.truncate("100%-2.h5", 900)
    assert_refused("100%-2.h5: the file is truncated")
    for lost in "100%-1.h5", "100%-0.h5":
        os.remove(lost)
        assert_refused(f"{lost}, which cannot be read")


def test_more_sources_than_may_be_open():
    for i in range(40):
        write(f"{i}.h5", walls=WALLS[:1])
    virtual(*[(rows(i, i + 1), f"{i}.h5", "walls", (1, 4), None) for i in range(40)], shape=(40, 4))
    assert_refused("ulimit -n", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_NOFILE,
                                                                      (40, 40)))


@pytest.mark.parametrize("folder, prefix", [(".", ""), ("far", "${ORIGIN}/far")])
def test_raw_files_must_be_long_enough(folder, prefix):
    os.makedirs(folder, exist_ok=True)
    Path(folder, "a").write_bytes(WALLS[1:].tobytes())
    Path(folder, "b").write_bytes(bytes(8) + WALLS[0].tobytes())
    half_written("in.h5", "segments", WALLS, 0, OPEN, external=[("a", 0, 64), ("b", 8, 1000)])
    options = dict(env=dict(os.environ, HDF5_EXTFILE_PREFIX=prefix))
    assert_costs("in.h5", [AROUND], **options)
    os.truncate(Path(folder, "b"), 39)
    assert_refused("b, which has 39 bytes and needs 40", **options)


@pytest.mark.parametrize("count, options", [(0, {}), (2, dict(chunks=(1, 2))),
                                            (2, dict(chunks=(2, 1), compression=1, fillvalue=-1))])
def test_coordinates_that_were_never_written_are_refused(count, options):
    half_written("in.h5", "points", POINTS, count, dict(start=0, goal=1), **options)
    assert_refused("never written", "points")


def test_only_the_worlds_in_use_need_be_written():
    for world in 1, 2:
        half_written("in.h5", "points", [POINTS] * 3, 2, dict(start=0, goal=1, world=world),
                     chunks=(1, 5, 2))
        assert_costs("in.h5", [4]) if world == 1 else assert_refused("never written", "points")


def test_unwritten_values_that_read_as_missing_spoil_only_their_instances():
    half_written("in.h5", "points", [POINTS] * 2, 1, dict(start=[0, 0], goal=[1, 1]),
                 chunks=(1, 5, 2), fillvalue=np.nan)
    results, note = solve("in.h5", code=3)
    assert list(results["status"]) == [OPTIMAL, INVALID] and "'points' was never written" in note


def test_lists_may_be_sparse():
    base = dict(WALLED, start=None)
    assert_costs(half_written("in.h5", "start", [0], 0, base), [AROUND],
                 note="'start' was never written, and reads as 0")
    assert_costs(half_written("in.h5", "start", [0], 0, base, fillvalue=0), [AROUND])
    with h5py.File(write("in.h5", points=POINTS), "r+") as file:
        for name in "start", "goal":
            file.create_dataset(name, (2 * 10 ** 9,), "i8", chunks=(16,))
    assert "2000000000" in lacas("info in.h5").stdout


def test_a_list_without_a_fill_value_must_be_written():
    settings = h5p.create(h5p.DATASET_CREATE)
    settings.set_fill_time(h5d.FILL_TIME_NEVER)
    with h5py.File(write("in.h5", points=POINTS, start=1), "r+") as file:
        h5d.create(file.id, b"goal", h5t.STD_I64LE, h5s.create_simple((1,)), settings)
    assert_refused("never written", "goal")


def test_one_hole_among_many_chunks_is_found_by_the_shard_that_reads_it():
    count, hole = 5000, 70
    with h5py.File(write("in.h5", points=POINTS, start=[0] * count), "r+") as file:
        goal = file.create_dataset("goal", (count,), "i1", chunks=(1,))
        goal[:hole] = goal[hole + 1:] = 1
    assert_refused("never written", "goal")
    lacas("solve in.h5 -o out.h5 --shard 30/50")
    assert set(read("out.h5")["cost"]) == {4}
