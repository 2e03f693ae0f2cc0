"""Measurements of growth: size at age, tag increments, and length against weight."""

from calendar import month_name
from dataclasses import replace

import numpy as np
import pandas as pd

from shrimpcore.common.validate import Floats
from shrimpcore.common.year import WEEKS_IN
from shrimpcore.reading.account import Choices
from shrimpcore.reading.cells.dates import DAY, MONTH_LATER
from shrimpcore.reading.cells.fields import LARGEST, Field
from shrimpcore.reading.cells.grid import is_missing
from shrimpcore.reading.cells.units import LENGTH, WEEKS
from shrimpcore.reading.errors import Question, listed, meanings, quoted
from shrimpcore.reading.kinds.common import LENGTH_MM, RECAPTURE_DATE, RELEASE_DATE, SAMPLE_DATE, WEIGHT_G
from shrimpcore.reading.kinds.declarations import GROUPS_OF_A_SERIES, MONTH, Form, Kind, Wide
from shrimpcore.reading.values.periods import periods
from shrimpcore.reading.values.rules import refuse_rows
from shrimpcore.reading.values.table import Parsed

_CAUGHT = ("date", "week", "season", "month")
_GROUPS = (*GROUPS_OF_A_SERIES, "year")  # A curve is meant to span the months.


def _from_ages(table: Parsed) -> pd.DataFrame:
    ages = table.columns["age_weeks"]
    written = [str(cell).strip() for cell in ages.cells[:100] if not is_missing(cell)]
    if len(written) > 1 and all(age.endswith("+") for age in written):  # Age groups, and not one open last age.
        table.columns["age_weeks"] = ages.mapped(lambda cell: str(cell).strip().removesuffix("+"))
        table.remarks.cautions.append("Each age group, such as 1+, was read as its number, so t0 may be too early.")
    table.leave_out_open("age_weeks", "age", "")
    frame = table.frame()
    when = next((name for name in _CAUGHT if name in table), "")
    if when and len(table.columns[when].cells) > 1 and table.units["age_weeks"].name == "years":
        frame["age_weeks"] += _part_of_year(table, when, frame["age_weeks"].to_numpy() / WEEKS_IN["year"])
    sizes = [name for name in ("length_mm", "weight_g") if name in frame]
    table.reject(sizes[0], frame[sizes].isna().all(axis=1).to_numpy(), "be filled in")
    return frame


def _part_of_year(table: Parsed, when: str, years: Floats) -> Floats | float:
    """The weeks from each shrimp's birthday to the middle of the period in which it was caught."""
    heading, birthday = table.columns[when].heading, table.options.year_starts
    if not np.allclose(years, years.round()):
        return 0.0
    if not birthday and heading not in table.options.columns:
        choices: Choices = {f"Add it: ages change in {month_name[n]}": {"year_starts": n} for n in range(1, 13)}
        ask = f"The ages are whole years. Should the part of the year in {quoted(heading)} be added to them?"
        raise Question(ask, choices | meanings(heading, {"Use the whole years": None}))
    table.guess("year_starts", 1, f"Ages were taken to change on 1 {month_name[birthday or 1]}.", when)
    starts, ends = periods(
        replace(table, columns={when: table.columns[when]}, options=replace(table.options, year=2001))
    )
    months = starts.astype("M8[M]")
    birthdays = months - (months.astype(int) + 1 - (birthday or 1)) % 12 * MONTH_LATER
    weeks: Floats = ((starts - birthdays) / DAY + (ends - starts + DAY) / DAY / 2) / 7
    return weeks


