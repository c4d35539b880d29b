"""The best affordable design, where each project's effect is its own."""

import numpy as np

from ...problems import Design, DesignSpace
from ...problems.arrays import Floats, Ints
from ...problems.compiling import kernel

_STEPS = 2000


def best_affordable(space: DesignSpace, effects: Floats) -> Design:
    """The least sum of effects[project, units], by dynamic programming over the budget."""
    lower, upper = np.array(space.lower), np.array(space.upper)
    spare = space.budget - space.cost(space.lower)
    per_step = max(spare, 1e-200) * (1 + 1e-9) / _STEPS
    extra_units = np.maximum(np.arange(effects.shape[1]) - lower[:, None], 0)
    # Rounded down, so that no affordable design is lost.
    prices = np.minimum(np.c_[list(space.costs)] * extra_units / per_step, _STEPS + 1).astype(int)
    choices = np.zeros((space.dimension, _STEPS + 1), np.int16)
    _choose(np.ascontiguousarray(effects), prices, lower, upper, np.zeros((2, _STEPS + 1)), choices)
    units, steps = np.zeros(space.dimension, int), _STEPS
    while steps >= 0:
        _trace_back(choices, prices, steps, units)
        design = tuple(units.tolist())
        if space.affordable(design):
            return design
        steps -= max(int((space.cost(design) - space.budget) / per_step), 1)
    return space.repair(design)


@kernel
def _choose(
    effects: Floats, prices: Ints, lower: Ints, upper: Ints, sums: Floats, choices: Ints
) -> None:
    """Fill choices[project, budget]: its units in the best design of the projects up to it."""
    before, least = sums[0], sums[1]
    for project in range(len(lower)):
        for budget in range(len(least)):
            before[budget], choices[project, budget] = least[budget], lower[project]
        for units in range(lower[project] + 1, upper[project] + 1):
            price = prices[project, units]
            effect = effects[project, units] - effects[project, lower[project]]
            for budget in range(price, len(least)):
                if before[budget - price] + effect < least[budget]:
                    least[budget], choices[project, budget] = before[budget - price] + effect, units


@kernel
def _trace_back(choices: Ints, prices: Ints, budget: int, units: Ints) -> None:
    for project in range(len(units) - 1, -1, -1):
        units[project] = choices[project, budget]
        budget -= prices[project, units[project]]
