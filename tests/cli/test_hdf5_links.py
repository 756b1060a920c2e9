"""Datasets and groups that are reached through hard, soft and external links."""
import os

import h5py
import numpy as np
import pytest
from h5py import ExternalLink, SoftLink

from support import attributes, lacas, refused, solved, write
from wall_problem import AROUND, OPEN, STRAIGHT, WALLED, WALLS, assert_costs


def write_maps(walls=WALLS):
    """With decoys under the names that the links have in the file that uses them."""
    with h5py.File("maps.h5", "w") as file:
        for name in "segments", "maps/segments", "alias", "segments2/value":
            file.create_dataset(name, data=WALLS + 100, compression=1)
        file.create_dataset("new/segments", data=walls, compression=1)
        file["latest"] = SoftLink("/new/segments")


@pytest.mark.parametrize("links", [
    {"segments": SoftLink("/maps/segments"), "maps": ExternalLink("maps.h5", "/new")},
    {"segments": SoftLink("alias"), "alias": ExternalLink("maps.h5", "/latest")},
    {"segments": ExternalLink("maps.h5", "new/segments")},
    {"segments/value": ExternalLink("maps.h5", "/latest")}])
def test_a_linked_dataset_is_the_right_one_and_is_checked_on_resuming(links):
    write_maps()
    assert_costs(write("in.h5", **OPEN, **links), [AROUND])
    assert attributes("out.h5")["input_stamp"] == ""
    write_maps(WALLS + 50)
    assert "another" in refused("solve in.h5 -o out.h5")


@pytest.mark.parametrize("links, cause", [
    (dict(segments=SoftLink("/gone")), "is a link to '/gone', which is not there"),
    (dict(segments=ExternalLink("gone.h5", "/a")), "is a link to '/a' in gone.h5"),
    (dict(segments=ExternalLink("maps.h5", "/gone")), "is a link to '/gone' in maps.h5"),
    (dict(segments=SoftLink("/m/segments"), m=ExternalLink("gone.h5", "/new")),
     "leads through a link to '/new' in gone.h5"),
    (dict(segments=SoftLink("/a"), a=SoftLink("/segments")), "is a link that leads in a circle")])
def test_a_dangling_link_is_named(links, cause):
    write_maps()
    message = refused("solve -o out.h5", write("in.h5", **OPEN, **links))
    assert f"in.h5: dataset 'segments' {cause}" in message


def imported(path="groups.h5"):
    notes = lacas("import --force -o in.h5 --groups", path).stderr.splitlines()[:-1]
    results = solved("in.h5")
    return dict(zip(np.char.decode(results["name"].astype(bytes)), results["cost"])), notes


def test_groups_are_found_through_links_of_every_kind():
    with h5py.File("day2.h5", "w") as file:
        file.create_group("x").update(OPEN)
        file["back"] = ExternalLink("groups.h5", "/")
    with h5py.File("groups.h5", "w") as file:
        file.create_group("a").update(WALLED)
        file.update(b=ExternalLink("day2.h5", "/x"), c=SoftLink("/a"), d=file["a"],
                    e=ExternalLink("day2.h5", "/"), top=file["/"])
        file["a"].update(itself=SoftLink("/a"), next=SoftLink("/e/x"), up=file["/"])
    costs, notes = imported()
    assert costs == pytest.approx({"a": AROUND, "b": STRAIGHT, "c": AROUND, "d": AROUND,
                                   "e/x": STRAIGHT})
    assert notes == []
    os.rename("day2.h5", "moved.h5")
    assert "'b' is a link to '/x' in day2.h5" in refused("import --groups groups.h5 -o new.h5")


def test_groups_may_share_a_world_and_each_note_comes_once():
    with h5py.File("groups.h5", "w") as file:
        file["maps/town/segments"] = WALLS
        for name, start in ("a", 0), ("b", 0.0), ("c", 0.0):
            file.create_group(name).update(dict(OPEN, start=start,
                                                segments=SoftLink("/maps/town/segments")))
    costs, notes = imported()
    assert costs == pytest.approx(dict.fromkeys("abc", AROUND))
    assert len(notes) == 2 and "'maps/town'" in notes[0] and "group 'b': indices" in notes[1]


def test_links_that_multiply_without_end_are_refused():
    with h5py.File("groups.h5", "w") as file:
        below = file.create_group("last")
        below.update(OPEN)
        for level in range(40):
            group = file.create_group(f"level{level}")
            group.update(left=below, right=below)
            below = group
    assert "the same groups over and over" in refused("import --groups groups.h5 -o in.h5")
