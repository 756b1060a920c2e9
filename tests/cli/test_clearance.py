"""--clearance and --snap, against plain geometry."""
import json
import math
from pathlib import Path

import numpy as np
import pytest

from shapes import (cell_edges, costs_round_arcs, edges_of, is_inside, keeps_exactly, needs_gdal,
                    save_lines, save_map, squared_gaps, stored_rings)
from support import OPTIMAL, lacas, read, refused, solved

IMPORT = "import -o in.h5 --force --queries ends.csv "
START_BLOCKED, GOAL_BLOCKED = 13, 14


def save_polygons(path, *polygons):
    closed = [[np.vstack([ring, ring[:1]]).tolist() for ring in rings] for rings in polygons]
    Path(path).write_text(json.dumps(dict(type="MultiPolygon", coordinates=closed)))


def walls(random, shift):
    edges = np.array([[(1, 1), (4, 2)], [(4, 2), (3, 6)], [(2, 5), (7, 4)], [(8, 8), (8, 8)]])
    edges = edges + random.random(2) + shift
    save_lines("walls.csv", edges)
    return "--segments walls.csv", edges, lambda ends: True


def cells(random, shift):
    blocked = np.zeros((10, 10), bool)
    blocked[3:5, 2:6] = blocked[5, 6] = blocked[0:2, 7] = True
    save_map("cells.map", blocked)
    edges = cell_edges(blocked)
    return "--map cells.map", edges, lambda ends: is_inside(edges, ends)


def polygons(random, shift):
    """An arrow and a triangle in a room, all of which overlap."""
    room, *solids = (np.array(ring) + random.random((len(ring), 2)) / 3 + shift for ring in (
        [(0, 0), (10, 0), (10, 10), (5, 8.5), (0, 10)], [(2, 2), (7, 4), (2, 6), (4, 4)],
        [(6, 4), (7, -1), (8, 1)]))
    save_polygons("room.json", [room])
    save_polygons("solid.json", *([ring] for ring in solids))
    return ("--boundary room.json --polygons solid.json --crs plane", edges_of([room, *solids]),
            lambda ends: np.all([is_inside(edges_of([ring]), ends) == (ring is room)
                                 for ring in (room, *solids)], 0))


@needs_gdal
@pytest.mark.parametrize("world, shift", [(walls, 0), (cells, 0), (polygons, 5e6)])
def test_paths_keep_the_radius_and_cost_little_more_than_arcs(world, shift):
    random, radius = np.random.default_rng(5), 0.6
    flags, edges, is_free = world(random, shift)
    # Half of the ends lie a hair outside the arcs, and so inside the polygons round them.
    angles = random.uniform(0, math.tau, 400)
    ends = np.c_[random.uniform(0, 10, (400, 2)) + shift, random.choice(edges[:, 0], 400)
                 + radius * (1 + 1e-7) * np.c_[np.cos(angles), np.sin(angles)]].reshape(-1, 2)
    ends = ends[is_free(ends) & (squared_gaps(edges, ends[:, None]).min(1) >= radius ** 2)]
    on_arcs = squared_gaps(edges, ends[:, None]).min(1) < (1.001 * radius) ** 2
    ends = random.permutation(np.r_[ends[on_arcs][:12], ends[~on_arcs][:12]])
    save_lines("ends.csv", ends)
    assert "narrower than 1.2012 may" in lacas(IMPORT + flags, "--clearance", radius).stderr
    found = solved("in.h5")
    best = costs_round_arcs(edges - shift, radius, ends - shift)
    assert np.isfinite(best).sum() >= 8 and (np.isnan(best) == np.isnan(found["cost"])).all()
    assert 1 - 1e-12 < np.nanmin(found["cost"] / best) and np.nanmax(found["cost"] / best) < 1.001
    for path in np.split(found["path_points"], found["path_offsets"][1:-1]):
        assert all(keeps_exactly(edges, path[i:i + 2], radius) for i in range(len(path) - 1))


@needs_gdal
def test_ends_at_exactly_the_radius_stay_in_place():
    save_lines("walls.csv", [(0, 0, 40, 30), (0, 0, -40, 0)])
    ends = [(5, 10), (9, 13), (43, 34), (45, 30), (-20, 5), (3, -4), (0, -5), (-44, 3), (11, 2),
            (-30, 5 + 1e-13), (-30, 5), (-30, 5 + 1e-13), (-10, 5 - 1e-9)]
    save_lines("ends.csv", [(*end, 0, 50) for end in ends])
    lacas(IMPORT + "--segments walls.csv --clearance 5")
    found = solved("in.h5")
    assert (found["status"][:-1] == OPTIMAL).all() and found["reason"][-1] == START_BLOCKED
    assert (found["path_points"][found["path_offsets"][:-2]] == ends[:-1]).all()
    lacas("verify in.h5 solved.h5")


