"""Yearly series: the fleet's size and effort, and bycatch."""

from dataclasses import replace

import pandas as pd

from shrimpcore.reading.cells.fields import Field
from shrimpcore.reading.cells.units import DAYS_FISHED, SHARE
from shrimpcore.reading.kinds.common import group_label
from shrimpcore.reading.kinds.declarations import GROUPS_OF_A_SERIES, YEAR, Form, Kind
from shrimpcore.reading.values.rules import note_duplicates, note_gaps

_MOST_REGIONS = 20
_DAYS_FISHED = Field(
    "days_fished",
    "Days fished",
    "days",
    "The fleet's effort, in 24-hour days of trawling.",
    "days, effort, fishing days, fishing effort, boat days, vessel days, hours, hours fished, boat nights",
    measure=DAYS_FISHED,
)


def _share(name: str, label: str, help: str, synonyms: str = "") -> Field:
    return Field(name, label, "fraction", help, synonyms, required=False, blank_ok=True, measure=SHARE)


def _review_years(frame: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    note_duplicates(frame, [key for key in ("year", "region") if key in frame], notes, "All were kept.")
    if "region" in frame and frame["region"].nunique() <= _MOST_REGIONS:
        for region, years in frame.groupby("region")["year"]:
            note_gaps(years, "year", notes, f"{{}} in {str(region).replace('{', '{{').replace('}', '}}')}".format)
    else:
        note_gaps(frame["year"], "year", notes)
    return frame


VESSELS = Kind(
    "vessels",
    "Vessels and days fished",
    "The size of the fleet each year, and its effort in the years when that is known.",
    fields=(
        YEAR,
        group_label("region", "Each region has its own series.", "area, state, zone, coast, subregion"),
        Field(
            "vessels",
            "Vessels",
            "vessels",
            "The number of vessels in the fleet.",
            "boats, fleet, fleet size, vessel count, trawlers",
        ),
        replace(_DAYS_FISHED, help="In 24-hour days of trawling; empty in years without it.", blank_ok=True),
    ),
    forms=(Form(("year", "vessels", "days_fished"), ("region",)),),
    review=_review_years,
    groups=GROUPS_OF_A_SERIES,
)

BYCATCH_REFERENCE = Kind(
    "bycatch_reference",
    "Bycatch estimates",
    "Bycatch and effort in the years for which both were estimated.",
    fields=(
        YEAR,
        Field(
            "bycatch",
            "Bycatch",
            "fish",
            "The number of fish caught.",
            "by catch, discards, catch, fish, bycatch numbers, bycatch fish",
        ),
        replace(_DAYS_FISHED, positive=True),
        _share("cv", "Coefficient of variation", "The bycatch's standard error over its estimate.", "bycatch cv, c v"),
        replace(
            _share("share_age1", "Share aged 1", "The part of the bycatch that is of age 1, from 0 to 1."),
            synonyms="age 1, age 1 share, aged 1, prop age 1",
            maximum=1,
        ),
    ),
    forms=(Form(("year", "bycatch", "days_fished"), ("cv", "share_age1")),),
    review=_review_years,
    groups=GROUPS_OF_A_SERIES,
)
