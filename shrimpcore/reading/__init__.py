"""Read users' own tables, in the files that they really have. See docs/your-data.md."""

from shrimpcore.reading.declarations import Field, Form, Kind
from shrimpcore.reading.errors import Question, TableError
from shrimpcore.reading.grid import MAX_BYTES, MAX_ROWS, MAX_UNPACKED_BYTES
from shrimpcore.reading.kinds import KINDS
from shrimpcore.reading.reader import Reading, check_frame, read, read_table, template
from shrimpcore.reading.table import Origin

__all__ = [
    "KINDS",
    "MAX_BYTES",
    "MAX_ROWS",
    "MAX_UNPACKED_BYTES",
    "Field",
    "Form",
    "Kind",
    "Origin",
    "Question",
    "Reading",
    "TableError",
    "check_frame",
    "read",
    "read_table",
    "template",
]
