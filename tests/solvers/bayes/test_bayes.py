"""The Bayesian parts, against scikit-learn, scipy, quadrature and brute force."""

import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, stats
from sklearn.gaussian_process import GaussianProcessRegressor, kernels

from dndp_bench.solvers import DesignSpace
from dndp_bench.solvers.bayes import acquisitions, sqp
from dndp_bench.solvers.bayes.isotropic import IsotropicModel
from dndp_bench.solvers.bayes.kernels import KERNELS
from dndp_bench.solvers.bayes.search import Descent
from dndp_bench.solvers.bayes.structured import StructuredModel
from dndp_bench.solvers.bayes.tree import TreeSearch
from dndp_bench.solvers.bo_bnb_plus import BoBnbPlus
from dndp_bench.solvers.contract.solver import create

seeds = st.integers(0, 2**32)


def data(rng, count=15):
    points = rng.integers(5, size=(count, 3)).astype(float)
    return points, np.sin(points @ [0.5, 0.3, 0.2]) + 0.05 * rng.normal(size=count) + 2


def slope(function, point):
    return optimize.approx_fprime(point, function, 1e-6)


@pytest.mark.parametrize("kernel", KERNELS)
def test_the_papers_process_agrees_with_scikit_learn(kernel):
    points, values = data(rng := np.random.default_rng(0))
    model = IsotropicModel(KERNELS[kernel])
    model.fit(points, values)
    length, signal, noise = np.exp(model.parameters)
    shape = kernels.Matern(length, nu=2.5) if kernel == "matern" else kernels.RBF(length)
    inverse = np.linalg.inv(signal * shape(points) + noise * np.eye(len(points)))
    level = inverse.sum(axis=0) @ values / inverse.sum()
    peer = GaussianProcessRegressor(signal * shape, alpha=noise, optimizer=None)
    peer.fit(points, values - level)
    new = rng.uniform(0, 4, (5, 3))
    mean, deviation = peer.predict(new, return_std=True)
    assert np.array(model.predict(new)) == pytest.approx(np.array([mean + level, deviation]))
    constant = len(points) / 2 * np.log(2 * np.pi)
    assert model.loss(model.parameters)[0] + constant == pytest.approx(
        -peer.log_marginal_likelihood()
    )

    *_, mean_slope, deviation_slope = model.predict_with_gradients(new[0])
    for part, analytic in enumerate((mean_slope, deviation_slope)):
        numeric = slope(lambda x, part=part: model.predict(x[None])[part][0], new[0])
        assert analytic == pytest.approx(numeric, abs=1e-3)
    start = np.log([2.0, 1.0, 0.1])
    assert model.loss(start)[1] == pytest.approx(slope(lambda p: model.loss(p)[0], start), abs=1e-4)


@pytest.mark.parametrize("mean", [-1.0, 0.4, 2.0])
def test_acquisitions_match_their_definitions(mean):
    belief = stats.norm(mean, 0.7)
    expected = acquisitions.expected_improvement(0.3)
    probable = acquisitions.probability_of_improvement(0.3)
    bound = acquisitions.confidence_bound(2)
    assert np.exp(-expected(mean, 0.7)[0]) == pytest.approx(
        belief.expect(lambda y: 0.3 - y, ub=0.3)
    )
    assert stats.norm.sf(probable(mean, 0.7)[0]) == pytest.approx(belief.cdf(0.3))
    assert bound(mean, 0.7)[0] == pytest.approx(mean - 1.4)
    for merit in (expected, probable, bound):
        numeric = slope(lambda x, merit=merit: merit(*x)[0], [mean, 0.7])
        assert merit(mean, 0.7)[1:] == pytest.approx(numeric, rel=1e-4)


def convex(rng, size):
    root, centre = rng.normal(size=(size, size)), rng.uniform(0, 4, size)
    hessian = root @ root.T + np.eye(size)
    return lambda x: ((x - centre) @ hessian @ (x - centre) / 2, hessian @ (x - centre))


