"""Read users' own tables, in the files that they really have. See docs/your-data.md.

Start at `reader.read`, which takes a file through these stages. Any of them may stop with a `Question`, whose answer
is an option for the next reading.

    1. files/source          bytes to a grid of cells: the encoding and delimiter, or the sheet
    2. layout/header         the row of headings, without titles and footnotes; several tables made one
    3. layout/wide           a wide table made long
    4. layout/matching       each field's column, and so the form that the table is in; layout/recogniser knows the
                             headings, and layout/questions asks where they leave a doubt
    5. layout/totals, groups the rows that are wanted
    6. kinds/                the form's `build` makes the canonical columns, from values/table's checked numbers;
                             values/screening leaves out the few rows that it rejects
    7. values/plausibility   doubts about the units, with those of layout/hints

Each package imports only from those after it here: files, layout, kinds, values, cells (numerals, dates and units).
A new kind of table is one declaration in kinds/, a new heading is one of a field's `synonyms` there, and a new
abbreviation or foreign word goes into cells/glossary. `account` has the options and results, and `typed` checks
tables that are in canonical columns already.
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