@needs_gdal
def test_passages_are_open_or_closed_as_stated():
    for width, is_open in (2.002, True), (2, False):
        # Corner to corner, where both arcs have a vertex in the way.
        across = width * np.array([math.cos(math.radians(2.5)), math.sin(math.radians(2.5))])
        save_lines("walls.csv", [(-50, 0, 0, 0), (*across, 50, across[1])])
        save_lines("ends.csv", (1, -5, 1, 5))
        lacas(IMPORT + "--segments walls.csv --clearance 1")
        assert (solved("in.h5")["cost"][0] < 11) == is_open
    save_map("cells.map", np.zeros((3, 3), bool))
    assert "leaves no free space" in refused(IMPORT + "--map cells.map --clearance 1.5")
    assert "must be at least" in refused(IMPORT + "--map cells.map --clearance 1e-12")


def crossings(edges):
    a, b = edges[:, None, 0], edges[None, :, 0]
    u, v = edges[:, None, 1] - a, edges[None, :, 1] - b
    with np.errstate(all="ignore"):
        s, t = (np.cross(b - a, w) / np.cross(u, v) for w in (v, u))
        return (a + s[..., None] * u)[(s >= 0) & (s <= 1) & (t >= 0) & (t <= 1)]


@pytest.mark.parametrize("world, shift", [
    (cells, 0), pytest.param(polygons, 0, marks=needs_gdal),
    pytest.param(polygons, 5e6, marks=needs_gdal)])
def test_ends_move_to_the_nearest_free_point(world, shift):
    random, reach = np.random.default_rng(2), 0.7
    flags, edges, is_free = world(random, shift)
    ends = random.uniform(-1, 11, (600, 2)) + shift
    save_lines("ends.csv", ends)
    said = lacas(IMPORT + flags, "--snap", reach).stderr
    file, found = read("in.h5"), solved("in.h5")
    moved = np.hypot(*(file["points"][np.c_[file["start"], file["goal"]].ravel()] - ends).T)

    # The nearest free point is a crossing or the foot on an edge, and has free space beside it.
    ring = 1e-5 * np.array([(math.cos(turn), math.sin(turn)) for turn in np.arange(0.1, 6.3, 0.3)])
    a, along = edges[:, 0], edges[:, 1] - edges[:, 0]
    for end, length in zip(ends[~is_free(ends)], moved[~is_free(ends)]):
        share = np.clip(((end - a) * along).sum(1) / (along * along).sum(1), 0, 1)
        places = np.r_[a + share[:, None] * along, crossings(edges)]
        places = np.unique(places[np.hypot(*(places - end).T) <= reach], axis=0)
        gaps = np.hypot(*(places[is_free(places[:, None] + ring).any(1)] - end).T)
        assert length == pytest.approx(gaps.min() if len(gaps) else 0, abs=1e-7)
    is_stuck = ~is_free(ends) & (moved == 0)
    assert not moved[is_free(ends)].any()
    assert (np.isin(found["reason"], (START_BLOCKED, GOAL_BLOCKED))
            == is_stuck.reshape(-1, 2).any(1)).all()
    assert f"moved {(moved > 0).sum()} ends" in said and f"by {moved.max():.3g}" in said
    assert f"{is_stuck.sum()} ends have no free point within 0.7" in said


@needs_gdal
def test_snapping_into_a_sharp_notch_and_after_a_clearance():
    # The room's wall and the polygon's cross at an angle of 1e-6, near (1, 0.3).
    save_polygons("room.json", [np.array([(0, 0), (10, 3), (0, 10)])])
    save_polygons("solid.json", [np.array([(0, -1e-6), (11, 3.3 + 1e-5), (-1, 11)])])
    save_lines("ends.csv", (0.5, 0.1, 9, 2.6))
    lacas(IMPORT + "--boundary room.json --polygons solid.json --crs plane --snap 1")
    found = solved("in.h5")
    assert found["status"] == [OPTIMAL]
    assert np.allclose(found["path_points"][0], (1, 0.3), rtol=0, atol=1e-8)

    save_map("cells.map", np.zeros((4, 4), bool))
    said = lacas("import -o in.h5 --force --map cells.map --start 0,0 --goal 2,3.5 --clearance 1 "
                 "--snap 1.5").stderr
    assert "the start of instance 0 furthest, by 1.41" in said
    assert solved("in.h5")["cost"] == pytest.approx([math.hypot(1, 2)])
    assert len(stored_rings(read("in.h5"))[1]) == 4
