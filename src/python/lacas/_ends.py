"""Starts and goals: indices, or coordinates that may or may not be those of a location."""
from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _arrays, _shapes
from ._native import Floats, Indices, address, library
from ._scene import Scene


class Ends(NamedTuple):
    starts: Indices
    goals: Indices
    added: Floats  # the ends that are no locations, which are numbered on from those


def read_one(scene: Scene, start: Any, goal: Any) -> tuple[int, int, Floats]:
    """The usual forms come first, since a search may take less time than reading them."""
    count, dimensions = scene.points.shape
    if _is_index(start, count) and _is_index(goal, count) and not scene.has_corners:
        return int(start), int(goal), scene.points[:0]
    if _is_place(start, dimensions) and _is_place(goal, dimensions):
        indices, added = _match(scene, np.array((start, goal), np.float64))
        return int(indices[0]), int(indices[1]), added
    ends = read_many(scene, start, goal, ("start", "goal"))
    return int(ends.starts[0]), int(ends.goals[0]), ends.added


def _is_index(value: Any, count: int) -> bool:
    return (type(value) is int or isinstance(value, np.integer)) and 0 <= int(value) < count


def _is_place(value: Any, dimensions: int) -> bool:
    value = value.tolist() if type(value) is np.ndarray else value
    return (type(value) in (tuple, list) and len(value) == dimensions
            and all(map(_arrays.is_coordinate, value)))


def read_many(scene: Scene, starts: Any, goals: Any,
              names: tuple[str, str] = ("starts", "goals")) -> Ends:
    """A name in the singular stands for one end."""
    given = starts, goals
    sides = [_read(scene, name, value, not name.endswith("s")) for name, value in zip(names, given)]
    has_coordinates = any(side.ndim == 2 for side in sides)
    for side, (name, value) in enumerate(zip(names, given)):
        if sides[side].ndim == 1 and type(value) is tuple and len(value) == scene.points.shape[1]:
            if not has_coordinates:
                raise ValueError(f"{name} may be indices or one place; write {list(value)} or "
                                 f"{[value]}")
            sides[side] = _read(scene, name, value, True)
    return _number(scene, *(_indices(scene, name, side) if side.ndim == 1 else side
                            for name, side in zip(names, sides)))


def count_pairs(ends: Ends) -> int:
    """One start goes with any number of goals, and one goal with any number of starts."""
    starts, goals = len(ends.starts), len(ends.goals)
    if starts != goals and 1 not in (starts, goals):
        raise ValueError(f"starts and goals must be equally many, not {starts} and {goals}")
    return goals if starts == 1 else starts


def _read(scene: Scene, name: str, value: Any, is_one: bool) -> NDArray[Any]:
    """A list of indices, which are not checked yet, or a table of coordinates."""
    dimensions, value = scene.points.shape[1], _arrays.kept(value)
    if _shapes.has_geometries(value):
        _shapes.common_crs(scene.crs, name, value)
        value = _shapes.points_of(name, value)
    array = _arrays.numbers(name, value)
    if array.shape == (dimensions,) and (is_one or scene.has_corners or array.dtype.kind == "f"):
        array = array[None]
    if array.ndim > 2 or array.ndim == 2 and array.shape[1] != dimensions or (
            is_one and array.shape not in ((), (1,), (1, dimensions))):
        wanted = (f"an index or {dimensions} coordinates" if is_one
                  else f"indices, or coordinates of the shape (n, {dimensions})")
        raise ValueError(f"{name} must be {wanted}; its shape is {array.shape}")
    if array.ndim < 2:
        return array.reshape(-1)
    coordinates = _arrays.doubles(name, array)
    _arrays.check_coordinates(name, coordinates)
    return coordinates


def _indices(scene: Scene, name: str, array: NDArray[Any]) -> Indices:
    count = len(scene.points)
    if array.size and scene.has_corners:
        raise ValueError(f"{name} must be coordinates, since the world has no points")
    if array.dtype.kind == "b" or array.dtype.kind == "f" and (array != np.floor(array)).any():
        raise ValueError(f"{name} must be whole numbers as indices, or else coordinates of the "
                         f"shape (n, {scene.points.shape[1]})")
    for index in (array.min(), array.max()) if array.size else ():
        if not -count <= float(index) < count:
            raise ValueError(f"{name} has the index {index}, and there are {count} points, "
                             f"counted from 0")
    indices = array.astype(np.int64)
    indices[indices < 0] += count
    return indices


def _number(scene: Scene, starts: NDArray[Any], goals: NDArray[Any]) -> Ends:
    if starts.ndim == goals.ndim == 1:
        return Ends(starts, goals, scene.points[:0])
    places = np.concatenate([ends for ends in (starts, goals) if ends.ndim == 2])
    indices, added = _match(scene, places)
    return Ends(indices[:len(starts)] if starts.ndim == 2 else starts,
                indices[len(indices) - len(goals):] if goals.ndim == 2 else goals, added)


def _match(scene: Scene, places: Floats) -> tuple[Indices, Floats]:
    """Users do not know the indices of corners, so those are not looked through."""
    indices, added = np.empty(len(places), np.int64), np.empty(places.shape)
    world = scene.world
    count = library.native_match_ends(None if scene.has_corners else world.points,
                                      world.point_count, address(places), len(places),
                                      world.dimensions, address(indices), address(added))
    if count < 0:
        raise MemoryError("no memory to find the ends among the points")
    return indices, added[:count]
