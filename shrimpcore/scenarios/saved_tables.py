"""The tables in a scenario file. They are written and read in pieces, so that a large one stalls nobody."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

import msgspec
import pandas as pd

from shrimpcore.common.errors import InputError
from shrimpcore.reading import KINDS, MAX_ROWS, check_frame
from shrimpcore.reading.kinds.common import MOST_WEEKS
from shrimpcore.scenarios.data import Table
from shrimpcore.scenarios.json_parts import Raw, longer_than, members, part, small

_ROWS_AT_ONCE = 20_000
# An upload of the largest size, if it is all one column of accented text, is a little under this.
_LONGEST_COLUMN = 48 * 2**20


def text_of(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, allow_nan=False)


def describe(table: Table) -> dict[str, Any]:
    """All that a file holds of a table but its columns."""
    return {"name": table.name, "in_use": table.in_use, "cautions": table.cautions}


def write_tables(tables: Mapping[str, Table]) -> Iterator[str]:
    yield "{"
    for index, (kind, table) in enumerate(tables.items()):
        yield f'{", " * bool(index)}"{kind}": {text_of(describe(table))[:-1]}, "columns": '
        yield from write_columns(table.frame)
        yield "}"
    yield "}"


def write_columns(frame: pd.DataFrame) -> Iterator[str]:
    yield "{"
    for index, (name, column) in enumerate(frame.items()):
        yield f"{', ' * bool(index)}{text_of(name)}: ["
        for start in range(0, len(column), _ROWS_AT_ONCE):
            cells = column.iloc[start : start + _ROWS_AT_ONCE]
            yield ", " * bool(start) + text_of(cells.astype(object).where(cells.notna(), None).tolist())[1:-1]
        yield "]"
    yield "}"


def read_tables(text: Raw, version: int, notices: list[str]) -> dict[str, Table]:
    """Adds to `notices` what could not be taken as it was saved."""
    tables = {}
    for kind, entry in members(text, KINDS, "It holds an unknown kind of table").items():
        parts = members(entry, ("name", "in_use", "cautions", "columns"))
        about, cells = small(parts, "columns"), _read_columns(kind, part(parts, "columns", Raw))
        name, cautions = part(about, "name", str), [] if version == 1 else part(about, "cautions", list)
        if version == 1 and kind == "tag_returns" and (rows := _rows_within_limit(cells)) < len(cells):
            cautions = [
                f"Only the first {rows:,} of its {len(cells):,} rows are used: the limit is {MOST_WEEKS:,} weeks."
            ]
            notices.append(f"{name}: {cautions[0]} Keep the file that you opened, which has them all.")
            if not len(cells := cells.head(rows)):
                continue
        frame = check_frame(cells, kind).frame
        tables[kind] = Table(name, frame, part(about, "in_use", bool), tuple(map(str, cautions)))
    return tables


def _read_columns(kind: str, text: Raw) -> pd.DataFrame:
    title, columns = KINDS[kind].title.lower(), {}
    names = [field.name for field in KINDS[kind].fields]
    for name, cells in members(text, names, f"Its {title} have an unknown column").items():
        if len(cells) > _LONGEST_COLUMN or longer_than(cells, MAX_ROWS):
            raise InputError(f"Its {title} pass the limit: {MAX_ROWS:,} rows, and {_LONGEST_COLUMN >> 20} MB a column.")
        try:
            values = msgspec.json.decode(cells, type=list[float | str | bool | None])
        except msgspec.ValidationError:
            raise InputError(f"The column “{name}” of its {title} is not a list of numbers or text.") from None
        columns[name] = pd.Series(values, dtype=float if set(map(type, values)) <= {float, type(None)} else object)
    if len(set(map(len, columns.values()))) != 1:
        raise InputError(f"The columns of its {title} differ in length.")
    return pd.DataFrame(columns)


def _rows_within_limit(returns: pd.DataFrame) -> int:
    """Version 1 could hold tag returns of any length."""
    weeks = returns.get("duration_weeks")
    if weeks is None or weeks.dtype != float:
        return len(returns)
    return min(len(returns) - int((weeks.cumsum() > MOST_WEEKS * (1 + 1e-9)).sum()), 7 * MOST_WEEKS)
