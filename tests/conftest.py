import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    max_examples=30,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def _outside_data(name):
    folder = os.environ.get("DNDP_BENCH_DATA")
    if not folder:
        pytest.skip(f"set DNDP_BENCH_DATA to a folder that holds {name}/ (see docs/development.md)")
    return Path(folder).resolve() / name


@pytest.fixture
def tntp():
    return _outside_data("tntp")


@pytest.fixture
def rey():
    return _outside_data("rey")


@pytest.fixture
def rey_levin():
    return _outside_data("rey-levin")


@pytest.fixture(autouse=True)
def in_a_temporary_folder(tmp_path, monkeypatch):
    """Commands write under ./results unless told otherwise."""
    monkeypatch.chdir(tmp_path)
