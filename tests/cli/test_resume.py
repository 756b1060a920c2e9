"""Signals, torn journals, foreign outputs, locks and full disks."""
import os
import shutil
import signal
import struct
import subprocess
from pathlib import Path

import h5py
import numpy as np
import pytest

from support import (PENDING, assert_same, files_here, lacas, read, refused, start, wait_until)

COUNT = 60


def journal_rows(path="out.h5.journal"):
    data = Path(path).read_bytes() if os.path.exists(path) else b""
    offset, rows = 16, 0
    while offset + 24 <= len(data):
        count, size = struct.unpack_from("<4xH2xq", data, offset)
        offset, rows = offset + 24 + size, rows + count
    return rows


@pytest.fixture
def solve(probe):
    lacas("generate trap -o in.h5 --points 60 --count", COUNT)
    with h5py.File("in.h5", "r+") as file:
        file["name"] = [f"case {i}" for i in range(COUNT)]
    command = f"solve in.h5 --oracle {probe} -q"
    lacas(command, "-o", "unbroken.h5")
    return command + " -o out.h5"


def start_stuck(solve, *more, env=os.environ):
    """A run in which one slow instance is all that is left."""
    process = start(solve, "--threads=2", *more, env=dict(env, PROBE_SLOW="3"))
    wait_until(lambda: journal_rows() == COUNT - 1)
    return process


def interrupt(solve, how=signal.SIGTERM, *more, **options):
    process = start_stuck(solve, *more, **options)
    process.send_signal(how)
    message = process.communicate()[1]
    assert process.returncode == (-how if how == signal.SIGKILL else 75), message


def finish(solve, *more, **options):
    """Continues, and returns the instances that were solved now."""
    lacas(solve, *more, env=dict(options.get("env", os.environ), PROBE_LOG="opened"))
    assert_same("out.h5", "unbroken.h5")
    assert [name for name in files_here() if name.startswith("out.h5")] == ["out.h5"]
    return sorted(map(int, Path("opened").read_text().split())) if os.path.exists("opened") else []


@pytest.mark.parametrize("how", [signal.SIGTERM, signal.SIGINT, signal.SIGUSR1])
def test_a_signal_leaves_pending_rows_and_the_command_continues(solve, how):
    interrupt(solve, how)
    partial = read("out.h5")
    assert list(np.flatnonzero(partial["status"] == PENDING)) == [3]
    assert partial["name"][3] == b"case 3" and np.isnan(partial["cost"][3])
    assert "partial" in lacas("summary out.h5").stdout
    assert finish(solve, "--threads=1") == [3]


def test_too_many_pending_rows_are_not_written_and_nothing_is_lost():
    with h5py.File("in.h5", "w") as file:
        file["points"] = [[0.0, 0], [1, 1], [2, 0]]
        for name, location in (("start", 1), ("goal", 2)):
            file.create_dataset(name, (2 * 10**9,), "i1", chunks=(1 << 20,), fillvalue=location)
    done = 0
    for _ in range(2):
        process = start("solve in.h5 -o out.h5 --threads 1 -q")
        wait_until(lambda: journal_rows() > done)
        process.terminate()
        message = process.communicate(timeout=60)[1]
        done = journal_rows()
        assert process.returncode == 75 and files_here() == ["in.h5", "out.h5.journal"]
        assert f"with {done} of 2000000000 instances done, which are kept in out.h5.jou" in message


@pytest.mark.parametrize("flags", [[], ["--force"]])
def test_a_kill_loses_no_finished_row(solve, flags):
    interrupt(solve, signal.SIGKILL, *flags)
    assert "out.h5" not in files_here()
    assert finish(solve, *flags) == [3]


def test_a_complete_output_is_left_alone_unless_forced(solve):
    lacas(solve)
    before = os.stat("out.h5")
    assert finish(solve) == [] and os.stat("out.h5").st_mtime_ns == before.st_mtime_ns
    assert len(finish(solve, "--force")) == COUNT


def test_partial_results_continue_without_their_journal(solve):
    interrupt(solve)
    os.remove("out.h5.journal")
    assert finish(solve) == [3]


@pytest.mark.parametrize("damage", [
    lambda data: data[:-5], lambda data: data[:-9] + b"\xff" * 9, lambda data: data + bytes(99),
    lambda data: data[:100], lambda data: data[:7], lambda data: bytes(len(data))])
def test_a_torn_journal_costs_only_its_tail(solve, damage):
    interrupt(solve, signal.SIGKILL)
    journal = Path("out.h5.journal")
    journal.write_bytes(damage(journal.read_bytes()))
    assert 3 in finish(solve)


