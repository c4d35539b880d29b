"""The tree-structured Parzen estimator, by hyperopt."""

from typing import Any

from . import Design
from .shared.library import LibrarySolver


class Tpe(LibrarySolver):
    """hyperopt's TPE on ordered whole numbers."""

    name = "tpe"
    requires = ("hyperopt",)
    redraws = 3

    def setup(self) -> None:
        import hyperopt

        super().setup()
        self._hyperopt = hyperopt
        self._labels = [f"u{place}" for place in range(self.space.dimension)]
        # Without half a step beyond each bound, both ends would be drawn half as often.
        variables = [
            hyperopt.hp.quniform(label, low - 0.499, high + 0.499, 1)
            for label, low, high in zip(
                self._labels, self.space.lower, self.space.upper, strict=True
            )
        ]
        self._domain = hyperopt.Domain(lambda _: 0.0, variables)
        self._trials = hyperopt.Trials()

    def propose(self) -> Design:
        seed = int(self.rng.integers(2**31))
        # The shared initial designs are its start-up trials.
        [trial] = self._hyperopt.tpe.suggest(
            [len(self._trials)], self._domain, self._trials, seed, n_startup_jobs=1, verbose=False
        )
        return tuple(round(trial["misc"]["vals"][label][0]) for label in self._labels)

    def withdraw(self, proposal: Design, known_value: float) -> None:
        """Nothing is told, since another copy would make the design still more likely."""

    def learn(self, design: Design, value: float) -> None:
        number = len(self._trials)
        misc: dict[str, Any] = {
            "tid": number,
            "cmd": self._domain.cmd,
            "workdir": None,
            "idxs": {label: [number] for label in self._labels},
            "vals": {label: [units] for label, units in zip(self._labels, design, strict=True)},
        }
        result = {"loss": value, "status": self._hyperopt.STATUS_OK}
        [trial] = self._trials.new_trial_docs([number], [None], [result], [misc])
        trial["state"] = self._hyperopt.JOB_STATE_DONE
        self._trials.insert_trial_docs([trial])
        self._trials.refresh()
