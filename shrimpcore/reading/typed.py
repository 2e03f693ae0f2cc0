"""Tables that are in canonical columns already: typed in, or from a scenario file."""

from dataclasses import replace

import numpy as np
import pandas as pd

from shrimpcore.reading.account import Reading, Remarks
from shrimpcore.reading.cells.column import Column
from shrimpcore.reading.cells.grid import MAX_ROWS, as_cell, is_missing, too_many_rows
from shrimpcore.reading.errors import Question, TableError, all_quoted
from shrimpcore.reading.kinds import kind_called
from shrimpcore.reading.values.table import Parsed


def check_frame(frame: pd.DataFrame, kind: str, *, limited: bool = True) -> Reading:
    """Check a table that is already in canonical columns and units. Its rows are numbered from 1."""
    declared = kind_called(kind) if limited else replace(kind_called(kind), limit=None)
    if len(frame) > MAX_ROWS:
        raise too_many_rows()
    names = list(frame.columns)
    fields = {field.name: field for field in declared.fields if field.name in names}
    for field in declared.fields:
        if names.count(field.name) > 1 or (field.required and field.name not in names):
            raise TableError(f"The table needs exactly one column called “{field.name}” ({field.label}).")
    notes = []
    if extra := [name for name in names if name not in fields]:
        notes.append(f"Columns left out: {all_quoted(extra)}.")
    cells = {name: Column.of(name, list(map(as_cell, frame[name].tolist()))) for name in fields}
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
    # Nothing is converted here: the columns are canonical by definition.
    literal = {name: replace(field, measure=None) for name, field in fields.items()}
    table = Parsed(literal, list(fields), cells, np.flatnonzero(keep) + 1, comma_separated=True, remarks=Remarks(notes))
    try:
        return Reading(declared.finish(table.frame(), notes), tuple(notes))
    except Question as question:
        raise TableError(f"{question} Write the number without a thousands separator.") from None


def template(kind: str) -> bytes:
    """A CSV file with the canonical headings and no rows. Optional columns may be left empty."""
    return (",".join(field.name for field in kind_called(kind).fields if not field.incidental) + "\r\n").encode()
