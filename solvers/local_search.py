"""Iterated first-improvement local search."""

from collections.abc import Iterator

import numpy as np

from ..problems.arrays import Floats
from . import Design
from .shared.heuristic import Heuristic


class LocalSearch(Heuristic):
    """Adds, drops and swaps units, trying first the moves that have paid; restarts when stuck."""

    name = "local-search"

    #: Random moves away from the best design at a restart.
    kick: int = 3

    def search(self) -> Iterator[Design]:
        # The improvement credited to one more unit of each variable.
        self._credit = np.zeros(self.space.dimension)
        current = self.history.best()
        others = self.history.ranked()[1:]
        for design in reversed(others):  # the best last, so that they weigh most
            self._learn(current, design)
        while True:
            tried = {current}
            while (candidate := self._next_move(current, tried)) is not None:
                tried.add(candidate)
                yield candidate
                self._learn(current, candidate)
                if self.value(candidate) < self.value(current):
                    current, tried = candidate, {candidate}
            current = self.history.best()
            if self.noisy:
                yield current  # its lead may have been luck
            for _ in range(self.kick):
                current = self.mutate(current)
            yield current

    def _learn(self, start: Design, end: Design) -> None:
        """Change the credit as little as will explain this move."""
        step = np.subtract(end, start)
        surprise = self.value(start) - self.value(end) - self._credit @ step
        self._credit += step * surprise / (step @ step)

    def _next_move(self, current: Design, tried: set[Design]) -> Design | None:
        """The untried move with the most credit; chance decides between near equals."""
        spread = 0.7 * np.abs(self._credit).mean() + 1e-300
        credit = self._credit + spread * self.rng.normal(size=self.space.dimension)
        # Unless credit says otherwise, expect more road to help.
        hope: Floats = credit + spread
        worth = hope / np.maximum(self.space.costs, 1e-9)
        # An expensive unit may stand for several cheap ones, which no single swap tries.
        exchanges = [
            self.trim(self.change(current, i, 1), keep=i, worth=worth)
            for i in self.can_add(current)
        ]
        # Neighbours are built only as they are needed, since there can be tens of thousands.
        moves = self.space.moves(current)
        hope_by_place = np.append(hope, 0.0)  # place -1 changes nothing
        gains = np.concatenate(
            [
                hope_by_place[moves[:, 0]] - hope_by_place[moves[:, 1]],
                [np.subtract(exchange, current) @ hope for exchange in exchanges],
            ]
        )
        for place in np.argsort(-gains, kind="stable"):
            if place < len(moves):
                candidate = self.space.moved(current, moves[place])
            else:
                candidate = exchanges[place - len(moves)]
            if candidate not in tried:
                return candidate
        return None
