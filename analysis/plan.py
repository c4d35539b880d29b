"""A planner's answer: what to build, what it saves, and how sure that is."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ..problems.roads import Traffic
from ..problems.space import Design


@dataclass(frozen=True)
class Certainty:
    kind: str  # proven, bounded or best found
    bound: float | None  # no affordable design has a lower value
    reason: str
    better: dict[str, Any] | None = None  # a reference's design and value, if that is better


@dataclass(frozen=True)
class Contribution:
    """What a project saves, with the rest of the plan in place."""

    number: int
    name: str
    lanes: int
    cost: float
    saving: float
    is_estimate: bool  # from the traffic alone, without a simulation of its own


@dataclass(frozen=True)
class BudgetPoint:
    """The best design that was simulated within a budget."""

    budget: float
    cost: float
    saving: float
    design: Design | None = None


@dataclass(frozen=True)
class Explanation:
    evaluations: int
    chosen: list[Contribution] = field(default_factory=list)
    left_out: list[Contribution] = field(default_factory=list)
    budget_curve: list[BudgetPoint] = field(default_factory=list)
    before: Traffic | None = None
    after: Traffic | None = None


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
    certainty: Certainty
    extra_evaluations: int  # behind the next three
    contributions: list[Contribution]
    left_out: list[Contribution]
    budget_curve: list[BudgetPoint]
