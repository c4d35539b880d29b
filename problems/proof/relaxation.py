"""The least that a set of cuts allows in a box of designs, where lanes need not be whole."""

from typing import NamedTuple

import numpy as np
from scipy.optimize import linprog

from ..arrays import Floats
from ..space import DesignSpace
from .system_optimum import Cut


class Relaxed(NamedTuple):
    bound: float
    lanes: Floats
    binding: list[Cut]


def relax(box: DesignSpace, cuts: list[Cut]) -> Relaxed:
    constants, gains = (np.array(part) for part in zip(*cuts, strict=True))
    scale = float(np.abs(constants).max()) or 1.0
    # The variables are the lanes, and then the bound.
    rows = np.column_stack([-gains / scale, -np.ones(len(cuts))])
    budget_row = np.append(box.costs, 0.0) / (box.budget or 1.0)
    solved = linprog(
        np.append(np.zeros(box.dimension), 1.0),
        A_ub=np.vstack([rows, budget_row]),
        b_ub=np.append(-constants / scale, float(box.budget > 0)),
        bounds=[*zip(box.lower, box.upper, strict=True), (None, None)],
    )
    weights = (
        np.maximum(-solved.ineqlin.marginals[:-1], 0) if solved.success else np.ones(len(cuts))
    )
    weights /= weights.sum()
    # Any mean of cuts is a cut. Taking its least value here leaves nothing to the LP's tolerances.
    mean = Cut(float(weights @ constants), weights @ gains)
    greedy = _most_gain(box, mean.gains)
    lanes = solved.x[:-1].clip(box.lower, box.upper) if solved.success else greedy
    binding = [cut for cut, weight in zip(cuts, weights, strict=True) if weight > 0]
    return Relaxed(float(mean.constant - mean.gains @ greedy), lanes, binding)


def _most_gain(box: DesignSpace, gains: Floats) -> Floats:
    """The continuous knapsack: the lanes of most gain for their cost, until the money is gone."""
    lanes, costs = np.array(box.lower, float), np.array(box.costs)
    money = box.budget * (1 + 1e-9) - box.cost(box.lower)
    for project in np.argsort(-gains / np.maximum(costs, 1e-100)):
        more = box.upper[project] - lanes[project]
        if costs[project] > 0:
            more = min(more, max(money, 0.0) / costs[project])
        lanes[project] += more
        money -= more * costs[project]
    return lanes
