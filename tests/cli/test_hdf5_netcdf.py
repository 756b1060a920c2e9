"""The conventions of netCDF-4 and PyTables, in files that h5py lays out as they do."""
import os

import h5py
import numpy as np
import pytest

from support import INVALID, OPTIMAL, attributes, lacas, refused, write
from wall_problem import AROUND, OPEN, POINTS, STRAIGHT, WALLED, WALLS, assert_costs, solve

NETCDF = {"_NCProperties": np.bytes_("version=2,netcdf=4.9.0,hdf5=1.10.8")}
THREE = dict(points=[POINTS, 10 * POINTS, 100 * POINTS], start=[0] * 3, goal=[1] * 3)
GRID = dict(points=[[0, 1], [3, 1], [1, 2], [2, 2]], grid_shapes=[[3, 3]], start=[0], goal=[1])
BLOCKED = 1 + 2 * 2 ** 0.5


def add_coded(name, values, fill=None, **attrs):
    with h5py.File("in.nc", "r+") as file:
        file.create_dataset(name, data=values, fillvalue=fill).attrs.update(attrs)
    return "in.nc"


def coded(name, values, base=WALLED, root=NETCDF, **attrs):
    write("in.nc", root, **{**base, name: None})
    return add_coded(name, values, **attrs)


def add_dimension(name, users, labels=None):
    with h5py.File("in.nc", "r+") as file:
        size = len(file[users[0]])
        if labels is None:
            file.create_dataset(name, (size,), ">f4").make_scale(
                f"This is a netCDF dimension but not a netCDF variable.{size:10}")
        else:
            file.create_dataset(name, data=labels).make_scale(name)
        for user in users:
            file[user].dims[0].attach_scale(file[name])
    return "in.nc"


def test_a_bare_dimension_is_no_dataset():
    write("in.nc", NETCDF, **THREE)
    for name in "world", "worlds", "segments", "segment", "grids", "name", "z":
        add_dimension(name, ["points", "start"])
    assert_costs("in.nc", [4, 40, 400])


def test_a_variable_beside_a_dimension_of_its_name_is_read():
    write("in.nc", NETCDF, _nc4_non_coord_world=[2, 0, 0], **THREE)
    assert_costs(add_dimension("world", ["points"]), [400, 4, 4])


@pytest.mark.parametrize("users, labels, costs, note", [
    (["points", "start"], [0, 1, 2], [4, 40, 400], None),
    (["points", "start"], ["a", "b", "c"], [4, 40, 400], None),
    (["points"], [2, 1, 0], [4, 40, 400], "read as the labels"),
    (["start", "goal"], [2, 1, 0], [400, 40, 4], "read as the world of each instance")])
def test_a_coordinate_variable_named_world(users, labels, costs, note):
    write("in.nc", NETCDF, **THREE)
    assert_costs(add_dimension("world", users, labels), costs, note=note)


def test_labels_and_unwritten_records_are_no_obstacles():
    write("in.nc", NETCDF, x1=[3, 9, 8, 7], **OPEN)
    add_dimension("segments", ["x1"], [0, 1, 2, 3])
    assert "'segments' only labels a dimension" in refused("info in.nc")
    write("in.nc", NETCDF, segments=np.zeros((0, 3, 4)), **THREE)
    assert "'segments' was never written" in refused("info in.nc")


@pytest.mark.parametrize("name, values, attrs", [
    ("points", np.int16(POINTS * 100), dict(scale_factor=np.float32(0.01))),
    ("points", np.int16(POINTS.T * 4 - 40), dict(scale_factor=[0.25], add_offset=[10.0])),
    ("points", np.int16(POINTS * 4), dict(scale_factor=0.25, valid_range=[-2.0, 6.0])),
    ("points", np.int8(np.uint8(POINTS + 125)), dict(_Unsigned="true", add_offset=-125)),
    ("points", np.uint8(np.int8(POINTS)), dict(_Unsigned="false")),
    ("points", POINTS, dict(_FillValue=np.nan, missing_value="NA", valid_min=-2, valid_max=6)),
    ("segments", np.int32(WALLS * 2), dict(scale_factor=0.5, _FillValue=-1)),
    ("goal", np.int8([-3]), dict(add_offset=4))])
def test_packed_numbers_are_unpacked(name, values, attrs):
    assert_costs(coded(name, values, **attrs), [AROUND])


@pytest.mark.parametrize("kind, missing, attrs", [
    ("i2", -999, dict(_FillValue=np.int16(-999), scale_factor=1.0)),
    ("f4", -99.9, dict(missing_value=[-1e9, -99.9])), ("i2", -32767, {}),
    ("f4", 9.969209968386869e36, {}), ("f8", 500, dict(valid_range=[0, 400])),
    ("f8", -1, dict(valid_min=0)), ("u2", 401, dict(valid_max=400)), ("u1", 255, dict(fill=255)),
    ("i1", -1, dict(_Unsigned="true", _FillValue=np.int8(-1)))])
