"""Compiles the solver into the Python package, with nothing but a C compiler.

The result is a plain shared library for ctypes, so one wheel serves every version of Python.
"""
import os
import re
import shlex
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:
    from wheel.bdist_wheel import bdist_wheel


def stated(path: str, pattern: str) -> str:
    return str(re.findall(pattern, Path(path).read_text(encoding="utf-8"))[0])


def words(variable: str, default: str = "") -> list[str]:
    return shlex.split(os.environ.get(variable) or default)


def run(command: list[str]) -> None:
    try:
        subprocess.run(command, check=True)
    except FileNotFoundError:
        raise SystemExit(f"lacas needs a C compiler, and {command[0]} was not found") from None


def build_library(sources: list[str], folder: Path, library: Path) -> None:
    compiler = [*words("CC", "cc"), "-pthread"]
    # These follow CFLAGS, because exactness depends on them.
    arithmetic = stated("mk/config.mk", r"ARITHMETIC := (.*)").split()
    flags = ["-std=c11", "-D_GNU_SOURCE", "-Iinclude", "-Isrc", "-O3", *words("CPPFLAGS"),
             *words("CFLAGS"), *arithmetic, "-fPIC", "-fvisibility=hidden"]
    objects = [str(folder / f"{source.replace('/', '-')}.o") for source in sources]
    folder.mkdir(parents=True, exist_ok=True)
    library.parent.mkdir(parents=True, exist_ok=True)
    with ThreadPoolExecutor(min(len(os.sched_getaffinity(0)), 16)) as pool:
        list(pool.map(run, ([*compiler, *flags, "-c", source, "-o", output]
                            for source, output in zip(sources, objects))))
    # Linking with these would make the whole process flush tiny numbers to zero.
    unsafe = ("-Ofast", "-ffast-math", "-funsafe-math-optimizations")
    linking = [flag for flag in words("CFLAGS") + words("LDFLAGS") if flag not in unsafe]
    run([*compiler, *linking, "-shared", "-Wl,-Bsymbolic", "-o", str(library), *objects, "-lm"])


class BuildLibrary(build_ext):
    def get_ext_filename(self, fullname: str) -> str:
        return os.path.join(*fullname.split(".")) + ".so"

    def build_extension(self, extension: Extension) -> None:
        build_library(extension.sources, Path(self.build_temp),
                      Path(self.build_lib, self.get_ext_filename(extension.name)))


class WheelForAnyPython(bdist_wheel):  # type: ignore[misc]
    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


# The kernels take longest, and so start first.
SOURCES = sorted((str(path) for folder in ("src/solver", "src/python/native")
                  for path in Path(folder).rglob("*.c")),
                 key=lambda source: ("/kernels/" not in source, source))

setup(version=stated("include/lacas.h", r'LACAS_VERSION "(.*)"'),
      ext_modules=[Extension("lacas.libnative", SOURCES)],
      cmdclass={"build_ext": BuildLibrary, "bdist_wheel": WheelForAnyPython},
      options={"build": {"build_base": "build/pip"}})
