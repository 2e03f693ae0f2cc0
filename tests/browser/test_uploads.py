"""The upload panel, as a user meets it."""

import io
import re

import pandas as pd
import psutil
from playwright.sync_api import expect

from tests.core.reading.conftest import make_workbook
from tests.own_tables import CSV


def my_table(tab):
    return pd.read_csv(io.BytesIO(tab.download("My table").read_bytes())).to_dict("list")


def choose(tab, label, option):
    tab.main.locator("[class*=st-key-understood_]").get_by_role("combobox", name=label).first.click()
    tab.after(tab.page.get_by_role("option", name=option, exact=True).click)
    tab.page.keyboard.press("Escape")


def test_an_upload_drives_the_app_for_its_visitor_alone(dashboard):
    tab = dashboard("fishing_pressure")
    tab.click("Use my data")
    tab.upload("**hours**.csv", CSV["monthly_effort"].encode("utf-16"))
    expect(tab.answer).to_contain_text("mean of 12 months")
    expect(tab.main).to_contain_text("Using your table (**hours**.csv)")

    tab.upload("bad.csv", b"year,month,hours\n2021,1,some\n2021,2,lots\n")
    expect(tab.main.get_by_role("alert").filter(has_text="row 3 has “lots”")).to_contain_text("still in place")
    tab.type("area", "1200")
    tab.go("Home")
    expect(tab.main).to_contain_text("12 months of your fishing hours")
    tab.link("own_data=yes")
    expect(dashboard("fishing_pressure").main).not_to_contain_text("Using your table")


def test_an_ambiguous_file_is_asked_about(dashboard):
    tab = dashboard("your_data?table_kind=monthly_effort")
    tab.upload("trips.csv", b"date,boat-nights\n03/04/2020,2\n05/04/2020,3\n")
    for _ in range(2):
        expect(tab.main).to_contain_text("is not in use yet")
        if tab.main.get_by_role("spinbutton").count():
            tab.main.get_by_role("spinbutton").fill("9.5")
            tab.after(lambda: tab.page.keyboard.press("Enter"))
        else:
            tab.click("Day first: 3 April 2020")
    assert tab.download("My table").read_text("utf-8-sig").split() == ["year,month,hours", "2020,4,47.5"]


def test_table_edits_outlast_slider_moves_and_page_changes(dashboard):
    def edit_first_price(text):
        grid = tab.main.get_by_test_id("stDataFrame")
        cell, field = grid.get_by_test_id("glide-cell-2-0"), tab.page.locator("#portal input")
        # The grid is drawn after its box appears, and moves while its fold opens. A locator's click waits for that.
        expect(cell).to_be_attached()
        grid.click(position={"x": grid.bounding_box()["width"] - 60, "y": 52})
        expect(cell).to_have_attribute("aria-selected", "true")
        if not field.count():  # A click on the cell that is already selected opens it.
            tab.page.keyboard.press("Enter")
        field.fill(text)
        tab.after(lambda: field.press("Enter"))

    tab = dashboard("yield?measure=prices&table_kind=prices")
    before = tab.page.locator(".stats").inner_text()
    tab.click("The price table: edit or upload")
    edit_first_price("300")
    assert (edited := tab.page.locator(".stats").inner_text()) != before
    edit_first_price("-1")
    expect(tab.main).to_contain_text("Your edits are kept here, but are not in use yet")
    tab.type("M", "0.3")
    tab.type("M", "0.55")
    assert tab.page.locator(".stats").inner_text() == edited
    tab.go("Home")
    tab.go("Your data", menu="Data")
    expect(tab.main.get_by_test_id("glide-cell-2-0")).to_have_text("-1")
    assert "10.5,300.0" in tab.download("My table").read_text()


