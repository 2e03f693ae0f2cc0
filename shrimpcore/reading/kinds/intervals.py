"""Make consecutive intervals of tag returns from period numbers or dates."""

from dataclasses import replace

import numpy as np
import pandas as pd

from shrimpcore.common.validate import Floats
from shrimpcore.common.year import WEEKS_IN
from shrimpcore.reading.cells.column import Column
from shrimpcore.reading.cells.dates import DAY, MONTH_LATER, looks_like_date, month_number
from shrimpcore.reading.cells.numerals import is_open_class, range_ends, readings
from shrimpcore.reading.errors import Question, TableError, listed, meanings, quoted
from shrimpcore.reading.kinds.common import MOST_WEEKS
from shrimpcore.reading.kinds.recaptures import from_recaptures, release_dates
from shrimpcore.reading.values.periods import periods
from shrimpcore.reading.values.rules import note_duplicates, note_gaps
from shrimpcore.reading.values.table import Parsed

_BOUNDS = {"Each is the start of an interval": "period_start", "Each is the end of an interval": "period_end"}
_DATES = {"The days on which shrimp were recaptured": "recapture_date", "The start of each interval": "start_date"}


def from_durations(table: Parsed) -> pd.DataFrame:
    """Durations are given. Any period numbers beside them only serve to point out slips."""
    frame = table.frame()
    if "period" in table:
        column = table.columns["period"]
        numbers = np.array([readings(cell)[0] for cell in column.cells])[column.codes]
        table.note(f"The rows were taken in order, with their durations; {quoted(column.heading)} was left out.")
        if (np.abs(numbers) < 7 * MOST_WEEKS).all():
            note_duplicates(frame.assign(period=numbers), ["period"], table.remarks.notes, "All were kept.")
            table.refuse("period", np.diff(numbers, prepend=numbers[0]) < 0, "follow the one above it in time")
            if (np.diff(numbers) == 1).any() and frame["duration_weeks"].nunique() == 1:
                note_gaps(numbers, "period", table.remarks.notes)
    return frame


def from_periods(table: Parsed) -> pd.DataFrame:
    """Evenly spaced days, weeks or months. Uneven ones can mean several things, so they are asked about."""
    column = table.columns["period"]
    if any(map(looks_like_date, column.cells)):
        return from_start_dates(_renamed(table, period="start_date"))
    if all(len(range_ends(cell)) == 2 or is_open_class(cell) for cell in column.cells):
        return _from_ranges(table)
    if all(map(month_number, column.cells)):
        months = np.array([month_number(cell) for cell in column.cells], dtype=np.int64)[column.codes]
        table.refuse("period", np.diff(months, prepend=months[0] - 1) % 12 != 1, "be the month after the last")
        table.text("period")
        table.note("Each row was read as an average month, the first beginning at release.")
        return table.frame(duration_weeks=WEEKS_IN["month"])
    if "date" in table and len(column.cells) < len(table.rows):  # Dated records, grouped into periods.
        table.note(f"The dates were used, and {quoted(column.heading)} was left out.")
        return from_dates(table)
    times = table.numbers("period")
    frame = table.frame(duration_weeks=0.0).iloc[np.argsort(times, kind="stable")]
    steps = np.diff(np.sort(times)) if len(times) > 1 else times
    if steps[0] == 0 or not np.allclose(steps, steps[0]):
        _refuse_repeats(table, "period", times)
        raise Question(
            f"The periods in {quoted(column.heading)} are not evenly spaced, so some may be missing"
            f"{_first_jump(table, times)}. What do the numbers mean?",
            meanings(column.heading, {"Periods that are missing had no recoveries": "period_number"} | _BOUNDS),
        )
    step = round(float(steps.mean()), 12)
    table.note(f"Going by {quoted(column.heading)}, the rows are consecutive {step:.4g}-week intervals.")
    if times.min() > step * 1.001:
        if released := table.columns.get("released"):
            raise Question(
                f"The periods in {quoted(column.heading)} do not begin at 0 or 1, so fewer shrimp than were "
                "released may have been left when the first began. What happened in the periods before it?",
                meanings(column.heading, {"They had no recoveries": "period_number"})
                | meanings(released.heading, {"They were not recorded: ignore the number released": None}),
            )
        table.note("The periods do not begin at 0 or 1. The first was taken to begin at release.")
    return frame.assign(duration_weeks=step)


