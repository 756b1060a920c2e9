"""Runs searches in the C library, and keeps what they can use again.

Nothing here waits for a lock. A seat serves one call at a time, and an index is offered to other
calls only once it is built. So threads, forks and oracles that call back cannot block each other.
"""
from __future__ import annotations

import os
import threading
from ctypes import addressof, c_void_p
from dataclasses import dataclass
from typing import Any, Callable

import numpy as np
from numpy.typing import NDArray

from ._ends import Ends
from ._native import (CHOICES, DONE, ENDS_REFUSED, NO_MEMORY, Floats, Indices, address,
                      lacas_options, lacas_plan, library, native_batch, native_request, native_row,
                      unlocked)
from ._oracle import Oracle
from ._results import Result, Results, take_result
from ._scene import Scene

ROW = np.dtype(native_row)

# A solver keeps its memory. After a larger or longer search, that is not worth the time saved.
LARGEST_TO_KEEP, LONGEST_TO_KEEP = 100_000, 0.1


class EndsRefused(Exception):
    """The index cannot serve the ends that were added, so they must be made locations."""


class Seat:
    """A solver."""

    def __init__(self) -> None:
        self.destroy = library.native_seat_destroy
        self.handle = library.native_seat_create()
        if not self.handle:
            raise MemoryError("no memory for a solver")

    def __del__(self) -> None:
        self.destroy(self.handle)


class Index:
    """A lacas_shared, with the solvers that use it."""

    def __init__(self, scene: Scene, plan: lacas_plan) -> None:
        self.scene, self.plan = scene, plan
        self.idle: list[Seat] = []
        self.users: list[int] = []  # the process of each call that is under way
        self.misfits = 0  # queries that its plan did not suit
        self.destroy = library.lacas_shared_destroy
        self.handle = library.lacas_shared_create(plan)
        if not self.handle:
            raise MemoryError("no memory for an index")

    def __del__(self) -> None:
        self.idle.clear()
        self.destroy(self.handle)

    @property
    def kind(self) -> str:
        """`auto` until it is built."""
        return str(CHOICES["index"][library.lacas_shared_describe(self.handle).index])

    def was_forked_in_use(self) -> bool:
        """Then a thread that no longer exists may hold one of its latches."""
        return any(user != os.getpid() for user in self.users[:1])


@dataclass
class Job:
    """All that a call searches but its queries."""

    scene: Scene
    oracle: Oracle | None
    options: lacas_options
    added: Floats  # ends for the index, beyond the scene's points
    index: Index | None


_spare_seats: list[Seat] = []


def _take_seat(seats: list[Seat]) -> Seat:
    try:
        return seats.pop()
    except IndexError:
        return Seat()


def _request(job: Job) -> native_request:
    request = native_request(addressof(job.scene.world), addressof(job.options))
    request.hears_signals = threading.current_thread() is threading.main_thread()
    if job.index is not None:
        request.shared = job.index.handle
        request.ends, request.end_count = address(job.added), len(job.added)
    if job.oracle is not None:
        job.oracle.attach(request, job.scene.points)
    return request


def _check(outcome: int, request: native_request) -> None:
    if outcome == ENDS_REFUSED:
        raise EndsRefused
    if outcome == NO_MEMORY:
        raise MemoryError("the system ran out of memory; lower memory_limit, or use fewer threads")
    if outcome != DONE:
        raise ValueError(request.message.decode())


def run_one(job: Job, start: int, goal: int,
            on_improvement: Callable[[Result], Any] | None) -> Result:
    scene, added, index = job.scene, job.added, job.index
    request, found = _request(job), c_void_p()
    if on_improvement is not None:
        listener = on_improvement

        def report(source: int) -> Any:
            answer = listener(take_result(source, scene, start, goal, added))
            return answer is None or answer
        request.on_improvement = report
    seats = _spare_seats if index is None else index.idle
    seat = _take_seat(seats)
    outcome = library.native_solve(seat.handle, request, start, goal, found)
    if outcome == ENDS_REFUSED:
        seats.append(seat)
    _check(outcome, request)
    result = take_result(found.value or 0, scene, start, goal, added)
    if index is not None or result.time < LONGEST_TO_KEEP and len(scene.points) < LARGEST_TO_KEEP:
        seats.append(seat)
    return result


def _run_batch(job: Job, batch: native_batch, ends: Ends, threads: int,
               finish: Callable[[Any], Any]) -> Any:
    """`finish` gets the seats' handles, while they still hold the paths."""
    idle = [] if job.index is None else job.index.idle
    seats = [_take_seat(idle) for _ in range(max(min(threads, batch.count), 1))]
    handles = (c_void_p * len(seats))(*(seat.handle for seat in seats))
    request = _request(job)
    batch.starts, batch.goals = address(ends.starts), address(ends.goals)
    _check(library.native_solve_batch(handles, len(seats), request, batch), request)
    finished = finish(handles)
    idle += seats
    return finished


def run_pairs(job: Job, ends: Ends, count: int, threads: int) -> Results:
    rows: NDArray[Any] = np.zeros(count, ROW)
    row_length = 0 if len(ends.starts) == len(ends.goals) else len(ends.goals)
    batch = native_batch(count=count, row_length=row_length, rows=address(rows))

    def gather(handles: Any) -> tuple[Indices, Indices, Floats]:
        offsets = np.zeros(count + 1, np.int64)
        np.cumsum(rows["path_length"], out=offsets[1:])
        dimensions = job.scene.points.shape[1]
        paths, points = np.empty(offsets[-1], np.int64), np.empty((offsets[-1], dimensions))
        unlocked.native_gather_paths(handles, len(handles), batch, dimensions, address(paths),
                                     address(points))
        return offsets, paths, points

    offsets, paths, points = _run_batch(job, batch, ends, threads, gather)
    return Results(rows, offsets, paths, points, job.scene, ends._replace(added=job.added))


def run_matrix(job: Job, ends: Ends, threads: int) -> tuple[Floats, int]:
    """The costs, and how many of them a limit left open."""
    costs = np.empty((len(ends.starts), len(ends.goals)))
    batch = native_batch(count=costs.size, row_length=len(ends.goals), costs=address(costs))
    return costs, _run_batch(job, batch, ends, threads, lambda handles: batch.unproved)
