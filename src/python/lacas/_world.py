"""The ways in: one query, or a world for many."""
from __future__ import annotations

import math
import warnings
from typing import TYPE_CHECKING, Any, Callable

import numpy as np

from . import _ends
from ._engine import EndsRefused, Job, run_matrix, run_one, run_pairs
from ._native import GRID, POLYGONS, SEGMENTS, Floats, lacas_options
from ._options import make_options, make_plan, thread_count
from ._oracle import Connect, Oracle, make_oracle
from ._planner import Demand, Found, Planner, make_index
from ._results import Result, Results
from ._scene import Scene, make_scene

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def solve(points: Any = None, start: Any = None, goal: Any = None, *, segments: Any = None,
          grid: Any = None, polygons: Any = None, boundary: Any = None, boxes: Any = None,
          connect: Connect | None = None, connect_many: Connect | None = None,
          indices: bool = False, symmetric: bool = False,
          on_improvement: Callable[[Result], Any] | None = None, **options: Any) -> Result:
    """Finds the shortest path from `start` to `goal` that turns only at `points`.

    Each end is an index or coordinates. Among a grid or polygons, `solve(start, goal, ...)` will
    do. `World` describes the arguments that make the world, and `World.solve` the options.
    """
    if points is not None and (start is None or goal is None) and any(
            solids is not None for solids in (grid, polygons, boundary)):
        points, start, goal = None, points, goal if start is None else start
    oracle = make_oracle(connect, connect_many, indices, symmetric)
    scene = _make_scene(points, segments, grid, polygons, boundary, boxes, oracle)
    chosen = _make_options(scene, options)
    start, goal, added = _ends.read_one(scene, start, goal)
    result = run_one(_job_alone(scene, oracle, chosen, added), start, goal, on_improvement)
    # The solver checks the values much faster, but cannot name the argument.
    if result.status == "invalid":
        scene.check()
        raise ValueError(f"the world is invalid: {result.reason}")
    return result


