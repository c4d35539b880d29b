"""What the paper's design, and ours, save on Sioux Falls."""

from ...analysis.tables.table3 import PAPER_PROBLEM
from ...analysis.tables.text import Table
from ...problems import InputError, load_problem
from ..protocol.references import read_reference

#: Yin et al. (2022), Section 5: their best design and the hours that it saves.
_PAPER_DESIGN, _PAPER_HOURS = "3,0,4,3,0", 1907
_DOLLARS_A_YEAR = 15 * 365  # for each hour saved, as in the paper


def design_savings() -> Table:
    """From the stored table of every design, which `make optimum` rebuilds."""
    reference = read_reference(load_problem(PAPER_PROBLEM))
    if reference is None:
        raise InputError(f"{PAPER_PROBLEM} has no table of designs; run `make optimum`")
    values: dict[str, float] = reference["values"]
    ranked = sorted(values, key=values.__getitem__)

    def saving(hours: float) -> list[str]:
        return [f"{hours:,.0f}", f"{hours * _DOLLARS_A_YEAR / 1e6:.2f}"]

    def row(title: str, design: str) -> list[str]:
        value, best = values[design], reference["value"]
        standing = [f"{ranked.index(design) + 1:,}", f"{value:,.0f}", f"{value / best - 1:.2%}"]
        return [title, design, *standing, *saving(reference["baseline"] - value)]

    rows = [
        row("Our optimum", ranked[0]),
        row("Our runner-up", ranked[1]),
        row("The paper's design, in our model", _PAPER_DESIGN),
        ["The paper's design, as published", _PAPER_DESIGN, "1", "", "", *saving(_PAPER_HOURS)],
    ]
    header = ["", "Lanes", f"Rank of {len(ranked):,}", "Person-hours", "Above the best"]
    return Table([*header, "Hours saved", "$ million a year"], rows, text_columns=(0, 1))
