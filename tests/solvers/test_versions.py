"""Catches a built-in solver whose code has changed while its stated version has not.

After raising a version, record it:                python tests/solvers/test_versions.py
After an edit that changes no proposal, say so:    python tests/solvers/test_versions.py --same
"""

import ast
import hashlib
import json
import sys
from pathlib import Path

from dndp_bench.solvers.contract.versions import VERSIONS

SOLVERS = Path(__file__).parents[2] / "solvers"
RECORD = Path(__file__).with_name("versions.json")
NOT_BEHAVIOUR = (ast.Import, ast.ImportFrom)


def files_behind(path, found):
    """The file, and those under solvers/ that it imports, apart from the contract itself."""
    if path.is_file() and path not in found and path.name != "solver.py":
        found.append(path)
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level:
                base = path.parents[node.level - 1].joinpath(*(node.module or "").split("."))
                for module in [base, *(base / alias.name for alias in node.names)]:
                    if module.is_relative_to(SOLVERS) and module != SOLVERS:
                        files_behind(module.with_suffix(".py"), found)
    return found


def meaning(source):
    """The code without its comments, docstrings, imports and layout."""

    def tokens(node):
        is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
        if is_docstring or isinstance(node, NOT_BEHAVIOUR):
            return
        if isinstance(node, ast.AST):
            yield type(node).__name__
            for _, value in ast.iter_fields(node):
                yield from tokens(value)
        elif isinstance(node, list):
            for item in node:
                yield from tokens(item)
        elif node is not None:
            yield repr(node)

    return " ".join(tokens(ast.parse(source)))


def current():
    record = {}
    for stem, version in VERSIONS.items():
        files = files_behind(SOLVERS / f"{stem}.py", [])
        code = "".join(sorted(meaning(path.read_text("utf-8")) for path in files))
        record[stem] = {"version": version, "code": hashlib.sha256(code.encode()).hexdigest()[:16]}
    return record


def test_no_solver_has_changed_unnoticed():
    assert current() == json.loads(RECORD.read_text()), __doc__


def test_every_solver_has_a_version():
    assert {path.stem for path in SOLVERS.glob("[!_]*.py")} == VERSIONS.keys()


def test_comments_do_not_count_and_constants_do():
    assert meaning('"""a"""\nx = 2  # b') == meaning("x = (2)") != meaning("x = 2.5")


if __name__ == "__main__":
    old, new = json.loads(RECORD.read_text()), current()
    forgotten = [
        stem
        for stem in old.keys() & new.keys()
        if new[stem] != old[stem] and new[stem]["version"] <= old[stem]["version"]
    ]
    if forgotten and "--same" not in sys.argv:
        sys.exit(f"raise the version of {', '.join(forgotten)}, or pass --same")
    RECORD.write_text(json.dumps(new, indent=1) + "\n")