@pytest.mark.parametrize("how", [signal.SIGTERM, signal.SIGKILL])
def test_other_options_and_inputs_are_never_mixed_in(solve, how):
    interrupt(solve, how)
    assert "batch-size is '10' there and '7' here" in refused(solve, "--batch-size=7")
    assert "oracle-arg" in refused(solve, "--oracle-arg=1")
    assert "shard" in refused(solve, "--shard=0/2")
    shutil.copy("in.h5", "kept.h5")
    lacas("generate trap -o in.h5 --points 60 --seed 1 --force --count", COUNT)
    assert "the input's content differs" in refused(solve)
    shutil.copy("kept.h5", "in.h5")
    with h5py.File("in.h5", "r+") as file:
        file["points"][10 * 60 + 30, 0] += 1e-9
    assert "instance 10 differs" in refused(solve)
    os.replace("kept.h5", "in.h5")
    assert finish(solve) == [3]


def test_an_input_that_changes_during_a_run_ends_it(probe):
    lacas("generate trap -o in.h5 --count 200")
    process = start("solve in.h5 -o out.h5 --threads 1 --algorithm gbfs-k --oracle", probe,
                    env=dict(os.environ, PROBE_SLOW="3"))
    wait_until(lambda: journal_rows() == 3)
    os.utime("in.h5")
    Path("go").touch()
    assert "in.h5 was changed" in process.communicate()[1] and process.returncode == 1


def test_rows_from_an_edited_copy_do_not_pass_for_the_originals(solve):
    refused(solve, "--threads=1", env=dict(os.environ, PROBE_FAIL="5"))
    shutil.copy("in.h5", "copy.h5")
    with h5py.File("copy.h5", "r+") as file:
        file["points"][10 * 60 + 30, 0] += 1e-9
    refused(solve.replace("in.h5", "copy.h5", 1), "--threads=1",
            env=dict(os.environ, PROBE_FAIL="50"))
    assert "instance 10 differs" in refused(solve)


def test_data_in_other_files_is_checked_every_time(solve):
    shutil.copy("in.h5", "data.h5")
    with h5py.File("in.h5", "r+") as file:
        del file["points"]
        file["points"] = h5py.ExternalLink("data.h5", "points")
    finish(solve)
    with h5py.File("data.h5", "r+") as file:
        file["points"][10 * 60 + 30, 0] += 1e-9
    assert "instance 10 differs" in refused(solve)
    layout = h5py.VirtualLayout((COUNT * 60, 2), "f8")
    layout[:] = h5py.VirtualSource("data.h5", "points", layout.shape)
    with h5py.File("in.h5", "r+") as file:
        del file["points"]
        file.create_virtual_dataset("points", layout)
    lacas(solve, "--force")
    os.remove("data.h5")
    assert "from data.h5, which cannot be read" in refused(solve, "--force")


def test_force_replaces_another_run(solve):
    interrupt(solve, signal.SIGTERM, "--seed=5")
    assert len(finish(solve, "--force")) == COUNT


@pytest.mark.parametrize("faults", [{}, {"NO_LOCKS": "1"}])
def test_a_live_process_keeps_its_output_and_a_dead_one_does_not(solve, faulty_disk, faults):
    env = faulty_disk(**faults)
    first = start_stuck(solve, env=env)
    assert f"in use by another process ({first.pid} on" in refused(solve, "--force", env=env)
    first.kill()
    first.communicate()
    assert finish(solve, env=env) == [3]


def test_an_owner_on_another_host_is_watched_for_a_heartbeat(solve):
    beat = "while :; do echo \"1 elsewhere\n$((++n))\" 1<>out.h5.lock; sleep 0.1; done"
    other = subprocess.Popen(["bash", "-c", beat])
    try:
        wait_until(lambda: os.path.exists("out.h5.lock") and os.path.getsize("out.h5.lock"))
        assert "(1 on elsewhere)" in refused(solve)
    finally:
        other.kill()
        other.wait()
    assert len(finish(solve)) == COUNT


@pytest.mark.parametrize("file, size, redone", [
    (".journal", 4000, COUNT), (".writing", 9000, 0), (".writing", 0, COUNT), (".lock", 0, COUNT)])
def test_a_full_disk_is_named_and_the_run_continues(solve, faulty_disk, file, size, redone):
    message = refused(solve, env=faulty_disk(DISK_FULL=file, DISK_BYTES=str(size)))
    assert "No space left on device" in message and "out.h5" in message
    assert "out.h5" not in files_here()
    assert len(finish(solve)) <= redone


def test_a_failing_plugin_keeps_what_was_finished(solve):
    message = refused(solve, "--threads=1", env=dict(os.environ, PROBE_FAIL="50"))
    assert "failed on instance 50: the sensor is offline" in message
    assert finish(solve) == list(range(50, COUNT))
