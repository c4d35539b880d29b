"""The speed of our two Bayesian solvers, and the soundness of the paper's tree search."""

import statistics
import time
from collections.abc import Callable, Iterator
from typing import Any

from ...analysis.tables.text import Table, number, percent
from ...problems import Design, Problem, load_problem
from ...problems.space import format_design
from ...solvers import Solver
from ...solvers.bayes.search import scan
from ...solvers.bo_bnb import BoBnb
from ...solvers.bo_bnb_plus import BoBnbPlus
from ...solvers.contract.solver import create
from ..protocol.references import read_reference
from ..protocol.rules import initial_designs, stream

_INITIAL = 10


def _objective(problem: Problem) -> Callable[[Design], float]:
    """Stored values where there are any, since the simulator is not what is measured."""
    if listed := (read_reference(problem) or {}).get("values"):
        return lambda design: float(listed[format_design(design)])
    return problem.score


def _proposals(
    solver: Solver, problem: Problem, seed: int, evaluations: int
) -> Iterator[tuple[Design, float]]:
    """Each proposal and its CPU seconds, before the solver hears its value."""
    objective = _objective(problem)
    for design in initial_designs(problem.space, _INITIAL, stream("measure", seed)):
        solver.tell(design, objective(design))
    told = 0.0
    for _ in range(evaluations - _INITIAL):
        started = time.process_time()
        design = solver.ask()
        yield design, time.process_time() - started + told
        value, started = objective(design), time.process_time()
        solver.tell(design, value)
        told = time.process_time() - started


def iteration_times() -> Table:
    """Runs that go on past the optimum, three seeds each."""
    rows = []
    cases: list[tuple[type[Solver], str, int]] = [
        (BoBnb, "sioux-falls", 150),
        (BoBnbPlus, "sioux-falls", 100),
        (BoBnbPlus, "city-40", 200),
    ]
    for solver_class, name, evaluations in cases:
        problem, whole, last = load_problem(name), [], []
        for seed in range(3):
            solver = create(solver_class, problem.space, stream(seed))
            times = [
                1000 * seconds for _, seconds in _proposals(solver, problem, seed, evaluations)
            ]
            whole += times
            last += times[-10:]
        means = (number(statistics.fmean(times)) for times in (whole, last))
        rows.append([solver_class.name, name, str(evaluations), *means])
    header = ["Solver", "Problem", "Evaluations", "Mean ms, whole run", "Mean ms, last ten"]
    return Table(header, rows, text_columns=(0, 1))


def tree_against_scan(seeds: int, evaluations: int) -> Table:
    problem, rows = load_problem("sioux-falls"), []
    designs = problem.space.designs()
    for kernel in ("matern", "rbf"):
        rows.append([kernel])
        for acquisition in ("ucb", "ei", "poi"):
            settings, same = {"kernel": kernel, "acquisition": acquisition}, []
            for seed in range(seeds):
                solver = create(BoBnb, problem.space, stream(seed), settings)

                def merit(points: Any, solver: BoBnb = solver) -> Any:
                    return solver.merit(*solver.model.predict(points))[0]

                for design, _ in _proposals(solver, problem, seed, evaluations):
                    same.append(design == scan(merit, designs, solver.history))
            rows[-1].append(percent(statistics.fmean(same)))
    return Table(["Kernel", "Confidence bound", "EI", "PoI"], rows)
