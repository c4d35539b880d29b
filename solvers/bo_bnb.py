"""BO-B&B as Yin et al. (2022) describe it."""

from typing import Literal

import numpy as np

from ..problems.arrays import Floats
from . import Design, Solver
from .contract.history import History


class BoBnb(Solver):
    """The paper's method: a Gaussian process whose acquisition is minimised by branch-and-bound."""

    name = "bo-bnb"

    kernel: Literal["matern", "rbf"] = "matern"
    acquisition: Literal["ucb", "ei", "poi"] = "ucb"
    #: The weight of uncertainty in Eq. 15. The paper gives no value.
    beta: float = 2.0
    #: The paper's tree is unlimited, which with tens of variables would not end.
    max_nodes: int = 500

    def setup(self) -> None:
        # Imported here, since scipy would slow every listing of the solvers.
        from .bayes import acquisitions, gp, isotropic, kernels, tree

        self._acquisitions, self._standardise = acquisitions, gp.standardise
        self._tree = tree.TreeSearch
        self.model = isotropic.IsotropicModel(kernels.KERNELS[self.kernel])
        self.history = History(self.space)
        # A search of a trivial function, so that compiling is not timed.
        self._tree(self.space, lambda x: (-x.sum(), -np.ones_like(x)), ()).minimise(
            [self.space.lower], 0
        )

    def tell(self, design: Design, value: float) -> None:
        self.history.add(design, value)

    def ask(self) -> Design:
        history = self.history
        if len(history) < 2:
            return history.unseen(self.rng)
        points = [design for design, values in history.values.items() for _ in values]
        values = self._standardise(np.concatenate(list(history.values.values())))
        self.model.fit(np.array(points, float), values)
        self.merit = {
            "ucb": self._acquisitions.confidence_bound(self.beta),
            "ei": self._acquisitions.expected_improvement(values.min()),
            "poi": self._acquisitions.probability_of_improvement(values.min()),
        }[self.acquisition]
        starts = [history.best(), history.unseen(self.rng), history.unseen(self.rng)]
        return self._search(starts) or history.best()

    def _search(self, starts: list[Design]) -> Design | None:
        """Minimise the acquisition."""
        # Where values repeat exactly, a second evaluation of a design would teach nothing.
        search = self._tree(self.space, self._objective, () if self.noisy else self.history)
        design = search.minimise(starts, self.max_nodes)
        self.notes = {"nodes": search.nodes}
        return design

    def _objective(self, point: Floats) -> tuple[float, Floats]:
        mean, deviation, mean_slope, deviation_slope = self.model.predict_with_gradients(point)
        value, by_mean, by_deviation = self.merit(mean, deviation)
        return float(value), by_mean * mean_slope + by_deviation * deviation_slope
