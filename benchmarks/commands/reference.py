"""Builds a problem's reference: by enumeration where that is possible, or else by a long search."""

from pathlib import Path

from ...problems import Design, Problem
from ...problems.loading.problem_file import load_problem
from ...problems.space import format_design
from ..discovery.registry import Registry
from ..execution.machine import processor
from ..execution.workers import Workers
from ..protocol.design_values import ValueStore, evaluate_all
from ..protocol.enumeration import DEFAULT_LIMIT, score_every_design
from ..protocol.references import Reference, make_reference, write_reference
from ..protocol.rules import Protocol
from ..protocol.run_length import Length
from ..protocol.unscored_runs import search
from ..storage.results_folder import locked
from .arguments import at_least_one
from .output_folder import output_folder

DEFAULT_EVALUATIONS = 3000
_SEARCHERS = ("annealing", "genetic", "local-search")
# Far from the seeds of any benchmark, so that no solver is scored against its own run.
_SEEDS = (1_000_000, 1_000_001)


def build_reference(
    problem: str | Path,
    *,
    evaluations: int = DEFAULT_EVALUATIONS,
    limit: int = DEFAULT_LIMIT,
    jobs: int | None = None,
    scheduler: str | None = None,
    out: str | Path | None = None,
) -> Reference:
    """Write NAME.reference.json beside a problem file, and return its content.

    Up to `limit` designs it holds the exact optimum. Beyond that, three heuristics run twice for
    `evaluations` each, and each one's best design is improved until no neighbour is better.
    """
    loaded, workers = load_problem(problem), Workers(jobs, scheduler)
    at_least_one("evaluations", evaluations)
    source = f"dndp-bench reference {Path(problem).name}"
    folder = output_folder(out, "enumerate", loaded)
    with locked(folder):
        if exact := loaded.space.size <= limit:
            values = score_every_design(loaded, folder, workers)
        else:
            values = _polish(loaded, _starts(loaded, evaluations, folder, workers), folder, workers)
            source += f" --evaluations {evaluations}"
    source += f" --limit {limit}" if limit != DEFAULT_LIMIT else ""
    reference = make_reference(loaded, values, exact=exact, source=source)
    if "values" in reference and (simulator := loaded.simulator_version()):
        # With these, a suite can read the table in place of running that simulator.
        lines = ValueStore(loaded, folder, workers).values([(design, None) for design in values])
        seconds = {format_design(line["design"]): round(line["simulator_s"], 3) for line in lines}
        reference |= {"simulator": simulator, "cpu": processor(), "cpu_seconds": seconds}
    write_reference(loaded, reference)
    return reference


def _starts(problem: Problem, evaluations: int, folder: Path, workers: Workers) -> list[Design]:
    """The best design of each run."""
    wanted = [(entry, seed) for entry in map(Registry().enter, _SEARCHERS) for seed in _SEEDS]
    logs = search(problem, wanted, Protocol(), Length(evaluations), folder, workers)
    runs = [log.evaluations[:evaluations] for log in logs]
    valued = [[line for line in run if "value" in line] for run in runs]
    return [tuple(min(run, key=lambda line: line["value"])["design"]) for run in valued if run]


def _polish(
    problem: Problem, starts: list[Design], folder: Path, workers: Workers
) -> dict[Design, float]:
    """Steepest descent from each start. Returns every design scored on the way."""
    values: dict[Design, float] = {}
    settled: set[Design] = set()
    current = set(starts)
    while True:
        around = {design: [design, *problem.space.neighbours(design)] for design in current}
        designs = sorted({problem.space.lower}.union(*around.values()))
        scores = evaluate_all(problem, [(design, None) for design in designs], folder, workers)
        values |= dict(zip(designs, scores, strict=True))
        settled |= current
        current = {min(near, key=values.__getitem__) for near in around.values()} - settled
        if not current:
            return values
