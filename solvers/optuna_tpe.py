"""The tree-structured Parzen estimator, by Optuna."""

from typing import Any

from . import Design
from .shared.optuna_study import OptunaSolver


class OptunaTpe(OptunaSolver):
    """Optuna's TPE sampler."""

    name = "optuna-tpe"
    requires = ("optuna",)
    redraws = 3

    multivariate: bool = True
    #: Off, since TPE did better when it could learn from the repaired designs.
    knows_budget: bool = False

    def sampler(self, seed: int) -> Any:
        from optuna.samplers import TPESampler

        return TPESampler(seed=seed, n_startup_trials=1, multivariate=self.multivariate)

    def withdraw(self, proposal: Design, known_value: float) -> None:
        """The trial is dropped, since another copy would make the design still more likely."""
        from optuna.trial import TrialState

        assert self._asked is not None
        self._study.tell(self._asked, state=TrialState.FAIL)
        self._asked = None
