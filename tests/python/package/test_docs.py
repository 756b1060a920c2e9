"""Every snippet of the package's page, and of the README."""
import doctest
import os

import pytest

import lacas
from support import LACAS, ROOT, code_blocks


@pytest.mark.parametrize("page", ["docs/python.md", "README.md"])
def test_the_snippets_run_in_turn(page, monkeypatch):
    monkeypatch.setenv("PATH", os.path.dirname(LACAS), prepend=os.pathsep)
    monkeypatch.setenv("MPLBACKEND", "agg")
    names = {}
    for block in code_blocks(ROOT / page, "python"):
        exec(block, names)
    assert names.get("lacas", lacas) is lacas and (names or page == "README.md")


def test_the_docstring_is_true():
    assert doctest.testmod(lacas) == (0, 2)
