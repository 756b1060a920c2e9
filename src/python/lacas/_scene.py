"""A world's locations and obstacles, as the arrays that the solver and the files take."""
from __future__ import annotations

import threading
from ctypes import c_int64, c_void_p
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _arrays, _shapes
from ._native import (BOXES, CALLBACK, DEFAULT_WORLD, GRID, MAX_DIMENSIONS, MAX_ITEMS, POLYGONS,
                      SEGMENTS, Floats, address, copied, lacas_world, library, unlocked)

# Arrays are named as in lacas_world, with the field for their length.
COUNTS = {"segments": "segment_count", "boxes": "box_count", "vertices": "vertex_count",
          "ring_offsets": "ring_count", "polygon_offsets": "polygon_count"}
Arrays = dict[str, NDArray[Any]]


class Scene:
    """Its arrays are copies that never change, so results and indexes may keep it."""

    def __init__(self, kind: int, points: Floats, obstacles: Arrays, crs: Any = None,
                 has_corners: bool = False) -> None:
        self.kind, self.points, self.obstacles, self.crs = kind, points, obstacles, crs
        self.has_corners = has_corners  # in place of points that the user gave
        self.world = world = lacas_world.from_buffer_copy(DEFAULT_WORLD)
        world.oracle = kind
        world.points = address(points)
        world.point_count, world.dimensions = points.shape
        for name, array in obstacles.items():
            setattr(world, name, address(array))
            if name == "cells":
                world.grid_height, world.grid_width = array.shape
            else:
                setattr(world, COUNTS[name], len(array) - name.endswith("offsets"))

    def __reduce__(self) -> tuple[Any, ...]:
        return Scene, (self.kind, self.points, self.obstacles, self.crs, self.has_corners)

    def extended(self, more: Floats) -> Scene:
        if len(self.points) + len(more) > MAX_ITEMS:
            raise ValueError(f"points and ends together may be at most {MAX_ITEMS:,}")
        made = Scene(self.kind, np.concatenate([self.points, more]), self.obstacles, self.crs,
                     self.has_corners)
        made.world.symmetric = self.world.symmetric
        return made

    def check(self) -> None:
        """Raises for whatever the solver would call invalid."""
        _arrays.check_coordinates("points", self.points)
        for name in ("segments", "boxes"):
            if name in self.obstacles:
                _arrays.check_coordinates(name, self.obstacles[name])
        if self.kind == BOXES:
            low, high = np.hsplit(self.obstacles["boxes"], 2)
            if (low > high).any():
                raise ValueError(f"boxes has a low corner above its high one, in row "
                                 f"{np.argwhere(low > high)[0, 0]}")


def make_scene(points: Any = None, segments: Any = None, grid: Any = None, polygons: Any = None,
               boundary: Any = None, boxes: Any = None, has_oracle: bool = False) -> Scene:
    """The values of points, segments and boxes are left to `check`."""
    is_solid = polygons is not None or boundary is not None
    if (segments is not None or is_solid) + (grid is not None) + (boxes is not None) + \
            has_oracle > 1:
        given = dict(segments=segments, grid=grid, polygons=polygons, boundary=boundary,
                     boxes=boxes, connect=has_oracle or None)
        names = " and ".join(name for name, value in given.items() if value is not None)
        raise ValueError(f"{names} do not go together: a world has one kind of obstacles, or else "
                         f"a function that alone decides")
    points, segments, polygons, boundary = map(_arrays.kept, (points, segments, polygons, boundary))
    crs = None
    for name, value in (("points", points), ("segments", segments), ("polygons", polygons),
                        ("boundary", boundary)):
        if value is not None and type(value) is not np.ndarray:
            crs = _shapes.common_crs(crs, name, value)
    if points is None and not is_solid and grid is None:
        raise ValueError("points is needed, except with a grid or polygons, which may be lines")
    locations = np.empty((0, 2)) if points is None else _locations(points)
    dimensions = locations.shape[1]
    if dimensions > 2 and (is_solid or grid is not None or segments is not None):
        raise ValueError(f"points must have the shape (n, 2) among segments, a grid or polygons, "
                         f"not {locations.shape}")
    obstacles: Arrays
    if has_oracle:
        kind, obstacles = CALLBACK, {}
    elif grid is not None:
        kind, obstacles = GRID, {"cells": _arrays.cells(grid)}
    elif is_solid:
        kind, obstacles = POLYGONS, _solids(polygons, boundary, _segments(segments))
    elif boxes is not None or dimensions > 2:
        kind = BOXES
        obstacles = {"boxes": _arrays.pairs("boxes", () if boxes is None else boxes, dimensions)}
    else:
        kind, obstacles = SEGMENTS, {"segments": _segments(segments)}
    if points is None:
        locations = _corners(Scene(kind, locations, obstacles))
    return Scene(kind, locations, obstacles, crs, points is None)


def _locations(points: Any) -> Floats:
    array = (_shapes.points_of("points", points) if _shapes.has_geometries(points)
             else _arrays.numbers("points", points))
    if array.shape == (0,):
        return np.empty((0, 2))
    if array.ndim != 2 or not 2 <= array.shape[1] <= MAX_DIMENSIONS:
        raise ValueError(f"points must have the shape (n, dimensions), with 2 to {MAX_DIMENSIONS} "
                         f"dimensions, not {array.shape}")
    return _arrays.doubles("points", array)


def _segments(segments: Any) -> Floats:
    if _shapes.has_geometries(segments):
        return _shapes.segments_of("segments", segments)
    return _arrays.pairs("segments", () if segments is None else segments, 2)


def _solids(polygons: Any, boundary: Any, segments: Floats) -> Arrays:
    shapes, walls = _shapes.obstacles_of(polygons)
    _arrays.check_coordinates("segments", segments)
    _arrays.check_coordinates("polygons", walls)
    own = sum(len(ring) for rings in shapes for ring in rings)
    if boundary is not None:
        shapes.append(_shapes.outside_of(boundary))
    rings = [ring for shape in shapes for ring in shape]
    vertices = np.concatenate([np.empty((0, 2)), *rings])
    _arrays.check_coordinates("polygons", vertices[:own])
    _arrays.check_coordinates("boundary", vertices[own:])
    if len(vertices) + 2 * (len(segments) + len(walls)) > MAX_ITEMS:
        raise ValueError(f"polygons may have {MAX_ITEMS:,} vertices, with the ends of walls")
    return {"vertices": np.ascontiguousarray(vertices),
            "ring_offsets": np.cumsum([0, *map(len, rings)], dtype=np.int64),
            "polygon_offsets": np.cumsum([0, *map(len, shapes)], dtype=np.int64),
            "segments": np.concatenate([segments, walls])}


def _corners(scene: Scene) -> Floats:
    """Nothing stops this call, so in a large world it gets a thread that Ctrl-C can leave."""
    found = []

    def find() -> None:
        solver, corners, count = library.lacas_solver_create(), c_void_p(), c_int64()
        try:
            if not (library.lacas_solver_set_world(solver, scene.world)
                    or unlocked.lacas_solver_corners(solver, corners, count)):
                found.append(copied(corners.value, 2 * count.value, np.float64).reshape(-1, 2))
        finally:
            library.lacas_solver_destroy(solver)

    if sum(array.size for array in scene.obstacles.values()) < 20_000:
        find()
    else:
        finder = threading.Thread(target=find, daemon=True)
        finder.start()
        finder.join()
    if not found:
        raise MemoryError("no memory to find the corners")
    return found[0]
