"""Decides when a world builds its index anew.

The library chooses an index for the queries that it is told of. A world cannot know those to come,
so it plans for all that it has had, whenever they have grown by a factor. It also does so once
enough of them have had another shape than the plan.
"""
from __future__ import annotations

import os
from typing import Callable, NamedTuple, TypeVar

from ._engine import EndsRefused, Index
from ._native import CALLBACK, lacas_options, lacas_plan
from ._scene import Scene

Found = TypeVar("Found")

# For fewer queries the library keeps no structures in common, and then takes no sample.
FEWEST_TO_SHARE, FEWEST_TO_SAMPLE = 4, 128
GROWTH = 8
MOST_INDEXES = 4

# For each location. Building labels takes about as long as so many of their queries.
QUERIES_WORTH_LABELS = 4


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
        planned, has_labels = index.plan.query_count, index.kind == "labels"
        worth = FEWEST_TO_SAMPLE + has_labels * QUERIES_WORTH_LABELS * len(self.scene.points)
        if not self.settings.index and total >= max(GROWTH * planned, FEWEST_TO_SAMPLE):
            if not has_labels or planned < GROWTH * worth:
                return True
        # An oracle's answers are worth more than a plan that suits.
        if self.scene.kind != CALLBACK and not _suits(index.plan, demand, has_labels):
            index.misfits += demand.queries
        return index.misfits >= worth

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


def _suits(plan: lacas_plan, demand: Demand, has_labels: bool) -> bool:
    """With labels, threads keep those of a matrix's ends. Without, they grow a tree from each end
    of its shorter side."""
    starts, goals = plan.start_count, plan.goal_count
    if has_labels and min(demand.starts, demand.goals) > 1:
        return bool(min(starts, goals) > 1 and demand.starts + demand.goals <= starts + goals)
    if has_labels or not demand.starts:
        return bool(min(starts, goals) <= has_labels)
    return bool((demand.goals < demand.starts) == (goals < starts)
                and min(demand.starts, demand.goals) <= min(starts, goals))


def make_index(scene: Scene, settings: lacas_plan, demand: Demand, query_count: int) -> Index:
    plan = lacas_plan.from_buffer_copy(settings)
    plan.query_count, plan.start_count, plan.goal_count = query_count, demand.starts, demand.goals
    return Index(scene, plan)
