"""What _native.py repeats from the headers, against the C compiler."""
import ctypes
import os
import shlex
import subprocess
from pathlib import Path

from lacas import _native as native
from support import ROOT


def test_structures_and_constants_are_those_of_the_headers():
    claims = [f"LACAS_{name} == {getattr(native, name)!r}" for name in (
        "MAX_CELLS MAX_GRID_SIDE MAX_DIMENSIONS MIN_COORDINATE MAX_COORDINATE NO_LIMIT".split())]
    claims += [f"LACAS_MAX_{name} == {native.MAX_ITEMS}"
               for name in "POINTS SEGMENTS VERTICES BOXES".split()]
    claims += [f"LACAS_ORACLE_{name} == {getattr(native, name)}"
               for name in "SEGMENTS CALLBACK GRID POLYGONS BOXES".split()]
    claims += [f"NATIVE_{name} == {getattr(native, name)}"
               for name in "DONE RAISED NO_MEMORY REFUSED ENDS_REFUSED".split()]
    structures = {name: value for name, value in vars(native).items()
                  if isinstance(value, type) and hasattr(value, "_fields_")}
    assert len(structures) == 8
    for name, structure in structures.items():
        claims.append(f"sizeof({name}) == {ctypes.sizeof(structure)}")
        for field, kind in structure._fields_:
            member = f"(({name} *)0)->{field}"
            claims += [f"offsetof({name}, {field}) == {getattr(structure, field).offset}",
                       f"sizeof({member}) == {ctypes.sizeof(kind)}",
                       f"_Generic({member}, double: 1, default: 0) == {kind is ctypes.c_double:d}"]
    Path("claims.c").write_text('#include "python/native/native.h"\n' + "".join(
        f'_Static_assert({claim}, "{claim}");\n' for claim in claims))
    subprocess.run([*shlex.split(os.environ.get("CC", "cc")), "-w", "-fsyntax-only",
                    f"-I{ROOT}/include", f"-I{ROOT}/src", "claims.c"], check=True)
