"""Obstacles, points and queries from GIS files, in plane coordinates."""
import gzip
import json
import os
import zipfile
from math import hypot, nan, pi
from pathlib import Path

import pytest

from layers import box, close_to, convert, geojson, line, needs_gdal, place, polygon, ring, route
from support import lacas, read, refused

pytestmark = needs_gdal

# From 0,0 to 12,0 the way leads over the house, whose top corners are 4,3 and 8,3.
HOUSE, POND = box(4, -9, 8, 3), box(5, 0, 7, 30)
ACROSS = (0, 0, 12, 0)
ONE = "import -o in.h5 --crs plane --start 0,0 --goal 12,0 "


def town():
    return geojson("town.json", (HOUSE, {"kind": "house", "floors": 10}),
                   (POND, {"kind": "pond", "floors": 9}))


def test_every_format_gives_the_same_world():
    text = Path(town()).read_text()
    for name in "town.shp", "town.gpkg", "town.fgb", "town.geojsonl":
        convert(name, "town.json", "-nln", "town", "-a_srs", "EPSG:4326")
    with zipfile.ZipFile("town.zip", "w") as archive:
        archive.writestr("README", os.urandom(5000))
        for ending in "shp", "shx", "dbf":
            archive.write(f"town.{ending}", f"data/town.{ending}")
    Path("town.gz").write_bytes(gzip.compress(text.encode("utf-16")))
    Path("town.csv").write_text('kind;floors;geom\nhouse;10;POLYGON ((4 -9,8 -9,8 3,4 3,4 -9))\n'
                                'pond;9;POLYGON ((5 0,7 0,7 30,5 30,5 0))\nhouse;NA;\n')
    for name in ["-", *(f"town.{ending}" for ending in "shp gpkg fgb geojsonl zip gz csv".split())]:
        lacas(ONE + "--force --where \"floors > 9 and kind = 'house'\" --polygons", name,
              input=text)
        assert sorted(map(tuple, read("in.h5")["vertices"])) == sorted(ring(4, -9, 8, 3)), name


def test_layers_are_named_and_serve_as_any_table():
    convert("all.gpkg", town(), "-nln", "walls")
    stops = [(place(x, y), {"stop_id": name}) for name, x, y in
             [("007", 0, 0), ("b", 12, 0), ("mid", 6, 9)]]
    convert("all.gpkg", geojson("p.json", *stops), "-update", "-nln", "stops")
    assert "(walls, stops); name one, as in all.gpkg:LAYER" in refused(ONE + "--polygons all.gpkg")
    assert "no layer 'x'; it has walls" in refused(ONE + "--polygons all.gpkg:x")
    flags = "--crs plane --polygons all.gpkg:walls --where floors=10 "
    costs, _ = route(flags + "--points all.gpkg:stops --by-id --start 007 --goal b")
    assert costs == close_to(2 * hypot(6, 9))
    geojson("q.json", (line((0, 0), (12, 0)), {"name": "é"}))
    costs, _ = route(flags + "--queries q.json")
    assert costs == close_to(14) and read("in.h5")["name"][0].decode() == "é"


def test_any_geometry_is_read_and_what_changes_is_said():
    Path("walls.csv").write_text("x1,y1,x2,y2\n106,-9,106,8\n")
    Path("all.csv").write_text("WKT,id\n" + "".join(f'"{wkt}",1\n' for wkt in [
        "MULTIPOLYGON Z (((4 -9 1,7 -9 1,7 3 1,4 3 1,4 -9 1)),((5 -9 1,8 -9 1,8 3 1,5 3 1)))",
        "", "POLYGON EMPTY", "GEOMETRYCOLLECTION (POINT (1 1),LINESTRING M (26 -9 0,26 8 0))",
        "CURVEPOLYGON (CIRCULARSTRING (41 0,43 0,41 0))",
        "POLYGON ((64 -9,68 -9,68 3,66 3,66 8,66 3,64 3,64 -9))",
        "POLYGON ((80 0,86 0,86 4,82 4,82 2,84 2,84 6,80 6,80 0))"]))
    costs, said = route("--polygons all.csv --segments walls.csv", ACROSS, (20, 0, 32, 0),
                        (41, 0, 43, 0), (57, -1, 75, -1), (83, 3, 83, 3.5), (100, 0, 112, 0),
                        (60, 5, 72, 5))
    assert costs == close_to(14, 20, pi, 2 * hypot(7, 8) + 4, nan, 20, 2 * hypot(6, 3), rel=1e-4)
    for note in ("1 point is left out", "2 features have no geometry", "first is on line 3",
                 "arcs of 1 feature", "third coordinate", "1 line becomes a wall",
                 "2 polygons are not valid, and mended, with walls", "are united into"):
        assert note in said


