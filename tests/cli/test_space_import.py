"""Tables with more than two coordinates, and tables of boxes."""
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

from layers import needs_gdal
from space_problem import AROUND, boxed
from support import attributes, lacas, read, refused, solved

XYZ = "x,y,z\n0,0,0\n3,4,12\n"
TWO = [[0, 0, 0], [3, 4, 12]]
BOX = [[1, 2, 3, 6, 5, 4]]
SEVEN = "0,0,0,0,0,0,0\n1,2,3,4,5,6,7\n"


def command(flags="", **tables):
    for name, content in tables.items():
        Path(name).write_text(content)
    has_ends = {"queries", "sources"} & set(tables) or "--start" in flags
    ends = "" if has_ends else "--start 0 --goal 1"
    return f"import -o in.h5 {ends} {flags} " + " ".join(f"--{name} {name}" for name in tables)


def imported(flags="", note=None, **tables):
    notes = lacas(command(flags, **tables)).stderr.splitlines()[:-1]
    assert [note in line for line in notes] == [True] if note else notes == []
    return read("in.h5")


def joints(pattern, first=1):
    return ",".join(pattern.format(first + i) for i in range(7))


def test_a_z_makes_three_dimensions():
    imported(points=XYZ)
    assert attributes("in.h5")["dimensions"] == 3 and attributes("in.h5")["format_version"] == 2
    assert solved("in.h5")["cost"] == 13


@pytest.mark.parametrize("points, flags, note", [
    ("name;Pos Z (m);Pos X (m);Pos Y (m)\na;0;0;0\nb;12,0;3;4\n", "", None),
    ("position.x,position.y,position.z\n0,0,0\n3,4,12\n", "", None),
    ("q1,q2,x,y,z\n1,1,0,0,0\n2,2,3,4,12\n", "", "column 'q1' is left out"),
    ("q1,q2,x,y,z\n1,1,0,0,0\n2,2,3,4,12\n", "--point-columns x,y,z", None),
    (",0,1,2\n0,0,0,0\n1,3,4,12\n", "--dimensions 3", None),
    ("north,east,up\n0,0,0\n4,3,12\n", "--dimensions 3", None),
    ("a,b,c,d\n0,9,0,0\n3,9,4,12\n", "--point-columns a,c,d", None),
    ("id,hip,knee,ankle\n0,0,0,0\n1,3,4,12\n", "--dimensions 3", "in their order"),
    pytest.param("wkt\nPOINT Z (0 0 0)\nPOINT Z (3 4 12)\n", "--dimensions 3", None,
                 marks=needs_gdal)])
def test_three_coordinates_as_people_name_them(points, flags, note):
    assert imported(flags, note, points=points)["points"].tolist() == TWO


@pytest.mark.parametrize("header, flags", [
    (joints("x{}", 0), ""), (joints("Joint_{} (rad)"), ""),
    (joints("panda_joint{}"), "--dimensions 7")])
def test_numbered_coordinates_beside_other_columns(header, flags):
    rows = "".join(f"p{i},{row},9,9\n" for i, row in enumerate(SEVEN.split()))
    file = imported(flags + " --by-id --start p1 --goal p0", points=f"id,{header},t1,t2\n{rows}")
    assert file["points"].tolist() == [[0] * 7, [1, 2, 3, 4, 5, 6, 7]] and file["start"] == 1


@pytest.mark.parametrize("header", [joints("{}", 0), joints("panda_joint{}"), "a,b,c,d,e,f,g"])
def test_the_index_of_pandas_is_no_coordinate(header):
    table = f",{header}\n" + "".join(f"{i},{row}\n" for i, row in enumerate(SEVEN.split()))
    assert "--dimensions 7" in refused(command(points=table))
    refused(command("--dimensions 8", points=table))
    lacas(command("--dimensions 7", points=table))
    assert read("in.h5")["points"][1].tolist() == [1, 2, 3, 4, 5, 6, 7]


def test_the_turn_of_a_box_is_not_dropped_silently():
    boxes = "xmin,ymin,zmin,xmax,ymax,zmax,Yaw (deg)\n1,2,3,6,5,4,30\n"
    file = imported(note="column 'Yaw (deg)' is left out", points=XYZ, boxes=boxes)
    assert file["boxes"].tolist() == BOX


def test_the_column_numbers_of_pandas_are_no_location():
    table = ",".join(map(str, range(12))) + "\n" + ("1," * 11 + "2\n") * 2
    assert "--header" in refused(command("--dimensions 12", points=table))
    assert imported("--dimensions 12 --header yes", points=table)["points"].shape == (2, 12)


@pytest.mark.parametrize("flags, tables", [
    ("--dimensions 2", {}), ("", {"segments": "7,7,8,8\n"}), ("", {"boxes": "7,7,8,8\n"}),
    ("", {"queries": "x1,y1,x2,y2\n0,0,3,4\n"}),
    ("--start 0,0 --goal 3,4", {}), ("", {"sources": "0,0\n", "targets": "3,4\n"})])
def test_what_lies_in_the_plane_keeps_a_z_out(flags, tables):
    file = imported(flags, "third coordinate in column 'z'", points=XYZ, **tables)
    assert file["points"].tolist() == [[0, 0], [3, 4]] and "dimensions" not in attributes("in.h5")


