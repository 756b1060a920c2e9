"""Installs the package with pip into clean environments, deletes the source, and tests the rest."""
import os
import re
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import numpy
import pytest

from support import LACAS, ROOT, code_blocks

VERSION = re.findall(r'LACAS_VERSION "(.*)"', (ROOT / "include/lacas.h").read_text())[0]

# Without an index, and without build isolation, which pip turns off with a 0.
OFFLINE = dict(PIP_NO_INDEX="1", PIP_NO_BUILD_ISOLATION="0", PIP_CONFIG_FILE=os.devnull,
               PIP_DISABLE_PIP_VERSION_CHECK="1", PIP_QUIET="1", PIP_ROOT_USER_ACTION="ignore")

# These would spoil exact arithmetic, were they the last word.
CFLAGS = "-Og -pipe -ffast-math -march=native"

# Compiling is most of an installation, so later ones copy the objects of the first. That is from
# the sdist, which alone could lack a header.
COMPILER = """#!/bin/sh -e
for output; do :; done
case $output in *.o) ;; *) exec %(cc)s "$@" ;; esac
kept=${0%%/*}/${output##*/}
[ ! -e "$kept" ] || exec cp "$kept" "$output"
%(cc)s "$@"
exec cp "$output" "$kept"
"""


def shell(script):
    clean = {name: value for name, value in os.environ.items()
             if name != "PYTHONPATH" and not name.startswith("PIP_")}
    path = f"{Path('env/bin').resolve()}:{Path(LACAS).parent}:{os.environ['PATH']}"
    variables = dict(clean, **OFFLINE, CFLAGS=CFLAGS, PATH=path, ROOT=str(ROOT),
                     PIP_CACHE_DIR=str(Path("cache").resolve()))
    done = subprocess.run(["bash", "-euc", script], stdout=subprocess.PIPE, text=True,
                          env=variables)
    assert done.returncode == 0, done.stdout
    return done.stdout


def make_environment(*flags):
    """Its pip, numpy and pytest are the system's."""
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", *flags, "env"], check=True)


def installed_version():
    return shell("python -c 'import lacas, sys; assert lacas.__file__.startswith(sys.prefix);"
                 "from importlib.metadata import version;"
                 "print(lacas.__version__, version(\"lacas\"))'").split()


def run_tests(*files):
    paths = " ".join(f'"$ROOT/tests/python/package/{name}"' for name in files)
    print(shell(f"python -m pytest -q -p no:cacheprovider --basetemp=scratch {paths}")[-60:])


@pytest.fixture(scope="module")
def compiler(tmp_path_factory):
    script = tmp_path_factory.mktemp("objects") / "cc"
    script.write_text(COMPILER % dict(cc=os.environ.get("CC", "cc")))
    script.chmod(0o755)
    return script


@pytest.fixture(autouse=True)
def source(in_scratch_folder, compiler, monkeypatch):
    monkeypatch.setenv("CC", str(compiler))
    make_environment("--system-site-packages")
    ignored = shutil.ignore_patterns("build", "dist", ".*", "__pycache__", "*.egg-info", "*.so")
    shutil.copytree(ROOT, "source", ignore=ignored)


def test_from_an_sdist():
    shell("cd source; python -c 'import setuptools.build_meta as b; b.build_sdist(\"..\")'")
    shutil.rmtree("source")
    shell(f"python -m pip install lacas-{VERSION}.tar.gz; rm lacas-*.tar.gz")
    assert installed_version() == [VERSION, VERSION]
    run_tests("")


def test_from_a_git_url_and_as_a_wheel():
    shell("cd source; git init -q; git add .;"
          "git -c user.name=test -c user.email=test@localhost commit -qm Source;"
          'python -m pip install "git+file://$PWD@$(git rev-parse HEAD)"')
    shutil.rmtree("source")
    assert installed_version() == [VERSION, VERSION]
    run_tests("test_solve.py", "test_docs.py")

    # pip keeps the wheel that it built of a commit.
    wheel, = Path("cache").rglob("*.whl")
    platform = sysconfig.get_platform().replace("-", "_")
    assert wheel.name == f"lacas-{VERSION}-py3-none-{platform}.whl"
    make_environment("--clear")
    site, = Path("env").glob("lib/*/site-packages")
    for name in Path(numpy.__file__).parent.parent.glob("numpy*"):
        (site / name.name).symlink_to(name)
    shell(f"{sys.executable} -m pip --python env/bin/python install {wheel}")
    assert (site / "lacas/py.typed").exists()
    assert shell("python -c 'import lacas, importlib.util as u; assert not u.find_spec(\"h5py\");"
                 "spike = [(4, 3), (3, -5), (5, -5)];"
                 "print(lacas.solve(None, (0, 0), (8, 0), polygons=spike).cost)'") == "10.0\n"


def test_from_the_source_folder_as_the_docs_say():
    Path("env/bin/pip").write_text('#!/bin/sh\nexec python -m pip "$@"\n')
    Path("env/bin/pip").chmod(0o755)
    command, = code_blocks(ROOT / "docs/python.md", "sh")
    shell(f"cd source; {command}")
    assert os.listdir("source/build") == ["pip"]
    shutil.rmtree("source")
    assert installed_version() == [VERSION, VERSION]
