"""`solve`: one run of one solver, turned into an answer for a planner."""

import logging
import math
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from pydantic import ValidationError

from ...problems import Design, InputError, Problem, SimulationError
from ...problems.loading.problem_file import as_problem
from ...problems.spec.strict_toml import explain as explain_fault
from ...problems.spec.tables import DesignSpec
from ..discovery.entry import Entry
from ..discovery.registry import Registry, SolverChoice
from ..execution.workers import Workers
from ..planning.choice import RUNNERS_UP, checked_saving, finalists
from ..planning.stopping import TRIED_EVERYTHING, StoppingRule
from ..protocol.rules import Protocol
from ..protocol.run_length import Length
from ..protocol.unscored_runs import search, search_header
from ..storage.journal import Line
from ..storage.results_folder import locked, run_path
from .arguments import at_least_one
from .output_folder import output_folder

if TYPE_CHECKING:
    from ...analysis.pages.plan_files import WrittenPlan
    from ...analysis.plan import Certainty, Explanation

log = logging.getLogger(__name__)

WITH_ROADS, WITHOUT_ROADS = "flow-bo", "bo-bnb-plus"
_MOST_TO_EXPLAIN = 100


def solve(
    problem: str | Path | Problem,
    *,
    solver: SolverChoice | None = None,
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
    budget: float | str | None = None,
    batch: int = 1,
    scheduler: str | None = None,
    explain: int | None = None,
) -> "WrittenPlan":
    """Search for the best design, and write the plan with its figures to `out`.

    `solver` is a name or a class. `budget` is a number or a share such as "30%". `evaluations` is
    a hard cap on the search, which evaluates `batch` designs at once. With `stop_after`, it ends at
    the first later evaluation that improves the best value by a share of less than `tolerance`.
    Then a noisy problem's saving is measured on `checks` new evaluations, and up to `explain` more
    find what each project and each budget is worth. An interrupted call goes on from `out`.
    """
    _check(evaluations, seed, stop_after, checks, tolerance, value_of_time, days)
    to_explain = min(evaluations, _MOST_TO_EXPLAIN) if explain is None else explain
    if to_explain < 0:
        raise InputError(f"explain must not be negative, and is {explain}")
    at_least_one("batch", batch)
    workers = Workers(batch if jobs is None and batch > 1 else jobs, scheduler)
    problem, folder = _with_budget(as_problem(problem), budget, out)
    entry = _choose(problem, solver, solver_files, folder, seed if batch == 1 else None)
    space, noise = problem.space, problem.sampling.noise
    checks = 0 if noise == "none" else checks
    _announce(entry, evaluations, checks, to_explain)
    rule = StoppingRule(None if noise == "fresh" else space.size, stop_after, tolerance)
    length = Length(evaluations, lambda lines, count: bool(rule.reason(lines, count)))
    with locked(folder):
        protocol = _protocol(entry, batch)
        [run] = search(problem, [(entry, seed)], protocol, length, folder, workers)
        if (ending := length.ending(run)) is None:
            raise SimulationError(f"the search failed: {(run.failure or {}).get('failed')}")
        lines = run.evaluations[: ending.evaluations]
        stopped_by = rule.reason(lines, len(lines)) or (
            "the solver had finished" if ending.how else "it had reached the cap"
        )
        with workers.kept_warm():
            values = finalists(problem, lines, folder, workers)
            design, *others = sorted(values, key=lambda each: (values[each], space.cost(each)))
            baseline = values.get(space.lower)
            saving, interval = None if baseline is None else baseline - values[design], None
            if saving is not None and checks:
                checked = checked_saving(problem, design, checks, folder, workers)
                saving, interval = checked or (saving, None)
            is_exhaustive = stopped_by == TRIED_EVERYTHING and all("value" in x for x in lines)
            certainty, explanation = _explained(
                problem, design, values, is_exhaustive, to_explain, folder, workers
            )

        # Imported late, so that the search starts without waiting for pandas and matplotlib.
        from ...analysis.pages.plan_files import write_plan
        from ...analysis.plan import Plan
        from ..storage.evaluation_table import EvaluationTable

        worth = value_of_time * days if problem.in_hours else None
        plan = Plan(
            problem=problem.name,
            solver=entry.label,
            design=design,
            value=values[design],
            evaluations=len(lines),
            failed_evaluations=sum("error" in line for line in lines),
            stopped_by=stopped_by,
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
                for other in others[:RUNNERS_UP]
            ],
            folder=folder,
            certainty=certainty,
            extra_evaluations=explanation.evaluations,
            contributions=explanation.chosen,
            left_out=explanation.left_out,
            budget_curve=explanation.budget_curve,
        )
        table = EvaluationTable()
        table.add(run, len(lines))
        return write_plan(plan, problem, table.frames()[1], explanation)


