"""Makes this process a well-behaved part of a run, before numpy and the script are imported."""
from __future__ import annotations

import faulthandler
import io
import os
import signal
import sys
import threading

import lacas_channel as channel

STOP_SIGNALS = signal.SIGINT, signal.SIGTERM, signal.SIGUSR1
POOL_SIZES = ("OMP_NUM_THREADS OPENBLAS_NUM_THREADS MKL_NUM_THREADS BLIS_NUM_THREADS "
              "NUMEXPR_NUM_THREADS NUMBA_NUM_THREADS RAYON_NUM_THREADS").split()


def _settle_streams() -> None:
    """Standard output is the program's standard error already."""
    with open(os.devnull, "rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(line_buffering=True, errors="backslashreplace")
    # To a terminal, this process group is in the background.
    signal.signal(signal.SIGTTOU, signal.SIG_IGN)


def _overhear(*_unused: object) -> None:
    """Unlike SIG_IGN, a handler is not passed on to other programs."""


def _leave_stopping_to_the_program() -> None:
    """Slurm signals every process."""
    for number in STOP_SIGNALS:
        signal.signal(number, _overhear)
        signal.siginterrupt(number, False)
    signal.pthread_sigmask(signal.SIG_UNBLOCK, STOP_SIGNALS)


class Forks(threading.local):
    """A worker of multiprocessing, say, must be able to end, and must keep off the sockets.

    Signals wait until it has dropped our handler, since `terminate` may come before it has run at
    all. Each thread has its own mask, and so its own record of it."""

    def hold_signals(self) -> None:
        self.mask = signal.pthread_sigmask(signal.SIG_BLOCK, STOP_SIGNALS)

    def release_signals(self) -> None:
        signal.pthread_sigmask(signal.SIG_SETMASK, self.mask)

    def detach_child(self) -> None:
        faulthandler.disable()
        sys.excepthook = sys.__excepthook__
        channel.disconnect()
        for number in STOP_SIGNALS:
            if signal.getsignal(number) is _overhear:
                signal.signal(number, signal.SIG_DFL)
        self.release_signals()


def _watch_forks() -> None:
    forks = Forks()
    os.register_at_fork(before=forks.hold_signals, after_in_parent=forks.release_signals,
                        after_in_child=forks.detach_child)


def _count_in(variable: str, otherwise: int) -> int:
    text = os.environ.get(variable, "")
    return int(text) if text.isdecimal() and int(text) > 0 else otherwise


def _limit_thread_pools(processes: int) -> None:
    """One thread each unless the user asks for more, and at most this process's share."""
    cores = len(os.sched_getaffinity(0))
    share = max(min(cores, _count_in("SLURM_CPUS_PER_TASK", cores)) // processes, 1)
    wanted = _count_in("OMP_NUM_THREADS", 1)
    for variable in POOL_SIZES:
        os.environ[variable] = str(min(_count_in(variable, wanted), share))
    # These would bind every process to the same first core.
    for variable in "OMP_PROC_BIND", "OMP_PLACES", "GOMP_CPU_AFFINITY":
        os.environ.pop(variable, None)


def _require_numpy() -> None:
    try:
        import numpy  # noqa: F401
    except ModuleNotFoundError as error:
        raise channel.Misuse(f"{sys.executable} has no {error.name}; install it there, activate "
                             "your environment, or name its Python with --python") from None


def prepare(processes: int) -> None:
    sys.excepthook = channel.fail
    faulthandler.enable(channel.ANSWERS, all_threads=False)
    _settle_streams()
    _leave_stopping_to_the_program()
    _watch_forks()
    _limit_thread_pools(processes)
    _require_numpy()


prepare(int(sys.argv.pop()))
