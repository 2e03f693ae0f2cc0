"""Encodings, delimiters, layouts, workbooks and limits."""

import io
import pickle
import subprocess
import sys
import zipfile
from datetime import datetime
from pathlib import Path

import pytest

from shrimpcore.reading import MAX_BYTES, MAX_ROWS, MAX_UNPACKED_BYTES, Question, TableError, look, read_table

KIND = "length_frequency"
CLEAN = "length_mm,count\n105,2883\n115,2688.5\n125,13\n"
ROWS = [[105, 2883], [115, 2688.5], [125, 13]]


def test_sample_uploads_read_alike(outside):
    folder = outside("sample-uploads")
    for path in folder.iterdir():
        if path.suffix != ".md":
            assert read_table(path, KIND).equals(read_table(str(folder / "clean.csv"), KIND)), path


@pytest.mark.parametrize(
    ("text", "noted"),
    [
        ("sep=;\nlength_mm;count\n105;2.883\n115;2.688,5\n125;13", "decimal marks"),
        ("Port sample, May\nLengths\n\n" + CLEAN, "Read 3 rows"),
        (CLEAN + "Total,5584.5\n", "totals or averages: row 5"),
        (CLEAN + ",5584.5\n", "totals or averages: row 5"),
        (CLEAN + "\nSource: port agents\n", "remarks below the table: row 6"),
        ("length_mm,count\n105,2883\n,\nlength_mm,count\n115,2688.5\n125,13", "repeats of the headings: row 4"),
        ('"","length_mm","count"\n"1",105,2883\n"2",115,2688.5\n"3",125,13', "Read 3 rows"),
        ('"length_mm" "count"\n"1" 105 2883\n"2" 115 2688.5\n"3" 125 13', "Read 3 rows"),
        ("Length,Count\n(cm),\n10.5,2883\n11.5,2688.5\n12.5,13", "columns' units"),
        ("Length,N\n10.5 cm,2 883\n11.5 cm,2 688.5\n12.5 cm,13", "from cm to mm"),
        ("Length,N,Port\n105,2883,a\n,,b\n115,2688.5,c\n125,13,d", "no value in any column that is used: row 3"),
        ("Sex,Length,N\nF,105,2883\nTotal,105,2883\nF,115,2688.5\nF,125,13", "totals or averages: row 3"),
        ("length_mm,count\n105,2883\n# second boat\n115,２６８８．５\n125,13", "comments: row 3"),
        ("Freq|TotalLength\n13|125\n2883|105\n2688.5|115", "Read 3 rows"),
        ("Length,Count (thousands)\n105,2.883\n115,2.6885\n125,0.013", "× 1000"),
        ("length,count\n105,2883\n115,2688.5\n125,13", "names no unit, so it was read as mm"),
    ],
)
def test_untidy_files_read_as_the_clean_one_and_say_how(load, text, noted):
    reading = load(text, KIND)
    assert reading.frame[["length_mm", "count"]].to_numpy().tolist() == ROWS
    assert noted in " ".join(reading.notes)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "empty"),
        ("length_mm,count\n", "no rows"),
        ("Title\n\nlength_mm,count\n105,lots\n115,\n", "“count” has 2 bad cells: row 4 has “lots” and row 5 is empty"),
        ("length_mm,count\n" + "105,-1\n" * 9, "9 bad cells.*row 6 has “-1” and 4 more"),
        ("length_mm,count\n105,1,250\n", "Row 2.*3 cells under 2 headings"),
        ('length_mm,count,port\n105,1,"Tampa\n115,2,x\n', "Row 2 has a quotation mark"),
        ("length_mm,count\n105,1e999", "row 2"),
        (b"\xd0\xcf\x11\xe0....", "damaged"),
        (b"%PDF-1.4", "PDF"),
        (b"PK\x03\x04 cut short", "damaged"),
        ("<html><table>", "HTML"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x01", "Save it"),
    ],
)
def test_refusals_name_the_cause(load, content, message):
    with pytest.raises(TableError, match=message):
        load(content, KIND)


@pytest.mark.parametrize(
    "options",
    [
        {"decimal": ";"},
        {"encoding": "klingon"},
        {"units": {"length_mm": "furlongs"}},
        {"units": {"length_mm": -1}},
        {"units": {"girth": "mm"}},
        {"columns": {"absent": "count"}},
        {"columns": {"count": "girth"}},
    ],
)
def test_bad_options_are_refused(load, options):
    with pytest.raises(TableError):
        load(CLEAN, KIND, **options)


