"""Many queries, and what a world keeps between them."""
import copy
import multiprocessing
import os
import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest

import lacas
from lacas._options import thread_count
from plain import POINTS, WALL, all_costs, assert_answers, misses, scatter


def solids(kind, seed=0):
    random = np.random.default_rng(seed)
    if kind == "grid":
        return dict(grid=random.random((20, 20)) < 0.15)
    return dict(polygons=random.uniform(0, 20, (25, 1, 2)) + random.uniform(-2, 2, (25, 3, 2)))


def costs_of(results):
    return np.nan_to_num([result.cost for result in results], nan=np.inf)


@pytest.mark.parametrize("index", ["auto", "none", "graph", "landmarks", "labels"])
def test_batches_and_matrices_give_dijkstras_answers(index):
    points, segments = scatter(4)
    costs = all_costs(points, misses(segments))
    world = lacas.World(points, segments=segments, index=index)
    starts, goals = np.random.default_rng(0).integers(0, 60, (2, 300))
    results = world.solve_many(starts, points[goals], threads=3)
    assert index in ("auto", world.index) and len(results) == 300
    for result, start, goal in zip(results, starts, goals):
        assert_answers(result, costs[start, goal])
        np.testing.assert_array_equal(result.path_points, points[result.path])
    np.testing.assert_array_equal(results.status == "optimal", np.isfinite(costs[starts, goals]))
    for threads in (1, 2, 70):
        np.testing.assert_allclose(world.distance_matrix(range(60), threads=threads), costs)
    np.testing.assert_allclose(world.distance_matrix(starts, [5, 6]), costs[starts, 5:7])
    np.testing.assert_allclose(costs_of(world.solve_many(7, goals)), costs[7, goals])
    np.testing.assert_allclose(costs_of(world.solve_many(starts, points[7] * 1.0)),
                               costs[starts, 7])
    np.testing.assert_allclose(world.distance_matrix(range(60), max_step=250),
                               all_costs(points, misses(segments), 250))
    np.testing.assert_allclose(world.distance_matrix(range(9), algorithm="astar"), costs[:9, :9])


@pytest.mark.parametrize("kind", ["grid", "polygons"])
@pytest.mark.parametrize("index", ["auto", "labels"])
def test_new_ends_use_the_index_that_is_there(kind, index):
    world = lacas.World(**solids(kind), index=index)
    starts, goals = np.random.default_rng(1).uniform(0, 20, (2, 150, 2))
    alone = costs_of(lacas.solve(None, *ends, **solids(kind)) for ends in zip(starts, goals))
    world.solve_many(goals, starts)
    built = dict(world._planner.indexes)
    for start, goal, cost in zip(starts, goals, alone):
        result = world.solve(start, goal)
        assert_answers(result, cost)
        assert np.isinf(cost) or (result.path[[0, -1]] - len(world.points)).tolist() == [0, 1]
    results = world.solve_many(starts, goals, threads=2)
    assert world._planner.indexes == built
    np.testing.assert_allclose(costs_of(results), alone)
    for result, start, goal in zip(results, starts, goals):
        assert np.isnan(result.cost) or (result.path_points[[0, -1]] == [start, goal]).all()
    np.testing.assert_allclose(world.distance_matrix(starts, goals).diagonal(), alone)
    np.testing.assert_allclose(costs_of(world.solve_many(starts, goals, algorithm="astar")), alone)
    near = world.solve_many(starts, goals, gap=0.3)
    assert (near.lower_bound <= alone * (1 + 1e-12)).all()
    assert (costs_of(near) <= 1.3 * near.lower_bound).all()
    for far in ((1e6, 3.0), (-500, -500)):
        expected = costs_of([lacas.solve(None, starts[0], far, **solids(kind)),
                             lacas.solve(None, starts[0], goals[0], **solids(kind))])
        np.testing.assert_allclose(world.distance_matrix(starts[:1], [far, goals[0]])[0], expected)


