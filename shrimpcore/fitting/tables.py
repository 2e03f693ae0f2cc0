"""Checks on the tables and the growth that a fishery is fitted to. Dates become days, in years of 365."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from shrimpcore.common.errors import InputError
from shrimpcore.common.validate import Floats, number, numbers
from shrimpcore.common.year import DAYS, MONTH_STARTS, MONTHS

Ints = NDArray[np.int64]
Growth = Mapping[str, float]
# Counts such as 21/30 and 31/40 leave gaps of up to this ratio between their weights, which no shrimp falls into.
_GRADE_GAP = 1.12


def month_of(day: Any) -> Ints:
    """Months are counted like days: from January of year 0."""
    year, within = np.divmod(np.asarray(day, dtype=np.int64), DAYS)
    return np.asarray(12 * year + np.searchsorted(MONTH_STARTS - 1, within, side="right") - 1)


def first_day_of(month: Any) -> Ints:
    year, within = np.divmod(np.asarray(month, dtype=np.int64), 12)
    return np.asarray(DAYS * year + MONTH_STARTS[within] - 1)


def month_name(day: int) -> str:
    year, month = divmod(int(month_of(day)), 12)
    return f"{MONTHS[month]} {year}"


def _column(table: pd.DataFrame, name: str, column: str) -> "pd.Series[Any]":
    if not isinstance(table, pd.DataFrame) or table.empty:
        raise InputError(f"The {name} must be a table with at least one row.")
    if column not in table:
        raise InputError(f"The table of {name} needs a column called “{column}”.")
    return table[column]


def _days(table: pd.DataFrame, name: str, column: str) -> Ints:
    """29 February counts as the 28th."""
    cells = _column(table, name, column)
    dates = pd.DatetimeIndex(pd.to_datetime(cells, errors="coerce", format="mixed"))
    unread = np.asarray(dates.isna()) | pd.api.types.is_numeric_dtype(cells)
    if unread.any():
        row = int(np.argmax(unread))
        raise InputError(
            f"In row {row + 1} of the {name}, the {column} is not a date: it is “{cells.iloc[row]!s:.40}”."
        )
    day = dates.day_of_year.to_numpy(np.int64) - 1
    return np.asarray(DAYS * dates.year.to_numpy(np.int64) + day - (dates.is_leap_year & (day >= 59)))


def periods(table: pd.DataFrame, name: str, column: str) -> pd.DataFrame:
    """`start` and `stop` (the day after the last), `value`, and weights from `low` to `high`. Blank values go."""
    start, stop = _days(table, name, "start"), _days(table, name, "end") + 1
    sized = (
        table if {"min_weight_g", "max_weight_g"} & set(table) else table.assign(min_weight_g=0, max_weight_g=np.inf)
    )
    low = numbers(f"min_weight_g in the {name}", _column(sized, name, "min_weight_g"), at_least=0)
    high = np.asarray(_column(sized, name, "max_weight_g"))
    open_ended = high == np.inf
    high = np.where(open_ended, np.inf, numbers(f"max_weight_g in the {name}", np.where(open_ended, 1, high)))
    cells = _column(table, name, column)
    value = numbers(f"{column} in the {name}", cells.fillna(0), at_least=0)
    rows = pd.DataFrame({"start": start, "stop": stop, "low": low, "high": high, "value": value})
    for wrong, fault in (
        (stop <= start, "ends before it starts"),
        (rows["high"] <= rows["low"], "has a greatest weight that is not above its least"),
    ):
        if wrong.any():
            raise InputError(f"Row {np.argmax(wrong) + 1} of the {name} {fault}.")
    if not value.any():
        raise InputError(f"Every value of {column} in the {name} is zero or blank.")
    return rows[cells.notna().to_numpy()]


def by_month(rows: pd.DataFrame, pooled: str) -> pd.DataFrame:
    """Periods under four weeks are pooled by month. Grades that overlap are joined, and small gaps closed.

    Where a period has grades, its ungraded landings are shared among them.
    """
    days, month = rows["stop"] - rows["start"], month_of((rows["start"] + rows["stop"] - 1) // 2)
    short = (days < 28).to_numpy()
    # A logbook has no row for a day without landings, so single days stand for their whole month.
    daily = short & (days.median() < 7)
    start = np.where(daily, first_day_of(month), rows["start"])
    stop = np.where(daily, first_day_of(month + 1), rows["stop"])
    rows = rows.assign(start=start, stop=stop, pool=np.where(short, month, -1))
    pools = rows.groupby("pool")
    rows["start"] = np.where(short, pools["start"].transform("min"), start)
    rows["stop"] = np.where(short, pools["stop"].transform("max"), stop)
    if pooled == "sum":
        # Weeks that are missing from the middle of a month are taken to have been like the rest of it.
        listed = rows.assign(first=start, days=stop - start).drop_duplicates(["pool", "first"]).groupby("pool")["days"]
        held = rows["pool"].map(listed.sum())
        rows["value"] *= np.where(short, np.maximum((rows["stop"] - rows["start"]) / held, 1), 1)
    rows = rows.groupby(["start", "stop", "low", "high"], as_index=False).agg(value=("value", pooled))
    period = rows.groupby(["start", "stop"]).ngroup()
    ungraded = (rows["low"] == 0) & (rows["high"] == np.inf)
    whole, graded = (values.groupby(period).transform("sum") for values in (rows["value"], rows["value"] * ~ungraded))
    if pooled == "sum":
        rows["value"] *= (whole / graded).where(graded > 0, 1)
    kept = (whole == 0) | (ungraded == (graded == 0))
    rows, period = rows[kept], period[kept]
    reached = rows["high"].groupby(period).cummax().groupby(period).shift()
    joined = (~(rows["low"] * 1.02 < reached)).cumsum()
    rows = rows.groupby(joined).agg({"start": "first", "stop": "first", "low": "min", "high": "max", "value": "sum"})
    following = rows.groupby(["start", "stop"])["low"].shift(-1)
    meets = following < _GRADE_GAP * rows["high"]
    edge = np.sqrt(following * rows["high"]).where(meets)
    return rows.assign(high=edge.fillna(rows["high"]), low=edge.shift().fillna(rows["low"]))


def measured(table: pd.DataFrame) -> pd.DataFrame:
    """`start` and `stop`, `length`, `value` (the count), and `sex`: 0 for females, 1 for males and 2 for unsexed."""
    day = _days(table, "lengths", "date")
    sex = table["sex"].astype(str).str.strip().str.lower() if "sex" in table else pd.Series([""] * len(table))
    rows = pd.DataFrame(
        {
            "start": day,
            "stop": day + 1,
            "length": numbers("length", _column(table, "lengths", "length"), above=0),
            "value": numbers("count in the lengths", table.get("count", 1.0), at_least=0),
            "sex": np.select([sex.isin(["f", "female"]), sex.isin(["m", "male"])], [0, 1], 2),
        }
    )
    if not rows["value"].any():
        raise InputError("Every count in the lengths is zero.")
    return rows[rows["value"] > 0]


def growth_by_sex(growth: Growth | Sequence[Growth]) -> list[dict[str, float]]:
    """One checked mapping, or two."""
    sexes = list(growth) if isinstance(growth, Sequence) else [growth]
    limits = {"L_inf": (0, np.inf), "K": (0.002, 1), "W_inf": (0, np.inf), "b": (1, 5)}
    if len(sexes) not in (1, 2) or not all(isinstance(sex, Mapping) and limits.keys() <= sex.keys() for sex in sexes):
        raise InputError("Growth must be a mapping of L_inf, K, W_inf and b, or a pair of them: females, then males.")
    return [
        {
            key: number("K, which is per week," if key == "K" else key, sex[key], above=low, at_most=high)
            for key, (low, high) in limits.items()
        }
        for sex in sexes
    ]


def weigh(length: Floats, growth: Growth) -> Floats:
    return np.asarray(growth["W_inf"] * (length / growth["L_inf"]) ** growth["b"])
