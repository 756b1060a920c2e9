"""Queries from every source to every target, and their costs as a matrix."""
import csv
import io
import math
import os
from pathlib import Path

import h5py
import numpy as np
import pytest

from support import FEASIBLE, NOT_FOUND, PENDING, attributes, lacas, read, refused, solved, write

# A wall stands between a and b, and d is on it.
SITES = "id,x,y\na,0,0\nb,8,0\nc,4,3\nd,4,1\n"
WALL = "x1,y1,x2,y2\n4,-9,4,2\n"
IMPORT = "import -o in.h5 --force --points sites --segments wall --sources s --targets t "


def save(**files):
    for name, text in {"sites": SITES, "wall": WALL, **files}.items():
        Path(name).write_text(text)


def exported(path, *flags):
    done = lacas("export", path, *flags)
    return list(csv.reader(io.StringIO(done.stdout))), done.stderr


@pytest.mark.parametrize("sources, targets, flags, labels", [
    ("0\n2\n", "index,\n1,\n3,\n0,\n", "", "acbda"),
    ("source\n1\n3\n", "2\n4\n1\n", "--index-base 1", "acbda"),
    ("a\nc\n", "Shops\n\nname;id\nB;b\nD;d\nA;a\n", "--by-id", "acbda"),
    ("id,title\na,P\nc,Q\n", "title,id\nR,b\nS,d\nT,a\n", "--by-id --name-column title", "PQRST"),
    ("x,y\n0,0\n4,3\n", "town,y,x\nR,0,8\nS,1,4\nT,0,0\n", "", "acRST")])
def test_ends_by_index_id_or_coordinates(sources, targets, flags, labels):
    save(s=sources, t=targets)
    lacas(IMPORT + flags)
    file = read("in.h5")
    assert list(zip(file["start"], file["goal"])) == [(s, t) for s in (0, 2) for t in (1, 3, 0)]
    assert "name" not in file and int(attributes("in.h5")["format_version"]) == 1
    solved("in.h5")
    assert exported("solved.h5", "--matrix") == (
        [["source", *labels[2:]], [labels[0], "10", "", "0"], [labels[1], "5", "", "5"]], "")


def test_labels_stay_text_through_shards_and_without_the_input():
    names = ["=1+1", 'a "b", c', "two\nlines", "back\\n", "007", "é"] + [f"p{i}" for i in range(14)]
    places = np.random.default_rng(1).integers(0, 20, (20, 2)) / 4
    with open("s", "w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([("name", "x", "y"), *zip(names, *places.T)])
    Path("open.map").write_text("height 5\nwidth 5\nmap\n" + ".....\n" * 5)
    lacas("import -o in.h5 --map open.map --sources s --targets s")
    for shard in range(2):
        lacas(f"solve in.h5 -o {shard}.h5 --shard {shard}/2")
    os.remove("in.h5")
    lacas("merge -o out.h5 1.h5 0.h5")
    shown = ["'=1+1", *names[1:]]
    rows, _ = exported("out.h5", "--matrix")
    assert rows[0][1:] == [row[0] for row in rows[1:]] == shown
    costs = np.array([row[1:] for row in rows[1:]])
    assert np.allclose(costs.astype(float), [[math.dist(a, b) for b in places] for a in places])

    part, said = exported("0.h5", "--matrix")
    own = np.isin(np.arange(400), read("0.h5")["instance"]).reshape(20, 20)
    assert [row[1:] for row in part[1:]] == np.where(own, costs, "").tolist()
    assert f"{400 - own.sum()} pairs are in other shards" in said
    assert [row[-2:] for row in exported("out.h5")[0][:3]] == [
        ["source", "target"], [shown[0]] * 2, shown[:2]]
    assert exported("out.h5", "--paths")[0][-1][1] == "p13 to p13"
    assert "matrix_targets      20\n" in lacas("info out.h5").stdout


def test_cells_without_a_proof_are_counted_and_other_labels_are_refused():
    save(s="0\n2\n", t="1\n0\n")
    lacas(IMPORT)
    solved("in.h5", "--no-paths")
    with h5py.File("in.h5", "r+") as file:
        file.attrs["matrix_sources"] = "x\ny"
    assert "other labels" in refused("solve in.h5 -o solved.h5 --no-paths")
    with h5py.File("solved.h5", "r+") as file:
        file["status"][:3], file["cost"][1:3] = [FEASIBLE, NOT_FOUND, PENDING], np.nan
    rows, said = exported("solved.h5", "--matrix")
    assert rows[1:] == [["a", "10", ""], ["c", "", "5"]]
    assert all(f"1 pair is {status}" in said for status in ("feasible", "not_found", "pending"))


def test_other_results_are_arranged_by_their_ends():
    points = [[0, 0], [3, 4], [6, 8]]
    # Labels that no longer fit, as after a user has cut the file, are not believed.
    write("in.h5", {"matrix_sources": "p\nq", "matrix_targets": "r"}, points=points,
          start=[2, 0, 0, 2], goal=[1, 2, 1, 1], point_ids=np.array(["a", "", "c"], "S"))
    solved("in.h5")
    rows, said = exported("solved.h5", "--matrix")
    assert rows == [["source", "1", "c"], ["a", "5", "10"], ["c", "5", ""]]
    assert "1 pair is not among its queries" in said
    write("in.h5", points=points + points[:1], point_offsets=[0, 2, 4], start=[0, 0], goal=[1, 1])
    solved("in.h5")
    assert "is no matrix: instance 1" in refused("export solved.h5 --matrix")


@pytest.mark.parametrize("sources, flags, message", [
    ("0\n9\n", "", "s:2: column 1: 9 is not an index from 0 to 3"),
    ("id\na\ne\n", "--by-id", "s:3: column 1: no point in sites has the id 'e'"),
    ("x,y\n", "", "s has no points"),
    ("0\n" * 50000, "", "make more than 2000000000 instances")], ids=range(4))
def test_bad_sources_are_refused(sources, flags, message):
    save(s=sources, t=sources)
    assert message in refused(IMPORT + flags)


def test_a_mistyped_first_id_is_not_dropped_silently():
    save(s="e\na\n", t="b\n")
    assert "s:1: this line names no point" in lacas(IMPORT + "--by-id").stderr
