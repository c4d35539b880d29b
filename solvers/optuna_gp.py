"""Gaussian-process Bayesian optimisation, by Optuna. It needs the `gp` extra."""

import importlib
from typing import Any

from .shared.optuna_study import OptunaSolver


class OptunaGp(OptunaSolver):
    """Optuna's GP sampler: a length scale per variable, and log expected improvement."""

    name = "optuna-gp"
    requires = ("optuna", "torch", "greenlet")

    def sampler(self, seed: int) -> Any:
        from optuna.samplers import GPSampler

        # Optuna would import these during the first ask, where they would be timed.
        for module in ("torch", "scipy.optimize", "scipy.stats.qmc"):
            importlib.import_module(module)
        return GPSampler(seed=seed, n_startup_trials=1, deterministic_objective=not self.noisy)
