"""What each part of bo-bnb-plus contributes, and how far the whole is ahead."""

import json
import math
import statistics
import tempfile
from pathlib import Path
from typing import get_args

import numpy as np

from ...analysis.statistics.curves import Board, Curves, make_board
from ...analysis.statistics.estimates import bootstrap, mean, paired_p, ratio
from ...analysis.tables.text import Table, interval, number
from ...problems.generate.grid_city import CityPlan, write_city
from ...solvers.bo_bnb_plus import Part
from ..commands.run import run_suite
from ..protocol.stored_results import load_results
from ..suites.standing_runs import unpack

PLUS = "bo-bnb-plus"
LIBRARY_PEERS = ("naive-bo", "smac", "tpe", "optuna-tpe", "optuna-gp")

_CITIES = {
    "lanes-6": CityPlan("", 31, 5, 16, 45, widenings=6, max_lanes=4),
    "mixed-10": CityPlan("", 32, 5, 16, 35, widenings=7, max_lanes=3, new_roads=3),
    "lanes-18": CityPlan("", 33, 5, 16, 30, widenings=18, max_lanes=3),
    "links-20": CityPlan("", 34, 5, 12, 45, shortcuts=20),
    "mixed-32": CityPlan("", 35, 6, 16, 30, widenings=22, max_lanes=2, new_roads=10),
    "noisy-6": CityPlan("", 36, 5, 16, 45, widenings=6, max_lanes=4),
}
_NOISE = '[randomness]\nnoise = "fresh"\nreplications = 2\ndemand = 0.03\ncapacity = 0.03\n'
_INITIAL = 10


def contributions(out: Path) -> Table:
    """Ten seeds of 70 evaluations. Regret is against the best design that any variant found."""
    files = [write_city(out / "cities", name, plan) for name, plan in _CITIES.items()]
    files[-1].write_text(files[-1].read_text() + _NOISE)
    entries = [f'"{PLUS}"'] + [
        f'{{ name = "{PLUS}", label = "without {part}", settings.without = ["{part}"] }}'
        for part in get_args(Part)
    ]
    suite = out / "cities" / "ablation.toml"
    suite.write_text(
        f"problems = {json.dumps([file.name for file in files])}\n"
        f"solvers = [{', '.join(entries)}]\nevaluations = 70\n"
    )
    run_suite(suite, out=out)
    board = make_board(load_results([out]))
    rows = []
    for label in next(iter(board.values())):
        extra = [runs[label].scores - runs[PLUS].scores for runs in board.values()]
        overall = interval(bootstrap(mean, np.concatenate(extra)), "{:+.1f}".format)
        own = [f"{runs[label].scores.mean():.1f}" for runs in board.values()]
        rows.append([label, *own, "" if label == PLUS else overall])
    return Table(["Mean evaluations to the targets", *board, "Change"], rows)


def standing_margins() -> Table:
    with tempfile.TemporaryDirectory() as folder:
        unpack(Path(folder))
        board = make_board(load_results([Path(folder)]))
    columns = [
        [_evaluations(runs[PLUS]) for runs in board.values()],
        [min(_evaluations(runs[peer]) for peer in LIBRARY_PEERS) for runs in board.values()],
        [_evaluations(runs["bo-bnb"]) for runs in board.values()],
    ]
    rows = [
        [problem, *(_show(column[place]) for column in columns), _best_rival(board, problem)]
        for place, problem in enumerate(board)
    ]
    means = [statistics.geometric_mean(value for value, _ in column) for column in columns]
    bounded = [any(bound for _, bound in column) for column in columns]
    rows.append(["Geometric mean", *map(_show, zip(means, bounded, strict=True)), ""])
    rows.append([f"{PLUS} needs", "", *(f"{means[0] / other:.2f}" for other in means[1:]), ""])
    return Table(["Problem", PLUS, "Best library peer", "bo-bnb", "Closest rival"], rows)


def _evaluations(curves: Curves) -> tuple[float, bool]:
    """ERT to 1 % regret after the initial designs, and whether it is only a lower bound."""
    spent, reached = curves.hits(0.01)
    after = np.maximum(spent - _INITIAL, 0).astype(float)
    expected = float(ratio(after, reached))
    # Without a hit, the next evaluation might have been one.
    return (float(after.sum()), True) if math.isinf(expected) else (expected, False)


def _show(evaluations: tuple[float, bool]) -> str:
    return "over " * evaluations[1] + number(evaluations[0])


def _best_rival(board: Board, problem: str) -> str:
    """The other solver of best mean score, with the uncorrected p of its difference."""
    scores = {solver: curves.scores for solver, curves in board[problem].items()}
    ours = scores.pop(PLUS)
    rival = min(scores, key=lambda solver: scores[solver].mean())
    side = "ahead" if scores[rival].mean() < ours.mean() else "behind"
    return f"{rival}, {side} (p = {paired_p(ours, scores[rival]):.3f})"
