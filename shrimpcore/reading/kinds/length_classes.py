"""Length frequencies, from midpoints, ranges or single measurements."""

import math
from dataclasses import replace

import numpy as np
import pandas as pd

from shrimpcore.common.validate import Floats
from shrimpcore.reading.dates import looks_like_date
from shrimpcore.reading.declarations import Field, Form, Kind, spelt
from shrimpcore.reading.errors import TableError, counted, listed
from shrimpcore.reading.grid import Cell
from shrimpcore.reading.kinds.common import LENGTH_MM
from shrimpcore.reading.numerals import range_ends
from shrimpcore.reading.rules import add_duplicates, in_order, note_narrow
from shrimpcore.reading.table import Table

_MOST_CLASSES = 30


def _resolution(values: Floats) -> float:
    """The last decimal place that the values use."""
    return next((10.0**-n for n in range(4) if np.allclose(values, values.round(n), rtol=0, atol=1e-9)), 1e-4)


def _midpoints(table: Table, name: str, lower: Floats, upper: Floats) -> Floats:
    """The middle of each class. 100-109 followed by 110-119 covers the same lengths as 100-110."""
    table.refuse(name, ~((lower >= 0) & (lower < upper) & (upper < 1e9)), "run from a shorter length to a longer")
    classes = np.unique(np.column_stack([lower, upper]), axis=0)
    gaps = classes[1:, 0] - classes[:-1, 1]
    table.refuse(name, np.isin(lower, classes[1:, 0][gaps < -1e-9]), "not overlap another class")
    tick = _resolution(classes.ravel())
    if gaps.size and gaps.min() < tick * 1.001:
        inclusive = bool(gaps.min() > tick / 2)
    else:  # No two classes touch, so go by the look of the limits.
        inclusive = bool((np.round(classes / tick) % 5 == (0, 4)).all())
    middles = np.round((lower + upper + tick * inclusive) / 2, 9)
    table.note(f"Classes were read as their midpoints: {lower[0]:g} to {upper[0]:g} is {middles[0]:g}.")
    return middles


def _is_date(cell: Cell) -> bool:
    return len(range_ends(cell)) == 1 and looks_like_date(cell)


def _lengths(table: Table) -> tuple[Floats, bool]:
    """Each row's length in mm, and whether the column held ranges."""
    column = table.columns["length_mm"]
    ends = [range_ends(cell) for cell in column.cells]
    ranged = any(len(pair) == 2 for pair in ends)
    if not ranged and not any(map(_is_date, column.cells[:100])):
        return table.numbers("length_mm"), False
    table.refuse(
        "length_mm",
        column.where(_is_date),
        "be a length, not a date; Excel turns 10-12 into one unless the column is formatted as text",
    )
    values, unit = table.parse("length_mm", [end for pair in ends for end in (pair[0], pair[-1])])
    lower, upper = values[::2][column.codes], values[1::2][column.codes]
    unread = np.isnan(lower) | np.isnan(upper) | np.array([len(pair) == 1 for pair in ends])[column.codes]
    table.refuse("length_mm", unread, "be a range with both ends, such as 100-110, like the others")
    return table.converted("length_mm", _midpoints(table, "length_mm", lower, upper), unit), True


def _from_classes(table: Table) -> pd.DataFrame:
    return table.frame(length_mm=_lengths(table)[0])


def _from_limits(table: Table) -> pd.DataFrame:
    lower = table.numbers("lower_limit")
    if "upper_limit" in table:
        return table.frame(length_mm=_midpoints(table, "lower_limit", lower, table.numbers("upper_limit")))
    steps = np.diff(np.unique(lower))
    if not steps.size:
        raise TableError("One lower limit does not give the class's width. Give its midpoint as “length_mm”.")
    table.note(f"Classes were taken to be {steps.min():g} mm wide, and read as their midpoints.")
    return table.frame(length_mm=np.round(lower + steps.min() / 2, 9))


def _from_measurements(table: Table) -> pd.DataFrame:
    lengths, ranged = _lengths(table)
    if ranged:
        middles, counts = np.unique(lengths, return_counts=True)
        table.note("With no column of counts, each row was counted as one shrimp in its class.")
        return pd.DataFrame({"length_mm": middles, "count": counts})
    # Classes that are no multiple of the measuring step would hold unequal numbers of possible readings.
    step = max(int(np.gcd.reduce(np.round(np.minimum(lengths, 1e9) * 10).astype(np.int64))), 1) / 10
    step = step if step in (0.2, 0.5, 1, 2, 5, 10) else _resolution(lengths)
    widths = (first * 10.0**power for power in range(-1, 17) for first in (1, 2, 5))
    width = next(
        w for w in widths if w >= max(0.5, np.ptp(lengths) / _MOST_CLASSES) and math.isclose(w / step, round(w / step))
    )
    classes = np.floor(lengths / width + 1e-9).astype(np.int64)
    counts = np.bincount(classes - classes.min())
    table.note(
        f"With no column of counts, each row was read as one shrimp: {counted(len(lengths), 'length')} "
        f"went into classes {width:g} mm wide, from {classes.min() * width:g} mm. "
        "A length on a boundary is in the upper class."
    )
    return pd.DataFrame({"length_mm": (classes.min() + np.arange(len(counts)) + 0.5) * width, "count": counts})


def _review(frame: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    frame = in_order(frame, ["length_mm"], notes)
    frame = add_duplicates(frame, "length_mm", "count", notes, "Their counts were added.")
    lengths = frame["length_mm"].to_numpy()
    steps = np.diff(lengths)
    if steps.size and (wide := np.flatnonzero(steps > steps.min() * 1.01)).size:
        places = listed((f"{lengths[i]:g} to {lengths[i + 1]:g} mm" for i in wide), wide.size)
        notes.append(f"Classes are missing, or wider than the rest, from {places}.")
    note_narrow(frame, "length_mm", 3, notes)
    return frame


LENGTH_FREQUENCY = Kind(
    "length_frequency",
    "Length frequencies",
    "The number of shrimp in each length class of a sample or catch.",
    fields=(
        replace(
            LENGTH_MM,
            help="The midpoint of the length class.",
            synonyms=LENGTH_MM.synonyms
            + spelt(
                "length class, size class, class, midpoint, mid point, mid length, midlength, midlengths, "
                "mid lengths, length midpoint, class midpoint, length group, length range, length interval, "
                "length bin, bin, ml"
            ),
        ),
        Field(
            "count",
            "Count",
            "shrimp",
            "real",
            "The number in the class; raised numbers may be fractional.",
            spelt(
                "counts, n, number, numbers, no, num, frequency, freq, catch, individuals, abundance, "
                "number measured, number caught, frecuencia, cantidad, número"
            ),
        ),
    ),
    raw_fields=(
        replace(
            LENGTH_MM,
            name="lower_limit",
            label="Lower limit of the class",
            positive=False,
            synonyms=spelt("lower, from, min, lower length, length from, min length, lower bound"),
        ),
        replace(
            LENGTH_MM,
            name="upper_limit",
            label="Upper limit of the class",
            synonyms=spelt("upper, to, max, upper length, length to, max length, upper bound"),
        ),
    ),
    forms=(
        Form("One row per class, as a midpoint or a range.", ("length_mm", "count"), build=_from_classes),
        Form("One row per class, with its limits.", ("lower_limit", "count"), ("upper_limit",), _from_limits),
        Form("One row per measured shrimp; put into classes.", ("length_mm",), build=_from_measurements, tally="count"),
    ),
    review=_review,
)
