"""NOAA's landings and prices of Gulf brown shrimp, in three size classes."""

from functools import cache

import pandas as pd

from shrimpcore.common import datasets

GRADES = {"Small": ">67", "Medium": "31-67", "Large": "U30"}
TODAY = (2020, 2022)
# The 2026 federal assessment's exploitation rate, and that of maximum sustainable yield (NOAA Stock SMART).
FEDERAL_EXPLOITATION, FEDERAL_AT_MSY = 0.018, 0.46


@cache
def _whole_years() -> pd.DataFrame:
    table = datasets.load("gulf_brown_landings")
    return table[~table["year"].isin(table.loc[table["million_lb"].isna(), "year"])]


def years() -> list[int]:
    """The years that have every class in both seasons."""
    return sorted(set(_whole_years()["year"].tolist()))


def by_grade(first: int, last: int) -> pd.DataFrame:
    """`grade`, `pounds` of tails a year and the plain mean of `cents_per_lb`, from the smallest shrimp up."""
    rows = _whole_years()[_whole_years()["year"].between(first, last)]
    sizes = rows.groupby("size")
    pounds, cents = 1e6 * sizes["million_lb"].sum() / rows["year"].nunique(), 100 * sizes["dollars_per_lb"].mean()
    return pd.DataFrame({"grade": GRADES, "pounds": pounds, "cents_per_lb": cents}).loc[list(GRADES)]
