"""What a kind of table declares: its fields, and the forms in which people keep it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

import pandas as pd

from shrimpcore.reading.units import Measure

if TYPE_CHECKING:
    from shrimpcore.reading.table import Table

LARGEST = 1e15  # Whole numbers are still exact as floats.


@dataclass(frozen=True)
class Field:
    """One column. A `required` column must be present; `blank_ok` lets its cells be empty.

    A `carried` value may be written once at the head of its group of rows, as in merged cells. Only
    the fields of raw forms have the type "date".
    """

    name: str
    label: str
    unit: str = ""
    type: Literal["text", "whole", "real", "date"] = "real"
    help: str = ""
    synonyms: tuple[str, ...] = ()
    required: bool = True
    blank_ok: bool = False
    carried: bool = False
    measure: Measure | None = None
    minimum: float = 0.0
    maximum: float = LARGEST
    positive: bool = False


@dataclass(frozen=True)
class Form:
    """One way to keep a kind: the fields that it `needs`, and those that it `takes` if they are there.

    `build` makes the canonical columns; without it they are copied. `tally` names a count whose absence
    means one animal a row, so that an unknown column of numbers has to be asked about.
    """

    description: str
    needs: tuple[str, ...]
    takes: tuple[str, ...] = ()
    build: Callable[["Table"], pd.DataFrame] | None = None
    tally: str | None = None


@dataclass(frozen=True)
class Kind:
    """A kind of table. `fields` are its canonical columns, and `raw_fields` those of its other forms.

    The first of `forms` that a file satisfies is used. `review` checks the canonical rows against each
    other, given a frame indexed by row number and the notes to add to; it must be idempotent.
    """

    name: str
    title: str
    description: str
    fields: tuple[Field, ...]
    forms: tuple[Form, ...]
    raw_fields: tuple[Field, ...] = ()
    review: Callable[[pd.DataFrame, list[str]], pd.DataFrame] | None = None

    @property
    def all_fields(self) -> dict[str, Field]:
        """Canonical and raw fields by name."""
        return {field.name: field for field in self.fields + self.raw_fields}


def spelt(phrases: str) -> tuple[str, ...]:
    """Synonyms from one comma-separated string."""
    return tuple(phrase.strip() for phrase in phrases.split(","))
