"""Instance files as other programs write them, and broken ones."""
import h5py
import numpy as np
import pytest

from support import assert_same, files_here, lacas, read, refused, solved, write

RNG = np.random.default_rng(5)
POINTS = RNG.integers(0, 100, (3, 30, 2)).astype(float)
WALLS = np.tile(RNG.integers(10, 90, (3, 6, 2)), 2) + np.array([0, -15, 3, 15.0])
CLEAN = dict(points=POINTS.reshape(-1, 2), point_offsets=np.arange(4) * 30,
             segments=WALLS.reshape(-1, 4), segment_offsets=np.arange(4) * 6,
             start=np.array([0, 3, 7, 9]), goal=np.array([29, 11, 2, 20]),
             world=np.array([2, 0, 1, 2]))
INDICES = ("start", "goal", "world")
LISTS = INDICES + ("point_offsets", "segment_offsets")
ARRAYS = ("points", "segments")
NO_OFFSETS = dict(point_offsets=None, segment_offsets=None)


def changed(names, change):
    return {name: change(CLEAN[name]) for name in names}


@pytest.fixture(scope="module")
def expected(tmp_path_factory):
    folder = tmp_path_factory.mktemp("clean")
    lacas("solve", write(folder / "in.h5", **CLEAN), "-o", folder / "out.h5")
    results = read(folder / "out.h5")
    assert len(results["paths"]) > 8
    return results


@pytest.mark.parametrize("changes", [
    changed(ARRAYS, np.float32), changed(ARRAYS, np.int16),
    changed(ARRAYS + LISTS, lambda x: x.astype(x.dtype.newbyteorder(">"))),
    changed(LISTS, np.float64), changed(LISTS, np.uint8), changed(LISTS, lambda x: x[None]),
    changed(LISTS, lambda x: x[:, None]), changed(ARRAYS, np.transpose),
    changed(["segments"], np.transpose), dict(points=POINTS, segments=WALLS),
    dict(NO_OFFSETS, points=POINTS, segments=WALLS),
    dict(NO_OFFSETS, points=POINTS.T, segments=WALLS.T),
    dict(NO_OFFSETS, points=POINTS.swapaxes(1, 2), segments=WALLS.swapaxes(1, 2)),
    dict(changed(INDICES, lambda x: x + 1), index_base=1.0),
    dict(changed(LISTS, lambda x: x + 1), attributes={"index_base": 1})])
def test_other_spellings_give_the_same_results(changes, expected):
    assert_same(solved(write("in.h5", **{**CLEAN, **changes})), expected)


@pytest.mark.parametrize("chunks", [(1, 1), (7, 1), (2, 2), (18, 2)])
def test_any_chunking_with_deflate(chunks, expected):
    write("in.h5", **changed(LISTS, np.array))
    with h5py.File("in.h5", "r+") as file:
        for name in ARRAYS:
            file.create_dataset(name, data=CLEAN[name], chunks=chunks, compression=6, shuffle=True)
    assert_same(solved("in.h5"), expected)


def test_indices_from_1_need_the_flag_or_the_attribute(expected):
    write("in.h5", **{**CLEAN, **changed(INDICES, lambda x: x + 1.0)})
    assert_same(solved("in.h5", "--index-base=1"), expected)
    lacas("verify in.h5 solved.h5")
    assert lacas("solve in.h5 -o out.h5", code=3).stderr.count("--index-base 1") == 2
    write("in.h5", **{**CLEAN, **changed(LISTS, lambda x: x + 1)})
    assert "--index-base" in refused("solve in.h5 -o new.h5")
    write("in.h5", {"index_base": 1}, **CLEAN)
    assert "contradicts" in refused("solve in.h5 -o new.h5 --index-base 0")


def test_a_square_array_follows_the_other_or_the_flag():
    one = dict(points=POINTS[0], segments=WALLS[0, :4], start=0, goal=29)
    by_rows = solved(write("in.h5", **one))
    assert_same(solved(write("in.h5", **{k: np.transpose(v) for k, v in one.items()})), by_rows)
    assert_same(solved(write("in.h5", **{**one, "segments": WALLS[0, :4].T}), "--layout=columns"),
                by_rows)
    write("in.h5", points=[[0, 3], [0, 4]], start=0, goal=1)
    assert "--layout columns" in lacas("solve in.h5 -o out.h5").stderr
    assert read("out.h5")["cost"] == 1 and solved("in.h5", "--layout=columns")["cost"] == 5
    with h5py.File("in.h5", "r+") as file:
        file["points"].attrs["MATLAB_class"] = "double"
    assert "--layout" in refused("solve in.h5 -o new.h5")


def test_what_is_ignored_gets_a_note():
    write("in.h5", points=POINTS[0], start=0, goal=1, name=7, barriers=WALLS[0])
    notes = lacas("solve in.h5 -o out.h5").stderr
    assert "no obstacles; ignored: 'barriers'" in notes and "results have no names" in notes


def test_a_mat_file_with_an_empty_array():
    with h5py.File("in.mat", "w", userblock_size=512) as file:
        file.update(points=[[0, 3, 9], [0, 4, 9]], start=[[1.0]], goal=[[2.0]], segments=[0, 4])
        file["segments"].attrs["MATLAB_empty"] = 1
    assert solved("in.mat", "--index-base=1")["cost"] == 5


@pytest.mark.parametrize("cells", [np.uint8, np.bool_, np.float32, lambda x: -np.int8(x),
                                   lambda x: np.int32(x) * 256])
