"""Tag returns through time, and release groups."""

from dataclasses import replace

import numpy as np
import pandas as pd

from shrimpcore.reading.cells.fields import PARTS, Field
from shrimpcore.reading.cells.units import AREA, DAYS, WEEKS
from shrimpcore.reading.errors import TableError, listed
from shrimpcore.reading.kinds import intervals, recaptures
from shrimpcore.reading.kinds.common import MOST_WEEKS, RECAPTURE_DATE, RELEASE_DATE, group_label
from shrimpcore.reading.kinds.declarations import GROUPS_OF_A_SERIES, Form, Kind
from shrimpcore.reading.values.rules import note_duplicates, refuse_rows
from shrimpcore.reading.values.table import Parsed

_RECOVERED = """recoveries, recovered, recovery, recaptures, recaptured, recaps, returns, returned, tag returns,
    tags returned, tags recovered, tag recoveries"""
_RELEASED = Field(
    "released",
    "Released",
    "shrimp",
    "The number of marked shrimp released.",
    "releases, marked, tagged, tags released, marked released",
    type="whole",
    positive=True,
)
_BESIDE = ("effort", "released", "area_km2")
_WITH_DATES = ("recoveries", *_BESIDE, "release_date")
_PERIOD = Field("period", "Day, week or month", "weeks", measure=WEEKS, maximum=MOST_WEEKS)


def rows_within_limit(returns: pd.DataFrame) -> int:
    return min(int((returns["duration_weeks"].cumsum() <= MOST_WEEKS * (1 + 1e-9)).sum()), 7 * MOST_WEEKS)


def _limit_returns(frame: pd.DataFrame) -> None:
    if rows_within_limit(frame) < len(frame):
        weeks = frame["duration_weeks"].sum()
        raise TableError(
            f"The returns span {weeks:,.0f} weeks in {len(frame):,} intervals. The limit is {MOST_WEEKS:,} weeks, in "
            f"at most {7 * MOST_WEEKS:,} intervals. Check the unit of time, or keep the earlier returns."
        )


