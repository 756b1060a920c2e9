"""ROS maps: their YAML files, their images, and their frames."""
import math
import struct
import subprocess
import zlib
from pathlib import Path

import numpy as np
import pytest

from shapes import edges_of, is_inside, needs_gdal, needs_yaml, save_lines, save_map, stored_rings
from support import LACAS, lacas, read, refused, solved

pytestmark = [needs_gdal, needs_yaml]
IMPORT = "import -o in.h5 --force --ros map.yaml --start 0,0 --goal 0,0 "
KEYS = dict(image="image", resolution=1, origin=[0, 0, 0], negate=0, occupied_thresh=0.65,
            free_thresh=0.2)
GREYS = [0, 89, 90, 100, 101, 204, 205, 255]


def save(picture, **keys):
    Path("image").write_bytes(picture)
    lines = [f"{key}: {value}\n" for key, value in {**KEYS, **keys}.items() if value is not None]
    Path("map.yaml").write_text("".join(lines))


def pgm(values, white=255):
    values = np.atleast_2d(np.array(values, ">u2" if white > 255 else "u1"))
    return b"P5\n# CREATOR: test\n%d %d\n%d\n" % (*values.shape[::-1], white) + values.tobytes()


def png(width, depth, kind, row, **chunks):
    """Of one row."""
    parts = dict(IHDR=struct.pack(">IIBBxxx", width, 1, depth, kind), **chunks,
                 IDAT=zlib.compress(b"\0" + bytes(row)), IEND=b"")
    named = [name.encode() + bytes(data) for name, data in parts.items()]
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(part) - 4) + part + struct.pack(">I", zlib.crc32(part))
        for part in named)


ALPHA = png(4, 8, 6, [205] * 3 + [255] + [255] * 3 + [254] + [255] * 3 + [0] + [0] * 3 + [255])


@pytest.mark.parametrize("picture, keys, flags, cells, note", [
    (pgm(GREYS), {}, "", "######..", "4 cells are unknown"),
    (pgm(GREYS), {}, "--free-unknown", "##......", ""),
    (pgm(GREYS), dict(negate="true"), "", ".#######", ""),
    (pgm([204, 255]), {}, "", "#.", "1 cell is read otherwise by the newest Nav2"),
    (pgm([205, 0]), {}, "", ".#", "1 cell is of the grey that map_saver writes"),
    (pgm(GREYS), dict(mode="scale"), "", "##......", "3 cells are partly occupied"),
    (pgm(GREYS), dict(mode="Scale"), "--blocked-from 91", "####....", ""),
    (pgm(GREYS), dict(mode="raw", negate=1), "--free-unknown", "...#....", "by ROS 1"),
    (pgm([0, 80, 81, 100], 100), {}, "", "##..", ""),
    (pgm([255, 800, 801], 1000), {}, "", "##.", ""),
    (b"P3 # text\r\n3 1\r\n9\r\n9 9 4  9 9 3 # blue\n9 9 9", {}, "", ".#.", ""),
    (png(3, 16, 0, [0, 255, 204, 204, 204, 205]), {}, "", "##.", ""),
    (png(4, 2, 0, [0b00011011]), {}, "", "###.", ""),
    (png(3, 8, 2, [255, 255, 110, 110, 255, 255, 255, 0, 255]), {}, "", "..#", ""),
    (png(3, 8, 3, [0, 1, 2], PLTE=[255] * 3 + [0] * 3 + [255] * 3, tRNS=[255, 255, 0]),
     dict(mode="scale"), "", ".##", "1 cell is unknown"),
    (png(2, 8, 0, [254, 255], tRNS=[0, 254]), dict(mode="scale"), "", "#.", ""),
    (png(2, 8, 4, [255, 9, 255, 255]), dict(mode="scale"), "", "#.", ""),
    (ALPHA, dict(free_thresh=0.196), "", "..##", "2 cells are read otherwise"),
    (ALPHA, dict(mode="scale"), "", ".###", "2 cells are unknown")])
