"""Leave out the rows of a table that are not observations, and say so."""

import math
import re

import numpy as np

from shrimpcore.reading.errors import TableError, listed, quoted
from shrimpcore.reading.grid import MAX_ROWS, is_missing, too_many_rows
from shrimpcore.reading.layout import Layout, filled
from shrimpcore.reading.numerals import readings
from shrimpcore.reading.table import Column

_TOTAL = re.compile(
    r"\s*(?:(?:grand |sub-? ?|annual |\d{4} )?totals?(?: .{0,30})?|totales|sum|suma|mean|average)[\s:*]*",
    re.IGNORECASE,
)


def data_columns(
    layout: Layout, found: dict[str, str], notes: list[str]
) -> tuple[dict[str, Column], list[int]]:
    """Each field's cells, and their row numbers, without totals, repeated headers and rows of nothing."""
    columns = {name: Column.of(heading, layout.column(heading)) for name, heading in found.items()}
    blank = np.array([column.where(is_missing) for column in columns.values()])
    totals = np.any([column.where(_is_total) for column in columns.values()], axis=0)
    if totals.all():  # Such as a region called "Total".
        totals[:] = False
    for at in np.flatnonzero(blank.any(axis=0)):
        totals[at] |= _is_total(filled(layout.rows[at])[0])
    if len(layout.rows) > 2 and not totals.any():
        labelled = [_is_total(filled(row)[0]) for row in layout.rows[-2:]] == [False, True]
        totals[-1] = labelled or _is_bare_total(columns, blank[:, -1].tolist())
    repeats = np.array([row == layout.header for row in layout.rows])
    reasons = {
        "as totals or averages": totals & ~repeats,
        "as repeats of the headings": repeats,
        "for having no value in any column that is used": blank.all(axis=0) & ~totals,
    }
    for reason, mask in reasons.items():
        if mask.any():
            rows = (
                f"row {layout.numbers[i]} ({quoted(filled(layout.rows[i])[0])})" for i in np.flatnonzero(mask)
            )
            notes.append(f"Left out {reason}: {listed(rows, int(mask.sum()))}.")
    keep = ~np.any(list(reasons.values()), axis=0)
    if not keep.any():
        raise TableError("The table has headings but no rows of values. Add the values beneath them.")
    if keep.sum() > MAX_ROWS:
        raise too_many_rows()
    if keep.all():
        return columns, layout.numbers
    return {name: c.only(keep) for name, c in columns.items()}, np.array(layout.numbers)[keep].tolist()


def _is_total(cell: object) -> bool:
    return isinstance(cell, str) and bool(_TOTAL.fullmatch(cell))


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
