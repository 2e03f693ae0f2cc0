import openpyxl
from playwright.sync_api import expect

from tests.own_tables import CSV


def test_an_upload_drives_the_app_for_its_visitor_alone(dashboard):
    tab = dashboard("fishing_pressure")
    tab.click("Use my data")
    tab.upload("**hours**.csv", CSV["monthly_effort"].encode("utf-16"))
    expect(tab.answer).to_contain_text("mean of 12 months")
    expect(tab.main).to_contain_text("Using your table (**hours**.csv)")

    tab.upload("bad.csv", b"year,month,hours\n2021,1,100\n2021,2,lots\n")
    expect(tab.main.get_by_role("alert").filter(has_text="row 3 has “lots”")).to_contain_text("still in place")
    tab.type("area", "1200")
    tab.go("Home")
    expect(tab.main).to_contain_text("12 months of your fishing hours")
    tab.link("own_data=yes")
    expect(dashboard().main).to_contain_text("37 months of Tortugas")


def test_an_ambiguous_file_is_asked_about(dashboard):
    tab = dashboard("your_data")
    tab.upload("trips.csv", b"date,boat-nights\n03/04/2020,2\n05/04/2020,3\n")
    for _ in range(2):
        expect(tab.main).to_contain_text("is not in use yet")
        if tab.main.get_by_role("spinbutton").count():
            tab.main.get_by_role("spinbutton").fill("9.5")
            tab.after(lambda: tab.page.keyboard.press("Enter"))
        else:
            tab.page.get_by_role("combobox", name="Your answer").click()
            tab.after(tab.page.get_by_role("option").first.click)
    assert tab.download("My table").read_text("utf-8-sig").split() == ["year,month,hours", "2020,4,47.5"]


def test_table_edits_outlast_slider_moves_and_page_changes(dashboard):
    def edit_first_price(text):
        grid = tab.main.get_by_test_id("stDataFrame")
        grid.scroll_into_view_if_needed()
        box = grid.bounding_box()
        tab.page.mouse.click(box["x"] + box["width"] - 60, box["y"] + 52)
        tab.page.keyboard.press("Enter")
        field = tab.page.locator("#portal input")
        field.fill(text)
        tab.after(lambda: field.press("Enter"))

    tab = dashboard("yield?measure=prices")
    before = tab.page.locator(".stats").inner_text()
    tab.click("The price table: edit or upload")
    edit_first_price("300")
    assert (edited := tab.page.locator(".stats").inner_text()) != before
    edit_first_price("-1")
    expect(tab.main).to_contain_text("Your edits are kept here, but are not in use yet")
    tab.type("area", "900")
    tab.go("Home")
    assert tab.page.locator(".stats").inner_text() == edited
    tab.go("Your data", menu="Data")
    tab.choose("Kind of table", "Prices")
    expect(tab.main.get_by_test_id("glide-cell-2-0")).to_have_text("-1")
    assert "10.5,300.0" in tab.download("My table").read_text()


def test_save_open_and_refuse_a_scenario_file(dashboard):
    tab = dashboard("compare?M=0.05")
    tab.page.get_by_label("Name the current scenario").fill("<b>x</b>")
    tab.click("Pin")
    expect(tab.page.locator(".legendtext").filter(has_text="<b>x</b>")).to_be_visible()
    tab.page.get_by_text("Save or open").click()
    content = tab.download("Save scenario file").read_bytes()

    other = dashboard("compare")
    sidebar = other.page.get_by_test_id("stSidebar")
    other.page.get_by_text("Save or open").click()
    other.upload("saved.json", content, sidebar)
    expect(other.box("M")).to_have_value("0.05")
    other.upload("cut.json", content[:-9], sidebar)
    expect(other.main).to_contain_text("Your work is unchanged")
    expect(other.main.get_by_role("columnheader", name="<b>x</b>")).to_be_visible()


def test_the_briefing_opens_offline(dashboard, browser, tmp_path):
    tab = dashboard("briefing?M=0.05")
    workbook = tab.download("All its numbers as Excel").rename(tmp_path / "numbers.xlsx")
    assert "yield_by_age" in openpyxl.load_workbook(workbook).sheetnames
    file = tab.download("Download the briefing").rename(tmp_path / "briefing.html")

    page = browser.new_page(offline=True)
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    page.goto(file.as_uri())
    expect(page.locator(".chart .cartesianlayer")).to_have_count(12)
    assert [url for url in requests if not url.startswith(("data:", "blob:"))] == [file.as_uri()]
    link = page.get_by_role("link", name="Open this scenario").get_attribute("href")
    page.close()
    assert link.startswith(f"{tab.page.url.partition('briefing')[0]}?M=0.05&")
