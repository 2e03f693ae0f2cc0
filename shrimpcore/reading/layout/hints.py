"""What a file says outside its columns' own headings: units in a title, or in a column of units or forms."""

import re
from collections.abc import Iterator

from shrimpcore.reading.account import Doubt
from shrimpcore.reading.cells.fields import stated_unit, words
from shrimpcore.reading.cells.units import COUNT, Measure, find_basis
from shrimpcore.reading.errors import as_text, quoted
from shrimpcore.reading.layout.groups import role_of
from shrimpcore.reading.layout.sheet import Sheet
from shrimpcore.reading.values.table import Table

_OF_UNITS = re.compile(r"(?:\w+ )?(?:units?|uom)")
_OF_COUNTS = re.compile(r"\b(?:counts?|grades?|pieces|pcs|number|shrimps?|prawns?|tails)\b.* per |^per ")


def unit_texts(sheet: Sheet) -> list[str]:
    """The clauses of the titles, and the entries of any column of units or forms."""
    telling = [h for h in sheet.present if _OF_UNITS.fullmatch(words(h)) or role_of(sheet, h) == "form"]
    cells = [as_text(cell) for heading in telling for cell in sheet.head(heading)]
    return list(dict.fromkeys([*cells, *(part for text in sheet.above for part in re.split(r"[;,]|\. ", text))]))


def unit_doubts(texts: list[str], table: Table) -> Iterator[Doubt]:
    """One for each column whose heading leaves its unit or basis open, and which one of the `texts` contradicts."""
    for name, unit in table.units.items():
        field, column = table.fields[name], table.columns.get(name)
        measure = field.measure
        if not (column and measure) or unit.name not in measure.units or name in table.options.units:
            continue
        saying = [] if stated_unit(column.wording, field).unit else [(t, _unit_in(words(t), measure)) for t in texts]
        if not find_basis(words(column.wording)):
            saying += [(text, measure.twin(unit.name)) for text in texts if find_basis(words(text)) == measure.other]
        for text, said in saying:
            if said and said not in (unit.name, unit.name.removesuffix(f", {measure.other}")):
                yield Doubt(
                    f"{quoted(column.heading)} was read as {measure.label(unit.name)}, but the file also says "
                    f"{quoted(text.strip())}.",
                    {f"{column.heading}: {measure.label(one)}": {"units": {name: one}} for one in (said, unit.name)},
                )
                break


def _unit_in(text: str, measure: Measure) -> str | None:
    unit, spelling = measure.find(text)
    stray = all(len(word) == 1 for word in spelling) or (measure is COUNT and not _OF_COUNTS.search(text))
    return unit if unit in measure.units and not stray else None
