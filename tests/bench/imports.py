"""The benchmark of importing maps and GIS files, and of exporting paths. It needs GDAL."""
import json
from pathlib import Path

import numpy as np

from measure import Rows, benchmark, column, duration, run

SIDE, ACROSS, TRIPS = 2000, 300, 100_000


def write_noisy_map(blocked: float) -> None:
    pixels = np.where(np.random.default_rng(0).random((SIDE, SIDE)) < blocked, 0, 254)
    pixels[-20:, :20] = 254
    Path("map.pgm").write_bytes(b"P5 %d %d 255\n" % (SIDE, SIDE) + pixels.astype("u1").tobytes())
    Path("map.yaml").write_text("image: map.pgm\nresolution: 0.05\norigin: [0, 0, 0]\nnegate: 0\n"
                                "occupied_thresh: 0.65\nfree_thresh: 0.196\n")


def write_hexagons() -> None:
    """One in each cell of a lattice in degrees, and short trips between the cells' corners."""
    turn = np.arange(7) % 6 * np.pi / 3
    ring = 0.5 + 0.45 * np.c_[np.cos(turn), np.sin(turn)]
    cells = np.indices((ACROSS, ACROSS)).reshape(2, -1).T
    features = [{"type": "Feature", "properties": {},
                 "geometry": {"type": "Polygon", "coordinates": [shape]}}
                for shape in (10 + 1e-3 * (cells[:, None] + ring)).tolist()]
    Path("land.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    starts = np.random.default_rng(0).integers(0, ACROSS - 6, (TRIPS, 2))
    np.savetxt("trips.csv", 10 + 1e-3 * np.c_[starts, starts + (6, 4)], delimiter=",", comments="",
               header="start_lon,start_lat,goal_lon,goal_lat")


def measured(name: str, command: str) -> list[str]:
    done = run("lacas", f"{command} --force")
    return [name, duration(done.seconds), f"{done.megabytes:,.0f} MB"]


@benchmark("step | time | peak memory")
def imports() -> Rows:
    """Importing and exporting, for the whole process"""
    for blocked, flags in ((0.01, ""), (0.01, "--clearance 0.2"), (0.1, "")):
        write_noisy_map(blocked)
        yield measured(f"import a map, {blocked:.0%} blocked {flags and f'`{flags}`'}".strip(),
                       f"import -q -o in.h5 --ros map.yaml --start 0.5,0.5 --goal 0.6,0.6 {flags}")
    write_hexagons()
    yield measured("import the hexagons and trips",
                   "import -q -o in.h5 --polygons land.geojson --queries trips.csv")
    run("lacas", "solve in.h5 -o out.h5 --force --quiet --index graph")
    waypoints = len(column("paths"))
    for output in ("-o paths.geojson", "-o paths.gpkg", "--paths -o paths.csv"):
        yield measured(f"export {waypoints:,} waypoints, `{output}`", f"export out.h5 {output}")
