"""The sockets from and to the program. script/exchange.h has the protocol."""
from __future__ import annotations

import os
import struct
import traceback
from types import TracebackType
from typing import NoReturn

CHECK, OPEN_RUN, OPEN_WORLD, CONNECT, CONNECT_MANY, CLOSE = range(6)
DONE, FAILED = b"\0", b"\2"
REQUEST = struct.Struct("3q")
NUMBER = struct.Struct("q")

REQUESTS, ANSWERS = os.dup(0), 4
os.set_inheritable(ANSWERS, False)
_stream = open(REQUESTS, "rb", closefd=False)
_connected = [REQUESTS, ANSWERS]


class Misuse(Exception):
    """The script breaks a rule. The message says all, and needs no traceback."""


def receive(size: int) -> bytes:
    data = _stream.read(size)
    if len(data) < size:
        os._exit(1)
    return data


def receive_number() -> int:
    return int(NUMBER.unpack(receive(NUMBER.size))[0])


def receive_blob() -> bytes:
    return receive(receive_number())


def blob(data: bytes) -> bytes:
    return NUMBER.pack(len(data)) + data


def send(data: bytes) -> None:
    sent = os.write(ANSWERS, data)
    while sent < len(data):
        sent += os.write(ANSWERS, memoryview(data)[sent:])


def disconnect() -> None:
    """For a forked child. Only once, since the child may put the numbers to other uses."""
    while _connected:
        os.dup2(0, _connected.pop(), inheritable=False)


def _hide_own_frames(report: traceback.TracebackException | None) -> None:
    if report is not None:
        report.stack[:] = [frame for frame in report.stack
                           if not frame.filename.startswith(("<lacas_", "<frozen importlib"))]
        _hide_own_frames(report.__cause__)
        _hide_own_frames(report.__context__)


def describe(error: BaseException) -> tuple[str, str]:
    """One line on an exception, and its traceback."""
    if isinstance(error, Misuse):
        return str(error), ""
    report = traceback.TracebackException.from_exception(error)
    _hide_own_frames(report)
    cause = next(line for line in report.format_exception_only() if not line.startswith(" "))
    return cause.splitlines()[0], "".join(report.format())


def fail(_kind: type[BaseException], error: BaseException,
         _frames: TracebackType | None) -> NoReturn:
    """Reports an exception in place of an answer, and ends the process."""
    send(FAILED + "\n".join(describe(error)).encode(errors="backslashreplace"))
    os._exit(1)
