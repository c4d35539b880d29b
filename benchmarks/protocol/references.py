"""What runs are scored against: an exact optimum, or the best known. Solvers never see it."""

from pathlib import Path
from typing import Any

from ...problems import Design, InputError, Problem
from ...problems.space import format_design
from ..storage.journal import is_number, read_json, write_json

#: A reference file lists every design's value, up to this many.
MOST_LISTED = 5000
#: Far from the seeds of any benchmark, so that no solver is scored against its own run.
SEARCH_SEEDS = (1_000_000, 1_000_001)

Reference = dict[str, Any]  # as in the file; see docs/reference/stored-results.md


def reference_path(problem: Problem) -> Path | None:
    return problem.path.with_suffix(".reference.json") if problem.path else None


def read_reference(problem: Problem) -> Reference | None:
    """The reference beside a problem's file, if it has one. A stale one is refused."""
    path = reference_path(problem)
    if path is None or not path.exists():
        return None
    reference = read_json(path)
    if reference.get("fingerprint") != problem.fingerprint:
        raise InputError(
            f"{path}: stale, since the problem or the simulator has changed; delete it, or "
            f"rebuild it with `dndp-bench reference {problem.path}`"
        )
    numbers = [reference.get("value"), reference.get("baseline")]
    try:
        if reference.get("kind") not in ("exact", "best known") or not all(map(is_number, numbers)):
            raise InputError("kind, value or baseline is wrong")
        if not is_number(reference.get("bound", 0.0)):
            raise InputError("bound is wrong")
        problem.space.check(reference.get("design"))
    except InputError as error:
        raise InputError(f"{path}: damaged; {error}") from None
    del reference["format"]
    return reference


def current_reference(problem: Problem) -> Reference | None:
    """Like `read_reference`, but one that is stale or damaged counts as none."""
    try:
        return read_reference(problem)
    except InputError:
        return None


def write_reference(problem: Problem, reference: Reference) -> Path:
    path = reference_path(problem)
    assert path is not None
    write_json(path, reference)
    return path


def make_reference(
    problem: Problem, values: dict[Design, float], *, exact: bool, source: str
) -> Reference:
    """From scored designs, which include building nothing. Of equal values the first is taken."""
    design = min(values, key=values.__getitem__)
    reference: Reference = {
        "fingerprint": problem.fingerprint,
        "kind": "exact" if exact else "best known",
        "design": list(design),
        "value": values[design],
        "baseline": values[problem.space.lower],
        "source": source,
    }
    if exact and len(values) <= MOST_LISTED:
        reference["values"] = {format_design(design): value for design, value in values.items()}
    return reference
