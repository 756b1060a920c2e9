"""What a table holds beyond plane coordinates is never dropped without a word."""
import pytest

from support import lacas, read, refused, solved
from small_tables import command


def notes(flags="", **tables):
    said = lacas(command(**tables) + flags).stderr
    return [line for line in said.splitlines() if "note:" in line]


@pytest.mark.parametrize("points, segments, queries", [
    ("x,y,z", "x1,y1,x2,y2,height", "start_x,start_y,goal_x,goal_y,goal_z"),
    ("POSX,POSY,POSZ", "ax,ay,bx,by,az", "x1,y1,x2,y2,Altitude_ft"),
    ("x,y,alt", "x1,y1,x2,y2,roofHeight", "x1,y1,x2,y2,Elevation (m)")])
def test_a_third_coordinate_is_noted(points, segments, queries):
    said = notes(points=points + '\n0,0,"1,5"\n3,4,12 m\n', segments=segments + "\n7,7,8,8,3\n",
                 queries=queries + "\n0,0,3,4,12\n")
    for note, header in zip(said, (points, segments, queries), strict=True):
        assert f"the third coordinate in column '{header.split(',')[-1]}'" in note
    assert read("in.h5")["points"].tolist() == [[0, 0], [3, 4]]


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
    assert "in degrees" in note and "to metres" in note and "--crs" in note


def test_the_ends_of_one_query_serve_the_others():
    tables = {"points": "0,9\n", "segments": "0,-9,0,1\n"}
    assert notes(queries="-4,0,4,0\n4,0,-4,0\n", **tables) == []
    assert solved("in.h5")["cost"][0] == pytest.approx(2 * 97 ** 0.5)
    assert "adds 3 locations" in notes(queries="-4,0,4,0\n0,3,0,9\n", **tables)[0]
    assert solved("in.h5")["cost"][0] == 10
    assert notes(queries="-4,0,4,0\n0,3,0,9\n", segments="x1,y1,x2,y2\n") == []


SITES = "id,name,x,y\n0,A,1,2\n1,B,2,9\n2,C,8,3\n3,D,2,7\n"


@pytest.mark.parametrize("table, content, line, contents", [
    ("points", SITES + ",Total,13,21\n", 6, "totals"),
    ("points", SITES + ",Mean,4,7\n", 6, "means"),
    ("points", SITES + "4,Grand total:,12,20\n", 6, "totals"),
    ("points", SITES + "4,Average,4,7\n", 6, "means"),
    ("points", SITES + ",,13,21\n", 6, "totals"),
    ("points", SITES + ",Razem,3.25,5.25\n", 6, "means"),
    ("points", SITES + ",max,8,9\n", 6, "statistics"),
    ("points", "x,y,note\n1,2,\n2,9,\n1.5,5.5,avg\n", 4, "means"),
    ("points", "name,x,y\nSUM,3,11\nA,1,2\nB,2,9\n", 2, "totals"),
    ("points", "name,x,y\nA,1,2\nB,2,9\nNorth total,3,11\nC,8,3\nD,2,7\n", 4, "totals"),
    ("points", "name;x;y\nA;1,5;2\nB;2;9\nSumme;3,5;11\n", 4, "totals"),
    ("segments", "wall,x1,y1,x2,y2\na,1,2,3,4\nb,5,6,7,8\nMean,3,4,5,6\n", 4, "means"),
    ("queries", "start,goal,name\n0,1,a\n1,0,b\n1,1,Total\n", 4, "totals")])
def test_a_row_of_totals_or_means_is_refused(table, content, line, contents):
    assert f"{table}:{line}: this is a row of {contents}" in refused(command(**{table: content}))


def test_such_a_row_can_be_kept():
    assert notes("--keep-totals", points=SITES + "4,Total,13,21\n") == []
    assert read("in.h5")["points"][4].tolist() == [13, 21]


@pytest.mark.parametrize("row", ["4,Total,5,5", "4,Razem,13,21", "4,E,3.25,5.25", "4,median,2,5"])
def test_a_row_that_may_be_one_is_noted(row):
    assert "points:6: this row is read as data" in notes(points=SITES + row)[0]


@pytest.mark.parametrize("points", [
    SITES.replace("B", "Total"), SITES + "4,Mean Street,5,5\n", SITES + "4,Max,8,9\n",
    "x,y\n0,0\n1,0\n0,1\n1,1\n", "name,x,y\na,0,0\nb,2,0\nc,0,2\nd,2,2\n,1,1\n",
    "x,y,size\n0,0,big\n4,6,big\n2,3,average\n9,1,average\n"])
def test_places_that_resemble_such_rows_are_read(points):
    assert notes(points=points) == [] and len(read("in.h5")["points"]) == points.count("\n") - 1
