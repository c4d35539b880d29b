"""The rules that shape a run's course, and the random numbers that every solver shares."""

from dataclasses import asdict, dataclass
from typing import Any, Literal

import numpy as np

from ...problems import Design, DesignSpace
from ...problems.digest import digest


@dataclass(frozen=True)
class Protocol:
    """A run's length is not one of these rules, so that a finished run can be made longer."""

    initial_designs: int = 10
    over_budget: Literal["repair", "penalty"] = "repair"
    batch: int = 1
    starts_from_nothing: bool = False  # whether the first initial design is to build nothing

    def identity(self) -> dict[str, Any]:
        """As stored. Newer rules appear only when used, so that older runs keep their names."""
        rules = asdict(self)
        if self.batch == 1:
            del rules["batch"]
        if not self.starts_from_nothing:
            del rules["starts_from_nothing"]
        return rules


def stream(*names: str | int) -> np.random.Generator:
    """Random numbers that depend on these names alone."""
    return np.random.default_rng(int(digest(*names), 16))


def initial_designs(
    space: DesignSpace, count: int, rng: np.random.Generator, *, from_nothing: bool = False
) -> list[Design]:
    """Distinct uniform draws; all designs, if there are no more than that."""
    designs: dict[Design, None] = {space.lower: None} if from_nothing else {}
    while len(designs) < min(count, space.size):
        designs[space.sample(rng)] = None
    return list(designs)