def test_each_part_of_the_reading_can_be_changed_without_another_upload(dashboard):
    tab = dashboard("your_data?table_kind=length_weight")
    rows = ["*sp*,Sex,Length,Other,Weight", "a,F,10,11,8", "a,M,12,13,14", "a,F,15,16,NA", "a,F,16,17,33", "b,F,9,9,6"]
    tab.upload("earlier.csv", CSV["length_weight"].encode())
    tab.upload("shrimp.csv", "\n".join(rows).encode())
    expect(tab.main).to_contain_text("Column “*sp*” holds 2 species (a, b)")
    tab.after(tab.main.get_by_role("button", name="a", exact=True).click)
    expect(tab.main.get_by_role("status").filter(has_text="pools 2 sexes (F, M)")).to_be_visible()
    expect(tab.main.get_by_role("row").filter(has_text="“Weight” has no value")).to_contain_text("4")
    tab.click("They are in cm")
    assert my_table(tab)["length_mm"] == [100, 120, 160]
    choose(tab, "Sex", "M")
    expect(tab.main).not_to_contain_text("pools")
    choose(tab, "Length", "Other")
    assert my_table(tab) == {"length_mm": [13], "weight_g": [14]}
    choose(tab, re.compile(r"\bin$"), "inches")
    assert my_table(tab)["length_mm"] == [330.2]
    choose(tab, "Headings", "None")
    expect(tab.main).to_contain_text("“column C”")


def test_the_columns_of_a_wide_table_are_summed_or_picked(dashboard):
    tab = dashboard("your_data?table_kind=length_frequency")
    tab.upload("wide.csv", b"Length (mm),2020,2021\n105,1,20\n115,3,40\n")
    assert my_table(tab)["count"] == [21, 43]
    choose(tab, "Year", "2021")
    assert my_table(tab)["count"] == [20, 40]


def test_one_workbook_gives_several_kinds_of_table(dashboard):
    hours = [["Trawling hours"], ["Year", "Jan", "Feb"], [2021, 900, 1200]]
    book = make_workbook(
        Lengths=[["TL (mm)"], [101], [113], [127]], Hours=hours, Prices=[["Grade", "$/lb"], ["21-25", 4], ["41-50", 2]]
    )
    tab = dashboard("your_data?table_kind=length_frequency")
    tab.upload("bay.xlsx", book)
    tab.click("Also use the prices on sheet “Prices”")
    expect(tab.main).to_contain_text("The table of prices in this workbook is in use")
    tab.go("Fishing pressure", menu="Estimate")
    tab.click("Use my data")
    tab.click("Use “bay.xlsx”, sheet “Hours”")
    assert my_table(tab) == {"year": [2021, 2021], "month": [1, 2], "hours": [900, 1200]}


def test_an_offered_sheet_is_read_although_another_has_lengths_too(dashboard):
    ages = [["Age (weeks)", "TL (mm)"], [10, 96], [20, 143], [30, 167], [40, 178]]
    tab = dashboard("your_data")
    tab.click("Estimate growth")
    tab.upload("bay.xlsx", make_workbook(Ages=ages, Lengths=[["TL (mm)", "Count"], [105, 9], [115, 5], [125, 2]]))
    tab.click("Also use the length frequencies on sheet “Lengths”")
    expect(tab.main).to_contain_text("The table of length frequencies in this workbook is in use")


def test_a_large_file_is_read_once_whatever_happens_meanwhile(dashboard, server):
    tab = dashboard("your_data?table_kind=length_weight")
    tab.upload("many.csv", b"length_mm,weight_g\n" + b"".join(b"100,8.%06d\n" % i for i in range(400_000)))
    expect(tab.main).to_contain_text("Reading “many.csv”")
    readers = set()
    for page in ("Home", "Evidence"):
        readers |= {child.pid for child in psutil.Process(server.process.pid).children()}
        tab.go(page)
    expect(tab.page.get_by_test_id("stSidebar")).to_contain_text("Your own data is in use")
    assert len(readers) == 1
    assert not psutil.Process(server.process.pid).children()


def test_an_estimators_answer_and_chart_fit_a_laptops_screen_with_a_file(dashboard):
    tab = dashboard("size_mortality?preset=brown&views=catch_curve", viewport={"width": 1366, "height": 768})
    tab.click("Use my data")
    tab.upload("lengths.csv", CSV["length_frequency"].encode())
    expect(tab.main).to_contain_text("Using your table (lengths.csv)")
    tab.settle()
    tab.main.evaluate("(main) => main.scrollTo(0, 0)")
    for element in (tab.answer, tab.page.locator(".chart > div").first):
        expect(element).to_be_in_viewport(ratio=0.99)
