import io
import math

import numpy as np
import openpyxl
import pandas as pd
import pytest

from shrimpui.reports import exports, workbook
from shrimpui.reports.workbook import Worksheet

TABLE = pd.DataFrame(
    {
        "=Name & <kind>": ["=1+1", " é\n<b>&amp;", "bell\x07", None],
        "Count": [1, 2, 3, 2**40],
        "Weight": [1 / 3, math.nan, math.inf, -2e-300],
    }
)


def rows(*sheets):
    book = openpyxl.load_workbook(io.BytesIO(workbook.to_workbook(sheets)))
    assert not any(cell.data_type == "f" for sheet in book for row in sheet.iter_rows() for cell in row)
    return {sheet.title: list(sheet.values) for sheet in book}


def test_every_cell_comes_back_in_its_place():
    assert rows(Worksheet("one", "=Title", TABLE))["one"] == [
        ("=Title", None, None),
        tuple(TABLE.columns),
        ("=1+1", 1, pytest.approx(1 / 3, rel=1e-14)),
        (" é\n<b>&amp;", 2, None),
        ("bell ", 3, None),
        (None, 2**40, -2e-300),
    ]


def test_a_second_reader_agrees_across_batches():
    table = pd.DataFrame(np.random.default_rng(1).normal(size=(1234, 2)), columns=["x", "y"]).assign(Series="Shrimp")
    file = io.BytesIO(workbook.to_workbook([Worksheet("one", "Title", table)]))
    pd.testing.assert_frame_equal(pd.read_excel(file, engine="calamine", header=1), table, rtol=1e-14)


def test_a_long_table_runs_on_and_tabs_never_clash(monkeypatch):
    monkeypatch.setattr(workbook, "_SHEET_ROWS", 3)
    found = rows(Worksheet("n" * 40, "Title", TABLE), Worksheet("empty", "Title", TABLE[:0]))
    assert {name: len(each) - 2 for name, each in found.items()} == {"n" * 31: 3, "n" * 29 + " 2": 1, "empty": 0}


def test_a_table_past_the_limit_says_what_to_use_and_the_rest_still_come(monkeypatch):
    monkeypatch.setattr(workbook, "MOST_CELLS", 20)
    found = rows(Worksheet("first", "", TABLE), Worksheet("second", "", TABLE), Worksheet("third", "", TABLE[:1]))
    assert "Download second.csv" in found["second"][2][0]
    assert (len(found["first"]), found["third"][2][0]) == (6, "=1+1")


def test_csv_defuses_text_and_leaves_numbers_and_the_table_alone():
    back = pd.read_csv(io.BytesIO(exports.to_csv(TABLE)))
    assert (back.columns[0], back.iloc[0, 0], back.iloc[3, 2]) == ("'=Name & <kind>", "'=1+1", -2e-300)
    assert TABLE.iloc[0, 0] == "=1+1"
