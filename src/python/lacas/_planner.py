"""Decides when a world builds its index anew.

The library chooses an index for the queries that it is told of. A world cannot know those to come,
so it plans for all that it has had, whenever they have grown by a factor.
"""
from __future__ import annotations

import os
from typing import Callable, NamedTuple, TypeVar

from ._engine import EndsRefused, Index
from ._native import lacas_options, lacas_plan
from ._scene import Scene

Found = TypeVar("Found")

# For fewer queries the library keeps no structures in common, and then takes no sample.
FEWEST_TO_SHARE, FEWEST_TO_SAMPLE = 4, 128
GROWTH = 8
MOST_INDEXES = 4


class Demand(NamedTuple):
    """The queries of a call, and for a matrix its sides."""

    queries: int
    starts: int = 0
    goals: int = 0


class Planner:
    def __init__(self, scene: Scene, settings: lacas_plan) -> None:
        self.scene, self.settings = scene, settings
        self.indexes: dict[float, Index] = {}  # by the longest step; 0 if it is not for `auto`
        self.totals: dict[float, int] = {}
        self.growing: set[float] = set()

    def run(self, demand: Demand, options: lacas_options,
            search: Callable[[Index], Found]) -> Found:
        key = 0 if options.algorithm else options.max_step
        self.totals[key] = total = self.totals.get(key, 0) + demand.queries
        index = self.indexes.get(key)
        if index is None or index.was_forked_in_use():
            return self._build(key, demand, total, search)
        if key and key not in self.growing and self._is_outgrown(index, demand, total):
            self.growing.add(key)
            try:
                return self._build(key, demand, total, search)
            finally:
                self.growing.discard(key)
        try:
            index.users.append(os.getpid())
            return search(index)
        finally:
            del index.users[-1:]

    def _is_outgrown(self, index: Index, demand: Demand, total: int) -> bool:
        plan = index.plan
        has_grown = not self.settings.index and total >= max(GROWTH * plan.query_count,
                                                             FEWEST_TO_SAMPLE)
        if not has_grown and demand.queries < FEWEST_TO_SAMPLE:
            return False
        if index.kind == "labels":
            return bool(demand.starts and not plan.start_count
                        and demand.queries >= GROWTH * plan.query_count)
        # Without labels, a matrix is searched from each end of its shorter side.
        suits = ((demand.goals < demand.starts) == (plan.goal_count < plan.start_count)
                 and min(demand.starts, demand.goals) <= min(plan.start_count, plan.goal_count)
                 and bool(demand.starts) == bool(plan.start_count))
        return has_grown or not suits

    def _build(self, key: float, demand: Demand, total: int,
               search: Callable[[Index], Found]) -> Found:
        """An index is dropped with the call that built it, if an exception may have cut it."""
        index = make_index(self.scene, self.settings, demand, max(total, FEWEST_TO_SHARE))
        try:
            found = search(index)
        except EndsRefused:
            self._keep(key, index)
            raise
        self._keep(key, index)
        return found

    def _keep(self, key: float, index: Index) -> None:
        newer = [item for item in list(self.indexes.items()) if item[0] != key][1 - MOST_INDEXES:]
        self.indexes = dict([*newer, (key, index)])


def make_index(scene: Scene, settings: lacas_plan, demand: Demand, query_count: int) -> Index:
    plan = lacas_plan.from_buffer_copy(settings)
    plan.query_count, plan.start_count, plan.goal_count = query_count, demand.starts, demand.goals
    return Index(scene, plan)
