"""The harbour of the README, the robot's map, and the drone's hall."""
import json
import os
import subprocess
from pathlib import Path

import pytest

from shapes import needs_gdal, needs_yaml
from support import LACAS, ROOT, code_blocks, read

pytestmark = needs_gdal


def follow(page, word):
    script, = (block for block in code_blocks(ROOT / page, "sh") if word in block)
    path = os.path.dirname(LACAS) + os.pathsep + os.environ["PATH"]
    subprocess.run(["bash", "-euc", script], check=True,
                   env=dict(os.environ, PATH=path, LACAS_DATA_DIR=str(ROOT)))


def test_the_harbour():
    follow("README.md", "harbour.geojson")
    assert read("routes.h5")["cost"] == pytest.approx([705.8, 705.7, 739.1], abs=0.5)
    routes = json.loads(Path("routes.geojson").read_text())["features"]
    assert [route["properties"]["name"] for route in routes] == ["ferry", "pilot", "tender"]
    assert "optimal" in Path("harbour.svg").read_text()


@needs_yaml
def test_the_lab():
    follow("docs/maps.md", "lab.yaml")
    assert read("lab-results.h5")["cost"] == pytest.approx([6.54], abs=0.01)


def test_the_hall():
    follow("docs/dimensions.md", "hall-boxes.csv")
    assert read("flight.h5")["cost"] == pytest.approx([32.89], abs=0.01)
    assert Path("hall.svg").read_text() == (ROOT / "docs/figures/hall.svg").read_text()
