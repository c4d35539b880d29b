"""Solvers that own their loop, driven as the harness drives them."""

import contextlib
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from dndp_bench.problems import InputError
from dndp_bench.solvers import DesignSpace, LoopSolver, check_solver
from dndp_bench.solvers.contract.solver import Finished, create

SPACE = DesignSpace([4, 4], [1, 1], 8)


def loop(minimize):
    solver_class = type("Mine", (LoopSolver,), {"name": "mine", "minimize": minimize})
    solver = create(solver_class, SPACE, np.random.default_rng(0))
    solver.tell((1, 1), 7.0)
    return solver


def test_it_reads_the_initial_designs_and_hears_each_value():
    heard = []

    def minimize(self, objective):
        heard.append(dict(self.initial))
        for design in [(0, 1), [2, 3], np.array([4, 0]), np.array([1.0, 2.0]), (3.0, np.int8(3))]:
            heard.append(objective(design))

    solver = loop(minimize)
    for expected in [(0, 1), (2, 3), (4, 0), (1, 2), (3, 3)]:
        assert solver.ask() == expected
        solver.tell(expected, float(sum(expected)))
    with pytest.raises(Finished):
        solver.ask()
    assert heard == [{(1, 1): 7.0}, 1, 5, 4, 3, 6]


@pytest.mark.parametrize("design", [[0.5, 1], [[1, 1], [2, 2]], "11", [1], [1, 9], None])
def test_a_malformed_design_is_reported_even_if_the_library_swallows_the_error(design):
    def minimize(self, objective):
        with contextlib.suppress(Exception):
            objective(design)

    with pytest.raises(InputError, match="round real numbers first"):
        loop(minimize).ask()


@pytest.mark.parametrize(("caught", "ends"), [(Exception, True), (BaseException, False)])
def test_a_loop_that_catches_everything_gets_no_more_values(caught, ends):
    values = []

    def minimize(self, objective):
        while True:
            with contextlib.suppress(caught):
                values.append(objective((0, 0)))

    solver = loop(minimize)
    for _ in range(3):
        solver.tell(solver.ask(), 1.0)
    assert solver._close() == ends and len(values) == 2


def test_each_thread_gets_the_value_of_its_own_design():
    designs, heard = [tuple(row) for row in SPACE.designs().tolist()], []

    def minimize(self, objective):
        with ThreadPoolExecutor(6) as threads:
            heard.extend(threads.map(objective, designs))

    solver = loop(minimize)
    with pytest.raises(Finished):
        while True:
            design = solver.ask()
            solver.tell(design, 10.0 * design[0] + design[1])
    assert heard == [10 * first + second for first, second in designs]


def test_the_checks_work_on_loops():
    def minimize(self, objective):
        while True:
            objective(self.space.sample(self.rng))

    assert check_solver(type(loop(minimize))) == {}
