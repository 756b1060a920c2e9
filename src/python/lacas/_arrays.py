"""Turns what users pass into arrays of our own, or says what is wrong with it."""
from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._native import MAX_CELLS, MAX_COORDINATE, MAX_GRID_SIDE, MAX_ITEMS, MIN_COORDINATE, Floats


def is_masked(value: Any) -> bool:
    return isinstance(value, np.ma.MaskedArray) and any(np.asarray(value.mask).tobytes())


def kept(value: Any) -> Any:
    """An iterator could be read only once."""
    return list(value) if hasattr(value, "__next__") else value


def numbers(name: str, value: Any) -> NDArray[Any]:
    """Real numbers of any type, which may be the user's own array."""
    if type(value) is np.ndarray and value.dtype.kind in "biuf":
        return value
    if is_masked(value):
        raise ValueError(f"{name} has masked values; fill them first")
    try:
        array = np.asarray(kept(value))
        if array.dtype.names:
            array = np.stack([array[field] for field in array.dtype.names], axis=-1)
        if array.dtype.kind == "O" and not any(item is None for item in array.flat):
            array = np.array(array.tolist())
        if array.dtype.kind == "O" and not any(item is None for item in array.flat):
            array = array.astype(np.float64)
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{name} must be an array of numbers: {error}") from None
    if array.dtype.kind not in "biuf":
        found = "None" if value is None else f"values of type {array.dtype}"
        raise ValueError(f"{name} must be an array of real numbers, not {found}")
    return array


def doubles(name: str, array: NDArray[Any]) -> Floats:
    if array.ndim and len(array) > MAX_ITEMS:
        raise ValueError(f"{name} has {len(array):,} rows, and the limit is {MAX_ITEMS:,}")
    return np.array(array, np.float64, order="C")


def pairs(name: str, value: Any, dimensions: int) -> Floats:
    """Segments or boxes, with both their points in one row."""
    array = numbers(name, value)
    width = 2 * dimensions
    if array.shape[1:] not in ((width,), (2, dimensions)) and array.shape not in ((0,), (width,)):
        raise ValueError(f"{name} must have the shape (n, {width}) or (n, 2, {dimensions}), "
                         f"not {array.shape}")
    return doubles(name, array).reshape(-1, width)


def cells(value: Any) -> NDArray[np.uint8]:
    array = numbers("grid", value)
    if array.ndim != 2 or array.size == 0:
        raise ValueError(f"grid must have the shape (height, width), not {array.shape}")
    if max(array.shape) > MAX_GRID_SIDE or array.size > MAX_CELLS:
        raise ValueError(f"grid may have {MAX_CELLS:,} cells, and {MAX_GRID_SIDE:,} on a side")
    if array.dtype.kind == "f" and np.isnan(array).any():
        raise ValueError("grid has NaN, which is neither free nor blocked")
    return np.asarray(np.not_equal(array, 0, order="C")).view(np.uint8)


def is_coordinate(value: Any) -> bool:
    return isinstance(value, (float, int)) and (
        MIN_COORDINATE <= abs(value) <= MAX_COORDINATE or value == 0)


def check_coordinates(name: str, array: Floats) -> None:
    """Holds a table of coordinates to the range in which geometry is exact."""
    sizes = np.abs(array)
    is_exact = (sizes <= MAX_COORDINATE) & ((sizes >= MIN_COORDINATE) | (sizes == 0))
    if not is_exact.all():
        row, column = np.argwhere(~is_exact)[0]
        place = f" in row {row}" if len(array) > 1 else ""
        raise ValueError(f"{name} has the coordinate {array[row, column]}{place}; each must be 0, "
                         f"or from {MIN_COORDINATE} to {MAX_COORDINATE} in size")
