"""Worlds unlike the eight scenarios. Each function gives the datasets of an instance file."""
from typing import Any, Callable

import numpy as np

Datasets = dict[str, Any]
Random = np.random.Generator
COUNT = 10


def sticks(random: Random, count: int, length: float) -> Any:
    middle = random.random((count, 2))
    angle = random.uniform(0, np.pi, count)
    half = np.column_stack([np.cos(angle), np.sin(angle)]) * length / 2
    return np.hstack([middle - half, middle + half])


def scattered(random: Random, count: int) -> Any:
    return np.vstack([[[0.05, 0.05], [0.95, 0.95]], random.random((count - 2, 2))])


def stack(worlds: list[tuple[Any, Any]]) -> Datasets:
    points, walls = zip(*worlds)
    return {"points": np.array(points), "segments": np.vstack(walls),
            "segment_offsets": np.cumsum([0, *map(len, walls)]),
            "start": [0] * len(worlds), "goal": [1] * len(worlds)}


def clustered(random: Random) -> Datasets:
    def points() -> Any:
        centres = scattered(random, 12)
        return np.vstack([centres[:2], random.normal(centres[np.arange(4998) % 12], 0.015)])

    return stack([(points(), sticks(random, 60, 0.1)) for _ in range(COUNT)])


def maze_walls(random: Random, side: int) -> Any:
    """Each cell opens to the right or upward, which joins all cells in one tree."""
    walls = []
    for x, y in np.ndindex(side, side):
        opens_right = y == side - 1 or (x < side - 1 and random.random() < 0.5)
        if opens_right and y < side - 1:
            walls.append((x, y + 1, x + 1, y + 1))
        if not opens_right and x < side - 1:
            walls.append((x + 1, y, x + 1, y + 1))
    return np.array(walls) / side


def maze(random: Random) -> Datasets:
    return stack([(scattered(random, 5000) * (-1, 1) + (1, 0), maze_walls(random, 12))
                  for _ in range(COUNT)])


def many_obstacles(random: Random) -> Datasets:
    return stack([(scattered(random, 5000), sticks(random, 10_000, 0.005)) for _ in range(3)])


def no_obstacles(random: Random) -> Datasets:
    return stack([(scattered(random, 10_000), np.empty((0, 4))) for _ in range(100)])


def walled_in_goal(random: Random) -> Datasets:
    room = np.array([[0.9, 0.9], [0.99, 0.9], [0.99, 0.99], [0.9, 0.99]])
    walls = np.hstack([room, np.roll(room, 1, axis=0)])
    return stack([(scattered(random, 3000), np.vstack([walls, sticks(random, 100, 0.1)]))
                  for _ in range(COUNT)])


def stray_location(random: Random) -> Datasets:
    """Map coordinates, with one row that was left at zero."""
    origin = np.array([5e5, 5e6])
    return stack([(np.vstack([scattered(random, 3000) * 100 + origin, [0, 0]]),
                   sticks(random, 200, 0.07) * 100 + np.tile(origin, 2)) for _ in range(COUNT)])


def far_detour(random: Random) -> Datasets:
    """A wall that only a few distant locations lead round."""
    def world() -> tuple[Any, Any]:
        far = random.uniform(-1, 1, (4, 2)) * (0.4, 100) + (0.5, 600)
        return (np.vstack([scattered(random, 3000), far]),
                np.vstack([[[0.5, -1, 0.5, 300]], sticks(random, 20, 0.1)]))

    return stack([world() for _ in range(COUNT)])


def forest(random: Random, locations: int) -> tuple[Any, Any]:
    """The density of scatter-1k at any size."""
    return (scattered(random, locations),
            sticks(random, locations * 14 // 100, 0.1 * (1000 / locations) ** 0.5))


def lakes(random: Random, locations: int) -> tuple[Any, Any]:
    """A round obstacle of 200 chained segments for every 500 locations."""
    turn = np.linspace(0, 2 * np.pi, 200, endpoint=False)
    shore = np.column_stack([np.cos(turn), np.sin(turn)]) * 0.035 * (30_000 / locations) ** 0.5
    rings = random.uniform(0.12, 0.88, (locations // 500, 1, 2)) + shore
    return (scattered(random, locations),
            np.concatenate([rings, np.roll(rings, 1, axis=1)], axis=2).reshape(-1, 4))


def thin_strip(random: Random) -> Datasets:
    return stack([(scattered(random, 3000) * (1, 1e-4), sticks(random, 140, 0.1) * ((1, 1e-4) * 2))
                  for _ in range(COUNT)])


WORLDS: dict[str, Callable[[Random], Datasets]] = {
    "5,000 locations in 12 clusters": clustered,
    "a maze of chained walls, 5,000 locations": maze,
    "10,000 obstacles, 5,000 locations": many_obstacles,
    "no obstacles, 10,000 locations": no_obstacles,
    "a walled-in goal, 3,000 locations": walled_in_goal,
    "3,000 locations and one far away": stray_location,
    "3,000 locations, and a way round through 4 far away": far_detour,
    "a strip 10,000 times as long as wide": thin_strip,
}