def test_pixels_are_read_as_map_server_reads_them(picture, keys, flags, cells, note):
    save(picture, **keys)
    assert note in lacas(IMPORT + flags).stderr
    centres = [(x + 0.5, 0.5) for x in range(len(cells))]
    is_free = is_inside(edges_of(stored_rings(read("in.h5"))), centres)
    assert "".join("#."[int(free)] for free in is_free) == cells


@pytest.mark.parametrize("yaw", [0, 1])
def test_costs_are_those_of_the_grid_in_metres(yaw):
    random = np.random.default_rng(3)
    blocked = random.random((30, 41)) < 0.33
    ends = random.uniform(-0.5, [41.5, 30.5], (600, 2))
    save_map("cells.map", blocked)
    save_lines("cells.csv", ends)
    lacas("import -o cells.h5 --map cells.map --queries cells.csv")
    expected = solved("cells.h5")

    save(pgm(np.where(blocked, 0, 254)[::-1]), resolution=0.05, origin=[-7.15, 3.2, yaw])
    turn = [[math.cos(yaw), math.sin(yaw)], [-math.sin(yaw), math.cos(yaw)]]
    save_lines("metres.csv", 0.05 * ends @ turn + [-7.15, 3.2])
    lacas("import -o in.h5 --ros map.yaml --queries metres.csv")
    found = solved("in.h5")
    lacas("verify in.h5 solved.h5 --proofs 3")
    assert np.isfinite(expected["cost"]).sum() > 20
    np.testing.assert_array_equal(found["reason"], expected["reason"])
    np.testing.assert_allclose(found["cost"], 0.05 * expected["cost"], rtol=1e-12)
    vertices = read("in.h5")["vertices"]
    assert yaw != 0 or (vertices == vertices.round(2)).all()


def test_the_file_may_be_in_another_folder_and_in_any_style():
    Path("maps").mkdir()
    Path("maps/my map.pgm").write_bytes(pgm([255, 255]))
    Path("maps/m.yml").write_text(
        '---\r\nimage: "my map.pgm"  # saved\r\nresolution: 5e-1\r\norigin:\r\n- -1\r\n- &a 0.0\r\n'
        "- *a\r\nnegate: False\r\noccupied_thresh: .65\r\nfree_thresh: '0.2'\r\nmore: {a: 1}\r\n",
        encoding="utf-16")
    lacas("import -o in.h5 --ros maps/m.yml --start -1,0 --goal 0,0.5")
    assert solved("in.h5")["cost"] == [math.hypot(1, 0.5)]
    assert "yaml" not in subprocess.check_output(["ldd", LACAS], text=True)


@pytest.mark.parametrize("picture, keys, message", [
    (pgm([255]), dict(negate=None), "map.yaml has no 'negate'"),
    (pgm([255]), dict(origin=[0, 0]), "map.yaml:3: 'origin' must be a list of three numbers"),
    (pgm([255]), dict(resolution="0,05"), "map.yaml:2: resolution: '0,05' is not a positive"),
    (pgm([255]), dict(resolution="1\nresolution: 2"), "map.yaml:3: 'resolution' is given twice"),
    (pgm([255]), dict(free_thresh=25), "free_thresh: 25 is not a probability"),
    (pgm([255]), dict(mode="binary"), "map.yaml:7: mode: 'binary' is not one of"),
    (pgm([255]), dict(origin="[0, 0, 0"), "map.yaml:4: not valid YAML"),
    (pgm([255]), dict(origin=[1e15, 0, 0]), "beyond the range of exact geometry"),
    (pgm([255]), dict(image="/vsimem/image"), "cannot read /vsimem/image"),
    (b'<VRTDataset rasterXSize="1" rasterYSize="1"><VRTRasterBand/></VRTDataset>', {}, "is not a"),
    (pgm([[255] * 9] * 9)[:-20], {}, "image: row 7"),
    (pgm([101], 100), {}, "image: row 1: a value is above"),
    (b"P2 40000 40000 255 0", {}, "more than 1000000000 pixels"),
    (pgm([128]), {}, "no free cell; --free-unknown")])
def test_faults_are_named(picture, keys, message):
    save(picture, **keys)
    assert message in refused(IMPORT)
