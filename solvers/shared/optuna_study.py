"""What the Optuna solvers share: a study driven by ask and tell."""

import warnings
from abc import abstractmethod
from typing import Any

from ...problems import Design
from .library import LibrarySolver


class OptunaSolver(LibrarySolver):
    """Subclasses choose the sampler."""

    #: Whether each trial reports its overspending to Optuna, as a soft constraint.
    knows_budget: bool = True

    @abstractmethod
    def sampler(self, seed: int) -> Any:
        """A sampler for which the shared initial designs are the start-up trials."""

    def setup(self) -> None:
        import optuna

        super().setup()
        optuna.logging.set_verbosity(optuna.logging.ERROR)
        bounds = zip(self.space.lower, self.space.upper, strict=True)
        self._variables: dict[str, optuna.distributions.BaseDistribution] = {
            f"u{place:04}": optuna.distributions.IntDistribution(low, high)
            for place, (low, high) in enumerate(bounds)
        }
        with warnings.catch_warnings(action="ignore"):
            self._study = optuna.create_study(sampler=self.sampler(int(self.rng.integers(2**31))))
        self._asked: optuna.Trial | None = None

    def propose(self) -> Design:
        self._asked = self._study.ask(self._variables)
        chosen = self._asked.params
        return tuple(chosen[label] for label in self._variables)

    def learn(self, design: Design, value: float) -> None:
        if self._asked is None:
            self._study.enqueue_trial(dict(zip(self._variables, design, strict=True)))
            self._asked = self._study.ask(self._variables)
        if self.knows_budget:
            excess = self.space.cost(design) - self.space.budget
            within = self.space.affordable(design)
            self._asked.set_constraint("budget", min(excess, 0.0) if within else excess)
        self._study.tell(self._asked, value)
        self._asked = None
