"""Longitude and latitude, projected files, and paths on their way back. The lengths on the WGS 84
ellipsoid are GeographicLib's."""
import csv
import json
import sqlite3
import subprocess
from math import nan
from pathlib import Path

import numpy as np
import pytest

from layers import box, close_to, convert, geojson, line, needs_gdal, place, polygon, route
from support import attributes, files_here, lacas, refused, solved, write

pytestmark = needs_gdal

BLOCK = box(24.942, 60.16, 24.944, 60.1705)
PAST, PAST_METRES = (24.94, 60.17, 24.946, 60.17), 359.461418
AROUND = [[24.94, 60.17], [24.942, 60.1705], [24.944, 60.1705], [24.946, 60.17]]


def exported(results="solved.h5"):
    lacas("export --force -o paths.geojson", results)
    return json.loads(Path("paths.geojson").read_text())


def stated_error():
    return float(attributes("in.h5")["scale_error"])


@pytest.mark.parametrize("shape, query, metres", [
    (BLOCK, PAST, PAST_METRES),
    (box(179.9, -18, -179.9, -16.95), (179.8, -17, -179.8, -17), 45306.2558),
    (box(179.9, -18, 180.1, -16.95), (179.8, -17, 180.2, -17), 45306.2558),
    (box(80, 89, 100, 89.2), (0, 89.5, 180, 89.5), 111693.9509),
    (box(-180, -90, 180, -89.5), (0, -89, 90, -89), 157954.9686)],
    ids=["town", "across 180", "beyond 180", "over the pole", "beside a cap"])
def test_costs_are_metres_within_the_stated_error(shape, query, metres):
    costs, said = route("--polygons " + geojson("s.json", shape), query)
    assert costs == close_to(metres, rel=stated_error()) and stated_error() < 1e-4
    assert f"at most {100 * stated_error():g}%" in said


def test_a_plain_table_is_projected_only_on_request():
    Path("p.csv").write_text("name,lat,lon\nA,60,10\nB,61,12\nP,60.4,12.6\nQ,61.4,10.4\n")
    Path("w.csv").write_text("lat1,lon1,lat2,lon2\n60.4,11.1,60.6,10.9\n")
    flags = "--points p.csv --segments w.csv --start 0 --goal 1"
    costs, said = route(flags)
    assert costs < 4 and "--crs auto" in said and "crs" not in attributes("in.h5")
    assert route(flags + " --crs auto")[0] == close_to(225374.596, rel=stated_error())
    assert attributes("in.h5")["format_version"] == 1


def test_what_touches_in_degrees_touches_in_the_plane():
    """Long parallels bend by hundreds of metres. The rooms' walls end on them, or a hair beyond."""
    walls = [line((x, 60 - 1e-9 * (x % 2)), (x, 61)) for x in np.arange(11, 15) + 0.37]
    geojson("walls.json", *walls, box(10, 61, 16, 62))
    geojson("land.json", box(10, 60, 16, 62))
    rooms = [(x, 60.5, x + 1, 60.5) for x in range(11, 15)]
    shore = [(x, 60, x, y) for x, y in [(10, 60.001), (10.7, 60.001), (12.9, 60.001)]]
    shore += [(13.1, 61, 13.1, 60.999), (13.2, 60 + 1e-9, 13.2, 60.001)]
    costs, _ = route("--polygons walls.json --boundary land.json", *rooms, *shore,
                     (13.3, 60 - 1e-9, 13.3, 60.001))
    assert costs == close_to(*[nan] * 4, *[111.42] * 5, nan, rel=1e-3)


def test_shapes_that_are_cut_at_180_degrees_are_whole_again():
    geojson("cut.json", box(179, 60, 180, 61), box(-180, 60.3, -179, 60.8))
    assert route("--polygons cut.json", (180, 60.1, 180, 60.9))[0] > 140e3
    geojson("cap.json", box(-180, 89, 180, 90))
    assert route("--boundary cap.json", (179, 89.5, -179, 89.5))[0] == close_to(1949.3, rel=1e-4)


@pytest.mark.parametrize("code, flags, unit, error, note", [
    ("EPSG:32635", "", 1, 3e-4, "UTM zone 35N; lengths are in metres"),
    ("EPSG:3857", "", 1, 1e-6, "whose scale is off by up to 110%"),
    ("+proj=utm +zone=35 +datum=WGS84 +units=ft", "", 0.3048, 3e-4, "unit of length is the foot"),
    ("+proj=utm +zone=35 +datum=WGS84 +units=ft", "--crs auto", 1, 1e-6, "local plane"),
    ("EPSG:4326", "--crs 3067", 1, 3e-4, "projected to ETRS89 / TM35FIN")])
def test_layers_in_other_systems_are_brought_together(code, flags, unit, error, note):
    convert("block.gpkg", geojson("block.json", BLOCK), "-t_srs", code)
    Path("trips.csv").write_text("from_lat,from_lon,to_lat,to_lon\n60.17,24.94,60.17,24.946\n")
    costs, said = route("--polygons block.gpkg --queries trips.csv " + flags)
    assert costs * unit == close_to(PAST_METRES, rel=stated_error())
    assert stated_error() <= error and note in said
    lacas("export solved.h5 -o paths.gpkg")
    back = json.loads(Path(convert("back.json", "paths.gpkg", "-t_srs", "EPSG:4326")).read_text())
    for found in back, json.loads(subprocess.check_output(
            ["ogr2ogr", "-f", "GeoJSON", "-t_srs", "EPSG:4326", "/vsistdout/",
             exported() and "paths.geojson"])):
        assert found["features"][0]["geometry"]["coordinates"] == pytest.approx(
            np.array(AROUND), abs=1e-9)