def test_a_boundary_has_holes_with_islands_and_its_parts_join():
    yard = polygon(ring(-5, -20, 6, 20), ring(-4, 5, 4, 15), ring(1, -9, 2, 3))
    geojson("yard.json", (yard, {"use": 1}), (box(6, -20, 20, 20), {"use": 1}),
            (box(-2, 7, 2, 13), {"use": 1}), (box(20, 0, 40, 9), {"use": 0}))
    costs, _ = route("--crs plane --boundary yard.json --where use=1", ACROSS, (-1, 8, 1, 8),
                     (-1, 8, 0, 0), (-3, 6, -3, 7), (12, 5, 30, 5))
    assert costs == close_to(hypot(1, 3) + 1 + hypot(10, 3), 2, nan, nan, nan)


def test_uniting_opens_no_gap_where_shapes_touched():
    """The bar crosses the ramp's edge at points whose rounding would bend that edge."""
    shapes, queries = [], []
    for x in range(0, 1600, 100):
        bar = box(x + 1 + x / 1700, -50, x + 2, 1)
        ramp = polygon([(x - 6, -2), (x + 39, 13), (x + 39, -9)])
        shapes += [ramp, bar, box(x - 9, -1, x - 5, 50), box(x - 9, 40, x + 30, 50),
                   polygon([(x + 9, 3), (x + 12, 45), (x + 6, 45)]),
                   line((x + 18, 6), (x + 18, 45))]
        queries += [(x + 5, 9, x + 15, 9), (x + 15, 9, x + 25, 12), (x + 27, 9, x + 27, 10)]
    costs, _ = route("--crs plane --polygons " + geojson("s.json", *shapes), *queries)
    assert costs == close_to(*[nan, nan, 1] * 16)


@pytest.mark.parametrize("flags, message", [
    ("--polygons town.json --where kind=1", "the fields are kind, floors"),
    ("--polygons town.json --where floors=3", "no feature meets"),
    ("--polygons cut.json", "cut.json: "), ("--polygons bad.json", "do not fit its type"),
    ("--boundary line.json", "has no polygon"), ("--polygons point.json", "only points"),
    ("--polygons table.csv", "for --segments")])
def test_a_file_that_cannot_be_meant_is_refused(flags, message):
    Path("cut.json").write_text(Path(town()).read_text()[:-40])
    geojson("bad.json", HOUSE, polygon(ring(0, 0, 9, 9), [(1, 1), (2, None), (2, 2)]))
    geojson("line.json", line((0, 1), (1, 1)))
    geojson("point.json", place(0, 1))
    Path("table.csv").write_text("x1,y1,x2,y2\n1,1,2,2\n")
    assert message in refused(ONE + flags) and not Path("in.h5").exists()


def test_features_that_gdal_would_drop_are_refused():
    first, second = (json.dumps({"type": "Feature", "properties": {"name": '"}{\\'}, "geometry": g})
                     for g in (HOUSE, line((1, 1), (2, 2))))
    Path("joined.json").write_text(first + second)
    assert "joined.json: line 1: a second object" in refused(ONE + "--polygons joined.json")
    assert "line 2: a second object" in refused(ONE + "--polygons -", input=f"{first},\n{second}")
    said = lacas(ONE + "--polygons -", input=f"{first}\r\n{second}").stderr
    assert "locations, 1 polygon and 1 wall\n" in said


def test_a_second_file_of_obstacles_does_not_replace_the_first():
    assert "--polygons is given twice" in refused(ONE + "--polygons a --polygons b", code=2)


def test_only_gis_files_need_the_library():
    without = dict(os.environ, LACAS_GDAL_LIBRARY="./missing.so")
    assert "libgdal-dev" in refused(ONE + "--polygons", town(), env=without)
    lacas(ONE + "--polygons town.json")
    lacas("solve in.h5 -o out.h5", env=without)
    lacas("export out.h5 -o out.geojson", env=without)
    feature, = json.loads(Path("out.geojson").read_text())["features"]
    assert feature["geometry"]["coordinates"] == [[0, 0], [4, -9], [8, -9], [12, 0]]
    assert "libgdal-dev" in refused("export out.h5 -o out.gpkg", env=without)
