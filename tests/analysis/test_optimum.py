"""How close to the reference counts as equal."""

import pytest

from dndp_bench.analysis.optimum import tolerance


@pytest.mark.parametrize(
    ("value", "baseline", "expected"),
    [
        (1000, 1100, 1e-3),  # the equilibrium's own tolerance
        (1000, 1001, 1e-4),  # but never more than 0.01 % of the gain
        (1, 1001, 1e-3),  # and at least a millionth of the gain
        (-1000, None, 1e-3),
        (1000, 1000, 1e-3),
        (1000, 900, 1e-3),
        (0, 0, 1e-6),
    ],
)
def test_the_tolerance(value, baseline, expected):
    assert tolerance(value, baseline) == pytest.approx(expected)
