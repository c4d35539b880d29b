"""`solve`: one run of one solver, turned into an answer for a planner."""

import logging
import math
import statistics
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from ...problems import Design, InputError, Problem, SimulationError
from ...problems.loading.problem_file import as_problem
from ...solvers.contract.history import History
from ..discovery.entry import Entry
from ..discovery.registry import Registry
from ..execution.workers import Workers
from ..protocol.design_values import evaluate_all, score_of_nothing
from ..protocol.rules import Protocol, stream
from ..protocol.run_length import Length
from ..protocol.unscored_runs import search
from ..storage.journal import Line
from ..storage.results_folder import locked, slug
from .arguments import at_least_one

if TYPE_CHECKING:
    from ...analysis.pages.plan import Plan

log = logging.getLogger(__name__)

DEFAULT_SOLVER = "bo-bnb-plus"
_RUNNERS_UP = 4


@dataclass(frozen=True)
class _StoppingRule:
    size: int | None  # of the space, where a second look at a design would tell nothing
    stop_after: int | None
    tolerance: float

    def reason(self, evaluations: list[Line], count: int) -> str:
        if self.size and count >= self.size:
            seen = {tuple(line["design"]) for line in evaluations[:count]}
            if len(seen) == self.size:
                return "it had tried every affordable design"
        if self.stop_after is not None and count > self.stop_after:
            # Step 7 of the paper, on the best values after this iteration and the one before.
            values = [line.get("value", math.inf) for line in evaluations[:count]]
            before, after = min(values[:-1]), min(values)
            if before - after < self.tolerance * (abs(before) or 1):
                return f"the best value changed by a share of less than {self.tolerance:g}"
        return ""


def solve(
    problem: str | Path | Problem,
    *,
    solver: str | None = None,
    solver_files: Iterable[str | Path] = (),
    evaluations: int = 100,
    seed: int = 0,
    stop_after: int | None = None,
    tolerance: float = 1e-6,
    checks: int = 10,
    value_of_time: float = 15.0,
    days: float = 365.0,
    jobs: int | None = None,
    out: str | Path | None = None,
) -> "Plan":
    """Search for the best design, and write the plan with its figures to `out`.

    `evaluations` is a hard cap. With `stop_after`, the search ends at the first later evaluation
    that improves the best value by a share of less than `tolerance`. On a noisy problem the saving
    is measured on `checks` new evaluations. An interrupted call goes on from `out`.
    """
    _check(evaluations, seed, stop_after, checks, tolerance, value_of_time, days)
    problem, workers, entry = as_problem(problem), Workers(jobs), _choose(solver, solver_files)
    space, noise = problem.space, problem.sampling.noise
    rule = _StoppingRule(None if noise == "fresh" else space.size, stop_after, tolerance)
    length = Length(evaluations, lambda lines, count: bool(rule.reason(lines, count)))
    folder = Path(out or Path("results", f"solve-{slug(problem.name)}"))
    with locked(folder):
        [run] = search(problem, [(entry, seed)], Protocol(), length, folder, workers)
        if (ending := length.ending(run)) is None:
            raise SimulationError(f"the search failed: {(run.failure or {}).get('failed')}")
        count = ending.evaluations
        lines = run.evaluations[:count]
        values = _candidates(problem, lines, folder, workers)
        design, *others = sorted(values, key=lambda design: (values[design], space.cost(design)))
        baseline = values.get(space.lower)
        saving, interval = None if baseline is None else baseline - values[design], None
        if saving is not None and noise != "none" and checks:
            checked = _checked_saving(problem, design, checks, folder, workers)
            saving, interval = checked or (saving, None)
        worth = value_of_time * days if problem.in_hours else None

        # Imported late, so that the search starts without waiting for pandas and matplotlib.
        from ...analysis.pages.plan import Plan, write_plan
        from ..storage.evaluation_table import EvaluationTable

        plan = Plan(
            problem=problem.name,
            solver=entry.label,
            design=design,
            value=values[design],
            evaluations=count,
            failed_evaluations=sum("error" in line for line in lines),
            stopped_by=rule.reason(lines, count) or "it had reached the cap",
            projects=_projects(problem, design),
            cost=space.cost(design),
            budget=space.budget,
            in_hours=problem.in_hours,
            baseline=baseline,
            saving=saving,
            saving_interval=interval,
            checks=checks if interval else 0,
            value_of_time=value_of_time,
            days=days,
            money_per_year=None if worth is None or saving is None else worth * saving,
            money_interval=(worth * interval[0], worth * interval[1])
            if worth and interval
            else None,
            runners_up=[
                {"design": other, "value": values[other], "cost": space.cost(other)}
                for other in others[:_RUNNERS_UP]
            ],
            folder=folder,
        )
        table = EvaluationTable()
        table.add(run, count)
        write_plan(plan, table.frames()[1], problem.drawing())
    return plan


