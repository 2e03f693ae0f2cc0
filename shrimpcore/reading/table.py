"""Turn the cells of recognised columns into checked numbers, dates and text."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from shrimpcore.common.validate import Floats
from shrimpcore.reading.conversion import convert, settle_unit, unit_in_cell
from shrimpcore.reading.dates import month_number, parse_date
from shrimpcore.reading.declarations import Field, Kind
from shrimpcore.reading.errors import Question, TableError, as_text, counted, listed, quoted
from shrimpcore.reading.grid import Cell, is_missing
from shrimpcore.reading.numerals import evident_mark, range_ends, readings
from shrimpcore.reading.rules import Mask, broken_rules


class Origin(NamedTuple):
    """The field that a file's column became, and the unit that the file had it in."""

    field: str
    label: str
    unit: str


@dataclass
class Column:
    """A column as its distinct `cells` and each row's position among them, so that each is parsed once."""

    heading: str
    cells: list[Cell]
    codes: NDArray[np.intp]

    @classmethod
    def of(cls, heading: str, cells: Sequence[Cell]) -> "Column":
        """From one cell a row."""
        seen: dict[Cell, int] = {}
        codes = np.array([seen.setdefault(cell, len(seen)) for cell in cells], dtype=np.intp)
        return cls(heading, list(seen), codes)

    def where(self, test: Callable[[Cell], bool]) -> Mask:
        """The rows whose cell passes `test`."""
        return np.array([test(cell) for cell in self.cells], dtype=bool)[self.codes]

    def only(self, rows: Mask | NDArray[np.intp]) -> "Column":
        """The column with just these rows."""
        used, codes = np.unique(self.codes[rows], return_inverse=True)
        return Column(self.heading, [self.cells[i] for i in used.tolist()], codes)


