"""The ranking and each problem's figures as tables, for the terminal, Markdown and the page."""

import math
from collections.abc import Collection
from typing import Any

import pandas as pd

from ..results import INFORMED, Results, join_processors
from ..statistics.curves import Board, Scale
from ..statistics.estimates import LEVEL
from ..statistics.ranking import Ranking
from ..statistics.summary import estimate_of
from .text import Table, amount, interval, markdown, number, percent

_MOST_PROBLEM_COLUMNS = 8


def titled_rankings(
    of_all: dict[str, Ranking], with_all_runs: dict[str, Ranking]
) -> dict[str, Ranking]:
    """Both are by track. Where a track has two rankings, the one with more runs comes first."""
    titled = {}
    for track in sorted(of_all.keys() | with_all_runs.keys()):
        title = f"{track.capitalize()} track"
        if track in with_all_runs:
            titled[f"{title}: the solvers that have every run"] = with_all_runs[track]
            title += ": all solvers, on the runs that they share"
        if track in of_all:
            titled[title] = of_all[track]
    return titled


def ranking_table(ranking: Ranking, *, brief: bool = False) -> Table:
    table = ranking.table
    problems = [name for name in table if name.startswith("rank on ")]
    if brief or len(problems) > _MOST_PROBLEM_COLUMNS:
        problems = []
    show = "{:.2f}".format
    rows = [
        [
            str(row["place"]),
            row["solver"],
            show(row["mean_rank"]) if brief else interval(estimate_of(row, "mean_rank"), show),
            *(f"{row[name]:.1f}" for name in problems),
            _ties(row["solver"], row["tied_with"], table["solver"]),
        ]
        for row in table.to_dict("records")
    ]
    titles = [name.removeprefix("rank on ") for name in problems]
    header = ["Place", "Solver", "Mean rank", *titles, "Tied with"]
    note = (
        f"Ranked by evaluations to ten regret targets, in {len(ranking.blocks)} pairs of a "
        "problem and a seed. Tied: no difference at the 5% level (Wilcoxon signed-rank, with "
        "Holm's correction)."
    )
    return Table(header, rows, [note], text_columns=(0, 1, len(header) - 1))


def _ties(solver: str, tied_with: str, field: pd.Series) -> str:
    others = [other for other in field if other != solver]
    return "all others" if len(others) > 2 and tied_with == ", ".join(others) else tied_with


def problem_table(summary: pd.DataFrame, problem: str, scale: Scale) -> Table:
    own = summary[summary["problem"] == problem].sort_values(["track", "ert_1%", "final_regret"])
    has_two_tracks = own["track"].nunique() > 1
    rows = [
        [
            row["solver"] + (" (informed)" if has_two_tracks and row["track"] == INFORMED else ""),
            str(row["runs"]) + _endings(row),
            interval(estimate_of(row, "success_rate"), percent),
            *(interval(estimate_of(row, name)) for name in ("ert", "ert_0.1%", "ert_1%", "ert_5%")),
            interval(estimate_of(row, "final_regret"), percent),
            interval(estimate_of(row, "solver_ms")),
            _verdict(row["p_against_leader"]) if own["p_against_leader"].notna().any() else "",
        ]
        for row in own.to_dict("records")
    ]
    header = ["Solver", "Runs", "Success rate", f"ERT, {scale.title}"]
    header += [f"ERT, {target} regret" for target in ("0.1%", "1%", "5%")]
    header += ["Final regret", "Solver ms", "Against its track's leader"]
    return Table(header, rows, [f"CPU: {join_processors(own['cpu'])}."])


def _endings(row: dict[str, Any]) -> str:
    counts = {"cut short": row["cut_short"], "finished early": row["finished_early"]}
    return "".join(f", {count} {how}" for how, count in counts.items() if count)


def _verdict(p: float) -> str:
    return "leader" if math.isnan(p) else "behind" if p < LEVEL else "tied"


def brief_table(summary: pd.DataFrame) -> Table:
    """Narrow enough for a terminal."""
    rows = [
        [
            row["problem"],
            row["solver"],
            f"{row['successes']}/{row['runs']}",
            number(row["ert"]),
            number(row["ert_0.1%"]),
            number(row["ert_1%"]),
            percent(row["final_regret"]),
            number(row["solver_ms"]),
        ]
        for row in summary.to_dict("records")
    ]
    header = [
        "Problem",
        "Solver",
        "Hits",
        "ERT",
        "ERT, 0.1%",
        "ERT, 1%",
        "Final regret",
        "Solver ms",
    ]
    return Table(header, rows, text_columns=(0, 1))


def describe_scale(results: Results, problem: str, scale: Scale) -> str:
    if math.isnan(scale.target):
        return "No run has a value."
    reference = results.problems[problem]["reference"]
    source = f" ({reference['source']})" if reference and reference["source"] else ""
    design = f" at design {scale.design}" if 0 < len(scale.design or "") <= 100 else ""
    bound = ""
    if scale.bound is not None and scale.kind != "exact":
        bound = f"No design is below {amount(scale.bound)}, a gap of {percent(scale.gap)}. "
    return (
        f"{scale.title.capitalize()}: {amount(scale.target)}{design}{source}. {bound}"
        f"Building nothing: {amount(scale.baseline)}."
    )


def describe_protocol(results: Results) -> str:
    protocol = results.protocol
    rule = {"repair": "repaired", "penalty": "penalised"}[protocol["over_budget"]]
    seconds = results.solver_seconds
    limit = f" A solver gets {seconds:g} s of CPU time for a run." if seconds else ""
    return (
        f"{len(results.runs):,} runs of up to {results.limit:,} evaluations, starting from "
        f"{protocol['initial_designs']} shared designs. Proposals over budget are {rule}.{limit}"
    )


def markdown_page(
    results: Results,
    board: Board,
    summary: pd.DataFrame,
    rankings: dict[str, Table],
    notes: list[str],
    pictures: Collection[str],
) -> str:
    parts = [
        f"# Ranking: {markdown(results.title)}",
        f"Generated by `dndp-bench report`. {describe_protocol(results)} Brackets are 95% "
        'intervals, and "/" means never reached.',
        *(f"Note: {markdown(note)}" for note in notes),
    ]
    for title, table in rankings.items():
        parts += [f"## {title}", table.markdown()]
    captions = {
        "critical-difference": "Mean ranks; a bar joins solvers that are tied",
        "ecdf": "Share of targets reached against evaluations",
    }
    parts += [f"![{text}]({name}.png)" for name, text in captions.items() if name in pictures]
    for problem, runs in board.items():
        scale, description = (
            next(iter(runs.values())).scale,
            results.problems[problem]["description"],
        )
        parts += [f"## {markdown(problem)}", markdown(description)]
        parts += [markdown(describe_scale(results, problem, scale))]
        parts += [problem_table(summary, problem, scale).markdown()]
    return "\n\n".join(part.strip() for part in parts if part) + "\n"