def _choose(solver: str | None, solver_files: Iterable[str | Path]) -> Entry:
    registry = Registry(solver_files)
    registry.warn()
    if registry.faulty_files and solver is None:
        raise InputError(f"{registry.faulty_files[0]} gave no solver to run")
    entry = registry.enter(solver or (registry.from_files or [DEFAULT_SOLVER])[0])
    if entry.unavailable:
        raise InputError(f"solver {entry.label} {entry.unavailable}")
    return entry


def _check(
    evaluations: int, seed: int, stop_after: int | None, checks: int, *amounts: float
) -> None:
    at_least_one("evaluations", evaluations)
    at_least_one("stop-after", 1 if stop_after is None else stop_after)
    if seed < 0:
        raise InputError(f"the seed must not be negative, and is {seed}")
    if checks < 0 or checks == 1:
        raise InputError(f"an interval needs at least 2 checks, or 0 for none, not {checks}")
    for name, amount in zip(("tolerance", "value of time", "number of days"), amounts, strict=True):
        if not 0 <= amount < math.inf:
            raise InputError(f"the {name} must be finite and not negative, not {amount}")


def _candidates(
    problem: Problem, lines: list[Line], folder: Path, workers: Workers
) -> dict[Design, float]:
    """The designs worth naming, and building nothing, with values that luck has not chosen."""
    history = History(problem.space)
    for line in lines:
        if "value" in line:
            history.add(tuple(line["design"]), line["value"])
    if not history:
        raise SimulationError(f"every evaluation failed: {lines[0]['error']}")
    values, nothing = dict(history.means), problem.space.lower
    if problem.sampling.noise == "fresh":
        recommended = [tuple(line["recommended"]) for line in lines[::-1] if "recommended" in line]
        designs = list(dict.fromkeys(recommended + history.ranked()))[: 1 + _RUNNERS_UP]
        scores = evaluate_all(problem, [(design, None) for design in designs], folder, workers)
        values = dict(zip(designs, scores, strict=True))
    if nothing not in values and (score := score_of_nothing(problem, folder, workers)) is not None:
        values[nothing] = score
    return values


def _checked_saving(
    problem: Problem, design: Design, checks: int, folder: Path, workers: Workers
) -> tuple[float, tuple[float, float]] | None:
    """The mean saving on paired replications that played no part in the choice, by Student's t."""
    from scipy.special import stdtrit

    seeds = stream("checks", problem.name).integers(2**52, size=checks).tolist()
    requests = [(each, seed) for each in (problem.space.lower, design) for seed in seeds]
    try:
        values = evaluate_all(problem, requests, folder, workers)
    except SimulationError as error:
        log.warning("the saving has no interval: %s", error)
        return None
    savings = [
        before - after for before, after in zip(values[:checks], values[checks:], strict=True)
    ]
    mean = statistics.fmean(savings)
    margin = float(stdtrit(checks - 1, 0.975)) * statistics.stdev(savings) / math.sqrt(checks)
    return mean, (mean - margin, mean + margin)


def _projects(problem: Problem, design: Design) -> list[Line]:
    columns = zip(problem.project_names, design, problem.space.costs, strict=True)
    return [
        {"number": number, "name": name, "lanes": lanes, "cost": lanes * cost}
        for number, (name, lanes, cost) in enumerate(columns, 1)
        if lanes
    ]
