import re
from dataclasses import replace

import openpyxl
import pytest
from playwright.sync_api import expect

from shrimpcore.scenarios.workspace import Workspace
from shrimpui.reports import briefing
from shrimpui.reports.document import one_page
from shrimpui.views.closures import planner
from tests import own_tables


def test_the_briefing_opens_offline(dashboard, browser, tmp_path):
    tab = dashboard("briefing?M=0.05&briefing_views=closures")
    workbook = tab.download("All its numbers as Excel").rename(tmp_path / "numbers.xlsx")
    assert "closure_recruits" in openpyxl.load_workbook(workbook).sheetnames
    file = tab.download("Download the briefing").rename(tmp_path / "briefing.html")

    page = browser.new_page(offline=True)
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    page.goto(file.as_uri())
    expect(page.locator(".chart .cartesianlayer")).to_have_count(5)
    expect(page.locator(".answer").first).to_have_text(tab.answer.inner_text())
    assert [url for url in requests if not url.startswith(("data:", "blob:"))] == [file.as_uri()]
    link = page.get_by_role("link", name="Open this scenario").get_attribute("href")
    page.close()
    assert link.startswith(f"{tab.page.url.partition('briefing')[0]}?")
    assert "M=0.05&" in link


def test_a_chart_in_an_open_fold_can_be_downloaded(dashboard):
    tab = dashboard("closures")
    tab.click("Today's year: fishing, recruits and any closure")
    tab.click("The numbers behind the charts")
    assert "Recruits a week (%)" in tab.download("closure_recruits.csv").read_text("utf-8-sig")


@pytest.mark.parametrize("make", [briefing.to_html, one_page(planner)], ids=["briefing", "one view"])
def test_a_crowded_page_one_prints_on_one_sheet_with_every_doubt(browser, tmp_path, make):
    workspace = Workspace(data=own_tables.everything()).study("brown")
    cautions = tuple(f"Caution {number}: two areas were pooled, and three rows were left out." for number in range(8))
    workspace = workspace.with_table("prices", replace(workspace.data.tables["prices"], cautions=cautions))
    (file := tmp_path / "briefing.html").write_bytes(make(workspace, ""))
    with browser.new_page() as page:
        page.goto(file.as_uri())
        expect(page.locator(".sheet .notice").filter(has_text="Caution")).to_have_count(8)
        page.evaluate("document.querySelectorAll('body > section').forEach((rest) => rest.remove())")
        for paper in ("A4", "Letter"):
            assert len(re.findall(rb"/Type\s*/Page\b", page.pdf(format=paper))) == 1
