"""What searches found."""
from __future__ import annotations

import operator
from collections.abc import Iterator
from dataclasses import InitVar, dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, overload

import numpy as np
from numpy.typing import NDArray

from ._ends import Ends
from ._native import REASONS, STATUSES, Floats, Indices, copied, lacas_result
from ._scene import Scene

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(eq=False)
class Result:
    """The answer to one query. Its arrays are its own, and it can be pickled."""

    status: str
    """optimal, feasible, no_solution or not_found"""
    reason: str
    """Why the search ended: finished, time, gap, start_blocked, ..."""
    cost: float
    """The path's length; NaN without one."""
    lower_bound: float
    """No path is shorter."""
    path: Indices
    """The waypoints' indices. Ends that are not among the points come after those."""
    path_points: Floats = field(repr=False)
    """The waypoints' coordinates."""
    time: float = field(repr=False)
    iterations: int = field(repr=False)
    connect_calls: int = field(repr=False)
    tree: Floats | None = field(repr=False)
    """With `record_tree`, the edges of the search tree: (edges, 2, dimensions)."""
    query: InitVar[tuple[Scene, int, int, Floats]]

    def __post_init__(self, query: tuple[Scene, int, int, Floats]) -> None:
        """It is no field, or else each row of a table of results would copy the world."""
        self._query = query

    def plot(self, ax: Axes | None = None, **style: Any) -> Axes:
        """Draws the world, the ends and the path, to which `style` applies. Needs matplotlib."""
        from ._drawing import draw
        scene, start, goal, added = self._query
        ends = Ends(np.array([start]), np.array([goal]), added)
        return draw(ax, scene, ends, [self.path_points], self.tree, style)


def take_result(source: int, scene: Scene, start: int, goal: int, added: Floats) -> Result:
    """Copies the lacas_result at an address."""
    found = lacas_result.from_address(source)
    length, dimensions = found.path_length, scene.points.shape[1]
    path = copied(found.path, length, np.int64)
    if length and len(added):
        path[0], path[-1] = start, goal
    points = copied(found.path_points, length * dimensions, np.float64).reshape(-1, dimensions)
    tree = None
    if found.tree_length:
        tree = copied(found.tree_edges, found.tree_length * 2 * dimensions,
                      np.float64).reshape(-1, 2, dimensions)
    return Result(STATUSES[found.status], REASONS[found.reason], found.cost, found.lower_bound,
                  path, points, found.time, found.iterations, found.connect_calls, tree,
                  (scene, start, goal, added))


class Results:
    """The answers to many queries: an array for each field, and a `Result` for each index.

    A slice, a mask or a list of indices selects some of them. The path of query i is
    `paths[path_offsets[i]:path_offsets[i + 1]]`, and likewise in `path_points`.
    """

    def __init__(self, rows: NDArray[Any] | dict[str, NDArray[Any]], path_offsets: Indices,
                 paths: Indices, path_points: Floats, scene: Scene, ends: Ends) -> None:
        self.cost: Floats = rows["cost"].copy()
        self.lower_bound: Floats = rows["lower_bound"].copy()
        self.time: Floats = rows["time"].copy()
        self.iterations: Indices = rows["iterations"].copy()
        self.connect_calls: Indices = rows["connect_calls"].copy()
        self.path_offsets, self.paths, self.path_points = path_offsets, paths, path_points
        self._statuses, self._reasons = rows["status"].copy(), rows["reason"].copy()
        self._scene, self._ends = scene, ends

    @cached_property
    def status(self) -> NDArray[Any]:
        return np.array(STATUSES, object).take(self._statuses)

    @cached_property
    def reason(self) -> NDArray[Any]:
        return np.array(REASONS, object).take(self._reasons)

    def __len__(self) -> int:
        return len(self.cost)

    def __iter__(self) -> Iterator[Result]:
        return (self[row] for row in range(len(self)))

    @overload
    def __getitem__(self, index: int | np.integer[Any]) -> Result: ...

    @overload
    def __getitem__(self, index: slice | list[int] | NDArray[Any]) -> Results: ...

    def __getitem__(self, index: Any) -> Result | Results:
        if isinstance(index, slice) or np.ndim(index):
            return self._select(np.arange(len(self))[index])
        row = range(len(self))[operator.index(index)]
        path = slice(*self.path_offsets[row:row + 2])
        starts, goals, added = self._ends
        return Result(STATUSES[self._statuses[row]], REASONS[self._reasons[row]],
                      float(self.cost[row]), float(self.lower_bound[row]), self.paths[path].copy(),
                      self.path_points[path].copy(), float(self.time[row]),
                      int(self.iterations[row]), int(self.connect_calls[row]), None,
                      (self._scene, int(starts[row % len(starts)]), int(goals[row % len(goals)]),
                       added))

    def _select(self, rows: Indices) -> Results:
        columns = dict(cost=self.cost, lower_bound=self.lower_bound, time=self.time,
                       iterations=self.iterations, connect_calls=self.connect_calls,
                       status=self._statuses, reason=self._reasons)
        firsts = self.path_offsets[rows]
        lengths = self.path_offsets[rows + 1] - firsts
        offsets = np.append(0, np.cumsum(lengths))
        waypoints = np.arange(offsets[-1]) + np.repeat(firsts - offsets[:-1], lengths)
        starts, goals = (side[rows % max(len(side), 1)] for side in self._ends[:2])
        return Results({name: column[rows] for name, column in columns.items()}, offsets,
                       self.paths[waypoints], self.path_points[waypoints], self._scene,
                       Ends(starts, goals, self._ends.added))

    def __repr__(self) -> str:
        counts = zip(STATUSES, np.bincount(self._statuses))
        return f"<Results: {', '.join(f'{n} {name}' for name, n in counts if n) or 'none'}>"

    def plot(self, ax: Axes | None = None, **style: Any) -> Axes:
        """Draws the world, the ends and the paths, to which `style` applies. Needs matplotlib."""
        from ._drawing import draw
        paths = np.split(self.path_points, self.path_offsets[1:-1])
        return draw(ax, self._scene, self._ends, paths, None, style)
