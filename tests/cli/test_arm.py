"""The example of an arm, judged by homogeneous transforms and closely spaced poses."""
import runpy

import numpy as np
import pytest

from support import (FEASIBLE, NO_SOLUTION, OPTIMAL, ROOT, attributes, compile_library, lacas, read,
                     solved, write)

D = [0.089, 0, 0, 0.109, 0.095, 0.18]
A = [0, -0.425, -0.392, 0, 0, 0.04]
ALPHA = np.radians([90, 0, 0, 90, -90, 0])
RADII = [0.06, 0.055, 0.045, 0.04, 0.04, 0.025]
RESULTS = "results/arm/arm.auto.h5"


def origins(poses):
    frames = [np.tile(np.eye(4), (len(poses), 1, 1))]
    for angle, d, a, alpha in zip(poses.T, D, A, ALPHA):
        c, s, zero = np.cos(angle), np.sin(angle), 0 * angle
        frames.append(frames[-1] @ np.transpose(
            [[c, -s * np.cos(alpha), s * np.sin(alpha), a * c],
             [s, c * np.cos(alpha), -c * np.sin(alpha), a * s],
             [zero, zero + np.sin(alpha), zero + np.cos(alpha), zero + d],
             [zero, zero, zero, zero + 1]], (2, 0, 1)))
    return [frame[:, :3, 3] for frame in frames]


def distance(points, first, second):
    axis = second - first
    share = ((points - first) * axis).sum(-1) / np.maximum((axis * axis).sum(-1), 1e-30)
    return np.linalg.norm(points - first - share.clip(0, 1)[..., None] * axis, axis=-1).min()


def least_clearance(first, last, obstacles):
    """At most a centimetre above the truth, and never below it."""
    ends = origins(np.linspace(first, last, 80))
    found = []
    for k, radius in enumerate(RADII):
        points = np.linspace(ends[k], ends[k + 1], 16)
        found += [points[..., 2].min() - radius] if k > 0 else []
        found += [distance(points, row[:3], row[3:6]) - radius - row[6] for row in obstacles]
        found += [distance(points, ends[j], ends[j + 1]) - radius - RADII[j] for j in range(k - 1)]
    return min(found)


@pytest.fixture(scope="module")
def arm(tmp_path_factory):
    return compile_library("examples/arm.c", tmp_path_factory.mktemp("lib") / "arm.so", "-lm")


def test_the_job_file_finds_motions_that_touch_nothing(arm, tmp_path, capsys):
    (tmp_path / "arm.so").symlink_to(arm)
    runpy.run_path(ROOT / "examples/arm_poses.py")["write_poses"]("arm.h5", 10_000)
    lacas("run -q", ROOT / "examples/arm.ini")
    results = read(RESULTS)
    obstacles = np.loadtxt(attributes(RESULTS)["oracle_arg"].split(","))
    assert len(results["status"]) == 3 and set(results["status"]) <= {OPTIMAL, FEASIBLE}
    assert (results["cost"] <= 1.1 * results["lower_bound"]).all()
    for path in np.split(results["path_points"], results["path_offsets"][1:-1]):
        assert least_clearance(path[0], path[-1], obstacles) < 0
        assert np.linalg.norm(np.diff(path, axis=0), axis=1).max() <= 1
        assert all(least_clearance(*step, obstacles) >= 0 for step in zip(path, path[1:]))
    runpy.run_path(ROOT / "examples/arm_picture.py")["print_picture"](RESULTS, 0)
    assert capsys.readouterr().out.count("<path") == 2 * (7 * 6 + len(obstacles) + 2)


def test_a_step_is_allowed_just_if_it_is_clear_also_of_a_wire_without_thickness(arm):
    wire = np.array([-0.5, 0, 0, -0.5, 0, 0.6, 0])
    steps = np.random.default_rng(0).uniform([-1.5, -2, 0.5, -3, -3, -3], [1.5, -0.8, 2.7, 0, 3, 3],
                                             (24, 2, 6))
    write("in.h5", {"dimensions": 6}, points=steps, start=[0] * 24, goal=[1] * 24)
    status = solved("in.h5", "--oracle", arm, "--oracle-arg", " ".join(map(str, wire)))["status"]
    clearances = np.array([least_clearance(*step, [wire]) for step in steps])
    assert set(status[clearances < 0]) == {NO_SOLUTION}
    assert set(status[clearances > 0.012]) == {OPTIMAL}