def test_a_solver_drops_the_ends_of_earlier_calls():
    world = lacas.World(**solids("grid"), index="labels")
    starts, goals = np.random.default_rng(2).uniform(0, 20, (2, 1500, 2))
    first = world.solve_many(starts, goals, threads=1)
    for _ in range(4):
        again = world.solve_many(starts[::-1], goals[::-1], threads=1)
        np.testing.assert_array_equal(again.cost[::-1], first.cost)


def test_the_ends_of_one_call_are_no_locations_in_the_next():
    points, segments = scatter(5)
    world = lacas.World(points, segments=segments, index="labels")
    for ends in np.random.default_rng(0).integers(-50, 1050, (40, 2, 2)):
        assert_answers(world.solve(*ends),
                       all_costs(np.vstack([ends, points]), misses(segments))[0, 1])
    walled = lacas.World([], segments=WALL)
    assert walled.distance_matrix(POINTS)[0, 1] == 10
    assert walled.solve(*POINTS[:2]).status == "no_solution"


def test_the_index_grows_with_the_queries():
    world = lacas.World(**solids("grid"))
    built = []
    for ends in np.random.default_rng(0).uniform(0, 20, (1100, 2, 2)):
        world.solve(*ends)
        built += [index for index in world._planner.indexes.values() if index not in built]
    assert [index.plan.query_count for index in built] == [4, 128, 1024]


def test_the_plan_follows_the_shape_of_the_calls():
    world = lacas.World(**solids("grid"), index="labels")
    ends = np.random.default_rng(0).uniform(0, 20, (900, 2))
    for ask, sides in ((lambda: world.solve_many(ends, ends[::-1]), (0, 0)),
                       (lambda: world.distance_matrix(ends[:3]), (0, 0)),
                       (lambda: world.distance_matrix(ends[:40], ends[:50]), (40, 50)),
                       (lambda: world.distance_matrix(ends[50:90]), (40, 50)),
                       (lambda: world.solve(*ends[:2]), (40, 50)),
                       (lambda: world.solve_many(ends, ends[::-1]), (0, 0))):
        ask()
        index, = world._planner.indexes.values()
        assert (index.plan.start_count, index.plan.goal_count) == sides


def test_a_world_keeps_copies():
    points, segments = np.array(POINTS, float), np.array(WALL, float)
    grid = np.array([[0, 1, 0], [0, 0, 0]], np.uint8)
    world, cells = lacas.World(points, segments=segments), lacas.World(grid=grid)
    points[:] = segments[:] = grid[:] = 0
    with pytest.raises(ValueError):
        world.points.flags.writeable = True
    for same in (world, copy.deepcopy(world), pickle.loads(pickle.dumps(world))):
        assert same.solve(0, 1).cost == 10
    assert cells.solve((0, 0.5), (3, 0.5)).cost > 3


def test_results_of_batches():
    world = lacas.World(POINTS, segments=WALL)
    results = pickle.loads(pickle.dumps(world.solve_many(0, [(8, 0), (4, 0), (0, 0)])))
    assert results.reason.tolist() == ["finished", "goal_blocked", "finished"]
    assert (results.paths.tolist(), results.path_offsets.tolist()) == ([0, 2, 1, 0], [0, 3, 3, 4])
    assert results[-1].cost == 0 and repr(results) == "<Results: 2 optimal, 1 no_solution>"
    assert len(world.solve_many([], [])) == len(world.solve_many(0, [])) == 0
    assert world.distance_matrix([], [(1, 1)]).shape == (0, 1)
    for starts, goals, words in (([0, 1], [0, 1, 2], "equally many"), ([0, 9], 0, "starts.*9"),
                                 (0, np.zeros((2, 3)), "goals.*shape")):
        with pytest.raises(ValueError, match=words):
            world.solve_many(starts, goals)
    with pytest.warns(RuntimeWarning, match="1 of 2 costs"):
        costs = world.distance_matrix([0], [0, 1], algorithm="astar", max_iterations=1)
    np.testing.assert_array_equal(costs, [[0, np.nan]])


