"""From folders of stored runs to their tables, refusing runs that cannot be compared."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ...analysis.results import Results
from ...problems import InputError
from ..storage.evaluation_table import EvaluationTable
from ..storage.journal import Line
from ..storage.results_folder import RunLog, current_runs, read_index
from .run_length import run_length


def load_results(folders: Sequence[Path]) -> Results:
    indexes = {folder: read_index(folder) for folder in folders}
    index = merge_indexes(indexes)
    copies: dict[str, list[Path]] = {}
    for folder, own in indexes.items():
        for path in current_runs(folder, own):
            copies.setdefault(path.name, []).append(path)
    table, notes = EvaluationTable(), _Notes()
    for paths in copies.values():
        runs = [run for run in map(RunLog, paths) if run.header]
        if not runs:
            continue
        length = run_length(index, index["problems"][runs[0].header["problem"]])
        run = max(
            runs, key=lambda run: (length.ending(run) is not None, bool(run.failure), run.told)
        )
        ending = length.ending(run)
        notes.consider(run, runs, length.limit, ended=bool(ending or run.failure))
        if ending:
            table.add(run, ending.evaluations, ending.how)
        elif run.failure:
            table.add(run, None)
    runs_table, evaluations = table.frames(without=notes.shorter)
    if runs_table.empty:
        raise InputError(
            f"{', '.join(map(str, folders))}: no run has finished; run the suite again"
        )
    return Results(
        title=index["suite"],
        description=index.get("description", ""),
        protocol=index["protocol"],
        limit=index["evaluations"],
        problems={k: v for k, v in index["problems"].items() if k in set(runs_table["problem"])},
        solvers={k: v for k, v in index["solvers"].items() if k in set(runs_table["solver"])},
        runs=runs_table,
        evaluations=evaluations,
        paper_tables=index.get("paper_tables", False),
        solver_seconds=index.get("solver_seconds"),
        notes=index.get("notes", []) + notes.texts(index["evaluations"]),
    )


class _Notes:
    """What a reader must know about the runs that are left out, or that did not repeat."""

    def __init__(self) -> None:
        self.shorter: set[tuple[str, str]] = set()
        self._unfinished = 0
        self._unrepeated: set[str] = set()

    def consider(self, run: RunLog, copies: list[RunLog], limit: int, *, ended: bool) -> None:
        problem, solver = run.header["problem"], run.header["solver"]
        if (
            not ended
            and max((attempt["evaluations"] for attempt in run.attempts), default=limit) < limit
        ):
            # Keeping only those that had hit the optimum by then would flatter the solver.
            self.shorter.add((problem, solver))
        elif not ended:
            self._unfinished += 1
        pairs = (
            zip(run.evaluations, copy.evaluations, strict=False)
            for copy in copies
            if copy is not run
        )
        if run.superseded or any(a["design"] != b["design"] for pair in pairs for a, b in pair):
            self._unrepeated.add(solver)

    def texts(self, limit: int) -> list[str]:
        texts = [
            f"{solver} on {problem} is left out: it was run for fewer than {limit} evaluations."
            for problem, solver in sorted(self.shorter)
        ]
        if self._unfinished:
            texts.append(
                f"{self._unfinished} runs are unfinished and left out, which may bias the figures. "
                "Run the suite again to finish them."
            )
        return texts + [
            f"{solver} took another course when one of its runs was repeated."
            for solver in sorted(self._unrepeated)
        ]


def merge_indexes(indexes: dict[Path, dict[str, Any]]) -> dict[str, Any]:
    merged: dict[str, Any] = dict(next(iter(indexes.values()))) | {"problems": {}, "solvers": {}}
    first_seen: dict[str, tuple[Path, Any]] = {}

    def must_agree(what: str, folder: Path, value: Any) -> None:
        other_folder, other = first_seen.setdefault(what, (folder, value))
        if other != value:
            raise InputError(
                f"the runs in {other_folder} and {folder} are not comparable: {what} is "
                f"{other} in the one and {value} in the other"
            )

    for folder, index in indexes.items():
        must_agree("the limit on evaluations", folder, index["evaluations"])
        must_agree("the limit on solver seconds", folder, index.get("solver_seconds"))
        for key, value in index["protocol"].items():
            must_agree(f"the protocol's {key}", folder, value)
        merged["stop_at_optimum"] = merged["stop_at_optimum"] or index["stop_at_optimum"]
        for name, problem in index["problems"].items():
            must_agree(f"the fingerprint of problem {name!r}", folder, problem["fingerprint"])
            known = merged["problems"].get(name, problem)
            merged["problems"][name] = min(known, problem, key=_reference_quality)
        for label, solver in index["solvers"].items():
            must_agree(f"the hash of the code of solver {label!r}", folder, solver["code"])
            # One by one, since a later release may have added a setting.
            for key, value in solver["settings"].items():
                must_agree(f"{key}, in the choice of settings of solver {label!r},", folder, value)
            must_agree(f"the library version of solver {label!r}", folder, solver["libraries"])
            must_agree(f"the version of solver {label!r}", folder, solver["version"])
            merged["solvers"][label] = solver
    return merged


def _reference_quality(problem: Line) -> tuple[int, float]:
    reference = problem["reference"]
    return (reference["kind"] != "exact", reference["value"]) if reference else (2, 0.0)
