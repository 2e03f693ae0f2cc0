"""Turn a wide table, with a column for each date, year, sex, class or grade, into one record for each cell."""

import re
from dataclasses import replace
from itertools import pairwise

import numpy as np

from shrimpcore.reading.account import Options, Remarks, Understood
from shrimpcore.reading.cells.column import Column
from shrimpcore.reading.cells.dates import month_number
from shrimpcore.reading.cells.fields import Field, stated_unit, words
from shrimpcore.reading.cells.grid import MAX_CELLS, MAX_ROWS, Cell, is_missing, no_rows
from shrimpcore.reading.errors import TableError, as_text, counted, listed, quoted
from shrimpcore.reading.kinds.declarations import Wide
from shrimpcore.reading.layout.groups import role_of
from shrimpcore.reading.layout.labels import KEY, Label, label_of, sex_of, spread
from shrimpcore.reading.layout.recogniser import Recogniser
from shrimpcore.reading.layout.sheet import Sheet, plain

_SUMMARY = re.compile(r"\b(?:total\w*|sum|all|both|combined|annual|mean|average|percent|ratio|n)\b")
_OTHER = "column"  # The role of headings that the user has picked, and that are no known sort of label.


def lengthen(sheet: Sheet, recogniser: Recogniser, options: Options, understood: Understood, remarks: Remarks) -> Sheet:
    """The sheet in long form, with a column made of the headings and one of their cells; or as it is, if not wide."""
    wide = recogniser.kind.wide
    if wide is None:
        if options.across:
            raise TableError(
                f"{recogniser.kind.title} cannot be read from a wide table. Give one column for each field."
            )
        return sheet
    found = spread([plain(heading) for heading in sheet.headings], recogniser)
    labels = {h: found[i] for i, h in enumerate(sheet.headings) if i in found and h in sheet.present}
    others = {h: name for h in sheet.present if h not in labels and (name := _field_of(sheet, h, recogniser, options))}
    understood.could_be_across = tuple(
        h for h in sheet.present if h in labels or (h not in others and sheet.has_numbers(h))
    )
    if options.across is None:
        long_already = wide.value in others.values() and recogniser.satisfies(set(others.values()))
        if long_already or any(map(options.columns.get, labels)):
            return sheet
        picked = {h: label for h, label in labels.items() if h not in options.columns}
    else:
        sheet.require(options.across)
        picked = {h: labels.get(h) or label_of(plain(h), recogniser) or Label(_OTHER, h, "") for h in options.across}
        others = {h: name for h, name in others.items() if h not in picked}
    roles = {label.role for label in picked.values()}
    if len(roles) > 1 or (roles == {KEY} and wide.key in others.values()):
        if options.across is None:  # Such as stations 1, 2 and 3 beside the lengths: the user is asked.
            return sheet
        picked = {h: Label(_OTHER, h, "") for h in picked}
    if not picked:
        return sheet
    understood.across = tuple(picked)
    long = _stacked(sheet, picked, labels, wide, set(others.values()), recogniser)
    remarks.notes.append(
        f"Read as a wide table, from {counted(len(picked), 'column')}: {listed(map(quoted, picked), len(picked))}."
    )
    beside = sheet.present[sheet.present.index(next(iter(picked))) :] if options.across is None else []
    unused = [h for h in understood.could_be_across if h in beside and h not in picked and h not in options.columns]
    if unused := [h for h in unused if not _SUMMARY.search(words(h)) and not role_of(sheet, h)]:
        names = listed(map(quoted, unused), len(unused))
        remarks.cautions.append(f"The numbers under {names} are not included with those of the columns beside them.")
    months = [month_number(label.value) or 0 for label in picked.values()]
    if "year" in others.values() and any(later < earlier for earlier, later in pairwise(months)):
        remarks.cautions.append("The months run over the new year, but each was given the year of its row.")
    return long


def _field_of(sheet: Sheet, heading: str, recogniser: Recogniser, options: Options) -> str | None:
    """The corner of a table that lies on its side names a field, but has only words beneath it."""
    if heading in options.columns:
        return options.columns[heading]
    name = recogniser.field_of(plain(heading))
    return (
        name
        if name == "month" or name == "zone" or any(re.search(r"\d", as_text(c)) for c in sheet.head(heading))
        else None
    )


def _stacked(
    sheet: Sheet,
    picked: dict[str, Label],
    labels: dict[str, Label],
    wide: Wide,
    known: set[str],
    recogniser: Recogniser,
) -> Sheet:
    fields, first = recogniser.kind.all_fields, next(iter(picked.values()))
    if len(sheet) * len(picked) > MAX_CELLS:
        raise _too_many_cells()
    cells: list[Cell] = []
    records = []
    for heading in picked:
        column = sheet.column(heading)
        records.append(np.flatnonzero(~column.where_words(is_missing)))
        cells += map(column.cells.__getitem__, column.codes[records[-1]].tolist())
        if len(cells) > MAX_ROWS:
            raise _too_many_cells()
    if not cells:
        raise no_rows()
    source = np.repeat(np.arange(len(picked)), [len(kept) for kept in records])
    # The corner, and a lone row's label, may name what the headings and the cells are.
    corner = [h for h in sheet.present[:1] if h not in picked and not sheet.has_numbers(h)]
    around = [first.rest, *corner, *(as_text(c) for h in corner for c in sheet.head(h)[:1]), *sheet.above]
    gone = {*picked, *labels, *(h for h in corner if recogniser.field_of(h) in (wide.key, wide.value))}
    long = sheet.only(np.concatenate(records))
    long = replace(
        long, headings=[h for h in long.headings if h not in gone], present=[h for h in long.present if h not in gone]
    )

    def across(values: list[Cell], wording: str = "") -> Column:
        return Column.of("", values, wording).only(source)

    values: list[Cell] = [label.value for label in picked.values()]
    if first.role == KEY:
        said = [text for text in around if recogniser.field_of(text) == wide.key] if wide.key == "grade" else around
        long.add(f"{fields[wide.key].label} across the top", across(values, _wording(said, fields[wide.key])), wide.key)
        sexes: list[Cell] = [sex_of(words(label.rest)) or "" for label in picked.values()]
        if all(sexes) and len(set(sexes)) > 1:
            long.add("Sex", across(sexes))
        around = [text for text in around if recogniser.field_of(text) != wide.key]
    else:
        long.add(first.role.capitalize(), across(values))
    lists = wide.listed and first.role != KEY and not known & {wide.key, "lower_limit"}
    name = wide.key if lists else wide.value
    wording = _wording(around, fields[name]) or first.rest
    long.add(fields[name].label, Column.of("", cells, wording), name)
    return long


def _wording(texts: list[str], field: Field) -> str:
    """The first of the texts round a table that names one unit for `field`, and no other."""
    for text in texts:
        stated = stated_unit(text, field)
        rest = " ".join(word for word in words(text).split() if word not in stated.words)
        initial = all(len(word) == 1 for word in stated.words) and "(" not in text
        if stated.unit and not initial and not stated_unit(rest, field).unit:
            return text
    return ""


def _too_many_cells() -> TableError:
    return TableError(f"The wide table has more than {MAX_ROWS:,} values, the limit. Sum its rows or split them.")