def test_results_can_be_selected_and_tabled():
    world = lacas.World(scatter(4)[0], segments=scatter(4)[1])
    results = world.solve_many(7, range(60))
    for index in (slice(None, None, -3), results.status == "optimal", [5, -1, 5], slice(0)):
        rows, chosen = np.arange(60)[index], results[index]
        assert [repr(result) for result in chosen] == [repr(results[row]) for row in rows]
        for result, row in zip(chosen, rows):
            np.testing.assert_array_equal(result.path_points, results[row].path_points)
            assert result._query[1:3] == (7, row)
    table = pd.DataFrame(results)
    np.testing.assert_array_equal(table.cost, results.cost)
    assert list(table) == ("status reason cost lower_bound path path_points time iterations "
                           "connect_calls tree").split()


def test_a_tuple_of_whole_numbers_is_not_guessed_at():
    world = lacas.World(POINTS, segments=WALL)
    assert world.distance_matrix((8, 0), POINTS[:3]).tolist() == [[10, 0, 5]]
    assert world.solve_many(POINTS[:2], (0, 0)).cost.tolist() == [0, 10]
    assert world.solve_many((0, 1, -2), [0]).cost.tolist() == [0, 10, 5]
    with pytest.raises(ValueError, match=r"starts .*write \[0, 0\] or \[\(0, 0\)\]"):
        world.solve_many((0, 0), (3, 1))


def test_random_algorithms_do_not_depend_on_the_threads():
    world = lacas.World(scatter(0)[0], segments=scatter(0)[1])
    one, three = (world.solve_many(range(20), 30, algorithm="rrt", step=80, max_iterations=3000,
                                   threads=threads) for threads in (1, 3))
    np.testing.assert_array_equal(one.path_points, three.path_points)


def test_threads_and_processes_share_a_world():
    world = lacas.World(**solids("polygons"))
    starts, goals = np.random.default_rng(3).uniform(0, 20, (2, 400, 2))
    expected = costs_of(lacas.World(**solids("polygons")).solve_many(starts, goals))
    with ThreadPoolExecutor(6) as pool:
        batches = [pool.submit(world.solve_many, starts, goals) for _ in range(3)]
        np.testing.assert_allclose(costs_of(pool.map(world.solve, starts, goals)), expected)
        for batch in batches:
            np.testing.assert_allclose(costs_of(batch.result()), expected)
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        results = pool.starmap(world.solve, zip(starts, goals))
    np.testing.assert_allclose(costs_of(results), expected)


@pytest.mark.filterwarnings("ignore:.*multi-threaded")
def test_a_fork_while_another_thread_searches():
    world = lacas.World(**solids("polygons"), index="graph")
    starts, goals = np.random.default_rng(3).uniform(0, 20, (2, 20_000, 2))
    expected = world.solve_many(starts[:50], goals[:50]).cost

    def check():
        np.testing.assert_allclose(world.solve_many(starts[:50], goals[:50]).cost, expected)

    with ThreadPoolExecutor(1) as pool:
        busy = pool.submit(world.solve_many, starts, goals)
        children = [multiprocessing.get_context("fork").Process(target=check) for _ in range(4)]
        for child in children:
            child.start()
        for child in children:
            child.join(60)
        assert [child.exitcode for child in children] == [0] * 4 and len(busy.result()) == 20_000


def test_the_thread_count_follows_the_programs_rule(monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda process: {0, 1, 2, 3})
    assert thread_count(None) == thread_count(0) == 4
    for variable, text, count in (("SLURM_CPUS_PER_TASK", "9", 4), ("SLURM_CPUS_PER_TASK", "3", 3),
                                  ("OMP_NUM_THREADS", "many", 3), ("OMP_NUM_THREADS", "6,2", 6)):
        monkeypatch.setenv(variable, text)
        assert thread_count(None) == count and thread_count(5) == 5
    with pytest.raises(ValueError, match="threads"):
        thread_count(-1)
