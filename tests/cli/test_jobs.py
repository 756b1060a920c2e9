"""Job files on this machine. tests/slurm has the rest."""
import os
import shlex
from pathlib import Path

import pytest

from support import ROOT, assert_same, attributes, files_here, lacas, refused, solved

JOB = """[campaign]
output = "out $HOME; 'a' #1"   # a comment

[instances]
inputs = mine.h5
scenarios = trap
count = 5
points = 40

[solve]
algorithms = lacas,
    astar
batch_size: "2, 20"

[slurm]
shards = 2
time = 2:00
comment = it's "$(text)"
exclusive = yes
--site-option = 3
"""
FOLDER = Path("out $HOME; 'a' #1")


@pytest.fixture(autouse=True)
def job(in_scratch_folder, monkeypatch):
    lacas("generate zigzag -o mine.h5 --count 3 --points 50")
    Path("job.ini").write_text(JOB)
    monkeypatch.setenv("PATH", "/nonexistent")


def test_run_does_each_combination_once():
    assert "all tasks" in lacas("status job.ini").stdout and not FOLDER.exists()
    assert "lacas batch-size=20" in lacas("run job.ini").stdout
    assert len(list(FOLDER.glob("*.h5"))) == 8 and (FOLDER / "report.html").exists()
    assert_same(FOLDER / "mine.lacas.batch-size-2.h5",
                solved("mine.h5", "--algorithm=lacas", "--batch-size=2"))
    assert lacas("run job.ini").stderr.count("already complete") == 8
    status = lacas("status job.ini").stdout
    assert status.splitlines()[9].split() == "all tasks 16 0 0 0 0".split()
    assert "complete" in lacas("submit job.ini --dry-run").stdout
    Path("job.ini").write_text(JOB.replace("count = 5", "count = 6"))
    assert "count '5', not '6'" in refused("run job.ini")
    Path("job.ini").write_text(JOB.replace("[solve]", "[solve]\nseed = 1"))
    assert "seed is '0' there" in lacas("run job.ini", code=1).stderr


def test_the_steps_by_hand_equal_a_run():
    lacas("run job.ini --step prepare")
    for task in range(15):
        lacas("run job.ini --step solve --task", task)
    assert "missing shard 1 of 2" in lacas("run job.ini --step merge", code=1).stderr
    assert "--array=15 " in lacas("submit job.ini --dry-run").stdout
    lacas("run job.ini --step solve --task 15")
    lacas("run job.ini --step merge")
    assert not (FOLDER / "parts").exists()
    assert_same(FOLDER / "trap.astar.batch-size-20.h5",
                solved(FOLDER / "instances/trap.h5", "--algorithm=astar"))


def test_run_finishes_the_shards_that_tasks_began():
    lacas("run job.ini --step solve --task 0")
    assert "0-of-2.h5: already complete" in lacas("run job.ini").stderr
    assert len(list(FOLDER.glob("*.h5"))) == 8 and not (FOLDER / "parts").exists()


def test_a_dry_run_shows_commands_whose_values_stay_text():
    prepare, array, merge = map(shlex.split, lacas("submit job.ini --dry-run").stdout.splitlines())
    assert str(ROOT / "slurm/prepare.sh") in prepare and "--exclusive" not in prepare
    assert {"--array=0-15", "--signal=B:USR1@30", "--dependency=afterok:PREPARE", "--exclusive",
            "--comment=it's \"$(text)\"", "--site-option=3",
            f"--output={FOLDER.resolve()}/logs/solve-%a.log"} <= set(array)
    assert "--dependency=afterany:ARRAY_0" in merge
    assert "sbatch is not on the PATH" in refused("submit job.ini")
    assert files_here() == ["job.ini", "mine.h5"]


@pytest.mark.parametrize("old, new, line, hint", [
    ("[solve]", "[slove]", 10, "[solve]"), ("count", "cuont", 7, "'count'"),
    ("astar", "a-star", 11, "'astar'"), ("= trap", "= tarp", 6, "'trap'"),
    ("2, 20", "2, many", 13, "'many'"), ("2, 20", "2,, 3", 13, "empty"),
    ("2, 20", "2, 2", 11, "twice"), ("time =", "tmie =", 17, "'time'"),
    ("2:00", "2 hours", 17, "hours:minutes"), ("shards = 2", "array = 2", 16, "control"),
    ("count = 5", "threads = 5", 7, "belongs in [solve]"), ("count = 5", "count", 7, "key = value"),
    ("points", "count", 8, "already set on line 7"), ("mine.h5", "gone.h5", 5, "No such file"),
    ("#1\"", "#1", 2, "quote"), ("astar", "rrt\noracle = mine.h5", 11, "samples points")])
def test_a_mistake_is_reported_with_its_line_before_anything_runs(old, new, line, hint):
    Path("job.ini").write_text(JOB.replace(old, new))
    message = refused("run job.ini", code=2)
    assert f"job.ini:{line}: " in message and hint in message
    assert files_here() == ["job.ini", "mine.h5"]


def test_a_job_file_from_windows_with_a_plugin_and_swept_arguments(probe):
    text = (f'[Campaign]\nOutput =\xa0out\nreport = no\n[instances]\ninput = mine.h5\n[solve]\n'
            f'oracle = {probe}\noracle-arg = "1, fast", "2"\n')
    Path("job.ini").write_bytes(text.replace("\n", "\r\n").encode("utf-16"))
    lacas("run job.ini")
    assert sorted(os.listdir("out")) == ["mine.auto.oracle-arg-1.h5", "mine.auto.oracle-arg-2.h5"]
    assert attributes("out/mine.auto.oracle-arg-1.h5")["oracle_arg"] == "1, fast"


@pytest.mark.parametrize("name", sorted(path.stem for path in (ROOT / "jobs").glob("*.ini")))
def test_the_shipped_job_files_are_found_by_name(name):
    assert f"/results/{name}/logs/merge.log" in lacas("submit --dry-run", name).stdout
