"""The design space: whole numbers within bounds, under a budget (Eqs. 2-4 of the paper)."""

import hashlib
import math
import operator
from collections.abc import Iterable, Sequence
from decimal import Decimal
from functools import cached_property
from typing import Any

import numpy as np

from .arrays import Flags, Floats, Ints
from .errors import InputError

Design = tuple[int, ...]

MAX_VARIABLES = 1000
MAX_UNITS = 1000
# Binary floats make 0.1 + 0.2 exceed 0.3, by far less than this share.
_ROUNDING = 1e-12
_GRID_STEPS = 8192  # for counting with costs that have no common decimal unit
_MAX_GRID_CELLS = 8_000_000


def format_design(design: Iterable[int]) -> str:
    return ",".join(map(str, design))


def parse_design(text: str) -> Design:
    try:
        return tuple(int(part) for part in text.strip("()[] ").split(","))
    except ValueError:
        raise InputError(f"design {text!r} is not whole numbers with commas, like 3,0,4") from None


class DesignSpace:
    """Designs u with lower <= u <= upper and sum(costs * u) <= budget.

    `lower` is all zeros unless given. That design stands for building nothing.
    """

    def __init__(
        self,
        upper: Sequence[int],
        costs: Sequence[float],
        budget: float,
        lower: Sequence[int] | None = None,
    ) -> None:
        self.upper: Design = _whole_numbers(upper, "upper bounds")
        self.dimension = len(self.upper)
        self.lower: Design = (
            (0,) * self.dimension if lower is None else _whole_numbers(lower, "lower bounds")
        )
        self.costs = tuple(float(cost) for cost in costs)
        self.budget = float(budget)
        self._limit = self.budget * (1 + _ROUNDING)
        if not 1 <= self.dimension <= MAX_VARIABLES:
            raise InputError(f"a design has 1 to {MAX_VARIABLES} variables, not {self.dimension}")
        if not len(self.lower) == len(self.costs) == self.dimension:
            raise InputError("bounds and costs must have the same length")
        if not all(0 <= low <= high <= MAX_UNITS for low, high in self._bounds):
            raise InputError(f"bounds must satisfy 0 <= lower <= upper <= {MAX_UNITS}")
        if not all(0 <= amount < math.inf for amount in (*self.costs, self.budget)):
            raise InputError("costs and the budget must be finite and not negative")
        if not self.affordable(self.lower):
            raise InputError("the lower bounds alone cost more than the budget")

    def __repr__(self) -> str:
        return f"DesignSpace({self.upper}, {self.costs}, {self.budget}, lower={self.lower})"

    def cost(self, design: Sequence[int]) -> float:
        return math.fsum(map(operator.mul, self.costs, design))

    def affordable(self, design: Sequence[int]) -> bool:
        return self.cost(design) <= self._limit

    def check(self, design: Any, *, within_budget: bool = True) -> Design:
        """`design` as a tuple of ints, or an InputError that says what is wrong with it."""
        checked = _whole_numbers(design, "a design")
        if len(checked) != self.dimension:
            raise InputError(f"the design has {len(checked)} values; it needs {self.dimension}")
        for place, (units, (low, high)) in enumerate(zip(checked, self._bounds, strict=True), 1):
            if not low <= units <= high:
                raise InputError(f"value {place} of the design is {units}, not {low} to {high}")
        if within_budget and not self.affordable(checked):
            raise InputError(
                f"design {format_design(checked)} costs {self.cost(checked):.12g}, "
                f"over the budget of {self.budget:.12g}"
            )
        return checked

    def repair(self, design: Design) -> Design:
        """An affordable design: `design` less as many units as it takes, dropped at random.

        The design itself seeds the draws, so the result is fixed and yet favours no position.
        """
        if self.affordable(design):
            return design
        seed = hashlib.sha256(format_design(design).encode()).digest()
        removable = np.subtract(design, self.lower) * (np.array(self.costs) > 0)
        units = np.repeat(np.arange(self.dimension), removable)
        repaired = list(design)
        for variable in np.random.default_rng(int.from_bytes(seed[:8])).permutation(units):
            repaired[variable] -= 1
            if self.affordable(repaired):
                break
        return tuple(repaired)

    def sample(self, rng: np.random.Generator) -> Design:
        """A uniform draw from the affordable designs, however tight the budget."""
        while not self.affordable(design := self._grid.draw(rng)):
            pass
        return design

    def neighbours(self, design: Design) -> list[Design]:
        """The affordable designs that add a unit, drop one, or swap one for another."""
        return [self.moved(design, move) for move in self.moves(design).tolist()]

    def moves(self, design: Design) -> Ints:
        """The way to each neighbour: the variable that rises and the one that falls, or -1.

        With hundreds of variables these take far less time and memory than the neighbours do.
        """
        here = np.array(design)
        adds, drops = np.flatnonzero(here < self.upper), np.flatnonzero(here > self.lower)
        swaps = np.column_stack([np.repeat(adds, len(drops)), np.tile(drops, len(adds))])
        moves = np.vstack(
            [
                np.column_stack([adds, np.full(len(adds), -1)]),
                np.column_stack([np.full(len(drops), -1), drops]),
                swaps[swaps[:, 0] != swaps[:, 1]],
            ]
        )
        prices = np.append(self.costs, 0.0)  # place -1 is free
        totals = self.cost(design) + prices[moves[:, 0]] - prices[moves[:, 1]]
        return np.asarray(moves[self.within_budget(totals)])

    def moved(self, design: Design, move: Iterable[int]) -> Design:
        """The neighbour that a row of `moves` leads to."""
        units = list(design)
        for variable, change in zip(move, (1, -1), strict=True):
            if variable >= 0:
                units[variable] += change
        return tuple(units)

    @cached_property
    def size(self) -> int:
        """How many designs are affordable.

        Above a million this may be an estimate, where costs have very many decimals.
        """
        if self._grid.exact:
            return self._grid.count
        if self._grid.count <= 2_000_000:
            return len(self.designs())
        rng = np.random.default_rng(0)
        kept = sum(self.affordable(self._grid.draw(rng)) for _ in range(200))
        return self._grid.count * kept // 200

    def designs(self) -> Ints:
        """Every affordable design, a row each, in lexicographic order. Check `size` first."""
        rows = np.zeros((1, 0), np.int16)
        spent = np.array([self.cost(self.lower)])
        for cost, (low, high) in zip(self.costs, self._bounds, strict=True):
            totals = spent[:, None] + cost * np.arange(high - low + 1)
            parent, extra = np.nonzero(self.within_budget(totals))
            rows = np.column_stack([rows[parent], (low + extra).astype(np.int16)])
            spent = totals[parent, extra]
        return rows

    def within_budget(self, totals: Floats) -> Flags:
        """Which of these total costs the budget allows."""
        return totals <= self._limit

    @cached_property
    def _bounds(self) -> list[tuple[int, int]]:
        return list(zip(self.lower, self.upper, strict=True))

    @cached_property
    def _grid(self) -> "_CostGrid":
        spare = min(self._limit, self.cost(self.upper) * (1 + _ROUNDING)) - self.cost(self.lower)
        return _CostGrid(self._bounds, self.costs, spare)


