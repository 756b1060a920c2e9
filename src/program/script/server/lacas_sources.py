"""Finds the files that make up an oracle: the script, and the user's own modules that it imports.

Each is read once, and runs from those bytes, never from a cache. So what is hashed is what runs,
whenever the file is edited."""
from __future__ import annotations

import ast
import functools
import glob
import importlib.util
import os
import sys
from importlib.machinery import EXTENSION_SUFFIXES, ExtensionFileLoader, SourceFileLoader
from types import CodeType, FrameType, ModuleType
from typing import Any, Iterator

from lacas_channel import Misuse

STANDARD_LIBRARY = os.path.dirname(os.path.realpath(os.__file__)) + os.sep


def _read(path: str) -> bytes:
    with open(path, "rb") as file:
        return file.read()


@functools.lru_cache(maxsize=None)
def _holds_packages(folder: str) -> bool:
    """As after `pip install --target`."""
    return bool(glob.glob(os.path.join(glob.escape(folder), "*.dist-info")))


def _search_path() -> list[str]:
    return [os.path.realpath(root) for root in sys.path]


def _importing_file() -> str:
    frame: FrameType | None = sys._getframe()
    while frame is not None and str(frame.f_globals.get("__name__")).startswith(
            ("importlib", "_frozen_importlib", __name__)):
        frame = frame.f_back
    return frame.f_code.co_filename if frame is not None else ""


def _import_statements(source: bytes) -> Iterator[tuple[int, list[str]]]:
    """The leading dots and the dotted name of everything that a text may import."""
    try:
        tree = ast.parse(source)
    except (SyntaxError, ValueError):
        return
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from ((0, alias.name.split(".")) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            stem = node.module.split(".") if node.module else []
            yield from ((node.level, [*stem, alias.name]) for alias in node.names)


def _files_along(root: str, names: list[str]) -> Iterator[str]:
    for name in names:
        root = os.path.join(root, name)
        endings = "/__init__.py", ".py", *EXTENSION_SUFFIXES
        yield from filter(os.path.isfile, (root + ending for ending in endings))


class Sources:
    def __init__(self, script: str, known: dict[str, bytes]) -> None:
        """`known` is what the run's first process found, by paths from the script's folder."""
        self.script = os.path.realpath(script)
        self.folder = os.path.dirname(self.script)
        self.files = {os.path.normpath(os.path.join(self.folder, name)): content
                      for name, content in known.items()} or {self.script: _read(self.script)}
        self.is_sealed = False

    def _is_installed(self, path: str) -> bool:
        return (path.startswith(STANDARD_LIBRARY)
                or not {"site-packages", "dist-packages"}.isdisjoint(path.split(os.sep))
                or any(path.startswith(root + os.sep) and _holds_packages(root)
                       for root in _search_path() if root != self.folder))

    def _is_own(self, name: str, path: str) -> bool:
        """Not what an installed package generates and imports for itself."""
        return not self._is_installed(path) and (
            path.startswith(os.path.join(self.folder, name.partition(".")[0]))
            or os.path.realpath(_importing_file()) in self.files)

    def _take(self, name: str, path: str) -> bytes | None:
        """The content of a module that is being imported, if it is the user's own."""
        path = os.path.realpath(path)
        if path not in self.files and self._is_own(name, path):
            if self.is_sealed:
                raise RuntimeError(f"{path} is imported too late to be recorded in the results; "
                                   "import it at the top of the script, or in open_run")
            self.files[path] = _read(path)
        return self.files.get(path)

    def _watch_imports(self) -> None:
        get_code, create_module = SourceFileLoader.get_code, ExtensionFileLoader.create_module

        def get_own_code(loader: SourceFileLoader, name: str) -> CodeType | None:
            source = self._take(name, loader.path)
            return (get_code(loader, name) if source is None
                    else compile(source, loader.path, "exec", dont_inherit=True))

        def create_own_module(loader: ExtensionFileLoader, spec: Any) -> ModuleType:
            content = self._take(spec.name, spec.origin)
            if content is not None and content != _read(spec.origin):
                raise Misuse(f"{spec.origin} has changed since the run began")
            return create_module(loader, spec)

        setattr(SourceFileLoader, "get_code", get_own_code)
        setattr(ExtensionFileLoader, "create_module", create_own_module)

    def compile_script(self) -> CodeType:
        code: CodeType = compile(self.files[self.script], self.script, "exec", dont_inherit=True)
        return code

    def import_script(self) -> ModuleType:
        """Under its own name, so that a part for `__main__` does not run."""
        self._watch_imports()
        sys.path.insert(0, self.folder)
        name = os.path.splitext(os.path.basename(self.script))[0]
        name = "lacas_oracle" if name in sys.modules or "." in name else name
        loader = SourceFileLoader(name, self.script)
        spec = importlib.util.spec_from_file_location(name, self.script, loader=loader)
        assert spec is not None
        module = sys.modules[name] = importlib.util.module_from_spec(spec)
        exec(self.compile_script(), vars(module))
        return module

    def _named_in(self, path: str) -> Iterator[str]:
        for dots, names in _import_statements(self.files[path] if path.endswith(".py") else b""):
            roots = [os.path.normpath(path + "/.." * dots)] if dots else _search_path()
            for root in roots:
                yield from (os.path.realpath(file) for file in _files_along(root, names))

    def seal(self) -> dict[str, bytes]:
        """Adds what functions will import when called. Returns all files, the script first."""
        waiting = list(self.files)
        while waiting:
            for path in self._named_in(waiting.pop()):
                if path not in self.files and not self._is_installed(path):
                    self.files[path] = _read(path)
                    waiting.append(path)
        self.is_sealed = True
        return {os.path.relpath(path, self.folder): self.files[path]
                for path in sorted(self.files, key=lambda path: (path != self.script, path))}
