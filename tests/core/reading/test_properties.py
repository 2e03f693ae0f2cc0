"""Any table, saved in any way, reads back equal; anything else gives a table or our own error."""

import contextlib
import csv
import io
import zipfile
from datetime import date

import pandas as pd
from hypothesis import given, settings
from hypothesis import strategies as st

from shrimpcore.reading import KINDS, Question, TableError, check_frame

UNIQUE = ("year", "grade", "zone", "length_mm", "week")
kinds = st.sampled_from(list(KINDS))


@st.composite
def tables(draw):
    """A kind, and valid columns for it."""
    kind, size = draw(kinds), draw(st.integers(1, 5))

    def column(values, unique=False):
        return sorted(draw(st.lists(values, min_size=size, max_size=size, unique=unique)))

    special = {
        "year": st.integers(1900, 2050),
        "month": st.integers(1, 12),
        "released": st.just(2_000_000),
        "trips": st.just(1250),
        "grade": st.sampled_from(["15-20", "21/25", "26-30", "31-40", ">67", "U15", "68+"]),
        "date": st.dates(date(1990, 1, 1), date(1990, 5, 1)).map(str),
        "sex": st.sampled_from(["female", "male"]),
        "week": st.integers(1, 52),
        "duration_weeks": st.integers(1, 4000).map(lambda n: n / 10),
        "cv": st.integers(0, 1000).map(lambda n: n / 1000),
        "share_age1": st.integers(0, 1000).map(lambda n: n / 1000),
    }
    usual = {
        "text": st.sampled_from(["Cádiz", "Key West, FL", "a;b", 'The "Hole"', "7", "Año 2"]),
        "whole": st.integers(0, 99_999),
        "real": st.builds(lambda n, scale: n / scale, st.integers(1, 9_999_999), st.sampled_from([1, 10, 1000])),
    }
    sizes = st.integers(50, 400_000).map(lambda n: n / 1000)
    special |= {f.name: sizes for f in KINDS[kind].fields if f.unit in ("mm", "g")}
    left_out = {"length_frequency": {"basis"}, "trawl_samples": {"weight_g"}, "survey": {"kg"}}.get(kind, set())
    needed = {"length_mm", "catch_kg", "date", "number"}
    in_step = {
        "start": [f"1990-0{month}-01" for month in range(1, size + 1)],
        "end": [f"1990-0{month}-20" for month in range(1, size + 1)],
        "min_weight_g": [0.5 * step for step in range(size)],
        "max_weight_g": [20.25] * size,
        "effort_unit": ["boat-nights"] * size,
    }
    return kind, {
        f.name: in_step.get(f.name) or column(special[f.name] if f.name in special else usual[f.type], f.name in UNIQUE)
        for f in KINDS[kind].fields
        if not (f.name in left_out or f.pointed) and (f.required or f.name in needed or draw(st.booleans()))
    }


def outcome(load, data, kind, pick):
    """Answer questions as a page would. They must come to an end."""
    options = {}
    for _ in range(25):
        try:
            return load(data, kind, **options)
        except Question as question:
            if not question.choices:
                raise
            options = question.answer(pick(question.choices), options)
    raise AssertionError(f"The questions go round in circles: {options}")


