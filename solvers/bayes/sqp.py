"""Sequential quadratic programming over a box, under one budget constraint.

The tree search solves hundreds of these tiny problems for one proposal. scipy's SLSQP spends most
of its time setting each up, and cannot hand a node's curvature on to its children.
References are to Nocedal and Wright, Numerical Optimization (2006).
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...problems.arrays import Floats
from ...problems.compiling import compiled

Objective = Callable[[Floats], tuple[float, Floats]]  # a value and its gradient


class Solution(NamedTuple):
    value: float
    point: Floats
    curvature: Floats  # the BFGS estimate of the Hessian


def minimise(
    objective: Objective,
    lower: Floats,
    upper: Floats,
    costs: Floats,
    budget: float,
    start: Floats,
    curvature: Floats | None = None,
) -> Solution:
    """A local minimum. The constraints are linear, so every iterate satisfies them."""
    point = _feasible(start, lower, upper, costs, budget)
    value, gradient = objective(point)
    curvature = 0.1 * np.eye(len(point)) if curvature is None else curvature
    for _ in range(50):
        step, descent = _quadratic_step(curvature, gradient, point, lower, upper, costs, budget)
        if descent > -1e-7:
            break
        for _ in range(12):  # Armijo backtracking
            trial = point + step
            trial_value, trial_gradient = objective(trial)
            if trial_value <= value + 1e-4 * descent:
                break
            step, descent = 0.3 * step, 0.3 * descent
        else:
            break
        curvature = _damped_bfgs(curvature, step, trial_gradient - gradient)
        point, value, gradient = trial, trial_value, trial_gradient
    return Solution(value, point, curvature)


@compiled
def _feasible(start: Floats, lower: Floats, upper: Floats, costs: Floats, budget: float) -> Floats:
    above = np.minimum(np.maximum(start, lower), upper) - lower
    spent, spare = np.sum(costs * above), max(budget - np.sum(costs * lower), 0.0)
    point: Floats = lower + above * (spare / spent if spent > spare else 1.0)
    return point


@compiled
def _damped_bfgs(curvature: Floats, step: Floats, change: Floats) -> Floats:
    """Procedure 18.2, which stays positive definite where the function is not convex."""
    expected = curvature @ step
    bend, seen = step @ expected, step @ change
    if bend < 1e-14:
        return curvature
    if seen < 0.2 * bend:
        weight = 0.8 * bend / (bend - seen)
        change, seen = weight * change + (1 - weight) * expected, 0.2 * bend
    updated: Floats = curvature + np.outer(change, change / seen)
    updated -= np.outer(expected, expected / bend)
    updated += (1e-9 + 1e-12 * np.trace(updated)) * np.eye(len(step))
    return updated


@compiled
def _quadratic_step(
    curvature: Floats,
    gradient: Floats,
    point: Floats,
    lower: Floats,
    upper: Floats,
    costs: Floats,
    budget: float,
) -> tuple[Floats, float]:
    """The step that minimises the quadratic model, and its slope, by active sets (Algorithm 16.3).

    `held` is -1 for a variable held at its lower bound, 1 at its upper bound, and 0 if it is free.
    """
    size = len(point)
    moved, held, on_budget = point.copy(), np.zeros(size), False
    for i in range(size):
        held[i] = -1.0 if point[i] <= lower[i] else 1.0 if point[i] >= upper[i] else 0.0
    for _ in range(10 * size + 10):
        slope = gradient + curvature @ (moved - point)
        direction, price = _newton_direction(curvature, slope, held, costs, on_budget)
        length, blocker = 1.0, -1
        for i in range(size):
            room = (upper[i] if direction[i] > 0 else lower[i]) - moved[i]
            if abs(direction[i]) > 1e-11 and room / direction[i] < length:
                length, blocker = max(room / direction[i], 0.0), i
        spending, spare = float(costs @ direction), max(budget - float(costs @ moved), 0.0)
        if not on_budget and spending > 1e-11 * costs.max() and spare < length * spending:
            length, blocker = spare / spending, size
        moved += length * direction
        if blocker == size:
            on_budget = True
        elif blocker >= 0:
            held[blocker] = np.sign(direction[blocker])
            moved[blocker] = upper[blocker] if held[blocker] > 0 else lower[blocker]
        elif price < 0:
            on_budget = False
        else:
            pull = (slope + curvature @ direction + price * costs) * held * (upper > lower)
            if pull.max() <= 1e-10:
                break
            held[pull.argmax()] = 0.0
    return moved - point, float(gradient @ (moved - point))


@compiled
def _newton_direction(
    curvature: Floats, slope: Floats, held: Floats, costs: Floats, on_budget: bool
) -> tuple[Floats, float]:
    """The best move of the free variables, and the budget's Lagrange multiplier."""
    direction, price, free = np.zeros(len(slope)), 0.0, np.flatnonzero(held == 0)
    if len(free):
        inverse, prices = np.linalg.inv(curvature[free][:, free]), costs[free]
        move, per_price = -(inverse @ slope[free]), inverse @ prices
        if on_budget and prices @ per_price > 0:
            price = float((prices @ move) / (prices @ per_price))
        for place, variable in enumerate(free):
            direction[variable] = move[place] - price * per_price[place]
    return direction, price