def test_grids_of_any_type(cells):
    write("in.h5", points=[[0, 1], [3, 1], [1, 2], [2, 2]] * 2, point_offsets=[0, 4, 8],
          grids=cells([0, 1, 0, 0, 1, 0, 0, 0, 0] + [0] * 6), grid_shapes=[[3, 3], [2, 3]],
          start=[0, 0], goal=[1, 1])
    np.testing.assert_allclose(solved("in.h5")["cost"], [1 + 2 * 2 ** 0.5, 3])


@pytest.mark.parametrize("changes, cause", [
    (dict(points=None), "'points' is missing"), (dict(goal=None), "'goal' is missing"),
    (dict(world=None), "'world' is missing"), (dict(segment_offsets=None), "'segment_offsets' is"),
    (dict(points=np.zeros((90, 3))), "'points' has shape [90, 3]"),
    (dict(points=np.zeros((1, 1, 90, 2))), "'points' has 4 dimensions"),
    (dict(points=["a", "b"]), "'points' does not hold plain numbers"),
    (dict(points=np.full((90, 2), 2 ** 60)), "'points' holds"),
    (dict(start=np.zeros((2, 2))), "'start' has shape [2, 2]"),
    (dict(goal=[1, 2]), "'goal' has 2 entries; expected 4"),
    (dict(segments=None, segment_offsets=None, obstacles=WALLS), "'obstacles' would be ignored"),
    (dict(segments=None, segment_offsets=None, Segment=WALLS), "name it 'segments'"),
    (dict(point_offsets=[0, 60, 30, 90]), "'point_offsets' goes backwards at entries 1 and 2"),
    (dict(point_offsets=[0, 30, 60, 91]), "'point_offsets' must run from 0 to 90"),
    (dict(point_offsets=[0, 2 ** 40, 60, 90]), "'point_offsets' points past"),
    (dict(segment_offsets=[0, 6.5, 12, 18]), "'segment_offsets' holds no valid whole number"),
    (dict(segment_offsets=[0, 18]), "'segment_offsets' describes 1 worlds"),
    (dict(grids=[0], grid_shapes=[[1, 1]] * 3), "'grids' cannot be used together"),
    (dict(segments=None, segment_offsets=None, grids=[0], grid_shapes=[[1, 1]] * 3), "expected 3"),
    (dict(segments=None, segment_offsets=None, grids=[0], grid_shapes=[[1, 1e12]] * 3), "limits"),
    (dict(attributes={"format_version": 3}), "format_version 3"),
    (dict(attributes={"format": "lacas-results"}), "not an instance file")])
def test_a_bad_file_gets_one_line_and_no_output(changes, cause):
    message = refused("solve -o out.h5", write("bad.h5", **{**CLEAN, **changes}))
    assert "bad.h5" in message and cause in message
    assert files_here() == ["bad.h5"]


@pytest.mark.parametrize("rows", [100_000_001, 2 ** 40, 2 ** 62])
def test_a_size_that_cannot_fit_is_refused_unread(rows):
    with h5py.File(write("huge.h5", start=0, goal=1), "r+") as file:
        file.create_dataset("points", (rows, 2), "f8", chunks=(1024, 2))
    assert "huge.h5: dataset 'points'" in refused("solve huge.h5 -o out.h5")


def test_files_that_are_not_whole_hdf5():
    whole = open(write("in.h5", **CLEAN), "rb").read()
    for content, cause in ((b"x,y\n1,2\n", "not an HDF5 file"), (b"", "not an HDF5 file"),
                           (whole[:-100], "truncated")):
        open("in.h5", "wb").write(content)
        assert cause in refused("solve in.h5 -o out.h5") and cause in refused("info in.h5")
    assert "No such file" in refused("solve absent.h5 -o out.h5")
    assert files_here() == ["in.h5"]


def test_damaged_compressed_data_is_named_by_any_thread():
    lacas("generate scatter-1k -o in.h5 --count 100 --compress")
    with h5py.File("in.h5") as file:
        offset = file["points"].id.get_chunk_info(6).byte_offset
    with open("in.h5", "r+b") as file:
        file.seek(offset + 100)
        file.write(bytes(64))
    assert "dataset 'points': its compressed data" in refused("solve in.h5 -o out.h5 --threads 8")
    assert "out.h5" not in files_here()


def test_a_missing_filter_is_named():
    with h5py.File(write("in.h5", start=0, goal=1), "r+") as file:
        file.create_dataset("points", data=np.zeros((500, 2)), compression="lzf")
    assert "'points' needs the filter 'lzf'" in refused("solve in.h5 -o out.h5")


def test_one_group_for_each_instance_is_converted(expected):
    with h5py.File("groups.h5", "w") as file:
        for name, start, goal, world in zip(("run1", "run2", "run10", "set/a"),
                                            *(CLEAN[k] for k in INDICES)):
            group = file.create_group(name)
            group.update(points=POINTS[world].T, segments=WALLS[world])
            (group.attrs if world else group).update(start=start, goal=goal)
    assert "lacas import --groups" in refused("solve groups.h5 -o out.h5")
    lacas("import --groups groups.h5 -o in.h5")
    results = solved("in.h5")
    assert list(results["name"]) == [b"run1", b"run2", b"run10", b"set/a"]
    np.testing.assert_array_equal(results["cost"], expected["cost"])
    with h5py.File("groups.h5", "r+") as file:
        del file["run2/points"]
    assert "group 'run2': dataset 'points'" in refused("import --groups groups.h5 -o new.h5")
    assert "new.h5" not in files_here()
