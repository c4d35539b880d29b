"""The statistics, against worked cases and scipy."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from dndp_bench.analysis.figures.comparison import targets_reached
from dndp_bench.analysis.statistics.curves import make_board
from dndp_bench.analysis.statistics.estimates import bootstrap, holm, mean, paired_p
from dndp_bench.analysis.statistics.ranking import rank
from dndp_bench.analysis.statistics.summary import projected_seconds, summarise
from dndp_bench.analysis.tables.leaderboard import ranking_table

from made_up import made_up_results


def figures(results):
    return summarise(results, make_board(results)).set_index("solver").to_dict("index")


def test_a_worked_case():
    # The optimum is 100 and building nothing 200. Two runs hit, at 3 and at 4; one misses.
    runs = [[150, 120, 100], [190, 104, 130, 100], [150, 100.5, 140, 140, 140]]
    results = made_up_results({"a": runs})
    row = figures(results)["a"]
    assert (row["runs"], row["successes"], row["ert"]) == (3, 2, (3 + 4 + 5) / 2)
    assert row["ert_1%"] == (3 + 4 + 2) / 3 and row["ert_5%"] == pytest.approx((3 + 2 + 2) / 3)
    assert (row["ert_low"], row["ert_high"]) == (3, np.inf)  # three misses are drawn 1 time in 27
    assert row["solver_ms"] == pytest.approx(10)
    assert row["cpu_s_to_optimum"] == pytest.approx((9 * 0.01 + 12 * 0.5) / 2)
    curves = make_board(results)["p"]["a"]
    assert curves.regret[:, -1] == pytest.approx([0, 0, 0.005])
    assert projected_seconds(curves, 3).value == pytest.approx((9 * 0.01 + 12 * 3) / 2)


def test_a_failed_run_is_a_miss_charged_in_full_and_ranked_last():
    results = made_up_results({"a": [[100], [150, 100]], "b": [[199] * 5] * 2}, failed={("a", 0)})
    row = figures(results)["a"]
    assert (row["successes"], row["failures"], row["ert"]) == (1, 1, 5 + 2)
    assert list(rank(make_board(results)).table["mean_rank"]) == [1.5, 1.5]


def test_beating_a_best_known_value_is_not_clipped():
    results = made_up_results({"a": [[150, 90, 95, 95, 95]]}, kind="best known")
    assert figures(results)["a"]["final_regret"] == pytest.approx(-0.1)
    assert make_board(results)["p"]["a"].scale.beaten


def test_under_fresh_noise_a_hit_must_last():
    results = made_up_results(
        {"a": [[100, 150, 100, 100, 100], [100, 100, 100, 100, 150]]}, noise="fresh"
    )
    row = figures(results)["a"]
    assert (row["successes"], row["ert"]) == (1, 3 + 5)


def test_a_tie_with_the_whole_field_is_said_briefly():
    runs = {name: [[100]] * 12 for name in "abcd"}
    for last, shown in (([100], "all others"), ([190] * 5, "b, c")):
        ranking = rank(make_board(made_up_results(runs | {"d": [last] * 12})))
        assert ranking_table(ranking).rows[0][-1] == shown


def test_ranks_ties_and_the_share_of_targets():
    quick, slow = [[150, 100]] * 12, [[150, 150, 150, 100]] * 12
    board = make_board(made_up_results({"slow": slow, "quick": quick, "twin": quick}))
    ranking = rank(board)
    table = ranking.table[["place", "solver", "mean_rank", "tied_with"]].values.tolist()
    assert table == [[1, "quick", 1.5, "twin"], [1, "twin", 1.5, "quick"], [3, "slow", 3.0, ""]]
    assert ranking.ties == [(0, 1)]
    assert sorted(ranking.tests["p_holm"]) == pytest.approx([3 * 2 / 2**12, 3 * 2 / 2**12, 1])
    assert list(targets_reached(board, ranking, "slow", [1, 3, 4])) == [0.1, 0.1, 1]


@given(st.integers(0, 2**32), st.sampled_from([6, 30, 70]))
def test_wilcoxon_agrees_with_scipy(seed, count):
    first, second = np.random.default_rng(seed).normal(size=(2, count))
    assert paired_p(first, second) == pytest.approx(stats.wilcoxon(first, second).pvalue)


def test_wilcoxon_with_ties_agrees_with_every_permutation():
    differences = np.array([1.0, 1, -1, 2, 2, 3, 0, 4])
    exact = stats.wilcoxon(differences, method=stats.PermutationMethod())
    assert paired_p(differences, 0 * differences) == pytest.approx(exact.pvalue)


def test_holm_by_hand():
    assert holm([0.01, 0.04, 0.03, 0.005]) == pytest.approx([0.03, 0.06, 0.06, 0.02])


def test_the_bootstrap_agrees_with_scipy():
    sample = np.random.default_rng(1).exponential(size=60)
    theirs = stats.bootstrap([sample], np.mean, method="percentile", rng=2).confidence_interval
    assert bootstrap(mean, sample)[1:] == pytest.approx(theirs, rel=0.03)
