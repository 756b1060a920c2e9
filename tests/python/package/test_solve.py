"""One query: its answers, its arguments and its options."""
import pickle
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import lacas
from plain import POINTS, WALL, all_costs, assert_answers, misses, scatter


@pytest.mark.parametrize("seed", range(6))
def test_every_way_to_state_a_world_gives_dijkstras_answer(seed):
    points, segments = scatter(seed)
    many = misses(segments)
    for max_step in (None, 300):
        costs = all_costs(points, many, max_step or np.inf)
        for world in (dict(segments=segments), dict(connect_many=many, symmetric=seed % 2),
                      dict(connect=lambda a, b: many(a[None], b[None])[0]),
                      dict(connect_many=lambda i, j: many(points[i], points[j]), indices=True)):
            result = lacas.solve(points, 0, 1, max_step=max_step, **world)
            assert_answers(result, costs[0, 1])
            np.testing.assert_array_equal(result.path_points, points[result.path])


def test_near_misses_are_decided_exactly():
    """Fused or reordered arithmetic would get some of these wrong."""
    random = np.random.default_rng(0)
    for a, b, share in zip(*random.random((2, 500, 2)), random.random(500)):
        tip = a + share * (b - a)
        left = tip + [a[1] - b[1], b[0] - a[0]]
        (ax, ay), (bx, by), (x, y) = (map(Fraction, point) for point in (a, b, tip))
        is_clear = (bx - ax) * (y - ay) > (by - ay) * (x - ax)
        result = lacas.solve([a, b], 0, 1, segments=[[tip, left]])
        assert (result.status == "optimal") == is_clear
    assert np.float64(1e-300) * 1e-10 > 0


@pytest.mark.parametrize("dimensions", [2, 3, 7, 64])
def test_boxes_in_any_dimension(dimensions):
    points = np.pad(POINTS, ((0, 0), (0, dimensions - 2)))
    box = [[4, -4] + [-1] * (dimensions - 2), [4, 2] + [1] * (dimensions - 2)]
    for boxes in ([box], np.ravel(box)):
        result = lacas.solve(points, points[0], 1, boxes=boxes)
        assert result.cost == 10 and result.path_points.shape == (3, dimensions)
    assert lacas.solve(points, 0, 1).cost == 8
    assert lacas.solve(points, 0, 1, connect=lambda a, b: a[1] != b[1]).cost == 10


def test_ends_are_indices_or_coordinates():
    for start, goal in ((0, 1), (np.uint8(0), np.array(1)), (0.0, [1]), ((0, 0), [8.0, -0.0]),
                        (np.zeros(2, "f2"), 1), ([[0, 0]], pd.Series([8, 0])), (-4, np.int8(-3))):
        assert lacas.solve(POINTS, start, goal, segments=WALL).path.tolist() == [0, 2, 1]
    assert lacas.solve(POINTS, (1, -1), (7, -1), segments=WALL).path.tolist() == [4, 2, 5]
    assert lacas.solve(POINTS, (1, 1), (1, 1), segments=WALL).path.tolist() == [4]
    assert lacas.solve([], (0, 0), (3, 4)).cost == 5
    assert lacas.solve(POINTS, (4, 0), 1, segments=WALL).reason == "start_blocked"


def test_without_points_the_ends_may_come_first():
    spike = [(4, 3), (3, -5), (5, -5)]
    assert lacas.solve((0, 0), (8, 0), polygons=spike).cost == 10
    assert lacas.solve((0, 0), goal=(8, 0), polygons=spike).path_points[0].tolist() == [0, 0]
    assert lacas.solve((0, 0), (3, 4), grid=np.zeros((5, 5))).cost == 5


def test_any_dtype_and_memory_order():
    def forms(rows):
        array = np.array(rows)
        frozen = array.astype(float)
        frozen.flags.writeable = False
        return [rows, tuple(map(tuple, rows)), np.asfortranarray(array), array.astype(">f4"),
                frozen, array.astype(np.int8), array.astype(object), array.astype(np.longdouble),
                np.repeat(array, 2, axis=1)[:, ::2], array[::-1].copy()[::-1], np.ma.array(array),
                pd.DataFrame(array), pd.DataFrame(array).convert_dtypes(), memoryview(array),
                [[Fraction(value) for value in row] for row in rows], zip(*array.T),
                pd.DataFrame(array).to_records(index=False)]
    for points, segments in zip(forms(POINTS), forms(WALL)):
        assert lacas.solve(points, 0, 1, segments=segments).cost == 10
    for grid in (*forms([[0, 1, 0], [0, 0, 0]]), [[0, 256, 0], [0] * 3], [[0, 0.5, 0], [0] * 3],
                 np.array([[0, 0], [1, 0], [0, 0]], bool).T):
        assert lacas.solve(None, (0.5, 0.5), (2.5, 0.5), grid=grid).path_points[1, 1] == 1


