"""Fields that several kinds share."""

from shrimpcore.reading.declarations import Field, spelt
from shrimpcore.reading.units import LENGTH, WEIGHT

YEAR = Field(
    "year",
    "Year",
    "",
    "whole",
    "The calendar year, in four digits.",
    spelt("yr, yyyy, calendar year, año"),
    minimum=1800,
    maximum=2200,
)
LENGTH_MM = Field(
    "length_mm",
    "Length",
    "mm",
    "real",
    "Measured the same way throughout, such as total length.",
    spelt("lengths, len, tl, cl, l, lt, size, carapace length, body length, talla, longitud"),
    measure=LENGTH,
    positive=True,
)
WEIGHT_G = Field(
    "weight_g",
    "Weight",
    "g",
    "real",
    "The whole weight of one shrimp, head on.",
    spelt("weights, wt, w, mass, whole weight, body weight, wet weight, live weight, grams, peso"),
    measure=WEIGHT,
    positive=True,
)
RELEASE_DATE = Field(
    "release_date",
    "Release date",
    type="date",
    synonyms=spelt("date released, released on, date tagged, tagging date, tag date, date marked, rel date"),
)
RECAPTURE_DATE = Field(
    "recapture_date",
    "Recapture date",
    type="date",
    synonyms=spelt(
        "date recaptured, recaptured on, recovery date, date recovered, return date, date caught, "
        "capture date, recap date"
    ),
)
