"""Cells as they stand in a file, and the limits on how many there may be."""

from dataclasses import dataclass, field
from datetime import date

from shrimpcore.reading.errors import TableError

MAX_BYTES = 20 * 2**20
MAX_UNPACKED_BYTES = 120 * 2**20
MAX_ROWS = 500_000
MAX_COLUMNS = 1_000
HEAD_ROWS = 100  # The header must be among this many filled rows.
MAX_LINES = 2**20  # Empty ones included: the height of a worksheet.

Cell = str | float | date  # An empty cell is "".
Row = tuple[Cell, ...]

MISSING = frozenset({"", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "none", "nd", ".", "-", "–", "—"})


@dataclass
class Grid:
    """The filled rows of a file or sheet, with their row numbers."""

    rows: list[Row]
    numbers: list[int]
    delimiter: str = ""
    notes: list[str] = field(default_factory=list)


def is_missing(cell: Cell) -> bool:
    """Whether a cell is empty, or says that it is."""
    return isinstance(cell, str) and cell.strip().lower() in MISSING


def no_rows() -> TableError:
    """The refusal of a table that is only headings."""
    return TableError("The table has headings but no rows of values. Add the values beneath them.")


def too_many_rows() -> TableError:
    """The refusal of a table that is too long."""
    return TableError(f"The table has more than {MAX_ROWS:,} rows, the limit. Sum the records or split them.")


def too_many_columns() -> TableError:
    """The refusal of a table that is too wide."""
    return TableError(f"The table has more than {MAX_COLUMNS:,} columns, the limit. Keep those needed.")
