"""`run`: works out which runs of a suite a folder lacks, and has the workers do them."""

import logging
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ...problems import InputError, Problem
from ..discovery.entry import Entry
from ..discovery.registry import Registry, SolverChoice
from ..execution.progress import Progress
from ..execution.simulation import PackedProblem
from ..execution.workers import Workers
from ..protocol.rules import Protocol
from ..protocol.run_length import run_length
from ..protocol.run_loop import RunJob
from ..protocol.run_recorder import RunRecorder
from ..storage.journal import Line
from ..storage.results_folder import locked, run_header, update_index
from ..suites.selection import Contest, choose_problems, choose_solvers
from ..suites.standing_runs import StandingField
from ..suites.suite_file import FewerRuns, Suite, read_suite
from .arguments import at_least_one, parse_duration

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Outcome:
    """What `run_suite` did."""

    folder: Path
    runs: int  # that were asked for, apart from standing ones
    started: int  # of those, the ones that were not stored yet
    failed: int  # now or earlier
    skipped: tuple[str, ...]  # solvers and solver files that were asked for and could not run

    def __fspath__(self) -> str:
        """So that `report(outcome)` works."""
        return str(self.folder)


def run_suite(
    suite: str | Path = "leaderboard",
    *,
    problems: Sequence[str | Path | Problem] | None = None,
    solvers: Sequence[SolverChoice] | None = None,
    solver_files: Iterable[str | Path] = (),
    seeds: int | None = None,
    evaluations: int | None = None,
    jobs: int | None = None,
    timeout: float | str | None = None,
    scheduler: str | None = None,
    out: str | Path | None = None,
    retry_failed: bool = False,
    use_standing: bool = True,
    data: str | Path | None = None,
    solver_seconds: float | str | None = None,
    live: bool = False,
) -> Outcome:
    """Do the runs of a suite that `out` does not hold yet. `report` then makes the tables.

    `problems`, `solvers`, `seeds`, `evaluations` and `solver_seconds` replace the suite's own. A
    solver is a name or a class. `timeout` limits each run, in seconds or as "90s", "10m" or "3h".
    `data` is the folder of the published instances. `live` simulates where a suite would read
    stored values.
    """
    spec, path = read_suite(suite)
    seeds = at_least_one("seeds", spec.seeds if seeds is None else seeds)
    limit = at_least_one("evaluations", spec.evaluations if evaluations is None else evaluations)
    workers, timeout = Workers(jobs, scheduler), parse_duration(timeout)
    cpu_limit = parse_duration(solver_seconds, "the solver's seconds") or spec.solver_seconds
    contests = choose_problems(spec, path, problems, None if data is None else Path(data))
    if spec.stored_values and not live:
        contests = [contest.from_stored_values() for contest in contests]
    registry = Registry(solver_files)
    registry.warn()
    entries = choose_solvers(spec, registry, solvers)
    if not entries:
        raise InputError("no solvers to run")
    named = {entry.label for entry in entries} if solvers is not None else set[str]()
    plan = _RunPlan(contests, seeds, spec.fewer_runs, named)
    entries = [entry for entry in entries if plan.has_runs_for(entry.label)]
    folder = Path(out or Path("results", f"{path.stem}-live" if live else path.stem))
    with locked(folder):
        index = _index(spec, path.stem, limit, cpu_limit, contests)
        index["problems"] = {each.problem.name: each.indexed(folder, workers) for each in contests}
        if spec.standing and use_standing:
            entries = _join_standing(folder, index, entries, plan, problems is None)
        asked_for = {e.label for e in entries if named or spec.solvers} | {*registry.from_files}
        entries, left_out = _those_that_can_run(entries, contests, bool(index["solvers"]))
        skipped = registry.faulty_files + [label for label in left_out if label in asked_for]
        index["solvers"] |= {entry.label: entry.indexed() for entry in entries}
        update_index(folder, index)
        progress = Progress(path.stem)
        runs = _recorders(folder, index, plan, entries, timeout, progress)
        todo = [run for run in runs if not run.finished and (retry_failed or not run.failed)]
        log.info("%s: %d runs to do, %d stored", path.stem, len(todo), len(runs) - len(todo))
        with progress.expect([(run.kind, run.evaluations_left) for run in todo], len(todo)):
            workers.perform(todo)
    return Outcome(folder, len(runs), len(todo), sum(run.failed for run in runs), tuple(skipped))


