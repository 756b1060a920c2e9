"""Oracles written in Python: what they get, what they may answer, and how they may fail."""
import contextlib
import threading
import traceback

import numpy as np
import pytest

import lacas
from plain import POINTS, all_costs, assert_answers, misses, scatter


def test_one_way_steps():
    points, _ = scatter(1, 40)

    def climbs_gently(a, b):
        return b[:, 1] - a[:, 1] < 90

    world = lacas.World(points, connect_many=climbs_gently)
    np.testing.assert_allclose(world.distance_matrix(range(40)), all_costs(points, climbs_gently))


@pytest.mark.parametrize("indices", [False, True])
@pytest.mark.parametrize("keyword", ["connect", "connect_many"])
def test_an_oracle_may_keep_and_change_its_arguments(keyword, indices):
    points, segments = scatter(0)
    many, given, kept = misses(segments), points.astype(float), []

    def oracle(a, b):
        if keyword == "connect" and indices:
            assert type(a) is type(b) is int
        else:
            assert a.dtype == b.dtype == (np.int64 if indices else np.float64)
            assert a.shape == b.shape and a.ndim == 1 + (keyword != "connect") - indices
        answers = many(*(np.reshape(points[end] if indices else end, (-1, 2)) for end in (a, b)))
        kept.append((a, np.copy(a)))
        b *= 0
        given[:] = 0
        return answers

    result = lacas.solve(given, 0, 1, indices=indices, **{keyword: oracle})
    assert_answers(result, all_costs(points, many)[0, 1])
    assert len(kept) > 1 and all(np.array_equal(*pair) for pair in kept)


@pytest.mark.parametrize("convert", [
    list, lambda answers: answers.astype(int), lambda answers: answers.astype("f4"),
    lambda answers: np.repeat(answers, 2)[::2]])
def test_answers_of_other_types(convert):
    for oracle in (dict(connect_many=lambda a, b: convert(a[:, 1] != b[:, 1])),
                   dict(connect=lambda a, b: convert(a[1:] != b[1:])[0])):
        assert lacas.solve(POINTS, 0, 1, **oracle).cost == 10


@pytest.mark.parametrize("keyword, answer, error, words", [
    ("connect", lambda a: None, TypeError, "None"), ("connect", lambda a: "no", TypeError, "'no'"),
    ("connect", lambda a: 0.3, ValueError, "0.3"), ("connect", lambda a: -1, ValueError, "-1"),
    ("connect", lambda a: a > 0, ValueError, "one answer"),
    ("connect_many", lambda a: None, TypeError, "None"),
    ("connect_many", lambda a: True, ValueError, r"shape \(\)"),
    ("connect_many", lambda a: a > 0, ValueError, "one for each pair"),
    ("connect_many", lambda a: np.ones(len(a) + 1, bool), ValueError, "one for each pair"),
    ("connect_many", lambda a: [None] * len(a), TypeError, "None"),
    ("connect_many", lambda a: (True for _ in a), TypeError, "generator"),
    ("connect_many", lambda a: np.full(len(a), np.nan), ValueError, "nan")])
def test_a_wrong_answer_is_an_error(keyword, answer, error, words):
    with pytest.raises(error, match=f"^{keyword} .*{words}"):
        lacas.solve(POINTS, 0, 1, **{keyword: lambda a, b: answer(a)})


@pytest.mark.parametrize("kind", [ZeroDivisionError, KeyboardInterrupt, SystemExit, StopIteration])
@pytest.mark.parametrize("threads", [None, 3])
def test_an_exception_comes_back_as_itself_and_spoils_nothing(kind, threads):
    points, segments = scatter(3, 30)
    many, raised, fuse = misses(segments), kind("mine"), []

    def my_checker(a, b):
        with contextlib.suppress(IndexError):
            if fuse.pop():
                raise raised
        return many(a, b)

    # The first and last calls fail while an index is built, and the second with one that is kept.
    world, costs = lacas.World(points, connect_many=my_checker), all_costs(points, many)
    for ask, expected in ((lambda: world.solve(0, 1).cost, costs[0, 1]),
                          (lambda: world.solve_many(2, range(30), threads=threads).cost, costs[2]),
                          (lambda: world.distance_matrix(range(30), threads=threads), costs)):
        fuse[:] = [True] + [False] * (np.size(expected) > 1) * 3
        with pytest.raises(kind) as caught:
            ask()
        assert caught.value is raised
        assert traceback.extract_tb(caught.tb)[-1].name == "my_checker"
        np.testing.assert_allclose(np.nan_to_num(ask(), nan=np.inf, posinf=np.inf), expected)


def test_an_exception_in_on_improvement_comes_back():
    with pytest.raises(ZeroDivisionError):
        lacas.solve(POINTS, 0, 1, on_improvement=lambda result: 1 / 0)


def test_an_oracle_stays_in_the_callers_thread_unless_threads_are_asked_for():
    points, segments = scatter(0, 30)
    many, own, callers = misses(segments), threading.local(), []

    def oracle(a, b):
        if not hasattr(own, "is_ready"):
            own.is_ready = True
            callers.append(threading.get_ident())
        return many(a, b)

    lacas.World(points, connect_many=oracle).solve_many(range(30), 0)
    assert callers == [threading.get_ident()]
    lacas.World(points, connect_many=oracle).solve_many(range(30), 0, threads=2)
    assert len(callers) in (2, 3)


def test_an_oracle_may_call_lacas_and_even_its_own_world():
    points, segments = scatter(0, 25)
    many, depth = misses(segments), []

    def oracle(a, b):
        if not depth:
            depth.append(1)
            assert_answers(world.solve(2, 3), costs[2, 3])
        return lacas.solve([a, b], 0, 1, segments=segments).status == "optimal"

    costs, world = all_costs(points, many), lacas.World(points, connect=oracle)
    np.testing.assert_allclose(world.distance_matrix(range(25)), costs)
    assert depth


def test_indices_cannot_name_an_end_that_is_no_point():
    assert lacas.solve(POINTS, (0, 0), (8, 0), connect=lambda i, j: True, indices=True).cost == 8
    with pytest.raises(ValueError, match="indices=True"):
        lacas.solve(POINTS, (0, 1), 1, connect=lambda i, j: True, indices=True)
