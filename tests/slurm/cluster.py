"""Starts private Slurm clusters, and follows campaigns on them."""
import contextlib
import os
import re
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

import pytest

from support import ROOT, assert_same, lacas, wait_until

CLUSTER = ROOT / "slurm/local-cluster.sh"


@contextlib.contextmanager
def private_cluster(*settings, array_size=4):
    folder = tempfile.mkdtemp(prefix="lacas-cluster-", dir="/tmp")
    subprocess.run([CLUSTER, "start", folder], check=True, stdout=subprocess.DEVNULL,
                   env=dict(os.environ, CLUSTER_CPUS="4", CLUSTER_ARRAY_SIZE=str(array_size),
                            CLUSTER_SETTINGS="\n".join(settings)))
    try:
        with pytest.MonkeyPatch.context() as patch:
            patch.setenv("SLURM_CONF", f"{folder}/slurm.conf")
            yield
    finally:
        subprocess.run([CLUSTER, "stop", folder], check=True)
        shutil.rmtree(folder)


def slurm(*words):
    return subprocess.run(words, check=True, capture_output=True, text=True).stdout


def queue(*flags):
    time.sleep(0.1)
    return slurm("squeue", "--noheader", "--array", "--format=%i", *flags).split()


def wait_for_empty_queue():
    wait_until(lambda: not queue(), 180)


def write_job(output, instances, solve, slurm_keys, name="job.ini"):
    Path(name).write_text(f"[campaign]\noutput = {output}\n[instances]\npoints = 60\n{instances}\n"
                          f"[solve]\n{solve}\n[slurm]\n{slurm_keys}\n")


def submit(name="job.ini", **options):
    """The ids of the jobs, by step."""
    jobs = {}
    printed = lacas("submit", name, **options).stdout
    for job, step in re.findall(r"^job (\d+): (\w+)", printed, re.M):
        jobs.setdefault(step, []).append(job)
    return jobs


def totals(**options):
    line = re.search(r"all tasks(.*)", lacas("status job.ini", **options).stdout)[1]
    return dict(zip(("done", "running", "waiting", "failed", "to do"), map(int, line.split())))


def has_progress(task):
    time.sleep(0.1)
    return lacas("run job.ini --step count --task", task).stdout != "0\n"


def assert_equal_to_local_run(folder, name="job.ini", threads=16):
    Path("local.ini").write_text(re.sub("output = .*", "output = local", Path(name).read_text()))
    lacas("run local.ini --threads", threads)
    results = sorted(Path("local").glob("*.h5"))
    assert results and (Path(folder) / "report.html").exists()
    for path in results:
        assert_same(Path(folder) / path.name, path)
