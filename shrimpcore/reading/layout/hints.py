"""What a file says of a column outside its heading: a unit in another column or a title, a basis, a kind of length."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace

from shrimpcore.reading.account import Choices, Guess, Options, Remarks, Suspicion
from shrimpcore.reading.cells.column import Column
from shrimpcore.reading.cells.fields import TRADED, Field, stated_unit, words
from shrimpcore.reading.cells.grid import is_missing
from shrimpcore.reading.cells.units import COUNT, HEADS_ON, Measure, find_basis, is_metric
from shrimpcore.reading.errors import Question, all_quoted, as_text, quoted
from shrimpcore.reading.layout.groups import role_of
from shrimpcore.reading.layout.sheet import Sheet
from shrimpcore.reading.values.conversion import basis_of
from shrimpcore.reading.values.table import Parsed

BASES: Choices = {"Whole shrimp": {"basis": "whole"}, "Tails": {"basis": "tails"}}
_PLAIN_UNITS = {"mm", "cm", "kg", "lb", "lbs"}
_OF_COUNTS = re.compile(r"\b(?:counts?|grades?|pieces|pcs|number|shrimps?|prawns?|tails)\b.* per |^per ")


def take_units(
    sheet: Sheet, columns: dict[str, Column], fields: Mapping[str, Field], options: Options, remarks: Remarks
) -> None:
    """A column of units speaks for the nearest column that names none, and could be in them."""
    used = {column.heading for column in columns.values()}
    for heading in sheet.present:
        cells = {str(cell).strip().lower() for cell in sheet.head(heading)}
        named = heading not in used and (
            {"unit", "units", "uom"} & set(words(heading).split()) or cells <= _PLAIN_UNITS
        )
        if options.columns.get(heading, named and "unit") != "unit":
            continue
        texts = [as_text(cell).strip() for cell in sheet.column(heading).cells if not is_missing(cell)]
        places = {
            name: abs(sheet.headings.index(c.heading) - sheet.headings.index(heading)) for name, c in columns.items()
        }
        for name in sorted(places, key=places.__getitem__):
            field, column = fields[name], columns[name]
            if not field.measure or name in options.units or stated_unit(column.wording, field).unit:
                continue
            units = {_unit_in(words(text), field.measure, alone=True) for text in texts}
            if not units or None in units:
                continue
            if len(units) > 1:
                choices = {text: {"where": {heading: text}} for text in texts}
                raise Question(
                    f"{quoted(heading)} holds several units: {all_quoted(texts)}. Which rows should be used?", choices
                )
            columns[name] = replace(column, wording=f"{column.wording} ({texts[0]})")
            remarks.notes.append(f"{quoted(heading)} gives the unit of {quoted(column.heading)}.")
            if heading not in options.columns:
                remarks.guesses.append(Guess("columns", {heading: "unit"}, remarks.notes[-1], heading))
            break


def unit_texts(sheet: Sheet) -> list[str]:
    """The clauses of the titles, and the entries of any column of forms."""
    cells = [as_text(cell) for h in sheet.present if role_of(sheet, h) == "form" for cell in sheet.head(h)]
    return list(dict.fromkeys([*cells, *(part for text in sheet.above for part in re.split(r"[;,]|\. ", text))]))


def unit_doubts(texts: list[str], table: Parsed) -> Iterator[Suspicion]:
    """One for each column whose heading leaves its unit or basis open, and which one of the `texts` contradicts."""
    for name, unit in table.units.items():
        field, column = table.fields[name], table.columns.get(name)
        measure = field.measure
        if not (column and measure) or unit.name not in measure.units or name in table.options.units:
            continue
        saying = [] if stated_unit(column.wording, field).unit else [(t, _unit_in(words(t), measure)) for t in texts]
        if not basis_of(field, column, table.options):
            saying += [(text, measure.twin(unit.name)) for text in texts if find_basis(words(text)) == measure.other]
        for text, said in saying:
            if said and said not in (unit.name, unit.name.removesuffix(f", {measure.other}")):
                yield Suspicion(
                    f"{quoted(column.heading)} was read as {measure.label(unit.name)}, but the file also says "
                    f"{quoted(text.strip())}.",
                    {f"{column.heading}: {measure.label(one)}": {"units": {name: one}} for one in (said, unit.name)},
                )
                break


def settle_basis(table: Parsed, options: Options, remarks: Remarks) -> None:
    """Report the columns that say neither whole nor tails. Tails in kg and whole shrimp in lb are doubted."""
    bases, unsaid = {}, {}
    for name, unit in table.units.items():
        if name in TRADED and (measure := table.fields[name].measure) and unit.name.endswith(tuple(measure.units)):
            column, whole = table.columns[name], HEADS_ON in measure.label(unit.name)
            said = name in options.units or find_basis(words(f"{column.wording} {column.cells[0]}"))
            if said or "min_weight_g" in table:
                bases[name] = whole
            elif not options.basis:
                unsaid[name] = whole
    if unsaid:
        whole, headings = next(iter(unsaid.values())), [table.columns[name].heading for name in unsaid]
        basis = "whole" if whole else "tails"
        sentence = f"The file does not say whole shrimp or tails for {all_quoted(headings)}: read as {basis}."
        remarks.guesses.append(Guess("basis", basis, sentence, headings[0]))
        metric = any(is_metric(table.units[name].name) for name in unsaid)
        if whole not in bases.values() and (bases or whole != metric):
            remarks.doubts.append(Suspicion(sentence, BASES))


def _unit_in(text: str, measure: Measure, *, alone: bool = False) -> str | None:
    unit, spelling = measure.find(text)
    stray = (not alone and all(len(word) == 1 for word in spelling)) or (
        measure is COUNT and not _OF_COUNTS.search(text)
    )
    return unit if unit in measure.units and not stray else None
