"""Effort in any periods as effort by day, with its gaps filled."""

import numpy as np
import pandas as pd

from shrimpcore.common.errors import FitError
from shrimpcore.common.validate import Floats
from shrimpcore.common.year import DAYS, day_name
from shrimpcore.fitting.tables import Ints, first_day_of, month_name, month_of

_LONGEST_YEARS = 40


def while_effort_is_known(
    given: dict[str, pd.DataFrame], fished: pd.DataFrame, warnings: list[str]
) -> dict[str, pd.DataFrame]:
    first, stop = first_day_of(month_of([fished["start"].min(), fished["stop"].max() - 1]) + np.arange(2))
    if min(rows["start"].min() for rows in given.values()) < (oldest := stop - _LONGEST_YEARS * DAYS) > first:
        first = oldest
    kept = {}
    for name, rows in given.items():
        inside = (rows["start"] >= first - 7) & (rows["stop"] <= stop + 7)
        if inside.any():
            kept[name] = rows[inside]
        if rows["value"][~inside].any():
            warnings.append(
                f"The fit uses the effort of {month_name(first)} to {month_name(stop - 1)}, "
                f"and leaves out the {name} outside that time."
            )
    if not kept.keys() - {"survey"}:
        raise FitError(
            f"The effort runs from {month_name(first)} to {month_name(stop - 1)}, and no landings or lengths fall "
            "within that time. Check the dates."
        )
    return kept


def _spread(rows: pd.DataFrame, amounts: Floats, days: Ints) -> Floats:
    """Each day's sum of the amounts of the periods that hold it."""
    start, stop = (np.clip(rows[end].to_numpy() - days[0], 0, len(days)) for end in ("start", "stop"))
    steps = np.bincount(start, amounts, len(days) + 1) - np.bincount(stop, amounts, len(days) + 1)
    sums = np.cumsum(steps)[:-1]
    return np.where(sums > 1e-10 * amounts.max(), sums, 0.0)


def daily_effort(
    fished: pd.DataFrame, landed: pd.DataFrame | None, days: Ints, first_day: int, warnings: list[str]
) -> tuple[Floats, Floats]:
    """Effort by day, and whether it is known."""
    length = (fished["stop"] - fished["start"]).to_numpy()
    daily = _spread(fished, fished["value"].to_numpy() / length, days)
    known = _spread(fished, np.ones(len(fished)), days) > 0
    if np.median(length) < 7:
        known |= np.isin(month_of(days), month_of(fished["start"]))
    landing = np.zeros(len(days))
    if landed is not None:
        spans = (landed["stop"] - landed["start"]).to_numpy()
        landing = _spread(landed, landed["value"].to_numpy() / spans, days)
        known |= (_spread(landed, np.ones(len(landed)), days) > 0) & (landing == 0)
        longer = fished.loc[length > 1.9 * np.median(spans), ["start", "stop"]].drop_duplicates().to_numpy()
        for start, stop in longer:
            # It is spread evenly over the days with landings. The season of catchability takes up the rest.
            inside = (days >= start) & (days < stop)
            if (shape := landing[inside] > 0).any() and start >= first_day - 31 and stop <= days[-1] + 31:
                daily[inside] = daily[inside].sum() * shape / shape.sum()
        if len(longer):
            warnings.append("Effort is given for longer periods than landings, so its season within them is inferred.")
    # A day without a record takes an earlier year's. One that no year has is in a closed season, or else has landings.
    filled = pd.Series(np.where(known, daily, np.nan)).groupby(days % DAYS)
    nearest = filled.ffill().fillna(filled.bfill()).to_numpy()
    daily = np.where(np.isnan(nearest), (landing > 0) * daily[known].mean(), nearest)
    if (guessed := days[~known & (daily > 0) & (days >= first_day)]).size > 7:
        warnings.append(
            f"Effort is missing for {guessed.size} days, the first in {month_name(guessed[0])}, and is taken from "
            "other years: give 0 where there was no fishing."
        )
    if (closed := np.unique(days[np.isnan(nearest) & (landing == 0)] % DAYS)).size > 7:
        warnings.append(
            f"No year has a record of effort for {closed.size} of its days, the first on {day_name(closed[0] + 1)}, "
            "so they are taken as unfished."
        )
    return daily, np.asarray(known | (daily == 0), dtype=np.float64)
