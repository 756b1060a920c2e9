"""What real sites add to Slurm: banners, profiles, maintenance, limits and outages."""
import os
import re
import shutil
import signal
import socket
from pathlib import Path

import pytest

from cluster import (assert_equal_to_local_run, has_progress, private_cluster, queue, slurm, submit,
                     totals, wait_for_empty_queue, write_job)
from support import LACAS, attributes, lacas, refused, start, wait_until, with_commands

NODE = "NodeName=" + socket.gethostname().split(".")[0]
SMALL = "scenarios = trap\ncount = 12"
CORES = len(os.sched_getaffinity(0))
BANNER = "2026 allocations end soon\n-----\n7\nMaxArraySize is small; mind max_array_tasks\n"
PROFILE = {
    "SBATCH_NO_REQUEUE": "1", "SBATCH_WAIT": "1", "SBATCH_ARRAY_INX": "0-2",
    "SBATCH_ERROR": "elsewhere", "SBATCH_OPEN_MODE": "truncate", "SBATCH_EXPORT": "NIL",
    "SBATCH_JOB_NAME": "mine", "SBATCH_ACCOUNT": "physics", "SBATCH_PARTITION": "other",
    "SBATCH_TIMELIMIT": "20", "SQUEUE_LICENSES": "x", "SQUEUE_STATES": "R",
    "SQUEUE_FORMAT2": "name", "SCANCEL_STATE": "RUNNING", "SCANCEL_INTERACTIVE": "true",
    "OMP_NUM_THREADS": "1", "OMP_THREAD_LIMIT": "1", "OMP_DYNAMIC": "true"}


@pytest.fixture(scope="module", autouse=True)
def cluster():
    with private_cluster("PartitionName=other Nodes=ALL State=DOWN"):
        yield


def test_banners_and_a_profile_change_only_what_they_should():
    write_job("out", SMALL, "", "shards = 2\ncpus-per-task = 2")
    site = with_commands(**{
        name: f"printf '{BANNER}'; {shutil.which(name)} \"$@\" && echo '24 hours of support'"
        for name in ("sbatch", "squeue", "scontrol", "scancel")}) | PROFILE
    first = submit(env=site)
    (prepare,), (array,), (merge,) = first.values()
    assert sorted(queue()) == sorted([prepare, f"{array}_0", f"{array}_1", merge])
    assert {"Requeue=1", "Account=physics", "Partition=other", "TimeLimit=00:20:00"} <= set(
        slurm("scontrol", "show", "job", f"{array}_0").split())
    assert submit(env=site) == {} and totals(env=site)["waiting"] == 2
    slurm("scancel", f"{array}_1")
    assert submit(env=site).keys() == {"solve", "merge"} and merge not in queue()
    slurm("scontrol", "update", "PartitionName=other", "State=UP")
    wait_for_empty_queue()
    assert f" {min(2, CORES)} thread" in Path("out/logs/solve-1.log").read_text()
    assert attributes("out/trap.auto.h5")["threads"] == str(min(2, CORES))
    assert_equal_to_local_run("out")


def test_a_job_passes_nothing_of_its_own_to_the_campaign_that_it_submits():
    write_job("out", SMALL, "", "exclusive = yes")
    lacas("run job.ini --step prepare")
    slurm("sbatch", "--cpus-per-task=1", "--array=3", "--output=outer.log",
          f"--wrap=SLURM_RESTART_COUNT=5 '{LACAS}' submit job.ini")
    wait_for_empty_queue()
    assert "after 0 restarts" in Path("out/logs/solve-0.log").read_text()
    assert attributes("out/trap.auto.h5")["threads"] == str(min(4, CORES))


def test_drained_nodes_get_a_warning_and_impossible_jobs_a_refusal():
    slurm("scontrol", "update", NODE, "State=DRAIN", "Reason=maintenance")
    try:
        for key, cause in (("cpus-per-task = 5", "largest node has 4"), ("mem = 9T", "Memory")):
            write_job("out", SMALL, "", key)
            assert cause in lacas("submit job.ini", code=1).stderr and not queue()
        write_job("out", SMALL, "", "cpus-per-task = 4")
        (warning,) = lacas("submit job.ini").stderr.splitlines()
        assert "warning" in warning and "not available" in warning and len(queue()) == 3
    finally:
        slurm("scontrol", "update", NODE, "State=RESUME")
    wait_for_empty_queue()
    assert_equal_to_local_run("out")


def test_status_without_the_controller_shows_the_files(probe, monkeypatch):
    monkeypatch.setenv("PROBE_SLOW", "5")
    write_job("out", SMALL, f"oracle = {probe}\noracle-arg = 0", "")
    lacas("run job.ini --step prepare")
    submit()
    wait_until(lambda: has_progress(0))
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        Path("down.conf").write_text("MessageTimeout=1\n" + re.sub(
            r"SlurmctldPort=\d+", f"SlurmctldPort={deaf.getsockname()[1]}",
            Path(os.environ["SLURM_CONF"]).read_text()))
        down = dict(os.environ, SLURM_CONF=os.path.abspath("down.conf"))
        status = lacas("status job.ini", env=down)
        assert "Unable to contact" in refused("submit job.ini", env=down)
    Path("go").touch()
    wait_for_empty_queue()
    assert status.stdout.splitlines()[1].split() == "trap.auto 0 1 0 0 0 5/12".split()
    assert "note" in status.stderr and "Unable to contact" in status.stderr


def test_a_campaign_larger_than_the_queue_goes_in_by_stages():
    write_job("out", SMALL, "", "shards = 6")
    lacas("run job.ini --step prepare")
    with private_cluster("MaxJobCount=6", "MinJobAge=2", array_size=1001):
        slurm("scontrol", "update", "PartitionName=local", "State=DOWN")
        filler = slurm("sbatch", "--parsable", "--wrap=true").strip()
        # Left alone, sbatch would try for two minutes.
        run = start("submit job.ini", env=with_commands(
            sbatch=f'echo $$ >sbatch.pid; exec {shutil.which("sbatch")} "$@"'))
        assert "sleeping and retrying" in run.stderr.readline()
        os.kill(int(Path("sbatch.pid").read_text()), signal.SIGTERM)
        assert "'lacas submit' adds the rest" in run.stderr.read() and run.wait() == 1
        assert totals() == {"done": 0, "running": 0, "waiting": 3, "failed": 0, "to do": 3}
        slurm("scancel", filler)
        slurm("scontrol", "update", "PartitionName=local", "State=UP")
        wait_for_empty_queue()
        # Jobs that have ended count until the controller forgets them, which sbatch waits for.
        assert {step: len(ids) for step, ids in submit().items()} == {"solve": 1, "merge": 1}
        wait_for_empty_queue()
    assert_equal_to_local_run("out")
