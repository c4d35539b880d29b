"""A planner's answer: what to build, what it saves, and how the search went."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from ...problems.space import Design, format_design
from ..figures.network_map import network_map
from ..figures.style import BLUE, GREY, VERMILION, house_style, save
from ..tables.text import Table, amount, markdown, number, one_line, write_csv


@dataclass(frozen=True)
class Plan:
    """The best design found. Values are in hours if `in_hours`, or else in the problem's units."""

    problem: str
    solver: str
    design: Design
    value: float
    evaluations: int
    failed_evaluations: int
    stopped_by: str
    projects: list[dict[str, Any]]  # those to build: number, name, lanes and cost
    cost: float
    budget: float
    in_hours: bool
    baseline: float | None  # the value of building nothing; None if that could not be simulated
    saving: float | None  # on a noisy problem, the mean over `checks` new evaluations of both
    saving_interval: tuple[float, float] | None  # 95 %
    checks: int
    value_of_time: float
    days: float
    money_per_year: float | None
    money_interval: tuple[float, float] | None
    runners_up: list[dict[str, Any]]  # design, value and cost
    folder: Path

    def __str__(self) -> str:
        return "\n\n".join(
            part.terminal() if isinstance(part, Table) else one_line(part) for part in _parts(self)
        )


def _parts(plan: Plan) -> list[str | Table]:
    unit = " hours" * plan.in_hours
    parts: list[str | Table] = [
        f"{plan.problem}: design {format_design(plan.design)}, with value {amount(plan.value)}"
        f"{unit}. It costs {plan.cost:.10g} of a budget of {plan.budget:.10g}.",
        _projects(plan) if plan.projects else "Build nothing.",
        _saving(plan),
    ]
    if plan.runners_up:
        rows = [
            [format_design(other["design"]), amount(other["value"]), f"{other['cost']:.10g}"]
            for other in plan.runners_up
        ]
        parts.append(Table(["Runner-up", "Value", "Cost"], rows))
    failed = f", of which {plan.failed_evaluations} failed" * bool(plan.failed_evaluations)
    return [
        *parts,
        f"{plan.solver} made {plan.evaluations} evaluations{failed}, and stopped because "
        f"{plan.stopped_by}.",
    ]


def _projects(plan: Plan) -> Table:
    rows = [
        [f"P{built['number']}", built["name"], str(built["lanes"]), f"{built['cost']:.10g}"]
        for built in plan.projects
    ]
    return Table(["Project", "Name", "Lanes", "Cost"], rows, text_columns=(0, 1))


def _saving(plan: Plan) -> str:
    if plan.saving is None or plan.baseline is None:
        return "Building nothing could not be simulated, so the saving is unknown."

    def between(ends: tuple[float, float] | None) -> str:
        return f" (95% interval {number(ends[0])} to {number(ends[1])})" if ends else ""

    unit = " hours" * plan.in_hours
    # Other replications give another saving than the difference of the two values shown.
    basis = f"Checked on {plan.checks} new sets of replications, the" if plan.checks else "The"
    text = (
        f"Building nothing has value {amount(plan.baseline)}{unit}. {basis} plan saves "
        f"{number(plan.saving)}{unit}{between(plan.saving_interval)}."
    )
    if plan.money_per_year is None:
        return (
            f"{text} For hours and money, give the problem's unit: network.hours_per_time_unit, "
            "or simulator.in_hours."
        )
    return (
        f"{text} At {plan.value_of_time:g} an hour on {plan.days:g} days, that is worth "
        f"{number(plan.money_per_year)} a year{between(plan.money_interval)}."
    )


def write_plan(plan: Plan, evaluations: pd.DataFrame, drawing: dict[str, Any] | None) -> None:
    parts = [p.markdown() if isinstance(p, Table) else f"{markdown(p)}\n" for p in _parts(plan)]
    write_csv(evaluations, plan.folder / "evaluations.csv")
    write_csv(_projects(plan).frame(), plan.folder / "plan.csv")
    with house_style():
        save(_convergence(plan, evaluations["value"].to_numpy(float)), plan.folder / "convergence")
        parts.append("![Value against evaluations](convergence.png)\n")
        if drawing:
            save(network_map(drawing, plan.design), plan.folder / "map")
            parts.append("![Map of the design](map.png)\n")
    (plan.folder / "plan.md").write_text("\n".join(parts), encoding="utf-8", errors="replace")


def _convergence(plan: Plan, values: Any) -> Figure:
    figure = Figure((5.2, 3.4), layout="constrained")
    axes, steps = figure.subplots(), np.arange(1, len(values) + 1)
    axes.plot(steps, values, ".", color=BLUE, label="Each evaluation")
    axes.step(
        steps, np.fmin.accumulate(values), where="post", color=VERMILION, label="Lowest so far"
    )
    if plan.baseline is not None:
        axes.axhline(plan.baseline, color=GREY, linestyle="--", label="Building nothing")
    axes.set(xlabel="Evaluations", ylabel="Value" + " (hours)" * plan.in_hours)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,.10g}"))
    figure.legend(loc="outside lower center", ncols=3)
    return figure