def test_bad_sources_and_kinds_are_refused(tmp_path):
    for source, kind in [(tmp_path / "absent", KIND), (io.StringIO(CLEAN), KIND), (io.BytesIO(b"a"), "fish")]:
        with pytest.raises(TableError):
            read_table(source, kind)


def test_format_comes_from_content_and_a_file_can_be_read_twice(tmp_path, workbook):
    (tmp_path / "table.csv").write_bytes(workbook(One=[["length_mm", "count"], *ROWS]))
    with (tmp_path / "table.csv").open("rb") as file:
        assert read_table(file, KIND).to_numpy().tolist() == read_table(file, KIND).to_numpy().tolist() == ROWS


def test_an_encoding_can_be_given(load):
    assert load("zone,hours\nŁeba,3".encode("cp1250"), "zone_effort", encoding="cp1250").frame["zone"][0] == "Łeba"


def test_the_only_sheet_that_fits_is_read(load, workbook):
    reading = load(workbook(About=[["Made up"]], Empty=[], Data=[["Length (mm)", "N"], *ROWS]), KIND)
    assert (reading.understood.sheet, reading.understood.sheets) == ("Data", ("About", "Empty", "Data"))
    assert (reading.understood.fields["length_mm"], reading.understood.units["length_mm"]) == ("Length (mm)", "mm")


def test_several_sheets_that_fit_are_asked_about(load, answer, workbook):
    data = workbook(May=[["length", "n"], [1, 2]], June=[["length", "n"], *ROWS])
    assert answer(data, KIND, "June").frame.to_numpy().tolist() == ROWS
    with pytest.raises(TableError, match="no sheet called “July”"):
        load(data, KIND, sheet="July")


@pytest.mark.parametrize("cell", [datetime(2024, 10, 15), "15-Oct", "Oct-15", 45580])
def test_grades_that_excel_made_into_dates_are_explained(load, workbook, cell):
    with pytest.raises(TableError, match=r"row 3 .*Excel"):
        load(workbook(One=[["Grade", "Pounds"], ["21-25", 1], [cell, 2]]), "graded_landings")


def test_limits(load):
    with pytest.raises(TableError, match="20 MB"):
        load(b"1" * (MAX_BYTES + 1), KIND)
    with pytest.raises(TableError, match="500,000 rows"):
        load("length\n" + "1\n" * (MAX_ROWS + 1000), KIND)
    with pytest.raises(TableError, match="1,000 columns"):
        load("length" + ",x" * 1000 + "\n1", KIND)


def test_a_workbook_that_unpacks_too_large_is_refused(load):
    file = io.BytesIO()
    with (
        zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as package,
        package.open("xl/sharedStrings.xml", "w") as part,
    ):
        for _ in range(MAX_UNPACKED_BYTES // 2**20 + 1):
            part.write(bytes(2**20))
    with pytest.raises(TableError, match="unpacks"):
        load(file.getvalue(), KIND)


def test_questions_and_readings_survive_a_cache(load):
    assert pickle.loads(pickle.dumps(Question("Which?", {"a": {}}))).choices == {"a": {}}
    assert pickle.loads(pickle.dumps(load(CLEAN, KIND))).frame.to_numpy().tolist() == ROWS


def test_importing_the_reader_loads_no_heavy_library():
    code = "import sys, shrimpcore.reading; assert not {'openpyxl', 'streamlit', 'plotly'} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True, cwd=Path(__file__).parents[3])


def test_text_that_is_not_western_is_asked_about(answer):
    assert answer("zone,hours\nКерчь,3".encode("cp1251"), "zone_effort", "Cyrillic").frame["zone"][0] == "Керчь"


def test_one_stray_byte_does_not_spoil_utf8(load):
    reading = load("zone,hours,remark\nCádiz,3,año".encode() + b"\xe9", "zone_effort")
    assert reading.frame["zone"][0] == "Cádiz"
    assert "1 damaged character" in " ".join(reading.notes)


WORKBOOKS = Path(__file__).parents[2] / "fixtures" / "workbooks"


@pytest.mark.parametrize("name", ["lengths.xls", "lengths.ods"])
def test_older_and_open_workbooks(load, name):
    reading = load((WORKBOOKS / name).read_bytes(), KIND)
    assert reading.frame.to_numpy().tolist() == [[105, 3, "2024-05-01"], [115, 4, "2024-05-08"]]
    assert reading.understood.header_rows == (4,)


def test_a_workbook_names_its_other_kinds_of_table(load, workbook):
    book = workbook(A=[["Length", "N"], [105, 2]], B=[["Year", "Jan", "Feb"], [2021, 9, 12]], C=[["Read me"]])
    assert [glance.kinds[:1] for glance in look(io.BytesIO(book))] == [(KIND,), ("landings",), ()]
