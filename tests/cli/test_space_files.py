"""Instance and results files with boxes, and in more than two dimensions."""
import h5py
import numpy as np
import pytest

from space_problem import AROUND, STRAIGHT, boxed
from support import INVALID, NO_SOLUTION, OPTIMAL, attributes, lacas, read, refused, write
from wall_problem import WALLS, assert_costs, solve

BOXED = boxed()
POINTS, BOXES = BOXED["points"], BOXED["boxes"]
TWO = np.array([[0, 0, 0], [3, 4, 12]])
THREE = {"dimensions": 3}


@pytest.mark.parametrize("dimensions", [2, 64])
def test_results_have_the_dimensions_of_their_input(dimensions):
    problem = boxed(dimensions)
    results = assert_costs(write("in.h5", {"dimensions": dimensions}, **problem), [AROUND])
    np.testing.assert_array_equal(results["path_points"], problem["points"][[0, 2, 1]])
    root = attributes("out.h5")
    assert root.get("dimensions", 2) == dimensions
    assert root["format_version"] == (2 if dimensions > 2 else 1)
    lacas("verify in.h5 out.h5")


@pytest.mark.parametrize("changes, cost, note", [
    (dict(attributes={"dimensions": np.uint8(3)}, points=POINTS.astype(">f4")), AROUND, None),
    (dict(attributes={"dimensions": "3"}, segments=np.zeros((0, 4))), AROUND, None),
    (dict(attributes={"dimensions": [3.0]}, boxes=BOXES[0]), AROUND, None),
    (dict(points=POINTS[:3].T, boxes=BOXES.T), AROUND, None),
    (dict(points=POINTS[:2] + [0, 0, 2]), STRAIGHT, None),
    (dict(boxes=None), STRAIGHT, "5 locations in 3 dimensions"),
    (dict(boxes=None, points=np.tile(POINTS, (20, 1)).T), STRAIGHT, "100 locations in 3"),
    (dict(boxes=None, points=TWO, dimensions=[[3.0]]), 13, None),
    (dict(boxes=None, points=TWO), 1, "--dimensions 3"),
    (dict(boxes=None, points=POINTS[:, :2], attributes={"dimensions": "9 x 9"}), 8, "no number"),
    (dict(boxes=np.zeros((0, 4)), points=POINTS[:, ::2], segments=[[4, -1, 4, 1]]), AROUND, None)])
def test_files_as_people_write_them(changes, cost, note):
    assert_costs(write("in.h5", **{**BOXED, **changes}), [cost], note=note)


@pytest.mark.parametrize("changes, cause", [
    (dict(attributes=THREE, segments=WALLS), "'segments' is for the plane"),
    (dict(attributes=THREE, polygon_offsets=[0]), "'polygon_offsets' is for the plane"),
    (dict(attributes=THREE, boxes=BOXES[:, :4]), "expected [rows, 6]"),
    (dict(attributes=THREE, boxes=None, obstacles=BOXES), "name it 'boxes'"),
    (dict(attributes={"dimensions": 4}), "expected [rows, 4]"),
    (dict(attributes={"dimensions": 65}), "from 2 to 64"),
    (dict(boxes=BOXES.reshape(1, 2, 3)), "twice as long"),
    (dict(boxes=None, points=np.zeros((70, 65))), "2 to 64 coordinates"),
    (dict(boxes=BOXES[:, :4], points=POINTS[:, :2], segments=WALLS), "cannot be used together")])
def test_a_file_in_doubt_is_refused(changes, cause):
    assert cause in refused("solve -o out.h5", write("bad.h5", **{**BOXED, **changes}))


def test_the_flag_says_what_the_file_does_not():
    write("in.h5", points=TWO, start=0, goal=1)
    assert_costs("in.h5", [13], "--dimensions=3")
    lacas("verify in.h5 out.h5")
    assert "another run" in refused("solve in.h5 -o out.h5 -q")
    write("in.h5", THREE, **BOXED)
    assert "contradicts" in refused("info in.h5 --dimensions 5")
    with h5py.File(write("in.mat", points=POINTS.T, start=0, goal=1), "r+") as file:
        file["points"].attrs["MATLAB_class"] = "double"
    assert "in 5 or in 3 dimensions" in refused("info in.mat")
    assert_costs("in.mat", [STRAIGHT], "--layout=columns", "--index-base=0", note="in 3 dim")


def test_each_world_has_its_own_boxes_and_faults():
    write("in.h5", THREE, points=np.tile(POINTS, (5, 1)), point_offsets=range(0, 30, 5),
          boxes=[BOXES[0], BOXES[0, ::-1], BOXES[0] * np.nan, [0] * 6],
          box_offsets=[0, 1, 1, 2, 3, 4], start=[0] * 5, goal=[1] * 5)
    results, _ = solve("in.h5", code=3)
    assert list(results["status"]) == [OPTIMAL, OPTIMAL, INVALID, INVALID, NO_SOLUTION]
    assert list(results["reason"][2:]) == [19, 18, 13]
    assert list(results["cost"][:2]) == [AROUND, STRAIGHT]
    lacas("verify in.h5 out.h5")


def test_groups_inherit_the_dimensions():
    with h5py.File("groups.h5", "w") as file:
        file.attrs.update(THREE)
        file.create_group("a").update(BOXED)
        file.create_group("b").update(points=TWO, start=0, goal=1)
    assert "1 box in 3 dimensions" in lacas("import -o in.h5 --groups groups.h5").stderr
    assert attributes("in.h5")["format_version"] == 2 and read("in.h5")["boxes"].shape == (1, 6)
    assert_costs("in.h5", [AROUND, 13])
    with h5py.File("groups.h5", "r+") as file:
        del file.attrs["dimensions"]
    assert "3 dimensions and some have 2" in refused("import -o mixed.h5 --groups groups.h5")