def _review_returns(frame: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    if "effort" in frame and len(idle := frame.index[(frame["effort"] == 0) & (frame["recoveries"] > 0)]):
        notes.append(f"There are recoveries without any effort in row {listed(idle)}.")
    if "area_km2" in frame and (known := frame["area_km2"].notna().to_numpy()).any():
        starts = (frame["duration_weeks"].cumsum() - frame["duration_weeks"]).to_numpy()
        frame["area_km2"] = np.interp(starts, starts[known], frame["area_km2"][known])
    if "released" in frame and len(given := frame["released"].dropna()):
        released = given.iloc[0]
        recaptures.require_one_release(frame)
        if (recovered := frame["recoveries"].sum()) > released:
            raise TableError(
                f"The recoveries add up to {recovered:,.0f}, but only {released:,.0f} were released. "
                "Give the number recovered in each interval, not a running total."
            )
        frame["released"] = np.where(np.arange(len(frame)) == 0, released, np.nan)
    return frame


TAG_RETURNS = Kind(
    "tag_returns",
    "Tag returns",
    "Marked shrimp recovered in consecutive intervals from one release, with or without fishing effort.",
    fields=(
        Field(
            "recoveries",
            "Recoveries",
            "shrimp",
            "The count recovered, not a catch rate.",
            f"{_RECOVERED}, marked recaptures, count, number, n, recoveries per week, recaptures per week, "
            "returns per week",
            type="whole",
        ),
        Field(
            "effort",
            "Fishing effort",
            "",
            "The total in the interval, in any one unit.",
            "hours, hours fished, fishing hours, trawling hours, effort hours, effort h, effort days, "
            "days fished, boat nights, boat days, daily effort, weekly effort",
            required=False,
        ),
        Field(
            "duration_weeks",
            "Duration",
            "weeks",
            "The length of the interval.",
            "durations, interval length, period length, interval duration, days in interval, dt",
            measure=WEEKS,
            positive=True,
        ),
        replace(_RELEASED, help="The number released, on the first row.", required=False, blank_ok=True),
        Field(
            "area_km2",
            "Area holding the marked shrimp",
            "km²",
            "The area over which they have spread. Empty cells are filled in from those before and after.",
            pointed=True,
            required=False,
            blank_ok=True,
            positive=True,
            measure=replace(AREA, factors={unit: size * 1.852**2 for unit, size in AREA.factors.items()}, default=None),
        ),
    ),
    raw_fields=(
        replace(
            _PERIOD,
            synonyms="day, week, month, days, weeks, months, time, t, interval, at large, after release, "
            "since release, time at large, time since release, time after release, at liberty",
        ),
        replace(_PERIOD, name="period_number", label="Period counted from release"),
        replace(_PERIOD, name="period_start", label="Start of the interval", synonyms="start, from"),
        replace(_PERIOD, name="period_end", label="End of the interval", synonyms="end, to"),
        Field(
            "start_date",
            "Start date",
            type="date",
            synonyms="week starting, week beginning, week commencing, date from, first day",
        ),
        Field("end_date", "End date", type="date", synonyms="week ending, date to, last day"),
        RECAPTURE_DATE,
        RELEASE_DATE,
        Field("date", "Date", type="date", synonyms="dates"),
    ),
    forms=(
        Form(("recoveries", "duration_weeks"), (*_BESIDE, "period"), intervals.from_durations),
        Form(("recoveries", "start_date"), (*_BESIDE, "end_date", "release_date"), intervals.from_start_dates),
        Form(("recoveries", "period_start"), (*_BESIDE, "period_end"), intervals.from_bounds),
        Form(("recoveries", "period_end"), _BESIDE, intervals.from_bounds),
        Form(("recapture_date",), _WITH_DATES, recaptures.from_recaptures, tally="recoveries"),
        Form(("recoveries", "period"), (*_BESIDE, "date", "release_date"), intervals.from_periods),
        Form(("recoveries", "period_number"), _BESIDE, intervals.from_numbers),
        Form(("recoveries", "end_date"), _BESIDE, intervals.from_end_dates),
        Form(("date",), _WITH_DATES, intervals.from_dates, tally="recoveries"),
        Form(("year",), (*_WITH_DATES, *PARTS[1:]), intervals.from_parts, tally="recoveries"),
    ),
    review=_review_returns,
    limit=_limit_returns,
    groups=GROUPS_OF_A_SERIES,
    consecutive=True,
)


def _from_release_dates(table: Parsed) -> pd.DataFrame:
    days = (table.dates("opening_date") - table.dates("release_date")).astype(np.float64)
    table.refuse("release_date", days < 0, "be no later than the season's opening")
    table.note("Days before the season are the whole days between the two dates, counting neither.")
    return table.frame(days_before=np.maximum(days - 1, 0))


def _review_groups(frame: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    refuse_rows(frame, frame["recaptured"] > frame["released"], "recaptured", "be at most the number released")
    note_duplicates(frame, [key for key in ("set", "days_before") if key in frame], notes, "All were kept.")
    return frame


RELEASE_GROUPS = Kind(
    "release_groups",
    "Release groups",
    "Groups of marked shrimp released at different times before a season opens, and their recaptures.",
    fields=(
        group_label("set", "Groups in the same set are compared with each other.", "experiment, series, study, trial"),
        _RELEASED,
        Field(
            "days_before",
            "Days before the season",
            "days",
            "Whole days at large before the season opens.",
            "days, before, at large, before opening, before season, time at large, time, at liberty",
            type="whole",
            measure=DAYS,
        ),
        Field("recaptured", "Recaptured", "shrimp", "The count recaptured in the season.", _RECOVERED, type="whole"),
    ),
    raw_fields=(
        replace(RELEASE_DATE, synonyms=f"{RELEASE_DATE.synonyms}, date"),
        Field(
            "opening_date",
            "Season's opening date",
            type="date",
            carried=True,
            synonyms="opening, season opening, season opening date, season opens, season start, opens, open date",
        ),
    ),
    forms=(
        Form(("released", "days_before", "recaptured"), ("set",)),
        Form(("released", "release_date", "opening_date", "recaptured"), ("set",), _from_release_dates),
    ),
    review=_review_groups,
    groups=GROUPS_OF_A_SERIES,
)
