"""Files that a command reads without being given their names."""
import os
from pathlib import Path

import h5py
import numpy as np
import pytest
from support import lacas, read, refused, start, wait_until, write

POINTS = np.array([[0, 0], [0.3, 0], [0.1, 0.2]])
QUERY = dict(start=[0], goal=[1])


def add_virtual(path, source, name="points"):
    with h5py.File(path, "a") as file:
        layout = h5py.VirtualLayout(POINTS.shape, float)
        layout[:] = h5py.VirtualSource(source, name, POINTS.shape)
        file.create_virtual_dataset("points", layout)


def add_raw(path, source):
    with h5py.File(path, "a") as file:
        file.create_dataset("points", data=POINTS, external=[(source, 0, POINTS.nbytes)])


def add_link(path, source):
    with h5py.File(path, "a") as file:
        file["points"] = h5py.ExternalLink(source, "points")


def test_force_spares_every_file_on_the_way_to_the_data():
    add_raw("last.h5", "raw.bin")
    add_virtual("virtual.h5", "last.h5")
    add_link("between.h5", "virtual.h5")
    write("in.h5", points=h5py.SoftLink("/other/points"), **QUERY,
          other=h5py.ExternalLink("between.h5", "/"), answers=h5py.ExternalLink("out.h5", "/"))
    write("groups.h5", first=h5py.ExternalLink("in.h5", "/"))
    lacas("solve in.h5 -o out.h5")
    for command, output in (("solve in.h5", "between.h5"), ("solve in.h5", "virtual.h5"),
                            ("merge out.h5", "last.h5"), ("import --groups groups.h5", "in.h5"),
                            ("import --groups groups.h5", "last.h5"), ("export out.h5", "raw.bin"),
                            ("plot in.h5", "raw.bin"), ("report out.h5", "raw.bin")):
        before = Path(output).read_bytes()
        assert f"takes data from {output}" in refused(command, "--force", "-o", output)
        assert Path(output).read_bytes() == before
    lacas("solve in.h5 -o out.h5 --force")
    assert read("out.h5")["cost"] == [0.3]


@pytest.mark.parametrize("add_points", [add_link, add_virtual, add_raw])
def test_a_source_that_is_written_meanwhile_fails_the_run(probe, add_points):
    source = "raw.bin" if add_points is add_raw else write("source.h5", points=POINTS)
    add_points(write("in.h5", start=np.zeros(20000, int), goal=np.ones(20000, int)), source)
    run = start("solve in.h5 -o out.h5 -q --threads 1 --oracle-arg 0 --oracle", probe,
                env=dict(os.environ, PROBE_SLOW="0", PROBE_LOG="log"))
    wait_until(Path("log").exists)
    with open(source, "ab") as file:
        file.write(b"\0")
    Path("go").touch()
    message = run.communicate()[1]
    assert run.returncode == 1 and source in message and "changed while" in message


def test_a_dry_run_of_a_piped_job_file_names_its_copy():
    job = "[campaign]\noutput = out\n[instances]\nscenarios = trap\n"
    printed = lacas("submit - --dry-run", input=job, env=dict(os.environ, PATH="")).stdout
    assert "solve.sh out/logs/job-" in printed and not Path("out").exists()
