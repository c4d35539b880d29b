"""The best affordable design, where each project's effect is its own."""

import numpy as np

from ...problems import Design, DesignSpace
from ...problems.arrays import Floats

_STEPS = 2000


def best_affordable(space: DesignSpace, effects: Floats) -> Design:
    """The least sum of effects[project, units], by dynamic programming over the budget."""
    spare = space.budget - space.cost(space.lower)
    per_step = max(spare, 1e-300) * (1 + 1e-9) / _STEPS
    least = np.zeros(_STEPS + 1)  # for each budget, with the projects so far
    choices = np.zeros((space.dimension, _STEPS + 1), np.int16)
    prices = np.zeros(effects.shape, int)
    for project, (low, high) in enumerate(zip(space.lower, space.upper, strict=True)):
        before, own = least.copy(), effects[project]
        choices[project] = low
        for units in range(low + 1, high + 1):
            # Rounded down, so that no affordable design is lost.
            price = int(min(space.costs[project] * (units - low) / per_step, _STEPS + 1))
            if price > _STEPS or own[units] >= own[low:units].min():
                continue
            prices[project, units] = price
            with_it = before[: _STEPS + 1 - price] + (own[units] - own[low])
            choices[project, price:][with_it < least[price:]] = units
            np.minimum(least[price:], with_it, out=least[price:])
    steps = _STEPS
    while steps >= 0:
        backwards, left = [], steps
        for project in reversed(range(space.dimension)):
            backwards.append(choices.item(project, left))
            left -= prices.item(project, backwards[-1])
        design = tuple(reversed(backwards))
        if space.affordable(design):
            return design
        excess = (space.cost(design) - space.budget) / per_step
        steps -= max(int(excess), 1)
    return space.repair(design)
