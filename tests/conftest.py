import json
import os
from pathlib import Path

import pandas as pd
import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")

OUTSIDE = Path(__file__).parents[2] / "shared"


def pytest_configure(config):
    """For the workers, which start after this. The browser's files go first and together: they are the longest."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    config.option.loadscopereorder = False


@pytest.fixture
def outside():
    """A path among the optional outside files, which are kept beside the checkout for their licences."""

    def find(relative):
        if not (OUTSIDE / relative).exists():
            pytest.skip(f"optional outside files are not beside the checkout: {relative}")
        return OUTSIDE / relative

    return find


@pytest.fixture
def peer_case(outside):
    """The input tables, by file stem, and the expected runs of a comparison with an R package."""

    def read(name):
        folder = outside(f"peer-cases/{name}")
        tables = {path.stem: pd.read_csv(path) for path in folder.glob("*.csv")}
        return tables, json.loads((folder / "expected.json").read_text())["runs"]

    return read