@pytest.mark.parametrize("shape, flags, messages", [
    (box(0, 30, 30, 60), "", ["over 0.5%", "--crs plane", "--crs CODE"]),
    (box(60, 24, 61, 25), "", ["the query reaches so far", "longitude first"]),
    (box(0, 0, 500, 500), "", ["as GeoJSON says", "500, 0", "--crs plane"]),
    (BLOCK, "--crs EPSG:4326", ["not a projection"]), (BLOCK, "--crs EPSG:1", ["not a known"]),
    (box(-40, 0, -20, 9), "--crs EPSG:3832", ["cut apart"])])
def test_a_plane_that_would_mislead_is_refused(shape, flags, messages):
    said = refused(f"import -o in.h5 --start 24.9,60.1 --goal 25,60.1 {flags} --polygons",
                   geojson("s.json", shape))
    assert all(message in said for message in messages)


def test_coordinates_that_cannot_be_degrees_are_in_the_system_of_the_code():
    shape = geojson("s.json", box(385004, 6670991, 385008, 6671003))
    costs, said = route(f"--polygons {shape} --crs EPSG:32635", (385000, 6671000, 385012, 6671000))
    assert costs == close_to(14) and "taken to be in WGS 84 / UTM zone 35N" in said
    assert exported()["crs"]["properties"]["name"] == "urn:ogc:def:crs:EPSG::32635"


def test_paths_return_from_merged_results_alone():
    trips = [(line(PAST[:2], PAST[2:]), {"name": 'a "b"\n\\é'}), line((24.943, 60.17), PAST[:2]),
             {"type": "MultiPoint", "coordinates": [PAST[:2]] * 2}]
    lacas("import -o in.h5 --polygons", geojson("s.json", BLOCK), "--queries", geojson("q", *trips))
    for shard in range(2):
        lacas(f"solve in.h5 -o part{shard}.h5 --shard {shard}/2")
    Path("in.h5").unlink()
    lacas("merge part0.h5 part1.h5 -o all.h5")
    features = exported("all.h5")["features"]
    assert [f["geometry"] and f["geometry"]["coordinates"] for f in features] == [
        AROUND, None, AROUND[:1] * 2]
    assert features[0]["properties"]["name"] == trips[0][1]["name"]
    assert [features[1]["properties"][key] for key in ("reason", "cost")] == ["start_blocked", None]
    rows = list(csv.DictReader(lacas("export all.h5 --paths").stdout.splitlines(True)))[:4]
    assert [[float(row["x"]), float(row["y"])] for row in rows] == AROUND
    plane = np.array([[float(row["plane_x"]), float(row["plane_y"])] for row in rows])
    assert [np.hypot(*np.diff(plane, axis=0).T).sum()] == close_to(PAST_METRES, rel=1e-6)


def test_a_path_is_bent_and_cut_at_180_degrees():
    route("--polygons " + geojson("s.json", polygon([(179, 62), (179.1, 62), (179, 62.1)])),
          (178, 60, 179, 60), (178, 60, -178, 60), (180, 60, -179.999, 60), (180, 60, -180, 60.01))
    _, cut, from_seam, along = (f["geometry"]["coordinates"] for f in exported()["features"])
    assert cut[0][-1] == [180, pytest.approx(60.0151, abs=3e-4)]
    assert cut[1][0] == [-180, cut[0][-1][1]]
    assert from_seam == [[-180, 60], [-179.999, 60]] and along[0][0] == along[-1][0]
    lacas("export solved.h5 -o paths.gpkg")
    package = sqlite3.connect("paths.gpkg")
    assert package.execute("select geometry_type_name, srs_id, (select count(*) from paths) from "
                           "gpkg_geometry_columns").fetchall() == [("MULTILINESTRING", 4326, 4)]
    assert [name for name in files_here() if "gpkg" in name] == ["paths.gpkg"]
    assert "--force" in refused("export solved.h5 -o paths.gpkg")


def test_results_are_not_continued_in_another_system():
    points = geojson("p.json", place(385000, 6671000), place(385012, 6671000))
    flags = f"import -o in.h5 --force --points {points} --start 0 --goal 1 --crs"
    lacas(flags, 32635)
    solved("in.h5")
    lacas(flags, 32634)
    assert "another coordinate system" in refused("solve in.h5 -o solved.h5")


@pytest.mark.parametrize("text, note", [(32633, "'crs' names"), ("epsg:32633", "'crs' names"),
                                        ("local: site grid", "in no system")])
def test_a_system_that_was_written_by_hand_moves_no_path(text, note):
    solved(write("in.h5", {"crs": text}, points=[[1.0, 2], [3, 4], [9, 0]], start=[0], goal=[1]))
    assert note in lacas("export solved.h5 -o paths.geojson").stderr
    paths = json.loads(Path("paths.geojson").read_text())
    assert paths["features"][0]["geometry"]["coordinates"] == [[1, 2], [3, 4]]
    assert ("EPSG::32633" in str(paths.get("crs"))) == ("32633" in str(text))
