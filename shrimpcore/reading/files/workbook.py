"""Read one sheet of an .xlsx, .xls or .ods workbook, in memory."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count, islice

from python_calamine import CalamineSheet, CalamineWorkbook, PasswordError, SheetTypeEnum

from shrimpcore.reading.account import Understood
from shrimpcore.reading.cells.grid import BATCH, HEAD_ROWS, Cell, Grid, as_cell
from shrimpcore.reading.errors import Question, TableError, all_quoted, quoted
from shrimpcore.reading.files.extent import check_extent
from shrimpcore.reading.layout.header import fields_named
from shrimpcore.reading.layout.recogniser import Recogniser


def read_workbook(data: bytes, wanted: str | None, recogniser: Recogniser, understood: Understood) -> Grid:
    """The cells of the sheet asked for, or of the only one that fits."""
    with _opened(data) as (book, names):
        understood.sheets = names
        if wanted is not None and wanted not in names:
            raise TableError(f"The workbook has no sheet called {quoted(wanted)}. It has {all_quoted(names)}.")
        name = understood.sheet = wanted or (names[0] if len(names) == 1 else _choose(_tops(book, names), recogniser))
        grid = _cells(book.get_sheet_by_name(name))
    if len(names) > 1:
        grid.notes.append(f"Of the workbook's {len(names)} sheets, {quoted(name)} was read.")
    return grid


def sheet_tops(data: bytes) -> dict[str, Grid]:
    """The first rows of each sheet that has any."""
    with _opened(data) as (book, names):
        return _tops(book, names)


@contextmanager
def _opened(data: bytes) -> Iterator[tuple[CalamineWorkbook, tuple[str, ...]]]:
    try:
        check_extent(data)
        with CalamineWorkbook.from_filelike(io.BytesIO(data)) as book:
            yield book, tuple(sheet.name for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet)
    except (TableError, KeyboardInterrupt, SystemExit):
        raise
    except PasswordError:
        raise TableError("The workbook has a password. Save a copy without one.") from None
    except BaseException as error:  # A damaged file can raise almost anything, and the parser's panic is no Exception.
        raise TableError("The workbook is damaged. Open it, and save it again as .xlsx or CSV.") from error


def _tops(book: CalamineWorkbook, names: tuple[str, ...]) -> dict[str, Grid]:
    if tops := {name: grid for name in names if (grid := _cells(book.get_sheet_by_name(name), HEAD_ROWS)).rows}:
        return tops
    raise TableError("Every sheet of the workbook is empty.")


def _choose(tops: dict[str, Grid], recogniser: Recogniser) -> str:
    fitting = [name for name, top in tops.items() if recogniser.satisfies(fields_named(top.rows, recogniser))]
    if len(candidates := fitting or list(tops)) > 1:
        raise Question(
            f"The table could be on any of the sheets {all_quoted(candidates)}. Which sheet should be read?",
            {name: {"sheet": name} for name in candidates},
        )
    return candidates[0]


def _cells(sheet: CalamineSheet, most: int | None = None) -> Grid:
    """The filled rows, or at least the first `most` of them."""
    grid = Grid([], [])
    if sheet.start is None:
        return grid
    margin: list[Cell] = [""] * min(sheet.start[1], 26)  # So that blank headings keep their letters.
    lines, size = sheet.iter_rows(), most or BATCH
    rows: list[list[Cell]]
    for first in count(1, size):
        rows = [margin + [v if type(v) is float else as_cell(v) for v in row] for row in islice(lines, size)]
        grid.extend(first, rows, [row.count("") < len(row) for row in rows])
        if not rows or (most and len(grid.rows) >= most):
            break
    return grid
