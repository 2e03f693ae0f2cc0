"""The public functions: read a file, check a typed table, make a template."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date, datetime
from numbers import Real
from pathlib import Path
from typing import IO

import numpy as np
import pandas as pd

from shrimpcore.reading.declarations import Kind
from shrimpcore.reading.errors import Question, TableError, counted, listed, quoted
from shrimpcore.reading.grid import MAX_BYTES, MAX_ROWS, Cell, is_missing, too_many_rows
from shrimpcore.reading.headings import Recogniser
from shrimpcore.reading.kinds import KINDS
from shrimpcore.reading.layout import lay_out
from shrimpcore.reading.matching import match
from shrimpcore.reading.rules import broken_rules, refuse_rows
from shrimpcore.reading.table import Column, Origin, Table
from shrimpcore.reading.text import read_text
from shrimpcore.reading.totals import data_columns
from shrimpcore.reading.workbook import read_workbook

Source = str | os.PathLike[str] | IO[bytes]

_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old .xls workbook, or one with a password",
    b"%PDF": "a PDF",
    b"\x1f\x8b": "compressed",
}


@dataclass(frozen=True, eq=False)
class Reading:
    """A table in canonical columns, and an account of how it was understood.

    `columns` maps each heading that was used to what it became. `sheets` and `sheet` are a workbook's
    sheets and the one that was read.
    """

    frame: pd.DataFrame
    notes: tuple[str, ...]
    columns: dict[str, Origin]
    sheets: tuple[str, ...] = ()
    sheet: str | None = None


def read(
    source: Source,
    kind: str,
    *,
    sheet: str | None = None,
    columns: Mapping[str, str | None] | None = None,
    units: Mapping[str, str | float] | None = None,
    decimal: str | None = None,
    day_first: bool | None = None,
    encoding: str | None = None,
) -> Reading:
    """Read a delimited text file or an .xlsx workbook as one of `KINDS`.

    `source` is a path or a binary file, which is read from its start. The options settle what the file
    leaves open: the `sheet` by name; `columns`, from a heading to a field's name (None leaves the column
    out); `units`, from a field's name to a unit or to the factor that gives the canonical unit; the
    `decimal` mark, "." or ","; whether dates are `day_first`; and a text file's `encoding`.

    Raises `Question` where the file is ambiguous, and `TableError` where it cannot be used.
    """
    declared = _kind(kind)
    if decimal not in (None, ".", ","):
        raise TableError(f"The decimal mark must be “.” or “,”, but it is {quoted(decimal)}.")
    if unknown := [name for name in units or {} if name not in declared.all_fields]:
        raise TableError(f"{quoted(unknown[0])} is not a field. Use one of: {', '.join(declared.all_fields)}.")
    data, recogniser = _load(source), Recogniser(declared)
    sheets: tuple[str, ...] = ()
    if data.startswith(b"PK\x03\x04"):
        grid, sheet, sheets = read_workbook(data, sheet, recogniser)
    else:
        grid, sheet = read_text(data, encoding, recogniser), None
    notes = grid.notes
    layout = lay_out(grid, recogniser, notes)
    form, found = match(layout, recogniser, columns or {}, notes)
    cells, rows = data_columns(layout, declared, found, notes)
    table = Table(declared, cells, rows, notes, units or {}, decimal, day_first, grid.delimiter == ",")
    frame = form.build(table) if form.build else table.frame()
    return replace(_finish(frame, table), sheets=sheets, sheet=sheet)


def read_table(
    source: Source,
    kind: str,
    *,
    sheet: str | None = None,
    columns: Mapping[str, str | None] | None = None,
    units: Mapping[str, str | float] | None = None,
    decimal: str | None = None,
    day_first: bool | None = None,
    encoding: str | None = None,
) -> pd.DataFrame:
    """The frame that `read` gives, without its notes on what was converted or left out."""
    return read(
        source, kind, sheet=sheet, columns=columns, units=units, decimal=decimal, day_first=day_first, encoding=encoding
    ).frame


def check_frame(frame: pd.DataFrame, kind: str) -> Reading:
    """Check a table that is already in canonical columns and units. Its rows are numbered from 1."""
    declared = _kind(kind)
    if len(frame) > MAX_ROWS:
        raise too_many_rows()
    names = list(frame.columns)
    fields = {field.name: field for field in declared.fields if field.name in names}
    for field in declared.fields:
        if names.count(field.name) > 1 or (field.required and field.name not in names):
            raise TableError(f"The table needs exactly one column called “{field.name}” ({field.label}).")
    notes = []
    if extra := [name for name in names if name not in fields]:
        notes.append(f"Columns left out: {listed(map(quoted, extra), len(extra))}.")
    cells = {name: Column.of(name, [_cell(value) for value in frame[name].tolist()]) for name in fields}
    blank = {
        name: column.where((lambda cell: cell == "") if fields[name].type == "text" else is_missing)
        for name, column in cells.items()
    }
    keep = ~np.all(list(blank.values()), axis=0)
    if not keep.any():
        raise TableError("The table has no rows of values. Fill in at least one.")
    cells = {name: c.only(keep) for name, c in cells.items() if fields[name].required or not blank[name].all()}
    if not any(cells.keys() >= set(form.needs) for form in declared.forms):
        raise TableError(f"The table needs values in {' and '.join(declared.forms[0].needs)}.")
    # Nothing is converted or filled down here: the columns are canonical by definition.
    literal = replace(declared, fields=tuple(replace(f, measure=None, carried=False) for f in declared.fields))
    table = Table(literal, cells, (np.flatnonzero(keep) + 1).tolist(), notes, comma_separated=True)
    try:
        return _finish(table.frame(), table)
    except Question as question:
        raise TableError(f"{question} Write the number without a thousands separator.") from None


def template(kind: str) -> bytes:
    """A CSV file with the canonical headings and no rows. Optional columns may be left empty."""
    return (",".join(field.name for field in _kind(kind).fields) + "\r\n").encode()


def _kind(name: str) -> Kind:
    if name not in KINDS:
        raise TableError(f"{quoted(name)} is not a kind of table. Use one of: {', '.join(KINDS)}.")
    return KINDS[name]


def _load(source: Source) -> bytes:
    try:
        if isinstance(source, str | os.PathLike):
            with Path(source).open("rb") as file:
                data = file.read(MAX_BYTES + 1)
        else:
            if source.seekable():
                source.seek(0)  # An answered question means a second reading of the same upload.
            data = source.read(MAX_BYTES + 1)
    except OSError as error:
        raise TableError(f"The file cannot be opened: {error}.") from error
    except (AttributeError, ValueError) as error:
        raise TableError("Give a path, or an open file in binary mode.") from error
    if not isinstance(data, bytes):
        raise TableError("Give a path, or an open file in binary mode.")
    if len(data) > MAX_BYTES:
        raise TableError(f"The file is larger than {MAX_BYTES >> 20} MB, the limit. Remove the columns not needed.")
    for mark, what in _OTHER_FORMATS.items():
        if data.startswith(mark):
            raise TableError(f"The file is {what}, which cannot be read. Save the table as .xlsx or CSV.")
    return data


def _cell(value: object) -> Cell:
    if isinstance(value, str):
        return value.strip()
    if value is None or value is pd.NA or value is pd.NaT:
        return ""
    if isinstance(value, float | Real) and not isinstance(value, bool):
        try:
            number = float(value)
        except OverflowError:
            return float("inf")
        return number if number == number else ""
    if isinstance(value, date):
        return value.date() if isinstance(value, datetime) else value
    return str(value)


def _finish(frame: pd.DataFrame, table: Table) -> Reading:
    """Review the rows together, and give the columns their order and types."""
    kind = table.kind
    fields = [field for field in kind.fields if field.name in frame]
    for field in fields:
        if field.type == "whole":
            frame[field.name] = frame[field.name].round()
    if kind.review:
        frame = kind.review(frame, table.notes)
    for field in fields:
        if field.type != "text":  # Sums and differences have not been held to the limits yet.
            for bad, rule in broken_rules(field, frame[field.name].to_numpy(dtype=np.float64)):
                refuse_rows(frame, bad, field.name, rule)
    types = {
        f.name: "str" if f.type == "text" else "int64" if f.type == "whole" and not f.blank_ok else "float64"
        for f in fields
    }
    frame = frame[list(types)].astype(types).reset_index(drop=True)
    notes = (f"Read {counted(len(table.rows), 'row')} of {kind.title.lower()}.", *table.notes)
    return Reading(frame, tuple(dict.fromkeys(notes)), table.origins)