def from_numbers(table: Parsed) -> pd.DataFrame:
    """Numbered periods, of which the missing ones had no recoveries."""
    weeks = table.numbers("period_number")
    column = table.columns["period_number"]
    numbers = table.parse("period_number", column.cells)[0][column.codes]
    table.refuse("period_number", (numbers % 1 != 0) | (numbers > 7 * MOST_WEEKS), "be a period's whole number")
    _refuse_repeats(table, "period_number", numbers)
    if not numbers.any():
        raise TableError("One period numbered 0 has no known length. Add a column “duration_weeks”.")
    frame = table.frame(duration_weeks=0.0).set_axis(numbers.astype(int))
    every = np.arange(min(int(numbers.min()), 1), int(numbers.max()) + 1)
    if missing := np.setdiff1d(every, numbers).astype(int).tolist():
        names = listed(missing)
        if "effort" in table:
            raise TableError(f"The effort in the missing periods ({names}) is needed too. Add a row for each.")
        table.note(f"Missing periods were added with no recoveries: {names}.")
    frame = frame.reindex(every).fillna({"recoveries": 0})
    return frame.assign(duration_weeks=weeks.max() / numbers.max())


def from_bounds(table: Parsed) -> pd.DataFrame:
    """Times since release at which the intervals start, end or both."""
    name = "period_start" if "period_start" in table else "period_end"
    if name == "period_start" and any(map(looks_like_date, table.columns[name].cells)):
        return from_start_dates(_renamed(table, period_start="start_date", period_end="end_date"))
    times = table.numbers(name)
    if name == "period_start":
        return _from_starts(table, name, times, table.numbers("period_end") if "period_end" in table else None)
    table.refuse(name, np.diff(times, prepend=0) <= 0, "be later than release and than the one above it")
    table.note("Each interval runs from the end of the one before, and the first from release.")
    return table.frame(duration_weeks=np.diff(times, prepend=0))


def from_start_dates(table: Parsed) -> pd.DataFrame:
    """The dates on which the intervals start, and perhaps end."""
    starts = table.dates("start_date", months_ok=True)
    ends = None
    if "end_date" in table:
        ends = (table.dates("end_date") - starts.min()).astype(np.float64) / 7
    if "release_date" in table and (release_dates(table) != starts.min()).any():
        table.note("The release date is not the first start date. Time is counted from the first start date.")
    months = np.unique(starts).astype("datetime64[M]")
    if ends is None and (np.unique(starts) == months).all() and (np.diff(months).astype(int) == 1).all():
        ends = (starts.astype("M8[M]") + MONTH_LATER - starts.min()).astype(float) / 7
    return _from_starts(table, "start_date", (starts - starts.min()).astype(np.float64) / 7, ends)


def from_end_dates(table: Parsed) -> pd.DataFrame:
    """The last day of each interval, as in "week ending"."""
    ends = table.dates("end_date")
    weeks = (ends - ends.min()).astype(np.float64) / 7
    _refuse_repeats(table, "end_date", weeks)
    if not (steps := np.diff(np.sort(weeks))).size:
        raise TableError("One end alone does not give an interval's length. Add a column “duration_weeks”.")
    table.note("Each interval runs from the end of the one before. The first is as long as the second, from release.")
    _note_uneven(table, weeks, steps)
    frame = table.frame(duration_weeks=0.0).iloc[np.argsort(weeks)]
    return frame.assign(duration_weeks=np.round(np.append(steps[0], steps), 12))


