"""Read one sheet of an .xlsx, .xls or .ods workbook, in memory."""

import io
from itertools import count, islice

from python_calamine import CalamineSheet, CalamineWorkbook, PasswordError, SheetTypeEnum

from shrimpcore.reading.account import Understood
from shrimpcore.reading.cells.grid import BATCH, HEAD_ROWS, Cell, Grid, Row, as_cell
from shrimpcore.reading.errors import Question, TableError, all_quoted, quoted
from shrimpcore.reading.files.extent import check_extent
from shrimpcore.reading.kinds import KINDS
from shrimpcore.reading.layout.header import find_header, wide_labels
from shrimpcore.reading.layout.recogniser import Recogniser

_MOST_SHEETS = 30  # That are searched for other kinds of table.


def read_workbook(data: bytes, wanted: str | None, recogniser: Recogniser, understood: Understood) -> Grid:
    """The cells of the sheet asked for, or of the only one that fits."""
    try:
        check_extent(data)
        with CalamineWorkbook.from_filelike(io.BytesIO(data)) as book:
            names = tuple(sheet.name for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet)
            understood.sheets = names
            if wanted is not None and wanted not in names:
                raise TableError(f"The workbook has no sheet called {quoted(wanted)}. It has {all_quoted(names)}.")
            heads = {}
            if len(names) > 1:
                heads = {name: rows for name in names if (rows := _cells(book.get_sheet_by_name(name), HEAD_ROWS).rows)}
            name = wanted or (names[0] if len(names) == 1 else _choose(heads, recogniser))
            understood.sheet = name
            understood.other_kinds = _other_kinds({n: rows for n, rows in heads.items() if n != name}, recogniser)
            grid = _cells(book.get_sheet_by_name(name))
    except (TableError, KeyboardInterrupt, SystemExit):
        raise
    except PasswordError:
        raise TableError("The workbook has a password. Save a copy without one.") from None
    except BaseException as error:  # A damaged file can raise almost anything, and the parser's panic is no Exception.
        raise TableError("The workbook is damaged. Open it, and save it again as .xlsx or CSV.") from error
    if len(names) > 1:
        grid.notes.append(f"Of the workbook's {len(names)} sheets, only {quoted(name)} was read.")
    return grid


def _fit(rows: list[Row], recogniser: Recogniser) -> int:
    """How many of a form's fields the top of a sheet supplies, or 0 if it does not hold this kind of table."""
    at, wide = find_header(rows, recogniser), recogniser.kind.wide
    if at is None or at + 1 == len(rows):
        return 0
    names = recogniser.fields_in(rows[at])
    if wide and (labels := wide_labels(rows, at, recogniser)):
        role = next(iter(labels.values())).role
        names |= {wide.value, wide.key if role == "key" else role}
    return max((len(form.needs) for form in recogniser.kind.forms if names.issuperset(form.needs)), default=0)


def _choose(heads: dict[str, list[Row]], recogniser: Recogniser) -> str:
    candidates = [name for name, rows in heads.items() if _fit(rows, recogniser)] or list(heads)
    if not candidates:
        raise TableError("Every sheet of the workbook is empty.")
    if len(candidates) > 1:
        raise Question(
            f"The table could be on any of the sheets {all_quoted(candidates)}. Which sheet should be read?",
            {name: {"sheet": name} for name in candidates},
        )
    return candidates[0]


def _other_kinds(heads: dict[str, list[Row]], recogniser: Recogniser) -> dict[str, str]:
    """The kind that each sheet fits best, with the first such sheet."""
    recognisers = [Recogniser(kind) for kind in KINDS.values()]
    found: dict[str, str] = {}
    for name, rows in list(heads.items())[:_MOST_SHEETS]:
        top = [row[:40] for row in rows[:15]]
        fits = {one.kind.name: _fit(top, one) for one in recognisers}
        best = max(fits, key=fits.__getitem__)
        # Dated lengths are as likely to be from the catch as from test trawls.
        for kind in ("length_frequency", best) if best == "trawl_samples" else (best,):
            if fits[kind] and kind != recogniser.kind.name:
                found.setdefault(kind, name)
    return found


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
