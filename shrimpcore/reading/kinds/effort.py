"""Fishing effort: by month, by zone, and from interviews."""

import calendar
from dataclasses import replace

import numpy as np
import pandas as pd

from shrimpcore.reading.cells.dates import is_split_year, looks_like_date, parse_date
from shrimpcore.reading.cells.fields import Field
from shrimpcore.reading.cells.units import AREA, HOURS
from shrimpcore.reading.errors import TableError, as_text, counted
from shrimpcore.reading.kinds.common import YEAR
from shrimpcore.reading.kinds.declarations import GROUPS_OF_A_SERIES, Form, Kind, Wide
from shrimpcore.reading.values.rules import add_duplicates, in_order, note_duplicates, note_gaps, refuse_rows
from shrimpcore.reading.values.table import Table

_HOURS = Field(
    "hours",
    "Fishing time",
    "hours",
    "Hours of trawling.",
    "hrs, h, effort, trawling effort, trawl effort, "
    "fishing effort, hours fished, fishing hours, trawling hours, trawl hours, "
    "hours trawled, tow hours, tow duration, haul duration, tow time, "
    "time fished, trawling time, boat hours, vessel hours, days, days fished, "
    "fishing days, boat days, vessel days, nights, boat nights, nights fished",
    measure=HOURS,
)
_EXTRAS = ("area_fished", "intensive_rate", "search_rate")
_NO_YEAR = 1900  # Plainly no year of record, and not a leap year.


