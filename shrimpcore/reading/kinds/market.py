"""Landings and prices by size."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from shrimpcore.common.validate import Floats
from shrimpcore.reading.cells.fields import Field, words
from shrimpcore.reading.cells.numerals import range_ends
from shrimpcore.reading.cells.units import COUNT, CURRENCIES, LANDINGS, MONEY, PRICE
from shrimpcore.reading.errors import Question, TableError, meanings, quoted
from shrimpcore.reading.kinds import grades
from shrimpcore.reading.kinds.common import WEIGHT_G
from shrimpcore.reading.kinds.declarations import Form, Kind, Wide
from shrimpcore.reading.kinds.grades import BY_WEIGHT, GRADE, grade_in, read_grades, read_weights
from shrimpcore.reading.values.rules import add_duplicates, note_duplicates, refuse_rows
from shrimpcore.reading.values.table import Parsed


def _amounts(table: Parsed, name: str, sizes: str) -> Floats:
    """Landings or prices, on the basis of the unit that the `sizes` are in. Sizes by weight leave that open."""
    if name == "cents_per_lb" and table.columns[name].where_words(lambda cell: len(range_ends(cell)) > 1).any():
        low, high, written = table.ranges(name)
        table.reject(name, np.isnan(low + high), "be a number or a range")
        table.note("Each range of prices was read as its middle.")
        values = table.converted(name, (low + high) / 2, written, twin=COUNT.is_twin(sizes))
    else:
        values = table.numbers(name, twin=COUNT.is_twin(sizes))
    if re.search(rf"\b(?:{CURRENCIES})\b", words(table.columns[name].wording)):
        table.note("The file's currency is not converted. Set its symbol under Units.")
    return values


def _from_landings(table: Parsed) -> pd.DataFrame:
    found, unit = read_grades(table, "grade")
    labels = np.array([grade.label(unit.factor) for grade in found], dtype=object)[table.columns["grade"].codes]
    frame = table.frame(grade=labels, pounds=_amounts(table, "pounds", unit.name))
    return frame.groupby("grade", sort=False).sum().reset_index() if table.pooled else frame


def _review_landings(frame: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    labels = {text: grade.label() for text in frame["grade"].unique() if (grade := grades.parse_grade(text))}
    refuse_rows(frame, ~frame["grade"].isin(labels), "grade", grades.RULE)
    frame["grade"] = frame["grade"].map(labels)
    return add_duplicates(frame, ["grade"], "pounds", notes, "Their pounds were added.")


POUNDS = Field(
    "pounds",
    "Landings",
    "lb",
    "The headless weight landed.",
    "landed, weight, weight landed, catch, quantity, volume, lb, lbs, kg, kilograms, tonnes, tons",
    measure=LANDINGS,
)

GRADED_LANDINGS = Kind(
    "graded_landings",
    "Graded landings",
    "The headless weight landed in each commercial count grade.",
    fields=(GRADE, POUNDS),
    forms=(Form(("grade", "pounds"), build=_from_landings),),
    review=_review_landings,
    wide=Wide("pounds", "grade", grade_in),
)


def _from_weights(table: Parsed) -> pd.DataFrame:
    return _averaged(table, table.frame(cents_per_lb=_amounts(table, "cents_per_lb", BY_WEIGHT)))


def _from_counts(table: Parsed) -> pd.DataFrame:
    weights, unit = read_weights(table, "grade")
    price = table.columns["cents_per_lb"]
    settled = price.heading in table.options.columns or "cents_per_lb" in table.options.units
    if "pounds" in table and not settled and not re.search("per|pric|prec", words(price.wording)):
        raise Question(
            f"Is {quoted(price.heading)} a price, or the value of all that was landed?",
            meanings(price.heading, {"The value of the landings": "value", "A price": "cents_per_lb"}),
        )
    cents = _amounts(table, "cents_per_lb", unit.name)
    return _averaged(table, table.frame(weight_g=weights, cents_per_lb=cents))


def _from_values(table: Parsed) -> pd.DataFrame:
    weights, unit = read_weights(table, "grade")
    pounds = _amounts(table, "pounds", unit.name)
    rows = table.frame(weight_g=weights, value=table.numbers("value"), pounds=pounds)
    sums = rows.groupby("weight_g", sort=False).sum()
    table.note("Each size's price is the value of its landings over their weight.")
    sums = sums[sums["pounds"] > 0]
    if sums.empty:
        raise TableError("All the landings are zero, so they give no price.")
    return (100 * sums["value"] / sums["pounds"]).rename("cents_per_lb").reset_index()


def _averaged(table: Parsed, frame: pd.DataFrame) -> pd.DataFrame:
    if not table.pooled or not frame["weight_g"].duplicated().any():
        return frame
    table.note("Each size has the plain mean of its prices.")
    return frame.groupby("weight_g", sort=False).mean().reset_index()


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
            "The price of a headless pound. For a size that cannot be sold, give 0.01.",
            "prices, cents, dollars, usd, ex vessel price, dockside price, beach price, unit price, "
            + CURRENCIES.replace("|", ", "),
            measure=PRICE,
            positive=True,
        ),
    ),
    raw_fields=(
        replace(GRADE, label="Count or grade"),
        replace(POUNDS, synonyms="landed, weight landed, catch, quantity, volume, lbs, tonnes"),
        Field("value", "Value of the landings", "dollars", synonyms="revenue, ex vessel value", measure=MONEY),
    ),
    forms=(
        Form(("weight_g", "cents_per_lb"), build=_from_weights),
        Form(("grade", "cents_per_lb"), ("pounds",), _from_counts),
        Form(("grade", "pounds", "value"), (), _from_values),
    ),
    review=_review_prices,
    wide=Wide("cents_per_lb", "grade", grade_in),
)
