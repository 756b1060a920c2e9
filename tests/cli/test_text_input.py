"""What every reader of text shares: standard input, other formats, and files of nothing."""
import gzip
import io
import zipfile
from pathlib import Path

import numpy as np
import pytest

from support import ROOT, assert_same, files_here, lacas, read, refused, write

DATA = ROOT / "data"
TABLES = {"--points": "points.csv", "--segments": "segments.csv", "--queries": "queries.csv"}
MAP = {"--map": "rooms.map", "--scen": "rooms.map.scen"}


def flags_with(flag, path):
    """The sample files, with `path` in place of one."""
    files = {name: DATA / file for name, file in (MAP if flag in MAP else TABLES).items()}
    return [word for pair in {**files, flag: path}.items() for word in pair]


@pytest.mark.parametrize("flag, file", [("--queries", "queries.csv"), ("--map", "rooms.map")])
def test_a_dash_is_standard_input(flag, file):
    lacas("import -o file.h5", *flags_with(flag, DATA / file))
    done = lacas("import -o piped.h5", *flags_with(flag, "-"), input=(DATA / file).read_text())
    assert "note" not in done.stderr
    assert_same("file.h5", "piped.h5")


def test_standard_input_is_named_guarded_and_read_once():
    flags = "import --force -o p --points - --start 0 --goal 1"
    assert "standard input:3: column 2" in refused(flags, input="x,y\n1,2\n3,a\n")
    assert "only one input" in refused(flags, "--segments", "-", code=2, input="")
    Path("p").write_text("1,2\n3,4\n")
    with open("p") as points:
        assert "is an input" in refused(flags, stdin=points)


def test_a_job_file_from_standard_input():
    lacas("run -q -", input="[campaign]\noutput = out\nreport = no\n"
                            "[instances]\nscenarios = trap\ncount = 2\n")
    assert len(read("out/trap.auto.h5")["cost"]) == 2


def zipped(name, content=""):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr(name, content)
    return stream.getvalue()


GEOJSON = '{\n "type": "FeatureCollection",\n "features": []\n}'


@pytest.mark.parametrize("flag, content, name, advice", [
    ("--points", zipped("xl/workbook.xml"), "xlsx", "as CSV"),
    ("--points", zipped("mimetype", "vnd.oasis.opendocument.spreadsheet"), "ods", "CSV"),
    ("--queries", b"\xd0\xcf\x11\xe0\xa1\xb1", "(xls)", "as CSV"),
    ("--map", gzip.compress(GEOJSON.encode("utf-16"), mtime=0), "GeoJSON", "--polygons"),
    ("--points", b"[[1, 2], [3, 4]]", "a JSON file", "CSV"),
    ("--segments", b"<?xml version='1.0'?><kml >", "KML", "ogr2ogr"),
    ("--map", b"SQLite format 3\0" + bytes(52) + b"GPKG", "GeoPackage", "--polygons"),
    ("--points", b"PAR1\x15\x04", "Parquet", "CSV"), ("--map", b"\x89PNG\r\n", "image", "--ros"),
    ("--map", b"P5\n# map_saver\n2 1\n255\n\0\xfe", "ROS map", "--ros"),
    ("--map", b"image: a.pgm\nmode: trinary\nresolution: 0.05\n", "ROS map", "--ros"),
    ("--map", b"voxel 4 4 4\n1 2 3\n", "voxel map", "one layer"),
    ("--scen", b"version 1\na.3dmap\n0 0 0 1 1 1 1.7 1\n", "voxel map", "one layer")],
    ids=lambda value: value if isinstance(value, str) else "")
def test_another_format_is_named(flag, content, name, advice):
    Path("given").write_bytes(content)
    message = refused("import -o in.h5", *flags_with(flag, "given"))
    assert message.startswith("lacas: given is ") and name in message and advice in message


def test_arrays_are_named():
    np.save("p.npy", np.eye(2))
    assert "numpy.savetxt" in refused("import -o in.h5", *flags_with("--points", "p.npy"))
    write("p.h5", points=np.eye(2))
    assert "lacas solve" in refused("import -o in.h5", *flags_with("--points", "p.h5"))


@pytest.mark.parametrize("head", ["PAR1,x,y", "BMI,x,y", "[Survey]\nCDF,x,y", "P2\nimage:,x,y"])
def test_a_table_may_begin_like_another_format(head):
    Path("p.csv").write_text(head + "\n7,1,2\n7,3,4\n")
    lacas("import -o in.h5 --points p.csv --start 0 --goal 1")
    assert read("in.h5")["points"].tolist() == [[1, 2], [3, 4]]


@pytest.mark.parametrize("flag, head, line", [
    ("--points", "x,y\n", "\n"), ("--points", 'x,y,note\n1,2,"', "\n"), ("--map", "", "#\n"),
    ("--queries", "start,goal\n", "#a\n"), ("--scen", "version 1\n", "\n")])
def test_billions_of_empty_lines_are_refused(flag, head, line):
    million = gzip.compress(line.encode() * 10 ** 6)
    Path("many.gz").write_bytes(gzip.compress(head.encode()) + million * 4000)
    assert "blank or comments" in refused("import -o in.h5", *flags_with(flag, "many.gz"))
    assert files_here() == ["many.gz"]


def test_the_empty_rows_of_a_whole_sheet_are_skipped():
    Path("p.csv").write_text("x,y\n1,2\n3,4\n" + ",\n" * 2 ** 20)
    lacas("import -o in.h5 --points p.csv --start 0 --goal 1")
