"""Tables as an Excel workbook, compressed a few rows at a time.

The usual libraries either hold every cell as an object or write to temporary files. Visitors' data may not touch the
disk, and half a million rows of objects take gigabytes.
"""

import io
import math
import re
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from html import escape

import pandas as pd

MOST_CELLS = 6_000_000
_SHEET_ROWS, _LONGEST_NAME, _LONGEST_TEXT = 1_000_000, 31, 32_767
# Compressing a batch lets other visitors' threads run, so batches are small.
_BATCH = 250

_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
_RELATION = f"{_SCHEMAS}/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_FONT = '<sz val="11"/><name val="Calibri"/>'
# Style 1 is for headings.
_STYLES = (
    f"<styleSheet {_MAIN}><fonts><font>{_FONT}</font><font><b/>{_FONT}</font></fonts>"
    '<fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>'
    "<borders><border><left/><right/><top/><bottom/><diagonal/></border></borders>"
    '<cellStyleXfs><xf fontId="0"/></cellStyleXfs><cellXfs><xf fontId="0" xfId="0"/>'
    '<xf fontId="1" xfId="0" applyFont="1" applyAlignment="1"><alignment vertical="top" wrapText="1"/></xf></cellXfs>'
    '<cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>'
)
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Worksheet:
    """`name` is ours and goes on the tab. `title` fills the first row, above the table's headings."""

    name: str
    title: str
    table: pd.DataFrame


def to_workbook(sheets: Iterable[Worksheet]) -> bytes:
    """All text is written as text, never as a formula."""
    file = io.BytesIO()
    names: list[str] = []
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as package:
        for sheet in _within_limits(sheets):
            names.append(_unused(sheet.name, names))
            with package.open(f"xl/worksheets/sheet{len(names)}.xml", "w") as part:
                for text in _sheet_xml(sheet):
                    part.write(text.encode())
        for path, text in _index(names).items():
            package.writestr(path, _DECLARATION + text)
    return file.getvalue()


def _within_limits(sheets: Iterable[Worksheet]) -> Iterator[Worksheet]:
    """A table longer than a sheet runs on over further sheets. One that would overfill the workbook says so."""
    room = MOST_CELLS
    for sheet in sheets:
        table = sheet.table
        if table.size > room:
            why = (
                f"These {len(table):,} rows would take the workbook past {MOST_CELLS:,} cells. Download "
                f"{sheet.name}.csv from “The numbers behind the charts”, at the foot of the chart's page."
            )
            table = pd.DataFrame({"Left out": [why]})
        room = max(room - table.size, 0)
        for start in range(0, max(len(table), 1), _SHEET_ROWS):
            yield Worksheet(sheet.name, sheet.title, table[start : start + _SHEET_ROWS])


def _unused(name: str, taken: list[str]) -> str:
    endings = ("", *(f" {number}" for number in range(2, len(taken) + 2)))
    return next(each for end in endings if (each := name[: _LONGEST_NAME - len(end)] + end) not in taken)


def _text(text: str, style: str = "") -> str:
    inside = escape(_NOT_IN_XML.sub(" ", text[:_LONGEST_TEXT]), quote=False)
    return f'<c t="inlineStr"{style}><is><t xml:space="preserve">{inside}</t></is></c>'


def _sheet_xml(sheet: Worksheet) -> Iterator[str]:
    table, text = sheet.table, lru_cache(1024)(_text)

    def cell(value: object) -> str:
        if isinstance(value, float | int):
            return f"<c><v>{value:.15g}</v></c>" if math.isfinite(value) else "<c/>"
        return text(value) if isinstance(value, str) else "<c/>"

    headings = "".join(_text(str(heading), ' s="1"') for heading in table.columns)
    widths = f'<cols><col min="1" max="{max(table.shape[1], 1)}" width="28" customWidth="1"/></cols>'
    yield f"{_DECLARATION}<worksheet {_MAIN}>{widths}<sheetData>"
    yield f'<row r="1">{_text(sheet.title)}</row><row r="2">{headings}</row>'
    columns = [cells.to_numpy() for _, cells in table.items()]
    for start in range(0, len(table), _BATCH):
        rows = zip(*(map(cell, column[start : start + _BATCH].tolist()) for column in columns), strict=True)
        yield "".join([f'<row r="{number}">{"".join(row)}</row>' for number, row in enumerate(rows, start + 3)])
    yield "</sheetData></worksheet>"


def _relationships(targets: Iterable[tuple[str, str]]) -> str:
    each = (
        f'<Relationship Id="rId{number}" Type="{_RELATION}/{kind}" Target="{path}"/>'
        for number, (kind, path) in enumerate(targets, 1)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{"".join(each)}</Relationships>'


def _index(names: list[str]) -> dict[str, str]:
    """The parts of the package that say what is in it, by path."""
    parts = [("worksheet", f"worksheets/sheet{number}.xml") for number in range(1, len(names) + 1)]
    parts.append(("styles", "styles.xml"))
    types = "".join(
        f'<Override PartName="/xl/{path}" ContentType="{_TYPE}.{kind}+xml"/>'
        for kind, path in [*parts, ("sheet.main", "workbook.xml")]
    )
    tabs = "".join(f'<sheet name="{escape(name)}" sheetId="{n}" r:id="rId{n}"/>' for n, name in enumerate(names, 1))
    return {
        "[Content_Types].xml": f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
        '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        f'<Default Extension="xml" ContentType="application/xml"/>{types}</Types>',
        "_rels/.rels": _relationships([("officeDocument", "xl/workbook.xml")]),
        "xl/workbook.xml": f'<workbook {_MAIN} xmlns:r="{_RELATION}"><sheets>{tabs}</sheets></workbook>',
        "xl/_rels/workbook.xml.rels": _relationships(parts),
        "xl/styles.xml": _STYLES,
    }
