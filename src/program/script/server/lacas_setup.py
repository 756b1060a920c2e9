"""Makes this process a well-behaved part of a run, before numpy and the script are imported."""
from __future__ import annotations

import faulthandler
import io
import os
import signal
import sys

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


def _leave_stopping_to_the_program() -> None:
    """Slurm signals every process. Unlike SIG_IGN, a handler is not passed on to other programs."""
    for number in STOP_SIGNALS:
        signal.signal(number, lambda *_: None)
        signal.siginterrupt(number, False)
    signal.pthread_sigmask(signal.SIG_UNBLOCK, STOP_SIGNALS)


def _detach_forked_child() -> None:
    """A worker of multiprocessing, say, must be able to end, and must keep off the sockets."""
    faulthandler.disable()
    sys.excepthook = sys.__excepthook__
    for descriptor in channel.REQUESTS, channel.ANSWERS:
        os.dup2(0, descriptor, inheritable=False)
    for number in STOP_SIGNALS:
        signal.signal(number, signal.SIG_DFL)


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
    os.register_at_fork(after_in_child=_detach_forked_child)
    _limit_thread_pools(processes)
    _require_numpy()


prepare(int(sys.argv.pop()))
