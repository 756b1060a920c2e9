"""Installs into an empty prefix, deletes the source, and uses what is left."""
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from support import ROOT, code_blocks


def shell(script, **variables):
    clean = {name: value for name, value in os.environ.items()
             if not name.startswith("MAKE")
             and name not in ("MFLAGS", "BUILD", "CFLAGS", "CPPFLAGS")}
    return subprocess.run(["bash", "-euc", script], check=True, stdout=subprocess.PIPE, text=True,
                          env=dict(clean, ROOT=str(ROOT), **variables)).stdout


def files_under(folder):
    return sorted(str(path.relative_to(folder)) for path in Path(folder).rglob("*")
                  if not path.is_dir())


def unpack():
    shell('make -s -C "$ROOT" dist BUILD="$PWD/dist"; tar xf dist/*.tar.gz; mv lacas-* source')


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="this source is not a git checkout")
def test_a_clone_has_the_files_of_the_source_package():
    """So what holds for an installation from one holds for the other."""
    unpack()
    shell('git clone -q "$ROOT" clone; rm -r clone/.git')
    assert files_under("clone") == files_under("source")


def test_an_installation_stands_alone():
    unpack()
    prefix = Path("prefix").resolve()
    make = 'make -s -j"$(nproc)" -C source CFLAGS=-O1'
    shell(f'{make} install PREFIX="{prefix}"')
    shell(f'{make} install PREFIX=/opt/lacas DESTDIR="$PWD/staging area"')
    assert files_under("staging area/opt/lacas") == files_under(prefix)
    assert "prefix=/opt/lacas\n" in next(Path("staging area").rglob("lacas.pc")).read_text()
    shell(f'{make} uninstall PREFIX=/opt/lacas DESTDIR="$PWD/staging area"')
    assert files_under("staging area") == []
    assert not Path("staging area/opt/lacas/share/lacas").exists()
    assert files_under(prefix / "share/lacas/docs") == files_under("source/docs")
    shutil.rmtree("source")
    use_installation(prefix)
    follow_the_docs(prefix)


def follow_the_docs(prefix):
    share = prefix / "share/lacas"
    variables = dict(PATH=f"{prefix}/bin:{Path(sys.executable).parent}:{os.environ['PATH']}",
                     HOME=str(Path("home").resolve()))
    os.mkdir("home")
    os.symlink(prefix, "home/.local")
    assert shell("lacas --data-dir", **variables) == f"{share}\n"
    for page in share.rglob("*.md"):
        for link in re.findall(r"\]\((?!http)([^)#]+)", page.read_text()):
            assert (page.parent / link).exists(), (page, link)
    # The other pages need the source, or Slurm. The last import needs the reader's own file.
    for name in ("first-paths", "solving", "importing", "gis", "maps", "analysis", "library",
                 "oracles", "dimensions"):
        blocks = code_blocks(share / f"docs/{name}.md", "sh")
        script = "".join(block for block in blocks if "--groups" not in block)
        shell(f"set -o pipefail; mkdir {name}.d; cd {name}.d; {script}", **variables)
    analysis = (share / "docs/analysis.md").read_text()
    examples = re.findall(r'"\$\(lacas --data-dir\)/(.*?)"`', analysis)
    assert len(examples) == 3 and all((share / name).is_file() for name in examples)


def use_installation(prefix):
    def run(script):
        return shell(script, PATH=f"{prefix}/bin:{os.environ['PATH']}", SHARE=f"{prefix}/share",
                     PKG_CONFIG_PATH=f"{prefix}/lib/pkgconfig", LD_LIBRARY_PATH=f"{prefix}/lib")

    assert f"{prefix}/share/lacas/slurm/solve.sh" in run(
        'program=$(command -v lacas); PATH= "$program" submit quick --dry-run')
    assert "gateways: 200 instances" in run("lacas run quick")
    for compiler, linking in (("cc", ""), ("cc -static", "--static"), ("g++ -x c++", "")):
        assert run(f'{compiler} -Wall -Wextra -Werror "$SHARE/lacas/examples/library.c" -o example '
                   f"$(pkg-config --cflags --libs {linking} lacas); ./example"
                   ) == "optimal, cost 10, by way of 0 2 1\n"
    assert "liblacas.so.0]" in run("readelf -d example")
    run("g++ -fsyntax-only $(pkg-config --cflags lacas) -x c++ - <<<'#include <lacas_plugin.h>'")
    assert "0 faults" in run(
        'cc -O2 -shared -fPIC "$SHARE/lacas/examples/drone.c" $(pkg-config --cflags lacas) -o d.so;'
        "lacas generate trap -o in.h5 --count 3 --obstacles 0;"
        "lacas solve in.h5 -o out.h5 --oracle ./d.so --oracle-arg '0.2 0.5 0.5 0.25';"
        "lacas verify in.h5 out.h5 --oracle ./d.so")

    declared = set(re.findall(r"^LACAS_API [^(]*?(\w+)\(", (prefix / "include/lacas.h").read_text(),
                              re.M))
    for listing in (f"-D {prefix}/lib/liblacas.so", f"-g {prefix}/lib/liblacas.a"):
        symbols = run(f"nm --defined-only {listing}")
        assert set(re.findall(r"^\w+ \w (\S+)", symbols, re.M)) == declared

    manual = run('groff -man -ww -Tascii -P-cbou "$SHARE/man/man1/lacas.1" 2>&1')
    assert "--max-iterations N" in manual and "warning" not in manual
    assert "docs/first-paths.md" in manual and "lacas --data-dir" in manual
    for line, expected in (("so", "solve"), ("solve a --no-r", "--no-reinsert --no-rolling"),
                           ("solve --algorithm lacat", "lacat lacat-star"),
                           ("generate z", "zigzag"), ("solve in", "")):
        assert run(f'. "$SHARE/bash-completion/completions/lacas"; COMP_WORDS=(lacas {line});'
                   f'COMP_CWORD={len(line.split())}; _lacas; echo "${{COMPREPLY[@]}}"'
                   ) == expected + "\n"
