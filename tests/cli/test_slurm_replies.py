"""Replies and settings that the private cluster cannot give, from stand-ins for its commands."""
import re
from pathlib import Path

import pytest

from support import lacas, refused, with_commands

NO_CLUSTER = "echo 'fatal: Could not establish a configuration source' >&2; exit 1"


@pytest.fixture(autouse=True)
def job(in_scratch_folder):
    Path("job.ini").write_text("[campaign]\noutput = out\n[instances]\nscenarios = trap\n"
                               "count = 4\npoints = 20\n[slurm]\nshards = 4\n")


def site(**scripts):
    usual = {"sbatch": "echo 41", "squeue": "", "scontrol": "", "scancel": "", "sinfo": ""}
    return with_commands(**usual | scripts)


@pytest.mark.parametrize("reply", [
    r"3 new nodes\n2026\n41\n", r"41;north\n9 jobs; all well\n", r"---\r\n  41 \r\n\r\n",
    r"1\nSubmitted batch job 41 on cluster north\n"])
def test_the_id_is_the_last_line_that_is_one(reply):
    printed = lacas("submit job.ini", env=site(sbatch=f"printf -- '{reply}'")).stdout
    assert re.findall(r"job (\d+)", printed) == ["41"] * 3


@pytest.mark.parametrize("script, cause", [
    ("echo 2026 was a good year", "did not print a job id"),
    ("seq 5000 >&2; echo no such account >&2; exit 1", "no such account"),
    ("echo '--> Checking allocation...FAILED'; exit 1", "allocation...FAILED")])
def test_a_failure_keeps_its_cause(script, cause):
    assert cause in refused("submit job.ini", env=site(sbatch=script))


@pytest.mark.parametrize("config, arrays", [
    (r"MaxArraySize = 3\nMaxArraySize went up\n", ["0-2", "0"]), ("MaxJobCount = 4", ["0-1"] * 2),
    (r"SchedulerParameters = a,max_array_tasks=2,b\nmax_array_tasks=1 is over\n", ["0-1"] * 2)])
def test_arrays_fit_the_limits_of_the_cluster(config, arrays):
    printed = lacas("submit job.ini --dry-run", env=site(scontrol=f"printf '{config}'")).stdout
    assert re.findall(r"--array=(\S+)", printed) == arrays


def test_a_merge_job_that_does_not_wait_for_every_array_is_replaced():
    lacas("run job.ini --step prepare")
    name = re.search(r"--job-name=(\S+)merge", lacas("submit job.ini --dry-run",
                                                     env=site()).stdout)[1]

    def plan(merge):
        listing = (f"echo 1 job failed: {name}prepare; echo {merge} N/A PD {name}merge; "
                   f"printf '20 %d PD {name}0\\n' 0 1 2 3")
        return lacas("submit job.ini --dry-run", env=site(squeue=listing)).stdout

    assert "already in the queue" in plan(21)
    cancel, merge = plan(19).splitlines()
    assert cancel == "scancel 19" and "--dependency=afterany:20 " in merge


def test_settings_reach_every_command_or_are_named():
    spy = 'env | grep -E "^S(BATCH|LURM|QUEUE)_" | sort >"$0.saw"; echo 41'
    kept = {"SBATCH_WAIT_ALL_NODES": "1", "SBATCH_SITE_OPTION": "x", "SBATCH_EXPORT": "ALL,A=1",
            "SLURM_CONF": "site.conf"}
    inherited = {"SLURM_JOB_ID": "3", "SLURM_HINT": "multithread", "SBATCH_MEM_BIND": "local"}
    profile = {"SBATCH_CLUSTERS": "north", "SBATCH_SIGNAL": "INT", "SQUEUE_NEW_FILTER": "x"}
    bare = {name: value for name, value in site(sbatch=spy, squeue=spy).items() if name[0] != "S"}
    (note,) = lacas("submit job.ini", env=bare | kept | inherited | profile).stderr.splitlines()
    assert "SBATCH_SIGNAL is ignored" in note
    for command in ("sbatch", "squeue"):
        seen = dict(line.split("=", 1) for line in Path(f"bin/{command}.saw").read_text().split())
        assert seen == kept | {"SLURM_CLUSTERS": "north"}
    assert "one cluster" in refused("submit job.ini", env=bare | {"SBATCH_CLUSTERS": "north,south"})
    assert "USR1@15 " in lacas("submit job.ini --dry-run",
                               env=bare | {"SBATCH_TIMELIMIT": "1"}).stdout


def test_without_a_cluster_only_submitting_fails():
    nowhere = site(scontrol=NO_CLUSTER, squeue=NO_CLUSTER)
    lacas("run job.ini --step prepare")
    lacas("run job.ini --step solve --task 0")
    assert "never submitted" in lacas("status job.ini", env=nowhere).stderr
    assert "configuration source" in refused("submit job.ini", env=nowhere)
    assert "--array=1-3 " in lacas("submit job.ini --dry-run", env=nowhere).stdout
    Path("out/logs/solve-1.log").touch()
    status = lacas("status job.ini", env=nowhere)
    assert status.stdout.splitlines()[1].split() == "trap.auto 1 0 0 0 3 1/4".split()
    assert "note" in status.stderr and "configuration source" in status.stderr
    lacas("run job.ini")
    assert "merge: done" in lacas("status job.ini", env=nowhere).stdout
