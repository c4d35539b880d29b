"""A plan in words and tables, for the terminal, Markdown and the page."""

from ...problems.space import format_design
from ..plan import Contribution, Plan
from .text import Table, amount, number, percent

_LONGEST_DESIGN = 40  # projects; a longer design is not spelt out in a sentence


def money(cost: float) -> str:
    return f"{cost:,.0f}" if cost >= 1e5 else f"{cost:.6g}"


def unit_of(plan: Plan) -> str:
    return " hours" if plan.in_hours else ""


def summary_parts(plan: Plan) -> list[str | Table]:
    is_short = len(plan.design) <= _LONGEST_DESIGN
    design = (
        f"design {format_design(plan.design)}" if is_short else f"{len(plan.projects)} projects"
    )
    parts: list[str | Table] = [
        f"{plan.problem}: {design}, with value {amount(plan.value)}{unit_of(plan)}. It costs "
        f"{plan.cost:.10g} of a budget of {plan.budget:.10g}.",
        projects_table(plan) if plan.projects else "Build nothing.",
        saving_text(plan),
        certainty_text(plan),
    ]
    if plan.runners_up and is_short:
        rows = [
            [format_design(other["design"]), amount(other["value"]), f"{other['cost']:.10g}"]
            for other in plan.runners_up
        ]
        parts.append(Table(["Runner-up", "Value", "Cost"], rows))
    return [*parts, search_text(plan)]


def search_text(plan: Plan) -> str:
    failed = f", of which {plan.failed_evaluations} failed" if plan.failed_evaluations else ""
    extra = f" Another {plan.extra_evaluations} explain the plan." if plan.extra_evaluations else ""
    return (
        f"{plan.solver} made {plan.evaluations} evaluations{failed}, and stopped because "
        f"{plan.stopped_by}.{extra}"
    )


def projects_table(plan: Plan) -> Table:
    rows = [
        [f"P{built['number']}", built["name"], str(built["lanes"]), f"{built['cost']:.10g}"]
        for built in plan.projects
    ]
    return Table(["Project", "Name", "Lanes", "Cost"], rows, text_columns=(0, 1))


def saving_text(plan: Plan) -> str:
    if plan.saving is None or plan.baseline is None:
        return "Building nothing could not be simulated, so the saving is unknown."

    def between(ends: tuple[float, float] | None) -> str:
        return f" (95% interval {number(ends[0])} to {number(ends[1])})" if ends else ""

    unit = unit_of(plan)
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


def certainty_text(plan: Plan) -> str:
    sure, unit = plan.certainty, unit_of(plan)
    if sure.kind == "proven":
        return f"Proven: no design within this budget is better in the model, since {sure.reason}."
    text = "Best found: the search found nothing better, but a better design may exist."
    if sure.bound is not None:
        more = max(plan.value - sure.bound, 0.0)
        text = (
            f"Bounded: this is the best design that the search found. No design within this budget "
            f"can save over {number(more)}{unit} more ({sure.reason})."
        )
    if sure.better:
        text += (
            f" The reference knows a design that saves {number(plan.value - sure.better['value'])}"
            f"{unit} more; a longer search may find it."
        )
    return text


def contributions_table(plan: Plan, rows: list[Contribution], lanes_title: str) -> Table:
    def cells(each: Contribution) -> list[str]:
        mark, worth = ("≈ " if each.is_estimate else ""), plan.value_of_time * plan.days
        for_cost = (
            each.saving * (worth if plan.in_hours else 1.0) / each.cost if each.cost else None
        )
        return [
            *(f"P{each.number}", each.name, str(each.lanes), money(each.cost)),
            mark + number(each.saving),
            "" if for_cost is None else mark + number(for_cost),
        ]

    saving = "Hours saved" if plan.in_hours else "Saving"
    for_cost = (
        "Money a year for each unit of cost" if plan.in_hours else "Saving for each unit of cost"
    )
    notes = ["≈ marks an estimate from the traffic, without a simulation of its own."]
    return Table(
        ["Project", "Name", lanes_title, "Cost", saving, for_cost],
        [cells(each) for each in rows],
        notes if any(each.is_estimate for each in rows) else [],
        text_columns=(0, 1),
    )


def budget_table(plan: Plan) -> Table:
    rows = [
        [
            money(point.budget) + (" (this plan)" if point.budget == plan.budget else ""),
            percent(point.budget / plan.budget) if plan.budget else "",
            money(point.cost),
            str(sum(lanes > 0 for lanes in point.design)),
            number(point.saving),
        ]
        for point in plan.budget_curve
        if point.design is not None
    ]
    saving = "Hours saved" if plan.in_hours else "Saving"
    return Table(["Budget", "Of this plan's", "Spent", "Projects", saving], rows)
