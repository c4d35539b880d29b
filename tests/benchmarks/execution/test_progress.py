"""The forecast of time left, against cases worked by hand."""

import pytest

from dndp_bench.benchmarks.execution.progress import Forecast


def test_each_kind_of_run_keeps_its_own_pace():
    forecast = Forecast([("quick", 100), ("slow", 10), ("slow", 10)])
    assert forecast.seconds_left(3.0) is None
    forecast.settle("quick", 50, effort=1.0)
    assert not forecast.has_met_every_kind
    forecast.settle("slow", 5, effort=9.0)
    assert forecast.has_met_every_kind
    # Two workers did 10 s of work in 5 s, and 1 + 27 s of it remain.
    assert forecast.seconds_left(5.0) == pytest.approx(14.0)


def test_runs_are_expected_to_end_as_early_as_those_before_them():
    forecast = Forecast([("run", 100)] * 4)
    forecast.settle("run", 20, effort=2.0)
    forecast.settle("run", 80, effort=0.0)
    assert forecast.seconds_left(2.0) == pytest.approx(6.0)
