"""A small problem whose answer shows whether its wall was read."""
import numpy as np

from support import lacas, read

POINTS = np.array([[1, 1], [5, 1], [3, 3], [3, -2], [2, 6.0]])
WALLS = np.array([[3, 0, 3, 2], [9, 9, 9, 8], [8, 8, 8, 7.0]])
OPEN = dict(points=POINTS, start=[0], goal=[1])
WALLED = dict(OPEN, segments=WALLS)
STRAIGHT, AROUND = 4, 32 ** 0.5


def solve(path, *more, **options):
    """The results, and the notes."""
    lines = lacas("solve --force --threads 1 -o out.h5", path, *more, **options).stderr.splitlines()
    return read("out.h5"), "\n".join(line for line in lines if line.startswith("lacas: note: "))


def assert_costs(path, costs, *more, note=None, **options):
    """With just one note that contains `note`, or else with none."""
    results, notes = solve(path, *more, **options)
    np.testing.assert_allclose(results["cost"], costs, rtol=1e-14)
    assert notes == "" if note is None else note in notes and "\n" not in notes, notes
    return results