class World:
    """Locations and obstacles, with the structures that its queries have in common.

    It copies its arguments, may be used by several threads at once, and can be pickled.

    points: (n, dimensions), where a path may turn. For a grid or polygons they are by default the
        corners, and `optimal` is then the shortest path in the plane.
    segments: (n, 4), which a step may not touch. Beside polygons they are walls, which it may.
    grid: (height, width), where non-zero is blocked. `grid[y, x]` is the unit square from (x, y).
    polygons: solids and walls, as shapely geometries, a GeoDataFrame, GeoJSON or rings.
    boundary: polygons outside which everything is solid.
    boxes: (n, 2 * dimensions), each as its low corner and then its high one.
    connect: `connect(a, b)` says whether the step between two locations is allowed.
    connect_many: `connect_many(a, b)` gets two arrays of k locations, and returns k answers.
    indices: the two functions get indices in place of coordinates.
    symmetric: a promise that they allow a step both ways or neither.
    index: auto, none, graph, landmarks or labels. `auto` grows with the number of queries.
    index_limit: its most bytes, or None.
    """

    def __init__(self, points: Any = None, *, segments: Any = None, grid: Any = None,
                 polygons: Any = None, boundary: Any = None, boxes: Any = None,
                 connect: Connect | None = None, connect_many: Connect | None = None,
                 indices: bool = False, symmetric: bool = False, index: str = "auto",
                 index_limit: int | None = 2 << 30) -> None:
        oracle = make_oracle(connect, connect_many, indices, symmetric)
        scene = _make_scene(points, segments, grid, polygons, boundary, boxes, oracle)
        scene.check()
        self.__setstate__((scene, oracle, index, index_limit))

    def __getstate__(self) -> tuple[Scene, Oracle | None, str, int | None]:
        return self._scene, self._oracle, self._index, self._index_limit

    def __setstate__(self, state: tuple[Scene, Oracle | None, str, int | None]) -> None:
        self._scene, self._oracle, self._index, self._index_limit = state
        self._scene.world.symmetric = self._oracle is not None and self._oracle.symmetric
        self._planner = Planner(self._scene, make_plan(self._index, self._index_limit))

    def __repr__(self) -> str:
        count, dimensions = self._scene.points.shape
        return f"<World of {count} locations in {dimensions} dimensions>"

    @property
    def points(self) -> Floats:
        """The locations, read-only."""
        return np.asarray(self._scene.points.data.toreadonly())

    @property
    def index(self) -> str:
        """The kind of index that was built last: none, graph, landmarks or labels."""
        built = list(self._planner.indexes.values())
        return built[-1].kind if built else "none"

    def solve(self, start: Any, goal: Any, *, on_improvement: Callable[[Result], Any] | None = None,
              **options: Any) -> Result:
        """Finds the shortest path between two ends, each an index or coordinates.

        on_improvement: gets each better `Result`, and ends the search if it returns False.
        options: `algorithm`, `time_limit` (30 seconds), `gap`, `max_step`, `max_iterations`,
            `memory_limit` (4 GiB), `omit_path`, `record_tree`, `seed`, `batch_size`, `order`,
            `reinsert`, `rolling`, `neighbors`, `radius`, `step` and `vector`. None lifts a limit.
        """
        chosen = _make_options(self._scene, options)
        start, goal, added = _ends.read_one(self._scene, start, goal)
        return self._run(Demand(1), chosen, added,
                         lambda job: run_one(job, start, goal, on_improvement))

    def solve_many(self, starts: Any, goals: Any, *, threads: int | None = None,
                   **options: Any) -> Results:
        """Solves from each start to its goal. Either may be a single end, which all then have.

        threads: by default every core, but one for a Python oracle.
        options: as for `solve`. Limits hold for each query.
        """
        chosen = _make_options(self._scene, options, is_batch=True)
        ends = _ends.read_many(self._scene, starts, goals)
        count, team = _ends.count_pairs(ends), self._thread_count(threads)
        sides = len(ends.starts), len(ends.goals)
        demand = Demand(count) if sides[0] == sides[1] else Demand(count, *sides)
        return self._run(demand, chosen, ends.added, lambda job: run_pairs(job, ends, count, team))

    def distance_matrix(self, starts: Any, goals: Any = None, *, threads: int | None = None,
                        **options: Any) -> Floats:
        """The cost from each start to each goal, which are by default the starts too.

        It is infinite where there is no path. Where a limit cuts a search it is the best that was
        found, or NaN, with a warning. `threads` and `options` are as for `solve_many`.
        """
        chosen = _make_options(self._scene, options, is_batch=True)
        chosen.omit_path = True
        ends = _ends.read_many(self._scene, starts, starts if goals is None else goals)
        sides, team = (len(ends.starts), len(ends.goals)), self._thread_count(threads)
        costs, unproved = self._run(Demand(sides[0] * sides[1], *sides), chosen, ends.added,
                                    lambda job: run_matrix(job, ends, team))
        if unproved:
            warnings.warn(f"{unproved} of {costs.size} costs are not proved: each is too high at "
                          f"worst, or NaN", RuntimeWarning, stacklevel=2)
        return costs

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draws the locations and obstacles. Needs matplotlib."""
        from ._drawing import draw
        return draw(ax, self._scene, None, [], None, {})

    def _thread_count(self, threads: int | None) -> int:
        """Few collision checkers can be called from two threads."""
        return 1 if threads is None and self._oracle is not None else thread_count(threads)

    def _run(self, demand: Demand, options: lacas_options, added: Floats,
             search: Callable[[Job], Found]) -> Found:
        scene, oracle = self._scene, self._oracle
        if demand.queries and (not len(added) or self._may_add_ends(demand, options)):
            try:
                return self._planner.run(demand, options, lambda index: search(
                    Job(scene, oracle, options, added, index)))
            except EndsRefused:
                pass
        job = _job_alone(scene, oracle, options, added)
        if demand.queries > 1:
            job.index = make_index(job.scene, self._planner.settings, demand, demand.queries)
        return search(job)

    def _may_add_ends(self, demand: Demand, options: lacas_options) -> bool:
        """Only if it makes no difference that no path can then turn at another query's end."""
        return (self._scene.kind in (SEGMENTS, GRID, POLYGONS) and not options.algorithm
                and options.max_step == math.inf
                and (demand.queries == 1 or self._scene.has_corners))


def _make_scene(points: Any, segments: Any, grid: Any, polygons: Any, boundary: Any, boxes: Any,
                oracle: Oracle | None) -> Scene:
    scene = make_scene(points, segments, grid, polygons, boundary, boxes, oracle is not None)
    scene.world.symmetric = oracle is not None and oracle.symmetric
    return scene


def _make_options(scene: Scene, keywords: dict[str, Any], is_batch: bool = False) -> lacas_options:
    options = make_options(scene.kind, keywords)
    if is_batch and options.record_tree:
        raise ValueError("record_tree is for one query at a time")
    if scene.has_corners and options.max_step < math.inf:
        warnings.warn("with max_step and no points, a path must step from corner to corner, and "
                      "cannot cross wider spaces; pass points", RuntimeWarning, stacklevel=3)
    return options


def _job_alone(scene: Scene, oracle: Oracle | None, options: lacas_options, added: Floats) -> Job:
    """One with no index, whose added ends are locations."""
    if len(added):
        if oracle is not None and oracle.indices:
            raise ValueError("with indices=True, each start and goal must be one of the points")
        scene = scene.extended(added)
    return Job(scene, oracle, options, added[:0], None)