@dataclass
class Table:
    """The columns that a form uses, by field name. What is understood goes into `notes` and `origins`."""

    kind: Kind
    columns: dict[str, Column]
    rows: list[int]
    notes: list[str]
    units: Mapping[str, str | float] = field(default_factory=dict)
    decimal: str | None = None
    day_first: bool | None = None
    comma_separated: bool = False
    origins: dict[str, Origin] = field(default_factory=dict)

    def __contains__(self, name: str) -> bool:
        return name in self.columns

    def note(self, sentence: str) -> None:
        """Add a note, once."""
        if sentence not in self.notes:
            self.notes.append(sentence)

    def refuse(self, name: str, bad: Mask, rule: str) -> None:
        """Raise if any row is `bad`, quoting the first few cells. `rule` follows "must"."""
        if bad.any():
            column, count = self.columns[name], int(bad.sum())
            shown = ((self.rows[i], column.cells[column.codes[i]]) for i in np.flatnonzero(bad))
            cells = (f"row {row} " + (f"has {quoted(c)}" if c != "" else "is empty") for row, c in shown)
            raise TableError(
                f"Column {quoted(column.heading)} has {counted(count, 'bad cell')}: {listed(cells, count)}. "
                f"Each must {rule}."
            )

    def frame(self, **derived: object) -> pd.DataFrame:
        """The `derived` columns and the canonical ones that the table has, indexed by row number."""
        for one in self.kind.fields:
            if one.name in self and one.name not in derived:
                derived[one.name] = self.text(one.name) if one.type == "text" else self.numbers(one.name)
        return pd.DataFrame(derived, index=np.array(self.rows))

    def text(self, name: str) -> NDArray[np.object_]:
        """A column of labels."""
        column = self._open(name)
        labels = np.array([" ".join(as_text(cell).split()) for cell in column.cells], dtype=object)
        self.refuse(name, (labels == "")[column.codes], "be filled in")
        return labels[column.codes]

    def numbers(self, name: str) -> Floats:
        """A column of numbers in the canonical unit, with NaN where a blank is allowed."""
        column, one = self._open(name), self.kind.all_fields[name]
        cells = column.cells
        if name == "month":
            cells = [float(number) if (number := month_number(cell)) else cell for cell in cells]
        values, unit = self.parse(name, cells)
        blank = (
            np.array([np.isnan(v) and is_missing(c) for v, c in zip(values.tolist(), cells, strict=True)])
            if np.isnan(values).any()
            else np.zeros(len(cells), dtype=bool)
        )
        unread = np.isnan(values) & ~(blank & one.blank_ok)
        self.refuse(name, unread[column.codes], "be a month's name or number" if name == "month" else "be a number")
        return self.converted(name, values[column.codes], unit)

    def converted(self, name: str, values: Floats, unit_in_cells: str | None) -> Floats:
        """One value a row, brought to the canonical unit and held to the field's limits."""
        one, heading = self.kind.all_fields[name], self.columns[name].heading
        largest = float(np.fmax.reduce(values))
        unit, factor = settle_unit(one, heading, self.units.get(name), unit_in_cells, largest, self.notes)
        self.origins[heading] = Origin(name, one.label, unit)
        if factor != 1:
            self.note(f"{quoted(heading)} was converted from {unit} to {one.unit or 'its unit'} (× {factor:.6g}).")
        values = convert(values, factor)
        for bad, rule in broken_rules(one, values):
            self.refuse(name, bad, rule)
        return values

    def parse(self, name: str, cells: Sequence[Cell]) -> tuple[Floats, str | None]:
        """`cells` as numbers, NaN where they are none; and the unit that is written in them, if any."""
        parsed = [readings(cell) for cell in cells]
        point, comma = np.array([p[0] for p in parsed]), np.array([p[1] for p in parsed])
        mark = self.decimal or evident_mark(parsed)
        if mark is None and (doubtful := np.flatnonzero((point != comma) & ~np.isnan(point))).size:
            mark = self._decimal_mark(name, [cells[i] for i in doubtful.tolist()])
        if mark == ",":
            self.note("Commas in numbers were read as decimal marks.")
        values = comma if mark == "," else point
        unit = None
        if written := dict.fromkeys(p[2] for p in parsed if p[2]):
            meant = {text: unit_in_cell(text, self.kind.all_fields[name]) for text in written}
            unit = next(filter(None, meant.values()), None)
            values[[bool(p[2]) and (unit is None or meant[p[2]] != unit) for p in parsed]] = np.nan
            if unit and any(not p[2] for p, v in zip(parsed, values, strict=True) if not np.isnan(v)):
                self.note(f"Some cells of {quoted(self.columns[name].heading)} say {unit}; all were read so.")
        return values, unit

    def dates(self, name: str, *, months_ok: bool = False) -> NDArray[np.datetime64]:
        """A column of dates. With `months_ok`, a month without a day gives its first day."""
        column = self._open(name)
        parsed = [parse_date(cell) for cell in column.cells]
        day_first = self.day_first
        if day_first is None and any(p.day_first != p.month_first for p in parsed):
            day_first = self._date_order(name)
        days = [(p.day_first if day_first else p.month_first) if p.has_day or months_ok else None for p in parsed]
        unread = np.array([day is None for day in days])
        self.refuse(name, unread[column.codes], "be a date such as 2020-04-23, written in one order throughout")
        for remark in sorted({p.remark for p in parsed if p.remark}):
            cell, day = next((c, d) for c, d, p in zip(column.cells, days, parsed, strict=True) if p.remark == remark)
            self.note(f"{remark}: {quoted(cell)} is {day}.")
        return np.array(days, dtype="datetime64[D]")[column.codes]

    def _open(self, name: str) -> Column:
        """A column, recorded as used, and filled down if its values are written once for each group."""
        column, one = self.columns[name], self.kind.all_fields[name]
        self.origins.setdefault(column.heading, Origin(name, one.label, ""))
        if one.carried and (empty := column.where(lambda cell: cell == "")).any() and not empty[0]:
            written = column.codes[~empty]
            if (written[1:] != written[:-1]).all():
                above = np.maximum.accumulate(np.where(empty, 0, np.arange(len(empty))))
                column = self.columns[name] = column.only(above)
                self.note(f"Empty cells of {quoted(column.heading)} were given the value above them.")
        return column

    def _fields(self, *types: str) -> list[tuple[Field, Column]]:
        fields = self.kind.all_fields
        return [(fields[name], column) for name, column in self.columns.items() if fields[name].type in types]

    def _row_of(self, name: str, cell: Cell) -> str:
        column = self.columns[name]
        row = self.rows[int(np.argmax(column.where(lambda c: c == cell or cell in range_ends(c))))]
        return f"{quoted(cell)} in row {row} of column {quoted(column.heading)}"

    def _decimal_mark(self, name: str, doubtful: list[Cell]) -> str:
        """Settle 1,250 or 1.250 from the rest of the table, or ask."""
        if self.comma_separated and not any("," in str(cell) for cell in doubtful):
            return "."
        marks = {evident_mark(map(readings, column.cells)) for _, column in self._fields("real", "whole")}
        point, comma, _ = readings(doubtful[0])
        if len(marks - {None}) == 1:
            mark = "," if "," in marks else "."
            value = comma if mark == "," else point
            self.note(f"{quoted(doubtful[0])} was read as {value:g}, going by the decimals in other columns.")
            return mark
        raise Question(
            f"{self._row_of(name, doubtful[0])} could be {point:g} or {comma:g}. Which is the decimal mark?",
            {f"Point: it is {point:g}": {"decimal": "."}, f"Comma: it is {comma:g}": {"decimal": ","}},
        )

    def _date_order(self, name: str) -> bool:
        """Settle 03/04/2020 from the table's other dates, or ask."""
        parsed = [parse_date(cell) for _, column in self._fields("date") for cell in column.cells]
        days = sum(p.month_first is None and p.day_first is not None for p in parsed)
        months = sum(p.day_first is None and p.month_first is not None for p in parsed)
        if days or months:
            self.note(f"Dates were read {'day' if days > months else 'month'} first, as some of them must be.")
            return days > months
        cell, dated = next((c, p) for c in self.columns[name].cells if (p := parse_date(c))[0] != p[1])
        one, other = (f"{day.day} {day:%B %Y}" for day in dated[:2] if day)
        raise Question(
            f"{self._row_of(name, cell)} could be {one} or {other}. Does the day or the month come first?",
            {f"Day first: {one}": {"day_first": True}, f"Month first: {other}": {"day_first": False}},
        )
