#!/usr/bin/env python3
"""Checks that includes under src/ point one way: down the layers, and never in a circle."""
import graphlib
import re
import sys
from collections.abc import Iterator
from pathlib import Path

# A file may include from its own layer and from those before it. A * is any one kind of world.
LAYERS = """
    solver/base solver/geometry solver/kernels solver/spatial solver/mesh solver/search
    solver/search/lazy solver/search/baselines
    solver/network solver/worlds/* solver/worlds solver/api
    program/support program/drawing program/store/hdf5 program/worlds program/worlds/*
    program/store/instances program/store/results program/store/journal program/scenario
    program/import/shapes program/import/outline program/import/gdal program/import/yaml
    program/import/ros program/import/table program/import
    program/script program/batch program/report program/cluster program/cli
    python/native
""".split()

# The program and the Python package search through lacas.h alone.
HIDDEN_FROM_PROGRAM = ("solver/kernels/", "solver/spatial/", "solver/mesh/", "solver/search/",
                       "solver/network/", "solver/api/")


def layer_of(path: Path) -> int | None:
    for name in (str(path.parent), f"{path.parent.parent}/*"):
        if name in LAYERS:
            return LAYERS.index(name)
    return None


def fault_in(path: Path, included: Path) -> str | None:
    own, other = layer_of(path), layer_of(included)
    if own is None or other is None:
        return "a folder is in no layer"
    if other > own:
        return "that is a higher layer"
    if other == own and included.parent != path.parent:
        return "that is another kind of world"
    if path.parts[0] != "solver" and str(included).startswith(HIDDEN_FROM_PROGRAM):
        return "that is private to the library"
    return None


def faults(root: Path) -> Iterator[str]:
    modules: dict[Path, set[Path]] = {}
    for path in sorted(file.relative_to(root) for file in root.rglob("*.[ch]")):
        text = (root / path).read_text()
        if "#include <hdf5.h>" in text and str(path.parent) != "program/store/hdf5":
            yield f"{path} includes hdf5.h, which belongs to program/store/hdf5"
        for included in map(Path, re.findall(r'#include "(.+/.+)"', text)):
            if fault := fault_in(path, included):
                yield f"{path} includes {included}: {fault}"
            if included.with_suffix("") != path.with_suffix(""):
                modules.setdefault(path.with_suffix(""), set()).add(included.with_suffix(""))
    try:
        graphlib.TopologicalSorter(modules).prepare()
    except graphlib.CycleError as circle:
        yield "includes form a circle: " + " -> ".join(map(str, reversed(circle.args[1])))


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(sys.argv[1]))) or None)
