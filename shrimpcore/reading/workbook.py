"""Read one sheet of an .xlsx workbook, in memory."""

import io
import zipfile
from contextlib import closing
from datetime import date, datetime
from typing import Any

from shrimpcore.reading.errors import Question, TableError, listed, quoted
from shrimpcore.reading.grid import (
    HEAD_ROWS,
    MAX_COLUMNS,
    MAX_LINES,
    MAX_ROWS,
    MAX_UNPACKED_BYTES,
    Cell,
    Grid,
    too_many_columns,
    too_many_rows,
)
from shrimpcore.reading.headings import Recogniser
from shrimpcore.reading.layout import find_header

_MAX_CELLS = 20_000_000


def read_workbook(data: bytes, sheet: str | None, recogniser: Recogniser) -> tuple[Grid, str, tuple[str, ...]]:
    """The cells of the sheet asked for, or of the only one that fits; its name; and every sheet's name."""
    import openpyxl

    try:
        _check_package(data)
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
        with closing(book):
            sheets = {page.title: page for page in book.worksheets}
            name = _choose(sheets, sheet, recogniser)
            grid = _cells(sheets[name], MAX_ROWS + 2 * HEAD_ROWS)
    except TableError:
        raise
    except Exception as error:  # A damaged file can make the zip and XML libraries raise almost anything.
        raise TableError("The workbook is damaged. Open it, and save it again as .xlsx or CSV.") from error
    if len(grid.rows) >= MAX_ROWS + 2 * HEAD_ROWS:
        raise too_many_rows()
    if len(sheets) > 1:
        grid.notes.append(f"Of the workbook's {len(sheets)} sheets, only {quoted(name)} was read.")
    return grid, name, tuple(sheets)


def _check_package(data: bytes) -> None:
    """Refuse an archive that is no workbook, or too big, before any of its XML is parsed."""
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        if sum(part.file_size for part in package.infolist()) > MAX_UNPACKED_BYTES:
            raise TableError(
                f"The workbook unpacks to more than {MAX_UNPACKED_BYTES >> 20} MB, the limit. "
                "Save the one sheet that is needed as CSV."
            )
        if not any(name.startswith("xl/") and name.endswith(".xml") for name in package.namelist()):
            raise TableError(
                "The file is a zip archive, an OpenDocument sheet or some other package, not an .xlsx "
                "workbook. Save the table as .xlsx or CSV."
            )
        for part in package.infolist():
            if part.filename.startswith("xl/worksheets/") and part.file_size > 10 * MAX_ROWS:
                with package.open(part) as stream:
                    chunks = iter(lambda: stream.read(2**20), b"")
                    if sum(chunk.count(b"</c></row>") for chunk in chunks) > MAX_ROWS + 2 * HEAD_ROWS:
                        raise too_many_rows()


def _choose(sheets: dict[str, Any], wanted: str | None, recogniser: Recogniser) -> str:
    if wanted is not None:
        if wanted not in sheets:
            names = listed(map(quoted, sheets), len(sheets))
            raise TableError(f"The workbook has no sheet called {quoted(wanted)}. It has {names}.")
        return wanted
    if len(sheets) == 1:
        return next(iter(sheets))
    heads = {name: rows for name, page in sheets.items() if (rows := _cells(page, HEAD_ROWS).rows)}
    fitting = [
        name
        for name, rows in heads.items()
        if (at := find_header(rows, recogniser)) is not None
        and at + 1 < len(rows)
        and recogniser.satisfies(recogniser.fields_in(rows[at]))
    ]
    candidates = fitting or list(heads)
    if not candidates:
        raise TableError("Every sheet of the workbook is empty.")
    if len(candidates) > 1:
        raise Question(
            f"The table could be on any of the sheets {listed(map(quoted, candidates), len(candidates))}. "
            "Which sheet should be read?",
            {name: {"sheet": name} for name in candidates},
        )
    return candidates[0]


def _cells(page: Any, most: int) -> Grid:
    """Up to `most` filled rows."""
    page.reset_dimensions()  # Some programs record the sheet's size wrongly.
    grid, seen = Grid([], []), 0
    for number, values in enumerate(page.iter_rows(values_only=True), 1):
        seen += len(values)
        if number > MAX_LINES:
            raise too_many_rows()
        if seen > _MAX_CELLS:
            raise TableError(f"The sheet spans more than {_MAX_CELLS:,} cells, the limit. Save it as CSV.")
        if len(values) > MAX_COLUMNS and any(values[MAX_COLUMNS:]):
            raise too_many_columns()
        row = tuple(map(_cell, values[:MAX_COLUMNS]))
        if row.count("") < len(row):
            grid.rows.append(row)
            grid.numbers.append(number)
            if len(grid.rows) == most:
                break
    return grid


def _cell(value: object) -> Cell:
    if value is None:
        return ""
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    if isinstance(value, date):
        return value.date() if isinstance(value, datetime) else value
    return str(value).strip()