def from_dates(table: Parsed) -> pd.DataFrame:
    """A bare "date": days with recaptures, unless the dates are spaced like the starts of intervals."""
    if "recoveries" in table:
        steps = np.diff(np.sort(table.dates("date", months_ok=True))).astype(int)
        if steps.size and steps.min() >= 7 and (np.ptp(steps) == 0 or 28 <= steps.min() <= steps.max() <= 31):
            return from_start_dates(_renamed(table, date="start_date"))
        if steps.size and np.median(steps) >= 5:
            heading = table.columns["date"].heading
            ask = f"The dates in {quoted(heading)} are far apart and unevenly spaced. What do they mark?"
            raise Question(ask, meanings(heading, _DATES))
    return from_recaptures(_renamed(table, date="recapture_date"))


def from_parts(table: Parsed) -> pd.DataFrame:
    """A year with months, weeks, seasons or days."""
    starts, ends = periods(table)
    if (ends > starts).any():
        weeks = [(days - starts.min()).astype(np.float64) / 7 for days in (starts, ends + DAY)]
        return _from_starts(table, "year", weeks[0], weeks[1])
    table.columns["recapture_date"] = Column.of(table.columns["year"].heading, starts.tolist())
    return from_recaptures(table)


def _renamed(table: Parsed, **names: str) -> Parsed:
    return replace(table, columns={names.get(name, name): column for name, column in table.columns.items()})


def _refuse_repeats(table: Parsed, name: str, times: Floats) -> None:
    rule = "be listed once; add duplicate periods together, or head the column “duration” if it holds those"
    table.refuse(name, pd.Index(times).duplicated(keep=False), rule)


def _first_jump(table: Parsed, times: Floats) -> str:
    steps = np.diff(np.sort(times))
    return f" (before row {table.rows[np.argsort(times)[steps.argmax() + 1]]})" if steps.size else ""


def _note_uneven(table: Parsed, times: Floats, steps: Floats) -> None:
    if not np.allclose(steps, steps[0], rtol=0.15):
        table.note(f"The intervals are uneven. Check that none is missing{_first_jump(table, times)}.")


def _from_ranges(table: Parsed) -> pd.DataFrame:
    """Periods such as days 0-7, 7-14 or 1-7, 8-14."""
    starts, ends, unit = table.ranges("period")
    table.refuse("period", ~np.isfinite(starts) | ~np.isfinite(ends), "be a range with both ends")
    ends = ends + (len(starts) > 1 and starts[1] == ends[0] + 1)
    return _from_starts(table, "period", *(table.converted("period", v, unit) for v in (starts, ends)))


def _from_starts(table: Parsed, name: str, starts: Floats, ends: Floats | None) -> pd.DataFrame:
    _refuse_repeats(table, name, starts)
    order = np.argsort(starts)
    steps = np.round(np.diff(starts[order]), 12)
    if ends is not None:
        # An interval's end may be written as its last day or week, or as the next one's start.
        slack = np.append(starts[order][1:] - ends[order][:-1], np.nan)
        usual = next((s for s in (0, 1 / 7, 1) if np.isclose(slack[0], s)), 0) if steps.size else 0
        apart = np.zeros(len(starts), dtype=bool)
        apart[order[1:]] = ~np.isclose(slack[:-1], usual)
        table.refuse(name, apart, "follow straight on from the interval before; add any that is missing")
        last = round(float(ends[order][-1] - starts.max() + usual), 12)
    elif steps.size:
        last = steps[-1]
        table.note("Each interval runs to the start of the next. The last was given the length of the one before.")
        _note_uneven(table, starts, steps)
    else:
        raise TableError("One start alone does not give an interval's length. Add a column “duration_weeks”.")
    table.note("The first interval was taken to begin at release.")
    return table.frame(duration_weeks=0.0).iloc[order].assign(duration_weeks=np.append(steps, last))
