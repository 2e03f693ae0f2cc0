"""Leave out the rows of a table that are not observations, and say so."""

import math
import re

import numpy as np

from shrimpcore.reading.dates import without_clock
from shrimpcore.reading.declarations import Kind
from shrimpcore.reading.errors import listed
from shrimpcore.reading.grid import MAX_ROWS, is_missing, no_rows, too_many_rows
from shrimpcore.reading.layout import Layout, row_name
from shrimpcore.reading.numerals import readings
from shrimpcore.reading.rules import Mask
from shrimpcore.reading.table import Column

_LABEL_COLUMNS = 5  # A row's label stands at its left.
_TOTAL = re.compile(
    r"\s*(?:(?:grand |sub-? ?|annual |\d{4} )?totals?(?: .{0,30})?|totales|sum|suma|mean|average)[\s:*]*", re.IGNORECASE
)


def data_columns(
    layout: Layout, kind: Kind, found: dict[str, str], notes: list[str]
) -> tuple[dict[str, Column], list[int]]:
    """Each field's cells, and their row numbers, without totals, repeated headers and rows of nothing."""
    columns = {}
    for name, heading in found.items():
        cells = layout.column(heading)
        dated = kind.all_fields[name].type == "date"
        columns[name] = Column.of(heading, list(map(without_clock, cells)) if dated else cells)
    blank = np.array([column.where(is_missing) for column in columns.values()])
    totals = np.any([column.where(_is_total) for column in columns.values()], axis=0)
    if totals.all():  # Such as a region called "Total".
        totals[:] = False
    if len(layout.headings) > len(found):
        totals |= _labelled_aside(layout, found)
    if len(layout.rows) > 2 and not totals.any():
        totals[-1] = _is_bare_total(columns, blank[:, -1].tolist())
    repeats = np.array([row == layout.header for row in layout.rows])
    comments = np.array([isinstance(row[0], str) and row[0].startswith("# ") for row in layout.rows])
    reasons = {
        "as comments": comments & ~repeats & blank.any(axis=0),
        "as totals or averages": totals & ~repeats,
        "as repeats of the headings": repeats,
        "for having no value in any column that is used": blank.all(axis=0) & ~totals & ~comments,
    }
    for reason, mask in reasons.items():
        if mask.any():
            rows = (row_name(layout.numbers[i], layout.rows[i]) for i in np.flatnonzero(mask))
            notes.append(f"Left out {reason}: {listed(rows, int(mask.sum()))}.")
    keep = ~np.any(list(reasons.values()), axis=0)
    if not keep.any():
        raise no_rows()
    if keep.sum() > MAX_ROWS:
        raise too_many_rows()
    if keep.all():
        return columns, layout.numbers
    return {name: c.only(keep) for name, c in columns.items()}, np.array(layout.numbers)[keep].tolist()


def _is_total(cell: object) -> bool:
    return isinstance(cell, str) and bool(_TOTAL.fullmatch(cell))


def _labelled_aside(layout: Layout, found: dict[str, str]) -> Mask:
    """Rows marked as totals in a column that is not used, such as "Total" beneath "Male" and "Female"."""
    marked = np.zeros(len(layout.rows), dtype=bool)
    for heading in layout.headings[:_LABEL_COLUMNS]:
        if heading not in found.values():
            cells = layout.column(heading)
            if labels := set(filter(_is_total, set(cells))):
                here = np.array([cell in labels for cell in cells])
                marked |= here & (not here.all())
    return marked


def _is_bare_total(columns: dict[str, Column], blank: list[bool]) -> bool:
    """Whether the last row lacks its first field and holds only the sums of the columns above."""
    if not blank[0] or all(blank):
        return False
    for column, empty in zip(columns.values(), blank, strict=True):
        if not empty:
            values = np.array([readings(cell)[:2] for cell in column.cells])[column.codes]
            with np.errstate(all="ignore"):
                sums = values[:-1].sum(axis=0)
            if not any(map(math.isclose, sums, values[-1])):
                return False
    return True
