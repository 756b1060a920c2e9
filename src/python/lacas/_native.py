"""The structures and functions of lacas.h and native/native.h."""
from __future__ import annotations

import ctypes
import itertools
import os
from ctypes import (POINTER, Structure, c_bool, c_char_p, c_double, c_int, c_int32, c_int64,
                    c_size_t, c_uint8, c_uint64, c_void_p)
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.int64]

MAX_ITEMS = 100_000_000
MAX_CELLS = 1_000_000_000
MAX_GRID_SIDE = 1_000_000
MAX_DIMENSIONS = 64
MIN_COORDINATE = 1e-130
MAX_COORDINATE = 1e150
NO_LIMIT = 2**63 - 1

SEGMENTS, CALLBACK, GRID, POLYGONS, BOXES = range(5)
DONE, RAISED, NO_MEMORY, REFUSED, ENDS_REFUSED = range(5)


def fields(*groups: tuple[str, Any]) -> list[tuple[str, Any]]:
    return [(name, kind) for names, kind in groups for name in names.split()]


class lacas_world(Structure):
    _fields_ = fields(
        ("struct_size", c_size_t), ("dimensions", c_int32), ("oracle", c_int),
        ("points", c_void_p), ("point_count", c_int64),
        ("segments", c_void_p), ("segment_count", c_int64),
        ("cells", c_void_p), ("grid_height grid_width", c_int64),
        ("connect connect_many", c_void_p), ("symmetric", c_bool), ("context", c_void_p),
        ("vertices", c_void_p), ("vertex_count", c_int64),
        ("ring_offsets", c_void_p), ("ring_count", c_int64),
        ("polygon_offsets", c_void_p), ("polygon_count", c_int64),
        ("boxes", c_void_p), ("box_count", c_int64), ("connect_pairs", c_void_p))


class lacas_result(Structure):
    _fields_ = fields(
        ("status reason", c_int), ("cost lower_bound time", c_double),
        ("iterations connect_calls", c_int64), ("first_cost first_time", c_double),
        ("first_iterations first_connect_calls path_length", c_int64),
        ("path path_points", c_void_p), ("trace_length", c_int64),
        ("trace_time trace_cost trace_connect_calls", c_void_p),
        ("tree_length", c_int64), ("tree_edges", c_void_p))


class lacas_options(Structure):
    _fields_ = fields(
        ("struct_size", c_size_t), ("algorithm vector", c_int), ("time_limit", c_double),
        ("max_iterations memory_limit batch_size", c_int64), ("order", c_int),
        ("reinsert rolling record_tree", c_bool), ("neighbors", c_int64),
        ("radius step", c_double), ("seed stream", c_uint64),
        ("on_improvement should_stop context", c_void_p), ("omit_path", c_bool),
        ("gap max_step", c_double))


class lacas_plan(Structure):
    _fields_ = fields(("struct_size", c_size_t), ("query_count start_count goal_count", c_int64),
                      ("index", c_int), ("index_limit", c_int64))


class lacas_shared_report(Structure):
    _fields_ = fields(("index", c_int), ("bytes", c_int64), ("time", c_double))


class native_request(Structure):
    _fields_ = fields(("world options shared ends", c_void_p), ("end_count", c_int64),
                      ("connect connect_pairs on_improvement", ctypes.py_object),
                      ("hears_signals", c_bool), ("message", c_char_p))


class native_row(Structure):
    _fields_ = fields(("cost lower_bound time", c_double),
                      ("iterations connect_calls path_length path_start", c_int64),
                      ("seat", c_int32), ("status reason", c_uint8))


class native_batch(Structure):
    _fields_ = fields(("starts goals", c_void_p), ("count row_length", c_int64),
                      ("rows costs", c_void_p), ("unproved", c_int64))


_PATH = os.path.join(os.path.dirname(os.path.abspath(__file__)), "libnative.so")

# Calls through the first keep the interpreter's lock, and those through the second release it.
library = ctypes.PyDLL(_PATH)
unlocked = ctypes.CDLL(_PATH)

_bytearray_at = ctypes.pythonapi["PyByteArray_FromStringAndSize"]

_DECLARATIONS: list[tuple[Any, Any, list[Any]]] = [
    (_bytearray_at, ctypes.py_object, [c_void_p, ctypes.c_ssize_t]),
    (library.lacas_version, c_char_p, []),
    (library.lacas_options_problem, c_char_p, [POINTER(lacas_options), c_int]),
    (library.lacas_solver_create, c_void_p, []),
    (library.lacas_solver_destroy, None, [c_void_p]),
    (library.lacas_solver_set_world, c_int, [c_void_p, POINTER(lacas_world)]),
    (unlocked.lacas_solver_corners, c_int, [c_void_p, POINTER(c_void_p), POINTER(c_int64)]),
    (library.lacas_shared_create, c_void_p, [POINTER(lacas_plan)]),
    (library.lacas_shared_destroy, None, [c_void_p]),
    (library.lacas_shared_describe, lacas_shared_report, [c_void_p]),
    (library.native_seat_create, c_void_p, []),
    (library.native_seat_destroy, None, [c_void_p]),
    (library.native_solve, c_int,
     [c_void_p, POINTER(native_request), c_int64, c_int64, POINTER(c_void_p)]),
    (library.native_solve_batch, c_int,
     [c_void_p, c_int32, POINTER(native_request), POINTER(native_batch)]),
    (unlocked.native_gather_paths, None,
     [c_void_p, c_int32, POINTER(native_batch), c_int32, c_void_p, c_void_p]),
    (library.native_match_ends, c_int64,
     [c_void_p, c_int64, c_void_p, c_int64, c_int32, c_void_p, c_void_p]),
]
for _function, _returned, _arguments in _DECLARATIONS:
    _function.restype, _function.argtypes = _returned, _arguments


def _names(enumeration: str) -> tuple[str, ...]:
    name_of = library[f"lacas_{enumeration}_name"]
    name_of.restype = c_char_p
    return tuple(name.decode() for name in itertools.takewhile(bool, map(name_of, range(256))))


def _defaults(structure: type[Structure]) -> bytes:
    made = structure()
    library[f"{structure.__name__}_init"](ctypes.byref(made), c_size_t(ctypes.sizeof(made)))
    return bytes(made)


VERSION: str = library.lacas_version().decode()
STATUSES, REASONS = _names("status"), _names("reason")
CHOICES = {name: _names(name) for name in ("algorithm", "order", "vector", "index")}
DEFAULT_WORLD, DEFAULT_OPTIONS, DEFAULT_PLAN = map(_defaults,
                                                   (lacas_world, lacas_options, lacas_plan))


def address(array: NDArray[Any]) -> int:
    """Several times quicker than `array.ctypes.data`, where it can be."""
    if array.size and array.flags.writeable:
        return ctypes.addressof(ctypes.c_char.from_buffer(array.data))
    return int(array.ctypes.data)


def copied(source: int | None, count: int, dtype: type) -> NDArray[Any]:
    """An array of its own, with the 8-byte values at an address."""
    return np.frombuffer(_bytearray_at(source, 8 * count), dtype)
