"""The steps from a file to a table."""

import math
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from shrimpcore.reading import lengths
from shrimpcore.reading.account import Animal, Options, Reading, Remarks, Understood
from shrimpcore.reading.cells.dates import without_clock
from shrimpcore.reading.cells.fields import AMOUNTS
from shrimpcore.reading.cells.grid import Grid
from shrimpcore.reading.errors import TableError, TableWarning, counted, quoted
from shrimpcore.reading.files.source import Source, read_grid
from shrimpcore.reading.kinds import kind_called
from shrimpcore.reading.kinds.declarations import Form, Kind
from shrimpcore.reading.layout import groups, hints
from shrimpcore.reading.layout.header import lay_out
from shrimpcore.reading.layout.matching import match
from shrimpcore.reading.layout.recogniser import Recogniser
from shrimpcore.reading.layout.totals import observations
from shrimpcore.reading.layout.wide import lengthen
from shrimpcore.reading.values import plausibility
from shrimpcore.reading.values.screening import build_screened
from shrimpcore.reading.values.table import Table


def read_table(
    source: Source,
    kind: str,
    *,
    sheet: str | None = None,
    header_row: int | None = None,
    columns: Mapping[str, str | None] | None = None,
    units: Mapping[str, str | float] | None = None,
    across: Sequence[str] | None = None,
    where: Mapping[str, object] | None = None,
    leave_out: bool = False,
    decimal: str | None = None,
    day_first: bool | None = None,
    encoding: str | None = None,
    animal: Animal | Mapping[str, Any] | None = None,
) -> pd.DataFrame:
    """Read a delimited text file or a workbook as one kind of table, in that kind's columns and units.

    `source` is a path or a binary file, which is read from its start. The options settle what the file leaves open:
    the `sheet` by name; the `header_row` by number; `columns`, from a heading to a field's name (None leaves the
    column out); `units`, from a field's name to a unit or a factor; the columns of a wide table to read `across`;
    the group `where` a column has a value (None pools); whether to `leave_out` any number of unusable rows; the
    `decimal` mark; whether dates are `day_first`; a text file's `encoding`; and the `animal` to judge sizes by.

    Warns of groups pooled, rows left out and doubtful units. Raises `InputError` where the file is ambiguous or
    cannot be used. Length frequencies come summed over their dates, one row for each length.
    """
    reading = read(**locals())
    for caution in reading.cautions:
        warnings.warn(caution, TableWarning, stacklevel=2)
    return lengths.pooled(reading.frame) if kind == "length_frequency" else reading.frame


def read(
    source: Source, kind: str, *, progress: Callable[[float], None] = lambda share: None, **options: Any
) -> Reading:
    """The table that `read_table` gives, with all its columns and an account of how it was understood.

    Raises `Question` where the file is ambiguous, and `TableError` where it cannot be used. After each step,
    `progress` is told roughly what share of the work is done.
    """
    declared, understood, remarks = kind_called(kind), Understood(), Remarks()
    try:
        settled, recogniser = _checked(options, declared), Recogniser(declared)
        progress(0.15)
        grid = read_grid(source, recogniser, settled, understood)
        progress(0.45)
        form, table, texts = _find_table(grid, recogniser, settled, understood, remarks)
        del grid  # Only the columns that are used need stay in memory.
        progress(0.7)
        return _read_values(declared, form, table, texts, understood, remarks)
    except TableError as error:
        error.understood = understood
        raise


