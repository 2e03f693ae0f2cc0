"""Refuse a workbook that is too large before it is parsed.

The parser holds the whole rectangle round a sheet's values, so a small file with one far cell can take gigabytes.
"""

import io
import re
import string
import struct
import zipfile
from collections.abc import Iterator

from shrimpcore.reading.cells.grid import HEAD_ROWS, MAX_CELLS, MAX_ROWS, MAX_UNPACKED_BYTES, too_many_rows
from shrimpcore.reading.errors import TableError

ZIP, OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_REFERENCE = re.compile(rb"""r=["']([A-Za-z]{1,9}\d{1,12})["'][^<>/]*>""")  # Cells that close themselves are empty.
_ODS_PART = re.compile(rb"<table:(?:covered-)?table(-row|-cell| )([^>]*)>")
_XLS_DIMENSIONS = re.compile(rb"\x00\x02\x0e\x00(..\x00\x00..[\x00\x01]\x00.\x00.[\x00\x01])\x00\x00", re.DOTALL)


def unpacked_size(data: bytes) -> int:
    """The bytes that a file holds, unpacked if it is an archive that can be opened."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as package:
            return max(len(data), sum(part.file_size for part in package.infolist()))
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        return len(data)


def check_extent(data: bytes) -> None:
    """Raise if a workbook unpacks to too much, spans too many cells, or is some other package."""
    if data.startswith(OLE):
        sizes = (struct.unpack("<IIHH", found) for found in _XLS_DIMENSIONS.findall(data))
        _check_cells(sum(max(bottom - top, 0) * max(right - left, 0) for top, bottom, left, right in sizes))
        return
    if unpacked_size(data) > MAX_UNPACKED_BYTES:
        raise TableError(
            f"The workbook unpacks to more than {MAX_UNPACKED_BYTES >> 20} MB, the limit. "
            "Save the one sheet that is needed as CSV."
        )
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        names = package.namelist()
        if "content.xml" in names:
            _check_ods(_chunks(package, "content.xml"))
        elif not any(name.startswith("xl/") and name.endswith(".xml") for name in names):
            raise TableError("The file is a zip archive or some other package. Save the table as .xlsx or CSV.")
        for name in names:
            if name.startswith("xl/") and "sheet" in name.lower() and name.endswith(".xml"):
                _check_xlsx(_chunks(package, name))


def _chunks(package: zipfile.ZipFile, name: str) -> Iterator[bytes]:
    """A part's XML in pieces that end between tags."""
    with package.open(name) as stream:
        rest = b""
        while chunk := stream.read(2**20):
            whole, bracket, rest = (rest + chunk).rpartition(b">")
            yield whole + bracket


def _check_xlsx(chunks: Iterator[bytes]) -> None:
    rows = width = height = 0
    for chunk in chunks:
        rows += chunk.count(b"</c></row>")
        if cells := b" ".join(_REFERENCE.findall(chunk)):
            letters = set(cells.translate(None, string.digits.encode()).split())
            numbers = set(cells.translate(None, string.ascii_letters.encode()).split())
            width, height = max(width, *map(_column_number, letters)), max(height, *map(int, numbers))
        elif b"</c>" in chunk:  # Cells may go without references, and then follow one another.
            width, height = max(width, *(row.count(b"<c") for row in chunk.split(b"</row>"))), max(height, rows)
        if rows > MAX_ROWS + 2 * HEAD_ROWS:
            raise too_many_rows()
        _check_cells(width * height)


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(letters.upper()[::-1]))


def _check_ods(chunks: Iterator[bytes]) -> None:
    """Every sheet of an OpenDocument file is parsed at once, and a row or a cell may stand for many."""
    earlier = width = height = row = column = 0
    for chunk in chunks:
        for part, attributes in _ODS_PART.findall(chunk):
            repeated = re.search(rb'-repeated="(\d+)"', attributes) if b"-repeated" in attributes else None
            times = int(repeated[1]) if repeated else 1
            if part == b"-cell":
                column += times
                if b"value-type" in attributes:
                    width, height = max(width, column), row
            elif part == b"-row":
                row, column = row + times, 0
            else:
                earlier, width, height, row = earlier + width * height, 0, 0, 0
        _check_cells(2 * (earlier + width * height))  # Its formulas take a second rectangle.


def _check_cells(count: int) -> None:
    if count > MAX_CELLS:
        raise TableError(
            f"The workbook's values span more than {MAX_CELLS:,} cells, the limit. Delete any stray cells far from "
            "the table, or save the one sheet that is needed as CSV."
        )