def _from_dates(table: Table) -> pd.DataFrame:
    """Months from dates. Several dated rows in a month are trips, and are summed."""
    if "date" not in table:
        if not any(map(looks_like_date, table.columns["month"].cells)):
            return _from_one_year(table)
        table.columns["date"] = table.columns.pop("month")
    dates = table.dates("date", months_ok=True)
    months = dates.astype("datetime64[M]").astype(np.int64)
    frame = table.frame(year=months // 12 + 1970, month=months % 12 + 1)
    daily = all(parse_date(cell).has_day for cell in table.columns["date"].cells)
    if not daily or (dates == dates.astype("datetime64[M]")).all():
        return _summed(table, frame)
    first, last = dates.min().item(), dates.max().item()
    for verb, day, unseen in (
        ("begin", first, first.day - 1),
        ("end", last, calendar.monthrange(last.year, last.month)[1] - last.day),
    ):
        if unseen > 3 and frame.duplicated(["year", "month"]).any():
            table.note(
                f"The records {verb} on {day.day} {day:%B %Y}, and that month counts as a whole one. If there was "
                "fishing in the rest of it, delete its row, or its F will be too low."
            )
    return _summed(table, frame, trips=True)


def _from_one_year(table: Table) -> pd.DataFrame:
    frame = table.frame(year=np.full(len(table.rows), _NO_YEAR))
    if frame["month"].duplicated().any():
        raise TableError("The months repeat, and have no year. Add a column “year”, or write them like Jan 1964.")
    table.note(f"The months have no year, so they were read as one year, which is shown as {_NO_YEAR}.")
    return frame


def _from_fishing_years(table: Table) -> pd.DataFrame:
    """Years such as 2020–21, which begin with the table's first month."""
    column, months = table.columns["year"], table.numbers("month")
    firsts = np.array([int(as_text(cell).strip()[:4]) for cell in column.cells])[column.codes]
    table.note(f"Each year in “{column.heading}” was taken to begin in {calendar.month_name[int(months[0])]}.")
    frame = table.frame(year=firsts + (months < months[0]))
    return _summed(table, frame)


def _from_year_and_month(table: Table) -> pd.DataFrame:
    if all(map(is_split_year, table.columns["year"].cells)):
        return _from_fishing_years(table)
    if all(map(looks_like_date, table.columns["month"].cells)):
        years = table.numbers("year")
        months = replace(table, columns={"date": table.columns["month"]}).dates("date", months_ok=True)
        table.refuse("year", years != months.astype("datetime64[Y]").astype(int) + 1970, "agree with the month")
        return _from_dates(table)
    frame = table.frame()
    trips = [name for name in ("day", "date") if name in table]
    for name in trips:
        table.note(f"“{table.columns[name].heading}” was not needed beside the year and month.")
    return _summed(table, frame, trips=bool(trips))


def _summed(table: Table, frame: pd.DataFrame, *, trips: bool = False) -> pd.DataFrame:
    """One row a month. If most months repeat, the rows are of vessels, depths or the like; a few repeats are slips."""
    keys = ["year", "month"]
    months = frame.groupby(keys)
    repeated = int((months.size() > 1).sum())
    if repeated <= (0 if trips or table.pooled else max(1, months.ngroups / 2)):
        return frame
    if not trips and repeated > 1 and (months["hours"].nunique() == 1).all() and frame["hours"].nunique() > 1:
        table.remarks.cautions.append("The rows of each month give the same hours, which were counted once.")
        return frame.drop_duplicates(keys)
    if not (trips or table.pooled):
        table.remarks.cautions.append("Most months have several rows, whose hours were added.")
    for name in _EXTRAS:
        if name in frame:
            first = months[name].transform("first")
            differs = (frame[name].notna() & (frame[name] != first)).to_numpy()
            table.refuse(name, differs, "be the same throughout its month when trips are summed")
            frame[name] = first
    summed = frame.assign(hours=months["hours"].transform("sum")).drop_duplicates(keys).sort_values(keys)
    table.note(f"{counted(len(frame), 'row')} were summed to {counted(len(summed), 'month')}.")
    return summed


def _review_months(frame: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    note_duplicates(frame, ["year", "month"], notes, "All were kept: correct them, or add their hours.")
    months = frame["year"] * 12 + frame["month"] - 1
    note_gaps(months, "month", notes, lambda n: f"{calendar.month_name[n % 12 + 1]} {n // 12}")
    return in_order(frame, ["year", "month"], notes)


def _catch_rate(name: str, label: str, help: str, synonyms: str) -> Field:
    return Field(name, label, "", help, synonyms, required=False, blank_ok=True)


MONTHLY_EFFORT = Kind(
    "monthly_effort",
    "Monthly effort",
    "Hours of trawling on the grounds in each month.",
    fields=(
        replace(YEAR, carried=True, synonyms=f"{YEAR.synonyms}, fishing year, financial year, fiscal year, season"),
        Field("month", "Month", "", "1 to 12.", "mo, mon, mm, month name", type="whole", minimum=1, maximum=12),
        _HOURS,
        Field(
            "area_fished",
            "Area fished",
            "square nautical miles",
            "The area over which the fleet worked.",
            "fished area, fishing area, area trawled",
            required=False,
            blank_ok=True,
            measure=AREA,
        ),
        _catch_rate(
            "intensive_rate",
            "Catch rate, intensive fishing",
            "The catch per hour where the fleet concentrates, in the unit of the searching rate.",
            "intensive, intensive catch rate, intensive cpue",
        ),
        _catch_rate(
            "search_rate",
            "Catch rate, searching",
            "The catch per hour while searching.",
            "search, searching, searching rate, search catch rate, search cpue",
        ),
    ),
    raw_fields=(
        Field(
            "date",
            "Date, or month and year",
            type="date",
            synonyms="trip date, landing date, date landed, month year, period",
        ),
        Field("day", "Day of the month", type="whole"),
    ),
    forms=(
        Form(("year", "month", "hours"), (*_EXTRAS, "day", "date"), _from_year_and_month),
        Form(("date", "hours"), _EXTRAS, _from_dates),
        Form(("month", "hours"), _EXTRAS, _from_dates),
    ),
    review=_review_months,
    wide=Wide("hours"),
    groups=GROUPS_OF_A_SERIES,
)


def _review_zones(frame: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    return add_duplicates(frame, ["zone"], "hours", notes, "Their hours were summed, as trips in the same zone.")


ZONE_EFFORT = Kind(
    "zone_effort",
    "Effort by zone",
    "Hours of trawling in each grid zone of the grounds.",
    fields=(
        Field(
            "zone",
            "Zone",
            "",
            "The zone's name or number.",
            "grid, grid zone, grid cell, cell, area, subarea, statistical area, stat zone, square, zone id, "
            "depth zone, fishing zone, statistical zone, stat area",
            type="text",
        ),
        _HOURS,
    ),
    forms=(Form(("zone", "hours")),),
    review=_review_zones,
    wide=Wide("hours"),
)


def _review_interviews(frame: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    periods = frame.groupby("period")["trips"]
    first = periods.transform("first")
    refuse_rows(frame, first.isna(), "trips", "be filled in on at least one row of its period")
    refuse_rows(frame, frame["trips"].fillna(first) != first, "trips", "be the same throughout its period")
    if frame["trips"].isna().any():
        notes.append("Empty cells of “trips” were given the number written elsewhere in their period.")
    frame["trips"] = first
    refuse_rows(frame, first < periods.transform("size"), "trips", "be at least the number of trips interviewed")
    return frame


TRIP_INTERVIEWS = Kind(
    "trip_interviews",
    "Trip interviews",
    "The hours fished on each interviewed trip, and the number of all trips in its period.",
    fields=(
        Field(
            "period",
            "Period",
            "",
            "The week, month or other period of the trip.",
            "week, month, interval, date",
            type="text",
            carried=True,
        ),
        replace(
            _HOURS, help="Hours of trawling on this trip.", synonyms=f"{_HOURS.synonyms}, hours per trip, trip hours"
        ),
        Field(
            "trips",
            "All trips",
            "trips",
            "All trips in the period, interviewed or not.",
            "fleet trips, trips made, trips in period, landings",
            type="whole",
            blank_ok=True,
            positive=True,
        ),
    ),
    forms=(Form(("period", "hours", "trips")),),
    review=_review_interviews,
    groups=GROUPS_OF_A_SERIES,
)
