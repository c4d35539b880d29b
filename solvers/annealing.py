"""Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983)."""

import math
import statistics
from collections.abc import Iterator

from . import Design
from .shared.heuristic import Heuristic


class Annealing(Heuristic):
    """Budget-keeping random moves under Metropolis acceptance, reheated from the best design."""

    name = "annealing"

    #: The starting temperature, as a share of the initial designs' standard deviation.
    temperature: float = 0.1
    #: The first cooling lasts this many moves for each variable; each later one, twice as long.
    moves_per_variable: int = 4

    def search(self) -> Iterator[Design]:
        start = self.temperature * statistics.pstdev(self.history.means.values())
        moves = max(self.moves_per_variable * self.space.dimension, 1)
        while True:
            current = self.history.best()
            if self.noisy:
                yield current  # its lead may have been luck
            for move in range(moves):
                candidate = self.mutate(current)
                yield candidate
                temperature = start * 0.01 ** (move / moves)
                tolerated = -temperature * math.log(1 - self.rng.random())
                if self.value(candidate) - self.value(current) <= tolerated:
                    current = candidate
            moves *= 2