def _index(
    spec: Suite, name: str, limit: int, cpu_limit: float | None, contests: list[Contest]
) -> dict[str, Any]:
    return {
        "suite": name,
        "description": spec.description,
        "paper_tables": spec.paper_tables,
        "protocol": Protocol(spec.initial_designs, spec.over_budget).identity(),
        "evaluations": limit,
        "solver_seconds": cpu_limit,
        "stop_at_optimum": spec.stop_at_optimum,
        "notes": [contest.note for contest in contests if contest.note],
        "solvers": {},
    }


class _RunPlan:
    """Which solver meets which problem with which seeds."""

    def __init__(
        self, contests: list[Contest], seeds: int, fewer_runs: list[FewerRuns], named: set[str]
    ) -> None:
        self.contests, self.seeds, self.named = contests, seeds, named
        self._fewer_runs = fewer_runs
        self._with_roads = {each.problem.name for each in contests if each.problem.roads}
        #: Solvers that run only on these problems.
        self.confined: dict[str, set[str]] = {}

    def has_runs_for(self, label: str) -> bool:
        """False for a solver that the suite leaves out altogether."""
        left_out = [fewer for fewer in self._fewer_runs if fewer.problems == []]
        return label in self.named or not any(label in fewer.solvers for fewer in left_out)

    def wants(self, solver: Line, problem: Line, seed: int) -> bool:
        label, name = solver["label"], problem["name"]
        if solver.get("informed") and name not in self._with_roads:
            return False
        if name not in self.confined.get(label, {name}):
            return False
        # Whoever names an expensive solver wants all its runs.
        return label in self.named or all(f.allows(label, name, seed) for f in self._fewer_runs)


def _join_standing(
    folder: Path, index: dict[str, Any], entries: list[Entry], plan: _RunPlan, whole_suite: bool
) -> list[Entry]:
    """Bring in the standing runs and their solvers. Returns the entries that are still to run."""
    field = StandingField(index)
    newcomers = [entry for entry in entries if not field.is_same_solver(entry)]
    if plan.named and all(entry.label in field.solvers for entry in entries):
        field.keep_only([entry.label for entry in entries])
    elif newcomers and whole_suite:
        # A newcomer runs only their own solver, even on problems that have no standing runs.
        standing = field.solvers.keys() - {entry.label for entry in newcomers} - plan.named
        plan.confined = dict.fromkeys(standing, field.problems)
    complete = field.copy_into(folder, plan.seeds, plan.wants)
    index["solvers"] = dict(field.solvers)
    return [entry for entry in entries if entry in newcomers or entry.label not in complete]


def _those_that_can_run(
    entries: list[Entry], contests: list[Contest], has_standing_runs: bool
) -> tuple[list[Entry], list[str]]:
    """Also returns the labels of those that lack a library."""
    roadless = [contest.problem.name for contest in contests if contest.problem.roads is None]
    able, lacking = [], []
    for entry in entries:
        reason = entry.unavailable
        if entry.informed and roadless:
            reason = f"is informed, and needs roads; {', '.join(roadless)} shows none"
        can_run = not entry.unavailable and not (entry.informed and len(roadless) == len(contests))
        if not can_run and len(entries) == 1 and not has_standing_runs:
            raise InputError(f"solver {entry.label} {reason}")
        if reason:
            log.warning("skipped %s, which %s", entry.label, reason)
        if can_run:
            able.append(entry)
        elif entry.unavailable:
            lacking.append(entry.label)
    return able, lacking


def _recorders(
    folder: Path,
    index: dict[str, Any],
    plan: _RunPlan,
    entries: list[Entry],
    timeout: float | None,
    progress: Progress,
) -> list[RunRecorder]:
    """Solver by solver, since a worker starts a new process whenever the solver changes.

    Every solver's first seed comes before the rest, which shows failures and the time left early.
    """
    protocol = Protocol(**index["protocol"])
    packed = [PackedProblem(contest.problem) for contest in plan.contests]
    scores = [dict((contest.reference or {}).get("values", {})) for contest in plan.contests]
    first: list[RunRecorder] = []
    rest: list[RunRecorder] = []
    for entry in entries:
        solver = entry.indexed()
        for place, contest in enumerate(plan.contests):
            problem = index["problems"][contest.problem.name]
            length = run_length(index, problem)
            for seed in [seed for seed in range(plan.seeds) if plan.wants(solver, problem, seed)]:
                header = run_header(problem, solver, index["protocol"], seed)
                job = RunJob(packed[place], entry, protocol, seed, timeout)
                recorder = RunRecorder(folder, header, job, length, progress, scores[place])
                (rest if seed else first).append(recorder)
    return first + rest