def _with_budget(
    problem: Problem, budget: float | str | None, out: str | Path | None
) -> tuple[Problem, Path]:
    """The problem to solve, and the folder for its plan."""
    if budget is None:
        return problem, output_folder(out, "solve", problem)
    try:
        is_number = not (isinstance(budget, str) and "%" in budget)
        spec = DesignSpec(budget=float(budget) if is_number else budget)
    except ValidationError as error:
        raise InputError(explain_fault(error)) from None
    except ValueError:
        raise InputError(f"the budget must be a number or a share, not {budget!r}") from None
    changed = problem.with_budget(spec.amount(problem.space.costs, problem.space.upper))
    return changed, output_folder(out, f"solve-budget-{changed.space.budget:.10g}", changed)


def _choose(
    problem: Problem,
    solver: SolverChoice | None,
    solver_files: Iterable[str | Path],
    folder: Path,
    seed: int | None,
) -> Entry:
    registry = Registry(solver_files)
    registry.warn()
    if registry.faulty_files and solver is None:
        raise InputError(f"{registry.faulty_files[0]} gave no solver to run")
    if solver or registry.from_files:
        entry = registry.enter(registry.name_of(solver or registry.from_files[0]))
    else:
        entry = registry.enter(WITHOUT_ROADS)
        # That was once the default everywhere, and a search that it began goes on with it.
        has_begun = seed is not None and _has_run(problem, entry, seed, folder)
        if problem.roads is not None and not has_begun:
            entry = registry.enter(WITH_ROADS)
        elif problem.roads is not None:
            log.info("going on with the search that %s began in %s", entry.label, folder)
    if entry.unavailable:
        raise InputError(f"solver {entry.label} {entry.unavailable}")
    if entry.informed and problem.roads is None:
        raise InputError(f"solver {entry.label} is informed, and {problem.name} shows no roads")
    return entry


def _has_run(problem: Problem, entry: Entry, seed: int, folder: Path) -> bool:
    return run_path(folder, search_header(problem, entry, Protocol(), seed)).exists()


def _protocol(entry: Entry, batch: int) -> Protocol:
    """An informed solver needs no random designs to start from, and a batch should be full."""
    if entry.informed:
        return Protocol(initial_designs=max(batch, 2), batch=batch, starts_from_nothing=True)
    rounds = max(round(Protocol.initial_designs / batch), 1)
    return Protocol(initial_designs=rounds * batch, batch=batch)


def _announce(entry: Entry, evaluations: int, checks: int, to_explain: int) -> None:
    steps = [f"up to {evaluations:,} evaluations for the search by {entry.label}"]
    steps += [f"{2 * checks} to check the saving"] if checks else []
    steps += (
        [f"up to {to_explain:,} to explain the plan (--explain 0 for none)"] if to_explain else []
    )
    log.info("%s", ", then ".join(steps))


def _explained(
    problem: Problem,
    design: Design,
    values: dict[Design, float],
    is_exhaustive: bool,
    cap: int,
    folder: Path,
    workers: Workers,
) -> "tuple[Certainty, Explanation]":
    from ...analysis.plan import Explanation
    from ..planning.certainty import certainty
    from ..planning.explanation import Explainer

    sure = certainty(
        problem, design, values[design], tried_everything=is_exhaustive, may_compute=cap > 0
    )
    if not cap:
        return sure, Explanation(0)
    explanation = Explainer(problem, design, cap, folder, workers).explain(values)
    if problem.roads and explanation.before:
        problem.roads.warn_of_overload(problem.space.lower, explanation.before.flow)
    return sure, explanation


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


def _projects(problem: Problem, design: Design) -> list[Line]:
    columns = zip(problem.project_names, design, problem.space.costs, strict=True)
    return [
        {"number": number, "name": name, "lanes": lanes, "cost": lanes * cost}
        for number, (name, lanes, cost) in enumerate(columns, 1)
        if lanes
    ]