@settings(max_examples=100)
@given(tables(), st.data())
def test_round_trip(load, workbook, table, data):
    kind, columns = table

    def one(*choices):
        return data.draw(st.sampled_from(choices))

    decimal, grouped, delimiter = one(".", ","), one("", ","), one(",", ";", "\t", "xlsx")
    marks = str.maketrans(".,", ",." if decimal == "," else ".,")
    if delimiter == "," == decimal:
        grouped = ""  # Between commas, a lone 1.250 is documented to be a decimal.

    def written(name, value):
        if isinstance(value, str) or delimiter == "xlsx":
            return value
        return format(value, "" if name == "year" else grouped).removesuffix(".0").translate(marks)

    style = one(str, str.upper, lambda name: f" {name.replace('_', ' ').title()} ")
    rows = [[style(name) for name in columns]]
    rows += zip(*([written(name, v) for v in values] for name, values in columns.items()), strict=True)
    rows = [list(row)[::step] for step in [one(1, -1)] for row in rows]
    if one(False, True):
        rows = [[i or "", *row, "", "ok" if i else "Checked by"] for i, row in enumerate(rows)]
    rows = one([], [["Informe de camarón"], []]) + rows + one([], [["Total", ""]], [[], ["", ""]])
    if delimiter == "xlsx":
        content = workbook(Data=rows)
    else:
        text = io.StringIO()
        ending, quoting = one("\n", "\r\n", "\r"), one(csv.QUOTE_MINIMAL, csv.QUOTE_ALL)
        csv.writer(text, delimiter=delimiter, lineterminator=ending, quoting=quoting).writerows(rows)
        content = text.getvalue().encode(one("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"))

    def truthfully(choices):
        return next(k for k, options in choices.items() if options == {"decimal": decimal} or "one shrimp" in k)

    frame = outcome(load, content, kind, truthfully).frame
    if kind == "tag_returns" and "released" in columns:
        columns["released"][1:] = [None] * (len(frame) - 1)
    pd.testing.assert_frame_equal(frame, pd.DataFrame(columns), check_dtype=False, check_exact=True)


@given(kinds, st.sampled_from([b"", b"PK\x03\x04", b"\xff\xfe", b"length,count\n"]), st.binary(max_size=200))
def test_arbitrary_bytes(load, kind, start, rest):
    with contextlib.suppress(TableError):
        load(start + rest, kind)


CELLS = st.sampled_from(
    [
        *["0", "1", "2", "3", "7", "14", "1964", "2.5", "1,250", "-1", "1e15", "1e308", "1e-320", "", "NA"],
        *["Total", "Jan", "Jan 1964", "03/04/2020", "2020-04-23", "2020-05-23", "10-20", "20-30", "5 cm", "9%"],
    ]
)


@settings(max_examples=150)
@given(kinds, st.data())
def test_any_cells_under_known_headings_and_any_answers(load, kind, data):
    fields = KINDS[kind].all_fields
    form = data.draw(st.sampled_from(KINDS[kind].forms))
    names = [*form.needs, *(name for name in form.takes if data.draw(st.booleans()))]
    size, columns = data.draw(st.integers(1, 3)), []
    for name in names:
        heading = data.draw(st.sampled_from([name, name, name, "other", *fields[name].synonyms.split(", ")[:3]]))
        usual = ["2020-04-23", "2020-05-01", "2020-06-01"] if fields[name].type == "date" else ["1", "2", "4"]
        cells = st.sampled_from(["1964", "1966"] if name == "year" else usual)
        columns.append([heading, *data.draw(st.lists(st.one_of(cells, cells, CELLS), min_size=size, max_size=size))])
    text = "\n".join(map(";".join, zip(*columns, strict=True)))
    try:
        frame = outcome(load, text, kind, lambda choices: data.draw(st.sampled_from(list(choices)))).frame
    except TableError:
        return
    assert not frame[[f.name for f in fields.values() if f.name in frame and not f.blank_ok]].isna().any(axis=None)
    pd.testing.assert_frame_equal(check_frame(frame, kind).frame, frame, check_exact=True)


@given(st.data())
def test_damaged_workbooks(load, workbook, data):
    def damaged(content):
        at = int(data.draw(st.floats(0, 1)) * len(content))
        return content[:at] + data.draw(st.binary(max_size=4)) + content[at + data.draw(st.integers(0, 30)) :]

    whole, file = workbook(Data=[["length", "count"], [105, 3], [115, 4]]), io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(whole)) as source, zipfile.ZipFile(file, "w") as target:
        victim = data.draw(st.sampled_from(source.namelist()))
        for name in source.namelist():
            target.writestr(name, damaged(source.read(name)) if name == victim else source.read(name))
    for content in (damaged(whole), file.getvalue()):
        with contextlib.suppress(TableError):
            load(content, "length_frequency")


@given(kinds, st.data())
def test_any_typed_table(kind, data):
    cells = st.one_of(st.none(), st.booleans(), st.floats(), st.integers(), st.text(max_size=4), st.dates(), CELLS)
    typed = {f.name: pd.Series(data.draw(st.tuples(cells, cells)), dtype=object) for f in KINDS[kind].fields}
    with contextlib.suppress(TableError):
        check_frame(pd.DataFrame(typed), kind)
