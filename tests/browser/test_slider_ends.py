import pytest
from playwright.sync_api import expect

# Takes each of the page's sliders to both ends, then types its value back. Returns what was wrong on the way.
SWEEP = """async () => {
    const main = document.querySelector("[data-testid=stMain]");
    const faults = [];
    async function set(input, value, event, pending) {
        input.value = value;
        input.dispatchEvent(new Event(event));
        do await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
        while (!document.querySelector("[data-settled]") || (pending && document.querySelector(pending)));
    }
    for (const key of [...main.querySelectorAll(".slider")].map((row) => row.dataset.key)) {
        const input = (type) => main.querySelector(`.slider[data-key=${key}] [type=${type}]`);
        const start = input("text").value;
        for (const end of ["max", "min"]) {
            await set(input("range"), input("range")[end], "input", "[data-stale-chart]");
            const said = main.querySelectorAll(".answer, .notice.error").length;
            if (said !== 1 || main.innerText.includes("NaN")) faults.push([key, end]);
        }
        await set(input("text"), start, "change");
        if (input("text").value !== start) faults.push([key, start, input("text").value]);
    }
    return faults;
}"""
PAGES = ["uncertainty", "mark_recapture", "release_groups", "growth", "fishing_pressure", "size_mortality"]


@pytest.mark.parametrize("address", PAGES)
def test_each_of_a_pages_sliders_at_both_ends(dashboard, address):
    tab = dashboard(f"{address}?preset=sanibel&closure=on")
    views = tab.page.locator(".st-key-heading [data-testid=stButtonGroup] button")
    if address != "uncertainty":
        expect(views.first).to_be_visible()
    assert tab.page.evaluate(SWEEP) == []
    for view in views.all()[1:]:
        tab.after(view.click)
        assert tab.page.evaluate(SWEEP) == [], view.inner_text()
