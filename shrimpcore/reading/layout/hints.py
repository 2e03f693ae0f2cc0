"""What a file says outside its columns' own headings: units in a title or a column of units, and raising factors."""

import re
from collections.abc import Iterator

from shrimpcore.reading.account import Doubt
from shrimpcore.reading.cells.fields import stated_unit, words
from shrimpcore.reading.cells.units import COUNT, Measure
from shrimpcore.reading.errors import as_text, quoted
from shrimpcore.reading.layout.sheet import Sheet
from shrimpcore.reading.values.table import Table

_OF_UNITS = re.compile(r"(?:\w+ )?(?:units?|uom)")
_RAISING = re.compile(r"\b(?:raising|expansion|sampling|subsampling|sub|scaling) ?(?:factor|fraction|ratio)\b")
_OF_COUNTS = re.compile(r"\b(?:counts?|grades?|pieces|pcs|number|shrimps?|prawns?|tails)\b.* per |^per ")


def unit_texts(sheet: Sheet) -> list[str]:
    """The clauses of the titles, and the entries of any column of units."""
    cells = [as_text(cell) for h in sheet.present if _OF_UNITS.fullmatch(words(h)) for cell in sheet.head(h)]
    return list(dict.fromkeys([*cells, *(part for text in sheet.above for part in re.split(r"[;,]|\. ", text))]))


def unit_doubts(texts: list[str], table: Table) -> Iterator[Doubt]:
    """One for each column whose heading names no unit, and that was read in another than one of the `texts` names."""
    for name, unit in table.units.items():
        field, column = table.fields[name], table.columns.get(name)
        measure = field.measure
        if not (column and measure) or unit.name not in measure.units or name in table.options.units:
            continue
        if stated_unit(column.wording, field).unit:
            continue
        for text in texts:
            said = _unit_in(words(text), measure)
            if said and said not in (unit.name, unit.name.removesuffix(f", {measure.other}")):
                yield Doubt(
                    f"{quoted(column.heading)} was read as {unit.name}, but the file also says {quoted(text.strip())}.",
                    {f"{column.heading}: {measure.label(one)}": {"units": {name: one}} for one in (said, unit.name)},
                )
                break


def unraised(sheet: Sheet, used: list[str]) -> list[str]:
    """A caution for each column of raising factors that differ, and are not applied."""
    return [
        f"{quoted(heading)} was not applied, so the numbers are those measured and not those caught."
        for heading in sheet.present
        if heading not in used and _RAISING.search(words(heading)) and len(sheet.column(heading).cells) > 1
    ]


def _unit_in(text: str, measure: Measure) -> str | None:
    unit, spelling = measure.find(text)
    stray = all(len(word) == 1 for word in spelling) or (measure is COUNT and not _OF_COUNTS.search(text))
    return unit if unit in measure.units and not stray else None
