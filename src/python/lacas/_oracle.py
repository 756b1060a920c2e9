"""Stands between the solver and a user's `connect`, which so gets arrays of its own."""
from __future__ import annotations

from typing import Any, Callable, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._arrays import is_masked
from ._native import Floats, native_request

Connect = Callable[[Any, Any], Any]


class Oracle(NamedTuple):
    connect: Connect | None
    connect_many: Connect | None
    indices: bool
    symmetric: bool

    def attach(self, request: native_request, points: Floats) -> None:
        if self.connect is not None:
            request.connect = _asker(self.connect, None if self.indices else points)
        if self.connect_many is not None:
            request.connect_pairs = _bulk_asker(self.connect_many, None if self.indices else points)


def make_oracle(connect: Connect | None, connect_many: Connect | None, indices: bool,
                symmetric: bool) -> Oracle | None:
    if connect is None and connect_many is None:
        return None
    for name, function in (("connect", connect), ("connect_many", connect_many)):
        if function is not None and not callable(function):
            raise TypeError(f"{name} must be a function, not {type(function).__name__}")
    return Oracle(connect, connect_many, bool(indices), bool(symmetric))


def _asker(connect: Connect, points: Floats | None) -> Callable[[int, int], Any]:
    def ask(source: int, target: int) -> Any:
        answer = (connect(source, target) if points is None
                  else connect(points[source].copy(), points[target].copy()))
        return answer if type(answer) in (bool, np.bool_) else _checked("connect", answer, ())
    return ask


def _bulk_asker(connect_many: Connect, points: Floats | None) -> Callable[[bytes, bytes], bytes]:
    def arguments(packed: bytes) -> NDArray[Any]:
        indices = np.frombuffer(packed, np.int64)
        return indices.copy() if points is None else points.take(indices, 0)

    def ask(sources: bytes, targets: bytes) -> bytes:
        answers = connect_many(arguments(sources), arguments(targets))
        shape = (len(sources) // 8,)
        if type(answers) is not np.ndarray or answers.dtype != bool or answers.shape != shape:
            answers = _checked("connect_many", answers, shape)
        return bytes(answers.tobytes())
    return ask


def _checked(name: str, answers: Any, shape: tuple[int, ...]) -> Any:
    """A distance or a forgotten `return` must not pass for an answer."""
    if answers is None:
        raise TypeError(f"{name} returned None; is its `return` missing?")
    array = np.asarray(answers)
    if array.dtype.kind not in "biuf" or is_masked(answers):
        raise TypeError(f"{name} must answer with True and False, not with {answers!r:.80}")
    if array.shape != shape and (shape or array.size != 1):
        wanted = f"{shape[0]} answers, one for each pair" if shape else "one answer"
        raise ValueError(f"{name} must return {wanted}, not the shape {array.shape}")
    truths = array != 0
    if (truths != array).any():
        raise ValueError(f"{name} must answer with True and False, or 1 and 0, not with "
                         f"{array[truths != array].flat[0]}")
    return truths
