"""Small random worlds in whole numbers, and their answers by the plainest means."""
import numpy as np
from scipy.sparse.csgraph import csgraph_from_dense, dijkstra


def scatter(seed, count=60, walls=25):
    random = np.random.default_rng(seed)
    ends = random.integers(0, 1000, (walls, 2))
    segments = np.hstack([ends, ends + random.integers(-200, 200, (walls, 2))])
    return random.integers(0, 1000, (count, 2)), segments


def misses(segments):
    """A `connect_many` that is exact for whole numbers."""
    c, d = segments[None, :, :2], segments[None, :, 2:]

    def side(p, q, r):
        return np.sign((q - p)[..., 0] * (r - p)[..., 1] - (q - p)[..., 1] * (r - p)[..., 0])

    def connect_many(a, b):
        a, b = a[:, None], b[:, None]
        overlap = (np.minimum(a, b) <= np.maximum(c, d)) & (np.minimum(c, d) <= np.maximum(a, b))
        return ~((side(a, b, c) * side(a, b, d) <= 0) & (side(c, d, a) * side(c, d, b) <= 0)
                 & overlap.all(axis=-1)).any(axis=1)
    return connect_many


def all_costs(points, connect_many, max_step=np.inf):
    count = len(points)
    a, b = np.repeat(points, count, axis=0), np.tile(points, (count, 1))
    lengths = np.linalg.norm(a - b, axis=1)
    lengths[~connect_many(a, b) | (lengths > max_step)] = np.inf
    return dijkstra(csgraph_from_dense(lengths.reshape(count, count), null_value=np.inf))


def assert_answers(result, optimum):
    assert result.status == ("optimal" if np.isfinite(optimum) else "no_solution")
    length = np.linalg.norm(np.diff(result.path_points, axis=0), axis=1).sum()
    if np.isfinite(optimum):
        np.testing.assert_allclose([result.cost, result.lower_bound, length], optimum, rtol=1e-12)
    else:
        assert np.isnan(result.cost) and len(result.path) == 0


POINTS, WALL = [[0, 0], [8, 0], [4, 3], [4, -5]], [[4, -4, 4, 2]]
