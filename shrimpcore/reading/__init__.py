"""Read users' own tables, in the files that they really have. See docs/your-data.md.

`reader.py` has the steps in order. Each package imports only from those below it here:

    files/    bytes to a grid of cells
    layout/   the header, wide tables, each field's column, totals and groups
    kinds/    what each kind of table holds, and how its forms become its canonical columns
    values/   columns of cells to checked numbers, dates and text
    cells/    numerals, dates, units and headings
"""

from shrimpcore.reading import lengths
from shrimpcore.reading.account import Animal, Doubt, Group, Reading, Understood
from shrimpcore.reading.cells.fields import Field
from shrimpcore.reading.cells.grid import MAX_BYTES, MAX_ROWS, MAX_UNPACKED_BYTES
from shrimpcore.reading.errors import Question, TableError, TableWarning, merged
from shrimpcore.reading.files.extent import unpacked_size
from shrimpcore.reading.kinds import KINDS
from shrimpcore.reading.kinds.declarations import Kind
from shrimpcore.reading.reader import read, read_table
from shrimpcore.reading.typed import check_frame, template

__all__ = [
    "KINDS",
    "MAX_BYTES",
    "MAX_ROWS",
    "MAX_UNPACKED_BYTES",
    "Animal",
    "Doubt",
    "Field",
    "Group",
    "Kind",
    "Question",
    "Reading",
    "TableError",
    "TableWarning",
    "Understood",
    "check_frame",
    "lengths",
    "merged",
    "read",
    "read_table",
    "template",
    "unpacked_size",
]
