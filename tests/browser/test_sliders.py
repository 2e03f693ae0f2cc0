import pytest
from playwright.sync_api import expect

from shrimpcore import Stock, yield_per_recruit
from shrimpcore.scenarios.presets import PRESETS
from shrimpui.views.catalogue import ADDRESSES


@pytest.mark.parametrize(("width", "height"), [(1366, 768), (1536, 730)])
def test_the_home_page_fits_a_laptops_screen(dashboard, width, height):
    tab = dashboard(viewport={"width": width, "height": height})
    for preset in ("", *PRESETS):
        if preset:
            tab.page.goto(f"{tab.page.url.partition('?')[0]}?preset={preset}")
        expect(tab.page.locator(".chart .main-svg:first-child")).to_have_count(3)
        for element in (tab.answer, *tab.page.locator(".chart").all(), tab.slider("area")):
            expect(element).to_be_in_viewport(ratio=0.99)


def test_every_slider_changes_a_chart(dashboard):
    tab = dashboard("?preset=berry&t_capture=20")
    keys = tab.page.locator(".slider").evaluate_all("(rows) => rows.map((row) => row.dataset.key)")
    assert keys == ["M", "F", "K", "W_inf", "t_recruit", "t_capture", "area"]
    for key in keys:
        before = tab.drawing()
        tab.after(lambda key=key: tab.slider(key).press("PageUp"))
        assert tab.drawing() != before, key


def test_charts_follow_a_drag_and_keep_zoom_and_hidden_curves(dashboard):
    tab = dashboard("?M=0.05")
    mouse, chart = tab.page.mouse, tab.page.locator('.chart[data-key="yield_by_age"]')
    chart.locator(".legend .traces").first.click()
    expect(chart.locator(".scatterlayer .trace")).to_have_count(4)
    area = chart.locator(".nsewdrag").bounding_box()
    mouse.move(area["x"] + 40, area["y"] + 10)
    mouse.down()
    mouse.move(area["x"] + 300, area["y"] + 300, steps=4)
    mouse.up()
    zoom = tab.chart("yield_by_age", "(chart.original = true, chart.layout.xaxis.range)")
    assert zoom[1] < 40

    track = tab.slider("M").bounding_box()
    mouse.move(track["x"] + 0.39 * track["width"], middle := track["y"] + track["height"] / 2)
    mouse.down()
    drawings = set()
    for share in (0.33, 0.28, 0.22):
        tab.after(lambda share=share: mouse.move(track["x"] + share * track["width"], middle))
        drawings.add(tuple(tab.drawing()))
    assert len(drawings) == 3
    mouse.move(track["x"] + 0.5 * track["width"], middle, steps=40)  # Faster than the server can answer.
    mouse.up()
    tab.settle()

    M = float(tab.box("M").input_value())
    drawn = tab.chart("yield_by_age", "chart.data.find((trace) => trace.name == 'Your choice').y[0]")
    assert drawn == pytest.approx(yield_per_recruit(Stock(M, 0.07, 42, 0.68, 15, 83), 0.96, 15), rel=1e-12)
    assert tab.chart("yield_by_age", "[chart.original, chart.layout.xaxis.range]") == [True, zoom]
    expect(chart.locator(".scatterlayer .trace")).to_have_count(4)

    chart.locator(".nsewdrag").dblclick()
    tab.page.wait_for_function("document.querySelector('.chart > div').layout.xaxis.range[0] == 10")


def test_axes_hold_still_until_the_thumb_is_released(dashboard):
    tab = dashboard("?hold_size=off")
    top = tab.chart("yield_by_age", "chart.layout.yaxis.range[1]")
    tab.type("W_inf", "140")
    high = tab.chart("yield_by_age", "chart.layout.yaxis.range[1]")
    track = tab.slider("W_inf").bounding_box()
    tab.page.mouse.move(track["x"] + 0.9 * track["width"], track["y"] + 10)
    tab.page.mouse.down()
    tab.after(lambda: tab.page.mouse.move(track["x"] + 0.1 * track["width"], track["y"] + 10))
    assert tab.chart("yield_by_age", "chart.layout.yaxis.range[1]") == high > top
    tab.page.mouse.up()
    tab.settle()
    assert tab.chart("yield_by_age", "chart.layout.yaxis.range[1]") == top


def test_typed_values_touch_and_the_following_age(dashboard):
    tab = dashboard("?preset=kutkuhn", has_touch=True)
    tab.type("M", "0.0234")
    expect(tab.page.get_by_role("slider", name="Natural mortality, M")).to_have_attribute(
        "aria-valuetext", "0.0234 per week"
    )
    tab.type("M", "7")
    expect(tab.page.get_by_role("alert").filter(has_text="must be from 0.0005 to 2")).to_be_visible()
    expect(tab.box("M")).to_have_value("0.0234")
    tab.after(lambda: tab.slider("t_recruit").tap(position={"x": 150, "y": 14}))
    assert float(tab.box("t_capture").input_value()) == float(tab.box("t_recruit").input_value()) > 25
    tab.choose("Study", "Berry")
    expect(tab.box("M")).to_have_value("0.02")
    expect(tab.box("t_capture")).to_have_value("15")


def test_charts_take_the_themes_ink(dashboard):
    inks = {
        dashboard(color_scheme=scheme).chart("yield_by_age", "chart.layout.font.color") for scheme in ("light", "dark")
    }
    assert len(inks) == 2


def test_presentation_mode_keeps_the_answer_and_charts(dashboard):
    tab = dashboard("closures?closure=on")
    size = "(answer) => parseFloat(getComputedStyle(answer).fontSize)"
    before = tab.answer.evaluate(size)
    tab.click("Presentation mode")
    assert tab.answer.evaluate(size) > 1.4 * before
    expect(tab.main.locator(".slider, details")).to_have_count(0)
    tab.type("closure_start", "June 1")
    expect(tab.answer).to_contain_text("Closing from 1 Jun")
    tab.link("view=presentation")


@pytest.mark.parametrize("address", [ADDRESSES[2], ADDRESSES[3], *ADDRESSES[7:13]])
def test_each_of_a_pages_sliders_at_both_ends(dashboard, address):
    tab = dashboard(f"{address}?preset=sanibel")
    views = tab.main.get_by_test_id("stButtonGroup").locator("button").all_inner_texts()
    for view in views or [None]:
        if view != (views or [None])[0]:
            tab.click(view)
        for key in tab.main.locator(".slider").evaluate_all("(rows) => rows.map((row) => row.dataset.key)"):
            start = tab.box(key).input_value()
            for end in ("End", "Home"):
                tab.slider(key).press(end)
                tab.settle()
                expect(tab.main.locator(".answer, .notice.error")).to_have_count(1)
                assert "NaN" not in tab.main.inner_text()
            if tab.box(key).input_value() != start:
                tab.type(key, start)
            expect(tab.box(key)).to_have_value(start)
