"""Merging folders, opening old formats, and the standing leaderboard."""

import json
import shutil
from pathlib import Path

import pytest

from dndp_bench.analysis.statistics.curves import make_board
from dndp_bench.analysis.statistics.ranking import rank
from dndp_bench.analysis.tables.leaderboard import ranking_table
from dndp_bench.benchmarks import report, run_suite
from dndp_bench.benchmarks.discovery.registry import Registry
from dndp_bench.benchmarks.locations import STANDING
from dndp_bench.benchmarks.protocol.stored_results import load_results
from dndp_bench.benchmarks.storage.results_folder import read_index
from dndp_bench.benchmarks.suites.standing_runs import unpack
from dndp_bench.problems import InputError, load_problem

from helpers import ROOT, function_problem, rows, stored, suite_file

FORMAT_1 = ROOT / "tests/fixtures/format-1"


def test_format_1_opens_whole():
    """Every later release must pass this with the fixture unchanged."""
    written = report(FORMAT_1, out="out")
    expected = rows(FORMAT_1 / "evaluations.csv")
    assert [
        {key: row[key] for key in expected[0]} for row in rows("out/evaluations.csv")
    ] == expected
    assert (written.runs, written.failed) == (8, 4)


def test_a_newer_format_is_refused():
    shutil.copytree(FORMAT_1, "new")
    Path("new/index.json").write_text(json.dumps(read_index(FORMAT_1) | {"format": 99}))
    with pytest.raises(InputError, match="format 99 is newer"):
        report("new")


def test_folders_merge_and_shared_runs_count_once():
    function_problem()
    run_suite(suite_file(), out="a", seeds=1)
    run_suite("suite.toml", solvers=["random", "genetic"], out="b")
    assert len(load_results([Path("a"), Path("b")]).runs) == 4


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda index: index.update(evaluations=99), "the limit on evaluations"),
        (
            lambda index: index["protocol"].update(over_budget="penalty"),
            "the protocol's over_budget",
        ),
        (lambda index: index["problems"]["noisy"].update(fingerprint="x"), "problem 'noisy'"),
        (lambda index: index["solvers"]["random"].update(code="x"), "code of solver 'random'"),
    ],
)
def test_runs_that_are_not_comparable_are_refused(change, message):
    shutil.copytree(FORMAT_1, "other")
    change(index := read_index(FORMAT_1))
    Path("other/index.json").write_text(json.dumps(index))
    with pytest.raises(InputError, match=f"not comparable: .*{message}"):
        report(FORMAT_1, "other")


def test_the_standing_runs_are_of_todays_code_and_their_page_is_current():
    index, entries = read_index(STANDING / "leaderboard"), Registry().entries
    stale = [
        name for name, solver in index["solvers"].items() if entries[name].code != solver["code"]
    ]
    assert not stale, "run `make standing`"
    for name, problem in index["problems"].items():
        assert load_problem(name).fingerprint == problem["fingerprint"]
    unpack(Path("all"))
    results = load_results([Path("all")])
    assert len(results.runs) == 6 * 10 * len(index["solvers"]) and not results.notes
    page = (ROOT / "docs/leaderboard/ranking.md").read_text()
    assert ranking_table(rank(make_board(results))).markdown() in page


def test_cheap_standing_runs_replay():
    options = {"problems": ["braess-24"], "seeds": 1, "evaluations": 30}
    options["solvers"] = ["random", "annealing", "genetic"]
    assert run_suite("leaderboard", out="kept", **options).started == 0
    assert run_suite("leaderboard", out="again", use_standing=False, **options).started == 3
    kept = stored("kept")
    for key, run in stored("again").items():
        designs, values = zip(*kept[key][:30], strict=True)
        assert [design for design, _ in run] == list(designs)
        assert [value for _, value in run] == pytest.approx(values, rel=1e-7)


def test_a_newcomer_runs_only_their_own_solver_and_meets_the_rest():
    options = {
        "solver_files": [ROOT / "examples/my_solver.py"],
        "problems": ["town-20"],
        "seeds": 2,
    }
    outcome = run_suite("leaderboard", **options)
    unranked = Registry().entries.keys() - read_index(STANDING / "leaderboard")["solvers"].keys()
    assert (outcome.started, outcome.skipped) == (2 * (1 + len(unranked)), ())
    ranking = rank(make_board(load_results([outcome.folder])))
    assert {"hill-climber", "optuna-gp", "bo-bnb-plus"} <= set(ranking.table["solver"])