@pytest.mark.parametrize("name, value, words", [
    ("points", np.zeros((2, 5)), "shape"), ("points", np.zeros(4), "shape"),
    ("points", [[0, 0], [1]], "numbers"), ("points", [["0", "1"]] * 2, "numbers"),
    ("points", np.ones((2, 2), complex), "real"), ("points", None, "needed"),
    ("points", [[0, 0], [1, None]], "numbers"), ("points", [[0, 0], [1, np.nan]], "nan in row 1"),
    ("points", [[0, 0], [1, 1e-200]], "1e-200"),
    ("points", np.ma.masked_equal(POINTS, 3), "masked"),
    ("points", np.ma.array([(0, 0)] * 2, "f8,f8", mask=[(0, 0), (0, 1)]), "masked"),
    ("points", np.broadcast_to(0.0, (10**9, 2)), "limit"),
    ("segments", np.zeros((4, 3)), "shape"), ("segments", [[0, 0, 1, np.inf]], "inf"),
    ("boxes", [[0, 0, 1, 1], [2, 0, 1, 1]], "row 1"), ("boxes", np.zeros((1, 6)), "shape"),
    ("boxes", [[0, 0, 1, np.nan]], "nan"), ("grid", np.zeros((3, 3, 3)), "shape"),
    ("grid", [[np.nan]], "NaN"), ("grid", np.broadcast_to(0, (10**5, 10**5)), "cells"),
    ("polygons", [[0, 0, 1], [1, 1, 1], [2, 0, 1]], "shape"), ("polygons", "land.shp", "str"),
    ("polygons", [1, 2, 3], "rings"), ("polygons", [[0, 0], [1, np.nan], [1, 0]], "nan"),
    ("boundary", [], "polygons"), ("boundary", [[0, 0], [1, np.nan], [1, 0]], "nan"),
    ("start", 4, "index 4"), ("start", -5, "index -5"), ("start", 2**64 - 1, "index"),
    ("start", 0.5, "whole"), ("start", True, "whole"), ("start", None, "None"),
    ("goal", (1, 2, 3), "shape"), ("goal", (np.nan, 0), "nan"), ("goal", [[0, 0], [1, 1]], "shape"),
    ("algorithm", "dijkstra", "lacas-star"), ("time_limit", 0, "positive"), ("gap", -1, "negative"),
    ("time_limit", "5s", "number"), ("max_iterations", 2**64 + 1, "whole"), ("seed", 0.5, "whole"),
    ("max_step", np.nan, "positive"), ("reinsert", "no", "True")])
def test_a_bad_argument_is_named(name, value, words):
    arguments = dict(points=POINTS, start=0, goal=1)
    if name == "points":
        arguments["segments"] = WALL
    arguments[name] = value
    with pytest.raises(ValueError, match=f"^{name}.*{words}"):
        lacas.solve(**arguments)
    if name in ("points", "segments", "boxes", "grid", "polygons", "boundary"):
        del arguments["start"], arguments["goal"]
        with pytest.raises(ValueError, match=f"^{name}.*{words}"):
            lacas.World(**arguments)


def test_nothing_is_ignored():
    for extra in (dict(grid=[[0]]), dict(boxes=[]), dict(connect=max)):
        with pytest.raises(ValueError, match=f"^segments and {next(iter(extra))} do not go"):
            lacas.solve(POINTS, 0, 1, segments=WALL, **extra)
    with pytest.raises(TypeError, match="'timeout'.*time_limit"):
        lacas.solve(POINTS, 0, 1, timeout=1)
    with pytest.raises(ValueError, match="start must be coordinates"):
        lacas.solve(None, 0, 1, grid=[[0, 1], [0, 0]])
    with pytest.warns(RuntimeWarning, match="max_step and no points"):
        assert lacas.solve(None, (0, 0), (9, 0), polygons=[], max_step=5).status == "no_solution"
    with pytest.raises(ValueError, match="algorithm='rrt'.*samples"):
        lacas.solve(POINTS, 0, 1, connect=max, algorithm="rrt")


def test_options_reach_the_solver():
    points, segments = scatter(0, 400)

    def solve(**options):
        return lacas.solve(points, 0, 1, segments=segments, **options)

    best = solve(time_limit=None, max_iterations=1e9, memory_limit=None, vector="portable")
    assert best.status == "optimal" and len(best.path) > 2 and best.tree is None
    assert solve(algorithm=None, gap=None, seed=None).cost == best.cost
    assert solve(algorithm="lacas").status == "feasible"
    assert solve(algorithm="lacas_star", max_iterations=2).reason == "iterations"
    assert solve(memory_limit=1).reason == "memory"
    assert (solve(omit_path=True).cost, solve(omit_path=True).path.size) == (best.cost, 0)
    assert solve(algorithm="astar", record_tree=True).tree.shape[1:] == (2, 2)
    sampled = [solve(algorithm="rrt-connect", step=30, seed=seed) for seed in (1, 1, 2**64 - 1)]
    assert sampled[0].cost == sampled[1].cost != sampled[2].cost and -1 in sampled[0].path

    seen = []
    assert solve(algorithm="lacas-star", on_improvement=seen.append).cost == seen[-1].cost
    assert len(seen) > 1 and seen[0].cost > seen[-1].cost == pytest.approx(best.cost)
    first = solve(algorithm="lacas-star", on_improvement=lambda result: False)
    assert (first.reason, first.cost) == ("stopped", seen[0].cost)


def test_results_outlive_later_calls_and_their_arguments():
    points = np.array(POINTS, float)
    result = lacas.solve(points, 0, 1, connect=lambda a, b: a[1] != b[1])
    points[:] = 0
    lacas.solve(scatter(0)[0], 0, 1, segments=scatter(0)[1])
    for kept in (result, pickle.loads(pickle.dumps(result))):
        assert kept.path_points.tolist() == [[0, 0], [4, 3], [8, 0]]
        assert "optimal" in repr(kept) and kept.path.tolist() == [0, 2, 1]
