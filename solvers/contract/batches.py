"""How the harness asks a solver for designs: one at a time, or in batches.

Each solver still sees what the contract promises: some designs told first, then `ask` and `tell`
in turn.
"""

import statistics
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...problems import Design, DesignSpace, InputError
from ...problems.roads import Traffic
from .history import History
from .loop import LoopSolver
from .solver import Finished, InformedSolver, Solver

# How often a solver may offer a known design before a neighbour takes its place.
_TRIES = 20


class Result(NamedTuple):
    proposed: Design
    simulated: Design  # after any repair
    value: float
    traffic: Traffic | None = None


def deliver(solver: Solver, result: Result) -> None:
    if isinstance(solver, InformedSolver) and result.traffic is not None:
        solver.observe(result.simulated, result.traffic)
    solver.tell(result.proposed, result.value)


class OneAtATime:
    def __init__(self, solver: Solver) -> None:
        self.solver = solver

    def ask(self) -> list[Design]:
        return [self.solver.ask()]

    def tell(self, result: Result) -> None:
        deliver(self.solver, result)

    def recommend(self) -> Design | None:
        return self.solver.recommend()

    def close(self) -> bool:
        """Whether nothing of the solver is left running."""
        return self.solver._close()


def in_batches(make: Callable[[int], Solver], size: int, rng: np.random.Generator) -> OneAtATime:
    """`make(n)` gives a new solver with the nth stream of random numbers."""
    return OneAtATime(make(0)) if size == 1 else _Batches(make, size, rng)


class _Batches(OneAtATime):
    """Asks a solver for several designs at once, whether or not it was written for that."""

    def __init__(self, make: Callable[[int], Solver], size: int, rng: np.random.Generator) -> None:
        super().__init__(make(0))
        self._make, self._size, self._rng = make, size, rng
        self._space: DesignSpace = self.solver.space
        self._results: list[Result] = []
        self._seen = History(self._space)
        self._is_told = True  # until it turns out to have no batches of its own
        self._loops: list[Solver] | None = None
        self._waiting: list[tuple[Solver, Design]] = []

    def tell(self, result: Result) -> None:
        self._results.append(result)
        self._seen.add(result.simulated, result.value)
        if self._is_told:
            deliver(self.solver, result)

    def recommend(self) -> Design | None:
        return self.solver.recommend() if self._is_told else None

    def ask(self) -> list[Design]:
        count = self._size
        if self._is_told and (own := self.solver.ask_batch(count)) is not None:
            if not 1 <= len(own) <= count:
                raise InputError(f"ask_batch returned {len(own)} designs, not 1 to {count}")
            return list(own)
        self._is_told = False
        if isinstance(self.solver, LoopSolver):
            return self._fill(self._ask_loops(count), count)
        return self._fill(self._ask_with_guesses(count), count)

    def close(self) -> bool:
        closed = [solver._close() for solver in (self.solver, *(self._loops or ()))]
        return all(closed)

    def _informed_newcomer(self, stream: int) -> Solver:
        solver = self._make(stream)
        for result in self._results:
            deliver(solver, result._replace(proposed=result.simulated))
        return solver

    def _ask_with_guesses(self, count: int) -> list[Design]:
        """A new solver hears all results, and then the mean value for each design that it picks.

        This is the "constant liar" of Ginsbourger, Le Riche and Carraro (2010).
        """
        solver = self._informed_newcomer(len(self._results))
        guess = statistics.fmean(result.value for result in self._results)
        best = min(self._results, key=lambda result: result.value)
        picked: dict[Design, Design] = {}
        for _ in range(count + _TRIES + len(self._seen)):
            proposed = self._space.check(solver.ask(), within_budget=False)
            design = self._space.repair(proposed)
            if solver.noisy or design not in self._seen:
                picked.setdefault(design, proposed)
            if len(picked) == count:
                break
            value = self._seen.means.get(design, guess)
            deliver(solver, Result(proposed, design, value, best.traffic))
        return list(picked.values())

    def _ask_loops(self, count: int) -> list[Design]:
        """A loop cannot be told of others' designs, so `count` of them search side by side."""
        if self._loops is None:
            self._loops = [self._informed_newcomer(1 + place) for place in range(count)]
            askers = list(self._loops)
        else:
            askers = [loop for loop, _ in self._waiting]
            for loop, proposed in self._waiting:
                loop.tell(proposed, self._seen.values[self._space.repair(proposed)][-1])
        self._waiting = []
        for loop in askers:
            try:
                self._waiting.append((loop, loop.ask()))
            except Finished:
                continue
        if not self._waiting:
            raise Finished
        distinct = {self._space.repair(proposed): proposed for _, proposed in self._waiting}
        return list(distinct.values())

    def _fill(self, proposals: list[Design], count: int) -> list[Design]:
        """Make up the number with new designs that lie next to the best one."""
        taken = {self._space.repair(proposed) for proposed in proposals}
        while len(proposals) < count:
            design = self._seen.unseen_near(self._seen.best(), self._rng, also_seen=taken)
            if design in taken:
                break  # the space has no more designs
            proposals.append(design)
            taken.add(design)
        return proposals
