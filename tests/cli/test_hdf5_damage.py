"""Files that make HDF5 itself crash or hang, and signals that must not be mistaken for that."""
import itertools
import os
import re
import signal
import subprocess
import time
from pathlib import Path

import h5py
import pytest

from support import LACAS, PENDING, compile_library, lacas, read, start, wait_until, words, write

PROBLEM = dict(points=[[0, 0], [3, 4], [9, 9]], start=0, goal=1)
SANITIZED = b"__asan_init" in Path(LACAS).read_bytes()


def overwrite(path, marker, distance, replacement):
    content = bytearray(Path(path).read_bytes())
    for found in re.finditer(re.escape(marker), bytes(content)):
        at = found.start() + distance
        content[at:at + len(replacement)] = replacement
    Path(path).write_bytes(content)


def assert_fails_naming(path, command):
    """Later releases of HDF5 notice some damage themselves, which serves as well."""
    done = subprocess.run(words(command, []), capture_output=True, text=True, timeout=60)
    if SANITIZED and "Sanitizer" in done.stderr:
        return
    assert done.returncode == 1 and done.stderr.count("\n") == 1 and path in done.stderr


def test_a_crash_on_a_text_names_the_file():
    lacas("solve -o out.h5", write("in.h5", {"note": "x" * 40}, **PROBLEM))
    with h5py.File("groups.h5", "w") as file:
        file.create_group("a").update(PROBLEM)
        file["a"].attrs["note"] = "x" * 40
    # The index of the text in its heap, which follows its length and the heap's address.
    for path, length in ("in.h5", 40), ("groups.h5", 40), ("out.h5", len("lacas-results")):
        heap = Path(path).read_bytes().index(b"GCOL")
        overwrite(path, length.to_bytes(4, "little") + heap.to_bytes(8, "little"), 15, b"\x40")
    assert_fails_naming("in.h5", "info in.h5")
    assert_fails_naming("in.h5", "solve in.h5 -o new.h5")
    assert_fails_naming("out.h5", "export out.h5")
    assert_fails_naming("groups.h5", "import --groups groups.h5 -o new.h5")


def test_a_circle_in_an_index_names_the_file():
    with h5py.File(write("in.h5", start=0, goal=1), "r+") as file:
        file.create_dataset("points", data=PROBLEM["points"], chunks=(3, 2))
    node = Path("in.h5").read_bytes().rindex(b"TREE\x01")
    overwrite("in.h5", b"TREE\x01", 5, b"\x01")  # no longer a leaf, and its child is itself
    overwrite("in.h5", b"TREE\x01", 24 + 32, node.to_bytes(8, "little"))
    assert_fails_naming("in.h5", "solve in.h5 -o out.h5")


@pytest.mark.parametrize("fault, number", [("*(volatile int *)8 = 0", signal.SIGSEGV),
                                           ("abort()", signal.SIGABRT)])
def test_a_crash_in_a_plugin_is_not_blamed_on_the_file(fault, number):
    Path("bad.c").write_text(
        "#include <stdlib.h>\n__attribute__((constructor)) static void f(void) { %s; }" % fault)
    library = compile_library(Path("bad.c").resolve(), "bad.so")
    run = start("solve -o out.h5 --oracle", library, write("in.h5", **PROBLEM))
    message = run.communicate()[1]
    assert "HDF5" not in message and (run.returncode == -number or "Sanitizer" in message)


def catches(process, number):
    status = Path(f"/proc/{process.pid}/status").read_text()
    return int(status.split("SigCgt:")[1].split()[0], 16) >> (number - 1) & 1


def test_a_second_signal_ends_a_hang():
    os.mkfifo("pipe")  # HDF5 waits for ever to open it
    write("in.h5", segments=h5py.ExternalLink("pipe", "/segments"), **PROBLEM)
    runs = {number: start(f"solve in.h5 -o {number}.h5")
            for number in (signal.SIGUSR1, signal.SIGINT, signal.SIGTERM)}
    warned = runs[signal.SIGUSR1]

    def signal_all():
        for number, run in runs.items():
            run.send_signal(number)
        time.sleep(0.2)
        return all(run is warned or run.poll() is not None for run in runs.values())

    try:
        wait_until(lambda: all(catches(run, signal.SIGUSR1) for run in runs.values()))
        wait_until(signal_all)
        assert warned.poll() is None
        for run in runs[signal.SIGINT], runs[signal.SIGTERM]:
            assert run.returncode == 75
            assert run.stderr.read() == ("lacas: in.h5: stopped while HDF5 was stuck in this file, "
                                         "which may be damaged\n")
    finally:
        for run in runs.values():
            run.kill()
            run.communicate()


def test_repeated_signals_let_a_healthy_run_save(probe):
    write("in.h5", points=[[[0, 0], [0.3, 0], [9, 9]]] * 500, start=[0] * 500, goal=[1] * 500)
    run = start("solve in.h5 -o out.h5 --threads 1 --oracle-arg 100000 --oracle", probe,
                env=dict(os.environ, PROBE_LOG="log"))
    wait_until(lambda: os.path.exists("log") and Path("log").read_text().count("\n") > 1)
    numbers = itertools.cycle([signal.SIGTERM, signal.SIGTERM, signal.SIGINT, signal.SIGUSR1])
    wait_until(lambda: run.send_signal(next(numbers)) or run.poll() is not None)
    assert run.returncode == 75 and "the same command continues" in run.communicate()[1]
    assert 0 < sum(read("out.h5")["status"] != PENDING) < 500
