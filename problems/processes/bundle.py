"""Users' code and files, carried by content so that they reach workers and can be told apart."""

import ast
import atexit
import functools
import importlib.util
import shutil
import sys
import tempfile
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType

from ..errors import InputError
from ..text import read_bytes


@dataclass(frozen=True)
class Bundle:
    """Files under one folder, as they were when read."""

    root: Path
    files: tuple[tuple[str, bytes], ...]  # relative names and contents

    @classmethod
    def read(cls, root: Path, paths: Iterable[Path]) -> "Bundle":
        files = {path.relative_to(root).as_posix(): read_bytes(path) for path in paths}
        return cls(root.absolute(), tuple(sorted(files.items())))

    def differing(self, folder: Path) -> list[str]:
        """The files that are missing from `folder`, or are not the same there."""
        return [
            name
            for name, content in self.files
            if not (folder / name).is_file() or (folder / name).read_bytes() != content
        ]

    def folder(self) -> Path:
        """The original folder while it is there and unchanged, or else a temporary copy."""
        return self.root if self.root.is_dir() and not self.differing(self.root) else _unpack(self)

    def execute(self, name: str, module_name: str, folder: Path) -> ModuleType:
        """Run one file as a new module, from the bytes held here and never from cached bytecode."""
        spec = importlib.util.spec_from_file_location(module_name, folder / name)
        if spec is None:
            raise InputError(f"{name}: a Python file's name must end in .py")
        module = sys.modules[module_name] = importlib.util.module_from_spec(spec)
        exec(compile(dict(self.files)[name], folder / name, "exec"), vars(module))
        return module

    def execute_script(self, name: str) -> ModuleType:
        """Run a file that belongs to no package, and may import the files beside it."""
        folder = self.folder()
        sys.dont_write_bytecode = True
        # Last on the path, so that a file named like a library does not hide it.
        if (beside := str((folder / name).parent)) not in sys.path:
            sys.path.append(beside)
        return self.execute(name, f"_dndp_bench_user_{Path(name).stem}", folder)


@functools.cache
def _unpack(bundle: Bundle) -> Path:
    folder = Path(tempfile.mkdtemp(prefix="dndp-bench-"))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    for name, content in bundle.files:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
        (folder / name).chmod(0o700)
    return folder


def with_local_imports(path: Path, *, in_package: bool = False) -> set[Path]:
    """A Python file, and the files in or below its folder that it imports, however indirectly."""
    found: set[Path] = set()
    waiting = [path]
    while waiting:
        if (current := waiting.pop()) not in found:
            found.add(current)
            imported = _imported_files(current, None if in_package else path.parent)
            waiting += [file for file in imported if file.is_relative_to(path.parent)]
    return found


@functools.lru_cache(maxsize=256)
def _import_statements(source: bytes) -> list[ast.AST]:
    try:
        waiting: list[ast.AST] = [ast.parse(source)]
    except (SyntaxError, ValueError):
        return []  # reported when the file is run
    found: list[ast.AST] = []
    while waiting:
        node = waiting.pop()
        found += [node] if isinstance(node, ast.Import | ast.ImportFrom) else []
        waiting += [part for part in ast.iter_child_nodes(node) if not isinstance(part, ast.expr)]
    return found


def _imported_files(path: Path, search_folder: Path | None) -> list[Path]:
    modules: list[tuple[Path | None, str]] = []
    for node in _import_statements(read_bytes(path)):
        if isinstance(node, ast.Import):
            modules += [(search_folder, alias.name) for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            base = path.parents[node.level - 1] if node.level else search_folder
            modules += [(base, f"{node.module or ''}.{alias.name}") for alias in node.names]
    files = []
    for base, name in modules:
        for part in filter(None, name.split(".")):
            if base is not None:
                base = base / part
                files += [base.with_name(f"{part}.py"), base / "__init__.py"]
    return [file for file in files if file.is_file()]