def _checked(given: dict[str, Any], kind: Kind) -> Options:
    options = Options(**{name: value for name, value in given.items() if value is not None})
    if options.decimal not in (None, ".", ","):
        raise TableError(f"The decimal mark must be “.” or “,”, but it is {quoted(options.decimal)}.")
    if not all(isinstance(one, Mapping) for one in (options.columns, options.units, options.where)):
        raise TableError('Give columns, units and where as dicts, such as where={"species": "brown"}.')
    if unknown := [name for name in options.units if name not in kind.all_fields]:
        raise TableError(f"{quoted(unknown[0])} is not a field. Use one of: {', '.join(kind.all_fields)}.")
    try:
        animal = Animal(**given["animal"]) if isinstance(given.get("animal"), Mapping) else Animal(*options.animal)
        sound = 1 <= animal.tail_factor < 10 and all(size is None or 0 < size < math.inf for size in animal[:2])
    except TypeError:
        sound = False
    if not sound:
        raise TableError(f"The animal has {', '.join(Animal._fields)}: sizes above 0, and a tail factor from 1 to 10.")

    def tidy(heading: object) -> str:
        return " ".join(str(heading).split())

    across = [options.across] if isinstance(options.across, str) else options.across
    return replace(
        options,
        columns={tidy(heading): name for heading, name in options.columns.items()},
        across=None if across is None else list(map(tidy, across)),
        animal=animal,
    )


def _find_table(
    grid: Grid, recogniser: Recogniser, options: Options, understood: Understood, remarks: Remarks
) -> tuple[Form, Table, list[str]]:
    """The file's form, the cells of each of its fields for the rows that are wanted, and other text on units."""
    kind, fields = recogniser.kind, recogniser.kind.all_fields
    remarks.notes = grid.notes
    sheet = lay_out(grid, recogniser, options.header_row, understood)
    understood.headings = tuple(sheet.present)
    sheet = lengthen(sheet, recogniser, options, understood, remarks)
    groups.add_dates(sheet, kind, options)
    understood.headings, understood.made = tuple(sheet.present), tuple(sheet.made)
    sheet.require(options.columns)
    form, found = match(sheet, recogniser, options.columns, understood, remarks)
    for name, heading in found.items():
        column = sheet.column(heading)
        sheet.made[heading] = column.mapped(without_clock) if fields[name].type == "date" else column
    needed = [heading for name, heading in found.items() if not fields[name].incidental]
    amounts = [heading for name, heading in found.items() if name in AMOUNTS]
    sheet = observations(sheet, needed, amounts, remarks.notes, screened=not kind.consecutive)
    for name, heading in found.items():
        if fields[name].carried and (whole := sheet.made[heading].filled_down(expected=True)):
            sheet.made[heading] = whole
            remarks.notes.append(f"Empty cells of {quoted(heading)} were given the value above them.")
    sheet = groups.pick(sheet, kind, needed, options, understood, remarks)
    columns = {name: sheet.made[heading] for name, heading in found.items()}
    canonical, pooled = [field.name for field in kind.fields], understood.pooled or bool(understood.across)
    table = Table(fields, canonical, columns, sheet.numbers, options, grid.delimiter == ",", pooled)
    return form, table, hints.unit_texts(sheet)


def _read_values(
    kind: Kind, form: Form, table: Table, texts: list[str], understood: Understood, remarks: Remarks
) -> Reading:
    build, used = form.build or Table.frame, dict(table.columns)
    try:
        frame, table, left_out = (build(table), table, []) if kind.consecutive else build_screened(table, build)
    finally:
        understood.units = {name: unit.name for name, unit in table.units.items()}
    notes = [f"Read {counted(int((np.bincount(table.rows) > 0).sum()), 'row')} of {kind.title.lower()}."]
    notes += remarks.notes + table.remarks.notes
    frame = kind.finish(frame, notes)
    doubts = [*remarks.doubts, *hints.unit_doubts(texts, table), *table.remarks.doubts]
    doubts += plausibility.doubts(frame, table.fields, used, table.units, table.options)
    cautions = tuple(dict.fromkeys([*remarks.cautions, *table.remarks.cautions, *(one.sentence for one in doubts)]))
    if table.options.animal.length_kind != "carapace":
        notes += plausibility.carapace_notes(used.values())
    return Reading(frame, tuple(dict.fromkeys(notes)), cautions, tuple(doubts), tuple(left_out), understood)
