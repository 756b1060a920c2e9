"""Small GIS files, for the tests of polygons and coordinate systems."""
import json
import os
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest

from support import lacas, solved

needs_gdal = pytest.mark.skipif(
    not (shutil.which(os.environ.get("GDAL_CONFIG", "gdal-config")) and shutil.which("ogr2ogr")),
    reason="the build has no GDAL, or ogr2ogr is missing")


def polygon(*rings):
    return {"type": "Polygon", "coordinates": [[*ring, ring[0]] for ring in rings]}


def ring(left, bottom, right, top):
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def box(*sides):
    return polygon(ring(*sides))


def line(*vertices):
    return {"type": "LineString", "coordinates": vertices}


def place(*at):
    return {"type": "Point", "coordinates": at}


def geojson(path, *features, **members):
    """A feature is a geometry, or a pair of one and its properties."""
    pairs = [item if isinstance(item, tuple) else (item, {}) for item in features]
    Path(path).write_text(json.dumps({"type": "FeatureCollection", **members, "features": [
        {"type": "Feature", "properties": fields, "geometry": shape} for shape, fields in pairs]}))
    return path


def convert(target, source, *flags):
    subprocess.run(["ogr2ogr", *flags, target, source], check=True)
    return target


def route(flags, *queries, **options):
    """The costs of queries given as four coordinates, with NaN for no path, and the notes."""
    if queries:
        np.savetxt("q.csv", queries, "%.17g", ",", header="x1,y1,x2,y2", comments="")
    said = lacas("import -o in.h5 --force " + flags + " --queries q.csv" * bool(queries),
                 **options).stderr
    costs = solved("in.h5")["cost"]
    return np.where(np.isfinite(costs), costs, np.nan), said


def close_to(*costs, rel=1e-12):
    return pytest.approx(costs, rel=rel, nan_ok=True)
