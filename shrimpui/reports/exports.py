"""Tables as CSV and Excel files in which text stays text."""

import io
import re
from collections.abc import Sequence

import pandas as pd

from shrimpui.figures.chart import Chart

_EXCEL_ROWS = 1_000_000


def _inert(cell: object) -> object:
    """Spreadsheets run a CSV cell that starts like a formula, unless an apostrophe comes first."""
    return f"'{cell}" if isinstance(cell, str) and re.match(r"\s*[=+\-@]|[\t\r]", cell) else cell


def to_csv(table: pd.DataFrame) -> bytes:
    """UTF-8 with the mark that Excel needs to recognise it."""
    return table.map(_inert).rename(columns=_inert).to_csv(index=False).encode("utf-8-sig")


def to_workbook(tables: Sequence[tuple[str, str, pd.DataFrame]]) -> bytes:
    """One sheet for each (short name, title, table), built in memory."""
    import xlsxwriter

    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        bold = book.add_format({"bold": True, "text_wrap": True, "valign": "top"})
        for name, title, table in tables:
            # A table longer than a sheet runs on over further sheets.
            for start in range(0, max(len(table), 1), _EXCEL_ROWS):
                sheet = book.add_worksheet(f"{name[:27]} {start // _EXCEL_ROWS + 1}" if start else name[:31])
                sheet.set_column(0, table.shape[1], 28)
                sheet.write_string(0, 0, title)
                for column, (heading, cells) in enumerate(table[start : start + _EXCEL_ROWS].items()):
                    sheet.write_string(1, column, str(heading), bold)
                    for row, cell in enumerate(cells, start=2):
                        if isinstance(cell, str):
                            sheet.write_string(row, column, cell)
                        elif pd.notna(cell):
                            sheet.write_number(row, column, cell)
    return file.getvalue()


def chart_csv(chart: Chart) -> bytes:
    """A status has a column of its own, so that it stays with any rows that are copied out."""
    return to_csv(chart.table().assign(Status=chart.status) if chart.status else chart.table())


def chart_workbook(charts: Sequence[Chart], first: Sequence[tuple[str, str, pd.DataFrame]] = ()) -> bytes:
    """A sheet for each chart, after any that come `first`."""
    sheets = ((chart.key, ". ".join(filter(None, (chart.title, chart.status))), chart.table()) for chart in charts)
    return to_workbook([*first, *sheets])
