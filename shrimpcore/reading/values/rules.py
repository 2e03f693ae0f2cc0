"""Checks on values and rows that several kinds share."""

from collections.abc import Callable, Iterator

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from shrimpcore.common.validate import Floats
from shrimpcore.reading.cells.column import Mask
from shrimpcore.reading.cells.fields import Field
from shrimpcore.reading.errors import SHOWN, TableError, as_text, counted, listed, quoted


def broken_rules(field: Field, values: Floats) -> Iterator[tuple[Mask, str]]:
    """For each of a field's limits, the values that break it and the words that follow "must"."""
    unit = f" {field.unit}" if field.measure and field.unit and field.maximum > 1 else ""
    if field.positive:
        yield values <= 0, "be greater than 0"
    yield values < field.minimum, f"be at least {field.minimum:g}"
    yield values > field.maximum, f"be at most {field.maximum:g}{unit}"
    if field.type == "whole":
        counts = field.name in ("recoveries", "recaptured")
        hint = ": give the count of shrimp, not a catch rate or a percentage" if counts else ""
        yield np.abs(values - np.round(values)) > 1e-9, f"be a whole number{unit and ' of' + unit}{hint}"


def refuse_rows(
    frame: pd.DataFrame, bad: ArrayLike, name: str, rule: str, error: type[TableError] = TableError
) -> None:
    """Raise if any row of a canonical frame is `bad`, with its value in column `name`."""
    values = frame[name][np.asarray(bad, dtype=bool)]
    if len(values):
        cells = (f"row {row} " + ("is empty" if pd.isna(v) else f"has {as_text(v)}") for row, v in values.items())
        raise error(bad_cells(name, cells, len(values), rule))


def bad_cells(heading: str, cells: Iterator[str], count: int, rule: str) -> str:
    return f"Column {quoted(heading)} has {counted(count, 'bad cell')}: {listed(cells, count)}. Each must {rule}."


def note_duplicates(frame: pd.DataFrame, keys: list[str], notes: list[str], outcome: str) -> bool:
    """Point out rows that share their `keys`, and return whether there are any."""
    twins = frame.loc[frame.duplicated(keys, keep=False), keys]
    if twins.empty:
        return False
    distinct, shown = twins.drop_duplicates(), []
    for _, key in distinct.head(SHOWN).iterrows():
        rows = twins.index[(twins == key).all(axis=1)]
        name = ", ".join(f"{column} {as_text(value)}" for column, value in key.items())
        shown.append(f"{name} (rows {listed(rows)})")
    notes.append(f"Duplicates, listed more than once: {listed(shown, len(distinct))}. {outcome}")
    return True


def add_duplicates(frame: pd.DataFrame, keys: list[str], amount: str, notes: list[str], outcome: str) -> pd.DataFrame:
    """One row for each value of the `keys`, with the sum of its `amount`, noting any that were added."""
    if not note_duplicates(frame, keys, notes, outcome):
        return frame
    return frame.assign(**{amount: frame.groupby(keys)[amount].transform("sum")}).drop_duplicates(keys)


def note_gaps(periods: ArrayLike, noun: str, notes: list[str], name: Callable[[int], str] = str) -> None:
    """Point out the whole numbers that are missing between the first period and the last."""
    present = np.unique(np.asarray(periods, dtype=np.int64))
    missing = np.setdiff1d(np.arange(present[0], present[-1] + 1), present)
    if missing.size:
        names = listed((name(int(period)) for period in missing), missing.size)
        notes.append(f"{counted(missing.size, noun)} missing from the series: {names}.")
