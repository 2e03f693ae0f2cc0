"""Sum raw recapture records to weeks since release."""

from dataclasses import replace

import numpy as np
import pandas as pd

from shrimpcore.reading.errors import counted, listed
from shrimpcore.reading.kinds.common import MOST_WEEKS
from shrimpcore.reading.values.rules import note_duplicates, refuse_rows
from shrimpcore.reading.values.table import Parsed


def require_one_release(frame: pd.DataFrame) -> None:
    """Refuse a column of numbers released that disagree."""
    given = frame["released"].dropna()
    differs = frame["released"].notna() & (frame["released"] != (given.iloc[0] if len(given) else 0))
    refuse_rows(frame, differs, "released", "be empty or the same number, for a table holds one release")


def from_recaptures(table: Parsed) -> pd.DataFrame:
    """Sum recaptures, and daily effort, to weeks since release."""
    dates = table.dates("recapture_date")
    if "release_date" in table:
        released_on = release_dates(table)
        if "effort" in table:
            table.refuse("release_date", released_on != released_on[0], "be the same when effort is given")
        # Later releases have less time to come back before the records end, which would pass for mortality.
        late = (released_on - released_on.min()).astype(np.int64) >= 7
        table.refuse("release_date", late, "lie within a week of the first; give each release a table of its own")
    else:
        released_on = dates.min()
        table.note(f"There is no release date, so weeks are counted from the first date, {released_on}.")
    days = (dates - released_on).astype(np.int64)
    table.refuse("recapture_date", (days < 0) | (days > 7 * MOST_WEEKS), f"be 0 to {MOST_WEEKS:,} weeks after release")
    records = table.frame(day=days)
    weeks = int(days.max()) // 7 + 1
    counts = np.bincount(days // 7, records.get("recoveries"), weeks)
    frame = pd.DataFrame({"recoveries": counts, "duration_weeks": 1.0}, index=np.arange(1, weeks + 1))
    each = "" if "recoveries" in table else ", one shrimp each,"
    table.note(f"{counted(len(days), 'row')}{each} were summed to {counted(weeks, 'week')} from release.")
    if "recoveries" in table:
        note_duplicates(records.assign(date=dates.astype(str)), ["date"], table.remarks.notes, "They were added.")
    if "effort" in table:
        if "recoveries" not in table:
            first = records.groupby("day")["effort"].transform("first")
            table.refuse("effort", (records["effort"] != first).to_numpy(), "match the others of its date")
            records = records.drop_duplicates("day")
            table.note("Each date's effort was counted once, however many shrimp were recaptured on it.")
        frame["effort"] = np.bincount(records["day"] // 7, records["effort"], weeks)
    if "area_km2" in table and len(known := records.dropna(subset="area_km2").sort_values("day")):
        # The one area that thins a week's effort as much as its days' areas thin theirs.
        areas = np.interp(records["day"], known["day"], known["area_km2"])
        spent, week = records.get("effort", np.ones(len(records))), records["day"] // 7
        thinned = np.bincount(week, spent / areas, weeks)
        frame["area_km2"] = np.bincount(week, spent, weeks) / np.where(thinned > 0, thinned, np.nan)
    unlisted = int(days.max()) + 1 - records["day"].nunique()
    if "effort" in table and unlisted:
        table.note(
            f"No row covers {counted(unlisted, 'day')}, taken to have had no fishing. If there was any, add "
            "rows with that effort and 0 recoveries, or the catch rates will be too high."
        )
    if ("effort" in table or ("recoveries" in table and not unlisted)) and (last := days.max() % 7 + 1) < 7:
        frame.loc[weeks, "duration_weeks"] = last / 7
        table.note(f"The records end {counted(int(last), 'day')} into the last week, which is that much long.")
    if len(empty := frame.index[counts == 0]):
        table.note(f"Weeks with no recoveries: {listed(empty)}.")
    if "released" in table:
        require_one_release(everything := table.frame())
        frame["released"] = everything["released"].max()
    return frame


def release_dates(table: Parsed) -> np.ndarray:
    """One date a row, from a column that may give a single date once."""
    column = table.columns["release_date"]
    if len(given := [cell for cell in column.cells if cell != ""]) == 1:
        table.columns["release_date"] = replace(column, cells=given, codes=np.zeros_like(column.codes))
    return table.dates("release_date")
