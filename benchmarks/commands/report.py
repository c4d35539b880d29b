"""`report`: tables, figures and a page from stored runs."""

from dataclasses import dataclass
from pathlib import Path

from ...analysis.pages.report import write_report
from ...problems import InputError
from ..protocol.stored_results import load_results, merge_indexes
from ..storage.results_folder import locked, read_index
from .arguments import check_evaluation_seconds

PAPER_EVALUATION_SECONDS = 3.0


@dataclass(frozen=True)
class Report:
    folder: Path
    text: str  # the main tables, for a terminal
    runs: int
    failed: int


def report(
    *folders: str | Path,
    out: str | Path | None = None,
    evaluation_seconds: float = PAPER_EVALUATION_SECONDS,
) -> Report:
    """Write tables, figures and index.html from stored runs, without simulating.

    They go to `out`: by default the one folder given, or results/merged for several.
    `evaluation_seconds` is the cost of an evaluation in Table 3's projection.
    """
    check_evaluation_seconds(evaluation_seconds)
    if not folders:
        raise InputError("give at least one folder of stored runs")
    sources = [Path(folder) for folder in folders]
    # This refuses before anything is written.
    merge_indexes({folder: read_index(folder) for folder in sources})
    target = Path(out or (folders[0] if len(folders) == 1 else "results/merged"))
    with locked(target):
        # Read only now, since the command that we may have waited for has added runs.
        results = load_results(sources)
        text = write_report(results, target, evaluation_seconds)
    return Report(target, text, len(results.runs), int((results.runs["failure"] != "").sum()))
