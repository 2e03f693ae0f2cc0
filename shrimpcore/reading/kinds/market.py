"""Landings and prices by size."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from shrimpcore.biology.growth import WHOLE_GRAMS_PER_HEADLESS_POUND, weight_from_count
from shrimpcore.reading.declarations import Field, Form, Kind, spelt
from shrimpcore.reading.kinds.common import WEIGHT_G
from shrimpcore.reading.rules import add_duplicates, note_duplicates, refuse_rows
from shrimpcore.reading.table import Table
from shrimpcore.reading.units import LANDINGS, PRICE

_COUNT = r"([1-9]\d{0,2}(?:[.,]\d\d?)?)"
_SUFFIX = re.compile(r" ?(?:count|ct)?\.? ?(?:(?:per |/)(?:lb|pound))?$")
_RANGE = re.compile(rf"{_COUNT} ?([-‐‑–—−/]|to) ?{_COUNT}")
_LONE = (
    (re.compile(_COUNT), "{:g}"),
    (re.compile(rf"(?:<|less than) ?{_COUNT}"), "<{:g}"),
    (re.compile(rf"(?:u|un|under|<=|≤)[-/ ]?{_COUNT}"), "U{:g}"),
    (re.compile(rf"(?:>|over|more than) ?{_COUNT}"), ">{:g}"),
    (re.compile(rf"{_COUNT}[-/ ]?(?:\+|(?:and |& |or )?(?:over|up|more))"), "{:g}+"),
    (re.compile(rf"(?:>=|≥) ?{_COUNT}"), "{:g}+"),
)
_GRADE_RULE = (
    "be a count per pound such as 15-20, 21/25, <15 or >67. Excel turns some grades into dates: if so, "
    "format the column as text and type them again"
)


def _grade(text: str) -> tuple[str, float]:
    """A grade's standard spelling and its middle count, or the limit of an open one. NaN if it is none."""
    text = _SUFFIX.sub("", text[:60].lower().lstrip("'"))
    if found := _RANGE.fullmatch(text):
        low, high = (float(found[i].replace(",", ".")) for i in (1, 3))
        if low <= high:
            return f"{low:g}{'/' if found[2] == '/' else '-'}{high:g}", (low + high) / 2
    for pattern, spelling in _LONE:
        if found := pattern.fullmatch(text):
            count = float(found[1].replace(",", "."))
            return spelling.format(count), count
    return text, np.nan


def _review_landings(frame: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    grades = {text: _grade(text) for text in frame["grade"].unique()}
    refuse_rows(frame, frame["grade"].map({t: np.isnan(g[1]) for t, g in grades.items()}), "grade", _GRADE_RULE)
    if respelt := next((text for text, grade in grades.items() if grade[0] != text), None):
        notes.append(f"Grades were given one spelling: “{respelt}” is {grades[respelt][0]}.")
    frame["grade"] = frame["grade"].map({text: grade[0] for text, grade in grades.items()})
    return add_duplicates(frame, "grade", "pounds", notes, "Their pounds were added.")


_GRADE = Field(
    "grade",
    "Grade",
    "headless count per lb",
    "text",
    "A count grade, such as 15-20, 21/25 or >67.",
    spelt(
        "grades, count, size, size grade, count grade, size class, count size, size category, category, "
        "market size, count per lb, count per pound, count range, tails per pound, number per pound, talla"
    ),
)

GRADED_LANDINGS = Kind(
    "graded_landings",
    "Graded landings",
    "The headless weight landed in each commercial count grade.",
    fields=(
        _GRADE,
        Field(
            "pounds",
            "Landings",
            "lb",
            "real",
            "The headless weight landed.",
            spelt("landed, weight, weight landed, catch, quantity, lb, lbs, kg, kilograms, tonnes, tons, libras"),
            measure=LANDINGS,
        ),
    ),
    forms=(Form("One row per grade, or per landing; summed by grade.", ("grade", "pounds")),),
    review=_review_landings,
)


def _from_counts(table: Table) -> pd.DataFrame:
    texts = table.text("grade")
    grades = {text: _grade(text) for text in set(texts)}
    counts = np.array([grades[text][1] for text in texts])
    per_kg = re.search(r"kg|kilo|whole|heads?.on", table.columns["grade"].heading, re.IGNORECASE)
    table.refuse("grade", np.full(len(texts), bool(per_kg)), "be a headless count per pound")
    table.refuse("grade", np.isnan(counts), _GRADE_RULE)
    table.note(
        f"Whole weight in grams is {WHOLE_GRAMS_PER_HEADLESS_POUND:g} divided by the headless count per "
        "pound, taken at the middle of a grade or at the limit of an open one."
    )
    return table.frame(weight_g=weight_from_count(counts))


def _review_prices(frame: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    note_duplicates(frame, ["weight_g"], notes, "All were kept.")
    return frame


PRICES = Kind(
    "prices",
    "Prices",
    "The price paid for a pound of headless shrimp of each size.",
    fields=(
        WEIGHT_G,
        Field(
            "cents_per_lb",
            "Price",
            "cents per lb",
            "real",
            "The price of a headless pound. For a size that cannot be sold, give 0.01.",
            spelt("prices, cents, dollars, usd, ex vessel price, dockside price, precio"),
            measure=PRICE,
            positive=True,
        ),
    ),
    raw_fields=(replace(_GRADE, label="Count per pound, or grade"),),
    forms=(
        Form("One row per whole weight.", ("weight_g", "cents_per_lb")),
        Form("One row per headless count or count grade.", ("grade", "cents_per_lb"), build=_from_counts),
    ),
    review=_review_prices,
)
