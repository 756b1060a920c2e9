"""Writes instance files for the program."""
from __future__ import annotations

import contextlib
import os
import secrets
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _ends
from ._native import BOXES, CALLBACK, POLYGONS
from ._scene import Scene, make_scene
from ._world import World

WORLD_KEYS = ("points", "segments", "grid", "polygons", "boundary", "boxes")
KEYS = (*WORLD_KEYS, "world", "start", "goal", "starts", "goals", "name")
DIVIDERS = {"points": "point_offsets", "segments": "segment_offsets", "boxes": "box_offsets"}
CHUNK_BYTES, BUFFER_BYTES, BUFFER_PIECES = 1 << 16, 1 << 22, 4096


def write_instances(path: str | os.PathLike[str],
                    worlds: Iterable[Mapping[str, Any]] | Mapping[str, Any]) -> int:
    """Writes a file for `lacas solve`, a world at a time, and returns the number of instances.

    Each world is a dict with `start` and `goal` as for `solve`, or in place of either `starts` or
    `goals` as for `World.solve_many`. It has `points` and obstacles as for `World`, or else a
    `World` as `world`. `name` is optional: a text, or one for each query. All worlds must be of one
    kind. The file appears, or is replaced, only once it is complete. Needs h5py.
    """
    import h5py

    target = os.path.realpath(path)
    if os.path.exists(target) and not os.path.isfile(target):
        raise ValueError(f"path must be a file, which {os.fspath(path)} is not")
    folder = os.path.dirname(target)
    if not os.path.isdir(folder):
        raise FileNotFoundError(f"there is no folder {folder} to write {os.fspath(path)} in")
    draft = os.path.join(folder, f".lacas-{secrets.token_hex(6)}.tmp")
    try:
        with h5py.File(draft, "x", rdcc_nbytes=0) as file:
            writer = _Writer(file, h5py.string_dtype())
            for number, item in enumerate([worlds] if isinstance(worlds, Mapping) else worlds):
                try:
                    writer.add(item)
                except ValueError as error:
                    raise ValueError(f"world {number}: {error}") from None
            writer.finish()
        with open(draft, "rb") as written:
            os.fsync(written.fileno())
        os.replace(draft, target)
    finally:
        with contextlib.suppress(FileNotFoundError):
            os.remove(draft)
    return writer.lengths["start"]


