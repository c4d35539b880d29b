"""Everything that an output folder shows, written from a table of evaluations."""

from pathlib import Path

import pandas as pd
from matplotlib.figure import Figure

from ...problems.space import parse_design
from ..figures import comparison as figures
from ..figures.network_map import network_map
from ..figures.style import house_style, line_styles, save, svg
from ..results import Results
from ..statistics.curves import Board, make_board
from ..statistics.ranking import Ranking, rank
from ..statistics.summary import summarise
from ..tables import iohprofiler
from ..tables.leaderboard import brief_table, markdown_page, ranking_table
from ..tables.table3 import PAPER_PROBLEM, paper_name, table3
from ..tables.text import Table, amount, one_line, write_csv
from .report_page import write_page

# Not every report has these, and one left from an earlier report would mislead.
_OPTIONAL = {
    "table3": "csv md tex",
    "ranking": "csv",
    "tests": "csv",
} | dict.fromkeys(("figure1", "figure2", "time-vs-cost", "ecdf", "critical-difference"), "png pdf")
_MOST_TERMINAL_ROWS = 24


def write_report(results: Results, folder: Path, evaluation_seconds: float) -> str:
    """Write the tables, figures and page. Returns the text for a terminal."""
    board = make_board(results)
    summary, ranking = summarise(results, board), rank(board)
    notes = results.notes + _notes(results, board, ranking)
    for stem, suffixes in _OPTIONAL.items():
        for suffix in suffixes.split():
            (folder / f"{stem}.{suffix}").unlink(missing_ok=True)
    frames = {"summary": summary, "runs": results.runs.drop(columns="detail")}
    frames |= {"evaluations": results.evaluations}
    tables: dict[str, Table] = {}
    drawn: dict[str, Figure] = {}
    styles = line_styles(results.solvers)
    with house_style():
        if results.paper_tables:
            tables["table3"], drawn = _paper(results, board, summary, folder, evaluation_seconds)
            frames["table3"] = tables["table3"].frame()
        if ranking:
            tables["ranking"] = ranking_table(ranking)
            frames |= {"ranking": ranking.table, "tests": ranking.tests}
            drawn["ecdf"] = figures.ecdf_figure(board, ranking, results.limit, styles)
            drawn["critical-difference"] = figures.critical_difference_figure(ranking)
        for name, frame in frames.items():
            write_csv(frame, folder / f"{name}.csv")
        for name, figure in drawn.items():
            save(figure, folder / name)
        write_page(
            *(results, board, summary, styles, folder),
            notes=notes,
            tables=tables,
            pictures={name: svg(figure) for name, figure in drawn.items() if name != "figure1"},
            downloads=[f"{name}.csv" for name in frames],
        )
    _write_text(folder / "ranking.md", markdown_page(results, board, summary, ranking, notes))
    iohprofiler.export(results, board, folder / "iohprofiler")
    return _for_terminal(tables.get("table3"), summary, ranking, notes)


def _write_text(path: Path, text: str) -> None:
    path.write_text(text, encoding="utf-8", errors="replace")


def _paper(
    results: Results, board: Board, summary: pd.DataFrame, folder: Path, evaluation_seconds: float
) -> tuple[Table, dict[str, Figure]]:
    name = PAPER_PROBLEM if PAPER_PROBLEM in board else next(iter(board))
    runs, problem = board[name], results.problems[name]
    table = table3(name, runs, summary, evaluation_seconds)
    _write_text(folder / "table3.md", table.markdown())
    _write_text(folder / "table3.tex", table.latex())
    drawn = {
        "figure2": figures.figure2(runs, " (person-hours)" * problem["in_hours"], paper_name),
        "time-vs-cost": figures.cost_figure(runs, evaluation_seconds, paper_name),
    }
    design = next(iter(runs.values())).scale.design
    if problem["drawing"] and design:
        drawn["figure1"] = network_map(problem["drawing"], parse_design(design))
    return table, drawn


def _notes(results: Results, board: Board, ranking: Ranking | None) -> list[str]:
    notes, runs = [], results.runs
    for solver, failed in runs[runs["failure"] != ""].groupby("solver", sort=False):
        first = failed.iloc[0]
        notes.append(
            f"{solver}: {len(failed)} of its runs failed, and count as misses. The first, on "
            f"{first['problem']} with seed {first['seed']}: {first['failure']}"
        )
    errors = results.evaluations[results.evaluations["error"] != ""]
    for problem, failed in errors.groupby("problem", sort=False, observed=True):
        first = failed.iloc[0]
        notes.append(
            f"{problem}: {len(failed)} evaluations failed. The first, of design {first['design']}: "
            f"{first['error']}"
        )
    for problem, curves in board.items():
        scale = next(iter(curves.values())).scale
        if scale.beaten:
            notes.append(
                f"{problem}: design {scale.best_design} has value {amount(scale.best_value)} and "
                f"beats the {scale.title} value, {amount(scale.target)}. Its regret is negative."
            )
        elif scale.kind == "best found":
            notes.append(
                f"{problem} has no reference, so its target is the best found in these runs."
            )
    blocks = len(runs.drop_duplicates(["problem", "seed"]))
    if (shared := len(ranking.blocks) if ranking else 0) < blocks:
        notes.append(
            f"Every solver has run only {shared} of the {blocks} pairs of a problem and a seed, "
            "and the overall ranking uses no others."
        )
    return notes


def _for_terminal(
    paper: Table | None, summary: pd.DataFrame, ranking: Ranking | None, notes: list[str]
) -> str:
    parts = [paper.terminal()] if paper else []
    if not paper and (len(summary) <= _MOST_TERMINAL_ROWS or not ranking):
        parts.append(brief_table(summary).terminal())
    if not paper and ranking and len(ranking.table) > 1:
        parts.append(ranking_table(ranking, brief=True).terminal())
    return "\n\n".join(parts + ["\n".join(f"Note: {one_line(n)}" for n in notes)] * bool(notes))