def test_a_missing_value_is_neither_a_coordinate_nor_an_index(kind, missing, attrs):
    points = np.array([np.stack([np.arange(600) % 100, np.arange(600) // 100], 1)] * 3, kind)
    points[1, 7, 1] = missing
    coded("points", points, dict(start=[0] * 3), **attrs)
    add_coded("goal", np.array([3, 3, missing], kind), **attrs)
    results, _ = solve("in.nc", code=3)
    assert list(results["status"]) == [OPTIMAL, INVALID, INVALID] and results["cost"][0] == 3


def test_default_fills_are_numbers_outside_netcdf():
    assert_costs(coded("points", np.int16([[-32767, 0], [-32760, 0], [0, 0]]), OPEN, {}), [7])


@pytest.mark.parametrize("attrs, cause", [
    (dict(scale_factor=[1, 2]), "'scale_factor' that is not 1 number"),
    (dict(scale_factor="large"), "cannot be unpacked"), (dict(scale_factor=0), "scale_factor 0"),
    (dict(valid_range=3), "'valid_range' that is not 2 numbers")])
def test_attributes_that_make_no_sense_are_refused(attrs, cause):
    assert cause in refused("solve -o out.h5", coded("points", POINTS, **attrs))


def cells(free, blocked, kind):
    return np.array([free, blocked, free, free, blocked] + [free] * 4, kind)


def test_packed_and_missing_cells():
    assert_costs(coded("grids", cells(-5, 0, "i1"), GRID, add_offset=5), [BLOCKED])
    assert_costs(coded("grids", cells(0, 255, "u1"), GRID, fill=255), [BLOCKED])
    assert_costs(coded("grids", cells(0, 1, "f4"), GRID, _FillValue=np.nan), [BLOCKED])
    assert_costs(coded("grids", cells(0, -9, "i2"), GRID, _FillValue=-9), [BLOCKED],
                 note="missing cells of 'grids' count as blocked")
    assert "'grids' holds 0 in entry 0" in refused("info", coded("grids", cells(0, 1, "u1"), GRID,
                                                                 _FillValue=0))


@pytest.mark.parametrize("kind, bits", [("u1", h5py.h5t.STD_B8LE), ("<u2", h5py.h5t.STD_B16LE)])
def test_bit_fields_are_cells(kind, bits):
    with h5py.File(write("in.h5", **GRID), "r+") as file:
        grids = h5py.h5d.create(file.id, b"grids", bits, h5py.h5s.create_simple((9,)))
        grids.write(h5py.h5s.ALL, h5py.h5s.ALL, cells(0, 1, kind), bits)
    assert_costs("in.h5", [BLOCKED])


def stamp_of_the_first_release(path):
    def mix(value):
        for shift, factor in (30, 0xbf58476d1ce4e5b9), (27, 0x94d049bb133111eb), (31, 1):
            value %= 2 ** 64
            value = (value ^ value >> shift) * factor
        return value

    def extend(value, number):
        return mix(value + 0x9e3779b97f4a7c15) ^ mix(number + 2 * value)

    file = os.stat(path)
    words = [file.st_size, file.st_ino, *divmod(file.st_mtime_ns, 10 ** 9),
             *divmod(file.st_ctime_ns, 10 ** 9), 0, 0]
    stamp = 0
    for i in range(4):
        lane = extend(0, 48 + i)
        high, low = divmod((words[2 * i] ^ lane) * (words[2 * i + 1] ^ 0xd6e8feb86659fd93), 2 ** 64)
        stamp = extend(stamp, lane + (high ^ low))
    return f"{stamp:016x}"


@pytest.mark.parametrize("was_misread", [True, False])
def test_rows_of_the_first_release_are_kept_only_if_they_are_right(was_misread):
    solve(write("as-read.h5", world=[0, 0, 0] if was_misread else None, **THREE))
    assert attributes("out.h5")["input_stamp"] == stamp_of_the_first_release("as-read.h5")
    write("in.nc", NETCDF, **THREE)
    add_dimension("world", ["points"])
    with h5py.File("out.h5", "r+") as file:
        file.attrs["input_stamp"] = stamp_of_the_first_release("in.nc")
    message = lacas("solve in.nc -o out.h5", code=int(was_misread)).stderr
    assert ("instance 1 differs" if was_misread else "already complete") in message


@pytest.mark.parametrize("changes, note", [
    (dict(points=[[0, 3, 9], [0, 4, 9]], segments=None), "--dimensions"),
    (dict(attributes={"dimensions": "xy"}), "'dimensions' is no number"),
    (dict(z=[9] * 5, Top_Heights=[9] * 5, segments2=WALLS), "'Top_Heights', 'segments2', 'z'"),
    (dict(height=8, optimal_cost=[5.6], zone=[1, 2]), None)])
def test_what_could_change_the_answer_is_noted(changes, note):
    assert_costs(write("in.h5", **{**WALLED, **changes}), [5 if "points" in changes else AROUND],
                 note=note)


def test_a_stated_layout_needs_no_note_and_degrees_do():
    write("in.h5", points=[[0, 3, 9], [0, 4, 9]], start=0, goal=1)
    assert_costs("in.h5", [5], "--layout=columns")
    assert_costs(coded("points", POINTS, OPEN, units="degrees_east"), [STRAIGHT], note="degrees")
