"""Lengths as midpoints, ranges, limits or single measurements: what length frequencies and trawl samples share."""

import re
from dataclasses import replace

import numpy as np

from shrimpcore.common.validate import Floats
from shrimpcore.reading.cells.dates import looks_like_date
from shrimpcore.reading.cells.fields import Field, words
from shrimpcore.reading.cells.grid import Cell
from shrimpcore.reading.cells.numerals import range_ends
from shrimpcore.reading.errors import Overlap, TableError, quoted
from shrimpcore.reading.kinds.common import LENGTH_MM
from shrimpcore.reading.kinds.declarations import Wide
from shrimpcore.reading.values.table import Parsed

_IN_HEADING = re.compile(r"([^\d<>≤≥]*?)[ _.]?([<>≤≥]?=? ?\d+(?:[.,]\d+)?(?: ?(?:[-–]|to) ?\d+(?:[.,]\d+)?)?\+?)(\D*)")
_BESIDE_A_CLASS = re.compile(r"(?:(?:[xlfmn]|len|length|size|class|bin|[ct]l|l[bct]|[cm]m|in|(?:fe)?males?)\b ?)*")

LENGTH_CLASS = replace(
    LENGTH_MM,
    help="The midpoint of the length class, or a single length.",
    synonyms=f"{LENGTH_MM.synonyms}, length class, size class, class, midpoint, mid point, mid length, midlength, "
    "midlengths, mid lengths, carapace length class, cl class, tl class, lngtclass, len mids, lmids, lcat, "
    "length midpoint, class midpoint, length group, length range, length interval, length bin, bin, bins, ml",
)
COUNT = Field(
    "count",
    "Count",
    "shrimp",
    "The number in the class; raised numbers may be fractional.",
    "counts, n, number, numbers, no, num, frequency, freq, catch, individuals, abundance, number measured, "
    "number caught, number at length, no at length, hlno at lngt, quantity, number of individuals, expnumlen",
)
RAISING = Field("raising", "Factor to raise the counts by", blank_ok=True, positive=True)
_SIZES = ("length", "length class", "size class", "cl", "lc", "tl", "carapace length")
LIMITS = (
    replace(
        LENGTH_MM,
        name="lower_limit",
        label="Lower limit of the class",
        positive=False,
        synonyms="lower, from, min, length from, min length, lower bound, "
        + ", ".join(f"{size} lower {end}" for size in _SIZES for end in ("", "limit", "bound", "edge")),
    ),
    replace(
        LENGTH_MM,
        name="upper_limit",
        label="Upper limit of the class",
        synonyms="upper, to, max, upper length, length to, max length, upper bound",
    ),
)


def _class_in(heading: str) -> tuple[str, str] | None:
    """The class in a heading such as "100", "L100" or "100-109 mm", and the rest. A year is none."""
    found = _IN_HEADING.fullmatch(heading)
    if not found or re.search(r"(?<![\d.,])\d{4}", found[2]):
        return None
    rest = f"{found[1]} {found[3]}"
    return (found[2], rest) if _BESIDE_A_CLASS.fullmatch(words(rest)) else None


WIDE = Wide("count", "length_mm", _class_in, listed=True)


def read_lengths(table: Parsed) -> tuple[Floats, bool]:
    """Each row's length or class midpoint in mm, and whether the file gave the ends of classes."""
    name = "length_mm" if "length_mm" in table else "lower_limit"
    table.leave_out_open(name, "class", "A catch curve does without it, but the mean length lacks its shrimp.")
    if name == "lower_limit":
        return _from_limits(table), True
    column = table.columns["length_mm"]
    odd = [column.cells[i] for i in np.flatnonzero(column.numerals.unread)]
    if any(map(_is_date, odd[:100])):
        rule = "be a length, not a date; Excel turns 10-12 into one unless the column is formatted as text"
        table.refuse("length_mm", column.where(_is_date), rule)
    if 2 * sum(len(range_ends(cell)) == 2 for cell in odd) < len(column.cells):
        return _from_numbers(table), False
    lower, upper, unit = table.ranges("length_mm")
    unread = np.isnan(lower + upper) | column.where(lambda cell: len(range_ends(cell)) == 1)
    table.reject("length_mm", unread, "be a range with both ends, such as 100-110, like the others")
    return table.converted("length_mm", _midpoints(table, "length_mm", lower, upper), unit), True


def raised(table: Parsed, counts: Floats | float) -> Floats:
    """The counts times their raising factors, or over them if they are the fractions that were measured."""
    factors = np.nan_to_num(table.numbers("raising"), nan=1)
    fractions = factors.max() <= 1
    table.remarks.cautions.append(
        f"The counts were {'divided' if fractions else 'multiplied'} by {quoted(table.columns['raising'].heading)}. "
        "Fewer shrimp than that were measured, so an interval that rests on their number is too narrow."
    )
    return counts / factors if fractions else counts * factors


def _from_numbers(table: Parsed) -> Floats:
    """Bare lengths beside counts are the middles of classes, unless the user says that they are lower limits."""
    lengths, column = table.numbers("length_mm"), table.columns["length_mm"]
    if not ("count" in table or "rate" in table) or "mid" in words(column.wording) or "basis" in table:
        return lengths
    if table.options.classes == "lower":
        return _above(table, lengths)
    table.guess("classes", "middle", f"{quoted(column.heading)} was read as the middle of each class.", "length_mm")
    return lengths


def _from_limits(table: Parsed) -> Floats:
    lower = table.numbers("lower_limit")
    if "upper_limit" in table:
        return _midpoints(table, "lower_limit", lower, table.numbers("upper_limit"))
    return _above(table, lower)


def _above(table: Parsed, lower: Floats) -> Floats:
    steps = np.diff(np.unique(lower))
    if not steps.size:
        raise TableError("One lower limit does not give the class's width. Give its midpoint as “length_mm”.")
    table.note(f"Classes were taken to be {steps.min():g} mm wide, and read as their midpoints.")
    middles: Floats = np.round(lower + steps.min() / 2, 9)
    return middles


def _midpoints(table: Parsed, name: str, lower: Floats, upper: Floats) -> Floats:
    """The middle of each class. 100-109 followed by 110-119 covers the same lengths as 100-110."""
    table.refuse(name, ~((lower >= 0) & (lower < upper) & (upper < 1e9)), "run from a shorter length to a longer")
    classes = np.unique(np.column_stack([lower, upper]), axis=0)
    gaps = classes[1:, 0] - classes[:-1, 1]
    table.refuse(name, np.isin(lower, classes[1:, 0][gaps < -1e-9]), "not overlap another class", Overlap)
    tick = next((10.0**-n for n in range(4) if np.allclose(classes, classes.round(n), rtol=0, atol=1e-9)), 1e-4)
    if gaps.size and gaps.min() < tick * 1.001:
        inclusive = bool(gaps.min() > tick / 2)
    else:  # No two classes touch, so go by the look of the limits.
        inclusive = bool((np.round(classes / tick) % 5 == (0, 4)).all())
    middles = np.round((lower + upper + tick * inclusive) / 2, 9)
    table.note(f"Classes were read as their midpoints: {lower[0]:g} to {upper[0]:g} is {middles[0]:g}.")
    return middles


def _is_date(cell: Cell) -> bool:
    return len(range_ends(cell)) == 1 and looks_like_date(cell)
