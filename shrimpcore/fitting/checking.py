"""The fit beside the records: by size, season and year, and in years that it has not seen."""

import numpy as np
import pandas as pd

from shrimpcore.common.validate import Floats
from shrimpcore.common.year import DAYS, WEEK_STARTS, WEEKS
from shrimpcore.fitting.projection import Projection
from shrimpcore.fitting.records import WeeklyRecords
from shrimpcore.fitting.result import Hindcast

FEWEST_YEARS = 5
# A hindcast passes if it misplaces little, or a fair amount where habit does no better; and if its total is near.
_LITTLE, _FAIR, _NEAR = 0.1, 0.2, 2.0


def first_unseen_day(records: WeeklyRecords) -> int | None:
    """The hindcast leaves out the last three years, or a quarter of a short record."""
    years = int(records.years + 0.1)
    return records.stop - DAYS * min(years // 4, 3) if years >= FEWEST_YEARS else None


def _rows(records: WeeklyRecords, name: str, **predictions: dict[str, Floats]) -> pd.DataFrame:
    """Landings are in kg. Lengths are counts, and each sample's predictions add up to its own."""
    table = records.observed[name]
    low, high = table.limits[table.size, :, 0].T
    year, month = np.divmod(table.month[table.period], 12)
    rows = pd.DataFrame({"period": table.period, "start": table.start[table.period], "year": year, "month": month + 1})
    rows = rows.assign(min_weight_g=low, max_weight_g=high, size=table.size, observed=table.value)
    rows["graded"] = table.graded[table.period]
    for column, predicted in predictions.items():
        rows[column] = predicted[name] / 1000
        if name == "lengths":
            rows[column] = _rescaled(rows, column)
    return rows


def _rescaled(rows: pd.DataFrame, column: str) -> "pd.Series[float]":
    """A column that adds up, in each period, to what was observed."""
    periods = rows.groupby("period")
    return rows[column] * periods["observed"].transform("sum") / periods[column].transform("sum")


def _sized(records: WeeklyRecords) -> str:
    """The table by which sizes are judged."""
    landings = records.observed.get("landings")
    return "landings" if landings and landings.graded.any() else "lengths"


def _misplaced(rows: pd.DataFrame, predicted: "pd.Series[float]", by: list[str]) -> float:
    gaps = (predicted - rows["observed"]).groupby([rows[column] for column in by]).sum()
    return float(gaps.abs().sum() / rows["observed"].sum() / 2)


def hindcast(records: WeeklyRecords, first_day: int, predicted: dict[str, Floats]) -> Hindcast | None:
    """Nothing foretells a year's recruits, so sizes are judged apart from the total, which is allowed more room."""
    rows = _rows(records, _sized(records), predicted=predicted).query("graded")
    unseen, before = rows[rows["start"] >= first_day], rows[rows["start"] < first_day]
    if unseen.empty or before.empty:
        return None
    unseen = unseen.assign(year=(unseen["start"] - first_day) // DAYS)
    by = ["year", "min_weight_g", "max_weight_g"]
    misplaced = _misplaced(unseen, _rescaled(unseen, "predicted"), by)
    habits = before[before["start"] >= first_day - 3 * DAYS].groupby(["month", "size"])["observed"].mean()
    unseen = unseen.join(habits.rename("habit") + 1e-9, on=["month", "size"])
    alike = unseen["habit"].notna().mean() > 0.8
    by_habit = _misplaced(unseen, _rescaled(unseen, "habit").fillna(unseen["observed"]), by) if alike else None
    ratio = None
    if "landings" in records.observed:
        landed = _rows(records, "landings", predicted=predicted).query("start >= @first_day")
        ratio = float(landed["predicted"].sum() / landed["observed"].sum()) if len(landed) else None
    passed = misplaced <= np.clip(by_habit or 0, _LITTLE, _FAIR) and 1 / _NEAR < (ratio or 1) < _NEAR
    return Hindcast((first_day // DAYS, (records.stop - 1) // DAYS), misplaced, by_habit, ratio, bool(passed))


def _mean_weight(rows: pd.DataFrame, columns: list[str], by: str, by_weight: bool) -> pd.DataFrame:
    """Rough, since a class counts at its middle, but alike for the records and the fit."""
    low, high = rows["min_weight_g"], rows["max_weight_g"]
    each = np.where(low == 0, 0.75 * high, np.where(np.isinf(high), 1.25 * low, (low + high) / 2))
    number = rows[columns].div(each, axis=0) if by_weight else rows[columns]
    return number.mul(each, axis=0).groupby(rows[by]).sum() / number.groupby(rows[by]).sum()


def beside_the_records(
    projection: Projection, unknowns: Floats, unseen: dict[str, Floats] | None
) -> tuple[pd.DataFrame, pd.DataFrame, pd.DataFrame, float]:
    """The tables by size, season and year, and the share misplaced. `unseen` is the hindcast's prediction."""
    records, fitted, columns = projection.records, projection.predict(unknowns), ["observed", "fitted", "predicted"]

    def rows_of(name: str) -> pd.DataFrame:
        rows = _rows(records, name, fitted=fitted, predicted=unseen or fitted)
        return rows.assign(
            predicted=rows["predicted"].where(rows["start"] >= ((unseen and first_unseen_day(records)) or np.inf))
        )

    sized, by_weight = rows_of(_sized(records)).query("graded"), _sized(records) == "landings"
    by_size = sized.groupby(["min_weight_g", "max_weight_g"])[columns[:2]].sum()
    by_year = grams = _mean_weight(sized, columns, "year", by_weight)
    by_season = _mean_weight(sized, columns[:2], "month", by_weight)
    if "landings" in records.observed:
        landed = rows_of("landings")
        by_year, periods = landed.groupby("year")[columns].sum(min_count=1), landed.groupby("year")["month"].nunique()
        # A first or last year that the records hold only in part would look like a collapse.
        by_year.loc[[end for end in periods.index[[0, -1]] if periods[end] < 0.75 * periods.max()]] = np.nan
        by_season = landed.groupby(["month", "year"])[columns[:2]].sum().groupby("month").mean()
    # A year that the hindcast holds only in part has no prediction to set beside its whole.
    by_year = by_year.join(grams.add_suffix("_g"))
    by_year.loc[DAYS * by_year.index < (first_unseen_day(records) or 0) - 183, ["predicted", "predicted_g"]] = np.nan
    days = np.resize(np.diff(WEEK_STARTS, append=DAYS + 1), len(records.effort))
    weekly = pd.DataFrame({"effort": records.effort * days, "F": projection.fishing(unknowns)})
    fished = weekly.groupby(records.first_year + weekly.index // WEEKS).agg({"effort": "sum", "F": "mean"})
    by_year = fished.join(by_year, how="inner").rename_axis("year")
    misplaced = _misplaced(sized, sized["fitted"], ["period", "size"])
    return (by_size / by_size.sum()).reset_index(), by_season.reset_index(), by_year.reset_index(), misplaced
