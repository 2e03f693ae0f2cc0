"""Fields that several kinds share."""

import numpy as np

from shrimpcore.reading.cells.fields import Field
from shrimpcore.reading.cells.units import LENGTH, WEIGHT
from shrimpcore.reading.values.table import Parsed

MOST_WEEKS = 2000
LENGTH_MM = Field(
    "length_mm",
    "Length",
    "mm",
    "Measured the same way throughout, such as total length.",
    "lengths, tl, cl, ocl, fl, sl, l, lt, lc, lct, cc, size, carapace, carapace length, "
    "body length, length tl, length cl, carapace size, length cap, length at capture",
    measure=LENGTH,
    positive=True,
)
WEIGHT_G = Field(
    "weight_g",
    "Weight",
    "g",
    "The whole weight of one shrimp, head on.",
    "weights, w, bw, tw, mass, whole weight, body weight, wet weight, live weight, grams, abw, mbw",
    measure=WEIGHT,
    positive=True,
)
EFFORT = Field(
    "effort",
    "Fishing effort",
    "",
    "The period's total, in any one unit.",
    "hours, hrs, hours fished, fishing hours, trawling hours, effort hours, effort h, effort days, effort nights, "
    "effort trips, days fished, nights fished, nights, boat nights, boat days, vessel days, effort boat days, "
    "effort boat nights, fishing days, obseff, obseff trips",
)
TRIPS = Field("trips", "Trips, tows or traps", synonyms="tows, hauls, traps")
RELEASE_DATE = Field(
    "release_date",
    "Release date",
    type="date",
    synonyms="date released, released on, date tagged, tagging date, tag date, date marked, rel date",
)
RECAPTURE_DATE = Field(
    "recapture_date",
    "Recapture date",
    type="date",
    synonyms="date recaptured, recaptured on, recovery date, date recovered, return date, date caught, "
    "capture date, recap date, rec date",
)
SAMPLE_DATE = Field(
    "date",
    "Date",
    type="date",
    help="The day of the sample, such as 2024-05-01.",
    synonyms="dates, sample date, sampling date, date sampled, survey date, tow date, haul date, trawl date, "
    "collection date, date collected, catch date, event date, date time, datetime",
    carried=True,
)


def group_label(name: str, help: str, synonyms: str) -> Field:
    """An optional column of names, each of which may be written once at the head of its rows."""
    return Field(name, name.capitalize(), "", help, synonyms, type="text", required=False, carried=True)


AREA_NAME = group_label(
    "area", "The bay, zone or ground.", "bay, zone, region, basin, estuary, ground, location, study area, area name"
)
TOW = group_label(
    "tow",
    "The tow's name or number.",
    "haul, trawl, sample, drag, replicate, tow id, haul id, trawl id, sample id, set",
)
STATION = Field(
    "station", "Station", type="text", synonyms="stn, site, station id, site id", blank_ok=True, carried=True
)


def tows(table: Parsed) -> np.ndarray | None:
    """Each row's tow. Tows are often numbered within stations, so the name has both where there are both."""
    names = [table.text(name) for name in ("station", "tow") if name in table]
    if len(names) == 2:
        return np.array([f"{station} {tow}".strip() for station, tow in zip(*names, strict=True)], dtype=object)
    return names[0] if names else None
