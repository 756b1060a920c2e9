"""Notes on coordinates that may mean something else than they are taken for."""
from pathlib import Path

import h5py
import pytest
from small_tables import command
from support import lacas, refused, write

TOWN = "13.4050,52.5200\n13.3777,52.5163\n"


@pytest.mark.parametrize("tables, flags, note", [
    ({"points": "X,Y\n" + TOWN}, "", "points may be in degrees"),
    ({"points": "x (m),y (m)\n" + TOWN}, "", None),
    ({"points": "x,y\n0.81237,0.90121\n0.85001,0.95543\n"}, "", None),
    ({"points": "x,y\n50.5,50.25\n51,52.125\n"}, "", None),
    ({"points": "x (km),y (km)\n0,0\n3,4\n", "segments": "x1_m,y1_m,x2_m,y2_m\n7,7,8,8\n"}, "",
     "points has coordinates in kilometres, and segments in metres"),
    ({"points": "x [meters],y_m\n0,0\n3,4\n"}, "", None),
    ({"points": "y,x\n0,0\n3,4\n", "segments": "7,7,8,8\n"}, "", "segments is read with x before"),
    ({"points": "y,x\n0,0\n3,4\n", "segments": "7,7,8,8\n"}, "--segment-columns 1,2,3,4", None),
    ({"points": "north,east,down\n0,0,0\n3,4,12\n"}, "", "third coordinate in column 'down'"),
    ({"queries": "from,via,to\n0,1,0\n"}, "", "column 'via' is left out"),
    ({"queries": "from,via,to\n0,1,0\n"}, "--query-columns from,to", None),
    ({"segments": "x1,y1,x2,y2,x3,y3\n7,7,8,8,0,1\n"}, "", "column 'y3' is left out")])
def test_what_may_change_the_answer_is_noted(tables, flags, note):
    notes = lacas(command(**tables) + flags).stderr.splitlines()[:-1]
    assert [note in line for line in notes] == [True] if note else notes == []


@pytest.mark.parametrize("unit, is_noted", [("km", True), ("Meters", False)])
def test_datasets_in_different_units_are_noted(unit, is_noted):
    write("in.h5", points=[[0, 0]] * 3, segments=[[7, 7, 8, 8]], start=[0], goal=[1])
    with h5py.File("in.h5", "a") as file:
        file["points"].attrs["units"], file["segments"].attrs["units"] = unit, "m"
    said = lacas("solve in.h5 -o out.h5").stderr
    assert ("note: in.h5: 'points' is in kilometres" in said) == ("note" in said) == is_noted


def test_solve_names_another_format():
    Path("in.nc").write_bytes(b"CDF\1" + bytes(28))
    assert "classic netCDF" in refused("solve in.nc -o out.h5")
