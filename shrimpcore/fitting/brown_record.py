"""Gulf brown shrimp, fitted to NOAA's record. `python -m shrimpcore.fitting.brown_record` rewrites the bundled result."""

from datetime import date, timedelta

import numpy as np
import pandas as pd

from shrimpcore.biology.growth import GRAMS_PER_POUND, TAIL_FACTOR, weight_from_count
from shrimpcore.common import datasets

_SMALL, _LARGE = weight_from_count([67.5, 30.5]).tolist()
_WEIGHTS = {"Small": (0, _SMALL), "Medium": (_SMALL, _LARGE), "Large": (_LARGE, np.inf)}
_LAST_YEAR = 2011


def _by_size(name: str, summer: tuple[int, int], fall: tuple[int, int]) -> pd.DataFrame:
    """A bundled table with its dates and weights. A season is its first month and its number of months."""
    table = datasets.load(name)
    first, months = np.where((table["season"] == "Summer").to_numpy()[:, None], summer, fall).T
    start = (12 * (table["year"].to_numpy() - 1970) + first - 1).astype("datetime64[M]")
    low, high = np.array([_WEIGHTS[size] for size in table["size"]]).T
    end = (start + months).astype("datetime64[D]") - 1
    table = table.assign(start=start.astype("datetime64[D]"), end=end, min_weight_g=low, max_weight_g=high)
    return table[table["end"].dt.year <= _LAST_YEAR]


def landings() -> pd.DataFrame:
    table = _by_size("gulf_brown_landings", (5, 4), (9, 8))
    return table.assign(kg=table["million_lb"] * 1000 * GRAMS_PER_POUND * TAIL_FACTOR)


def survey() -> pd.DataFrame:
    return _by_size("gulf_brown_survey", (6, 2), (10, 2)).rename(columns={"shrimp_per_hour": "number"})


def effort() -> pd.DataFrame:
    """Even within each trimester, but that none of Texas's falls on the days of its closure."""
    rows: list[tuple[date, date, float]] = []
    for when, trimester, days, texas in datasets.load("gulf_offshore_effort").query("year > 1981").to_numpy().tolist():
        start = date(when, 4 * trimester - 3, 1)
        end = (start + timedelta(125)).replace(day=1) - timedelta(1)
        rows.append((start, end, days - texas))
        spans = [(start, end)]
        if trimester == 2:
            spans = [(start, date(when, 5, 14)), (date(when, 7, 16), end)]
        lengths = [(last - first).days + 1 for first, last in spans]
        rows += [(*span, texas * length / sum(lengths)) for span, length in zip(spans, lengths, strict=True)]
    return pd.DataFrame(rows, columns=["start", "end", "effort"])
