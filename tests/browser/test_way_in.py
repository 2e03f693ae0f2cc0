"""A new user with a workbook of lengths and fishing hours follows the buttons to a briefing."""

import numpy as np
import pytest
from playwright.sync_api import expect

from tests.core.reading.conftest import make_workbook

# Each has its length's heading, L∞, W∞, K a year, Z a week and the length at which fishing starts.
ANIMALS = {
    "Northern shrimp": ("CL (mm)", 28, 12, 0.4, 0.024, 16),
    "Tiger prawn": ("Total length (mm)", 330, 300, 1.5, 0.1, 150),
}


def workbook(heading, L_inf, K, Z, start, monthly_hours):
    rng = np.random.default_rng(3)
    lengths = L_inf - (L_inf - start) * np.exp(-K * rng.exponential(1 / Z, 4000))
    measured = [[f"2024-{1 + row % 12:02}-15", round(length, 1)] for row, length in enumerate(lengths.tolist())]
    hours = [[2024, month, round(monthly_hours * (1 + 0.6 * np.sin(month / 1.91)))] for month in range(1, 13)]
    return make_workbook(Lengths=[["Date", heading], *measured], Effort=[["Year", "Month", "Hours"], *hours])


@pytest.mark.parametrize("name", ANIMALS)
def test_a_workbook_reaches_the_briefing(dashboard, name):
    heading, L_inf, W_inf, yearly_K, Z, start = ANIMALS[name]
    K, F = yearly_K / 52.18, Z / 2
    tab = dashboard("your_data", viewport={"width": 1366, "height": 768})

    def press(label):
        button = tab.main.get_by_role("button", name=label)
        expect(button).to_be_in_viewport()
        tab.after(button.click)

    box = tab.main.get_by_role("textbox", name="Name of your fishery")
    box.fill(name)
    tab.after(lambda: box.press("Enter"))
    tab.choose("Species", "Another")
    if heading.startswith("CL"):
        tab.choose("Lengths are", "Carapace length")
    tab.upload("survey.xlsx", workbook(heading, L_inf, K, Z, start, F * 800 / 0.0265 * 4.35))
    press("Also use the length frequencies")
    expect(tab.main).to_contain_text("in this workbook is in use")
    press("Next: type your shrimp's growth")
    tab.choose("Rates", "Per year")
    for key, value in (("L_inf", L_inf), ("weight_at_L_inf", W_inf), ("K", yearly_K)):
        tab.type(key, str(value))
    press("Next: get F from your fishing hours")
    tab.type("area", "800")
    press("Use this F and its season")
    press("Next: get M from your lengths")
    press("Use this M and starting size")
    link = tab.link("size_method")
    assert (float(link["F"]), float(link["M"])) == pytest.approx((F, Z - F), rel=0.15)
    assert (link["W_inf"], link["sexes"], link["landings"]) == (str(W_inf), "one", "0")
    press("Next: see the answer")
    expect(tab.main).not_to_contain_text("Not yet your own")
    expect(tab.main).not_to_contain_text("when the file was read")
    tab.go("Briefing")
    briefing = tab.download("Download the briefing").read_text("utf-8")
    assert all(words in briefing for words in (name, "survey.xlsx"))