class _CostGrid:
    """Counts designs by dynamic programming over the budget, cut into whole steps.

    Costs are rounded down to steps, so every affordable design is counted. Unless the grid is
    `exact`, so are a few that just miss the budget.
    """

    def __init__(self, bounds: list[tuple[int, int]], costs: Sequence[float], spare: float) -> None:
        decimals = max(-int(Decimal(f"{cost:.15g}").as_tuple().exponent) for cost in costs)
        scale = 10 ** min(max(decimals, 0), 18)
        whole = [round(Decimal(f"{cost:.15g}") * scale) for cost in costs]
        divisor = math.gcd(*whole) or 1
        cells = spare * scale / divisor * sum(high - low + 1 for low, high in bounds)
        self.exact = decimals <= 18 and cells <= _MAX_GRID_CELLS
        if self.exact:
            self._steps = int(spare * scale / divisor)
            self._prices = [cost // divisor for cost in whole]
        else:
            self._steps = _GRID_STEPS
            self._prices = [int(min(cost / max(spare, 1e-300), 2) * _GRID_STEPS) for cost in costs]
        self._bounds = bounds
        # _ways[i][s] is proportional to the ways to set the variables after i with s steps left.
        self._ways: list[Floats] = []
        ways, halvings = np.ones(self._steps + 1), 0
        for price, (low, high) in zip(self._prices[::-1], bounds[::-1], strict=True):
            self._ways.insert(0, ways)
            total = ways.copy()
            for extra in range(1, high - low + 1):
                if extra * price <= self._steps:
                    total[extra * price :] += ways[: len(ways) - extra * price]
            # Scaling by a power of two loses nothing, and keeps huge counts within floats.
            shift = max(math.frexp(total[-1])[1] - 900, 0)
            ways, halvings = np.ldexp(total, -shift), halvings + shift
        self.count: int = int(ways[-1]) << halvings

    def draw(self, rng: np.random.Generator) -> Design:
        left, design = self._steps, []
        chances = rng.random(len(self._bounds)).tolist()
        for chance, ways, price, (low, high) in zip(
            chances, self._ways, self._prices, self._bounds, strict=True
        ):
            most = min(high - low, left // price) if price else high - low
            weights = [ways.item(left - extra * price) for extra in range(most + 1)]
            rest, extra = chance * math.fsum(weights), 0
            while extra < most and (rest := rest - weights[extra]) >= 0:
                extra += 1
            design.append(low + extra)
            left -= extra * price
        return tuple(design)


def _whole_numbers(values: Any, what: str) -> Design:
    try:
        if isinstance(values, Sequence | np.ndarray) and not isinstance(values, str | bytes):
            whole = tuple(map(int, values))
            if whole == tuple(values):
                return whole
    except (TypeError, ValueError, OverflowError):
        pass
    shown = " ".join(repr(values).split())[:80]
    raise InputError(f"{what} must be a tuple of whole numbers, not {shown}")
