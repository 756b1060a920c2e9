"""Reads the program's results files."""
from __future__ import annotations

import os
import re
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from pandas import DataFrame

NEWEST_VERSION = 2
COLUMNS = ("instance name status reason cost lower_bound time iterations connect_calls first_cost "
           "first_time first_iterations first_connect_calls start goal").split()


def read_results(path: str | os.PathLike[str], paths: bool = False) -> DataFrame:
    """A table with a row for each instance, and the file's attributes as its `attrs`.

    `status` and `reason` are text. `paths` adds each row's `path` and `path_points` as arrays, and
    `path_ids` if the locations have ids. Needs h5py and pandas.
    """
    import h5py
    import pandas as pd

    if not os.path.exists(path) and os.path.exists(f"{os.fspath(path)}.journal"):
        raise FileNotFoundError(f"{os.fspath(path)} is not written yet: its run is under way, or "
                                f"was killed and must be continued")
    if os.path.exists(path) and not h5py.is_hdf5(path):
        raise ValueError(f"{os.fspath(path)} is not a results file of lacas")
    with h5py.File(path, "r") as file:
        attributes = {name: _plain(value) for name, value in file.attrs.items()}
        _check(os.fspath(path), attributes, paths)
        columns = {name: _texts(file[name][()]) if name == "name" else file[name][()]
                   for name in COLUMNS if name in file}
        for name in ("status", "reason"):
            columns[name] = pd.Categorical.from_codes(columns[name].astype(np.int16),
                                                      _texts(file[name].attrs["names"]))
        if "end_ids" in file:
            columns["start_id"], columns["goal_id"] = _end_ids(file)
        columns.update(_matrix_labels(attributes, columns["instance"]))
        if paths:
            offsets = file["path_offsets"][()]
            columns["path"] = _cut(file["paths"][()], offsets)
            columns["path_points"] = _cut(file["path_points"][()], offsets)
            if "path_ids" in file:
                columns["path_ids"] = _cut(*_ids(file, "path"))
    table = pd.DataFrame(columns)
    table.attrs.update(attributes)
    return table


def _check(path: str, attributes: dict[str, Any], paths: bool) -> None:
    if attributes.get("format") != "lacas-results":
        raise ValueError(f"{path} is not a results file of lacas")
    if int(attributes.get("format_version", 1)) > NEWEST_VERSION:
        raise ValueError(f"{path} has format version {attributes['format_version']}, which needs "
                         f"a later release of lacas")
    if paths and attributes.get("paths") == "no":
        raise ValueError(f"paths cannot be read from {path}, which was solved with --no-paths")


def _plain(value: Any) -> Any:
    if isinstance(value, bytes):
        return value.decode(errors="surrogateescape")
    return value.tolist() if isinstance(value, (np.generic, np.ndarray)) else value


def _texts(values: Any) -> NDArray[Any]:
    return np.array([_plain(value) for value in values], object)


def _cut(values: NDArray[Any], offsets: NDArray[Any]) -> NDArray[Any]:
    """numpy would make a table of pieces that happen to be equally long."""
    pieces = np.empty(len(offsets) - 1, object)
    bounds: Any = offsets.tolist()
    for row in range(len(pieces)):
        pieces[row] = values[bounds[row]:bounds[row + 1]]
    return pieces


def _ids(file: Any, owner: str) -> tuple[NDArray[Any], NDArray[Any]]:
    """The ids, and offsets that count them where the file's count bytes."""
    data = file[f"{owner}_ids"][()]
    offsets = np.searchsorted(np.flatnonzero(data == 0), file[f"{owner}_id_offsets"][()])
    return np.array(_plain(data.tobytes()).split("\0")[:-1], object), offsets


def _end_ids(file: Any) -> tuple[NDArray[Any], NDArray[Any]]:
    """Rows that release 0.1.0 solved may have none."""
    ids, offsets = _ids(file, "end")
    firsts = np.where(np.diff(offsets) == 2, offsets[:-1], len(ids))
    ids = np.append(ids, np.array(["", ""], object))
    return ids[firsts], ids[firsts + 1]


def _matrix_labels(attributes: dict[str, Any], instances: NDArray[Any]) -> dict[str, Any]:
    if "matrix_sources" not in attributes or "matrix_targets" not in attributes:
        return {}
    sources, targets = (
        _texts(re.sub(r"\\([n\\])", lambda found: "\n" if found[1] == "n" else found[1], line)
               for line in attributes[f"matrix_{side}"].split("\n"))
        for side in ("sources", "targets"))
    if str(len(sources) * len(targets)) != attributes.get("input_instances"):
        return {}
    return {"source": sources[instances // len(targets)],
            "target": targets[instances % len(targets)]}
