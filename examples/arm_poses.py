"""Writes the instances for arm.c: random poses, and a query for each pair of stations.

    python3 arm_poses.py arm.h5 [POSES]

Poses in collision may stay: the plug-in refuses their steps, and most are never asked about."""
import itertools
import sys

import h5py
import numpy as np

# Base, shoulder, elbow and three wrist joints, in radians. The ranges keep the elbow up.
LOWEST = [-2.0, -2.6, 0.2, -3.0, -2.4, -0.8]
HIGHEST = [2.6, -0.5, 2.6, -0.6, -0.8, 0.8]
STATIONS = {
    "pick": [-1.1, -1.2, 1.7, -2.07, -1.57, 0.0],
    "place": [0.6, -1.1, 1.6, -2.07, -1.57, 0.5],
    "bin": [2.3, -1.4, 2.0, -2.17, -1.57, -0.5],
}


def write_poses(path: str, count: int) -> None:
    poses = np.random.default_rng(0).uniform(LOWEST, HIGHEST, (count, len(LOWEST)))
    with h5py.File(path, "w") as file:
        file.attrs["dimensions"] = len(LOWEST)
        file["points"] = np.vstack([list(STATIONS.values()), poses])
        file["start"], file["goal"] = zip(*itertools.combinations(range(len(STATIONS)), 2))
        file["name"] = [" to ".join(pair) for pair in itertools.combinations(STATIONS, 2)]


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    write_poses(sys.argv[1], int(sys.argv[2]) if len(sys.argv) > 2 else 10_000)
