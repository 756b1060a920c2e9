"""Columns of well-known text, which GDAL reads."""
import os
import shutil
import subprocess

import pytest

from support import LACAS, lacas, read, refused, solved
from small_tables import command

pytestmark = pytest.mark.skipif(not shutil.which(os.environ.get("GDAL_CONFIG", "gdal-config")),
                                reason="the build has no GDAL")


@pytest.mark.parametrize("points, segments, queries, flags", [
    ('WKT,id\n"POINT (0 0)",a\n"MULTIPOINT ((8 0))",b\n"POINT (4 3)",c\n',
     'WKT,id\n"MULTILINESTRING ((4 -9,4 0),(4 0,4 2))",1\n"LINESTRING EMPTY",2\n',
     "a,b\n", "--by-id"),
    (",name,geometry\n0,a,POINT (0 0)\n1,b,POINT (8 0)\n2,c,POINT (4 3)\n",
     ',geometry\n0,"LINESTRING (4 -9, 4 0, 4 2)"\n', ',geometry\n0,"LINESTRING (0 0, 8 0)"\n', ""),
    ("Point (0 0)\nPointM (8 0 7)\nPOINT(4 3)\n",
     "Walls;\n\nwall;where\nw;LINESTRING(4 -9,4 0,4 2)\n",
     "destination\torigin\nPOINT (8 0)\tPOINT (0 0)\n", ""),
    ("a,b\nPOINT (1 1),POINT (0 0)\nPOINT (1 1),POINT (8 0)\nPOINT (1 1),POINT (4 3)\n",
     "POINT (4 -9),POINT (4 0)\nPOINT (4 0),POINT (4 2)\n", "0,1.0\n", "--point-columns b")],
    ids=["qgis", "geopandas", "typed", "two columns"])
def test_layers_as_programs_save_them(points, segments, queries, flags):
    said = lacas(command(points=points, segments=segments, queries=queries) + flags).stderr
    file = read("in.h5")
    assert "note" not in said and file["points"].tolist() == [[0, 0], [8, 0], [4, 3]]
    assert file["segments"].tolist() == [[4, -9, 4, 0], [4, 0, 4, 2]]
    assert (file["start"], file["goal"], solved("in.h5")["cost"]) == (0, 1, 10)


def test_what_a_geometry_holds_beyond_the_plane_is_noted():
    said = lacas(command(points='geom\n"SRID=4326;MULTIPOINT Z ((0 0 0),(3 4 12))"\n',
                         segments='WKT\n"LINESTRING (7 7 1,8 8 1)"\n')).stderr
    for note in ("points: the third coordinate in column 'geom'", "segments: the third", "degrees",
                 "points:2: this row has several points"):
        assert note in said
    assert read("in.h5")["points"].tolist() == [[0, 0], [3, 4]]


@pytest.mark.parametrize("table, rows, message", [
    ("segments", '"CIRCULARSTRING (0 0,1 1,2 0)",1', "arcs are read only as obstacles"),
    ("segments", "POINT (1 2),1", "must be a line"),
    ("points", '"LINESTRING (1 2,3 4)",1', "a point"),
    ("segments", '"POLYGON ((0 0,1 0,1 1,0 0))",1', ":2: column 1: polygons are read only"),
    ("points", ",a\nPOINT (1 2),b", ":2: column 1: the row has no geometry"),
    ("points", "POINT (1 2),a\nPOINT (3 4) (5 6),b", ":3: column 1: 'POINT (3 4) (5 6)' is not"),
    ("points", "POINT (1.234.567 2),1", "'1.234.567' is not a number"),
    ("queries", '"LINESTRING (1 2,3 4,5 6)",1', "this has 3")])
def test_a_geometry_that_does_not_fit_is_refused(table, rows, message):
    assert message in refused(command(**{table: f"WKT,id\n{rows}\n"}))


def test_only_geometries_need_the_library():
    assert "gdal" not in subprocess.check_output(["ldd", LACAS], text=True)
    without = dict(os.environ, LACAS_GDAL_LIBRARY="./missing.so")
    lacas(command(segments="WKT,id\n"), env=without)
    assert "libgdal-dev" in refused(command(points="POINT (1 2)\n"), env=without)
