"""Find the table in a grid: its header, and the rows that are not data."""

import re
from collections import Counter
from dataclasses import dataclass

from shrimpcore.reading.errors import TableError, as_text, counted, listed, quoted
from shrimpcore.reading.grid import HEAD_ROWS, Cell, Grid, Row, no_rows
from shrimpcore.reading.headings import Recogniser, stated_unit, words

_REMARK = re.compile(r"\s*(?:#(?![A-Z/0]+[!?]|N/A)|[*†]|```|(?:notes?|notas?|sources?|fuente)\b)", re.IGNORECASE)


@dataclass
class Layout:
    """Unique headings, and the rows beneath them with their numbers in the file."""

    headings: list[str]
    header: Row
    rows: list[Row]
    numbers: list[int]

    def column(self, heading: str, most: int | None = None) -> list[Cell]:
        """The cells under a heading, or the first `most` of them."""
        at = self.headings.index(heading)
        return [row[at] if at < len(row) else "" for row in self.rows[:most]]


def filled(row: Row) -> list[Cell]:
    """The cells of a row that hold something."""
    return [cell for cell in row if not isinstance(cell, str) or cell.strip()]


def row_name(number: int, row: Row) -> str:
    """A row by its number in the file and its first filled cell."""
    return f"row {number} ({quoted(filled(row)[0])})"


def is_numeric(cell: Cell) -> bool:
    """Whether a cell looks like a number, a range or a date rather than a word."""
    return not isinstance(cell, str) or bool(re.fullmatch(r"[\W_]*\d[\W\d]*", cell[:40]))


def find_header(rows: list[Row], recogniser: Recogniser) -> int | None:
    """The position of the row that names most fields; failing that, the last text above the numbers."""
    best, best_score = None, (0, False, 0)
    for at, row in enumerate(rows[:HEAD_ROWS]):
        names = recogniser.fields_in(row)
        cells = filled(row)
        score = (len(names), not any(map(is_numeric, cells)), len(cells))
        if names and score > best_score:
            best, best_score = at, score
            if len(names) > 1 and score[1] and recogniser.satisfies(names):
                break
    if best is not None:
        return best
    width = Counter(len(filled(row)) for row in rows[:HEAD_ROWS][::-1]).most_common(1)[0][0]
    for at, row in enumerate(rows[:HEAD_ROWS]):
        if len(filled(row)) >= width and any(map(is_numeric, filled(row))):
            return at - 1 if at and len(filled(rows[at - 1])) >= width - 1 else None
    return 0


def lay_out(grid: Grid, recogniser: Recogniser, notes: list[str]) -> Layout:
    """Separate the header and the data from titles and footnotes."""
    if not grid.rows:
        raise TableError("The file is empty. It needs a row of headings and at least one row of values.")
    at = find_header(grid.rows, recogniser)
    header, start = ((), 0) if at is None else (grid.rows[at], at + 1)
    if at:
        titles = (row_name(grid.numbers[i], grid.rows[i]) for i in range(at))
        notes.append(f"Left out above the headings: {listed(titles, at)}.")
    names = [" ".join(as_text(cell).split()) for cell in header]
    if start < len(grid.rows) and _holds_units(grid.rows[start], names, recogniser):
        for i, unit in enumerate(grid.rows[start][: len(names)]):
            if text := as_text(unit).strip("()[] "):
                names[i] += f" ({text})"
        notes.append(f"Row {grid.numbers[start]} was read as the columns' units.")
        start += 1
    end = _end_of_data(grid, start, len(filled(header)))
    if remarks := len(grid.rows) - end:
        lines = (row_name(grid.numbers[i], grid.rows[i]) for i in range(end, end + remarks))
        notes.append(f"Left out as remarks below the table: {listed(lines, remarks)}.")
    rows, numbers = grid.rows[start:end], grid.numbers[start:end]
    if not rows:
        raise no_rows()
    if empty := numbers[-1] - numbers[0] + 1 - len(numbers):
        notes.append(f"Skipped {counted(empty, 'empty row')} within the table.")
    width = max(map(len, rows))
    if grid.delimiter and header and width > len(names):
        if _has_row_names(rows, len(names)):
            names.insert(0, "row numbers")
        elif grid.delimiter == ",":
            _refuse_split_numbers(rows, numbers, len(names))
    return Layout(_unique(names + [""] * (width - len(names))), header, rows, numbers)


def _holds_units(row: Row, names: list[str], recogniser: Recogniser) -> bool:
    if any(map(is_numeric, filled(row))):
        return False
    fields = recogniser.kind.all_fields
    for heading, cell in zip(names, row, strict=False):
        if name := recogniser.field_of(heading):
            stated = stated_unit(str(cell), fields[name])
            if stated.unit and stated.words == set(words(str(cell)).split()) and cell != heading:
                return True
    return False


def _end_of_data(grid: Grid, start: int, width: int) -> int:
    """Where the footnotes begin: lone cells of text that are marked as remarks, long, or set apart."""
    end = len(grid.rows)
    for at in range(end - 1, max(start, end - HEAD_ROWS), -1):
        first, *others = filled(grid.rows[at])
        if not isinstance(first, str) or is_numeric(first):
            break
        marked = bool(_REMARK.match(first)) and not any(map(is_numeric, others))
        if others and not marked:
            break
        apart = grid.numbers[at] > grid.numbers[at - 1] + 1 and width > 1
        if marked or apart or len(re.findall(r"[^\W\d]{2,}", first)) > 3:
            end = at
    return end


def _has_row_names(rows: list[Row], width: int) -> bool:
    """R's write.table numbers the rows but gives that column no place in the header."""
    return all(len(row) == width + 1 and row[0] == str(i) and row[-1] != "" for i, row in enumerate(rows, 1))


def _refuse_split_numbers(rows: list[Row], numbers: list[int], width: int) -> None:
    """An unquoted 1,250 in a comma-separated file shifts the rest of its row to the right."""
    for row, number in zip(rows, numbers, strict=True):
        if len(row) > width and filled(row[width:]):
            line = ",".join(map(str, row))
            if re.search(r"\d,\d{3}(?!\d)", line) or any(map(is_numeric, filled(row[width:]))):
                raise TableError(
                    f"Row {number} ({quoted(line)}) has {len(row)} cells under {counted(width, 'heading')}. "
                    "Put numbers that hold a comma in quotation marks, or give every column a heading."
                )


def _unique(names: list[str]) -> list[str]:
    """Name blank and repeated headings by their column's letter."""
    uses = Counter(names)
    return [
        name if name and uses[name] == 1 else f"{name} {{column {_letter(i)}}}" if name else f"column {_letter(i)}"
        for i, name in enumerate(names)
    ]


def plain(heading: str) -> str:
    """A heading without the letter that tells it from its twin."""
    return re.sub(r" \{column [A-Z]+\}$", "", heading)


def _letter(position: int) -> str:
    return ("" if position < 26 else _letter(position // 26 - 1)) + chr(65 + position % 26)
