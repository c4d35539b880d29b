"""Bayesian optimisation with naive rounding, by scikit-optimize."""

import warnings
from typing import Literal

import numpy as np

from . import Design
from .shared.library import LibrarySolver


class NaiveBo(LibrarySolver):
    """scikit-optimize's Gaussian process on real variables, rounded to a design afterwards."""

    name = "naive-bo"
    requires = ("scikit-optimize",)

    #: The confidence bound is the paper's choice, and did at least as well as the others.
    acquisition: Literal["LCB", "EI", "PI", "gp_hedge"] = "LCB"

    def setup(self) -> None:
        from skopt import Optimizer
        from skopt.space import Real

        super().setup()
        # Half a step beyond each bound gives every whole number an equal share of the range.
        bounds = zip(self.space.lower, self.space.upper, strict=True)
        self._optimizer = Optimizer(
            [Real(low - 0.499, high + 0.499) for low, high in bounds],
            acq_func=self.acquisition,
            n_initial_points=1,
            # Its own check compares real points, so it misses designs that round alike.
            avoid_duplicates=False,
            model_queue_size=1,
            random_state=int(self.rng.integers(2**31)),
        )
        self._asked: list[float] | None = None
        self._unfitted: list[tuple[list[float], float]] = []

    def propose(self) -> Design:
        # The library fits on every tell. Telling only now spares it a fit per initial design.
        with warnings.catch_warnings(action="ignore"):
            if self._unfitted:
                self._optimizer.tell(*map(list, zip(*self._unfitted, strict=True)))
                self._unfitted.clear()
            self._asked = point = self._optimizer.ask()
        return tuple(round(coordinate) for coordinate in point)

    def learn(self, design: Design, value: float) -> None:
        self._unfitted.append((self._asked or [float(units) for units in design], value))
        self._asked = None

    def recommend(self) -> Design | None:
        """The evaluated point of lowest posterior mean."""
        optimizer = self._optimizer
        if not optimizer.models:
            return None
        points = optimizer.Xi + [point for point, _ in self._unfitted]
        means = optimizer.models[-1].predict(optimizer.space.transform(points))
        return tuple(round(coordinate) for coordinate in points[int(np.argmin(means))])
