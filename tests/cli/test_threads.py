"""The threads that really run, as /proc shows them, under OpenMP's and Slurm's variables."""
import os
from pathlib import Path

import pytest

from support import attributes, lacas, start, wait_until

CORES = os.sched_getaffinity(0)
BACKGROUND = 3  # for the lock's heartbeat, the journal and the results
two_cores = pytest.mark.skipif(len(CORES) < 2, reason="needs two cores")


def watch(probe, threads, **variables):
    """The recorded count, and the cores of each thread while the first instance is held up."""
    lacas("generate trap -o in.h5 --count 80 --points 20")
    run = start("solve in.h5 -o out.h5 --oracle-arg 0 --threads", threads, "--oracle", probe,
                env=dict(os.environ, PROBE_SLOW="0", PROBE_LOG="opened", **variables))
    try:
        wait_until(Path("opened").exists)
        masks = [os.sched_getaffinity(int(task)) for task in os.listdir(f"/proc/{run.pid}/task")]
    finally:
        Path("go").touch()
        summary = run.communicate()[1]
    recorded = int(attributes("out.h5")["threads"])
    assert f" {recorded} thread" in summary
    return recorded, masks


@pytest.mark.parametrize("variables, most", [
    ({"OMP_THREAD_LIMIT": "3"}, 3), ({"OMP_DYNAMIC": "true"}, len(CORES)),
    ({"OMP_MAX_ACTIVE_LEVELS": "0"}, 1)])
def test_the_recorded_threads_are_those_that_ran(probe, variables, most):
    recorded, masks = watch(probe, 8, **variables)
    assert recorded == len(masks) - BACKGROUND and recorded <= most


@two_cores
def test_only_the_workers_are_bound(probe):
    _, masks = watch(probe, 2, OMP_PROC_BIND="true", OMP_PLACES="threads")
    assert sorted(map(len, masks)) == [1, 1] + [len(CORES)] * BACKGROUND


@two_cores
@pytest.mark.parametrize("key, variables, threads", [
    ("", {"SLURM_CPUS_PER_TASK": "2", "SLURM_CPUS_ON_NODE": "64", "OMP_DYNAMIC": "true"}, "2"),
    ("", {"SLURM_CPUS_ON_NODE": "2"}, "2"), ("", {}, "1"),
    ("threads = 3", {"SLURM_CPUS_PER_TASK": "2"}, "3")])
def test_a_campaign_fills_its_allocation(key, variables, threads):
    Path("job.ini").write_text("[campaign]\noutput = out\nreport = no\n[instances]\n"
                               f"scenarios = trap\ncount = 4\npoints = 20\n[solve]\n{key}\n")
    lacas("run job.ini", env=dict(os.environ, OMP_NUM_THREADS="1", **variables))
    assert attributes("out/trap.auto.h5")["threads"] == threads


def test_a_merge_records_the_most_threads_of_its_parts():
    lacas("generate trap -o in.h5 --count 12 --points 20")
    for shard, threads in enumerate((1, 3, 2)):
        lacas(f"solve in.h5 -o {shard}.h5 --shard {shard}/3 --threads {threads}")
    lacas("merge 0.h5 1.h5 2.h5 -o all.h5")
    assert attributes("all.h5")["threads"] == "3"