def test_a_height_is_read_only_on_request():
    file = imported("", "--dimensions 3 reads it", points=XYZ.replace("z", "elevation"))
    assert file["points"].shape == (2, 2)


@pytest.mark.parametrize("boxes, flags", [
    ("Min X,Min Y,Min Z,Max X,Max Y,Max Z\n1,2,3,6,5,4\n", ""),
    ("name,xmin,xmax,ymin,ymax,zmin,zmax\nshed,1,6,2,5,3,4\n", ""),
    ("x_low,x_high,y_low,y_high,z_low,z_high\n1,6,2,5,3,4\n", ""),
    ("lo0,lo1,lo2,hi0,hi1,hi2\n1,2,3,6,5,4\n", ""),
    ("q1_min,q1_max,q2_min,q2_max,q3_min,q3_max\n1,6,2,5,3,4\n", ""),
    ("x1,y1,z1,x2,y2,z2\n6,2,4,1,5,3\n", ""),
    ("1,6,2,5,3,4\n", "--box-columns 1,3,5,2,4,6")])
def test_boxes_as_people_name_them(boxes, flags):
    assert imported(flags, points=XYZ, boxes=boxes)["boxes"].tolist() == BOX


def test_boxes_without_a_header_may_go_axis_by_axis():
    file = imported("", "--box-columns 1,3,5,2,4,6", points="0,0,0\n3,4,12\n",
                    boxes="1,2,3,4,5,6\n")
    assert file["points"].tolist() == TWO


@pytest.mark.parametrize("flags, tables", [
    ("--start 3,4,12 --goal 3,4,5", {}), ("", {"queries": "3,4,12,3,4,5\n"}),
    ("", {"queries": "goal_x,goal_y,goal_z,start_x,start_y,start_z\n3,4,5,3,4,12\n"}),
    ("", {"queries": "start_q1,start_q2,start_q3,goal_q1,goal_q2,goal_q3\n3,4,12,3,4,5\n"}),
    ("", {"sources": "index\n1\n", "targets": "id,x,y,z\ndock,3,4,5\n"})])
def test_ends_by_their_coordinates(flags, tables):
    file = imported(flags, points=XYZ, **tables)
    assert file["points"].tolist() == TWO + [[3, 4, 5]] and (file["start"], file["goal"]) == (1, 2)


def test_clearance_grows_boxes_by_no_less():
    corners = imported("--clearance 0.1", points=XYZ, boxes="1,2,3,6,5,4\n")["boxes"][0]
    grown = [abs(Fraction(new) - old) for new, old in zip(corners, BOX[0])]
    assert all(Fraction(0.1) <= by < 0.1 + 1e-15 for by in grown)
    assert all(corners[:3] < BOX[0][:3]) and all(corners[3:] > BOX[0][3:])


def test_the_most_dimensions():
    problem = boxed(64)
    np.savetxt("points", problem["points"])
    np.savetxt("boxes", problem["boxes"])
    lacas("import -o in.h5 --points points --boxes boxes --start 0 --goal 1")
    assert solved("in.h5")["cost"] == AROUND


@pytest.mark.parametrize("flags, tables, cause, code", [
    ("", {"points": SEVEN}, "use --dimensions 7", 1),
    ("", {"points": "5,0,0\n3,4,12\n"}, "use --dimensions 3", 1),
    ("", {"points": "x,y,z\n0,0,\n3,4,12\n"}, "points:2: column 3", 1),
    ("", {"points": ",".join(f"q{i}" for i in range(65))}, "more than 64", 1),
    ("--dimensions 4", {}, "names 3 coordinates, and the world has 4", 1),
    ("--dimensions 3", {"points": joints("q{}") + "\n" + SEVEN}, "--point-columns", 1),
    pytest.param("--dimensions 3", {"points": "wkt\nPOINT (0 0)\n"}, "has no Z", 1,
                 marks=needs_gdal),
    ("--dimensions 3", {"queries": "x1,y1,x2,y2\n0,0,3,4\n"}, "2 coordinates for each end", 1),
    ("--dimensions 3", {"sources": "0,5\n", "targets": "0\n"}, "2 columns", 1),
    ("--dimensions 3 --start 0,0 --goal 3,4", {}, "3 coordinates each", 1),
    ("", {"points": "x,y\n0,0\n3,4\n", "boxes": "1,2,3,6,5,4\n"}, "names 2 coordinates", 1),
    ("", {"boxes": "1,6,2,5,3,4\n"}, "use --box-columns 1,3,5,2,4,6", 1),
    ("", {"boxes": "xmin,ymin,xmax,ymax\n0,0,1,1\n0,2,1,1\n"}, "boxes:3: column 2", 1),
    ("", {"boxes": "x,y,z,width,depth,height\n1,2,3,6,5,4\n"}, "not a place and a size", 1),
    ("--dimensions 3", {"segments": "7,7,8,8\n"}, "lie in the plane", 2),
    ("", {"boxes": "7,7,8,8\n", "segments": "7,7,8,8\n"}, "one kind of obstacle", 2),
    ("--crs auto", {"boxes": "7,7,8,8\n"}, "a projection", 2),
    ("--snap 1", {"boxes": "7,7,8,8\n"}, "--snap", 2)])
def test_what_does_not_fit_is_refused(flags, tables, cause, code):
    assert cause in refused(command(flags, **{"points": XYZ, **tables}), code=code)