class _Writer:
    def __init__(self, file: Any, text: Any) -> None:
        self.file, self.text = file, text
        self.pieces: dict[str, list[NDArray[Any]]] = {}
        self.lengths: dict[str, int] = {}
        self.held = self.world_count = 0
        self.last: Scene | None = None

    def add(self, item: Mapping[str, Any]) -> None:
        scene = _scene_of(item)
        start, goal = _key_of(item, "start"), _key_of(item, "goal")
        ends = _ends.read_many(scene, item[start], item[goal], (start, goal))
        count = _ends.count_pairs(ends)
        if scene is not self.last or len(ends.added):
            self._add_world(scene.extended(ends.added) if len(ends.added) else scene)
        self._add_names(item.get("name"), count)
        self._append("start", np.resize(ends.starts, count))
        self._append("goal", np.resize(ends.goals, count))
        self._append("world", np.full(count, self.world_count - 1, np.int64))
        if self.held > BUFFER_BYTES or len(self.pieces["start"]) > BUFFER_PIECES:
            self._flush()

    def finish(self) -> None:
        if self.last is None or not self.lengths["start"]:
            raise ValueError("worlds has no instance")
        self._flush()
        kind, dimensions, crs = self.last.kind, self.last.points.shape[1], self.last.crs
        self.file.attrs.update(format="lacas-instances",
                               format_version=2 if kind in (POLYGONS, BOXES) else 1)
        if dimensions > 2:
            self.file.attrs["dimensions"] = dimensions
        if crs is not None:
            self.file.attrs["crs"] = crs.to_string()

    def _add_world(self, scene: Scene) -> None:
        last = self.last or scene
        if (last.kind, last.points.shape[1]) != (scene.kind, scene.points.shape[1]):
            raise ValueError("a file's worlds must have one kind of obstacles and one dimension")
        if last.crs is not scene.crs and (last.crs is None or last.crs != scene.crs):
            raise ValueError("a file's worlds must have one coordinate system")
        arrays = {"points": scene.points, **scene.obstacles}
        if "cells" in arrays:
            self._append("grids", arrays["cells"].reshape(-1))
            self._append("grid_shapes", np.array([arrays["cells"].shape], np.int64))
        if "vertices" in arrays:
            self._divide("world_polygon_offsets", [len(arrays["polygon_offsets"]) - 1],
                         self.lengths.get("polygon_offsets", 1) - 1)
            self._divide("polygon_offsets", arrays["polygon_offsets"][1:],
                         self.lengths.get("ring_offsets", 1) - 1)
            self._divide("ring_offsets", arrays["ring_offsets"][1:],
                         self.lengths.get("vertices", 0))
            self._append("vertices", arrays["vertices"])
        for name, divider in DIVIDERS.items():
            if name in arrays:
                self._divide(divider, [len(arrays[name])], self.lengths.get(name, 0))
                self._append(name, arrays[name])
        self.last = scene
        self.world_count += 1

    def _divide(self, name: str, ends: ArrayLike, before: int) -> None:
        """Offsets run on through the whole file."""
        if name not in self.lengths:
            self._append(name, np.zeros(1, np.int64))
        self._append(name, np.asarray(ends, np.int64) + before)

    def _add_names(self, given: Any, count: int) -> None:
        if given is None and "name" not in self.lengths:
            return
        is_one = isinstance(given, (str, bytes)) or not isinstance(given, Iterable)
        names = [_text(given)] * count if is_one else list(map(_text, given))
        if len(names) != count:
            raise ValueError(f"name must be a text, or {count} of them, not {len(names)}")
        unnamed = self.lengths.get("start", 0) - self.lengths.get("name", 0)
        self._append("name", np.array([""] * unnamed + names, self.text))
        self.held += sum(map(len, names))

    def _append(self, name: str, rows: NDArray[Any]) -> None:
        self.pieces.setdefault(name, []).append(rows)
        self.lengths[name] = self.lengths.get(name, 0) + len(rows)
        self.held += rows.nbytes

    def _flush(self) -> None:
        for name, pieces in self.pieces.items():
            if pieces:
                rows = np.concatenate(pieces) if len(pieces) > 1 else pieces[0]
                dataset = self.file[name] if name in self.file else self._create(name, rows)
                dataset.resize(self.lengths[name], axis=0)
                if len(rows):
                    dataset[-len(rows):] = rows
                pieces.clear()
        self.held = 0

    def _create(self, name: str, rows: NDArray[Any]) -> Any:
        """Coordinates stay raw, since they barely shrink and would be slow to read."""
        row = rows.shape[1:]
        length = CHUNK_BYTES // (rows.itemsize * int(np.prod(row)))
        return self.file.create_dataset(
            name, (0, *row), self.text if name == "name" else rows.dtype, maxshape=(None, *row),
            chunks=(length, *row), compression="gzip" if name == "grids" else None)


def _text(name: Any) -> str:
    text = "" if name is None else name.decode() if isinstance(name, bytes) else str(name)
    if "\0" in text:
        raise ValueError("name cannot hold a zero byte")
    return text


def _key_of(item: Mapping[str, Any], end: str) -> str:
    if (end in item) == (f"{end}s" in item):
        raise ValueError(f"either {end} or {end}s is needed")
    return end if end in item else f"{end}s"


def _scene_of(item: Mapping[str, Any]) -> Scene:
    if not isinstance(item, Mapping):
        raise ValueError(f"worlds must give dicts, not {type(item).__name__}")
    unknown = [key for key in item if key not in KEYS]
    if unknown:
        raise ValueError(f"a file cannot hold {unknown[0]!r}; the keys are {', '.join(KEYS)}")
    world = item.get("world")
    if world is None:
        scene = make_scene(**{key: item[key] for key in WORLD_KEYS if key in item})
        scene.check()
        return scene
    if not isinstance(world, World) or any(key in item for key in WORLD_KEYS):
        raise ValueError("world must be a World, and stands in place of points and obstacles")
    if world._scene.kind == CALLBACK:
        raise ValueError("a file cannot hold connect; write the points, and solve with --oracle")
    return world._scene
