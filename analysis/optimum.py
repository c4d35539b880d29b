"""The one rule for when a design counts as the optimum. It ends runs, and it scores them."""

from collections.abc import Mapping, Sequence
from typing import Any


def tolerance(value: float, baseline: float | None) -> float:
    """How far from a reference's `value` another may lie, and still count as equal.

    An equilibrium is exact to about 1e-6 of its value. That is never allowed to hide more than
    0.01 % of the gain over `baseline`, the value of building nothing.
    """
    gain = baseline - value if baseline is not None and baseline > value else abs(value) or 1.0
    return max(1e-6 * gain, min(1e-6 * abs(value), 1e-4 * gain))


def reaches(
    reference: Mapping[str, Any], baseline: float | None, design: Sequence[int], value: float
) -> bool:
    """The reference's own design always does, however another processor rounds its value."""
    target: float = reference["value"]
    return list(design) == reference["design"] or value - target <= tolerance(target, baseline)
