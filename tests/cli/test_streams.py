"""`-` for standard input and output, and what the ending of an output's name asks for."""
import csv
import gzip
import io
import os
import pty
import signal
import subprocess
from pathlib import Path

import h5py
import pytest

from support import (LACAS, assert_same, attributes, files_here, lacas, read, refused, solved,
                     start, wait_until, words, write)


@pytest.fixture(autouse=True)
def leaves_nothing_behind(tmp_path_factory, monkeypatch):
    folder = tmp_path_factory.mktemp("spool")
    monkeypatch.setenv("TMPDIR", str(folder))
    yield
    assert os.listdir(folder) == [] and not [name for name in files_here() if name[0] == "-"]


def shell(script, code=0):
    done = subprocess.run(["bash", "-o", "pipefail", "-c", f'lacas() {{ "$0" "$@"; }}; {script}',
                           LACAS], capture_output=True, text=True, timeout=300)
    assert done.returncode == code, done.stderr
    assert os.environ["TMPDIR"] not in done.stdout + done.stderr
    return done


def small_run():
    lacas("generate trap -o in.h5 --count 4 --points 60")
    return solved("in.h5")


def test_a_pipeline_gives_what_files_give():
    expected = small_run()
    done = shell("lacas generate trap -o - --count 4 --points 60 | lacas solve - -o - | "
                 "tee piped.h5 | lacas export - -o -")
    assert_same("piped.h5", expected)
    assert [float(row["cost"]) for row in csv.DictReader(io.StringIO(done.stdout))] == list(
        expected["cost"])
    assert done.stderr.count("standard output: 4 instances") == 2
    assert attributes("piped.h5")["input_path"] == "standard input"


def test_every_command_takes_a_dash():
    expected = small_run()
    shell("lacas solve in.h5 -o 0.h5 --shard 0/2 && cat in.h5 | lacas solve - -o 1.h5 --shard 1/2"
          " && cat in.h5 | lacas merge 0.h5 1.h5 --input - -o - > merged.h5")
    assert_same("merged.h5", expected)
    assert "0 faults" in shell("cat solved.h5 | lacas verify in.h5 -").stdout
    assert shell("cat in.h5 | lacas info -").stdout == lacas("info in.h5").stdout
    assert shell("cat solved.h5 | lacas summary -").stdout == lacas("summary solved.h5").stdout
    for command, name in (("plot in.h5", "a.svg"), ("report", "a.html")):
        lacas(f"{command} solved.h5 -o {name}")
        text = shell(f"cat solved.h5 | lacas {command} - -o -").stdout
        assert text.replace("standard input", "solved.h5") == Path(name).read_text()
    with h5py.File("groups.h5", "w") as file:
        file.update({"a/points": [[0, 0], [3, 4]], "a/start": 0, "a/goal": 1})
    shell("cat groups.h5 | lacas import --groups - -o - | lacas solve - -o five.h5")
    assert list(read("five.h5")["cost"]) == [5]


def test_invalid_instances_still_come_through_and_failures_send_nothing():
    write("in.h5", points=[[0, 0], [3, 4]], start=[0, 0], goal=[1, 7])
    done = shell("cat in.h5 | lacas solve - -q -o - > out.h5", code=3)
    assert "lacas: standard input has 1 invalid" in done.stderr and read("out.h5")["cost"][0] == 5
    for source, cause in (("true", "standard input is empty"), ("echo x", "not an HDF5 file"),
                          ("head -c 900 in.h5", "truncated")):
        done = shell(f"{source} | lacas solve - -o -", code=1)
        assert done.stdout == "" and cause in done.stderr and "standard input" in done.stderr
    assert "No space left" in shell("lacas generate trap --count 1 -o - >/dev/full", 1).stderr
    assert "No space left" in shell("lacas plot in.h5 -o - >/dev/full", 1).stderr
    assert "closed" in shell("lacas generate trap --count 1 -o - >&-", 1).stderr
    assert "TMPDIR" in shell("TMPDIR=absent lacas generate trap -o -", 1).stderr
    assert "never overwritten" in shell("lacas solve - -o in.h5 --force < in.h5", 1).stderr
    assert "twice" in refused("verify - -", code=2)


def test_hdf5_is_kept_off_terminals():
    screen, terminal = pty.openpty()
    assert "terminal" in refused("info -", code=2, stdin=terminal)
    done = subprocess.run(words("generate trap -o -", ()), stdout=terminal, stderr=subprocess.PIPE)
    assert done.returncode == 2 and b"not for a terminal" in done.stderr
    os.close(screen)
    os.close(terminal)


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGKILL])
def test_a_signal_leaves_no_temporary_file(number):
    lacas("generate trap -o in.h5 --count 1 --points 60")
    run = start("solve in.h5 -o - --algorithm informed-rrt-star", stdout=subprocess.PIPE)
    wait_until(lambda: list(Path(os.environ["TMPDIR"]).glob("*/*.journal")))
    run.send_signal(number)
    output, message = run.communicate()
    assert output == "" and "continues" not in message
    assert run.returncode == (75 if number == signal.SIGTERM else -number)


@pytest.mark.parametrize("command, message", [
    ("export a -o x.shp", "export writes CSV, not .shp"),
    ("export a -o x.JSON.gz", "not .JSON.gz"), ("export a -o x.csv.zst", "not .zst"),
    ("export a -o x.h5", "writes CSV"), ("solve a -o x.csv", "solve writes HDF5, not .csv"),
    ("solve a -o x.h5.gz", "-o - | gzip"), ("generate trap -o x.txt", "writes HDF5"),
    ("import --groups a -o x.gpkg", "writes HDF5"), ("merge a -o x.tsv", "writes HDF5"),
    ("plot a -o x.png", "plot writes SVG, not .png"), ("report a -o x.pdf", "writes HTML")])
def test_the_ending_of_another_format_is_refused(command, message):
    assert message in refused(command, code=2) and files_here() == []


def test_neutral_endings_pass_and_gzip_and_tabs_are_honoured():
    write("in.h5", points=[[0, 0], [3, 4]], start=[0] * 2, goal=[1] * 2, name=['a,"b"', "c\td"])
    os.mkdir("a.csv")
    for name in ("a.csv/out", "out.dat", "out.nc", "out.csv.1", "out.", "out.h5"):
        lacas("solve in.h5 -o", name)
    for name in ("out.txt", "out.csv.gz", "out.tsv", "out.TSV.gz"):
        lacas("export out.h5 -o", name)
    rows = list(csv.reader(open("out.txt")))
    assert [row[1] for row in rows] == ["name", 'a,"b"', "c\td"]
    assert list(csv.reader(gzip.open("out.csv.gz", "rt"))) == rows
    for text in (open("out.tsv"), gzip.open("out.TSV.gz", "rt")):
        assert list(csv.reader(text, delimiter="\t")) == rows
    for command, name in (("plot in.h5", "a.svgz"), ("report out.h5", "a.html.gz")):
        lacas(command, "-o", name)
        assert gzip.open(name, "rt").read() == lacas(command, "-o", "-").stdout


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_leaves_no_half_of_an_export(number, faulty_disk):
    solved(write("in.h5", points=[[0.0, 0], [3, 4], [9, 0]], start=[0], goal=[1]))
    lacas("export solved.h5 -o rows.csv", code=-number,
          env=faulty_disk(SIGNAL_AT_SYNC=str(int(number))),
          preexec_fn=lambda: signal.signal(number, signal.SIG_DFL))
    assert files_here() == ["in.h5", "solved.h5"]