def small_space(rng):
    upper, costs = rng.integers(1, 5, 4), rng.uniform(0.5, 2, 4).round(1)
    space = DesignSpace(upper, costs, rng.uniform(0.4, 0.9) * (upper @ costs))
    everything = itertools.product(*(range(high + 1) for high in upper))
    return space, [design for design in everything if np.dot(design, costs) <= space.budget]


@given(seeds)
def test_sqp_agrees_with_slsqp(seed):
    objective, costs = convex(rng := np.random.default_rng(seed), 5), rng.uniform(0.5, 2, 5)
    ours = sqp.minimise(objective, np.zeros(5), np.full(5, 3.0), costs, 7.0, rng.uniform(0, 3, 5))
    budget = optimize.LinearConstraint(costs, ub=7)
    theirs = optimize.minimize(
        objective, np.zeros(5), jac=True, method="SLSQP", bounds=[(0, 3)] * 5, constraints=budget
    )
    assert ours.value == pytest.approx(theirs.fun, rel=1e-3, abs=1e-3)
    assert costs @ ours.point <= 7 + 1e-9


@given(seeds)
def test_the_tree_is_exact_on_a_convex_function_even_around_seen_designs(seed):
    space, designs = small_space(rng := np.random.default_rng(seed))
    objective = convex(rng, 4)
    designs.sort(key=lambda design: objective(np.array(design))[0])
    seen = int(rng.integers(3))
    found = TreeSearch(space, objective, designs[:seen]).minimise([space.lower], 10_000)
    assert objective(np.array(found))[0] == pytest.approx(
        objective(np.array(designs[seen]))[0], abs=1e-3
    )


@pytest.mark.parametrize("noisy", [False, True])
def test_the_structured_models_gradient_and_predictions(noisy):
    points, values = data(rng := np.random.default_rng(1))
    model = StructuredModel(DesignSpace([4] * 3, [1] * 3, 12), noisy=noisy)
    model.fit(points, values)
    mean, deviation = model.predict(points)
    assert np.corrcoef(mean, values)[0, 1] > 0.98
    assert deviation.max() <= np.sqrt(model.noise)  # true of any process, where it has data
    start = rng.normal(size=len(model.parameters)) / 2
    assert model.loss(start)[1] == pytest.approx(
        slope(lambda p: model.loss(p)[0], start), rel=1e-3, abs=1e-3
    )


@given(seeds)
def test_an_exact_step_is_the_brute_force_minimiser(seed):
    space, designs = small_space(rng := np.random.default_rng(seed))
    solver, seen = create(BoBnbPlus, space, rng), set()
    for place in rng.permutation(len(designs))[:3]:
        seen.add(designs[place])
        solver.tell(designs[place], rng.normal())
    chosen = solver.ask()
    merits = {d: solver.acquisition(np.array([d], float))[0] for d in designs if d not in seen}
    assert solver.notes == {"exact": True}
    assert merits[chosen] == pytest.approx(min(merits.values()))


def test_descent_fills_a_knapsack_as_well_as_an_integer_program():
    rng = np.random.default_rng(0)
    costs, gains = rng.uniform(1, 5, 30).round(1), rng.uniform(0, 9, 30)
    space = DesignSpace([1] * 30, costs, 30)
    found = Descent(space, lambda rows: -rows @ gains, ()).minimise([space.lower], 25)
    best = optimize.milp(-gains, integrality=1, bounds=(0, 1), constraints=(costs, 0, 30))
    assert space.affordable(found) and gains @ found >= -0.99 * best.fun


def test_under_noise_a_lucky_value_is_not_recommended():
    rng = np.random.default_rng(0)
    solver = create(BoBnbPlus, DesignSpace([4, 4], [1, 1], 8), rng, noisy=True)
    for design in 3 * list(itertools.product(range(5), repeat=2)):
        solver.tell(design, (design[0] - 3) ** 2 + 2 * (design[1] - 2) ** 2 + rng.normal(0, 0.7))
    solver.tell((2, 1), -2.5)
    assert solver.recommend() == (3, 2)