def _review_ages(frame: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    sizes = [name for name in ("length_mm", "weight_g") if name in frame]
    refuse_rows(frame, frame[sizes].isna().all(axis=1), sizes[0], "be filled in unless the row has another size")
    return frame


SIZE_AT_AGE = Kind(
    "size_at_age",
    "Sizes at age",
    "The length, the weight or both of shrimp of known age.",
    fields=(
        Field(
            "age_weeks",
            "Age",
            "weeks",
            "The age when measured.",
            "ages, assigned age, relative age, known age, time, t, age group, age class, age cap, age at capture, "
            "oto age, otolith age, scale age, "
            "week, weeks, day, days, month, months",
            measure=WEEKS,
        ),
        replace(LENGTH_MM, required=False, blank_ok=True),
        replace(WEIGHT_G, required=False, blank_ok=True),
    ),
    raw_fields=(
        replace(MONTH, label="Month of capture", pointed=True, incidental=True, carried=True),
        replace(SAMPLE_DATE, label="Date of capture", pointed=True),
    ),
    forms=(
        Form(("age_weeks", "length_mm"), ("weight_g", *_CAUGHT), _from_ages),
        Form(("age_weeks", "weight_g"), _CAUGHT, _from_ages),
    ),
    review=_review_ages,
    wide=Wide("length_mm"),
    groups=_GROUPS,
)


def _from_increments(table: Parsed) -> pd.DataFrame:
    """The time at large and the length at recapture may each be made of two columns."""
    derived = {}
    if "weeks_at_large" not in table:
        if "recapture_date" in table:
            later = "recapture_date"
            weeks = (table.dates(later, months_ok=True) - table.dates("release_date", months_ok=True)).astype(float) / 7
        else:
            if given := {n: u for n, u in table.options.units.items() if n in ("release_time", "recapture_time")}:
                both = dict.fromkeys(("release_time", "recapture_time"), next(iter(given.values())))
                table.options = replace(table.options, units={**both, **table.options.units})
            later, weeks = "recapture_time", table.numbers("recapture_time") - table.numbers("release_time")
        table.reject(later, weeks <= 0, "be later than the release")
        table.note("Time at large is the time from release to recapture, in weeks.")
        derived["weeks_at_large"] = weeks
    if "increment" in table:
        derived["recapture_length_mm"] = np.round(table.numbers("release_length_mm") + table.numbers("increment"), 9)
        table.note("Length at recapture is the length at release plus the increment.")
    return table.frame(**derived)


def _review_increments(frame: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    if len(shrunk := frame.index[frame["recapture_length_mm"] < frame["release_length_mm"]]):
        notes.append(f"Shorter at recapture than at release, and kept: row {listed(shrunk)}.")
    return frame


def _each(events: str, measures: str) -> str:
    """Headings such as "Release week", "CL at recapture" and "T2"."""
    return ", ".join(f"{event} {measure}" for event in events.split(", ") for measure in measures.split(", "))


_RELEASE, _RECAPTURE = "release, released, rel, tagging, tagged, 1", "recapture, recaptured, recap, rec, recovery, 2"
_LENGTHS, _TIMES = "length, size, l, tl, cl", "t, time, age, day, week"
_FIRST, _LAST = _each(f"{_RELEASE}, initial, start", _LENGTHS), _each(f"{_RECAPTURE}, final, end", _LENGTHS)

GROWTH_INCREMENTS = Kind(
    "growth_increments",
    "Growth increments",
    "The length of each tagged shrimp at release and at recapture, and the time between.",
    fields=(
        replace(LENGTH_MM, name="release_length_mm", label="Length at release", synonyms=f"{_FIRST}, lm"),
        replace(LENGTH_MM, name="recapture_length_mm", label="Length at recapture", synonyms=f"{_LAST}, lr"),
        Field(
            "weeks_at_large",
            "Time at large",
            "weeks",
            "The time from release to recapture.",
            "at large, at liberty, time at liberty, time, dt, delta t, days, weeks, months, "
            "days out, dal, elapsed, elapsed time, duration",
            measure=WEEKS,
        ),
    ),
    raw_fields=(
        replace(RELEASE_DATE, synonyms=f"{RELEASE_DATE.synonyms}, date 1"),
        replace(RECAPTURE_DATE, synonyms=f"{RECAPTURE_DATE.synonyms}, date 2"),
        Field("release_time", "Time of release", "weeks", synonyms=_each(_RELEASE, _TIMES), measure=WEEKS),
        Field("recapture_time", "Time of recapture", "weeks", synonyms=_each(_RECAPTURE, _TIMES), measure=WEEKS),
        Field(
            "increment",
            "Growth in length",
            "mm",
            synonyms="growth, growth increment, length increment, dl, delta l",
            measure=LENGTH,
            minimum=-LARGEST,
        ),
    ),
    forms=tuple(
        Form(("release_length_mm", size, *times), build=_from_increments)
        for size in ("recapture_length_mm", "increment")
        for times in (("weeks_at_large",), ("release_date", "recapture_date"), ("release_time", "recapture_time"))
    ),
    review=_review_increments,
    groups=_GROUPS,
)


LENGTH_WEIGHT = Kind(
    "length_weight",
    "Lengths and weights",
    "The length and whole weight of individual shrimp.",
    fields=(LENGTH_MM, WEIGHT_G),
    forms=(Form(("length_mm", "weight_g")),),
    groups=_GROUPS,
)
