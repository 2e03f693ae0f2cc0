"""What the pages say, and what their buttons do."""

import pytest

from shrimpcore.scenarios.scenario import DEFAULT
from shrimpcore.scenarios.workspace import Workspace
from tests import own_tables


def press(page, label):
    next(button for button in page.test.button if button.label.startswith(label)).click()
    return page.run()


def test_the_home_page_answers_the_question(app):
    page = app()
    assert "Waiting does not pay." in page.text
    assert "7.32 g a recruit" in page.text
    assert "Your M and F fit these returns." in page.text
    page.use(DEFAULT.changed(M=0.05))
    assert "Waiting pays." in page.text
    assert "23.2 weeks old (35 count per pound)" in page.text
    assert "rule out" in page.text


def test_presets_and_reset(app):
    page = app(workspace=Workspace(DEFAULT.changed(K=0.2, displaced=50), {"kept": DEFAULT}))
    page.test.selectbox("sidebar_preset").set_value("berry")
    scenario = page.run().visit.workspace.scenario
    assert (scenario.M, scenario.K, scenario.displaced) == (0.02, 0.07, 50)
    workspace = press(page.use(scenario.changed(M=0.3)), "Reset").visit.workspace
    assert (workspace.scenario.M, workspace.scenario.displaced, list(workspace.pinned)) == (0.02, 0, ["kept"])


@pytest.mark.parametrize(
    ("address", "view", "label", "expected"),
    [
        ("home", None, "Use the swept", {"F": 0.0848}),
        ("yield", "By fishing level", "Fish at F0.1", {"F": 0.9746}),
        ("mark_recapture", "Likelihood", "Use X", {"M": 1.20}),
        ("mark_recapture", "Decline in returns", "Use Z", {"M": 1.3887 - 0.96}),
        ("mark_recapture", "Mortality against effort", "Use X", {"M": 0.5529, "F": 0.956}),
        ("mark_recapture", "Spreading marks", "Use X", {"M": 0.1640 / 2, "F": 0.0689 / 2}),
        ("mark_recapture", "Effort from interviews", "Use this F", {"F": 81 * 26 * 0.027 / 2400}),
        ("release_groups", "Released before the season", "Use X", {"M": 0.07958 * 7}),
        ("release_groups", "Tags that count", "Use X", {"F": (0.1147 - 0.07958) * 7}),
        ("release_groups", "Released during the season", "Use X", {"M": 0.2142, "F": 0.0272}),
        ("growth", "Walford line", "Use this growth in the scenario anyway", {"W_inf": 39.98, "K": 0.0828, "b": 3.14}),
        ("fishing_pressure", "Swept area", "Use this F", {"swept_per_hour": 92 * 0.7 * 2.5 / 6076.1}),
        ("size_mortality", "Two length classes", "Use the corrected", {"M": 0.1932 - 0.09, "F": 0.09}),
        ("history", "Effort", "Use that share", {"effort_multiplier": 40_894 / 117_151}),
    ],
)
def test_estimates_reach_the_scenario_as_weekly_rates(app, address, view, label, expected):
    scenario = press(app(address).show(view), label).visit.workspace.scenario
    assert {key: getattr(scenario, key) for key in expected} == pytest.approx(expected, rel=4e-3)


def test_an_impossible_estimate_cannot_be_carried(app):
    page = app("size_mortality")
    page.visit.settings["F_subtracted"] = 0.5
    assert "M is negative" in page.run().text
    assert page.test.button("adopt_M_F").disabled


def test_there_is_no_invented_fmax(app):
    assert "no finite Fmax" in app("yield").show("By fishing level").text


def test_the_best_window_becomes_the_plan(app):
    page = app("closures", workspace=Workspace(DEFAULT.changed(M=0.02)))
    promised = page.text.partition("The best window for yield is ")[2].partition(")")[0]
    dates, _, change = promised.partition(" (")
    assert f"Closing from {dates} changes the yield by {change}" in press(page, "Use the best window").text


def test_own_data_drives_the_deciding_pages(app):
    workspace = Workspace(data=own_tables.everything())
    assert "12 months of your fishing hours" in app(workspace=workspace).text
    assert "Your tag returns" in app("evidence", workspace=workspace).charts["evidence"]["layout"]["yaxis"]["ticktext"]
    assert app("closures", workspace=workspace).charts["closure_fishing"] != app("closures").charts["closure_fishing"]
    assert "Still at Berry's example: L∞, K, F" in app("size_mortality", workspace=workspace).show("Catch curve").text


def test_a_stand_in_is_called_an_illustration(app):
    assert "In this illustration" in app("size_mortality").show("Catch curve").text


def test_pin_load_and_remove(app):
    page = app("compare", workspace=Workspace(DEFAULT.changed(M=0.05)))
    page.test.text_input("pin_name").set_value("Low M")
    press(page, "Pin").use(DEFAULT)
    assert "Waiting pays in 1 of these 2 scenarios." in page.text
    assert press(page, "Load").visit.workspace.scenario.M == 0.05
    assert press(page, "Remove").visit.workspace.pinned == {}


def test_a_carried_estimate_keeps_its_reporting_rate_and_its_source(app):
    workspace = Workspace(DEFAULT.changed(reporting_rate=50), data=own_tables.everything())
    workspace = press(app("mark_recapture", workspace=workspace), "Use X").visit.workspace
    assert "Your M and F fit these returns." in app(workspace=workspace).text
    assert "Mark-recapture: likelihood; the user's table, tag_returns.csv" in app("briefing", workspace=workspace).text


def test_phares_effective_share_is_not_applied_to_own_tags(app):
    page = app("release_groups", workspace=Workspace(data=own_tables.everything()))
    assert "with 1,000 tags at large" in page.show("Released during the season").text


def test_a_losing_closure_is_not_offered_as_best(app):
    page = app("closures")
    assert "No closure of up to 26 weeks raises" in page.text
    assert "Best window" not in [trace["name"] for trace in page.charts["closure_windows"]["data"]]
    assert next(button for button in page.test.button if button.label == "Use the best window").disabled


def test_plans_that_differ_only_in_their_closure_are_ranked_by_it(app):
    summer = DEFAULT.changed(M=0.02)
    page = app("compare", workspace=Workspace(summer, {"Open": summer.changed(closure="off"), "Summer": summer}))
    assert "The closure plan with most yield is that of “Summer”." in page.text
    assert "Current sliders" not in page.text
