"""Compiled code where nothing can be written."""

import numba
import numpy as np

from dndp_bench.problems.compiling import compiled


def test_a_function_compiles_where_numba_finds_no_place_for_its_cache(monkeypatch):
    monkeypatch.setattr(numba.core.caching.CacheImpl, "_locator_classes", [])

    def total(values):
        return values.sum()

    assert compiled(total)(np.arange(4)) == 6
