"""Answers the program's questions with the functions of the user's script."""
from __future__ import annotations

import functools
import os
import platform
import reprlib
import sys
from types import ModuleType
from typing import Any, Callable

import numpy as np

import lacas_channel as channel
from lacas_channel import Misuse
from lacas_sources import Sources

Array = Any


def _receive_array(kind: type, *shape: int) -> Array:
    return np.frombuffer(channel.receive_blob(), kind).reshape(shape).copy()


class World:
    """What `open_world` gets. Obstacles of a kind that the file lacks are empty, or None."""

    def __init__(self, index: int, dimensions: int) -> None:
        self.index, self.dimensions = index, dimensions
        has_grid, height, width = (channel.receive_number() for _ in range(3))
        self.points = _receive_array(np.float64, -1, dimensions)
        self.segments = _receive_array(np.float64, -1, 4)
        cells = _receive_array(np.uint8, height, width)
        self.cells = cells != 0 if has_grid else None
        self._vertices = _receive_array(np.float64, -1, 2)
        self._ring_offsets = _receive_array(np.int64, -1)
        self._polygon_offsets = _receive_array(np.int64, -1)
        self.boxes = _receive_array(np.float64, -1, 2 * dimensions)

    @functools.cached_property
    def polygons(self) -> list[list[Array]]:
        """Each is a list of rings, and a ring is an array of vertices."""
        rings = np.split(self._vertices, self._ring_offsets[1:-1])
        return [rings[first:end]
                for first, end in zip(self._polygon_offsets, self._polygon_offsets[1:])]


def _are_truth_values(answers: Array) -> bool:
    """A distance or a count is more likely a mistake than a yes."""
    return bool(answers.dtype == bool or (answers.dtype.kind in "iuf"
                                          and ((answers == 0) | (answers == 1)).all()))


def _as_array(answer: Any) -> Array:
    """An answer that is masked counts as None."""
    try:
        return np.asarray(answer.tolist() if hasattr(answer, "mask") else answer)
    except ValueError:
        return np.asarray(None)


class Oracle:
    def __init__(self, script: ModuleType, argument: str) -> None:
        self.script = script
        self.points: Array = None
        if argument and self._function("open_run") is None:
            raise Misuse("it has no function open_run(argument) to take oracle-arg")
        self._call_hook("open_run", argument)
        self.takes_one = self._function("connect") is not None
        self.takes_many = self._function("connect_many") is not None
        if not self.takes_one and not self.takes_many:
            raise Misuse("it defines neither connect(a, b) nor connect_many(a, b)")
        self.takes_indices = self._switch("indices")
        self.is_symmetric = self._switch("symmetric")

    def _function(self, name: str) -> Callable[..., object] | None:
        function: Callable[..., object] | None = getattr(self.script, name, None)
        if function is not None and not callable(function):
            raise Misuse(f"'{name}' must be a function, not {reprlib.repr(function)}")
        return function

    def _switch(self, name: str) -> bool:
        value = getattr(self.script, name, False)
        # As after `from numpy import *`, which brings a function `indices`.
        if value is np.indices:
            return False
        if not isinstance(value, (int, np.bool_)) or value not in (0, 1):
            raise Misuse(f"'{name}' must be True or False, not {reprlib.repr(value)}")
        return bool(value)

    def _call_hook(self, name: str, *arguments: object) -> None:
        hook = self._function(name)
        if hook is not None:
            hook(*arguments)

    def _close_world(self) -> None:
        if self.points is not None:
            self._call_hook("close_world")

    def open_world(self, index: int, dimensions: int) -> bytes:
        world = World(index, dimensions)
        self._close_world()
        self.points = world.points.copy()
        self._call_hook("open_world", world)
        return channel.DONE

    def connect(self, first: int, second: int) -> bytes:
        answer = (self.script.connect(first, second) if self.takes_indices else
                  self.script.connect(self.points[first].copy(), self.points[second].copy()))
        if type(answer) not in (bool, np.bool_):
            array = _as_array(answer)
            if array.size != 1 or not _are_truth_values(array):
                raise Misuse(f"connect must return True or False, but returned "
                             f"{reprlib.repr(answer)} for the step from {first} to {second}")
            answer = array.item()
        return b"\1" if answer else b"\0"

    def connect_many(self, count: int, _unused: int) -> bytes:
        ends = np.frombuffer(channel.receive(16 * count), np.int64).reshape(2, count)
        given = ends.copy() if self.takes_indices else self.points.take(ends, axis=0)
        answer = self.script.connect_many(given[0], given[1])
        answers = _as_array(answer)
        if answers.shape != (count,):
            found = f"the shape {answers.shape}" if answers.ndim else reprlib.repr(answer)
            raise Misuse(f"connect_many must return one answer for each of {count} steps, but "
                         f"returned {found}")
        if not _are_truth_values(answers):
            raise Misuse("connect_many must return True or False for each step, but returned "
                         + reprlib.repr(answers.tolist()))
        return channel.DONE + bytes(answers.astype(bool, copy=False).tobytes())

    def close(self, *_unused: int) -> bytes:
        self._close_world()
        self._call_hook("close_run")
        return channel.DONE


def _describe(oracle: Oracle, files: dict[str, bytes]) -> bytes:
    python = f"{sys.executable} {platform.python_version()} with numpy {np.__version__}"
    numbers = oracle.takes_one, oracle.takes_many, oracle.is_symmetric, len(files)
    return b"".join([
        channel.DONE, *map(channel.NUMBER.pack, numbers),
        channel.blob(os.fsencode(python)),
        *(channel.blob(os.fsencode(name)) + channel.blob(data) for name, data in files.items())])


def _receive_request() -> tuple[int, ...]:
    return channel.REQUEST.unpack(channel.receive(channel.REQUEST.size))


def serve(script: str) -> None:
    channel.send(channel.DONE)
    kind, file_count, _ = _receive_request()
    if kind == channel.CHECK:
        Sources(script, {}).compile_script()
        channel.send(channel.DONE)
        return
    argument = os.fsdecode(channel.receive_blob())
    known = [(channel.receive_blob(), channel.receive_blob()) for _ in range(file_count)]
    sources = Sources(script, {os.fsdecode(name): content for name, content in known})
    oracle = Oracle(sources.import_script(), argument)
    channel.send(_describe(oracle, sources.seal()))
    methods: dict[int, Callable[[int, int], bytes]] = {
        channel.OPEN_WORLD: oracle.open_world, channel.CONNECT: oracle.connect,
        channel.CONNECT_MANY: oracle.connect_many, channel.CLOSE: oracle.close}
    while kind != channel.CLOSE:
        kind, first, second = _receive_request()
        channel.send(methods[kind](first, second))


sys.argv[:] = sys.argv[-1:]
try:
    serve(sys.argv[0])
except BaseException as error:
    # SystemExit would pass sys.excepthook by, and the script may have replaced that.
    channel.fail(type(error), error, None)
