"""What a table holds beyond plane coordinates is never dropped without a word."""
from pathlib import Path

import pytest

from support import lacas, solved

TABLES = {"points": "x,y\n0,0\n3,4\n", "segments": "x1,y1,x2,y2\n7,7,8,8\n", "queries": "1,0\n"}


def command(**tables):
    for name, content in {**TABLES, **tables}.items():
        Path(name).write_text(content)
    return "import -o in.h5 --force --points points --segments segments --queries queries "


def notes(flags="", **tables):
    return [line for line in lacas(command(**tables) + flags).stderr.splitlines() if "note:" in line]


@pytest.mark.parametrize("table, header, rows", [
    *[("points", "x,y," + name, "0,0,0\n3,4,12") for name in
      ("z", "Z (m)", "alt", "Altitude_ft", "height", "elevation", "roofHeight", "depth")],
    ("points", "POSX,POSY,POSZ", "0,0,0\n3,4,12"), ("points", "x;y;alt", "0;0;1,5\n3;4;12 m"),
    ("segments", "x1,y1,x2,y2,height", "7,7,8,8,3"), ("segments", "ax,ay,bx,by,az", "7,7,8,8,3"),
    ("queries", "start_x,start_y,start_z,goal_x,goal_y,goal_z", "0,0,0,3,4,12")])
def test_a_third_coordinate_is_noted(table, header, rows):
    (note,) = notes(**{table: f"{header}\n{rows}\n"})
    assert f"{table}: the third coordinate in column '" in note
    assert solved("in.h5")["cost"] == [5]


@pytest.mark.parametrize("points, flags", [
    ("x,y,z\n0,0,2\n3,4,2.0\n", ""), ("x,y,z\n0,0,0\n3,4,12\n", "--point-columns x,y"),
    ("x,y,z_score,size,alt_name,weight\n0,0,1,1,1,1\n3,4,2,2,2,2\n", ""),
    ("lon,lat,x,y\n1,1,0,0\n2,2,3,4\n", "")])
def test_a_plane_gets_no_note(points, flags):
    assert notes(flags, points=points) == []


def test_three_short_columns_may_be_three_coordinates():
    assert "--point-columns 1,2" in notes(points="0,0,0\n1,4,12\n")[0]


@pytest.mark.parametrize("tables, flags", [
    ({"points": "lat,lon\n0,179.5\n0,-179.5\n"}, ""), ({"points": "x (°),y (°)\n0,1\n2,3\n"}, ""),
    ({"points": "gps_lon,gps_lat\n5,1\n2,3\n"}, "--point-columns 1,2"),
    ({"queries": "STARTLAT,STARTLON,ENDLAT,ENDLON\n60,10,60,12\n"}, ""),
    ({"points": "Latitude,Longitude\n0,1\n2,3\n", "segments": "lat1,lon1,lat2,lon2\n"}, "")])
def test_degrees_get_one_note(tables, flags):
    (note,) = notes(flags, **tables)
    assert "in degrees" in note and "--crs" in note


def test_the_ends_of_one_query_serve_the_others():
    tables = {"points": "0,9\n", "segments": "0,-9,0,1\n"}
    assert notes(queries="-4,0,4,0\n4,0,-4,0\n", **tables) == []
    assert solved("in.h5")["cost"][0] == pytest.approx(2 * 97 ** 0.5)
    assert "adds 3 locations" in notes(queries="-4,0,4,0\n0,3,0,9\n", **tables)[0]
    assert solved("in.h5")["cost"][0] == 10
    assert notes(queries="-4,0,4,0\n0,3,0,9\n", segments="x1,y1,x2,y2\n") == []
