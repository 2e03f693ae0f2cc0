import html
import io
import re
from dataclasses import replace

import openpyxl

from shrimpcore import __version__
from shrimpcore.scenarios import links
from shrimpcore.scenarios.workspace import Workspace
from shrimpui.reports import briefing
from tests import own_tables
from tests.showing import Shown

BROWN = Workspace().study("brown")
NAMES = ("=1+1", "<b>x</b>", "</script>", "@a")
OWN = Workspace(
    BROWN.scenario.changed(name="<i>Bay</i>"), dict.fromkeys(NAMES, BROWN.scenario), own_tables.everything()
)


def markup(workspace):
    return (
        briefing.to_html(workspace, "http://localhost/?M=0.05&F=1")
        .decode()
        .partition("<script>")[0]
        .partition("<body>")[2]
    )


def words(text):
    return html.unescape(re.sub(r"<[^>]*>", " ", text))


def page_one(workspace):
    return words(markup(workspace).partition("</main>")[0])


def test_page_one_stands_alone_with_homes_headline():
    text, home = page_one(BROWN), Shown("home", BROWN).content
    for expected in (home.answer.verdict, home.answer.reason, *home.doubts, "Gulf brown shrimp", __version__):
        assert expected in text
    for expected in ("million", "How sure it is", "trials", "What would change it", "an assumption", "collapse"):
        assert expected in text
    assert (markup(BROWN).count('class="answer"'), markup(BROWN).count("<figure")) == (1, 2)


def test_no_closure_is_reported_that_nobody_planned():
    for workspace in (BROWN, links.from_query({"M": "0.05"})):
        assert not re.search("(?i)closure|closed", words(markup(workspace)))
    assert "Closing from 15 May to 15 Jul" in markup(Workspace().study("berry").edit(closure="on"))


def test_any_view_can_follow():
    everything = words(markup(OWN.edit(briefing_views=tuple(briefing.choices()))))
    assert all(name in everything for key, name in briefing.choices().items() if key != "home")
    assert "Compare" not in markup(OWN.edit(briefing_views=()))


def test_cautions_on_the_users_tables_are_on_page_one():
    table = replace(OWN.data.tables["length_frequency"], cautions=("Two species were pooled.",))
    assert "Two species were pooled." in page_one(OWN.with_table("length_frequency", table))


def test_an_estimate_from_simulated_data_marks_the_whole_briefing():
    carried = Shown("when_to_close", BROWN).press("Use these weeks' mean F").workspace
    status = "This rests on simulated or illustrative data, which gave: Fishing mortality, F"
    assert status in page_one(carried)
    assert all(
        status in sheet["A1"].value for sheet in openpyxl.load_workbook(io.BytesIO(briefing.to_workbook(carried)))
    )
    assert all(status in Shown(key, carried).content.status for key in ("home", "uncertainty", "closures", "compare"))
    assert "simulated" not in page_one(carried.edit(F=0.1, M=0.1))


def test_a_setting_carried_with_an_estimate_does_no_harm():
    assert "(our weekly catches)" in page_one(BROWN.carry({"F": 0.2, "close_weight": 14.0}, "our weekly catches"))


def test_everything_is_in_the_users_units():
    units = {"rate_unit": "year", "mass_unit": "kg", "count_basis": "whole", "currency": "€"}
    text = words(markup(BROWN.edit(closure="on", closure_end=170, **units)))
    assert "natural mortality 4.289 a year" in text.lower()
    assert not re.search(r"\$|¢|\blb\b|per pound|(per|\d a) week", text)


def test_the_appendix_has_only_values_in_force():
    labels = " ".join(row[0] for row in briefing.parameters(Workspace().study("berry")).rows)
    assert "Natural mortality" in labels
    assert not re.search("Males|closed|peak|Maximum value|Cost|Reporting", labels)


def test_the_users_text_stays_text():
    text = markup(OWN.edit(briefing_title="<i>Title</i>"))
    assert all(expected in text for expected in ("&lt;i&gt;Bay", "&lt;b&gt;x", "?M=0.05&amp;F=1", "prices.csv"))
    assert not re.search("<b>|<i>|</script>", text)
    book = openpyxl.load_workbook(io.BytesIO(briefing.to_workbook(OWN)))
    assert {"answer", "parameters", "spawning_by_F", "comparison"} < set(book.sheetnames)
    assert {cell.data_type for sheet in book for row in sheet.iter_rows() for cell in row if cell.value == "=1+1"} == {
        "s"
    }


def test_a_view_that_fails_does_not_stop_the_briefing():
    assert "There is no fishing to close" in markup(BROWN.edit(F=0, closure="on"))
