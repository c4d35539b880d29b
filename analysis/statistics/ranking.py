"""The overall order of solvers, and which of them cannot be told apart."""

from collections.abc import Collection
from dataclasses import dataclass
from itertools import combinations

import numpy as np
import pandas as pd

from ..results import Results
from .curves import Board, Curves
from .estimates import LEVEL, bootstrap, holm, mean, paired_p


@dataclass(frozen=True)
class Ranking:
    table: pd.DataFrame  # a row for each solver, best first
    tests: pd.DataFrame  # a row for each pair
    blocks: list[tuple[str, int]]  # the problems and seeds that every solver has run
    ties: list[tuple[int, int]]  # the first and last place of each group without a difference


def _scores(runs: dict[str, Curves]) -> pd.DataFrame:
    return pd.DataFrame({name: pd.Series(own.scores, own.seeds) for name, own in runs.items()})


def rank(board: Board) -> Ranking | None:
    """Rank within each problem and seed, then average. None if the solvers share no such block."""
    scores = pd.concat({name: _scores(runs) for name, runs in board.items()}).dropna()
    if scores.empty:
        return None
    ranks = scores.round(12).rank(axis=1)
    order = list(ranks.mean().sort_values(kind="stable").index)
    pairs = list(combinations(order, 2))
    p_values = [paired_p(scores[a].to_numpy(), scores[b].to_numpy()) for a, b in pairs]
    tests = pd.DataFrame(pairs, columns=["solver", "other"]).assign(p=p_values)
    tests["p_holm"] = holm(p_values)
    differ = {pair for pair, p in zip(pairs, tests["p_holm"], strict=True) if p < LEVEL}
    rows = []
    for solver in order:
        estimate = bootstrap(mean, ranks[solver].to_numpy())
        tied = [o for o in order if o != solver and not {(solver, o), (o, solver)} & differ]
        by_problem = ranks[solver].groupby(level=0, sort=False).mean()
        rows.append(
            {
                "place": 1 + int((ranks.mean() < estimate.value - 1e-9).sum()),
                "solver": solver,
                "mean_rank": estimate.value,
                "mean_rank_low": estimate.low,
                "mean_rank_high": estimate.high,
                "tied_with": ", ".join(tied),
            }
            | {f"rank on {name}": value for name, value in by_problem.items()}
        )
    return Ranking(pd.DataFrame(rows), tests, list(scores.index), _ties(order, differ))


def _ties(order: list[str], differ: set[tuple[str, str]]) -> list[tuple[int, int]]:
    groups: list[tuple[int, int]] = []
    for first in range(len(order)):
        last = first
        for newcomer in order[first + 1 :]:
            if any((member, newcomer) in differ for member in order[first : last + 1]):
                break
            last += 1
        is_within_the_last_group = bool(groups) and last <= groups[-1][1]
        if last > first and not is_within_the_last_group:
            groups.append((first, last))
    return groups


def against_leader(runs: dict[str, Curves]) -> dict[str, float]:
    """On one problem, the corrected p of each solver's difference from the one of best mean rank.

    All pairs would be too many tests for ten seeds ever to show a difference.
    """
    scores = _scores(runs).round(12)
    counts = scores.count()
    # A solver that has fewer runs is compared on those, and takes no part in choosing the leader.
    contenders = scores.loc[:, counts == counts.max()].dropna()
    if contenders.empty:
        return dict.fromkeys(runs, np.nan)
    leader = contenders.rank(axis=1).mean().idxmin()
    others = [solver for solver in runs if solver != leader]
    pairs = [scores[[leader, other]].dropna().to_numpy() for other in others]
    p_values = [paired_p(pair[:, 0], pair[:, 1]) for pair in pairs]
    return {leader: np.nan} | dict(zip(others, holm(p_values), strict=True))


def ahead_of(runs: dict[str, Curves], solver: str) -> list[str]:
    """On one problem, the solvers that did better than this one on most seeds that both ran."""
    scores = _scores(runs).round(12)
    differences = scores.sub(scores[solver], axis=0)
    return [other for other in runs if np.sign(differences[other]).sum() < 0]


def only(board: Board, solvers: Collection[str]) -> Board:
    """The board of these solvers, without the problems that none of them has run."""
    kept = {
        problem: {solver: curves for solver, curves in runs.items() if solver in solvers}
        for problem, runs in board.items()
    }
    return {problem: runs for problem, runs in kept.items() if runs}


def rank_tracks(results: Results, board: Board) -> dict[str, Ranking]:
    """Each track's ranking, on what all its solvers have run."""
    boards = {track: only(board, solvers) for track, solvers in results.tracks.items()}
    rankings = {track: rank(own) for track, own in boards.items() if own}
    return {track: ranking for track, ranking in rankings.items() if ranking}


def rank_those_with_all_runs(results: Results, board: Board) -> dict[str, Ranking]:
    """Where some solvers have fewer runs, the others can be ranked on much more."""
    counts, rankings = results.runs["solver"].value_counts(), {}
    for track, solvers in results.tracks.items():
        complete = [solver for solver in solvers if counts[solver] == counts[solvers].max()]
        if 1 < len(complete) < len(solvers) and (ranking := rank(only(board, complete))):
            rankings[track] = ranking
    return rankings


def with_few_runs(results: Results) -> list[str]:
    """Plots use only the runs that their solvers share, so they leave these solvers out."""
    counts = results.runs["solver"].value_counts()
    # Not the most: one solver with many more runs must not push all the others out.
    usual = counts.quantile(0.75, interpolation="lower")
    return sorted(counts.index[counts < usual / 2])
