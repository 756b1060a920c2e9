"""No input makes `import` reach the network. Every address is that of the test's own server."""
import os
import sqlite3
import subprocess
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import pytest

from layers import box, convert, geojson, needs_gdal
from support import lacas, refused

pytestmark = needs_gdal

IMPORT = "import -o in.h5 --force --start -0.11,51.5 --goal -0.1,51.5 "
SHAPE = box(-0.108, 51.49, -0.104, 51.501)


@pytest.fixture
def server():
    asked = []

    class Recorder(BaseHTTPRequestHandler):
        def handle(self):
            asked.append(self.rfile.readline())

    with HTTPServer(("127.0.0.1", 0), Recorder) as listener:
        threading.Thread(target=listener.serve_forever, args=[0.01], daemon=True).start()
        url = f"http://127.0.0.1:{listener.server_port}"
        plain = {name: value for name, value in os.environ.items() if "proxy" not in name.lower()}
        yield url, asked, dict(plain, PROJ_NETWORK="ON", PROJ_NETWORK_ENDPOINT=url,
                               PROJ_USER_WRITABLE_DIRECTORY=os.getcwd())
        listener.shutdown()


def test_no_name_or_content_is_fetched(server):
    url, asked, env = server
    geojson("link.json", SHAPE, crs={"type": "link", "properties": {"href": url, "type": "proj4"}})
    Path("far.vrt").write_text(
        f"<OGRVRTDataSource><OGRVRTLayer name='a'><SrcDataSource>/vsicurl/{url}"
        "/a.gpkg</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>")
    Path("system.txt").write_text("+proj=utm +zone=30 +datum=WGS84")
    convert("view.gpkg", geojson("s.json", SHAPE), "-nln", "s", "-lco", "SPATIAL_INDEX=NO")
    call = f"ogr_datasource_load_layers('/vsicurl/{url}/a.gpkg')"
    assert "condition" in refused(IMPORT + "--polygons view.gpkg --where", call, env=env)
    with sqlite3.connect("view.gpkg") as package:
        package.executescript("alter table s rename to t;"
                              f"create view s as select * from t where {call}")
    assert "only local files" in refused(IMPORT + "--polygons link.json", env=env)
    for flags in [url, f"/vsicurl/{url}/a.json", "far.vrt", "view.gpkg", f"s.json --crs {url}/crs",
                  "s.json --crs system.txt"]:
        refused(IMPORT + "--polygons " + flags, env=env)
    assert asked == []
    subprocess.run(["ogr2ogr", "control.gpkg", "link.json"], env=env, capture_output=True)
    assert asked != []


def test_no_grid_of_a_datum_is_fetched(server):
    url, asked, env = server
    lacas(IMPORT + "--crs EPSG:27700 --polygons", geojson("s.json", SHAPE), env=env)
    lacas(IMPORT + "--polygons s.json --crs", f"+proj=utm +zone=30 +nadgrids={url}/a.tif", env=env)
    assert asked == []
    subprocess.run("ogr2ogr -t_srs EPSG:27700 control.gpkg s.json".split(), env=env,
                   capture_output=True)
    assert asked != []
