"""Campaigns on a private Slurm cluster. The probe plug-in makes each instance take a set time."""
import os
import subprocess
import sys
from pathlib import Path

import pytest

from cluster import (assert_equal_to_local_run, has_progress, private_cluster, queue, slurm, submit,
                     totals, wait_for_empty_queue, write_job)
from support import LACAS, ROOT, attributes, lacas, refused, wait_until


@pytest.fixture(scope="module", autouse=True)
def cluster():
    with private_cluster():
        yield


def test_a_campaign_survives_a_warning_a_requeue_and_a_cancelled_task(probe):
    write_job("out", "scenarios = trap\ncount = 120", f"oracle = {probe}\noracle-arg = 200000",
              "shards = 4\ntime = 10")
    (array,) = submit()["solve"]
    assert submit() == {}
    wait_until(lambda: all(has_progress(task) for task in range(3)))
    slurm("scancel", "--batch", "--signal=USR1", f"{array}_0")
    slurm("scontrol", "requeue", f"{array}_1")
    slurm("scancel", f"{array}_2")
    wait_for_empty_queue()
    assert "requeues itself" in Path("out/logs/solve-0.log").read_text()
    for task in (0, 1):
        log = Path(f"out/logs/solve-{task}.log").read_text()
        assert "after 1 restarts" in log and "done earlier" in log
    assert totals() == {"done": 3, "running": 0, "waiting": 0, "failed": 1, "to do": 0}
    status = lacas("status job.ini").stdout
    assert "see out/logs/solve-2.log" in status and "merge: failed" in status
    assert "unfinished" in Path("out/logs/merge.log").read_text()
    assert "solve tasks 2\n" in lacas("submit job.ini").stdout
    wait_for_empty_queue()
    assert "complete" in lacas("submit job.ini").stdout and totals()["done"] == 4
    assert len(attributes("out/trap.auto.h5")["slurm_job"].split()) == 4
    assert_equal_to_local_run("out")


def test_odd_text_many_arrays_and_a_throttle(monkeypatch):
    os.mkdir("my $work 'dir' %j")
    monkeypatch.chdir("my $work 'dir' %j")
    folder, name = 'a "b" $(touch x) 100%a', "it's a $job.ini"
    write_job('"a ""b"" $(touch x) 100%a"', "scenarios = trap, polygons-100\ncount = 9",
              "algorithms = lacas", "shards = 3\nthrottle = 2\ncomment = `x` $y; 'z'", name)
    jobs = submit(name)
    assert len(jobs["solve"]) == 2
    assert "Comment=`x` $y; 'z'" in slurm("scontrol", "show", "job", jobs["merge"][0])
    running = []
    wait_until(lambda: running.append(len(queue("--states=R"))) or not queue(), 180)
    assert max(running) <= 2 and (Path(folder) / "logs/solve-4+1.log").exists()
    assert sorted(os.listdir()) == sorted([folder, name])
    assert_equal_to_local_run(folder, name)


def test_submitting_again_fills_gaps_without_doubling_what_is_queued():
    write_job("out", "scenarios = trap\ncount = 9", "", "shards = 3")
    lacas("run job.ini --step prepare")
    slurm("scontrol", "update", "PartitionName=local", "State=DOWN")
    try:
        first = submit()
        slurm("scancel", first["solve"][0] + "_1")
        assert totals() == {"done": 0, "running": 0, "waiting": 2, "failed": 0, "to do": 1}
        second = submit()
        assert len(queue()) == 4 and second["merge"][0] in queue() and "prepare" not in second
        write_job("out", "scenarios = trap\ncount = 9", "", "shards = 2", "edited.ini")
        assert "different job file" in refused("submit edited.ini")
    finally:
        slurm("scontrol", "update", "PartitionName=local", "State=UP")
    wait_for_empty_queue()
    assert_equal_to_local_run("out")


def test_a_task_that_makes_no_progress_gives_up(probe, monkeypatch):
    monkeypatch.setenv("PROBE_SLOW", "0")
    write_job("out", "scenarios = trap\ncount = 1", f"oracle = {probe}\ntime-limit = none", "")
    (array,) = submit()["solve"]
    log = Path("out/logs/solve-0.log")
    for restarts in range(2):
        wait_until(lambda: log.exists() and f"after {restarts} restarts" in log.read_text())
        slurm("scancel", "--batch", "--signal=USR1", f"{array}_0")
    wait_for_empty_queue()
    assert "gives up" in log.read_text() and totals()["failed"] == 1


def test_nothing_waits_for_ever_or_is_submitted_by_halves():
    write_job("out", "scenarios = trap\ncount = 2", "", "partition = nowhere")
    assert "invalid partition" in refused("submit job.ini").lower() and not queue()
    write_job("out", "scenarios = trap\ncount = 2", "", "")
    Path("out/instances").write_text("a file where the folder should be")
    submit()
    wait_for_empty_queue()
    assert "prepare: failed; see out/logs/prepare.log" in lacas("status job.ini").stdout


def test_the_scripts_work_by_hand():
    write_job("out", "scenarios = trap\ncount = 6", "", "shards = 2")
    for script, *flags in (["prepare"], ["solve", "--array=0-1"], ["merge"]):
        slurm("sbatch", *flags, ROOT / f"slurm/{script}.sh", "job.ini", LACAS)
        wait_for_empty_queue()
    assert_equal_to_local_run("out")


def test_a_python_oracle_keeps_its_environment_through_a_warning_and_a_cancelled_task(monkeypatch):
    """The tasks inherit no variable, and only the virtual environment has the module `reach`."""
    subprocess.run([sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", "env"],
                   check=True)
    (next(Path("env").glob("lib/*/site-packages")) / "reach.py").write_text("REACH = 0.4")
    monkeypatch.setenv("PATH", f"{os.path.abspath('env/bin')}:{os.environ['PATH']}")
    monkeypatch.delenv("LACAS_PYTHON", raising=False)
    Path("mine.py").write_text("def connect(a, b:\n")
    write_job("out", "scenarios = trap\ncount = 40", "oracle = mine.py",
              "shards = 2\ncpus-per-task = 2\nexport = NONE")
    assert "SyntaxError" in lacas("submit job.ini", code=1).stderr and not queue()
    Path("mine.py").write_text(
        "import os, time, reach\n"
        "def open_world(world):\n"
        "    while world.index > 20 and not os.path.exists('go'):\n        time.sleep(0.05)\n"
        "def connect_many(a, b):\n    return abs(a - b).max(axis=1) < reach.REACH\n")
    (array,) = submit()["solve"]
    wait_until(lambda: has_progress(0) and has_progress(1))
    slurm("scancel", "--batch", "--signal=USR1", f"{array}_0")
    slurm("scancel", f"{array}_1")
    logs = [Path(f"out/logs/solve-{task}.log") for task in (0, 1)]
    wait_until(lambda: all("interrupted with" in log.read_text() for log in logs))
    Path("go").touch()
    wait_for_empty_queue()
    assert "solve tasks 1\n" in lacas("submit job.ini").stdout
    wait_for_empty_queue()
    assert not any("Traceback" in log.read_text() for log in logs)
    assert attributes("out/trap.auto.h5")["oracle_python"].startswith(os.path.abspath("env/bin"))
    assert_equal_to_local_run("out", threads=1)
