"""The generated cities are what their generators write, and what the docs say they are."""

import numpy as np
import pytest

from dndp_bench.problems import load_problem
from dndp_bench.problems.generate.metro import METROS, write_metro


@pytest.mark.slow
def test_the_generator_writes_the_city_that_ships(tmp_path):
    written = load_problem(write_metro(tmp_path, "metro-150", METROS["metro-150"]))
    assert written.fingerprint == load_problem("metro-150").fingerprint


def test_some_links_do_harm_and_some_are_useful_only_together():
    problem = load_problem("metro-150")
    roads, alone = problem.roads, np.eye(150, dtype=int)
    new = [p for p, project in enumerate(roads.projects) if not roads.exists[project.links].all()]
    baseline = problem.score(problem.space.lower)
    gains = {p: baseline - problem.score(alone[p]) for p in new}
    assert min(gains.values()) < -1
    idle = {p: set(roads.from_node[roads.projects[p].links]) for p in new if abs(gains[p]) < 1e-2}
    pairs = [(a, b) for a in idle for b in idle if a < b and idle[a] & idle[b]]
    assert sum(baseline - problem.score(alone[a] + alone[b]) > 1 for a, b in pairs) >= 3
