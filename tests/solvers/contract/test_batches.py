"""Batches from solvers that were written for them, and from those that were not."""

import numpy as np
import pytest

from dndp_bench.solvers import DesignSpace, LoopSolver
from dndp_bench.solvers.annealing import Annealing
from dndp_bench.solvers.bo_bnb import BoBnb
from dndp_bench.solvers.bo_bnb_plus import BoBnbPlus
from dndp_bench.solvers.contract.batches import Result, in_batches
from dndp_bench.solvers.contract.solver import create
from dndp_bench.solvers.tpe import Tpe

SPACE = DesignSpace([4] * 4, [1] * 4, 8)


class Wanderer(LoopSolver):
    def minimize(self, objective):
        while True:
            objective(self.space.sample(self.rng))


def batches(solver_class, rounds, space=SPACE):
    def make(copy):
        return create(solver_class, space, np.random.default_rng(copy))

    proposer, made = in_batches(make, 4, np.random.default_rng(0)), []
    for turn in range(1 + rounds):
        batch = proposer.ask() if turn else [space.lower, (1, 0, 0, 0), (0, 1, 0, 0)]
        made.append([space.repair(design) for design in batch])
        for proposed, design in zip(batch, made[-1], strict=True):
            value = sum(
                (units - best) ** 2 for units, best in zip(design, (1, 2, 4, 0), strict=True)
            )
            proposer.tell(Result(proposed, design, value))
    assert proposer.close()
    return made[1:]


@pytest.mark.parametrize("solver_class", [BoBnbPlus, BoBnb, Annealing, Tpe, Wanderer])
def test_batches_are_full_distinct_and_repeatable(solver_class):
    made = batches(solver_class, 3)
    assert [len(set(batch)) for batch in made] == [4, 4, 4]
    assert batches(solver_class, 3) == made


def test_bo_bnb_plus_finds_the_minimum_in_batches_without_repeats():
    designs = [design for batch in batches(BoBnbPlus, 8) for design in batch]
    assert (1, 2, 4, 0) in designs and len(set(designs)) == 32


def test_a_batch_may_be_larger_than_what_is_left_of_the_space():
    [batch] = batches(BoBnbPlus, 1, DesignSpace([1, 1, 0, 0], [1] * 4, 2))
    assert batch[0] == (1, 1, 0, 0) and len(set(batch)) == len(batch)
