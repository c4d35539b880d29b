"""The design to recommend and what it saves, by values that luck has not chosen."""

import logging
import math
import statistics
from pathlib import Path

from ...problems import Design, Problem, SimulationError
from ...solvers.contract.history import History
from ..execution.workers import Workers
from ..protocol.design_values import evaluate_all, score_of_nothing
from ..protocol.rules import stream
from ..storage.journal import Line

log = logging.getLogger(__name__)

RUNNERS_UP = 4


def finalists(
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
        recommended = [
            tuple(line["recommended"]) for line in reversed(lines) if "recommended" in line
        ]
        designs = list(dict.fromkeys(recommended + history.ranked()))[: 1 + RUNNERS_UP]
        scores = evaluate_all(problem, [(design, None) for design in designs], folder, workers)
        values = dict(zip(designs, scores, strict=True))
    if nothing not in values and (score := score_of_nothing(problem, folder, workers)) is not None:
        values[nothing] = score
    return values


def checked_saving(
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
