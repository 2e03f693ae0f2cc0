"""Undo, what counts as work, and the library in the shell."""

import pytest

from shrimpcore.scenarios import library, saved
from shrimpcore.scenarios.scenario import DEFAULT
from shrimpcore.scenarios.workspace import Workspace
from shrimpui.frame import state
from shrimpui.frame.visit import Visit
from tests.own_tables import table


def test_undoing_a_reset_spares_what_was_added_since():
    visit = Visit(Workspace().edit(M=0.3, net_width=50, displaced=40))
    before = visit.workspace
    visit.swap("Reset", Workspace.reset)
    visit.change(lambda now: now.pin("Later", DEFAULT))
    assert visit.account()["undo"] == "Reset"
    visit.undo()
    assert saved.dump(visit.workspace) == saved.dump(before.pin("Later", DEFAULT))
    assert visit.account()["undo"] == ""


def test_looking_is_not_work():
    visit = Visit()
    visit.open_link({"M": "0.05"})
    visit.change(lambda now: now.edit(views=("catch_curve",), rate_unit="year"))
    visit.swap("the change of study", lambda now: now.study("berry"))
    assert not visit.account()["worked"]
    visit.change(lambda now: now.edit(M=0.06))
    assert visit.account()["worked"]


def test_the_notice_of_a_links_missing_data_outlasts_a_slider_but_not_the_file(app):
    page = app(query={"M": "0.05", "own_data": "yes"})
    page.visit.step({"key": "M", "text": "0.06"})
    assert "cannot carry" in page.run().text
    page.visit.swap("Open", lambda _: Workspace())
    assert "cannot carry" not in page.run().text


@pytest.fixture
def folder(tmp_path, monkeypatch):
    work = Workspace().edit(name="Berry", M=0.03).with_table("monthly_effort", table("monthly_effort"))
    (tmp_path / "bay.opening.json").write_bytes(saved.dump(work))
    monkeypatch.setenv(library.VARIABLE, str(tmp_path))
    library.configured().refresh()
    return tmp_path


def test_only_the_bare_address_opens_on_the_librarys_fishery(app, folder):
    assert app(query={"F": "0.5"}).visit.workspace.scenario == DEFAULT.changed(F=0.5)
    page = app(query={})
    assert (page.visit.workspace.scenario.M, list(page.visit.workspace.data.in_use)) == (0.03, ["monthly_effort"])
    assert {"Berry (bay)", "Berry"} <= set(page.test.selectbox("study").options)
    (folder / "bay.opening.json").write_text("{")
    library.configured().refresh()
    assert "opening fishery, “bay”, cannot be read" in app(query={}).text


def test_a_value_that_the_browser_has_not_seen_replaced_is_no_change(app, monkeypatch):
    page = app(workspace=Workspace().study("berry"))
    page.visit.swap("Open", lambda _: Workspace().edit(M=0.3))
    with monkeypatch.context() as cut_short:
        cut_short.setattr(state, "end_run", lambda: None)
        page.run()
    page.test.selectbox("study").set_value("berry")
    assert page.run().visit.workspace.scenario.M == 0.3
    page.test.selectbox("study").set_value("berry")
    assert page.run().visit.workspace.scenario.M == 0.02
