"""Measurements of growth: size at age, tag increments, and length against weight."""

from dataclasses import replace

import numpy as np
import pandas as pd

from shrimpcore.reading.declarations import Field, Form, Kind, spelt
from shrimpcore.reading.errors import listed
from shrimpcore.reading.kinds.common import LENGTH_MM, RECAPTURE_DATE, RELEASE_DATE, WEIGHT_G
from shrimpcore.reading.rules import note_narrow, refuse_rows
from shrimpcore.reading.table import Table
from shrimpcore.reading.units import WEEKS


def _review_ages(frame: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    sizes = [name for name in ("length_mm", "weight_g") if name in frame]
    refuse_rows(frame, frame[sizes].isna().all(axis=1), sizes[0], "be filled in unless the row has another size")
    note_narrow(frame, "age_weeks", 3, notes)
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
            "real",
            "The age when measured.",
            spelt("ages, time, t, edad, week, weeks, day, days, month, months"),
            measure=WEEKS,
        ),
        replace(LENGTH_MM, required=False, blank_ok=True),
        replace(WEIGHT_G, required=False, blank_ok=True),
    ),
    forms=(
        Form("One row per shrimp or age, with its length.", ("age_weeks", "length_mm"), ("weight_g",)),
        Form("One row per shrimp or age, with its weight.", ("age_weeks", "weight_g")),
    ),
    review=_review_ages,
)


def _from_two_dates(table: Table) -> pd.DataFrame:
    days = (table.dates("recapture_date") - table.dates("release_date")).astype(np.float64)
    table.refuse("recapture_date", days <= 0, "be later than the release date")
    table.note("Time at large is the recapture date less the release date, in weeks.")
    return table.frame(weeks_at_large=days / 7)


def _review_increments(frame: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    if len(shrunk := frame.index[frame["recapture_length_mm"] < frame["release_length_mm"]]):
        notes.append(f"Shorter at recapture than at release, and kept: row {listed(shrunk, len(shrunk))}.")
    return frame


GROWTH_INCREMENTS = Kind(
    "growth_increments",
    "Growth increments",
    "The length of each tagged shrimp at release and at recapture, and the time between.",
    fields=(
        replace(
            LENGTH_MM,
            name="release_length_mm",
            label="Length at release",
            synonyms=spelt(
                "release length, length released, initial length, tagging length, length tagged, "
                "release size, release tl, release cl, l1, length 1, lm, start length"
            ),
        ),
        replace(
            LENGTH_MM,
            name="recapture_length_mm",
            label="Length at recapture",
            synonyms=spelt(
                "recapture length, length recaptured, final length, recovery length, "
                "recapture size, "
                "recapture tl, recapture cl, l2, length 2, lr, end length"
            ),
        ),
        Field(
            "weeks_at_large",
            "Time at large",
            "weeks",
            "real",
            "The time from release to recapture.",
            spelt(
                "at large, at liberty, time at liberty, time, dt, delta t, days, weeks, months, "
                "days out, elapsed, elapsed time, duration"
            ),
            measure=WEEKS,
        ),
    ),
    raw_fields=(RELEASE_DATE, RECAPTURE_DATE),
    forms=(
        Form("One row per shrimp.", ("release_length_mm", "recapture_length_mm", "weeks_at_large")),
        Form(
            "One row per shrimp, with its release and recapture dates.",
            ("release_length_mm", "recapture_length_mm", "release_date", "recapture_date"),
            build=_from_two_dates,
        ),
    ),
    review=_review_increments,
)


def _review_pairs(frame: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    note_narrow(frame, "length_mm", 3, notes)
    return frame


LENGTH_WEIGHT = Kind(
    "length_weight",
    "Lengths and weights",
    "The length and whole weight of individual shrimp.",
    fields=(LENGTH_MM, WEIGHT_G),
    forms=(Form("One row per shrimp.", ("length_mm", "weight_g")),),
    review=_review_pairs,
)
