"""The walk with which the docs open."""
import os
import subprocess

from support import LACAS, ROOT, code_blocks, lacas, read


def test_the_first_page_prints_what_it_shows():
    page = ROOT / "docs/first-paths.md"
    script = "".join(code_blocks(page, "sh"))
    path = os.path.dirname(LACAS) + os.pathsep + os.environ["PATH"]
    done = subprocess.run(["bash", "-euo", "pipefail", "-c", script], check=True, text=True,
                          capture_output=True, env=dict(os.environ, PATH=path))
    assert done.stdout == "".join(code_blocks(page, "csv"))
    assert "1 optimal" in done.stderr and list(read("route.h5")["cost"]) == [10]
    assert lacas("--data-dir", env=dict(os.environ, LACAS_DATA_DIR=ROOT)).stdout == f"{ROOT}\n"
